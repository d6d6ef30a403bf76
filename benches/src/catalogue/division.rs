//! The divisions. Unless a shape says otherwise they are of 2n by n limbs.

use super::{OVERHEAD, Operation, Peer, Shape, entries::*, shapes::*};
use crate::{
    mpfr::{self, Divider},
    operands::{Numbers, product},
};
use limbwise::Rounding;
use std::{hint::black_box, ptr::copy_nonoverlapping};

fn normalise(limbs: &mut [Limb]) {
    limbs[limbs.len() - 1] |= 1 << 63;
}

fn multiply_first([a, b, _]: &mut Numbers) {
    if b.is_empty() {
        b.clone_from(a);
    }
    *a = product(a, b);
}

#[rustfmt::skip]
pub fn all() -> Vec<Operation> {
    const LEVEL: &[(usize, f64)] = &[(1, 1.0), (1001, 0.0)];
    let balanced = |sizes| quotients("balanced", sizes, |n| [2 * n, n]);
    let misaligned = Shape { name: "misaligned", scatters: true, ..balanced(&[4, 16, 64, 200]) };
    let quotient = |[n, d, _]: [usize; 3]| [n + 1 - d, 0];
    vec![
        Operation::new("div_rem", |[n, d, _]| [n + 1 - d, d], ours!(|[q, r], [n, d, _]| div_rem(q, r, n, d)), [
            balanced(HUGE)
                .target("arm64", &[(3, 1.7), (65, 0.0), (100, 1.6), (3001, 0.0)])
                .target("arm64-slow", &[(3, 1.3), (65, 0.0), (100, 1.5), (3001, 0.0)])
                .target("adx", &[(1, 1.0), (2, 1.25), (3, 1.4), (33, 1.2), (64, 1.6), (501, 1.0), (1000, 1.15), (3000, 1.5), (10_000, 2.0), (100_000, 2.3)])
                .target("ifma", &[(1, 1.0), (2, 1.25), (3, 1.4), (12, 1.5), (16, 2.0), (32, 3.2), (64, 5.0), (65, 4.0), (500, 3.5), (1000, 5.0), (1001, 2.5), (3000, 2.6), (10_000, 3.0), (100_000, 3.5)]),
            quotients("by-one", LOPSIDED, |n| [n, 1]).target(X86, LEVEL),
            quotients("by-two", LOPSIDED, |n| [n.max(2), 2]).target(X86, LEVEL),
            quotients("equal", LOPSIDED, |n| [n, n]),
            quotients("one-more", LOPSIDED, |n| [n + 1, n]).target(X86, LEVEL),
            quotients("thirty-more", &[200, 10_000], |n| [n + 30, n]),
            quotients("quarter", LOPSIDED, |n| [n + n / 4, n]),
            quotients("tenfold", LOPSIDED, |n| [10 * n, n]).target("ifma", &[(16, 2.5), (1001, 0.0)]),
            quotients("by30", &[900_000], |n| [n.max(30), 30]).target(X86, &[(1, 1.0)]),
            misaligned,
            structured_pairs(2, larger_first),
        ], [
            c!("gmp" "gmpn_tdiv_qr" as f(Out, Out, N, In, N, In, N), |[q, r, _], [n nn, d dn]| true => f(q, r, 0, n, nn, d, dn)),
            c!("gmp" "gmpn_divrem_1" as f(Out, N, In, N, Limb) -> Limb, |[q, r, _], [n nn, d dn]| dn == 1 => *r = f(q, 0, n, nn, *d)),
            mpz!("mpz_tdiv_qr" as f(&mut Mpz, &mut Mpz, &Mpz, &Mpz), |[q, r, _], [n, d, _]| f(q, r, n, d)),
        ]),
        Operation::new("div", quotient, ours!(|[q, _], [n, d, _]| div(q, n, d)), [
            balanced(DENSE)
                .target("adx", &[(4, 1.0), (1000, 1.15), (3000, 1.5), (10_000, 2.0), (100_000, 2.3)])
                .target("ifma", &[(4, 1.3), (32, 1.7), (64, 2.5), (100, 3.5), (1000, 2.5), (3000, 2.6), (10_000, 3.0), (100_000, 3.5)]),
            quotients("equal", &[8, 360_000], |n| [n, n]).target(X86, &[(1001, 0.5)]),
            quotients("one-more", &[8, 50_000], |n| [n + 1, n]).target(X86, &[(1001, 0.5)]),
            structured_pairs(2, larger_first),
        ], [
            c!("gmp" "gmpn_div_q" as f(Out, In, N, In, N, Out), |[q, _, spare], [n nn, d dn]| true => f(q, n, nn, d, dn, spare)),
            mpz!("mpz_tdiv_q" as f(&mut Mpz, &Mpz, &Mpz), |[q, ..], [n, d, _]| f(q, n, d)),
        ]),
        Operation::new("rem", |[_, d, _]| [d, 0], ours!(|[r, _], [n, d, _]| rem(r, n, d)), [
            balanced(SPARSE),
            structured_pairs(2, larger_first),
        ], [
            c!("gmp" "gmpn_mod_1" as f(In, N, Limb) -> Limb, |[r, ..], [n nn, d dn]| dn == 1 => *r = f(n, nn, *d)),
            mpz!("mpz_tdiv_r" as f(&mut Mpz, &Mpz, &Mpz), |[r, ..], [n, d, _]| f(r, n, d)),
        ]),
        Operation::new("rem_1", |_| [1, 0], ours!(|[r, _], [n, d, _]| rem_1(n, d[0]) => |rest| r[0] = rest), [
            quotients("by-one", LOPSIDED, |n| [n, 1]).target(X86, &[(1, 1.0)]),
        ], [
            c!("gmp" "gmpn_mod_1" as f(In, N, Limb) -> Limb, |[r, ..], [n nn, d _dn]| true => *r = f(n, nn, *d)),
        ]),
        Operation { prepare: |[_, v, _]| normalise(v), is_short: true,
            ..Operation::new("div_short", quotient, ours!(|[q, _], [w, v, _]| div_short(q, w, v)), [
            uniform("balanced", &DENSE[1..], |n| [2 * n, n])
                .target("adx", &[(2, 1.25), (9, 1.0), (1001, 0.0)])
                .target("ifma", &[(2, 1.25), (4, 1.3), (32, 1.7), (64, 2.5), (100, 3.5), (1001, 0.0)]),
        ], [
            // It overwrites its dividend, and is not charged for the copy.
            c!("mpfr" "mpfr_divhigh_n" as f(Out, Out, In, N) -> Limb, |[q, _, spare], [w wn, v n]| n >= 2 => {
                copy_nonoverlapping(w, spare, wn as usize);
                *q.offset(n as isize) = f(q, spare, v, n);
            }),
            Peer::Rust(|pool| Some(pool.on_slices(OVERHEAD, |call| {
                // SAFETY: the spare room is that long.
                unsafe { copy_nonoverlapping(call.inputs[0].as_ptr(), black_box(call.spare), call.inputs[0].len()) }
            }))),
        ]) },
        // Of n by n limbs to n.
        Operation { prepare: |[a, b, _]| [a, b].into_iter().for_each(|limbs| normalise(limbs)),
            ..Operation::new("div_rounded", |[a, ..]| [a, 1], ours!(|[q, out], [a, b, _]|
                div_rounded(q, a, b, 64 * a.len() as u64, Rounding::NearestEven) => |rounded| out[0] = rounded.exponent as Limb), [
            uniform("balanced", DENSE, |n| [n, n]).target("ifma", &[(4, 1.0), (16, 1.2), (32, 1.5), (64, 2.2), (100, 3.0), (1001, 0.0)]),
        ], [
            Peer::C("mpfr", |pool, library| {
                let divider = Divider::of(library)?;
                slices!(pool, "mpfr_div", |[q, out], [a, b, _]| out[0] = divider.divide(q, a, b, 64 * a.len(), mpfr::NEAREST).0 as Limb)
            }),
        ]) },
        Operation::new("div_exact", quotient, ours!(|[q, _], [n, d, _]| div_exact(q, n, d)), [
            multiples("balanced", DENSE, 100, |n| [2 * n, n]).target("adx", &[(1, 1.1)]).target("ifma", &[(1, 1.1), (100, 2.5)]),
            multiples("by-one", LOPSIDED, 100, |n| [n, 1]).target(X86, &[(1, 1.0)]),
            multiples("by-two", LOPSIDED, 100, |n| [n.max(2), 2]),
            multiples("quarter", LOPSIDED, 100, |n| [n + n / 4, n]),
            multiples("tenfold", LOPSIDED, 100, |n| [10 * n, n]),
            structured_pairs(1, multiply_first),
        ], [
            c!("gmp" "gmpn_divexact" as f(Out, In, N, In, N), |[q, ..], [n nn, d dn]| true => f(q, n, nn, d, dn)),
            c!("gmp" "gmpn_divexact_1" as f(Out, In, N, Limb), |[q, ..], [n nn, d dn]| dn == 1 => f(q, n, nn, *d)),
            mpz!("mpz_divexact" as f(&mut Mpz, &Mpz, &Mpz), |[q, ..], [n, d, _]| f(q, n, d)),
        ]),
        Operation::new("is_multiple_of", |_| [1, 0], ours!(|[r, _], [n, d, _]| is_multiple_of(n, d) => |is| r[0] = is.into()), [
            multiples("balanced", DENSE, 100, |n| [2 * n, n]).target(X86, &[(1, 1.0)]),
            multiples("others", SPARSE, 0, |n| [2 * n, n]).target(X86, &[(1, 1.0)]),
            multiples("by-one", LOPSIDED, 100, |n| [n, 1]).target(X86, &[(1, 1.0)]),
            multiples("tenfold", LOPSIDED, 100, |n| [10 * n, n]),
            structured_pairs(2, larger_first),
        ], [
            c!("gmp" "gmpn_divisible_p" as f(In, N, In, N) -> c_int, |[r, ..], [n nn, d dn]| true => *r = (f(n, nn, d, dn) != 0).into()),
        ]),
    ]
}
