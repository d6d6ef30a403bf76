#!/usr/bin/env bash
# Times the functions that only the C library has against each build of GMP. Prints rows for the measuring program.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/../../ci/lib.sh"

need_packages libgmp-dev
crates/capi/install.sh "$TARGET/preload" >&2
cc -O2 -Wall -Wextra -Werror -o "$TARGET/preload/c_library" benches/scripts/c_library.c -lgmp -ldl
"$TARGET/preload/c_library" "$TARGET/preload/lib/liblimbwise.so" "$(benches/peers.sh)"/gmp-*.so
