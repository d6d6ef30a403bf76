# shellcheck shell=bash
# The rare branches of division, for ci/broken.sh.

x=asm/x86_64 a=asm/aarch64 k=kernels/src l=crates/limbwise/src
break_branch $x/division/schoolbook.S the_schoolbook 'dec     qword ptr [qp]' nop
break_branch $x/division/schoolbook.S the_schoolbook 'mov     next, -1' 'mov next, -2'
break_branch $x/division/schoolbook.S the_schoolbook '[d1 - 8]' '[d1]'
break_branch $x/division/schoolbook.S the_schoolbook 'estimate .Lraise' 'estimate .Lrow'
break_branch $x/division/schoolbook.S the_schoolbook 'inc     s0' nop
break_branch $x/division/schoolbook.S the_short 'jmp     .Lleave' 'jmp .Lexact_estimate'
break_branch $x/division/div_small.S in_registers 'inc     rdx' nop
break_branch $x/division/div_small.S in_registers 'upwards subtract_not_d, \n' nop
break_branch $x/division/div_medium.S on_the_stack 'inc     qword ptr [qp]' nop
break_branch $x/division/div_medium.S on_the_stack 'with_minus_d sbb' nop
break_branch $x/division/div_medium.S on_the_stack 'jc      .Lwrapped' nop
break_branch $x/division/div_medium.S on_the_stack 'jc      .Lcarry_on' nop
break_branch $x/division/div_1.S one_limb 'jae     .Lone_more' nop
break_branch $x/division/div_1.S one_limb 'jc      .Lripple_\name' nop
break_branch $x/division/div_1.S one_limb 'jc      .Lripple_last' nop
break_branch $x/division/div_1.S one_limb 'cmovnc  v, rdx' nop
break_branch $k/division/lanes/rounds.rs lanes::doubtful 'take_carry(s, w, &d[LANES..], cut.saturating_sub(m));' ''
break_branch $k/division/lanes/rounds.rs lanes::doubtful 'take_carry(s, &mut w[LANES * m..], d, cut.saturating_sub(m));' ''
break_branch $k/division/lanes/estimate.rs lanes::doubtful 'if s.overflows(lower)' 'if false'
break_branch $k/division/lanes/estimate.rs lanes::doubtful 's.equal(x8, full) != 0' false
break_branch $k/lanes/convert.rs lanes::doubtful 'self.rippling || ' ''
break_branch $k/division/lanes/mod.rs lanes::doubtful 'shifted[dn] >> bits != 0 || ' ''
break_branch $k/division/shared.rs quotients:: 'if carry || over != 0' 'if over != 0'
break_branch $k/division/shared.rs quotients:: 'over != 0 || u1 >= d_top' 'over != 0'
break_branch $k/division/shared.rs quotients:: 'fits = over != 0 ||' 'fits = over > 1 ||'
break_branch $k/division/shared.rs quotients:: 'u1 == 0 && u0 < d_top' 'u1 == 0 && u0 <= d_top'
break_branch $k/division/portable/schoolbook.rs the_schoolbook 'q.wrapping_sub(1)' q
break_branch $k/division/portable/schoolbook.rs the_short 'u[1..] == *d' false
break_branch $k/division/portable/small.rs in_registers 'digit + 1' digit
break_branch $k/division/portable/one_limb.rs one_limb 'increase(&mut u[i + 3..], true);' ''
break_branch $k/division/mod.rs on_the_stack 'passes::increase(q, true);' ''
break_branch $l/div/quotient/estimated.rs every_divisor 'passes::decrease(q, true);' ''
break_branch $k/division/one_step.rs public:: 'q -= 1;' 'q -= 0;'
break_branch $k/division/one_step.rs public:: 'while borrow != 0 {' 'if borrow != 0 {'
break_branch $k/division/short.rs public::divisions_of_one_width 'q -= 1;' 'q -= 0;'
break_branch $k/division/short.rs public::divisions_of_one_width 'while borrow != 0 {' 'if borrow != 0 {'
break_branch $k/division/short.rs public::divisions_of_one_width 'let mut q = Limb::MAX;' 'let mut q = Limb::MAX - 1;'
break_branch $k/division/top.rs public::every_block 'passes::decrease(q, true);' ''
break_branch $l/div/in_place/recursive.rs every_divisor 'while borrow != 0' 'if borrow != 0'
break_branch $l/div/rounded/estimated.rs near_ties 'passes::decrease(q, !half);' ''
break_branch $l/radix/delayed.rs radix 'n == d &&' 'false &&'
break_branch $l/radix/delayed.rs radix '.ge(tail' '.gt(tail'
break_branch $l/radix/delayed.rs radix 'from(n < 0)' 'from(false)'
break_branch $a/division/schoolbook.S the_schoolbook 'sub     q, q, 1' nop
break_branch $a/division/schoolbook.S the_schoolbook 'mov     next, -1' 'mov next, -2'
break_branch $a/division/schoolbook.S the_short 'b.ne    .Lexact_estimate' 'b .Lexact_estimate'
break_branch $a/division/schoolbook.S the_schoolbook 'add     next, next, 1' nop
break_branch $a/division/div_small.S in_registers 'upwards add_d, \n' nop
break_branch $a/division/div_small.S in_registers 'adc     digit, digit, xzr' nop
break_branch $a/division/div_medium.S on_the_stack 'add     u2, u2, 1' nop
break_branch $a/division/div_medium.S on_the_stack 'add     q, q, 1' nop
break_branch $a/division/div_medium.S on_the_stack 'with_minus_d sbcs' nop
break_branch $a/division/div_medium.S on_the_stack 'b.cs    .Lcarry_on' nop
break_branch $a/division/div_1.S one_limb 'b.cs    .Lripple_in_loop' nop
break_branch $a/division/div_1.S one_limb 'b.cs    .Lripple_last' nop
break_branch $a/division/div_1.S one_limb 'b.cc    .Lexact' 'b .Lexact'
break_branch $a/division/div_1.S one_limb 'csel    v, k, v, cc' nop
break_branch $l/div/barrett.rs remainders_and 'passes::increase(block, true);' ''
break_branch $l/div/barrett.rs remainders_and 'top[0] != 0 || ' ''
break_branch $l/div/barrett.rs remainders_and '(is_doubtful && !is_estimate)' false
break_branch $l/div/barrett.rs estimates_keep 'passes::compare(r, d).is_ge()' false
break_branch $l/div/barrett.rs estimates_keep 'passes::increase(q, is_doubtful)' 'passes::increase(q, false)'
break_branch $l/div/reciprocal/newton.rs reciprocals_keep 'i.fill(0);' ''
break_branch $l/div/reciprocal/quadratic.rs reciprocals_keep 'i.fill(0);' ''
break_branch $l/div/compare/blocks.rs comparisons 'passes::increase(carried, borrow);' 'let _ = borrow;'
break_branch $l/mul/residual/choose.rs residuals 'r[len - m..], is_negative' 'r[len - m..], is_negative && false'
break_branch $l/div/quotient/top.rs methods::divisions 'if r[qn] | r[qn + 1] == 0' 'if false'
break_branch $l/mul/short/triangles.rs high_squares 'above + Limb::from((guard << 1) < beside)' 'above + (beside & 0)'
break_branch $l/algorithms/invert.rs short_division::reciprocals 'j[0].checked_add(ERROR)' 'j[0].checked_add(0 * ERROR)'
break_branch $l/algorithms/invert.rs short_division::reciprocals '.is_gt()' '.is_ge()'
break_branch $l/algorithms/invert.rs short_division::reciprocals 'excess[n] != 0 ||' ''
break_branch $k/lanes/simd.rs no_vector_passes '<= (last - (LANES - 1)) as u64' '<= last as u64'
break_branch $k/division/windows.rs public::every_block 'top::add_back(backend, [block, window], d, borrow);' 'let _ = borrow;'
break_branch $l/div/quotient/top.rs structured:: 'passes::compare(n, d).is_ge()' 'passes::compare(n, d).is_gt()'
