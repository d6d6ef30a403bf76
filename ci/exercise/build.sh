# shellcheck shell=bash
# Builds and runs the program in this folder. Source it after cross.sh.

project=$TARGET/exercise
mkdir -p "$project"
cp Cargo.lock "$project"
cat >"$project/Cargo.toml" <<END
[package]
name = "exercise"
edition = "2024"
[[bin]]
name = "exercise"
path = "$ROOT/ci/exercise/main.rs"
[dependencies]
limbwise = { path = "$ROOT/crates/limbwise", default-features = false }
[lints]
rust.unexpected_cfgs = { level = "warn", check-cfg = ["cfg(one_row)"] }
[profile.release]
opt-level = 1
panic = "abort"
strip = false
[workspace]
END

# prepare TRIPLE RUSTC_FLAG...: readies link_exercise for that target, with those flags for every crate. The array
# `runner` becomes what goes before a program's name to run it. rustc chooses the linker's flags, and `link` adds only
# what a system without libraries needs.
prepare() {
    local c=(clang "--target=$1" -ffreestanding -fno-stack-protector) strict=(-O2 -Wall -Wextra -Werror) loader=(cc)
    use_llvm_tools lld clang
    triple=$1 rustflags="-C embed-bitcode ${*:2}" runner=() link=()
    if [[ $1 = aarch64* ]]; then
        need_packages qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
        runner=(qemu-aarch64 -cpu "max,pauth-impdef=on") loader=(aarch64-linux-gnu-gcc -static)
    fi
    case $1 in
    x86_64-unknown-linux-gnu) c=(cc) link=(-C link-arg=-lc) ;;
    aarch64-unknown-linux-gnu)
        link=(-C linker=aarch64-linux-gnu-gcc)
        if [[ $* = *branch-protection* ]]; then
            c+=(-mbranch-protection=standard) link+=(-C "link-args=-static -nostartfiles -Wl,-z,force-bti")
            rustflags+=" -C relocation-model=static"
        else
            c=(aarch64-linux-gnu-gcc) link+=(-C link-arg=-lc) runner+=(-L /usr/aarch64-linux-gnu)
        fi
        ;;
    x86_64-unknown-none) link=(-C linker=ld.lld) rustflags+=" -C relocation-model=static" ;;
    *-apple-darwin)
        export SDKROOT=$project # Nothing comes from the SDK, but rustc looks for one.
        link=(-C linker=ld64.lld -C linker-flavor=ld64.lld -C link-arg=-no_fixup_chains)
        ;;
    *-windows-msvc)
        link=(-C linker=lld-link -C "link-args=/entry:main /subsystem:console /nodefaultlib /stack:8000000,8000000 /debug:symtab")
        ;;
    x86_64-pc-windows-gnu)
        need_packages gcc-mingw-w64-x86-64-win32
        # rustc links two start-up objects that come with `std`. Only on 32-bit x86 do they do anything.
        echo '!<arch>' | tee "$project"/rs{begin,end}.o >/dev/null
        c=(x86_64-w64-mingw32-gcc) link=(-L "$project" -C "link-arg=-Wl,--stack,8000000")
        ;;
    thumbv7em-*)
        need_packages qemu-system-arm
        echo 'ENTRY(main) SECTIONS { .text 0 : { KEEP(*(.vectors)) *(.text* .rodata*) } .ARM.exidx : { *(.ARM.exidx*) } }' >"$project/mps2.ld"
        link=(-C linker=ld.lld -C "link-arg=-T$project/mps2.ld")
        runner=(qemu-system-arm -machine mps2-an386 -nodefaults -display none -chardev "stdio,id=console"
            -semihosting-config "enable=on,chardev=console" -kernel)
        ;;
    esac
    case $1 in
    x86_64-pc-windows-*)
        need_packages wine wine64
        export WINEPREFIX=$CACHE/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe="
        runner=(wine)
        ;;
    *-apple-darwin | *-windows-*)
        "${loader[@]}" "${strict[@]}" -o "$project/load" ci/exercise/load.c
        runner+=("$project/load")
        ;;
    esac
    # Cargo watches the linker's arguments but not their files, so the name changes with the source.
    local runtime
    runtime=$project/runtime-$(cat ci/exercise/{runtime.c,build.sh} | cksum | cut -d' ' -f1).o
    "${c[@]}" "${strict[@]}" -c -o "$runtime" ci/exercise/runtime.c
    link+=(-C "link-arg=$runtime")
}

# link_exercise RUSTC_FLAG...: builds the program, with those flags for its own crate alone. Sets `program`, and
# `kernels` to the library of limbwise-kernels.
link_exercise() {
    local messages
    messages=$(RUSTFLAGS=$rustflags cargo rustc --quiet --release --manifest-path "$project/Cargo.toml" --target "$triple" \
        --message-format json-render-diagnostics -- "${link[@]}" "$@") ||
        fail "the program does not build for $triple with: $rustflags $*"
    program=$(grep -oP '"executable":"\K[^"]*' <<<"$messages")
    # shellcheck disable=SC2034 # The jobs use it.
    kernels=$(grep -o '[^"]*/liblimbwise_kernels[^"/]*\.rlib' <<<"$messages")
}

# expect_backends SETTING BACKENDS: the program must pass on exactly those backends.
expect_backends() {
    local output
    output=$(timeout 600 "${runner[@]}" "$program" </dev/null) || fail "$1: the program ended with status $? after: $output"
    [ "$output" = "$2" ] || fail "$1: the program ran $output, not $2"
    echo "$1: ${2:-one row} passed"
}
