// Montgomery's products of up to 8 limbs, each in one call. kernels/src/montgomery/mod.rs has the method and its
// bound, and products/strips.S the terms.
//
//   lw_montgomery_mul_N(r, a, m, b, inverse)        r[N] = a[N] * b[N] / B^N mod m[N]
//   lw_montgomery_sqr_N(r, a, m, times, inverse)    the same for b = a, and then for a = b = r: times >= 1 in all
//
// m is odd, a and b are below it, and inverse = -1/m mod B. r may be a.
//
// The product t goes to the frame. Its low half comes back as the window, and N rows, with m as their strip, clear it.
// What they leave in the window is added to the high half.

#import products/strips

// The registers are those of products/strips.S, with rp at t. rbp, which N <= 8 leaves free, holds 0.
#define nought  rbp

// The frame.
#define FUSED_FRAME 168
#define t_at    rsp             // 2N limbs
#define r_at    [rsp + 128]
#define m_at    [rsp + 136]
#define m_inverse [rsp + 144]
#define squarings [rsp + 152]   // those still to do

// Loads a window of `width` limbs from the address `from`.
.macro fetch_step j, this, next, after, width, from
  .if \j < \width
    mov     \next, [\from + 8 * \j]
  .endif
.endm

// Finds the limb of q that clears the window's lowest, and adds its row. `keep`, if given, receives that limb.
// In: bp, at m, and the window. Out: the window, a limb higher, and both flags clear. Clobbers rdx, low and w0.
//
// The next limb of q waits for column 1, so a row has the latency of an imul, a mulx and two additions.
.macro clearing_row width, inverse, zero, keep
    mov     rdx, \inverse
    imul    rdx, w1
  .ifnb \keep
    mov     \keep, rdx
  .endif
    xor     eax, eax
    columns row_step, 0, \width, \width, \zero
.endm

// Adds the high half of t to the window, and keeps a copy of the sum there. In and out: CF.
.macro add_high_step j, this, next, after, n
  .if \j < \n
    adc     \next, [t_at + 8 * (\n + \j)]
    mov     [t_at + 8 * (\n + \j)], \next
  .endif
.endm

// Subtracts m, at bp, from the window. In and out: CF.
.macro subtract_m_step j, this, next, after, n
  .if \j < \n
    sbb     \next, [bp + 8 * \j]
  .endif
.endm

// Takes the copy of the sum back if CF is set, and stores the window at ap.
.macro select_step j, this, next, after, n
  .if \j < \n
    cmovc   \next, [t_at + 8 * (\n + \j)]
    mov     [ap + 8 * \j], \next
  .endif
.endm

// r = t / B^n mod m. In: the frame, nought. Out: r, whose address is in ap. Clobbers bp, rdx, low and w0 to wn.
// Whether m is subtracted cannot be predicted, so that takes no branch.
.macro fused_reduction n
    mov     bp, m_at
    mov     ap, r_at
    columns fetch_step, \n, t_at
  .rept \n
    clearing_row \n, m_inverse, nought
  .endr
    xor     eax, eax
    columns add_high_step, \n
    setc    al
    xor     edx, edx
    columns subtract_m_step, \n
    sbb     eax, 0                      // borrows if the sum, with its carry, is below m
    columns select_step, \n
.endm

// Fills the frame from the arguments, and sets rp and nought.
.macro enter_fused
    mov     r_at, rp
    mov     m_at, rdx
    mov     m_inverse, r8
    mov     rp, t_at
    xor     ebp, ebp
.endm

// Defines lw_montgomery_mul_N. On entry: r in rp, a in ap, m in rdx, b in bp, the inverse in r8.
.macro montgomery_mul n
    routine lw_montgomery_mul_\n, 6, FUSED_FRAME
    enter_fused
    fixed_strip \n, \n, nought, 0
    fused_reduction \n
    epilogue 6, FUSED_FRAME
    end_routine lw_montgomery_mul_\n
.endm

// Defines lw_montgomery_sqr_N. On entry: r in rp, a in ap, m in rdx, times in rcx, the inverse in r8.
.macro montgomery_sqr n
    routine lw_montgomery_sqr_\n, 6, FUSED_FRAME
    enter_fused
    mov     squarings, rcx
    align_loop
.Lsquare\@:
    mov     bp, ap
    xor     eax, eax
    cross_triangle \n, nought, rp, 0
    mov     rdx, [bp]
    mulx    rdx, low, rdx
    mov     [rp], low
  .irp i, STRIP_WIDTHS
    .if \i < \n
      square_limb \i, [rp+8*\i]
    .endif
  .endr
    columns square_step, \n
    add_twice rdx, nought, 2*\n-1
    fused_reduction \n
    dec     qword ptr squarings
    jnz     .Lsquare\@
    epilogue 6, FUSED_FRAME
    end_routine lw_montgomery_sqr_\n
.endm

.irp n, STRIP_WIDTHS
    montgomery_mul \n
    montgomery_sqr \n
.endr
