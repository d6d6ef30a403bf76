/* What the C tests share. */

#include <gmp.h>
#define LIMBWISE_LIMB_TYPE mp_limb_t
#include <limbwise.h>
#include <stdio.h>
#include <stdlib.h>

static int checks;

static inline void expect(int holds, const char *what, long n) {
    checks++;
    if (!holds) {
        printf("%s is wrong at n = %ld\n", what, n);
        exit(1);
    }
}

/* Ends a test that has passed, with the line that ci/capi.sh looks for. */
static inline int passed(const char *subject) {
    printf("%d checks of %s hold on %s\n", checks, subject, limbwise_backend());
    return 0;
}

static inline mp_limb_t *allocate(long n) {
    mp_limb_t *limbs = (mp_limb_t *)malloc(n * sizeof *limbs);
    if (!limbs) abort();
    return limbs;
}

/* Whether low <= high <= low + limit. */
static inline int within(const mp_limb_t *low, const mp_limb_t *high, long n, mp_limb_t limit) {
    mp_limb_t *gap = allocate(n);
    int holds = mpn_sub_n(gap, high, low, n) == 0 && gap[0] <= limit && (n == 1 || mpn_zero_p(gap + 1, n - 1));
    free(gap);
    return holds;
}

/* {r, m - n + 3} = the middle product of {x, m} and {y, n}, from its definition. */
static inline void middle_product(mp_limb_t *r, const mp_limb_t *x, long m, const mp_limb_t *y, long n) {
    long columns = m - n + 1;
    mpn_zero(r, columns + 2);
    for (long j = 0; j < n; j++) {
        mp_limb_t carry = mpn_addmul_1(r, x + n - 1 - j, columns, y[j]);
        mpn_add_1(r + columns, r + columns, 2, carry);
    }
}
