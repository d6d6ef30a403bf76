#!/usr/bin/env bash
# Links and runs ci/exercise on every target that we support, with and without LTO, and inspects the assembly's objects.
# Linking needs no optimisation, so there is none unless CARGO_PROFILE_RELEASE_OPT_LEVEL asks for it.
#
#     targets.sh [REGEX]     only the checks that match, such as 'run x86_64-apple' or 'inspect.*linux'
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"
# shellcheck source=ci/exercise/build.sh
source ci/exercise/build.sh

# As in a user's build, code is split into many units.
unset CARGO_PROFILE_{DEV,RELEASE}_CODEGEN_UNITS
export CARGO_PROFILE_RELEASE_OPT_LEVEL=${CARGO_PROFILE_RELEASE_OPT_LEVEL:-0}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Lists the symbols of the machine code, and not of the bitcode beside it.
symbols() {
    llvm-nm --no-llvm-bc "$@" 2>/dev/null
}

# routines FILE...: the assembly routines that the objects or programs define.
routines() {
    symbols --defined-only "$@" | sed -nE 's/.* [Tt] (_?limbwise_[0-9])/\1/p' | sort
}

# Drops the prefix, which differs from one build to the next.
plain_names() {
    sed -E 's/^_?limbwise_.*_[0-9a-f]{16}_//'
}

