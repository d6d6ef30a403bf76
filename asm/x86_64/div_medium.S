// Division by 5 to 99 limbs in one call: reciprocal, normalisation, rows and the shift back. It needs AVX2.
//
//   lw_div_medium(q, r, u_end, qn, d_end, dn, reciprocal)
//
// q[qn], r[dn] = the qn + dn - 1 limbs below u_end divided by the dn limbs below d_end, whose top one is not zero.
// qn >= 3 and qn + dn <= 368. `reciprocal` is as for lw_div_small, and so is the estimate: right or one too small,
// with no correction between one quotient limb and the next. At these sizes that and the calls it saves are worth
// a sixth of the time of lw_schoolbook.
//
// With a null r it is the short division, for dn <= qn + 2. The row of quotient limb j then uses the top
// max(j + 2, 3) limbs of D, rounded up, and only qn + 2 limbs of U are read. The result is a guard limb g, and
// q B + g falls short of the true quotient by at most 2 qn + 2.
//
// A row adds q times B^dn - D. Its top three limbs go first, and the next estimate then overlaps the others. It
// misses only their carry, so it errs low. The careful path takes over if that carry passes through u1.

#define qp      rdi     // the quotient limb of this row
#define up      rsi     // BIAS bytes past the fourth limb from the top
#define np      rbx     // BIAS bytes past the third limb from the top of -D
#define entry   r12     // where the row starts in the unrolled steps
#define u2      r14     // the limb that a row cancels
#define u1      r15     // the top three limbs of the remainder never leave their registers
#define u0      rbp
#define um      r13
#define q       r8
#define next    r11
#define guard   r10
#define low     rax     // these three and the pointers are those of the steps in schoolbook.S
#define high    rcx
#define other   r9

#define BIAS    128
#define FRAME   3848
#define D_END   (FRAME-8)
#define U_END   (D_END-8*99)
#define d1      [rsp]
#define v1      [rsp+8]
#define v0      [rsp+16]
#define r_saved [rsp + 24]
#define q_first [rsp + 32]
#define q_cut   [rsp + 40]      // rows below this one are shortened
#define d_len   [rsp + 48]
#define reciprocal [rsp+FRAME+56]

// Shifts the `count` >= 5 limbs below `from` by the counts in ymm4 and ymm5 to below `to`, but for the lowest.
// If `flips` it also complements them. Clobbers `count`.
.macro shift_to_stack to, from, count, flips
    neg     \count
.Lvectors\@:
    funnel  ymm0, vpsllvq, vpsrlvq, \from+8*\count+8, \from+8*\count
  .if \flips
    vpxor   ymm0, ymm0, ymm3
  .endif
    vmovdqu [\to + 8 * \count + 8], ymm0
    add     \count, 4
    branch_room 6
    cmp     \count, -5
    jl      .Lvectors\@
    funnel  ymm0, vpsllvq, vpsrlvq, \from-32, \from-40
  .if \flips
    vpxor   ymm0, ymm0, ymm3
  .endif
    vmovdqu [\to - 32], ymm0
.endm

// next = the integer part of <u1, u0> (1 + v1/B + v0/B^2)/B. Clobbers rdx.
.macro low_estimate
    mov     rdx, u0
    mulx    guard, guard, v1
    mov     high, u1
    mov     rdx, u1
    add     guard, u0
    adc     high, 0
    mulx    low, low, v0
    add     guard, low
    adc     high, 0
    mulx    next, low, v1
    add     guard, low
    adc     next, high
.endm

.macro top_product limb, this, above
    mulx    high, low, [np - BIAS + 8 * \limb]
    adcx    \this, low
    adox    \above, high
.endm

// Moves to the next quotient limb, and jumps to `again` if there is one.
.macro advance again
    sub     up, 8
    sub     qp, 8
    branch_room 11
    cmp     qp, q_cut
    jae     \again
    branch_room 11
    cmp     qp, q_first
    je      \again                      // the last two rows are equally short
    lea     entry, [entry + 32]
    branch_room 6
    ja      \again
.endm

// Adds -D to the whole remainder, or takes it off again. CF is then the carry or borrow.
.macro with_minus_d operation
    lea     low, [rip + .Lmedium_row_end]
    mov     rcx, entry
    sub     rcx, low
    sar     rcx, 5
    clc
    jrcxz   .Ltop\@
.Llimbs\@:
    mov     low, [np + 8 * rcx - BIAS]
    \operation [up + 8 * rcx - BIAS], low
    inc     rcx
    jnz     .Llimbs\@
.Ltop\@:
    \operation um, [np - BIAS]
    \operation u0, [np - BIAS + 8]
    \operation u1, [np - BIAS + 16]
