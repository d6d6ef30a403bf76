// Division by N = 2 to 8 limbs, with the whole remainder in registers.
//
//   lw_div_small_N(q, r, u, qn, d, reciprocal)
//
// q[qn], r[N] = u[qn + N - 1] divided by d[N], for qn >= 1 and a top limb of d that is not zero. r may be u.
// `reciprocal` is null, or the WideReciprocal <v1, v0> of d once normalised. kernels/src/division/portable/small.rs is the same in Rust.
//
// Both operands are shifted up until the divisor, D, is normalised. Each step appends a limb of the dividend to the
// remainder, which gives X < B D, estimates the quotient limb q = floor(X/D), and subtracts q D in a row.
//
// The estimate. Let
//
//     t = X/B^(N-1)     T = floor(t) = <t1, t0>, the top two limbs of X
//     e = D/B^(N-2)     E = floor(e), the top two limbs of D, so that B^2/2 <= E < B^2
//     V = B^2 + <v1, v0>, for which kernels/src/division/reciprocal.rs shows B^4/E - 2^29 < V <= B^4/(E + 1).
//
// The ratio with one limb after the point is B X/D = t B^2/e. The code computes that as
//
//     G = T + t1 v1 + floor(t0 v1/B) + floor(t1 v0/B).
//
// The high limb of G is the estimate. The low one, its guard limb, serves only to carry into it.
//
// 1. T V/B^2 = T + t1 v1 + t0 v1/B + t1 v0/B + t0 v0/B^2. G rounds two terms down and leaves out the last, which is
//    below 1. So T V/B^2 - 3 < G <= T V/B^2.
// 2. T <= t and e <= E + 1, so T V/B^2 <= T B^2/(E + 1) <= B X/D. The estimate is never too large, and fits a limb.
// 3. t < T + 1 and e >= E, so B X/D < T B^2/E + B^2/E. The first term is below T (V + 2^29)/B^2, and so below
//    T V/B^2 + 2^29, as T < B^2. The second is at most 2.
// 4. By 1 and 3, B X/D - G < 2^29 + 5. So the estimate is right unless the fraction of X/D is below (2^29 + 5)/B,
//    about 2^-35, and then it may be one too small.
//
// The row therefore leaves 0 <= X - q D < 2 D. That is below D if it has no bit of weight B^N and its top limb is
// below D's. Only otherwise does a rare branch try one more subtraction, so the next estimate waits for no correction.
//
// adcx cannot subtract, so a row adds q times the complement of D, and q itself. That gives X - q D + q B^N.

// The registers. On entry: q in qp, r in rsi, u in rdx, qn in i, d in high, and reciprocal in r9.
#define qp      rdi     // q, and at the end r
#define up      rsi     // the shifted dividend, whose limbs wait in q until the quotient replaces them
#define i       rcx     // the index of the quotient limb, which falls
#define low     rax     // the halves of a product
#define high    r8
// rdx is the multiplier of mulx: the quotient limb in a row, and a power of two in a shift.
#define x0      r9      // x0 to xN: X. After a row, the remainder is in x0 to x(N-1).
#define x1      r10
#define x2      r11
#define x3      rbx     // from here on they are callee-saved, so N limbs save N - 2
#define x4      r12
#define x5      r13
#define x6      r14
#define x7      r15
#define x8      rbp

// The frame.
#define not_d   rsp             // the complement of D, with room for 8 limbs
#define d_top   [rsp + 64]      // the top limb of D
#define v1      [rsp+72]
#define r_saved [rsp + 80]      // r
#define scale   [rsp + 88]      // 2^(64 - shift) mod B
#define v0      [rsp+96]        // at first, the address of the caller's reciprocal
#define FRAME   104

// Calls `step` if a remainder of `n` limbs has a limb `j`.
.macro step_if_limb step, j, this, next, n
  .if \j < \n
    \step   \j, \this, \next, \n
  .endif
.endm

