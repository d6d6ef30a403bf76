// Euclid's algorithm on one limb, with no branch but the loop's.
//
// lw_euclid_by_division(x0, x1, u0, u1, floor, out), with x0, x1 >= floor >= 1, subtracts the smaller x from the larger
// until the two differ by less than floor, and each time adds the smaller one's u to the larger one's, modulo B.
// out[4] = x0, x1, u0, u1.
//
// If the remainder r is above b/2, the next quotient is 1, and its remainder b - r. Taking that in the same pass spares
// three divisions in ten.

// The remainders a >= b. Their cofactors are u and v.
#define ra    x6
#define rb    x7
#define u     x8
#define v     x9
#define floor x4
#define out   x5
// Odd while a is the second argument.
#define swaps x10
#define q     x11
#define r     x12
#define t     x13

    routine lw_euclid_by_division
    cmp     x0, x1
    csel    ra, x1, x0, lo
    csel    rb, x0, x1, lo
    csel    u, x3, x2, lo
    csel    v, x2, x3, lo
    cset    swaps, lo
    align_loop
.Leuclid_divide:
    udiv    q, ra, rb
    msub    r, q, rb, ra
    madd    q, q, v, u                  // the cofactor of r
    sub     t, rb, r
    cmp     r, rb, lsr 1
    csel    ra, r, rb, hi               // (a, b) = (r, b - r) if r > b/2, and (b, r) if not
    csel    rb, t, r, hi
    add     t, q, v
    csel    u, q, v, hi
    csel    v, t, q, hi
    cinc    swaps, swaps, ls
    cmp     rb, floor
    b.hs    .Leuclid_divide
    // The last subtraction went too far. If that was b - r, the one that left r may have too.
    add     rb, rb, ra
    sub     v, v, u
    add     r, ra, rb
    sub     t, u, v
    cmp     ra, floor
    csel    ra, r, ra, lo
    csel    u, t, u, lo
    tst     swaps, 1
    csel    x0, rb, ra, ne
    csel    x1, ra, rb, ne
    csel    x2, v, u, ne
    csel    x3, u, v, ne
    stp     x0, x1, [out]
    stp     x2, x3, [out, 16]
    epilogue
    end_routine lw_euclid_by_division
