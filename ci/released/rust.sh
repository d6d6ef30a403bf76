# shellcheck shell=bash
# Compiles api.rs under each released feature, alone. Cargo rejects the manifest if a feature has gone.
# shellcheck disable=SC2154 # released.sh sets work.

mkdir "$work/rust"
cp Cargo.lock "$work/rust"
cat >"$work/rust/Cargo.toml" <<END
[package]
name = "released"
edition = "2024"
[lib]
path = "$ROOT/ci/released/api.rs"
[dependencies]
limbwise = { path = "$ROOT/crates/limbwise", default-features = false }
limbwise-kernels = { path = "$ROOT", optional = true }
limbwise-bigint = { path = "$ROOT/crates/bigint", optional = true }
num-bigint = { version = "0.5", default-features = false, optional = true }
num-bigint-04 = { package = "num-bigint", version = "0.4", default-features = false, optional = true }
limbwise-num = { path = "$ROOT/crates/num", default-features = false, optional = true }
dashu-int = { version = "0.6", default-features = false, optional = true }
[features]
# Here this only says that the items behind limbwise's feature must exist.
alloc = []
limbwise-alloc = ["alloc", "limbwise/alloc"]
limbwise-std = ["alloc", "limbwise/std"]
limbwise-default = ["alloc", "limbwise/default"]
limbwise-cc = ["limbwise/cc"]
kernels = ["limbwise-kernels/alloc", "limbwise-kernels/std", "limbwise-kernels/cc"]
bigint = ["dep:limbwise-bigint"]
num-bigint = ["bigint", "limbwise-bigint/num-bigint", "dep:num-bigint"]
num-bigint-04 = ["bigint", "limbwise-bigint/num-bigint-04", "dep:num-bigint-04"]
dashu = ["bigint", "limbwise-bigint/dashu", "dep:dashu-int"]
num = ["dep:limbwise-num"]
num-all = ["num", $(printf '"limbwise-num/%s", ' default std arbitrary quickcheck rand serde)]
[workspace]
END
for feature in "" limbwise-{alloc,std,default,cc} kernels bigint num-bigint{,-04} dashu num{,-all}; do
    cargo check --quiet --manifest-path "$work/rust/Cargo.toml" --target-dir "$TARGET/released" --features "$feature" ||
        fail "the released Rust API is broken${feature:+ with $feature}"
done
echo "the released Rust API holds"
