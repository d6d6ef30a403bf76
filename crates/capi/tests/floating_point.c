/* No function depends on, traps on or changes the floating-point environment. */

#define _GNU_SOURCE
#include "check.h"
#include <fenv.h>
#include <mpfr.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

/* An environment. NARROW is flush-to-zero, denormals-are-zero and, on x86, 24 bits of x87 precision. */
enum { TRAPS = 1, FLAGS_SET = 2, NARROW = 4 };
struct environment {
    int rounding, options;
};

/* Short operands get all 32 environments. Long ones get these, which have every rounding and option. */
static const struct environment SOME[] = {
    {FE_TONEAREST, TRAPS},       {FE_UPWARD, NARROW},   {FE_DOWNWARD, FLAGS_SET},
    {FE_TOWARDZERO, TRAPS | FLAGS_SET | NARROW},
};
static const int ROUNDINGS[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};

#if defined __x86_64__ || defined __i386__

/* Every control bit and sticky flag. These instructions do not deliver a pending x87 exception. */
static uint64_t registers(void) {
    uint32_t sse;
    uint16_t control, status;
    __asm__ volatile("stmxcsr %0; fnstcw %1; fnstsw %2" : "=m"(sse), "=m"(control), "=m"(status) : : "memory");
    return (uint64_t)sse << 32 | (uint64_t)control << 16 | (status & 0x387f);
}

/* <fenv.h> leaves out the denormal exception, and sets each flag in only one of the two units. */
static void set_options(int options) {
    uint32_t sse;
    struct { uint32_t control, status, rest[5]; } x87;
    __asm__ volatile("stmxcsr %0; fnstenv %1" : "=m"(sse), "=m"(x87));
    if (options & TRAPS) sse &= ~0x100u, x87.control &= ~2u;
    if (options & FLAGS_SET) sse |= 0x3f, x87.status |= 0x3f;
    if (options & NARROW) sse |= 0x8040, x87.control &= ~0x300u;
    __asm__ volatile("ldmxcsr %0; fldenv %1" : : "m"(sse), "m"(x87) : "memory");
}

static void leave(void) {
    __asm__ volatile("fnclex" : : : "memory");
    fesetenv(FE_DFL_ENV);
}

#elif defined __aarch64__

static uint64_t registers(void) {
    uint64_t control, status;
    __asm__ volatile("mrs %0, fpcr; mrs %1, fpsr" : "=r"(control), "=r"(status) : : "memory");
    return control << 32 | status;
}

static void set_options(int options) {
    uint64_t control = registers() >> 32 | (options & NARROW ? 1 << 24 : 0), status = options & FLAGS_SET ? 0x9f : 0;
    __asm__ volatile("msr fpcr, %0; msr fpsr, %1" : : "r"(control), "r"(status) : "memory");
}

static void leave(void) { fesetenv(FE_DFL_ENV); }

#else
#error "this test needs to know the architecture's floating-point registers"
#endif

static struct environment current;
static const char *volatile running;
static volatile long length;
static uint64_t entered;

static void fail(const char *how) {
    leave();
    printf("%s %s at n = %ld, with rounding %#x and options %d\n", running, how, length, current.rounding,
           current.options);
    fflush(stdout);
    _exit(1);
}

static void on_trap(int signal) {
    (void)signal;
    fail("traps");
}

static void enter(const char *call) {
    running = call;
    fesetround(current.rounding);
    if (current.options & TRAPS) feenableexcept(FE_ALL_EXCEPT);
    set_options(current.options);
    entered = registers();
}

