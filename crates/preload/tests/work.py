"""Prints a hash of results from gmpy2, which Python loads privately."""

import hashlib

import gmpy2

digest = hashlib.sha256()
for size in (3, 50, 700, 9000, 120_000):
    a, b = gmpy2.mpz(3) ** size + 2, gmpy2.fib(size) | 1
    results = [a * b, *divmod(a * a, b), a // b, *gmpy2.isqrt_rem(a), *gmpy2.gcdext(a, b), gmpy2.divexact(a * b, b)]
    results += [gmpy2.gcd(a * b, b * b), gmpy2.mpz(str(a)), pow(a, 65537, b)]
    results += [gmpy2.lcm(a, b), gmpy2.invert(a, a * b + 1), *gmpy2.iroot(a * a, 3), gmpy2.isqrt(b), -a % b]
    results += [gmpy2.mpq(a, b) + gmpy2.mpq(b, a), gmpy2.mpq(a, b) * gmpy2.mpq(b + 2, a + 2)]
    gmpy2.get_context().precision = 4 * size
    digest.update(f"{results} {gmpy2.const_pi()} {gmpy2.exp(gmpy2.sqrt(2))}".encode())
print(digest.hexdigest(), gmpy2.next_prime(2**1000) - 2**1000)
