#!/usr/bin/env bash
# Holds each kind of user to a budget: the growth of a stripped release program without LTO, on x86-64 Linux.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=ci/weight/project.sh
source ci/weight/project.sh

empty=$(bytes "")
over=0
while read -r features budget limit; do
    size=$(bytes "$features")
    echo "$features: $((size - empty)) bytes, of $budget KB${limit:+ (MISSED; held to $limit KB)}"
    [ $((size - empty)) -le $((1024 * ${limit:-$budget})) ] || over=$((over + 1))
done <<<"$budgets"
[ "$over" = 0 ] || fail "$over programs are over their budget"

options=(--quiet --manifest-path "$project/Cargo.toml" --release --target-dir "$project/target")
cargo run "${options[@]}" --features rows --example subquadratic
for features in rows rows,limbwise-kernels/ifma; do
    cargo test "${options[@]}" --features "num-bigint,$features" --test small -- --nocapture
done
