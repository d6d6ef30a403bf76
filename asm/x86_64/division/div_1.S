// Division by one limb, by the folding that kernels/src/division/portable/one_limb.rs explains.
//
//   lw_div_1(q, u, n, d, v, high)    q[n], result = <high, u[n]> divided by d
//   lw_div_1_steps(q, u, n, d, v)    the same for high = 0, by 2-by-1 steps, which start and end sooner
//
// n >= 2 and d != 0, and q may be u. `high` is below d, and 0 unless d is normalised. v is 0, or the reciprocal of
// d once normalised.

// The registers of both routines. On entry: q in qp, u in up, n in rdx, d in rcx, v in v, and high in r0.
#define qp      rdi     // q
#define up      rsi     // the shifted dividend, whose limbs wait in q until the quotient replaces them
#define i       rcx     // the index of a limb, which falls
#define v       r8      // floor((B^2 - 1)/d) - B, for the normalised d
#define d       r10     // lw_div_1_steps: the normalised d
#define r0      r9      // lw_div_1_steps: the remainder. It uses rax, rdx and r11 for temporaries.
#define shift   [rsp]   // the bits by which d was normalised

// lw_div_1 alone. The remainder is <rdx, r0>, and <q1, q0> are the quotient limbs that later steps still add to.
// Each step moves r0, q1 and q0 from one set of registers to the other.
#define minus_d r10     // B - d
#define k       r11     // B^2 - (B + v) d
#define bit     r15     // 0 or 1: a step's share of the quotient limb above its two
#define bit_low r15b
#define q1      rbx
#define q0      r12
#define r0_odd  rax
#define q1_odd  r13
#define q0_odd  r14
#define length  [rsp + 8]       // n

// Trades rdx, the top limb of <rdx, r0_in, u[i]>, for rdx k in the remainder and rdx (B + v) in the quotient.
// In: rdx, up, i, v, k, minus_d. Out: the remainder <rdx, r0_out>, the quotient's share <bit, q1_out, q0_out>, and
// CF, which says that the remainder overflowed and lost B d. Clobbers `r0_in`.
//
// Only the second mulx, the adc and the cmov are on the path from rdx to rdx; the quotient's sums trail behind.
.macro fold r0_in, r0_out, q1_out, q0_out
    mulx    \q1_out, \q0_out, v
    add     \q1_out, rdx
    setc    bit_low
    mulx    rdx, \r0_out, k
    add     \r0_out, [up + 8 * i]
    adc     rdx, \r0_in
    lea     \r0_in, [rdx + minus_d]
    cmovc   rdx, \r0_in
.endm

// A fold, whose share then joins the pending quotient limbs. Stores the higher of those, and lowers i.
// In: as for fold, and qp. Out: CF, set if that was the last fold. Clobbers the three `_in` registers.
.macro fold_step name, r0_in, q1_in, q0_in, r0_out, q1_out, q0_out
    fold    \r0_in, \r0_out, \q1_out, \q0_out
    adc     \q1_out, \q0_in
    adc     \q1_in, bit
    branch_room 6
    jc      .Lripple_\name
.Lrippled_\name:
    mov     [qp + 8 * i + 16], \q1_in
    branch_room 6
    sub     i, 1
.endm

// Rare: adds a carry to q[i + 3] and on. The quotient fits, so the carry stops inside it; the test against `length`
// keeps a wrong v from writing past q.
// In: qp, i, length. Clobbers `index`.
.macro ripple name, index
.Lripple_\name:
    lea     \index, [i + 3]
.Lnext_\name:
    cmp     \index, length
    jae     .Lrippled_\name
    inc     \index
    add     qword ptr [qp + 8 * \index - 8], 1
    jc      .Lnext_\name
    jmp     .Lrippled_\name
.endm

// Normalises d into `divisor`, and finds v unless it is given.
// In: n in rdx, d in rcx, v. Out: shift, v, and n in i. Clobbers rax, rdx, r11, xmm0 and xmm1.
.macro prepare name, divisor
    bsr     r11, rcx
    xor     r11, 63
    mov     shift, r11
    shlx    \divisor, rcx, r11
    mov     i, rdx
    test    v, v
    jnz     .Lprepared_\name
    mov     v, \divisor
    xor     r11, r11
    wide_reciprocal v, r11
    cmp     r11, -(1 << 29)
    jae     .Lalmost_whole_\name
.Lprepared_\name:
.endm

