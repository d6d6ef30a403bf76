#!/usr/bin/env bash
# Builds the five programs on num-bigint, on malachite-bigint and on limbwise-num, and times them in turns.
#
#     programs.sh [wasm32 | wasm32-simd128]    under Node instead, without malachite-bigint
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/../../ci/cross.sh"

work=$TARGET/num-programs${1:+-$1}
crates=(original malachite limbwise) runner=() program=release/programs
runs=("pi,200000" "rationals,2000" "primes,1024" "decimal,5000" "small,50000")
case ${1:-} in
"") ;;
wasm32 | wasm32-simd128)
    use_wasm "${1:7}"
    export CARGO_BUILD_TARGET=wasm32-unknown-unknown
    crates=(original limbwise) runner=(node --no-liftoff ci/wasm/run.mjs) program=$CARGO_BUILD_TARGET/$program.wasm
    runs=("pi,100000" "rationals,1000" "primes,1024" "decimal,2500" "small,20000")
    ;;
*) fail "the target must be wasm32 or wasm32-simd128, or none for this machine" ;;
esac

# malachite-bigint is LGPL: it is patched in here as ours is, and nothing of it ships.
write_malachite_patch() {
    [ ! -d "$1" ] || return 0
    mkdir -p "$1/src"
    echo 'pub use malachite_bigint::*;' >"$1/src/lib.rs"
    printf '%s\n' '[package]' 'name = "num-bigint"' 'version = "0.4.999"' 'edition = "2024"' '[features]' 'std = []' \
        '[dependencies]' 'malachite-bigint = "0.14"' '[workspace]' >"$1/Cargo.toml"
}

build() {
    local patch=()
    case $1 in
    original) ;;
    limbwise) patch=(--config "patch.crates-io.num-bigint.path='$ROOT/crates/num/patch'") ;;
    malachite)
        write_malachite_patch "$work/malachite-patch"
        patch=(--config "patch.crates-io.num-bigint.path='$work/malachite-patch'")
        ;;
    esac
    mkdir -p "$work/$1"
    cp -p benches/programs/Cargo.toml "$work/$1"
    rm -rf "$work/$1/src"
    ln -s "$ROOT/benches/programs/src" "$work/$1"
    (cd "$work/$1" && cargo build --quiet --release --target-dir target "${patch[@]}")
    ! grep -q patch.unused "$work/$1/Cargo.lock" || fail "the patch for $1 is not used"
}

best() { sort -g "$work/$1/seconds" | awk 'NR == 1 { print 1000 * $1 }'; }

for crate in "${crates[@]}"; do build "$crate"; done
for run in "${runs[@]}"; do
    rm -f "$work"/*/seconds
    for crate in "${crates[@]}" "${crates[@]}" "${crates[@]}"; do
        "${runner[@]}" "$work/$crate/target/$program" "${run%,*}" "${run#*,}" >"$work/$crate/result" 2>>"$work/$crate/seconds"
        cmp -s "$work/original/result" "$work/$crate/result" || fail "$run gives another result on $crate"
    done
    echo "$run,$(best limbwise),num-bigint,$(best original),ms"
    [ $# != 0 ] || echo "${run/,/-malachite,},$(best limbwise),malachite-bigint,$(best malachite),ms"
done
