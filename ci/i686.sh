#!/usr/bin/env bash
# The libraries' test suite on a 32-bit target, which has no lanes.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_i686
export CARGO_PROFILE_DEV_DEBUG=0 CARGO_PROFILE_DEV_OPT_LEVEL=1 RUSTC_WORKSPACE_WRAPPER=$ROOT/ci/unoptimised_tests.sh
LIMBWISE_EXPECT=portable cargo test --target i686-unknown-linux-gnu --tests -p limbwise-kernels -p limbwise -- --skip lanes::
