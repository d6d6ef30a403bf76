//! Rows, sums and products. Unless a shape says otherwise their operands have n limbs.

use super::{Operation, Steps, entries::*, shapes::*};

#[rustfmt::skip]
pub fn all() -> Vec<Operation> {
    const ROWS: &[usize] = &[1, 2, 4, 8, 12, 16, 24, 32, 64, 200, 1000];
    const IFMA_HIGH: Steps = &[(4, 1.0), (16, 1.5), (32, 2.5), (64, 3.0), (200, 2.7), (500, 2.0), (1001, 0.0)];
    const ARM: &str = "arm64 arm64-slow";
    let balanced = |sizes| uniform("balanced", sizes, |n| [n, n]);
    let single = |sizes| uniform("balanced", sizes, |n| [n, 0]);
    let row = || [uniform("balanced", ROWS, |n| [n, 1]).target("adx", &[(1, 1.0), (64, 1.15)]).target("ifma", &[(1, 1.0), (64, 1.5)]).target(ARM, &[(1, 1.0)])];
    let sum = || [balanced(ROWS).target(X86, &[(1, 1.0)]).target(ARM, &[(1, 1.0)]), structured_pairs(1, larger_first)];
    let unequal = |name, lengths| uniform(name, LOPSIDED, lengths).target(X86, &[(2, 1.0)]);
    let (with_carry, half) = (|[a, ..]: [usize; 3]| [a, 1], |[a, ..]: [usize; 3]| [a, 0]);
    vec![
        Operation::new("mul", |[a, b, _]| [a + b, 0], ours!(|[r, _], [a, b, _]| mul(r, a, b)), [
            balanced(HUGE)
                .target("arm64", &[(4, 1.4), (65, 0.0), (100, 1.6), (3001, 0.0)])
                .target("arm64-slow", &[(4, 1.0), (16, 1.5), (3001, 0.0)])
                .target("adx", &[(1, 0.95), (4, 1.0), (64, 1.25), (301, 1.0), (10_000, 1.5)])
                .target("ifma", &[(1, 0.95), (2, 1.0), (12, 1.2), (16, 1.4), (24, 1.8), (32, 2.5), (64, 3.0), (200, 2.7), (500, 2.0), (1000, 1.4)]),
            unequal("by-one", |n| [n, 1]),
            unequal("by-two", |n| [n.max(2), 2]),
            unequal("one-more", |n| [n + 1, n]),
            unequal("quarter", |n| [n + n / 4, n]),
            unequal("tenfold", |n| [10 * n, n]),
            uniform("by22", &[720_000], |n| [n.max(22), 22]).target(X86, &[(1, 0.95)]),
            uniform("by3000", &[100_000], |n| [n.max(3000), 3000]).target("adx", &[(1, 1.0)]).target("ifma", &[(1, 1.4)]),
            structured_pairs(1, larger_first),
        ], [
            c!("gmp" "gmpn_mul_n" as f(Out, In, In, N), |[r, ..], [a an, b bn]| an == bn => f(r, a, b, an)),
            c!("gmp" "gmpn_mul" as f(Out, In, N, In, N), |[r, ..], [a an, b bn]| an != bn => f(r, a, an, b, bn)),
            c!("flint" "flint_mpn_mul_n" as f(Out, In, In, N), |[r, ..], [a an, b bn]| an == bn => f(r, a, b, an)),
            c!("flint" "flint_mpn_mul" as f(Out, In, N, In, N), |[r, ..], [a an, b bn]| an != bn => f(r, a, an, b, bn)),
            // FLINT's own threshold for its FFT is that of another CPU, so the FFT also enters by itself.
            c!("flint" "mpn_mul_default_mpn_ctx" as f(Out, In, N, In, N), |[r, ..], [a an, b bn]| bn >= 200 => f(r, a, an, b, bn)),
            mpz!("mpz_mul" as f(&mut Mpz, &Mpz, &Mpz), |[r, ..], [a, b, _]| f(r, a, b)),
        ]),
        Operation::new("sqr", |[a, ..]| [2 * a, 0], ours!(|[r, _], [a, ..]| sqr(r, a)), [
            single(&HUGE[..19])
                .target("arm64", &[(4, 1.4), (65, 0.0)])
                .target("arm64-slow", &[(4, 1.0), (16, 1.5), (65, 0.0)])
                .target("adx", &[(1, 0.95), (4, 1.0)])
                .target("ifma", &[(1, 0.95), (2, 1.0), (16, 1.2), (32, 2.5), (64, 3.0), (200, 2.7), (500, 2.0), (1000, 1.4)]),
            structured_singles(1),
        ], [
            c!("gmp" "gmpn_sqr" as f(Out, In, N), |[r, ..], [a an, _b _bn]| true => f(r, a, an)),
            c!("flint" "flint_mpn_sqr" as f(Out, In, N), |[r, ..], [a an, _b _bn]| true => f(r, a, an)),
            c!("flint" "mpn_mul_default_mpn_ctx" as f(Out, In, N, In, N), |[r, ..], [a an, _b _bn]| an >= 200 => f(r, a, an, a, an)),
            mpz!("mpz_mul" as f(&mut Mpz, &Mpz, &Mpz), |[r, ..], [a, ..]| f(r, a, a)),
        ]),
        Operation { is_short: true, ..Operation::new("mul_high", half, ours!(|[r, _], [a, b, _]| mul_high(r, a, b)), [
            balanced(DENSE).target("adx", &[(4, 1.0), (1001, 0.0)]).target("ifma", IFMA_HIGH),
        ], [
            c!("mpfr" "mpfr_mulhigh_n" as f(Out, In, In, N), |[r, ..], [a n, b _bn]| true => { f(r, a, b, n); n as usize..2 * n as usize }),
            c!("flint" "flint_mpn_mulhigh_n" as f(Out, In, In, N), |[r, ..], [a n, b _bn]| true => f(r, a, b, n)),
        ]) },
        Operation { is_short: true, ..Operation::new("sqr_high", half, ours!(|[r, _], [a, ..]| sqr_high(r, a)), [single(DENSE)], [
            c!("mpfr" "mpfr_sqrhigh_n" as f(Out, In, N), |[r, ..], [a n, _b _bn]| true => { f(r, a, n); n as usize..2 * n as usize }),
            c!("flint" "flint_mpn_sqrhigh" as f(Out, In, N), |[r, ..], [a n, _b _bn]| true => f(r, a, n)),
        ]) },
        Operation::new("mul_low", half, ours!(|[r, _], [a, b, _]| mul_low(r, a, b)), [balanced(DENSE)], [
            c!("gmp" "gmpn_mullo_n" as f(Out, In, In, N), |[r, ..], [a n, b _bn]| true => f(r, a, b, n)),
            c!("flint" "flint_mpn_mullow_n" as f(Out, In, In, N), |[r, ..], [a n, b _bn]| true => f(r, a, b, n)),
        ]),
        Operation::new("mul_1", with_carry, ours!(|[r, out], [a, b, _]| mul_1(r, a, b[0]) => |carry| out[0] = carry), row(), [
            c!("gmp" "gmpn_mul_1" as f(Out, In, N, Limb) -> Limb, |[r, out, _], [a n, b _bn]| true => *out = f(r, a, n, *b)),
        ]),
        Operation::new("addmul_1", with_carry, ours!(|[r, out], [a, b, _]| addmul_1(r, a, b[0]) => |carry| out[0] = carry), row(), [
            c!("gmp" "gmpn_addmul_1" as f(Out, In, N, Limb) -> Limb, |[r, out, _], [a n, b _bn]| true => *out = f(r, a, n, *b)),
        ]),
        Operation::new("submul_1", with_carry, ours!(|[r, out], [a, b, _]| submul_1(r, a, b[0]) => |borrow| out[0] = borrow), row(), [
            c!("gmp" "gmpn_submul_1" as f(Out, In, N, Limb) -> Limb, |[r, out, _], [a n, b _bn]| true => *out = f(r, a, n, *b)),
        ]),
        Operation::new("add", with_carry, ours!(|[r, out], [a, b, _]| add(r, a, b) => |carry| out[0] = carry), sum(), [
            c!("gmp" "gmpn_add_n" as f(Out, In, In, N) -> Limb, |[r, out, _], [a an, b bn]| an == bn => *out = f(r, a, b, an)),
            c!("gmp" "gmpn_add" as f(Out, In, N, In, N) -> Limb, |[r, out, _], [a an, b bn]| an != bn => *out = f(r, a, an, b, bn)),
        ]),
        Operation::new("sub", with_carry, ours!(|[r, out], [a, b, _]| sub(r, a, b) => |borrow| out[0] = borrow), sum(), [
            c!("gmp" "gmpn_sub_n" as f(Out, In, In, N) -> Limb, |[r, out, _], [a an, b bn]| an == bn => *out = f(r, a, b, an)),
            c!("gmp" "gmpn_sub" as f(Out, In, N, In, N) -> Limb, |[r, out, _], [a an, b bn]| an != bn => *out = f(r, a, an, b, bn)),
        ]),
        Operation::new("shl", with_carry, ours!(|[r, out], [a, b, _]| shl(r, a, b[0] as u32 % 32 + 1) => |bits| out[0] = bits), [
            uniform("balanced", ROWS, |n| [n, 1]).target(ARM, &[(1, 1.0)]),
        ], [
            c!("gmp" "gmpn_lshift" as f(Out, In, N, u32) -> Limb, |[r, out, _], [a n, b _bn]| true => *out = f(r, a, n, *b as u32 % 32 + 1)),
        ]),
        Operation::new("cmp", |_| [1, 0], plain!(|[r, _], [a, b, _]| r[0] = limbwise::cmp(a, b).is_gt().into()), [structured_pairs(1, larger_first)], [
            c!("gmp" "gmpn_cmp" as f(In, In, N) -> c_int, |[r, ..], [a an, b bn]| an == bn => *r = (f(a, b, an) > 0).into()),
        ]),
    ]
}
