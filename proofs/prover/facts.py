"""What is known on one path through a routine, and the three ways to prove more: algebra, carry bounds and z3."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from heapq import heapify, heappop, heappush
from itertools import combinations
from math import gcd

from . import lengths
from .solver import PATIENT, QUICK, Question, is_linear
from .terms import (
    ATOMS,
    Condition,
    Monomial,
    Number,
    Poly,
    Terms,
    add_into,
    all_of,
    cached_until_forgotten,
    defined,
    is_whole,
    monomial_bounds,
    poly,
    substitute,
    two_to,
)

NEAR, FAR = 4, 1 << 30  # levels of definitions


class Rejected(Exception):
    """Something could not be proved."""


class Fork(Exception):
    """An instruction or a hint needs to know which of some cases holds. It runs again for each."""

    def __init__(self, *cases: Condition) -> None:
        self.cases = cases


def _is_bulk(place: int) -> bool:
    """Whether it is a number of any length, or its weight."""
    return ATOMS[place].high is None


@cached_until_forgotten
def _has_bulk(fact: Condition) -> bool:
    return any(map(_is_bulk, fact.atoms))


def _bears_on(fact: Condition, atoms: set[int]) -> bool:
    return not fact.atoms.isdisjoint(atoms) and not any(map(_is_bulk, fact.atoms - atoms))


def _is_length(value: Poly) -> bool:
    return value.is_index and all(c.denominator == 1 for c in value.terms.values())


@cached_until_forgotten
def _names(monomial: Monomial) -> list[int]:
    """Those that `spelt_out` replaces."""
    is_alone = sum(ATOMS[place].exponent is None and ATOMS[place].high != 1 for place in monomial) < 2
    return [place for place in monomial if ATOMS[place].equals is not None and (is_alone or is_linear(place))]


def spelt_out(value: Poly) -> Poly:
    """With names replaced by what they stand for, the latest first. Inside a product only those of sums are."""
    terms = dict(value.terms)
    holders: dict[int, set[Monomial]] = {}
    latest: list[int] = []

    def note(monomial: Monomial) -> None:
        for place in _names(monomial):
            if place not in holders:
                heappush(latest, -place)
            holders.setdefault(place, set()).add(monomial)

    for monomial in terms:
        note(monomial)
    while latest:
        place = -heappop(latest)
        meaning = ATOMS[place].equals
        assert meaning is not None
        for monomial in holders.pop(place) & terms.keys():
            i = monomial.index(place)
            replacement = meaning * Poly({monomial[:i] + monomial[i + 1 :]: 1}) if len(monomial) > 1 else meaning
            add_into(terms, replacement.terms, terms.pop(monomial, 0))
            for new in replacement.terms:
                note(new)
    return Poly(terms, value.low, value.high, value.whole)


def stays_below_one(value: Poly) -> bool:
    """Bounds a sum by undoing its carries, the latest first, until the bounds of what is left suffice.

    A carry is at most its sum over B, and more than that less 1. Undoing the chain of a row leaves the whole row's sum.
    """
    terms: Terms = {}
    most: Number = 0  # of all terms, times `scale`
    scale, latest = 1, list[int]()

    def add(more: Terms, factor: Number) -> bool:
        nonlocal most
        for monomial, coefficient in more.items():
            (low, high), old = monomial_bounds(monomial), terms.get(monomial, 0)
            if high is None:
                return False
            new = terms[monomial] = old + coefficient * factor
            most += new * (high if new > 0 else low) - old * (high if old > 0 else low)
            if len(monomial) == 1:
                heappush(latest, -monomial[0])
        return True

    is_bounded = add(value.terms, 1)
    heapify(latest)
    while is_bounded and most >= scale and latest:
        place = -heappop(latest)
        atom, weight = ATOMS[place], terms[(place,)]
        if weight and atom.equals is not None:
            is_bounded = add({(place,): -1, **atom.equals.terms}, weight)
        elif weight and atom.floor_of is not None:
            dividend, divisor = atom.floor_of
            if weight % divisor:
                terms = {monomial: c * divisor for monomial, c in terms.items() if c or len(monomial) == 1}
                most, scale, weight = most * divisor, scale * divisor, weight * divisor
            bound = dividend if weight > 0 else dividend - (divisor - 1)
            is_bounded = add({(place,): -divisor, **bound.terms}, weight // divisor)
    return is_bounded and most < scale


class Facts:
    """Conditions that hold, and *rules*, each of which replaces an atom by an equal polynomial wherever it occurs."""

    def __init__(self) -> None:
        self.conditions: tuple[Condition, ...] = ()
        self.rules: dict[int, Poly] = {}
        self._normal: dict[object, Poly] = {}
        self._rewrites: dict[Condition, Condition] = {}
        self._bounds: dict[object, tuple[int, int]] = {}

    def normal(self, value: Poly) -> Poly:
        """With every rule applied."""

        def replacement(place: int) -> Poly | None:
            exponent = ATOMS[place].exponent
            if exponent is not None and (new := self.normal(exponent)).key != exponent.key:
                return two_to(new)
            return self.normal(self.rules[place]) if place in self.rules else None

        if value.depends_on.isdisjoint(self.rules):
            return value
        if value.key not in self._normal:
            self._normal[value.key] = substitute(Poly(value.terms), replacement)
        return Poly(self._normal[value.key].terms, value.low, value.high, value.whole)

    def _rewritten(self, condition: Condition) -> Condition:
        if condition.depends_on.isdisjoint(self.rules):
            return condition
        if condition not in self._rewrites:
            self._rewrites[condition] = condition.mapped(self.normal)
        return self._rewrites[condition]

    def replace(self, place: int, value: Poly, keeps_facts: bool = True) -> None:
        """Makes a rule of an equality that holds. What was known of the atom goes on holding for `value`."""
        atom, this = ATOMS[place], Poly({(place,): 1})
        kept = [*atom.facts, this >= atom.low] + ([] if atom.high is None else [this <= atom.high])
        if atom.floor_of is not None:
            rest = atom.floor_of[0] - this * atom.floor_of[1]
            kept += [rest >= 0, rest < atom.floor_of[1]]
        self._normal = {key: each for key, each in self._normal.items() if place not in each.depends_on}
        self._rewrites = {old: new for old, new in self._rewrites.items() if place not in new.depends_on}
        self.rules, self._bounds = {**self.rules, place: value}, {}
        self.conditions += tuple(each for each in kept if keeps_facts and each.mapped(self.normal).plainly() is not True)

    def assume(self, *conditions: Condition) -> None:
        for condition in conditions:
            if condition.kind == "and":
                self.assume(*condition.parts)
            elif condition.kind == "divides":
                raise TypeError("a multiple is assumed by naming its quotient")
            elif condition.plainly() is not True:
                self.conditions += (condition,)
                is_short = not _has_bulk(condition)
                self._bounds = {} if is_short and self.normal(condition.value).is_index else dict(self._bounds)
                if is_short and condition.kind == "=":
                    self._solve_for_index(self.normal(condition.value))

    def _solve_for_index(self, zero: Poly) -> None:
        """Makes a rule of a linear equation between lengths, or between counts of shifts."""
        is_small = all((ATOMS[place].high or 999) < 64 and ATOMS[place].equals is None for place in zero.atoms)
        if not (zero.is_index or is_small) or any(len(m) > 1 or c.denominator > 1 for m, c in zero.terms.items()):
            return
        unit = gcd(*(int(c) for c in zero.terms.values()))
        for place in sorted(zero.atoms, reverse=True):
            if abs(zero.terms[(place,)]) == unit:
                rest = Poly({(place,): 1}) - zero * Fraction(1, int(zero.terms[(place,)]))
                return self.replace(place, Poly(rest.terms))

    def _questions(self, condition: Condition, deepest: int) -> Iterator[Question]:
        """Ever larger ones: with the nearest definitions and the facts of single limbs that they lead to, with all
        definitions, and with all facts."""
        question, facts = Question(self._rewritten), [self._rewritten(fact) for fact in self.conditions]
        question.add([condition], NEAR)
        for depth in range(deepest + 1):
            count = len(question.assertions) * (depth > 0)
            if depth == 1:
                deferred, question.deferred = question.deferred, []
                question.add(deferred, FAR)
            while chosen := [fact for fact in facts if depth == 2 or _bears_on(fact, question.atoms)]:
                facts = [fact for fact in facts if fact not in chosen]
                question.add(chosen, FAR if depth else 1)
            if len(question.assertions) > count:
                yield question

    def _by_solver(self, goal: Condition, deepest: int) -> bool:
        if any(question.is_contradictory(PATIENT, False) for question in self._questions(~goal, deepest)):
            return True
        return deepest == 2 and any(question.is_contradictory(QUICK, True) for question in self._questions(~goal, deepest))

    def _index_bounds(self, value: Poly) -> tuple[int, int]:
        """Of an index, with whole coefficients and all rules applied."""
        constant = int(value.terms.get((), 0))
        varying = Poly({monomial: c for monomial, c in value.terms.items() if monomial})
        if varying.key not in self._bounds:
            facts = [self.normal(fact.value) for fact in self.conditions if fact.kind == "=" and fact.value.is_index]
            facts += [-fact for fact in facts]
            for fact in self.conditions:
                if fact.kind in (">=", ">") and not _has_bulk(fact) and (known := self.normal(fact.value)).is_index:
                    facts.append(known)
            waiting, seen = [m for each in [varying, *facts] for m in each.terms], {Monomial()}
            while waiting:
                if (monomial := waiting.pop()) not in seen:
                    seen.add(monomial)
                    (low, high), this = monomial_bounds(monomial), Poly({monomial: 1})
                    facts += [this - low] + ([] if high is None else [high - this])
                    if len(monomial) == 1 and (floor_of := ATOMS[monomial[0]].floor_of):
                        rest = self.normal(floor_of[0]) - this * floor_of[1]
                        facts += [rest, floor_of[1] - 1 - rest]
                        waiting += rest.terms
            self._bounds[varying.key] = lengths.bounds(varying, facts)
        low, high = self._bounds[varying.key]
        return low + constant, high + constant

    def knows(self, goal: Condition, deepest: int = 0) -> bool:
        """Tries to prove it. `deepest` is as for `_questions`, and only 2 is patient."""
        goal = self._rewritten(goal)
        plainly = goal.plainly()
        if plainly or plainly is not None and deepest < 2:
            return plainly
        if goal.kind == "and":
            return all(self.knows(part, deepest) for part in goal.parts)
        if goal.kind in ("=", ">=", ">") and _is_length(goal.value):
            low, high = self._index_bounds(goal.value)
            if low > high or low >= (goal.kind == ">") and (goal.kind != "=" or high <= 0):
                return True
            return deepest > 0 and self._by_solver(goal, deepest)
        if goal.kind in ("=", "divides"):
            return self._by_algebra(goal, deepest)
        if goal.kind in (">=", ">") and goal.value.whole and stays_below_one(int(goal.kind == ">") - goal.value):
            return True
        return self._by_solver(goal, deepest)

    def prove(self, goal: Condition, what: str) -> None:
        """Several comparisons are first tried as one question, which is faster."""
        parts = [part for part in map(self._rewritten, goal.conjuncts()) if not part.plainly()]
        comparisons = [part for part in parts if part.kind not in ("=", "divides") and not part.value.is_index]
        if len(comparisons) > 1 and not _has_bulk(goal) and self._by_solver(all_of(comparisons), 1):
            parts = [part for part in parts if part not in comparisons]
        for part in parts:
            if not self.knows(part, 2):
                raise Rejected(f"cannot show {what}: {self._reduced(part) if part.kind in ('=', 'divides') else part}")

    def is_impossible(self, deepest: int) -> bool:
        """The latest facts are the likeliest to contradict the others."""
        low, high = self._index_bounds(poly(0))
        return low > high or deepest > 0 and self._by_solver(~all_of((poly(1) > 0, *self.conditions[-2:])), deepest)

    def fixed(self, value: Poly) -> int | None:
        """The one value that an integer can have, if it has one. That is then a fact."""
        if self.normal(value).constant is not None:
            return self.normal(value).constant
        if _is_length(self.normal(value)):
            low, high = self._index_bounds(self.normal(value))
            guess = low if low == high else None
        else:
            guess = [*self._questions((value >= 0) | (value < 0), 1)][-1].example(self.normal(value))
            guess = guess if guess is not None and self._by_solver(value == guess, 1) else None
        if guess is None:
            return None
        self.assume(value == guess)
        return guess

    def settled(self, value: Poly, is_wanted: bool = True) -> Poly:
        """An index or a count, without the carries whose values the facts fix."""
        for place in sorted(self.normal(value).atoms if is_wanted else ()):
            if ATOMS[place].floor_of is not None:
                self.fixed(Poly({(place,): 1}))
        return self.normal(value)

    def _reduced(self, goal: Condition) -> Poly:
        """What is left of a difference once names are spelt out and known equations are taken off."""

        def simple(value: Poly) -> Poly:
            return self.normal(spelt_out(self.normal(value)))

        def matters(monomial: Monomial, c: Number) -> bool:
            return c != 0 and (goal.kind == "=" or not self._is_integer(monomial, c))

        def growth(change: Poly) -> tuple[int, int]:
            """In the terms with a number of any length, and in all."""
            gains = [(m, matters(m, left.terms.get(m, 0) + c) - (m in left.terms)) for m, c in change.terms.items()]
            return sum(gain for m, gain in gains if _has_long_number(m)), sum(gain for _, gain in gains)

        left, equations = goal.value, None
        while (left := Poly({m: c for m, c in simple(left).terms.items() if matters(m, c)})).terms:
            if equations is None:
                known = (fact for fact in reversed(self.conditions) if fact.kind == "=" and not fact.value.is_index)
                equations = [self._spelt_equation(self._rewritten(fact)) for fact in known]
            names = [Poly({(p,): 1}) - meaning for p in left.atoms if (meaning := ATOMS[p].equals) is not None]
            changes = (simple(each) for equation in equations + names for each in _eliminations(left, equation))
            best = min(changes, key=growth, default=poly(0))
            if growth(best) >= (0, 0):
                break
            left += best
        return Poly(left.terms, whole=goal.kind == "=" and goal.value.whole)

    def _spelt_equation(self, fact: Condition) -> Poly:
        return self.normal(defined(("spelt", fact), lambda: spelt_out(fact.value)))

    def _is_integer(self, monomial: Monomial, coefficient: Number) -> bool:
        if coefficient.denominator == 1 and is_whole(monomial):
            return True
        twos = (coefficient.numerator & -coefficient.numerator).bit_length() - coefficient.denominator.bit_length()
        exponents = [exponent for place in monomial if (exponent := ATOMS[place].exponent) is not None]
        return bool(exponents) and coefficient.denominator.bit_count() == 1 and self.knows(exponents[0] + twos >= 0)

    def _by_algebra(self, goal: Condition, deepest: int) -> bool:
        """Cancels the two sides. What is left must be carries that are zero, or else go to the solver."""
        left = self._reduced(goal)
        exponents = [exponent for place in left.atoms if (exponent := ATOMS[place].exponent) is not None]
        if not left.terms:
            return True
        for place in left.atoms:
            if (limbs := ATOMS[place].limbs) is not None and self.fixed(limbs) == 0:
                self.replace(place, poly(0))
        if left.terms:
            for first, second in combinations([*exponents, poly(0)], 2):
                self.fixed(first - second)
            left = self._reduced(goal)
        for is_by_solver in (False, True)[: 1 + (deepest > 0)]:
            if is_by_solver and goal.kind == "=" and (self._is_zero(left, deepest) or self._by_solver(goal, 1)):
                return True
            for place in sorted(left.atoms):
                atom, this = ATOMS[place], Poly({(place,): 1})
                if place in left.atoms and atom.floor_of is not None:
                    for value in (0, 1)[: 1 + (atom.high == 1)]:
                        wanted = this if value == 0 else 1 - this
                        if self._by_solver(wanted <= 0, 1) if is_by_solver else stays_below_one(wanted):
                            self.replace(place, poly(value))
                            left = self._reduced(Condition(goal.kind, left))
                            break
            if not left.terms:
                return True
        return deepest > 0 and goal.kind == "=" and (self._is_zero(left, deepest) or self._by_solver(goal, deepest))

    def _is_zero(self, value: Poly, deepest: int) -> bool:
        """Terms with the same weight usually cancel among themselves."""
        groups: dict[Monomial, Terms] = {}
        for monomial, c in value.terms.items():
            weight = tuple(place for place in monomial if _is_bulk(place))
            groups.setdefault(weight, {})[tuple(place for place in monomial if place not in weight)] = c
        if any(groups) and all(self._by_solver(Poly(terms) == 0, deepest) for terms in groups.values()):
            return True
        return self._by_solver(value == 0, deepest)


def _ratio(x: Number, y: Number) -> Number:
    return Fraction(x, y) if x % y else x // y


@cached_until_forgotten
def _has_long_number(monomial: Monomial) -> bool:
    return any(_is_bulk(place) and ATOMS[place].exponent is None for place in monomial)


def _eliminations(value: Poly, zero: Poly) -> list[Poly]:
    """Multiples of `zero`. Added to `value`, each cancels one of the latest atoms that they share, or a product."""
    results = []
    for place in sorted(value.atoms & zero.atoms, key=lambda place: (_is_bulk(place), place), reverse=True):
        holders = [monomial for monomial in zero.terms if place in monomial]
        others = [ATOMS[other].exponent for other in holders[0] if other != place]
        if ATOMS[place].exponent is None and len(holders) == 1 == holders[0].count(place):
            exponents = [exponent for exponent in others if exponent is not None]
            if len(exponents) == len(others):
                unit = two_to(-sum(exponents, poly(0))) * _ratio(1, zero.terms[holders[0]])
                rest = Poly({(place,): 1}) - zero * unit
                part = Poly({monomial: c for monomial, c in value.terms.items() if place in monomial})
                results.append(substitute(part, {place: rest}.get) - part)
        if len(results) == 3:
            break
    shared = [monomial for monomial in zero.terms if len(monomial) > 1 and monomial in value.terms]
    return results + [zero * _ratio(-value.terms[m], zero.terms[m]) for m in shared[-1:]]
