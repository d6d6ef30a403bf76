#!/usr/bin/env bash
# The tests of the library and the command on aarch64 under qemu. The job targets shows that cc assembles the same code.
# The crates above the library have no code for one architecture, and aarch64 has no lanes.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_aarch64
export LIMBWISE_EXPECT=portable,arm64
cargo test --target aarch64-unknown-linux-gnu --tests -p limbwise-kernels -p limbwise -p limbwise-cli -- --skip lanes::
# That CPU has the kernels and thresholds of a slow multiplier, and this one those of a fast one.
CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=${CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER/neoverse-n1/max,sve=off,pauth=off} \
    cargo test --target aarch64-unknown-linux-gnu --tests -p limbwise-kernels -p limbwise -p limbwise-cli -- products:: montgomery:: quotients::

# The light crate's budgets. With pages of 64 KB, a file would be mostly padding.
# shellcheck source=ci/weight/project.sh
source ci/weight/project.sh
export CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu RUSTFLAGS="-C link-arg=-Wl,-z,max-page-size=4096"
empty=$(bytes "")
while read -r features budget _; do
    size=$(bytes "$features")
    echo "$features: $((size - empty)) bytes, of $budget KB"
    [ $((size - empty)) -le $((1024 * budget)) ] || fail "that is over its budget"
done < <(grep -E '^(rows|division)' <<<"$budgets")
