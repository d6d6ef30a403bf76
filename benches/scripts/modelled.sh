#!/usr/bin/env bash
# modelled.sh ARCHITECTURE CPU CORES ARGUMENT...: builds the measuring program, and runs it on that CPU of qemu's, with
# the plugin that models those cores.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/../../ci/cross.sh"

architecture=$1 cpu=$2 cores=$3
need_packages qemu-user
cargo build --quiet --release -p limbwise-model
if [ "$architecture" = aarch64 ]; then
    use_aarch64
    cargo build --quiet --release --target aarch64-unknown-linux-gnu -p limbwise-benches
    program=(-L /usr/aarch64-linux-gnu "${CARGO_TARGET_DIR:-$TARGET}/aarch64-unknown-linux-gnu/release/measure")
else
    cargo build --quiet --release -p limbwise-benches
    program=("$TARGET/release/measure")
fi

answers=$(mktemp)
trap 'rm "$answers"' EXIT
LIMBWISE_MODEL=$cores:$answers "qemu-$architecture" -cpu "$cpu" -U LIMBWISE_BACKEND \
    -plugin "$TARGET/release/liblimbwise_model.so,out=$answers,core=${cores//,/,core=}" "${program[@]}" "${@:4}"
