/* A GMP user's code, as C or C++. The compiler's command line may define LIMBWISE_LIMB_TYPE. */

#include <gmp.h>
#include <limbwise.h>

int main(void) {
    const mp_limb_t a[2] = {5, 7};
    mp_limb_t ours[4], theirs[4];
    limbwise_sqr(ours, a, 2);
    mpn_sqr(theirs, a, 2);
    return mpn_cmp(ours, theirs, 4) != 0;
}
