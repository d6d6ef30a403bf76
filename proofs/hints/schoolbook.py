"""Schoolbook division: schoolbook.S, whose steps 1 to 5 this follows.

Before the row of quotient limb j, X is the top of the remainder and D the divisor of that row. Their `count` low limbs
are x and y, and B^count is `weight`. Above those lie E, and the three limbs `top` of X.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from contracts import is_estimate
from prover.cuts import Cut, Hints, Moment, Region, loop, stretch
from prover.memory import View
from prover.program import Place, Routine, definitions
from prover.terms import B, Poly, base_to, poly

from . import estimates, lemmas

STEP_BYTES, BIAS = 32, 128


def unrolled_row(routine: Routine, end: str, carries: tuple[str, str], done: Callable[[Cut], None]) -> Region:
    """The row of unrolled_row.S, from its computed jump. `done` is asserted once its carries are joined."""
    [jump], [last] = routine.places(":notrack"), routine.places(end)

    def invariant(s: Cut) -> None:
        before, left = s.before, (last - s.pc) // STEP_BYTES
        count = s.notes.count
        s.holds(count >= left)
        total, factor = (s.at(before[role] - BIAS).around(-count, -left) for role in ("up", "np"))
        carry = s[carries[left % 2]] + s["CF"] + s["OF"]
        added = before.read(total) + before.read(factor) * before["rdx"] + before[carries[0]]
        s.holds(s.changed(total) + base_to(total.length) * carry == added, carry < B)

    first, joined = routine.near(jump, 1).address, routine.near(last, 1).address
    return Region(jump, {**dict.fromkeys(range(first, last + 1, 4 * STEP_BYTES), invariant), joined: done}, joined)


def inline_row(sign: int, place: Place = "four") -> Region:
    """The loop of `inline_row` in aarch64's rows.S. Its roles are the registers of that file."""

    def invariant(s: Cut) -> None:
        before, done = s.before, 4 * s.passes
        left = s.settled(before["x4"]) - s.passes
        s.holds(left >= 1)
        s.pin(x4=left, x0=before["x0"] + 8 * done, x1=before["x1"] + 8 * done)
        total, factor = (s.at(before[name])[:done] for name in ("x0", "x1"))
        added = before.read(factor) * before["x2"] + before["x3"] - base_to(done) * s["x3"]
        s.holds(s.changed(total) == before.read(total) + sign * added)

    return loop(place, invariant)


def chain(place: Place, index: str, ends: Callable[[Moment], list[Poly]], sign: Callable[[Moment], int]) -> Region:
    """A loop that adds one number to another, or takes it off, while an index rises to 0 at their `ends`."""

    def invariant(s: Cut) -> None:
        before, done = s.before, s.passes
        s.holds(done < s.notes.count)
        s.pin(**{index: before[index] + done})
        total, other = (s.at(end).around(-s.notes.count, done - s.notes.count) for end in ends(before))

        def carry(at: Moment) -> Poly:
            return at["CF"] if s.is_x86 else at["C"] if sign(s) > 0 else 1 - at["C"]

        added = before.read(other) + carry(before) - base_to(done) * carry(s)
        s.holds(s.changed(total) == before.read(total) + sign(s) * added)

    return loop(place, invariant)


@dataclass
class Step:
    j: Poly
    count: Poly
    rest: View  # the limbs of the remainder in memory
    divisor: View
    is_shortened: bool


