\\ Work for PARI/GP, which gives GMP memory functions of its own.
default(realprecision, 20000);
print(Pi * exp(sqrt(2)));
a = 3^90000 + 2; b = fibonacci(70000);
print([a * b, divrem(a, b), sqrtint(a), gcd(a * 77^3000, b * 77^2000), gcdext(a, b), eval(Str(a)) - a]);
print([nextprime(2^1000) - 2^1000, Mod(3, 2^1279 - 1)^(5^500), bernfrac(1000), numbpart(10^6)]);
quit;
