/* Square roots, gcds and modular arithmetic against GMP, in place too. */

#include "arenas.h"

/* Where the operands lie. */
static const long A = 2 * MAX, B = 4 * MAX, C = 6 * MAX;

static int equals(const mp_limb_t *limbs, long n, const mpz_t expected) {
    mpz_t view;
    return mpz_cmp(mpz_roinit_n(view, limbs, n), expected) == 0;
}

static void roots(long n) {
    for (int kind = 0; kind < 6; kind++) {
        long r = kind % 2 ? A : B;
        refill();
        if (kind >= 2 && n % 2 == 0) {
            /* A square, or a number with the lowest limb of the square below it. */
            theirs[C + n / 2 - 1] |= (mp_limb_t)3 << 61;
            mpn_sqr(theirs + A, theirs + C, n / 2);
            if (kind >= 4 && n > 2) mpn_add_1(theirs + A + 1, theirs + A + 1, n - 1, 1);
            memcpy(ours, theirs, sizeof ours);
        }
        if (ours[A + n - 1] == 0) set_limb(A + n - 1, 1);
        expect(limbwise_perfect_square_p(ours + A, n) == !!mpn_perfect_square_p(theirs + A, n), "perfect_square_p", n);
        expect(limbwise_sqrtrem(ours, NULL, ours + A, n) == !!mpn_sqrtrem(theirs, NULL, theirs + A, n) && arenas_agree(),
               "sqrtrem without a remainder", n);
        long rn = mpn_sqrtrem(theirs, theirs + r, theirs + A, n);
        expect(limbwise_sqrtrem(ours, ours + r, ours + A, n) == rn, "the size from sqrtrem", n);
        restore(r + rn, n - rn);
        expect(arenas_agree(), "sqrtrem", n);
    }
}

/* Every residue of a square must pass the test by residues. Adding 256 (2^48 - 1) changes none, so only the root tells. */
static void squares(void) {
    mp_limb_t a[24], s[12];
    for (long i = 0; i < 100000; i++) {
        long n = 1 + i % 12;
        (i / 12 % 2 ? mpn_random : mpn_random2)(s, n);
        mpn_sqr(a, s, n);
        long an = 2 * n - (a[2 * n - 1] == 0);
        expect(limbwise_perfect_square_p(a, an) && limbwise_perfect_square_p(a, 2 * n) && !limbwise_sqrtrem(s, NULL, a, an), "a square", n);
        if (n == 1 || mpn_add_1(a, a, an, (((mp_limb_t)1 << 48) - 1) << 8)) continue;
        expect(!limbwise_perfect_square_p(a, an) && limbwise_sqrtrem(s, NULL, a, an), "a number with a square's residues", n);
    }
    expect(limbwise_perfect_square_p(a, 0), "zero", 0);
}

static void gcds(long an) {
    const long places[] = {0, A, B};
    for (int kind = 0; kind < 9; kind++) {
        long bn = 1 + rand() % an, common = kind % 2 ? 1 + rand() % bn : 0, g = places[kind / 3], s = kind % 3 ? C : A + B - g;
        mp_limb_t a[MAX + 1], b[MAX + 1], gcd[MAX], cofactor[MAX + 1];
        refill();
        theirs[0] |= 1, theirs[B] |= 1;
        /* Multiples of one odd number. With all the limbs of b in common, b divides a. */
        for (long at = A; common && at <= B; at += B - A) {
            long n = (at == A ? an : bn) - common;
            mpn_copyi(a, theirs + at, n);
            if (n == 0) mpn_copyi(theirs + at, theirs, common);
            else n >= common ? mpn_mul(theirs + at, a, n, theirs, common) : mpn_mul(theirs + at, theirs, common, a, n);
        }
        if (theirs[A + an - 1] == 0 || theirs[B + bn - 1] == 0) continue;
        memcpy(ours, theirs, sizeof ours);
        expect(limbwise_gcd_1(ours + A, an, ours[B]) == mpn_gcd_1(theirs + A, an, theirs[B]), "gcd_1", an);

        mpn_copyi(a, ours + A, an), mpn_copyi(b, ours + B, bn);
        long gn = mpn_gcd(gcd, a, an, b, bn);
        mpn_copyi(theirs + g, gcd, gn);
        expect(limbwise_gcd(ours + g, ours + A, an, ours + B, bn) == gn && arenas_agree(), "gcd", an);

        if (ours[B + bn - 1] == 0 || ours[A + an - 1] == 0) continue;
        mpn_copyi(a, ours + A, an), mpn_copyi(b, ours + B, bn);
        mp_size_t sn, our_sn;
        gn = mpn_gcdext(gcd, cofactor, &sn, a, an, b, bn);
        mpn_copyi(theirs + g, gcd, gn), mpn_copyi(theirs + s, cofactor, labs(sn));
        expect(limbwise_gcdext(ours + g, ours + s, &our_sn, ours + A, an, ours + B, bn) == gn && our_sn == sn && arenas_agree(),
               "gcdext", an);
    }
}

