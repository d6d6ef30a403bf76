#!/usr/bin/env bash
# Tunes the active backend to this machine, measures it with those thresholds, and rewrites the manual's figures. A measured
# record replaces the modelled one of the same core. Off x86-64 Linux, GMP must be installed.
set -eu
cd "$(dirname "$0")/.."

cargo measure tune
cargo measure limbwise kernels --record
cargo measure report
