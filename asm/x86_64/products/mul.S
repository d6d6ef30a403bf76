// Full products. B = 2^64.
//
//   lw_mul_by_W(r, a, n, b, m)      r[n + m] = a[n] * b[m]          n >= 2, m = W + 8k
//   lw_mul_N(r, a, _, b)            r[2N] = a[N] * b[N]             N <= 16, or 8 on aarch64
//   lw_mul_uneven_NM(r, a, n, b)    r[N + M] = a * b                M < N <= 8; a has n = N or M limbs, b the other

.macro mul_strip width, addend
    mov     rdx, [ap + index]
    columns opening_step, \width, [rp+index], \addend
    add     index, 8
    row_loop \width, \addend
    columns store_step, \width, 0
.endm

.macro mul_by width
    routine lw_mul_by_\width, 6, FRAME
    lea     low, [bp + 8 * r8]
    mov     b_end, low
    enter_loops
    mov     saved, index
  .if \width == 1
    single_strip
  .else
    mul_strip \width
  .endif
    next_strip \width
    je      .Ldone\@
.Lstrip\@:
    mov     index, saved
    mul_strip 8, [rp+index]
    next_strip 8
    jne     .Lstrip\@
.Ldone\@:
    epilogue 6, FRAME
    end_routine lw_mul_by_\width
.endm

// A strip of n rows in straight-line code.
.macro fixed_strip n, width, nought, adds
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .if \i < \n
      mov   rdx, [ap + 8 * \i]
      .if \adds
        fixed_row \i, \width, \nought, [rp+8*\i]
      .else
        fixed_row \i, \width, \nought
      .endif
    .endif
  .endr
    columns store_step, \width, \n
.endm

.macro fixed_row i, width, nought, addend
  .if \i == 0
    columns opening_step, \width, [rp], \addend
  .else
    .if \i == 1
      xor   eax, eax
    .endif
    columns row_step, 0, \width, \width, \nought, [rp+8*\i], \addend
  .endif
.endm

.macro mul_square n, width
    routine lw_mul_\n, (\width-3)
    mov     qword ptr [rp + 16 * \n - 8], 0
    fixed_strip \n, \width, [rp+16*\n-8], 0
  .if \width < \n
    add     rp, 8 * \width
    add     bp, 8 * \width
    fixed_strip \n, (\n-\width), [rp+8*(2*\n-\width-1)], 1
  .endif
    epilogue (\width-3)
    end_routine lw_mul_\n
.endm

.macro swap_unless_a_has n
    cmp     edx, \n
    mov     rax, ap
    cmovne  ap, bp
    cmovne  bp, rax
.endm

// The longer operand makes the columns, since a row has a fixed cost.
.macro mul_uneven n, m
  .if \m == 1
    routine lw_mul_uneven_\n\m
    swap_unless_a_has \n
    mov     rdx, [bp]
    xor     ecx, ecx
    steps   mul_1, \n, rax
    adc     rax, 0
    mov     [rp + 8 * \n], rax
    epilogue
  .else
    routine lw_mul_uneven_\n\m, (\n-3)
    swap_unless_a_has \m
    mov     qword ptr [rp + 8 * (\n + \m - 1)], 0
    fixed_strip \m, \n, [rp+8*(\n+\m-1)], 0
    epilogue (\n-3)
  .endif
    end_routine lw_mul_uneven_\n\m
.endm

.irp width, 1, 2, 3, 4, 5, 6, 7, 8
    mul_by \width
  .irp m, 1, 2, 3, 4, 5, 6, 7
    .if \m < \width
      mul_uneven \width, \m
    .endif
  .endr
.endr
.irp n, 1, 2, 3, 4, 5, 6, 7, 8, 9
    mul_square \n, \n
.endr
.irp n, 10, 11, 12, 13, 14, 15, 16
    mul_square \n, 8
.endr
