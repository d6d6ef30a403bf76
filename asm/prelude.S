// Symbols, sections, unwind information and landing pads, for ELF, Mach-O and COFF.
// build/preprocess.rs says what `#define`, `#import`, `lw_`, `.L` and the capitalised flags stand for.
// Names that end in _LIMBS, _LENGTHS, _WIDTHS or _SHAPES come from build/sizes.rs, as they do in Rust.
//
// Notation, in every file:
//     B            2^64. A limb is one digit in base B.
//     a[n]         the number whose n limbs are at address a, least significant first
//     <h, l>       h B + l, and likewise for more limbs
//     halves       the low and the high limb of a product of two limbs
//     row          a pass that multiplies a number by one limb, and perhaps adds the product to another
//     chain        a run of additions, each of which takes a carry flag from the one before
//     normalised   said of a divisor whose top bit is set
//
// Arguments arrive in rdi, rsi, rdx, rcx, r8, r9 and then on the stack, or in x0 to x6. A result leaves in rax or x0.
// Each file gives its registers role names, in a map at its top. The comment on a macro lists the registers that it
// uses beyond its arguments: "In" is read, "Out" is a result, and "Clobbers" is destroyed. Any macro may change the
// flags. One that files with another map call takes its registers as arguments, or gives their machine names.
//
// A routine reads
//
//     routine lw_name, saves, frame
//     ...
//     epilogue saves, frame           // once for each exit
//     end_routine lw_name
//
// `saves` is how many callee-saved registers it uses, counted in this order:
//     x86-64   rbx, r12, r13, r14, r15, rbp       (the System V convention on every system)
//     aarch64  x19 to x28, an even number         (x18, x29 and x30 are never written)
// `frame` is its bytes of stack: under a page, and on aarch64 a multiple of 16. Nothing is stored below the
// stack pointer.
//
// The linker may move or drop each routine and each table on its own. So no routine jumps or falls into another, and
// a reference to a table names its first byte: Mach-O binds any other address to whatever happens to lie there.

.if STANDALONE && MACHO
    .subsections_via_symbols            // lets the linker cut at every symbol; rustc's objects say so already
.endif
.if STANDALONE && ELF
    .pushsection .note.GNU-stack, "", %progbits
    .popsection
    // Without this note the linker turns IBT and shadow stacks, or BTI and PAC, off for the whole program.
    .pushsection .note.gnu.property, "a", %note
    .p2align 3
    .long 4, 16, 5
    .asciz "GNU"
    .long 0xc0000000 + 2 * X86_64, 4, 3, 0
    .popsection
.endif

// Stops the build unless the condition, which is in quotes, holds.
.macro expect condition
  .if (\condition) == 0
    .error "the assembly has no room for a size in build/sizes.rs"
  .endif
.endm

// Stops the build unless a caller keeps a value in the register where another file's macro needs it.
.macro expect_register given, needed
  .ifnc \given,\needed
    .error "a macro's argument is not in the register that it needs"
  .endif
.endm

// COFF: starts a section for the symbol `name` alone. Only a COMDAT can be dropped, and its unwind data goes with it.
// GNU as and LLVM each have their own syntax for one.
.macro comdat_section kind, flags, name
  .ifdef .gasversion.
    .section \kind\()$\name, "\flags"
    .linkonce one_only
  .else
    .section \kind\()$\name, "\flags", one_only, \name
  .endif
.endm

// Opens a table of constants, aligned to a cache line. Its symbol is local, but must be a real one: on Mach-O the
// bytes after a .L label belong to the symbol before.
.macro constants name
  .if ELF
    .pushsection .rodata.\name, "a"
  .elseif MACHO
    .const
  .else
    comdat_section .rdata, dr, \name
  .endif
    .p2align 6
\name:
.endm

// Closes a table or a routine's section.
.macro end_section
  .if ELF
    .popsection
  .else
    .text
  .endif
.endm

// Opens a routine: its symbol, landing pad, saved registers and frame.
.macro routine name, saves=0, frame=0
    expect (\frame) < 4096              // a larger frame could step over the stack's guard page
  .if ELF
    .pushsection .text.\name, "ax", %progbits
    .type \name, %function
  .elseif MACHO
    .text
  .else
    comdat_section .text, xr, \name
    .def \name
    .scl 2
    .type 32
    .endef
  .endif
    .globl \name
    .p2align 5
\name:
  .if COFF
    .seh_proc \name
  .else
    .cfi_startproc
  .endif
  .if X86_64
    endbr64
    push_saved \saves, 1, rbx
    push_saved \saves, 2, r12
    push_saved \saves, 3, r13
    push_saved \saves, 4, r14
    push_saved \saves, 5, r15
    push_saved \saves, 6, rbp
    .if \frame
      sub rsp, \frame
    .endif
  .else
    hint 34                             // bti c
    .if COFF
      .seh_nop
    .endif
    push_pair \saves, 2, x19, x20
    push_pair \saves, 4, x21, x22
    push_pair \saves, 6, x23, x24
    push_pair \saves, 8, x25, x26
    push_pair \saves, 10, x27, x28
    .if \frame
      sub sp, sp, \frame
    .endif
  .endif
  .if \frame && COFF
    .seh_stackalloc \frame
  .elseif \frame
    .cfi_adjust_cfa_offset \frame
  .endif
  .if COFF
    .seh_endprologue
  .endif
