#!/usr/bin/env bash
# Builds benches/narrow for wasm32, wasm32-simd128 or i686, and runs it there. The target `portable` is that backend on this machine.
#
#     narrow.sh TARGET compare ARGUMENT...    for `cargo measure --target`
#     narrow.sh TARGET tune                   writes that target's file in thresholds/
#     narrow.sh i686-sse2 tune                likewise, in a build without `std`, whose transforms cannot detect AVX2
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/../../ci/cross.sh"

options=()
case ${1:-} in
wasm32 | wasm32-simd128)
    use_wasm "${1:7}"
    triple=wasm32-unknown-unknown engine="; Node $(node --version)"
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER="node --no-liftoff $ROOT/benches/narrow/run.mjs"
    ;;
i686 | i686-sse2)
    [ "$1" = i686 ] || options=(--no-default-features)
    use_i686
    triple=i686-unknown-linux-gnu engine=
    [[ $CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_RUNNER != qemu* ]] || fail "this kernel cannot run i686 programs, and qemu gives no timing"
    ;;
portable)
    [ "${2:-}" != tune ] || fail "for that, run: LIMBWISE_BACKEND=portable cargo measure tune"
    export LIMBWISE_BACKEND=portable CARGO_TARGET_DIR=$TARGET/narrow
    triple=$(rustc --print host-tuple) engine=
    ;;
*) fail "the target must be wasm32, wasm32-simd128, i686, i686-sse2 or portable" ;;
esac

run() { cargo run --quiet --release --target "$triple" --manifest-path benches/narrow/Cargo.toml "${options[@]}" -- "$@"; }
if [ "${2:-}" = tune ]; then
    values=$(run tune 5)
    cpu=$(awk -F'\t*: ' '{ of[$1] = $2 } END { print of["model name"] " (family " of["cpu family"] ", model " of["model"] ")" }' /proc/cpuinfo)
    printf '%s\n' "# Written by benches/scripts/narrow.sh, which measures the values that benches/narrow/src/tune.rs lists." \
        "cpu = \"$cpu$engine\"" "$values" >"thresholds/$1.toml"
else
    echo "$("${RUSTC:-rustc}" --version | cut -d' ' -f1,2)$engine"
    run "${@:2}"
fi
