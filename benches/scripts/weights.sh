#!/usr/bin/env bash
# The size of each program in ci/weight beside its budget, and the CPU seconds of a cold build beside those of its peer.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/../../ci/lib.sh"
# shellcheck source=ci/weight/project.sh
source ci/weight/project.sh

empty=$(bytes "")
while read -r features budget _; do
    echo "size of ${features//,/ and },0,$((($(bytes "$features") - empty + 512) / 1024)),budget,$budget,KB"
done <<<"$budgets"

# seconds FEATURES PROFILE
seconds() {
    local TIMEFORMAT='%U %S'
    rm -rf "$project/cold"
    { time build "$1" --profile "$2" --target-dir "$project/cold" 2>&3; } 3>&2 2>&1 | awk '{ print $1 + $2 }'
}
for pair in rows,products,division:num-bigint patched:dashu-int; do
    ours=${pair%:*} peer=${pair#*:}
    for profile in release dev; do
        echo "$profile build of ${ours//,/ and },0,$(seconds "$ours" $profile),$peer,$(seconds "$peer" $profile),s"
    done
done
