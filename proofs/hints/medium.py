"""Division by 5 to 99 limbs: div_medium.S, whose steps 5 to 10 this follows.

D is the normalised divisor, and the stack holds B^dn - D. A row has `count` limbs below the top three, and its divisor is
the top of D, rounded up. In a short division, `excess` is what that rounding has taken off too much.
"""

from __future__ import annotations

from dataclasses import dataclass

from contracts import is_wide_reciprocal
from prover.cuts import Assertion, Cut, Hints, Moment, Region, loop, stretch
from prover.memory import View
from prover.program import Place, Routine, definitions
from prover.terms import B, Poly, base_to, leading_zeros, number, poly, two_to

from . import estimates, lemmas
from .by_one_limb import unshifts
from .funnels import Shift, add_loop
from .schoolbook import BIAS, STEP_BYTES, chain, inline_row, unrolled_row


def zeros(s: Moment) -> Poly:
    return leading_zeros(s.old(s.v.d[-1]))


def minus_d(s: Moment) -> View:
    end = s.v.total + s.v.longest + 13 if s.is_x86 else (s.v.total + s.v.longest + 5) // 2 * 2
    return s.at(s.notes.sp).around(end - s.v.dn, end)


def dividend(s: Moment) -> View:
    """On the stack, without the limb that the shift adds."""
    return minus_d(s).around(s.v.dn - s.v.longest - s.v.u.length, s.v.dn - s.v.longest)


def top_three(s: Moment) -> Poly:
    return number(s[role] for role in ("um", "u0", "u1"))


def divisor(s: Moment, count: Poly) -> Poly:
    """Of a row with that count."""
    return base_to(count + 3) - s.read(minus_d(s)[s.v.dn - 3 - count :])


