#!/usr/bin/env bash
# What has been released must keep working: the Rust API, the C library and the command. ci/released/ has the record
# of each, so this needs no git history. An argument selects one of rust, c and command.
# shellcheck source=ci/lib.sh
source "$(dirname "$0")/lib.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for part in ${1:-rust c command}; do
    # shellcheck source=/dev/null
    source "ci/released/$part.sh"
done
