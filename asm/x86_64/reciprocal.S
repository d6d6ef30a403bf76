// The reciprocal of two limbs, as a macro for the divisions that compute their own.

// <d1, d0> becomes its WideReciprocal, by the steps in kernels/src/reciprocal.rs. Clobbers rax and rdx.
.macro wide_reciprocal d1, d0
    cmp     \d1, -1
    jne     .Lgeneral\@
    not     \d0
    xor     \d1, \d1
    jmp     .Lfound\@
.Lgeneral\@:
    mov     rdx, \d1
    shr     rdx, 11                     // as a double, 2^-1021 x
    movq    xmm0, rdx
    mov     rax, 2 << 52                // 2^-1021
    movq    xmm1, rax
    divsd   xmm1, xmm0
    movq    rdx, xmm1
    mov     rax, (1022 << 52) + 4
    sub     rdx, rax                    // y
    shrd    \d0, \d1, 4
    shr     \d1, 4
    mulx    \d0, \d0, \d0
    imul    \d1, rdx
    mov     rax, -2
    sub     rax, \d1
    sub     rax, \d0                    // e
    mulx    \d1, \d0, rax
    shl     rdx, 12
    shrd    \d0, \d1, 36
    shr     \d1, 36
    add     \d1, rdx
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

// lw_wide_reciprocal(d1, d0, out): the reciprocal alone, so that tests can hold it against the Rust one.
    routine lw_wide_reciprocal
    mov     rcx, rdx
    wide_reciprocal rdi, rsi
    mov     [rcx], rdi
    mov     [rcx + 8], rsi
    epilogue
    end_routine lw_wide_reciprocal
