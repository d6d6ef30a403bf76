#!/usr/bin/env bash
# Times gmpy2 with and without the preload, on a GMP that is linked in each way. Prints rows for the measuring program.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/../../ci/lib.sh"

need_packages libgmp-dev python3-gmpy2
crates/capi/install.sh "$TARGET/preload" >&2
crates/preload/tests/relink.sh "$TARGET/preload"
for way in direct indirect; do
    for _ in 1 2 3; do
        for preload in "$TARGET/preload/lib/liblimbwise_preload_all.so" ""; do
            LD_LIBRARY_PATH=$TARGET/preload/$way LD_PRELOAD=$preload /usr/bin/python3 benches/scripts/gmpy2_times.py |
                sed "s/^/${preload:+with},$way-/"
        done
    done
done | awk -F, '
    { cell = $2 "," $3; if (!(cell in seen)) order[++cells] = seen[cell] = cell }
    !(($1, cell) in best) || $4 < best[$1, cell] { best[$1, cell] = $4 }
    END { for (i = 1; i <= cells; i++) print order[i] "," best["with", order[i]] ",gmpy2," best["", order[i]] ",ns" }'
