#!/usr/bin/env bash
# The manual's figures must be those of the records, and the measuring program must agree with the installed GMP.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

need_packages libgmp10
export CARGO_PROFILE_DEV_OPT_LEVEL=0 LIMBWISE_PEERS=installed
cargo test -p limbwise-benches --test measure -- --include-ignored
"$TARGET/debug/measure" report --check
