"""Functions that contracts name but no polynomial gives, and the laws by which a proof knows them.

Each function is worked out if its arguments are numbers, and is otherwise an unknown. A law gives hypotheses and a
conclusion about integers. Laws are trusted, and checks/test_laws.py tries each on small numbers.
"""

from __future__ import annotations

from math import gcd

from prover.call import Reader
from prover.memory import View
from prover.solver import Law, Statement
from prover.state import Table
from prover.terms import B, Poly, base_to, between, function, is_multiple, number, poly, two_to


@function
def odd_gcd(x: int, y: int) -> int:
    """The greatest odd divisor of both."""
    both = gcd(x, y)
    return both // (both & -both or 1)


@Law
def same_gcd(x: Poly, y: Poly, a: Poly, b: Poly) -> Statement:
    return [(x == a) & (y == b) | (x == b) & (y == a)], odd_gcd(x, y) == odd_gcd(a, b)


@Law
def binary_step(x: Poly, y: Poly, a: Poly, b: Poly, z: Poly) -> Statement:
    larger = b + a * two_to(z)
    return [z >= 0, (x == larger) & (y == b) | (x == b) & (y == larger)], odd_gcd(x, y) == odd_gcd(a, b)


@Law
def last_gcd(x: Poly, y: Poly, half: Poly) -> Statement:
    return [(y == x) | (y == 0), x == 2 * half + 1, half >= 0], odd_gcd(x, y) == x


# `SMALL` of kernels/src/gcd/portable.rs.
GCDS = Table("the gcds", bytes(gcd(max(2 * i - 1, 0), max(2 * j - 1, 0)) for i in range(33) for j in range(33)))


@Law
def gcd_by_table(x: Poly, y: Poly, i: Poly, j: Poly) -> Statement:
    hypotheses = [between(0, k, 32) & ((z == 2 * k - 1) & (k >= 1) | (z == 0) & (k == 0)) for z, k in ((x, i), (y, j))]
    return hypotheses, GCDS.entry(33 * i + j, 1) == odd_gcd(x, y)


@function
def euclid(x0: int, x1: int, u0: int, u1: int, floor: int) -> int:
    """Subtracts the smaller x from the larger until they differ by less than `floor`, and each time adds the smaller one's
    u to the larger one's. The result has the limbs x0, x1, u0 and u1."""
    while min(x0, x1) >= floor >= 1 and abs(x0 - x1) >= floor:
        first, second = max((x0 - floor) // x1, 0), max((x1 - floor) // x0, 0)
        x0, x1, u0, u1 = x0 - first * x1, x1 - second * x0, u0 + first * u1, u1 + second * u0
    return x0 + x1 * B + u0 % B * B**2 + u1 % B * B**3


@Law
def subtractions(x0: Poly, x1: Poly, u0: Poly, u1: Poly, floor: Poly, first: Poly, second: Poly) -> Statement:
    """So many from x0, and then so many from x1."""
    y0, w0 = x0 - first * x1, u0 + first * u1
    y1, w1 = x1 - second * y0, u1 + second * w0
    hypotheses = [first >= 0, second >= 0, floor >= 1, y0 >= floor, y1 >= floor]
    return hypotheses, euclid(x0, x1, u0, u1, floor) == euclid(y0, y1, w0, w1, floor)


@Law
def same_euclid(x0: Poly, x1: Poly, u0: Poly, u1: Poly, floor: Poly, y0: Poly, y1: Poly, w0: Poly, w1: Poly) -> Statement:
    hypotheses = [x0 == y0, x1 == y1, is_multiple(u0 - w0, 64), is_multiple(u1 - w1, 64)]
    return hypotheses, euclid(x0, x1, u0, u1, floor) == euclid(y0, y1, w0, w1, floor)


@Law
def last_euclid(x0: Poly, x1: Poly, u0: Poly, u1: Poly, floor: Poly) -> Statement:
    hypotheses = [x0 - x1 < floor, x1 - x0 < floor, x0 >= 0, x1 >= 0, between(0, u0, B - 1), between(0, u1, B - 1)]
    return hypotheses, euclid(x0, x1, u0, u1, floor) == number([x0, x1, u0, u1])


@function
def squared(x: int, m: int, n: int, times: int) -> int:
    """Replaces x by x^2/B^n modulo an odd m, so many times."""
    for _ in range(times):
        x = x * x * pow(B, -n, m) % m
    return x


@Law
def not_squared(x: Poly, m: Poly, n: Poly) -> Statement:
    return [x >= 0], squared(x, m, n, 0) == x


@Law
def squared_again(x: Poly, m: Poly, n: Poly, inverse: Poly, times: Poly, more: Poly, old: Poly, new: Poly, q: Poly) -> Statement:
    hypotheses = [is_multiple(inverse * m + 1, 64), times >= 0, more == times + 1, old == squared(x, m, n, times)]
    hypotheses += [n >= 1, new * base_to(n) == old * old + q * m, new >= 0, new < m]
    return hypotheses, squared(x, m, n, more) == new


def high_sum(old: Reader, a: View, b: View, limbs: Poly) -> Poly:
    """Of a_i b_j B^(i + j - n + 1) where that power is not negative, for so many limbs of b. a has n limbs."""
    if limbs.constant is None:
        return _high_sum(limbs)
    return sum((old(a[a.length - 1 - j :]) * old(b[j]) for j in range(limbs.constant)), poly(0))


@function
def _high_sum(limbs: int) -> int:
    """A proof has only one a and one b."""
    raise NotImplementedError


def more_limbs(old: Reader, a: View, b: View, count: int) -> Law:
    def high_sum_grows(limbs: Poly, more: Poly) -> Statement:
        gain = sum((old(a[a.length - 1 - limbs - j :]) * old(b[limbs + j]) for j in range(count)), poly(0))
        hypotheses = [limbs >= 0, more == limbs + count, more <= a.length]
        return hypotheses, high_sum(old, a, b, more) == high_sum(old, a, b, limbs) + gain

    return Law(high_sum_grows)
