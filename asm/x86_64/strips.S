// Products by strips: a times up to 8 limbs of b at a time.
//
// A strip keeps W columns of the sum in registers. Each row multiplies one limb of a by the W limbs of b,
// retires the lowest column and moves the window up, so a product costs a mulx and two additions, and
// r is read and written once in W products.
//
// The first strip is W = 1 to 8 limbs wide and the others 8, so m = W + 8k below. B = 2^64.
//
//   lw_mul_by_W(r, a, n, b, m)      r[n + m] = a[n] * b[m]                                     n >= 2
//   lw_sqr_by_W(r, a, m)            r[2m] = a[m]^2                                             m > 8
//   lw_high_by_W(r, a, m, b)        result + B r[m] = sum of a_i b_j B^(i+j-m+1), i + j >= m - 1    m > 8
//   lw_low_by_W(r, a, m, b)         r[m] = a[m] * b[m] mod B^m                                 m > 8
//
// lw_mul_N(r, a, _, b), lw_sqr_N(r, a), lw_high_N(r, a, _, b) and lw_low_N(r, a, _, b) are the same for operands
// of N limbs, in straight-line code. N goes to 16, 10, 9 and 9 here, and to 8 on aarch64. lw_mul_uneven_NM(r, a, n, b)
// multiplies N limbs by M, for M < N <= 8. Either operand may be the longer, and n is the length of a.
// lw_sqr_high_N(r, a) leaves the same r as lw_high_N(r, a, _, a), and N goes as far as for lw_sqr_N.

#define rp      rdi
#define ap      rsi
#define bp      rcx
#define low     rax
#define w0      r9      // the column that a row retires; w1 to w9 are the window
#define w1      r10
#define w2      r11
#define w3      r8
#define w4      rbx
#define w5      r12
#define w6      r13
#define w7      r14
#define w8      r15
#define w9      rbp     // straight-line code only
#define index   rbp     // loops only: rises to 0

// No register is left for these. Straight-line code has no frame, and keeps its zero in the top limb of r.
#define FRAME   24
#define stack_zero [rsp]
#define b_end   [rsp + 8]
#define saved   [rsp + 16]

// Calls `step column, its register, the next two, arguments...` for each column.
.macro columns step, arguments:vararg
    \step   0, w0, w1, w2, \arguments
    \step   1, w1, w2, w3, \arguments
    \step   2, w2, w3, w4, \arguments
    \step   3, w3, w4, w5, \arguments
    \step   4, w4, w5, w6, \arguments
    \step   5, w5, w6, w7, \arguments
    \step   6, w6, w7, w8, \arguments
    \step   7, w7, w8, w9, \arguments
    \step   8, w8, w9, w9, \arguments
.endm

// The first row needs one chain only. It starts with xor and adc, because Skylake may queue an add behind the
// multiplications on their ports, which costs 6 by 6 limbs a sixth of their time.
.macro opening_step j, this, next, after, width, retire, addend
  .if \j == 0
    xor     eax, eax
    mulx    \next, \this, [bp]
    .ifnb \addend
      adc   \this, \addend
    .endif
    mov     \retire, \this
  .elseif \j < \width
    mulx    \next, low, [bp + 8 * \j]
    adc     \this, low
  .endif
  .if (\j + 1 == \width) && (\j > 0)
    adc     \next, 0                    // may set OF
  .endif
.endm

// Adds rdx times the columns from `first` to `last` of b to the window, which ends at column `held`: `last`, or one
// less in a triangle. The lowest column also takes `addend`, and is stored to `retire`. Both flags are clear before
// and after, unless there is no `nought`: then the top limb is not wanted.
//
// CF carries the low halves and OF the old window. mulx overwrites the register that the step before has just
// read, which moves the window without a mov. The store comes early, or on Skylake the loop loses a tenth.
.macro row_step j, this, next, after, first, last, held, nought, retire, addend
  .if (\j == \first) && (\j < \held)
    .ifnb \addend
      adox  \next, \addend
    .endif
    mulx    low, \this, [bp + 8 * \j]
    adcx    \this, \next
    .ifnb \retire
      mov   \retire, \this
    .endif
    .if \j + 1 == \last
      mov   \next, low
      row_carries \j, \next, \after, \last, \held, \nought
    .elseif \j + 1 < \held
      adox  low, \after
    .else
      .ifnb \addend
        adox low, \nought
      .endif
    .endif
  .elseif \j == \first
    mulx    \next, \this, [bp + 8 * \j]
    .ifnb \addend
      adcx  \this, \addend
      adcx  \next, \nought
    .endif
    mov     \retire, \this
  .elseif (\j > \first) && (\j < \last)
    .if \j == \first + 1
      mulx  \next, \this, [bp + 8 * \j]
    .else
      mulx  \next, low, [bp + 8 * \j]
    .endif
    adcx    \this, low
    row_carries \j, \next, \after, \last, \held, \nought
  .endif
.endm

