"""The invariants of products by strips. asm/x86_64/product/strips.S has the terms."""

from __future__ import annotations

import re

import laws
from prover.call import known
from prover.cuts import Cut, Hints, Moment, Region, loop
from prover.program import Routine, definitions
from prover.solver import Lemma, Statement
from prover.terms import B, Poly, base_to, number, poly

from . import lemmas
from .rows import body

FIRST_BRANCH = ":(jne|tbnz)"


def window(s: Moment, width: int) -> Poly:
    return number(s[f"w{j + 1}"] for j in range(width))


def rows_invariant(s: Cut) -> None:
    """Of `row_loop`: the limbs that it has retired, and the window, have gained its rows."""
    code, before, done = body(s), s.before, s.passes
    [counter] = [match[1] for each in code if (match := re.fullmatch(r"add (\w+), (?:\w+, #)?8", each))]
    factors = [each.split(", ")[-1] for each in code if each.startswith(("mulx", "umulh"))]
    a, r = (s.at(before[role] + before[counter]) for role in ("ap", "rp"))
    s.holds(done < s.at(before["ap"]).start - a.start)
    s.pin(**{counter: before[counter] + 8 * done}, **({"CF": 0, "OF": 0} if s.is_x86 else {}))
    strip = before.read(s.at(before["bp"])[: len(factors)]) if s.is_x86 else number(before[each] for each in factors)
    adds = sum(re.search(rf"\[.*{counter}", each) is not None for each in code) == 3
    start = window(before, len(factors)) + (before.read(r[:done]) if adds else 0)
    s.holds(s.changed(r[:done]) + base_to(done) * window(s, len(factors)) == start + before.read(a[:done]) * strip)


def single_invariant(s: Cut) -> None:
    before, done = s.before, s.passes
    a, r = (s.at(before[role] + 8 * before["index"]) for role in ("ap", "rp"))
    s.holds(done < s.at(before["ap"]).start - a.start)
    s.pin(index=before["index"] + done)
    s.holds(s.changed(r[:done]) + base_to(done) * (s["w1"] + s["CF"]) == before.read(a[:done]) * before["rdx"])
    s.holds(s["w1"] + s["CF"] < B)


def limbs_done(s: Cut, length: Poly) -> Poly:
    """Of the factor at bp, of which one or more whole strips are left."""
    left = s.exists("strips", lambda: (length - s.at(s["bp"]).start) // 8)
    s.holds(left >= 1, length - 8 * left >= 1)
    return length - 8 * left


def mul_invariant(s: Cut) -> None:
    v = s.v
    done = limbs_done(s, v.m)
    s.pin(bp=v.b[done].address, rp=v.r[v.n + done].address)
    s.holds(s.changed(v.r[: v.n + done]) == s.old(v.a) * s.old(v.b[:done]))


def low_invariant(s: Cut) -> None:
    v = s.v
    done = limbs_done(s, v.n)
    rows = v.n - done
    s.pin(bp=v.b[done].address, saved=-8 * rows, rp=v.r[v.n - 8].address, ap=v.a[rows - 8 * s.is_x86].address)
    if s.is_x86:
        s.pin(stack_zero=0)
    r, product = s.changed(v.r), s.old(v.a) * s.old(v.b[:done])
    s.holds(r + base_to(v.n) * s.exists("above", lambda: s.quotient(product - r, 64 * v.n), None, False) == product)


def high_sum_grows(s: Moment, guard: Poly, limbs: Poly, count: int) -> None:
    law, done = laws.more_limbs(s.old, s.v.a, s.v.b, count), getattr(s.notes, "done", poly(0))
    found, total = guard + B * s.read(s.v.r[:limbs]), laws.high_sum(s.old, s.v.a, s.v.b, limbs)
    grown = total - law.of(done, limbs)[1].value
    s.show(found == grown)
    s.use(law, done, limbs)
    s.use(lemmas.both_equal, found, total, grown)


def high_invariant(s: Cut) -> None:
    v = s.v
    done = limbs_done(s, v.n)
    guard = s["w0" if s.is_x86 else "guard"]
    s.because(lambda: high_sum_grows(s, guard, done, 8 if hasattr(s.notes, "done") else known(s.at(s["bp"]).start)))
    s.pin(bp=v.b[done].address, rp=v.r[done].address, **{"index": -8 * done} if s.is_x86 else {"x28": v.a[v.n - done].address})
    s.holds(guard + B * s.changed(v.r[:done]) == laws.high_sum(s.old, v.a, v.b, done))
    s.note(done=done)


def sqr_invariant(s: Cut) -> None:
    """r has each product of two different limbs, of which the lower is done."""
    v = s.v
    done = limbs_done(s, v.n)
    s.pin(bp=v.a[done].address, rp=v.r[v.n + done].address, ap=v.a.end_address, saved=-8 * v.n)
    a, rest = s.old(v.a), s.old(v.a[done:]) * base_to(done)
    s.holds(2 * s.changed(v.r[: v.n + done]) + s.old_squares(v.a[:done]) == a * a - rest * rest)


def cross_products(s: Cut) -> None:
    a = s.old(s.v.a)
    s.pin(rp=s.v.r[-8].address, ap=s.v.a.end_address, saved=-8 * s.v.n)
    s.holds(2 * s.changed(s.v.r) + s.old_squares(s.v.a) == a * a)


def diagonal_invariant(s: Cut) -> None:
    v, before = s.v, s.before
    first = s.at(before["ap"]).start
    done = first + s.passes * (8 if s.is_x86 else 1)
    s.holds(done < v.n)
    s.pin(ap=v.a[done].address, rp=v.r[2 * done].address, **{"rcx" if s.is_x86 else "saved": 8 * (done - v.n)})

    def carry(at: Moment) -> Poly:
        return at["CF"] + at["OF"] if s.is_x86 else at["C"] + at["spare"] // (B // 2)

    part = v.r[2 * first : 2 * done]
    added = 2 * before.read(part) + s.old_squares(v.a[first:done]) + carry(before)
    s.holds(s.changed(part) + base_to(part.length) * carry(s) == added)
    s.note(carry=carry)


@Lemma
def square_fits(a: Poly, limit: Poly, r: Poly, carry: Poly) -> Statement:
    return [a >= 0, a < limit, r >= 0, r + limit * limit * carry == a * a], carry < 1


def strips(routine: Routine, kind: str) -> Hints:
    hints = Hints(definitions(routine.architecture, "product/strips"))
    hints.regions = [loop("rows", rows_invariant), loop("single", single_invariant)]
    outer = {"mul": mul_invariant, "low": low_invariant, "high": high_invariant, "sqr": sqr_invariant}
    if kind in outer:
        hints.regions.append(Region(FIRST_BRANCH, {f"{kind}_strip": outer[kind]}, is_first=True))
    if kind == "high":
        hints.steps["exit"] = lambda s: high_sum_grows(s, s["rax" if s.is_x86 else "x0"], s.v.n, 8)
    if kind == "sqr":
        hints.regions[-1].cuts[r":mov rcx, qword ptr \[rsp|add x1, x1, x7"] = cross_products
        hints.regions.append(loop("sqr_block|sqr_diagonal", diagonal_invariant))
        hints.steps[r":ldp x25, x26" if routine.architecture == "aarch64" else "sqr_done"] = lambda s: s.use(
            square_fits, s.old(s.v.a), base_to(s.v.n), s.read(s.v.r), s.notes.carry(s)
        )
    return hints