/* Makes the call in the current environment, and then tests `is_right` in the default one. */
#define CHECK(call, is_right) \
    do { \
        enter(#call); \
        call; \
        if (registers() != entered) fail("changes the environment"); \
        leave(); \
        if (!(is_right)) fail("gives a wrong result"); \
        checks++; \
    } while (0)

static int equal(const mp_limb_t *a, const mp_limb_t *b, long n) { return mpn_cmp(a, b, n) == 0; }

/* Each kind of check computes what it expects once, and then runs in every one of these environments. */
static struct environment environments[32];
static int count;
#define EACH_ENVIRONMENT for (int i = 0; i < count && (current = environments[i], 1); i++)

enum { LONGEST = 20000, ROOM = 2 * LONGEST + 2 };
static mp_limb_t a[ROOM], b[ROOM], r[ROOM], s[ROOM], expected[4][ROOM];

static void rows(long n) {
    mp_limb_t carry, expected_carry, *e = expected[0];
#define ROW(function, theirs, ...) \
    mpn_copyi(e, b, n); \
    expected_carry = theirs(e, __VA_ARGS__); \
    EACH_ENVIRONMENT { \
        mpn_copyi(r, b, n); \
        CHECK(carry = function(r, __VA_ARGS__), carry == expected_carry && equal(r, e, n)); \
    }
    ROW(limbwise_mul_1, mpn_mul_1, a, n, b[0])
    ROW(limbwise_addmul_1, mpn_addmul_1, a, n, b[0])
    ROW(limbwise_submul_1, mpn_submul_1, a, n, b[0])
    ROW(limbwise_add_n, mpn_add_n, a, b, n)
    ROW(limbwise_sub_n, mpn_sub_n, a, b, n)
}

static void products(long n) {
    mp_limb_t *product = expected[0], *square = expected[1], *lopsided = expected[2], *middle = expected[3];
    long third = n / 3 + 1;
    mpn_mul_n(product, a, b, n);
    mpn_sqr(square, a, n);
    mpn_mul(lopsided, a, n, b, third);
    middle_product(middle, a, 2 * n - 1, b, n);
    EACH_ENVIRONMENT {
        CHECK(limbwise_mul_n(r, a, b, n), equal(r, product, 2 * n));
        CHECK(limbwise_sqr(r, a, n), equal(r, square, 2 * n));
        CHECK(limbwise_mul(r, a, n, b, third), equal(r, lopsided, n + third));
        CHECK(limbwise_mul_low_n(r, a, b, n), equal(r, product, n));
        CHECK(limbwise_mul_high_n(r, a, b, n), within(r, product + n, n, n - 1));
        CHECK(limbwise_sqr_high(r, a, n), within(r, square + n, n, n - 1));
        CHECK(limbwise_mul_middle(r, a, 2 * n - 1, b, n), equal(r, middle, n + 2));
    }
}

/* Divides {a, 2n} by the top dn limbs of {b, n}, whose top bit is set if dn = n. */
static void divisions(long n, long dn) {
    mp_limb_t *q = expected[0], *remainder = expected[1], *d = b + n - dn;
    long qn = 2 * n - dn + 1;
    mpn_tdiv_qr(q, remainder, 0, a, 2 * n, d, dn);
    EACH_ENVIRONMENT {
        CHECK(limbwise_tdiv_qr(r, s, 0, a, 2 * n, d, dn), equal(r, q, qn) && equal(s, remainder, dn));
        CHECK(limbwise_tdiv_q(r, a, 2 * n, d, dn), equal(r, q, qn));
        if (d[dn - 1] >> 63 && dn == n) CHECK(limbwise_div_short(r, a, d, n), within(q, r, qn, 2 * n));
    }
}

/* The other functions, whose results the default environment gives. Each leaves them in `r`, `s` and `value`. */
#define AS_BY_DEFAULT(call) \
    do { \
        long value = 0, expected_value, room = 2 * n + 2; \
        mpn_zero(r, room), mpn_zero(s, room); \
        call; \
        expected_value = value, mpn_copyi(expected[0], r, room), mpn_copyi(expected[1], s, room); \
        EACH_ENVIRONMENT { \
            mpn_zero(r, room), mpn_zero(s, room); \
            CHECK(call, value == expected_value && equal(r, expected[0], room) && equal(s, expected[1], room)); \
        } \
    } while (0)

static void passes(long n) {
    AS_BY_DEFAULT(value = limbwise_add(r, a, n + 1, b, n) + limbwise_add_1(r, r, n, 7) + limbwise_lshift(s, r, n, 3));
    AS_BY_DEFAULT(value = limbwise_sub(r, a, n + 1, b, n) + limbwise_sub_1(r, r, n, 7) + limbwise_rshift(s, r, n, 3));
    AS_BY_DEFAULT(value = limbwise_divrem_1(r, 1, a, n, b[n - 1]) ^ limbwise_mod_1(b, n, 1000) ^ limbwise_cmp(a, b, n));
    AS_BY_DEFAULT((limbwise_and_n(r, a, b, n), limbwise_ior_n(s, a, b, n), limbwise_xor_n(r, r, a, n), limbwise_andn_n(s, s, r, n)));
    AS_BY_DEFAULT((limbwise_nand_n(r, a, b, n), limbwise_nior_n(s, a, b, n), limbwise_xnor_n(r, r, a, n), limbwise_iorn_n(s, s, r, n)));
    AS_BY_DEFAULT((limbwise_com(r, a, n), limbwise_copyi(s, r, n), limbwise_zero(r, n), limbwise_copyd(r + 1, b, n), limbwise_neg(s, s, n)));
    AS_BY_DEFAULT(value = limbwise_popcount(a, n) + limbwise_hamdist(a, b, n) + limbwise_scan0(r, 1) + limbwise_scan1(b, 1) + limbwise_zero_p(a, n));
    AS_BY_DEFAULT((r[n] = mpn_mul_1(r, a, n, 1000), limbwise_divexact_1(s, r, n + 1, 1000)));
}

static void built_on_division(long n) {
    static char text[20 * LONGEST];
    limbwise_divisor_t *divisor;
    limbwise_modulus_t *modulus;
    ptrdiff_t size;
    AS_BY_DEFAULT(limbwise_tdiv_r(r, a, 2 * n, b, n));
    AS_BY_DEFAULT((limbwise_mul_n(s, a, b, n), limbwise_divexact(r, s, 2 * n, b, n), value = limbwise_divisible_p(s, 2 * n, b, n)));
    AS_BY_DEFAULT((divisor = limbwise_divisor_new(b, n), value = limbwise_divisor_size(divisor),
                   limbwise_tdiv_qr_prepared(r, s, a, 2 * n, divisor), limbwise_tdiv_r_prepared(s + n, a, 2 * n, divisor),
                   limbwise_divisor_free(divisor)));
    AS_BY_DEFAULT((mpn_copyi(s, a, 2 * n), value = limbwise_divrem(r, 1, s, 2 * n, b, n)));
    AS_BY_DEFAULT((limbwise_sqr(r, a, n), value = limbwise_perfect_square_p(r, 2 * n)));
    AS_BY_DEFAULT(value = limbwise_sqrtrem(r, s, a, 2 * n));
    AS_BY_DEFAULT(value = limbwise_gcd(r, a, n, b, n) + limbwise_gcd_1(a, n, 1000));
    AS_BY_DEFAULT((limbwise_gcdext(r, s, &size, a, n, b, n), value = size + limbwise_inv_mod(r + n, a, n, b, n)));
    AS_BY_DEFAULT(limbwise_pow_mod(r, a, n, &(mp_limb_t){37}, 1, b, n));
    AS_BY_DEFAULT((modulus = limbwise_modulus_new(b, n), value = limbwise_modulus_size(modulus) + limbwise_residue_size(modulus),
                   limbwise_to_residue(r, a, n, modulus), limbwise_sqr_residue(s, r, modulus),
                   limbwise_mul_residues(s, s, r, modulus), limbwise_add_residues(r, r, s, modulus),
                   limbwise_pow_residue(r, r, &(mp_limb_t){5}, 1, modulus), limbwise_sub_residues(r, r, s, modulus),
                   limbwise_from_residue(s, r, modulus), limbwise_modulus_free(modulus)));
    AS_BY_DEFAULT((size = limbwise_format(text, limbwise_max_digits(n, 10) + 1, a, n, 10),
                   value = limbwise_parse(r, limbwise_max_limbs(size, 10), text, size, 10)));
    AS_BY_DEFAULT(value = limbwise_set_str(r, (unsigned char *)text, limbwise_get_str((unsigned char *)text, 62, a, n), 62));
}

static void set_fraction(mpfr_t x, const mp_limb_t *limbs, long n) {
    mpz_t integer;
    mpfr_init2(x, 64 * n);
    mpfr_set_z_2exp(x, mpz_roinit_n(integer, limbs, n), -64 * n, MPFR_RNDN);
}

static void rounded_division(long n) {
    mpfr_t x, y, quotient;
    set_fraction(x, a + n, n);
    set_fraction(y, b, n);
    mpfr_init2(quotient, 64 * n - 11);
    int ternary = mpfr_div(quotient, x, y, MPFR_RNDU), rounding, side;
    int64_t exponent;
    EACH_ENVIRONMENT {
        CHECK(rounding = limbwise_rounding_from_mpfr(MPFR_RNDU, 1), rounding == LIMBWISE_AWAY_FROM_ZERO);
        CHECK(side = limbwise_div_rounded(r, &exponent, a + n, n, b, n, 64 * n - 11, rounding),
              side == (ternary > 0) && exponent == mpfr_get_exp(quotient)
                  && equal(r, mpfr_custom_get_significand(quotient), n));
    }
    mpfr_clears(x, y, quotient, (mpfr_ptr)0);
}

static void everything(long n, void (*fill)(mp_ptr, mp_size_t)) {
    length = n;
    fill(a, 2 * n);
    fill(b, n);
    b[n - 1] |= (mp_limb_t)1 << 63;
    rows(n);
    products(n);
    divisions(n, n);
    rounded_division(n);
    passes(n);
    if (n <= 100 || n == 1500) built_on_division(n);
    /* A divisor that needs a shift, and then a quotient longer than its divisor. */
    b[n - 1] >>= 1 + n % 63;
    divisions(n, n / 3 + 1);
    if (n > 1000) return;
    /* An exact multiple, which leaves an estimated quotient in doubt. */
    mpn_copyi(s, a, n);
    mpn_mul_n(a, s, b, n);
    divisions(n, n);
}

int main(void) {
    signal(SIGFPE, on_trap);
    /* The first call detects the CPU. */
    const char *name;
    current = SOME[0];
    CHECK(name = limbwise_backend(), strlen(name) > 0);
    CHECK(name = limbwise_version(), strlen(name) > 0);

    for (count = 0; count < 32; count++) environments[count] = (struct environment){ROUNDINGS[count / 8], (count % 8) ^ TRAPS};
    for (long n = 1; n <= 1000; n += n < 34 ? 1 : n / 3) {
        everything(n, mpn_random);
        everything(n, mpn_random2);
    }
    count = sizeof SOME / sizeof *SOME;
    memcpy(environments, SOME, sizeof SOME);
    everything(1500, mpn_random2);
    everything(3100, mpn_random);
    everything(8000, mpn_random2);
    everything(LONGEST, mpn_random);
    return passed("the floating-point environment");
}
