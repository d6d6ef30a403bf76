#!/usr/bin/env bash
# Reroutes scratch copies of num-bigint and dashu-int to limbwise, and runs their own tests.
# With --measure, times them before and after instead, and limbwise-bigint too.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

work=$TARGET/clients
export CARGO_TARGET_DIR=$work/target LIMBWISE_REACHED=$work/reached
mkdir -p "$work"
rm -f "$LIMBWISE_REACHED" "$work/rerouted"

# open_client NAME VERSION: continues in a fresh copy that depends on limbwise.
open_client() {
    local source
    source=$(fetch_crate "$1" "$2")
    client=$1
    rm -rf "${work:?}/$1"
    cp -r "$source" "$work/$1"
    cd "$work/$1"
    rm -f Cargo.lock
    cp "$ROOT/ci/clients/shim.rs" src/lw.rs
    echo 'mod lw;' >>src/lib.rs
    # Its benchmarks, and the tests that need a serialiser, would only add build time.
    perl -0pi -e 's/\[\[bench\]\].*?\n\n//gs; s/\[dev-dependencies\.(criterion|postcard|serde_\w+)\].*?\n\n//gs' Cargo.toml
    printf '\n[dependencies.limbwise]\npath = "%s/crates/limbwise"\n\n[workspace]\n' "$ROOT" >>Cargo.toml
}

# reroute FILE FUNCTION CONDITION RESULT: makes the function return RESULT at once where CONDITION holds.
reroute() {
    FUNCTION=$2 CODE="#[allow(unused_braces)] { use crate::lw; static SEEN: lw::Flag = lw::Flag::new(); if $3 { lw::reached(&SEEN, \"$client $2\"); return { $4 }; } }" \
        perl -0pi -e 's/(\bfn $ENV{FUNCTION}\b[^{]*\{)/$1 $ENV{CODE}/ or die "$ARGV has no function $ENV{FUNCTION}\n"' "src/$1"
    echo "$client $2" >>"$work/rerouted"
}

open_client num-bigint 0.5.1
reroute biguint/monty.rs add_mul_vvw true 'lw::addmul_1(z, x, y)'
reroute biguint/multiplication.rs scalar_mul 'b > 2' \
    'let carry = lw::mul_1_in_place(&mut a.data, b, 0); if carry != 0 { a.data.push(carry) }'
reroute biguint/multiplication.rs mul3 true \
    'let mut r = vec![0; x.len() + y.len()]; lw::mul(&mut r, x, y); super::biguint_from_vec(r)'
reroute biguint/division.rs div_rem_digit 'b != 0' 'let r = lw::div_rem_1_in_place(&mut a.data, b); a.data.normalize(); (a, r)'
reroute biguint/division.rs div_rem_cow 'd.data.len() > 1 && u.data.len() >= d.data.len()' \
    'let (mut q, mut r) = (vec![0; u.data.len() + 1 - d.data.len()], vec![0; d.data.len()]);
     lw::div_rem(&mut q, &mut r, &u.data, &d.data);
     (super::biguint_from_vec(q), super::biguint_from_vec(r))'

open_client dashu-int 0.6.4
reroute mul/mod.rs mul_word_in_place_with_carry 'rhs != 0' 'lw::mul_1_in_place(words, rhs, carry)'
reroute mul/mod.rs mul_dword_in_place true 'lw::mul_2_in_place(words, rhs, 0)'
reroute mul/simple.rs add_mul_word_same_len_in_place true 'lw::addmul_1(words, rhs, mult)'
reroute mul/simple.rs sub_mul_word_same_len_in_place true 'lw::submul_1(words, rhs, mult)'
reroute mul/simple.rs add_mul_dword_same_len_in_place true 'lw::split(lw::addmul_2(words, rhs, lw::join(mult0, mult1)))'
reroute mul/mod.rs multiply true 'lw::mul(c, a, b)'
reroute mul/mod.rs dispatch true \
    'if sign == Sign::Positive { lw::addmul(c, a, b) as SignedWord } else { -(lw::submul(c, a, b) as SignedWord) }'
reroute sqr/mod.rs square_dispatch true 'lw::sqr(b, a)'
reroute div/mod.rs div_by_word_in_place true 'lw::div_rem_1_in_place(words, rhs)'
reroute div/mod.rs div_rem_in_place true 'lw::div_rem_packed(lhs, rhs) != 0'
reroute div/mod.rs div_rem_unshifted_in_place 'shift == 0' 'lw::div_rem_packed(lhs, rhs)'

if [ "${1:-}" = --measure ]; then
    mkdir -p "$work/measure"
    cd "$work/measure"
    sed -i '0,/^version = .*/s//version = "99.0.0"/' ../{num-bigint,dashu-int}/Cargo.toml
    sed -i '/^\[workspace\]/d' ../{num-bigint,dashu-int}/Cargo.toml
    cat >Cargo.toml <<EOF
[package]
name = "measure"
edition = "2024"
[[bin]]
name = "measure"
path = "$ROOT/ci/clients/measure.rs"
[dependencies]
limbwise.path = "$ROOT/crates/limbwise"
limbwise-benches.path = "$ROOT/benches"
limbwise-bigint = { path = "$ROOT/crates/bigint", features = ["num-bigint", "dashu"] }
num-integer = "0.1"
num-bigint = "=0.5.1"
dashu-int = "=0.6.4"
num_after = { package = "num-bigint", path = "../num-bigint" }
dashu_after = { package = "dashu-int", path = "../dashu-int" }
[workspace]
EOF
    exec cargo run --quiet --release
fi

export CARGO_PROFILE_DEV_DEBUG=0
quietly() { cargo test --quiet --config 'profile.dev.package.limbwise-kernels.opt-level=1' "$@"; }
(cd "$work/num-bigint" && quietly --lib --tests)
(cd "$work/dashu-int" && quietly --lib --tests)
unreached=$(comm -23 <(sort -u "$work/rerouted") <(sort -u "$LIMBWISE_REACHED"))
[ -z "$unreached" ] || fail "the clients' tests never reached limbwise through: $unreached"
echo "all $(wc -l <"$work/rerouted") rerouted functions were reached"
