// Division by one limb. The contracts are those in x86_64/div_1.S.

// The registers of both routines. The first six are the arguments.
#define qp      x0      // q
#define up      x1      // u, and then the shifted dividend, whose limbs wait in q until the quotient replaces them
#define i       x2      // n, and then the index of a limb, which falls
#define d       x3      // normalised in place
#define v       x4      // floor((B^2 - 1)/d) - B, for the normalised d
#define r1      x5      // high, and then the remainder: r1 in lw_div_1_steps, and <r1, r0> in lw_div_1
#define r0      x6
#define shift   x7      // the bits by which d was normalised
#define k       x8      // B^2 - (B + v) d
#define q1      x9      // <q1, q0>: the quotient limbs that later steps still add to
#define q0      x10
#define length  x11     // n
#define low     x12     // the halves of a product
#define high    x13
#define limb    x14     // a limb of the dividend
#define bit     x15     // 0 or 1: a step's share of the quotient limb above its two
#define spare   x16
// lw_div_1 keeps the address of q[2] in x17.

// Normalises d and, into q, the dividend, whose top bits go to r1. Finds v unless it is given.
// In: qp, i. In and out: up, d, v, r1. Out: shift. Clobbers k, low, high, limb and spare.
.macro prepare
    clz     shift, d
    lsl     d, d, shift
    cbnz    v, .Lhas_reciprocal\@
    mov     v, d
    mov     k, 0
    wide_reciprocal v, k, low, high
    asr     k, k, 29
    cmn     k, 1
    b.ne    .Lhas_reciprocal\@
    // Rare: the reciprocal's error could carry into v. Its successor is right if (B + v + 1) d < B^2.
    adds    k, v, 1
    b.cs    .Lhas_reciprocal\@
    umulh   high, k, d
    cmn     high, d
    csel    v, k, v, cc
.Lhas_reciprocal\@:
    cbz     shift, .Lshifted\@
    mvn     spare, shift
    shift_limbs qp, up, i, shift, spare, r1, low, high, limb
    mov     up, qp
.Lshifted\@:
.endm

// Divides <r1, limb> by d. The second correction is a rare branch. In: r1, limb, d, v. Out: the quotient in high, and
// r1. Clobbers low and limb.
.macro two_by_one
    mul     low, r1, v
    umulh   high, r1, v
    add     r1, r1, 1
    adds    low, low, limb
    adc     high, high, r1
    msub    r1, high, d, limb
    add     limb, r1, d
    cmp     low, r1
    csel    r1, limb, r1, cc
    sbc     high, high, xzr
    cmp     r1, d
    b.cc    .Lexact\@
    sub     r1, r1, d
    add     high, high, 1
.Lexact\@:
.endm

    routine lw_div_1_steps
    mov     r1, 0
    prepare
    cbnz    shift, .Lstep
    // The top quotient limb is 0 or 1, and waits for no reciprocal.
    sub     i, i, 1
    ldr     limb, [up, i, lsl 3]
    subs    r1, limb, d
    csel    r1, r1, limb, cs
    cset    high, cs
    str     high, [qp, i, lsl 3]
.Lstep:
    sub     i, i, 1
    ldr     limb, [up, i, lsl 3]
    two_by_one
    str     high, [qp, i, lsl 3]
    cbnz    i, .Lstep
    lsr     x0, r1, shift
    epilogue
    end_routine lw_div_1_steps

// Trades r1, the top limb of <r1, r0, u[i]>, for r1 k in the remainder and r1 (B + v) in the quotient. Only umulh,
// adcs, sub and csel are on the path from r1 to r1.
// In: up, i, d, v, k. In and out: r1 and r0. Out: the quotient's share <bit, high, spare>. Clobbers low and limb.
.macro fold
    ldr     limb, [up, i, lsl 3]
    mul     low, r1, k
    umulh   bit, r1, k
    mul     spare, r1, v
    umulh   high, r1, v
    adds    low, low, limb
    adcs    bit, bit, r0
    mov     r0, low
    sub     low, bit, d
    csel    low, low, bit, cs           // an overflow is settled by taking B d off
    adcs    high, high, r1
    cset    bit, cs
    mov     r1, low
.endm

// Rare: adds a carry to q[i + 3] and on. The quotient fits, so the carry stops inside it; the test against `length`
// keeps a wrong v from writing past q.
// In: qp, i, length. Clobbers low and limb.
.macro ripple name
.Lripple_\name:
    add     low, i, 3
.Lnext_\name:
    cmp     low, length
    b.hs    .Lrippled_\name
    ldr     limb, [qp, low, lsl 3]
    adds    limb, limb, 1
    str     limb, [qp, low, lsl 3]
    add     low, low, 1
    b.cs    .Lnext_\name
    b       .Lrippled_\name
.endm

    routine lw_div_1
    mov     length, i
    prepare
    mneg    k, v, d
    sub     i, i, 1
    ldr     r0, [up, i, lsl 3]
    sub     i, i, 1
    fold
    mov     q1, high
    mov     q0, spare
    add     x17, qp, 16
    cbz     i, .Llast_step
.Lfold:
    sub     i, i, 1
    fold
    adds    high, high, q0
    adcs    q1, q1, bit
    b.cs    .Lripple_in_loop
.Lrippled_in_loop:
    str     q1, [x17, i, lsl 3]
    mov     q1, high
    mov     q0, spare
    cbnz    i, .Lfold
.Llast_step:
    // Reduce the top limb, and finish with a 2-by-1 step.
    subs    low, r1, d
    csel    r1, low, r1, cs
    cset    bit, cs
    mov     limb, r0
    two_by_one
    mov     i, -1
    adds    q0, q0, high
    adcs    q1, q1, bit
    stp     q0, q1, [qp]
    b.cs    .Lripple_last
.Lrippled_last:
    lsr     x0, r1, shift
    epilogue

    ripple  in_loop
    ripple  last
    end_routine lw_div_1
