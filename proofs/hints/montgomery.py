"""Montgomery's reduction: montgomery/. The notes keep q, the multiple of m that has been added so far."""

from __future__ import annotations

from prover.cuts import Cut, Hints, Moment, Region, loop, stretch
from prover.program import Routine, definitions
from prover.terms import B, Poly, base_to, number, poly

from . import lemmas
from .products import rows_invariant

BY_INVERSE = ":imul rdx, r10|mul x5, x9, x(4|27)$"


def clearing_rows(routine: Routine, hints: Hints) -> None:
    """After each product by the inverse: that limb of q clears the window's lowest."""

    def clears(s: Moment) -> None:
        (limb, q), lowest = (s["w1"], s["rdx" if s.is_x86 else "limb"]), s.old(s.v.m[0])
        s.use(lemmas.equal_times, s.v.inverse * lowest + 1, s.v.above * B, limb)
        above = limb * s.v.inverse // B
        s.use(lemmas.equal_times, q, limb * s.v.inverse - above * B, lowest)
        s.among(limb * s.v.above - above * lowest - q * lowest // B, 0, 1)
        s.show(q * lowest % B + limb == (q * lowest % B + limb) // B * B)
        s.note(limbs=[*getattr(s.notes, "limbs", []), q])

    for place in routine.places(BY_INVERSE):
        hints.steps[routine.near(place, 1).address] = clears


def step(routine: Routine, n: int) -> Hints:
    def reduced(s: Cut) -> None:
        window, m = [s[f"w{j + 1}"] for j in range(n)], s.old(s.v.m)
        if s.is_x86:
            s.pin(rax=0, **{f"[rsp + {8 * (n + j)}]": limb for j, limb in enumerate(window)})
        q = s.exists("q", lambda: number(s.notes.limbs), B**n - 1, False)
        s.use(lemmas.times, q, B**n - 1, m)
        product = s.old(s.v.a) * s.old(s.v.a if s.v.is_square else s.v.b)
        total = number(window) + B**n * s["CF" if s.is_x86 else "C"]
        s.holds(total * B**n == product + q * m)
        s.note(q=q)

    def subtracts(s: Moment) -> None:
        borrow = s["CF"] if s.is_x86 else 1 - s["C"]
        s.note(q=s.notes.q - B**n * int(s.either(borrow <= 0)))

    hints = Hints(definitions(routine.architecture, "product/strips"), witness=lambda s: s.notes.q)
    hints.regions = [stretch(BY_INVERSE, ":setb al|cset x5, hs", reduced)]
    for place in routine.places(":sbb eax, 0|sbcs xzr, x5"):
        hints.steps[routine.near(place, 1).address] = subtracts
    clearing_rows(routine, hints)
    return hints


def clear(routine: Routine, width: int) -> Hints:
    def multiple(s: Moment) -> Poly:
        return getattr(s.notes, "q", poly(0)) + number(getattr(s.notes, "limbs", [])) * s.weight(
            getattr(s.notes, "done", poly(0))
        )

    def invariant(s: Cut) -> None:
        """The `done` low limbs of t, which have been cleared, hold what belongs n limbs above them."""
        v = s.v
        left = s.exists("strips", lambda: (2 * v.n - s.at(s["rp"]).start) // 8)
        done = v.n - 8 * left
        s.holds(left >= 1, done >= 0)
        s.pin(rp=v.t[v.n + done].address, **{"index": -8 * v.n} if s.is_x86 else {})
        q = s.exists("q", lambda: multiple(s), None, False)
        s.because(lambda: bound(s))
        s.holds(q >= 0, q <= base_to(done) - 1)
        held = s.changed(v.t[:done]) * base_to(v.n) + s.changed(v.t[done:]) * base_to(done)
        s.holds(held == s.old(v.t) + q * s.old(v.m))
        s.note(q=q, done=done, limbs=[])

    def bound(s: Moment) -> None:
        limbs = getattr(s.notes, "limbs", [])
        s.use(lemmas.times, number(limbs), B ** len(limbs) - 1, base_to(getattr(s.notes, "done", poly(0))))

    hints = Hints(definitions(routine.architecture, "product/strips"), witness=multiple, steps={"exit": bound})
    opening = routine.places(":lea rcx, |add x3, x1, x7")[0]
    hints.regions = [Region(opening, {"strip": invariant}), loop("rows", rows_invariant)]
    clearing_rows(routine, hints)
    return hints
