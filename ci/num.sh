#!/usr/bin/env bash
# Puts limbwise-num in the place of num-bigint: first as a user does, and then under
# the unchanged tests of num-bigint and of crates that use it, in scratch copies.
#
# Arguments of the form NAME@VERSION name other crates, whose tests then run instead of all that.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$TARGET/num CARGO_PROFILE_DEV_DEBUG=0
patch=(--config "patch.crates-io.num-bigint.path='$ROOT/crates/num/patch'")

is_patched() { cargo tree --quiet --invert limbwise-num "$@" 2>/dev/null | grep -q 'num-bigint v0.4.999'; }

# run_tests CARGO_ARGUMENT...: in the current folder, under the patch.
run_tests() {
    is_patched "${patch[@]}" "$@" || fail "the patch does not reach $PWD"
    cargo test --no-fail-fast "${patch[@]}" "$@" >"$work/log" 2>&1 ||
        fail "$(basename "$PWD") fails: $(grep -v '\.\.\. ok$' "$work/log" | tail -n 60)"
    awk -v name="$(basename "$PWD")" '/^test result/ { passed += $4; ignored += $8 }
        END { print name ": " passed " passed, " ignored " ignored by its authors"; exit !passed }' "$work/log"
}

# test_dependent NAME@VERSION CARGO_ARGUMENT...
test_dependent() {
    local source
    source=$(fetch_crate "${1%@*}" "${1#*@}")
    cp -rp "$source" "$work/$1"
    cd "$work/$1"
    rm -f Cargo.lock
    run_tests "${@:2}"
}

if [ $# -gt 0 ]; then
    for crate in "$@"; do test_dependent "$crate"; done
    exit
fi

rustfmt --check --edition 2024 crates/num/patch/src/lib.rs benches/programs/src/main.rs
CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo clippy --quiet -p limbwise-num --no-default-features -- -D warnings

# A program with a lock file gives the same output before and after the steps in docs/programs.md.
cp -r benches/programs "$work/programs"
cd "$work/programs"
outputs() {
    cargo build --quiet
    for run in "pi 3000" "rationals 150" "primes 200" "decimal 150" "small 300"; do
        # shellcheck disable=SC2086 # They are two arguments.
        "$CARGO_TARGET_DIR/debug/programs" $run 2>/dev/null || fail "$run fails"
    done
}
outputs >before
grep -q '^31415926535897932384' before || fail "that is not pi"
! is_patched || fail "the patch is there before it was asked for"
mkdir unpatched
cp Cargo.{toml,lock} unpatched
printf '[patch.crates-io]\nnum-bigint.git = "file://%s"\n' "$ROOT" >>Cargo.toml
cargo update --quiet num-bigint
is_patched || fail "the patch does not take effect by a git URL"
cp unpatched/* .
ln -s "$ROOT" ../limbwise
grep -m 1 -B 1 '^num-bigint = { path' "$ROOT/docs/programs.md" >>Cargo.toml
cargo update --quiet num-bigint
is_patched || fail "the patch did not take effect"
outputs >after
cmp before after || fail "a program's output changes under the patch"

# num-bigint's tests/, and from its src/ the examples and those unit tests that need no private item.
original=$(fetch_crate num-bigint 0.4.8)
mkdir -p "$work/num-bigint/src"
cd "$work/num-bigint"
cp -r "$original/tests" .
cp "$ROOT/ci/num/suite.toml" Cargo.toml
perl "$ROOT/ci/num/extract.pl" "$original"/src/*.rs "$original"/src/*/*.rs >src/lib.rs
run_tests

test_dependent num-rational@0.4.2 --features serde
test_dependent bigdecimal@0.4.11 --features serde-json
