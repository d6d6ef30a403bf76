// A 2-by-2 matrix of limbs times two numbers, in place and in one pass.
//
// Both routines take (a, b, n, w), with n >= 1 and w[4] = w00, w01, w10, w11. The two entries of a row sum to less than B,
// so that its two products and a carry fit two limbs.
//
//     lw_add_multiples        a[n], b[n] = w00 a + w01 b, w10 a + w11 b. Returns the carries in rax and rdx.
//     lw_subtract_multiples   a[n], b[n] = w00 a - w01 b, w11 b - w10 a, modulo B^n. w11 is not 0.
//
// The second is the first on the complement of b; kernels/src/gcd/portable.rs derives its first carries.

// The current block of four limbs in each number, and the limbs from its start to the end.
#define a_next rdi
#define b_next rsi
#define count  rcx
#define w00    r8
#define w01    r9
#define w10    r10
#define w11    r11
// Each row's carry alternates between two registers. One more bit of it is in CF for row 0, and in OF for row 1.
#define even0  rax
#define even1  rbx
#define odd0   r12
#define odd1   r13
#define low    r14
#define high   r15

// One limb of both results, `offset` bytes into the block. The carries come in c0 and c1, and leave in h0 and h1.
// Clobbers c0, c1, rdx, low and high.
//
// A row is one chain with three additions a limb. The sum of its high halves takes the first low half's carry, and
// cannot carry itself. The second low half's carry goes on to the next limb.
.macro multiples_limb subtracts, offset, c0, c1, h0, h1
    mov     rdx, [a_next + \offset]
    mulx    \h0, low, w00
    adcx    \c0, low
    mulx    \h1, low, w10
    adox    \c1, low
    mov     rdx, [b_next + \offset]
  .if \subtracts
    not     rdx
  .endif
    mulx    high, low, w01
    adcx    \h0, high
    adcx    \c0, low
    mulx    high, low, w11
    adox    \h1, high
    adox    \c1, low
  .if \subtracts
    not     \c1
  .endif
    mov     [a_next + \offset], \c0
    mov     [b_next + \offset], \c1
.endm

// A whole routine. The first block starts before the numbers, and is entered at the limb where they begin.
.macro multiples name, subtracts
    routine \name, 5
    mov     w00, [rcx]
    mov     w01, [rcx + 8]
    mov     w10, [rcx + 16]
    mov     w11, [rcx + 24]
  .if \subtracts
    mov     even0, w01
    lea     even1, [w11 - 1]
  .else
    xor     even0, even0
    xor     even1, even1
  .endif
    mov     odd0, even0
    mov     odd1, even1
    lea     count, [rdx + 3]
    and     count, -4
    sub     rdx, count                  // minus the limbs that are skipped
    lea     a_next, [a_next + 8 * rdx]
    lea     b_next, [b_next + 8 * rdx]
    test    dl, 1                       // each test also clears CF and OF
    jnz     .Lodd\@
    test    dl, 2
    jz      .Llimb0\@
    jmp     .Llimb2\@
.Lodd\@:
    test    dl, 2
    jnz     .Llimb1\@
    jmp     .Llimb3\@
    align_loop
.Llimb0\@:
    multiples_limb \subtracts, 0, even0, even1, odd0, odd1
.Llimb1\@:
    multiples_limb \subtracts, 8, odd0, odd1, even0, even1
.Llimb2\@:
    multiples_limb \subtracts, 16, even0, even1, odd0, odd1
.Llimb3\@:
    multiples_limb \subtracts, 24, odd0, odd1, even0, even1
    lea     a_next, [a_next + 32]
    lea     b_next, [b_next + 32]
    lea     count, [count - 4]
    jrcxz   .Ldone\@
    jmp     .Llimb0\@
.Ldone\@:
  .if \subtracts == 0
    adcx    even0, count
    adox    even1, count
    mov     rdx, even1
  .endif
    epilogue 5
    end_routine \name
.endm

    multiples lw_add_multiples, 0
    multiples lw_subtract_multiples, 1