# Rewrites a disassembly without its padding, which differs between formats. An address becomes the number of its instruction.
plain_code() {
    awk 'function flush(  i, to) {
            for (i = 1; i <= count; i++) {
                to = match(text[i], /0x[0-9a-f]+ </) ? substr(text[i], RSTART + 2, RLENGTH - 4) ":" : ""
                if (to != "") text[i] = substr(text[i], 1, RSTART - 1) number[to]
                sub(/(-?0x[0-9a-f]+)?\(%rip\)/, "(%rip)", text[i])
                sub(/[ \t]*(;|\/\/|##? )[^@]*$/, to == "" ? "" : " " number[to], text[i])
                print name, i, text[i]
            }
            count = 0; delete number
        }
        /^[0-9a-f]+ <.*>:$/ { flush(); name = $2; sub(/^<_?limbwise_[0-9]+_[0-9]+_[0-9]+_[0-9a-f]+_/, "", name) }
        # Assemblers may exchange the sources of these.
        $2 ~ /^(vp(xor|or|addq)|xchgq)$/ && $3 ~ /^%/ { sub(/,?$/, ",", $4); if ($3 > $4) { first = $3; $3 = $4; $4 = first } }
        /^ +[0-9a-f]+: / { number[$1] = count + 1; $1 = ""; if ($0 !~ /nop|udf|int3/) text[++count] = $0 }
        END { flush() }' | sort
}

hex() {
    od -An -v -tx1 "$1" | tr -d '\n'
}

declare -A names_by_architecture code_by_architecture

# inspect_library TRIPLE LIBRARY [LABEL]: sets `object` to the member that holds the assembly, and checks it.
inspect_library() {
    local target=$1 folder names tables count code data unwind same
    folder=$(mktemp -d -p "$work")
    llvm-ar x --output "$folder" "$2"
    rm -f "$folder"/*.rmeta*
    object=$(symbols -A --defined-only "$folder"/* | sed -nE 's/: .* T _?limbwise_[0-9].*//p' | uniq)
    [ -f "$object" ] || fail "$target: the assembly is not in exactly one object"
    names=$(routines "$object")
    count=$(wc -l <<<"$names")
    [ "$(plain_names <<<"$names")" = "${names_by_architecture[${target%%-*}]:=$(plain_names <<<"$names")}" ] ||
        fail "$target has other routines than the rest of its architecture"
    ! symbols --undefined-only --format=just-symbols "$folder"/* | grep -E '^_?limbwise_[0-9]' | grep -vxF "$names" ||
        fail "$target: Rust refers to those routines, which are missing"
    # On Mach-O any other symbol would start an atom, which dead stripping could cut out of its routine.
    tables=$(symbols "$object" | sed -nE 's/.* [rs] (_?limbwise_[0-9])/\1/p')
    ! symbols --format=just-symbols "$object" | grep -E '^[_.Ll]*limbwise_[0-9]' | grep -vxF -e "$names" -e "$tables" ||
        fail "$target: those local labels reached the symbol table"

    code=$(llvm-objdump -mllvm -aarch64-neon-syntax=generic --reloc --no-show-raw-insn --mattr=+bti \
        --disassemble-symbols="$(paste -sd, <<<"$names")" "$object" 2>/dev/null)
    [ "$(grep -A1 -E '<_?limbwise_[0-9a-z_]*>:' <<<"$code" | grep -cE 'endbr64|bti.c')" = "$count" ] ||
        fail "$target: a routine has no landing pad"
    # The one relocation allowed is x86-64's `lea` of a symbol's first byte. An offset would show in the instruction,
    # or on ELF as an addend other than -4. ELF also needs a relocation for any jump to another routine.
    data=$([ -z "$tables" ] || llvm-objdump --reloc -D --disassemble-symbols="$(paste -sd, <<<"$tables")" "$object" 2>/dev/null)
    awk '/^\t+[0-9a-f]+: +(R_|IMAGE_REL_|[A-Z0-9_]+_RELOC_)/ &&
        !(above ~ /leaq\t\(%rip\)/ && $3 ~ /^(_|\.rodata\.|\.rdata\$)?limbwise_[0-9][0-9a-z_]*(-0x4)?$/) { print above $0; bad = 1 }
        { above = $0 } END { exit bad }' <<<"$code"$'\n'"$data" >&2 ||
        fail "$target: those relocations may point outside their symbols"
    # ci/proof.sh proves the ELF objects, which come first. The others must have their instructions and their table of seeds.
    same=$(plain_code <<<"$code")
    : "${code_by_architecture[${target%%-*}]:=$same}"
    diff <(echo "${code_by_architecture[${target%%-*}]}") <(echo "$same") | head >&2 || fail "$target has other instructions"
    if [[ $target = x86_64* ]]; then
        [[ $target != *linux* || -f $work/seeds ]] ||
            llvm-objcopy --dump-section ".rodata.$(grep _seeds <<<"$tables")=$work/seeds" "$object" /dev/null
        [ ! -f "$work/seeds" ] || [ "$(hex "$object" | grep -cF "$(hex "$work/seeds")")" = 1 ] || fail "$target has another table of seeds"
    fi
    ! grep -E '[^0][xw]18\b' <<<"$code" || fail "$target: x18 is used"
    ! grep -E -- '-0x[0-9a-f]+\(%rsp\)|\[sp, #-0x[0-9a-f]+\]($|[^!])' <<<"$code" || fail "$target: an access is below the stack pointer"

    if [[ $target = *windows* ]]; then
        unwind=$(llvm-readobj --unwind "$object" | grep -cE '(StartAddress|Function): limbwise_[0-9]')
    else
        unwind=$(llvm-dwarfdump --eh-frame "$object" | grep -c ' FDE ')
        # aarch64 Mach-O describes a routine that leaves the stack alone by one word instead.
        [[ $target != aarch64-apple* ]] || unwind=$((unwind + $(llvm-objdump --unwind-info "$object" | grep -c ' 0x02000000$')))
        ! llvm-dwarfdump --eh-frame "$object" | grep -E 'CFA=W?R?SP-' || fail "$target: a frame has a negative size"
    fi
    [ "$unwind" -ge "$count" ] || fail "$target: only $unwind of $count routines can be unwound"
    if [[ $target = *linux* ]]; then
        # Here no padding follows a routine.
        ! grep -B2 '^Disassembly' <<<"$code"$'\n\nDisassembly' | grep -E '^ +[0-9a-f]+:' | grep -vE $'\t(retq?|jmpq?|br?)(\t|$)' ||
            fail "$target: a routine runs past its end"
        grep -E '\.note\.GNU-stack' <<<"$(llvm-readelf -SW "$object")" | grep -qv ' X ' || fail "$target: the stack is executable"
        [[ $object = *.rcgu.o ]] || grep -qE 'IBT, SHSTK|BTI, PAC' <<<"$(llvm-readelf -n "$object")" ||
            fail "$target: the property note is missing"
    fi
    echo "$target${3:+ ($3)}: $count routines are in order"
}

# The checks follow. Each is for the target that `prepare` has readied.

# ci/broken.sh asks for this one alone, to tell a failed check from a failed build.
build() {
    link_exercise
}

# run BACKENDS
run() {
    link_exercise
    expect_backends "$prepared" "$1"
    [[ $1 != portable || -z $(routines "$kernels") ]] || fail "$triple has assembly"
    link_exercise -C lto
    expect_backends "$prepared with LTO" "$1"
}

# only_routines PATTERN LABEL PROGRAM: the program must hold some routines, and only those whose names match.
only_routines() {
    local names
    names=$(routines "$3" | plain_names)
    [ -n "$names" ] || fail "$2: the program shows no routine"
    ! grep -v "$1" <<<"$names" | paste -sd' ' | grep . >&2 || fail "$2: the linker kept those unused routines"
    echo "$2: the linker keeps $(wc -l <<<"$names") of the routines"
}

drop() {
    link_exercise --cfg one_row
    expect_backends "$triple" ""
    only_routines ^addmul_1_ "$triple" "$program"
}

inspect() {
    link_exercise --cfg one_row
    inspect_library "$triple" "$kernels"
}

# assemble COMPILER: the `cc` route. Its object is inspected, and linked from one routine by lld.
assemble() {
    local folder entry
    folder=$(CC=$1 AR=llvm-ar cargo check --quiet --release -p limbwise-kernels --features cc,__internal --target "$triple" \
        --message-format json-render-diagnostics | grep -oP '"out_dir":"\K[^"]*limbwise-kernels[^"]*')
    inspect_library "$triple" "$folder/liblimbwise_asm.a" "$1"
    entry=$(routines "$object" | grep '_div_medium$')
    case $triple in
    *linux*) ld.lld --gc-sections -e "$entry" -o "$work/linked" "$object" ;;
    *apple*) clang "--target=${triple/darwin/macos11}" -fuse-ld=lld -nostdlib -dead_strip -e "$entry" -o "$work/linked" "$object" ;;
    *) lld-link /opt:ref /debug:symtab /subsystem:console "/entry:$entry" "/out:$work/linked" "$object" ;;
    esac
    only_routines ^div_medium "$triple ($1)" "$work/linked"
}

filter=${1:-.} chosen=0

# check NAME TRIPLE ARGUMENT [RUSTC_FLAG...]
check() {
    [[ $* =~ $filter ]] || return 0
    chosen=$((chosen + 1))
    use_target "$2"
    local setting="$2${4:+ ${*:4}}"
    [[ ${prepared:-} = "$setting" ]] || prepare "$2" "${@:4}"
    prepared=$setting
    "$1" "${@:3:1}"
}

for target in {x86_64,aarch64}-{unknown-linux-gnu,apple-darwin,pc-windows-msvc} x86_64-pc-windows-gnu; do
    check build "$target"
    check run "$target" "$([[ $target = x86_64* ]] && native_backends || echo portable,arm64)"
    # GNU ld keeps every COFF function that has unwind data.
    [[ $target = *windows-gnu ]] || check drop "$target"
    check inspect "$target"
    case $target in
    *linux*) check assemble "$target" "${target/-unknown/}-gcc" ;;
    *windows-gnu) check assemble "$target" x86_64-w64-mingw32-gcc ;;
    *) check assemble "$target" clang ;;
    esac
done
for target in thumbv7em-none-eabi x86_64-unknown-none; do
    check run "$target" portable
done
check run x86_64-unknown-linux-gnu portable --cfg miri
[ "$chosen" != 0 ] || fail "no check matches $filter"
