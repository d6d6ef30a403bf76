#!/usr/bin/env bash
# Checks that the C header is current, installs the C library, and tests it from C and C++, shared and static.
# With --write, regenerates the header instead.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

if ! cbindgen --version 2>/dev/null | grep -qE ' 0\.(29|[3-9][0-9])'; then
    if apt-cache show cbindgen-web >/dev/null 2>&1 || [ "$(newest_package 'cbindgen(-web)?')" = cbindgen-web ]; then
        need_packages cbindgen-web
    else
        cargo install --locked --root "$CACHE/tools" cbindgen
        PATH=$CACHE/tools/bin:$PATH
    fi
fi
header=crates/capi/include/limbwise.h
generate() { cbindgen --quiet --config crates/capi/cbindgen.toml crates/capi/src/lib.rs; }
if [ "${1:-}" = --write ]; then
    generate >"$header"
    exit
fi
diff -u "$header" <(generate) || fail "the header is out of date; run ci/capi.sh --write"
! grep -E '^# *define' "$header" | grep -viE 'define limbwise_' || fail "those macros lack the prefix"

need_packages libgmp-dev libmpfr-dev pkg-config g++ binutils cmake make
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
crates/capi/install.sh "$prefix"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
read -ra shared <<<"$(pkg-config --cflags --libs limbwise)"
read -ra static <<<"$(pkg-config --cflags --libs --static limbwise)"
tests=crates/capi/tests archive=$prefix/lib/liblimbwise.a
strict=(-O1 -Wall -Wextra -Werror)

# Both libraries define the header's functions and nothing else.
functions=$(grep -v '^ \*' "$header" | grep -oE 'limbwise_\w+\(' | tr -d '(' | sort -u)
globals() { nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
diff <(echo "$functions") <(globals "$archive") || fail "the static library has other globals than the header"
diff <(echo "$functions") <(globals --dynamic "$prefix/lib/liblimbwise.so") ||
    fail "the shared library has other globals than the header"
size=$(wc -c <"$archive")
echo "the static library has $size bytes"
[ "$size" -lt 3000000 ] || fail "the static library is too large"

# A new function must join the tests that claim to cover every function.
for function in $functions; do
    for test in aborts floating_point; do
        grep -qw "$function" "$tests/$test.c" || fail "$tests/$test.c leaves out $function"
    done
    # Some are named through a macro, without their prefix.
    grep -qE "$function\(|[A-Z]\(${function#limbwise_}[,)]" "$tests"/results/*.c "$tests/check.h" ||
        fail "$tests/results/ leaves out $function"
done

ulimit -c 0
# on_each_backend TEST LINK_ARGUMENT...
on_each_backend() {
    local backend output
    "${compile[@]}" "${strict[@]}" -o "$prefix/test" "$tests/$1.c" "${@:2}" -lmpfr -lgmp -lm
    for backend in $(native_backends | tr , ' '); do
        output=$(LIMBWISE_BACKEND=$backend "$prefix/test") || output+=" (exit status $?)"
        [[ $output = *"hold on $backend" ]] || fail "$1 fails on $backend, linked with ${*:2}: $output"
        echo "$output"
    done
}
compile=(cc -std=gnu11)
for test in results/{arithmetic,bits,theory,text} aborts; do
    on_each_backend "$test" -static "${static[@]}"
done
for test in aborts floating_point; do
    on_each_backend "$test" "${shared[@]}"
done
compile=(c++ -x c++ -std=c++11)
for test in results/{arithmetic,bits,theory,text}; do
    on_each_backend "$test" "${shared[@]}"
done

cmake -S "$tests/cmake" -B "$prefix/cmake" -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build "$prefix/cmake" >/dev/null
for kind in limbwise static; do
    LD_LIBRARY_PATH='' "$prefix/cmake/on_$kind" || fail "CMake's target limbwise::$kind does not work"
done

# Beside libm and another Rust library, in either order.
rustc --edition 2024 --crate-type staticlib -O -o "$prefix/neighbour.a" "$tests/neighbours/neighbour.rs"
beside() {
    cc "${strict[@]}" -fno-builtin -I"$prefix/include" -o "$prefix/test" "$tests/neighbours/main.c" "$@" -lpthread -ldl
    "$prefix/test" || fail "the static library is a bad neighbour in: $*"
}
beside "$archive" -lm "$prefix/neighbour.a"
beside -lm "$prefix/neighbour.a" "$archive"

# GMP's limbs where they are not uint64_t, as on macOS.
for compiler in "cc -std=c99" "c++ -x c++ -std=c++11"; do
    read -ra compile <<<"$compiler"
    compile+=("${strict[@]}" -pedantic -I"$tests/limb_type" -o "$prefix/test" "$tests/limb_type/main.c" "${shared[@]}" -lgmp)
    "${compile[@]}" -DLIMBWISE_LIMB_TYPE=mp_limb_t
    "$prefix/test" || fail "$compiler: the square is wrong"
    ! "${compile[@]}" 2>/dev/null || fail "$compiler: the stand-in for macOS causes no error to avoid"
    for type in long unsigned; do
        grep -q must_be_unsigned_64_bits <<<"$("${compile[@]}" -DLIMBWISE_LIMB_TYPE="$type" 2>&1)" ||
            fail "$compiler: $type passes for a limb"
    done
done

# GMP's sizes where they have 32 bits, as on Windows.
for compiler in "cc -std=c99" "c++ -x c++ -std=c++11"; do
    read -ra compile <<<"$compiler"
    "${compile[@]}" "${strict[@]}" -pedantic -D_WIN64 -o "$prefix/test" "$tests/narrow_size.c" "${shared[@]}"
    "$prefix/test" || fail "$compiler: limbwise_gcdext does not store a size of 32 bits"
done
echo "the static library is a good neighbour, and LIMBWISE_LIMB_TYPE works in C and C++"
