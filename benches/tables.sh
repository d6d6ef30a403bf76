#!/usr/bin/env bash
# Measures this machine against GMP, and then tunes for it. It writes `speed.md` and `thresholds.patch`, and leaves the
# source as it was. It runs on Linux and macOS, and wants an idle machine.
#
#     tables.sh [FOLDER [OPTION...]]     the default is target/tables; the options go to each comparison
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${1:-$root/target/tables}"
out=$(cd "${1:-$root/target/tables}" && pwd)
[ $# = 0 ] || shift
cd "$root"

run() { cargo run --quiet --release -p limbwise-benches --bin "$1" -- "${@:2}"; }
suites=(text root exact gcd modular)

cargo build --release -p limbwise-benches --bins
for program in compare "${suites[@]}"; do
    printf '\n## %s\n\n' "$program"
    run "$program" "$@"
done | tee "$out/speed.md"

# Each tuner rewrites its table, and is built with those before it.
tables=crates/limbwise/src/thresholds
rm -rf "$out/before"
cp -R "$tables" "$out/before"
trap 'cp "$out"/before/* "$tables" && rm -r "$out/before"' EXIT
run tune
for program in "${suites[@]}"; do run "$program" --tune; done
for file in "$tables"/*; do
    diff -u --label "a/$file" --label "b/$file" "$out/before/${file##*/}" "$file" || [ $? = 1 ]
done >"$out/thresholds.patch"
echo "The figures are in $out/speed.md. To adopt the thresholds: git apply $out/thresholds.patch"
