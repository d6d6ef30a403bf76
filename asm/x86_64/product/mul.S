// Full products. strips.S has the terms and the map of registers.
//
//   lw_mul_by_strips(r, a, n, b, m) r[n + m] = a[n] * b[m]          n >= 2, m >= 1
//   lw_mul_N(r, a, _, b)            r[2N] = a[N] * b[N]             N in MUL_LENGTHS
//   lw_mul_uneven_NM(r, a, _, b)    r[N + M] = a[N] * b[M]          M < N <= 8
//   lw_mul_rows_NM(r, a, _, b)      r[N + M] = a[N] * b[M]          8 < N <= 16, M <= 2
//   lw_mul_strip_M(r, a, n, b)      r[n + M] = a[n] * b[M]          n >= 2, 3 <= M <= 8
//
// Summing short products by columns rather than rows is 5 to 30% slower on Zen 3.

#import product/strips

// One strip of a loop. `addend`, if given, is the limb of r that each row adds.
// In: index, ap, rp, bp and stack_zero, as for row_loop. Clobbers index, rdx, low and w0 to wW.
.macro mul_strip width, addend
    mov     rdx, [ap + index]
    columns opening_step, \width, [rp+index], \addend
    add     index, 8
    row_loop \width, \addend
    columns store_step, \width, 0
.endm

// The first strip of lw_mul_by_strips. In, out and clobbers: as for mul_strip and next_strip.
.macro mul_first width
  .if \width == 1
    single_strip
  .else
    mul_strip \width
  .endif
    next_strip \width
.endm

// On entry: r in rp, a in ap, n in rdx, b in bp, m in r8. It uses every register, and the frame.
    routine lw_mul_by_strips, 6, FRAME
    lea     low, [bp + 8 * r8]
    mov     b_end, low
    enter_loops
    mov     saved, index
    dec     r8
    by_width r8, mul_first
    je      .Lmul_done
.Lmul_strip:
    mov     index, saved
    mul_strip 8, [rp+index]
    next_strip 8
    jne     .Lmul_strip
.Lmul_done:
    epilogue 6, FRAME
    end_routine lw_mul_by_strips

// A strip of `n` rows in straight-line code. If it `adds`, r has n limbs already. `zero` is as for row_step.
// In: rp, ap and bp, at the first limb of each. Clobbers rdx, low and w0 to wW.
.macro fixed_strip n, width, zero, adds
  .irp i, 0, MUL_LENGTHS
    .if \i < \n
      mov   rdx, [ap + 8 * \i]
      .if \adds
        fixed_row \i, \width, \zero, [rp+8*\i]
      .else
        fixed_row \i, \width, \zero
      .endif
    .endif
  .endr
    columns store_step, \width, \n
.endm

// Row `i` of fixed_strip. In: rdx, rp, bp, and after row 0 the window. Out: the window. Clobbers low and w0.
.macro fixed_row i, width, zero, addend
  .if \i == 0
    columns opening_step, \width, [rp], \addend
  .else
    xor     eax, eax                    // so that no row waits for the flags of the one before
    columns row_step, 0, \width, \width, \zero, [rp+8*\i], \addend, 1
  .endif
.endm

// Defines lw_mul_N, as a strip of `width` limbs and one of the rest. On entry: r in rp, a in ap, b in bp. It also
// uses rdx, low and w0 to wW.
.macro mul_fixed n, width
    expect  "\n <= 2 * \width"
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

// Defines lw_mul_uneven_NM. On entry: r in rp, a in ap, b in bp. It also uses rdx, low and w0 to wN.
// The longer operand makes the columns, since a row has a fixed cost.
.macro mul_uneven shape, n, m
  .if \m == 1
    routine lw_mul_uneven_\shape
    mov     rdx, [bp]
    inline_mul_1 \n, rp, ap, rax
    mov     [rp + 8 * \n], rax
    epilogue
  .else
    routine lw_mul_uneven_\shape, (\n-3)
    xchg    ap, bp
    mov     qword ptr [rp + 8 * (\n + \m - 1)], 0
    fixed_strip \m, \n, [rp+8*(\n+\m-1)], 0
    epilogue (\n-3)
  .endif
    end_routine lw_mul_uneven_\shape
.endm

// Defines lw_mul_rows_NM. On entry: r in rp, a in ap, b in bp. It also uses rdx, low, and w0 to w3.
.macro mul_rows shape, n, m
    routine lw_mul_rows_\shape
    mov     rdx, [bp]
  .if \m == 2
    mov     w0, [bp + 8]
  .endif
    inline_mul_1 \n, rp, ap, rax
    mov     [rp + 8 * \n], rax
  .if \m == 2
    mov     rdx, w0
    add     rp, 8
    inline_addmul_1 \n, rp, ap, rax
    mov     [rp + 8 * \n], rax
  .endif
    epilogue
    end_routine lw_mul_rows_\shape
.endm

// Defines lw_mul_strip_M for M = j + 1, as a step of `columns`. It is one strip, which saves only the registers that it
// needs, and has no frame. On entry: r in rp, a in ap, n in rdx, b in bp. It also uses low, w0 to wM, and `counter`, the
// register above those.
.macro mul_strip_step j, this, next, counter, width
  .if \j + 1 == \width
    routine lw_mul_strip_\width, (\width-2)
    lea     \counter, [8 * rdx - 8]
    mov     qword ptr [rp + \counter + 8 * \width], 0
    mov     rdx, [ap]
    columns opening_step, \width, [rp]
    lea     ap, [ap + \counter + 8]
    lea     rp, [rp + \counter + 8]
    neg     \counter
    xor     eax, eax
    row_loop \width, , \counter, [rp+8*(\width-1)]
    columns store_step, \width, 0
    epilogue (\width-2)
    end_routine lw_mul_strip_\width
  .endif
.endm

.irp shape, ROWS_SHAPES
    mul_rows \shape, (\shape/10), (\shape-\shape/10*10)
.endr
.irp width, LONE_STRIP_WIDTHS
    columns mul_strip_step, \width
.endr
.irp shape, UNEVEN_SHAPES
    mul_uneven \shape, (\shape/10), (\shape-\shape/10*10)
.endr
.irp n, MUL_LENGTHS
  .if \n <= 9                           // w1 to w9 hold it as one strip
    mul_fixed \n, \n
  .else
    mul_fixed \n, 8
  .endif
.endr
