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

# break_branch FILE TESTS OLD NEW...: the first of each OLD in FILE becomes its NEW, and TESTS must then fail.
# TESTS is a filter for `cargo test`, or "targets " and a filter for ci/targets.sh.
break_branch() {
    local text edits=("${@:3}") i
    text=$(<"$1")
    for ((i = 0; i < ${#edits[@]}; i += 2)); do
        [[ $text = *"${edits[i]}"* ]] || fail "$1 no longer has: ${edits[i]}"
        text=${text/"${edits[i]}"/"${edits[i + 1]}"}
    done
    [[ $filter != --list && $* =~ $filter ]] || return 0
    local command=(cargo test --quiet -p limbwise-kernels --test kernels) outcome=caught build
    if [[ $1 = crates/* ]]; then
        command=(cargo test --quiet -p limbwise --test results)
    elif [[ $1 =~ aarch64|neon|shared|product/halves && $2 != "targets "* ]]; then
        use_aarch64
        [[ $1 =~ shared ]] || export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=${LIMBWISE_UNDER_QEMU/neoverse-n1/max,sve=off,pauth=off}
        command+=(--target aarch64-unknown-linux-gnu)
    fi
    build=("${command[@]}" --no-run) command+=(-- "$2")
    [[ $2 != "targets "* ]] || build=(ci/targets.sh "build ${2##* }") command=(ci/targets.sh "${2#* }")
    if [ -z "${controlled["${command[*]}"]:-}" ]; then
        in_copy "${command[@]}" >/dev/null || fail "$2 fails with nothing broken"
        controlled["${command[*]}"]=yes
    fi
    printf '%s\n' "$text" >"$work/tree/$1"
    in_copy "${build[@]}" || fail "$1 no longer builds"
    if in_copy timeout 100 "${command[@]}" >/dev/null 2>&1; then
        outcome=SURVIVED survivors=$((survivors + 1))
    fi
    cp "$1" "$work/tree/$1"
    echo "$outcome: $1: $2: $3"
}

filter=${1:-.}
for list in ci/broken/*.sh; do
    # shellcheck source=/dev/null
    source "$list"
done
[ "$survivors" = 0 ] || fail "$survivors broken branches went unnoticed"
