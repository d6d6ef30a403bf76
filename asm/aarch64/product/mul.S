// Full products. The contracts are those in x86_64/product/mul.S.
// strips.S has the map of registers.

#import product/strips

// r = `n` limbs of a times `width` limbs of b, in straight-line code. In: rp, ap, bp. Clobbers limb, half, the strip
// and the window.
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

// Defines lw_mul_N. On entry: r in rp, a in ap, b in bp. It also uses limb, half, spare, and the strip and window of
// its width.
.macro mul_fixed width
    expect  "\width <= STRIP_LIMBS"
    routine lw_mul_\width, (2*\width-8)
    fixed_strip \width, \width
    epilogue (2*\width-8)
    end_routine lw_mul_\width
.endm

// Defines lw_mul_uneven_NM. On entry: r in rp, a in ap, b in bp. It also uses limb, half, spare, and the strip and
// window of its width. The longer operand makes the columns, since a row has a fixed cost.
.macro mul_uneven shape, n, m
    routine lw_mul_uneven_\shape, (2*\n-8)
    mov     spare, ap
    mov     ap, bp
    mov     bp, spare
    fixed_strip \m, \n
    epilogue (2*\n-8)
    end_routine lw_mul_uneven_\shape
.endm

// One strip of a loop, which adds to r if it `adds`. In: saved, ap, b_end. In and out: rp and bp. Out: Z, set if it
// was the last. Clobbers index, and what indexed_row does.
.macro mul_strip width, adds
    columns load_step, \width
    mov     index, saved
    indexed_row \width, \adds, 1
    row_loop \width, \adds
    columns store_step, \width, 0
    next_strip \width
    cmp     bp, b_end
.endm

// The first strip of lw_mul_by_strips, in the registers of that routine.
.macro mul_first width
    mul_strip \width, 0
.endm

// On entry: r in rp, a in ap, n in index, b in bp, m in b_end. It uses every register but guard.
    routine lw_mul_by_strips, 8
    sub     limb, b_end, 1
    add     b_end, bp, b_end, lsl 3
    enter_loops
    by_width limb, mul_first
    b.eq    .Lmul_done
.Lmul_strip:
    mul_strip 8, 1
    b.ne    .Lmul_strip
.Lmul_done:
    epilogue 8
    end_routine lw_mul_by_strips

.irp shape, UNEVEN_SHAPES
    mul_uneven \shape, (\shape/10), (\shape-\shape/10*10)
.endr
.irp n, MUL_LENGTHS
    mul_fixed \n
.endr
