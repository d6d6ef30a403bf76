/* A program on GMP and MPFR, which prints a hash of each kind of result. Its argument chooses the work. */

#include <gmp.h>
#include <mpfr.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned long hash_t;

static void mix(hash_t *hash, const mpz_t x) { *hash = (*hash + mpz_sgn(x)) * 1000003 + mpz_fdiv_ui(x, 18446744073709551557ul); }

/* A mixture of mpz_ functions, with outputs that are inputs too. */
static void *integers(void *result) {
    hash_t *hash = result;
    gmp_randstate_t state;
    mpz_t a, b, c, q, r, s;
    gmp_randinit_default(state);
    gmp_randseed_ui(state, *hash);
    mpz_inits(a, b, c, q, r, s, NULL);
    for (long bits = 20; bits < 400000; bits += 1 + bits / 9) {
        void (*draw)(mpz_t, gmp_randstate_t, mp_bitcnt_t) = bits % 2 ? mpz_urandomb : mpz_rrandomb;
        draw(a, state, bits), draw(b, state, 2 + gmp_urandomm_ui(state, bits)), draw(c, state, bits / 3);
        mpz_setbit(b, 1), mpz_setbit(c, 0), mpz_setbit(a, 2);
        if (bits % 3 == 0) mpz_neg(a, a);
        mpz_mul(q, a, b), mix(hash, q);
        mpz_divexact(q, q, b), mix(hash, q);
        long n = mpz_size(b) < mpz_size(q) ? mpz_size(b) : mpz_size(q);
        mpn_mul_n(mpz_limbs_write(s, 2 * n), mpz_limbs_read(b), mpz_limbs_read(q), n), mpz_limbs_finish(s, 2 * n), mix(hash, s);
        mpz_mul(s, a, a), mix(hash, s);
        mpz_tdiv_q(q, s, b), mix(hash, q);
        mpz_fdiv_qr(q, r, s, b), mix(hash, q), mix(hash, r);
        *hash += mpz_perfect_square_p(s) + mpz_root(q, s, 2);
        mpz_add(s, s, b), mpz_sqrt(q, s), mix(hash, q);
        mpz_sqrtrem(q, s, s), mix(hash, q), mix(hash, s);
        mpz_mod(s, s, c), mix(hash, s);
        int base = 2 + bits % 61;
        char *text = mpz_get_str(NULL, base, a);
        for (char *byte = text; *byte; byte++) *hash = *hash * 31 + *byte;
        mpz_set_str(q, text, base), mix(hash, q);
        void (*release)(void *, size_t);
        mp_get_memory_functions(NULL, NULL, &release);
        release(text, strlen(text) + 1);
        if (bits > 60000) continue;
        mpz_mul(q, a, c), mpz_mul(r, b, c);
        mpz_gcd(s, q, r), mix(hash, s);
        mpz_gcdext(s, q, r, q, r), mix(hash, s), mix(hash, q), mix(hash, r);
        if (mpz_invert(s, a, c)) mix(hash, s);
        mpz_tdiv_r_2exp(c, c, 150);
        if (bits < 9000) mpz_powm(a, a, c, b), mix(hash, a);
    }
    mpz_clears(a, b, c, q, r, s, NULL);
    gmp_randclear(state);
    return NULL;
}

/* The mpn_ functions, called directly. */
void __gmpn_div_q(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_ptr);
void __gmpn_divexact(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t);
void __gmpn_powm(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_ptr);

static void show(const mp_limb_t *limbs, long n) { printf("%lx\n", mpn_mod_1(limbs, n, 18446744073709551557ul)); }

