# shellcheck shell=bash
# Holds the installed C library to limbwise.h in this folder, which has the released declarations.
# shellcheck disable=SC2154 # released.sh sets work.

need_packages pkg-config g++
crates/capi/install.sh "$work/prefix"
released=ci/released/limbwise.h
{
    echo '#include <limbwise.h>'
    # Today's header must give each constant its value, though the version may change, and declare each type and function.
    sed -nE 's/^#define (LIMBWISE_VERSION_\w+) .+/typedef char has_\1[\1 + 1];/p
        s/^#define (LIMBWISE_\w+) (.+)/typedef char has_\1[\1 == \2 ? 1 : -1];/p' "$released"
    grep -oE 'limbwise_\w+_t\b' "$released" | sort -u | sed 's/.*/& *has_&;/'
    echo 'typedef void (*function)(void); function functions[] = {'
    sed -nE 's/^\w.*(limbwise_\w+)\(.*/(function)\1,/p' "$released"
    echo '};'
    # Declaring a function again is an error unless the types are the same. The released typedefs get other names.
    sed -E 's/LIMBWISE_H/RELEASED_H/; /^#define LIMBWISE_/d
        s/limbwise_(\w+_t|limb_type\w+)\b/released_\1/g; s/struct released_/struct limbwise_/' "$released"
    echo 'int main(void) { return !limbwise_backend(); }'
} >"$work/user.c"

pkg_config() { PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig pkg-config --cflags --libs "$@" limbwise; }
read -ra shared <<<"$(pkg_config)"
read -ra static <<<"$(pkg_config --static | sed 's/-llimbwise/-l:liblimbwise.a/')"
strict=(-pedantic -Wall -Wextra -Werror "$work/user.c")
cc -std=c99 -o "$work/shared" "${strict[@]}" "${shared[@]}" || fail "the released C API is broken"
cc -std=c99 -o "$work/static" "${strict[@]}" "${static[@]}" || fail "the released C API is broken in the static library"
c++ -std=c++11 -o "$work/c++" -x c++ "${strict[@]}" "${shared[@]}" || fail "the released C API is broken for C++"
cc -std=c99 -o "$work/own_limb" -DLIMBWISE_LIMB_TYPE='unsigned long long' "${strict[@]}" "${shared[@]}" ||
    fail "the released C API is broken with LIMBWISE_LIMB_TYPE"
for program in shared static c++; do
    LD_LIBRARY_PATH=$work/prefix/lib "$work/$program"
done
grep -q 'NEEDED *liblimbwise\.so\.0$' <<<"$(objdump -p "$work/shared")" || fail "the shared library's soname has changed"
echo "the released C API holds"
