"""Values as exact polynomials over the integers, and conditions on them.

An *atom* is an unknown that is never negative: an input, a power of two, or something that a definition fixes, such as a
carry. A *monomial* is a product of atoms. Paths share an atom only if they give it the same definition and bounds.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import chain
from math import gcd
from typing import Any, Generic, TypeVar, cast

B = 1 << 64
T = TypeVar("T")
Number = int | Fraction
Bound = Number | None  # None is no bound
Monomial = tuple[int, ...]  # of places in ATOMS, in order
Terms = dict[Monomial, Number]


class cached_property(Generic[T]):
    """That of functools takes a lock before Python 3.12, which is a quarter of a proof's time."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self.compute = compute

    def __get__(self, owner: object, kind: type) -> T:
        value = owner.__dict__[self.compute.__name__] = self.compute(owner)
        return value


@dataclass(eq=False)
class Atom:
    name: str
    low: int
    high: int | None
    is_index: bool = False  # it depends on lengths and addresses alone
    is_integer: bool = True
    facts: list[Condition] = field(default_factory=list)
    equals: Poly | None = None  # it is another name for this
    floor_of: tuple[Poly, int] | None = None  # it is the first divided by the second, rounded down
    limbs: Poly | None = None  # it belongs to this many limbs, and is 0 if they are none
    reverses: Poly | None = None  # it is this limb with its bits in the other order
    exponent: Poly | None = None  # it is 2 to this power

    @property
    def is_bit(self) -> bool:
        return self.high == 1 and self.is_integer and self.exponent is None


ATOMS: list[Atom] = []
_known: dict[Any, Any] = {}
_caches: list[Any] = []


def forget() -> None:
    """Starts afresh, so that no proof depends on those before it. No polynomial may be used afterwards."""
    ATOMS.clear()
    _known.clear()
    for function in _caches:
        function.cache_clear()


def cached_until_forgotten(function: Callable[..., T]) -> Callable[..., T]:
    _caches.append(cached := cache(function))
    return cached


def _sum(a: Bound, b: Bound) -> Bound:
    return None if a is None or b is None else a + b


def _tighter(choose: Callable[[Number, Number], Number], a: Bound, b: Bound) -> Bound:
    return b if a is None else a if b is None else choose(a, b)


def add_into(terms: Terms, more: Terms, factor: Number = 1) -> None:
    is_plain = factor == 1
    for monomial, coefficient in more.items():
        total = coefficient if is_plain else factor if coefficient == 1 else coefficient * factor
        if monomial in terms:
            total += terms[monomial]
        if not total:
            terms.pop(monomial, None)
        else:
            terms[monomial] = total if type(total) is int or total.denominator > 1 else total.numerator


