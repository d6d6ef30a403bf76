#!/usr/bin/env bash
# The whole test suite on aarch64 under qemu, and the kernels' again with the assembly built by cc.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_aarch64
export LIMBWISE_EXPECT=portable,arm64
cargo test --target aarch64-unknown-linux-gnu --tests
cargo test --target aarch64-unknown-linux-gnu --test kernels -p limbwise-kernels --features cc -- --skip lanes::
