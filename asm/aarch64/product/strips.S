// The registers and rows that the files of this folder share. x86_64/product/strips.S defines strip, window,
// column and triangle.
//
// A strip keeps its limbs of b, and its window, in registers. A row is two carry chains, one for
// the low halves and one for the high. Neither waits for the flag of the other or of the row before, so the 16
// multiplications of a full row are the limit.

// The registers of every routine in this folder.
#define rp      x0      // argument r
#define ap      x1      // argument a
#define index   x2      // on entry the length of a; in loops the byte offset of a row from ap and rp, which rises to 0
#define bp      x3      // argument b, and then the current strip
#define b_end   x4      // on entry to lw_mul_by_strips the length of b; then the address past b
#define limb    x5      // the limb of a that a row multiplies by
#define half    x6      // a half of a product
#define saved   x7      // index at the start of a strip
#define spare   x17     // the limb of r that a row adds
#define b0      x10     // the lowest limb of the strip
#define guard   x27     // lw_high_by_strips: the guard limb
// The window. The strip's limbs of b are between these, in the registers that `columns` lists, so that a strip of W
// limbs needs 2 (W - 4) saved registers.
#define w0      x8      // the limb that a row retires
#define w1      x9      // w1 to wW: the window, from its lowest limb
#define w2      x11
#define w3      x13
#define w4      x15
#define w5      x19
#define w6      x21
#define w7      x23
#define w8      x25

    expect  "STRIP_LIMBS == 8"          // the registers of the window

// Calls `step j, wj, w(j+1), its limb of b, arguments...` for each column j. Before a row, column j of the window is
// in w(j+1), `next`. Each macro in this folder whose name ends in _step is such a step.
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

// Loads a strip of `width` limbs. In: bp. Out: the strip.
.macro load_step j, this, next, b, width
  .if \j < \width
    ldr     \b, [bp, 8 * \j]
  .endif
.endm

// Stores a window of `width` limbs at limb `offset` of r. In: rp, the window.
.macro store_step j, this, next, b, width, offset
  .if \j < \width
    str     \next, [rp, 8 * (\offset + \j)]
  .endif
.endm

// Clears the columns first <= j < last of the window.
.macro clear_step j, this, next, b, first, last
  .if (\j >= \first) && (\j < \last)
    mov     \next, 0
  .endif
.endm

// The chain of low halves in strip_row. Writing each sum one register down moves the window.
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

// The chain of high halves in strip_row. They start a column up, which leaves their first step free to add `spare`.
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

// Adds `limb` times the columns first <= j < last of the strip to the window, and `spare` too if it `adds`. A row
// that `opens` has no window yet.
// In: limb, spare, the strip, the window. Out: the window, a limb higher, and the retired limb in w(first). Clobbers
// half.
.macro strip_row first, last, adds=0, opens=0
    columns low_step, \first, \last, \opens
    columns high_step, \first, \last, \adds
.endm

// A full row at index, which then moves on. It retires a limb to r, after adding what is there if it `adds`.
// In: index, ap and rp, which point past the rows, the strip, the window. Out: the window. Clobbers limb, spare, half
// and w0.
.macro indexed_row width, adds, opens=0
    ldr     limb, [ap, index]
  .if \adds
    ldr     spare, [rp, index]
  .endif
    strip_row 0, \width, \adds, \opens
    str     w0, [rp, index]
    add     index, index, 8
.endm

// Runs indexed_row until index is 0.
.macro row_loop width, adds
    align_loop
.Lrows\@:
    indexed_row \width, \adds
    cbnz    index, .Lrows\@
.endm

// As indexed_row, for limb `i` from the addresses in the registers `a` and `r`, and the columns below `last`.
.macro fixed_row i, a, r, last, adds, opens
    ldr     limb, [\a, 8 * \i]
  .if \adds
    ldr     spare, [\r, 8 * \i]
  .endif
    strip_row 0, \last, \adds, \opens
    str     w0, [\r, 8 * \i]
.endm

// Moves ap and rp past their first `index` limbs. Out: minus that many bytes, in index and saved.
.macro enter_loops
    add     ap, ap, index, lsl 3
    add     rp, rp, index, lsl 3
    neg     index, index, lsl 3
    mov     saved, index
.endm

// Moves rp and bp on from a strip of `width` limbs.
.macro next_strip width
    add     rp, rp, 8 * \width
    add     bp, bp, 8 * \width
.endm
