// Passes over n >= 1 limbs that carry from each limb to the next. B = 2^64.
//
//   lw_mul_1(r, a, n, b, carry)      r + B^n * result = a * b + carry           r may be a
//   lw_addmul_1(r, a, n, b, carry)   r + B^n * result = r + a * b + carry
//   lw_submul_1(r, a, n, b, carry)   r - B^n * result = r - a * b - carry
//   lw_add_n(r, a, n, b, carry)      r + B^n * result = a + b + carry           r may be a or b; carry <= 1
//   lw_sub_n(r, a, n, b, carry)      r - B^n * result = a - b - carry           r may be a or b; carry <= 1
//
// Each loop is 16 steps of equal size. The first round jumps over the steps that it does not need, so every
// length pays the same short set-up. The pointers stand just past the limbs of the round.

#define rp      rdi
#define ap      rsi
#define bp      rcx     // add and sub only; the products keep b in rdx, for mulx
#define rounds  r9
#define entry   r11
#define low     r10
#define even    rax     // the high half that an even step receives, and the result
#define odd     r8      // the high half that an odd step receives

// Sets rounds and entry from n in rdx, and leaves the first round's length in rdx.
.macro plan_rounds loop, step_size
    lea     rounds, [rdx + 15]
    dec     edx
    shr     rounds, 4
    and     edx, 15
    lea     entry, [rip + \loop + 15 * \step_size]
    imul    low, rdx, \step_size
    sub     entry, low
    lea     rp, [rp + 8 * rdx + 8]
    lea     ap, [ap + 8 * rdx + 8]
.endm

.macro sixteen step, loop, step_size
    .p2align 5
\loop:
  .irp offset, -128, -112, -96, -80, -64, -48, -32, -16
    \step   \offset, even, odd
    \step   (\offset+8), odd, even
  .endr
    expect_size \loop, 16*\step_size
.endm

// One chain, in CF.
.macro mul_step offset, carry, next
    mulx    \next, low, [ap + \offset]
    adc     low, \carry
    mov     [rp + \offset], low
.endm

// Two chains: OF joins the halves of the products, CF adds them to r.
.macro addmul_step offset, carry, next
    mulx    \next, low, [ap + \offset]
    adox    low, \carry
    adcx    low, [rp + \offset]
    mov     [rp + \offset], low
.endm

// adcx cannot subtract, so this adds the complement: CF starts at 1 and means "no borrow".
.macro submul_step offset, carry, next
    mulx    \next, low, [ap + \offset]
    adox    low, \carry
    not     low
    adcx    low, [rp + \offset]
    mov     [rp + \offset], low
.endm

.macro product_row name, step, step_size, chains, subtracts
    routine lw_\name
    plan_rounds .L\name, \step_size
    mov     rdx, rcx
    mov     even, odd
    xor     ecx, ecx
  .if \subtracts
    stc
  .endif
    notrack jmp entry
    sixteen \step, .L\name, \step_size
  .if \chains == 2
    adox    even, rcx                   // a high half has room for OF, which dec then leaves clear
  .endif
    lea     ap, [ap + 128]
    lea     rp, [rp + 128]
    dec     rounds
    jnz     .L\name
  .if \subtracts
    cmc
  .endif
    adc     even, rcx
    epilogue
    end_routine lw_\name
.endm

product_row mul_1, mul_step, 13, 1, 0
product_row addmul_1, addmul_step, 23, 2, 0
product_row submul_1, submul_step, 26, 2, 1

.macro add_step offset, unused:vararg
    mov     low, [ap + \offset]
    adc     low, [bp + \offset]
    mov     [rp + \offset], low
.endm

.macro sub_step offset, unused:vararg
    mov     low, [ap + \offset]
    sbb     low, [bp + \offset]
    mov     [rp + \offset], low
.endm

.macro sum_row name, step
    routine lw_\name
    plan_rounds .L\name, 12
    lea     bp, [bp + 8 * rdx + 8]
    xor     eax, eax
    neg     r8                          // CF = carry
    notrack jmp entry
    sixteen \step, .L\name, 12
    lea     ap, [ap + 128]
    lea     bp, [bp + 128]
    lea     rp, [rp + 128]
    dec     rounds
    jnz     .L\name
    adc     eax, eax
    epilogue
    end_routine lw_\name
.endm

sum_row add_n, add_step
sum_row sub_n, sub_step
