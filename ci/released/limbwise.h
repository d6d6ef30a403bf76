/* The declarations of the released header. Add what a release adds; never change or remove a line. */

#ifndef LIMBWISE_H
#define LIMBWISE_H
#include <stddef.h>
#include <stdint.h>
#ifdef LIMBWISE_LIMB_TYPE
typedef LIMBWISE_LIMB_TYPE limbwise_limb_t;
typedef char limbwise_limb_type_must_be_unsigned_64_bits[sizeof(limbwise_limb_t) == 8 && (limbwise_limb_t)-1 > 0 ? 1 : -1];
#else
typedef uint64_t limbwise_limb_t;
#endif
#define LIMBWISE_VERSION_MAJOR 0
#define LIMBWISE_VERSION_MINOR 1
#define LIMBWISE_VERSION_PATCH 0
#define LIMBWISE_NEAREST_EVEN 0
#define LIMBWISE_NEAREST_AWAY 1
#define LIMBWISE_TOWARD_ZERO 2
#define LIMBWISE_AWAY_FROM_ZERO 3
typedef struct limbwise_divisor_t limbwise_divisor_t;
typedef struct limbwise_modulus_t limbwise_modulus_t;
#ifdef __cplusplus
extern "C" {
#endif
const char *limbwise_version(void);
const char *limbwise_backend(void);
size_t limbwise_get_str(unsigned char *digits, int base, const limbwise_limb_t *ap, ptrdiff_t n);
ptrdiff_t limbwise_set_str(limbwise_limb_t *rp, const unsigned char *digits, size_t length, int base);
void limbwise_tdiv_qr(limbwise_limb_t *qp, limbwise_limb_t *rp, ptrdiff_t qxn, const limbwise_limb_t *np, ptrdiff_t nn, const limbwise_limb_t *dp, ptrdiff_t dn);
void limbwise_tdiv_r(limbwise_limb_t *rp, const limbwise_limb_t *np, ptrdiff_t nn, const limbwise_limb_t *dp, ptrdiff_t dn);
void limbwise_tdiv_q(limbwise_limb_t *qp, const limbwise_limb_t *np, ptrdiff_t nn, const limbwise_limb_t *dp, ptrdiff_t dn);
void limbwise_divexact(limbwise_limb_t *qp, const limbwise_limb_t *np, ptrdiff_t nn, const limbwise_limb_t *dp, ptrdiff_t dn);
int limbwise_divisible_p(const limbwise_limb_t *np, ptrdiff_t nn, const limbwise_limb_t *dp, ptrdiff_t dn);
void limbwise_div_short(limbwise_limb_t *qp, const limbwise_limb_t *wp, const limbwise_limb_t *vp, ptrdiff_t n);
int limbwise_div_rounded(limbwise_limb_t *qp, int64_t *exponent, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_limb_t *bp, ptrdiff_t bn, uint64_t precision, int rounding);
ptrdiff_t limbwise_gcd(limbwise_limb_t *gp, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_limb_t *bp, ptrdiff_t bn);
limbwise_limb_t limbwise_gcd_1(const limbwise_limb_t *ap, ptrdiff_t n, limbwise_limb_t b);
ptrdiff_t limbwise_gcdext(limbwise_limb_t *gp, limbwise_limb_t *sp, ptrdiff_t *sn, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_limb_t *bp, ptrdiff_t bn);
int limbwise_inv_mod(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_limb_t *mp, ptrdiff_t mn);
void limbwise_pow_mod(limbwise_limb_t *rp, const limbwise_limb_t *bp, ptrdiff_t bn, const limbwise_limb_t *ep, ptrdiff_t en, const limbwise_limb_t *mp, ptrdiff_t mn);
limbwise_modulus_t *limbwise_modulus_new(const limbwise_limb_t *mp, ptrdiff_t mn);
void limbwise_modulus_free(limbwise_modulus_t *modulus);
ptrdiff_t limbwise_modulus_size(const limbwise_modulus_t *modulus);
ptrdiff_t limbwise_residue_size(const limbwise_modulus_t *modulus);
void limbwise_to_residue(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_modulus_t *modulus);
void limbwise_from_residue(limbwise_limb_t *rp, const limbwise_limb_t *xp, const limbwise_modulus_t *modulus);
void limbwise_add_residues(limbwise_limb_t *rp, const limbwise_limb_t *xp, const limbwise_limb_t *yp, const limbwise_modulus_t *modulus);
void limbwise_sub_residues(limbwise_limb_t *rp, const limbwise_limb_t *xp, const limbwise_limb_t *yp, const limbwise_modulus_t *modulus);
void limbwise_mul_residues(limbwise_limb_t *rp, const limbwise_limb_t *xp, const limbwise_limb_t *yp, const limbwise_modulus_t *modulus);
void limbwise_sqr_residue(limbwise_limb_t *rp, const limbwise_limb_t *xp, const limbwise_modulus_t *modulus);
void limbwise_pow_residue(limbwise_limb_t *rp, const limbwise_limb_t *xp, const limbwise_limb_t *ep, ptrdiff_t en, const limbwise_modulus_t *modulus);
limbwise_limb_t limbwise_mul(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_limb_t *bp, ptrdiff_t bn);
void limbwise_mul_n(limbwise_limb_t *rp, const limbwise_limb_t *ap, const limbwise_limb_t *bp, ptrdiff_t n);
void limbwise_sqr(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n);
void limbwise_mul_low_n(limbwise_limb_t *rp, const limbwise_limb_t *ap, const limbwise_limb_t *bp, ptrdiff_t n);
void limbwise_mul_high_n(limbwise_limb_t *rp, const limbwise_limb_t *ap, const limbwise_limb_t *bp, ptrdiff_t n);
void limbwise_sqr_high(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n);
void limbwise_mul_middle(limbwise_limb_t *rp, const limbwise_limb_t *xp, ptrdiff_t m, const limbwise_limb_t *yp, ptrdiff_t n);
limbwise_limb_t limbwise_divrem_1(limbwise_limb_t *qp, ptrdiff_t qxn, const limbwise_limb_t *np, ptrdiff_t nn, limbwise_limb_t d);
limbwise_limb_t limbwise_mod_1(const limbwise_limb_t *np, ptrdiff_t nn, limbwise_limb_t d);
void limbwise_divexact_1(limbwise_limb_t *qp, const limbwise_limb_t *np, ptrdiff_t nn, limbwise_limb_t d);
limbwise_divisor_t *limbwise_divisor_new(const limbwise_limb_t *dp, ptrdiff_t dn);
void limbwise_divisor_free(limbwise_divisor_t *divisor);
ptrdiff_t limbwise_divisor_size(const limbwise_divisor_t *divisor);
void limbwise_tdiv_qr_prepared(limbwise_limb_t *qp, limbwise_limb_t *rp, const limbwise_limb_t *np, ptrdiff_t nn, const limbwise_divisor_t *divisor);
void limbwise_tdiv_r_prepared(limbwise_limb_t *rp, const limbwise_limb_t *np, ptrdiff_t nn, const limbwise_divisor_t *divisor);
ptrdiff_t limbwise_sqrtrem(limbwise_limb_t *sp, limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n);
int limbwise_rounding_from_mpfr(int rnd, int sign);
limbwise_limb_t limbwise_mul_1(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n, limbwise_limb_t b);
limbwise_limb_t limbwise_addmul_1(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n, limbwise_limb_t b);
limbwise_limb_t limbwise_submul_1(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n, limbwise_limb_t b);
limbwise_limb_t limbwise_lshift(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n, unsigned int count);
limbwise_limb_t limbwise_rshift(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n, unsigned int count);
limbwise_limb_t limbwise_add_n(limbwise_limb_t *rp, const limbwise_limb_t *ap, const limbwise_limb_t *bp, ptrdiff_t n);
limbwise_limb_t limbwise_sub_n(limbwise_limb_t *rp, const limbwise_limb_t *ap, const limbwise_limb_t *bp, ptrdiff_t n);
limbwise_limb_t limbwise_add(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_limb_t *bp, ptrdiff_t bn);
limbwise_limb_t limbwise_sub(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t an, const limbwise_limb_t *bp, ptrdiff_t bn);
limbwise_limb_t limbwise_add_1(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n, limbwise_limb_t b);
limbwise_limb_t limbwise_sub_1(limbwise_limb_t *rp, const limbwise_limb_t *ap, ptrdiff_t n, limbwise_limb_t b);
int limbwise_cmp(const limbwise_limb_t *ap, const limbwise_limb_t *bp, ptrdiff_t n);
size_t limbwise_max_digits(ptrdiff_t n, int base);
ptrdiff_t limbwise_max_limbs(size_t length, int base);
size_t limbwise_format(char *text, size_t size, const limbwise_limb_t *ap, ptrdiff_t n, int base);
ptrdiff_t limbwise_parse(limbwise_limb_t *rp, ptrdiff_t rn, const char *text, size_t length, int base);
#ifdef __cplusplus
}
#endif
#endif
