/* Conversion to and from digits and text, against GMP. */

#include "arenas.h"

enum { BYTES = 64 * MAX + 2 };
static unsigned char our_digits[BYTES], their_digits[BYTES];

static void digits(long n, int base) {
    refill();
    set_limb(n - 1, ours[n - 1] | 1);
    memset(our_digits, 0xaa, BYTES);
    size_t length = mpn_get_str(their_digits, base, theirs, n), zeros = 0;
    while (their_digits[zeros] == 0) zeros++;
    restore(0, n + 1);
    expect(limbwise_get_str(our_digits, base, ours, n) == length - zeros && our_digits[length - zeros] == 0xaa
               && memcmp(our_digits, their_digits + zeros, length - zeros) == 0 && arenas_agree(), "get_str", base);

    for (size_t i = 0; i < length; i++) our_digits[i] = i < 2 && n % 2 ? 0 : rand() % base;
    long rn = mpn_set_str(theirs, our_digits, length, base);
    while (rn > 0 && theirs[rn - 1] == 0) rn--;
    expect(limbwise_set_str(ours, our_digits, length, base) == rn, "the size from set_str", base);
    restore(rn, 4);
    expect(arenas_agree(), "set_str", base);
}

static void text(long n, int base) {
    char *our_text = (char *)our_digits, *their_text = (char *)their_digits;
    mpz_t a;
    refill();
    mpz_get_str(their_text, base, mpz_roinit_n(a, theirs, n));
    size_t length = limbwise_format(our_text, limbwise_max_digits(n, base) + 1, ours, n, base);
    expect(length == strlen(their_text) && strcmp(our_text, their_text) == 0, "format", base);

    long rn = limbwise_max_limbs(length, base), bad = rand() % length;
    mpz_get_str(their_text, -base, a);
    mpn_copyi(theirs + 2 * MAX, theirs, mpz_size(a));
    expect(limbwise_parse(ours + 2 * MAX, rn, their_text, length, base) == (long)mpz_size(a) && arenas_agree(), "parse", base);
    our_text[bad] = base < 10 ? '0' + base : '_';
    expect(limbwise_parse(ours, rn, our_text, length, base) == -1 - bad && limbwise_parse(ours, rn, our_text, 0, base) == -1
               && arenas_agree(), "parse of bad text", base);
}

int main(void) {
    for (int base = 2; base <= 256; base++) {
        const long lengths[] = {1, 2, 1 + rand() % 40, 1 + rand() % MAX};
        for (int i = 0; i < 4; i++) {
            digits(lengths[i], base);
            if (base <= 36) text(lengths[i] - 1, base);
        }
        expect(limbwise_get_str(our_digits, base, ours, 0) == 1 && our_digits[0] == 0, "get_str of zero", base);
    }
    EACH_LENGTH(n) {
        digits(n, 10);
        text(n, 10);
    }
    return passed("digits and text");
}
