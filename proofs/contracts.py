"""What each assembly routine takes, and what it leaves. B is 2^64, and a buffer stands for the number in its limbs.

Each function describes a call, and returns what holds after it. Buffers overlap only where `output_over` or
`output_after` says so. Every routine must also stay within its buffers and a page of stack, write no input, read nothing
undefined, and keep the calling convention. prover/call.py has the words.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

import laws
from prover.call import Call, Ensures, Exit, Reader, address, known
from prover.memory import View
from prover.state import quotient
from prover.terms import (
    B,
    Condition,
    Poly,
    Value,
    base_to,
    between,
    is_multiple,
    leading_zeros,
    number,
    odd_part,
    poly,
    trailing_zeros,
    two_to,
)

Description = Callable[..., Ensures]
CONTRACTS: dict[str, Description] = {}


def contract_of(name: str, sizes: dict[str, int]) -> partial[Ensures] | None:
    """`sizes` are those of build/sizes.rs. A function gets the parts of the name in brackets, and the sizes that it names."""
    for pattern, function in CONTRACTS.items():
        if match := re.fullmatch(pattern, name):
            parts = [int(part) if part and part.isdigit() else part for part in match.groups()]
            named = {key: sizes[key.upper()] for key in function.__annotations__ if key.upper() in sizes}
            return partial(lambda c, **named: function(c, *parts, **named), **named)  # noqa: B023
    return None


def routines(pattern: str) -> Callable[[Description], Description]:
    def add(function: Description) -> Description:
        CONTRACTS[pattern] = function
        return function

    return add


# Rows


def row_equation(kind: str, old: Reader, new: Reader, r: View, a: View, b: View | Poly, carry: Poly, out: Poly) -> Condition:
    """`out` is the carry or the borrow that leaves the row."""
    term = (old(b) if isinstance(b, View) else old(a) * b) + carry + base_to(r.length) * -out
    start = poly(0) if kind == "mul_1" else old(a if isinstance(b, View) else r)
    return new(r) == (start - term if "sub" in kind else start + term)


def row_operands(c: Call, kind: str, n: Value) -> tuple[View, View, View | Poly, Poly]:
    if kind in ("add", "sub"):
        r, a, b = c.output_over("r", n, a=n, b=n)
        return r, a, b, c.limb("carry", high=1)
    r, a = c.output_over("r", n, a=n) if kind == "mul_1" else (c.in_out("r", n), c.input("a", n))
    return r, a, c.limb("b"), c.limb("carry")


@routines(r"(add|sub|mul_1|addmul_1|submul_1)_(\d+)")
def row(c: Call, kind: str, n: int) -> Ensures:
    operands = row_operands(c, kind, n)
    c.takes(*operands)
    return lambda e: [row_equation(kind, e.old, e.new, *operands, e.result)]


@routines(r"(add|sub|mul_1|addmul_1|submul_1)_blocks")
def row_blocks(c: Call, kind: str, *, row_lengths: int, product_row_lengths: int) -> Ensures:
    """It ends in a jump to `rest`, with the arguments of a `row` for the limbs that follow."""
    blocks, c.jumps_to = c.length("blocks", 1, 1 << 50), address("rest")
    r, a, b, carry = row_operands(c, kind, blocks * (product_row_lengths if "mul" in kind else row_lengths))
    c.takes(r, a, b, carry, blocks, c.jumps_to)
    return lambda e: [
        row_equation(kind, e.old, e.new, r, a, b, carry, e.register(3)),
        (e.register(0) == r.end_address) & (e.register(1) == a.end_address),
        (e.register(2) == b.end_address) & (e.register(3) <= 1) if isinstance(b, View) else e.register(2) == b,
    ]


# Products


def product(c: Call, n: Value, m: Value, *more: Value) -> Ensures:
    r, a, b = c.output("r", poly(n) + m), c.input("a", n), c.input("b", m)
    c.takes(r, a, n, b, *more)
    return lambda e: [e.new(r) == e.old(a) * e.old(b)]


routines(r"mul_(\d+)")(lambda c, n: product(c, n, n))
routines(r"mul_(?:uneven|rows)_(\d+)(\d)")(lambda c, n, m: product(c, n, m))
routines(r"mul_strip_(\d)")(lambda c, m: product(c, c.length("n", 2), m))
routines(r"mul_by_strips")(lambda c: product(c, c.length("n", 2), m := c.length("m", 1), m))


@routines(r"sqr_(?:(\d+)|by_strips)")
def square(c: Call, fixed: int | None) -> Ensures:
    n = poly(fixed) if fixed else c.length("n", 9)
    r, a = c.output("r", 2 * n), c.input("a", n)
    c.takes(r, a, n)
    return lambda e: [e.new(r) == e.old(a) * e.old(a)]


@routines(r"low_(?:(\d+)|by_strips)")
def low_product(c: Call, fixed: int | None) -> Ensures:
    n = poly(fixed) if fixed else c.length("n", 9)
    r, a, b = c.output("r", n), c.input("a", n), c.input("b", n)
    c.takes(r, a, n, b)
    return lambda e: [is_multiple(e.new(r) - e.old(a) * e.old(b), 64 * n)]


@routines(r"high_(?:(\d+)|by_strips)")
def high_product(c: Call, fixed: int | None) -> Ensures:
    n = poly(fixed) if fixed else c.length("n", 9)
    r, a, b = c.output("r", n), c.input("a", n), c.input("b", n)
    c.takes(r, a, n, b)
    return lambda e: [e.result + B * e.new(r) == laws.high_sum(e.old, a, b, n)]


@routines(r"sqr_high_(\d+)")
def high_square(c: Call, n: int) -> Ensures:
    r, a = c.output("r", n), c.input("a", n)
    c.takes(r, a)
    return lambda e: [between(0, laws.high_sum(e.old, a, a, poly(n)) - B * e.new(r), B - 1)]


# Division


def is_wide_reciprocal(v: Poly, e: Poly) -> Condition:
    """Of the two normalised limbs e. v is two limbs, below an implied 1."""
    return ((B**2 + v) * (e + 1) <= B**4) & ((B**2 + v + 2**29) * e > B**4)


def is_reciprocal(v: Poly, d: Poly, limbs: int) -> Condition:
    """Of a normalised d of one or two limbs."""
    return between(1, B ** (limbs + 1) - (B + v) * d, d)


def reciprocal(c: Call, d: Poly, limbs: int) -> Poly:
    """A limb that `is_reciprocal`."""
    v = c.limb("v", example=lambda: quotient(B ** (limbs + 1) - 1 - B * d, d))
    c.requires(is_reciprocal(v, d, limbs))
    return v


def is_estimate(q: Poly, top: Poly, e: Poly, slack: int = 2) -> Condition:
    """Theorem 1 of Möller, "Quotient approximation for schoolbook division", 2021."""
    return (top * B - q * e > -slack * B) & ((top * B - q * e <= e - B) | (q == B - 1))


@routines("wide_reciprocal")
def wide_reciprocal(c: Call) -> Ensures:
    d1, d0, out = c.limb("d1", B // 2), c.limb("d0"), c.output("out", 2)
    c.takes(d1, d0, out)
    return lambda e: [is_wide_reciprocal(e.new(out[0]) * B + e.new(out[1]), d1 * B + d0)]


@routines("divappr2")
def divappr2(c: Call) -> Ensures:
    u1, u0, d1, d0 = c.limb("u1"), c.limb("u0"), c.limb("d1", B // 2), c.limb("d0")
    c.requires(u1 * B + u0 <= d1 * B + d0)
    c.takes(u1, u0, d1, d0, reciprocal(c, d1 * B + d0, 2))
    return lambda e: [is_estimate(e.result, u1 * B + u0, d1 * B + d0)]


@routines("div_1(_steps)?")
def by_one_limb(c: Call, by_steps: str | None) -> Ensures:
    n, d = c.length("n", 2), c.limb("d", 1)
    q, u = c.output_over("q", n, u=n)
    v = reciprocal(c, d * two_to(leading_zeros(d)), 1) * c.length("is_given", 0, 1)
    high = c.keep("high", poly(0)) if by_steps else c.limb("high")
    c.requires((high == 0) | (high < d) & (d >= B // 2))
    c.takes(q, u, n, d, v, *[high] * (not by_steps))
    return lambda e: [high * base_to(n) + e.old(u) == e.new(q) * d + e.result, e.result < d]


def given_reciprocal(c: Call, d: View) -> Poly:
    """Null, or the address of the wide reciprocal of the top two limbs of d, once normalised."""
    c.requires(c.old(d[-1]) > 0)
    scale = two_to(leading_zeros(c.old(d[-1])))
    e = c.keep("e", c.old(d[-2:]) * scale + (0 if d.length.constant == 2 else c.old(d[-3]) * scale // B))
    v1, v0 = (c.limb(f"v{i}", example=lambda i=i: quotient(poly(B**4), e + 1, B**3) // B**i % B) for i in (1, 0))  # type: ignore[misc]
    c.requires(is_wide_reciprocal(v1 * B + v0, e))
    return c.holding("given", v1, v0).address * c.length("is_given", 0, 1)


@routines(r"div_small_(\d)")
def by_few_limbs(c: Call, n: int) -> Ensures:
    qn = c.length("qn", 1)
    q, d, u = c.output("q", qn), c.input("d", n), c.input("u", qn + n - 1)
    r = c.output_after("r", n, u)
    c.takes(q, r, u, qn, d, given_reciprocal(c, d))
    return lambda e: [e.old(u) == e.new(q) * e.old(d) + e.new(r), e.new(r) < e.old(d)]


@routines("div_medium")
def by_medium(c: Call, *, medium_divisor_limbs: int, medium_total_limbs: int) -> Ensures:
    qn, dn = c.length("qn", 3, c.keep("total", medium_total_limbs)), c.length("dn", 5, c.keep("longest", medium_divisor_limbs))
    is_short = c.choose("is_short", False, True)
    c.requires(qn + dn <= medium_total_limbs, *[dn <= qn + 2] * is_short)
    q, d, u = c.output("q", qn), c.input("d", dn), c.input("u", qn + 2 if is_short else qn + dn - 1)
    r = c.output_after("r", dn, u)
    c.takes(q, 0 if is_short else r, u.end_address, qn, d.end_address, dn, given_reciprocal(c, d))

    def short(e: Exit) -> list[Condition]:
        """Whatever dn - 3 limbs follow u, the quotient to one limb after the point exceeds `estimate` by less than 2 qn."""
        estimate, unit = e.new(q) * B + e.result, base_to(dn - 2)
        return [estimate * e.old(d) <= e.old(u) * unit, (e.old(u) + 1) * unit <= (estimate + 2 * qn) * e.old(d)]

    return short if is_short else lambda e: [e.old(u) == e.new(q) * e.old(d) + e.new(r), e.new(r) < e.old(d)]


@routines("schoolbook")
def schoolbook(c: Call, *, schoolbook_divisor_limbs: int = 1 << 50) -> Ensures:
    qn, dn = c.length("qn", 1, 1 << 50), c.length("dn", 4, schoolbook_divisor_limbs)
    cut = c.keep("cut", dn - 2 if c.choose("is_short", False, True) else poly(0))
    c.requires(cut < qn)
    q, u, d = c.output("q", qn), c.in_out("u", qn + dn - cut), c.input("d", dn)
    top = c.old(d[-2:])
    c.requires(c.old(d[-1]) >= B // 2, c.old(u[-2:]) <= top if c.named.is_short else c.old(u[qn:]) < c.old(d))
    c.takes(q, u.end_address, qn, d.end_address, dn, reciprocal(c, top, 2), cut)

    def exact(e: Exit) -> list[Condition]:
        return [e.result == 0, e.old(u) == e.new(q) * e.old(d) + e.new(u[:dn]), e.new(u[:dn]) < e.old(d)]

    def short(e: Exit) -> list[Condition]:
        """It leaves `left` limbs to do. Each shortened row has left out less than B in the remainder's lowest limb."""
        left = e.index(e.result)
        taken, rest = e.old(u) - e.new(u[: left + 2]), e.new(u[left : left + 2])
        left_out = e.new(q[left:]) * base_to(left) * e.old(d) - taken * base_to(cut)
        return [between(0, left_out, cut * base_to(cut + 1)), (rest == top) | (left == 0) & (rest < top)]

    return short if c.named.is_short else exact


