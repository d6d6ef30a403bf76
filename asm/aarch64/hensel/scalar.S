// Hensel's division in registers. x86_64/hensel/scalar.S has the contracts of
//
//   lw_triangle_N(q, n, d, z, below, top)   for N = 1 to 8
//   lw_hensel_by_W(q, rows, d)
//   lw_mismatch_W(n, rows, d)
//
// All keep d >> z and a window in registers. A triangle is a window whose rows lose a column each.

// The registers. A triangle has its six arguments in x0 to x5; the others have theirs in x0 to x2.
#define qp      x0      // q, or for lw_mismatch_W n
#define np      x1      // triangles: n
#define rows    x1      // the others: the rows still to do
#define dp      x2      // d, until it has been shifted
#define inverse x2      // then the inverse of its lowest limb, modulo B
#define z       x3
#define below   x4
#define top     x5
#define up      x6      // 63 - z
#define half    x7      // a half of a product, or of a shifted limb
#define limb    x4      // once d has been shifted: a limb of the dividend, and then of the quotient
#define ahead   x5      // and the limb of n above it
// The window and the divisor are in the registers that `each_window_limb` lists.

    expect  "STRIP_LIMBS == 8"          // the registers of the window

// Calls `step j, limb j - 1 of the window, limb j, limb j of the divisor, arguments...` for each j. From x19 on they are
// callee-saved, so W limbs save 2 (W - 5).
.macro each_window_limb step, arguments:vararg
    \step   0, xzr, x8, x9, \arguments
    \step   1, x8, x10, x11, \arguments
    \step   2, x10, x12, x13, \arguments
    \step   3, x12, x14, x15, \arguments
    \step   4, x14, x16, x17, \arguments
    \step   5, x16, x19, x20, \arguments
    \step   6, x19, x21, x22, \arguments
    \step   7, x21, x23, x24, \arguments
.endm

// `to` = the low limb of <above, to> >> z. The shift up is in two parts, which makes it 64 for z = 0.
// In: z, up. Clobbers half.
.macro shift_limb_down to, above
    lsl     half, \above, 1
    lsl     half, half, up
    lsr     \to, \to, z
    orr     \to, \to, half
.endm

// Loads a limb of d >> z, and clears that of the window. If `given`, the top two limbs are `below` and `top`.
// In: dp, z, up. Clobbers half.
.macro window_start j, before, this, d, width, given
  .if \j < \width
    .if \given && (\j + 1 == \width)
      mov   \d, top
    .elseif \given && (\j + 2 == \width)
      mov   \d, below
    .elseif \j + 1 == \width
      ldr   \d, [dp, 8 * \j]
      lsr   \d, \d, z
    .else
      ldp   \d, \this, [dp, 8 * \j]
      shift_limb_down \d, \this
    .endif
    mov     \this, 0
  .endif
.endm

// Loads the divisor, clears the window, and finds the inverse as on x86-64.
// In: dp, z. Out: up, inverse. Clobbers half and limb.
.macro start_window width, given
    eor     up, z, 63
    each_window_limb window_start, \width, \given
    add     inverse, x9, x9, lsl 1
    eor     inverse, inverse, 2
    mov     limb, 1
    msub    half, x9, inverse, limb
  .irp step, 0, 1, 2, 3
    .if \step
      mul   half, half, half
    .endif
    madd    inverse, inverse, half, inverse
  .endr
.endm

// The chain of low halves in a row of `columns`. Writing each sum one register down moves the window.
// In: limb, the window, the divisor. Clobbers half.
.macro window_low j, before, this, d, columns, kept
  .if \j < \columns
    mul     half, limb, \d
    .if \j == 0
      cmn   \this, half
    .else
      adcs  \before, \this, half
    .endif
    .if (\j + 1 == \columns) && (\j < \kept)
      cset  \this, cs
    .endif
  .endif
.endm

// The chain of high halves, for the `kept` limbs of the new window. In and clobbers: as for window_low.
.macro window_high j, before, this, d, kept
  .if \j < \kept
    umulh   half, limb, \d
    .if \j == 0
      adds  \this, \this, half
    .else
      adcs  \this, \this, half
    .endif
  .endif
.endm

// Turns `limb` from the dividend's into the quotient's, and adds its row. Clobbers half.
.macro window_row columns, kept
    sub     limb, limb, x8
    mul     limb, limb, inverse
  .if \kept
    each_window_limb window_low, \columns, \kept
    each_window_limb window_high, \kept
  .endif
.endm

// Defines lw_triangle_N. For z = 0 the limb above the last does not count, and the last is read again in its place.
.macro triangle_routine n
    routine lw_triangle_\n, (2*(\n-5))
    start_window \n, 1
    ldr     ahead, [np]
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7
    .if \i < \n
      mov   limb, ahead
      .if \i + 1 == \n
        cmp z, 0
        cset half, ne
        add np, np, half, lsl 3
        ldr ahead, [np, 8 * \i]
      .else
        ldr ahead, [np, 8 * \i + 8]
      .endif
      shift_limb_down limb, ahead
      window_row (\n-\i), (\n-\i-1)
      str   limb, [qp, 8 * \i]
    .endif
  .endr
    epilogue (2*(\n-5))
    end_routine lw_triangle_\n
.endm

// Gathers in `limb` the bits in which the window differs from the W - 2 limbs at qp. Clobbers half.
.macro window_compare j, before, this, d, width
  .if \j + 2 < \width
    ldr     half, [qp, 8 * \j]
    eor     \this, \this, half
  .endif
  .if \j < \width
    orr     limb, limb, \this
  .endif
.endm

// Defines lw_hensel_by_W if `stores`, and otherwise lw_mismatch_W.
.macro window_routine name, width, stores
    routine \name, (2*(\width-5))
    ldr     z, [dp]
    rbit    z, z
    clz     z, z
    start_window \width, 0
    align_loop
.Lwindow_row\@:
    ldr     limb, [qp], 8
    window_row \width, \width
  .if \stores
    str     limb, [qp, -8]
  .endif
    subs    rows, rows, 1
    b.ne    .Lwindow_row\@
  .if \stores == 0
    mov     limb, 0
    each_window_limb window_compare, \width
    mov     x0, limb
  .endif
    epilogue (2*(\width-5))
    end_routine \name
.endm

.irp length, TRIANGLE_LENGTHS
    triangle_routine \length
.endr
.irp width, STRIP_WIDTHS
    window_routine lw_hensel_by_\width, \width, 1
.endr
.irp width, SMALL_LENGTHS
    window_routine lw_mismatch_\width, \width, 0
.endr
