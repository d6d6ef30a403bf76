// Passes that carry from each limb to the next. The contracts are those in x86_64/rows.S.
//
// There is one carry flag, but cores rename it, so separate chains overlap. On the path from limb to limb:
//
//   mul_1, add, sub        one adcs a limb, unbroken                       1 cycle a limb
//   addmul_1, submul_1     four adcs and one adc for each four limbs       1.25 cycles a limb

#define rp      x0
#define ap      x1
#define factor  x2      // for add and sub, the address of b
#define carry   x3
#define blocks  x4
#define rest    x5
#define l0      x6      // limbs of a, and then low halves
#define l1      x7
#define l2      x8
#define l3      x9
#define h0      x10     // high halves
#define h1      x11
#define h2      x12
#define h3      x13
#define s0      x14     // limbs of r
#define s1      x15

// `pair` or `single`, for as many of two limbs as `count` has left.
.macro two_limbs pair, single, count, first, second, base, offset
  .if \count >= 2
    \pair   \first, \second, [\base, \offset]
  .elseif \count == 1
    \single \first, [\base, \offset]
  .endif
.endm

.macro four_limbs pair, single, k, first, second, third, fourth, base, offset
    two_limbs \pair, \single, \k, \first, \second, \base, \offset
    two_limbs \pair, \single, (\k-2), \third, \fourth, \base, (\offset+16)
.endm

// The instruction, if a block of k limbs has a limb i.
.macro if_limb i, k, instruction, out, left, right
  .if \i < \k
    \instruction \out, \left, \right
  .endif
.endm

// The instruction on the top high half of a block of k limbs.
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

.macro halves i, k, high, low
    if_limb \i, \k, umulh, \high, \low, factor
    if_limb \i, \k, mul, \low, \low, factor
.endm

.macro products k, offset
    four_limbs ldp, ldr, \k, l0, l1, l2, l3, ap, \offset
    halves  0, \k, h0, l0
    halves  1, \k, h1, l1
    halves  2, \k, h2, l2
    halves  3, \k, h3, l3
.endm

// Adds or subtracts the carry and the high halves, and stores the block.
.macro join_halves k, offset, first, next
    \first  l0, l0, carry
    if_limb 1, \k, \next, l1, l1, h0
    if_limb 2, \k, \next, l2, l2, h1
    if_limb 3, \k, \next, l3, l3, h2
    four_limbs stp, str, \k, l0, l1, l2, l3, rp, \offset
.endm

// The flag stays live from block to block, beside the carry limb.
.macro mul_1_block k, offset
    products \k, \offset
    join_halves \k, \offset, adcs, adcs
    top_half \k, orr, carry, xzr
.endm

// The chain through r and the low halves does not wait for the carry, so it runs ahead of the other.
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

.macro addmul_1_block k, offset
    accumulate \k, \offset, adds, adcs, adc, xzr
.endm

.macro submul_1_block k, offset
    accumulate \k, \offset, subs, sbcs, cinc, cc
.endm

// Two limbs of a * b, continuing a chain that `first` starts or joins. x16 brings the high half from below.
.macro product_pair even, odd, offset, first, below
    ldp     \even, \odd, [ap, \offset]
    umulh   x17, \even, factor
    mul     \even, \even, factor
    \first  \even, \even, \below
    umulh   x16, \odd, factor
    mul     \odd, \odd, factor
    adcs    \odd, \odd, x17
.endm

.macro accumulate_pair even, odd, offset, first, next
    ldp     s0, s1, [rp, \offset]
    \first  s0, s0, \even
    \next   s1, s1, \odd
    stp     s0, s1, [rp, \offset]
.endm