static void modular(long n) {
    mpz_t a, e, m, expected;
    mpz_init(expected);
    for (long r = 0; r <= C; r += A) {
        long an = 1 + rand() % MAX, en = rand() % 3;
        refill();
        set_limb(C, ours[C] | 2);
        mpz_roinit_n(a, theirs + A, an), mpz_roinit_n(e, theirs + B, en), mpz_roinit_n(m, theirs + C, n);
        mpz_powm(expected, a, e, m);
        limbwise_pow_mod(ours + r, ours + A, an, ours + B, en, ours + C, n);
        expect(equals(ours + r, n, expected), "pow_mod", n);
        mpn_copyi(ours + r, theirs + r, n);
        int exists = mpz_invert(expected, a, m) != 0;
        if (!exists) mpz_set_ui(expected, 0);
        expect(limbwise_inv_mod(ours + r, ours + A, an, ours + C, n) == exists && equals(ours + r, n, expected), "inv_mod", n);
        restore(r, n);
        expect(arenas_agree(), "the other limbs", n);
    }
    mpz_clear(expected);
}

/* ((a^2 b + a - b)^e) b, mostly in place. */
static void residues(long n) {
    mpz_t a, b, m, expected;
    refill();
    set_limb(C + n - 1, ours[C + n - 1] | 1);
    limbwise_modulus_t *modulus = limbwise_modulus_new(ours + C, n);
    long size = limbwise_residue_size(modulus);
    mp_limb_t *x = allocate(size), *y = allocate(size), *z = allocate(size), e = ours[0];
    limbwise_to_residue(x, ours + A, MAX, modulus);
    limbwise_to_residue(y, ours + B, n, modulus);
    limbwise_sqr_residue(z, x, modulus);
    limbwise_mul_residues(z, z, y, modulus);
    limbwise_add_residues(z, x, z, modulus);
    limbwise_sub_residues(x, z, y, modulus);
    limbwise_pow_residue(x, x, &e, 1, modulus);
    limbwise_mul_residues(z, x, y, modulus);
    limbwise_from_residue(z, z, modulus);

    mpz_roinit_n(a, theirs + A, MAX), mpz_roinit_n(b, theirs + B, n), mpz_roinit_n(m, theirs + C, n);
    mpz_init(expected);
    mpz_mul(expected, a, a), mpz_mul(expected, expected, b), mpz_add(expected, expected, a), mpz_sub(expected, expected, b);
    mpz_powm_ui(expected, expected, e, m), mpz_mul(expected, expected, b), mpz_mod(expected, expected, m);
    expect(limbwise_modulus_size(modulus) == n && equals(z, n, expected) && arenas_agree(), "residues", n);
    mpz_clear(expected);
    free(x), free(y), free(z);
    limbwise_modulus_free(modulus);
}

int main(void) {
    EACH_LENGTH(n) {
        roots(n);
        gcds(n);
        modular(n);
        residues(n);
    }
    squares();
    expect(!limbwise_modulus_new(ours, 0), "a zero modulus", 0);
    return passed("roots, gcds and residues");
}
