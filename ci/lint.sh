#!/usr/bin/env bash
# Formatting, clippy, rustdoc and shellcheck, with warnings as errors.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

need_packages shellcheck
cargo fmt --all --check
rustfmt --check --edition 2024 fuzz/fuzz_targets/*.rs ci/clients/*.rs crates/capi/tests/neighbours/*.rs ci/linking/*/*.rs ci/{exercise,package,released,weight}/*.rs proofs/checks/*.rs
# Nothing here runs, so build scripts and macros need no optimisation or debug information.
export CARGO_TARGET_DIR=$TARGET/lint CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0
cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
cargo clippy --manifest-path fuzz/Cargo.toml --no-default-features -- -D warnings
for features in "" alloc std; do
    cargo clippy -p limbwise --no-default-features --features "$features" -- -D warnings
done
for features in "" ifma unroll; do
    cargo clippy -p limbwise-kernels --features "$features" -- -D warnings
done
RUSTDOCFLAGS="-D warnings" cargo doc -p limbwise-kernels --no-deps
# shellcheck source=ci/exercise/build.sh
(source ci/exercise/build.sh && cargo clippy --manifest-path "$project/Cargo.toml" --release -- -D warnings)
cargo check -p limbwise-bigint
RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --all-features
# The comment on an assembly macro states its registers.
# shellcheck disable=SC2016 # They are awk's variables.
git ls-files -z '*.S' | xargs -0 awk '/^\.macro/ && above !~ /^\/\// { print FILENAME ": " $2; bare = 1 } { above = $0 } END { exit bare }' ||
    fail "those macros have no comment"
ci/broken.sh --list
git ls-files -z '*.sh' .ci/run | xargs -0 shellcheck
