// Division by N = 2 to 8 limbs, with the divisor and the whole remainder in registers. The contract is that in
// x86_64/div_small.S.

#define qp      x0
#define rp      x1
#define up      x2      // the shifted dividend, whose limbs wait in q until the quotient replaces them
#define i       x3
#define dp      x4
#define guard   x4
#define given   x5
#define half    x5
#define inverse1 x6
#define inverse0 x7
#define shift   x8
#define digit   x9
#define back    x9      // the complement of the shift, before and after the loop
#define spare   x10
// y0 to yN: the remainder, and the limb brought down. They interleave with the divisor, so that N limbs need
// 2 (N - 3) saved registers.
#define y0      x11
#define y1      x12
#define y2      x14
#define y3      x16
#define y4      x19
#define y5      x21
#define y6      x23
#define y7      x25
#define y8      x27

// Calls `step j, yj, the register above, dj, n` for each limb, upwards.
.macro limb step, j, this, next, d, n
  .if \j < \n
    \step   \j, \this, \next, \d, \n
  .endif
.endm

.macro upwards step, n
    limb    \step, 0, y0, y1, x13, \n
    limb    \step, 1, y1, y2, x15, \n
    limb    \step, 2, y2, y3, x17, \n
    limb    \step, 3, y3, y4, x20, \n
    limb    \step, 4, y4, y5, x22, \n
    limb    \step, 5, y5, y6, x24, \n
    limb    \step, 6, y6, y7, x26, \n
    limb    \step, 7, y7, y8, x28, \n
.endm

// `spare` brings the bits from the limb below.
.macro load_divisor_limb j, this, next, d, n
    ldr     \this, [dp, 8 * \j]
    lsl     \d, \this, shift
  .if \j > 0
    orr     \d, \d, spare
  .endif
  .if \j + 1 < \n
    shifted_out spare, \this, back
  .endif
.endm

// yj arrives with the bits from the limb below.
.macro load_dividend_limb j, this, next, d, n
  .if \j + 1 < \n
    ldr     spare, [up, 8 * \j]
    shifted_out \next, spare, back
    lsl     spare, spare, shift
    orr     \this, \this, spare
  .endif
.endm

// The limbs pass upwards through `spare` and `guard` in turn, so that the window moves without waiting.
.macro subtract_low j, this, next, d, n
    mul     half, digit, \d
  .if \j == 0
    mov     guard, \this
    subs    \this, spare, half
  .elseif \j % 2
    mov     spare, \this
    sbcs    \this, guard, half
  .else
    mov     guard, \this
    sbcs    \this, spare, half
  .endif
  .if (\j + 1 == \n) && (\j % 2)
    sbc     \next, spare, xzr
  .elseif \j + 1 == \n
    sbc     \next, guard, xzr
  .endif
.endm

.macro subtract_high j, this, next, d, n
    umulh   half, digit, \d
  .if \j == 0
    subs    \next, \next, half
  .else
    sbcs    \next, \next, half
  .endif
.endm

.macro subtract_d j, this, next, d, n
    sbcs    \this, \this, \d
.endm

.macro add_d j, this, next, d, n
    adcs    \this, \this, \d
.endm

.macro store_unshifted j, this, next, d, n
    lsr     \this, \this, shift
  .if \j + 1 < \n
    lsl     spare, \next, 1
    lsl     spare, spare, back
    orr     \this, \this, spare
  .endif
    str     \this, [rp, 8 * \j]
.endm

// `over`, `top` and `second` are yN and the two registers below it.
.macro div_small n, over, top, second, d_top, d_second
    routine lw_div_small_\n, (2*\n-6)
    ldr     shift, [dp, 8 * \n - 8]
    clz     shift, shift
    mvn     back, shift
    upwards load_divisor_limb, \n
    mov     inverse1, \d_top
    mov     inverse0, \d_second
    find_reciprocal inverse1, inverse0, given, spare
    shift_limbs qp, up, i, shift, back, y0, guard, half, spare
    add     up, up, i, lsl 3
    upwards load_dividend_limb, \n
    cbnz    \top, .Lestimate\n
    // The top quotient limb is 0 or 1, and waits for no reciprocal.
    cmp     \second, \d_top
    cset    digit, hi
    b       .Lrow\n

    align_loop
.Lestimate\n:
    low_estimate digit, \top, \second, inverse1, inverse0, guard, half
.Lrow\n:
    sub     i, i, 1
    ldr     spare, [qp, i, lsl 3]
    upwards subtract_low, \n
    upwards subtract_high, \n
    cmp     \top, \d_top
    sbcs    xzr, \over, xzr             // borrows unless the remainder may have reached D
    b.cs    .Lcheck\n
.Lstore\n:
    str     digit, [qp, i, lsl 3]
    cbnz    i, .Lestimate\n
    mvn     back, shift
    upwards store_unshifted, \n
    epilogue (2*\n-6)

    // Rare: subtract D, and undo that if the remainder was below D after all. The flag is set.
.Lcheck\n:
    upwards subtract_d, \n
    sbcs    xzr, \over, xzr
    adc     digit, digit, xzr
    b.cs    .Lstore\n
    upwards add_d, \n
    b       .Lstore\n
    end_routine lw_div_small_\n
.endm

    div_small 2, y2, y1, y0, x15, x13
    div_small 3, y3, y2, y1, x17, x15
    div_small 4, y4, y3, y2, x20, x17
    div_small 5, y5, y4, y3, x22, x20
    div_small 6, y6, y5, y4, x24, x22
    div_small 7, y7, y6, y5, x26, x24
    div_small 8, y8, y7, y6, x28, x26