def hints(routine: Routine) -> Hints:
    is_x86 = routine.architecture == "x86_64"

    def complement(s: Moment) -> View:
        return s.at(s["np"] - BIAS).around(2 - s.v.dn, 2)

    def complementing(s: Cut) -> None:
        done = 2 * s.passes
        s.holds(done + 2 <= s.v.dn)
        s.pin(r8=done - s.v.dn)
        s.holds(s.changed(complement(s.before)[:done]) + s.old(s.v.d[:done]) == base_to(done) - 1)

    def complemented(s: Cut) -> None:
        s.holds(s.changed(complement(s.before)) + s.old(s.v.d) == base_to(s.v.dn) - 1)

    def complement_of_top(s: Moment, limbs: Poly) -> None:
        """The top limbs of the complement are the complement of the top limbs."""
        split, both = s.v.dn - limbs, ((s.read, complement(s)), (s.old, s.v.d))
        lows, highs = sum(read(view[:split]) for read, view in both), sum(read(view[split:]) for read, view in both)
        s.use(lemmas.complements, base_to(split), lows, highs - s.weight(limbs) + 1)
        s.among(highs - s.weight(limbs) + 1, 0, 0)

    def leaves_out(s: Moment, left_out: Poly) -> None:
        """A shortened row has added its multiple of the limbs that it drops."""
        if hasattr(s.notes, "row"):
            step = s.notes.step
            q, dropped = s.read(s.v.q[step.j]), s.v.d[: s.v.dn - 2 - step.count]
            s.show(left_out == s.notes.left_out + q * s.old(dropped) * base_to(step.j))
            s.use(lemmas.times, q, B, s.old(dropped) * base_to(step.j))
            s.use(lemmas.times, s.old(dropped), base_to(dropped.length), base_to(step.j))

    def finish(s: Moment) -> None:
        v, left = s.v, s.settled(s["rax" if is_x86 else "x0"])
        if v.is_short:
            taken = s.old(v.u) - s.read(v.u[: left + 2])
            leaves_out(s, s.read(v.q[left:]) * base_to(left) * s.old(v.d) - taken * base_to(v.cut))

    def remainder(s: Cut, j: Poly, is_shortened: bool) -> Step:
        """What holds between rows, with j the next."""
        v = s.v
        count = j if is_shortened else v.dn - 2
        rest = v.u[: j + 1 if is_shortened else j - v.cut + count + 1]
        s.holds(j < v.qn, j < v.cut if is_shortened else j >= v.cut)
        s.spoilt(v.u)
        taken = s.old(v.u) - s.changed(rest) - base_to(rest.length) * (s["u1"] * B + s["u0"])
        left_out = s.changed(v.q[j + 1 :]) * base_to(j + 1) * s.old(v.d) - taken * base_to(v.cut)
        s.because(lambda: leaves_out(s, left_out))
        s.holds(*([left_out >= 0, left_out <= (v.cut - 1 - j) * base_to(v.cut + 1)] if is_shortened else [left_out == 0]))
        s.note(left_out=left_out)
        return Step(j, count, rest, v.d[v.dn - 2 - count :], is_shortened)

    def position(s: Cut) -> Step:
        v, j = s.v, s.exists("j", lambda: s.at(s["qp"]).start)
        step = remainder(s, j, v.is_short and s.case(lambda: s.either(j < v.cut)))
        s.pin(qp=v.q[j].address, up=step.rest[-1].address + BIAS * is_x86)
        if is_x86:
            s.pin(entry=s.code(routine.places("row_end")[0]) - STEP_BYTES * step.count)
        else:
            s.pin(count=step.count)
        return step

    def top_two(s: Moment) -> tuple[Poly, Poly]:
        return s["u1"] * B + s["u0"], s.old(s.v.d[-2:])

    def is_below(s: Cut, step: Step) -> None:
        """X < B D, for the next row."""
        (top, e), x = top_two(s), s.read(step.rest[step.rest.length - step.count - 1 :])
        if step.is_shortened:
            s.holds(top < e)
        else:
            s.because(lambda: s.use(lemmas.times, top, e - 1, base_to(step.count), given=top < e))
            s.holds(top * base_to(step.count + 1) + x <= B * s.old(step.divisor) - 1)

    def before_estimate(s: Cut) -> None:
        is_below(s, position(s))
        top, e = top_two(s)
        s.because(lambda: top_fits(s))
        s.holds(top <= e)

    def top_fits(s: Cut) -> None:
        if not hasattr(s.notes, "row") and not s.v.is_short:
            top, e = top_two(s)
            s.use(lemmas.cancels, top, e + 1, base_to(s.v.dn - 2))

    def before_row(s: Cut) -> None:
        step, (top, e) = position(s), top_two(s)
        is_below(s, step)
        s.holds(top <= e, is_estimate(s["next"], top, e, slack=4))
        s.note(step=step, count=step.count, start=(top, s["next"]))

    def start_row(s: Moment) -> None:
        step, (top, q) = s.notes.step, s.notes.start
        s.either(step.count >= 1)
        if is_x86:
            for limbs in (poly(1), poly(2), poly(3), step.count + 2):
                complement_of_top(s, limbs)
            for i in (-1, -2, -3):
                s.use(lemmas.equal_times, s.read(complement(s)[i]), B - 1 - s.old(s.v.d[i]), q)
        end = step.rest.length - 1
        x, y = s.read(step.rest[end - step.count : end]), s.old(step.divisor[: step.count])
        s.note(x=x, y=y, low=step.rest[end - step.count : end], top=top * B + s.read(step.rest[-1]), q=q)

    def after_row(s: Cut) -> None:
        """The low limbs have lost q y, and borrowed."""
        notes = s.notes
        borrow = notes.q - s["high"] - s["CF"] if is_x86 else s["borrow"]
        rest, weight = s.changed(notes.low), base_to(notes.count)
        s.holds(notes.x - notes.q * notes.y == rest - borrow * weight, s["high"] + s["CF"] < B if is_x86 else borrow < B)
        s.note(row=(weight, notes.x, notes.y, notes.q, borrow, rest))

    def row_bounds(s: Moment) -> None:
        weight, x, y, q, borrow, rest = s.notes.row
        e, step = s.old(s.v.d[-2:]), s.notes.step
        left = s.notes.top - q * e - borrow
        if s.either(step.count >= 1):
            s.use(lemmas.row_borrows, *s.notes.row, s.old(s.v.d[-3]))
        s.use(lemmas.equal_times, q, 0, e, given=q <= 0)
        s.use(lemmas.row_borrows_a_limb, *s.notes.row)
        if step.is_shortened:
            s.use(lemmas.times, s.notes.top, e * B - 1, weight)
        s.use(lemmas.row_leaves, *s.notes.row, s.notes.top, e, left)
        s.note(left=left, e=e)

    def settles(s: Moment) -> None:
        """Once the top limbs have their borrow, they are `left`, wrapped if that is negative."""
        left, top = s.notes.left, s["u1"] * B + s["u0"]
        s.among(s.quotient(top - left, poly(128)), 0, 1)
        wrapped = left + (B**2 if s.either(left < 0) else 0)
        s.use(lemmas.equal_times, top, wrapped, s.notes.row[0])
        s.use(lemmas.times, left, -1, s.notes.row[0], given=left < 0)

    def added_back(s: Moment) -> None:
        top, total = s["u1"] * B + s["u0"], s.notes.left + s.notes.e
        if s.either(s.notes.left < 0):
            carry, (weight, _, y, _, _, rest) = int(s.either(top > total)), s.notes.row
            s.use(lemmas.equal_times, top, total + carry, weight)
            s.show(s.read(s.notes.low) + carry * weight == rest + y)

    roles = definitions(routine.architecture, "division/schoolbook")
    main = ":cmp qword ptr \\[rsp \\+ 0x4|cbnz x6"
    regions = [Region(main, {"exact_estimate": before_estimate, "quotient_limb": before_row}), estimates.divappr2(routine)]
    if is_x86:
        joined = routine.near(routine.places("row_end")[0], 1).address
        regions += [stretch(":pcmpeqd", main, complemented), loop("complement", complementing)]
        regions.append(unrolled_row(routine, "row_end", ("high", "s1"), after_row))
        regions.append(chain("add_back", "rcx", lambda s: [s["up"] - BIAS, s["np"] - BIAS], lambda _: -1))
    else:
        joined = routine.places("passed")[0]
        regions += [stretch(":sub x0, x20", joined, after_row), inline_row(-1)]
        regions.append(chain("limb", "x4", lambda s: [s["up"], s["dp"]], lambda _: 1))
    result = Hints(roles, regions, {"quotient_limb": start_row, joined: row_bounds, routine.near(joined, 3).address: settles})
    result.steps |= {"not_negative": added_back, "exit": finish}
    return result
