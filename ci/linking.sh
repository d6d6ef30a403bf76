#!/usr/bin/env bash
# The ways of linking that break assembly crates: two git revisions of one version, by both assembly routes and under
# fat LTO with target-cpu=native; a Rust dylib and its dependent; and a cdylib.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

# As in a user's build, code is split into many units.
unset CARGO_PROFILE_{DEV,RELEASE}_CODEGEN_UNITS
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r ci/linking/. "$work"

# Two commits of the same files, so that nothing but the revision tells the instances apart.
mkdir "$work/repository"
git ls-files -z | xargs -0 cp --parents -P -t "$work/repository"
in_repository() { git -C "$work/repository" -c user.name=ci -c user.email=ci@localhost -c commit.gpgsign=false "$@"; }
in_repository init --quiet
in_repository add --all
for revision in older newer; do
    in_repository commit --quiet --allow-empty --message "$revision"
    in_repository tag "$revision"
done
revision() { echo "$1 = { package = \"limbwise\", git = \"file://$work/repository\", tag = \"$1\" }"; }
cd "$work"

# member NAME TARGET_SECTION DEPENDENCY...
member() {
    printf '[package]\nname = "%s"\nedition = "2024"\n%b\n[dependencies]\n' "$1" "$2"
    printf '%s\n' "${@:3}"
} >"$1/Cargo.toml"
ours="limbwise = { path = \"$ROOT/crates/limbwise\" }"
member revisions '[[bin]]\nname = "revisions"\npath = "main.rs"\n[features]\ncc = ["older/cc", "newer/cc"]' \
    "$(revision older)" "$(revision newer)"
member library '[lib]\npath = "lib.rs"\ncrate-type = ["dylib"]' "$ours"
member dependent '[[bin]]\nname = "dependent"\npath = "main.rs"' 'library.path = "../library"'
member plugin '[lib]\npath = "lib.rs"\ncrate-type = ["cdylib"]' "$ours"
printf '[workspace]\nresolver = "3"\nmembers = ["revisions", "library", "dependent", "plugin"]\nexclude = ["repository"]\n' >Cargo.toml

export CARGO_TARGET_DIR=$work/target CARGO_PROFILE_DEV_DEBUG=0
backend=$(native_backends | sed 's/.*,//')
[ "$(RUSTFLAGS="-C target-cpu=native" CARGO_PROFILE_RELEASE_LTO=fat CARGO_PROFILE_RELEASE_OPT_LEVEL=1 \
    cargo run --release -p revisions)" = "$backend $backend" ] || fail "two revisions do not both run $backend"
[ "$(cargo run -p revisions --features cc)" = "$backend $backend" ] || fail "two revisions built by cc do not both run $backend"
# With equal names the linker would quietly take both instances' routines from the first one's archive.
[ "$(nm "$CARGO_TARGET_DIR/debug/revisions" | grep -c '_div_medium$')" = 2 ] || fail "two revisions built by cc share a routine"
[ "$(cargo run -p dependent)" = "$backend" ] || fail "the dylib's dependent does not run $backend"

cargo build -p plugin
cc -x c - -o host -L"$CARGO_TARGET_DIR/debug" -lplugin <<<'unsigned long low_square(unsigned long); int main(void) { return low_square(7) != 49; }'
LD_LIBRARY_PATH=$CARGO_TARGET_DIR/debug ./host
[ "$(nm -D --defined-only --format=just-symbols "$CARGO_TARGET_DIR/debug/libplugin.so")" = low_square ] ||
    fail "the cdylib exports more than its own function"

# prefix FOLDER: what the assembly's symbols start with, in a build with that target folder.
prefix() {
    cargo check --quiet --manifest-path "$ROOT/Cargo.toml" -p limbwise-kernels --target-dir "$1" --message-format json |
        grep -o 'LIMBWISE_PREFIX","[^"]*'
}
here=$(prefix here) elsewhere=$(prefix somewhere/else)
[ "$here" = "$elsewhere" ] || fail "the symbols depend on the target folder, so builds cannot be reproduced"
echo "all ways of linking run $backend"
