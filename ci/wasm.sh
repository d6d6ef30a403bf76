#!/usr/bin/env bash
# wasm32 under Node: the tests with and without simd128, the example for JavaScript, and the sizes of two modules.
#
#     wasm.sh [--all]    the suite of results without simd128 too. Only the kernels differ, and theirs runs in both builds
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

triple=wasm32-unknown-unknown
export CARGO_PROFILE_DEV_DEBUG=0 CARGO_PROFILE_DEV_OPT_LEVEL=1

# run_tests SUITE...: the harness has no output there, so the testkit's lines show that tests ran. A failure traps.
run_tests() {
    RUSTC_WORKSPACE_WRAPPER=$ROOT/ci/unoptimised_tests.sh cargo test --quiet --target $triple -p limbwise-kernels -p limbwise \
        "${@/#/--test=}" 2>&1 | awk -v suites=$# '{ print } /^backends covered: portable/ { ran++ } END { exit ran != suites }'
}

# weigh FEATURES OPTIMISATION BUDGET: in KB.
weigh() {
    local size
    CARGO_PROFILE_RELEASE_OPT_LEVEL=$2 cargo build --quiet --release --target $triple --manifest-path "$project/Cargo.toml" --features "$1"
    size=$(stat -c %s "$CARGO_TARGET_DIR/$triple/release/weight.wasm")
    echo "div_rem of ${1:-limbwise-kernels} at level $2: $size bytes, of $3 KB"
    [ "$size" -le $((1024 * $3)) ] || fail "that is too large"
}

# The contracts catch panics, guard pages and read files. None of that works here, so the job i686 has them.
use_wasm simd128
run_tests kernels results
use_wasm ""
if [ "${1:-}" = --all ]; then run_tests kernels results; else run_tests kernels; fi

CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo build --quiet --target $triple --manifest-path examples/javascript/Cargo.toml
node examples/javascript/main.mjs "$CARGO_TARGET_DIR/$triple/debug/power.wasm"

project=$CARGO_TARGET_DIR/weight
mkdir -p "$project"
cat >"$project/Cargo.toml" <<END
[package]
name = "weight"
edition = "2024"
[lib]
path = "$ROOT/ci/wasm/weight.rs"
crate-type = ["cdylib"]
[dependencies]
limbwise-kernels.path = "$ROOT"
limbwise = { path = "$ROOT/crates/limbwise", optional = true, default-features = false }
[profile.release]
lto = true
codegen-units = 1
strip = true
[workspace]
END
weigh "" 3 16
# See `high_by_halves` in kernels/src/word.rs.
CARGO_PROFILE_RELEASE_OPT_LEVEL=3 cargo rustc --quiet --release --target $triple --manifest-path "$project/Cargo.toml" -- -C strip=none
! grep -q __multi3 "$CARGO_TARGET_DIR/$triple/release/weight.wasm" || fail "a product of limbs has become a call to a library"
weigh limbwise z 90

# The job lint sees none of the code for narrow targets. Clippy must be that of the compiler.
use_wasm simd128
PATH=${RUSTC:+${RUSTC%/*}:}$PATH cargo clippy --quiet --target $triple -p limbwise -- -D warnings
rustfmt --check --edition 2024 benches/narrow/src/main.rs ci/wasm/*.rs examples/javascript/src/lib.rs
command -v npm >/dev/null || need_packages npm
[ -x "$CACHE/eslint/node_modules/.bin/eslint" ] || npm install --silent --prefix "$CACHE/eslint" eslint@9 @eslint/js@9
git ls-files -z '*.mjs' '*.cjs' | NODE_PATH=$CACHE/eslint/node_modules xargs -0 "$CACHE/eslint/node_modules/.bin/eslint" \
    --config ci/wasm/eslint.config.cjs --max-warnings 0
