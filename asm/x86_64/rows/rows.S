// Passes that carry from each limb to the next.
//
//   lw_mul_1_N(r, a, b, carry)      r + B^N * result = a * b + carry           r may be a
//   lw_addmul_1_N(r, a, b, carry)   r + B^N * result = r + a * b + carry
//   lw_submul_1_N(r, a, b, carry)   r - B^N * result = r - a * b - carry
//   lw_add_N(r, a, b, carry)        r + B^N * result = a + b + carry           r may be a or b; carry <= 1
//   lw_sub_N(r, a, b, carry)        r - B^N * result = a - b - carry           r may be a or b; carry <= 1
//
// Those are straight-line code, since set-up would cost a short row a third of its time. N is in ROW_LENGTHS for the sums,
// and in PRODUCT_ROW_LENGTHS for the others.
//
//   lw_..._blocks(r, a, b, carry, blocks, rest)
//
// does blocks >= 1 times the largest N, and then jumps to `rest`, one of the routines above. Its loop takes BLOCK_LIMBS
// a pass, so without UNROLL the products count half blocks, and do an odd one first.
//
//   lw_add_vectors, lw_sub_vectors
//
// have the contracts of lw_add_blocks and lw_sub_blocks, and need AVX2.
//
// On Zen 3, batching the products of lw_addmul_1, steering its ports or separating its loads each gain at most 2%, and two
// passes lose. On Zen 4 the best order that the search finds gains up to 9%, and needs more registers. Complementing a on
// vectors, a block ahead, would give lw_submul_1 a further 13% there.

// The registers of every routine here. The first six are the arguments.
#define rp      rdi     // r
#define ap      rsi     // a
#define bp      rdx     // add and sub: the address of b. The products have the limb b itself here, for mulx
#define carry   rcx     // in the loops, also every other high half
#define blocks  r8      // a straight-line product has a zero here instead
#define rest    r9
#define next_a  r9      // while rest waits in xmm0
#define low     r10     // a low half, and then a limb of the result
#define other   r11     // the high halves between those in `carry`
// rax is the result, and in the loops a zero, a second low half or the next rp.

    expect  "BLOCK_LIMBS % 4 == 0"      // a half block's last high half must land in `carry`, where its first is read

// A step does the limb `offset` bytes into a row. `in` is the high half from the limb below, and `out` takes this
// limb's.
// In, for all five steps: rp, ap, bp, and the flags from the step before. Clobbers low.
//
// mul_1 has one chain, in CF. Between multiplications, Zen 4 runs a chain of adcx a third faster than one of adc.
.macro mul_1_step offset, in, out
    mulx    \out, low, [ap + \offset]
    adcx    low, \in
    mov     [rp + \offset], low
.endm

// Two chains: OF joins the halves of the products, CF adds them to r.
.macro addmul_1_step offset, in, out
    mulx    \out, low, [ap + \offset]
    adox    low, \in
    adcx    low, [rp + \offset]
    mov     [rp + \offset], low
.endm

// adcx cannot subtract, so this adds the complement: CF starts at 1 and means "no borrow".
.macro submul_1_step offset, in, out
    mulx    \out, low, [ap + \offset]
    adox    low, \in
    not     low
    adcx    low, [rp + \offset]
    mov     [rp + \offset], low
.endm

// A sum has no halves, and ignores `in` and `out`. Its chain is in CF.
.macro add_step offset, in, out
    mov     low, [ap + \offset]
    adc     low, [bp + \offset]
    mov     [rp + \offset], low
.endm

// As add_step, with a borrow.
.macro sub_step offset, in, out
    mov     low, [ap + \offset]
    sbb     low, [bp + \offset]
    mov     [rp + \offset], low
.endm

// Two steps, whose high half between them is in `other`. Zen 4 runs a loop of submul_1 a tenth faster if each chain takes
// both limbs in turn, and a short row a tenth slower. Only a loop sets `in_turn`, and the second low half then goes to rax.
.macro two_steps name, offset, in, out, in_turn
  .if \in_turn
    mulx    other, low, [ap + \offset]
    adox    low, \in
    mulx    \out, rax, [ap + \offset + 8]
    adox    rax, other
    not     low
    adcx    low, [rp + \offset]
    not     rax
    adcx    rax, [rp + \offset + 8]
    mov     [rp + \offset], low
    mov     [rp + \offset + 8], rax
  .else
    \name\()_step \offset, \in, other
    \name\()_step \offset+8, other, \out
  .endif
.endm

// `n` steps of the row `name`, from byte `offset`. The last leaves its high half in `last`.
// In: rp, ap, bp, carry, and the flags from set_flags. Clobbers low and other, and with `in_turn` rax.
.macro steps name, n, last, offset=0, in_turn=0
  .if \n % 2
    \name\()_step \offset, carry, \last
  .endif
  .irp i, ROW_LENGTHS
    .if (\i == 0) && (\n % 2 == 0)
      two_steps \name, \offset, carry, \last, \in_turn
    .elseif (\i < \n) && ((\n - \i) % 2 == 0)
      two_steps \name, \offset+8*\i, \last, \last, \in_turn
    .endif
  .endr
