// Hensel's division in registers. kernels/src/hensel/scalar.rs has the methods. d[0] is not zero, and z is the number
// of zero bits at its bottom.
//
//   lw_triangle_N(q, n, d, z, below, top)   q[N] = Hensel's quotient of n >> z by d >> z, for N in TRIANGLE_LENGTHS
//   lw_hensel_by_W(q, rows, d)              q[rows] = Hensel's quotient of q[rows] by d[W] >> z, for W = 1 to 8
//   lw_mismatch_W(n, rows, d)               result = 0 if and only if d[W] >> z divides n[rows + W - 2], for W >= 2
//
// A triangle reads N limbs of n, and one more unless z = 0. It reads N - 1 limbs of d, and is given limbs N - 2 and
// N - 1 of d >> z as `below` and `top`. rows >= 1. For lw_mismatch_W the top limb of d is not zero.

// The frame of every routine here.
#define inverse [rsp]           // of the lowest limb of d >> z, modulo B
#define ODD     rsp + 8         // the address of d >> z

// The registers that they share. rdx is the multiplier of the shift, and then a limb of the quotient.
#define low     rax     // a low half
#define z       rcx

// Finds the inverse of `odd`. 3 odd xor 2 is right to 5 bits, and four of the steps in kernels/src/hensel/mod.rs give 80.
// Clobbers the three registers.
.macro find_inverse odd, x, e
    lea     \x, [\odd + 2 * \odd]
    xor     \x, 2
    imul    \odd, \x
    mov     \e, 1
    sub     \e, \odd
  .irp step, 0, 1, 2, 3
    .if \step
      imul  \e, \e
    .endif
    lea     \odd, [\e + 1]
    imul    \x, \odd
  .endr
    mov     inverse, \x
.endm

// A product by 2^(64 - z) gives both halves of a limb shifted down. For z = 0 the multiplier is 1, and each limb is read
// one place lower instead.
// In: z. Out: the multiplier in rdx, and in `offset` 1 or, for z = 0, 0.
.macro prepare_shift offset
    xor     edx, edx
    xor     \offset, \offset
    neg     z
    adc     \offset, 0
    bts     rdx, z
    neg     z
.endm

// The triangles. On entry: q in qp, n in np, d in rdx, z, `below` in r8 and `top` in r9. The work limbs start as the
// complement of n >> z, and gain the products; a limb of q is what makes its work limb B - 1, so that column never
// carries. The top eight work limbs are in the registers that `with_work` lists, and the others wait in q.
#define qp      rdi
#define np      rsi
#define high    r8      // the high halves, in turn
#define other   r9

// Calls `step register, arguments...` for the work limb that has `above` limbs above it. From rbx on they are
// callee-saved.
.macro with_work step, above, arguments:vararg
  .set .Lrank, 0
  .irp register, r10, r11, rbx, r12, r13, r14, r15, rbp
    .if .Lrank == \above
      \step \register, \arguments
    .endif
    .set .Lrank, .Lrank + 1
  .endr
.endm

// Calls `step i, arguments...` for first <= i < end.
.macro for_limbs step, first, end, arguments:vararg
  .irp limb, ROW_LENGTHS
    .if (\limb >= \first) && (\limb < \end)
      \step \limb, \arguments
    .endif
  .endr
.endm

// Limb i of a shifted number, whose limbs are read from `from`. The high halves alternate between `high` and `other`.
// In: rdx, and for i = 0 the number's lowest limb shifted down, in `high`.
.macro shifted_limb to, i, from
  .if \i % 2
    mulx    high, \to, [\from + 8 * \i]
    or      \to, other
  .else
    mulx    other, \to, [\from + 8 * \i]
    or      \to, high
  .endif
.endm

// Stores limb i of d >> z. Clobbers low.
.macro shift_divisor_limb i, from
    shifted_limb low, \i, \from
    mov     [ODD + 8 * \i], low
.endm

// Complements limb i of n >> z into `work`.
.macro start_work work, i
    shifted_limb \work, \i, np
    not     \work
.endm

// The same for wherever that limb of `n` lives. Clobbers low.
.macro shift_dividend_limb i, n
  .if \n - \i <= 8
    with_work start_work, (\n-1-\i), \i
  .else
    start_work low, \i
    mov     [qp + 8 * \i], low
  .endif
.endm

// Moves a work limb to rdx.
.macro take_work work, unused
    mov     rdx, \work
.endm

// Adds the low half, and the high half from the column below, to a work limb.
.macro add_to_work work, from_below
    adcx    \work, low
    adox    \work, \from_below
.endm

// Column j of row i. In: rdx, the flags and `from_below` from the column below. Out: `out`. Clobbers low.
.macro triangle_product i, j, n, from_below, out
    mulx    \out, low, [ODD + 8 * \j]
  .if \n - \i - \j <= 8
    with_work add_to_work, (\n-1-\i-\j), \from_below
  .else
    adcx    low, [qp + 8 * (\i + \j)]
    adox    low, \from_below
    mov     [qp + 8 * (\i + \j)], low
  .endif
.endm

