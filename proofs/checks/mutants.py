"""Changes one instruction of a routine at a time. The proof must fail, or else the mutant must still meet the contract.

A mutant that is proved has been shown to be as good as the routine. Since that rests on the prover, it is also run on numbers.
"""

from __future__ import annotations

import argparse
import gc
import re
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from random import Random

from contracts import contract_of
from prove import Task, counterexample, prove, tasks
from prover.facts import Rejected
from prover.program import Instruction

SWAPS = "add/sub adc/add sbb/sub adcx/adox inc/dec stc/clc or/xor shlx/shrx jae/ja jb/jbe je/jne jl/jle cmovb/cmovae cmovae/cmova"
SWAPS += " adds/adcs subs/sbcs adcs/sbcs mul/umulh lsl/lsr b.hs/b.hi b.lo/b.ls b.eq/b.ne cbz/cbnz tbz/tbnz msub/madd"
OTHER_REGISTER = {"x86_64": ("rax", "r10"), "aarch64": ("x6", "x9")}


def variants(architecture: str, instruction: Instruction) -> Iterator[Instruction]:
    yield replace(instruction, mnemonic="nop", operands=())
    for pair in (pair.split("/") for pair in SWAPS.split()):
        if instruction.mnemonic in pair and (architecture == "aarch64" or pair[0] not in ("adds", "mul")):
            yield replace(instruction, mnemonic=pair[1 - pair.index(instruction.mnemonic)])
    for i, operand in enumerate(instruction.operands[: -1 if re.match("j|b|cb|tb", instruction.mnemonic) else None]):
        step = 8 if "[" in operand else 1
        changed = re.sub(r"(?<![\w*.])(0x\w+|\d+)(?=\]?!?$)", lambda n: hex(int(n[0], 0) + step), operand)  # noqa: B023
        changed = {"lo": "ls", "hs": "hi", "hi": "hs"}.get(operand, changed)
        if re.fullmatch(r"r([a-d]x|[sd]i|bp|\d+)|x\d+", operand):
            changed = next(each for each in OTHER_REGISTER[architecture] if each != operand)
        if changed != operand:
            yield replace(instruction, operands=(*instruction.operands[:i], changed, *instruction.operands[i + 1 :]))


def mutants(task: Task, count: int, random: Random) -> Iterator[tuple[Task, Instruction]]:
    """Copies of an unrolled step count as one instruction, or they would crowd out the others."""
    kinds: dict[str, list[Instruction]] = {}
    for each in task.routine.instructions.values():
        if each.mnemonic not in ("nop", "endbr64", "bti"):
            kinds.setdefault(re.sub(r"\w+\]", "", str(each)), []).append(each)
    for kind in random.sample(list(kinds.values()), min(count, len(kinds))):
        yield task, random.choice(list(variants(task.routine.architecture, random.choice(kind))))


def fate(mutant: tuple[Task, Instruction]) -> tuple[str, str]:
    original, instruction = mutant
    task = replace(original, routine=replace(original.routine, mutations={instruction.address: instruction}))
    what = f"{task} at {instruction.address:#x}: `{original.routine.instructions[instruction.address]}` as `{instruction}`"
    try:
        prove(task)
    except Rejected:
        return "rejected", what
    except (LookupError, ValueError, StopIteration, AssertionError, AttributeError, OverflowError, TypeError) as error:
        return "stopped by an error in the prover or the hints", f"{what}: {error!r}"
    example = counterexample(task, 100)
    return ("WRONGLY PROVED", f"{what}; {example}") if example else ("shown equivalent", what)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("objects", nargs="+", type=Path)
    parser.add_argument("--only", default=".*", help="a regular expression for the routines' names")
    parser.add_argument("--each", type=int, default=3, help="mutants of each routine")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    gc.set_threshold(200_000)
    random, fates = Random(options.seed), Counter[str]()
    chosen = [task for task in tasks(options.objects, options.only) if contract_of(task.routine.name, task.sizes)]
    with ProcessPoolExecutor(options.jobs) as pool:
        for outcome, what in pool.map(fate, [each for task in chosen for each in mutants(task, options.each, random)]):
            fates[outcome] += 1
            if outcome != "rejected":
                print(f"{outcome}: {what}", flush=True)
    print(f"mutants of {len(chosen)} routines: {dict(fates)}")
    return int(fates["WRONGLY PROVED"] > 0 or not fates["rejected"])


if __name__ == "__main__":
    sys.exit(main())
