"""Prints `operation,limbs,nanoseconds` for gmpy2's integers."""

import timeit

import gmpy2

WORK = {
    "mul": "a * b",
    "divmod": "divmod(wide, b)",
    "pow": "gmpy2.mpz(3) ** (40 * limbs)",
    "powmod": "pow(a, 65537, b)",
    "str": "str(a)",
    "parse": "gmpy2.mpz(text)",
    "gcd": "gmpy2.gcd(a, b)",
    "gcdext": "gmpy2.gcdext(a, b)",
    "isqrt": "gmpy2.isqrt(wide)",
    "iroot": "gmpy2.iroot(wide, 3)",
    "rational": "x + y",
    "factorial": "gmpy2.fac(5 * limbs)",
}

state = gmpy2.random_state(1)
for limbs in (32, 500, 5000):
    a, b, wide = (gmpy2.mpz_urandomb(state, 64 * limbs * k) | 1 for k in (1, 1, 2))
    text, x, y = str(a), gmpy2.mpq(a, b), gmpy2.mpq(b, a)
    for name, statement in WORK.items():
        timer = timeit.Timer(statement, globals=globals())
        calls = 1 + int(0.001 / timer.timeit(1))
        print(f"{name},{limbs},{min(timer.repeat(5, calls)) / calls * 1e9:.0f}")