// The same with the registers whose turn it is.
.macro triangle_column j, i, n
  .if \j % 2
    triangle_product \i, \j, \n, high, other
  .else
    triangle_product \i, \j, \n, other, high
  .endif
.endm

// Finds limb i of the quotient, and adds its row. From one limb to the next lie not, imul, a high half and adox.
.macro triangle_row i, n
  .if \n - \i <= 8
    with_work take_work, (\n-1-\i)
  .else
    mov     rdx, [qp + 8 * \i]
  .endif
    not     rdx
    imul    rdx, inverse
    mov     [qp + 8 * \i], rdx
  .if \i + 1 < \n
    xor     eax, eax
    mulx    high, low, [ODD]
    for_limbs triangle_column, 1, (\n-\i), \i, \n
  .endif
.endm

// Defines lw_triangle_N. r10 holds the address of d, and r11 the shift's offset, until the work limbs need them.
.macro triangle_routine n, saves
    routine lw_triangle_\n, \saves, (8*\n+8)
    mov     [ODD + 8 * \n - 8], r9
  .if \n > 1
    mov     [ODD + 8 * \n - 16], r8
  .endif
    mov     r10, rdx
    prepare_shift r11
  .if \n > 2
    shrx    high, [r10], z
    lea     r10, [r10 + 8 * r11]
    for_limbs shift_divisor_limb, 0, (\n-2), r10
  .endif
    mov     low, [ODD]
    find_inverse low, high, other
    shrx    high, [np], z
    lea     np, [np + 8 * r11]
    for_limbs shift_dividend_limb, 0, \n, \n
    for_limbs triangle_row, 0, \n, \n
    epilogue \saves, (8*\n+8)
    end_routine lw_triangle_\n
.endm

.irp length, TRIANGLE_LENGTHS
  .if \length < 8
    triangle_routine \length, (\length-2)
  .else
    triangle_routine \length, 6
  .endif
.endr

// The windows. On entry: q or n in qp, rows in rows, and d in rdx. The window is in the registers that
// `each_window_limb` lists.
#define rows    rsi     // those still to do
#define spare   rcx     // the window's lowest limb from before the row, and then a zero

    expect  "STRIP_LIMBS == 8"          // the registers of the window

// Calls `step j, limb j - 1 of the window, limb j, limb j + 1, width` for each j. From rbx on they are callee-saved.
.macro each_window_limb step, width
    \step   0, spare, r8, r9, \width
    \step   1, r8, r9, r10, \width
    \step   2, r9, r10, r11, \width
    \step   3, r10, r11, rbx, \width
    \step   4, r11, rbx, r12, \width
    \step   5, rbx, r12, r13, \width
    \step   6, r12, r13, r14, \width
    \step   7, r13, r14, r14, \width
.endm

// Clears a limb of the window.
.macro window_clear j, before, this, next, width
  .if \j < \width
    xor     \this, \this
  .endif
.endm

// Adds rdx d[j]. CF carries the low halves and OF the old window. mulx overwrites the register that the step before
// has just read, which moves the window down without a mov.
// In: rdx, the window, spare, and the flags from the step before. Clobbers low and spare.
.macro window_product j, before, this, next, width
  .if \j < \width
    mulx    \this, low, [ODD + 8 * \j]
    adcx    \before, low
    .if \j + 1 < \width
      adox  \this, \next
    .else
      mov   ecx, 0
      adox  \this, spare
      adcx  \this, spare
    .endif
  .endif
.endm

// Gathers in `low` the bits in which the window differs from the W - 2 limbs at qp.
.macro window_compare j, before, this, next, width
  .if \j + 2 < \width
    xor     \this, [qp + 8 * \j]
  .endif
  .if \j < \width
    or      low, \this
  .endif
.endm

// Defines lw_hensel_by_W if `stores`, and otherwise lw_mismatch_W.
.macro window_routine name, width, stores
    routine \name, (\width-4), (8*\width+8)
    mov     r10, rdx
    bsf     z, [r10]
    prepare_shift r11
    // The top limb is shifted by itself, since there is none above it to read.
    shrx    low, [r10 + 8 * \width - 8], z
    mov     [ODD + 8 * \width - 8], low
    shrx    high, [r10], z
    lea     r10, [r10 + 8 * r11]
    for_limbs shift_divisor_limb, 0, (\width-1), r10
    mov     low, [ODD]
    find_inverse low, high, other
    each_window_limb window_clear, \width
    align_loop
.Lwindow_row\@:
    mov     rdx, [qp]
    sub     rdx, r8
    imul    rdx, inverse
    mov     spare, r8
  .if \stores
    mov     [qp], rdx
  .endif
    add     qp, 8
    xor     eax, eax
    each_window_limb window_product, \width
    branch_room 9
    dec     rows
    jnz     .Lwindow_row\@
  .if \stores == 0
    xor     eax, eax
    each_window_limb window_compare, \width
  .endif
    epilogue (\width-4), (8*\width+8)
    end_routine \name
.endm

.irp width, STRIP_WIDTHS
    window_routine lw_hensel_by_\width, \width, 1
.endr
.irp width, SMALL_LENGTHS
    window_routine lw_mismatch_\width, \width, 0
.endr
