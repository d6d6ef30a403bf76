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
patch=(--config "patch.crates-io.num-bigint.path='$ROOT/crates/num/patch'"
    --config "patch.crates-io.num-bigint-05.package='num-bigint'"
    --config "patch.crates-io.num-bigint-05.path='$ROOT/crates/num/.patch-0.5'")
ln -s "$ROOT" "$work/limbwise"

is_patched() { "$ROOT/crates/num/patch/check.sh" "$@" >"$work/check" 2>&1; }

# add_line KEY: the manual's line for that key, at the end of Cargo.toml.
add_line() { grep -m 1 "^$1 = {" "$ROOT/docs/programs.md" >>Cargo.toml; }

# run_tests CARGO_ARGUMENT...: in the current folder, under both patches.
run_tests() {
    is_patched "${patch[@]}" "$@" || fail "the patch does not reach $PWD: $(<"$work/check")"
    count_tests "${patch[@]}" "$@"
}

count_tests() {
    cargo test --no-fail-fast "$@" >"$work/log" 2>&1 ||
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

rustfmt --check --edition 2024 ci/num/both.rs crates/num/patch/src/lib.rs benches/programs/src/main.rs
for features in "" rand_core_0_9,rand_core_0_10; do
    CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo clippy --quiet -p limbwise-num --no-default-features --features "$features" -- -D warnings
done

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
echo '[patch.crates-io]' >>Cargo.toml
add_line num-bigint
cargo update --quiet num-bigint
is_patched || fail "the patch did not take effect"
cargo tree --quiet --invert limbwise-num | grep -q 'num-bigint v0.4.999' || fail "the patch for 0.4 is not limbwise-num"
outputs >after
cmp before after || fail "a program's output changes under the patch"

# Both versions in one program. With one line alone Cargo is silent, and the check must not be.
cargo new --quiet --vcs none "$work/both"
cd "$work/both"
cp "$ROOT/ci/num/both.rs" src/main.rs
printf '%s = { package = "num-bigint", version = "%s" }\n' old 0.4 new 0.5 >>Cargo.toml
cargo run --quiet >before
echo '[patch.crates-io]' >>Cargo.toml
add_line num-bigint
cargo update --quiet num-bigint@0.4
! is_patched || fail "the check overlooks 0.5"
grep -q '^num-bigint 0.5.*NOT patched' "$work/check" || fail "the check says: $(<"$work/check")"
add_line num-bigint-05
cargo update --quiet num-bigint@0.5
is_patched || fail "the two patches did not take effect: $(<"$work/check")"
cargo run --quiet 2>warnings | cmp - before || fail "a program on both versions changes under the patches"
! grep 'not optimised' warnings || fail "a plain build warns"
cargo build --config 'profile.dev.package."num-bigint@0.4.999".opt-level=3' 2>warnings
grep -q 'not optimised' warnings || fail "a profile that reaches only the patch goes unnoticed"

# Both from a git URL, as the manual has it. Their types are then the same.
cargo new --quiet --vcs none "$work/by_git"
cd "$work/by_git"
mkdir -p num-bigint-05/src
quoted() { grep -m 1 -o "\`$1[^\`]*" "$ROOT/docs/programs.md" | tr -d '`'; }
quoted '#!' >num-bigint-05/src/lib.rs
sed -n '/^# num-bigint-05/,/^```/p' "$ROOT/docs/programs.md" | sed '$d' >num-bigint-05/Cargo.toml
cat >>Cargo.toml <<END
old = { package = "num-bigint", version = "0.4" }
new = { package = "num-bigint", version = "0.5", features = ["arbitrary", "quickcheck", "rand_0_9", "rand_0_10", "serde"] }
[patch.crates-io]
$(quoted 'num-bigint = { git')
$(quoted 'num-bigint-05 = {')
END
sed -i "s|\"URL\"|\"file://$ROOT\"|" Cargo.toml num-bigint-05/Cargo.toml
echo 'use new::BigRng010; fn main() { let _: new::BigInt = old::BigInt::ONE; }' >src/main.rs
is_patched || fail "the patches do not take effect by a git URL: $(<"$work/check")"
cargo check --quiet 2>warnings || fail "a program does not build on both by git: $(<warnings)"

# test_suite VERSION FEATURES CARGO_ARGUMENT...: num-bigint's tests/, and from its src/ the examples and those unit
# tests that need no private item.
test_suite() {
    local original
    original=$(fetch_crate num-bigint "$1")
    mkdir -p "$work/num-bigint@$1/src"
    cd "$work/num-bigint@$1"
    cp -r "$original/tests" .
    cp "$ROOT/ci/num/suite.toml" Cargo.toml
    echo "num-bigint = { version = '$1', features = ['arbitrary', 'quickcheck', 'serde', $2] }" >>Cargo.toml
    perl "$ROOT/ci/num/extract.pl" "$original"/src/*.rs "$original"/src/*/*.rs >src/lib.rs
    run_tests "${@:3}"
}

# Every other test builds the crate unoptimised, where its short paths differ. So those of 0.5 optimise it.
optimised=(--config 'profile.dev.package."num-bigint@0.5.999".opt-level=1' --config profile.dev.package.limbwise.opt-level=1)
test_suite 0.4.8 "'rand'"
test_suite 0.5.1 "'rand_0_9', 'rand_0_10'" "${optimised[@]}"
mkdir "$work/differential"
cd "$work/differential"
cp -r "$ROOT/crates/num/tests" .
sed "s|ROOT|$ROOT|" "$ROOT/ci/num/differential.toml" >Cargo.toml
count_tests "${optimised[@]}"

test_dependent num-rational@0.4.2 --features serde
test_dependent bigdecimal@0.4.11 --features serde-json
