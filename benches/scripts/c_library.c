/* c_library OURS GMP...: races functions of the shared libraries in turns, and prints `shape,size,ours,peer,theirs,unit`. */

#include <dlfcn.h>
#include <gmp.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* The arguments: r is the output, a and b are random, z is n zeros below a one, s is a square of m = 2n limbs, and a digit
 * is itself. */
static const struct { const char *shape, *function, *arguments; } CALLS[] = {
    {"and_n", "and_n", "rabn"},       {"andn_n", "andn_n", "rabn"},
    {"ior_n", "ior_n", "rabn"},       {"xor_n", "xor_n", "aabn"},
    {"com", "com", "ran"},            {"neg", "neg", "ran"},
    {"copyi", "copyi", "ran"},        {"copyd", "copyd", "ran"},
    {"zero", "zero", "rn"},           {"zero_p", "zero_p", "zn"},
    {"popcount", "popcount", "an"},   {"hamdist", "hamdist", "abn"},
    {"scan1", "scan1", "z0"},         {"divrem", "divrem", "r0ambn"},
    {"sqrt", "sqrtrem", "r0am"},      {"sqrt-of-square", "sqrtrem", "r0sm"},
    {"no-square", "perfect_square_p", "an"}, {"square", "perfect_square_p", "sm"},
};
static const long SIZES[] = {1, 2, 4, 8, 16, 32, 100, 1000};

/* Every argument is a word, so one type calls them all. The cases take turns, and have about 16 KiB of each operand. */
typedef long function(long, long, long, long, long, long);
enum { MOST_CASES = 64, MOST_LIBRARIES = 8 };
static long words[MOST_CASES][6], cases;

static void prepare(const char *arguments, long n) {
    static mp_limb_t r[2002], a[4096], b[4096], s[4096], z[1001];
    cases = n <= 32 ? MOST_CASES : n <= 128 ? 16 : 2;
    mpn_zero(z, n), z[n] = 1;
    for (long i = 0, at = 0; i < cases; i++, at += 2 * n) {
        mpn_random(a + at, 2 * n), mpn_random(b + at, n);
        b[at + n - 1] |= (mp_limb_t)1 << 63;
        mpn_sqr(s + at, b + at, n);
        const char *names = "rabzsnm0";
        const long values[] = {(long)r, (long)(a + at), (long)(b + at), (long)z, (long)(s + at), n, 2 * n, 0};
        for (int j = 0; arguments[j]; j++) words[i][j] = values[strchr(names, arguments[j]) - names];
    }
}

static double nanoseconds(function *f, long rounds) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (long round = 0; round < rounds; round++) {
        for (long (*w)[6] = words; w < words + cases; w++) f((*w)[0], (*w)[1], (*w)[2], (*w)[3], (*w)[4], (*w)[5]);
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    return ((end.tv_sec - start.tv_sec) * 1e9 + end.tv_nsec - start.tv_nsec) / rounds / cases;
}

int main(int count, char **paths) {
    if (count < 3 || count > MOST_LIBRARIES) return 2;
    for (unsigned call = 0; call < sizeof CALLS / sizeof *CALLS; call++) {
        function *f[MOST_LIBRARIES];
        for (int i = 1; i < count; i++) {
            char symbol[40];
            sprintf(symbol, "%s%s", i == 1 ? "limbwise_" : "__gmpn_", CALLS[call].function);
            void *library = dlopen(paths[i], RTLD_NOW);
            if (!library || !(f[i] = (function *)dlsym(library, symbol))) return fprintf(stderr, "%s\n", dlerror()), 1;
        }
        for (unsigned size = 0; size < sizeof SIZES / sizeof *SIZES; size++) {
            prepare(CALLS[call].arguments, SIZES[size]);
            long rounds = 1 + 50000 / nanoseconds(f[1], 2) / cases;
            double best[2] = {1e18, 1e18};
            for (int turn = 0; turn < 30 * (count - 1); turn++) {
                int i = 1 + turn % (count - 1);
                double time = nanoseconds(f[i], rounds);
                if (time < best[i > 1]) best[i > 1] = time;
            }
            printf("%s,%ld,%.2f,mpn_%s,%.2f,ns\n", CALLS[call].shape, SIZES[size], best[0], CALLS[call].function, best[1]);
        }
    }
    return 0;
}