class Poly:
    """A polynomial, with bounds on its value. `whole` says that it is an integer, where its terms may not show that."""

    def __init__(self, terms: Terms, low: Bound = None, high: Bound = None, whole: bool = False) -> None:
        self.terms, self.low, self.high, self._whole = terms, low, high, whole

    @cached_property
    def whole(self) -> bool:
        return self._whole or all(c.denominator == 1 and is_whole(m) for m, c in self.terms.items())

    @cached_property
    def key(self) -> frozenset[tuple[Monomial, Number]]:
        return frozenset(self.terms.items())

    @cached_property
    def atoms(self) -> frozenset[int]:
        return frozenset(chain.from_iterable(self.terms))

    @cached_property
    def is_index(self) -> bool:
        return all(ATOMS[atom].is_index for atom in self.atoms)

    @cached_property
    def bounds(self) -> tuple[Bound, Bound]:
        """The tighter of its own and those of its terms."""
        low: Bound = 0
        high: Bound = 0
        for monomial, c in self.terms.items():
            least, most = monomial_bounds(monomial)
            if c > 0:
                low = low + c * least if least and low is not None else low
                high = None if most is None or high is None else high + c * most
            else:
                high = high + c * least if least and high is not None else high
                low = None if most is None or low is None else low + c * most
        return _tighter(max, low, self.low), _tighter(min, high, self.high)

    def within(self, low: Number, high: Number) -> bool:
        least, most = self.bounds
        return least is not None and most is not None and low <= least and most <= high

    @property
    def constant(self) -> int | None:
        value = self.terms.get((), 0)
        return value if isinstance(value, int) and not self.atoms else None

    @property
    def atom(self) -> Atom | None:
        """The atom that it is, if it is one."""
        [(monomial, coefficient)] = self.terms.items() if len(self.terms) == 1 else [((), 0)]
        return ATOMS[monomial[0]] if len(monomial) == coefficient == 1 else None

    @cached_property
    def depends_on(self) -> frozenset[int]:
        """Its atoms, and those of their exponents."""
        return self.atoms.union(*(exponent.atoms for place in self.atoms if (exponent := ATOMS[place].exponent) is not None))

    def _is_whole_with(self, other: Poly) -> bool:
        return (self._whole or other._whole) and self.whole and other.whole

    def __add__(self, value: Value) -> Poly:
        other, terms = poly(value), dict(self.terms)
        add_into(terms, other.terms)
        return Poly(terms, _sum(self.low, other.low), _sum(self.high, other.high), self._is_whole_with(other))

    def __mul__(self, value: Value) -> Poly:
        other, terms = poly(value), Terms()
        for right, factor in other.terms.items():
            if not right:
                add_into(terms, self.terms, factor)
                continue
            for left, coefficient in self.terms.items():
                add_into(terms, _product(left, right), coefficient * factor)
        low = high = None
        if not (self.low is None or self.high is None or other.low is None or other.high is None):
            corners = self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high
            low, high = min(corners), max(corners)
        return Poly(terms, low, high, self._is_whole_with(other))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Poly:
        return self * -1

    def __sub__(self, value: Value) -> Poly:
        other, terms = poly(value), dict(self.terms)
        add_into(terms, {monomial: -c for monomial, c in other.terms.items()})
        low, high = (None if x is None or y is None else x - y for x, y in ((self.low, other.high), (self.high, other.low)))
        return Poly(terms, low, high, self._is_whole_with(other))

    def __rsub__(self, other: Value) -> Poly:
        return -self + other

    def __floordiv__(self, divisor: int) -> Poly:
        return _floor(self, divisor)

    def __mod__(self, modulus: int) -> Poly:
        rest = self - self // modulus * modulus
        return named(Poly(rest.terms, _tighter(max, 0, rest.low), _tighter(min, modulus - 1, rest.high)))

    def __eq__(self, other: Value) -> Condition:  # type: ignore[override]
        return Condition("=", self - other)

    def __ne__(self, other: Value) -> Condition:  # type: ignore[override]
        return ~(self == other)

    def __ge__(self, other: Value) -> Condition:
        return Condition(">=", self - other)

    def __gt__(self, other: Value) -> Condition:
        difference = self - other
        return Condition(">=", difference - 1) if difference.whole else Condition(">", difference)

    def __le__(self, other: Value) -> Condition:
        return poly(other) >= self

    def __lt__(self, other: Value) -> Condition:
        return poly(other) > self

    def __repr__(self) -> str:
        def size(x: Number) -> str:
            zeros = (x.numerator & -x.numerator).bit_length() - x.denominator.bit_length()
            odd = x / Fraction(2) ** zeros
            return f"{x}" if 0 <= zeros < 10 else f"{odd}*2^{zeros}"

        shown = ["*".join([size(c)] * (c != 1 or not m) + [ATOMS[a].name for a in m]) for m, c in self.terms.items()]
        return " + ".join(shown[:12] + ["..."] * (len(shown) > 12)) or "0"


Value = Poly | Number


def poly(value: Value) -> Poly:
    return value if isinstance(value, Poly) else Poly({(): value} if value else {}, value, value)


