// Passes that carry from each limb to the next. The contracts are those in x86_64/rows.S.
//
// There is one carry flag, but cores rename it, so separate chains overlap. On the path from limb to limb:
//
//   mul_1, add, sub        one adcs a limb, unbroken                       1 cycle a limb
//   addmul_1, submul_1     eight adcs and one adc for each eight limbs     1.125 cycles a limb

// The registers of every routine here. The first six are the arguments, and the result is `carry`, moved to x0.
#define rp      x0      // r
#define ap      x1      // a
#define factor  x2      // b: a limb, or for add and sub an address
#define carry   x3
#define blocks  x4
#define rest    x5
#define l0      x6      // limbs of a, and then low halves
#define l1      x7
#define l2      x8
#define l3      x9
#define h0      x10     // high halves, or for add and sub limbs of b
#define h1      x11
#define h2      x12
#define h3      x13
#define s0      x14     // limbs of r
#define s1      x15
// x16 and x17 hold high halves in accumulate_eight.
//
// A group is k = 1 to 4 limbs of a row, `offset` bytes into it.

    expect  "BLOCK_LIMBS % 16 == 0"     // accumulate_eight, on half a block

// Loads or stores two limbs at `base` + `offset` by the instruction `pair`, or one by `single` if `count` is 1.
.macro two_limbs pair, single, count, first, second, base, offset
  .if \count >= 2
    \pair   \first, \second, [\base, \offset]
  .elseif \count == 1
    \single \first, [\base, \offset]
  .endif
.endm

// The same for the `k` limbs of a group.
.macro four_limbs pair, single, k, first, second, third, fourth, base, offset
    two_limbs \pair, \single, \k, \first, \second, \base, \offset
    two_limbs \pair, \single, (\k-2), \third, \fourth, \base, (\offset+16)
.endm

// The instruction, if a group of `k` limbs has a limb `i`.
.macro if_limb i, k, instruction, out, left, right
  .if \i < \k
    \instruction \out, \left, \right
  .endif
.endm

// The instruction on the top high half of a group of `k` limbs. In: h0 to h3.
.macro top_half k, instruction, out, right
  .if \k == 1
    \instruction \out, h0, \right
  .elseif \k == 2
    \instruction \out, h1, \right
  .elseif \k == 3
    \instruction \out, h2, \right
  .else
    \instruction \out, h3, \right
  .endif
.endm

// <high, low> = low times factor, if the group has a limb `i`. In: factor.
.macro halves i, k, high, low
    if_limb \i, \k, umulh, \high, \low, factor
    if_limb \i, \k, mul, \low, \low, factor
.endm

// The products of a group. In: ap, factor. Out: l0 to l3, and h0 to h3.
.macro products k, offset
    four_limbs ldp, ldr, \k, l0, l1, l2, l3, ap, \offset
    halves  0, \k, h0, l0
    halves  1, \k, h1, l1
    halves  2, \k, h2, l2
    halves  3, \k, h3, l3
.endm

// Adds or subtracts the carry, by the instruction `first`, and the high halves, by `next`, and stores the group.
// In: rp, carry, l0 to l3, h0 to h2. Out: the flag. Clobbers l0 to l3.
.macro join_halves k, offset, first, next
    \first  l0, l0, carry
    if_limb 1, \k, \next, l1, l1, h0
    if_limb 2, \k, \next, l2, l2, h1
    if_limb 3, \k, \next, l3, l3, h2
    four_limbs stp, str, \k, l0, l1, l2, l3, rp, \offset
.endm

// A group of mul_1. The flag stays live from group to group, beside the carry limb.
// In: rp, ap, factor. In and out: carry and the flag. Clobbers l0 to l3, and h0 to h3.
.macro mul_1_group k, offset
    products \k, \offset
    join_halves \k, \offset, adcs, adcs
    top_half \k, orr, carry, xzr
.endm

