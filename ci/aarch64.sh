#!/usr/bin/env bash
# The tests of the library and the command on aarch64 under qemu. The job targets shows that cc assembles the same code.
# The crates above the library have no code for one architecture, and aarch64 has no lanes.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_aarch64
export LIMBWISE_EXPECT=portable,arm64
cargo test --target aarch64-unknown-linux-gnu --tests -p limbwise-kernels -p limbwise -p limbwise-cli -- --skip lanes::
# That CPU has the thresholds of a slow multiplier, and this one those of a fast one.
CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=${CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER/neoverse-n1/max,sve=off,pauth=off} \
    cargo test --target aarch64-unknown-linux-gnu --tests -p limbwise-kernels -p limbwise -p limbwise-cli -- products::
