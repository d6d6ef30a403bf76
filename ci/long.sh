#!/usr/bin/env bash
# The tests on millions of limbs, which reach the coefficient bound of each kind of transform.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

LIMBWISE_EXPECT=$(native_backends) cargo test --tests -- --ignored the_largest_coefficients millions_of_limbs
