#!/usr/bin/env bash
# The CPU seconds of a cold build of each program in ci/weight, beside that of its peer. Run it on an idle machine.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/../ci/lib.sh"
source ci/weight/project.sh

cargo fetch --quiet --manifest-path "$project/Cargo.toml"
TIMEFORMAT='%U %S'
printf '| program | release | debug |\n| --- | --- | --- |\n'
for features in rows,products,division num-bigint slices patched dashu-int; do
    printf '| %s |' "$features"
    for profile in release dev; do
        rm -rf "$project/cold"
        { time build "$features" --profile "$profile" --target-dir "$project/cold" 2>&3; } 3>&2 2>&1 |
            awk '{ printf " %.1f s |", $1 + $2 }'
    done
    echo
done