def number(limbs: Iterable[Value]) -> Poly:
    """The number with these limbs, the least significant first."""
    return sum((poly(limb) * B**i for i, limb in enumerate(limbs)), poly(0))


@dataclass(frozen=True, eq=False)
class Condition:
    """`value` compared with 0, or the "and", "or" or "not" of `parts`. "divides" says that `value` is an integer."""

    kind: str
    value: Poly = field(default_factory=lambda: poly(0))
    parts: tuple[Condition, ...] = ()

    def __and__(self, other: Condition) -> Condition:
        return Condition("and", parts=(self, other))

    def __or__(self, other: Condition) -> Condition:
        return Condition("or", parts=(self, other))

    def __invert__(self) -> Condition:
        if self.kind in (">=", ">"):
            return self.value < 0 if self.kind == ">=" else self.value <= 0
        if self.kind in ("and", "or"):
            return Condition("or" if self.kind == "and" else "and", parts=tuple(~part for part in self.parts))
        return self.parts[0] if self.kind == "not" else Condition("not", parts=(self,))

    def __bool__(self) -> bool:
        raise TypeError("only a proof can tell whether a condition holds")

    def __repr__(self) -> str:
        return f"{self.kind}{list(self.parts)}" if self.parts else f"{self.value} {self.kind} 0"

    @cached_property
    def atoms(self) -> frozenset[int]:
        return self.value.atoms.union(*(part.atoms for part in self.parts))

    @cached_property
    def depends_on(self) -> frozenset[int]:
        return self.value.depends_on.union(*(part.depends_on for part in self.parts))

    @property
    def key(self) -> object:
        return self.kind, self.value.key, tuple(part.key for part in self.parts)

    def conjuncts(self) -> list[Condition]:
        return [each for part in self.parts for each in part.conjuncts()] if self.kind == "and" else [self]

    def mapped(self, change: Callable[[Poly], Poly]) -> Condition:
        return Condition(self.kind, change(self.value), tuple(part.mapped(change) for part in self.parts))

    def plainly(self) -> bool | None:
        """Whether it holds, if bounds alone say."""
        if self.parts:
            parts = [part.plainly() for part in self.parts]
            if self.kind == "not":
                return None if parts[0] is None else not parts[0]
            decisive = self.kind == "or"
            return decisive if decisive in parts else None if None in parts else not decisive
        if self.kind == "divides":
            return None if self.atoms else self.value.constant is not None
        low, high = self.value.bounds
        if high is not None and (high < 0 or high == 0 and self.kind == ">"):
            return False
        if low is not None and low > 0:
            return self.kind != "="
        return True if low == 0 and (self.kind == ">=" or self.kind == "=" and high == 0) else None


def all_of(conditions: Iterable[Condition]) -> Condition:
    return Condition("and", parts=tuple(conditions))


def any_of(conditions: Iterable[Condition]) -> Condition:
    return Condition("or", parts=tuple(conditions))


def between(low: Value, value: Poly, high: Value) -> Condition:
    """Both ends are included."""
    return (value >= low) & (value <= high)


def is_multiple(value: Poly, exponent: Value) -> Condition:
    """Of 2 to that power."""
    return Condition("divides", value * two_to(-exponent))


def fresh(name: str, high: int | None = B - 1, low: int = 0, is_index: bool = False) -> Poly:
    assert low >= 0
    ATOMS.append(Atom(f"{name}#{len(ATOMS)}", low, high, is_index))
    return Poly({(len(ATOMS) - 1,): 1}, low, high)


def defined(key: Any, make: Callable[[], T]) -> T:
    """What `make` gave when this key was first asked for."""
    if key not in _known:
        _known[key] = make()
    return cast(T, _known[key])


def function(compute: Callable[..., int]) -> Callable[..., Poly]:
    """Of integers, and never negative. Unless they are all numbers, its value is an unknown."""

    def value(*arguments: Value) -> Poly:
        values = [poly(each) for each in arguments]
        assert all(each.whole for each in values)
        if all(each.constant is not None for each in values):
            return poly(compute(*(each.constant for each in values)))
        return defined((compute, *(each.key for each in values)), lambda: fresh(compute.__name__, None))

    return value


