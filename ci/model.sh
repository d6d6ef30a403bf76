#!/usr/bin/env bash
# Models the hot loops with llvm-mca, in cycles a limb or limb product. These are not timings.
# Fails if an arm64 row is further from the model's multiplier limit than 15% for mul_1, or 30% for the others.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_llvm_tools

# loop FOLDER SYMBOL MULTIPLY COUNT [ALSO]: the shortest loop of a routine that has COUNT instructions matching
# MULTIPLY, and one matching ALSO. With LONGEST set, the longest.
loop() {
    llvm-objdump -d -C --no-show-raw-insn "$1"/* 2>/dev/null | SYMBOL=$2 MULTIPLY=$3 COUNT=$4 ALSO=${5:-.} perl -ne '
        if (/^[0-9a-f]+ <(.*)>:/) { $inside = $1 =~ /$ENV{SYMBOL}/; %at = (); @code = (); next }
        next unless $inside && /^ *([0-9a-f]+):\s*(.*)/;
        ($at{hex $1}, $text) = (scalar @code, $2);
        $to = $text =~ s/0x([0-9a-f]+) <.*/0/ ? $at{hex $1} : undef;
        push @code, "$text\n";
        next unless defined $to;
        @body = @code[$to .. $#code];
        @best = @body if grep(/$ENV{MULTIPLY}/, @body) == $ENV{COUNT} && grep(/$ENV{ALSO}/, @body) && (!@best || (@body < @best xor $ENV{LONGEST}));
        END { print @best; exit !@best }' || fail "no such loop in $2"
}

# llvm-mca takes CF and OF for one register, which would join the two chains. So adox becomes an addition that has
# no flags, and only the chain through CF is modelled.
separate_flags() {
    sed -E 's/adoxq\s+(%\w+), (%\w+)/leaq (\1,\2), \2/; s/adoxq\s+[^%].*, (%\w+)$/leaq 1(\1), \1/; s/adcxq/adcq/'
}

# row NAME TRIPLE UNITS CODE CPU...: one row of a table, for code that does UNITS of work.
row() {
    local cpu
    printf '| %s |' "$1"
    for cpu in "${@:5}"; do
        llvm-mca -mtriple="$2" -mcpu="$cpu" -iterations=1000 <<<"$(separate_flags <<<"$4")" 2>/dev/null |
            awk -v units="$3" '/^Total Cycles/ { printf " %.2f |", $3 / 1000 / units; found = 1 } END { exit !found }'
    done
    echo
}

header() {
    printf '\n| modelled'
    printf ' | %s' "$@"
    printf ' |\n| --- |'
    printf ' --- |%.0s' "$@"
    echo
}

# table TRIPLE MULTIPLY CPU...
table() {
    local folder name code unroll=16
    [[ $1 != x86* ]] || unroll=32
    folder=$(PACKAGE=limbwise-kernels kernel_objects "$1")
    for name in mul_1 addmul_1 submul_1; do
        code=$(loop "$folder" "_${name}_blocks" "$2" "$unroll")
        row "\`$name\`" "$1" "$unroll" "$code" "${@:3}"
    done
    # The shorter loop is that of the first strip, which adds nothing to r.
    code=$(LONGEST=1 loop "$folder" mul_by_strips "$2" 8)
    row "a strip of \`mul\`" "$1" 8 "$code" "${@:3}"
    code=$(loop "$folder" div_small_8 "$2" 11)
    row "a quotient limb, 8-limb divisor" "$1" 1 "$code" "${@:3}"
    code=$(loop "$folder" 'div_1$' "$2" "$([[ $1 = x86* ]] && echo 4 || echo 2)")
    row "a quotient limb, 1-limb divisor" "$1" "$([[ $1 = x86* ]] && echo 2 || echo 1)" "$code" "${@:3}"
}

cpus=(neoverse-n1 neoverse-v1 neoverse-v2)
header "${cpus[@]}"
figures=$(
    row "multiplier limit" aarch64 1 $'mul x0, x1, x2\numulh x3, x1, x2' "${cpus[@]}"
    table aarch64-unknown-linux-gnu umulh "${cpus[@]}"
)
echo "$figures"
awk -F'|' 'NR == 1 { split($0, limit) } NR >= 2 && NR <= 4 { for (i = 3; i < NF; i++) if ($i > limit[i] * (NR == 2 ? 1.15 : 1.3)) exit 1 }' \
    <<<"$figures" || fail "an arm64 row is too far from the multiplier limit"

header skylake znver3
table x86_64-unknown-linux-gnu mulx skylake znver3

# A block is 64 digit products, which are worth 42.25 limb products.
cpus=(icelake-server znver4)
header "${cpus[@]}"
folder=$(kernel_objects x86_64-unknown-linux-gnu --release)
row "IFMA limit" x86_64 42.25 "$(printf 'vpmadd52luq %%zmm0, %%zmm0, %%zmm%d\n' {1..16})" "${cpus[@]}"
code=$(loop "$folder" with_features vpmadd52 16 vpbroadcastq)
row "a block of \`mul\`" x86_64 42.25 "$code" "${cpus[@]}"
code=$(loop "$folder" with_features vpmadd52 16 valignq)
row "a block of \`div_rem\`" x86_64 42.25 "$code" "${cpus[@]}"
