#!/usr/bin/env bash
# Models the rows on three aarch64 cores. Fails if one is further from the multiplier's limit than 15% for mul_1, or 30% for
# the others. That limit is a `mul` and a `umulh` for each limb: 6 cycles on Neoverse N1, and 1 on V1 and V2.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo run -p limbwise-benches -- model mul_1 addmul_1 submul_1 --sizes 4000 --peers none --detail \
    --cores neoverse-n1,neoverse-v1,neoverse-v2 |
    awk -F, '{ print } /cycles modelled/ { rows++; far += $4 / $3 > ($7 ~ /n1/ ? 6 : 1) * ($1 == "mul_1" ? 1.15 : 1.3) }
        END { exit far || rows != 9 }' || fail "an arm64 row is too far from the multiplier's limit"
