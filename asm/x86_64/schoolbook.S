// Schoolbook division around divappr2 (Möller, "Quotient approximation for schoolbook division", 2021).
//
//   lw_schoolbook(q, u_end, qn, d_end, dn, v, cut)
//
// Divides the qn + dn limbs below u_end by the dn limbs below d_end, giving q[qn], and the remainder in
// place. qn >= 1 and 4 <= dn <= 130. D has its top bit set and exceeds the top dn limbs of U; v is the
// reciprocal of <d1, d0>, its top two limbs.
//
// cut = 0 divides exactly. With cut = dn - 2 <= qn - 1 it is the short division: the row of quotient limb
// j < cut uses only the top j + 2 limbs of D, and only qn + 2 limbs of U are touched. A shortened D may
// equal the top of the remainder, so that form stops if <u1, u0> = <d1, d0> before such a row, or before
// the first, and leaves the rest to its caller. The result is the number of quotient limbs left.
//
// The next quotient limb is estimated before the current row runs, so its 21 cycles of latency overlap the
// row. That estimate sees the row's carry only as an upper bound, at most 2 too large in u0, so the limb is
// still right or one too large, and a negative remainder is above -5 B^(dn-1). One comparison, u1 >= d1 - 8,
// therefore catches every negative remainder, every estimate of B - 1 and every overflow of the bound.
//
// adcx cannot subtract, so a row adds q times the complement of D, and q itself: U - qD + q B^dn.

#define qp      rdi     // the quotient limb of this row
#define up      rsi     // BIAS bytes past the limb below u0
#define np      rbx     // BIAS bytes past the complement of d0, on the stack
#define entry   r12     // where the row starts in the unrolled steps
#define d1      r13
#define u2      r14     // the limb that a row cancels
#define u1      r15     // the top two limbs of the remainder never leave their registers
#define u0      rbp
#define q       r8
#define s1      r9      // the estimate's input
#define s0      r10
#define next    r11     // its output
#define low     rax
#define high    rcx

#define STEPS   128
#define BIAS    128     // keeps every displacement at four bytes, and so every step at 32
#define FRAME   1112
#define d0      [rsp]
#define v       [rsp + 8]
#define d1_less_1 [rsp + 16]
#define d1_less_8 [rsp + 24]
#define q_first [rsp + 32]
#define q_cut   [rsp + 40]      // q + cut
#define cut     [rsp + FRAME + 56]
#define not_d1  [np - BIAS + 8]
#define not_d0  [np - BIAS]
#define not_d_below [np - BIAS - 8]

.macro load_divisor d_high, d_low, reciprocal
    mov     d1, \d_high
    mov     low, \d_low
    mov     d0, low
    mov     v, \reciprocal
    lea     low, [d1 - 1]
    mov     d1_less_1, low
.endm

// Branches to `saturated` if <u1, u0> >= D - d1, where divappr2 gives B - 1.
.macro test_saturation saturated
    mov     low, d0
    mov     high, d1
    sub     low, d1
    sbb     high, 0
    mov     s1, u1
    cmp     u0, low
    sbb     s1, high
    jnc     \saturated
.endm

// The rest of divappr2(s1, s0), into `next`. Its last correction is a rare branch to `raise`.
.macro estimate raise
    mov     rdx, s1
    inc     s1
    mulx    rdx, high, v
    add     high, s0                    // q0
    adc     rdx, s1                     // q = q1 + 1
    mov     low, d1
    imul    low, rdx                    // before the mulx, whose high half is needed a cycle later
    mulx    s1, s1, d0
    dec     s0
    sub     s0, low
    sub     s0, s1                      // r
    mov     next, rdx
    lea     low, [s0 + d1 + 1]
    cmp     s0, high
    cmovae  s0, low
    adc     next, -1
    branch_room 11
    cmp     s0, d1_less_1
    jae     \raise
.endm

// All of divappr2(u1, u0), into `next`.
.macro divappr2 name
    mov     next, -1
    test_saturation .L\name\()_done
    mov     s1, u1
    mov     s0, u0
    estimate .L\name\()_raise
    dec     next
.L\name\()_raise:
    inc     next
.L\name\()_done:
.endm

// OF joins the halves of the products, CF adds them to U.
.macro loop_step below, carry, out
    mulx    \out, low, [np - BIAS - 8 * (\below)]
    adox    low, \carry
    adcx    low, [up - BIAS - 8 * (\below)]
    mov     [up - BIAS - 8 * (\below)], low
.endm

.macro eight_steps below
  .irp k, 0, 2, 4, 6
    loop_step (\below-\k), high, s1
    loop_step (\below-\k-1), s1, high
  .endr
