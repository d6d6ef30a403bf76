#!/usr/bin/env bash
# Changes instructions of every proved routine, one at a time. The prover must reject each mutant, or else prove it, and it
# must then be right on numbers. --help lists the options, such as `--only schoolbook --each 20 --seed 1`.
exec "$(dirname "$0")/proof.sh" mutants "$@"
