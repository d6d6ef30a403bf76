#!/usr/bin/env bash
# Builds for every target that we claim, with no allocator, and inspects the objects.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_llvm_tools
need_packages gcc-aarch64-linux-gnu

# routines OBJECT...: the assembly routines that the objects define.
routines() {
    llvm-nm --defined-only --extern-only --format=just-symbols "$@" 2>/dev/null | grep -E '^_?limbwise_[0-9]' | sort || true
}

# Drops the prefix, which differs from one build to the next.
plain_names() {
    sed -E 's/^_?limbwise_.*_[0-9a-f]{16}_//'
}

declare -A names_by_architecture

# inspect TRIPLE FOLDER
inspect() {
    local target=$1 object names count code unwind
    object=$(for object in "$2"/*; do [ -z "$(routines "$object")" ] || echo "$object"; done)
    [ -f "$object" ] || fail "$target: the assembly is not in exactly one object"
    names=$(routines "$object")
    count=$(wc -l <<<"$names")
    [ "$(plain_names <<<"$names")" = "${names_by_architecture[${target%%-*}]:=$(plain_names <<<"$names")}" ] ||
        fail "$target has other routines than the rest of its architecture"
    ! llvm-nm --undefined-only --format=just-symbols "$2"/* 2>/dev/null | grep -E '^_?limbwise_[0-9]' | grep -vxF "$names" ||
        fail "$target: Rust refers to those routines, which are missing"
    # On Mach-O any other symbol would start an atom, which dead stripping could cut out of its routine.
    ! llvm-nm --format=just-symbols "$object" | grep -E '^[_.Ll]*limbwise_[0-9]' | grep -vxF "$names" ||
        fail "$target: those local labels reached the symbol table"

    code=$(llvm-objdump --no-show-raw-insn --mattr=+bti --disassemble-symbols="$(paste -sd, <<<"$names")" "$object" 2>/dev/null)
    [ "$(grep -A1 -E '<_?limbwise_[0-9a-z_]*>:' <<<"$code" | grep -cE 'endbr64|bti.c')" = "$count" ] ||
        fail "$target: a routine has no landing pad"
    ! grep -E '[^0][xw]18\b' <<<"$code" || fail "$target: x18 is used"
    ! grep -E -- '-0x[0-9a-f]+\(%rsp\)|\[sp, #-0x[0-9a-f]+\]($|[^!])' <<<"$code" || fail "$target: an access is below the stack pointer"

    if [[ $target = *windows* ]]; then
        unwind=$(llvm-readobj --unwind "$object" | grep -cE '(StartAddress|Function): limbwise_[0-9]')
    else
        unwind=$(llvm-dwarfdump --eh-frame "$object" | grep -c ' FDE ')
        ! llvm-dwarfdump --eh-frame "$object" | grep -E 'CFA=W?R?SP-' || fail "$target: a frame has a negative size"
    fi
    [ "$unwind" -ge "$count" ] || fail "$target: only $unwind of $count routines can be unwound"
    if [[ $target = *linux* ]]; then
        grep -E '\.note\.GNU-stack' <<<"$(llvm-readelf -SW "$object")" | grep -qv ' X ' || fail "$target: the stack is executable"
        [[ $object = *.rcgu.o ]] || grep -qE 'IBT, SHSTK|BTI, PAC' <<<"$(llvm-readelf -n "$object")" ||
            fail "$target: the property note is missing"
    fi
    echo "$target${3:+ ($3)}: $count routines are in order"
}

for target in {x86_64,aarch64}-{unknown-linux-gnu,apple-darwin,pc-windows-msvc}; do
    folder=$(kernel_objects "$target")
    inspect "$target" "$folder"
done
for target in {x86_64,aarch64}-unknown-linux-gnu; do
    folder=$(PACKAGE=limbwise-kernels kernel_objects "$target" --features cc)
    inspect "$target" "$folder" cc
done

without_assembly() {
    local folder
    folder=$(kernel_objects "$1")
    [ -z "$(routines "$folder"/*)" ] || fail "$1${2:+ ($2)} has assembly"
    echo "$1${2:+ ($2)}: builds without assembly"
}
for target in wasm32-unknown-unknown thumbv7em-none-eabi x86_64-unknown-none; do
    without_assembly "$target"
done
RUSTFLAGS="--cfg miri" without_assembly x86_64-unknown-linux-gnu miri
