// Passes that carry from each limb to the next. B = 2^64.
//
//   lw_mul_1_N(r, a, b, carry)      r + B^N * result = a * b + carry           r may be a
//   lw_addmul_1_N(r, a, b, carry)   r + B^N * result = r + a * b + carry
//   lw_submul_1_N(r, a, b, carry)   r - B^N * result = r - a * b - carry
//   lw_add_N(r, a, b, carry)        r + B^N * result = a + b + carry           r may be a or b; carry <= 1
//   lw_sub_N(r, a, b, carry)        r - B^N * result = a - b - carry           r may be a or b; carry <= 1
//
// Those are straight-line code for N = 0 to 16 limbs, since set-up would cost a short row a third of its time.
//
//   lw_..._blocks(r, a, b, carry, blocks, rest)
//
// does blocks >= 1 times 16 limbs, and then jumps to `rest`, one of the routines above.

#define rp      rdi
#define ap      rsi
#define bp      rdx     // add and sub only; the products have b itself here, for mulx
#define carry   rcx
#define blocks  r8
#define rest    r9
#define next_a  r9      // while rest waits in xmm0
#define low     r10
#define other   r11     // every other high half

// One chain, in CF.
.macro mul_1_step offset, in, out
    mulx    \out, low, [ap + \offset]
    adc     low, \in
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

.macro add_step offset, in, out
    mov     low, [ap + \offset]
    adc     low, [bp + \offset]
    mov     [rp + \offset], low
.endm

.macro sub_step offset, in, out
    mov     low, [ap + \offset]
    sbb     low, [bp + \offset]
    mov     [rp + \offset], low
.endm

// n steps, from `offset`. The first reads `carry`, and the last leaves its high half in `last`.
.macro steps name, n, last, offset=0
  .irp i, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    .if (\i == 0) && (\n % 2)
      \name\()_step \offset, carry, \last
    .elseif \i == 0
      \name\()_step \offset, carry, other
    .elseif (\i < \n) && ((\n - \i) % 2)
      \name\()_step \offset+8*\i, other, \last
    .elseif \i < \n
      \name\()_step \offset+8*\i, \last, other
    .endif
  .endr
.endm

// `chains` is 1 or 2 for a product, and 0 for a sum, whose carry lives in CF alone.
.macro set_flags chains, subtracts, zero
    xor     \zero, \zero
  .if \chains == 0
    neg     carry
  .elseif \subtracts
    stc
  .endif
.endm

.macro straight name, n, chains, subtracts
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

// Ends a pass of a loop. The carry is then in `carry` and CF.
.macro repeat label, chains
  .if \chains == 2
    adox    carry, rax                  // a high half has room for OF, which dec then leaves clear
  .endif
    branch_room 9
    dec     blocks
    jnz     \label
.endm

.macro join_carries chains, subtracts
  .if \chains == 0
    mov     ecx, 0
  .elseif \subtracts
    cmc
  .endif
    adc     carry, 0
.endm

// Long products take two blocks a pass. Skylake runs lea on the multiplier's two ports, where it waits behind
// every mulx before it, so the next pointers are found first. With one chain, rax is free to hold that of r.
.macro pairs_of_blocks name, chains, subtracts
    movq    xmm0, rest
    movq    xmm1, blocks
    shr     blocks, 1
    set_flags \chains, \subtracts, rax
    align_loop
.Lpair_\name:
    lea     next_a, [ap + 256]
  .if \chains == 1
    lea     rax, [rp + 256]
  .endif
    steps   \name, 16, carry
    steps   \name, 16, carry, 128
    mov     ap, next_a
  .if \chains == 1
    mov     rp, rax
  .else
    lea     rp, [rp + 256]
  .endif
    repeat  .Lpair_\name, \chains
    join_carries \chains, \subtracts
    movq    rest, xmm0
    movq    blocks, xmm1
    branch_room 13
    and     blocks, 1
    jnz     .Lsingly_\name
    jmp     rest
.endm

.macro row name, chains, subtracts=0
  .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16
    straight \name, \n, \chains, \subtracts
  .endr
    routine lw_\name\()_blocks
  .if \chains
    cmp     blocks, 4
    jae     .Lin_pairs_\name
  .endif
.Lsingly_\name:
    set_flags \chains, \subtracts, rax
    align_loop
.L\name:
    steps   \name, 16, carry
  .if \chains == 0
    lea     bp, [bp + 128]
  .endif
    lea     ap, [ap + 128]
    lea     rp, [rp + 128]
    repeat  .L\name, \chains
    join_carries \chains, \subtracts
    branch_room 3
    jmp     rest
  .if \chains
.Lin_pairs_\name:
    pairs_of_blocks \name, \chains, \subtracts
  .endif
    end_routine lw_\name\()_blocks
.endm

    row     mul_1, 1
    row     addmul_1, 2
    row     submul_1, 2, 1
    row     add, 0
    row     sub, 0
