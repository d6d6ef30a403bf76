#!/usr/bin/env bash
# Builds the C library, and installs it with its header and pkg-config file. Linux, the BSDs and macOS.
#
#     install.sh PREFIX        DESTDIR is honoured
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
notes=$(cargo rustc --release --color never -- -C "link-arg=$name" --print native-static-libs 2>&1) ||
    { echo "$notes" >&2 && exit 1; }
static_libs=$(sed -n 's/.*native-static-libs: //p' <<<"$notes" | sed 's/-lgcc_s //')
target=$(cargo metadata --no-deps --format-version 1 | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')/release
version=$(cargo pkgid | sed 's/.*[@#]//')

mkdir -p "$root/include" "$root/lib/pkgconfig"
install -m 644 include/limbwise.h "$root/include/"
install -m 644 "$target/liblimbwise_capi.a" "$root/lib/liblimbwise.a"
install -m 755 "$target/liblimbwise_capi.$built" "$root/lib/$shared"
ln -sf "$shared" "$root/lib/$link"
sed -e "s|@PREFIX@|$prefix|" -e "s|@VERSION@|$version|" -e "s|@STATIC_LIBS@|$static_libs|" limbwise.pc.in \
    >"$root/lib/pkgconfig/limbwise.pc"
echo "installed limbwise $version in $root"