# Hensel's division


@routines(r"triangle_(\d+)")
def triangle(c: Call, length: int) -> Ensures:
    is_shifted = c.choose("is_shifted", False, True)
    z, q = c.limb("z", 1, 63) if is_shifted else poly(0), c.output("q", length)
    n, d, given = c.input("n", length + is_shifted), c.input("d", length - 1), [c.limb("below"), c.limb("top")]

    def shifted(x: View, limbs: int) -> list[Poly]:
        """The low limbs of x >> z."""
        scale = two_to(64 - z)
        return [c.old(x[i]) * scale // B + c.old(x[i + 1]) * scale % B if is_shifted else c.old(x[i]) for i in range(limbs)]

    odd, dividend = shifted(d, length - 2) + given[-length:], number(shifted(n, length))
    c.requires(odd[0] == 2 * c.limb("half", example=lambda: odd[0] // 2) + 1)
    c.takes(q, n, d, z, *given)
    c.keep("odd", number(odd))
    return lambda e: [is_multiple(e.new(q) * number(odd) - dividend, 64 * length)]


@routines(r"(hensel_by|mismatch)_(\d)")
def window(c: Call, kind: str, width: int) -> Ensures:
    rows, d = c.length("rows", 1), c.input("d", width)
    n = c.in_out("n", rows) if kind == "hensel_by" else c.input("n", rows + width - 2)
    c.requires(c.old(d[0]) > 0)
    odd = c.keep("odd", odd_part(c.old(d[0])) + c.old(d[1:]) * two_to(64 - trailing_zeros(c.old(d[0]))))
    c.takes(n, rows, d)

    def mismatch(e: Exit) -> list[Condition]:
        """As `odd` is odd, only one q of `rows` limbs has q odd = n modulo their size. No other can be n/odd, unless
        the top limb of d is zero."""
        q = e.witness(lambda: known(e.old(n)) * pow(known(odd), -1, B ** known(rows)) % B ** known(rows))
        gap = q * odd - e.old(n)
        return [
            q >= 0,
            q < base_to(rows),
            is_multiple(gap, 64 * rows),
            (e.result == 0) & (gap == 0) | (e.result != 0) & (gap != 0),
        ]

    return mismatch if kind == "mismatch" else lambda e: [is_multiple(e.new(n) * odd - e.old(n), 64 * rows)]


# Montgomery's products


def quotient_of(e: Exit, multiple: Poly, divisor: Poly) -> Poly:
    """Some integer, which is meant to be that quotient."""
    return e.witness(lambda: known(multiple) // known(divisor))


def montgomery_modulus(c: Call, n: Value) -> tuple[View, Poly]:
    m = c.input("m", n)
    lowest = c.old(m[0])
    inverse = c.limb("inverse", example=lambda: poly(-pow((lowest.constant or 1) | 1, -1, B) % B))
    c.requires(inverse * lowest + 1 == c.limb("above", example=lambda: (inverse * lowest + 1) // B) * B)
    return m, inverse


@routines(r"montgomery_clear_by_(\d)")
def montgomery_clear(c: Call, width: int) -> Ensures:
    n = c.keep("n", width + 8 * c.length("strips", 1, 1 << 50))
    t, (m, inverse) = c.in_out("t", 2 * n), montgomery_modulus(c, n)
    c.takes(t, m, n, inverse)

    def ensures(e: Exit) -> list[Condition]:
        added = (e.new(t[:n]) + e.new(t[n:])) * base_to(n) - e.old(t)
        q = quotient_of(e, added, e.old(m))
        return [added == q * e.old(m), q >= 0, q < base_to(n)]

    return ensures


@routines(r"montgomery_step_(\d)")
def montgomery_step(c: Call, n: int) -> Ensures:
    """It squares a so many times, and then multiplies it by b unless that is null. It does at least one of those."""
    a, (m, inverse), b = c.input("a", n), montgomery_modulus(c, n), c.input("b", n)
    r, squares = c.output_after("r", n, a), c.choose("squares", False, True)
    squarings = c.keep("squarings", c.length("squarings", 1, B - 1) if squares else poly(0))
    has_b = c.length("has_b", 0, 1) if squares else c.keep("has_b", poly(1))
    c.requires(c.old(a) * c.old(a if squares else b) < c.old(m) * B**n)
    c.takes(r, a, m, squarings, inverse, b.address * has_b)

    def ensures(e: Exit) -> list[Condition]:
        x = laws.squared(e.old(a), e.old(m), n, squarings) if squares else e.old(a)
        if e.index(has_b).constant == 0:
            return [e.new(r) == x]
        added = e.new(r) * B**n - x * e.old(b)
        return [has_b == 1, added == quotient_of(e, added, e.old(m)) * e.old(m), e.new(r) < e.old(m)]

    return ensures


# Greatest common divisors


@routines("gcd_odd_([12])")
def odd_gcd(c: Call, n: int) -> Ensures:
    limbs = [[c.limb(f"{name}{i}") for i in range(n)] for name in "ab"]
    numbers = c.keep("numbers", [(x, c.limb("half", 0, B**n // 2 - 1, lambda x=x: x // 2)) for x in map(number, limbs)])  # type: ignore[misc]
    c.requires(*(x == 2 * half + 1 for x, half in numbers))
    c.tables.append(laws.GCDS)
    c.takes(*limbs[0], *limbs[1], laws.GCDS.base)
    gcd = c.keep("gcd", laws.odd_gcd(*map(number, limbs)))
    return lambda e: [number(map(e.register, range(n))) == gcd]


@routines("euclid_by_(?:division|shifts)")
def euclid(c: Call) -> Ensures:
    state, floor = c.keep("state", [c.limb(name) for name in ("x0", "x1", "u0", "u1")]), c.limb("floor", 1)
    c.requires(state[0] >= floor, state[1] >= floor)
    c.takes(*state, floor, out := c.output("out", 4))
    result = c.keep("result", laws.euclid(*state, floor))
    return lambda e: [e.new(out) == result]


@routines("(add|subtract)_multiples")
def multiples(c: Call, kind: str) -> Ensures:
    n = c.length("n", 1)
    a, b, (w00, w01, w10, w11) = c.in_out("a", n), c.in_out("b", n), [c.limb(f"w{i:02b}") for i in range(4)]
    c.requires(w00 + w01 < B, w10 + w11 < B, w11 >= (kind == "subtract"))
    c.takes(a, b, n, c.holding("w", w00, w01, w10, w11))
    if kind == "add":
        return lambda e: [
            e.new(a) + base_to(n) * e.register(0) == w00 * e.old(a) + w01 * e.old(b),
            e.new(b) + base_to(n) * e.register(1) == w10 * e.old(a) + w11 * e.old(b),
        ]
    return lambda e: [
        is_multiple(w00 * e.old(a) - w01 * e.old(b) - e.new(a), 64 * n),
        is_multiple(w11 * e.old(b) - w10 * e.old(a) - e.new(b), 64 * n),
    ]
