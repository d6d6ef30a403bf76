// Schoolbook division around divappr2 (Möller, "Quotient approximation for schoolbook division", 2021). The contract
// and the terms are those of x86_64/schoolbook.S, for any dn >= 4.
//
// The next quotient limb is estimated before the current row runs, so that its latency overlaps the row. Its input S
// stands in for T, the top two limbs that the row will leave. Rows subtract here, so step 1 of that file becomes:
//
// 1. S is T, T + 1 or T + 2. A row first subtracts its multiplier p times the top two limbs of D. The other n - 2
//    limbs then borrow some c from those. Let m be the highest of them in D, and h = floor(p m/B). In units of
//    B^(n-2), they subtract p m/B, which is in [h, h + 1), and under p/B < 1 for the lower limbs, from a part of the
//    remainder that is in [0, 1). So h <= c <= h + 2, and S takes h for c.
//
// Steps 2 to 5 then hold as they are: the estimate is right or one too large, and a negative remainder is above
// -5 B^(n-1). So does the test u1 >= d1 - 8, which catches every negative remainder, every overflow of S, and every S
// for which divappr2 would take the branch that the early estimate leaves out.

// The registers. On entry: q in x0, u_end in x1, qn in x2, d_end in x3, dn in x4, v in v, and cut in x6.
#define q       x2      // this row's quotient limb
#define borrow  x3      // c
#define v       x5
#define q_first x16     // the argument q
#define q_cut   x17     // q + cut: rows below this one are shortened
#define qp      x19     // the address of this row's quotient limb
#define up      x20     // the address of the limb below u0
#define dp      x21     // the address of d0
#define count   x22     // the limbs of the row below the top two
#define u2      x23     // the limb that a row cancels
#define u1      x24     // the top two limbs of the remainder, which never leave their registers
#define u0      x25
#define next    x26     // the next quotient limb
#define d_high  x27     // d1
#define d_low   x28     // d0
#define s1      x6      // S, and temporaries
#define s0      x7
#define low     x8      // the halves of a product
#define high    x9
// inline_row clobbers the last four, with x0, x1, x4 and x10 to x15.

// divappr2(S) without its first test; the comments give the paper's names.
// In: S in <s1, s0>, d_high, d_low, v. Out: next. Clobbers low, high, s1 and s0.
.macro estimate
    mul     low, s1, v
    umulh   next, s1, v
    add     s1, s1, 1
    adds    low, low, s0                // q0
    adc     next, next, s1              // q = q1 + 1
    umulh   high, next, d_low
    sub     s0, s0, 1
    msub    s0, next, d_high, s0
    sub     s0, s0, high                // r
    cmp     s0, low
    adc     high, s0, d_high
    csel    s0, high, s0, cs
    sub     high, next, 1
    csel    next, high, next, cs
    sub     high, d_high, 1
    cmp     s0, high
    b.cc    .Lestimated\@               // a branch, to keep the rare last correction off the path
    add     next, next, 1
.Lestimated\@:
.endm

// All of divappr2(u1, u0), which is B - 1 if <u1, u0> >= E - d1. In: u1, u0, and otherwise as for `estimate`.
.macro divappr2
    mov     next, -1
    subs    low, d_low, d_high
    sbc     high, d_high, xzr
    cmp     u0, low
    sbcs    xzr, u1, high
    b.cs    .Lsaturated\@
    mov     s1, u1
    mov     s0, u0
    estimate
.Lsaturated\@:
.endm

// Moves to the next quotient limb. Jumps to `full` if its row is as long, and to .Lleave if there is none.
// In: q_cut, q_first. In and out: up, qp, count.
.macro next_row full
    sub     up, up, 8
    sub     qp, qp, 8
    cmp     qp, q_cut
    b.hs    \full
    sub     count, count, 1
    cmp     qp, q_first
    b.lo    .Lleave
.endm

    routine lw_schoolbook, 10
    mov     q_first, x0
    add     q_cut, x0, x6, lsl 3
    add     qp, x0, x2, lsl 3
    sub     qp, qp, 8
    ldp     u0, u1, [x1, -16]
    sub     up, x1, 24
    ldp     d_low, d_high, [x3, -16]
    sub     dp, x3, 16
    sub     count, x4, 2
    cbnz    x6, .Lcompare_tops
.Lexact_estimate:
    divappr2

.Lquotient_limb:
    // The top three limbs take their share of the row first.
    mov     q, next
    ldr     s0, [up]
    ldr     s1, [dp, -8]
    mul     low, q, d_low
    mul     high, q, d_high
    subs    s0, s0, low
    sbcs    x10, u0, high
    sbc     u2, u1, xzr
    umulh   low, q, d_low
    umulh   high, q, d_high
    subs    u1, x10, low
    sbc     u2, u2, high
    mov     u0, s0
    // S is <u1, u0> - h.
    umulh   s1, q, s1
    subs    s0, u0, s1
    sbc     s1, u1, xzr
    estimate
    inline_row submul_1, up, dp, count, q, borrow
    subs    u0, u0, borrow
    sbcs    u1, u1, xzr
    sbc     u2, u2, xzr
    str     q, [qp]
    sub     low, d_high, 8
    cmp     u1, low
    b.hs    .Lrare_remainder
    next_row .Lquotient_limb
    b       .Lquotient_limb

    // Rare. The early estimate may be wrong. The remainder is negative unless u2 = 0.
.Lrare_remainder:
    cbz     u2, .Lnot_negative
    sub     q, q, 1
    str     q, [qp]
    cmn     xzr, xzr
    inline_sum adcs, up, dp, count
    adcs    u0, u0, d_low
    adc     u1, u1, d_high
.Lnot_negative:
    next_row .Lexact_estimate
.Lcompare_tops:
    cmp     u1, d_high
    ccmp    u0, d_low, 0, eq
    b.ne    .Lexact_estimate

.Lleave:
    stp     u0, u1, [up, 8]
    sub     x0, qp, q_first
    add     x0, x0, 8
    lsr     x0, x0, 3
    epilogue 10
    end_routine lw_schoolbook

// lw_divappr2(u1, u0, d1, d0, v): the estimate alone, so that tests can hold it against the Rust one. It moves its
// arguments to the registers of lw_schoolbook.
    routine lw_divappr2, 10
    mov     u1, x0
    mov     u0, x1
    mov     d_high, x2
    mov     d_low, x3
    mov     v, x4
    divappr2
    mov     x0, next
    epilogue 10
    end_routine lw_divappr2
