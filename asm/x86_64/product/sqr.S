// Squares. strips.S has the terms and the map of registers.
//
//   lw_sqr_by_strips(r, a, m)       r[2m] = a[m]^2                  m > 8
//   lw_sqr_N(r, a)                  r[2N] = a[N]^2                  N in SQR_LENGTHS
//
// A square is twice the sum of its cross products a_i a_j with j < i, plus the diagonal of squares a_i^2.

#import product/strips

#define last_index b_end        // m - 1

// The cross products of the `n` limbs at bp. Row i has i columns, and retires a limb to limb i from the address
// `first`, after adding what is there if it `adds`. `zero` is as for row_step, and both flags must be clear.
// In: bp. Out: a window of n - 1 limbs. Clobbers rdx, low and w0.
.macro cross_triangle n, zero, first, adds
  .irp i, 1, 2, 3, 4, 5, 6, 7, 8, 9
    .if \i < \n
      mov   rdx, [bp + 8 * \i]
      .if \adds
        columns row_step, 0, \i, (\i-1), \zero, [\first+8*\i], [\first+8*\i]
      .else
        columns row_step, 0, \i, (\i-1), \zero, [\first+8*\i]
      .endif
    .endif
  .endr
.endm

// Stores half + 2 cross at limb `position` of r. Each chain adds `cross` once, so it can stay in memory.
// In: rp, and both flags from the limb below. Clobbers `half`.
.macro add_twice half, cross, position
    adcx    \half, \cross
    adox    \half, \cross
    mov     [rp + 8 * (\position)], \half
.endm

// Doubles 2 `count` limbs of r, and adds the squares of `count` limbs of a.
// In: ap and rp, which move past them, and both flags. Out: both flags. Clobbers rdx and low.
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

// The first strip of lw_sqr_by_strips. In: ap, index and stack_zero. In and out: rp and bp, which move on. Clobbers index,
// rdx, low and w0 to wW.
.macro sqr_first width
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
.endm

// The first limbs of its diagonal. In and out: rcx, and as for diagonal_limbs, whose flags it starts.
.macro diagonal_first width
    add     rcx, 8 * \width             // still negative, so this clears both flags
    diagonal_limbs \width
.endm

// On entry: r in rp, a in ap, m in rdx. It uses every register, and the frame. Each strip of a, at bp, multiplies itself
// and the limbs above it. Then one pass, which counts in rcx, doubles the sum and adds the squares.
    routine lw_sqr_by_strips, 6, FRAME
    mov     bp, ap
    mov     qword ptr [rp], 0
    enter_loops
    mov     saved, index
    dec     rdx
    mov     last_index, rdx
    by_width dl, sqr_first
.Lsqr_strip:
    mov     index, bp
    sub     index, ap
    xor     eax, eax
    cross_triangle 8, stack_zero, rp+index, 1
    xor     w8, w8
    add     index, 64
    jz      .Lsqr_last
    row_loop 8, [rp+index]
    columns store_step, 8, 0
    add     rp, 64
    add     bp, 64
    jmp     .Lsqr_strip
.Lsqr_last:
    columns store_step, 8, 0
    mov     rcx, saved
    add     ap, rcx
    lea     rp, [rp + 2 * rcx + 64]
    mov     rdx, last_index
    by_width dl, diagonal_first
.Lsqr_block:
    diagonal_limbs 8
    lea     rcx, [rcx + 64]
    jrcxz   .Lsqr_done                  // the one branch that leaves both flags alone
    jmp     .Lsqr_block
.Lsqr_done:
    epilogue 6, FRAME
    end_routine lw_sqr_by_strips

// Finishes limb `position` of a straight-line square, whose cross products are in `cross`. r starts at limb `origin`.
// An even position squares a limb, and leaves the high half in rdx for the odd one after it.
// In: bp, rp, both flags. Clobbers rdx and low.
.macro square_limb position, cross, origin=0
  .if (\position) % 2 == 0
    mov     rdx, [bp + 4 * (\position)]
    mulx    rdx, low, rdx
    add_twice low, \cross, \position-\origin
  .else
    add_twice rdx, \cross, \position-\origin
  .endif
.endm

// square_limb on each limb of the window of an `n`-limb square. In: the window, and as for square_limb.
.macro square_step j, this, next, after, n
  .if \j + 1 < \n
    square_limb (\n+\j), \next
  .endif
.endm

// Defines lw_sqr_N. On entry: r in rp, a in ap. Then a is in bp and rsi is 0. It also uses rdx, low and w0 to w(N-1).
.macro sqr_fixed n
    expect  "\n <= 10"                  // a window of n - 1 limbs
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

.irp n, SQR_LENGTHS
    sqr_fixed \n
.endr
