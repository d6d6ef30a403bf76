"""Loops that shift four limbs at a time with the macro `funnel` of shift.S. Their last four limbs overlap those before."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from prover.cuts import Cut, Hints, Moment, loop
from prover.memory import View
from prover.program import Routine
from prover.terms import B, Poly, base_to, poly


@dataclass
class Shift:
    """`to` gets the limbs of `source` times `scale`, without the lowest and the highest. Up is by 2^z, and down by B/2^z."""

    to: View
    source: View
    scale: Poly
    flips: bool = False


def add_loop(routine: Routine, hints: Hints, head: int, shift: Callable[[Moment], Shift]) -> None:
    """The invariant speaks only of the limbs below the next four, which nothing overwrites."""
    is_x86, last = routine.architecture == "x86_64", routine.branches_to(head)[-1]
    steps = [routine.instructions[at].operands for at in routine.places(r":add (rdx|x[178]), ") if head <= at <= last]
    pointers = [operands[0] for operands in steps if is_x86 or operands[0] == operands[1]]
    pointers += ["x0"] * (pointers == ["x1"])

    def invariant(s: Cut) -> None:
        before, it, unit = s.before, shift(s.before), 1 if is_x86 else 8
        is_first = s.case(lambda: s[pointers[0]] is before[pointers[0]])
        done = poly(0) if is_first else 1 + s.exists("done", lambda: s.settled(s[pointers[0]] - before[pointers[0]]) // unit - 1)
        gap = it.source.length - 5 - done
        s.holds(gap >= int("x0" in pointers))
        s.pin(**{name: before[name] + unit * done for name in pointers}, **{"x2": gap} if "x0" in pointers else {})
        s.note(gap=gap)
        if not is_first:
            s.spoilt(it.to)
            if it.to.buffer.spoils:
                s.spoilt(it.to.buffer.spoils)
            limbs, low, high = s.changed(it.to[:done]), *(before.read(it.source[i]) * it.scale for i in (0, done))
            limbs = base_to(done) - 1 - limbs if it.flips else limbs
            s.holds(low % B + B * (limbs + base_to(done) * (high // B)) == before.read(it.source[: done + 1]) * it.scale)

    hints.regions.append(loop(head, invariant))
    hints.steps[routine.near(head, 1).address] = lambda s: any(s.either(s.notes.gap <= limbs) for limbs in range(5))
