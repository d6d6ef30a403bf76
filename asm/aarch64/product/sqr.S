// Squares. The contracts are those in x86_64/product/sqr.S.
// strips.S has the map of registers.

#import product/strips

// The cross products of the `width` limbs at bp. Row i has i columns, and retires a limb to limb i from the address
// in `r`, after adding what is there if it `adds`.
// In: bp. Out: the strip and the window. Clobbers limb, spare, half and w0.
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

// Doubles two limbs of r, and adds the square of a limb of a. extr does the doubling, so one chain serves.
// In and out: ap and rp, which move on, the flag, and the limb of r below in spare. Clobbers limb, half, and w0 to
// w3.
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

// Doubles the strip but for its top limb. The carry c_j out of limb j, times the limb above, starts the column above.
// In and out: the strip. Out: columns 1 to `width` - 1 of the window.
.macro double_strip_step j, this, next, b, width
  .if (\j > 0) && (\j < \width)
    csel    \next, \b, xzr, cs
  .endif
  .if (\j == 0) && (\width > 1)
    adds    \b, \b, \b
  .elseif \j + 1 < \width
    adcs    \b, \b, \b
  .endif
.endm

// `step` for row `i` of square_rows, whose top column multiplies `limb` by itself.
.macro square_step j, this, next, b, step, i
  .if \j < \i
    \step   \j, \this, \next, \b, 0, (\i+1), 0
  .else
    \step   \j, \this, \next, limb, 0, (\i+1), 0
  .endif
.endm

// `columns`, and four more on the registers that a square leaves free. No row reads the top limb of the strip, so the
// last may pass through `limb`.
.macro wide_columns step, arguments:vararg
    columns \step, \arguments
    \step   8, w8, x1, x2, \arguments
    \step   9, x1, x4, x7, \arguments
    \step   10, x4, x17, x27, \arguments
    \step   11, x17, x28, limb, \arguments
.endm

// r = the square of the `width` limbs at bp, in one pass. With A_i the low i limbs of a, and D_i those of 2a,
//
//     A_(i+1)^2 = A_i^2 + a_i B^i (2 A_i + a_i B^i),   where 2 A_i = D_i + c_(i-1) B^i.
//
// So row i multiplies a_i by <a_i, D_i>, and adds that to a window whose new top column is c_(i-1) a_i.
// In: rp, bp. Clobbers limb, half, the strip and the window.
.macro square_rows width
    wide_columns load_step, \width
    mul     w0, b0, b0
    umulh   w1, b0, b0
    str     w0, [rp]
    wide_columns double_strip_step, \width
  .irp i, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    .if \i < \width
      ldr   limb, [bp, 8 * \i]
      wide_columns square_step, low_step, \i
      wide_columns square_step, high_step, \i
      str   w0, [rp, 8 * \i]
    .endif
  .endr
    wide_columns store_step, \width, \width
.endm

// Defines lw_sqr_N. On entry: r in rp, a in ap, which bp copies. It also uses limb, half, and the strip and window of
// its width, for which it `saves` registers.
.macro sqr_fixed width, saves
    expect  "\width <= 12"
    routine lw_sqr_\width, \saves
    mov     bp, ap
    square_rows \width
    epilogue \saves
    end_routine lw_sqr_\width
.endm

// The first strip of lw_sqr_by_strips, in the registers of that routine.
.macro sqr_first width
    cross_triangle \width, rp, 0
    enter_loops
    add     index, index, 8 * \width
    row_loop \width, 0
    columns store_step, \width, 0
    next_strip \width
.endm

// On entry: r in rp, a in ap, m in index. It uses every register but guard, and b_end for the
// place of a triangle in r. Each strip of a, at bp, multiplies itself and the limbs above it. Then one pass doubles
// the sum and adds the squares.
    routine lw_sqr_by_strips, 8
    mov     bp, ap
    str     xzr, [rp]
    sub     limb, index, 1
    by_width limb, sqr_first
.Lsqr_strip:
    sub     index, bp, ap
    add     b_end, rp, index
    cross_triangle 8, b_end, 1
    add     index, index, 64
    cbz     index, .Lsqr_last
    row_loop 8, 1
    columns store_step, 8, 0
    next_strip 8
    b       .Lsqr_strip
.Lsqr_last:
    columns store_step, 8, 0
    add     ap, ap, saved
    add     rp, rp, saved, lsl 1
    add     rp, rp, 64
    adds    spare, xzr, xzr
.Lsqr_diagonal:
    diagonal_limb
    add     saved, saved, 8
    cbnz    saved, .Lsqr_diagonal
    epilogue 8
    end_routine lw_sqr_by_strips

.irp n, SQR_LENGTHS
  .if \n <= STRIP_LIMBS
    sqr_fixed \n, (2*\n-8)
  .else
    sqr_fixed \n, (8+\n/11*2)
  .endif
.endr
