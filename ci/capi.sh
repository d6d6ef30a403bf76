#!/usr/bin/env bash
# Checks that the C header is current, installs the C library, and compares it with GMP, shared and static.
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

need_packages libgmp-dev pkg-config
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
crates/capi/install.sh "$prefix"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
read -ra shared <<<"$(pkg-config --cflags --libs limbwise)"
read -ra static <<<"$(pkg-config --cflags --libs --static limbwise)"
compile=(cc -std=gnu11 -O1 -Wall -Wextra -Werror crates/capi/tests/against_gmp.c)
"${compile[@]}" -o "$prefix/shared" "${shared[@]}" -lgmp
"${compile[@]}" -o "$prefix/static" -static "${static[@]}" -lgmp 2> >(grep -vE 'statically linked|in function' >&2)
ulimit -c 0
for backend in $(native_backends | tr , ' '); do
    for program in shared static; do
        LIMBWISE_BACKEND=$backend LD_LIBRARY_PATH=$prefix/lib "$prefix/$program" | tee /dev/stderr | grep -q "hold on $backend$" ||
            fail "the $program library fails on $backend"
    done
done
