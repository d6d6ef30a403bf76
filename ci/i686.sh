#!/usr/bin/env bash
# The libraries' whole test suite on a 32-bit target.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_i686
# For this target level 2 takes longer to build than it saves.
export CARGO_PROFILE_DEV_OPT_LEVEL=1
LIMBWISE_EXPECT=portable cargo test --target i686-unknown-linux-gnu --tests -p limbwise-kernels -p limbwise
