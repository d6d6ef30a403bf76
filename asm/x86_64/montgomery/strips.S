// The quadratic part of Montgomery's reduction, for more than 8 limbs. product/strips.S has the terms.
//
//   lw_montgomery_clear_by_W(t, m, n, inverse)      x[n] + y[n] = (t[2n] + q * m[n]) / B^n      n = W + 8k > 8
//
// x and y replace the two halves of t. m is odd, inverse = -1/m mod B, and q < B^n makes the division exact.
//
// A strip is W limbs of q. Its first W rows, against the low W limbs of m, find those limbs. Then each other limb of m
// makes a row against them. The window that is left belongs n limbs above the strip, where no later limb of q depends
// on it, so it waits in the limbs that the strip has cleared.

#import product/strips

// The registers are those of product/strips.S. ap is past m, and rp is n limbs above the strip's start in t.

// The frame, after stack_zero.
#define CLEAR_FRAME 104
#define t_end   [rsp + 8]       // the address past t
#define minus_n [rsp + 16]      // -8n
#define m_inverse [rsp + 24]
#define q_at    rsp+32          // the strip

// Stores a window of `width` limbs at the start of the strip. In: rp, and minus_n in index.
.macro park_step j, this, next, after, width
  .if \j < \width
    mov     [rp + index + 8 * \j], \next
  .endif
.endm

// One strip. In: ap, rp, the frame, and minus_n in index. Out: rp at the next strip, index again, and ZF, set if this
// was the last. Clobbers bp, rdx, low and w0 to wW.
.macro clearing_strip width
    lea     bp, [ap + index]
    columns fetch_step, \width, rp+index
  .irp i, STRIP_WIDTHS
    .if \i <= \width
      clearing_row \width, m_inverse, stack_zero, [q_at+8*(\i-1)]
    .endif
  .endr
    lea     bp, [q_at]
    add     index, 8 * \width           // still negative, so this clears both flags
    row_loop \width, [rp+index]
    mov     index, minus_n
    columns park_step, \width
    add     rp, 8 * \width
    cmp     rp, t_end
.endm

// Defines lw_montgomery_clear_by_W. On entry: t in rp, m in ap, n in rdx, the inverse in rcx. It uses every register.
.macro montgomery_clear_by width
    routine lw_montgomery_clear_by_\width, 6, CLEAR_FRAME
    mov     m_inverse, rcx
    enter_loops
    mov     minus_n, index
    lea     low, [rp + 8 * rdx]
    mov     t_end, low
  .if \width < 8
    clearing_strip \width
  .endif
.Lstrip\@:
    clearing_strip 8
    jne     .Lstrip\@
    epilogue 6, CLEAR_FRAME
    end_routine lw_montgomery_clear_by_\width
.endm

.irp width, STRIP_WIDTHS
    montgomery_clear_by \width
.endr
