// Squares. B = 2^64.
//
//   lw_sqr_by_W(r, a, m)            r[2m] = a[m]^2                  m = W + 8k > 8
//   lw_sqr_N(r, a)                  r[2N] = a[N]^2                  N <= 10, or 8 on aarch64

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

.irp width, 1, 2, 3, 4, 5, 6, 7, 8
    sqr_by \width
.endr
.irp n, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10
    sqr_square \n
.endr
