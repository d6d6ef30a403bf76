"""Division by 2 to 8 limbs: div_small.S. The notes keep the normalised divisor d, and the reciprocal <v1, v0>."""

from __future__ import annotations

from contracts import is_wide_reciprocal
from prover.cuts import Cut, Hints, Moment, Region, loop, stretch
from prover.program import Routine, definitions
from prover.terms import B, Poly, base_to, leading_zeros, number, poly, two_to

from . import estimates, lemmas
from .by_one_limb import shift_upwards, unshifts

DIVISOR = ["x13", "x15", "x17", "x20", "x22", "x24", "x26", "x28"]  # on aarch64


def hints(routine: Routine, n: int) -> Hints:
    is_x86 = routine.architecture == "x86_64"
    roles = definitions(routine.architecture, "division/div_small")
    x = [f"{'x' if is_x86 else 'y'}{j}" for j in range(n + 1)]
    digit, inverse = ("rdx", (x[n - 1], x[n - 2])) if is_x86 else ("digit", ("inverse1", "inverse0"))

    def zeros(s: Moment) -> Poly:
        return s.settled(leading_zeros(s.old(s.v.d[-1])))

    def has_reciprocal(s: Cut) -> None:
        v, is_plain = s.v, is_x86 and s.before.pc == routine.places("normalised")[0]
        if is_plain:
            s.holds(zeros(s) == 0)
            s.pin(scale=0)
            d = [s.old(v.d[j]) for j in range(n)]
        elif is_x86:
            s.holds(zeros(s) >= 1)
            d = [B - 1 - s.changed(s.at(s.before["sp"])[j]) for j in range(n)]
            s.pin(scale=two_to(64 - zeros(s)), high=two_to(zeros(s)), d_top=d[-1])
        else:
            d = [s[name] for name in DIVISOR[:n]]
            s.pin(shift=zeros(s), back=~0 - zeros(s))
        v1, v0, e = s[inverse[0]], s[inverse[1]], number(d[-2:])
        s.because(lambda: s.use(lemmas.equal_times, e, s.notes.e if hasattr(s.notes, "wide") else v.e, v1 * B + v0))
        s.holds(number(d) == s.old(v.d) * two_to(zeros(s)), d[-1] >= B // 2, is_wide_reciprocal(v1 * B + v0, e))
        s.note(d=d, v1=v1, v0=v0, is_plain=is_plain)

    def common(s: Cut, place: Poly, limbs: Poly, quotient_limb: Poly | int) -> None:
        """With the `limbs` and the quotient limb at that place, the dividend is accounted for."""
        v, notes = s.v, s.notes
        s.holds(place < v.qn)
        if is_x86:
            s.pin(v1=notes.v1, v0=notes.v0, up=(v.u if notes.is_plain else v.q).address)
        if notes.is_plain:
            s.pin(d_top=notes.d[-1], **{f"[rsp + {8 * j}]": B - 1 - limb for j, limb in enumerate(notes.d)})
        low = s.old(v.u[:place]) if notes.is_plain else s.changed(v.q[:place])
        taken = (s.changed(v.q[place + 1 :]) * B + quotient_limb) * number(notes.d)
        s.holds(s.old(v.u) * two_to(zeros(s)) == (taken + limbs) * base_to(place) + low)

    def before_row(s: Cut) -> None:
        place = s.exists("place", lambda: s.settled(s["i"]) - (not is_x86))
        s.pin(i=place + (not is_x86))
        s.holds(place < s.v.qn)
        if is_x86:
            s.spoilt(s.v.q[place])
        limbs = [s[name] for name in x] if is_x86 else [s.changed(s.v.q[place]), *(s[name] for name in x[:n])]
        common(s, place, number(limbs), 0)
        notes, top, e = s.notes, number(limbs[-2:]), number(s.notes.d[-2:])

        def steps() -> None:
            if hasattr(s.notes, "top"):
                estimates.low_estimate(s, s[digit], limbs[-1], limbs[-2], e, notes.v1, notes.v0)

        s.because(steps)
        s.holds(lemmas.is_low_estimate(s[digit], top, e), number(limbs) < B * number(notes.d))
        s.note(row=(s[digit], top, e, number(limbs), number(notes.d), B ** (n - 2)))

    def row_done(s: Moment) -> None:
        q, _, _, limbs, d, _ = s.notes.row
        s.among(s.quotient(limbs - q * d - number(s[name] for name in x[:n]), poly(64 * n)), 0, 1)

    def after_row(s: Cut) -> None:
        place, rest = s.exists("place", lambda: s.settled(s["i"])), number(s[name] for name in x[:n])
        s.pin(i=place)

        def steps() -> None:
            q, _, _, limbs, d, _ = s.notes.row
            s.use(lemmas.cancels, q, B - 1, d, given=limbs - q * d >= d)
            s.show(s[digit] * d + rest == limbs)

        s.because(steps)
        common(s, place, rest, s[digit])
        s.spoilt(s.v.q[place])
        s.holds(rest < number(s.notes.d))
        s.note(rest=rest)

    def finish(s: Moment) -> None:
        v = s.v
        s.use(lemmas.equal_times, number(s.notes.d), s.old(v.d) * two_to(zeros(s)), s.read(v.q))
        unshifts(s, s.read(v.r), s.notes.rest, s.old(v.u) - s.read(v.q) * s.old(v.d), s.old(v.d), zeros(s))

    def shifting(s: Cut) -> None:
        shift_upwards(s, "qp", "up", zeros(s), s.v.qn, *(("high", "x0") if is_x86 else ("guard", "y0")))

    regions = [stretch(":bsr|clz", "keep", has_reciprocal), stretch("normalised", "keep", has_reciprocal)]
    regions += [Region("keep", {"row": before_row, "store": after_row}), loop("shift_by|shift", shifting)]
    result = Hints(roles, regions + estimates.reciprocals(routine), {"exit": finish})
    result.steps[":test rax, rax|cbz x5"] = lambda s: s.either(s.v.is_given >= 1)
    result.steps["estimate"] = lambda s: s.note(top=True)
    result.steps["row"] = lambda s: s.use(lemmas.low_estimate_leaves, *s.notes.row)
    result.steps[routine.near(routine.branches_to(routine.places("check")[0])[0], -2).address] = row_done
    return result
