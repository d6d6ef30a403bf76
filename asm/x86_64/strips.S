// Products by strips: a times W <= 8 limbs of b. kernels/src/assembly/product.rs joins them.
//
// A strip keeps W columns of the sum in registers. Each row multiplies one limb of a by the W limbs of b,
// retires the lowest column and moves the window up, so a product costs a mulx and two additions, and
// r is read and written once in W products.
//
//   lw_mul_strip_W(r, a, n, b)      r[n + W] = a[n] * b[W]                                     n >= 2
//   lw_mul_strip_add(r, a, n, b)    r[n + 8] = a[n] * b[8] + r[n]                              n >= 2
//   lw_mul_WxW(r, a, _, b)          r[2W] = a[W] * b[W], straight-line
//   lw_sqr_W(r, a)                  r[2W] = a[W]^2, straight-line
//   lw_cross_W(r, a, n)             r[n + W] = sum of a_i a_j B^(i+j), j < W, j < i < n        n >= W
//   lw_cross_add(r, a, n)           the same for W = 8, plus r[n]                              n >= 8
//   lw_diagonal_W(r, a, n)          r[2n] = 2 r[2n] + sum of a_i^2 B^(2i)                      n = W + 8k
//   lw_high_W(r, a, _, b)           result + B r[W] = sum of a_i b_j B^(i+j-W+1), i + j >= W - 1
//   lw_high_add(r, a, n, b, guard)  result + B r[n + 8] = the same sum for a[n + 8] and b[8],
//                                   plus guard + B r[n]                                        n >= 1
//   lw_low_W(r, a, _, b)            r[W] = a[W] * b[W] mod B^W
//   lw_low_add(r, a, n, b)          r[n + 8] += a[n + 8] * b[8] mod B^(n+8)                    n >= 1

#define rp      rdi
#define ap      rsi
#define bp      rcx
#define low     rax
#define index   r8      // loops: rises to 0. Straight-line code keeps zero here instead.
#define zero    r8
#define w0      r9      // the column that a row retires; w1 to w8 are the window
#define w1      r10
#define w2      r11
#define w3      rbx
#define w4      r12
#define w5      r13
#define w6      r14
#define w7      r15
#define w8      rbp

// Loops have no register to spare, and keep their zero on the stack.
#define stack_zero [rsp]

// Calls `step column, its register, the next two, arguments...` for each of the eight columns.
.macro columns step, arguments:vararg
    \step   0, w0, w1, w2, \arguments
    \step   1, w1, w2, w3, \arguments
    \step   2, w2, w3, w4, \arguments
    \step   3, w3, w4, w5, \arguments
    \step   4, w4, w5, w6, \arguments
    \step   5, w5, w6, w7, \arguments
    \step   6, w6, w7, w8, \arguments
    \step   7, w7, w8, w8, \arguments
.endm

// The first row needs one chain only.
.macro opening_step j, this, next, after, width, addend
  .if \j == 0
    mulx    \next, \this, [bp]
    .ifnb \addend
      add   \this, \addend
    .else
      xor   eax, eax
    .endif
  .elseif \j < \width
    mulx    \next, low, [bp + 8 * \j]
    adc     \this, low
  .endif
  .if \j + 1 == \width
    adc     \next, 0
  .endif
.endm

// mulx overwrites the register that the step before has just read, which moves the window without a mov.
// CF carries the low halves and OF the old window. Both are clear before and after a row.
.macro row_step j, this, next, after, first, last, nought, addend
  .if \j == \first
    .ifnb \addend
      mov   \this, \addend
      adox  \this, \next
    .else
      mov   \this, \next
    .endif
  .endif
  .if (\j >= \first) && (\j < \last)
    mulx    \next, low, [bp + 8 * \j]
    adcx    \this, low
    .if \j + 1 < \last
      adox  \next, \after
    .else
      adox  \next, \nought
      adcx  \next, \nought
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
// The add that closes the loop clears both flags, so rows do not wait for each other's carries.
.macro row_loop width, addend
    test    index, index
    .p2align 4
