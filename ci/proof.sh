#!/usr/bin/env bash
# Proves the assembly of both architectures from the objects that rustc makes. proofs/README.md explains.
#
#     proof.sh              the proofs, the prover's lints and tests, the wrappers' checks and the overflow bounds
#     proof.sh OPTION...    some proofs alone. --help lists the options, and `--only 'div_small_.*'` is one.
# shellcheck source=ci/cross.sh
source "$(dirname "$0")/cross.sh"

tools=$CACHE/prover-$(sha256sum <proofs/requirements.txt | cut -c-16) folder=$TARGET/proof objects=()
need_packages python3-venv qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
if [ ! -f "$tools/ready" ]; then
    # Debian's build is a third faster than one without profile-guided optimisation.
    PATH=/usr/bin:$PATH python3 -m venv "$tools"
    "$tools/bin/pip" install --quiet --disable-pip-version-check --no-compile -r proofs/requirements.txt
    touch "$tools/ready"
fi
use_llvm_tools
mkdir -p "$folder"

# Checks that only a debug build makes must not count for the wrappers.
export CARGO_PROFILE_DEV_{OPT_LEVEL=0,DEBUG=0,CODEGEN_UNITS=1,DEBUG_ASSERTIONS=false,OVERFLOW_CHECKS=false}

# object NAME ARCHITECTURE FEATURES: the kernels' object, with its sizes and its local labels beside it.
object() {
    local messages out member
    use_target "$2-unknown-linux-gnu"
    messages=$(cargo build --quiet -p limbwise-kernels --target "$2-unknown-linux-gnu" --features "$3" \
        --message-format json-render-diagnostics)
    out=$(grep -oP '"out_dir":"\K[^"]*limbwise-kernels[^"]*' <<<"$messages")
    set -- "$folder/$1" "$2" "$(grep -o '[^"]*/liblimbwise_kernels[^"/]*\.rlib' <<<"$messages")"
    member=$(llvm-ar t "$3" | grep '\.o$')
    llvm-ar p "$3" "$member" >"$1.o"
    llvm-mc -triple="$2" -x86-asm-syntax=intel -filetype=obj -save-temp-labels "$out/kernels.s" -o "$1.labels"
    cp "$out/sizes.rs" "$1.sizes"
    objects+=("$1.o") built=("$1.o" "$3" "$out")
}

object x86_64 x86_64 __internal
cp "${built[1]}" "$folder/liblimbwise_kernels.rlib"
wrapped=("${built[0]}" "$folder/liblimbwise_kernels.rlib" "$(dirname "${built[1]}")/deps" "${built[2]}")
object x86_64-light x86_64 ""
object aarch64 aarch64 __internal
object aarch64-light aarch64 ""

cd proofs
# z3 frees its memory after each question, and malloc would hand it back to the system each time.
export MALLOC_TOP_PAD_=$((1 << 28)) PATH=$tools/bin:$PATH PYTHONPYCACHEPREFIX=$folder/python
unset PYTHONDONTWRITEBYTECODE
if [ "${1:-}" = mutants ]; then
    exec python -m checks.mutants "${objects[@]}" "${@:2}"
fi
[ $# = 0 ] || exec python prove.py "${objects[@]}" "$@"

# These take one core each, so they run beside the proofs.
(
    ruff format --no-cache --check .
    ruff check --no-cache .
    mypy --cache-dir "$folder/mypy" .
    python -m checks.instructions "${objects[@]}"
    python -m unittest --quiet
    python -m checks.wrappers "${wrapped[@]}"
    python bounds.py
    # So that a prover which accepts anything cannot pass.
    python -m checks.mutants "${objects[@]}" --only '(addmul_1|sub)_[35]|mul_[34]|mul_strip_3|add_multiples'
) >"$folder/checks.log" 2>&1 &
status=0
python prove.py "${objects[@]}" || status=$?
wait $! || status=$?
cat "$folder/checks.log"
exit "$status"
