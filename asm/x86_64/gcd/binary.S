// The binary gcd of odd numbers: the smaller stays, and the larger becomes their difference without its low zero bits.
// Once both are below 64, the gcd is the byte at table + 33 ceil(a/2) + ceil(b/2).
// tzcnt of zero only ever shifts a zero, so it is right even where it decodes as bsf.

#define a0    rdi
#define a1    rsi
#define b0    rax
#define b1    rcx
#define table r8
// <t1, t0> = a - b, and <d1, d0> = |a - b|
#define t0    r9
#define t1    r10
#define d0    r11
#define d1    rbx
#define zeros rdx

// One step on a0 and b0, which leaves the unshifted difference in `d`. Clobbers t0 and zeros.
// Both differences are formed at once, so that counting zeros and choosing the positive one run side by side.
// Steps beyond the end do no harm: (g, g) becomes (0, g), and then (g, 0) for good.
.macro binary_step d
    mov     t0, a0
    sub     t0, b0
    tzcnt   zeros, t0
    mov     \d, b0
    sub     \d, a0
    cmovb   \d, t0
    cmovae  b0, a0
    shrx    a0, \d, zeros
.endm

// b0 = gcd(a0, b0). In: table. Clobbers a0, t0, t1, d0 and zeros.
// The loop's exit cannot be predicted. So it tests the numbers of five steps before, and the processor recovers while
// those steps still run. They nearly always take 11 bits down to 6.
.macro binary_limb
    .p2align 5
.Lsteps\@:
    test    b0, b0
    jz      .Lzero\@
    binary_step t1
    or      t1, b0
  .rept 5
    binary_step d0
  .endr
    cmp     t1, 1 << 11
    jae     .Lsteps\@
    mov     t1, a0
    or      t1, b0
    cmp     t1, 64
    jae     .Lsteps\@
    inc     a0
    inc     b0
    shr     a0, 1
    shr     b0, 1
    imul    a0, a0, 33
    add     b0, table
    movzx   edi, byte ptr [b0 + a0]
.Lzero\@:
    mov     b0, a0
.endm

// lw_gcd_odd_1(a, b, table): returns the gcd.
    routine lw_gcd_odd_1
    mov     b0, rsi
    mov     table, rdx
    binary_limb
    epilogue
    end_routine lw_gcd_odd_1

// <d1, d0> = |a - b| and b = min(a, b), where the low limbs differ. In: d0 = b0 - a0. Clobbers t0 and t1.
.macro distance_and_least
    mov     t0, a0
    mov     t1, a1
    sub     t0, b0
    sbb     t1, b1
    mov     d1, t1
    not     d1                          // negating a low limb that is not 0 carries nothing
    cmovae  d1, t1
    cmovae  d0, t0
    cmovb   b0, a0
    cmovb   b1, a1
.endm

// lw_gcd_odd_2(a0, a1, b0, b1, table): returns the gcd's low limb in rax, and its high limb in rdx.
    routine lw_gcd_odd_2, 1
    mov     b0, rdx
    .p2align 5
.Lgcd_2_steps:
  .rept 2
    mov     d0, b0
    sub     d0, a0
    jz      .Lgcd_2_zero_limb
    tzcnt   zeros, d0
    distance_and_least
    shrx    a0, d0, zeros
    shrx    a1, d1, zeros
    neg     zeros
    shlx    d1, d1, zeros               // zeros is not 0, as both were odd
    or      a0, d1
  .endr
    mov     t0, a1
    or      t0, b1
    jnz     .Lgcd_2_steps
    binary_limb
.Lgcd_2_done:
    mov     rdx, b1
    epilogue 1
.Lgcd_2_zero_limb:
    mov     d1, b1
    sub     d1, a1
    jz      .Lgcd_2_done
    tzcnt   zeros, d1
    mov     t1, a1
    sub     t1, b1
    cmovae  d1, t1
    cmovb   b1, a1
    shrx    a0, d1, zeros
    xor     a1, a1
    jmp     .Lgcd_2_steps
    end_routine lw_gcd_odd_2
