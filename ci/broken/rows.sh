# shellcheck shell=bash
# The guess in the sums on vectors, for ci/broken.sh. The core must have AVX2.

f=asm/x86_64/rows/rows.S
break_branch $f passes_a_carry 'jnz     .Lchain_\name' 'nop'
break_branch $f passes_a_carry 'vpor    wrong, wrong, ymm1' 'nop'
break_branch $f passes_a_carry 'vpandn  ymm1, ymm1, \result' 'vpxor ymm1, ymm1, ymm1'
break_branch $f passes_a_carry 'vpandn  ymm1, \result, ymm1' 'vpxor ymm1, ymm1, ymm1'
break_branch $f passes_a_carry 'shr     ecx, 3' 'shr ecx, 4'
