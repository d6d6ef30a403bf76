// The little that a Rust program for wasm32-unknown-unknown needs of a system. host.rs declares it.

import { readFileSync, writeSync } from "node:fs";

/** Runs the module named on the command line, with the arguments after it. `more` gets a reader of its strings, and gives further imports. */
export function run(more = () => ({})) {
    const commandLine = process.argv.slice(2);
    const bytes = (start, length) => Buffer.from(exports.memory.buffer, start >>> 0, length);
    const host = {
        write: (stream, start, length) => void writeSync(stream, bytes(start, length)),
        seconds: () => performance.now() / 1000,
        command_line: (start, room) => Buffer.from(commandLine.join("\0")).copy(bytes(start, room)),
        ...more((start, length) => bytes(start, length).toString()),
    };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(commandLine[0])), { host });
    // A panic ends in a trap, whose stack names the test.
    Error.stackTraceLimit = 40;
    exports.report_panics();
    process.exitCode = exports.main(0, 0);
}
