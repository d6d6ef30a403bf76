// A 2-by-2 matrix of limbs times two numbers, in place and in one pass.
//
// Both routines take (a, b, n, w), with n >= 1 and w[4] = w00, w01, w10, w11. The two entries of a row sum to less than B,
// so that its two products and a carry fit two limbs.
//
//     lw_add_multiples        a[n], b[n] = w00 a + w01 b, w10 a + w11 b. Returns the carries in x0 and x1.
//     lw_subtract_multiples   a[n], b[n] = w00 a - w01 b, w11 b - w10 a, modulo B^n. w11 is not 0.
//
// The second is the first on the complement of b; kernels/src/gcd/portable.rs derives its first carries.

#define a_next x0
#define b_next x1
#define count  x2
// The entries of w. Names such as w10 are registers here.
#define m00    x4
#define m01    x5
#define m10    x6
#define m11    x7
#define carry0 x8
#define carry1 x9
#define a_limb x10
#define b_limb x11
// The halves of a row's two products.
#define low    x12
#define high   x13
#define low2   x14
#define high2  x15

// <carry, low> = first a_limb + second b_limb + carry. Clobbers high, low2 and high2.
// The carry is added last, so that its chain is two additions long.
.macro multiples_row first, second, carry
    mul     low, \first, a_limb
    umulh   high, \first, a_limb
    mul     low2, \second, b_limb
    umulh   high2, \second, b_limb
    adds    low, low, low2
    adc     high, high, high2
    adds    low, low, \carry
    adc     \carry, high, xzr
.endm

// A whole routine. The multiplier bounds the loop, so it is not unrolled.
.macro multiples name, subtracts
    routine \name
    ldp     m00, m01, [x3]
    ldp     m10, m11, [x3, 16]
  .if \subtracts
    mov     carry0, m01
    sub     carry1, m11, 1
  .else
    mov     carry0, 0
    mov     carry1, 0
  .endif
    align_loop
.Llimb\@:
    ldr     a_limb, [a_next]
    ldr     b_limb, [b_next]
  .if \subtracts
    mvn     b_limb, b_limb
  .endif
    multiples_row m00, m01, carry0
    str     low, [a_next], 8
    multiples_row m10, m11, carry1
  .if \subtracts
    mvn     low, low
  .endif
    str     low, [b_next], 8
    subs    count, count, 1
    b.ne    .Llimb\@
    mov     x0, carry0
    mov     x1, carry1
    epilogue
    end_routine \name
.endm

    multiples lw_add_multiples, 0
    multiples lw_subtract_multiples, 1
