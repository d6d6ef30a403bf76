#!/bin/sh
# Says for each num-bigint in the current workspace whether it runs on limbwise, and fails if one that could does not.
# Arguments, such as --all-features, go to `cargo tree`.
set -eu

tree=$(cargo tree --quiet --workspace --prefix none "$@")
versions=$(echo "$tree" | awk '$1 == "num-bigint" { print substr($2, 2) }' | sort -u)
num=$(cd "$(dirname "$0")/.." && pwd)
patched=no missed=no

miss() {
    missed=yes
    echo "num-bigint $version: NOT patched. Under [patch.crates-io] in the workspace's Cargo.toml it needs"
    echo "    $1"
    echo "  and then \`cargo update num-bigint@$version\`. If it stays, \`cargo tree --invert num-bigint@$version\` shows who holds it."
}

for version in $versions; do
    case $version in
    0.[45].999) patched=yes && echo "num-bigint ${version%.*}: patched" ;;
    0.4.*) miss "num-bigint = { path = \"$num/patch\" }" ;;
    0.5.*) miss "num-bigint-05 = { package = \"num-bigint\", path = \"$num/.patch-0.5\" }" ;;
    *) echo "num-bigint $version: there is no patch for this version" ;;
    esac
done
[ -n "$versions" ] || echo "nothing here depends on num-bigint"
[ $patched = yes ] && [ $missed = no ]
