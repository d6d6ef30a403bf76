// Full products. The contracts are those in x86_64/products/mul.S.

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

.irp width, 1, 2, 3, 4, 5, 6, 7, 8
    mul_square \width
    mul_by \width
  .irp m, 1, 2, 3, 4, 5, 6, 7
    .if \m < \width
      mul_uneven \width, \m
    .endif
  .endr
.endr
