/* Stands in for a GMP of an untested version, whose square is recognisably its own. */

const char *const __gmp_version = "7.0.0";
const int __gmp_bits_per_limb = 64;

unsigned long __gmpn_mul_1(void) { return 1; }

void __gmpn_sqr(unsigned long *r) { r[0] = 7; }
