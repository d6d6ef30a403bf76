/* What the comparisons with GMP share. They compile as C and as C++. */

#include "../check.h"
#include <string.h>

enum { MAX = 300, ARENA = 8 * MAX };

/* Both libraries work at the same offsets in equal arenas, so that any stray write shows too. */
static mp_limb_t ours[ARENA], theirs[ARENA];

static inline void refill(void) {
    if (rand() % 2) {
        mpn_random(theirs, ARENA);
    } else {
        for (long i = 0; i < ARENA; i += 12) mpn_random2(theirs + i, 12);
    }
    memcpy(ours, theirs, sizeof ours);
}

static inline int arenas_agree(void) { return memcmp(ours, theirs, sizeof ours) == 0; }

/* Makes the same change to both. */
static inline void set_limb(long index, mp_limb_t limb) { ours[index] = theirs[index] = limb; }

/* Undoes what GMP did to limbs that it may destroy. */
static inline void restore(long index, long n) { memcpy(theirs + index, ours + index, n * sizeof *ours); }

#define EACH_LENGTH(n) for (long n = 1; n <= MAX; n += n < 70 ? 1 : 23)
