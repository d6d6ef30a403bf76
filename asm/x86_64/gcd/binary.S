// The binary gcd of odd numbers: the smaller stays, and the larger becomes their difference without its low zero bits.
// No operand of tzcnt is zero, so it is right even where it decodes as bsf.

#define a0    rdi
#define a1    rsi
#define b0    rax
#define b1    rcx
// <t1, t0> = a - b, and <d1, d0> = |a - b|
#define t0    r8
#define t1    r9
#define d0    r10
#define d1    r11
#define zeros rdx

// b0 = gcd(a0, b0). Clobbers a0, t0, d0 and zeros.
// Both differences are formed at once, so that counting zeros and choosing the positive one run side by side.
.macro binary_limb
    mov     t0, a0
    sub     t0, b0
    jz      .Lequal\@
    .p2align 5
.Lstep\@:
    tzcnt   zeros, t0
    mov     d0, b0
    sub     d0, a0
    cmovb   d0, t0
    cmovae  b0, a0
    shrx    t0, d0, zeros
    mov     a0, t0
    sub     t0, b0
    jnz     .Lstep\@
.Lequal\@:
.endm

// lw_gcd_odd_1(a, b): returns the gcd.
    routine lw_gcd_odd_1
    mov     b0, rsi
    binary_limb
    epilogue
    end_routine lw_gcd_odd_1

// <d1, d0> = |a - b| and b = min(a, b). In: t0 and t1.
.macro distance_and_least
    mov     d0, b0
    mov     d1, b1
    sub     d0, a0
    sbb     d1, a1
    cmovb   d0, t0
    cmovb   d1, t1
    cmovae  b0, a0
    cmovae  b1, a1
.endm

// lw_gcd_odd_2(a0, a1, b0, b1): returns the gcd's low limb in rax, and its high limb in rdx.
    routine lw_gcd_odd_2
    mov     b0, rdx
    align_loop
.Lgcd_2_step:
    mov     t0, a0
    mov     t1, a1
    sub     t0, b0
    jz      .Lgcd_2_zero_limb
    sbb     t1, b1
    tzcnt   zeros, t0
    distance_and_least
    shrx    a0, d0, zeros
    shrx    a1, d1, zeros
    neg     zeros
    shlx    d1, d1, zeros               // zeros is not 0, as both were odd
    or      a0, d1
    mov     t0, a1
    or      t0, b1
    jnz     .Lgcd_2_step
    binary_limb
.Lgcd_2_done:
    mov     rdx, b1
    epilogue
.Lgcd_2_zero_limb:
    sub     t1, b1
    jz      .Lgcd_2_done
    tzcnt   zeros, t1
    distance_and_least
    shrx    a0, d1, zeros
    xor     a1, a1
    jmp     .Lgcd_2_step
    end_routine lw_gcd_odd_2
