"""Division by one limb: div_1.S. `scale` is the power of two that normalises d."""

from __future__ import annotations

from contracts import is_reciprocal
from prover.cuts import Assertion, Cut, Hints, Moment, Region, loop, stretch
from prover.program import Place, Routine, definitions
from prover.terms import B, Poly, base_to, leading_zeros, poly, two_to

from . import estimates, lemmas


def unshifts(s: Moment, result: Poly, scaled: Poly, remainder: Poly, divisor: Poly, zeros: Poly) -> None:
    """`scaled` is the remainder times 2^zeros, so shifting it down gives the remainder."""
    s.show(scaled == remainder * two_to(zeros))
    s.use(lemmas.cancels, remainder, divisor, two_to(zeros))
    s.use(lemmas.equal_times, scaled, remainder * two_to(zeros), two_to(64 - zeros))
    s.among(result - remainder, 0, 0)


def shift_upwards(s: Cut, to: str, source: str, zeros: Poly, count: Poly, index: str, out: str) -> None:
    """The invariant of a loop that shifts `count` limbs up, from the lowest. The other arguments are roles."""
    done, before = s.passes, s.before
    s.holds(done < count, s[out] < two_to(zeros))
    s.pin(**{index: done})
    shifted = before.read(s.at(before[source])[:done]) * two_to(zeros)
    s.holds(s.changed(s.at(before[to])[:done]) + base_to(done) * s[out] == shifted)


def two_by_one(s: Moment, u1: Poly, u0: Poly, d: Poly, v: Poly, sign: int = 1) -> None:
    """Bounds the remainder of the candidate, which is the last factor that the code has taken times d or -d."""
    q1, q0 = estimates.candidate(u1, u0, v)
    s.use(lemmas.two_by_one, u1, u0, d, B**2 - (B + v) * d, q0, u1 * B + u0 - (q1 + 1) * d)
    for q in (q1, q1 + 1, q1 + 2):
        s.use(lemmas.cancels, q, B, d, given=q * d <= u1 * B + u0)
    x, y = s.products[-1]
    s.wraps_to(x * y % B, (q1 + 1) * (d if sign > 0 else -d) - sign * u1 * B, 2)


