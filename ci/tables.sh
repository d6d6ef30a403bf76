#!/usr/bin/env bash
# Runs benches/tables.sh on aarch64 under qemu, against Debian's GMP for it. That shows that the route works; the figures
# mean nothing. It builds for release seven times, so .ci/run leaves it out.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

use_aarch64
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
hourly "$CACHE/apt-cross.updated" debian_apt apt-get update -qq
(cd "$work" && debian_apt apt-get download -qq libgmp10:arm64 && dpkg -x ./*.deb gmp) || fail "could not fetch GMP for aarch64"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER+=" -E LD_LIBRARY_PATH=$work/gmp/usr/lib/aarch64-linux-gnu"
CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu benches/tables.sh "$work" --time 1 --sizes 4,40
grep -q '^Peers: gmp-installed' "$work/speed.md" || fail "the comparison did not run against the installed GMP"
[ "$(grep -c '^+/// Measured on' "$work/thresholds.patch")" -ge 6 ] || fail "a table was not tuned"
git apply --check "$work/thresholds.patch"
