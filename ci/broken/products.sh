# shellcheck shell=bash
# The carries of aarch64's short products, for ci/broken.sh.

f=kernels/src/product/halves.rs
break_branch $f products:: 'first ^ second ^ subtracts' 'false & (first ^ second)'
break_branch $f products:: 'add(top, part(r, 3, 0), carry)' 'add(top, part(r, 3, 0), false & carry)'
break_branch asm/aarch64/product/sqr.S products:: 'csel    \next, \b, xzr, cs' 'mov \next, 0'
break_branch kernels/src/product/shared.rs products:: 'a[I] & carry.wrapping_neg()' '0'
