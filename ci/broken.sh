#!/usr/bin/env bash
# Breaks each rare branch of division in turn, in a scratch copy, and expects the tests to fail. It takes about ten
# minutes, so .ci/run leaves it out. An argument selects the lines that contain it.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

work=$TARGET/broken
mkdir -p "$work/tree"
git ls-files -z | xargs -0 cp --parents -P -u -t "$work/tree"
survivors=0
declare -A controlled

in_copy() { (cd "$work/tree" && CARGO_INCREMENTAL=1 CARGO_TARGET_DIR=$work/target "$@"); }

# break_branch FILE TESTS OLD NEW: the first OLD in FILE becomes NEW, and TESTS must then fail.
break_branch() {
    [[ "$*" = *"${filter:-}"* ]] || return 0
    local command=(cargo test --quiet -p limbwise-kernels --test kernels) outcome=caught
    if [[ $1 = crates/* ]]; then
        command=(cargo test --quiet -p limbwise --test results)
    elif [[ $1 = *aarch64* ]]; then
        use_aarch64
        command+=(--target aarch64-unknown-linux-gnu)
    fi
    if [ -z "${controlled["${command[*]} $2"]:-}" ]; then
        in_copy "${command[@]}" -- "$2" >/dev/null || fail "$2 fails with nothing broken"
        controlled["${command[*]} $2"]=yes
    fi
    OLD=$3 NEW=$4 perl -0pe 's/\Q$ENV{OLD}\E/$ENV{NEW}/ or die "no $ENV{OLD} in $ARGV\n"' "$1" >"$work/tree/$1"
    in_copy "${command[@]}" --no-run || fail "$1 no longer builds"
    if in_copy timeout 100 "${command[@]}" -- "$2" >/dev/null 2>&1; then
        outcome=SURVIVED survivors=$((survivors + 1))
    fi
    cp "$1" "$work/tree/$1"
    echo "$outcome: $1: $3"
}

filter=${1:-}
x=asm/x86_64 a=asm/aarch64 k=kernels/src l=crates/limbwise/src
break_branch $x/schoolbook.S the_schoolbook 'dec     qword ptr [qp]' nop
break_branch $x/schoolbook.S the_schoolbook 'mov     next, -1' 'mov next, -2'
break_branch $x/schoolbook.S the_schoolbook '[d1 - 8]' '[d1]'
break_branch $x/schoolbook.S the_schoolbook 'estimate .Lraise' 'estimate .Lrow'
break_branch $x/schoolbook.S the_schoolbook 'inc     s0' nop
break_branch $x/schoolbook.S the_short 'jmp     .Lleave' 'jmp .Lexact_estimate'
break_branch $x/div_small.S in_registers 'inc     rdx' nop
break_branch $x/div_small.S in_registers 'upwards subtract_not_d, \n' nop
break_branch $x/div_medium.S on_the_stack 'inc     qword ptr [qp]' nop
break_branch $x/div_medium.S on_the_stack 'with_minus_d sbb' nop
break_branch $x/div_medium.S on_the_stack 'jc      .Lwrapped' nop
break_branch $x/div_medium.S on_the_stack 'jc      .Lcarry_on' nop
break_branch $x/div_1.S one_limb 'jae     .Lone_more' nop
break_branch $x/div_1.S one_limb 'jc      .Lripple_\name' nop
break_branch $x/div_1.S one_limb 'jc      .Lripple_last' nop
break_branch $x/div_1.S one_limb 'cmovnc  v, rdx' nop
break_branch $k/lanes/division.rs lanes::doubtful 'if carry {' 'if false {'
break_branch $k/lanes/estimate.rs lanes::doubtful 'if s.overflows(lower)' 'if false'
break_branch $k/lanes/estimate.rs lanes::doubtful 's.equal(x8, full) != 0' false
break_branch $k/lanes/convert.rs lanes::doubtful 'self.rippling || ' ''
break_branch $k/lanes/mod.rs lanes::doubtful 'shifted[dn] >> bits != 0 || ' ''
break_branch $k/portable/schoolbook.rs the_schoolbook 'q.wrapping_sub(1)' q
break_branch $k/portable/schoolbook.rs the_short 'u[1..] == *d' false
break_branch $k/portable/small.rs in_registers 'digit + 1' digit
break_branch $k/portable/one_limb.rs one_limb 'increment(&mut u[i + 3..]);' ''
break_branch $k/quotient.rs on_the_stack 'portable::increment(q);' ''
break_branch $l/div/api.rs every_divisor 'passes::decrease(q, true);' ''
break_branch $l/div/exact.rs every_divisor 'passes::decrease(q, true);' ''
break_branch $l/div/recursive.rs every_divisor 'while borrow != 0' 'if borrow != 0'
break_branch $l/div/rounded.rs near_ties 'passes::decrease(q, !half);' ''
break_branch $l/radix/delayed.rs radix 'n == d &&' 'false &&'
break_branch $l/radix/delayed.rs radix '.ge(tail' '.gt(tail'
break_branch $l/radix/delayed.rs radix 'from(n < 0)' 'from(false)'
break_branch $a/schoolbook.S the_schoolbook 'sub     q, q, 1' nop
break_branch $a/schoolbook.S the_schoolbook 'mov     next, -1' 'mov next, -2'
break_branch $a/schoolbook.S the_short 'b.ne    .Lexact_estimate' 'b .Lexact_estimate'
break_branch $a/schoolbook.S the_schoolbook 'add     next, next, 1' nop
break_branch $a/div_small.S in_registers 'upwards add_d, \n' nop
break_branch $a/div_small.S in_registers 'adc     digit, digit, xzr' nop
break_branch $a/div_medium.S on_the_stack 'add     u2, u2, 1' nop
break_branch $a/div_medium.S on_the_stack 'add     q, q, 1' nop
break_branch $a/div_medium.S on_the_stack 'with_minus_d sbcs' nop
break_branch $a/div_medium.S on_the_stack 'b.cs    .Lcarry_on' nop
break_branch $a/div_1.S one_limb 'b.cs    .Lripple_in_loop' nop
break_branch $a/div_1.S one_limb 'b.cs    .Lripple_last' nop
break_branch $a/div_1.S one_limb 'b.cc    .Lexact' 'b .Lexact'
break_branch $a/div_1.S one_limb 'csel    v, k, v, cc' nop
[ "$survivors" = 0 ] || fail "$survivors broken branches went unnoticed"
