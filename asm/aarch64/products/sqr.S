// Squares. The contracts are those in x86_64/products/sqr.S.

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

.irp width, 1, 2, 3, 4, 5, 6, 7, 8
    sqr_square \width
    sqr_by \width
.endr
