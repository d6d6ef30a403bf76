# shellcheck shell=bash
# The bounds and rare branches of the kernels for narrow targets, for ci/broken.sh.

k=kernels/src/narrow
break_branch $k/montgomery.rs narrow::full_columns 'if 2 * k > most_terms' 'if k > most_terms'
break_branch $k/montgomery.rs products_on_blocks 'k < most_terms' 'k <= most_terms'
break_branch $k/product.rs narrow::products_on_digits 'increase(above, ' 'increase(&mut above[..0], '
break_branch $k/columns.rs narrow::products_on_digits '| rest << done' '| rest << done << 1'
break_branch $k/division.rs narrow::division '.wrapping_add(1 << (65 - 2 * s))' ''
break_branch $k/division.rs narrow::division 'x.max(0)' 'x'
break_branch $k/division.rs narrow::division '>> 32) + 1)' '>> 32) | 1)'
break_branch $k/division.rs narrow::division 'above[0] != Limb::MAX' 'above.is_empty()'
break_branch $k/halves.rs narrow::quotients ' + u64::from(lack > normalised)' ''
break_branch $k/gcd.rs narrow::matrices '(-part).max(0)' '(-part).max(0) / 2'
break_branch $k/text.rs narrow::terms 'carry = sum >> 32' 'carry = sum << 1 >> 33'
break_branch kernels/src/gcd/cells.rs gcd::most_of '8 * i + 9' '8 * i + 8'
break_branch kernels/src/gcd/cells.rs gcd::most_of '..1 << 19' '..1 << 28'
break_branch kernels/src/gcd/cells.rs gcd::most_of 'when(r >= floor)' 'when(true)'
break_branch kernels/src/gcd/portable.rs gcd::euclid_stops '(1 << 16) + ((floor - 1) >> p) + 1' '1 + ((floor - 1) >> p)'
break_branch kernels/src/word.rs narrow::words 'first >> 32) & LOW)' 'first >> 32))'
