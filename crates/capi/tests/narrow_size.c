/* Code for GMP on 64-bit Windows, where mp_size_t has 32 bits. Elsewhere this is compiled with -D_WIN64. */

#include <limbwise.h>

#ifdef _WIN32
typedef long mp_size_t;
#else
typedef int32_t mp_size_t;
#endif
#define mpn_gcdext limbwise_gcdext

int main(void) {
    /* 2 = -9 * 240 + 47 * 46 */
    limbwise_limb_t g, s, a = 240, b = 46;
    mp_size_t sizes[3] = {7, 7, 7}, *size = sizes + 1;
    ptrdiff_t wide = 7;
    if (mpn_gcdext(&g, &s, size++, &a, 1, &b, 1) != 1 || g != 2 || s != 9) return 1;
    if (sizes[0] != 7 || sizes[1] != -1 || sizes[2] != 7 || size != sizes + 2) return 2;
    return limbwise_gcdext(&g, &s, &wide, &a, 1, &b, 1) != 1 || wide != -1;
}
