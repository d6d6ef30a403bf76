// The reciprocal of two limbs, as a macro for the divisions that compute their own.

// SEEDS of kernels/src/division/reciprocal.rs: 256 quadwords of c1 below c0, and then 256 of c2 2^16.
.macro seed_table part
    .set    .Lk, 513
  .rept 256
    .set    .Lcube, .Lk * .Lk * .Lk
    .if \part == 0
      .long ((.Lk + 2) << 42) / .Lcube, ((.Lk * .Lk + .Lk + 1) << 41) / .Lcube
    .else
      .quad (1 << 43) / .Lcube * 65536
    .endif
    .set    .Lk, .Lk + 2
  .endr
.endm

    constants lw_seeds
    seed_table 0
    seed_table 1
    end_section

// <d1, d0> becomes its WideReciprocal, by the steps in kernels/src/division/reciprocal.rs, whose names the comments use.
// Clobbers rax, rdx and xmm0, and uses no floating-point arithmetic.
.macro wide_reciprocal d1, d0
    cmp     \d1, -1
    jne     .Lgeneral\@
    not     \d0
    xor     \d1, \d1
    jmp     .Lfound\@
.Lgeneral\@:
    // d0 is needed last. It waits in xmm0, which frees its register for the address of c2. c0 and c1 lie 2048 below.
    movq    xmm0, \d0
    rorx    rax, \d1, 39
    mov     rdx, \d1
    shr     rdx, 55                     // m, from 256 to 511
    lea     \d0, [rip + lw_seeds]
    lea     \d0, [\d0 + 8 * rdx]
    movzx   eax, ax
    imul    eax, eax
    rorx    rdx, \d1, 23
    mov     edx, edx                    // t
    shr     eax, 16
    imul    rax, [\d0]                  // c2 t^2
    add     rax, [\d0 - 2048]           // c0, with c1 as noise of under 2^-39
    movsxd  \d0, dword ptr [\d0 - 2048]
    imul    rdx, \d0
    sub     rax, rdx
    mov     rdx, rax                    // z
    mulx    \d0, \d0, \d1
    mov     rax, -3
    sub     rax, \d0
    movq    \d0, xmm0
    mulx    rdx, rdx, rax               // y
    shrd    \d0, \d1, 10
    shr     \d1, 10
    mulx    \d0, \d0, \d0
    imul    \d1, rdx
    mov     rax, -2
    sub     rax, \d1
    sub     rax, \d0                    // error
    mulx    \d1, \d0, rax
    shrd    \d0, \d1, 50
    shr     \d1, 50
    lea     \d1, [\d1 + 4 * rdx]
.Lfound\@:
.endm

// Stores <v1, v0>: the reciprocal at address `given`, or if that is null the one of <d1, d0>. Clobbers as above.
.macro find_reciprocal d1, d0, given, v1, v0
    mov     rax, \given
    test    rax, rax
    jz      .Lcompute\@
    mov     \d1, [rax]
    mov     \d0, [rax + 8]
    jmp     .Lkeep\@
.Lcompute\@:
    wide_reciprocal \d1, \d0
.Lkeep\@:
    mov     \v1, \d1
    mov     \v0, \d0
.endm

// lw_wide_reciprocal(d1, d0, out): the reciprocal alone, so that tests can check its bound.
    routine lw_wide_reciprocal
    mov     rcx, rdx
    wide_reciprocal rdi, rsi
    mov     [rcx], rdi
    mov     [rcx + 8], rsi
    epilogue
    end_routine lw_wide_reciprocal
