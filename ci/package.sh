#!/usr/bin/env bash
# Packages every published crate, and builds and tests it from the packages alone, as a distribution does. Then follows
# the manual's install lines as they stand, and runs the README's example.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$work/target CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0
cargo package --workspace --exclude limbwise-preload --exclude limbwise-testkit --exclude limbwise-benches --exclude limbwise-light --exclude limbwise-model --no-verify --allow-dirty

# One workspace of the unpacked packages, in which they stand in for the registry's.
mkdir "$work/packages"
cd "$work/packages"
printf '[workspace]\nresolver = "3"\nmembers = ["limbwise-*"]\n[patch.crates-io]\n' >Cargo.toml
names=()
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
    tar xzf "$package"
    folder=$(basename "$package" .crate)
    names+=("${folder%-[0-9]*}")
    echo "${names[-1]}.path = \"$folder\"" >>Cargo.toml
    for file in "$(sed -n 's/^readme = "\(.*\)"/\1/p' "$folder/Cargo.toml" | grep . || echo README.md)" LICENSE-MIT LICENSE-APACHE; do
        [ -s "$folder/$file" ] || fail "$folder lacks $file"
        ! grep -P '\]\((?!https:|#)' "$folder/$file" || fail "those links of $folder lead nowhere on a registry"
    done
done
# One at a time, so that none leans on a feature that another turns on.
for name in "${names[@]}"; do
    cargo test --quiet -p "$name" || fail "the package $name does not pass its own tests"
done
cargo check --workspace --all-targets --all-features

cd "$work"
cargo install --debug --locked --root . --git "file://$ROOT" limbwise-cli
[ "$(bin/limbwise div 60541 432)" = $'140\n61' ] || fail "the installed command is wrong"

cargo new --quiet --vcs none user
cd user
ln -s "$ROOT" ../limbwise
lines=$(grep -ohE 'cargo add --[^`]*' "$ROOT"/{README.md,docs/libraries.md})
[ "$(wc -l <<<"$lines")" = 3 ] || fail "the manual does not have its three install lines"
bash -ec "$lines"
awk '/^```/ { inside = /rust/; next } inside' "$ROOT/README.md" | sed '1i fn main() {' | sed '$a }' >src/main.rs
grep -q assert src/main.rs || fail "the README has no example"
mkdir examples
cp "$ROOT/ci/package/threads.rs" examples
cargo run --features limbwise/rayon
RAYON_NUM_THREADS=3 cargo run --features limbwise/rayon --example threads