// A second schedule, for the long loops: eight limbs of the product, and then their sum with r, one step behind.
// Its path is 10 cycles, as for two blocks of four, but it has two instructions fewer, and instructions are the
// limit on Neoverse V2.
.macro accumulate_eight offset, first, next, close, condition
    product_pair l0, l1, \offset, adds, carry
    product_pair l2, l3, (\offset+16), adcs, x16
    product_pair h0, h1, (\offset+32), adcs, x16
    product_pair h2, h3, (\offset+48), adcs, x16
    adc     carry, x16, xzr
    accumulate_pair l0, l1, \offset, \first, \next
    accumulate_pair l2, l3, (\offset+16), \next, \next
    accumulate_pair h0, h1, (\offset+32), \next, \next
    accumulate_pair h2, h3, (\offset+48), \next, \next
    \close  carry, carry, \condition
.endm

.macro sum_block k, offset, instruction
    four_limbs ldp, ldr, \k, l0, l1, l2, l3, ap, \offset
    four_limbs ldp, ldr, \k, h0, h1, h2, h3, factor, \offset
    \instruction l0, l0, h0
    if_limb 1, \k, \instruction, l1, l1, h1
    if_limb 2, \k, \instruction, l2, l2, h2
    if_limb 3, \k, \instruction, l3, l3, h3
    four_limbs stp, str, \k, l0, l1, l2, l3, rp, \offset
.endm

.macro add_block k, offset
    sum_block \k, \offset, adcs
.endm

.macro sub_block k, offset
    sum_block \k, \offset, sbcs
.endm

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

.macro limbs name, n
  .irp i, 0, 4, 8, 12
    .if \n - \i >= 4
      \name\()_block 4, (8*\i)
    .elseif \n > \i
      \name\()_block (\n-\i), (8*\i)
    .endif
  .endr
.endm

.macro straight name, n
    routine lw_\name\()_\n
    open_chain \name
    limbs   \name, \n
    close_chain \name
    mov     x0, carry
    epilogue
    end_routine lw_\name\()_\n
.endm

.macro row name, has_two_inputs, accumulation:vararg
  .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16
    straight \name, \n
  .endr
    routine lw_\name\()_blocks
    open_chain \name
    align_loop
.L\name:
  .ifb \accumulation
    limbs   \name, 16
  .else
    accumulate_eight 0, \accumulation
    accumulate_eight 64, \accumulation
  .endif
    add     rp, rp, 128
    add     ap, ap, 128
  .if \has_two_inputs
    add     factor, factor, 128
  .endif
    sub     blocks, blocks, 1
    cbnz    blocks, .L\name
    close_chain \name
    mov     x16, rest                   // a landing pad for calls also accepts jumps through x16
    br      x16
    end_routine lw_\name\()_blocks
.endm

    row     mul_1, 0
    row     addmul_1, 0, adds, adcs, adc, xzr
    row     submul_1, 0, subs, sbcs, cinc, cc
    row     add, 1
    row     sub, 1

// For the divisions: addmul_1 or submul_1 on the `count` limbs below `r_end` and `a_end`, with the multiplier in
// x2. Leaves the carry in x3, and clobbers x0, x1, x4 and x6 to x15.
.macro pass name, r_end, a_end, count
    sub     rp, \r_end, \count, lsl 3
    sub     ap, \a_end, \count, lsl 3
    mov     carry, 0
    lsr     blocks, \count, 2
    tbz     \count, 0, .Leven\@
    \name\()_block 1, 0
    add     rp, rp, 8
    add     ap, ap, 8
.Leven\@:
    tbz     \count, 1, .Lfours\@
    \name\()_block 2, 0
    add     rp, rp, 16
    add     ap, ap, 16
.Lfours\@:
    cbz     blocks, .Lpassed\@
.Lfour\@:
    \name\()_block 4, 0
    add     rp, rp, 32
    add     ap, ap, 32
    sub     blocks, blocks, 1
    cbnz    blocks, .Lfour\@
.Lpassed\@:
.endm

// For their rare paths: adcs or sbcs on such limbs, from and into the flag. Clobbers x4, x6 and x7.
.macro slow_pass instruction, r_end, a_end, count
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
