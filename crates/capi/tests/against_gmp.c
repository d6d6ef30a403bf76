/* Compares the C library with GMP, overlaps included, and its rounding with MPFR. */

#include "check.h"
#include <mpfr.h>
#include <string.h>

enum { MAX = 300, ARENA = 8 * MAX };

/* Both libraries work at the same offsets in equal arenas, so that any stray write shows too. */
static mp_limb_t ours[ARENA], theirs[ARENA];

static void refill(void) {
    if (rand() % 2) {
        mpn_random(theirs, ARENA);
    } else {
        for (long i = 0; i < ARENA; i += 12) mpn_random2(theirs + i, 12);
    }
    memcpy(ours, theirs, sizeof ours);
}

static int arenas_agree(void) { return memcmp(ours, theirs, sizeof ours) == 0; }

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
    for (long a = 0; a <= MAX; a += MAX) {
        for (long b = 0; b <= 2 * MAX; b += MAX) {
#define SUM(name) \
    refill(); \
    expect(limbwise_##name(ours, ours + a, ours + b, n) == mpn_##name(theirs, theirs + a, theirs + b, n) \
               && arenas_agree(), #name, n)
            SUM(add_n);
            SUM(sub_n);
        }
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
    mp_limb_t q[MAX + 1];
    for (long r = np; r <= 6 * MAX; r += 4 * MAX) {
        refill();
        ours[dp + dn - 1] = theirs[dp + dn - 1] |= 1;
        limbwise_tdiv_q(q, ours + np, nn, ours + dp, dn);
        limbwise_tdiv_qr(ours, ours + r, 0, ours + np, nn, ours + dp, dn);
        mpn_tdiv_qr(theirs, theirs + r, 0, theirs + np, nn, theirs + dp, dn);
        expect(arenas_agree(), "tdiv_qr", dn);
        expect(within(q, theirs, nn - dn + 1, 0), "tdiv_q", dn);
    }
    theirs[dp + dn - 1] |= (mp_limb_t)1 << 63;
    limbwise_div_short(q, theirs + np, theirs + dp, dn);
    mpn_tdiv_qr(theirs, theirs + 6 * MAX, 0, theirs + np, 2 * dn, theirs + dp, dn);
    expect(within(theirs, q, dn + 1, 2 * dn), "div_short", dn);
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
    const mp_limb_t top_a = labs(a), top_b = labs(b);
    const int sign = (a < 0) == (b < 0) ? 1 : -1;
    mpfr_t x, y, expected, found;
    mpfr_inits2(64, x, y, found, (mpfr_ptr)0);
    mpfr_init2(expected, precision);
    mpfr_set_si(x, a, MPFR_RNDN);
    mpfr_set_si(y, b, MPFR_RNDN);
    for (mpfr_rnd_t rnd = MPFR_RNDNA; rnd <= MPFR_RNDF; rnd++) {
        int ternary = rnd == MPFR_RNDNA ? mpfr_round_nearest_away(mpfr_div, expected, x, y)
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
    for (long n = 1; n <= MAX; n += n < 70 ? 1 : 23) {
        rows(n);
        products(n);
        divisions(n);
    }
    rounding();
    for (long a = -21; a <= 21; a++) {
        for (long b = -8; b <= 8; b++) {
            if (a != 0 && b != 0) rounding_as_mpfr(a, b, 2 + rand() % 3);
        }
    }
    empty_operands();
    return passed("results");
}
