#!/usr/bin/env bash
# Builds the C library, and installs it with its header and its files for pkg-config and CMake. Linux, the BSDs and
# macOS. On 64-bit Linux it also installs the preloads.
#
#     install.sh PREFIX        DESTDIR, CC, AR and OBJCOPY are honoured
set -euo pipefail

[ $# = 1 ] || { echo "usage: $0 PREFIX" >&2 && exit 2; }
case $1 in /*) prefix=$1 ;; *) prefix=$PWD/$1 ;; esac
root=${DESTDIR:-}$prefix
cd "$(dirname "$0")"

if [ "$(uname)" = Darwin ]; then
    built=dylib link=liblimbwise.dylib shared=liblimbwise.0.dylib
    name=-Wl,-install_name,$prefix/lib/$shared
else
    built=so link=liblimbwise.so shared=liblimbwise.so.0
    name=-Wl,-soname,$shared
fi
# Link-time optimisation drops the parts of Rust's runtime that are not used, and nothing may unwind into C.
profile=(--release --config profile.release.lto=true --config 'profile.release.panic="abort"')
notes=$(cargo rustc "${profile[@]}" --color never -- -C "link-arg=$name" --print native-static-libs 2>&1) ||
    { echo "$notes" >&2 && exit 1; }
static_libs=$(sed -n 's/.*native-static-libs: //p' <<<"$notes" | sed 's/-lgcc_s //')
target=$(cargo metadata --no-deps --format-version 1 | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')/release
version=$(cargo pkgid | sed 's/.*[@#]//')

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
archive=$work/liblimbwise.a
if ! ./seal.sh "$target/liblimbwise_capi.a" "$archive"; then
    echo "warning: the static library could not be sealed, so it also defines the symbols of Rust's runtime." >&2
    echo "         Link it after -lm and beside no other Rust library, or use the shared library." >&2
    archive=$target/liblimbwise_capi.a
fi

mkdir -p "$root/include" "$root/lib/pkgconfig" "$root/lib/cmake/limbwise"
install -m 644 include/limbwise.h "$root/include/"
install -m 644 "$archive" "$root/lib/liblimbwise.a"
install -m 755 "$target/liblimbwise_capi.$built" "$root/lib/$shared"
ln -sf "$shared" "$root/lib/$link"
fill_in() {
    sed -e "s|@PREFIX@|$prefix|" -e "s|@VERSION@|$version|" -e "s|@STATIC_LIBS@|$static_libs|" -e "s|@SHARED@|$shared|" "$1"
}
fill_in limbwise.pc.in >"$root/lib/pkgconfig/limbwise.pc"
for file in limbwiseConfig.cmake limbwiseConfigVersion.cmake; do
    fill_in "cmake/$file.in" >"$root/lib/cmake/limbwise/$file"
done

if [ "$(uname)" = Linux ] && [ "$(getconf LONG_BIT)" = 64 ] && [ -d ../preload ]; then
    # One build serves both preloads, which differ in what they export.
    cargo rustc --quiet "${profile[@]}" --manifest-path ../preload/Cargo.toml --features integers --crate-type staticlib
    for kind in 'preload:__gmpn_*' 'preload_all:__gmp*'; do
        echo "{ global: ${kind#*:}; local: *; };" >"$work/exports"
        ${CC:-cc} -shared -o "$work/preload.so" -Wl,--version-script="$work/exports" -Wl,-u,__gmpn_mul,--gc-sections,--strip-debug \
            -Wl,-z,relro,-z,now,-z,noexecstack,--as-needed "$target/liblimbwise_preload.a" -lpthread -ldl -lm
        install -m 755 "$work/preload.so" "$root/lib/liblimbwise_${kind%:*}.so"
    done
fi
echo "installed limbwise $version in $root"
