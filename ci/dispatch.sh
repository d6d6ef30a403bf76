#!/usr/bin/env bash
# Older x86-64 CPUs under qemu: each must get its backend and right results, and meet no illegal instruction.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

need_packages qemu-user
[ "$(cargo run --quiet --release -- div 60541 432)" = $'140\n61' ] || fail "the README's example is wrong"
for case in Nehalem:portable Haswell:portable Broadwell:adx Broadwell,-avx2:adx EPYC:adx; do
    cpu=${case%:*} expected=${case#*:}
    # qemu warns about features that it leaves out.
    run() { qemu-x86_64 -cpu "$cpu" "$TARGET/release/limbwise" "$@" 2>/dev/null; }
    grep -qx "active: *$expected" <<<"$(run info)" || fail "$cpu does not get $expected"
    grep -q "^$expected: .* passed" <<<"$(run selftest --seed 1 --rounds 1000)" || fail "the selftest fails on $cpu"
    ! LIMBWISE_BACKEND=ifma run div 1 1 || fail "$cpu accepts ifma"
    echo "$cpu runs $expected"
done