.endm

    routine lw_div_medium, 6, FRAME
    mov     r_saved, rsi
    mov     q_first, qp
    mov     d_len, r9
    mov     r12, rcx                    // qn
    mov     r14, rdx                    // u_end
    mov     u1, [r8 - 8]
    mov     u0, [r8 - 16]
    mov     um, [r8 - 24]
    bsr     rcx, u1
    xor     ecx, 63
    shld    u1, u0, cl
    shld    u0, um, cl
    mov     d1, u1
    find_reciprocal u1, u0, reciprocal, v1, v0
    broadcast_counts

    // -D is the complement of D, but for the lowest limb and, if that is zero, a carry.
    vpcmpeqd ymm3, ymm3, ymm3
    mov     rdx, r9
    shift_to_stack rsp+D_END, r8, rdx, 1
    mov     rdx, r9
    neg     rdx
    shlx    low, [r8 + 8 * rdx], rcx
    neg     low
    mov     [rsp + D_END + 8 * rdx], low
    jnc     .Lcarry_on
.Lnegated:

    // The limbs of U to shift, the limbs of the first row below the top three, and where rows start to shorten.
    lea     rdx, [r12 + r9 - 1]
    sub     r9, 3
    mov     low, qp
    test    rsi, rsi
    jnz     .Lplanned
    lea     rdx, [r12 + 2]
    lea     low, [r12 - 2]
    cmp     r9, low
    cmova   r9, low
    lea     low, [qp + 8 * r9 + 8]
.Lplanned:
    mov     q_cut, low
    lea     qp, [qp + 8 * r12 - 8]
    shl     r9, 5
    lea     entry, [rip + .Lmedium_row_end]
    sub     entry, r9
    mov     r9, rdx
    shift_to_stack rsp+U_END, r14, rdx, 0
    neg     r9
    shlx    low, [r14 + 8 * r9], rcx
    mov     [rsp + U_END + 8 * r9], low

    lea     np, [rsp + D_END - 24 + BIAS]
    lea     up, [rsp + U_END - 24 + BIAS]
    mov     low, [r14 - 8]
    xor     u1, u1
    shld    u1, low, cl
    mov     u0, [rsp + U_END - 8]
    mov     um, [rsp + U_END - 16]
    test    u1, u1
    jnz     .Lmedium_estimate
    // The top quotient limb is 0 or 1, and waits for no reciprocal.
    xor     next, next
    cmp     u0, d1
    seta    r11b
    jae     .Lmedium_limb
    mov     [qp], next
    mov     u1, u0
    mov     u0, um
    mov     um, [up - BIAS]
.Lsettled:
    low_estimate
    advance .Lmedium_limb
    jmp     .Lmedium_done
.Lmedium_estimate:
    low_estimate

    align_loop
.Lmedium_limb:
    mov     rdx, next
    mov     q, next
    mov     u2, u1
    mov     u1, u0
    mov     u0, um
    mov     um, [up - BIAS]
    xor     other, other
    top_product 0, um, u0
    top_product 1, u0, u1
    top_product 2, u1, u2
    adc     u2, 0
    low_estimate
    mov     rdx, q
    mov     [qp], q
    xor     high, high
    xor     guard, guard
    branch_room 4
    notrack jmp entry
    .p2align 5
.Lmedium_row:
  .irp below, 96, 88, 80, 72, 64, 56, 48, 40, 32, 24, 16, 8
    eight_steps \below
  .endr
    expect_size .Lmedium_row, 32*96
.Lmedium_row_end:
    adox    high, guard
    adc     um, high
    adc     u0, 0
    adc     u1, 0
    jc      .Lwrapped
    cmp     u1, d1
    sbb     u2, q                       // borrows unless the remainder may have reached D
    branch_room 6
    jnc     .Lmay_reach_d
    advance .Lmedium_limb

.Lmedium_done:
    mov     qp, r_saved
    test    qp, qp
    jz      .Lmedium_leave
    mov     [up - BIAS + 8], um
    mov     [up - BIAS + 16], u0
    mov     [up - BIAS + 24], u1
    mov     rdx, d_len
    lea     qp, [qp + 8 * rdx]
    neg     rdx
.Lunshift:
    funnel  ymm0, vpsrlvq, vpsllvq, up-BIAS+32+8*rdx, up-BIAS+40+8*rdx
    vmovdqu [qp + 8 * rdx], ymm0
    add     rdx, 4
    branch_room 6
    cmp     rdx, -5
    jl      .Lunshift
    funnel  ymm0, vpsrlvq, vpsllvq, up-BIAS-8, up-BIAS
    vmovdqu [qp - 40], ymm0
    vmovq   rcx, xmm4
    shrx    u1, u1, rcx
    mov     [qp - 8], u1
.Lmedium_leave:
    mov     rax, next
    vzeroupper
    epilogue 6, FRAME

    // Rare. The early estimate is void. Subtract D, and undo that if the remainder was below D after all.
.Lwrapped:
    adc     u2, 0
    sub     u2, q
    jmp     .Ltry_d
.Lmay_reach_d:
    cmp     u1, d1
    adc     u2, 0                       // the remainder's bit of weight B^dn
.Ltry_d:
    with_minus_d adc
    adc     u2, 0
    jz      .Lundo_d
    inc     qword ptr [qp]
    jmp     .Lsettled
.Lundo_d:
    with_minus_d sbb
    jmp     .Lsettled

.Lcarry_on:
    inc     rdx
    jz      .Lnegated
    add     qword ptr [rsp + D_END + 8 * rdx], 1
    jc      .Lcarry_on
    jmp     .Lnegated
    end_routine lw_div_medium
