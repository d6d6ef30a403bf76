/* Logic, copies, counts and scans against GMP, at every overlap and alignment. */

#include "arenas.h"

static const long A = 2 * MAX, B = 5 * MAX;

/* GMP works on a copy, since it allows fewer overlaps. */
#define AT_EACH_PLACE(name, ...) \
    for (unsigned i = 0; i < sizeof places / sizeof *places; i++) { \
        mp_limb_t *x = theirs, expected[MAX]; \
        refill(); \
        mpn_##name(expected, __VA_ARGS__, n); \
        memcpy(theirs + places[i], expected, n * sizeof *expected); \
        x = ours; \
        limbwise_##name(ours + places[i], __VA_ARGS__, n); \
        expect(arenas_agree(), #name, n); \
    }
#define BINARY(name) AT_EACH_PLACE(name, x + a, x + b)
#define UNARY(name) AT_EACH_PLACE(name, x + a)

static void logic(long n) {
    long a = A + rand() % 4, b = rand() % 2 ? B + rand() % 4 : a + n / 2;
    const long places[] = {0, 1, 2, 3, a, b, a - 1, a + 1, b - 5, b + 1, a + n - 1, b + n - 1, b + n};
    BINARY(and_n) BINARY(andn_n) BINARY(nand_n) BINARY(ior_n) BINARY(iorn_n) BINARY(nior_n) BINARY(xor_n) BINARY(xnor_n)
    UNARY(com) UNARY(copyi) UNARY(copyd)
    limbwise_zero(ours + a, n), mpn_zero(theirs + a, n);
    expect(arenas_agree(), "zero", n);
}

static void counts(long n) {
    refill();
    expect(limbwise_popcount(ours + A, n) == mpn_popcount(theirs + A, n), "popcount", n);
    expect(limbwise_hamdist(ours + A, ours + B, n) == mpn_hamdist(theirs + A, theirs + B, n), "hamdist", n);
}

/* A run of equal limbs at the bottom, up to all of them. */
static void runs(long n) {
    const long lengths[] = {0, rand() % n, n - 1, n};
    for (int i = 0; i < 8; i++) {
        refill();
        for (long j = 0; j < lengths[i / 2]; j++) set_limb(A + j, 0), set_limb(B + j, ~(mp_limb_t)0);
        set_limb(A + n, 2), set_limb(B + n, 1);
        mp_bitcnt_t bit = i % 2 ? rand() % (64 * n) : 0;
        expect(limbwise_scan1(ours + A, bit) == mpn_scan1(theirs + A, bit), "scan1", n);
        expect(limbwise_scan0(ours + B, bit) == mpn_scan0(theirs + B, bit), "scan0", n);
        expect(limbwise_zero_p(ours + A, n) == mpn_zero_p(theirs + A, n), "zero_p", n);
        long r = i % 2 * A;
        expect(limbwise_neg(ours + r, ours + A, n) == mpn_neg(theirs + r, theirs + A, n) && arenas_agree(), "neg", n);
    }
}

/* One limb that is not zero, at each place. */
static void lone_limbs(long n) {
    mpn_zero(ours, n);
    for (long i = 0; i < n; i++) {
        ours[i] = 1;
        expect(!limbwise_zero_p(ours, n), "zero_p with one limb set", n);
        ours[i] = 0;
    }
}

int main(void) {
    EACH_LENGTH(n) {
        logic(n);
        lone_limbs(n);
        counts(n);
        runs(n);
    }
    limbwise_and_n(ours, ours + 1, ours + 2, 0), limbwise_copyd(ours, ours + 1, 0), limbwise_zero(ours, 0);
    expect(!limbwise_neg(ours, ours, 0) && !limbwise_popcount(ours, 0) && limbwise_zero_p(ours, 0) && arenas_agree(), "no limbs", 0);
    return passed("logic and bits");
}