// A group of addmul_1 or submul_1. `first` starts a chain and `next` continues it; `close` with `condition` adds its
// last carry or borrow to a limb. The chain through r and the low halves does not wait for `carry`, so it runs ahead
// of the other.
// In: rp, ap, factor. In and out: carry. Clobbers l0 to l3, h0 to h3, s0 and s1.
.macro accumulate k, offset, first, next, close, condition
    products \k, \offset
    two_limbs ldp, ldr, \k, s0, s1, rp, \offset
    \first  l0, s0, l0
    if_limb 1, \k, \next, l1, s1, l1
    two_limbs ldp, ldr, (\k-2), s0, s1, rp, (\offset+16)
    if_limb 2, \k, \next, l2, s0, l2
    if_limb 3, \k, \next, l3, s1, l3
    top_half \k, \close, s0, \condition
    join_halves \k, \offset, \first, \next
    \close  carry, s0, \condition
.endm

// `accumulate` with additions.
.macro addmul_1_group k, offset
    accumulate \k, \offset, adds, adcs, adc, xzr
.endm

// `accumulate` with subtractions.
.macro submul_1_group k, offset
    accumulate \k, \offset, subs, sbcs, cinc, cc
.endm

// <odd, even> = two limbs of r, with the low halves of two of a * b added or subtracted by `first` and `next`.
// In: rp, ap, factor. Out: the flag, and the upper limb of a in s1. Clobbers s0 and x16.
.macro low_pair even, odd, offset, first, next
    ldp     s0, s1, [ap, \offset]
    ldp     \even, \odd, [rp, \offset]
    mul     x16, s0, factor
    \first  \even, \even, x16
    mul     x16, s1, factor
    \next   \odd, \odd, x16
.endm

// Adds or subtracts `below`, which is the carry or a high half, and the next high half, and stores the two limbs.
// In: rp, ap, factor. Out: the flag, and unless it `is_top` the high half for the next pair in x16. Clobbers s0 and s1.
.macro high_pair even, odd, offset, first, next, below, is_top=0
    ldp     s0, s1, [ap, \offset]
    \first  \even, \even, \below
    umulh   x16, s0, factor
    \next   \odd, \odd, x16
  .if \is_top == 0
    umulh   x16, s1, factor
  .endif
    stp     \even, \odd, [rp, \offset]
.endm

// `accumulate` for eight limbs, in the long loops. Only the chain of high halves waits for `carry`, so the path is 9
// cycles. The limbs of a are loaded twice, for want of registers. It also clobbers x16 and x17.
.macro accumulate_eight offset, first, next, close, condition
    low_pair l0, l1, \offset, \first, \next
    low_pair l2, l3, (\offset+16), \next, \next
    low_pair h0, h1, (\offset+32), \next, \next
    low_pair h2, h3, (\offset+48), \next, \next
    umulh   x17, s1, factor
    \close  x17, x17, \condition
    high_pair l0, l1, \offset, \first, \next, carry
    high_pair l2, l3, (\offset+16), \next, \next, x16
    high_pair h0, h1, (\offset+32), \next, \next, x16
    high_pair h2, h3, (\offset+48), \next, \next, x16, 1
    \close  carry, x17, \condition
.endm

// A group of add or sub, by `instruction`. In: rp, ap, factor. In and out: the flag. Clobbers l0 to l3, and h0 to h3.
.macro sum_group k, offset, instruction
    four_limbs ldp, ldr, \k, l0, l1, l2, l3, ap, \offset
    four_limbs ldp, ldr, \k, h0, h1, h2, h3, factor, \offset
    \instruction l0, l0, h0
    if_limb 1, \k, \instruction, l1, l1, h1
    if_limb 2, \k, \instruction, l2, l2, h2
    if_limb 3, \k, \instruction, l3, l3, h3
    four_limbs stp, str, \k, l0, l1, l2, l3, rp, \offset
.endm

// sum_group with additions.
.macro add_group k, offset
    sum_group \k, \offset, adcs
.endm

// sum_group with subtractions.
.macro sub_group k, offset
    sum_group \k, \offset, sbcs
.endm

// Sets the flag for the first group of the row `name`, if its chain runs through all of them. In: carry.
.macro open_chain name
  .ifc \name,mul_1
    cmn     xzr, xzr
  .endif
  .ifc \name,add
    cmp     carry, 1
  .endif
  .ifc \name,sub
    cmp     xzr, carry
  .endif
.endm

