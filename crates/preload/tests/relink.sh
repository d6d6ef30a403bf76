#!/usr/bin/env bash
# Links the installed libgmp.a into FOLDER/direct and FOLDER/indirect. In the first, GMP's functions call each other
# directly, as Ubuntu's -Bsymbolic-functions has it. In the second they go through the dynamic linker, as Debian's do.
#
#     relink.sh FOLDER
set -euo pipefail

folder=$1
# relink WAY LINKER_ARGUMENT...: the archive's code is made for programs, so all but the named symbols must bind locally.
relink() {
    mkdir -p "$folder/$1"
    cc -shared -fPIC -o "$folder/$1/libgmp.so.10" "$(dirname "$0")/streams.c" -Wl,-Bsymbolic,-soname,libgmp.so.10,-z,noexecstack \
        -Wl,--wrap={stdin,stdout,stderr} -Wl,--whole-archive -l:libgmp.a -Wl,--no-whole-archive "${@:2}"
}
relink direct
relink indirect -Wl,--export-dynamic-symbol={__gmpn_{mul,mul_n,sqr,tdiv_qr,div_q,divexact,sqrtrem,gcd,gcdext,powm,get_str,set_str},'__gmpz_*'}
