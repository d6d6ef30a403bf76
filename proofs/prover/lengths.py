"""Bounds on a linear form in lengths, by Fourier and Motzkin's elimination. Every access asks, and z3 would be too slow."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd

from .terms import Monomial, Poly

Row = dict[Monomial, int]  # it says that this sum is not negative
WANTED = (-1,)


def _add(rows: dict[frozenset[tuple[Monomial, int]], int], row: Row) -> None:
    """Rows are kept by their unknowns, each with its tightest constant. Rounding that down is what integers allow."""
    unit = gcd(*(c for monomial, c in row.items() if monomial)) or 1
    key, constant = frozenset((m, c // unit) for m, c in row.items() if m and c), row.get((), 0) // unit
    rows[key] = min(constant, rows.get(key, constant))


def bounds(value: Poly, not_negative: Iterable[Poly]) -> tuple[int, int]:
    """The first exceeds the second if the facts contradict each other. They must bound every atom."""
    rows: dict[frozenset[tuple[Monomial, int]], int] = {}
    for fact in not_negative:
        if all(c.denominator == 1 for c in fact.terms.values()):
            _add(rows, {m: int(c) for m, c in fact.terms.items()})
    for sign in (1, -1):
        _add(rows, {WANTED: -sign, **{m: int(c) * sign for m, c in value.terms.items()}})
    while unknowns := {m for key in rows for m, _ in key} - {WANTED}:
        whole = [{**dict(key), (): constant} for key, constant in rows.items()]
        sides = {m: ([r for r in whole if r.get(m, 0) > 0], [r for r in whole if r.get(m, 0) < 0]) for m in sorted(unknowns)}
        unknown, (lower, upper) = min(sides.items(), key=lambda side: len(side[1][0]) * len(side[1][1]))
        rows = {key: constant for key, constant in rows.items() if all(m != unknown for m, _ in key)}
        for a, b in ((a, b) for a in lower for b in upper if len(rows) < 200):
            _add(rows, {m: a.get(m, 0) * -b[unknown] + b.get(m, 0) * a[unknown] for m in a | b})
    if rows.get(frozenset(), 0) < 0:
        return 1, 0
    anything = 1 << 256
    return -rows.get(frozenset({(WANTED, 1)}), anything), rows.get(frozenset({(WANTED, -1)}), anything)
