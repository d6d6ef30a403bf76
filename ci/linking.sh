#!/usr/bin/env bash
# The ways of linking that break assembly crates: two versions under fat LTO with target-cpu=native, a Rust dylib
# and its dependent, and a cdylib.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r ci/linking/. "$work"
mkdir "$work/newer"
git ls-files -z | xargs -0 cp --parents -P -t "$work/newer"
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
sed -i "s/\"\(=\?\)$version\"/\"\\199.0.0\"/" "$work/newer/Cargo.toml"
cd "$work"

# member NAME TARGET_SECTION DEPENDENCY...
member() {
    printf '[package]\nname = "%s"\nedition = "2024"\n%b\n[dependencies]\n' "$1" "$2"
    printf '%s\n' "${@:3}"
} >"$1/Cargo.toml"
ours="limbwise = { path = \"$ROOT/crates/limbwise\" }"
member versions '[[bin]]\nname = "versions"\npath = "main.rs"' "$ours" \
    'newer = { package = "limbwise", path = "../newer/crates/limbwise" }'
member library '[lib]\npath = "lib.rs"\ncrate-type = ["dylib"]' "$ours"
member dependent '[[bin]]\nname = "dependent"\npath = "main.rs"' 'library.path = "../library"'
member plugin '[lib]\npath = "lib.rs"\ncrate-type = ["cdylib"]' "$ours"
printf '[workspace]\nresolver = "3"\nmembers = ["versions", "library", "dependent", "plugin"]\nexclude = ["newer"]\n' >Cargo.toml

export CARGO_TARGET_DIR=$TARGET/linking
backend=$(native_backends | sed 's/.*,//')
[ "$(RUSTFLAGS="-C target-cpu=native" CARGO_PROFILE_RELEASE_LTO=fat cargo run --release -p versions)" = "$backend $backend" ] ||
    fail "two versions do not both run $backend"
[ "$(cargo run -p dependent)" = "$backend" ] || fail "the dylib's dependent does not run $backend"

cargo build -p plugin
cc -x c - -o host -L"$CARGO_TARGET_DIR/debug" -lplugin <<<'unsigned long low_square(unsigned long); int main(void) { return low_square(7) != 49; }'
LD_LIBRARY_PATH=$CARGO_TARGET_DIR/debug ./host
[ "$(nm -D --defined-only --format=just-symbols "$CARGO_TARGET_DIR/debug/libplugin.so")" = low_square ] ||
    fail "the cdylib exports more than its own function"
echo "all ways of linking run $backend"
