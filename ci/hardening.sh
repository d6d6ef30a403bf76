#!/usr/bin/env bash
# Hardening and code-generation settings: each must work or fall back, as the table in docs/platforms.md says.
# Settings that can share a build do, to save time.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"
# shellcheck source=ci/exercise/build.sh
source ci/exercise/build.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# Most of these settings are unstable, and the precompiled `core` is built without them.
export RUSTC_BOOTSTRAP=1
kcfi=(-Z sanitizer=kcfi -C panic=abort -C unsafe-allow-abi-mismatch=sanitizer)

prepare x86_64-unknown-linux-gnu "${kcfi[@]}" -Z cf-protection=full -C opt-level=z
link_exercise
expect_backends "kCFI, CET, opt-level=z and panic=abort" "$(native_backends)"

prepare x86_64-unknown-linux-gnu -Z sanitizer=address
link_exercise -Z external-clangrt -l asan
expect_backends AddressSanitizer "$(native_backends)"

# expect_cfgs SETTING CFGS RUSTC_FLAG...: of those that choose the kernels, build.rs must set exactly CFGS.
# It runs without Cargo, so the compiler need not support the flags.
expect_cfgs() {
    local found flags
    flags=$(IFS=$'\x1f' && echo "${*:3}")
    found=$(CARGO_ENCODED_RUSTFLAGS=$flags "${SCRIPT:-$work/script}" |
        sed -nE 's/^cargo::rustc-cfg=(assembly|intrinsics|avx512)$/\1/p' | paste -sd' ')
    [ "$found" = "$2" ] || fail "$1: build.rs sets '$found', not '$2'"
    echo "$1: ${2:-portable}"
}

# Cranelift is not installed, so this runs build.rs by hand, with each sign of it in turn.
(
    rustc --edition 2024 -o "$work/script" build.rs
    cc -c -x assembler -Wa,--noexecstack -o "$work/signature.o" - <<<'.ident "rustc version 1 with cranelift 1"'
    rustc --edition 2024 -o "$work/signed" -C "link-arg=$work/signature.o" build.rs
    printf '#!/bin/sh\nrustc "$@"\necho Cranelift version: 1\n' >"$work/rustc-clif"
    chmod +x "$work/rustc-clif"
    export RUSTC=rustc OUT_DIR=$work CARGO_CFG_TARGET_ARCH=x86_64 CARGO_CFG_TARGET_FEATURE=sse2 CARGO_CFG_TARGET_POINTER_WIDTH=64
    export CARGO_FEATURE_IFMA=1

    expect_cfgs LLVM "assembly intrinsics avx512" -Z codegen-backend=cranelift -Z codegen-backend=llvm
    expect_cfgs "Cranelift, by a flag" assembly -Zcodegen-backend=cranelift
    SCRIPT=$work/signed expect_cfgs "Cranelift, by a profile" assembly
    RUSTC=$work/rustc-clif expect_cfgs "Cranelift, as the compiler's default" assembly
    CARGO_CFG_LIMBWISE_NO_INTRINSICS='' expect_cfgs limbwise_no_intrinsics assembly
    CARGO_CFG_SANITIZE=memory expect_cfgs MemorySanitizer ""
    CARGO_CFG_SANITIZE=dataflow expect_cfgs DataFlowSanitizer ""
)
RUSTFLAGS="--cfg limbwise_no_intrinsics -D warnings" cargo check -p limbwise --target-dir "$TARGET/no-intrinsics"

use_target x86_64-pc-windows-msvc
prepare x86_64-pc-windows-msvc -C control-flow-guard
link_exercise
grep -q __guard_dispatch_icall_fptr "$kernels" || fail "the compiler guarded no call"
expect_backends "Control Flow Guard" "$(native_backends)"

# qemu enforces BTI and pointer authentication.
use_target aarch64-unknown-linux-gnu
prepare aarch64-unknown-linux-gnu "${kcfi[@]}" -Z branch-protection=bti,pac-ret \
    -C unsafe-allow-abi-mismatch=sanitizer,branch-protection
link_exercise
expect_backends "BTI, pointer authentication and kCFI" portable,arm64
ulimit -c 0
! ("${runner[@]}" "$program" miss-the-landing-pad; exit) &>/dev/null || fail "qemu does not enforce BTI"
