// The binary gcd of odd numbers: the smaller stays, and the larger becomes their difference without its low zero bits.
// Once both are below 64, the gcd is the byte at table + 33 ceil(a/2) + ceil(b/2).

#define b0    x0
#define b1    x1
#define a0    x2
#define a1    x3
#define table x4
// <d1, d0> = a - b, and then its magnitude
#define d0    x8
#define d1    x5
#define zeros x6
#define t     x7

// b0 = gcd(a0, b0). In: table. Clobbers a0, d0 and zeros.
// A difference has the low zeros of its magnitude, so they are counted while that is found.
.macro binary_limb
    align_loop
.Lstep\@:
    subs    d0, a0, b0
    b.eq    .Lfound\@
    rbit    zeros, d0
    clz     zeros, zeros
    cneg    d0, d0, lo
    csel    b0, a0, b0, lo
    lsr     a0, d0, zeros
    orr     d0, d0, b0
    cmp     d0, 64
    b.hs    .Lstep\@
    lsr     a0, a0, 1
    add     a0, a0, a0, lsl 5
    add     b0, table, b0, lsr 1
    add     b0, b0, a0
    ldrb    w0, [b0, 33 + 1]            // both are odd, and were rounded down
.Lfound\@:
.endm

// lw_gcd_odd_1(a, b, table): returns the gcd.
    routine lw_gcd_odd_1
    mov     table, x2
    mov     a0, x1
    binary_limb
    epilogue
    end_routine lw_gcd_odd_1

// lw_gcd_odd_2(b0, b1, a0, a1, table): returns the gcd's low limb in x0, and its high limb in x1.
    routine lw_gcd_odd_2
    align_loop
.Lgcd_2_step:
    subs    d0, a0, b0
    b.eq    .Lgcd_2_zero_limb
    sbcs    d1, a1, b1
    rbit    zeros, d0
    clz     zeros, zeros
    cneg    d0, d0, lo
    cinv    d1, d1, lo                  // negating a low limb that is not 0 carries nothing
    csel    b0, a0, b0, lo
    csel    b1, a1, b1, lo
    neg     t, zeros                    // zeros is not 0, as both were odd
    lsr     a0, d0, zeros
    lsr     a1, d1, zeros
    lsl     d1, d1, t
    orr     a0, a0, d1
    orr     t, a1, b1
    cbnz    t, .Lgcd_2_step
    binary_limb
.Lgcd_2_done:
    epilogue
.Lgcd_2_zero_limb:
    subs    d1, a1, b1
    b.eq    .Lgcd_2_done
    rbit    zeros, d1
    clz     zeros, zeros
    cneg    d1, d1, lo
    csel    b1, a1, b1, lo
    lsr     a0, d1, zeros
    mov     a1, 0
    b       .Lgcd_2_step
    end_routine lw_gcd_odd_2
