#!/usr/bin/env bash
# Builds the libraries with the declared rust-version, which leaves ifma out, and runs a program on them.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
if [ -n "${LIMBWISE_RUSTUP:-}" ]; then
    rustup toolchain install --profile minimal --no-self-update "$version"
    RUSTC=$(rustup which --toolchain "$version" rustc)
    export RUSTC CARGO_TARGET_DIR=$TARGET/rust-$version
else
    use_debian_rust "$version"
fi
[[ $("$RUSTC" --version) = "rustc $version."* ]] || fail "that is not Rust $version"
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0
RUSTFLAGS="-D warnings" cargo build -p limbwise -p limbwise-capi -p limbwise-bigint -p limbwise-cli -p limbwise-num --features limbwise-num/rand,limbwise-num/serde,limbwise-bigint/num-bigint,limbwise-bigint/num-bigint-04,limbwise-bigint/dashu
backend=$(native_backends | sed 's/,ifma//; s/.*,//')
"$CARGO_TARGET_DIR/debug/limbwise" selftest --rounds 200 | tail -n 1 | grep "^$backend: " || fail "$backend is not the last backend"
