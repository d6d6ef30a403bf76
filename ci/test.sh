#!/usr/bin/env bash
# The README's tests and its division on this CPU, and then the examples.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

LIMBWISE_EXPECT=$(native_backends) cargo test
[ "$("$TARGET/debug/limbwise" div 60541 432)" = $'140\n61' ] || fail "the README's example is wrong"
"$TARGET/debug/limbwise" selftest
for example in crates/limbwise/examples/*.rs; do
    "$TARGET/debug/examples/$(basename "$example" .rs)"
done
