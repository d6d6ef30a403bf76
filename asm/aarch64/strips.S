// Products by strips: a times up to 8 limbs of b at a time. The contracts are those in x86_64/strips.S.
//
// A strip keeps its limbs of b, and as many columns of the sum, in registers. A row is two carry chains, one for
// the low halves and one for the high. Neither waits for the flag of the other or of the row before, so the 16
// multiplications of a full row are the limit.

#define rp      x0
#define ap      x1
#define index   x2      // rises to 0
#define bp      x3
#define b_end   x4
#define limb    x5      // of a
#define half    x6
#define saved   x7
#define spare   x17
#define guard   x27
// Interleaved, so that a strip of W limbs needs 2 (W - 4) saved registers.
#define w0      x8      // the column that a row retires; w1 to w8 are the window
#define w1      x9
#define w2      x11
#define w3      x13
#define w4      x15
#define w5      x19
#define w6      x21
#define w7      x23
#define w8      x25

// Calls `step column, its register, the next, its limb of b, arguments...` for each of the eight columns.
.macro columns step, arguments:vararg
    \step   0, w0, w1, x10, \arguments
    \step   1, w1, w2, x12, \arguments
    \step   2, w2, w3, x14, \arguments
    \step   3, w3, w4, x16, \arguments
    \step   4, w4, w5, x20, \arguments
    \step   5, w5, w6, x22, \arguments
    \step   6, w6, w7, x24, \arguments
    \step   7, w7, w8, x26, \arguments
.endm

.macro load_step j, this, next, b, width
  .if \j < \width
    ldr     \b, [bp, 8 * \j]
  .endif
.endm

.macro store_step j, this, next, b, width, offset
  .if \j < \width
    str     \next, [rp, 8 * (\offset + \j)]
  .endif
.endm

.macro clear_step j, this, next, b, first, last
  .if (\j >= \first) && (\j < \last)
    mov     \next, 0
  .endif
.endm

// Writing each sum one register down moves the window.
.macro low_step j, this, next, b, first, last, opens
  .if (\j >= \first) && (\j < \last)
    .if \opens
      mul   \this, limb, \b
    .else
      mul   half, limb, \b
      .if \j == \first
        adds \this, \next, half
      .else
        adcs \this, \next, half
      .endif
    .endif
    .if (\j + 1 == \last) && \opens
      mov   \next, 0
    .elseif \j + 1 == \last
      cset  \next, cs
    .endif
  .endif
.endm

// The high halves start a column up, which leaves the first step of their chain free to add `spare`.
.macro high_step j, this, next, b, first, last, adds
  .if (\j >= \first) && (\j < \last)
    umulh   half, limb, \b
    .if (\j == \first) && \adds
      adds  \this, \this, spare
    .endif
    .if (\j == \first) && (\adds == 0)
      adds  \next, \next, half
    .else
      adcs  \next, \next, half
    .endif
  .endif
.endm

// Adds `limb` times the columns from `first` to `last` of b. A row that `opens` has no window yet.
.macro strip_row first, last, adds=0, opens=0
    columns low_step, \first, \last, \opens
    columns high_step, \first, \last, \adds
.endm

// A full row at index, which then moves on. ap and rp point past the rows.
.macro indexed_row width, adds, opens=0
    ldr     limb, [ap, index]
  .if \adds
    ldr     spare, [rp, index]
  .endif
    strip_row 0, \width, \adds, \opens
    str     w0, [rp, index]
    add     index, index, 8
.endm

.macro row_loop width, adds
    align_loop
.Lrows\@:
    indexed_row \width, \adds
    cbnz    index, .Lrows\@
.endm

// Row i of a triangle or a square, with a and r at fixed offsets from `a` and `r`.
.macro fixed_row i, a, r, last, adds, opens
    ldr     limb, [\a, 8 * \i]
  .if \adds
    ldr     spare, [\r, 8 * \i]
  .endif
    strip_row 0, \last, \adds, \opens
    str     w0, [\r, 8 * \i]
.endm

// Moves ap and rp past their first `index` limbs, and leaves minus that many bytes in index and saved.
.macro enter_loops
    add     ap, ap, index, lsl 3
    add     rp, rp, index, lsl 3
    neg     index, index, lsl 3
    mov     saved, index
.endm

.macro next_strip width
    add     rp, rp, 8 * \width
    add     bp, bp, 8 * \width
.endm

