#!/usr/bin/env bash
# Runs programs on GMP with and without the preload, and compares their output. Its counts show that it was called.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

need_packages libgmp-dev libmpfr-dev python3-gmpy2 pari-gp
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
crates/capi/install.sh "$work"
preload=$work/lib/liblimbwise_preload_all.so tests=crates/preload/tests
compile() { cc -O1 -Wall -Wextra -Werror -o "$work/$1" "$tests/${1%.so}.c" "${@:2}"; }
compile work -lmpfr -lgmp -lpthread
compile short_of_memory -lgmp
compile entries -lgmp -ldl
compile signals -lgmp -lpthread
compile probe -ldl
compile other_version.so -shared -fPIC
compile static_module.so -shared -fPIC

exports=$(nm --dynamic --defined-only "$preload" | awk '{ print $3 }')
! grep -vE '^__gmp[nzq]_' <<<"$exports" || fail "the preload exports those other symbols"
# This one must not come between an integer and the copy of GMP that owns its memory.
on_limbs=$work/lib/liblimbwise_preload.so
[ "$(nm --dynamic --defined-only "$on_limbs" | awk '{ print $3 }')" = "$(grep __gmpn_ <<<"$exports")" ] ||
    fail "the plain preload exports something other than the functions on limbs"
! grep -E 'gmp|mpfr' <<<"$(objdump -p "$preload" | grep NEEDED)" || fail "the preload loads GMP by itself"

# preloaded PATTERN COMMAND...: the command's output under the preload, whose report must match the pattern.
preloaded() {
    LD_PRELOAD=$preload LIMBWISE_PRELOAD_REPORT=1 "${@:2}" 2>"$work/report" </dev/null || fail "${*:2} fails: $(cat "$work/report")"
    grep -qE "^limbwise-preload: took $1" "$work/report" || fail "${*:2} does not report $1: $(cat "$work/report")"
}

# unchanged PATTERN COMMAND...: it prints the same with and without the preload, counted or not.
unchanged() {
    "${@:2}" >"$work/expected" </dev/null
    [ -s "$work/expected" ] || fail "${*:2} prints nothing"
    preloaded "$@" >"$work/counted"
    LD_PRELOAD=$preload "${@:2}" >"$work/silent" 2>&1 </dev/null
    for output in counted silent; do
        cmp "$work/expected" "$work/$output" || fail "${*:2} prints something else on ${LIMBWISE_BACKEND:-the default backend}"
    done
    echo "${LIMBWISE_BACKEND:-}: ${*:2}: $(cut -d';' -f1 "$work/report")"
}

some='[1-9]' none='0 of [1-9]' no_calls='0 of 0 calls$'
unchanged "$no_calls" bash -c 'echo no GMP here'
LIMBWISE_BACKEND=portable unchanged "$none" "$work/work" integers
[ "$(preloaded '3 of 3' "$work/probe")" = "9 9" ] || fail "a program without GMP that finds mpn_sqr gets a wrong square"
for libraries in "$work/other_version.so" "$work/other_version.so libgmp.so.10"; do
    # The name of a real one has "libgmp" in it.
    cp "$work/other_version.so" "$work/libgmp-other.so"
    read -ra names <<<"${libraries/other_version/libgmp-other}"
    [ "$(preloaded "$none" "$work/probe" "${names[@]}")" = "7 7" ] || fail "a call to an untested GMP is taken"
done
[ "$(preloaded "$none" "$work/probe" "$work/other_version.so")" = "7 7" ] || fail "a GMP under another name is not found"
[ "$(preloaded "$none" "$work/probe" "$work/static_module.so")" = "5 5" ] || fail "a GMP without a version is not found"
[ "$(LD_PRELOAD=$preload "$work/probe" "$work/static_module.so")" = "5 5" ] || fail "nor is it when calls are not counted"

# The dynamic linker's own option keeps the preload to one program.
linker=$(readelf -l "$work/work" | sed -n 's/.*interpreter: \(.*\)]/\1/p')
LIMBWISE_PRELOAD_REPORT=1 "$linker" --preload "$preload" /usr/bin/python3 -c \
    "import gmpy2, os; gmpy2.mpz(3) ** 9999; os.system('$work/work floats >/dev/null')" 2>"$work/report"
[[ $(wc -l <"$work/report") = 1 && $(<"$work/report") = *mpz_pow_ui* ]] || fail "--preload does not reach just one program"

"$tests/relink.sh" "$work"
! grep -q __gmpn_mul <<<"$(readelf -rW "$work/direct/libgmp.so.10")" || fail "the direct GMP calls through the dynamic linker"
grep -q __gmpn_mul <<<"$(readelf -rW "$work/indirect/libgmp.so.10")" || fail "the indirect GMP does not"

# takes_each PREFIX: the last report has a taken call of each such export.
takes_each() {
    local symbol
    for symbol in $exports; do
        [[ $symbol != "$1"* ]] || grep -qE "${symbol#__g} [1-9]" "$work/report" || fail "no call of $symbol is taken: $(cat "$work/report")"
    done
}

for backend in $(native_backends | sed 's/portable//' | tr , ' '); do
    export LIMBWISE_BACKEND=$backend
    for each in "$on_limbs" "$preload"; do
        preload=$each unchanged "$some" "$work/work" limbs
        takes_each __gmpn
    done
    preload=$on_limbs unchanged "$some" /usr/bin/python3 "$tests/work.py"
    for kind in floats threads errors; do
        unchanged "$some" "$work/work" "$kind"
    done
    unchanged '.*mpn_tdiv_qr 1 of 2.*mpn_set_str 0 of 2' "$work/work" outside
    unchanged "$no_calls" "$work/work" secrets
    unchanged '.*mpn_sqr' "$work/short_of_memory"
    unchanged "$some" "$work/signals"
    [ "$(preloaded '1 of 2' "$work/probe" libgmp.so.10)" = "9 9" ] || fail "a private GMP gives a wrong square"
    unchanged "$some" gp -q -f -s 100M "$tests/work.gp"

    # Only the direct GMP's functions are wholly its own under the preload, as this comparison needs.
    LD_LIBRARY_PATH=$work/direct preloaded "$some" "$work/entries"
    takes_each __gmpz
    takes_each __gmpq
    LD_LIBRARY_PATH=$work/direct LD_PRELOAD=$preload "$work/entries"
    for way in direct indirect; do
        for kind in integers memory; do
            LD_LIBRARY_PATH=$work/$way unchanged "$some" "$work/work" "$kind"
        done
        LD_LIBRARY_PATH=$work/$way unchanged "$some" /usr/bin/python3 "$tests/work.py"
        # gmpy2's own calls are taken either way.
        for function in mpz_{mul,fdiv_q,fdiv_qr,fdiv_r,divexact,pow_ui,powm,gcd,gcdext,lcm,invert,sqrt,sqrtrem,root,get_str,set_str} mpq_{add,mul}; do
            grep -qE "$function [1-9]" "$work/report" || fail "gmpy2 gains nothing in $function on the $way GMP"
        done
    done
done
