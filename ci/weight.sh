#!/usr/bin/env bash
# Holds each kind of user to a budget: the growth of a stripped release program without LTO, on x86-64 Linux.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"
source ci/weight/project.sh

# bytes FEATURES: the size of that program, which must run.
bytes() {
    build "$1" --release --target-dir "$project/target" && "$project/target/release/weight" >/dev/null ||
        fail "the program with '$1' does not build and run"
    stat -c %s "$project/target/release/weight"
}

empty=$(bytes "")
over=0
while read -r features budget; do
    size=$(bytes "$features")
    echo "$features: $((size - empty)) bytes, of $budget KB"
    [ $((size - empty)) -le $((1024 * budget)) ] || over=$((over + 1))
done <<END
rows 16
division 64
rows,products,division 128
arrays 64
slices 350
patched 500
END
[ "$over" = 0 ] || fail "$over programs are over their budget"

cargo run --quiet --release --target-dir "$project/target" --example subquadratic