static void limbs(void) {
    enum { MOST = 1500 };
    static mp_limb_t a[MOST], b[MOST], p[2 * MOST], q[2 * MOST], r[2 * MOST], spare[20 * MOST];
    static unsigned char digits[64 * MOST];
    for (long n = 2, size; n < MOST; n += 1 + n / 5) {
        for (long i = 0; i < n; i++) a[i] = 0x9e3779b97f4a7c15 * (i + n), b[i] = ~a[i] * a[i] | 1;
        mpn_sqr(p, a, n), size = 2 * n - !p[2 * n - 1], show(p, 2 * n);
        printf("%d %d %d\n", mpn_perfect_square_p(p, size), mpn_perfect_square_p(a, n), !mpn_sqrtrem(q, NULL, p, size));
        mpn_mul_n(p, a, b, n), __gmpn_divexact(q, p, 2 * n, b, n), show(q, n + 1);
        show(r, mpn_sqrtrem(q, r, b, n)), show(q, (n + 1) / 2);
        __gmpn_div_q(q, p, 2 * n, b, n / 2, spare), show(q, 2 * n - n / 2 + 1);
        mpn_tdiv_qr(q, r, 0, p, 2 * n, b, n / 2), show(q, 2 * n - n / 2 + 1), show(r, n / 2);
        mpn_mul(p, a, n, b, n / 2), show(p, n + n / 2);
        __gmpn_powm(r, a, n, b, 1, b, n, spare), show(r, n);
        mpn_copyi(p, a, n), mpn_copyi(q, b, n), show(r, mpn_gcd(r, p, n, q, n));
        mpn_copyi(p, a, n), mpn_copyi(q, b, n), show(r, mpn_gcdext(r, spare, &size, p, n, q, n)), show(spare, labs(size));
        size = mpn_get_str(digits, 3 + n % 34, a, n);
        unsigned char *first = digits;
        while (!*first) first++, size--;
        show(r, mpn_set_str(r, first, size, 3 + n % 34));
    }
}