// Undoes open_chain. In: the flag. In and out: carry.
.macro close_chain name
  .ifc \name,mul_1
    adc     carry, carry, xzr
  .endif
  .ifc \name,add
    cset    carry, cs
  .endif
  .ifc \name,sub
    cset    carry, cc
  .endif
.endm

// The groups of `n` limbs of the row `name`. The registers are those of its groups.
.macro groups name, n
  .irp i, ROW_LENGTHS
    .if (\i % 4 == 0) && (\n - \i >= 4)
      \name\()_group 4, (8*\i)
    .elseif (\i % 4 == 0) && (\n > \i)
      \name\()_group (\n-\i), (8*\i)
    .endif
  .endr
.endm

// Defines lw_name_n.
.macro straight_routine name, n
    routine lw_\name\()_\n
    open_chain \name
    groups  \name, \n
    close_chain \name
    mov     x0, carry
    epilogue
    end_routine lw_\name\()_\n
.endm

// Defines lw_name_N for N up to `block`, and lw_name_blocks. `accumulation` is the instructions for accumulate_eight.
.macro row_routines name, block, has_two_inputs, accumulation:vararg
  .irp n, ROW_LENGTHS
    .if \n <= \block
      straight_routine \name, \n
    .endif
  .endr
    routine lw_\name\()_blocks
    open_chain \name
    align_loop
.L\name:
  .ifb \accumulation
    groups  \name, \block
  .else
    .irp i, ROW_LENGTHS
      .if (\i % 8 == 0) && (\i < \block)
        accumulate_eight (8*\i), \accumulation
      .endif
    .endr
  .endif
    add     rp, rp, 8 * \block
    add     ap, ap, 8 * \block
  .if \has_two_inputs
    add     factor, factor, 8 * \block
  .endif
    sub     blocks, blocks, 1
    cbnz    blocks, .L\name
    close_chain \name
    mov     x16, rest                   // a landing pad for calls also accepts jumps through x16
    br      x16
    end_routine lw_\name\()_blocks
.endm

#define PRODUCT_BLOCK (BLOCK_LIMBS/(2-UNROLL))
    row_routines mul_1, PRODUCT_BLOCK, 0
    row_routines addmul_1, PRODUCT_BLOCK, 0, adds, adcs, adc, xzr
    row_routines submul_1, PRODUCT_BLOCK, 0, subs, sbcs, cinc, cc
    row_routines add, BLOCK_LIMBS, 1
    row_routines sub, BLOCK_LIMBS, 1

// For other files: addmul_1 or submul_1 on the `count` limbs below `r_end` and `a_end`. All arguments but `name` are
// registers: `multiplier` must be x2, `carry_out` x3, and the rest none of those that it clobbers.
// Clobbers x0, x1, x4 and x6 to x15.
.macro inline_row name, r_end, a_end, count, multiplier, carry_out
    expect_register \multiplier, factor
    expect_register \carry_out, carry
    sub     rp, \r_end, \count, lsl 3
    sub     ap, \a_end, \count, lsl 3
    mov     carry, 0
    lsr     blocks, \count, 2
    tbz     \count, 0, .Leven\@
    \name\()_group 1, 0
    add     rp, rp, 8
    add     ap, ap, 8
.Leven\@:
    tbz     \count, 1, .Lfours\@
    \name\()_group 2, 0
    add     rp, rp, 16
    add     ap, ap, 16
.Lfours\@:
    cbz     blocks, .Lpassed\@
.Lfour\@:
    \name\()_group 4, 0
    add     rp, rp, 32
    add     ap, ap, 32
    sub     blocks, blocks, 1
    cbnz    blocks, .Lfour\@
.Lpassed\@:
.endm

// For the rare branches of other files: adcs or sbcs on such limbs, from and into the flag. Clobbers x4, x6 and x7.
.macro inline_sum instruction, r_end, a_end, count
    neg     blocks, \count
    cbz     blocks, .Lpassed\@
.Llimb\@:
    ldr     l0, [\r_end, blocks, lsl 3]
    ldr     l1, [\a_end, blocks, lsl 3]
    \instruction l0, l0, l1
    str     l0, [\r_end, blocks, lsl 3]
    add     blocks, blocks, 1
    cbnz    blocks, .Llimb\@
.Lpassed\@:
.endm
