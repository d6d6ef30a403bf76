// Division by 5 to MEDIUM_DIVISOR_LIMBS limbs in one call. The contract and the method are those of
// x86_64/div_medium.S, and its steps 5 to 10 derive the bounds.
//
// Step 5 is why rows add multiples of -D = B^dn - D here too, though this architecture can subtract. The next estimate
// is made before the rest of the row has carried into the top limbs. A missing carry makes its input, and so the
// estimate, too small, which the rare branch repairs. A missing borrow could make it too large.

// The registers. On entry: q in x0, r in x1, u_end in x2, qn in x3, d_end in x4, dn in x5, and reciprocal in x6.
#define q       x2      // this row's quotient limb
#define carry   x3      // what the rest of the row carries into um
#define d_top   x5      // the top limb of D
#define q_first x16     // the argument q
#define q_cut   x17     // rows below this one are shortened
#define qp      x19     // the address of this row's quotient limb
#define up      x20     // the address of the fourth limb from the top of the remainder
#define np      x21     // the address of the third limb from the top of -D
#define count   x22     // the limbs of the row below the top three
#define u2      x23     // the limb that a row cancels
#define u1      x24     // <u1, u0, um>: the top three limbs of the remainder, which never leave their registers
#define u0      x25
#define um      x26
#define next    x27     // the next quotient limb
#define shift   x28     // the bits by which D was normalised
#define back    x15     // the complement of the shift, until the first row
// x0, x1, x4 and x6 to x15 are temporaries, which inline_row clobbers. Until the first row, x14 is dn, x13 the limbs of
// U to shift, and v6 and v7 hold the counts of the shift.

// The frame: 32 bytes for the variables below, then U, then -D. Its size is rounded up to a multiple of 16.
#define FRAME   ((32+8*MEDIUM_TOTAL_LIMBS+8*MEDIUM_DIVISOR_LIMBS+15)/16*16)
#define D_END   FRAME
#define U_END   (D_END-8*MEDIUM_DIVISOR_LIMBS)
#define inverse [sp]            // the two limbs of the reciprocal
#define outputs [sp, 16]        // r and dn

// Shifts the `n` >= 5 limbs below `from` up, to below `to`, but for the lowest. If it `flips`, it also complements
// them. It uses `funnel` of shift.S.
// In: shift, v6 and v7. Out: the lowest limb, shifted, in x9, and its place in x10. Clobbers x6 to x12, and v0 to v3.
.macro shift_to_stack to, from, n, flips
    sub     x7, \from, \n, lsl 3
    sub     x10, \to, \n, lsl 3
    ldr     x9, [x7]
    lsl     x9, x9, shift
    add     x8, x10, 8
    sub     x11, \from, 40
.Lfour\@:
    funnel  v0, v1, x7
  .if \flips
    mvn     v0.16b, v0.16b
    mvn     v1.16b, v1.16b
  .endif
    st1     {v0.2d, v1.2d}, [x8]
    // The last four overlap the four before them.
    subs    x6, x11, x7
    b.eq    .Lshifted\@
    cmp     x6, 32
    mov     x12, 32
    csel    x6, x6, x12, lo
    add     x7, x7, x6
    add     x8, x8, x6
    b       .Lfour\@
.Lshifted\@:
.endm

// The estimate from the top two limbs. In: u1, u0, inverse. Out: next. Clobbers x6 to x9.
.macro estimate_from_top
    ldp     x6, x7, inverse
    low_estimate next, u1, u0, x6, x7, x8, x9
.endm

// Moves to the next quotient limb, and jumps to `again` if there is one. In: q_cut, q_first. In and out: up, qp,
// count.
.macro advance again
    sub     up, up, 8
    sub     qp, qp, 8
    cmp     qp, q_cut
    b.hs    \again
    cmp     qp, q_first
    b.eq    \again                      // the last two rows are equally short
    sub     count, count, 1
    b.hi    \again
.endm

// With adcs, adds this row's -D to the whole remainder, and with sbcs takes it off again, from and into the flag.
// In: up, np, count. In and out: u1, u0, um. Clobbers x4 and x6 to x8.
.macro with_minus_d instruction
    inline_sum \instruction, up, np, count
    ldp     x6, x7, [np]
    ldr     x8, [np, 16]
    \instruction um, um, x6
    \instruction u0, u0, x7
    \instruction u1, u1, x8
