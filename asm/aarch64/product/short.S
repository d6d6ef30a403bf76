// Short products. The contracts are those in x86_64/product/short.S.
// strips.S has the map of registers.

#import product/strips

// A high triangle, for the limbs from the address in `a`. Each row starts one column lower, so the window grows
// downwards. If it `adds`, the guard limb starts from spare.
// In: bp. Out: the strip, the window, and the guard limb in w0. Clobbers limb and half.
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

// Defines lw_high_N. On entry: r in rp, a in ap, b in bp. It also uses limb, half, spare, and the strip and window of
// its width.
.macro high_fixed width
    expect  "\width <= STRIP_LIMBS"
    routine lw_high_\width, (2*\width-8)
    high_rows \width, ap, 0
    columns store_step, \width, 0
    mov     x0, w0
    epilogue (2*\width-8)
    end_routine lw_high_\width
.endm

// Doubles the guard limb in w0 and a window of n - 1 limbs, which gains a limb for the carry.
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

// Adds half of a square to limb n + j. The guard limb has one only if n is odd. In: bp. In and out: w0 and the
// window. Clobbers limb and half.
.macro sqr_high_step j, this, next, b, n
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

// Defines lw_sqr_high_N, with the registers of lw_sqr_N. It takes the cross products that reach the guard limb, whose
// rows grow at both ends.
.macro sqr_high_fixed n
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
    columns sqr_high_step, \n
    columns store_step, \n, 0
    epilogue (2*\n-8)
    end_routine lw_sqr_high_\n
.endm

// The first strip of lw_high_by_strips, in the registers of that routine.
.macro high_first width
    sub     x28, ap, 8 * \width
    high_rows \width, x28, 0
    columns store_step, \width, 0
    mov     guard, w0
    next_strip \width
.endm

// On entry: r in rp, a in ap, m in index, b in bp. It uses every register but saved, and x28
// for the limbs of a in the current triangle.
// The strip at limb j of b starts with a triangle, and then has j full rows, which add the j limbs so far.
    routine lw_high_by_strips, 10
    add     b_end, bp, index, lsl 3
    add     ap, ap, index, lsl 3
    sub     limb, index, 1
    by_width limb, high_first
.Lhigh_strip:
    sub     index, x28, ap
    sub     x28, x28, 64
    mov     spare, guard
    high_rows 8, x28, 1
    mov     guard, w0
    row_loop 8, 1
    columns store_step, 8, 0
    next_strip 8
    cmp     bp, b_end
    b.ne    .Lhigh_strip
    mov     x0, guard
    epilogue 10
    end_routine lw_high_by_strips

// A low triangle, whose row i has W - i columns. What carries out of it is never used. `adds` and `opens` are as for
// strip_row.
// In: ap, rp, the strip, the window. Clobbers limb, spare, half and w0 to wW.
.macro low_rows width, adds, opens
    fixed_row 0, ap, rp, \width, \adds, \opens
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \width
      fixed_row \i, ap, rp, (\width-\i), \adds, 0
    .endif
  .endr
.endm

// Defines lw_low_N. On entry: r in rp, a in ap, b in bp. It also uses limb, half, spare, and the strip and window of
// its width.
.macro low_fixed width
    routine lw_low_\width, (2*\width-8)
    columns load_step, \width
    low_rows \width, 0, 1
    epilogue (2*\width-8)
    end_routine lw_low_\width
.endm

// The first strip of lw_low_by_strips, in the registers of that routine.
.macro low_first width
    sub     index, index, \width
    enter_loops
    columns load_step, \width
    columns clear_step, 0, \width
    row_loop \width, 0
    low_rows \width, 0, 0
    next_strip \width
.endm

// On entry: r in rp, a in ap, m in index, b in bp. It uses every register but b_end and guard.
// Each strip runs full rows until they would pass the top of r, and ends with a triangle.
    routine lw_low_by_strips, 8
    sub     limb, index, 1
    by_width limb, low_first
    sub     rp, rp, 64
.Llow_strip:
    sub     ap, ap, 64
    add     saved, saved, 64
    mov     index, saved
    columns load_step, 8
    columns clear_step, 0, 8
    cbz     index, .Llow_triangle
    row_loop 8, 1
.Llow_triangle:
    low_rows 8, 1, 0
    add     bp, bp, 64
    cbnz    saved, .Llow_strip
    epilogue 8
    end_routine lw_low_by_strips

.irp n, SHORT_LENGTHS
    high_fixed \n
    low_fixed \n
.endr
.irp n, HIGH_SQR_LENGTHS
    sqr_high_fixed \n
.endr