.macro fixed_strip n, width
    columns load_step, \width
    fixed_row 0, ap, rp, \width, 0, 1
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \n
      fixed_row \i, ap, rp, \width, 0, 0
    .endif
  .endr
    columns store_step, \width, \n
.endm

.macro mul_square width
    routine lw_mul_\width, (2*\width-8)
    fixed_strip \width, \width
    epilogue (2*\width-8)
    end_routine lw_mul_\width
.endm

// The longer operand makes the columns, since a row has a fixed cost.
.macro mul_uneven n, m
    routine lw_mul_uneven_\n\m, (2*\n-8)
    cmp     index, \m
    csel    spare, bp, ap, eq
    csel    ap, ap, bp, eq
    mov     bp, spare
    fixed_strip \m, \n
    epilogue (2*\n-8)
    end_routine lw_mul_uneven_\n\m
.endm

.macro mul_strip width, adds
    columns load_step, \width
    mov     index, saved
    indexed_row \width, \adds, 1
    row_loop \width, \adds
    columns store_step, \width, 0
    next_strip \width
    cmp     bp, b_end
.endm

.macro mul_by width
    routine lw_mul_by_\width, 8
    add     b_end, bp, b_end, lsl 3
    enter_loops
    mul_strip \width, 0
    b.eq    .Ldone\@
.Lstrip\@:
    mul_strip 8, 1
    b.ne    .Lstrip\@
.Ldone\@:
    epilogue 8
    end_routine lw_mul_by_\width
.endm

// The products of W limbs with each other, below the diagonal, into the limbs from `r`. Row i is i wide.
.macro cross_triangle width, r, adds
    columns load_step, \width
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if (\i == 1) && (\i < \width)
      fixed_row 1, bp, \r, 1, \adds, 1
    .elseif \i < \width
      columns clear_step, (\i-1), \i
      fixed_row \i, bp, \r, \i, \adds, 0
    .endif
  .endr
    columns clear_step, (\width-1), \width
.endm

// Doubles two limbs of the cross products and adds a square. extr does the doubling, so one chain serves, and
// `spare` keeps the limb below.
.macro diagonal_limb
    ldr     limb, [ap], 8
    ldp     w0, w1, [rp]
    mul     half, limb, limb
    umulh   limb, limb, limb
    extr    w2, w0, spare, 63
    extr    w3, w1, w0, 63
    mov     spare, w1
    adcs    w2, w2, half
    adcs    w3, w3, limb
    stp     w2, w3, [rp], 16
.endm

.macro sqr_square width
    routine lw_sqr_\width, (2*\width-8)
    mov     bp, ap
    str     xzr, [rp]
    cross_triangle \width, rp, 0
    columns store_step, \width, \width
    adds    spare, xzr, xzr
  .rept \width
    diagonal_limb
  .endr
    epilogue (2*\width-8)
    end_routine lw_sqr_\width
.endm

// Each strip of a multiplies itself and the limbs above it. Then one pass doubles the sum and adds the squares.
.macro sqr_by width
    routine lw_sqr_by_\width, 8
    mov     bp, ap
    str     xzr, [rp]
    cross_triangle \width, rp, 0
    enter_loops
    add     index, index, 8 * \width
    row_loop \width, 0
    columns store_step, \width, 0
    next_strip \width
.Lstrip\@:
    sub     index, bp, ap
    add     b_end, rp, index
    cross_triangle 8, b_end, 1
    add     index, index, 64
    cbz     index, .Llast\@
    row_loop 8, 1
    columns store_step, 8, 0
    next_strip 8
    b       .Lstrip\@
.Llast\@:
    columns store_step, 8, 0
    add     ap, ap, saved
    add     rp, rp, saved, lsl 1
    add     rp, rp, 64
    adds    spare, xzr, xzr
.Ldiagonal\@:
    diagonal_limb
    add     saved, saved, 8
    cbnz    saved, .Ldiagonal\@
    epilogue 8
    end_routine lw_sqr_by_\width
.endm

// A high triangle. Each row starts one column lower, so the window grows downwards.
.macro high_rows width, a, adds
    columns load_step, \width
    ldr     limb, [\a]
    strip_row (\width-1), \width, \adds, 1
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \width
      ldr   limb, [\a, 8 * \i]
      strip_row (\width-1-\i), \width
    .endif
  .endr
.endm

.macro high_triangle width
    routine lw_high_\width, (2*\width-8)
    high_rows \width, ap, 0
    columns store_step, \width, 0
    mov     x0, w0
    epilogue (2*\width-8)
    end_routine lw_high_\width