// Calls `step j, xj, x(j+1), n` for each limb of the remainder, from the lowest. The macros below that take `j, this,
// next, n` are such steps.
.macro upwards step, n
    step_if_limb \step, 0, x0, x1, \n
    step_if_limb \step, 1, x1, x2, \n
    step_if_limb \step, 2, x2, x3, \n
    step_if_limb \step, 3, x3, x4, \n
    step_if_limb \step, 4, x4, x5, \n
    step_if_limb \step, 5, x5, x6, \n
    step_if_limb \step, 6, x6, x7, \n
    step_if_limb \step, 7, x7, x8, \n
.endm

// As `upwards`, from the highest.
.macro downwards step, n
    step_if_limb \step, 7, x7, x8, \n
    step_if_limb \step, 6, x6, x7, \n
    step_if_limb \step, 5, x5, x6, \n
    step_if_limb \step, 4, x4, x5, \n
    step_if_limb \step, 3, x3, x4, \n
    step_if_limb \step, 2, x2, x3, \n
    step_if_limb \step, 1, x1, x2, \n
    step_if_limb \step, 0, x0, x1, \n
.endm

// Normalises the divisor. A product by 2^shift gives both parts of a limb in one instruction. It runs downwards,
// because the reciprocal waits for the top limbs.
// In: d in high, 2^shift in rdx. Out: not_d, and the top two limbs of D in their x registers. Clobbers low and the
// other x.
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

// Stores the complement of `register` as limb `j` of not_d. Clobbers low for the top two limbs, and otherwise
// `register`.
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

// Loads and shifts the dividend's top N - 1 limbs, as the first remainder.
// In: their address in up, 2^shift in rdx, and in x0 the bits from the limb below. Out: x0 to x(N-1). Clobbers low.
.macro shift_dividend j, this, next, n
  .if \j + 1 < \n
    mulx    \next, low, [up + 8 * \j]
    or      \this, low
  .endif
.endm

// Sets up the first row for a divisor that needs no shift. X is then below 2 D, and its quotient limb is estimated as
// 1 if its top limb exceeds D's, and otherwise as 0, which may be one too small.
// In: d in high, up, i. Out: X, not_d, d_top, and the estimate in rdx. Clobbers low.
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

// Moves the remainder up a register, to make room in x0.
.macro move_up j, this, next, n
    mov     \next, \this
.endm

// The row: CF chains the low halves, and OF the high. In: rdx, not_d, X, both flags. Out: X. Clobbers low and high.
.macro add_product j, this, next, n
    mulx    high, low, [not_d + 8 * \j]
    adcx    \this, low
    adox    \next, high
.endm

// Adds the complement of D to the remainder, from and into CF. With CF set, that subtracts D.
.macro add_not_d j, this, next, n
    adc     \this, [not_d + 8 * \j]
.endm

// Undoes add_not_d, from and into CF.
.macro subtract_not_d j, this, next, n
    sbb     \this, [not_d + 8 * \j]
.endm

// Stores the remainder at qp.
.macro store_limb j, this, next, n
    mov     [qp + 8 * \j], \this
.endm

// Stores the remainder at qp, shifted back down. In: scale in rdx. Clobbers low and the remainder.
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

// Defines lw_div_small_N. `top`, `second` and `third` are xN and the two registers below it.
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

// div_small, if `n` is in SMALL_LENGTHS.
.macro div_small_if_listed n, top, second, third
  .irp length, SMALL_LENGTHS
    expect  "(\length >= 2) && (\length <= 8)"
    .if \length == \n
      div_small \n, \top, \second, \third
    .endif
  .endr
.endm

    div_small_if_listed 2, x2, x1, x0
    div_small_if_listed 3, x3, x2, x1
    div_small_if_listed 4, x4, x3, x2
    div_small_if_listed 5, x5, x4, x3
    div_small_if_listed 6, x6, x5, x4
    div_small_if_listed 7, x7, x6, x5
    div_small_if_listed 8, x8, x7, x6
