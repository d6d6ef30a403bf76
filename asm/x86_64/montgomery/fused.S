// Montgomery's products of up to 9 limbs, each in one call. kernels/src/montgomery/mod.rs has the method and its
// bound, and product/strips.S the terms.
//
//   lw_montgomery_step_N(r, a, m, squarings, inverse, b)
//
// With x * y standing for x y / B^N mod m[N], it replaces x = a[N] by x * x, `squarings` times, then by x * b[N] unless
// b is null, and leaves x in r[N]. It does at least one of those. m is odd, each product is below m B^N, and
// inverse = -1/m mod B. r may be a.
//
// That is one step of a power. The end of its squarings cannot be predicted, and is cheapest with the product at hand.
//
// A product t goes to the frame. Its low half comes back as the window, and N rows, with m as their strip, clear it.
// What they leave in the window is added to the high half.

#import product/strips

// The registers are those of product/strips.S, with rp at t.

// The frame, after the 2N limbs of t.
#define FUSED_FRAME 200
#define r_at    [rsp + 144]
#define m_at    [rsp + 152]
#define m_inverse [rsp+160]
#define squarings [rsp + 168]   // those still to do
#define b_at    [rsp + 176]
#define stack_nought [rsp+184]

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
    adc     \next, [rp + 8 * (\n + \j)]
    mov     [rp + 8 * (\n + \j)], \next
  .endif
.endm

// Subtracts m, at bp, from the window. In and out: CF.
.macro subtract_m_step j, this, next, after, n
  .if \j < \n
    sbb     \next, [bp + 8 * \j]
  .endif
.endm

// Takes the copy of the sum back if CF is set, and stores the window at bp.
.macro select_step j, this, next, after, n
  .if \j < \n
    cmovc   \next, [rp + 8 * (\n + \j)]
    mov     [bp + 8 * \j], \next
  .endif
.endm

// r = t / B^n mod m. In: rp, the frame, `zero`. Out: r, whose address is in bp. Clobbers rdx, low and w0 to wn.
// Whether m is subtracted cannot be predicted, so that takes no branch.
.macro fused_reduction n, zero
    mov     bp, m_at
    columns fetch_step, \n, rp
  .rept \n
    clearing_row \n, m_inverse, \zero
  .endr
    xor     eax, eax
    columns add_high_step, \n
    setc    al
    xor     edx, edx
    columns subtract_m_step, \n
    sbb     eax, 0                      // borrows if the sum, with its carry, is below m
    mov     bp, r_at
    columns select_step, \n
.endm

// Defines lw_montgomery_step_N. On entry: r in rp, a in ap, m in rdx, the squarings in rcx, the inverse in r8, b in r9.
// Between products, x is at bp. `zero` is where it keeps a 0.
.macro montgomery_step n, zero
    expect  "\n <= 9"                   // the registers of the window
    routine lw_montgomery_step_\n, 6, FUSED_FRAME
    mov     r_at, rp
    mov     m_at, rdx
    mov     squarings, rcx
    mov     m_inverse, r8
    mov     b_at, r9
    mov     rp, rsp
    xor     eax, eax
    mov     \zero, rax
    test    rcx, rcx
    mov     bp, ap
    jz      .Lproduct\@
    align_loop
.Lsquare\@:
    xor     eax, eax
    cross_triangle \n, \zero, rp, 0
    mov     rdx, [bp]
    mulx    rdx, low, rdx
    mov     [rp], low
  .irp i, STRIP_WIDTHS
    .if \i < \n
      square_limb \i, [rp+8*\i]
    .endif
  .endr
    columns square_step, \n
    add_twice rdx, \zero, 2*\n-1
    fused_reduction \n, \zero
    dec     qword ptr squarings
    jnz     .Lsquare\@
.Lproduct\@:
    mov     ap, b_at
    test    ap, ap
    jz      .Ldone\@
    fixed_strip \n, \n, \zero, 0
    fused_reduction \n, \zero
.Ldone\@:
    epilogue 6, FUSED_FRAME
    end_routine lw_montgomery_step_\n
.endm

.irp n, FUSED_LENGTHS
  .if \n <= 8
    montgomery_step \n, rbp
  .else                                 // the window takes rbp
    montgomery_step \n, stack_nought
  .endif
.endr
