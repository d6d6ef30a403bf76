#!/usr/bin/env bash
# The x86-64 kernels under the Windows ABI, through wine: for the GNU target, and for MSVC with Control Flow Guard.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"
source ci/exercise/build.sh

need_packages wine wine64 gcc-mingw-w64-x86-64-win32
export WINEPREFIX=$CACHE/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe="
program=$TARGET/exercise/exercise.exe

# link LIBRARY SOURCE...: the program keeps its buffers on the stack.
link() {
    x86_64-w64-mingw32-gcc -o "$program" -Wl,--stack,8000000 ci/exercise/main.c "${@:2}" "$1"
}

use_target x86_64-pc-windows-gnu
library=$(exercise_library x86_64-pc-windows-gnu)
link "$library"
expect_backends "Windows (GNU)" "$(native_backends)" wine "$program"

use_target x86_64-pc-windows-msvc
library=$(exercise_library x86_64-pc-windows-msvc -C control-flow-guard)
grep -q __guard_dispatch_icall_fptr "$library" || fail "the compiler guarded no call"
link "$library" ci/exercise/windows.c
expect_backends "Windows (MSVC) with Control Flow Guard" "$(native_backends)" wine "$program"
