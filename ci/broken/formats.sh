# shellcheck shell=bash
# What the linkers ask of the assembly, for ci/broken.sh.

# The seeds have no symbol, and are addressed from before their start. On Mach-O the quotients come out wrong.
f=asm/x86_64/division/reciprocal.S
for check in "run x86_64-apple" "inspect x86_64-"{unknown-linux,apple,pc-windows-msvc}; do
    break_branch $f "targets $check" 'constants lw_seeds' $'.if MACHO\n.const\n.Lseeds:\n.else\nconstants lw_seeds\n.Lseeds:\n.endif' \
        '[rip + lw_seeds]' $'[rip + .Lseeds - 2048]\nadd \\d0, 2048'
done
break_branch $f "targets inspect x86_64-unknown-linux" $'    epilogue\n' ''
break_branch $f "targets inspect x86_64-unknown-linux" $'    epilogue\n' $'jmp .Lrow_end\n'
break_branch $f "targets inspect x86_64-pc-windows-msvc" end_section $'.quad lw_seeds - 8\nend_section'
break_branch asm/aarch64/division/reciprocal.S "targets inspect aarch64-unknown-linux" 'cmn     \high, 1' 'adrp \y, lw_shl - 8'

f=asm/prelude.S
break_branch $f "targets drop x86_64-unknown-linux" '.text.\name' '.text'
break_branch $f "targets drop aarch64-apple" '.globl \name' $'.globl \\name\n.no_dead_strip \\name'
break_branch $f "targets drop aarch64-pc-windows" 'comdat_section .text, xr, \name' '.text'
break_branch $f "targets assemble x86_64-apple" '.subsections_via_symbols' ''
break_branch $f "targets assemble x86_64-pc-windows-gnu" '.linkonce one_only' ''
