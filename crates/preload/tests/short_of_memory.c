/* Multiplies with enough memory left for GMP's scratch, but not for limbwise's. */

#include <gmp.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

enum { N = 200000 };
static mp_limb_t a[N], r[2 * N];

int main(void) {
    long pages;
    mpn_random(a, N);
    FILE *status = fopen("/proc/self/statm", "r");
    if (!status || fscanf(status, "%ld", &pages) != 1) return 1;
    rlim_t limit = pages * getpagesize() + 5 * sizeof r;
    if (setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) != 0) return 1;
    mpn_sqr(r, a, N);
    printf("%d\n", r[0] == a[0] * a[0]);
    return 0;
}