.Lrows\@:
    mov     rdx, [ap + index]
    columns row_step, 0, \width, stack_zero, \addend
    mov     [rp + index], w0
    add     index, 8
    jnz     .Lrows\@
.endm

// Moves ap and rp past rdx limbs, and sets index for the last rdx - done of them.
.macro plan_loop done
    mov     qword ptr stack_zero, 0
    shl     rdx, 3
    mov     index, 8 * \done
    add     ap, rdx
    add     rp, rdx
    sub     index, rdx
.endm

.macro mul_strip name, width, first_addend, addend
    routine \name, (\width-2), 8
    plan_loop 1
    mov     rdx, [ap + index - 8]
    columns opening_step, \width, \first_addend
    mov     [rp + index - 8], w0
    row_loop \width, \addend
    columns store_step, \width, 0
    epilogue (\width-2), 8
    end_routine \name
.endm

.macro mul_square width
    routine lw_mul_\width\()x\width, (\width-2)
    mov     rdx, [ap]
    columns opening_step, \width
    mov     [rp], w0
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \width
      mov   rdx, [ap + 8 * \i]
      xor   zero, zero
      columns row_step, 0, \width, zero
      mov   [rp + 8 * \i], w0
    .endif
  .endr
    columns store_step, \width, \width
    epilogue (\width-2)
    end_routine lw_mul_\width\()x\width
.endm

// The products of a[W] with itself below the diagonal. Row i is i columns wide.
.macro cross_triangle width, nought, adds
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \width
      mov   rdx, [bp + 8 * \i]
      .if (\i == 1) && (\adds == 0)
        mulx w1, w0, [bp]
      .else
        columns clear_step, (\i-1), \i
        .if \adds
          columns row_step, 0, \i, \nought, [rp+8*\i]
        .else
          columns row_step, 0, \i, \nought
        .endif
      .endif
      mov   [rp + 8 * \i], w0
    .endif
  .endr
    columns clear_step, (\width-1), \width
.endm

.macro cross_strip name, width, adds, addend
    routine \name, (\width-2), 8
    mov     bp, ap
    mov     index, rdx
    mov     qword ptr stack_zero, 0
  .if \adds == 0
    mov     qword ptr [rp], 0
  .endif
    cross_triangle \width, stack_zero, \adds
    mov     rdx, index
    plan_loop \width
    jz      .Lflush\@
    row_loop \width, \addend
.Lflush\@:
    columns store_step, \width, 0
    epilogue (\width-2), 8
    end_routine \name
.endm

// CF doubles the cross products while OF adds a half of a square.
.macro double_and_add register, half, position
    adcx    \register, \register
    adox    \register, \half
    mov     [rp + 8 * (\position)], \register
.endm

.macro diagonal_limbs count
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
    .if \i < \count
      mov   rdx, [ap + 8 * \i]
      mulx  rdx, low, rdx
      mov   w0, [rp + 16 * \i]
      mov   w1, [rp + 16 * \i + 8]
      double_and_add w0, low, 2*\i
      double_and_add w1, rdx, 2*\i+1
    .endif
  .endr
    lea     ap, [ap + 8 * \count]
    lea     rp, [rp + 16 * \count]
.endm

.macro diagonal width
    routine lw_diagonal_\width
    lea     rcx, [rdx - \width]
    xor     eax, eax
    diagonal_limbs \width
.Lblocks\@:
    jrcxz   .Ldone\@                    // the one branch that leaves both flags alone
    jmp     .Lblock\@
.Ldone\@:
    epilogue
.Lblock\@:
    diagonal_limbs 8
    lea     rcx, [rcx - 8]
    jmp     .Lblocks\@
    end_routine lw_diagonal_\width
.endm

