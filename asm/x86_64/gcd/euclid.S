// Euclid's algorithm on one limb, with no branch but the loop's.
//
// Both routines take (x0, x1, u0, u1, floor, out), with x0, x1 >= floor >= 1. They subtract the smaller x from the larger
// until the two differ by less than floor, and each time add the smaller one's u to the larger one's, modulo B.
// out[4] = x0, x1, u0, u1.

// a >= b. Their cofactors are u and v.
#define a     rax
#define b     rsi
#define u     rdi
#define v     rcx
#define floor r8
#define out   r9
// Odd while a is x1.
#define swaps r10
#define t     r11

// Exchanges a with b, and u with v, if the carry is set. Keeps the flags, and clobbers t.
.macro exchange_on_carry
    mov     t, a
    cmovc   a, b
    cmovc   b, t
    mov     t, u
    cmovc   u, v
    cmovc   v, t
.endm

// Moves the arguments into their registers, in order of size.
.macro euclid_start
    mov     a, rdi
    mov     u, rdx
    cmp     a, b
    exchange_on_carry
    sbb     swaps, swaps
.endm

// Stores the results in the order of the arguments.
.macro euclid_finish
    shr     swaps, 1
    exchange_on_carry
    mov     [out], a
    mov     [out + 8], b
    mov     [out + 16], u
    mov     [out + 24], v
.endm

// lw_euclid_by_division, for a fast divider.
//
// If the remainder r is above b/2, the next quotient is 1, and its remainder b - r. Taking that in the same pass adds two
// cycles to the divider's latency, and spares three divisions in ten.
    routine lw_euclid_by_division, 1
    euclid_start
    align_loop
.Leuclid_divide:
    xor     edx, edx
    div     b
    mov     t, b
    mov     rbx, b
    shr     rbx, 1
    sub     b, rdx
    imul    rax, v
    add     u, rax
    cmp     rbx, rdx                    // carries if r > b/2
    cmovnc  b, rdx                      // (a, b) = (r, b - r) if so, and (b, r) if not
    cmovc   t, rdx
    mov     a, t
    lea     t, [u + v]
    cmovnc  t, u
    cmovnc  u, v
    mov     v, t
    sbb     swaps, -1
    cmp     b, floor
    jae     .Leuclid_divide
    // The last subtraction went too far. If that was b - r, the one that left r may have too.
    add     b, a
    sub     v, u
    lea     t, [a + b]
    mov     rdx, u
    sub     rdx, v
    cmp     a, floor
    cmovb   a, t
    cmovb   u, rdx
    euclid_finish
    epilogue 1
    end_routine lw_euclid_by_division

// lw_euclid_by_shifts, for a slow divider. Each pass takes off the top set bit of a quotient.
    routine lw_euclid_by_shifts, 1
    euclid_start
    jmp     .Leuclid_test
    align_loop
.Leuclid_shift:
    bsr     rbx, rdx
    bsr     t, b
    sub     rbx, t
    shlx    t, b, rbx
    cmp     rdx, t
    sbb     rbx, 0                      // the most bits by which b can be shifted and stay within a - floor
    shlx    t, b, rbx
    sub     a, t
    shlx    t, v, rbx
    add     u, t
    cmp     a, b
    exchange_on_carry
    adc     swaps, 0
.Leuclid_test:
    mov     rdx, a
    sub     rdx, floor
    cmp     rdx, b
    jae     .Leuclid_shift
    euclid_finish
    epilogue 1
    end_routine lw_euclid_by_shifts
