#!/usr/bin/env bash
# Breaks each branch listed in ci/broken/ in turn, in a scratch copy, and expects the tests to fail. It takes about an
# hour, so .ci/run leaves it out.
#
#     broken.sh [REGEX]     only the lines whose arguments match
#     broken.sh --list      only checks that each branch is still in its file
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

work=$TARGET/broken
mkdir -p "$work/tree"
(cd "$work/tree" && find . ! -type d -printf '%P\n') | while read -r file; do
    [ -e "$file" ] || rm "$work/tree/$file"
done
git ls-files -z | xargs -0 cp --parents -P -u -t "$work/tree"
survivors=0
declare -A controlled

in_copy() { (cd "$work/tree" && CARGO_INCREMENTAL=1 CARGO_TARGET_DIR=$work/target "$@"); }

# break_branch FILE TESTS OLD NEW: the first OLD in FILE becomes NEW, and TESTS must then fail.
break_branch() {
    [[ $(<"$1") = *"$3"* ]] || fail "$1 no longer has: $3"
    [[ $filter != --list && $* =~ $filter ]] || return 0
    local command=(cargo test --quiet -p limbwise-kernels --test kernels) outcome=caught
    if [[ $1 = crates/* ]]; then
        command=(cargo test --quiet -p limbwise --test results)
    elif [[ $1 = *aarch64* ]]; then
        use_aarch64
        command+=(--target aarch64-unknown-linux-gnu)
    fi
    if [ -z "${controlled["${command[*]} $2"]:-}" ]; then
        in_copy "${command[@]}" -- "$2" >/dev/null || fail "$2 fails with nothing broken"
        controlled["${command[*]} $2"]=yes
    fi
    OLD=$3 NEW=$4 perl -0pe 's/\Q$ENV{OLD}\E/$ENV{NEW}/ or die "no $ENV{OLD} in $ARGV\n"' "$1" >"$work/tree/$1"
    in_copy "${command[@]}" --no-run || fail "$1 no longer builds"
    if in_copy timeout 100 "${command[@]}" -- "$2" >/dev/null 2>&1; then
        outcome=SURVIVED survivors=$((survivors + 1))
    fi
    cp "$1" "$work/tree/$1"
    echo "$outcome: $1: $3"
}

filter=${1:-.}
for list in ci/broken/*.sh; do
    # shellcheck source=/dev/null
    source "$list"
done
[ "$survivors" = 0 ] || fail "$survivors broken branches went unnoticed"
