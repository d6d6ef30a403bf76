#!/usr/bin/env bash
# Builds GMP, MPFR and FLINT as shared objects that load side by side, and prints their folder.
# They are LGPL: the comparison calls them, and nothing of them ships.
#
#   fat        GMP alone, choosing its kernels at run time
#   alderlake  GMP alone
#   zen3       GMP, MPFR and FLINT
#   native     GMP, MPFR and FLINT for the CPU that their configure scripts detect
#
# With the argument aarch64 it builds two others into another folder, for the model: GMP for applem1, and generic.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/../ci/lib.sh"

peers=$CACHE/peers${1:+-$1} compiler=${1:+$1-linux-gnu-}gcc
mkdir -p "$peers"
jobs=$(getconf _NPROCESSORS_ONLN)

# link OUTPUT INPUT...: -Bsymbolic keeps each build's calls inside that build.
link() {
    "$compiler" -shared -Wl,-Bsymbolic -Wl,-z,noexecstack -o "$peers/$1.partial" \
        -Wl,--whole-archive "${@:2}" -Wl,--no-whole-archive -lm
    mv "$peers/$1.partial" "$peers/$1"
}

# enter NAME SOURCE: continues in a fresh copy of SOURCE.
enter() {
    rm -rf "${peers:?}/$1"
    cp -r "$2" "$peers/$1"
    cd "$peers/$1"
    # One time stamp for all, so that make does not try to run autotools again.
    find . -type f -exec touch -r . {} +
    chmod -R u+x .
}

build_gmp() {
    enter "gmp-$1" "$(fetch_crate gmp-mpfr-sys 1.7.1)/gmp-6.3.0-c"
    ./configure --disable-shared --with-pic --prefix="$peers/prefix-$1" "${@:2}"
    make -j"$jobs"
    make install
    link "gmp-$1.so" .libs/libgmp.a
}

build_mpfr() {
    enter "mpfr-$1" "$(fetch_crate gmp-mpfr-sys 1.7.1)/mpfr-4.2.2-c"
    ./configure --disable-shared --with-pic --disable-thread-safe --disable-maintainer-mode \
        --with-gmp-build="$peers/gmp-$1"
    make -C src -j"$jobs"
    link "mpfr-$1.so" src/.libs/libmpfr.a "$peers/gmp-$1/.libs/libgmp.a"
}

# Only the limb functions and their FFT. What those leave undefined is never called, and would abort.
build_flint() {
    enter "flint-$1" "$(fetch_crate flint3-sys 3.6.1)/flint"
    make -C "$peers/mpfr-$1/src" install prefix="$peers/prefix-$1"
    sh bootstrap.sh
    ./configure --disable-shared --enable-static --disable-pthread --disable-thread-safe \
        CC="gcc -fPIC -fno-semantic-interposition" \
        --with-gmp="$peers/prefix-$1" --with-mpfr="$peers/prefix-$1" "${@:2}"
    local inputs=(build/{mpn_extras,generic_files,ulong_extras,nmod,thread_support,thread_pool}_merged.o) absent
    # Configure leaves the FFT out where the CPU has neither AVX2 nor NEON.
    ! grep -q 'define FLINT_HAVE_FFT_SMALL 1' src/flint-config.h || inputs+=(build/fft_small_merged.o)
    make -j"$jobs" "${inputs[@]}"
    inputs+=("$peers/gmp-$1/.libs/libgmp.a")
    link "flint-$1.probe" "${inputs[@]}"
    mapfile -t absent < <(nm -D -u "$peers/flint-$1.probe" | awk '$1 == "U" && $2 !~ /@/ { print "-Wl,--defsym," $2 "=flint_abort" }')
    link "flint-$1.so" "${inputs[@]}" "${absent[@]}"
    touch "$peers/flint-$1.has-fft"
}

# build LIBRARY NAME CONFIGURE_ARGUMENT...
build() {
    [ ! -f "$peers/$1-$2.so" ] || return 0
    echo "building $1 ($2); log in $peers/$1-$2.log" >&2
    command -v apt-get >/dev/null && need_packages gcc make m4 autoconf automake libtool
    ("build_$1" "${@:2}") >"$peers/$1-$2.log" 2>&1
}

if [ "${1:-}" = aarch64 ]; then
    build gmp applem1 --host=applem1-linux-gnu CC="$compiler" CC_FOR_BUILD=gcc
    build gmp generic --host=aarch64-linux-gnu CC="$compiler" CC_FOR_BUILD=gcc
    echo "$peers"
    exit
fi
# A cache may hold a FLINT that was built without its FFT.
for name in native zen3; do [ -e "$peers/flint-$name.has-fft" ] || rm -f "$peers/flint-$name.so"; done
build gmp native
build mpfr native
build flint native
if [ "$(uname -m)" = x86_64 ]; then
    build gmp fat --enable-fat
    build gmp alderlake --build=alderlake-pc-linux-gnu
    build gmp zen3 --build=zen3-pc-linux-gnu
    build mpfr zen3
    build flint zen3 --build=zen3-pc-linux-gnu
fi
echo "$peers"
