# shellcheck shell=bash
# The bounds and rare branches of the kernels for narrow targets, for ci/broken.sh.

k=kernels/src/narrow
break_branch $k/montgomery.rs products_on_blocks 'if 2 * k > most_terms' 'if k > most_terms'
break_branch $k/montgomery.rs products_on_blocks 'k < most_terms' 'k <= most_terms'
break_branch $k/product.rs narrow::products_on_digits 'increase(above, ' 'increase(&mut above[..0], '
break_branch $k/columns.rs narrow::products_on_digits '| next() << (2 * U::BITS)' ''
break_branch $k/gcd.rs gcd::euclid_stops '(1 << 16) + ((floor - 1) >> p) + 1' '1 + ((floor - 1) >> p)'
break_branch kernels/src/word.rs narrow::words 'first >> 32) & LOW)' 'first >> 32))'
