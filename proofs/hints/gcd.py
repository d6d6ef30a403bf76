"""The gcd of one or two limbs, and Euclid's algorithm on one: gcd/binary.S and gcd/euclid.S."""

from __future__ import annotations

from functools import partial

import laws
from prover.cuts import Assertion, Cut, Hints, Moment, Region, stretch
from prover.program import Place, Routine, definitions
from prover.state import quotient
from prover.terms import B, Poly, is_multiple, leading_zeros, odd_part, poly, trailing_zeros, two_to

from . import lemmas

CHOICES = ":cmov|csel|cneg|cset|sbb r10, r10"


def fork_on_carry(s: Moment) -> bool:
    """Before a conditional move, so that each path has plain values."""
    return s.either(s["CF" if s.is_x86 else "C"] >= 1)


def binary(routine: Routine, limbs: int) -> Hints:
    """The notes keep the two numbers, each with its half. They are odd, but for one limb of x86-64, where one may be 0."""
    is_x86, roles = routine.architecture == "x86_64", definitions(routine.architecture, "gcd/binary")
    head = routine.places("steps?")[0]

    def step(s: Cut, a: Poly, b: Poly) -> None:
        """If a step has led here, it has shifted the difference down to a."""
        (x, half_x), (y, half_y) = getattr(s.notes, "numbers", s.v.numbers)
        halves = [half_y, half_x] if a.key == y.key else [half_x, half_y]
        if hasattr(s.notes, "counted"):
            counted, (low, high) = s.notes.counted, s.notes.difference
            z, odd = trailing_zeros(counted), poly(0)
            scale = two_to(64 - z)
            if s.either(counted >= 1):
                s.show(counted == odd_part(counted) * two_to(z))
                odd = odd_part(counted) if s.knows((low <= counted) & (low >= counted)) else scale - odd_part(counted)
            s.use(lemmas.equal_times, low, odd * two_to(z), scale)
            s.among(low * scale // B - odd, 0, 0)
            s.use(lemmas.equal_times, a, odd + high * scale, two_to(z))
            s.use(laws.binary_step, x, y, a, b, z + 64 * s.notes.skips)
            halves = [s.quotient(odd + high * scale - 1, poly(1)) if odd.atoms else odd, half_y if s.either(x >= y) else half_x]
        else:
            s.use(laws.same_gcd, x, y, a, b)
        s.note(halves=halves)

    def invariant(width: int) -> Assertion:
        def assertion(s: Cut) -> None:
            a, b = (s[f"{name}0"] + (B * s[f"{name}1"] if width == 2 else 0) for name in "ab")
            s.because(lambda: step(s, a, b))
            halves = [s.exists("half", partial(lambda i: s.notes.halves[i], i), B**width // 2 - 1, False) for i in (0, 1)]
            for value, half in zip((a, b), halves, strict=True):
                s.holds((value == 2 * half + 1) | (value == 0) if is_x86 and width == 1 else value == 2 * half + 1)
            s.holds(a + b > 0, laws.odd_gcd(a, b) == s.v.gcd)
            if width == 1 and s.pc != head:
                s.holds(s["t1"] >= 0 if is_x86 else a <= s["d0"])
            s.note(numbers=[(a, halves[0]), (b, halves[1])])

        return assertion

    def counting(s: Moment) -> None:
        counted, skips = s[routine.instructions[s.pc].operands[1]], any(s.pc > at for at in routine.places("gcd_2_zero_limb"))
        if s.pc < head and not s.either(trailing_zeros(counted) >= 1):
            # No path goes on, since a difference of odd numbers is even.
            (a, half_a), (b, half_b) = s.notes.numbers
            s.show(trailing_zeros(counted) == 0)
            sign = -1 if is_x86 else 1
            s.among(
                s.quotient(counted - sign * (a - b), poly(1))
                + sign * (half_a - half_b)
                - s.quotient(odd_part(counted) - 1, poly(1)),
                0,
                0,
            )
        s.note(counted=counted, skips=int(skips))

    def shifting(s: Moment) -> None:
        s.note(difference=(s[routine.instructions[s.pc].operands[1]], s["d1"] if s.pc < head else poly(0)))

    def looks_up(s: Moment) -> None:
        places = [(x + 1) % B // 2 if is_x86 else x // 2 + 1 for x, _ in s.notes.numbers]
        for place, (x, half) in zip(places, s.notes.numbers, strict=True):
            s.among(place - (half + 1 if s.either(x >= 1) else 0), 0, 0)
        s.use(laws.gcd_by_table, *(x for x, _ in s.notes.numbers), *places)
        s.note(is_found=True)

    def finish(s: Moment) -> None:
        (x, half), (y, _) = s.notes.numbers
        if not hasattr(s.notes, "is_found"):
            s.use(laws.last_gcd, x, y, half)

    shifts = routine.places(r":shrx rdi|lsr x2, x\d, x6")
    [last] = routine.places(":movzx|ldrb")
    after = [routine.near(place, 1).address for place in shifts if head < place < last]
    hints = Hints(roles, [Region(head, dict.fromkeys([head, *after], invariant(1)))])
    if limbs == 2:
        ends = [routine.near(place, 1).address for place in routine.places(":or rdi, rbx|orr x2, x2")]
        cuts: dict[Place, Assertion] = dict.fromkeys(["gcd_2_steps?", *ends], invariant(2))
        hints.regions.append(Region("gcd_2_steps?", cuts))
    hints.steps = {CHOICES: fork_on_carry, ":tzcnt|rbit": counting, last: looks_up, "exit": finish}
    hints.steps |= dict.fromkeys(shifts, shifting)
    return hints


def euclid(routine: Routine, method: str) -> Hints:
    """The notes keep the state in the order of the arguments, and which x is the larger, a."""
    roles = definitions(routine.architecture, "gcd/euclid")
    roles |= {} if routine.architecture == "x86_64" else {"a": roles["ra"], "b": roles["rb"]}

    def ordered(s: Moment, larger: int) -> list[Poly]:
        return [s[role] for role in ("bavu" if larger else "abuv")]

    def subtract(s: Moment, state: list[Poly], side: int, times: Poly) -> list[Poly]:
        s.use(laws.subtractions, *state, s.v.floor, *((0, times) if side else (times, 0)))
        state = list(state)
        state[side], state[2 + side] = state[side] - times * state[1 - side], state[2 + side] + times * state[3 - side]
        return state

    def advance(s: Moment, is_last: bool) -> int:
        """Follows the code from the last cut. Returns which x is now a."""
        state, larger = getattr(s.notes, "state", (s.v.state, None))
        if larger is not None and method == "division":
            a, b = state[larger], state[1 - larger]
            q = quotient(a, b)
            s.use(lemmas.cancels, 0, q, b)
            s.use(lemmas.times, 1, q, b)
            is_over, is_whole = s.either(a - q * b > b // 2), s.either(a - q * b >= s.v.floor)
            state = subtract(s, state, larger, q if is_whole else q - 1)
            state = subtract(s, state, 1 - larger, poly(1)) if is_over and not is_last else state
        elif larger is not None and hasattr(s.notes, "times"):
            state = subtract(s, state, larger, s.notes.times)
        larger = int(not s.knows(is_multiple(s["swaps"], 1)))
        s.use(laws.same_euclid, *state, s.v.floor, *ordered(s, larger))
        return larger

    def invariant(s: Cut, is_last: bool = False) -> None:
        larger = int(s.case(lambda: advance(s, is_last) == 1))
        half = s.exists("half", lambda: s.quotient(s["swaps"] - larger, poly(1)), B // 2 - 1, False)
        s.pin(swaps=2 * half + larger)
        state = ordered(s, larger)
        s.holds(laws.euclid(*state, s.v.floor) == s.v.result)
        if is_last:
            s.holds(s["a"] - s["b"] < s.v.floor, s["b"] - s["a"] < s.v.floor)
            s.use(laws.last_euclid, *state, s.v.floor)
            s.among(s["swaps"] // 2 - half, 0, 0)
        else:
            s.holds(s["a"] >= s["b"], s["b"] >= s.v.floor)
        s.note(state=(state, larger))

    def roughly(s: Cut) -> None:
        """b has been given as many bits as a - floor."""
        b, rest = s.before["b"], s.before["rdx"]

        def steps() -> None:
            more = leading_zeros(b) - leading_zeros(rest)
            s.use(lemmas.as_long, b, rest, two_to(leading_zeros(b)), two_to(leading_zeros(rest)), two_to(more))
            if s.either(more < 0):
                s.use(lemmas.times, 1, s.power(-more - 1), two_to(more))

        s.because(steps)
        count = s.exists("count", lambda: leading_zeros(b) - leading_zeros(rest), 63, False)
        s.pin(rbx=count)
        s.holds(b * two_to(count) < B, b * two_to(count) <= 2 * rest)

    def exactly(s: Cut) -> None:
        count = s.exists("count", lambda: s.before["rbx"] - int(s.notes.borrows), 63, False)
        s.pin(rbx=count)
        s.holds(s.before["b"] * two_to(count) <= s.before["rdx"])
        s.note(times=two_to(count))

    head, last = "euclid_divide|euclid_test", ":shr r10|tst"
    hints = Hints(roles, [Region(head, {head: invariant, last: lambda s: invariant(s, is_last=True)}, last)])
    hints.steps = {CHOICES: fork_on_carry}
    if method == "shifts":
        first, second, _ = routine.places(":shlx")
        hints.regions += [stretch(":bsr rbx", first, roughly), stretch(first, second, exactly)]
        hints.steps[":shlx r11, rsi"] = lambda s: s.among(s["b"] * two_to(s["rbx"]) // B, 0, 0)
        hints.steps[":sbb rbx"] = lambda s: s.note(borrows=fork_on_carry(s))
    return hints