// A high half has room for a carry, so each chain ends in one.
.macro row_carries j, half, after, last, held, nought
  .if \j + 1 < \held
    adox    \half, \after
  .else
    .ifnb \nought
      .if \j + 1 == \held
        adox \half, \nought
      .endif
      .if \j + 1 == \last
        adcx \half, \nought
      .endif
    .endif
  .endif
.endm

.macro store_step j, this, next, after, width, offset
  .if \j < \width
    mov     [rp + 8 * (\offset + \j)], \next
  .endif
.endm

.macro clear_step j, this, next, after, first, last
  .if (\j >= \first) && (\j < \last)
    xor     \next, \next
  .endif
.endm

// Runs full rows while index rises to 0; ap and rp point past them. Clobbers no column.
// The add to index, before the loop and in it, clears both flags, so no row waits for another's carries.
.macro row_loop width, addend
    align_loop
.Lrows\@:
    mov     rdx, [ap + index]
    columns row_step, 0, \width, \width, stack_zero, [rp+index], \addend
    branch_room 10
    add     index, 8
    jnz     .Lrows\@
.endm

// Moves ap and rp past their first rdx limbs, and leaves minus that many bytes in index.
.macro enter_loops
    mov     qword ptr stack_zero, 0
    lea     index, [8 * rdx]
    add     ap, index
    add     rp, index
    neg     index
.endm

.macro mul_strip width, addend
    mov     rdx, [ap + index]
    columns opening_step, \width, [rp+index], \addend
    add     index, 8
    row_loop \width, \addend
    columns store_step, \width, 0
.endm

// A strip of one limb is a plain pass, which needs half the instructions of a row.
.macro single_strip
    mov     rdx, [bp]
    sar     index, 3
    xor     w1, w1
.Lsingle\@:
    mulx    w0, low, [ap + 8 * index]
    adc     low, w1
    mov     w1, w0
    mov     [rp + 8 * index], low
    branch_room 5
    inc     index
    jnz     .Lsingle\@
    adc     w1, 0
    mov     [rp], w1
.endm

// Moves on from a strip of `width` limbs, and compares bp with its end.
.macro next_strip width
    add     rp, 8 * \width
    add     bp, 8 * \width
    branch_room 11
    cmp     bp, b_end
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

// The products of n limbs with each other, below the diagonal, into the limbs from `first` and a window of n - 1.
// Row i is i wide. Both flags must be clear.
.macro cross_triangle n, nought, first, adds
  .irp i, 1, 2, 3, 4, 5, 6, 7, 8, 9
    .if \i < \n
      mov   rdx, [bp + 8 * \i]
      .if \adds
        columns row_step, 0, \i, (\i-1), \nought, [\first+8*\i], [\first+8*\i]
      .else
        columns row_step, 0, \i, (\i-1), \nought, [\first+8*\i]
      .endif
    .endif
  .endr
.endm

// Each chain adds a limb of the cross products to a half of a square, so the limb can stay in memory.
.macro add_twice half, cross, position
    adcx    \half, \cross
    adox    \half, \cross
    mov     [rp + 8 * (\position)], \half
.endm

.macro diagonal_limbs count
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
    .if \i < \count
      mov   rdx, [ap + 8 * \i]
      mulx  rdx, low, rdx
      add_twice low, [rp+16*\i], 2*\i
      add_twice rdx, [rp+16*\i+8], 2*\i+1
    .endif
  .endr
    lea     ap, [ap + 8 * \count]
    lea     rp, [rp + 16 * \count]
.endm

// Each strip of a multiplies itself and the limbs above it. Then one pass doubles the sum and adds the squares.
.macro sqr_by width
    routine lw_sqr_by_\width, 6, FRAME
    mov     bp, ap
    mov     qword ptr [rp], 0
    enter_loops
    mov     saved, index
  .if \width == 1
    add     index, 8
    single_strip
  .else
    xor     eax, eax
    cross_triangle \width, stack_zero, rp+index, 0
    columns clear_step, (\width-1), \width
    add     index, 8 * \width
    row_loop \width
    columns store_step, \width, 0
  .endif
    add     rp, 8 * \width
    add     bp, 8 * \width
.Lstrip\@:
    mov     index, bp
    sub     index, ap
    xor     eax, eax
    cross_triangle 8, stack_zero, rp+index, 1
    xor     w8, w8
    add     index, 64
    jz      .Llast\@
    row_loop 8, [rp+index]
    columns store_step, 8, 0
    add     rp, 64
    add     bp, 64
    jmp     .Lstrip\@
.Llast\@:
    columns store_step, 8, 0
    mov     rcx, saved
    add     ap, rcx
    lea     rp, [rp + 2 * rcx + 64]
    add     rcx, 8 * \width             // still negative, so this clears both flags
    diagonal_limbs \width
.Lblock\@:
    diagonal_limbs 8
    lea     rcx, [rcx + 64]
    jrcxz   .Ldone\@                    // the one branch that leaves both flags alone
    jmp     .Lblock\@
