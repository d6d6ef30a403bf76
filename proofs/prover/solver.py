"""Questions to z3. Any answer but "unsat" proves nothing.

For a program's values, each product of atoms becomes an unknown of its own, so the question is linear. What that loses
comes back through lemmas, which z3 proves over the reals with true products.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from inspect import signature
from math import gcd, lcm

import z3

from .terms import (
    ATOMS,
    Condition,
    Monomial,
    Number,
    Poly,
    any_of,
    between,
    cached_until_forgotten,
    defined,
    fresh,
    is_whole,
    monomial_bounds,
    poly,
)

# In z3's own steps rather than seconds, so that a slow machine gets the same answers.
QUICK, PATIENT = 100_000, 10_000_000


def _numeral(x: Number) -> str:
    return f"(- {-x})" if x < 0 else str(x)


def _formula(condition: Condition, variable: Callable[[Monomial], str], has_integers: bool = False) -> str:
    """With `has_integers`, a sum of them that is above 0 is at least 1."""
    kind, terms = condition.kind, condition.value.terms
    if has_integers and kind == "not" and condition.parts[0].kind == "=":
        return _formula((condition.parts[0].value > 0) | (condition.parts[0].value < 0), variable, True)
    if condition.parts:
        return f"({kind} {' '.join(_formula(part, variable, has_integers) for part in condition.parts)})"
    if kind == "divides":
        raise TypeError("multiples are shown by algebra")
    scale = lcm(*(c.denominator for c in terms.values()))
    scaled = {monomial: int(c * scale) for monomial, c in terms.items()}
    if has_integers and kind != "=" and all(map(is_whole, terms)):
        unit, constant = gcd(*(c for m, c in scaled.items() if m)) or 1, scaled.get((), 0) - (kind == ">")
        kind, scaled = ">=", {m: c // unit for m, c in (scaled | {(): constant}).items()}
    addends = (f"(* {_numeral(c)} {variable(m)})" if m else _numeral(c) for m, c in scaled.items())
    return f"({kind} (+ 0 0 {' '.join(addends)}) 0)"


@cached_until_forgotten
def is_linear(place: int) -> bool:
    """Whether it names a sum of atoms with no product anywhere in it. Such a name is spelt out inside products."""
    value = ATOMS[place].equals
    if value is None:
        return False
    return all(
        sum(ATOMS[a].high != 1 and ATOMS[a].exponent is None for a in monomial) < 2
        and all(ATOMS[a].equals is None or is_linear(a) for a in monomial)
        for monomial in value.terms
    )


def _definitions(monomial: Monomial) -> Iterable[Condition]:
    """What holds of a monomial whatever the inputs."""
    this, (low, high) = Poly({monomial: 1}), monomial_bounds(monomial)
    yield this >= low if high is None else between(low, this, high)
    if len(monomial) == 1:
        atom = ATOMS[monomial[0]]
        yield from atom.facts
        if high is not None and high < 4 and atom.exponent is None:
            yield any_of(this == value for value in range(low, high + 1))
        if atom.equals is not None:
            yield this == atom.equals
        if atom.floor_of is not None:
            dividend, divisor = atom.floor_of
            yield between(0, dividend - this * divisor, divisor - 1)
        return
    splits = [(place, ATOMS[place], Poly({monomial[:i] + monomial[i + 1 :]: 1})) for i, place in enumerate(monomial)]
    for place, atom, rest in splits:
        if atom.is_bit:
            bit = Poly({(place,): 1})
            yield (bit <= 0) & (this == 0) | (bit >= 1) & (this == rest)
            return
    for place, atom, rest in splits:
        if atom.exponent is None:
            yield from atom.facts
        if atom.equals is not None and is_linear(place):
            yield this == atom.equals * rest
        if atom.exponent is not None:
            power, (low, high) = Poly({(place,): 1}), monomial_bounds(next(iter(rest.terms)))
            yield this >= power * low if high is None else between(power * low, this, power * high)
            yield ((atom.exponent != 0) | (this == rest)) & ((atom.exponent < 0) | (this >= rest))


def _name(monomial: Monomial) -> str:
    return "x" + "_".join(map(str, monomial))


def _translated(condition: Condition) -> tuple[str, list[Monomial]]:
    """An assertion, and the monomials in it."""

    def make() -> tuple[str, list[Monomial]]:
        monomials: list[Monomial] = []

        def variable(monomial: Monomial) -> str:
            monomials.append(monomial)
            return _name(monomial)

        return f"(assert {_formula(condition, variable, True)})", monomials

    return defined(condition, make)


def _solver(text: str, effort: int) -> z3.Solver:
    solver = z3.SimpleSolver()
    solver.set(rlimit=effort)
    solver.from_string(text)
    return solver


@lru_cache(maxsize=2000)
def _is_unsat(text: str, effort: int) -> bool:
    """Routines of one family ask many of the same questions."""
    return bool(_solver(text, effort).check() == z3.unsat)


class Question:
    """Linear conditions, with the definitions of all that they mention. `normal` rewrites each one first."""

    def __init__(self, normal: Callable[[Condition], Condition]) -> None:
        self.normal = normal
        self.names: dict[Monomial, str] = {}
        self.assertions: list[str] = []
        self.atoms: set[int] = set()
        self.deferred: list[Condition] = []

    def add(self, conditions: list[Condition], levels: int) -> None:
        """Definitions that are more than so many levels away wait in `deferred`, but for their bounds."""
        while conditions:
            levels, found = levels - 1, []
            for condition in conditions:
                assertion, monomials = _translated(self.normal(condition))
                self.assertions.append(assertion)
                for monomial in (each for each in monomials if each not in self.names):
                    self.names[monomial] = _name(monomial)
                    self.atoms.update(monomial)
                    bounds, *others = defined(monomial, lambda: list(_definitions(monomial)))  # noqa: B023
                    found.append(bounds)
                    (found if levels >= 0 else self.deferred).extend(others)
            conditions = found

    def _text(self, has_integers: bool) -> str:
        sorts = (f"(declare-const {x} {'Int' if has_integers and is_whole(m) else 'Real'})" for m, x in self.names.items())
        return "".join([*sorts, *self.assertions])

    def is_contradictory(self, effort: int, has_integers: bool) -> bool:
        """Without integers only carries are whole, and z3 is much faster."""
        order = {name: f"y{i}" for i, name in enumerate(self.names.values())}
        return _is_unsat(re.sub(r"x[\d_]+", lambda name: order[name[0]], self._text(has_integers)), effort)

    def example(self, value: Poly) -> int | None:
        """A value that an integer may have. It is a guess, which needs a proof."""
        solver = _solver(self._text(True), QUICK)
        if solver.check() != z3.sat:
            return None
        model = solver.model()
        return int(sum(c * (model.eval(z3.Int(_name(m)), True).as_long() if m else 1) for m, c in value.terms.items()))


Statement = tuple[list[Condition], Condition]


class Law:
    """A function that gives hypotheses and a conclusion, which is trusted to follow for integers. See laws.py."""

    def __init__(self, statement: Callable[..., Statement]) -> None:
        self.name, self.statement = statement.__name__, statement

    def of(self, *values: Poly) -> Statement:
        assert all(value.whole for value in values)
        return self.statement(*values)


class Lemma:
    """A function that gives hypotheses and a conclusion, which must follow for any real arguments.

    As a decorator it makes the lemma, which is proved when it is first used.
    """

    def __init__(self, statement: Callable[..., Statement], first: range | None = None) -> None:
        """With `first`, its first argument is one of those integers, and it is proved for each."""
        self.name, self._statement, self._first, self._is_proved = statement.__name__, statement, first, False

    def of(self, *values: Poly) -> Statement:
        if not self._is_proved and not self.is_true():
            raise ArithmeticError(f"z3 cannot prove the lemma {self.name}")
        self._is_proved = True
        hypotheses, conclusion = self._statement(*values)
        if self._first is not None:
            assert values[0].whole
            hypotheses.append(between(self._first[0], values[0], self._first[-1]))
        return hypotheses, conclusion

    def is_true(self) -> bool:
        """Its hypotheses must also be able to hold."""
        names = list(signature(self._statement).parameters)
        unknowns = [fresh(name, high=None) for name in names]
        for atom in ATOMS[-len(names) :]:
            atom.is_integer = False
        places = {min(unknown.atoms): name for unknown, name in zip(unknowns, names, strict=True)}

        def variable(monomial: Monomial) -> str:
            return f"(* 1 {' '.join('_' + places[place] for place in monomial)})"

        def answer(conditions: list[Condition]) -> z3.CheckSatResult:
            solver = z3.SolverFor("QF_NRA")
            solver.set(rlimit=PATIENT, timeout=60_000)
            text = [f"(declare-const _{name} Real)" for name in names]
            solver.from_string("".join(text + [f"(assert {_formula(each, variable)})" for each in conditions]))
            return solver.check()

        def follows(hypotheses: list[Condition], conclusion: Condition) -> bool:
            cases = hypotheses[0].parts if hypotheses[0].kind == "or" else hypotheses[:1]
            is_implied = all(answer([case, *hypotheses[1:], ~conclusion]) == z3.unsat for case in cases)
            return is_implied and any(answer([case, *hypotheses[1:]]) == z3.sat for case in cases)

        firsts = unknowns[:1] if self._first is None else map(poly, self._first)
        return all(follows(*self._statement(first, *unknowns[1:])) for first in firsts)