def hints(routine: Routine, suffix: str) -> Hints:
    is_x86, by_steps = routine.architecture == "x86_64", suffix != ""
    roles = definitions(routine.architecture, "division/div_1")
    if is_x86:
        roles |= {"r1": "r9" if by_steps else "rdx", "top": "r9"}
    else:
        roles["top"] = roles["r1"]

    def scale(s: Moment) -> Poly:
        return two_to(leading_zeros(s.v.d))

    def prepared(s: Cut) -> None:
        def steps() -> None:
            s.use(lemmas.equal_times, s["d"], s.v.d * scale(s), s["v"])
            if hasattr(s.notes, "wide"):
                v1, v0, d = s.notes.wide
                s.use(lemmas.reciprocal_of_one_limb, v1, v0, d)
                s.use(lemmas.equal_times, v1, B - 1, d, given=v1 >= B - 1)

        s.because(steps)
        s.pin(shift=leading_zeros(s.v.d), i=s.v.n)
        s.holds(s["d"] == s.v.d * scale(s), s["d"] >= B // 2, is_reciprocal(s["v"], s["d"], 1))
        s.note(d=s["d"], v=s["v"])

    def shift_downwards(s: Cut) -> None:
        q, u, i = s.v.q, s.v.u, s.v.n - 1 - s.passes
        s.holds(i >= 1)
        s.pin(i=i, r11=s.exists("limb", lambda: s.old(u[i]), B - 1, False) * scale(s))
        s.spoilt(q[i:])
        shifted = s.changed(q[i + 1 :]) * B + s["r11"] + base_to(s.v.n - i) * s.before["r9"]
        s.holds(shifted == s.old(u[i:]) * scale(s))

    def dividend(s: Cut, unread: Poly) -> Poly:
        """Its shifted limbs from `unread` up. The others are at `up`."""
        v, is_shifted = s.v, s.case(lambda: s.at(s["up"]).buffer is s.v.q.buffer)
        s.pin(up=(v.q if is_shifted else v.u).address)
        low = s.changed(v.q[:unread]) if is_shifted else s.old(v.u[:unread])
        return (base_to(v.n) * poly(v.high) + s.old(v.u)) * scale(s) - low

    def index(s: Cut, least: int, below_n: int) -> Poly:
        i = s.exists("i", lambda: s.settled(s["i"]))
        s.holds(i >= least, i <= s.v.n - below_n)
        s.pin(i=i)
        return i

    def stepping(s: Cut) -> None:
        i, d = index(s, 1, 0), s.notes.d
        s.holds(s["r1"] < d, dividend(s, i) == (s.changed(s.v.q[i:]) * d + s["r1"]) * base_to(i))
        s.note(r1=s["r1"], i=i)

    def step(s: Moment) -> None:
        two_by_one(s, s.notes.r1, s.read(s.at(s["up"])[s.notes.i - 1]), s.notes.d, s.notes.v)

    def divided(s: Cut) -> None:
        r = s["r0" if is_x86 else "r1"]
        if not by_steps:
            s.because(lambda: none_lost(s))
        s.holds(r < s.notes.d, (s.v.high * base_to(s.v.n) + s.old(s.v.u)) * scale(s) == s.changed(s.v.q) * s.notes.d + r)
        s.note(r=r)

    def finish(s: Moment) -> None:
        remainder = s.v.high * base_to(s.v.n) + s.old(s.v.u) - s.read(s.v.q) * s.v.d
        unshifts(s, s["rax" if is_x86 else "x0"], s.notes.r, remainder, s.v.d, leading_zeros(s.v.d))

    def folding(s: Cut, r0: str, q1: str, q0: str) -> None:
        """Limb i is the next to be folded in. `lost` counts carries out of the quotient, which turn out to be none."""
        i = s.exists("i", lambda: s.settled((s["i"] + 1) % B if is_x86 else s["i"])) - 1
        s.holds(i <= s.v.n - 3, i >= (-1 if s.pc == last_step else 0))
        s.pin(i=i + (not is_x86))
        if s.pc == last_step:
            s.holds(i == -1)
        d, v, lost = s.notes.d, s.notes.v, s.exists("lost", lambda: s.notes.lost, 1 << 60, False)
        s.holds(s["k"] == B**2 - (B + v) * d, lost <= s.v.n - i)
        s.pin(**{"minus_d": -d} if is_x86 else {"x17": s.v.q[2].address})
        if is_x86:
            s.holds(s["bit"] <= 1)
        s.spoilt(s.v.q[i + 1 : i + 3])
        quotient = (s.changed(s.v.q[i + 3 :]) + lost * base_to(s.v.n - i - 3)) * B**2 + s[q1] * B + s[q0]
        s.holds(dividend(s, i + 1) == (quotient * d + s["r1"] * B + s[r0]) * base_to(i + 1))
        s.use(lemmas.times, s["k"], d, s["r1"])
        s.use(lemmas.times, s["r1"], B - 1, d)
        s.note(lost=lost, i=i, r0=s[r0])

    def first_fold(s: Moment) -> None:
        """The top limb is below d, so the quotient's share of the first fold has two limbs."""
        top, d, v, k = s["r1"], s.notes.d, s.notes.v, s["k"]
        if s.either(leading_zeros(s.v.d) >= 1):
            s.show(s.v.high == 0)
        s.wraps_to(k, B**2 - (B + v) * d, 0)
        s.use(lemmas.equal_times, k, B**2 - (B + v) * d, top)
        s.use(lemmas.times, top, d - 1, B + v)
        s.use(lemmas.times, k, d, top)
        s.use(lemmas.times, top, B - 1, d)
        s.note(lost=poly(0))

    def rippling(s: Cut) -> None:
        first, done = s.notes.i + 3, s.passes
        s.holds(first + done <= s.v.n)
        s.pin(**{routine.instructions[s.pc].operands[0]: first + done})
        part = s.v.q[first : first + done]
        s.holds(s.changed(part) + base_to(done) == s.before.read(part) + 1)

    def rippled(s: Cut) -> None:
        part = s.v.q[s.notes.i + 3 :]
        gained = s.changed(part) - s.before.read(part)
        out = s.exists("out", lambda: int(not s.knows(gained == 1)), 1, False)
        s.holds(gained + out * base_to(part.length) == 1)
        s.note(lost=s.notes.lost + out)

    def last_product(s: Moment) -> None:
        (x, _), r0 = s.products[-2 - (not is_x86)], s.notes.r0
        two_by_one(s, x, r0, s.notes.d, s.notes.v, -1 if is_x86 else 1)

    def none_lost(s: Cut) -> None:
        v, r = s.v, s["r0" if is_x86 else "r1"]
        whole = (v.high * base_to(v.n) + s.old(v.u)) * scale(s)
        s.use(lemmas.equal_times, s.notes.d, v.d * scale(s), base_to(v.n))
        s.use(lemmas.dividend_fits, v.high, s.old(v.u), base_to(v.n), v.d, scale(s))
        s.use(lemmas.nothing_lost, whole, s.read(v.q), s.notes.lost, base_to(v.n), s.notes.d, r)
        s.among(s.notes.lost, 0, 0)

    ready = "prepared_steps|prepared_folds|has_reciprocal"
    last = routine.places(":shrx rax|lsr x0")[0]
    end = routine.near(last, -1).address if is_x86 else last
    regions = [Region(":bsr|clz", {ready: prepared}, ready), *estimates.reciprocals(routine)]
    if is_x86:
        regions.append(loop("shift", shift_downwards))
    else:
        regions.append(loop("shift", lambda s: shift_upwards(s, "qp", "up", leading_zeros(s.v.d), s.v.n, "low", "r1")))
    steps = {":bsr|clz": lambda s: s.either(s.v.is_given >= 1), "exit": finish}
    result = Hints(roles, regions, {place: step for place, step in steps.items()})
    if by_steps:
        regions.append(Region(ready, {"step": stepping, end: divided}, end))
        result.steps[routine.near(routine.places(":imul rax, rdx$|msub x5")[-1], 1).address] = step
        return result
    last_step = routine.places("last_step")[0]
    roles["d"] = roles["minus_d" if is_x86 else "d"]
    even, odd = (lambda s: folding(s, "r0", "q1", "q0")), lambda s: folding(s, "r0_odd", "q1_odd", "q0_odd")
    cuts: dict[Place, Assertion] = {"fold": even, last_step: even, end: divided}
    if is_x86:
        cuts[routine.near(routine.places("rippled_even")[0], 3).address] = odd
    regions += [Region(ready, cuts, end), loop("next_[a-z_]+", rippling)]
    regions += [stretch(f"ripple_{name}", f"rippled_{name}", rippled) for name in ("even", "odd", "in_loop", "last")]
    result.steps[routine.places(":mulx rbx|mul x12, x5, x8")[0]] = first_fold
    result.steps[routine.near(routine.places(":imul rax, rdx$|msub x5")[-1], 1).address] = last_product
    return result
