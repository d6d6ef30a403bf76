// Montgomery's products of up to 8 limbs, each in one call. The contract and the plan are those in
// x86_64/montgomery/fused.S.

#import product/strips

// The registers are those of product/strips.S, with rp at t, and these.
#define m_at    x2      // argument m
#define m_inverse x4    // argument inverse
#define r_at    x7      // argument r
#define squarings x27   // those still to do
#define b_at    x28     // argument b

#define FUSED_FRAME 128 // t

// Loads a window of `width` limbs from the address in `from`.
.macro fetch_step j, this, next, b, width, from
  .if \j < \width
    ldr     \next, [\from, 8 * \j]
  .endif
.endm

// Finds limb `i` of q, counting from 1, which clears the window's lowest, and adds its row. A core gives a multiplier to
// the oldest instruction that is ready. So the lowest high half, and the next limb of q, which waits for it, come early.
// In: m as the strip, the window, and after the first row the limb of q in spare. Out: the window, a limb higher, that
// limb in limb, and the next in spare. Clobbers half and w0.
.macro clearing_row i, width, inverse
  .if \i == 1
    mul     limb, w1, \inverse
  .else
    mov     limb, spare
  .endif
    umulh   spare, limb, b0
    columns low_step, 0, \width, 0
    adds    w1, w1, spare
  .if \i < \width
    mul     spare, w1, \inverse
  .endif
    columns later_high_step, \width
.endm

// high_step above the lowest column.
.macro later_high_step j, this, next, b, width
  .if \j > 0
    high_step \j, \this, \next, \b, 0, \width, 0
  .endif
.endm

// Adds the high half of t to the window. In: rp. Out: C. Clobbers half.
.macro add_high_step j, this, next, b, n
  .if \j < \n
    ldr     half, [rp, 8 * (\n + \j)]
    .if \j == 0
      adds  \next, \next, half
    .else
      adcs  \next, \next, half
    .endif
  .endif
.endm

// Replaces the strip, which is m, by the window less m. Out: C.
.macro subtract_m_step j, this, next, b, n
  .if \j == 0
    subs    \b, \next, \b
  .elseif \j < \n
    sbcs    \b, \next, \b
  .endif
.endm

// Stores the strip at r_at if C is set, and the window otherwise.
.macro select_step j, this, next, b, n
  .if \j < \n
    csel    \b, \b, \next, cs
    str     \b, [r_at, 8 * \j]
  .endif
.endm

// r = t / B^n mod m. In: rp, m_at, m_inverse, r_at. Out: r, in memory and as the strip. Clobbers bp, limb, half,
// spare and the window.
.macro fused_reduction n
    mov     bp, m_at
    columns load_step, \n
    columns fetch_step, \n, rp
  .irp i, STRIP_WIDTHS
    .if \i <= \n
      clearing_row \i, \n, m_inverse
    .endif
  .endr
    columns add_high_step, \n
    cset    limb, cs
    columns subtract_m_step, \n
    sbcs    xzr, limb, xzr              // borrows if the sum, with its carry, is below m
    columns select_step, \n
.endm

// Defines lw_montgomery_step_N. On entry: r in rp, a in ap, m_at, the squarings in bp, m_inverse, and b in limb.
// Between products, x is at ap.
.macro montgomery_step n
    expect  "\n <= STRIP_LIMBS"
    routine lw_montgomery_step_\n, 10, FUSED_FRAME
    mov     r_at, rp
    mov     squarings, bp
    mov     b_at, limb
    cbz     squarings, .Lproduct\@
.Lsquare\@:
    mov     rp, sp
    mov     bp, ap
    square_rows \n
    fused_reduction \n
    mov     ap, r_at
    subs    squarings, squarings, 1
    b.ne    .Lsquare\@
.Lproduct\@:
    cbz     b_at, .Ldone\@
    mov     rp, sp
    mov     bp, b_at
    fixed_strip \n, \n
    fused_reduction \n
.Ldone\@:
    epilogue 10, FUSED_FRAME
    end_routine lw_montgomery_step_\n
.endm

.irp n, FUSED_LENGTHS
    montgomery_step \n
.endr
