// Division by N = 2 to 8 limbs, with the whole remainder in registers.
//
//   lw_div_small_N(q, r, u, qn, d, reciprocal)
//
// q[qn], r[N] = u[qn + N - 1] divided by d[N], for qn >= 1, N >= 2 and a top limb of d that is not zero.
// `reciprocal` is null, or the WideReciprocal <v1, v0> of d once normalised. kernels/src/portable/small.rs is the
// same algorithm in Rust, and says why the estimate is the quotient limb or one less.
//
// adcx cannot subtract, so a row adds q times the complement of D, and q itself: x - qD + q B^N.

#define qp      rdi
#define up      rsi     // the shifted dividend, whose limbs wait in q until the quotient replaces them
#define i       rcx
#define low     rax
#define high    r8
#define x0      r9      // x0 to xN: the remainder, and the limb brought down
#define x1      r10
#define x2      r11
#define x3      rbx
#define x4      r12
#define x5      r13
#define x6      r14
#define x7      r15
#define x8      rbp

#define FRAME   104
#define not_d   rsp     // N limbs
#define d_top   [rsp + 64]
#define v1      [rsp+72]
#define r_saved [rsp + 80]
#define scale   [rsp + 88]      // 2^(64 - shift) mod B
#define v0      [rsp+96]      // at first, the address of the caller's reciprocal

// Calls `step j, xj, the register above, n` for each limb of the remainder, upwards or downwards.
.macro limb step, j, this, next, n
  .if \j < \n
    \step   \j, \this, \next, \n
  .endif
.endm

.macro upwards step, n
    limb    \step, 0, x0, x1, \n
    limb    \step, 1, x1, x2, \n
    limb    \step, 2, x2, x3, \n
    limb    \step, 3, x3, x4, \n
    limb    \step, 4, x4, x5, \n
    limb    \step, 5, x5, x6, \n
    limb    \step, 6, x6, x7, \n
    limb    \step, 7, x7, x8, \n
.endm

.macro downwards step, n
    limb    \step, 7, x7, x8, \n
    limb    \step, 6, x6, x7, \n
    limb    \step, 5, x5, x6, \n
    limb    \step, 4, x4, x5, \n
    limb    \step, 3, x3, x4, \n
    limb    \step, 2, x2, x3, \n
    limb    \step, 1, x1, x2, \n
    limb    \step, 0, x0, x1, \n
.endm

// Shifts are products by rdx = 2^shift, which gives both halves in one instruction.
// This one runs downwards, because the reciprocal waits for the top limbs.
.macro shift_divisor j, this, next, n
    mulx    low, \this, [high + 8 * \j]
  .if \j + 1 < \n
    or      \next, low
    keep_complement (\j+1), \next, \n
  .endif
  .if \j == 0
    keep_complement 0, \this, \n
  .endif
.endm

.macro keep_complement j, register, n
  .if \j + 2 >= \n
    mov     low, \register
    not     low
    mov     [not_d + 8 * \j], low
  .else
    not     \register
    mov     [not_d + 8 * \j], \register
  .endif
.endm

.macro shift_dividend j, this, next, n
  .if \j + 1 < \n
    mulx    \next, low, [up + 8 * \j]
    or      \this, low
  .endif
.endm

.macro load_normalised j, this, next, n
    mov     low, [high + 8 * \j]
    mov     \this, [up + 8 * i + 8 * \j]
  .if \j + 1 == \n
    mov     d_top, low
    xor     \next, \next
    xor     edx, edx
    cmp     low, \this
    adc     edx, edx                    // the top quotient limb is 0 or 1, and waits for no reciprocal
  .endif
    not     low
    mov     [not_d + 8 * \j], low
.endm

.macro move_up j, this, next, n
    mov     \next, \this
.endm

.macro add_product j, this, next, n
    mulx    high, low, [not_d + 8 * \j]
    adcx    \this, low
    adox    \next, high
.endm

.macro add_not_d j, this, next, n
    adc     \this, [not_d + 8 * \j]
