// Short products. The contracts are those in x86_64/products/short.S.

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
    high_triangle \width
    high_square \width
    high_by \width
    low_triangle \width
    low_by \width
.endr
