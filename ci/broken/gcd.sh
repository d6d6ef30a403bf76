# shellcheck shell=bash
# The rare branches of greatest common divisors, for ci/broken.sh.

x=asm/x86_64/gcd a=asm/aarch64/gcd l=crates/limbwise/src/gcd
break_branch $x/euclid.S gcd::euclid 'cmovb   u, rdx' nop
break_branch $x/binary.S gcd::binary 'cmovb   b1, a1
    shrx    a0, d1' 'shrx a0, d1'
break_branch $x/binary.S gcd::binary 'cmp     t1, 64' 'cmp t1, 66'
break_branch $a/euclid.S gcd::euclid 'csel    u, t, u, lo' nop
break_branch $l/words.rs gcd::parts '(1 << (FLOOR_BITS - p))' '(1 << (FLOOR_BITS - p) >> 2)'
break_branch $l/pieces.rs gcd::parts 'q[top] |= overlap' 'q[top] |= overlap & 1'
break_branch $l/remainders.rs gcd::every_pair 'Ordering::Equal => self.last' 'Ordering::Equal => 0'
break_branch $l/half.rs gcd::hard_pairs 'words::last_side(passes::compare(first, second))' top.last
break_branch $l/half.rs gcd::a_huge_quotient 'passes::decrease(q, true);' ''
break_branch $l/half.rs gcd::a_huge_quotient 'return has_moved || has_divided' 'return has_moved'
break_branch $l/subquadratic.rs gcd::a_huge_quotient 'before == record.len() + 2' 'before > 0'
break_branch $l/api.rs structured::gcds 'missing > 0' 'missing > 64'
break_branch kernels/src/gcd/mod.rs gcd::euclid 'if b - floor < a {' 'if b <= a {'
