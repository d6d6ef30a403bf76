"""Proves the routines of object files. ci/proof.sh makes those, and README.md beside this file explains the rest."""

from __future__ import annotations

import argparse
import gc
import re
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from random import Random

from contracts import contract_of
from hints import hints_for
from prover.call import Call, Contract, Unsuitable, cases
from prover.cuts import Hints
from prover.explore import Explorer
from prover.facts import Rejected
from prover.memory import View
from prover.program import Routine, load
from prover.terms import Poly, forget


@dataclass
class Task:
    routine: Routine
    sizes: dict[str, int]  # of build/sizes.rs; for a family, its greatest length

    @property
    def contract(self) -> Contract:
        contract = contract_of(self.routine.name, self.sizes)
        if contract is None:
            raise Rejected("it has no contract, and is not among the exceptions")
        return contract

    def __str__(self) -> str:
        return f"{self.routine.architecture} {self.routine.name}"


def tasks(objects: list[Path], pattern: str) -> Iterator[Task]:
    """Each routine with such a name, once for the same bytes and contract. An object's sizes are in the file beside it."""
    seen = set()
    for path in objects:
        text = path.with_suffix(".sizes").read_text()
        sizes = {name: int(size) for name, size in re.findall(r"(?:const |\()([A-Z_]+)\b.*?(\d+)[;\]]", text)}
        for routine in load(path).values():
            contract = contract_of(routine.name, sizes)
            key = routine.name, routine.code, *routine.tables, *(contract.keywords.items() if contract else ())
            if re.fullmatch(pattern, routine.name) and key not in seen:
                seen.add(key)
                yield Task(routine, sizes)


def prove(task: Task) -> set[int]:
    """Raises `Rejected`, or returns the addresses that some path reaches."""
    reached: set[int] = set()
    for call, ensures in cases(task.contract, forget):
        reached |= Explorer(task.routine, call, ensures, hints_for(task.routine)).run()
    return reached


def counterexample(task: Task, tries: int) -> str | None:
    """Runs it on operands near the edges. Returns the first on which it fails. A long routine gets fewer tries."""
    random, runs, steps = Random(0), 0, 0
    while runs < tries and steps < 1000 * tries:
        forget()
        call = Call([], random)
        try:
            ensures = task.contract(call)
            operands = {
                name: call.old(x) if isinstance(x, View) and call.is_read(x) else x for name, x in vars(call.named).items()
            }
            runs += 1
            # The longest operands that are drawn take Montgomery's reduction about 40,000 steps.
            explorer = Explorer(task.routine, call, ensures, Hints(), most_steps=100_000)
            explorer.run()
            steps += explorer.steps
        except Unsuitable:
            continue
        except Rejected as rejection:
            shown = [
                f"{name} = {x.constant:#x}" for name, x in operands.items() if isinstance(x, Poly) and x.constant is not None
            ]
            return f"with {', '.join(shown)} it fails {rejection}"
    return None


def verdict(task: Task) -> tuple[bool, str]:
    start = time.process_time()
    try:
        reached = prove(task)
    except Rejected as rejection:
        has_contract = contract_of(task.routine.name, task.sizes) is not None
        example = counterexample(task, 200) if has_contract else None
        return False, f"REJECTED {task} {rejection}" + (f"\n    {example}" if example else "")
    unreached = [f"{at:#x}" for at, each in task.routine.instructions.items() if at not in reached and each.mnemonic != "nop"]
    note = f"; no input reaches {len(unreached)} instructions from {unreached[0]}" if unreached else ""
    return True, f"proved {task} in {time.process_time() - start:.1f} s{note}"


def exceptions() -> list[str]:
    lines = (Path(__file__).parent / "exceptions.txt").read_text().splitlines()
    return [line.split()[0] for line in lines if line and line[0] not in "# "]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("objects", nargs="+", type=Path)
    parser.add_argument("--only", default=".*", help="a regular expression for the routines' names")
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    gc.set_threshold(200_000)  # polynomials make no cycles
    chosen, patterns = list(tasks(options.objects, options.only)), exceptions()
    excepted = [task for task in chosen if any(re.fullmatch(pattern, task.routine.name) for pattern in patterns)]
    to_prove = [task for task in chosen if task not in excepted]
    failures = 0
    with ProcessPoolExecutor(options.jobs) as pool:
        for is_proved, text in pool.map(verdict, to_prove):
            failures += not is_proved
            print(text, flush=True)
    for architecture in sorted({task.routine.architecture for task in chosen}):
        total, left = (sum(task.routine.architecture == architecture for task in each) for each in (chosen, excepted))
        print(f"{architecture}: {total} routines, of which {left} are exceptions")
    print(f"{failures} rejected")
    return int(failures > 0 or not to_prove)


if __name__ == "__main__":
    sys.exit(main())
