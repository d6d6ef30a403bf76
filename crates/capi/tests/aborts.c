/* Each broken precondition, and running out of memory, prints one line with the function's name and aborts. */

#include "check.h"
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LONG = 6000, ARENA = 8 * LONG };

/* A child shares the arena, so the parent sees whatever it writes before it aborts. */
static mp_limb_t *arena, before[ARENA];

static void expect_abort(int pipe_end, const char *call, const char *start, int may_write) {
    char line[4096] = {0};
    size_t length = 0;
    for (ssize_t got; (got = read(pipe_end, line + length, sizeof line - 1 - length)) > 0;) length += got;
    close(pipe_end);
    int status;
    wait(&status);
    int is_right = strncmp(line, start, strlen(start)) == 0 && strchr(line, '\n') == line + length - 1;
    if (!is_right) printf("expected one line that starts with \"%s\", but got:\n%s\n", start, line);
    expect(is_right && WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT, call, 0);
    expect(may_write || memcmp(arena, before, sizeof before) == 0, call, 0);
    memcpy(arena, before, sizeof before);
}

static void exhaust_memory(void) {
    limbwise_version(), limbwise_backend();
    if (setrlimit(RLIMIT_DATA, &(struct rlimit){4096, 4096}) != 0) _exit(1);
    static void *volatile block;
    for (int i = 0; i < 1 << 20 && (block = malloc(64)); i++) {}
}