.endm

// Undoes `routine` and returns. The unwind state after it is that of the body again, so code may follow.
.macro epilogue saves=0, frame=0
  .if COFF == 0
    .cfi_remember_state
  .endif
  .if X86_64
    .if \frame
      add rsp, \frame
      .if COFF == 0
        .cfi_adjust_cfa_offset -(\frame)
      .endif
    .endif
    pop_saved \saves, 6, rbp
    pop_saved \saves, 5, r15
    pop_saved \saves, 4, r14
    pop_saved \saves, 3, r13
    pop_saved \saves, 2, r12
    pop_saved \saves, 1, rbx
    .if COFF == 0                       // Windows recognises an epilogue by its exact instructions
      branch_room 1
    .endif
  .elseif (\saves > 0) || \frame
    .if COFF
      .seh_startepilogue
    .endif
    .if \frame
      add sp, sp, \frame
      .if COFF
        .seh_stackalloc \frame
      .else
        .cfi_adjust_cfa_offset -(\frame)
      .endif
    .endif
    pop_pair \saves, 10, x27, x28
    pop_pair \saves, 8, x25, x26
    pop_pair \saves, 6, x23, x24
    pop_pair \saves, 4, x21, x22
    pop_pair \saves, 2, x19, x20
    .if COFF
      .seh_endepilogue
    .endif
  .endif
    ret
  .if COFF == 0
    .cfi_restore_state
    // LLVM does not restore its own running offset with the state.
    .if \saves > 0
      .cfi_def_cfa_offset 8 * (X86_64 + \saves) + \frame
    .else
      .cfi_def_cfa_offset 8 * X86_64 + \frame
    .endif
  .endif
.endm

// Closes a routine.
.macro end_routine name
  .if COFF
    .seh_endproc
  .else
    .cfi_endproc
  .endif
  .if ELF
    .size \name, . - \name
  .endif
    end_section
.endm

// x86-64: pushes `register`, if it is among the first `saves`. `rank` is its place in the order.
.macro push_saved saves, rank, register
  .if \saves >= \rank
    push \register
    .if COFF
      .seh_pushreg \register
    .else
      .cfi_adjust_cfa_offset 8
      .cfi_rel_offset \register, 0
    .endif
  .endif
.endm

// Undoes push_saved.
.macro pop_saved saves, rank, register
  .if \saves >= \rank
    pop \register
    .if COFF == 0
      .cfi_adjust_cfa_offset -8
      .cfi_restore \register
    .endif
  .endif
.endm

// aarch64: pushes two registers, if they are among the first `saves`. `rank` is the second one's place.
.macro push_pair saves, rank, first, second
  .if \saves >= \rank
    stp \first, \second, [sp, -16]!
    .if COFF
      .seh_save_regp_x \first, 16
    .else
      .cfi_adjust_cfa_offset 16
      .cfi_rel_offset \first, 0
      .cfi_rel_offset \second, 8
    .endif
  .endif
.endm

// Undoes push_pair.
.macro pop_pair saves, rank, first, second
  .if \saves >= \rank
    ldp \first, \second, [sp], 16
    .if COFF
      .seh_save_regp_x \first, 16
    .else
      .cfi_adjust_cfa_offset -16
      .cfi_restore \first
      .cfi_restore \second
    .endif
  .endif
.endm

// Aligns the top of a loop, except on ARM64 Windows: LLVM cannot write its unwind data for a routine with padding.
.macro align_loop
  .if X86_64 || (COFF == 0)
    .p2align 4
  .endif
.endm

// Keeps the next `size` bytes, a branch and the comparison fused with it, off the end of a 32-byte line.
// Skylake decodes such a line anew on every pass, which costs a tight loop a quarter of its speed.
.macro branch_room size
    .p2align 5, , \size
.endm

// Stops the build unless `size` bytes were assembled since `label`. Computed jumps depend on such sizes.
// .org refuses to move backwards, and one of these two does so unless the size is right.
.macro expect_size label, size
    .org . + ((. - \label) - (\size))
    .org \label + (\size)
.endm

// Runs the macro `body W` for the one W from 1 to 8 for which `register` is W - 1 modulo 8, and goes on after it. The
// flags have no defined state before `body`, and after it are those that it left.
.macro by_width register, body
    widths  \register, \body, 1, 4, .Lwidths\@
.Lwidths\@:
.endm

// Part of by_width: the 2 `bit` widths from `first`, told apart by that bit. All but the last end in a jump to `end`.
.macro widths register, body, first, bit, end
  .if \bit == 0
    \body   \first
    .if \first == 8
    .elseif X86_64
      jmp   \end
    .else
      b     \end
    .endif
  .else
    .if X86_64
      test  \register, \bit
      jnz   .Lupper\@
    .else
      tbnz  \register, (\bit/2), .Lupper\@
    .endif
    widths  \register, \body, \first, (\bit/2), \end
.Lupper\@:
    widths  \register, \body, (\first+\bit), (\bit/2), \end
  .endif
.endm