def named(value: Poly) -> Poly:
    """An atom for a value that is never negative. Names keep polynomials short."""
    if value.is_index or len(value.terms) == 1 and len(next(iter(value.terms))) == 1:
        return value

    def make() -> Poly:
        low, high = value.bounds
        assert low is not None and high is not None and value.whole
        name = fresh("v", int(high), int(low))
        ATOMS[-1].equals = value
        return name

    return defined(("name", value.key, value.bounds), make)


@cached_until_forgotten
def monomial_bounds(monomial: Monomial) -> tuple[int, int | None]:
    low = 1
    high: int | None = 1
    for atom in (ATOMS[place] for place in monomial):
        low, high = low * atom.low, None if high is None or atom.high is None else high * atom.high
    return low, high


def is_whole(monomial: Monomial) -> bool:
    return all(ATOMS[place].is_integer for place in monomial)


@cached_until_forgotten
def _product(left: Monomial, right: Monomial) -> Terms:
    """A bit is its own square, and powers of two merge."""
    both = left + tuple(place for place in right if place not in left or not ATOMS[place].is_bit)
    exponents = [exponent for place in both if (exponent := ATOMS[place].exponent) is not None]
    if len(exponents) < 2:
        return {tuple(sorted(both)): 1}
    [(power, coefficient)] = two_to(exponents[0] + exponents[1]).terms.items()
    return {tuple(sorted(power + tuple(place for place in both if ATOMS[place].exponent is None))): coefficient}


def two_to(value: Value) -> Poly:
    """An exponent's constant becomes a coefficient, but for what keeps the count of a shift from being negative."""
    return defined(("two to", poly(value).key), lambda: _two_to(poly(value)))


def _two_to(exponent: Poly) -> Poly:
    kept: Terms = {monomial: c for monomial, c in exponent.terms.items() if monomial}
    room = sum(-c * (monomial_bounds(monomial)[1] or 0) for monomial, c in kept.items() if -64 < c < 0)
    rest = int(exponent.terms.get((), 0) - room)
    if abs(rest) > 1 << 20:
        raise OverflowError("an exponent is out of range")
    factor = 1 << rest if rest >= 0 else Fraction(1, 1 << -rest)
    if not kept:
        return poly(factor)
    varying = Poly(kept) + room

    def make() -> Poly:
        low, high = varying.bounds
        assert low is not None and high is not None
        most = 1 << int(high) if 0 <= high <= 128 else None
        power = fresh(f"2^({varying})", most, int(low >= 0), is_index=False)
        ATOMS[-1].exponent, ATOMS[-1].is_integer = varying, low >= 0
        ATOMS[-1].facts = [power > 0, (varying != 0) | (power == 1), (varying <= 0) | (power >= 2)]
        if most is not None:
            ATOMS[-1].facts += [(varying != high) | (power == most), (varying == high) | (2 * power <= most)]
        return power

    return defined(("power", varying.key), make) * factor


def base_to(length: Value) -> Poly:
    return two_to(length * 64)