.endm

    routine lw_div_medium, 10, FRAME
    stp     x1, x5, outputs
    mov     q_first, x0
    mov     x14, x5                     // dn
    ldp     u0, u1, [x4, -16]
    ldr     um, [x4, -24]
    clz     shift, u1
    mvn     back, shift
    lsl     u1, u1, shift
    shifted_out x7, u0, back
    orr     u1, u1, x7
    lsl     u0, u0, shift
    shifted_out x7, um, back
    orr     u0, u0, x7
    mov     d_top, u1
    find_reciprocal u1, u0, x6, x7
    stp     u1, u0, inverse
    broadcast_counts shift

    // -D is the complement of D, plus one.
    add     np, sp, D_END
    shift_to_stack np, x4, x14, 1
    negs    x9, x9
    str     x9, [x10], 8
    b.cs    .Lcarry_on
.Lnegated:

    // The limbs of U to shift, the limbs of the first row below the top three, and where rows start to shorten.
    add     x13, x3, x14
    sub     x13, x13, 1
    sub     count, x14, 3
    mov     q_cut, x0
    cbnz    x1, .Lplanned
    add     x13, x3, 2
    sub     x7, x3, 2
    cmp     count, x7
    csel    count, count, x7, lo
    add     q_cut, x0, count, lsl 3
    add     q_cut, q_cut, 8
.Lplanned:
    add     qp, x0, x3, lsl 3
    sub     qp, qp, 8
    add     up, sp, U_END
    shift_to_stack up, x2, x13, 0
    str     x9, [x10]

    ldp     um, u0, [up, -16]
    sub     up, up, 24
    sub     np, np, 24
    ldr     u1, [x2, -8]
    shifted_out u1, u1, back
    cbnz    u1, .Lmedium_estimate
    // The top quotient limb is 0 or 1, and waits for no reciprocal.
    cmp     u0, d_top
    cset    next, hi
    b.hs    .Lmedium_limb
    str     xzr, [qp]
    mov     u1, u0
    mov     u0, um
    ldr     um, [up]
.Lsettled:
    estimate_from_top
    advance .Lmedium_limb
    b       .Lmedium_done
.Lmedium_estimate:
    estimate_from_top

.Lmedium_limb:
    mov     q, next
    str     next, [qp]
    ldr     x6, [up]
    ldp     x7, x8, [np]
    ldr     x9, [np, 16]
    mul     x10, q, x7
    mul     x11, q, x8
    mul     x12, q, x9
    adds    x10, x6, x10
    adcs    x11, um, x11
    adcs    x12, u0, x12
    adc     u2, u1, xzr
    umulh   x7, q, x7
    umulh   x8, q, x8
    umulh   x9, q, x9
    mov     um, x10
    adds    u0, x11, x7
    adcs    u1, x12, x8
    adc     u2, u2, x9
    estimate_from_top
    inline_row addmul_1, up, np, count, q, carry
    sub     u2, u2, q
    adds    um, um, carry
    adcs    u0, u0, xzr
    adcs    u1, u1, xzr
    b.cs    .Lwrapped
    cmp     u1, d_top
    sbcs    xzr, u2, xzr                // borrows unless the remainder may have reached D
    b.cs    .Ltry_d
    advance .Lmedium_limb

.Lmedium_done:
    ldp     x0, x2, outputs
    cbz     x0, .Lmedium_leave
    stp     um, u0, [up, 8]
    str     u1, [up, 24]
    add     x1, up, 32
    sub     x1, x1, x2, lsl 3
    mov     x3, shift
    shift_down x0, x1, x2, x3
.Lmedium_leave:
    mov     x0, next
    epilogue 10, FRAME

    // Rare. The early estimate may be wrong. Subtract D, and undo that if the remainder was below D after all.
.Lwrapped:
    add     u2, u2, 1
.Ltry_d:
    cmn     xzr, xzr
    with_minus_d adcs
    adc     u2, u2, xzr
    cbz     u2, .Lundo_d
    add     q, q, 1
    str     q, [qp]
    b       .Lsettled
.Lundo_d:
    cmp     xzr, xzr
    with_minus_d sbcs
    b       .Lsettled

.Lcarry_on:
    cmp     x10, np
    b.eq    .Lnegated
    ldr     x9, [x10]
    adds    x9, x9, 1
    str     x9, [x10], 8
    b.cs    .Lcarry_on
    b       .Lnegated
    end_routine lw_div_medium
