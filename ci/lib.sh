# shellcheck shell=bash
# Shared by the scripts in ci/ and benches/: the cache folder, and fetching packages and crates.

set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${LIMBWISE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/limbwise}
# shellcheck disable=SC2034 # The jobs use it.
TARGET=${CARGO_TARGET_DIR:-$ROOT/target}
mkdir -p "$CACHE"
cd "$ROOT"
export CARGO_INCREMENTAL=0
# Outside test vectors are read where they lie, if they are there.
[ ! -d ../shared/cases ] || export LIMBWISE_CASES=${LIMBWISE_CASES:-$ROOT/../shared/cases}

fail() {
    echo "error: $*" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# hourly STAMP COMMAND...: runs the command, unless it has succeeded within the hour. The file STAMP records when.
hourly() {
    (
        flock 9
        [ -n "$(find "$1" -mmin -60 2>/dev/null)" ] || { "${@:2}" && touch "$1"; }
    ) 9>"$1.lock"
}

update_package_lists() {
    hourly "$CACHE/apt.updated" as_root apt-get update -qq
}

# need_packages NAME...: installs the Debian packages that are missing.
need_packages() {
    local missing=() package
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    command -v apt-get >/dev/null || fail "please install the equivalents of: ${missing[*]}"
    (
        flock 9
        update_package_lists
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
            -o DPkg::Lock::Timeout=300 -o DPkg::Options::=--force-unsafe-io "${missing[@]}"
    ) 9>"$CACHE/apt.lock" >"$CACHE/apt.log" 2>&1 || fail "could not install ${missing[*]}: $(tail "$CACHE/apt.log")"
}

# newest_package REGEX: the Debian package with such a name and the highest number.
newest_package() {
    local found
    found=$(apt-cache search --names-only "^$1\$" | cut -d' ' -f1 | sort -V | tail -n 1)
    if [ -z "$found" ] && [ -z "${2:-}" ]; then
        update_package_lists >&2
        found=$(newest_package "$1" updated)
    fi
    echo "${found:?no Debian package matches $1}"
}

# native_backends: the backends that this CPU should get, going by the operating system's view of it.
native_backends() {
    if [ "$(uname -m)" = aarch64 ]; then
        echo portable,arm64
    elif ! grep -qw adx /proc/cpuinfo || ! grep -qw bmi2 /proc/cpuinfo; then
        echo portable
    elif grep -qw avx512ifma /proc/cpuinfo; then
        echo portable,adx,ifma
    else
        echo portable,adx
    fi
}

# fetch_crate NAME VERSION: prints the folder of the crate's unpacked source, which must not be changed.
fetch_crate() {
    local folder=$CACHE/crates/$1-$2 project
    if [ ! -d "$folder" ]; then
        project=$(mktemp -d)
        printf '[package]\nname = "fetch"\nedition = "2024"\n[lib]\npath = "lib.rs"\n[dependencies]\n%s = "=%s"\n' \
            "$1" "$2" >"$project/Cargo.toml"
        (cd "$project" && cargo vendor --quiet --versioned-dirs >/dev/null) || fail "could not fetch $1 $2"
        mkdir -p "$CACHE/crates"
        mv "$project/vendor/$1-$2" "$folder"
        rm -rf "$project"
    fi
    echo "$folder"
}