def _floor(value: Poly, divisor: int) -> Poly:
    assert value.whole
    if value.low is not None and value.high is not None and value.low // divisor == value.high // divisor:
        return poly(value.low // divisor)
    low, high = value.bounds
    assert low is not None and high is not None
    low, high = low // divisor, high // divisor
    if low == high:
        return poly(low)
    unit = gcd(divisor, *(int(c) for c in value.terms.values())) if Poly(value.terms).whole else 1
    if unit > 1:
        return Poly(_floor(Poly((value * Fraction(1, unit)).terms), divisor // unit).terms, low, high)
    inner = Poly({m: c for m, c in value.terms.items() if m}).atom
    if inner is not None and inner.floor_of is not None and (inner.is_index or inner.high != 1):
        dividend, first = inner.floor_of
        return Poly(_floor(dividend + value.terms.get((), 0) * first, first * divisor).terms, low, high)
    # Multiples of the divisor come out where that leaves nothing to round, and from an index, which then has one form.
    outside = Poly({m: c // divisor for m, c in value.terms.items() if m and c % divisor == 0 and is_whole(m)})
    inside = Poly((value - outside * divisor).terms)
    least, most = inside.bounds
    if outside.terms and least is not None and most is not None and (value.is_index or least // divisor == most // divisor):
        result = outside + _floor(inside, divisor)
    else:
        whole, part = divmod(value.terms.get((), 0), divisor)
        dividend = value + (part - value.terms.get((), 0))

        def make() -> Poly:
            atom = fresh("c" if high == low + 1 else "h", high - low, 0, value.is_index)
            ATOMS[-1].floor_of = (value - low * divisor, divisor)
            return atom + (low - whole)

        result = defined(("floor", dividend.key, divisor, low - whole, high - whole), make) + whole
    return Poly(result.terms, low, high)


def is_nonzero(word: Poly) -> Poly:
    """1 or 0."""
    high = word.bounds[1]
    if high and all(c % high == 0 and is_whole(m) for m, c in word.terms.items()):
        return Poly({m: c // high for m, c in word.terms.items()}, 0, 1)
    return (word + (B - 1)) // B


def leading_zeros(word: Poly) -> Poly:
    """Of a limb. That of 0 is left open."""
    assert word.whole and word.within(0, B - 1)
    if word.constant is not None:
        return poly(min(63, 64 - word.constant.bit_length()))
    if word.atom is not None and word.atom.reverses is not None:
        return trailing_zeros(word.atom.reverses)

    def make() -> Poly:
        zeros, atom = fresh("zeros", 63), ATOMS[-1]
        scale = two_to(zeros)
        atom.facts = [(word == 0) | between(B // 2, word * scale, B - scale), (zeros == 0) | (word < B // 2)]
        atom.facts.append((zeros > 0) | (word >= B // 2))
        return zeros

    return defined(("leading", word.key), make)


def trailing_zeros(word: Poly) -> Poly:
    """Likewise."""
    assert word.whole and word.within(0, B - 1)
    if word.constant is not None:
        return poly(max(0, (word.constant & -word.constant).bit_length() - 1))

    def make() -> Poly:
        zeros, atom = fresh("zeros", 63), ATOMS[-1]
        atom.facts = [(word == 0) | (word == odd_part(word) * two_to(zeros))]
        return zeros

    return defined(("trailing", word.key), make)


def odd_part(word: Poly) -> Poly:
    """A limb without its trailing zeros, whose facts define this too."""
    if word.constant is not None:
        return poly(word.constant // (word.constant & -word.constant or 1) | 1)
    return 2 * defined(("half", word.key), lambda: fresh("half", B // 2 - 1)) + 1


def reversed_bits(word: Poly) -> Poly:
    if word.constant is not None:
        return poly(int(f"{word.constant:064b}"[::-1], 2))
    result = fresh("reversed")
    ATOMS[-1].reverses, ATOMS[-1].facts = word, [(word == 0) | (result > 0)]
    return result


def substitute(value: Poly, replacement: Callable[[int], Poly | None]) -> Poly:
    """Replaces each atom for which `replacement` gives something of the same value."""
    changes = {place: new for place in value.atoms if (new := replacement(place)) is not None}
    if not changes:
        return value
    terms: Terms = {}
    for monomial, coefficient in value.terms.items():
        if changes.keys().isdisjoint(monomial):
            add_into(terms, {monomial: coefficient})
            continue
        product = Poly({tuple(place for place in monomial if place not in changes): 1})
        for place in monomial:
            product = product * changes[place] if place in changes else product
        add_into(terms, product.terms, coefficient)
    return Poly(terms, value.low, value.high, value.whole)
