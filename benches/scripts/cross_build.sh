#!/usr/bin/env bash
# Builds the measuring program for aarch64. Prints a PATH with LLVM's tools, the qemu that runs the program, and the program.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/../../ci/cross.sh"

use_llvm_tools
use_aarch64
cargo build --release --target aarch64-unknown-linux-gnu -p limbwise-benches >&2
printf '%s\n' "$PATH" "$LIMBWISE_UNDER_QEMU" "${CARGO_TARGET_DIR:-$TARGET}/aarch64-unknown-linux-gnu/release/measure"