// Finishes one limb of a straight-line square whose cross products are in `register`.
.macro square_limb position, register
  .if (\position) % 2 == 0
    mov     rdx, [bp + 4 * (\position)]
    mulx    rdx, low, rdx
    double_and_add \register, low, \position
  .else
    double_and_add \register, rdx, \position
  .endif
.endm

.macro square_step j, this, next, after, width
  .if \j < \width
    square_limb (\width+\j), \next
  .endif
.endm

.macro sqr_square width
    routine lw_sqr_\width, (\width-2)
    mov     bp, ap
    xor     zero, zero
    cross_triangle \width, zero, 0
    mov     rdx, [bp]
    mulx    rdx, low, rdx
    mov     [rp], low
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \width
      mov   w0, [rp + 8 * \i]
      square_limb \i, w0
    .endif
  .endr
    columns square_step, \width
    epilogue (\width-2)
    end_routine lw_sqr_\width
.endm

.macro corner_step j, this, next, after, width
  .if \j + 1 == \width
    mulx    \next, \this, [bp + 8 * \j]
  .endif
.endm

// Rows 1 to W - 1 of a high triangle. Each starts one column lower, so the window grows downwards.
.macro high_rows width, nought
  .irp i, 1, 2, 3, 4, 5, 6, 7
    .if \i < \width
      mov   rdx, [ap + 8 * \i]
      .ifc \nought,zero
        xor zero, zero
      .else
        xor eax, eax
      .endif
      columns row_step, (\width-1-\i), \width, \nought
    .endif
  .endr
.endm

.macro high_triangle width
    routine lw_high_\width, (\width-2)
    mov     rdx, [ap]
    columns corner_step, \width
    high_rows \width, zero
    columns store_step, \width, 0
    mov     rax, w0
    epilogue (\width-2)
    end_routine lw_high_\width
.endm

// Row i of a low triangle is W - i columns wide. What carries out of it is never used.
.macro low_rows first, width, nought, adds
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
    .if (\i >= \first) && (\i < \width)
      mov   rdx, [ap + 8 * \i]
      xor   eax, eax
      .if \adds
        columns row_step, 0, (\width-\i), \nought, [rp+8*\i]
      .else
        columns row_step, 0, (\width-\i), \nought
      .endif
      mov   [rp + 8 * \i], w0
    .endif
  .endr
.endm

.macro low_triangle width
    routine lw_low_\width, (\width-2)
    mov     rdx, [ap]
    xor     zero, zero
    columns opening_step, \width
    mov     [rp], w0
    low_rows 1, \width, zero, 0
    epilogue (\width-2)
    end_routine lw_low_\width
.endm

.irp width, 1, 2, 3, 4, 5, 6, 7, 8
    mul_strip lw_mul_strip_\width, \width
    mul_square \width
    sqr_square \width
    cross_strip lw_cross_\width, \width, 0
    diagonal \width
    high_triangle \width
    low_triangle \width
.endr

    mul_strip lw_mul_strip_add, 8, [rp+index-8], [rp+index]
    cross_strip lw_cross_add, 8, 1, [rp+index]

    routine lw_high_add, 6, 16
    mov     qword ptr stack_zero, 0
    mov     w0, rdx
    mov     rdx, [ap]
    columns corner_step, 8
    add     w7, r8                      // the guard limb so far
    adc     w8, 0
    mov     index, w0
    high_rows 8, stack_zero
    mov     [rsp + 8], w0
    mov     rdx, index
    add     ap, 64
    plan_loop 0
    row_loop 8, [rp+index]
    columns store_step, 8, 0
    mov     rax, [rsp + 8]
    epilogue 6, 16
    end_routine lw_high_add

    routine lw_low_add, 6, 8
    plan_loop 0
    columns clear_step, 0, 8
    row_loop 8, [rp+index]
    low_rows 0, 8, stack_zero, 1
    epilogue 6, 8
    end_routine lw_low_add
