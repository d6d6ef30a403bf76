#!/usr/bin/env bash
# Puts limbwise under scratch copies of other libraries, by the patches in ci/clients/, and runs their own tests.
#
#   clients.sh [LIBRARY...]           tests those libraries, or num-bigint and dashu-int
#   clients.sh --weigh [LIBRARY...]   gives the size and the cold build of a program, before and after
#   clients.sh --measure              times all four before and after, and limbwise-bigint too
#
# The last two print lines for the measuring program.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

declare -A versions=([num-bigint]=0.5.1 [dashu-int]=0.6.4 [ruint]=1.21.1 [astro-float-num]=0.3.7)
mode='test'
case ${1:-} in --weigh | --measure) mode=${1#--} && shift ;; esac
clients=("$@")
if [ "$mode" = test ]; then
    [ $# -gt 0 ] || clients=(num-bigint dashu-int)
elif [ "$mode" = measure ] || [ $# = 0 ]; then
    clients=(num-bigint dashu-int ruint astro-float-num)
fi

work=$TARGET/clients
export CARGO_TARGET_DIR=$work/target LIMBWISE_REACHED=$work/reached
mkdir -p "$work"

# depend CRATE FOLDER: the client knows that crate of ours as `lw`.
depend() {
    printf '\n[dependencies]\nlw = { package = "%s", path = "%s" }\n' "$1" "$ROOT/$2" >>Cargo.toml
}

# reroute FILE FUNCTION CONDITION STATEMENTS: starts the function with `if CONDITION { STATEMENTS }`.
# FUNCTION is a name, or `TEXT...name` for the first function of that name after TEXT.
reroute() {
    local name="$1 $2" after='' probe=''
    [[ $2 != *...* ]] || after=${2%...*}
    if [ "$mode" = test ]; then
        probe="static ONCE: crate::reached::Once = crate::reached::Once::new(); crate::reached::record(&ONCE, \"$name\");"
        # Stable Rust gives a `const fn` no way to leave a trace.
        ! grep -Eq "const (unsafe )?fn $2\b" "src/$1" ||
            probe="{ const fn skip() {} fn run() { $probe } core::intrinsics::const_eval_select((), skip, run) }"
        echo "$name" >>"$work/rerouted"
    fi
    AFTER=$after FUNCTION=${2#*...} CODE="if $3 {"$'\n'"${probe:+$probe$'\n'}$4"$'\n}\n' perl -0pi -e '
        s/\Q$ENV{AFTER}\E.*?\bfn $ENV{FUNCTION}\b[^{]*\{\n\K/$ENV{CODE}/s or die "$ARGV has no function $ENV{FUNCTION}\n"' "src/$1"
}

# drop_dev_dependencies REGEX: removes those whose names match, which would only add build time.
drop_dev_dependencies() {
    NAMES=$1 perl -0pi -e 's/^\[(target\.[^\n]*\.)?dev-dependencies\.($ENV{NAMES})\].*?\n\n//gms' Cargo.toml
}

# patch_client: continues in a fresh copy of $client, patched. Each patch may define `run_tests` anew.
patch_client() {
    local source added lines
    [ -n "${versions[$client]:-}" ] || fail "$client is none of: ${!versions[*]}"
    source=$(fetch_crate "$client" "${versions[$client]}")
    rm -rf "${work:?}/$client" "$work/rerouted" "$LIMBWISE_REACHED"
    cp -r "$source" "$work/$client"
    cd "$work/$client"
    rm -f Cargo.lock
    printf '\n[lints.rust]\nwarnings = "allow"\n' >>Cargo.toml
    run_tests() { quietly --lib --tests; }
    # shellcheck source=/dev/null
    source "$ROOT/ci/clients/$client.sh"

    added=$({ diff -r "$source/src" src || true; } | grep '^[<>]' | grep -v crate::reached | cut -c3-)
    # One more line names the dependency.
    lines=$(($(wc -l <<<"$added") + 1))
    echo "$client ${versions[$client]}: a patch of $lines lines" >&2
    [ "$lines" -le 60 ] || fail "that is more than 60"
    ! grep -E '.{111}' <<<"$added" || fail "those lines are longer than 110 columns"
    ! grep -w unsafe <<<"$added" || fail "those lines are not safe Rust"
}

# On one thread, since a test of dashu's counts the allocations of the whole process, those of the harness included.
quietly() {
    RUST_TEST_THREADS=1 CARGO_PROFILE_DEV_DEBUG=0 cargo test --quiet --config 'profile.dev.package.limbwise-kernels.opt-level=1' "$@"
}

test_client() {
    local unreached
    cp "$ROOT/ci/clients/reached.rs" src
    echo 'mod reached;' >>src/lib.rs
    perl -0pi -e 's/\[\[bench\]\].*?\n\n//gs' Cargo.toml
    echo '[workspace]' >>Cargo.toml
    touch "$LIMBWISE_REACHED"
    run_tests
    unreached=$(comm -23 <(sort -u "$work/rerouted") <(sort -u "$LIMBWISE_REACHED"))
    [ -z "$unreached" ] || fail "the tests of $client never reached limbwise through: $unreached"
    echo "$client: all $(wc -l <"$work/rerouted") rerouted functions were reached"
}

# open_project PROGRAM: continues in a project whose program is that file of ci/clients/. The input ends its manifest.
open_project() {
    mkdir -p "$work/$1"
    cd "$work/$1"
    cat >Cargo.toml <<END
[package]
name = "$1"
edition = "2024"
[[bin]]
name = "$1"
path = "$ROOT/ci/clients/$1.rs"
[workspace]
$(cat)
END
}

# weigh FEATURE DEPENDENCIES: builds from nothing. Sets `seconds`, and `size` to the KB more than the first program weighed.
weigh() {
    local TIMEFORMAT='%U %S'
    open_project weigh <<END
[features]
$(printf '%s = []\n' empty "${!versions[@]}")
[profile.release]
strip = true
[dependencies]
$2
END
    rm -rf target Cargo.lock
    cargo fetch --quiet
    seconds=$({ time cargo build --quiet --release --target-dir target --features "$1" 2>&3; } 3>&2 2>&1 | awk '{ print $1 + $2 }')
    target/release/weigh >/dev/null
    size=$(stat -c %s target/release/weigh)
    size=$(((size - ${empty:=$size} + 512) / 1024))
}

weigh_client() {
    local patched="client = { package = \"$client\", path = \"../$client\" }" before
    weigh "$client" "client = { package = \"$client\", version = \"=${versions[$client]}\" }"
    before=("$size" "$seconds")
    lines() { printf '%s\n' "size of $1,0,$size,as published,${before[0]},KB" "build of $1,0,$seconds,as published,${before[1]},s"; }
    weigh "$client" "$patched"
    lines "$client"
    # `limbwise` always has those features.
    [ "$client" != astro-float-num ] || return 0
    weigh "$client" "$patched"$'\n'"limbwise-kernels = { path = \"$ROOT\", features = [\"ifma\", \"unroll\"] }"
    lines "$client with ifma and unroll"
}

[ "$mode" != weigh ] || weigh empty ''
for client in "${clients[@]}"; do
    patch_client
    [ "$mode" = measure ] || "${mode}_client"
done

if [ "$mode" = measure ]; then
    open_project measure <<END
[dependencies]
limbwise.path = "$ROOT/crates/limbwise"
limbwise-benches.path = "$ROOT/benches"
limbwise-bigint = { path = "$ROOT/crates/bigint", features = ["num-bigint", "dashu"] }
num-integer = "0.1"
$(for client in "${clients[@]}"; do
        echo "$client = \"=${versions[$client]}\""
        echo "${client%%-*}_after = { package = \"$client\", path = \"../$client\" }"
        sed -i '0,/^version = .*/s//version = "99.0.0"/' "$work/$client/Cargo.toml"
    done)
END
    # Otherwise the same short code differs by several percent with its address.
    RUSTFLAGS='-Cllvm-args=-align-all-functions=6 -Cllvm-args=-align-loops=64' cargo run --quiet --release
fi
