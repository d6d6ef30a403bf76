#!/usr/bin/env bash
# Rounded division against mpfr_div, bit for bit.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

need_packages libmpfr6
LIMBWISE_EXPECT=$(native_backends) cargo test -p limbwise-benches --test mpfr -- --ignored
