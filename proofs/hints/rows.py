"""The invariants of the rows' loops."""

from __future__ import annotations

from contracts import row_equation
from prover.cuts import Cut, Hints, Moment, loop
from prover.memory import View
from prover.program import Routine, definitions
from prover.terms import B, Poly


def body(s: Moment) -> list[str]:
    """The instructions of the loop that starts here."""
    last = max(s.routine.branches_to(s.pc))
    return [str(each) for each in s.routine.instructions.values() if s.pc <= each.address <= last]


def limbs_stored(s: Moment) -> int:
    return sum(2 if each.startswith("stp") else each.startswith(("str", "mov qword")) for each in body(s))


def pending(s: Cut, kind: str) -> Poly:
    """All that the limbs so far carry, or borrow."""
    if s.is_x86:
        if kind in ("addmul_1", "submul_1"):
            s.pin(OF=0)
        return s["CF"] if "mul" not in kind else s["carry"] + (1 - s["CF"] if "sub" in kind else s["CF"])
    if kind in ("addmul_1", "submul_1"):
        return s["carry"]
    return 1 - s["C"] if kind == "sub" else s["C"] + (s["carry"] if kind == "mul_1" else 0)


def blocks(routine: Routine, kind: str) -> Hints:
    def invariant(s: Cut) -> None:
        v, left = s.v, s.settled(s.before["blocks"]) - s.passes
        s.holds(left >= 1)
        done = s.at(s.before["rp"]).start + s.passes * limbs_stored(s)
        s.pin(blocks=left, rp=v.r[done].address, ap=v.a[done].address)
        b = v.b[:done] if isinstance(v.b, View) else v.b
        if isinstance(b, View):
            s.pin(**{"bp" if s.is_x86 else "factor": b.end_address})
        carry = pending(s, kind)
        s.holds(carry <= B - 1)
        s.changed(v.r[:done])
        s.holds(row_equation(kind, s.old, s.read, v.r[:done], v.a[:done], b, v.carry, carry))

    return Hints(definitions(routine.architecture, "rows/rows"), [loop(f"block|pair_{kind}|{kind}", invariant)])
