// Shifts of n >= 5 limbs by 0 to 63 bits. These two need AVX2. r may be a.
//
//   lw_shl(r, a, n, bits)    r = (a << bits) mod B^n
//   lw_shr(r, a, n, bits)    r = a >> bits
//
// Each walks away from the limbs that it has written. The vector at the far end may overlap the one before
// it, so it is computed first and stored last. A vector shift by 64 gives 0, so bits = 0 needs no branch.
//
// A long shift aligns its stores: its second vector overlaps the first by 0 to 3 limbs, and is read before either is
// stored. Its loop is a copy that lies within one line of the cache, without which the alignment gains nothing on Zen 3.

#define ALIGNED_FROM 24

// The registers of both routines. The first four are the arguments.
#define rp      rdi     // r
#define ap      rsi     // a
#define n       rdx     // and then the loop's index
#define bits    rcx
#define edge    rax     // the limb that has no neighbour to take bits from
#define forward ymm4    // bits, in each lane
#define back    ymm5    // 64 - bits
#define last    ymm2    // the vector at the far end
#define first   ymm3    // the first vector of a long shift
#define start   r8      // its place in r

// Prepares the counts for `funnel`. Other files use both.
// In: rcx, the bits to shift by. Out: ymm4 and ymm5. Clobbers rax.
.macro broadcast_counts
    vmovq   xmm4, bits
    mov     eax, 64
    sub     eax, ecx
    vmovq   xmm5, rax
    vpbroadcastq forward, xmm4
    vpbroadcastq back, xmm5
.endm

// result = the four limbs at address `own`, moved by the instruction `shift`, and filled from the four at `neighbour`
// by the opposite instruction `fill`.
// In: ymm4 and ymm5. Clobbers ymm0 and ymm1, and leaves the flags alone.
.macro funnel result, shift, fill, own, neighbour
    vmovdqu ymm0, [\own]
    vmovdqu ymm1, [\neighbour]
    \shift  ymm0, ymm0, forward
    \fill   ymm1, ymm1, back
    vpor    \result, ymm0, ymm1
.endm

    routine lw_shl
    broadcast_counts
    shlx    edge, [ap], bits
    funnel  last, vpsllvq, vpsrlvq, ap+8, ap
    sub     n, 5
    jz      .Lshl_done
    cmp     n, ALIGNED_FROM - 5
    jae     .Lshl_align
.Lshl:
    funnel  ymm0, vpsllvq, vpsrlvq, ap+8*n+8, ap+8*n
    vmovdqu [rp + 8 * n + 8], ymm0
    sub     n, 4
    ja      .Lshl
.Lshl_done:
    vmovdqu [rp + 8], last
    mov     [rp], edge
    vzeroupper
    epilogue
.Lshl_align:
    funnel  first, vpsllvq, vpsrlvq, ap+8*n+8, ap+8*n
    lea     start, [rp + 8 * n + 8]
    mov     rcx, start
    neg     ecx
    shr     ecx, 3
    and     ecx, 3
    lea     n, [n + rcx - 4]
    funnel  ymm0, vpsllvq, vpsrlvq, ap+8*n+8, ap+8*n
    vmovdqu [start], first
    jmp     .Lshl_store
    .p2align 6
.Lshl_long:
    funnel  ymm0, vpsllvq, vpsrlvq, ap+8*n+8, ap+8*n
.Lshl_store:
    vmovdqu [rp + 8 * n + 8], ymm0
    sub     n, 4
    ja      .Lshl_long
    jmp     .Lshl_done
    end_routine lw_shl

    routine lw_shr
    broadcast_counts
    lea     ap, [ap + 8 * n - 40]
    lea     rp, [rp + 8 * n - 40]
    shrx    edge, [ap + 32], bits
    funnel  last, vpsrlvq, vpsllvq, ap, ap+8
    neg     n
    add     n, 5
    jz      .Lshr_done
    cmp     n, 5 - ALIGNED_FROM
    jle     .Lshr_align
.Lshr:
    funnel  ymm0, vpsrlvq, vpsllvq, ap+8*n, ap+8*n+8
    vmovdqu [rp + 8 * n], ymm0
    add     n, 4
    jnc     .Lshr
.Lshr_done:
    vmovdqu [rp], last
    mov     [rp + 32], edge
    vzeroupper
    epilogue
.Lshr_align:
    funnel  first, vpsrlvq, vpsllvq, ap+8*n, ap+8*n+8
    lea     start, [rp + 8 * n]
    mov     rcx, start
    shr     ecx, 3
    and     ecx, 3
    sub     n, rcx
    add     n, 4
    funnel  ymm0, vpsrlvq, vpsllvq, ap+8*n, ap+8*n+8
    vmovdqu [start], first
    jmp     .Lshr_store
    .p2align 6
.Lshr_long:
    funnel  ymm0, vpsrlvq, vpsllvq, ap+8*n, ap+8*n+8
.Lshr_store:
    vmovdqu [rp + 8 * n], ymm0
    add     n, 4
    jnc     .Lshr_long
    jmp     .Lshr_done
    end_routine lw_shr
