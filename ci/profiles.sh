#!/usr/bin/env bash
# What depends on how the library is built: misuse in a release build, the stack and the transforms' shorter
# chunks without optimisation, and the assembly through cc.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

LIMBWISE_EXPECT=$(native_backends)
export LIMBWISE_EXPECT
cargo test --release --config 'profile.release.package."*".opt-level=0' -p limbwise --test contracts
CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo test -p limbwise --test contracts -- stack
CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo test -p limbwise-kernels --test kernels -- every_cycle any_run
CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo test -p limbwise-kernels --features cc --test kernels -- --skip lanes --skip transform::
