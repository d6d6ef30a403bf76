# shellcheck shell=bash
# Sets up main.rs in this folder as the project of a user, in $project. Source it after lib.sh.

# As in a user's build, code is split into many units.
unset CARGO_PROFILE_{DEV,RELEASE}_CODEGEN_UNITS
project=$TARGET/weight
mkdir -p "$project"
cp Cargo.lock "$project"
cat >"$project/Cargo.toml" <<END
[package]
name = "weight"
edition = "2024"
[[bin]]
name = "weight"
path = "$ROOT/ci/weight/main.rs"
[[test]]
name = "small"
path = "$ROOT/ci/weight/small.rs"
[[example]]
name = "subquadratic"
path = "$ROOT/kernels/examples/subquadratic.rs"
[features]
rows = ["dep:limbwise-kernels"]
products = ["dep:limbwise-kernels"]
division = ["dep:limbwise-kernels"]
slices = ["dep:limbwise"]
arrays = ["dep:limbwise"]
[dependencies]
limbwise-kernels = { path = "$ROOT", optional = true }
limbwise = { path = "$ROOT/crates/limbwise", optional = true }
patched = { package = "num-bigint", path = "$ROOT/crates/num/patch", optional = true }
num-bigint = { version = "0.5", optional = true }
dashu-int = { version = "0.6", optional = true }
[profile.release]
strip = true
[workspace]
END

# build FEATURES CARGO_ARGUMENT...
build() {
    cargo build --quiet --manifest-path "$project/Cargo.toml" --features "$1" "${@:2}"
}

# bytes FEATURES: the size of that program, which must run. CARGO_BUILD_TARGET may name a target that ci/cross.sh has set up.
bytes() {
    build "$1" --release --target-dir "$project/target" || fail "the program with '$1' does not build"
    local program=$project/target/${CARGO_BUILD_TARGET:-}/release/weight
    ${CARGO_BUILD_TARGET:+$LIMBWISE_UNDER_QEMU} "$program" >/dev/null || fail "the program with '$1' does not run"
    stat -c %s "$program"
}

# Each program's features and its budget in KB. One that misses that has a third column: the size that it must not pass.
# shellcheck disable=SC2034 # Those who source this use it.
budgets='rows 16
division 64
rows,products,division 128
arrays 64
slices 350 568
patched 500 750'
