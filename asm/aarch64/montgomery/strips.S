// The quadratic part of Montgomery's reduction, for more than 8 limbs. The contract and the plan are those in
// x86_64/montgomery/strips.S.

#import product/strips

// The registers are those of product/strips.S. ap is past m, rp is n limbs above the strip's start in t, and saved
// is -8n.
#define t_end   x4      // the address past t
#define m_inverse x27

#define CLEAR_FRAME 64  // the strip of q, while m is in its registers

// Stores a window of `width` limbs at bp.
.macro park_step j, this, next, b, width
  .if \j < \width
    str     \next, [bp, 8 * \j]
  .endif
.endm

// One strip. In: ap, rp, saved, t_end, m_inverse. Out: rp at the next strip, and Z, set if this was the last. Clobbers
// bp, index, limb, half, spare, the strip and the window.
.macro clearing_strip width
    add     bp, ap, saved
    columns load_step, \width
    add     bp, rp, saved
    columns fetch_step, \width, bp
  .irp i, STRIP_WIDTHS
    .if \i <= \width
      clearing_row \i, \width, m_inverse
      str   limb, [sp, 8 * (\i - 1)]
    .endif
  .endr
    mov     bp, sp
    columns load_step, \width
    add     index, saved, 8 * \width
    row_loop \width, 1
    add     bp, rp, saved
    columns park_step, \width
    add     rp, rp, 8 * \width
    cmp     rp, t_end
.endm

// Defines lw_montgomery_clear_by_W. On entry: t in rp, m in ap, n in index, the inverse in bp. It uses every register.
.macro montgomery_clear_by width
    routine lw_montgomery_clear_by_\width, 10, CLEAR_FRAME
    mov     m_inverse, bp
    enter_loops
    sub     t_end, rp, saved
  .if \width < 8
    clearing_strip \width
  .endif
.Lstrip\@:
    clearing_strip 8
    b.ne    .Lstrip\@
    epilogue 10, CLEAR_FRAME
    end_routine lw_montgomery_clear_by_\width
.endm

.irp width, STRIP_WIDTHS
    montgomery_clear_by \width
.endr
