# shellcheck shell=bash
# Shared by the scripts in ci/ and benches/: the cache folder, and fetching packages and crates.

set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${LIMBWISE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/limbwise}
mkdir -p "$CACHE"
cd "$ROOT"

fail() {
    echo "error: $*" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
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
        as_root apt-get update -qq
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
    ) 9>"$CACHE/apt.lock" >"$CACHE/apt.log" 2>&1 || fail "could not install ${missing[*]}: $(tail "$CACHE/apt.log")"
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