// Rare, for `prepare`: the low limb of the wide reciprocal is within its error, 2^29, of carrying into v. The
// successor of v is right if (B + v + 1) d < B^2.
// In and out: v. Clobbers rax and rdx.
.macro almost_whole name, divisor
.Lalmost_whole_\name:
    mov     rdx, v
    inc     rdx
    jz      .Lprepared_\name
    mulx    rax, rax, \divisor
    add     rax, \divisor
    cmovnc  v, rdx
    jmp     .Lprepared_\name
.endm

// Shifts u up into q, from the top down. A product by 2^shift gives both halves of a limb.
// In: the shift in rax, which is not 0, qp, up, and n in i. Out: up = qp, and the bits shifted out in r0. Clobbers
// rax, rdx, r11 and xmm0.
.macro shift_dividend_1
    xor     edx, edx
    bts     rdx, rax
    mulx    r9, r11, [up + 8 * i - 8]
    movq    xmm0, i
    dec     i
.Lshift\@:
    mov     [qp + 8 * i], r11
    mulx    rax, r11, [up + 8 * i - 8]
    or      [qp + 8 * i], rax
    branch_room 5
    dec     i
    jnz     .Lshift\@
    mov     [qp], r11
    movq    i, xmm0
    mov     up, qp
.endm

    routine lw_div_1_steps, 0, 8
    prepare steps, d
    mov     rax, shift
    test    eax, eax
    jnz     .Lunnormalised
    // The top quotient limb is 0 or 1, and waits for no reciprocal.
    mov     r0, [up + 8 * i - 8]
    mov     rdx, r0
    sub     rdx, d
    cmovnc  r0, rdx
    setnc   al
    mov     [qp + 8 * i - 8], rax
    dec     i
    jmp     .Lstep
.Lunnormalised:
    shift_dividend_1
.Lstep:
    mov     rdx, r0
    mulx    rdx, r11, v
    inc     r0
    add     r11, [up + 8 * i - 8]
    adc     rdx, r0
    mov     rax, d
    imul    rax, rdx
    mov     r0, [up + 8 * i - 8]
    sub     r0, rax
    lea     rax, [r0 + d]
    cmp     r11, r0
    cmovc   r0, rax
    sbb     rdx, 0
    branch_room 5
    cmp     r0, d
    jae     .Lone_more
.Lstepped:
    mov     [qp + 8 * i - 8], rdx
    branch_room 5
    dec     i
    jnz     .Lstep
    mov     rax, shift
    shrx    rax, r0, rax
    epilogue 0, 8
.Lone_more:
    sub     r0, d
    inc     rdx
    jmp     .Lstepped
    almost_whole steps, d
    end_routine lw_div_1_steps

    routine lw_div_1, 5, 16
    mov     length, rdx
    prepare folds, minus_d
    mov     rax, shift
    test    eax, eax
    jz      .Lshifted
    shift_dividend_1
.Lshifted:
    neg     minus_d
    mov     k, minus_d
    imul    k, v
    xor     bit, bit
    mov     rdx, r9
    mov     r0_odd, [up + 8 * i - 8]
    sub     i, 2
    fold    r0_odd, r0, q1, q0
    adc     q1, 0
    sub     i, 1
    jc      .Llast_step
    align_loop
.Lfold:
    fold_step even, r0, q1, q0, r0_odd, q1_odd, q0_odd
    jc      .Lodd_exit
    fold_step odd, r0_odd, q1_odd, q0_odd, r0, q1, q0
    jnc     .Lfold

.Llast_step:
    // Reduce the top limb, and finish with a 2-by-1 step.
    mov     rax, rdx
    add     rax, minus_d
    cmovc   rdx, rax
    setc    bit_low
    lea     q0_odd, [rdx + 1]
    mulx    rdx, k, v
    add     k, r0
    adc     rdx, q0_odd
    mov     rax, minus_d
    imul    rax, rdx
    add     r0, rax
    mov     rax, r0
    sub     rax, minus_d
    cmp     k, r0
    cmovc   r0, rax
    sbb     rdx, 0
    mov     rax, r0
    add     rax, minus_d
    cmovc   r0, rax
    adc     q0, rdx
    adc     q1, bit
    mov     [qp], q0
    mov     [qp + 8], q1
    jc      .Lripple_last
.Lrippled_last:
    mov     rax, shift
    shrx    rax, r0, rax
    epilogue 5, 16

.Lodd_exit:
    mov     r0, r0_odd
    mov     q1, q1_odd
    mov     q0, q0_odd
    jmp     .Llast_step

    almost_whole folds, minus_d
    ripple  even, r0
    ripple  odd, r0_odd
    ripple  last, rax
    end_routine lw_div_1