.endm

.macro double_step j, this, next, b, n
  .if \j == 0
    adds    \this, \this, \this
  .endif
  .if \j + 1 < \n
    adcs    \next, \next, \next
  .elseif \j + 1 == \n
    cset    \next, cs
  .endif
.endm

// Adds half of a square to limb n + j. The guard limb has one only if n is odd.
.macro high_square_step j, this, next, b, n
  .if (\j == 0) && (\n % 2)
    ldr     limb, [bp, 4 * (\n - 1)]
    mul     half, limb, limb
    adds    \this, \this, half
  .elseif \j == 0
    adds    half, xzr, xzr
  .endif
  .if (\j < \n) && ((\n + \j) % 2)
    umulh   half, limb, limb
    adcs    \next, \next, half
  .elseif \j < \n
    ldr     limb, [bp, 4 * (\n + \j)]
    mul     half, limb, limb
    adcs    \next, \next, half
  .endif
.endm

// The cross products that reach the guard limb. Their rows grow at both ends.
.macro high_square n
    routine lw_sqr_high_\n, (2*\n-8)
    mov     bp, ap
    columns load_step, (\n-1)
  .if \n == 1
    mov     w0, 0
  .elseif \n % 2
    columns clear_step, (\n/2-1), (\n/2)
  .endif
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if (2 * \i >= \n) && (\i < \n)
      ldr   limb, [bp, 8 * \i]
      .if 2 * \i == \n
        strip_row (\i-1), \i, 0, 1
      .else
        columns clear_step, (\i-1), \i
        strip_row (\n-1-\i), \i
      .endif
    .endif
  .endr
    columns double_step, \n
    columns high_square_step, \n
    columns store_step, \n, 0
    epilogue (2*\n-8)
    end_routine lw_sqr_high_\n
.endm

// The strip at limb j of b starts with a triangle, and then has j full rows, which add the j limbs so far.
.macro high_by width
    routine lw_high_by_\width, 10
    add     b_end, bp, index, lsl 3
    add     ap, ap, index, lsl 3
    sub     x28, ap, 8 * \width
    high_rows \width, x28, 0
    columns store_step, \width, 0
    mov     guard, w0
    next_strip \width
.Lstrip\@:
    sub     index, x28, ap
    sub     x28, x28, 64
    mov     spare, guard
    high_rows 8, x28, 1
    mov     guard, w0
    row_loop 8, 1
    columns store_step, 8, 0
    next_strip 8
    cmp     bp, b_end
    b.ne    .Lstrip\@
    mov     x0, guard
    epilogue 10
    end_routine lw_high_by_\width
.endm

// Row i of a low triangle is W - i columns wide. What carries out of it is never used.
.macro low_rows width, adds, opens
    fixed_row 0, ap, rp, \width, \adds, \opens
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \width
      fixed_row \i, ap, rp, (\width-\i), \adds, 0
    .endif
  .endr
.endm

.macro low_triangle width
    routine lw_low_\width, (2*\width-8)
    columns load_step, \width
    low_rows \width, 0, 1
    epilogue (2*\width-8)
    end_routine lw_low_\width
.endm

// Each strip runs full rows until they would pass the top of r, and ends with a triangle.
.macro low_by width
    routine lw_low_by_\width, 8
    sub     index, index, \width
    enter_loops
    columns load_step, \width
    columns clear_step, 0, \width
    row_loop \width, 0
    low_rows \width, 0, 0
    next_strip \width
    sub     rp, rp, 64
.Lstrip\@:
    sub     ap, ap, 64
    add     saved, saved, 64
    mov     index, saved
    columns load_step, 8
    columns clear_step, 0, 8
    cbz     index, .Ltriangle\@
    row_loop 8, 1
.Ltriangle\@:
    low_rows 8, 1, 0
    add     bp, bp, 64
    cbnz    saved, .Lstrip\@
    epilogue 8
    end_routine lw_low_by_\width
.endm

.irp width, 1, 2, 3, 4, 5, 6, 7, 8
    mul_square \width
  .irp m, 1, 2, 3, 4, 5, 6, 7
    .if \m < \width
      mul_uneven \width, \m
    .endif
  .endr
    mul_by \width
    sqr_square \width
    high_square \width
    sqr_by \width
    high_triangle \width
    high_by \width
    low_triangle \width
    low_by \width
.endr
