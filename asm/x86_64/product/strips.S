// The registers and rows that the files of this folder share.
//
// A product is cut into strips: all of a, times W <= 8 neighbouring limbs of b. The window is the W limbs of the sum
// that are still growing, and it stays in registers. Each row adds one limb of a times the W limbs of b to the window,
// retires its lowest limb to memory, and moves the window up. So a product of two limbs costs a mulx and two
// additions, and r is read and written once in W of them. Column j of a row is its product with limb j of the strip.
// A triangle is a run of rows that each have one column more, or fewer, than the last.
//
// A routine lw_..._by_strips loops over a first strip of 1 to 8 limbs and more of 8. The others are straight-line
// code for one length.

// The registers of every routine in this folder.
#define rp      rdi     // argument r
#define ap      rsi     // argument a
#define bp      rcx     // argument b, and then the current strip
#define low     rax     // a low half
// rdx is the length of a on entry, and then the limb of a that a row multiplies by.
#define w0      r9      // the limb that a row retires
#define w1      r10     // w1 to wW: the window, from its lowest limb
#define w2      r11
#define w3      r8      // on entry to lw_mul_by_strips, the length of b
#define w4      rbx     // from here on they are callee-saved, so a window of W limbs saves W - 3
#define w5      r12
#define w6      r13
#define w7      r14
#define w8      r15
#define w9      rbp     // straight-line code only
#define index   rbp     // loops only: the byte offset of a row from ap and rp, which rises to 0

// The loops' frame, since no register is left. adcx and adox take no immediate, so ending a chain needs a zero
// somewhere. Straight-line code has no frame, and keeps its zero in the top limb of r or, for a square, in rsi.
#define FRAME   24
#define stack_zero [rsp]
#define b_end   [rsp + 8]       // the address past b
#define saved   [rsp + 16]      // index at the start of a strip

    expect  "STRIP_LIMBS == 8"          // the registers of the window

// Calls `step j, wj, the next two registers, arguments...` for each column j. Before a row, column j of the window is
// in the second of those registers, `next`. Each macro below whose name ends in _step is such a step.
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

// A strip's first row, which has no window to add. Its lowest limb takes `addend`, if given, and is stored to
// `retire`.
// In: rdx, bp. Out: the window. Clobbers low and w0.
//
// It needs one chain only. It starts with xor and adcx, because Skylake may queue an add behind the multiplications on
// their ports, which costs 6 by 6 limbs a sixth of their time.
.macro opening_step j, this, next, after, width, retire, addend
  .if \j == 0
    xor     eax, eax
    mulx    \next, \this, [bp]
    .ifnb \addend
      adcx  \this, \addend
    .endif
    mov     \retire, \this
  .elseif \j < \width
    mulx    \next, low, [bp + 8 * \j]
    adcx    \this, low
  .endif
  .if \j + 1 == \width
    adc     \next, 0                    // may set OF
  .endif
.endm

// A row: adds rdx times the columns first <= j < last of the strip to the window. The window has the columns below
// `held`, which is `last`, or one less in a growing triangle. The lowest column also takes `addend`, and is stored to
// `retire`; either may be blank. `zero` is an operand that holds 0. Both flags are clear before and after, unless
// `zero` is blank: then the top limb is not wanted, and the chains are left open. A row that `spoils` them may set OF,
// and so spares a load.
// In: rdx, bp, the window. Out: the window, a limb higher. Clobbers low and w0.
//
// CF carries the low halves and OF the old window. mulx overwrites the register that the step before has just read,
// which moves the window without a mov. The store comes early, or on Skylake the loop loses a tenth.
.macro row_step j, this, next, after, first, last, held, zero, retire, addend, spoils=0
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
      row_carries \j, \next, \after, \last, \held, \zero, \spoils
    .elseif \j + 1 < \held
      adox  low, \after
    .else
      .ifnb \addend
        adox low, \zero
      .endif
    .endif
  .elseif \j == \first
    mulx    \next, \this, [bp + 8 * \j]
    .ifnb \addend
      adcx  \this, \addend
      adcx  \next, \zero
    .endif
    mov     \retire, \this
  .elseif (\j > \first) && (\j < \last)
    .if \j == \first + 1
      mulx  \next, \this, [bp + 8 * \j]
    .else
      mulx  \next, low, [bp + 8 * \j]
    .endif
    adcx    \this, low
    row_carries \j, \next, \after, \last, \held, \zero, \spoils
  .endif
.endm

// Part of row_step: adds the window's next limb, `after`, to the high `half` of column j. In the top column it ends
// the chains instead. A high half is at most B - 2, and the whole sum fits, so that cannot carry.
.macro row_carries j, half, after, last, held, zero, spoils
  .if \j + 1 < \held
    adox    \half, \after
  .else
    .ifnb \zero
      .if \j + 1 == \held
        adox \half, \zero
      .endif
      .if (\j + 1 == \last) && \spoils
        adc \half, 0
      .elseif \j + 1 == \last
        adcx \half, \zero
      .endif
    .endif
  .endif
.endm

// Stores a window of `width` limbs at limb `offset` of r. In: rp, the window.
.macro store_step j, this, next, after, width, offset
  .if \j < \width
    mov     [rp + 8 * (\offset + \j)], \next
  .endif
.endm

// Clears the columns first <= j < last of the window.
.macro clear_step j, this, next, after, first, last
  .if (\j >= \first) && (\j < \last)
    xor     \next, \next
  .endif
.endm

// Runs rows of `width` columns while index rises to 0, and retires a limb of each to r.
// In: index, ap and rp, which point past the rows, bp, the window, stack_zero. Out: the window. Clobbers rdx, low and
// w0.
// Both flags must be clear. The add to index clears them anew, so no row waits for another's carries. A routine without
// the frame names its own `counter` and `zero`.
.macro row_loop width, addend, counter=index, zero=stack_zero
    align_loop
.Lrows\@:
    mov     rdx, [ap + \counter]
    columns row_step, 0, \width, \width, \zero, [rp+\counter], \addend
    branch_room 10
    add     \counter, 8
    jnz     .Lrows\@
.endm

// Moves ap and rp past their first rdx limbs. Out: minus that many bytes in index, and stack_zero.
.macro enter_loops
    mov     qword ptr stack_zero, 0
    lea     index, [8 * rdx]
    add     ap, index
    add     rp, index
    neg     index
.endm

// A first strip of one limb, as a plain mul_1, which needs half the instructions of a row.
// In: index, ap, rp and bp, as for row_loop. Clobbers index, rdx, low, w0 and w1.
.macro single_strip
    mov     rdx, [bp]
    sar     index, 3
    xor     w1, w1
.Lsingle\@:
    mulx    w0, low, [ap + 8 * index]
    adcx    low, w1
    mov     w1, w0
    mov     [rp + 8 * index], low
    branch_room 5
    inc     index
    jnz     .Lsingle\@
    adc     w1, 0
    mov     [rp], w1
.endm

// Moves rp and bp on from a strip of `width` limbs. In: b_end. Out: ZF, set if that strip was the last.
.macro next_strip width
    add     rp, 8 * \width
    add     bp, 8 * \width
    branch_room 11
    cmp     bp, b_end
.endm