#define IN_CHILD(prepare, may_write, function, arguments, cause) \
    do { \
        int ends[2]; \
        if (pipe(ends) != 0) abort(); \
        if (fork() == 0) { \
            dup2(ends[1], STDERR_FILENO); \
            prepare; \
            function arguments; \
            _exit(0); \
        } \
        close(ends[1]); \
        expect_abort(ends[0], #function #arguments, #function ": " cause, may_write); \
    } while (0)
#define ABORTS(function, arguments, cause) IN_CHILD((void)0, 0, function, arguments, cause "\n")
#define RUNS_OUT(function, arguments) IN_CHILD(exhaust_memory(), 1, function, arguments, "out of memory")

/* Separate operands. Those at z are zeros, and the top bit of every other limb is set. */
static mp_limb_t *r, *s, *a, *b, *z, *odd;

static void rows(void) {
#define ROW(function) \
    ABORTS(function, (NULL, a, 4, 3), "rp is null"); \
    ABORTS(function, (r, odd, 4, 3), "ap is misaligned"); \
    ABORTS(function, (r, a, -1, 3), "the length of ap is negative or too large: -1"); \
    ABORTS(function, (a, a, -1, 3), "the length of ap is negative or too large: -1"); \
    ABORTS(function, (a + 1, a, 4, 3), "rp overlaps ap from above")
    ROW(limbwise_mul_1);
    ROW(limbwise_addmul_1);
    ROW(limbwise_submul_1);
}

/* Sums and products of two operands of one length. */
static void balanced(void) {
#define BALANCED(function) \
    ABORTS(function, (NULL, a, b, 4), "rp is null"); \
    ABORTS(function, (r, NULL, b, 4), "ap is null"); \
    ABORTS(function, (r, a, odd, 4), "bp is misaligned"); \
    ABORTS(function, (r, a, b, -4), "the length of ap is negative or too large: -4"); \
    ABORTS(function, (a + 3, a, b, 4), "rp overlaps ap"); \
    ABORTS(function, (b, a, b + 3, 4), "rp overlaps bp")
#define SUM(function) \
    BALANCED(function); \
    ABORTS(function, (a, a, a + 1, 4), "rp overlaps bp"); \
    ABORTS(function, (a, a + 1, a, 4), "rp overlaps ap")
#define PRODUCT(function) \
    BALANCED(function); \
    ABORTS(function, (a, a, b, 4), "rp overlaps ap"); \
    RUNS_OUT(function, (r, a, b, LONG))
#define SQUARE(function) \
    ABORTS(function, (odd, a, 4), "rp is misaligned"); \
    ABORTS(function, (r, a, -4), "the length of ap is negative or too large: -4"); \
    ABORTS(function, (a, a, 4), "rp overlaps ap"); \
    RUNS_OUT(function, (r, a, LONG))
    SUM(limbwise_add_n);
    SUM(limbwise_sub_n);
    PRODUCT(limbwise_mul_n);
    PRODUCT(limbwise_mul_low_n);
    PRODUCT(limbwise_mul_high_n);
    SQUARE(limbwise_sqr);
    SQUARE(limbwise_sqr_high);
}

static void products(void) {
    ABORTS(limbwise_mul, (r, a, 4, b, -1), "the length of bp is negative or too large: -1");
    ABORTS(limbwise_mul, (r, a, PTRDIFF_MAX, b, 1), "the length of ap is negative or too large: 9223372036854775807");
    ABORTS(limbwise_mul, (b, a, 4, b + 5, 2), "rp overlaps bp");
    RUNS_OUT(limbwise_mul, (r, a, LONG, b, LONG));
    ABORTS(limbwise_mul_middle, (r, a, 3, b, 4), "needs m >= n >= 1, but m = 3, n = 4");
    ABORTS(limbwise_mul_middle, (r, a, 3, b, 0), "needs m >= n >= 1, but m = 3, n = 0");
    ABORTS(limbwise_mul_middle, (r, a, 3, NULL, 2), "yp is null");
    ABORTS(limbwise_mul_middle, (a, a + 3, 3, b, 2), "rp overlaps xp");
    RUNS_OUT(limbwise_mul_middle, (r, a, 2 * LONG - 1, b, LONG));
}

static void divisions(void) {
    ABORTS(limbwise_tdiv_qr, (r, s, 1, a, 4, b, 2), "qxn must be 0, but is 1");
    ABORTS(limbwise_tdiv_qr, (r, s, 0, a, 1, b, 2), "needs nn >= dn >= 1, but nn = 1, dn = 2");
    ABORTS(limbwise_tdiv_qr, (r, s, 0, a, 4, z, 2), "division by zero");
    ABORTS(limbwise_tdiv_qr, (r, s, 0, a, 4, z - 1, 2), "the top limb of the divisor is zero");
    ABORTS(limbwise_tdiv_qr, (r, NULL, 0, a, 4, b, 2), "rp is null");
    ABORTS(limbwise_tdiv_qr, (r, r + 2, 0, a, 4, b, 2), "qp overlaps rp");
    ABORTS(limbwise_tdiv_qr, (a + 2, a, 0, a, 4, b, 2), "qp overlaps np");
    ABORTS(limbwise_tdiv_qr, (b, s, 0, a, 4, b, 2), "qp overlaps dp");
    ABORTS(limbwise_tdiv_qr, (r, a + 1, 0, a, 4, b, 2), "rp overlaps np");
    ABORTS(limbwise_tdiv_qr, (r, a, 0, a, 4, a + 1, 2), "rp overlaps dp");
    RUNS_OUT(limbwise_tdiv_qr, (r, s, 0, a, 2 * LONG, b, LONG));
    RUNS_OUT(limbwise_tdiv_qr, (r, a, 0, a, 70, b, 70));

    ABORTS(limbwise_tdiv_q, (r, a, 4, b, 0), "needs nn >= dn >= 1, but nn = 4, dn = 0");
    ABORTS(limbwise_tdiv_q, (r, a, 4, NULL, 2), "dp is null");
    ABORTS(limbwise_tdiv_q, (r, a, 4, z, 1), "division by zero");
    ABORTS(limbwise_tdiv_q, (r, a, 4, z - 1, 2), "the top limb of the divisor is zero");
    ABORTS(limbwise_tdiv_q, (a, a, 4, b, 2), "qp overlaps np");
    RUNS_OUT(limbwise_tdiv_q, (r, a, 2 * LONG, b, LONG));

    ABORTS(limbwise_div_short, (r, a, b, 0), "needs n >= 1, but n = 0");
    ABORTS(limbwise_div_short, (r, NULL, b, 2), "wp is null");
    ABORTS(limbwise_div_short, (r, a, z, 2), "the top bit of the divisor is not set");
    ABORTS(limbwise_div_short, (a + 3, a, b, 2), "qp overlaps wp");
    RUNS_OUT(limbwise_div_short, (r, a, b, LONG));

    int64_t *e = (int64_t *)s;
    ABORTS(limbwise_div_rounded, (r, e, a, 1, b, 1, 5, 4), "no rounding has the number 4");
    ABORTS(limbwise_div_rounded, (r, e, a, 1, b, 1, 0, 0), "the precision must be at least 1 bit");
    ABORTS(limbwise_div_rounded, (r, e, a, 1, z, 3, 5, 0), "division by zero");
    ABORTS(limbwise_div_rounded, (r, e, a, 1, b, 0, 5, 0), "division by zero");
    ABORTS(limbwise_div_rounded, (r, e, a, -1, b, 1, 5, 0), "the length of ap is negative or too large: -1");
    ABORTS(limbwise_div_rounded, (r, NULL, a, 1, b, 1, 5, 0), "exponent is null");
    ABORTS(limbwise_div_rounded, (r, (int64_t *)odd, a, 1, b, 1, 5, 0), "exponent is misaligned");
    ABORTS(limbwise_div_rounded, (s, e, a, 1, b, 1, 5, 0), "exponent overlaps qp");
    ABORTS(limbwise_div_rounded, (b, e, a, 1, b + 1, 1, 65, 0), "qp overlaps bp");
    RUNS_OUT(limbwise_div_rounded, (r, e, a, LONG, b, LONG, 64 * LONG, 0));
    ABORTS(limbwise_rounding_from_mpfr, (6, 1), "no mpfr_rnd_t has the number 6");
}

static void sums_and_shifts(void) {
#define UNEQUAL(function) \
    ABORTS(function, (r, a, 2, b, 3), "needs an >= bn, but an = 2, bn = 3"); \
    ABORTS(function, (r, a, 4, NULL, 3), "bp is null"); \
    ABORTS(function, (b, b + 2, 4, b, 2), "rp overlaps ap"); \
    ABORTS(function, (a, a, 4, a + 3, 1), "rp overlaps bp")
#define WITH_LIMB(function) \
    ABORTS(function, (r, a, 0, 3), "needs n >= 1, but n = 0"); \
    ABORTS(function, (a + 1, a, 4, 3), "rp overlaps ap")
#define SHIFT(function) \
    ABORTS(function, (r, a, 4, 64), "the count must be below 64, but is 64"); \
    ABORTS(function, (odd, a, 4, 1), "rp is misaligned")
    UNEQUAL(limbwise_add);
    UNEQUAL(limbwise_sub);
    WITH_LIMB(limbwise_add_1);
    WITH_LIMB(limbwise_sub_1);
    SHIFT(limbwise_lshift);
    SHIFT(limbwise_rshift);
    ABORTS(limbwise_cmp, (a, NULL, 4), "bp is null");
}

static void bits(void) {
#define LOGIC(function) \
    ABORTS(function, (NULL, a, b, 4), "rp is null"); \
    ABORTS(function, (r, a, odd, 40), "bp is misaligned"); \
    ABORTS(function, (r, a, b, -4), "the length of ap is negative or too large: -4")
#define ONE_INPUT(function) \
    ABORTS(function, (r, NULL, 4), "ap is null"); \
    ABORTS(function, (odd, a, 40), "rp is misaligned"); \
    ABORTS(function, (r, a, PTRDIFF_MAX), "the length of ap is negative or too large: 9223372036854775807")
#define NO_OUTPUT(function) \
    ABORTS(function, (odd, 4), "ap is misaligned"); \
    ABORTS(function, (a, -1), "the length of ap is negative or too large: -1")
    LOGIC(limbwise_and_n);
    LOGIC(limbwise_andn_n);
    LOGIC(limbwise_nand_n);
    LOGIC(limbwise_ior_n);
    LOGIC(limbwise_iorn_n);
    LOGIC(limbwise_nior_n);
    LOGIC(limbwise_xor_n);
    LOGIC(limbwise_xnor_n);
    ONE_INPUT(limbwise_com);
    ONE_INPUT(limbwise_neg);
    ONE_INPUT(limbwise_copyi);
    ONE_INPUT(limbwise_copyd);
    NO_OUTPUT(limbwise_popcount);
    NO_OUTPUT(limbwise_zero_p);
    NO_OUTPUT(limbwise_perfect_square_p);
    RUNS_OUT(limbwise_and_n, (a + 1, a, b, LONG));
    RUNS_OUT(limbwise_perfect_square_p, (z, LONG));
    ABORTS(limbwise_neg, (a + 1, a, 4), "rp overlaps ap");
    ABORTS(limbwise_zero, (NULL, 4), "rp is null");
    ABORTS(limbwise_zero, (r, -1), "the length of rp is negative or too large: -1");
    ABORTS(limbwise_hamdist, (a, NULL, 4), "bp is null");
    ABORTS(limbwise_scan0, (NULL, 4), "ap is null");
    ABORTS(limbwise_scan1, (odd, 4), "ap is misaligned");
}

static void other_divisions(void) {
    ABORTS(limbwise_divrem, (r, 0, a, 4, z, 2), "division by zero");
    ABORTS(limbwise_divrem, (r, -1, a, 4, b, 2), "the length of qp is negative or too large: -1");
    ABORTS(limbwise_divrem, (a + 1, 0, a, 4, b, 2), "qp overlaps np");
    ABORTS(limbwise_divrem, (NULL, 0, a, 4, b, 2), "qp is null");
    ABORTS(limbwise_divrem, (r, 0, a, 1, b, 2), "needs nn >= dn >= 1, but nn = 1, dn = 2");
    ABORTS(limbwise_divrem, (b + 1, 0, a, 4, b, 2), "qp overlaps dp");
    ABORTS(limbwise_divrem, (r, 0, a, 4, a + 3, 2), "np overlaps dp");
    ABORTS(limbwise_divrem, (a + 2, 1, a, 4, a + 4, 2), "qp overlaps dp");
    RUNS_OUT(limbwise_divrem, (r, 0, a, 2 * LONG, b, LONG));
    ABORTS(limbwise_divrem_1, (r, 0, a, 4, 0), "division by zero");
    ABORTS(limbwise_divrem_1, (r, -1, a, 4, 3), "the length of qp is negative or too large: -1");
    ABORTS(limbwise_divrem_1, (a, 0, a + 1, 4, 3), "qp overlaps np");
    ABORTS(limbwise_divrem_1, (a, 2, a + 1, 4, 3), "qp overlaps np");
    ABORTS(limbwise_mod_1, (a, 4, 0), "division by zero");
    ABORTS(limbwise_divexact_1, (r, a, 4, 0), "division by zero");
    ABORTS(limbwise_divexact_1, (a + 1, a, 4, 3), "qp overlaps np");
    RUNS_OUT(limbwise_divexact_1, (a, a, LONG, 3));
    ABORTS(limbwise_tdiv_r, (r, a, 4, z, 2), "division by zero");
    ABORTS(limbwise_tdiv_r, (a, a, 4, a + 1, 2), "rp overlaps dp");
    RUNS_OUT(limbwise_tdiv_r, (r, a, 2 * LONG, b, LONG));
    ABORTS(limbwise_divexact, (r, a, 4, z, 2), "division by zero");
    ABORTS(limbwise_divexact, (a, a, 4, b, 2), "qp overlaps np");
    RUNS_OUT(limbwise_divexact, (r, a, 2 * LONG, b, LONG));
    ABORTS(limbwise_divisible_p, (a, 4, odd, 2), "dp is misaligned");

    limbwise_divisor_t *divisor = limbwise_divisor_new(b, 2);
    ABORTS(limbwise_divisor_new, (NULL, 2), "dp is null");
    RUNS_OUT(limbwise_divisor_new, (b, 20));
    ABORTS(limbwise_divisor_size, (NULL), "divisor is null");
    ABORTS(limbwise_divisor_free, ((limbwise_divisor_t *)odd), "divisor is misaligned");
    ABORTS(limbwise_tdiv_qr_prepared, (r, s, a, 1, divisor), "needs nn >= dn, but nn = 1, dn = 2");
    ABORTS(limbwise_tdiv_qr_prepared, (r, a + 1, a, 4, divisor), "rp overlaps np");
    ABORTS(limbwise_tdiv_qr_prepared, (r, r + 2, a, 4, divisor), "qp overlaps rp");
    ABORTS(limbwise_tdiv_r_prepared, (r, a, 4, NULL), "divisor is null");
    divisor = limbwise_divisor_new(b, LONG);
    RUNS_OUT(limbwise_tdiv_qr_prepared, (r, s, a, 2 * LONG, divisor));
    RUNS_OUT(limbwise_tdiv_r_prepared, (r, a, 2 * LONG, divisor));
}

static void roots_and_gcds(void) {
    ptrdiff_t *size = (ptrdiff_t *)s + 9;
    ABORTS(limbwise_sqrtrem, (a, r, a, 4), "sp overlaps ap");
    for (int n = 1; n <= 5; n++) ABORTS(limbwise_sqrtrem, (a + n - 1, NULL, a, n), "sp overlaps ap");
    ABORTS(limbwise_sqrtrem, (r, a + 1, a, 4), "rp overlaps ap");
    ABORTS(limbwise_sqrtrem, (r, r + 1, a, 4), "rp overlaps sp");
    RUNS_OUT(limbwise_sqrtrem, (r, NULL, a, 2 * LONG));
    ABORTS(limbwise_gcd, (r, a, 4, z, 2), "b is zero");
    ABORTS(limbwise_gcd, (a + 1, a, 4, b, 2), "gp overlaps ap");
    RUNS_OUT(limbwise_gcd, (r, a, LONG, b, LONG));
    ABORTS(limbwise_gcd_1, (a, 4, 0), "b is zero");
    ABORTS(limbwise_gcdext, (r, s, size, a, 4, z, 2), "b is zero");
    ABORTS(limbwise_gcdext, (r, r, size, a, 4, b, 2), "sp overlaps gp");
    ABORTS(limbwise_gcdext, (r, s, NULL, a, 4, b, 2), "sn is null");
    ABORTS(limbwise_gcdext, (r, s, size, a, 20, b, 20), "sn overlaps sp");
    ABORTS(limbwise_inv_mod, (r, a, 4, z, 2), "the modulus is zero");
    RUNS_OUT(limbwise_inv_mod, (r, a, LONG, b, LONG));
}

static void modular(void) {
    ABORTS(limbwise_pow_mod, (r, a, 4, b, 1, z, 2), "the modulus is zero");
    ABORTS(limbwise_pow_mod, (b + 1, a, 4, b, 2, s, 2), "rp overlaps ep");
    RUNS_OUT(limbwise_pow_mod, (r, a, 500, b, 1, s, 500));
    ABORTS(limbwise_modulus_new, (b, -1), "the length of mp is negative or too large: -1");
    RUNS_OUT(limbwise_modulus_new, (b, 20));
    ABORTS(limbwise_modulus_free, ((limbwise_modulus_t *)odd), "modulus is misaligned");
    ABORTS(limbwise_modulus_size, (NULL), "modulus is null");
    ABORTS(limbwise_residue_size, (NULL), "modulus is null");

    limbwise_modulus_t *modulus = limbwise_modulus_new(b, 2), *other = limbwise_modulus_new(a, 2);
    mp_limb_t x[8], y[8];
    limbwise_to_residue(x, z, 1, modulus), limbwise_to_residue(y, z, 1, other);
    ABORTS(limbwise_to_residue, (a + 1, a, 4, modulus), "rp overlaps ap");
    ABORTS(limbwise_from_residue, (r, y, modulus), "xp is no residue of this modulus");
    ABORTS(limbwise_add_residues, (r, x, y, modulus), "yp is no residue of this modulus");
    ABORTS(limbwise_sub_residues, (r, a, x, modulus), "xp is no residue of this modulus");
    ABORTS(limbwise_mul_residues, (x + 1, x, x, modulus), "rp overlaps xp");
    ABORTS(limbwise_sqr_residue, (r, x, other), "xp is no residue of this modulus");
    ABORTS(limbwise_pow_residue, (r, x, NULL, 1, modulus), "ep is null");
}

static void text(void) {
    const unsigned char digits[] = {1, 40, 3};
    ABORTS(limbwise_max_digits, (-1, 10), "needs n >= 0, but n = -1");
    ABORTS(limbwise_max_limbs, (5, 37), "the base must be from 2 to 36, but is 37");
    ABORTS(limbwise_format, ((char *)r, 20, a, 1, 10), "the size must exceed 20, but is 20");
    ABORTS(limbwise_format, ((char *)a + 7, 99, a, 1, 10), "text overlaps ap");
    RUNS_OUT(limbwise_format, ((char *)r, 8 * LONG, a, 100, 10));
    ABORTS(limbwise_parse, (r, 1, "123456789012345678901", 21, 10), "needs rn >= 2, but rn = 1");
    ABORTS(limbwise_parse, (r, 1, NULL, 1, 10), "text is null");
    ABORTS(limbwise_get_str, ((unsigned char *)r, 257, a, 1), "the base must be from 2 to 256, but is 257");
    ABORTS(limbwise_get_str, ((unsigned char *)a - 3, 10, a, 1), "digits overlaps ap");
    RUNS_OUT(limbwise_get_str, ((unsigned char *)r, 200, a, 100));
    ABORTS(limbwise_set_str, (r, digits, 3, 40), "40 is no digit in base 40");
    ABORTS(limbwise_set_str, (r, digits, 0, 10), "there are no digits");
}

int main(void) {
    arena = mmap(NULL, sizeof before, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (arena == MAP_FAILED) abort();
    r = arena, s = r + 2 * LONG, a = s + LONG, b = a + 2 * LONG, z = b + 2 * LONG;
    odd = (mp_limb_t *)((char *)(b + LONG) + 1);
    mpn_random(arena, z - arena);
    for (mp_limb_t *limb = arena; limb < z; limb++) *limb |= (mp_limb_t)1 << 63;
    memcpy(before, arena, sizeof before);
    /* A Rust panic would now print many lines. */
    setenv("RUST_BACKTRACE", "1", 1);
    /* The shortest paths are open only after a first call has detected the CPU. */
    limbwise_popcount(a, 1);
    rows();
    balanced();
    products();
    divisions();
    sums_and_shifts();
    bits();
    other_divisions();
    roots_and_gcds();
    modular();
    text();
    return passed("misuse");
}
