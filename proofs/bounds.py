"""Lemmas that keep the vector code from overflowing, with the limits and primes that the Rust source gives.

Each is a model of a few lines of Rust, which z3 proves for all values. That the Rust does what its model says is only tested.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from math import prod
from pathlib import Path
from typing import Any

import z3

from prover.solver import PATIENT

SOURCES = Path(__file__).parents[1] / "kernels" / "src"
Claim = tuple[str, list[Any], list[Any]]  # a name, hypotheses, and conclusions
RUST_TO_PYTHON = [
    (r"//.*|\bself\.|\bS::| as \w+|\bu\d+::from|\blet ", ""),
    (r"\bif (.*) \{ (.*) \} else \{ (.*) \}", r"\2 if \1 else \3"),
    (r"(\w+)\.min\(", r"min(\1, "),
    (r"(\(.*\))\.div_ceil\((\d+)\)", r"-(-\1 / \2)"),
    ("/", "//"),
    (r"&\[", "["),
]


class Rust:
    """Evaluates constant expressions of the source."""

    def __init__(self, read: Callable[[str], str] = lambda file: (SOURCES / file).read_text()) -> None:
        self.read = read

    def __call__(self, file: str, pattern: str, **names: Any) -> Any:
        """The pattern must match once. Its group is an expression, which `let`s may precede."""
        [text] = re.findall(pattern, self.read(file))
        for rust, python in RUST_TO_PYTHON:
            text = re.sub(rust, python, text)
        *lets, result = map(str.strip, text.split(";"))
        exec("\n".join(lets), names)
        return eval(result, names)


def body(function: str) -> str:
    return rf"(?s)fn {function}\([^{{]*\{{\n(.*?)\n *\}}\n"


def is_floor(result: Any, dividend: Any, divisor: int) -> Any:
    return z3.And(result * divisor <= dividend, dividend <= result * divisor + divisor - 1)


def within(x: Any, limit: Any) -> Any:
    return z3.And(-limit <= x, x <= limit)


def lanes(rust: Rust, bits: int) -> Iterator[Claim]:
    """For digits of so many bits. A *block* is a vector times a vector's digits."""
    width, base = rust("lanes/simd.rs", r"const LANES: usize = (.*);"), 1 << bits
    names = {"LANES": width, "BITS": bits, "VECTOR_BITS": width * bits}
    names["max_limbs"] = lambda bits: rust("lanes/mod.rs", body("max_limbs"), bits=bits, LANES=width)
    limit = r'<= (.*), "the lanes could overflow"'
    limbs, blocks, column, carry = z3.Ints("limbs blocks column carry")

    def claim(name: str, most_limbs: int, more_bits: int, terms: Any) -> Claim:
        """The shorter operand has a block for each vector. `ripple` needs a digit and a carry to stay below 2b - 1."""
        hypotheses = [limbs >= 1, limbs <= most_limbs, is_floor(blocks - 1, 64 * limbs + more_bits - 1, width * bits)]
        hypotheses += [column >= 0, column <= terms * (base - 1), is_floor(carry, column, base)]
        return f"{name} on digits of {bits} bits", hypotheses, [column < 2**64, 4 * carry < base]

    # A block gives a column a low and a high half for each digit. A high product's factors grow by a margin.
    skip = rust("product/lanes.rs", r"let skip = (.*);", high=True, **names)
    margin = rust("product/lanes.rs", r"let margin = (.*);", high=True, skip=skip, **names)
    yield claim("a product's columns", rust("product/lanes.rs", limit, **names), margin, 2 * width * blocks)
    # A lane starts as a digit, and `block` adds a carry to it. A block that carries adds D once more. D has a bit more than d.
    yield claim("a division's columns", rust("division/lanes/mod.rs", limit, **names), 1, (2 * width + 1) * blocks + 2)
    # The estimate has both halves of nine digits' products, and up to three times a digit for the integer part.
    yield claim("an estimate's columns", 1, 0, 2 * (width + 1) + 3)


