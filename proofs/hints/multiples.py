"""A 2-by-2 matrix times two numbers: gcd/multiples.S."""

from __future__ import annotations

from prover.cuts import Assertion, Cut, Hints, Moment, Region
from prover.program import Place, Routine, definitions
from prover.terms import B, base_to

from . import lemmas


def hints(routine: Routine, kind: str) -> Hints:
    is_x86, subtracts = routine.architecture == "x86_64", kind == "subtract"
    places = routine.places("limb")

    def invariant(s: Cut) -> None:
        v, offset = s.v, places.index(s.pc)
        blocks = s.exists("blocks", lambda: s.settled(s["count"]) // (4 if is_x86 else 1))
        count = blocks * (4 if is_x86 else 1)
        done = v.n - count + offset
        s.holds(blocks >= 1, done >= 0)
        s.pin(count=count, a_next=v.a[done - offset].address, b_next=v.b[done - offset].address)
        parity = "odd" if offset % 2 else "even"
        carries = [s[f"{parity}0"] + s["CF"], s[f"{parity}1"] + s["OF"]] if is_x86 else [s["carry0"], s["carry1"]]
        s.holds(*(carry < B for carry in carries))
        a, b, new_a, new_b, weight = (
            s.old(v.a[:done]),
            s.old(v.b[:done]),
            s.changed(v.a[:done]),
            s.changed(v.b[:done]),
            base_to(done),
        )
        if subtracts:
            s.holds(new_a + weight * (carries[0] - v.w01) == v.w00 * a - v.w01 * b)
            s.holds(new_b + weight * (v.w11 - 1 - carries[1]) == v.w11 * b - v.w10 * a)
        else:
            s.holds(new_a + weight * carries[0] == v.w00 * a + v.w01 * b, new_b + weight * carries[1] == v.w10 * a + v.w11 * b)
        s.note(done=done)

    def products_fit(s: Moment) -> None:
        x, y = (s.old(view[s.notes.done]) for view in (s.v.a, s.v.b))
        for first, second in ((s.v.w00, s.v.w01), (s.v.w10, s.v.w11)):
            s.use(lemmas.times, x, B - 1, first)
            s.use(lemmas.times, B - 1 - y if subtracts else y, B - 1, second)

    cuts: dict[Place, Assertion] = dict.fromkeys(places, invariant)
    opening = routine.places(":test dl")[0] if is_x86 else routine.near(places[0], -1).address
    return Hints(definitions(routine.architecture, "gcd/multiples"), [Region(opening, cuts)], dict.fromkeys(places, products_fit))
