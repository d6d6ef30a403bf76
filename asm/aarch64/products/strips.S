// The registers and rows that the files of this folder share, as in x86_64/products/strips.S.
//
// A strip keeps its limbs of b, and as many columns of the sum, in registers. A row is two carry chains, one for
// the low halves and one for the high. Neither waits for the flag of the other or of the row before, so the 16
// multiplications of a full row are the limit.

#define rp      x0
#define ap      x1
#define index   x2      // rises to 0
#define bp      x3
#define b_end   x4
#define limb    x5      // of a
#define half    x6
#define saved   x7
#define spare   x17
#define guard   x27
// Interleaved, so that a strip of W limbs needs 2 (W - 4) saved registers.
#define w0      x8      // the column that a row retires; w1 to w8 are the window
#define w1      x9
#define w2      x11
#define w3      x13
#define w4      x15
#define w5      x19
#define w6      x21
#define w7      x23
#define w8      x25

// Calls `step column, its register, the next, its limb of b, arguments...` for each of the eight columns.
.macro columns step, arguments:vararg
    \step   0, w0, w1, x10, \arguments
    \step   1, w1, w2, x12, \arguments
    \step   2, w2, w3, x14, \arguments
    \step   3, w3, w4, x16, \arguments
    \step   4, w4, w5, x20, \arguments
    \step   5, w5, w6, x22, \arguments
    \step   6, w6, w7, x24, \arguments
    \step   7, w7, w8, x26, \arguments
.endm

.macro load_step j, this, next, b, width
  .if \j < \width
    ldr     \b, [bp, 8 * \j]
  .endif
.endm

.macro store_step j, this, next, b, width, offset
  .if \j < \width
    str     \next, [rp, 8 * (\offset + \j)]
  .endif
.endm

.macro clear_step j, this, next, b, first, last
  .if (\j >= \first) && (\j < \last)
    mov     \next, 0
  .endif
.endm

// Writing each sum one register down moves the window.
.macro low_step j, this, next, b, first, last, opens
  .if (\j >= \first) && (\j < \last)
    .if \opens
      mul   \this, limb, \b
    .else
      mul   half, limb, \b
      .if \j == \first
        adds \this, \next, half
      .else
        adcs \this, \next, half
      .endif
    .endif
    .if (\j + 1 == \last) && \opens
      mov   \next, 0
    .elseif \j + 1 == \last
      cset  \next, cs
    .endif
  .endif
.endm

// The high halves start a column up, which leaves the first step of their chain free to add `spare`.
.macro high_step j, this, next, b, first, last, adds
  .if (\j >= \first) && (\j < \last)
    umulh   half, limb, \b
    .if (\j == \first) && \adds
      adds  \this, \this, spare
    .endif
    .if (\j == \first) && (\adds == 0)
      adds  \next, \next, half
    .else
      adcs  \next, \next, half
    .endif
  .endif
.endm

// Adds `limb` times the columns from `first` to `last` of b. A row that `opens` has no window yet.
.macro strip_row first, last, adds=0, opens=0
    columns low_step, \first, \last, \opens
    columns high_step, \first, \last, \adds
.endm

// A full row at index, which then moves on. ap and rp point past the rows.
.macro indexed_row width, adds, opens=0
    ldr     limb, [ap, index]
  .if \adds
    ldr     spare, [rp, index]
  .endif
    strip_row 0, \width, \adds, \opens
    str     w0, [rp, index]
    add     index, index, 8
.endm

.macro row_loop width, adds
    align_loop
.Lrows\@:
    indexed_row \width, \adds
    cbnz    index, .Lrows\@
.endm

// Row i of a triangle or a square, with a and r at fixed offsets from `a` and `r`.
.macro fixed_row i, a, r, last, adds, opens
    ldr     limb, [\a, 8 * \i]
  .if \adds
    ldr     spare, [\r, 8 * \i]
  .endif
    strip_row 0, \last, \adds, \opens
    str     w0, [\r, 8 * \i]
.endm

// Moves ap and rp past their first `index` limbs, and leaves minus that many bytes in index and saved.
.macro enter_loops
    add     ap, ap, index, lsl 3
    add     rp, rp, index, lsl 3
    neg     index, index, lsl 3
    mov     saved, index
.endm

.macro next_strip width
    add     rp, rp, 8 * \width
    add     bp, bp, 8 * \width
.endm
