// The reciprocal of two limbs, and other macros for the divisions that normalise their own operands.

// <high, low> becomes its WideReciprocal, by the steps in kernels/src/division/reciprocal.rs. Clobbers y and e.
//
// The divider is fast on every aarch64 core, so it stands in for the table. With x = (high >> 32) + 1, which is above
// 2^31, z = floor((2^64 - 1)/x) 2^31 fits a limb. Rounding x and the quotient makes it lack under 2^-30 of 2^127/high.
.macro wide_reciprocal high, low, y, e
    cmn     \high, 1
    b.ne    .Lgeneral\@
    mvn     \low, \low
    mov     \high, 0
    b       .Lfound\@
.Lgeneral\@:
    lsr     \y, \high, 32
    add     \y, \y, 1
    mov     \e, -1
    udiv    \y, \e, \y
    lsl     \y, \y, 31                  // z
    umulh   \e, \y, \high
    add     \e, \e, 2
    mvn     \e, \e
    umulh   \y, \y, \e
    extr    \low, \high, \low, 10
    lsr     \high, \high, 10
    umulh   \low, \low, \y
    mov     \e, -2
    msub    \e, \high, \y, \e
    sub     \e, \e, \low
    umulh   \high, \y, \e
    mul     \low, \y, \e
    lsl     \y, \y, 2
    extr    \low, \high, \low, 50
    add     \high, \y, \high, lsr 50
.Lfound\@:
.endm

// The same, unless `given` is the address of the answer. Clobbers it and e.
.macro find_reciprocal high, low, given, e
    cbz     \given, .Lcompute\@
    ldp     \high, \low, [\given]
    b       .Lkeep\@
.Lcompute\@:
    wide_reciprocal \high, \low, \given, \e
.Lkeep\@:
.endm

// out = the bits of `limb` that a shift up moves out. `back` is the complement of that shift, which may be 0.
.macro shifted_out out, limb, back
    lsr     \out, \limb, 1
    lsr     \out, \out, \back
.endm

// Shifts `count` >= 1 limbs up from `from` to `to`, and leaves what comes out in `out`. Clobbers the last three.
.macro shift_limbs to, from, count, shift, back, out, index, limb, sum
    mov     \out, 0
    mov     \index, 0
.Lshift\@:
    ldr     \limb, [\from, \index, lsl 3]
    lsl     \sum, \limb, \shift
    orr     \sum, \sum, \out
    shifted_out \out, \limb, \back
    str     \sum, [\to, \index, lsl 3]
    add     \index, \index, 1
    cmp     \index, \count
    b.ne    .Lshift\@
.endm

// digit = the integer part of <top, second> (1 + v1/B + v0/B^2)/B. Clobbers guard and half.
.macro low_estimate digit, top, second, inverse1, inverse0, guard, half
    umulh   \guard, \second, \inverse1
    adds    \guard, \guard, \second
    adc     \digit, \top, xzr
    umulh   \half, \top, \inverse0
    adds    \guard, \guard, \half
    adc     \digit, \digit, xzr
    mul     \half, \top, \inverse1
    cmn     \guard, \half
    umulh   \half, \top, \inverse1
    adc     \digit, \digit, \half
.endm

// lw_wide_reciprocal(d1, d0, out): the reciprocal alone, so that tests can check its bound.
    routine lw_wide_reciprocal
    wide_reciprocal x0, x1, x3, x4
    stp     x0, x1, [x2]
    epilogue
    end_routine lw_wide_reciprocal
