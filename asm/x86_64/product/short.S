// Short products: the high or the low half of a product, for half of the work. strips.S has the terms and the map of
// registers. m > 8, and N is in SHORT_LENGTHS.
//
//   lw_high_by_strips(r, a, m, b)   result + B r[m] = sum of a_i b_j B^(i+j-m+1), i + j >= m - 1
//   lw_high_N(r, a, _, b)           the same for m = N
//   lw_sqr_high_N(r, a)             the same r for b = a, and N in HIGH_SQR_LENGTHS
//   lw_low_by_strips(r, a, m, b)    r[m] = a[m] * b[m] mod B^m
//   lw_low_N(r, a, _, b)            the same for m = N
//
// The guard limb of a high product is the one just below r, which lw_high returns.

#import product/strips

// Row 0 of a high triangle, which has only the top column. In: rdx, bp. Out: w(W-1) and wW.
.macro corner_step j, this, next, after, width
  .if \j + 1 == \width
    mulx    \next, \this, [bp + 8 * \j]
  .endif
.endm

// Rows 1 to W - 1 of a high triangle, for the limbs of a from the address `first`. Each starts one column lower, so
// the window grows downwards. `zero` is as for row_step, and both flags must be clear.
// In: bp, and the window from corner_step. Out: the window, and the guard limb in w0. Clobbers rdx and low.
.macro high_rows width, zero, first
  .irp i, 1, 2, 3, 4, 5, 6, 7, 8
    .if \i < \width
      mov   rdx, [\first + 8 * \i]
      columns row_step, (\width-1-\i), \width, \width, \zero
    .endif
  .endr
.endm

// Defines lw_high_N. On entry: r in rp, a in ap, b in bp. It also uses rdx, low and w0 to wN.
.macro high_fixed n
    expect  "\n <= 9"                   // a window of n limbs
    routine lw_high_\n, (\n-3)
    xor     eax, eax
    mov     [rp + 8 * \n - 8], rax
    mov     rdx, [ap]
    columns corner_step, \n
    high_rows \n, [rp+8*\n-8], ap
    columns store_step, \n, 0
    mov     rax, w0
    epilogue (\n-3)
    end_routine lw_high_\n
.endm

// Doubles a limb of the window, adds its share of the diagonal, and stores it, by square_limb of sqr.S. Column 0
// first does the same to the guard limb, for its carries alone.
// In: bp, rp, the window, the guard limb in w0, and both flags clear. Clobbers rdx, low and w0.
.macro sqr_high_step j, this, next, after, n
  .if (\j == 0) && (\n % 2)
    mov     rdx, [bp + 4 * (\n - 1)]
    mulx    rdx, low, rdx
    adcx    low, \this
    adox    low, \this
  .elseif \j == 0
    adcx    \this, \this
  .endif
  .if \j + 1 < \n
    square_limb (\n+\j), \next, \n
  .endif
.endm

// Defines lw_sqr_high_N, with the registers of lw_sqr_N. It takes the cross products that reach the guard limb, whose
// rows grow at both ends.
.macro sqr_high_fixed n
    routine lw_sqr_high_\n, (\n-4)
    mov     bp, ap
    xor     esi, esi
  .if \n == 1
    xor     w0, w0
  .elseif \n % 2
    columns clear_step, (\n/2-1), (\n/2)
  .else
    mov     rdx, [bp + 4 * \n]
    columns corner_step, (\n/2)
  .endif
  .irp i, 2, 3, 4, 5, 6, 7, 8, 9
    .if (2 * \i > \n) && (\i < \n)
      mov   rdx, [bp + 8 * \i]
      columns row_step, (\n-1-\i), \i, (\i-1), rsi
    .endif
  .endr
    columns sqr_high_step, \n
    add_twice rdx, rsi, \n-1
    epilogue (\n-4)
    end_routine lw_sqr_high_\n
.endm

// The first strip of lw_high_by_strips, in the registers of that routine.
.macro high_first width
    mov     rdx, [ap - 8 * \width]
    columns corner_step, \width
    xor     eax, eax
    high_rows \width, stack_zero, ap-8*\width
    columns store_step, \width, 0
    mov     index, -8 * \width
    add     rp, 8 * \width
    add     bp, 8 * \width
.endm

// On entry: r in rp, a in ap, m in rdx, b in bp. It uses every register, and the frame. The
// guard limb is in w0, and waits in xmm0 while full rows run.
// The strip at limb j of b starts with a triangle, and then has j full rows, which add the j limbs so far.
    routine lw_high_by_strips, 6, FRAME
    mov     qword ptr stack_zero, 0
    lea     low, [bp + 8 * rdx]
    mov     b_end, low
    lea     ap, [ap + 8 * rdx]
    dec     edx
    by_width dl, high_first
.Lhigh_strip:
    mov     saved, index
    mov     rdx, [ap + index - 64]
    columns corner_step, 8
    add     w7, w0                      // the guard limb so far
    adc     w8, 0
    xor     eax, eax
    high_rows 8, stack_zero, ap+index-64
    movq    xmm0, w0
    test    index, index
    row_loop 8, [rp+index]
    columns store_step, 8, 0
    movq    w0, xmm0
    mov     index, saved
    sub     index, 64
    next_strip 8
    jne     .Lhigh_strip
    mov     rax, w0
    epilogue 6, FRAME
    end_routine lw_high_by_strips

// The rows from `first` of a low triangle, which add to r if it `adds`. Row i has W - i columns. What carries out of
// it is never used.
// In: ap, rp, bp, the window. Clobbers rdx, low and w0 to wW.
.macro low_rows first, width, adds
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7, 8
    .if (\i >= \first) && (\i < \width)
      mov   rdx, [ap + 8 * \i]
      xor   eax, eax
      .if \adds
        columns row_step, 0, (\width-\i), (\width-\i), , [rp+8*\i], [rp+8*\i]
      .else
        columns row_step, 0, (\width-\i), (\width-\i), , [rp+8*\i]
      .endif
    .endif
  .endr
.endm

// Defines lw_low_N. On entry: r in rp, a in ap, b in bp. It also uses rdx, low and w0 to wN.
.macro low_fixed n
    routine lw_low_\n, (\n-3)
    mov     rdx, [ap]
    columns opening_step, \n, [rp]
    low_rows 1, \n, 0
    epilogue (\n-3)
    end_routine lw_low_\n
.endm

// The first strip of lw_low_by_strips, in the registers of that routine.
.macro low_first width
    sub     rdx, \width
    enter_loops
    mov     saved, index
    columns clear_step, 0, \width
    row_loop \width
    low_rows 0, \width, 0
    sub     ap, 64
    add     rp, 8 * \width - 64
    add     bp, 8 * \width
.endm

// On entry: r in rp, a in ap, m in rdx, b in bp. It uses every register, and the frame. Each
// strip runs full rows until they would pass the top of r, and ends with a triangle.
    routine lw_low_by_strips, 6, FRAME
    lea     eax, [rdx - 1]
    by_width al, low_first
.Llow_strip:
    columns clear_step, 0, 8
    mov     index, saved
    add     index, 64
    mov     saved, index
    jz      .Llow_triangle
    row_loop 8, [rp+index]
.Llow_triangle:
    low_rows 0, 8, 1
    sub     ap, 64
    add     bp, 64
    cmp     qword ptr saved, 0
    jne     .Llow_strip
    epilogue 6, FRAME
    end_routine lw_low_by_strips

.irp n, SHORT_LENGTHS
    high_fixed \n
    low_fixed \n
.endr
.irp n, HIGH_SQR_LENGTHS
    sqr_high_fixed \n
.endr
