"""Tests the Rust wrappers' checks against the contracts, on x86-64. It takes the object, its rlib, and folders of libraries.

wrappers.rs calls the wrappers with right and wrong lengths. Whatever reaches a routine must be a call that its contract
describes, with each buffer inside a slice. What a contract requires of the values in a buffer is left to the callers.
"""

from __future__ import annotations

import json
import os
import platform
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from itertools import combinations
from pathlib import Path

import laws
from contracts import CONTRACTS, contract_of
from prove import tasks
from prover.call import Call, cases
from prover.program import PREFIX
from prover.terms import ATOMS, Poly, forget

from .instructions import evaluate, holds

STUB_BYTES = 16
RECORDER = """
2:  push qword ptr [rsp + 8]; push r9; push r8; push rcx; push rdx; push rsi; push rdi; push rax
    mov rdi, rsp; push rax; call {record}; add rsp, 72; ret
"""
UNCALLED = "wide_reciprocal", "divappr2"  # only tests call these
Slices = tuple[tuple[int, int], ...]  # the address and length of two outputs and two inputs
Record = tuple[tuple[int, ...], Slices]


def solved(call: Call, arguments: tuple[int, ...]) -> dict[int, int] | None:
    """The values of the contract's unknowns that give those arguments. A product has a flag for its later factor."""
    known: dict[int, int] = {}
    for wanted, value in [*zip(call.arguments, arguments, strict=False)] * 2:
        match [monomial for monomial in wanted.terms if not known.keys() >= set(monomial)]:
            case [(place,)]:
                known[place] = 0
                known[place] = (value - evaluate(Poly(wanted.terms), known)) // wanted.terms[(place,)]
            case [(place, flag)]:
                known |= {place: value, flag: 1} if value else {flag: 0}
    if any(not ATOMS[place].low <= value <= (ATOMS[place].high or value) for place, value in known.items()):
        return None
    pairs = zip(call.arguments, arguments, strict=False)
    return known if all(not wanted.atoms <= known.keys() or evaluate(wanted, known) == value for wanted, value in pairs) else None


def is_described(call: Call, arguments: tuple[int, ...], slices: Slices) -> bool:
    known = solved(call, arguments)
    if known is None or not all(holds(fact, known) for fact in call.facts.conditions if fact.atoms <= known.keys()):
        return False
    places = {}
    for buffer in (buffer for buffer in call.memory.spans if buffer.base.atoms <= known.keys()):
        start, end = places[buffer] = evaluate(buffer.base, known), evaluate(buffer.base + 8 * buffer.length, known)
        is_inside = any(at <= start and end <= at + 8 * limbs for at, limbs in slices[: 2 if buffer.is_writable else 4])
        is_local = buffer.name in ("given", "w", "out")  # the wrapper has it by its type
        if not (is_inside or is_local or start == end):
            return False
    for x, y in combinations(places, 2):
        may_overlap = not (x.is_writable or y.is_writable) or y.spoils is not None and y.spoils.buffer is x
        if max(places[x][0], places[y][0]) < min(places[x][1], places[y][1]) and not may_overlap:
            return False
    return True


def run(rlib: Path, folders: list[Path], symbols: list[str]) -> list[str]:
    """The linker takes the first definition of a symbol, which is the stub."""
    stubs = [f".balign {STUB_BYTES}\n.globl {each}\n{each}:\n3: lea rax, [rip + 3b]\njmp 2f\n" for each in symbols]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "stubs.s").write_text("".join(stubs) + RECORDER)
        command = [os.environ.get("RUSTC", "rustc"), "--edition=2024", "-Dwarnings", str(Path(__file__).with_suffix(".rs"))]
        command += [f"--extern=limbwise_kernels={rlib}", *(f"-L{each}" for each in folders), "-Clink-arg=-Wl,-z,muldefs"]
        subprocess.run([*command, "-o", f"{folder}/calls"], env=os.environ | {"STUBS": f"{folder}/stubs.s"}, check=True)
        return subprocess.run([f"{folder}/calls"], stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()


def main(path: Path, rlib: Path, *folders: Path) -> int:
    routines = {task.routine.name: task for task in tasks([path], ".*")}
    symbols = sorted(set(re.findall(r"\.text\.(limbwise_\d\w+)", path.read_bytes().decode("latin1"))))
    lines = run(rlib, list(folders), symbols) if platform.machine() == "x86_64" else []
    if not lines:
        print("SKIPPED the wrappers: this CPU does not run the assembly of x86-64")
        return 0
    names = [PREFIX.sub("", each) for each in symbols]
    gcd_stub, table = json.loads(lines[0])
    name_at = {gcd_stub + STUB_BYTES * (i - names.index("gcd_odd_1")): name for i, name in enumerate(names)}
    records: dict[str, set[Record]] = defaultdict(set)
    for (stub, *arguments), slices in map(json.loads, lines[1:]):
        name, slices = name_at[stub].replace("_vectors", "_blocks"), tuple(map(tuple, slices))
        records[name].add((tuple(arguments), slices))
        if name.endswith("_blocks"):
            r, a, b, carry, blocks, rest, _ = arguments
            done = 8 * blocks * routines[name].sizes["PRODUCT_ROW_LENGTHS" if "mul" in name else "ROW_LENGTHS"]
            records[name_at[rest]].add(((r + done, a + done, b + done * ("mul" not in name), carry), slices))
    failures = [] if bytes(table) == laws.GCDS.data else ["the table of gcds differs from that of laws.py"]
    for name, left in records.items():
        if contract := contract_of(name, routines[name].sizes):
            for call, _ in cases(contract, forget):
                left = {record for record in left if not is_described(call, *record)}
            failures += [f"{name} gets {arguments} for the slices {slices}" for arguments, slices in sorted(left)[:1]]
    for pattern in CONTRACTS.keys() - UNCALLED:
        if not any(re.fullmatch(pattern, name) for name in records):
            failures.append(f"nothing calls {pattern}")
    print(f"wrappers: {sum(map(len, records.values()))} calls of {len(records)} routines", *failures, sep="\nWRONG: ")
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
