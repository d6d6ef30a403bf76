# shellcheck shell=bash
# The rare branches of square roots, for ci/broken.sh.

k=kernels/src/root l=crates/limbwise/src/root
break_branch $k/leading.rs roots:: 'if r > twice {' 'if r > twice + 1 {'
break_branch $k/leading.rs roots:: '(3 << 60) - 4 -' '(3 << 60) -'
break_branch $l/karatsuba.rs root:: 'if q[l] == 0 {' 'if q[l] <= 1 {'
break_branch $l/karatsuba.rs root:: 'passes::decrease(s, true);' ''
break_branch $l/karatsuba.rs root:: 'if q[l] != 0 {' 'if q[l] > 1 {'
break_branch $l/karatsuba.rs root:: 'guard > error_bound(l + 1)' 'guard > error_bound(l + 1) / 99'
break_branch $l/karatsuba.rs root:: 'w[n - 1] >> 63' false
break_branch $l/blocks.rs root:: 'guarded.fill(Limb::MAX);' ''
break_branch $l/blocks.rs root:: 'guarded[0] > error' 'guarded[0] > 0'
break_branch $l/blocks.rs root:: 'if top[0] > 1 {' 'if top[0] == 2 {'
break_branch $l/blocks.rs root:: 'p as Limb + 3 + reciprocal::ERROR' 'reciprocal::ERROR / 9'
break_branch $k/leading.rs roots:: 'q += 1;' ''
break_branch $k/schoolbook.rs roots:: 'q -= 1;' ''
break_branch $k/schoolbook.rs roots:: 'g.saturating_add(' 'g.wrapping_add('
break_branch $k/schoolbook.rs roots:: 'guard > MARGIN' 'guard > 0'
