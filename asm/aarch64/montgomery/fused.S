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

// Finds the limb of q that clears the window's lowest, and adds its row.
// In: m as the strip, the window. Out: the window, a limb higher, and the limb of q in limb. Clobbers half and w0.
.macro clearing_row width, inverse
    mul     limb, w1, \inverse
    strip_row 0, \width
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

// r = t / B^n mod m. In: rp, m_at, m_inverse, r_at. Out: r, in memory and as the strip. Clobbers bp, limb, half and
// the window.
.macro fused_reduction n
    mov     bp, m_at
    columns load_step, \n
    columns fetch_step, \n, rp
  .rept \n
    clearing_row \n, m_inverse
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
