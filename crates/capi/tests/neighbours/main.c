/* The static library leaves libm in charge of its functions, and links beside another Rust static library. */

#include <errno.h>
#include <limbwise.h>
#include <math.h>
#include <stdio.h>

/* From neighbour.rs. */
int neighbour_catches_its_panic(void);

static int fail(const char *why) {
    puts(why);
    return 1;
}

int main(void) {
    /* With no LIMBWISE_LIMB_TYPE, a limb is a uint64_t. */
    const uint64_t n[1] = {60541}, d[1] = {432};
    uint64_t q[1], r[1];
    limbwise_tdiv_qr(q, r, 0, n, 1, d, 1);
    if (q[0] != 140 || r[0] != 61) return fail("the division is wrong");

    /* Rust's runtime has these functions too, and its versions do not set errno. */
    volatile double minus_one = -1, zero = 0;
    errno = 0;
    if (!isnan(sqrt(minus_one)) || errno != EDOM) return fail("sqrt is not libm's");
    errno = 0;
    if (!isnan(fmod(minus_one, zero)) || errno != EDOM) return fail("fmod is not libm's");

    return neighbour_catches_its_panic() ? 0 : fail("the other Rust library cannot unwind");
}
