# shellcheck shell=bash
# Compilers for other targets: from rustup where that works, and from Debian's packages otherwise.
# shellcheck source=ci/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# use_debian_rust VERSION: points cargo at a private copy of Debian's rustc-web. VERSION is a prefix such as 1.85,
# or empty for the newest, which also gets the standard library's source and its aarch64, i686 and Windows builds.
use_debian_rust() {
    local home=$CACHE/rust-${1:-newest}
    if [ ! -d "$home/tree" ]; then
        rm -rf "$home"
        mkdir -p "$home/lists/partial" "$home/cache/archives/partial"
        local options=(-o "Dir::State::Lists=$home/lists" -o "Dir::Cache=$home/cache" -o APT::Sandbox::User="$(id -un)"
            -o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o APT::Architectures::=i386)
        apt-get "${options[@]}" update -qq
        local version packages=() package
        version=$(apt-cache "${options[@]}" madison rustc-web | awk '{ print $3 }' | grep "^${1:-}" | sort -V | tail -n 1)
        [ -n "$version" ] || fail "Debian has no rustc-web ${1:-}"
        packages=(rustc-web "libstd-rust-web-$(cut -d. -f1,2 <<<"$version")" libstd-rust-web-dev)
        [ -n "${1:-}" ] || packages+=(rust-web-src libstd-rust-web-dev{:arm64,:i386,-windows})
        (cd "$home" && apt-get "${options[@]}" download -qq "${packages[@]/%/=$version}")
        for package in "$home"/*.deb; do dpkg -x "$package" "$home/partial"; done
        dpkg -f "$home"/libstd-rust-web-1*.deb Depends | grep -o 'libllvm[0-9]*' | sort -u >"$home/llvm"
        mv "$home/partial" "$home/tree"
        rm -r "$home"/*.deb "$home/lists" "$home/cache"
    fi
    # shellcheck disable=SC2046
    need_packages $(cat "$home/llvm")
    export LD_LIBRARY_PATH=$home/tree/usr/lib/x86_64-linux-gnu
    export RUSTC=$home/tree/usr/bin/rustc RUSTDOC=$home/tree/usr/bin/rustdoc
    export CARGO_TARGET_DIR=$TARGET/rust-${1:-newest}
}

# Runs rustup briefly. A machine that cannot reach its server is remembered, so that only one job waits for it.
try_rustup() {
    [ ! -e "$CACHE/no-rustup" ] || return 1
    timeout 40 rustup "$@" >/dev/null 2>&1 || { touch "$CACHE/no-rustup" && return 1; }
}

# use_target TRIPLE: a compiler with that target's standard library.
use_target() {
    try_rustup target add "$1" || use_debian_rust ""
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

# Puts the newest LLVM's binary tools on the path, under their plain names.
use_llvm_tools() {
    local package
    package=$(newest_package 'llvm-[0-9]+')
    need_packages "$package"
    export PATH=/usr/lib/$package/bin:$PATH
}

# kernel_objects TRIPLE CARGO_ARGUMENT...: builds limbwise with no allocator for any target, and prints the folder
# into which it unpacked the kernels' object files.
kernel_objects() {
    local target=$1 build_std=() library folder=$TARGET/objects/$1
    if ! try_rustup target add "$target"; then
        use_debian_rust ""
        export RUSTC_BOOTSTRAP=1
        build_std=(-Zbuild-std=core)
    fi
    library=$(CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0 cargo build --target "$target" "${build_std[@]}" \
        -p limbwise --no-default-features "${@:2}" --message-format json-render-diagnostics |
        grep -o '[^"]*/liblimbwise_kernels-[^"]*\.rlib') || fail "limbwise does not build for $target"
    rm -rf "$folder"
    mkdir -p "$folder"
    (cd "$folder" && llvm-ar x "$library" && rm -f ./*.rmeta ./*.rmeta-link)
    echo "$folder"
}
