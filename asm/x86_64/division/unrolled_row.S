// The row of schoolbook.S and div_medium.S: an addmul_1 that is unrolled in full, and entered by a computed jump.
// Every step has the same size, so a row of n limbs starts n STEP_BYTES before the end. That spares each quotient limb
// a loop's counter and its mispredicted exit.

#define STEP_BYTES_LOG2 5
#define STEP_BYTES (1<<STEP_BYTES_LOG2)
// The pointers lie this many bytes past their operands. That keeps every displacement too large for one byte, and so
// every step at STEP_BYTES.
#define BIAS    128

// The limb `below` limbs under the ends. OF joins the halves of the products, and CF adds them to the sum.
.macro unrolled_step below, sum_end, factor_end, low, carry, out
    mulx    \out, \low, [\factor_end - BIAS - 8 * (\below)]
    adox    \low, \carry
    adcx    \low, [\sum_end - BIAS - 8 * (\below)]
    mov     [\sum_end - BIAS - 8 * (\below)], \low
.endm

// Defines `steps` steps, and the label `end` after them. Entered n steps before it, they add rdx times the n limbs
// below factor_end - BIAS to the n limbs below sum_end - BIAS. All arguments but the first two are registers.
// In: rdx, both flags clear, and the carry limb in both `high` and `other`, since the first step may read either.
// Out: the carry limb is `high` + CF + OF. Clobbers `low` and `other`.
.macro unrolled_row end, steps, sum_end, factor_end, low, high, other
    expect  "((\steps) % 8 == 0) && ((\steps) <= 128)"
    .p2align STEP_BYTES_LOG2
.Lunrolled\@:
  .irp group, 128, 120, 112, 104, 96, 88, 80, 72, 64, 56, 48, 40, 32, 24, 16, 8
    .if \group <= \steps
      .irp k, 0, 2, 4, 6
        unrolled_step (\group-\k), \sum_end, \factor_end, \low, \high, \other
        unrolled_step (\group-\k-1), \sum_end, \factor_end, \low, \other, \high
      .endr
    .endif
  .endr
    expect_size .Lunrolled\@, (STEP_BYTES*(\steps))
\end:
.endm
