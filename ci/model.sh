#!/usr/bin/env bash
# Checks the model of aarch64 cores against what is known of them, and the rows against the model.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

cargo test -p limbwise-model

# Each line is a core and a row, and then cycles a limb: GMP's, to within 2%, and the most for ours. GMP publishes its figures
# for Apple M1. Six is the limit of Neoverse N1's multiplier.
limits='apple-m1 mul_1 1.0 1.02
apple-m1 addmul_1 1.25 1.15
neoverse-v2 mul_1 1.0 1.02
neoverse-v2 addmul_1 1.25 1.15
neoverse-n1 mul_1 6.0 6.1
neoverse-n1 addmul_1 6.0 6.1'

# Two lengths, so that the cost of a call cancels.
CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo run -p limbwise-benches -- model mul_1 addmul_1 --sizes 4000,8000 --detail |
    awk -F '[ ,]' -v limits="${limits//$'\n'/ }" '
        /modelled cycles/ { sign = $5 == 8000 ? 1 : -1; ours[$1, $3] += sign * $6 / 4000; gmp[$1, $3] += sign * $9 / 4000 }
        END {
            for (i = split(limits, word, " "); i > 0; i -= 4) {
                row = word[i - 3] SUBSEP word[i - 2]
                print word[i - 3], word[i - 2], "modelled cycles a limb:", ours[row] + 0, "and for GMP", gmp[row] + 0
                wrong += ours[row] < 0.98 || ours[row] > word[i] || (gmp[row] / word[i - 1] - 1) ^ 2 > 0.02 ^ 2
            }
            exit wrong
        }' || fail "a modelled row is off its figure"
