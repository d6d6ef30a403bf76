#!/usr/bin/env bash
# Compares, records and tunes on aarch64 under qemu, in a copy of the tree, against Debian's GMP for it. That shows that the
# route for a new machine works; the figures mean nothing.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_aarch64
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git ls-files -z | xargs -0 cp --parents -P -t "$work"
cd "$work"
hourly "$CACHE/apt-cross.updated" debian_apt apt-get update -qq
(debian_apt apt-get download -qq libgmp10:arm64 && dpkg -x ./*.deb gmp) || fail "could not fetch GMP for aarch64"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER+=" -E LD_LIBRARY_PATH=$work/gmp/usr/lib/aarch64-linux-gnu"
export CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu
rm benches/records/*-arm64.csv
cargo measure limbwise --shapes balanced --time 1 --sizes 4,40 --record
grep -q '^div_rem,balanced,40,.*gmp-installed' benches/records/*-arm64.csv || fail "the comparison did not record the installed GMP"
cargo measure tune --time 1
! cmp -s {"$ROOT",.}/thresholds/arm64.toml || fail "the thresholds were not written"
cargo check -p limbwise
