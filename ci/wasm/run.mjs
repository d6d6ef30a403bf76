// Cargo's runner for wasm32: node run.mjs MODULE ARGUMENT...

import { run } from "./host.mjs";

run();
