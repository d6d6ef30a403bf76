/* Compares the C library with GMP, overlaps included, and checks that each misuse aborts. */

#include <gmp.h>
#include <limbwise.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX = 300, ARENA = 8 * MAX };

/* Both libraries work at the same offsets in equal arenas, so that any stray write shows too. */
static mp_limb_t ours[ARENA], theirs[ARENA];
static int checks;

static void expect(int holds, const char *what, long n) {
    checks++;
    if (!holds) {
        printf("%s is wrong at n = %ld\n", what, n);
        exit(1);
    }
}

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

/* Whether low <= high <= low + limit. */
static int within(const mp_limb_t *low, const mp_limb_t *high, long n, mp_limb_t limit) {
    mp_limb_t gap[MAX + 1];
    return mpn_sub_n(gap, high, low, n) == 0 && gap[0] <= limit && (n == 1 || mpn_zero_p(gap + 1, n - 1));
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

    long columns = n - bn + 1;
    limbwise_mul_middle(part, ours + a, n, ours + b, bn);
    mpn_zero(theirs, columns + 2);
    for (long j = 0; j < bn; j++) {
        mp_limb_t carry = mpn_addmul_1(theirs, theirs + a + bn - 1 - j, columns, theirs[b + j]);
        mpn_add_1(theirs + columns, theirs + columns, 2, carry);
    }
    expect(within(part, theirs, columns + 2, 0), "mul_middle", n);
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
    const uint64_t expected[2][4] = {{2, 3, 2, 3}, {3, 3, 3, 2}}, a[2] = {5, 13}, b[2] = {4, 8};
    const int modes[4] = {LIMBWISE_NEAREST_EVEN, LIMBWISE_NEAREST_AWAY, LIMBWISE_TOWARD_ZERO, LIMBWISE_AWAY_FROM_ZERO};
    const int sides[2][4] = {{-1, 1, -1, 1}, {-1, -1, -1, 1}};
    for (int i = 0; i < 2; i++) {
        for (int mode = 0; mode < 4; mode++) {
            uint64_t q;
            int64_t exponent;
            int side = limbwise_div_rounded(&q, &exponent, a + i, 1, b + i, 1, 2, modes[mode]);
            expect(q == expected[i][mode] << 62 && side == sides[i][mode] && exponent == 1 + (i == 1 && mode == 3),
                   "div_rounded", mode);
        }
    }
}

#define ABORTS(call) \
    do { \
        int status; \
        if (fork() == 0) { \
            close(STDERR_FILENO); \
            call; \
            _exit(0); \
        } \
        wait(&status); \
        expect(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT, #call, 0); \
    } while (0)

static void misuse(void) {
    static uint64_t x[9] = {1, 1, 1, 1, 1, 1, 1, 1, 1}, y[9], z[9];
    int64_t exponent;
    ABORTS(limbwise_mul_1(x + 1, x, 4, 3));
    ABORTS(limbwise_addmul_1(NULL, x, 4, 3));
    ABORTS(limbwise_submul_1(y, x, -1, 3));
    ABORTS(limbwise_add_n(x, x + 1, y, 4));
    ABORTS(limbwise_mul_n(x, x + 3, y, 2));
    ABORTS(limbwise_tdiv_qr(y, z, 1, x, 4, x, 2));
    ABORTS(limbwise_tdiv_qr(y, z, 0, x, 1, x, 2));
    ABORTS(limbwise_tdiv_qr(y, y + 5, 0, x, 4, z, 2));
    ABORTS(limbwise_tdiv_qr(y, x + 1, 0, x, 4, x + 6, 2));
    ABORTS(limbwise_div_short(y, x, x + 6, 2));
    ABORTS(limbwise_div_rounded(y, &exponent, x, 1, x, 1, 5, 4));
}

int main(void) {
    for (long n = 1; n <= MAX; n += n < 70 ? 1 : 23) {
        rows(n);
        products(n);
        divisions(n);
    }
    rounding();
    misuse();
    printf("%d checks against GMP %s hold on %s\n", checks, gmp_version, limbwise_backend());
    return 0;
}