.endm

.macro subtract_not_d j, this, next, n
    sbb     \this, [not_d + 8 * \j]
.endm

.macro store_limb j, this, next, n
    mov     [qp + 8 * \j], \this
.endm

.macro unshift_limb j, this, next, n
  .if \j == 0
    mulx    \this, low, \this
  .endif
  .if \j + 1 < \n
    mulx    \next, low, \next
    or      \this, low
  .endif
    mov     [qp + 8 * \j], \this
.endm

// `top`, `second` and `third` are xN and the two registers below it.
.macro div_small n, top, second, third
    routine lw_div_small_\n, (\n-2), FRAME
    mov     r_saved, rsi
    mov     up, rdx
    mov     v0, r9
    mov     \second, [high + 8 * \n - 8]
    test    \second, \second
    js      .Lnormalised\n

    bsr     rax, \second
    mov     rdx, 1 << 63
    shrx    rdx, rdx, rax
    mov     \top, 2
    shlx    \top, \top, rax
    mov     scale, \top
    downwards shift_divisor, \n
    mov     d_top, \second
    mov     high, rdx
    find_reciprocal \second, \third, v0, v1, v0
    mov     rdx, high
    xor     x0, x0
    xor     high, high
.Lshift_by\n:
    mulx    x1, low, [up + 8 * high]
    or      low, x0
    mov     x0, x1
    mov     [qp + 8 * high], low
    inc     high
    branch_room 5
    cmp     high, i
    jne     .Lshift_by\n
    lea     up, [up + 8 * i]
    upwards shift_dividend, \n
    mov     up, qp
    dec     i

    align_loop
.Lestimate\n:
    downwards move_up, \n
    // <high, x0> + top * v1 gathers the estimate and its guard limb. `second` leaves the row's carry chain a
    // cycle before `top`, so its product goes first; the product with two useful halves goes last.
    mov     rdx, \second
    mulx    x0, x0, v1
    mov     high, \top
    mov     rdx, \top
    add     x0, \second
    adc     high, 0
    mulx    low, low, v0
    add     x0, low
    adc     high, 0
    mulx    rdx, low, v1
    add     x0, low
    adc     rdx, high
    mov     x0, [up + 8 * i]
.Lrow\n:
    xor     eax, eax
    adox    x0, rdx
    upwards add_product, \n
    adc     \top, 0
    cmp     \second, d_top
    sbb     \top, rdx                   // borrows unless the remainder may have reached D
    branch_room 6
    jnc     .Lcheck\n
.Lstore\n:
    mov     [qp + 8 * i], rdx
    branch_room 10
    sub     i, 1
    jnc     .Lestimate\n

    mov     qp, r_saved
    mov     rdx, scale
    test    rdx, rdx
    jz      .Lunshifted\n
    upwards unshift_limb, \n
    epilogue (\n-2), FRAME
.Lunshifted\n:
    upwards store_limb, \n
    epilogue (\n-2), FRAME

.Lnormalised\n:
    mov     qword ptr scale, 0
    mov     \third, [high + 8 * \n - 16]
    find_reciprocal \second, \third, v0, v1, v0
    dec     i
    upwards load_normalised, \n
    jmp     .Lrow\n

    // Rare: subtract D, and undo that if the remainder was below D after all.
.Lcheck\n:
    cmp     \second, d_top
    adc     \top, 0                     // the remainder's bit of weight B^N
    stc
    upwards add_not_d, \n
    adc     \top, 0
    jz      .Lundo\n
    inc     rdx
    jmp     .Lstore\n
.Lundo\n:
    stc
    upwards subtract_not_d, \n
    jmp     .Lstore\n
    end_routine lw_div_small_\n
.endm

    div_small 2, x2, x1, x0
    div_small 3, x3, x2, x1
    div_small 4, x4, x3, x2
    div_small 5, x5, x4, x3
    div_small 6, x6, x5, x4
    div_small 7, x7, x6, x5
    div_small 8, x8, x7, x6
