"""What z3 proves over the reals, with true products. Each function gives hypotheses and a conclusion.

A hypothesis may list cases that cover only the integers. Where a lemma is used, its hypotheses are proved for integers.
"""

from __future__ import annotations

from functools import cache

from contracts import is_wide_reciprocal
from prover.solver import Lemma, Statement
from prover.state import Table
from prover.terms import B, Condition, Poly, any_of, between


def is_floor(result: Poly, dividend: Poly, divisor: int) -> Condition:
    return between(0, dividend - result * divisor, divisor - 1)


@Lemma
def times(x: Poly, y: Poly, factor: Poly) -> Statement:
    return [x <= y, factor >= 0], x * factor <= y * factor


@Lemma
def equal_times(x: Poly, y: Poly, factor: Poly) -> Statement:
    return [x == y], x * factor == y * factor


@Lemma
def both_equal(x: Poly, y: Poly, third: Poly) -> Statement:
    return [x == third, y == third], x == y


@Lemma
def equal_products(x: Poly, same_x: Poly, y: Poly, same_y: Poly) -> Statement:
    return [x == same_x, y == same_y], x * y == same_x * same_y


@Lemma
def zero_times(x: Poly, factor: Poly, product: Poly) -> Statement:
    return [factor >= 1, product == x * factor], ((x != 0) | (product == 0)) & ((x < 1) | (product >= 1)) & (
        (x > -1) | (product <= -1)
    )


@Lemma
def cancels(x: Poly, y: Poly, factor: Poly) -> Statement:
    return [x * factor < y * factor, factor > 0], x < y


@Lemma
def cancels_weakly(x: Poly, y: Poly, factor: Poly) -> Statement:
    return [x * factor <= y * factor, factor > 0], x <= y


# The reciprocal of kernels/src/division/reciprocal.rs, with its names.


def is_seed(z: Poly, d1: Poly) -> Condition:
    return between(-7 * 2**100, 5 * (z * d1 - 2**127), 7 * 2**100)


