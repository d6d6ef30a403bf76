"""Each trusted law, on small numbers. And the bounds must fail once the Rust's limits are too wide."""

from __future__ import annotations

from inspect import signature
from itertools import product
from unittest import TestCase

import bounds
import laws
from prover.solver import Law
from prover.terms import B, Condition, poly

SMALL = range(6)


def holds(condition: Condition) -> bool:
    return condition.plainly() is True


class Laws(TestCase):
    def check(self, law: Law, cases: list[tuple[int, ...]]) -> None:
        statements = [law.of(*map(poly, case)) for case in cases]
        ends = [holds(end) for hypotheses, end in statements if all(map(holds, hypotheses))]
        self.assertTrue(len(ends) >= 5 and all(ends), law.name)

    def test_gcds(self) -> None:
        for law in (laws.same_gcd, laws.binary_step, laws.last_gcd):
            self.check(law, list(product(SMALL, repeat=len(signature(law.statement).parameters))))
        self.check(laws.gcd_by_table, [(x, y, (x + 1) // 2, (y + 1) // 2) for x in range(64) for y in (0, 1, 9, 35, 63)])

    def test_euclid(self) -> None:
        states = [(x0, x1, 1, B - 2, floor) for x0 in range(1, 9) for x1 in range(1, 9) for floor in (1, 2)]
        self.check(laws.subtractions, [(*state, *times) for state in states for times in product(range(3), repeat=2)])
        self.check(laws.same_euclid, [(*state, *state[:2], 1 + B, u1) for state in states for u1 in (-2, 2)])
        self.check(laws.last_euclid, list(states))

    def test_squares(self) -> None:
        self.check(laws.not_squared, [(x, 7, 1) for x in SMALL])
        cases: list[tuple[int, ...]] = []
        for m, x, times in product((7, 15), range(7), range(3)):
            old = pow(x * pow(B, -1, m), 2**times, m) * B % m
            cases += [(x, m, 1, -pow(m, -1, B), times, times + 1, old, new, (new * B - old * old) // m) for new in range(m + 2)]
        self.check(laws.squared_again, cases)


class Bounds(TestCase):
    def test_wider_limits_fail(self) -> None:
        for old, new, name in [
            ("(1 << spare)", "(2 << spare)", "a product's columns on digits of 52"),
            ("/ 17 - 2)", "/ 17)", "a division's columns on digits of 52"),
            ("(63 << ", "(64 << ", "a coefficient of 8 bytes on 3 primes of 49"),
            ("174_669]", "140_000]", "`reduce` on integers"),
            ("0x4338_", "0x4330_", "`mul` on doubles"),
        ]:
            rust = bounds.Rust(lambda file: (bounds.SOURCES / file).read_text().replace(old, new))  # noqa: B023
            self.assertTrue(bounds.unproved([claim for claim in bounds.claims(rust) if claim[0].startswith(name)]), name)