/* GMP raises these errors itself. */
static sigjmp_buf out;
static void on_error(int signal) { siglongjmp(out, signal); }
#define RAISES(call) \
    if (sigsetjmp(out, 1)) gmp_printf(#call " raises, and leaves %Zd\n", r); \
    else call, puts(#call " returns")

static void errors(void) {
    static mpz_t a, zero, minus, r;
    mpz_inits(a, zero, minus, r, NULL);
    mpz_ui_pow_ui(a, 6, 5000), mpz_neg(minus, a);
    signal(SIGFPE, on_error);
    RAISES(mpz_fdiv_q(r, a, zero));
    RAISES(mpz_mod(r, a, zero));
    RAISES(mpz_powm(r, a, a, zero));
    RAISES(mpz_powm(r, a, minus, a));
    RAISES(mpz_sqrt(r, minus));
    RAISES(mpz_root(r, minus, 2));
    RAISES(mpz_root(r, a, 0));
    static mpq_t x, y;
    mpq_inits(x, y, NULL), mpq_set_z(x, a), mpq_inv(x, x);
    RAISES(mpq_div(x, x, y));
    mpz_mul_2exp(minus, minus, 400000);
    RAISES(mpz_root(r, minus, 4));
}

static void floats(void) {
    mpfr_t x, y;
    for (long bits = 100; bits < 100000; bits *= 3) {
        mpfr_inits2(bits, x, y, (mpfr_ptr)0);
        int ternary = mpfr_const_pi(x, MPFR_RNDN) + 3 * mpfr_sqrt(y, x, MPFR_RNDU);
        mpfr_exp(y, y, MPFR_RNDD), mpfr_div(y, y, x, MPFR_RNDZ);
        mpfr_printf("%d %Re\n", ternary, y);
        mpfr_clears(x, y, (mpfr_ptr)0);
    }
}

/* The first calls of the process come from several threads at once. */
static void threads(void) {
    pthread_t ids[4];
    hash_t hashes[4] = {1, 2, 3, 4};
    for (int i = 0; i < 4; i++) pthread_create(ids + i, NULL, integers, hashes + i);
    for (int i = 0; i < 4; i++) pthread_join(ids[i], NULL), printf("%lx\n", hashes[i]);
}

/* An allocator whose blocks `free` would reject, and that checks each size. */
static long live_bytes, blocks;

static int is_shut_down;

static void *allocate(size_t size) {
    if (is_shut_down) abort();
    size_t *block = malloc(size + 16);
    live_bytes += block[0] = size, blocks++;
    return memset(block + 2, 0xa5, size);
}

static void release(void *memory, size_t size) {
    size_t *block = (size_t *)memory - 2;
    if (block[0] != size) abort();
    live_bytes -= size;
    free(block);
}

static void *reallocate(void *memory, size_t old_size, size_t size) {
    void *moved = memcpy(allocate(size), memory, size < old_size ? size : old_size);
    release(memory, old_size);
    return moved;
}

enum { LONG = 20000 };
static mp_limb_t a[LONG], b[LONG], r[2 * LONG];

static void custom_memory(void) {
    hash_t hash = 0;
    mp_set_memory_functions(allocate, reallocate, release);
    integers(&hash);
    mpn_random(a, LONG);
    blocks = 0;
    mpn_sqr(r, a, LONG);
    printf("%lx; %ld bytes are left; scratch comes from here: %d\n", hash, live_bytes, blocks > 0);
    /* GMP needs no memory for this, so a quota may have none left. */
    blocks = 0;
    mpn_mul(r, a, LONG, b, 2);
    printf("a lopsided product takes %d blocks\n", (int)blocks);
    /* The report at exit must do without these functions. */
    is_shut_down = 1;
}

/* Calls that GMP's manual forbids or leaves open, and that work all the same. */
static void outside_the_contract(void) {
    unsigned char digits[400] = {0};
    mpn_random(a, 100), mpn_random(b, 100);
    a[0] &= ~1ul, b[0] &= ~1ul;
    mpn_tdiv_qr(r, r + 200, 0, a, 40, b, 30);
    mpn_copyi(r + 300, a, 40);
    mpn_tdiv_qr(r + 330, r + 300, 0, r + 300, 40, b, 30);
    printf("%d %d\n", mpn_cmp(r, r + 330, 11), mpn_cmp(r + 200, r + 300, 30));
    digits[300] = 7;
    printf("%ld\n", mpn_set_str(r, digits, sizeof digits, 10));
    digits[0] = 1, digits[5] = 11;
    printf("%ld %lx\n", mpn_set_str(r, digits, sizeof digits, 10), r[19]);
}

/* Every function for secrets, at sizes that the preload would take. */
static void secrets(void) {
    static mp_limb_t spare[40 * LONG];
    mpz_t result, base, exponent, modulus;
    mpz_init(result);
    for (long n = 1; n <= 300; n += 1 + n / 2) {
        for (long i = 0; i < 2 * n; i++) a[i] = 0x9e3779b97f4a7c15 * (i + n), b[i] = ~a[i] * a[i] + i;
        b[0] |= 1, b[n - 1] |= 4, a[0] |= 1;
        mpz_powm_sec(result, mpz_roinit_n(base, a, 2 * n), mpz_roinit_n(exponent, a, 1 + n / 20), mpz_roinit_n(modulus, b, n));
        mpn_sec_powm(r, a, n, a, 64 * (1 + n / 20), b, n, spare);
        mpn_sec_mul(r, a, 2 * n, b, n, spare), mpn_sec_sqr(r, a, n, spare);
        mpn_sec_div_qr(r + 2 * n, r, 2 * n, b, n, spare), mpn_sec_div_r(a, 2 * n, b, n, spare);
        mpn_sec_add_1(r, r, n, 5, spare), mpn_sec_sub_1(r, r, n, 3, spare), mpn_sec_tabselect(r + n, r, n, 1, 0);
        int exists = mpn_sec_invert(r + n, a, b, n, 128 * n, spare);
        printf("%lx %lx %d\n", mpz_getlimbn(result, 0), r[0], exists);
    }
}

int main(int count, char **arguments) {
    const char *work = count == 2 ? arguments[1] : "";
    hash_t hash = 0;
    if (!strcmp(work, "integers")) integers(&hash), printf("%lx\n", hash);
    else if (!strcmp(work, "limbs")) limbs();
    else if (!strcmp(work, "errors")) errors();
    else if (!strcmp(work, "floats")) floats();
    else if (!strcmp(work, "threads")) threads();
    else if (!strcmp(work, "memory")) custom_memory();
    else if (!strcmp(work, "outside")) outside_the_contract();
    else if (!strcmp(work, "secrets")) secrets();
    else return 2;
    return 0;
}
