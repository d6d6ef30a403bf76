# shellcheck shell=bash
# Runs each released subcommand, flag and form of operand, and holds its standard output and exit status.
# shellcheck disable=SC2154 # released.sh sets work.

cargo build --quiet --release

# expect STATUS PATTERN ARGUMENT...: PATTERN is a glob for the output, in which | stands for a line's end.
expect() {
    local output status=0
    output=$("$TARGET/release/limbwise" "${@:3}" 2>"$work/errors") || status=$?
    # shellcheck disable=SC2053 # It is a pattern.
    [[ $status = "$1" && ${output//$'\n'/|} = $2 ]] ||
        fail "limbwise ${*:3} gave status $status and '$output', not $1 and '$2': $(cat "$work/errors")"
}

expect 0 '140|61' div 60541 432
expect 0 '0xf|0xf' div 0XfF 0x1_0 --hex
expect 0 140 div --short 60541 432
for flag in --quotient -q; do expect 0 140 div "$flag" 60541 432; done
for flag in --precision -p; do expect 0 '6004799503160661|-54|below' div "$flag" 53 1 3; done
expect 0 '3|0|exact' div 6 2 --precision=2
expect 0 '2|-1|below' div 5 4 -p 2 --rounding nearest-even
expect 0 '3|-1|above' div 5 4 -p 2 --rounding nearest-away
expect 0 '3|-1|below' div 15 8 -p 2 --rounding toward-zero
expect 0 '2|0|above' div 13 8 -p 2 --rounding away-from-zero
expect 0 42000 mul 6_000 +7
expect 0 0x2a mul --hex 6 7
expect 0 '31|39' sqrt 1000
expect 0 '0x1f|0x27' sqrt --hex 1000
for flag in --root -r; do expect 0 31 sqrt "$flag" 1000; done
expect 0 21 gcd 1071 462
expect 0 0 gcd 0 0
expect 0 0x15 gcd --hex 1071 462
expect 0 445 pow-mod 4 13 497
expect 0 1 pow-mod 0 0 7
expect 0 0x1bd pow-mod --hex 4 13 497

printf '12\\\n34\n' >"$work/operand"
expect 0 2468 mul "@$work/operand" 2
printf '\xff\xfe1\x002\x00\r\x00\n\x00' >"$work/utf16"
expect 0 24 mul "@$work/utf16" 2
expect 0 2222222222222222222222222222222222 mul 2 - <<<$'1111111111111111\n1111111111111111\n11'

expect 0 'version: *|target: *|features: *|lacking: *|backends: portable*|active: *' info
LIMBWISE_BACKEND=portable expect 0 '*|active:   portable*' info
expect 0 'portable: 3 rounds passed*' selftest --seed 1 --rounds 3
expect 0 'ns a call *limbs *portable*|div_rem  *2 *' bench --sizes 2
records=
for operation in div_rem div div_short mul sqr mul_high addmul_1 \
    rem_1 div_exact is_multiple_of sqrt_rem gcd inv_mod pow_mod format parse; do
    records+="*{\"operation\": \"$operation\", \"limbs\": 3, \"backend\": \"portable\", \"nanoseconds\": [0-9]*}"
done
expect 0 "[[]$records*]" bench --json --sizes 2,3
for flag in --version -V; do expect 0 'limbwise [0-9]*' "$flag"; done
for flag in --help -h help; do expect 0 '*Usage: limbwise*' "$flag"; done

expect 1 '' div 1 0
expect 1 '' pow-mod 2 3 0
expect 1 '' mul 1 x
expect 1 '' sqrt -4
expect 1 '' sqrt "@$work/absent"
LIMBWISE_BACKEND=unknown expect 1 '' info
expect 2 '' div 1
expect 2 '' div --unknown 1 1
expect 2 '' div --quotient --short 1 1
echo "the released command holds"
