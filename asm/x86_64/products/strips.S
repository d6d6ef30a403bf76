// The registers and rows that the files of this folder share.
//
// A strip keeps W columns of a sum in registers. Each row multiplies one limb of a by W limbs of b, retires the
// lowest column and moves the window up, so a product costs a mulx and two additions, and r is read and written
// once in W products.
//
// A routine lw_..._by_W loops over a first strip of W = 1 to 8 limbs and k more of 8. The others are straight-line
// code for one length.

#define rp      rdi
#define ap      rsi
#define bp      rcx
#define low     rax
#define w0      r9      // the column that a row retires; w1 to w9 are the window
#define w1      r10
#define w2      r11
#define w3      r8
#define w4      rbx
#define w5      r12
#define w6      r13
#define w7      r14
#define w8      r15
#define w9      rbp     // straight-line code only
#define index   rbp     // loops only: rises to 0

// No register is left for these. Straight-line code has no frame. It keeps its zero in the top limb of r or, for a
// square, in rsi.
#define FRAME   24
#define stack_zero [rsp]
#define b_end   [rsp + 8]
#define saved   [rsp + 16]

// Calls `step column, its register, the next two, arguments...` for each column.
.macro columns step, arguments:vararg
    \step   0, w0, w1, w2, \arguments
    \step   1, w1, w2, w3, \arguments
    \step   2, w2, w3, w4, \arguments
    \step   3, w3, w4, w5, \arguments
    \step   4, w4, w5, w6, \arguments
    \step   5, w5, w6, w7, \arguments
    \step   6, w6, w7, w8, \arguments
    \step   7, w7, w8, w9, \arguments
    \step   8, w8, w9, w9, \arguments
.endm

// The first row needs one chain only. It starts with xor and adc, because Skylake may queue an add behind the
// multiplications on their ports, which costs 6 by 6 limbs a sixth of their time.
.macro opening_step j, this, next, after, width, retire, addend
  .if \j == 0
    xor     eax, eax
    mulx    \next, \this, [bp]
    .ifnb \addend
      adc   \this, \addend
    .endif
    mov     \retire, \this
  .elseif \j < \width
    mulx    \next, low, [bp + 8 * \j]
    adc     \this, low
  .endif
  .if \j + 1 == \width
    adc     \next, 0                    // may set OF
  .endif
.endm

// Adds rdx times the columns from `first` to `last` of b to the window, which ends at column `held`: `last`, or one
// less in a triangle. The lowest column also takes `addend`, and is stored to `retire`. Both flags are clear before
// and after, unless there is no `nought`: then the top limb is not wanted.
//
// CF carries the low halves and OF the old window. mulx overwrites the register that the step before has just
// read, which moves the window without a mov. The store comes early, or on Skylake the loop loses a tenth.
.macro row_step j, this, next, after, first, last, held, nought, retire, addend
  .if (\j == \first) && (\j < \held)
    .ifnb \addend
      adox  \next, \addend
    .endif
    mulx    low, \this, [bp + 8 * \j]
    adcx    \this, \next
    .ifnb \retire
      mov   \retire, \this
    .endif
    .if \j + 1 == \last
      mov   \next, low
      row_carries \j, \next, \after, \last, \held, \nought
    .elseif \j + 1 < \held
      adox  low, \after
    .else
      .ifnb \addend
        adox low, \nought
      .endif
    .endif
  .elseif \j == \first
    mulx    \next, \this, [bp + 8 * \j]
    .ifnb \addend
      adcx  \this, \addend
      adcx  \next, \nought
    .endif
    mov     \retire, \this
  .elseif (\j > \first) && (\j < \last)
    .if \j == \first + 1
      mulx  \next, \this, [bp + 8 * \j]
    .else
      mulx  \next, low, [bp + 8 * \j]
    .endif
    adcx    \this, low
    row_carries \j, \next, \after, \last, \held, \nought
  .endif
.endm

// A high half has room for a carry, so each chain ends in one.
.macro row_carries j, half, after, last, held, nought
  .if \j + 1 < \held
    adox    \half, \after
  .else
    .ifnb \nought
      .if \j + 1 == \held
        adox \half, \nought
      .endif
      .if \j + 1 == \last
        adcx \half, \nought
      .endif
    .endif
  .endif
.endm

.macro store_step j, this, next, after, width, offset
  .if \j < \width
    mov     [rp + 8 * (\offset + \j)], \next
  .endif
.endm

.macro clear_step j, this, next, after, first, last
  .if (\j >= \first) && (\j < \last)
    xor     \next, \next
  .endif
.endm

// Runs full rows while index rises to 0; ap and rp point past them. Clobbers no column.
// Both flags must be clear. The add to index clears them anew, so no row waits for another's carries.
.macro row_loop width, addend
    align_loop
.Lrows\@:
    mov     rdx, [ap + index]
    columns row_step, 0, \width, \width, stack_zero, [rp+index], \addend
    branch_room 10
    add     index, 8
    jnz     .Lrows\@
.endm

// Moves ap and rp past their first rdx limbs, and leaves minus that many bytes in index.
.macro enter_loops
    mov     qword ptr stack_zero, 0
    lea     index, [8 * rdx]
    add     ap, index
    add     rp, index
    neg     index
.endm

// A strip of one limb is a plain pass, which needs half the instructions of a row.
.macro single_strip
    mov     rdx, [bp]
    sar     index, 3
    xor     w1, w1
.Lsingle\@:
    mulx    w0, low, [ap + 8 * index]
    adc     low, w1
    mov     w1, w0
    mov     [rp + 8 * index], low
    branch_room 5
    inc     index
    jnz     .Lsingle\@
    adc     w1, 0
    mov     [rp], w1
.endm

// Moves on from a strip of `width` limbs, and compares bp with its end.
.macro next_strip width
    add     rp, 8 * \width
    add     bp, 8 * \width
    branch_room 11
    cmp     bp, b_end
.endm