.endm

// For other files: <last, r[n]> = a[n] times rdx. `r` must be rdi and `a` rsi. Clobbers rcx, r10 and r11.
.macro inline_mul_1 n, r, a, last
    expect_register \r, rp
    expect_register \a, ap
    xor     ecx, ecx
    steps   mul_1, \n, \last
    adc     \last, 0
.endm

// For other files: <last, r[n]> = r[n] + a[n] times rdx, under the same rules. It also clobbers r8.
.macro inline_addmul_1 n, r, a, last
    expect_register \r, rp
    expect_register \a, ap
    xor     ecx, ecx
    xor     r8d, r8d
    steps   addmul_1, \n, \last
    adox    \last, r8
    adc     \last, 0
.endm

// Starts the chains, and clears the register `zero`. `chains` is 1 or 2 for a product, and 0 for a sum, whose carry
// moves into CF. `subtracts` marks submul_1.
// In: carry, which a sum clobbers.
.macro set_flags chains, subtracts, zero
    xor     \zero, \zero
  .if \chains == 0
    neg     carry
  .elseif \subtracts
    stc
  .endif
.endm

// Defines lw_name_n. The last high half goes to rax, and takes what the chains have left.
.macro straight_routine name, n, chains, subtracts
    routine lw_\name\()_\n
  .if \n == 0
    mov     rax, carry
  .else
    .if \chains == 0
      set_flags 0, 0, rax
    .else
      set_flags \chains, \subtracts, r8
    .endif
    steps   \name, \n, rax
    .if \chains == 2
      adox  rax, r8
    .endif
    .if \subtracts
      cmc
    .endif
    adc     rax, 0
  .endif
    epilogue
    end_routine lw_\name\()_\n
.endm

// Ends a pass of a loop, and jumps to `label` if blocks remain. What carries on is then in `carry` and CF.
// In: blocks, carry, and for addmul_1 a zero in rax.
.macro end_pass label, chains, subtracts
  .if \subtracts
    mov     eax, 0
  .endif
  .if \chains == 2
    adox    carry, rax                  // a high half has room for OF, which dec then leaves clear
  .endif
    branch_room 9
    dec     blocks
    jnz     \label
.endm

// After a loop, adds what CF holds to `carry`, where the next routine expects all of it.
.macro join_carries chains, subtracts
  .if \chains == 0
    mov     ecx, 0
  .elseif \subtracts
    cmc
  .endif
    adc     carry, 0
.endm

// A loop over the blocks, one to a pass.
// In: the six arguments. Clobbers rax, low and other. It ends in a jump to `rest`.
.macro single_blocks name, chains, subtracts
    set_flags \chains, \subtracts, rax
    align_loop
.Lblock\@:
    steps   \name, BLOCK_LIMBS, carry, 0, \subtracts
  .if \chains == 0
    lea     bp, [bp + 8 * BLOCK_LIMBS]
  .endif
    lea     ap, [ap + 8 * BLOCK_LIMBS]
    lea     rp, [rp + 8 * BLOCK_LIMBS]
    end_pass .Lblock\@, \chains, \subtracts
    join_carries \chains, \subtracts
    branch_room 3
    jmp     rest
.endm

// The body of lw_name_blocks for long products, which take two blocks a pass. Skylake runs lea on the multiplier's
// two ports, where it waits behind every mulx before it, so the next pointers are found first. With one chain, rax is
// free to hold that of r.
// In: the six arguments. Clobbers rax, low, other, xmm0 and xmm1. It ends in a jump, to the odd block or to `rest`.
.macro pairs_of_blocks name, chains, subtracts
    movq    xmm0, rest
    movq    xmm1, blocks
    shr     blocks, 1
    set_flags \chains, \subtracts, rax
    align_loop
.Lpair_\name:
    lea     next_a, [ap + 16 * BLOCK_LIMBS]
  .if \chains == 1
    lea     rax, [rp + 16 * BLOCK_LIMBS]
  .endif
    steps   \name, BLOCK_LIMBS, carry, 0, \subtracts
    steps   \name, BLOCK_LIMBS, carry, (8*BLOCK_LIMBS), \subtracts
    mov     ap, next_a
  .if \chains == 1
    mov     rp, rax
  .else
    lea     rp, [rp + 16 * BLOCK_LIMBS]
  .endif
    end_pass .Lpair_\name, \chains, \subtracts
    join_carries \chains, \subtracts
    movq    rest, xmm0
    movq    blocks, xmm1
    branch_room 13
    and     blocks, 1
    jnz     .Lsingly_\name
    jmp     rest
.endm

