#!/usr/bin/env bash
# Builds the five programs on num-bigint, on malachite-bigint and on limbwise-num, and times them in turns.
#
#   programs.sh                 everything
#   programs.sh build CRATE...  only builds, for some of: original malachite limbwise
#   programs.sh time NAME...    only times, for some of the programs
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/../../ci/lib.sh"

work=$TARGET/num-programs
crates=(original malachite limbwise)
names=(pi rationals primes decimal small)
declare -A sizes=([pi]=200000 [rationals]=2000 [primes]=1024 [decimal]=5000 [small]=50000)
declare -A targets=([pi]=10 [rationals]=12 [primes]=4 [decimal]=5 [small]=1.5)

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
    *) fail "no crate is named $1; there are ${crates[*]}" ;;
    esac
    mkdir -p "$work/$1"
    cp -rp benches/num/programs/{Cargo.toml,src} "$work/$1"
    (cd "$work/$1" && cargo build --quiet --release --target-dir target "${patch[@]}")
    ! grep -q patch.unused "$work/$1/Cargo.lock" || fail "the patch for $1 is not used"
}

# measure NAME: a row of the table, from the best of three runs of each build.
measure() {
    local crate
    [ -n "${sizes[$1]:-}" ] || fail "no program is named $1; there are ${names[*]}"
    rm -f "$work"/*/seconds
    for crate in "${crates[@]}" "${crates[@]}" "${crates[@]}"; do
        "$work/$crate/target/release/programs" "$1" "${sizes[$1]}" >"$work/$crate/result" 2>>"$work/$crate/seconds"
        cmp -s "$work/original/result" "$work/$crate/result" || fail "$1 gives another result on $crate"
    done
    for crate in "${crates[@]}"; do sort -g "$work/$crate/seconds" | head -n 1; done | xargs |
        awk -v row="$1 | ${sizes[$1]}" -v target="${targets[$1]}" \
            '{ printf "| %s | %.0f | %.2f | %.2f | %s |\n", row, 1000 * $1, $1 / $2, $1 / $3, target }'
}

command=${1:-all}
[[ $command =~ ^(all|build|time)$ ]] || fail "usage: programs.sh [build CRATE... | time NAME...]"
chosen=("${@:2}")
if [ "$command" != time ]; then
    for crate in "${chosen[@]:-${crates[@]}}"; do build "$crate"; done
fi
if [ "$command" != build ]; then
    echo '| program | size | num-bigint, ms | malachite-bigint | limbwise-num | target |'
    echo '| --- | --- | --- | --- | --- | --- |'
    for name in "${chosen[@]:-${names[@]}}"; do measure "$name"; done
fi
