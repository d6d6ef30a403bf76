// Shifts of n >= 5 limbs by 0 to 63 bits, four limbs at a time. The contracts are those in x86_64/shift.S.
//
// Each walks away from the limbs that it has written. The four at the far end may overlap the four before them,
// so they are computed first and stored last. A vector shift by 64 gives 0, so bits = 0 needs no branch.
// ld1 and st1 need only a limb's alignment, even where the system checks alignment strictly.

// The registers of both routines. The first four are the arguments.
#define rp      x0      // r
#define ap      x1      // a
#define n       x2
#define bits    x3
#define edge    x4      // the limb that has no neighbour to take bits from
// x5 walks r, and x6 is a temporary. v0 to v3 are four limbs and their neighbours, v4 and v5 the four at the far end,
// and v6 and v7 the counts.

// Prepares the counts for `funnel`, from the register `up`, which may be 64. Other files use both.
// Out: v6, which shifts a limb up by that many bits, and v7, which shifts the limb below it down to fill the gap.
// Clobbers x6.
.macro broadcast_counts up
    sub     x6, \up, 64
    dup     v6.2d, \up
    dup     v7.2d, x6
.endm

// The vectors `first` and `second` = the four limbs above the one at `address`, each shifted up and filled from
// below. Neoverse N1 shifts on one of its two vector ports, and in this order the first orr finds the other.
// In: v6 and v7. Clobbers x6, and v0 to v3.
.macro funnel first, second, address
    add     x6, \address, 8
    ld1     {v0.2d, v1.2d}, [x6]
    ld1     {v2.2d, v3.2d}, [\address]
    ushl    v0.2d, v0.2d, v6.2d
    ushl    v2.2d, v2.2d, v7.2d
    ushl    v1.2d, v1.2d, v6.2d
    ushl    v3.2d, v3.2d, v7.2d
    orr     \first\().16b, v0.16b, v2.16b
    orr     \second\().16b, v1.16b, v3.16b
.endm

    routine lw_shl
    broadcast_counts bits
    ldr     edge, [ap]
    lsl     edge, edge, bits
    funnel  v4, v5, ap
    add     ap, ap, n, lsl 3
    add     x5, rp, n, lsl 3
    subs    n, n, 5
    b.eq    .Lshl_done
    mov     x7, -32
    sub     x6, ap, 32
    sub     ap, ap, 40
    sub     x5, x5, 32
.Lshl:
    ld1     {v0.2d, v1.2d}, [x6], x7
    ld1     {v2.2d, v3.2d}, [ap], x7
    ushl    v0.2d, v0.2d, v6.2d
    ushl    v2.2d, v2.2d, v7.2d
    ushl    v1.2d, v1.2d, v6.2d
    ushl    v3.2d, v3.2d, v7.2d
    orr     v0.16b, v0.16b, v2.16b
    orr     v1.16b, v1.16b, v3.16b
    st1     {v0.2d, v1.2d}, [x5], x7
    subs    n, n, 4
    b.gt    .Lshl
.Lshl_done:
    str     edge, [rp], 8
    st1     {v4.2d, v5.2d}, [rp]
    epilogue
    end_routine lw_shl

// Writes the `count` >= 5 limbs at `from`, shifted down `by` some bits, to `to`. Those must be x0 to x3, in the order
// of the arguments. Clobbers x0 to x2, x4 to x6, and v0 to v7.
.macro shift_down to, from, count, by
    expect_register \to, rp
    expect_register \from, ap
    expect_register \count, n
    expect_register \by, bits
    mov     x5, 64
    sub     x5, x5, bits
    broadcast_counts x5
    add     x5, ap, n, lsl 3
    ldr     edge, [x5, -8]
    lsr     edge, edge, bits
    sub     x5, x5, 40
    funnel  v4, v5, x5
    add     x5, rp, n, lsl 3
    subs    n, n, 5
    b.eq    .Lshifted\@
.Lfour\@:
    funnel  v0, v1, ap
    st1     {v0.2d, v1.2d}, [rp], 32
    add     ap, ap, 32
    subs    n, n, 4
    b.gt    .Lfour\@
.Lshifted\@:
    str     edge, [x5, -8]
    sub     x5, x5, 40
    st1     {v4.2d, v5.2d}, [x5]
.endm

    routine lw_shr
    shift_down rp, ap, n, bits
    epilogue
    end_routine lw_shr