.Ldone\@:
    epilogue 6, FRAME
    end_routine lw_sqr_by_\width
.endm

// Finishes one limb of a straight-line square whose cross products are in `cross`. r starts at limb `origin`.
.macro square_limb position, cross, origin=0
  .if (\position) % 2 == 0
    mov     rdx, [bp + 4 * (\position)]
    mulx    rdx, low, rdx
    add_twice low, \cross, \position-\origin
  .else
    add_twice rdx, \cross, \position-\origin
  .endif
.endm

.macro square_step j, this, next, after, n
  .if \j + 1 < \n
    square_limb (\n+\j), \next
  .endif
.endm

.macro sqr_square n
    routine lw_sqr_\n, (\n-4)
    mov     bp, ap
    xor     esi, esi
    cross_triangle \n, rsi, rp, 0
    mov     rdx, [bp]
    mulx    rdx, low, rdx
    mov     [rp], low
  .irp i, 1, 2, 3, 4, 5, 6, 7, 8, 9
    .if \i < \n
      square_limb \i, [rp+8*\i]
    .endif
  .endr
    columns square_step, \n
    add_twice rdx, rsi, 2*\n-1
    epilogue (\n-4)
    end_routine lw_sqr_\n
.endm

.macro corner_step j, this, next, after, width
  .if \j + 1 == \width
    mulx    \next, \this, [bp + 8 * \j]
  .endif
.endm

// Rows 1 to W - 1 of a high triangle. Each starts one column lower, so the window grows downwards.
// Both flags must be clear.
.macro high_rows width, nought, first
  .irp i, 1, 2, 3, 4, 5, 6, 7, 8
    .if \i < \width
      mov   rdx, [\first + 8 * \i]
      columns row_step, (\width-1-\i), \width, \width, \nought
    .endif
  .endr
.endm

.macro high_triangle n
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

// Adds the guard limb, for its carries alone, or the limb above it.
.macro high_square_step j, this, next, after, n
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

// The cross products that reach the guard limb. Their rows grow at both ends.
.macro high_square n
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
    columns high_square_step, \n
    add_twice rdx, rsi, \n-1
    epilogue (\n-4)
    end_routine lw_sqr_high_\n
.endm

// The strip at limb j of b starts with a triangle, and then has j full rows, which add the j limbs so far.
.macro high_by width
    routine lw_high_by_\width, 6, FRAME
    mov     qword ptr stack_zero, 0
    lea     low, [bp + 8 * rdx]
    mov     b_end, low
    lea     ap, [ap + 8 * rdx]
    mov     rdx, [ap - 8 * \width]
    columns corner_step, \width
    xor     eax, eax
    high_rows \width, stack_zero, ap-8*\width
    columns store_step, \width, 0
    mov     index, -8 * \width
    add     rp, 8 * \width
    add     bp, 8 * \width
.Lstrip\@:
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
    jne     .Lstrip\@
    mov     rax, w0
    epilogue 6, FRAME
    end_routine lw_high_by_\width
.endm

// Row i of a low triangle is W - i columns wide. What carries out of it is never used.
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

.macro low_triangle n
    routine lw_low_\n, (\n-3)
    mov     rdx, [ap]
    columns opening_step, \n, [rp]
    low_rows 1, \n, 0
    epilogue (\n-3)
    end_routine lw_low_\n
.endm

// Each strip runs full rows until they would pass the top of r, and ends with a triangle.
.macro low_by width
    routine lw_low_by_\width, 6, FRAME
    sub     rdx, \width
    enter_loops
    mov     saved, index
    columns clear_step, 0, \width
    row_loop \width
    low_rows 0, \width, 0
    sub     ap, 64
    add     rp, 8 * \width - 64
    add     bp, 8 * \width
.Lstrip\@:
    columns clear_step, 0, 8
    mov     index, saved
    add     index, 64
    mov     saved, index
    jz      .Ltriangle\@
    row_loop 8, [rp+index]
.Ltriangle\@:
    low_rows 0, 8, 1
    sub     ap, 64
    add     bp, 64
    cmp     qword ptr saved, 0
    jne     .Lstrip\@
    epilogue 6, FRAME
    end_routine lw_low_by_\width
.endm

.irp n, 1, 2, 3, 4, 5, 6, 7, 8, 9
    mul_square \n, \n
    sqr_square \n
    high_square \n
    high_triangle \n
    low_triangle \n
.endr
    sqr_square 10
    high_square 10
.irp n, 10, 11, 12, 13, 14, 15, 16
    mul_square \n, 8
.endr

.irp width, 1, 2, 3, 4, 5, 6, 7, 8
  .irp m, 1, 2, 3, 4, 5, 6, 7
    .if \m < \width
      mul_uneven \width, \m
    .endif
  .endr
    mul_by \width
    sqr_by \width
    high_by \width
    low_by \width
.endr
