// Division by 5 to MEDIUM_DIVISOR_LIMBS limbs in one call: reciprocal, normalisation, rows and the shift back, with
// both operands on the stack. It needs AVX2.
//
//   lw_div_medium(q, r, u_end, qn, d_end, dn, reciprocal)
//
// q[qn], r[dn] = the qn + dn - 1 limbs below u_end divided by the dn limbs below d_end, whose top one is not zero.
// r may be the start of the dividend.
// qn >= 3 and qn + dn <= MEDIUM_TOTAL_LIMBS. `reciprocal` is as for lw_div_small, and so is the estimate, which needs
// no correction between one quotient limb and the next. At these sizes that and the calls it saves are worth a sixth
// of the time of lw_schoolbook.
//
// U and D are the operands once D is normalised. X, T and steps 1 to 4 are those of div_small.S. A row adds q times
// -D, which here means B^dn - D. The top three limbs of -D go first, and the next estimate is made from the top two
// limbs of that sum, so that it overlaps the rest of the row.
//
// 5. The rest of the row carries at most q < B into the third limb from the top, and so at most 1 into the top two.
//    The early estimate therefore sees T or T - 1, unless that 1 carries out of both.
// 6. A smaller input keeps the estimate from being too large, and costs it at most V/B^2 <= 2 more. So step 4 holds
//    with 2^29 + 7: the estimate is right, or one too small.
//
// After the row, a rare branch takes over if the 1 did carry out, or if the remainder may have reached D. It subtracts
// D if that fits, and estimates anew from T itself.
//
// With a null r it is the short division, for dn <= qn + 2. It reads only the top qn + 2 limbs of U, and the row of
// quotient limb j uses only the top max(j + 2, 3) limbs of -D, if there are more. The result is g, an estimate of one
// more quotient limb, and 0 <= U B/D - (q B + g) < 2 qn:
//
// 7. Cutting -D rounds D up, and each cut rounds it at least as far as the one before. So X < B D holds from row to
//    row. The top of D stays within [E, E + 1], which is all that steps 2 and 3 need.
// 8. Count in units of g, each worth D/B >= B^(dn-1)/2. Row j > 0 takes off too much by less than
//    B B^(dn-j-2) B^j = B^(dn-1), which is at most 2 units. Row 0 does so by less than 2/B units, and the unread limbs
//    of U are worth less than 2/B^2. All of these leave the remainder too small.
// 9. By 6, g is never too large for that remainder, and lacks less than 1 + 2^-34.
// 10. The sum of 8 and 9 is below 2 (qn - 1) + 1 + 2^-33 < 2 qn.

#import division/unrolled_row

// The registers. On entry: q in qp, r in rsi, u_end in rdx, qn in rcx, d_end in r8, and dn in r9.
#define qp      rdi     // the address of this row's quotient limb, and at the end r
#define up      rsi     // BIAS bytes past the fourth limb from the top of the remainder
#define np      rbx     // BIAS bytes past the third limb from the top of -D
#define entry   r12     // where the row starts in the unrolled steps
#define u2      r14     // the limb that a row cancels
#define u1      r15     // <u1, u0, um>: the top three limbs of the remainder, which never leave their registers
#define u0      rbp
#define um      r13
#define q       r8      // this row's quotient limb
#define next    r11     // the next quotient limb
#define guard   r10     // the estimate's guard limb, and a zero during the row
#define low     rax     // the halves of a product
#define high    rcx
#define other   r9      // every other high half
// rdx is the multiplier of mulx. ymm4 and ymm5 hold the counts of the shift throughout. Until the first row, rcx is
// the shift, r12 is qn, r14 is u_end, r9 is a length, and ymm3 is all ones.

// The frame: 104 bytes for the variables below, then U, then -D, which ends 8 bytes short of the top.
#define U_END   (104+8*MEDIUM_TOTAL_LIMBS)
#define D_END   (U_END+8*MEDIUM_DIVISOR_LIMBS)
#define FRAME   (D_END+8)
#define d1      [rsp]           // the top limb of D
#define v1      [rsp+8]
#define v0      [rsp+16]
#define r_saved [rsp + 24]      // the argument r
#define q_first [rsp + 32]      // the argument q
#define q_cut   [rsp + 40]      // rows below this one are shortened
#define d_len   [rsp + 48]      // dn
#define reciprocal [rsp+FRAME+56]       // above six saved registers and the return address

// Shifts the `count` >= 5 limbs below the address `from` up, to below `to`, but for the lowest. If it `flips`, it
// also complements them. It uses `funnel` of shift.S.
// In: ymm4 and ymm5, and to flip ymm3. Clobbers `count`, ymm0 and ymm1.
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

// G of div_small.S, for T = <u1, u0>. In: u1, u0, v1, v0. Out: <next, guard>. Clobbers rdx, low and high.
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

// Adds rdx times one of the top three limbs of -D, 0 being the lowest, to <above, this>. CF chains the low halves,
// and OF the high.
// In: rdx, np, both flags. Clobbers low and high.
.macro top_product limb, this, above
    mulx    high, low, [np - BIAS + 8 * \limb]
    adcx    \this, low
    adox    \above, high
.endm

// Moves to the next quotient limb, and jumps to `again` if there is one. In: q_cut, q_first. In and out: up, qp,
// entry.
.macro advance again
    sub     up, 8
    sub     qp, 8
    branch_room 11
    cmp     qp, q_cut
    jae     \again
    branch_room 11
    cmp     qp, q_first
    je      \again                      // the last two rows are equally short
    lea     entry, [entry + STEP_BYTES]
    branch_room 6
    ja      \again
.endm

// With adc, adds this row's -D to the whole remainder, and with sbb takes it off again.
// In: up, np, entry. In and out: u1, u0, um. Out: the carry or borrow in CF. Clobbers low and rcx.
.macro with_minus_d operation
    lea     low, [rip + .Lmedium_row_end]
    mov     rcx, entry
    sub     rcx, low
    sar     rcx, STEP_BYTES_LOG2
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
    shl     r9, STEP_BYTES_LOG2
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
    unrolled_row .Lmedium_row_end, (MEDIUM_DIVISOR_LIMBS-3), up, np, low, high, other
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

    // Rare. The early estimate may be wrong. Subtract D, and undo that if the remainder was below D after all.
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
