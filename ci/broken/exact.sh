# shellcheck shell=bash
# The rare branches of exact division, divisibility and the shortest estimates, for ci/broken.sh.

k=kernels/src/lanes l=crates/limbwise/src/div/exact
break_branch $k/convert.rs hensel:: 'self.rippling || s.overflows(digits)' 's.overflows(digits)'
break_branch $k/convert.rs hensel:: 'self.rippling || s.overflows(digits)' 'self.rippling'
break_branch asm/x86_64/hensel/scalar.S hensel:: 'or      low, \this' 'mov low, \this'
break_branch $l/ends.rs exact:: 'passes::decrease(top, carried)' 'passes::decrease(top, carried && l == 0)'
# ends.rs also allows for an excess of -1. An estimate's contract permits that, but no input is known to give it.
break_branch $l/verified.rs exact:: 'all | limb)' 'all | limb & 0)'
break_branch $l/verified.rs exact:: 'product.split_last() == Some((&0, n))' true
break_branch $l/api.rs exact:: 'n[zeros] | d[zeros] == 0' 'd[zeros] == 0'
break_branch $l/api.rs exact:: 'n[0].trailing_zeros() >= d[0].trailing_zeros()' true

l=crates/limbwise/src/div/estimate/truncated.rs
break_branch $l by_the_divide_instruction 'q -= 1;' 'q -= 0;'
break_branch $l by_the_divide_instruction '(u[m] < d[m - 1])' '(u[m] <= d[m - 1])'
break_branch $l by_the_divide_instruction '(u[1] < v[N - 1])' '(u[1] <= v[N - 1])'