// Does the first half block of a product, if their count is odd. Jumps to `rest` if no whole block is left.
// In and out: the six arguments, with whole blocks in `blocks` afterwards. Clobbers rax, low and other.
.macro half_block name, chains, subtracts
    shr     blocks, 1
    jnc     .Lwhole_\name
    set_flags \chains, \subtracts, rax
    steps   \name, (BLOCK_LIMBS/2), carry
  .if \chains == 2
    adox    carry, rax
  .endif
    join_carries \chains, \subtracts
    add     ap, 4 * BLOCK_LIMBS
    add     rp, 4 * BLOCK_LIMBS
    branch_room 8
    test    blocks, blocks
    jnz     .Lwhole_\name
    jmp     rest
.Lwhole_\name:
.endm

// Defines lw_name_N for every N of `lengths`, and lw_name_blocks.
.macro row_routines name, chains, subtracts, lengths:vararg
  .irp n, \lengths
    straight_routine \name, \n, \chains, \subtracts
  .endr
    routine lw_\name\()_blocks
  .if \chains && (UNROLL == 0)
    half_block \name, \chains, \subtracts
  .endif
  .if \chains
    cmp     blocks, 4
    jae     .Lin_pairs_\name
  .endif
.Lsingly_\name:
    single_blocks \name, \chains, \subtracts
  .if \chains
.Lin_pairs_\name:
    pairs_of_blocks \name, \chains, \subtracts
  .endif
    end_routine lw_\name\()_blocks
.endm

// Sums on vectors. A chain of adc takes a cycle a limb. But a limb seldom passes on a carry that it has not made itself:
// only where its own sum is B - 1, or its difference 0. So these take the carry out of each limb from that limb alone,
// and check a block before they store it. From the first block where the guess fails, they run the chain.
#define signs   ymm15   // 2^63 in each lane, which turns signed comparisons into unsigned ones
#define carried ymm14   // in its top lane, minus the carry into a block
#define wrong   ymm3    // a sign bit for each limb that a carry made wrap

// Leaves the four limbs at byte `offset` in `result`. `out` gets minus their carries, and `in` has those of the four before.
// In: ap, bp, signs. In and out: wrong, which it starts if `offset` is 0. Clobbers ymm0 to ymm2.
.macro vector_step subtracts, offset, result, in, out
    vpxor   ymm0, signs, [ap + \offset]
  .if \subtracts
    vpsubq  ymm1, ymm0, [bp + \offset]
    vpcmpgtq \out, ymm1, ymm0
  .else
    vpaddq  ymm1, ymm0, [bp + \offset]
    vpcmpgtq \out, ymm0, ymm1
  .endif
    vperm2i128 ymm2, \in, \out, 0x21
    vpalignr ymm2, \out, ymm2, 8        // the carries, a lane higher
    vpxor   ymm1, ymm1, signs
  .if \subtracts
    vpaddq  \result, ymm1, ymm2
    vpandn  ymm1, ymm1, \result         // taking 1 away sets the top bit only from 0
  .else
    vpsubq  \result, ymm1, ymm2
    vpandn  ymm1, \result, ymm1         // adding 1 clears the top bit only from B - 1
  .endif
  .if \offset
    vpor    wrong, wrong, ymm1
  .else
    vmovdqa wrong, ymm1
  .endif
.endm

// Leaves the vectors. In: carried. Out: carry.
.macro leave_vectors
    vmovmskpd ecx, carried
    shr     ecx, 3
    vzeroupper
.endm

// Defines lw_name_vectors.
.macro vector_routine name, subtracts
    expect  "BLOCK_LIMBS == 16"
    routine lw_\name\()_vectors
    neg     carry
    vmovq   xmm14, carry
    vpbroadcastq carried, xmm14
    vpcmpeqq signs, signs, signs
    vpsllq  signs, signs, 63
    align_loop
.Lvectors_\name:
    vector_step \subtracts, 0, ymm4, carried, ymm8
    vector_step \subtracts, 32, ymm5, ymm8, ymm9
    vector_step \subtracts, 64, ymm6, ymm9, ymm8
    vector_step \subtracts, 96, ymm7, ymm8, ymm9
    vtestpd wrong, wrong
    jnz     .Lchain_\name
    vmovdqa carried, ymm9
    vmovdqu [rp], ymm4
    vmovdqu [rp + 32], ymm5
    vmovdqu [rp + 64], ymm6
    vmovdqu [rp + 96], ymm7
    sub     ap, -128
    sub     bp, -128
    sub     rp, -128
    dec     blocks
    jnz     .Lvectors_\name
    leave_vectors
    jmp     rest
.Lchain_\name:
    leave_vectors
    single_blocks \name, 0, 0
    end_routine lw_\name\()_vectors
.endm

    vector_routine add, 0
    vector_routine sub, 1
    row_routines mul_1, 1, 0, PRODUCT_ROW_LENGTHS
    row_routines addmul_1, 2, 0, PRODUCT_ROW_LENGTHS
    row_routines submul_1, 2, 1, PRODUCT_ROW_LENGTHS
    row_routines add, 0, 0, ROW_LENGTHS
    row_routines sub, 0, 0, ROW_LENGTHS
