/* Rows, sums, shifts, products and divisions against GMP, overlaps included, and rounding against MPFR. */

#include "arenas.h"
#include <mpfr.h>

static void rows(long n) {
    const long gaps[] = {0, 1, 3, n / 2, n - 1, n, MAX};
    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++) {
        long a = gaps[i];
#define ROW(name) \
    refill(); \
    expect(limbwise_##name(ours, ours + a, n, ours[ARENA - 1]) == mpn_##name(theirs, theirs + a, n, theirs[ARENA - 1]) \
               && arenas_agree(), #name, n)
        ROW(mul_1);
        ROW(addmul_1);
        ROW(submul_1);
    }
}

static void sums(long n) {
    long bn = 1 + rand() % n;
    for (long a = 0; a <= MAX; a += MAX) {
        for (long b = 0; b <= 2 * MAX; b += MAX) {
#define SUM(name, ...) \
    refill(); \
    expect(limbwise_##name(ours, ours + a, __VA_ARGS__) == mpn_##name(theirs, theirs + a, __VA_ARGS__) && arenas_agree(), #name, n)
#define TWO(name, before, after) \
    refill(); \
    expect(limbwise_##name(ours, ours + a before, ours + b, after) == mpn_##name(theirs, theirs + a before, theirs + b, after) \
               && arenas_agree(), #name, n)
#define AND_LENGTH , n
            TWO(add_n, , n);
            TWO(sub_n, , n);
            TWO(add, AND_LENGTH, bn);
            TWO(sub, AND_LENGTH, bn);
            int sign = mpn_cmp(theirs + a, theirs + b, n);
            expect(limbwise_cmp(ours + a, ours + b, n) == (sign > 0) - (sign < 0), "cmp", n);
        }
        SUM(add_1, n, ours[ARENA - 1]);
        SUM(sub_1, n, ours[ARENA - 1]);
    }
}

static void shifts(long n) {
    const long gaps[] = {0, 1, n / 2, n, MAX};
    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++) {
        long gap = gaps[i], count = 1 + rand() % 63;
        refill();
        expect(limbwise_lshift(ours + gap, ours, n, count) == mpn_lshift(theirs + gap, theirs, n, count) && arenas_agree(),
               "lshift", n);
        expect(limbwise_rshift(ours, ours + gap, n, count) == mpn_rshift(theirs, theirs + gap, n, count) && arenas_agree(),
               "rshift", n);
    }
}

static void by_one_limb(long n) {
    for (long a = 0; a <= 2 * MAX; a += 2 * MAX) {
        refill();
        mp_limb_t d = (ours[ARENA - 1] >> rand() % 64 | 1) << rand() % 2;
        expect(limbwise_mod_1(ours + a, n, d) == mpn_mod_1(theirs + a, n, d), "mod_1", n);
        for (long fraction = 0; fraction <= 3; fraction += 3) {
            long at = a == 0 ? fraction : a;
            expect(limbwise_divrem_1(ours, fraction, ours + at, n, d) == mpn_divrem_1(theirs, fraction, theirs + at, n, d)
                       && arenas_agree(), "divrem_1", n);
        }
        /* The dividend at the start of a quotient that has a fraction. */
        mpn_copyi(theirs + 4 * MAX, theirs, n);
        expect(limbwise_divrem_1(ours, 2, ours, n, d) == mpn_divrem_1(theirs, 2, theirs + 4 * MAX, n, d)
                   && within(ours, theirs, n + 2, 0), "divrem_1", n);
        refill();
        ours[a + n] = mpn_mul_1(ours + a, ours + a, n, d);
        theirs[a + n] = mpn_mul_1(theirs + a, theirs + a, n, d);
        limbwise_divexact_1(ours, ours + a, n + 1, d);
        mpn_divexact_1(theirs, theirs + a, n + 1, d);
        expect(arenas_agree(), "divexact_1", n);
    }
}

static void products(long n) {
    long a = 2 * MAX, b = a + rand() % (MAX + 1), bn = 1 + rand() % n;
    mp_limb_t part[MAX + 2];
    refill();
    expect(limbwise_mul(ours, ours + a, n, ours + b, bn) == mpn_mul(theirs, theirs + a, n, theirs + b, bn)
               && arenas_agree(), "mul", n);
    limbwise_mul_n(ours, ours + a, ours + b, n);
    mpn_mul_n(theirs, theirs + a, theirs + b, n);
    expect(arenas_agree(), "mul_n", n);
    limbwise_mul_low_n(part, ours + a, ours + b, n);
    expect(within(part, theirs, n, 0), "mul_low_n", n);
    limbwise_mul_high_n(part, ours + a, ours + b, n);
    expect(within(part, theirs + n, n, n - 1), "mul_high_n", n);
    limbwise_sqr(ours, ours + a, n);
    mpn_sqr(theirs, theirs + a, n);
    expect(arenas_agree(), "sqr", n);
    limbwise_sqr_high(part, ours + a, n);
    expect(within(part, theirs + n, n, n - 1), "sqr_high", n);

    limbwise_mul_middle(part, ours + a, n, ours + b, bn);
    middle_product(theirs, theirs + a, n, theirs + b, bn);
    expect(within(part, theirs, n - bn + 3, 0), "mul_middle", n);
}

static void divisions(long dn) {
    long np = 2 * MAX, dp = 5 * MAX, nn = dn + rand() % MAX;
    mp_limb_t q[MAX + 1], remainder[MAX];
    for (long r = np; r <= 6 * MAX; r += 4 * MAX) {
        refill();
        ours[dp + dn - 1] = theirs[dp + dn - 1] |= 1;
        limbwise_tdiv_q(q, ours + np, nn, ours + dp, dn);
        limbwise_tdiv_r(remainder, ours + np, nn, ours + dp, dn);
        limbwise_tdiv_qr(ours, ours + r, 0, ours + np, nn, ours + dp, dn);
        mpn_tdiv_qr(theirs, theirs + r, 0, theirs + np, nn, theirs + dp, dn);
        expect(arenas_agree(), "tdiv_qr", dn);
        expect(within(q, theirs, nn - dn + 1, 0), "tdiv_q", dn);
        expect(within(remainder, theirs + r, dn, 0), "tdiv_r", dn);
    }
    theirs[dp + dn - 1] |= (mp_limb_t)1 << 63;
    limbwise_div_short(q, theirs + np, theirs + dp, dn);
    mpn_tdiv_qr(theirs, theirs + 6 * MAX, 0, theirs + np, 2 * dn, theirs + dp, dn);
    expect(within(theirs, q, dn + 1, 2 * dn), "div_short", dn);
}

static void multiples(long dn) {
    long qn = 1 + rand() % MAX, nn = qn + dn;
    mp_limb_t *q = theirs, *d = theirs + MAX, *n = theirs + 2 * MAX;
    mpz_t x, y;
    refill();
    d[dn - 1] |= 2;
    qn >= dn ? mpn_mul(n, q, qn, d, dn) : mpn_mul(n, d, dn, q, qn);
    limbwise_divexact(ours, n, nn, d, dn);
    expect(within(ours, q, qn, 0) && ours[qn] == 0, "divexact", dn);
    for (int i = 0; i < 2; i++, n[rand() % nn] ^= 1) {
        expect(limbwise_divisible_p(n, nn, d, dn) == !!mpz_divisible_p(mpz_roinit_n(x, n, nn), mpz_roinit_n(y, d, dn)),
               "divisible_p", dn);
    }
}

static void prepared(long dn) {
    long np = 2 * MAX, dp = 5 * MAX, nn = dn + rand() % MAX;
    mp_limb_t remainder[MAX];
    for (long r = np; r <= 6 * MAX + 1; r += 4 * MAX + 1) {
        refill();
        set_limb(dp + dn - 1, ours[dp + dn - 1] | 1);
        set_limb(dp + dn, 0);
        limbwise_divisor_t *divisor = limbwise_divisor_new(ours + dp, dn + 1);
        limbwise_tdiv_r_prepared(remainder, ours + np, nn, divisor);
        limbwise_tdiv_qr_prepared(ours, ours + r, ours + np, nn, divisor);
        mpn_tdiv_qr(theirs, theirs + r, 0, theirs + np, nn, theirs + dp, dn);
        expect(arenas_agree() && limbwise_divisor_size(divisor) == dn, "tdiv_qr_prepared", dn);
        expect(within(remainder, theirs + r, dn, 0), "tdiv_r_prepared", dn);
        limbwise_divisor_free(divisor);
        divisor = limbwise_divisor_new(ours + dp + dn, 1);
        expect(!divisor, "a zero divisor", dn);
        limbwise_divisor_free(divisor);
    }
}

/* 5/4 is a tie at two bits, and 13/8 is above 3/2 by less than half a unit. */
static void rounding(void) {
    const mp_limb_t expected[2][4] = {{2, 3, 2, 3}, {3, 3, 3, 2}}, a[2] = {5, 13}, b[2] = {4, 8};
    const int modes[4] = {LIMBWISE_NEAREST_EVEN, LIMBWISE_NEAREST_AWAY, LIMBWISE_TOWARD_ZERO, LIMBWISE_AWAY_FROM_ZERO};
    const int sides[2][4] = {{-1, 1, -1, 1}, {-1, -1, -1, 1}};
    for (int i = 0; i < 2; i++) {
        for (int mode = 0; mode < 4; mode++) {
            mp_limb_t q;
            int64_t exponent;
            int side = limbwise_div_rounded(&q, &exponent, a + i, 1, b + i, 1, 2, modes[mode]);
            expect(q == expected[i][mode] << 62 && side == sides[i][mode] && exponent == 1 + (i == 1 && mode == 3),
                   "div_rounded", mode);
        }
    }
}

/* Divides as a big-float library would, in each of MPFR's modes and with each pair of signs. */
static void rounding_as_mpfr(long a, long b, long precision) {
    mp_limb_t top_a = labs(a), top_b = labs(b);
    const int sign = (a < 0) == (b < 0) ? 1 : -1;
    mpfr_t x, y, expected, found;
    mpfr_inits2(64, x, y, found, (mpfr_ptr)0);
    mpfr_init2(expected, precision);
    mpfr_set_si(x, a, MPFR_RNDN);
    mpfr_set_si(y, b, MPFR_RNDN);
    for (int mode = MPFR_RNDNA; mode <= MPFR_RNDF; mode++) {
        mpfr_rnd_t rnd = (mpfr_rnd_t)mode;
#define DIVIDE_X(quotient, divisor, rounding) mpfr_div(quotient, x, divisor, rounding)
        int ternary = rnd == MPFR_RNDNA ? mpfr_round_nearest_away(DIVIDE_X, expected, y)
                                        : mpfr_div(expected, x, y, rnd == MPFR_RNDF ? MPFR_RNDZ : rnd);
        mp_limb_t q;
        int64_t exponent;
        int rounding = limbwise_rounding_from_mpfr(rnd, sign);
        int side = limbwise_div_rounded(&q, &exponent, &top_a, 1, &top_b, 1, precision, rounding);
        mpfr_set_ui_2exp(found, q, exponent - 64, MPFR_RNDN);
        mpfr_mul_si(found, found, sign, MPFR_RNDN);
        expect(mpfr_equal_p(found, expected) && sign * side == (ternary > 0) - (ternary < 0), "rounding_from_mpfr", rnd);
    }
    mpfr_clears(x, y, expected, found, (mpfr_ptr)0);
}

/* With and without a fraction, and with the quotient above the remainder. */
static void with_fraction(long nn) {
    for (int kind = 0; kind < 4; kind++) {
        long dn = 1 + rand() % nn, qxn = kind % 2 ? 1 + rand() % 70 : 0, n = 2 * MAX, d = 6 * MAX, q = kind / 2 ? n + dn : 0;
        mp_limb_t quotient[2 * MAX];
        refill();
        set_limb(d + dn - 1, ours[d + dn - 1] | (mp_limb_t)1 << 63);
        mp_limb_t top = mpn_divrem(quotient, qxn, theirs + n, nn, theirs + d, dn);
        expect(limbwise_divrem(ours + q, qxn, ours + n, nn, ours + d, dn) == top, "the top limb from divrem", nn);
        restore(n + dn, nn - dn);
        memcpy(theirs + q, quotient, (nn - dn + qxn) * sizeof *quotient);
        expect(arenas_agree(), "divrem", nn);
    }
}

/* By one and two limbs near the ends of their range, where an estimate is capped or is two too large. */
static void in_registers(void) {
    const mp_limb_t half = (mp_limb_t)1 << 63, limbs[] = {0, 1, 2, half - 1, half, half + 1, ~(mp_limb_t)1, ~(mp_limb_t)0};
    for (long i = 0; i < 50000; i++) {
        long dn = 1 + i % 2, nn = dn + i / 2 % 8;
        mp_limb_t d[2], n[2][9], q[2][7], *place = rand() % 2 ? q[1] : n[1] + dn;
        for (long j = 0; j < nn; j++) n[0][j] = n[1][j] = limbs[rand() % 8];
        d[0] = limbs[rand() % 8], d[dn - 1] = limbs[4 + rand() % 4];
        mp_limb_t top = mpn_divrem(q[0], 0, n[0], nn, d, dn);
        expect(limbwise_divrem(place, 0, n[1], nn, d, dn) == top && !mpn_cmp(n[0], n[1], dn)
                   && !memcmp(q[0], place, (nn - dn) * sizeof top), "a short divrem", nn);
    }
}

/* GMP asks for at least one limb. Rows, sums and products take none too. */
static void empty_operands(void) {
    refill();
    expect(limbwise_mul_1(ours, ours + 1, 0, 7) == 0 && limbwise_add_n(ours, ours + 1, ours + 2, 0) == 0
               && limbwise_mul(ours, ours + 1, 0, ours + 2, 0) == 0 && arenas_agree(), "an empty operand", 0);
    /* An empty factor overlaps nothing, wherever it points. */
    limbwise_mul(ours, ours + 9, 3, ours + 1, 0);
    mpn_zero(theirs, 3);
    expect(arenas_agree(), "an empty factor", 3);
}

int main(void) {
    char version[40];
    sprintf(version, "%d.%d.%d", LIMBWISE_VERSION_MAJOR, LIMBWISE_VERSION_MINOR, LIMBWISE_VERSION_PATCH);
    expect(strcmp(version, limbwise_version()) == 0, "the version", 0);
    EACH_LENGTH(n) {
        rows(n);
        sums(n);
        shifts(n);
        by_one_limb(n);
        products(n);
        divisions(n);
        with_fraction(n);
        multiples(n);
        prepared(n);
    }
    in_registers();
    rounding();
    for (long a = -21; a <= 21; a++) {
        for (long b = -8; b <= 8; b++) {
            if (a != 0 && b != 0) rounding_as_mpfr(a, b, 2 + rand() % 3);
        }
    }
    empty_operands();
    return passed("arithmetic");
}