@Lemma
def seed_by_division(d1: Poly, x: Poly, y: Poly) -> Statement:
    hypotheses = [between(B // 2, d1, B - 1), x > 2**31, is_floor(x - 1, d1, 2**32), between(0, B - 1 - y * x, x)]
    return hypotheses, is_seed(y * 2**31, d1) & (y < 2**33)


@Lemma
def square_of_top(x: Poly, top: Poly, square: Poly) -> Statement:
    hypotheses = [between(0, x, 2**55), top >= 0, is_floor(top, x, 2**39), is_floor(square, top * top, 2**16)]
    return hypotheses, between(0, x * x - square * 2**94, 3 * 2**94)


def table_seed(table: Table, m: Poly, t: Poly, square: Poly) -> tuple[Poly, Poly]:
    """The seed, and c1. The table's first word for m is c0 2^32 + c1."""
    word, c1, c2 = (table.entry(8 * m + offset, size) for offset, size in ((-2048, 8), (-2048, 4), (0, 8)))
    return word - c1 * t + c2 * square, c1


@cache
def seed_by_table(table: Table) -> Lemma:
    def seed(m: Poly, x: Poly, t: Poly, square: Poly) -> Statement:
        """x is the bits of d1 below m."""
        hypotheses = [between(0, x, 2**55), is_floor(t, x, 2**23), between(0, x * x - square * 2**94, 3 * 2**94)]
        z, c1 = table_seed(table, m, t, square)
        return hypotheses, is_seed(z, m * 2**55 + x) & between(1, z, B - 1) & (c1 < 2**31)

    return Lemma(seed, first=range(256, 512))


@Lemma
def seed_for_two_limbs(z: Poly, d1: Poly, d: Poly) -> Statement:
    hypotheses = [between(B // 2, d1, B - 1), between(0, z, B), is_floor(d1, d, B), is_seed(z, d1)]
    return hypotheses, between(0, z * (d + 1) - z * d1 * B, B**2)


@Lemma
def first_step(z: Poly, d: Poly, w: Poly, factor: Poly, y: Poly) -> Statement:
    """w is z (d + 1)."""
    hypotheses = [between(B**2 // 2, d, B**2), w == z * (d + 1), between(-45 * 2**159, w - 2**191, 45 * 2**159)]
    hypotheses += [between(B**2, B**3 - w - factor * B**2, 3 * B**2), is_floor(y, z * factor, B)]
    return hypotheses, between(2**126, 2**190 - y * (d + 1), 2**137) & between(0, y, 2**63)


@Lemma
def second_step(y: Poly, d: Poly, error: Poly, v: Poly) -> Statement:
    lack = 2**190 - y * (d + 1)
    hypotheses = [between(B**2 // 2, d, B**2 - B - 1), between(2**126, lack, 2**137)]
    hypotheses += [between(0, lack - error * 2**74, 3 * 2**74), is_floor(B**2 + v, y * (2**116 + error), 2**50)]
    return hypotheses, is_wide_reciprocal(v, d)


@Lemma
def reciprocal_fits(v: Poly, d: Poly) -> Statement:
    return [between(B**2 // 2, d, B**2 - B - 1), is_wide_reciprocal(v, d)], (v >= 0) & (v < B**2)


@Lemma
def reciprocal_of_ones(v: Poly, d: Poly) -> Statement:
    return [between(B**2 - B, d, B**2 - 1), v == B**2 - 1 - d], is_wide_reciprocal(v, d)


@Lemma
def reciprocal_of_one_limb(v1: Poly, v0: Poly, d: Poly) -> Statement:
    rest = B**2 - (B + v1) * d
    hypotheses = [between(B // 2, d, B - 1), between(0, v0, B - 1), v1 >= 0, is_wide_reciprocal(v1 * B + v0, d * B)]
    return hypotheses, (rest > 0) & (rest < 2 * d) & ((rest < d) | (v0 > B - 2**29))


# Steps of division. k is what the reciprocal lacks, and r the remainder of the candidate q1 + 1.


@Lemma
def two_by_one(u1: Poly, u0: Poly, d: Poly, k: Poly, q0: Poly, r: Poly) -> Statement:
    """Theorem 2 of Möller and Granlund, "Improved division by invariant integers", 2011."""
    hypotheses = [between(B // 2, d, B - 1), between(0, u1, d - 1), between(0, u0, B - 1), between(0, q0, B - 1)]
    hypotheses += [between(1, k, d), B * r == u1 * k + u0 * (B - d) + q0 * d - B * d]
    return hypotheses, (r >= -d) & (r > q0 - B) & ((r < B - d) | (r < q0))


@Lemma
def dividend_fits(high: Poly, u: Poly, weight: Poly, d: Poly, scale: Poly) -> Statement:
    hypotheses = [(high == 0) | (high <= d - 1), between(0, u, weight - 1), d >= 1, scale >= 1]
    return hypotheses, (high * weight + u) * scale < d * scale * weight


@Lemma
def nothing_lost(dividend: Poly, q: Poly, lost: Poly, weight: Poly, d: Poly, r: Poly) -> Statement:
    return [dividend == (q + lost * weight) * d + r, dividend < d * weight, q >= 0, r >= 0, d > 0, weight > 0], lost < 1


def _candidate(u1: Poly, u0: Poly, d1: Poly, d: Poly, k: Poly, q0: Poly, r: Poly) -> Statement:
    hypotheses = [between(0, each, B - 1) for each in (u1, u0, q0, d - d1 * B)] + [between(B // 2, d1, B - 1)]
    hypotheses += [between(1, k, d), B * r == u1 * k + u0 * (B**2 - d) + q0 * d - B * d]
    return hypotheses, (r >= -d) & (r > (q0 - B) * B) & ((r < B**2 - d - B + 1) | (r < q0 * B - B + 1))


@Lemma
def divappr2_below(u1: Poly, u0: Poly, d1: Poly, d: Poly, k: Poly, q0: Poly, r: Poly) -> Statement:
    hypotheses, conclusion = _candidate(u1, u0, d1, d, k, q0, r)
    return [*hypotheses, u1 <= d1 - 1], conclusion


@Lemma
def divappr2_level(u1: Poly, u0: Poly, d1: Poly, d: Poly, k: Poly, q0: Poly, r: Poly, q1: Poly) -> Statement:
    hypotheses, conclusion = _candidate(u1, u0, d1, d, k, q0, r)
    hypotheses += [u1 == d1, u1 * B + u0 <= d - 1, r == (u1 * B + u0) * B - (q1 + 1) * d]
    return [any_of([q1 >= B - 1, q1 == B - 2, q1 == B - 3, q1 <= B - 4]), *hypotheses], conclusion


@Lemma
def guarded_estimate(t: Poly, e: Poly, v: Poly, g: Poly) -> Statement:
    """Steps 1 to 4 of asm/x86_64/division/div_small.S, for a t that may lack 1."""
    hypotheses = [between(B**2 // 2, e, B**2 - 1), between(0, t, e), v >= 0, is_wide_reciprocal(v, e)]
    hypotheses += [between(0, t * (B**2 + v) - g * B**2, 3 * B**2)]
    return hypotheses, (g < B**2) & (g * (e + 1) <= t * B**2) & ((t + 2) * B**2 < (g + 2**30) * e)


def is_low_estimate(q: Poly, t: Poly, e: Poly) -> Condition:
    return (q * (e + 1) <= t * B) & (2 * (t + 2) * B <= (2 * q + 3) * e)


@Lemma
def without_guard(t: Poly, e: Poly, g: Poly, q: Poly) -> Statement:
    hypotheses = [e > 0, g * (e + 1) <= t * B**2, (t + 2) * B**2 < (g + 2**30) * e, is_floor(q, g, B)]
    return hypotheses, is_low_estimate(q, t, e)


@Lemma
def low_estimate_leaves(q: Poly, t: Poly, e: Poly, x: Poly, d: Poly, weight: Poly) -> Statement:
    """t and e are the tops of x and d."""
    hypotheses = [q >= 0, weight > 0, between(t * B * weight, x, (t + 2) * B * weight - 1)]
    hypotheses += [between(e * weight, d, (e + 1) * weight), is_low_estimate(q, t, e)]
    return hypotheses, (q * d <= x) & (2 * x + 2 <= (2 * q + 3) * d)


@Lemma
def top_of_shifted(low: Poly, top: Poly, room: Poly, scale: Poly, weight: Poly, e: Poly) -> Statement:
    """A number is `top` above `low`. Once it is shifted, e is its top but for a limb, which lacks `room` times `scale`."""
    hypotheses = [between(0, low, weight), scale > 0, room >= 1, room * scale <= B, (e + 1) * B == (top + room) * scale]
    return hypotheses, between(e * B * weight, (top * weight + low) * scale, (e + 1) * B * weight)


@Lemma
def as_long(x: Poly, y: Poly, x_scale: Poly, y_scale: Poly, ratio: Poly) -> Statement:
    """Each scale normalises its limb."""
    hypotheses = [between(1, x, y), y_scale >= 1, ratio * y_scale == x_scale]
    hypotheses += [between(B // 2, x * x_scale, B - 1), between(B // 2, y * y_scale, B - 1)]
    return hypotheses, (2 * ratio > 1) & (x * ratio <= B - 1) & (x * ratio <= 2 * y)


@Lemma
def product_below(x: Poly, y: Poly, x_limit: Poly, y_limit: Poly) -> Statement:
    return [between(0, x, x_limit - 1), between(0, y, y_limit - 1)], x * y <= x_limit * y_limit - 1


# Inverses modulo B. B k is what such a product has above its lowest limb.


@Lemma
def inverse_step(x: Poly, odd: Poly, e: Poly, k: Poly, new: Poly, lost: Poly) -> Statement:
    return [x * odd + e == 1 + B * k, new == x * (1 + e) + lost], new * odd == (1 - e + B * k) * (1 + e) + lost * odd


@Lemma
def by_inverse(q: Poly, x: Poly, inverse: Poly, odd: Poly, k: Poly, above: Poly) -> Statement:
    return [inverse * odd == 1 + B * k, q == x * inverse - B * above], q * odd == x + B * (x * k - above * odd)


# A row of schoolbook division takes q y from x, which are below `weight`. That leaves `rest`, and borrows c.


def _row(weight: Poly, x: Poly, y: Poly, q: Poly, c: Poly, rest: Poly) -> list[Condition]:
    return [*(between(0, each, weight - 1) for each in (x, y, rest)), between(0, q, B - 1), x - q * y == rest - c * weight]


@Lemma
def row_borrows(weight: Poly, x: Poly, y: Poly, q: Poly, c: Poly, rest: Poly, m: Poly) -> Statement:
    """m is the top limb of y."""
    hypotheses = [*_row(weight, x, y, q, c, rest), between(m * weight, B * y, (m + 1) * weight)]
    return hypotheses, (q * m - B < B * c) & (B * c < q * m + q + B)


@Lemma
def row_borrows_a_limb(weight: Poly, x: Poly, y: Poly, q: Poly, c: Poly, rest: Poly) -> Statement:
    return _row(weight, x, y, q, c, rest), (c > -1) & (c < q + 1)


@Lemma
def row_leaves(weight: Poly, x: Poly, y: Poly, q: Poly, c: Poly, rest: Poly, top: Poly, e: Poly, left: Poly) -> Statement:
    """Step 5: the remainder is below the divisor."""
    hypotheses = [(q == B - 1) | (left <= e - 1), *_row(weight, x, y, q, c, rest), left == top - q * e - c]
    hypotheses.append(top * weight + x <= B * (e * weight + y) - 1)
    return hypotheses, (left * weight + rest <= e * weight + y - 1) & (left < e + 1)


@Lemma
def complements(weight: Poly, lows: Poly, excess: Poly) -> Statement:
    """Two numbers sum to all ones. `lows` is the sum of their low parts, and the others sum to all ones and `excess`."""
    return [between(0, lows, 2 * weight - 2), lows + excess * weight == weight - 1], (excess > -1) & (excess < 1)
