"""Hensel's division: hensel/scalar.S. The notes keep the limbs of d >> z as `odd`, and the inverse of the lowest."""

from __future__ import annotations

from prover.cuts import Cut, Hints, Moment, Region, stretch
from prover.facts import spelt_out
from prover.program import Routine
from prover.terms import B, Poly, base_to, number, odd_part, poly, trailing_zeros, two_to

from . import lemmas

WINDOW = {"x86_64": "r8 r9 r10 r11 rbx r12 r13 r14".split(), "aarch64": "x8 x10 x12 x14 x16 x19 x21 x23".split()}
DIVISOR = "x9 x11 x13 x15 x17 x20 x22 x24".split()  # on aarch64


def inverting(routine: Routine) -> list[Region]:
    """The macro `find_inverse`. Before each step, x odd = 1 - e modulo B, and e has twice the low zeros that it had."""
    x, e = ("r8", "r9") if routine.architecture == "x86_64" else ("x2", "x7")

    def seed(s: Cut, odd: Poly) -> None:
        """3 odd xor 2 is 3 odd - 2 or 3 odd + 2, by the second bit of `odd`."""
        fours, triple = odd // 4, 3 * odd % B
        s.among(s.notes.half - 2 * fours, 0, 1)
        bit = int(s.either(odd - 4 * fours >= 2))
        above = 3 * fours - 3 * odd // B * (B // 4)
        s.show(odd == 4 * fours + 2 * bit + 1)
        s.among(triple // 2 - 2 * above, 1 + 3 * bit, 1 + 3 * bit)
        s.among(triple // 4 - above, 2 * bit, 2 * bit)
        s.use(lemmas.equal_products, odd, 4 * fours + 2 * bit + 1, s[x], 4 * above + 1 + 10 * bit)

    def region(step: int, opens: int, ends: int) -> Region:
        def steps(s: Cut, odd: Poly) -> None:
            old_x, old_e = s.before[x], s.before[e]
            s.use(lemmas.inverse_step, old_x, odd, old_e, s.notes.k, s[x], spelt_out(s[x] - old_x * (1 + old_e)))

        def assertion(s: Cut) -> None:
            odd, bits = s.notes.odd[0], 4 << step
            s.because(lambda: steps(s, odd) if step else seed(s, odd))
            error = (
                s.exists("e", lambda: s.quotient(s[e], poly(bits)), (B >> bits) - 1, False) * 2**bits if bits < 64 else poly(0)
            )
            s.pin(**{e: error} if bits < 64 else {})
            k = s.exists("k", lambda: s.quotient(s[x] * odd + error - 1, poly(64)), B, False)
            s.holds(s[x] * odd + error == 1 + B * k)
            s.note(k=k, inverse=s[x])

        return stretch(opens, ends, assertion)

    places = routine.places(r":lea r8, \[rax \+ rax|add x2, x9, x9|lea rax, \[r9 \+ 1|madd x2")
    places.append(routine.near(places[-1], 1 + (x == "r8")).address)
    return [region(step, *places[step : step + 2]) for step in range(5)]


def rows(routine: Routine, is_triangle: bool) -> list[Region]:
    """Each limb of the quotient makes its column end in the dividend's limb. In a triangle of x86-64, that is B - 1."""
    is_x86 = routine.architecture == "x86_64"
    limb = "rdx" if is_x86 else "x4"

    def found(s: Cut) -> None:
        q, odd, is_complement = s[limb], s.notes.odd[0], is_x86 and is_triangle
        work = s.before["rdx" if is_complement else WINDOW[routine.architecture][0]]
        wanted = poly(B - 1) if is_complement else s.before[limb]

        def steps() -> None:
            lack = s.products[-1][0]
            above = lack * s.notes.inverse // B
            s.use(lemmas.by_inverse, q, lack, s.notes.inverse, odd, s.notes.k, above)
            s.among(q * odd // B - lack * s.notes.k + above * odd, 0, 0)
            if not is_complement:
                s.among((work + q * odd % B) // B + (wanted - work) // B, 0, 0)

        s.because(steps)
        column = work + q * odd % B if is_complement else (work + q * odd % B) % B
        s.holds(column == wanted)
        s.note(limb=q, gaps=[*getattr(s.notes, "gaps", []), column - wanted])

    products = routine.places(r":imul rdx, qword|mul x4, x4, x2")
    return [stretch(routine.near(place, -1).address, routine.near(place, 1).address, found) for place in products]


def common(routine: Routine, is_triangle: bool) -> tuple[Hints, int]:
    """With the place where d has been shifted."""
    inverse = inverting(routine)
    assert isinstance(inverse[0].opens, int)
    ready = routine.near(inverse[0].opens, -(routine.architecture == "x86_64")).address
    return Hints(regions=inverse + rows(routine, is_triangle)), ready


def triangle(routine: Routine, _: int) -> Hints:
    hints, ready = common(routine, is_triangle=True)
    hints.steps[ready] = lambda s: s.note(odd=[s["[rsp + 8]" if s.is_x86 else DIVISOR[0]]], half=s.v.half)
    hints.steps["exit"] = lambda s: s.among(number(s.notes.gaps), 0, 0)
    return hints


def window(routine: Routine, kind: str, width: int) -> Hints:
    (hints, ready), registers = common(routine, is_triangle=False), WINDOW[routine.architecture][:width]
    pointer, count = ("rdi", "rsi") if routine.architecture == "x86_64" else ("x0", "x1")

    def is_even(s: Moment) -> None:
        lowest, z = s.old(s.v.d[0]), trailing_zeros(s.old(s.v.d[0]))
        if not s.either(z >= 1):
            s.show(z == 0)
        s.use(lemmas.equal_times, lowest, odd_part(lowest) * two_to(z), two_to(64 - z))
        s.among(lowest * two_to(64 - s.settled(z)) // B - odd_part(lowest), 0, 0)

    def shifted(s: Cut) -> None:
        odd = [s[f"[rsp + {8 + 8 * j}]" if s.is_x86 else DIVISOR[j]] for j in range(width)]
        s.pin(**{} if s.is_x86 else dict.fromkeys(registers, 0))
        half = s.exists("half", lambda: s.quotient(odd[0] - 1, poly(1)), B // 2 - 1, False)
        s.holds(number(odd) == s.v.odd, odd[0] == 2 * half + 1)
        s.note(odd=odd, half=half)

    def bound(s: Moment) -> None:
        if hasattr(s.notes, "limb"):
            s.either(s.notes.done + 1 >= s.v.rows)
            s.use(lemmas.times, s.notes.limb, B - 1, base_to(s.notes.done))

    def multiple(s: Moment) -> Poly:
        return s.notes.q + s.notes.limb * s.weight(s.notes.done) if hasattr(s.notes, "limb") else poly(0)

    def accounts(s: Cut, done: Poly) -> None:
        """The invariant of kernels/src/hensel/scalar.rs."""
        n = s.v.n
        s.pin(**{pointer: n[done].address})
        if kind == "mismatch":
            q = s.exists("q", lambda: multiple(s), None, False)
            s.because(lambda: bound(s))
            s.holds(q >= 0, q <= base_to(done) - 1)
        else:
            q = s.changed(n[:done])
        s.holds(q * number(s.notes.odd) == s.old(n[:done]) + base_to(done) * number(s[name] for name in registers))
        s.note(q=q, done=done, window=[s[name] for name in registers])

    def invariant(s: Cut) -> None:
        done = s.exists("done", lambda: s.at(s[pointer]).start)
        s.holds(done < s.v.rows)
        s.pin(**{count: s.v.rows - done})
        accounts(s, done)

    def finish(s: Moment) -> None:
        s.use(lemmas.equal_times, number(s.notes.odd), s.v.odd, s.notes.q)
        if kind == "mismatch":
            rest = [s.old(s.v.n[s.v.rows + j]) for j in range(width - 2)] + [poly(0)] * 2
            s.show(*((x == y) | (x != y) for x, y in zip(s.notes.window, rest, strict=True)))
            result, gap = s["rax" if s.is_x86 else "x0"], number(s.notes.window) - number(rest)
            s.show((result == 0) & (gap == 0) | (result != 0) & (gap != 0))
            s.use(lemmas.zero_times, gap, base_to(s.v.rows), s.notes.q * s.v.odd - s.old(s.v.n))

    [head] = routine.places("window_row")
    end = routine.near(routine.branches_to(head)[0], 1).address
    hints.regions.append(Region(head, {head: invariant, end: lambda s: accounts(s, s.v.rows)}, end))
    hints.regions.insert(0, stretch(":bsf|rbit", ready, shifted))
    hints.steps, hints.witness = {":xor edx, edx|eor x6, x3": is_even, "exit": finish}, lambda s: s.notes.q
    return hints