.endm

    routine lw_schoolbook, 6, FRAME
    load_divisor [rcx-8], [rcx-16], r9
    lea     low, [d1 - 8]
    mov     d1_less_8, low
    mov     q_first, qp
    mov     low, cut
    lea     low, [qp + 8 * low]
    mov     q_cut, low
    lea     qp, [qp + 8 * rdx - 8]
    mov     u1, [up - 8]
    mov     u0, [up - 16]
    add     up, BIAS - 24
    lea     np, [rsp + FRAME - 24 + BIAS]
    lea     entry, [rip + .Lrow_end + 64]
    imul    low, r8, 32
    sub     entry, low

    // Complement D, two limbs at a time, then d1 in case dn is odd.
    pcmpeqd xmm1, xmm1
    neg     r8
.Lcomplement:
    movdqu  xmm0, [rcx + 8 * r8]
    pxor    xmm0, xmm1
    movdqu  [np + 8 * r8 - BIAS + 16], xmm0
    add     r8, 2
    branch_room 6
    cmp     r8, -1
    jl      .Lcomplement
    mov     low, d1
    not     low
    mov     not_d1, low

    cmp     qword ptr cut, 0
    jne     .Lcompare_tops
.Lexact_estimate:
    divappr2 exact

    align_loop
.Lquotient_limb:
    // The top three limbs take their share of the row first.
    mov     rdx, next
    mov     q, next
    mov     u2, u1
    mov     u1, u0
    mov     u0, [up - BIAS]
    mulx    s0, s0, not_d_below
    mulx    high, low, not_d0
    mulx    next, s1, not_d1
    add     u0, low
    adc     u1, high
    adc     u2, next
    add     u1, s1
    adc     u2, 0
    // The rest of the row carries s0, s0 + 1 or s0 + 2 into them.
    inc     s0
    mov     s1, u1
    stc
    adc     s0, u0
    adc     s1, 0
    estimate .Lraise
.Lrow:
    mov     rdx, q
    mov     high, q
    mov     s1, q
    xor     s0, s0
    branch_room 4
    notrack jmp entry
    .p2align 5
.Lrow_start:
  .irp below, 128, 120, 112, 104, 96, 88, 80, 72, 64, 56, 48, 40, 32, 24, 16, 8
    eight_steps \below
  .endr
    expect_size .Lrow_start, 32*STEPS
.Lrow_end:
    adox    high, s0
    adc     u0, high
    adc     u1, 0
    adc     u2, 0
    mov     [qp], q
    branch_room 7
    cmp     u1, d1_less_8
    jae     .Lcareful
    sub     up, 8
    sub     qp, 8
    branch_room 11
    cmp     qp, q_cut
    jae     .Lquotient_limb
    add     entry, 32
    branch_room 11
    cmp     qp, q_first
    jae     .Lquotient_limb

.Lleave:
    mov     [up - BIAS + 16], u1
    mov     [up - BIAS + 8], u0
    lea     rax, [qp + 8]
    sub     rax, q_first
    shr     rax, 3
    epilogue 6, FRAME

.Lraise:
    inc     next
    jmp     .Lrow

    // Rare. The early estimate is void, and the remainder is negative unless u2 = q.
.Lcareful:
    cmp     u2, q
    je      .Lnot_negative
    dec     qword ptr [qp]
    lea     low, [rip + .Lrow_end]
    mov     rcx, entry
    sub     rcx, low
    sar     rcx, 5
    stc
    jrcxz   .Ladd_back_top
.Ladd_back:
    mov     low, [np + 8 * rcx - BIAS]
    sbb     [up + 8 * rcx - BIAS], low
    inc     rcx
    jnz     .Ladd_back
.Ladd_back_top:
    sbb     u0, not_d0
    sbb     u1, not_d1
.Lnot_negative:
    sub     up, 8
    sub     qp, 8
    cmp     qp, q_cut
    jae     .Lexact_estimate
    add     entry, 32
    cmp     qp, q_first
    jb      .Lleave
.Lcompare_tops:
    cmp     u1, d1
    jne     .Lexact_estimate
    cmp     u0, d0
    jne     .Lexact_estimate
    jmp     .Lleave
    end_routine lw_schoolbook

// lw_divappr2(u1, u0, d1, d0, v): the estimate alone, so that tests can hold it against the Rust one.
    routine lw_divappr2, 6, 24
    load_divisor rdx, rcx, r8
    mov     u1, rdi
    mov     u0, rsi
    divappr2 alone
    mov     rax, next
    epilogue 6, 24
    end_routine lw_divappr2
