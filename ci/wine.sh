#!/usr/bin/env bash
# The x86-64 kernels under the Windows ABI, through wine.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

need_packages wine wine64 gcc-mingw-w64-x86-64-win32
use_target x86_64-pc-windows-gnu
export WINEPREFIX=$CACHE/wine WINEDEBUG=-all WINEPATH=$CACHE/wine-libraries
export CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine

# Rust's standard library imports one function that wine 8 lacks.
mkdir -p "$WINEPATH"
x86_64-w64-mingw32-gcc -shared -x c -o "$WINEPATH/bcryptprimitives.dll" - -ladvapi32 <<'EOF'
#include <stddef.h>
unsigned char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *buffer, size_t size) { return SystemFunction036(buffer, size); }
EOF
LIMBWISE_EXPECT=$(native_backends) cargo test --target x86_64-pc-windows-gnu -p limbwise-kernels --test kernels
