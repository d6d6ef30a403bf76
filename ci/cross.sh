# shellcheck shell=bash
# Compilers for other targets. They come from Debian's packages, or from rustup if LIMBWISE_RUSTUP is set.
# shellcheck source=ci/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# debian_apt TOOL ARGUMENT...: apt-get or apt-cache on private lists, which cover the other architectures too.
debian_apt() {
    mkdir -p "$CACHE/apt/lists/partial" "$CACHE/apt/cache/archives/partial"
    "$1" -o "Dir::State::Lists=$CACHE/apt/lists" -o "Dir::Cache=$CACHE/apt/cache" -o APT::Sandbox::User="$(id -un)" \
        -o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o APT::Architectures::=i386 "${@:2}"
}

# unpack_debian_rust FOLDER VERSION: see use_debian_rust. FOLDER/tree appears only once it is complete.
unpack_debian_rust() {
    local home=$1 version packages package
    hourly "$CACHE/apt-cross.updated" debian_apt apt-get update -qq
    version=$(debian_apt apt-cache madison rustc-web | awk -v prefix="$2" 'index($3 " ", prefix) == 1 || !prefix { print $3 }' |
        sort -V | tail -n 1)
    [ -n "$version" ] || fail "apt offers no rustc-web $2; set LIMBWISE_RUSTUP=1 to use rustup instead"
    packages=(rustc-web "libstd-rust-web-$(cut -d. -f1,2 <<<"$version")" libstd-rust-web-dev)
    [ -n "$2" ] || packages+=(rust-web-src libstd-rust-web-dev{:arm64,:i386})
    rm -rf "$home"
    mkdir -p "$home"
    (cd "$home" && debian_apt apt-get download -qq "${packages[@]/%/=$version}") || fail "could not download Rust $version"
    for package in "$home"/*.deb; do dpkg -x "$package" "$home/partial" || fail "could not unpack $package"; done
    dpkg -f "$home"/libstd-rust-web-1*.deb Depends | grep -o 'libllvm[0-9]*' | sort -u >"$home/llvm"
    mv "$home/partial" "$home/tree"
    rm "$home"/*.deb
}

# use_debian_rust VERSION: points cargo at a private copy of Debian's rustc-web. VERSION is a prefix such as 1.85,
# or empty for the newest, which also gets the standard library's source and its aarch64 and i686 builds.
use_debian_rust() {
    local home=$CACHE/rust-${1:-newest}
    (flock 8 && { [ -d "$home/tree" ] || unpack_debian_rust "$home" "$1"; }) 8>"$home.lock" || exit
    # shellcheck disable=SC2046
    need_packages $(cat "$home/llvm")
    export LD_LIBRARY_PATH=$home/tree/usr/lib/x86_64-linux-gnu
    export RUSTC=$home/tree/usr/bin/rustc RUSTDOC=$home/tree/usr/bin/rustdoc
    export CARGO_TARGET_DIR=$TARGET/rust-${1:-newest}
}

# add_core TRIPLE FOLDER: builds `core` from its source into FOLDER, the target's place in the compiler's own
# libraries. Every later build finds it there, whatever its flags, where -Zbuild-std would build it again.
add_core() {
    local project
    project=$(mktemp -d)
    echo '#![no_std]' >"$project/lib.rs"
    printf '[package]\nname = "empty"\nedition = "2024"\n[lib]\npath = "lib.rs"\n' >"$project/Cargo.toml"
    (cd "$project" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-C panic=abort -C embed-bitcode -Z force-unstable-if-unmarked" \
        CARGO_PROFILE_RELEASE_OPT_LEVEL=0 cargo build --quiet --release --target-dir target --target "$1" -Zbuild-std=core) ||
        fail "could not build core for $1"
    mkdir -p "$2.partial/lib"
    cp "$project/target/$1"/release/deps/lib{core,compiler_builtins}-*.{rlib,rmeta} "$2.partial/lib"
    mv "$2.partial" "$2"
    rm -rf "$project"
}

# use_target TRIPLE: a compiler for that target. It has `std` for Linux, and at least `core` for the rest.
use_target() {
    local folder
    if [ -n "${LIMBWISE_RUSTUP:-}" ]; then
        rustup target add "$1" >&2 || fail "rustup could not add $1"
        return
    fi
    use_debian_rust ""
    folder=$("$RUSTC" --print sysroot)/lib/rustlib/$1
    (flock 8 && { [ -d "$folder" ] || add_core "$1" "$folder"; }) 8>"$CACHE/core-$1.lock" || exit
}

use_aarch64() {
    need_packages qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    use_target aarch64-unknown-linux-gnu
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu"
    export LIMBWISE_UNDER_QEMU=$CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER
}

use_i686() {
    need_packages qemu-user gcc-i686-linux-gnu libc6-dev-i386-cross
    use_target i686-unknown-linux-gnu
    export CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_LINKER=i686-linux-gnu-gcc
    # qemu-i386 is ten times slower, so it only serves a kernel that cannot run 32-bit programs itself.
    local libraries=/usr/i686-linux-gnu/lib runner="qemu-i386 -L /usr/i686-linux-gnu"
    ! "$libraries/ld-linux.so.2" --version >/dev/null 2>&1 || runner="$libraries/ld-linux.so.2 --library-path $libraries"
    export CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_RUNNER=$runner
    export LIMBWISE_UNDER_QEMU=$CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_RUNNER
}

# use_wasm [simd128]: a compiler with `std` for wasm32, which Debian lacks and conda-forge has, and Node to run its programs.
use_wasm() {
    local home=$CACHE/wasm-rust version=1.96.0
    command -v node >/dev/null || need_packages nodejs
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER="node $ROOT/ci/wasm/run.mjs"
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=${1:+-C target-feature=+$1}
    # Each set of flags keeps its own build.
    export CARGO_TARGET_DIR=$TARGET/wasm32${1:+-$1}
    if [ -n "${LIMBWISE_RUSTUP:-}" ]; then
        use_target wasm32-unknown-unknown
        return
    fi
    (
        flock 8
        [ ! -f "$home/complete" ] || exit 0
        command -v micromamba >/dev/null || fail "please install micromamba, or set LIMBWISE_RUSTUP=1"
        rm -rf "$home"
        micromamba create --quiet --yes --no-deps --prefix "$home" --override-channels --channel conda-forge \
            rust{,-std-wasm32-unknown-unknown,-std-x86_64-unknown-linux-gnu}=$version >&2 && touch "$home/complete"
    ) 8>"$home.lock" || fail "could not install Rust $version for wasm32"
    export RUSTC=$home/bin/rustc RUSTDOC=$home/bin/rustdoc
}

# use_llvm_tools [lld] [clang]: puts the newest LLVM's binary tools on the path under their plain names, with those too.
# shellcheck disable=SC2120
use_llvm_tools() {
    local package
    package=$(newest_package 'llvm-[0-9]+')
    need_packages "$package" "${@/%/${package#llvm}}"
    export PATH=/usr/lib/$package/bin:$PATH
}
