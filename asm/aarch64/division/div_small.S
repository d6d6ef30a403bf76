// Division by N = 2 to 8 limbs, with the divisor and the whole remainder in registers. The contract and the estimate
// are those of x86_64/div_small.S, which derives the bound in four steps:
//
// X < B D is the remainder with one more limb. low_estimate gives G with 0 <= B X/D - G < 2^29 + 5, so its high limb
// q is floor(X/D), or rarely one less. The row here subtracts q D directly, and leaves 0 <= X - q D < 2 D. That is
// below D if its limb of weight B^N is zero and the next is below D's top limb. Only otherwise does a rare branch try
// one more subtraction.

// The registers. The first six are the arguments, two of which take other roles once they have been read.
#define qp      x0      // q
#define rp      x1      // r
#define up      x2      // u. Its shifted limbs wait in q until the quotient replaces them
#define i       x3      // qn, and then the index of the quotient limb, which falls
#define dp      x4      // d
#define guard   x4      // the estimate's guard limb, and a temporary
#define given   x5      // reciprocal
#define half    x5      // a half of a product
#define inverse1 x6     // <inverse1, inverse0>: the reciprocal
#define inverse0 x7
#define shift   x8      // the bits by which d was normalised
#define digit   x9      // the quotient limb
#define back    x9      // the complement of the shift, before and after the loop
#define spare   x10     // the dividend's next limb, and a temporary
// y0 to y(N-1) are the remainder, and yN the limb above it after a row. The limbs of D are between them, in the
// registers that `upwards` lists, so that N limbs need 2 (N - 3) saved registers.
#define y0      x11
#define y1      x12
#define y2      x14
#define y3      x16
#define y4      x19
#define y5      x21
#define y6      x23
#define y7      x25
#define y8      x27

// Calls `step` if a remainder of `n` limbs has a limb `j`.
.macro step_if_limb step, j, this, next, d, n
  .if \j < \n
    \step   \j, \this, \next, \d, \n
  .endif
.endm

// Calls `step j, yj, y(j+1), limb j of D, n` for each limb, from the lowest. The macros below that take `j, this,
// next, d, n` are such steps.
.macro upwards step, n
    step_if_limb \step, 0, y0, y1, x13, \n
    step_if_limb \step, 1, y1, y2, x15, \n
    step_if_limb \step, 2, y2, y3, x17, \n
    step_if_limb \step, 3, y3, y4, x20, \n
    step_if_limb \step, 4, y4, y5, x22, \n
    step_if_limb \step, 5, y5, y6, x24, \n
    step_if_limb \step, 6, y6, y7, x26, \n
    step_if_limb \step, 7, y7, y8, x28, \n
.endm

// Loads and normalises D. `spare` brings the bits from the limb below. In: dp, shift, back. Out: D. Clobbers spare
// and the y.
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

// Loads and shifts the dividend's top N - 1 limbs, as the first remainder.
// In: their address in up, shift, back, and in y0 the bits from the limb below. Out: y0 to y(N-1). Clobbers spare.
.macro load_dividend_limb j, this, next, d, n
  .if \j + 1 < \n
    ldr     spare, [up, 8 * \j]
    shifted_out \next, spare, back
    lsl     spare, spare, shift
    orr     \this, \this, spare
  .endif
.endm

// The row's first chain: subtracts the low halves of digit D from X, which is the remainder above the limb in spare.
// The limbs pass upwards through spare and guard in turn, so that they change registers without waiting.
// In: digit, D, spare, the remainder. Out: y0 to yN. Clobbers half, spare and guard.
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

// The row's second chain: subtracts the high halves. In: digit, D. In and out: y1 to yN. Clobbers half.
.macro subtract_high j, this, next, d, n
    umulh   half, digit, \d
  .if \j == 0
    subs    \next, \next, half
  .else
    sbcs    \next, \next, half
  .endif
.endm

// Subtracts D from the remainder, from and into the flag.
.macro subtract_d j, this, next, d, n
    sbcs    \this, \this, \d
.endm

// Adds D to the remainder, from and into the flag.
.macro add_d j, this, next, d, n
    adcs    \this, \this, \d
.endm

// Stores the remainder, shifted back down. In: rp, shift, back. Clobbers spare and the remainder.
.macro store_unshifted j, this, next, d, n
    lsr     \this, \this, shift
  .if \j + 1 < \n
    lsl     spare, \next, 1
    lsl     spare, spare, back
    orr     \this, \this, spare
  .endif
    str     \this, [rp, 8 * \j]
.endm

// Defines lw_div_small_N. `over`, `top` and `second` are yN and the two registers below it. `d_top` and `d_second`
// are the top two of D.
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

// div_small, if `n` is in SMALL_LENGTHS.
.macro div_small_if_listed n, registers:vararg
  .irp length, SMALL_LENGTHS
    expect  "(\length >= 2) && (\length <= 8)"
    .if \length == \n
      div_small \n, \registers
    .endif
  .endr
.endm

    div_small_if_listed 2, y2, y1, y0, x15, x13
    div_small_if_listed 3, y3, y2, y1, x17, x15
    div_small_if_listed 4, y4, y3, y2, x20, x17
    div_small_if_listed 5, y5, y4, y3, x22, x20
    div_small_if_listed 6, y6, y5, y4, x24, x22
    div_small_if_listed 7, y7, y6, y5, x26, x24
    div_small_if_listed 8, y8, y7, y6, x28, x26
