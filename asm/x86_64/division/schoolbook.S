// Schoolbook division around divappr2 (Möller, "Quotient approximation for schoolbook division", 2021).
//
//   lw_schoolbook(q, u_end, qn, d_end, dn, v, cut)
//
// Divides U, the qn + dn limbs below u_end, by D, the dn limbs below d_end, giving q[qn], and the remainder in
// place. qn >= 1 and 4 <= dn <= SCHOOLBOOK_DIVISOR_LIMBS. D is normalised and exceeds the top dn limbs of U. With
// E = <d1, d0>, its top two limbs, v = floor((B^3 - 1)/E) - B.
//
// cut = 0 divides exactly. With cut = dn - 2 <= qn - 1 it is the short division, which finds no remainder: the row
// of quotient limb j < cut uses only the top j + 2 limbs of D, and only qn + 2 limbs of U are touched. A shortened
// D may equal the top of the remainder, so that form stops if the remainder's top two limbs equal E before such a row,
// or before the first, and leaves the rest to its caller. The result is the number of quotient limbs left.
//
// A step has X < B D, of n + 1 limbs for a divisor of n, and leaves R = X - q D. Let T be the top two limbs of X.
// adcx cannot subtract, so its row adds q times the complement of D, and q itself. That gives R + q B^n.
//
// The estimate q is made before the previous row runs, so that its 21 cycles of latency overlap that row. It is
// divappr2(S), where S stands in for T, which is not yet known.
//
// 1. S is T, T + 1 or T + 2. A row first adds its multiplier p times the top two limbs of the complement. The other
//    n - 2 limbs then carry some c into those. Let m be the highest of them in the complement, and h = floor(p m/B).
//    In units of B^(n-2), they add p m/B, which is in [h, h + 1), and under p/B < 1 for the lower limbs and p itself,
//    to a part of the remainder that is under 1. So h <= c <= h + 2, and S takes h + 2 for c.
// 2. The paper's Theorem 1: for S <= E, S B - q E > -2 B, and S B - q E <= E - B unless q = B - 1.
// 3. X = T B^(n-1) + x with 0 <= x < B^(n-1), and D = E B^(n-2) + y with 0 <= q y < B^(n-1). So
//    R = (S B - q E) B^(n-2) - (S - T) B^(n-1) + x - q y.
// 4. By 1 to 3, R > (-2 - 2 - 1) B^(n-1). That is above -D, so q is at most one too large.
// 5. By 2 and 3, R < (E - B) B^(n-2) + B^(n-1) <= D. If q = B - 1, then X < B D gives R < D. So q is never too small.
//
// After a row, one test of the remainder's top limb, u1 >= d1 - 8, catches all three rare cases:
//
// - R is negative, and needs D added back. By 4, u1 >= B - 5.
// - S overflowed two limbs. By 1, u1 = B - 1.
// - S >= E - d1, for which divappr2 has a branch that the early estimate leaves out. By 1, u1 >= d1 - 2.
//
// .Lrare_remainder then adds D back if need be, and estimates anew from T itself.
//
// In the short division, D above is the shortened divisor. The row of limb j leaves out less than
// B B^(dn-j-2) B^j = B^(dn-1) of q D, which is under two units of D/B. So each row leaves the remainder too large by
// less than 2 in the limb after the quotient's last, and never too small.

#import division/unrolled_row

// The registers. On entry: q in qp, u_end in up, qn in rdx, d_end in rcx, dn in r8, and v in r9.
#define qp      rdi     // the address of this row's quotient limb
#define up      rsi     // BIAS bytes past the limb below u0
#define np      rbx     // BIAS bytes past the complement of d0, on the stack
#define entry   r12     // where the row starts in the unrolled steps
#define d1      r13
#define u2      r14     // the limb that a row cancels
#define u1      r15     // the top two limbs of the remainder, which never leave their registers
#define u0      rbp
#define q       r8      // this row's quotient limb
#define s1      r9      // S, and temporaries
#define s0      r10
#define next    r11     // the next quotient limb
#define low     rax     // the halves of a product
#define high    rcx
// rdx is the multiplier of mulx.

// The frame: 64 bytes for the variables below, then the complement of D, which ends 8 bytes short of the top.
#define FRAME   (64+8*SCHOOLBOOK_DIVISOR_LIMBS+8)
#define d0      [rsp]
#define v       [rsp + 8]
#define d1_less_1 [rsp + 16]
#define d1_less_8 [rsp + 24]
#define q_first [rsp + 32]      // the argument q
#define q_cut   [rsp + 40]      // q + cut: rows below this one are shortened
#define cut     [rsp + FRAME + 56]      // above six saved registers and the return address
#define not_d1  [np - BIAS + 8]
#define not_d0  [np - BIAS]
#define not_d_below [np - BIAS - 8]     // m

// Keeps what the estimate needs. Out: d1, and d0, v and d1_less_1 in the frame. Clobbers low.
.macro load_divisor d_high, d_low, reciprocal
    mov     d1, \d_high
    mov     low, \d_low
    mov     d0, low
    mov     v, \reciprocal
    lea     low, [d1 - 1]
    mov     d1_less_1, low
.endm

// Branches to `saturated` if <u1, u0> >= E - d1, where divappr2 gives B - 1.
// In: u1, u0, d1, d0. Clobbers low, high and s1.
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

// divappr2(S) without that test; the comments give the paper's names. Its last correction is a rare branch to
// `raise`, which must add 1 to next.
// In: S in <s1, s0>, d1, d0, v, d1_less_1. Out: next. Clobbers rdx, low, high, s1 and s0.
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

// All of divappr2(u1, u0). `name` makes its labels unique. In: u1, u0, and what load_divisor keeps. Out and clobbers:
// as for `estimate`.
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
    lea     entry, [rip + .Lrow_end + 2 * STEP_BYTES]
    imul    low, r8, STEP_BYTES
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
    // s0 is h, and S is <u1, u0> + h + 2.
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
    unrolled_row .Lrow_end, (SCHOOLBOOK_DIVISOR_LIMBS-2), up, np, low, high, s1
    adox    high, s0
    adc     u0, high
    adc     u1, 0
    adc     u2, 0
    mov     [qp], q
    branch_room 7
    cmp     u1, d1_less_8
    jae     .Lrare_remainder
    sub     up, 8
    sub     qp, 8
    branch_room 11
    cmp     qp, q_cut
    jae     .Lquotient_limb
    add     entry, STEP_BYTES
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

    // Rare. The early estimate may be wrong. The remainder is negative unless u2 = q.
.Lrare_remainder:
    cmp     u2, q
    je      .Lnot_negative
    dec     qword ptr [qp]
    lea     low, [rip + .Lrow_end]
    mov     rcx, entry
    sub     rcx, low
    sar     rcx, STEP_BYTES_LOG2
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
    add     entry, STEP_BYTES
    cmp     qp, q_first
    jb      .Lleave
.Lcompare_tops:
    cmp     u1, d1
    jne     .Lexact_estimate
    cmp     u0, d0
    jne     .Lexact_estimate
    jmp     .Lleave
    end_routine lw_schoolbook

// lw_divappr2(u1, u0, d1, d0, v): the estimate alone, so that tests can hold it against the Rust one. It moves its
// arguments to the registers of lw_schoolbook, and has the first three variables of that frame.
    routine lw_divappr2, 6, 24
    load_divisor rdx, rcx, r8
    mov     u1, rdi
    mov     u0, rsi
    divappr2 alone
    mov     rax, next
    epilogue 6, 24
    end_routine lw_divappr2
