#!/usr/bin/env bash
# The libraries' whole test suite on a 32-bit target.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_i686
LIMBWISE_EXPECT=portable cargo test --target i686-unknown-linux-gnu --tests -p limbwise-kernels -p limbwise
