"""The stretches that find a reciprocal, and those that estimate a quotient limb with it."""

from __future__ import annotations

from contracts import is_wide_reciprocal
from prover.cuts import Cut, Hints, Moment, Region, stretch
from prover.program import Routine, definitions
from prover.state import quotient
from prover.terms import B, Poly, poly

from . import lemmas


def seed_steps(s: Cut, d1: Poly) -> Poly:
    """Returns the seed."""
    if not s.is_x86:
        x = (d1 // 2**32 + 1) % B
        s.use(lemmas.seed_by_division, d1, x, y := quotient(poly(B - 1), x))
        return y * 2**31
    [table], m = s.routine.tables, d1 // 2**55
    (top, _), (square, _), (t, _) = s.products[-3:]
    s.use(lemmas.square_of_top, d1 - m * 2**55, top, square)
    s.use(lemmas.seed_by_table(table), m, d1 - m * 2**55, t, square)
    return lemmas.table_seed(table, m, t, square)[0]


def newton_steps(s: Cut, d1: Poly, d0: Poly, v: Poly) -> None:
    d = d1 * B + d0
    if s.either(d1 >= B - 1):
        return s.use(lemmas.reciprocal_of_ones, v, d)
    z, (y, error) = s.notes.z, s.products[-1]
    factor = next(other for one, other in s.products[len(s.before.products) :][1:] if one.key == z.key)
    low, high = (next(x for x in pair if x.key != y.key) for pair in s.products[-3 - (not s.is_x86) :][:2])
    s.use(lemmas.seed_for_two_limbs, z, d1, d)
    s.use(lemmas.first_step, z, d, z * (d + 1), factor, y)
    s.use(lemmas.times, (high * B + low) * 2**10 + 1, d + 1, y)
    s.use(lemmas.times, d + 1, (high * B + low + 1) * 2**10, y)
    s.wraps_to(error, 2**116 - 2 - y * high - y * low // B, 0)
    unwrapped = y * 2**66 + y * error // 2**50 - B**2
    s.use(lemmas.second_step, y, d, error, unwrapped)
    s.use(lemmas.reciprocal_fits, unwrapped, d)
    s.use(lemmas.equal_times, v, unwrapped, d)


def reciprocals(routine: Routine) -> list[Region]:
    """For each use of the macro `wide_reciprocal`."""

    def regions(general: int) -> list[Region]:
        first = routine.near(general, -5)
        high, low = first.operands[0], routine.near(general, -3).operands[0]
        use = routine.instructions[next(at for at in routine.places(":mulx|umulh") if at > general)]
        z = "rdx" if use.mnemonic == "mulx" else use.operands[1]

        def seed(s: Cut) -> None:
            d1 = s.before[high]
            s.because(lambda: s.use(lemmas.equal_times, s[z], seed_steps(s, d1), d1))
            s.holds(lemmas.is_seed(s[z], d1))
            s.pin(**{"v0.0": s.before[low]} if s.is_x86 else {})
            s.note(z=s[z])

        def found(s: Cut) -> None:
            v, d1, d0 = s[high] * B + s[low], s.before[high], s.before[low]
            s.because(lambda: newton_steps(s, d1, d0, v))
            s.holds(is_wide_reciprocal(v, d1 * B + d0))
            s.note(wide=(s[high], s[low], d1), e=d1 * B + d0)

        return [stretch(first.address, "found", found), stretch(general, use.address, seed)]

    return [region for general in routine.places("general") for region in regions(general)]


def reciprocal_alone(routine: Routine) -> Hints:
    return Hints(regions=reciprocals(routine))


def candidate(u1: Poly, u0: Poly, v: Poly) -> tuple[Poly, Poly]:
    """<q1, q0> = (B + v) u1 + u0, from the atoms that the code has made."""
    above = u1 * v // B + (u1 * v % B + u0) // B
    return u1 + above, u1 * v + u0 - above * B


def divappr2(routine: Routine) -> Region:
    """The macro `estimate` of schoolbook.S, which may also run where its result is of no use."""
    is_x86 = routine.architecture == "x86_64"

    def steps(s: Cut, u1: Poly, u0: Poly, d1: Poly, d: Poly) -> None:
        if s.either(u1 * B + u0 < d - d1):
            q1, q0 = candidate(u1, u0, s.v.v)
            r = (u1 * B + u0) * B - (q1 + 1) * d
            values = u1, u0, d1, d, B**3 - (B + s.v.v) * d, q0, r
            s.use(*((lemmas.divappr2_below, *values) if s.either(u1 < d1) else (lemmas.divappr2_level, *values, q1)))
            s.use(lemmas.cancels, q1, B - 1, d)
            q = next(x for x, y in s.products[-2:] if x.key != d1.key)
            s.use(lemmas.equal_times, q, q1 + 1, d1)
            s.use(lemmas.equal_times, q, q1 + 1, d - d1 * B)
            s.use(lemmas.equal_times, q, B - 1, d, given=q >= B - 1)
            s.wraps_to(q * d1 % B, q * d1 - u1 * B, 3)

    def estimated(s: Cut) -> None:
        before = s.before
        u1, u0, d1, d0 = (before[role] for role in ["s1", "s0", *(("d1", "d0") if is_x86 else ("d_high", "d_low"))])
        s.because(lambda: steps(s, s.notes.u1, s.notes.u0, d1, d1 * B + d0))
        top, d = u1 * B + u0, d1 * B + d0
        s.holds((top >= d - d1) | (top * B - s["next"] * d > -2 * B) & (top * B - s["next"] * d <= d - B))

    def renamed(s: Cut) -> None:
        s.holds(s["s1"] == s.before["s1"], s["s0"] == s.before["s0"])
        s.note(u1=s["s1"], u0=s["s0"])

    first, last = ":mov rdx, r9|mul x8, x6, x5", "row|exact_done|alone_done|estimated"
    return Region(first, {first: renamed, last: estimated}, last)


def divappr2_alone(routine: Routine) -> Hints:
    return Hints(definitions(routine.architecture, "division/schoolbook"), [divappr2(routine)])


def low_estimate(s: Moment, q: Poly, t1: Poly, t0: Poly, e: Poly, v1: Poly, v0: Poly) -> None:
    """Shows `is_low_estimate` for what the macro `low_estimate` has made of <t1, t0>."""
    t, guarded = t1 * B + t0, t1 * B + t0 + t1 * v1 + t0 * v1 // B + t1 * v0 // B
    s.use(lemmas.times, 0, B - 1 - t0, v0)
    s.use(lemmas.guarded_estimate, t, e, v1 * B + v0, guarded)
    s.use(lemmas.without_guard, t, e, guarded, q)
