#!/usr/bin/env bash
# Puts the test suites of GMP and MPFR through the preload, in scratch copies, and counts the calls that it takes. It
# takes about a quarter of an hour, so .ci/run leaves it out. Run it before adding a version to the preload's list.
#
#     preload_suites.sh [VERSION [direct]]
#
# VERSION is that of the crate gmp-mpfr-sys, whose sources it builds: 1.7.1 has GMP 6.3.0, and 1.5.3 has 6.2.1. With
# `direct`, they are linked with -Bsymbolic-functions.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

need_packages gcc make m4
source=$(fetch_crate gmp-mpfr-sys "${1:-1.7.1}") work=$CACHE/preload-suites-${1:-1.7.1}${2:+-$2} jobs=$(getconf _NPROCESSORS_ONLN)
linking=${2:+-Wl,-Bsymbolic-functions}
mkdir -p "$work"
crates/capi/install.sh "$work"
export LD_LIBRARY_PATH=$work/lib

# suite NAME CONFIGURE_ARGUMENT...
suite() {
    if [ ! -e "$work/$1/built" ]; then
        rm -rf "${work:?}/$1"
        cp -r "$source/$1"-*-c "$work/$1"
        (
            cd "$work/$1"
            # One time stamp for all, so that make does not try to run autotools again.
            find . -type f -exec touch -r . {} +
            chmod -R u+x .
            ./configure --disable-static --prefix="$work" CFLAGS=-O1 LDFLAGS="$linking" "${@:2}" && make -j"$jobs" install && touch built
        ) >"$work/$1.log" 2>&1 || fail "$1 does not build; see $work/$1.log"
    fi
    cd "$work/$1"
    make -j"$jobs" check LOG_COMPILER="env LD_PRELOAD=$work/lib/liblimbwise_preload_all.so LIMBWISE_PRELOAD_REPORT=1" \
        >"$work/$1.log" 2>&1 || fail "the suite of $1 fails: $(grep -E '^(FAIL|ERROR):' "$work/$1.log")"
    local taken
    taken=$(find tests -name '*.log' -exec cat {} + | awk '/^limbwise-preload: took/ { taken += $3 } END { printf "%.0f", taken }')
    echo "$(basename "$source/$1"-*-c): $(grep -c '^PASS:' "$work/$1.log") tests pass, $(grep -c '^SKIP:' "$work/$1.log") are skipped, and the preload took $taken calls"
    [ "$taken" -gt 0 ] || fail "the preload was not called"
}

suite gmp
suite mpfr --with-gmp="$work" --disable-maintainer-mode