def integers(p: int, bits: int) -> Iterator[Claim]:
    """transform/field/integers.rs, whose words are modulo r. A range of [0, 8] must fit them."""
    r = 1 << bits + 3
    x, k, w, entry, a, b, c, d, m = z3.Reals("x k w entry a b c d m")
    value = [x >= 0, x <= 8 * p]
    yield "`value` on integers", [x >= 0, x < 1 << bits - 1], [x <= p, 8 * p < r]
    top = z3.Or([k == each for each in range(9)])
    yield "`reduce` on integers", [*value, top, is_floor(k, x, 1 << bits)], [x - k * p >= 0, x - k * p < 2 * p, k < 8]
    twiddle = [w >= 1, w <= p - 1, is_floor(entry, w * r, p)]
    yield "`mul` on integers", [*value, *twiddle, is_floor(k, x * entry, r)], [x * w - k * p >= 0, x * w - k * p < 2 * p]
    factors = [z3.And(each >= 0, each <= 2 * p) for each in (a, b, c, d)]
    yield "`dot` on integers", [*factors, m >= 0, m < r, x * r == a * b + c * d - m * p], [x > -p, x < p]


def doubles(p: int, rounder: int) -> Iterator[Claim]:
    """transform/field/doubles.rs. A unit of a range is worth 2^48, and an integer of up to 2^53 is exact."""
    rho, (x, w, q, h) = z3.RealVal(Fraction(1 / p)), z3.Reals("x w q h")

    def quotient(y: Any) -> tuple[Any, Any]:
        """q is the nearest integer, if the sum lies where the doubles are the integers."""
        return within(2 * (q - y * rho), 1), z3.And(y * rho + rounder >= 2**52, y * rho + rounder <= 2**53)

    nearest, is_rounded = quotient(x)
    yield "`reduce` on doubles", [within(x, 2**51), nearest], [is_rounded, within(x - q * p, 2**48)]
    nearest, is_rounded = quotient(h)
    hypotheses = [within(x, 2**51), within(w, 2**48), within(2**53 * (h - x * w), z3.Abs(x * w)), nearest]
    yield "`mul` on doubles", hypotheses, [is_rounded, within(h - q * p, 2**53), within(x * w - q * p, 2**49)]


def transforms(rust: Rust) -> Iterator[Claim]:
    log, group = rust("transform/primes.rs", r"LARGEST_LOG: u32 = (.*);"), rust("transform/cycle.rs", r"GROUP: usize = (.*);")
    word = rust("transform/field/doubles.rs", r"const ROUNDER: u64 = (.*);")
    rounder = (2**52 + word % 2**52) << (word >> 52) - 1075
    for bits, arm in ((49, "49"), (61, "_")):
        multipliers = rust("transform/primes.rs", rf"{arm} => (&\[.*\]),")
        names = {"bits": bits, "LARGEST_LOG": log, "multipliers": lambda _, each=multipliers: each}
        primes = [rust("transform/primes.rs", body("modulus"), index=i, **names) for i in range(len(multipliers))]
        for p in primes:
            for name, *rest in [*integers(p, bits), *(doubles(p, rounder) if bits == 49 else ())]:
                yield f"{name} modulo {p}", rest[0], rest[1]
        for count, size in rust("transform/cycle.rs", rf"{arm} => (&\[.*\]),"):
            names = {"prime_bits": lambda bits=bits: bits, "primes": count, "bytes": size, "GROUP": group}
            most = rust("transform/cycle.rs", body("most_exact_limbs"), **names)
            limbs, terms, total = z3.Ints("limbs terms total")
            hypotheses = [
                limbs >= 1,
                limbs <= most,
                is_floor(terms - 1, 8 * limbs - 1, size),
                total <= terms * (256**size - 1) ** 2,
            ]
            yield (
                f"a coefficient of {size} bytes on {count} primes of {bits} bits",
                hypotheses,
                [128 * total <= 127 * prod(primes[:count])],
            )


def answer(conditions: list[Any]) -> z3.CheckSatResult:
    solver = z3.Solver()
    solver.set(rlimit=PATIENT)
    solver.add(conditions)
    return solver.check()


def unproved(claims: list[Claim]) -> list[str]:
    """Hypotheses must also be able to hold."""
    return [name for name, given, ends in claims if (answer(given), answer([*given, z3.Not(z3.And(ends))])) != (z3.sat, z3.unsat)]


def claims(rust: Rust) -> list[Claim]:
    """Digits of 12 bits are those of the tests."""
    return [*lanes(rust, 52), *lanes(rust, 12), *transforms(rust)]


if __name__ == "__main__":
    failures = unproved(every := claims(Rust()))
    print(f"bounds: {len(every)} lemmas", *failures, sep="\nNOT PROVED: ")
    sys.exit(bool(failures))
