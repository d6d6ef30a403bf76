#!/usr/bin/env bash
# Packages every published crate and builds it from its package, then uses the committed tree by its git URL.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# A new folder each time: Cargo caches unpacked packages by it and by their version, and would verify old sources.
export CARGO_TARGET_DIR=$work/target CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0
cargo package --workspace --exclude limbwise-testkit --exclude limbwise-benches --all-features --allow-dirty

cd "$work"
cargo install --debug --locked --root . --git "file://$ROOT" limbwise-cli
[ "$(bin/limbwise div 60541 432)" = $'140\n61' ] || fail "the installed command is wrong"

cargo new --quiet --vcs none user
cd user
cargo add --git "file://$ROOT" limbwise
awk '/^```/ { inside = /rust/; next } inside' "$ROOT/README.md" | sed '1i fn main() {' | sed '$a }' >src/main.rs
grep -q assert src/main.rs || fail "the README has no example"
cargo run
