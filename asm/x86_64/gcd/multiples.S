// A 2-by-2 matrix of limbs times two numbers, in place and in one pass.
//
// Both routines take (a, b, n, w), with n >= 1 and w[4] = w00, w01, w10, w11. The two entries of a row sum to less than B,
// so that its two products and a carry fit two limbs.
//
//     lw_add_multiples        a[n], b[n] = w00 a + w01 b, w10 a + w11 b. Returns the carries in rax and rdx.
//     lw_subtract_multiples   a[n], b[n] = w00 a - w01 b, w11 b - w10 a, modulo B^n. w11 is not 0.
//
// The second is the first on the complement of b; kernels/src/gcd/portable.rs derives its first carries.

// The ends of the numbers, and an index that rises to 0.
#define a_end rdi
#define b_end rsi
#define index rcx
#define w00   r8
#define w01   r9
#define w10   r10
#define w11   r11
// Each row's carry alternates between its two registers.
#define even0 rax
#define even1 rbx
#define odd0  r12
#define odd1  r13
#define low   r14
#define high  r15

// One limb of both results, `offset` bytes from the index. The carries come in c0 and c1, and leave in h0 and h1.
// Clobbers c0, c1, rdx, low and high. A carry's chain is three additions long, which the four products hide.
.macro multiples_limb subtracts, offset, c0, c1, h0, h1
    mov     rdx, [a_end + 8 * index + \offset]
    mulx    \h0, low, w00
    add     \c0, low
    adc     \h0, 0
    mulx    \h1, low, w10
    add     \c1, low
    adc     \h1, 0
    mov     rdx, [b_end + 8 * index + \offset]
  .if \subtracts
    not     rdx
  .endif
    mulx    high, low, w01
    add     \c0, low
    adc     \h0, high
    mulx    high, low, w11
    add     \c1, low
    adc     \h1, high
  .if \subtracts
    not     \c1
  .endif
    mov     [a_end + 8 * index + \offset], \c0
    mov     [b_end + 8 * index + \offset], \c1
.endm

// A whole routine. An odd length enters the loop at its second limb.
.macro multiples name, subtracts
    routine \name, 5
    mov     w00, [rcx]
    mov     w01, [rcx + 8]
    mov     w10, [rcx + 16]
    mov     w11, [rcx + 24]
    lea     a_end, [a_end + 8 * rdx]
    lea     b_end, [b_end + 8 * rdx]
  .if \subtracts
    mov     even0, w01
    lea     even1, [w11 - 1]
  .else
    xor     even0, even0
    xor     even1, even1
  .endif
    mov     odd0, even0
    mov     odd1, even1
    mov     index, rdx
    neg     index
    btr     index, 0
    jc      .Lsecond\@
    align_loop
.Lfirst\@:
    multiples_limb \subtracts, 0, even0, even1, odd0, odd1
.Lsecond\@:
    multiples_limb \subtracts, 8, odd0, odd1, even0, even1
    add     index, 2
    jnz     .Lfirst\@
    mov     rdx, even1
    epilogue 5
    end_routine \name
.endm

    multiples lw_add_multiples, 0
    multiples lw_subtract_multiples, 1
