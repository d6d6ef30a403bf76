"""A machine's state on one path, and the operations that both architectures share."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from types import SimpleNamespace

from .facts import Fork, Rejected, spelt_out
from .memory import Buffer, Knowledge, Memory, Span, View
from .terms import ATOMS, B, Condition, Poly, Value, defined, fresh, is_whole, poly, two_to

Lazy = Callable[[], Poly]


@dataclass(frozen=True)
class Jump:
    target: Poly | int  # an address, or a place in the routine
    is_return: bool = False


@dataclass(frozen=True)
class Table:
    """Constant bytes in the object file."""

    name: str
    data: bytes

    @property
    def base(self) -> Poly:
        return defined(("table", self.name), lambda: fresh(self.name, 1 << 62, 1 << 12, is_index=True))

    def entry(self, offset: Poly, size: int) -> Poly:
        """At an offset that the caller has shown to be within it."""
        if offset.constant is not None:
            return poly(int.from_bytes(self.data[offset.constant : offset.constant + size], "little"))
        return defined(("entry", self.name, offset.key, size), lambda: fresh(self.name, (1 << 8 * size) - 1))


class State:
    """`values` has each register, each lane of a vector as `v3.1`, and each flag. What it lacks is undefined."""

    def __init__(self, facts: Knowledge, memory: Memory, stack: Buffer, tables: list[Table]) -> None:
        self.values: dict[str, Poly | Lazy] = {}
        self.facts, self.memory, self.stack, self.tables = facts, memory, stack, tables
        self.pc, self.code = 0, fresh("code", 1 << 62, 1 << 12, is_index=True)
        self.decided: frozenset[object] = frozenset()  # the cases that forks have taken
        self.notes = SimpleNamespace()
        self.written: tuple[View, ...] = ()
        self.products: tuple[tuple[Poly, Poly], ...] = ()  # for hints, which find values by them
        self.has_dirty_vectors = False

    def fork(self) -> State:
        other = copy(self)
        other.values, other.facts, other.memory = dict(self.values), copy(self.facts), Memory(self.memory.spans)
        return other

    def get(self, name: str) -> Poly:
        value = self.values.get(name)
        if value is None:
            raise Rejected(f"reads {name}, which is undefined")
        return value if isinstance(value, Poly) else value()

    def set_flags(self, **flags: Lazy | Poly | None) -> None:
        """Most flags are never read, so they are found only on demand."""
        for name, flag in flags.items():
            if flag is None:
                self.values.pop(name, None)
            else:
                self.values[name] = flag if isinstance(flag, Poly) else cache(flag)

    def flag(self, name: str) -> Poly:
        """One that lengths alone have set is usually fixed."""
        value = self.get(name)
        return self.facts.settled(value, value.is_index)

    def holds(self, condition: Condition) -> bool:
        """Forks, unless the path has done so on this comparison already."""
        for case, answer in ((condition, True), (~condition, False)):
            if case.key in self.decided or case.mapped(self.facts.normal).plainly():
                return answer
        raise Fork(condition, ~condition)

    def decide(self, bit: Poly) -> bool:
        assert bit.whole and bit.within(0, 1)
        for value in (0, 1):
            if (bit == value).key in self.decided or self.facts.normal(bit).constant == value:
                return value == 1
        raise Fork(bit == 0, bit == 1)

    def select(self, bit: Poly, yes: Poly, no: Poly) -> Poly:
        """A choice by lengths splits the path, so that indices stay linear."""
        if bit.is_index:
            return yes if self.decide(bit) else no
        assert yes.within(0, B - 1) and no.within(0, B - 1)
        return Poly((no + bit * (yes - no)).terms, 0, B - 1) % B if bit.atoms else yes if bit.constant else no

    def locate(self, address: Poly) -> View:
        """The limb at an address. Nothing is checked yet but its alignment."""
        address = self.facts.normal(address if address.is_index else spelt_out(address))
        exact = Poly({m: (c + B // 2) % B - B // 2 for m, c in address.terms.items() if c % B or not is_whole(m)})
        for buffer in self.memory.spans:
            offset = exact - buffer.base
            if buffer.base.atoms <= exact.atoms and not buffer.base.atoms & offset.atoms:
                offset = self.facts.settled(offset)
                if offset.is_index and all(c % 8 == 0 for c in offset.terms.values()):
                    index = Poly({m: c // 8 for m, c in offset.terms.items()})
                    return View(buffer, index, index + 1)
        raise Rejected(f"the address {exact} is no limb of a buffer")

    def _accessible(self, address: Poly) -> View:
        view = self.locate(address)
        if view.buffer is self.stack and not self.facts.knows(view.start >= self.locate(self.get("sp")).start):
            raise Rejected("reaches below the stack pointer")
        return view

    def load(self, address: Poly, size: int = 8) -> Poly:
        for table in self.tables:
            offset = spelt_out(address - table.base)
            if table.base.atoms & spelt_out(address).atoms:
                offset = Poly({m: c for m, c in offset.terms.items() if c % B})
                self.facts.prove((offset >= 0) & (offset <= len(table.data) - size), f"that it stays in {table.name}")
                return table.entry(offset, size)
        if size != 8:
            raise Rejected("reads part of a limb")
        return self.memory.read(self.facts, self._accessible(address))

    def store(self, address: Poly, value: Poly) -> None:
        view = self._accessible(address)
        if not view.buffer.is_writable:
            raise Rejected(f"writes to {view.buffer.name}")
        assert value.within(0, B - 1)
        self.memory.write(self.facts, view, [Span(view.start, view.end, Poly(value.terms, *value.bounds))])
        self.written += (view,)
        if spoilt := view.buffer.spoils:
            self.memory.spans[spoilt.buffer] = [Span(spoilt.start, spoilt.end, None)]
            self.written += (spoilt,)

    def multiply(self, x: Poly, y: Poly) -> Poly:
        self.products += ((x, y),)
        return self.facts.normal(x) * self.facts.normal(y)

    def count(self, value: Poly, most: int) -> Poly:
        """The count of a shift as a linear form. It must be shown to be from 0 to `most`."""
        count = self.facts.settled(spelt_out(value))
        for place in count.atoms:
            if (ATOMS[place].high or B) > 64:
                raise Rejected("the count of a shift is too intricate")
            if ATOMS[place].floor_of is not None and ATOMS[place].high == 1:
                self.decide(Poly({(place,): 1}))
        self.facts.prove((count >= 0) & (count <= most), "that a shift is in range")
        return count

    def masked_count(self, value: Poly) -> Poly:
        spelt = spelt_out(value)
        return self.count(Poly({m: (c + 32) % 64 - 32 if m else c % 64 for m, c in spelt.terms.items() if c % 64}) % 64, 63)

    def scaled(self, x: Poly, count: Poly) -> Poly:
        """x 2^count, for a count from 0 to 64."""
        product = self.facts.normal(x) * two_to(count)
        if not all(is_whole(m) and c.denominator == 1 for m, c in product.terms.items()):
            raise Rejected("the count of a shift is too intricate")
        return Poly(product.terms, *product.bounds)

    def shift_up(self, x: Poly, count: Poly) -> Poly:
        inner, twos = low_part(x, B), 0
        if len(inner.terms) == 1 and inner.atoms:
            twos = int(*inner.terms.values()).bit_length() - 1
        if twos > 0 and (inner * Fraction(1, 1 << twos)).atom is not None and count.within(0, 64 - twos):
            return self.scaled(Poly((inner * Fraction(1, 1 << twos)).terms), count + twos) % B
        return self.scaled(x, count) % B

    def shift_down(self, x: Poly, count: Poly) -> Poly:
        if count.constant is not None:
            return (self.facts.settled(x) if x.is_index else x) // (1 << count.constant)
        if x.atom is not None and x.atom.floor_of is not None and x.atom.floor_of[1] == 2 and count.within(0, 63):
            x, count = x.atom.floor_of[0], count + 1
        return self.scaled(x, 64 - count) // B

    def funnel(self, high: Poly, low: Poly, count: Poly) -> Poly:
        """The high limb of <high, low> 2^count, for a count from 0 to 64."""
        upper = self.scaled(high, count)
        return Poly((upper - upper // B * B + self.scaled(low, count) // B).terms, 0, B - 1) % B

    def bitwise(self, operation: str, x: Poly, y: Poly) -> Poly:
        """And, or and xor, wherever x and y is known: x + y = (x and y) + (x or y) = 2 (x and y) + (x xor y)."""
        both = self._common_bits(x, y)
        if both is None:
            both = self._common_bits(y, x)
        if both is None:
            both = defined(("and", frozenset((x.key, y.key))), lambda: _some_common_bits(x, y))
        if operation == "and":
            return both % B
        result = x + y - both * (1 if operation == "or" else 2)
        return Poly(result.terms, 0, B - 1) % B

    def _common_bits(self, x: Poly, y: Poly) -> Poly | None:
        if x.key == y.key:
            return x
        if y.constant is not None:
            edges = [i for i in range(65) if (y.constant ^ y.constant << 1) >> i & 1]
            runs, x = zip(edges[::2], edges[1::2], strict=True), self.facts.settled(x, x.is_index)
            return sum((x // (1 << first) % (1 << end - first) * (1 << first) for first, end in runs), poly(0))
        # x may be a multiple of a power of two that is above y.
        meaning = self.facts.normal(x.atom.equals if x.atom is not None and x.atom.equals is not None else x)
        twos = min((c.numerator & -c.numerator for c in meaning.terms.values()), default=B).bit_length() - 1
        exponents = [
            exponent + (c.numerator & -c.numerator).bit_length() - 1
            for m, c in meaning.terms.items()
            for place in m
            if (exponent := ATOMS[place].exponent) is not None
        ]
        for exponent in exponents or [poly(twos)]:
            quotient = meaning * two_to(-exponent)
            if all(is_whole(m) and c.denominator == 1 for m, c in quotient.terms.items()):
                if self.facts.knows(y < two_to(exponent), deepest=1):
                    return poly(0)
        return None

    def divide(self, x: Poly, y: Poly) -> tuple[Poly, Poly]:
        """The quotient and the remainder."""
        self.facts.prove(y > 0, "that the divisor is not zero")
        return quotient(x, y), Poly((x - quotient(x, y) * y).terms, 0, B - 1) % B


def low_part(x: Poly, modulus: int) -> Poly:
    """Something that equals x modulo that, and is a single term if spelling x out one level shows one."""
    spelt = x.atom.equals if x.atom is not None and x.atom.equals is not None else x
    terms = {monomial: c for monomial, c in spelt.terms.items() if c % modulus or not is_whole(monomial)}
    return Poly(terms) if len(terms) == 1 and Poly(terms).whole else x


def quotient(x: Poly, y: Poly, most: int = B - 1) -> Poly:
    """x/y rounded down, if that is from 0 to `most`."""
    if x.constant is not None and y.constant is not None:
        return poly(min(max(x.constant // max(y.constant, 1), 0), most))

    def make() -> Poly:
        q, atom = fresh("quotient", most), ATOMS[-1]
        atom.facts = [(x < 0) | (x >= (most + 1) * y) | (q * y <= x) & (x <= q * y + y - 1)]
        return q

    return defined(("quotient", x.key, y.key, most), make)


def _some_common_bits(x: Poly, y: Poly) -> Poly:
    both = fresh("and")
    ATOMS[-1].facts = [both <= x, both <= y, x + y - both < B, (x != y) | (both == x)]
    return both


def signed(x: Poly, bits: int = 64) -> Poly:
    value = x - x // (1 << bits - 1) * (1 << bits)
    return Poly(value.terms, -(1 << bits - 1), (1 << bits - 1) - 1)


def overflows(total: Value, bits: int = 64) -> Poly:
    """Whether a sum of signed values does not fit."""
    half = 1 << bits - 1
    return Poly(((poly(total) + 3 * half) // (4 * half) + 1 - (poly(total) + 5 * half) // (4 * half)).terms, 0, 1)
