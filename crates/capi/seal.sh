#!/usr/bin/env bash
# Turns Cargo's static library into one whose only global symbols are the functions of limbwise.h.
#
#     seal.sh INPUT.a OUTPUT.a        CC, AR and OBJCOPY are honoured
#
# Cargo's archive also holds Rust's runtime, with its own sqrt, fmod and so on. Those would replace the program's,
# and collide with the runtime of any other Rust library. So the members that our functions need are linked into one
# object, in which every other symbol can be local.
set -euo pipefail

[ $# = 2 ] || { echo "usage: $0 INPUT.a OUTPUT.a" >&2 && exit 2; }
read -ra cc <<<"${CC:-cc}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
object=$work/limbwise.o

underscore=
[ "$(uname)" != Darwin ] || underscore=_
sed -n "s/^[a-z][^(]*[ *]\(limbwise_[a-z0-9_]*\)(.*/$underscore\1/p" "$(dirname "$0")/include/limbwise.h" >"$work/public"
roots=()
while read -r symbol; do roots+=("-Wl,-u,$symbol"); done <"$work/public"

if [ "$(uname)" = Darwin ]; then
    "${cc[@]}" -r -nostdlib "${roots[@]}" -Wl,-exported_symbols_list,"$work/public" -o "$object" "$1"
    strip -S "$object"
else
    "${cc[@]}" -r -nostdlib "${roots[@]}" -Wl,--gc-sections -o "$object" "$1"
    # A linker keeps one section group of each name, even if its symbols are local, so ours are dissolved.
    "${OBJCOPY:-objcopy}" --keep-global-symbols="$work/public" --strip-unneeded \
        --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd "$object"
fi
rm -f "$2"
"${AR:-ar}" rcs "$2" "$object"
