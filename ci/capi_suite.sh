#!/usr/bin/env bash
# Runs GMP's own tests of logic, counts, scans, copies and squares on the C library, in a scratch copy. It needs the
# peers' build of GMP, so .ci/run leaves it out.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

gmp=$(benches/peers.sh)/gmp-native work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
crates/capi/install.sh "$work"
cp -a "$gmp/." "$work/"
cd "$work"
make -C tests libtests.la >log 2>&1 || fail "the tests' library does not build: $(tail log)"

# GMP and its tests get our names for these functions, and find them in our library first.
functions=({and,andn,nand,ior,iorn,nior,xor,xnor}_n com neg copyi copyd zero zero_p popcount hamdist scan0 scan1 perfect_square_p sqrtrem divrem)
for function in "${functions[@]}"; do echo "__gmpn_$function limbwise_$function"; done >names
objcopy --redefine-syms=names .libs/libgmp.a libgmp.a
objcopy --redefine-syms=names tests/.libs/libtests.a libtests.a

# run TEST ARGUMENT...
run() {
    cc -O1 -w -c -I. -Itests -o test.o "tests/$1.c"
    objcopy --redefine-syms=names test.o
    cc -o program test.o libtests.a -Wl,--no-as-needed -Llib -llimbwise libgmp.a -lm
    ! nm --defined-only program | grep ' limbwise_' || fail "$1 has GMP's own definition of those"
    LD_LIBRARY_PATH=lib ./program "${@:2}" >log 2>&1 || fail "$1 fails: $(tail log)"
    echo "$1 passes, linked to $(nm --undefined-only program | sed -n 's/.* limbwise_//p' | xargs)"
}
for test in mpn/{logic,t-scan} mpz/{logic,t-popcount,t-hamdist,t-perfsqr,t-sqrtrem} mpf/t-sqrt; do
    run "$test"
done
# It tries every overlap and alignment, between guard pages.
run devel/try -s 1-20 mpn_{{and,andn,nand,ior,iorn,nior,xor,xnor}_n,com,copyi,copyd,popcount,hamdist,sqrtrem}