def normalising(routine: Routine, hints: Hints) -> None:
    """Up to the label `negated`. The notes then keep e, the top two limbs of D, and its reciprocal."""
    is_x86 = routine.architecture == "x86_64"

    def before_reciprocal(s: Moment) -> None:
        s.either(s.v.is_given >= 1)
        s.note(d0=s["u0"])

    def has_reciprocal(s: Cut) -> None:
        v, d1, v1, v0 = s.v, s["d1" if is_x86 else "d_top"], s["v1"], s["v0"]
        s.because(lambda: s.among(s.old(v.d[-1]) * two_to(zeros(s)) // B, 0, 0))
        e = d1 * B + s.exists("d0", lambda: s.notes.d0, B - 1, False)
        s.pin(**{"rcx": zeros(s)} if is_x86 else {"shift": zeros(s), "back": ~0 - zeros(s)})
        s.because(lambda: s.use(lemmas.equal_times, e, v.e, v1 * B + v0))
        s.holds(e == v.e, d1 >= B // 2, is_wide_reciprocal(v1 * B + v0, e))
        s.note(e=e, v1=v1, v0=v0, sp=s.before["sp"])

    def complemented(s: Cut) -> None:
        it, lowest = minus_d(s), s["low" if is_x86 else "x9"]
        s.pin(**{"rdx": -s.v.dn} if is_x86 else {"x10": it.address, "np": it.end_address})
        s.holds(base_to(s.v.dn) - B - B * s.changed(it[1:]) + lowest == s.old(s.v.d) * two_to(zeros(s)))

    def rippling(s: Cut) -> None:
        it, done = minus_d(s), s.passes
        s.holds(done < s.v.dn)
        s.pin(**{"rdx": done - s.v.dn} if is_x86 else {"x10": it[done + 1].address})
        s.holds(s.changed(it[1 : done + 1]) + base_to(done) == s.before.read(it[1 : done + 1]) + 1)

    def negated(s: Cut) -> None:
        s.pin(**{} if is_x86 else {"np": minus_d(s).end_address})
        d, scaled = base_to(s.v.dn) - s.changed(minus_d(s)), s.old(s.v.d) * two_to(zeros(s))
        s.because(lambda: None if s.knows(d == scaled) else s.show(d == scaled + base_to(s.v.dn)))
        s.holds(d == scaled)

    def bounds(s: Moment) -> None:
        """E is the top of D, since the bits that its third limb keeps leave room for what the lower limbs shift into it."""
        v, scale = s.v, two_to(zeros(s))
        weight, e = base_to(v.dn - 3), s.notes.e
        room = s.quotient(B - s.old(v.d[-3]) * scale % B, zeros(s))
        s.show(room * scale == B - s.old(v.d[-3]) * scale % B)
        s.use(lemmas.cancels, 0, room, scale)
        s.show((e + 1) * B == (s.old(v.d[-3:]) + room) * scale)
        s.use(lemmas.top_of_shifted, s.old(v.d[:-3]), s.old(v.d[-3:]), room, scale, weight, e)

    def prepared(s: Cut) -> None:
        d, e, weight = base_to(s.v.dn) - s.before.read(minus_d(s)), s.notes.e, base_to(s.v.dn - 2)
        s.because(lambda: bounds(s))
        s.holds(e * weight <= d, d <= (e + 1) * weight)

    def shift(s: Moment) -> Shift:
        return Shift(minus_d(s)[1:], s.v.d, two_to(zeros(s)), flips=True)

    counts, lowest = routine.places(":vmovq xmm4|sub x6, x28")[0], routine.places(":neg rax|negs x9")[-1]
    [after] = routine.places("negated")
    hints.regions += [stretch(":bsr|clz", counts, has_reciprocal), *estimates.reciprocals(routine)]
    first, second = routine.places(":vpcmpeqd|add x21, sp")[0], routine.near(after, 1).address
    hints.regions += [Region(first, {lowest: complemented, after: negated}, after), loop("carry_on", rippling)]
    hints.regions.append(stretch(second, second, prepared))
    add_loop(routine, hints, routine.places("vectors|four")[0], shift)
    hints.steps[":test rax, rax|cbz x6, "] = before_reciprocal


@dataclass
class Row:
    j: Poly
    count: Poly
    cut: Poly  # rows below this one are shortened
    place: Poly  # of its fourth limb from the top, in the dividend
    excess: Poly

    def low(self, s: Moment) -> View:
        return dividend(s)[self.place - self.count : self.place]


def dividing(routine: Routine, hints: Hints) -> None:
    """From the label `negated` to `medium_done`."""
    is_x86 = routine.architecture == "x86_64"

    def whole(s: Moment) -> Poly:
        return divisor(s, s.v.dn - 3)

    def position(s: Cut) -> Row:
        v, j = s.v, s.exists("j", lambda: s.at(s["qp"]).start)
        s.holds(j < v.qn)
        if v.is_short:
            end = s.code(routine.places("medium_row_end")[0]) if is_x86 else poly(0)
            count = s.exists("count", lambda: s.settled(end - s["entry"]) // STEP_BYTES if is_x86 else s.settled(s["count"]))
            cut = s.exists("cut", lambda: s.at(s["q_cut"]).start)
            is_full = (count == v.dn - 3) & (j >= cut) & (cut == v.dn - 2)
            s.holds(count <= j, count <= v.dn - 3, cut >= 2, is_full | (j <= cut) & ((count == j - 1) | (j == 0)))
            excess = s.exists("excess", lambda: s.notes.excess, None, False)
            s.holds(excess >= 0, excess <= (v.qn - 1 - j) * base_to(v.dn - 1))
            row = Row(j, count, cut, j, excess)
        else:
            row = Row(j, v.dn - 3, poly(0), j + v.dn - 3, poly(0))
        s.pin(qp=v.q[j].address, q_cut=v.q[row.cut].address, up=dividend(s)[row.place].address + BIAS * is_x86)
        s.pin(np=minus_d(s)[-3].address + BIAS * is_x86)
        s.pin(
            **{"entry": s.code(routine.places("medium_row_end")[0]) - STEP_BYTES * row.count} if is_x86 else {"count": row.count}
        )
        s.spoilt(v.q)
        s.spoilt(dividend(s))
        s.note(row=row, excess=row.excess)
        return row

    def accounts(s: Cut, rest: Poly, first: Poly, more: Poly) -> None:
        """The dividend is the remainder `rest`, the quotient's limbs from `first` up times D, and `more`."""
        v = s.v
        unit = base_to(v.dn - 3) if v.is_short else poly(1)
        s.holds((s.old(v.u) * two_to(zeros(s)) - rest) * unit == s.changed(v.q[first:]) * base_to(first) * whole(s) + more)

    def estimate(s: Cut) -> None:
        """Steps 5 and 6. t is the top two limbs that the estimate saw."""
        top, notes = s["u1"] * B + s["u0"], s.notes
        t = s.exists("t", lambda: s.notes.t, B**2 - 1, False)
        s.holds(t <= top, top <= t + 1, lemmas.is_low_estimate(s["next"], t, notes.e))
        s.note(t=t)

    def estimated(s: Moment) -> None:
        t1, t0 = s.notes.seen
        estimates.low_estimate(s, s["next"], t1, t0, s.notes.e, s.notes.v1, s.notes.v0)
        s.note(t=t1 * B + t0)

    def divisor_bounds(s: Moment, count: Poly) -> None:
        """Step 7."""
        v, e, weight = s.v, s.notes.e, base_to(count + 1)
        if v.is_short:
            dropped = minus_d(s)[: v.dn - 3 - count]
            top, unit = divisor(s, count), base_to(dropped.length)
            s.use(lemmas.cancels, e * weight - 1, top, unit)
            s.use(lemmas.cancels, top, (e + 1) * weight + 1, unit)

    def before_estimate(s: Cut) -> Row:
        row = position(s)
        rest = s.changed(dividend(s)[: row.place + 1]) + base_to(row.place + 1) * top_three(s)
        accounts(s, rest, row.j + 1, row.excess)
        return row

    def start(s: Cut) -> None:
        """The dividend has been shifted."""
        s.because(lambda: s.note(excess=poly(0)))
        s.holds(before_estimate(s).j == s.v.qn - 1, s["u1"] < B // 2)

    def first_estimate(s: Moment) -> None:
        row, top = s.notes.row, s["u1"] * B + s["u0"]
        divisor_bounds(s, row.count)
        below = s["u0"] * B + s["um"]
        s.use(lemmas.times, below + 1, s.notes.e, base_to(row.count + 1), given=below < s.notes.e)
        s.use(lemmas.times, top + 1, s.notes.e, base_to(row.count + 1))
        s.note(t=top)

    def before_row(s: Cut) -> None:
        s.because(lambda: estimated(s) if hasattr(s.notes, "seen") else None)
        row = before_estimate(s)
        estimate(s)
        x = s.read(dividend(s)[row.place - row.count : row.place + 1]) + base_to(row.count + 1) * top_three(s)
        s.holds(x <= B * divisor(s, row.count) - 1)
        s.note(x=x, count=row.count, q=s["next"], top=top_three(s) * B + s.read(dividend(s)[row.place]))

    def carried(s: Cut) -> None:
        """The row's low limbs have gained q times those of -D."""
        row, carry = s.notes.row, s["high"] + s["CF"] if is_x86 else s["carry"]
        added = s.before.read(row.low(s)) + s.notes.q * s.read(minus_d(s)[s.v.dn - 3 - row.count : -3])
        s.holds(s.changed(row.low(s)) + base_to(row.count) * carry == added, carry < B)

    def row_bounds(s: Moment) -> None:
        """The row leaves less than 2 D, and `left` is its top."""
        notes, count, carry = s.notes, s.notes.row.count, s["high"] + s["CF"] if is_x86 else s["carry"]
        q, d, weight, low = notes.q, divisor(s, count), base_to(count), s.read(notes.row.low(s))
        left = notes.top - q * divisor(s, poly(0)) + carry
        divisor_bounds(s, count)
        s.use(lemmas.times, notes.t, notes.top // B**2, weight)
        s.use(lemmas.times, notes.top // B**2, notes.t + 1, weight)
        s.use(lemmas.low_estimate_leaves, q, notes.t, notes.e, notes.x, d, weight * B)
        s.show(notes.x - q * d == left * weight + low)
        s.use(lemmas.equal_times, q, B - 1, d, given=q >= B - 1)
        s.use(lemmas.cancels, -1, left, weight)
        s.use(lemmas.cancels, left, 2 * B**3, weight)
        s.use(lemmas.cancels, left, B**3, weight, given=q >= B - 1)
        s.note(left=left)

    def after_row(s: Cut, bit: Poly) -> tuple[Poly, Poly, Poly]:
        """Returns its quotient limb, its remainder and its divisor. `bit` lies above the remainder's limbs."""
        row, v = position(s), s.v
        top, q, d = top_three(s) + B**3 * bit, s.changed(v.q[row.j]), divisor(s, row.count)
        rest = s.changed(dividend(s)[: row.place]) + base_to(row.place) * top
        accounts(s, rest, row.j + 1, row.excess + q * d * base_to(row.j + v.dn - 3 - row.count))
        s.note(count=row.count, q=q)
        return q, s.read(row.low(s)) + base_to(row.count) * top, d

    def top_is_left(s: Moment, bit: Poly) -> None:
        top = top_three(s) + B**3 * bit
        s.among(s.quotient(top - s.notes.left, poly(192)), 0, 0)
        s.use(lemmas.equal_times, top, s.notes.left, base_to(s.notes.count))

    def may_reach_d(s: Cut) -> None:
        s.because(lambda: top_is_left(s, s["u2"]))
        s.pin(u2=s.exists("bit", lambda: s["u2"], 1, False))
        q, rest, d = after_row(s, s["u2"])
        s.holds(rest <= 2 * d - 1, (q <= B - 2) | (rest <= d - 1))
        s.pin(**{} if is_x86 else {"q": q})
        s.note(rest=rest)

    def tried(s: Moment) -> None:
        """The remainder has lost D, modulo its size."""
        row = s.notes.row
        weight, carry = base_to(row.count), s["CF" if is_x86 else "C"]
        now = s.read(row.low(s)) + weight * top_three(s)
        s.show(now + (carry + s["u2"] - 1) * B**3 * weight == s.notes.rest - divisor(s, row.count))
        if s.either(s["u2"] >= 1) + s.either(carry >= 1):
            s.among((s.notes.q + 1) // B, 0, 0)

    def undone(s: Moment) -> None:
        row = s.notes.row
        weight, borrow = base_to(row.count), s["CF"] if is_x86 else 1 - s["C"]
        s.show(s.read(row.low(s)) + weight * (top_three(s) - borrow * B**3) == s.notes.rest)
        s.show(borrow == 0)

    def settled(s: Cut) -> None:
        _, rest, d = after_row(s, poly(0))
        s.holds(rest <= d - 1)
        s.note(rest=rest)

    def top_fits(s: Moment) -> None:
        count = s.notes.row.count
        divisor_bounds(s, count)
        s.use(lemmas.cancels, s["u1"] * B + s["u0"], s.notes.e + 1, base_to(count + 1))

    def before_advance(s: Cut) -> None:
        def steps() -> None:
            if hasattr(s.notes, "left"):
                top_is_left(s, poly(0))
                s.use(lemmas.times, s["u1"] * B + s["u0"] + 1, s.notes.e, base_to(s.notes.count))
            estimated(s)

        s.because(steps)
        settled(s)
        estimate(s)

    def advancing(s: Moment) -> None:
        """Step 8."""
        row, v = s.notes.row, s.v
        if not v.is_short:
            return
        if s.either(row.j > row.cut):
            s.show(row.count == v.dn - 3, row.cut == v.dn - 2)
        else:
            s.show(row.count == (row.j - 1 if s.either(row.j >= 1) else 0))
        dropped = minus_d(s)[: v.dn - 3 - row.count]
        s.use(lemmas.times, s.notes.q, B, s.read(dropped) * base_to(row.j))
        s.use(lemmas.times, s.read(dropped), base_to(dropped.length), base_to(row.j))
        s.note(excess=row.excess + s.notes.q * s.read(dropped) * s.weight(row.j))

    def done(s: Cut) -> None:
        v = s.v
        s.spoilt(dividend(s))
        if v.is_short:
            excess, rest = s.exists("excess", lambda: s.notes.excess, None, False), top_three(s)
            s.holds(excess >= 0, excess <= (v.qn - 1) * base_to(v.dn - 1) + base_to(v.dn - 2))
            estimate(s)
        else:
            excess, rest = poly(0), s.changed(dividend(s)[: v.dn - 3]) + base_to(v.dn - 3) * top_three(s)
            s.pin(up=dividend(s)[v.dn - 4].address + BIAS * is_x86)
            s.holds(rest <= whole(s) - 1, s["next"] >= 0)
        accounts(s, rest, poly(0), excess)
        s.note(rest=rest, d=whole(s), top=s["u1"] * B + s["u0"])

    def sees(s: Moment) -> None:
        s.note(seen=(s["u1"], s["u0"]))

    def shift(s: Moment) -> Shift:
        return Shift(dividend(s)[1:], s.v.u, two_to(zeros(s)))

    first = routine.places(":test r15, r15|cbnz x24")[0]
    cuts: dict[Place, Assertion] = {first: start, "medium_limb": before_row, "try_d": may_reach_d, "settled": settled}
    advances = routine.places(":sub rsi, 8|sub x20, x20, #8")
    cuts |= dict.fromkeys(advances, before_advance) | {"medium_done": done}
    opening = routine.near(routine.places("negated")[0], 2).address
    hints.regions.append(Region(opening, cuts, "medium_done"))
    add_loop(routine, hints, routine.places("vectors|four")[1], shift)
    ends = (lambda s: [s["up"] - BIAS, s["np"] - BIAS]) if is_x86 else lambda s: [s["up"], s["np"]]
    adds, takes_off = routine.places("limbs?")
    for place in (adds, takes_off):
        hints.regions.append(chain(place, "rcx" if is_x86 else "x4", ends, lambda s: 1 if s.pc == adds else -1))
    if is_x86:
        joined = routine.near(routine.places("medium_row_end")[0], 1).address
        hints.regions.append(unrolled_row(routine, "medium_row_end", ("high", "other"), carried))
    else:
        joined = routine.places("passed")[0]
        hints.regions += [stretch(":sub x0, x20", joined, carried), inline_row(1, routine.places("four")[2])]
    [undo] = routine.places("undo_d")
    hints.steps |= {first: first_estimate, joined: row_bounds, **dict.fromkeys(advances, advancing)}
    hints.steps |= {":mov rdx, rbp|ldp x6, x7, .sp": sees, routine.near(routine.places("settled")[0], 1).address: top_fits}
    hints.steps[routine.near(routine.branches_to(undo)[0], -1).address] = tried
    hints.steps[routine.branches_to(routine.places("settled")[0])[-1]] = undone


def finishing(routine: Routine, hints: Hints) -> None:
    def shift(s: Moment) -> Shift:
        return Shift(s.v.r[:-1], dividend(s)[: s.v.dn], two_to(64 - s.settled(zeros(s))))

    def is_shifted(s: Moment) -> None:
        if not s.either(zeros(s) >= 1):
            s.show(zeros(s) == 0)

    def unshifted(s: Cut) -> None:
        if not s.v.is_short:
            scale = two_to(64 - zeros(s))
            s.spoilt(dividend(s))
            s.spoilt(s.v.u)
            r = s.changed(s.v.r)
            lost = s.exists("lost", lambda: s.read(dividend(s)[0]) * scale % B, B - 1, False)
            s.holds(B * r + lost == s.notes.rest * scale)

    def finish(s: Moment) -> None:
        v, notes, scale = s.v, s.notes, two_to(zeros(s))
        q, d = s.read(v.q), s.old(v.d)
        if not v.is_short:
            return unshifts(s, s.read(v.r), notes.rest, s.old(v.u) - q * d, d, zeros(s))
        # Steps 9 and 10.
        g, weight, unit = s["rax" if s.is_x86 else "x0"], base_to(v.dn - 2), base_to(v.dn - 1)
        s.use(lemmas.times, notes.t, notes.top, weight)
        s.use(lemmas.times, notes.top, notes.t + 1, weight)
        s.use(lemmas.low_estimate_leaves, g, notes.t, notes.e, notes.rest * weight, notes.d, weight)
        s.use(lemmas.times, B**2 // 2, notes.e, weight)
        s.use(lemmas.times, scale, B, weight)
        s.use(lemmas.times, B * unit, 2 * notes.d, v.qn - 1)
        s.use(lemmas.equal_times, notes.d, d * scale, q * B + g)
        s.use(lemmas.equal_times, notes.d, d * scale, v.qn)
        s.use(lemmas.cancels_weakly, (q * B + g) * d, s.old(v.u) * weight, scale)
        s.use(lemmas.cancels_weakly, (s.old(v.u) + 1) * weight, (q * B + g + 2 * v.qn) * d, scale)

    opening = routine.near(routine.places("medium_done")[0], 1).address
    hints.regions.append(stretch(opening, "medium_leave", unshifted))
    add_loop(routine, hints, routine.places("unshift|four")[-1], shift)
    hints.steps |= {":mov x3, x28": is_shifted, "exit": finish}


def hints(routine: Routine) -> Hints:
    result = Hints(definitions(routine.architecture, "division/div_medium"))
    if routine.architecture == "aarch64":
        result.roles |= {"v1": "[sp]", "v0": "[sp, 8]"}
    for part in (normalising, dividing, finishing):
        part(routine, result)
    return result
