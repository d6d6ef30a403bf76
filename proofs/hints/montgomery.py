"""Montgomery's reduction: montgomery/. The notes keep q, the multiple of m that has been added so far."""

from __future__ import annotations

import laws
from prover.cuts import Cut, Hints, Moment, Region, loop, stretch
from prover.program import Routine, definitions
from prover.terms import B, Poly, base_to, number, poly

from . import lemmas
from .products import rows_invariant

BY_INVERSE = ":imul rdx, r10|mul x(5|17), x9, x(4|27)$"


def clearing_rows(routine: Routine, hints: Hints) -> None:
    """After each product by the inverse: that limb of q clears the window's lowest."""

    def clears(s: Cut) -> None:
        target = "rdx" if s.is_x86 else "spare" if s.before.pc in routine.places(":mul x17") else "limb"
        limb, q, lowest = s.before["w1"], s[target], s.old(s.v.m[0])
        if target == "spare":  # It is found amid the row before.
            s.pin(C=s.before["C"])

        def steps() -> None:
            above = limb * s.v.inverse // B
            s.use(lemmas.by_inverse, q, -limb, -s.v.inverse, lowest, -s.v.above, above)
            s.among(limb * s.v.above - above * lowest - q * lowest // B, 0, 1)

        s.because(steps)
        s.holds(q * lowest % B + limb == (q * lowest % B + limb) // B * B)
        s.note(limbs=[*getattr(s.notes, "limbs", []), q])

    hints.regions += [stretch(place, routine.near(place, 1).address, clears) for place in routine.places(BY_INVERSE)]


def step(routine: Routine, n: int) -> Hints:
    def reduced(s: Cut) -> None:
        window, m = [s[f"w{j + 1}"] for j in range(n)], s.old(s.v.m)
        if s.is_x86:
            s.pin(rax=0, **{f"[rsp + {8 * (n + j)}]": limb for j, limb in enumerate(window)})
        q = s.exists("q", lambda: number(s.notes.limbs), B**n - 1, False)
        s.use(lemmas.times, q, B**n - 1, m)
        product = s.notes.x * (s.notes.x if s.pc < last else s.old(s.v.b))
        total = number(window) + B**n * s["CF" if s.is_x86 else "C"]
        s.holds(total * B**n == product + q * m)
        s.note(q=q)

    def between_products(s: Cut) -> None:
        """x has been squared `done` times. It is in a until it has been, and then in r."""
        v, pointer, is_last = s.v, "bp" if s.is_x86 else "ap", s.pc == last
        fixed, is_first = (s.old(v.a), s.old(v.m), n), s.case(lambda: not hasattr(s.notes, "x"))
        done = poly(0) if is_first else v.squarings if is_last else s.exists("done", lambda: s.notes.done + 1, B - 1)
        s.holds(done == v.squarings if is_last else done < v.squarings)
        s.pin(**{pointer: (v.a if is_first else v.r).address}, squarings=v.squarings - done)
        if is_first:
            x = s.old(v.a)
            s.use(laws.not_squared, *fixed)
        else:
            s.spoilt(v.a)
            s.spoilt(s.at(s.before["sp"])[: 2 * n])
            x = s.changed(v.r)
            s.because(lambda: s.use(laws.squared_again, *fixed, v.inverse, s.notes.done, done, s.notes.x, x, s.notes.q))
            s.holds(x == laws.squared(*fixed, done), x < s.old(v.m))
            s.use(lemmas.product_below, x, s.old(v.b) if is_last else x, s.old(v.m), B**n)
        s.note(x=x, done=done)

    def finish(s: Moment) -> None:
        if s.v.squares:
            s.use(lemmas.equal_times, s.notes.x, laws.squared(s.old(s.v.a), s.old(s.v.m), n, s.v.squarings), s.old(s.v.b))

    def subtracts(s: Moment) -> None:
        borrow = s["CF"] if s.is_x86 else 1 - s["C"]
        s.note(q=s.notes.q - B**n * int(s.either(borrow <= 0)))

    [last] = routine.places("product")
    hints = Hints(definitions(routine.architecture, "montgomery/fused"), witness=lambda s: s.notes.q)
    hints.regions = [stretch(BY_INVERSE, ":setb al|cset x5, hs", reduced)]
    hints.regions.append(Region(routine.branches_to(last)[0], {"square": between_products, last: between_products}, last))
    hints.steps = {last: lambda s: s.either(s.v.has_b >= 1), "exit": finish}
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
