//! Roots, gcds and modular arithmetic. The size n is the limbs of a root, of the operands, or of a modulus.

use super::{Operation, Peer, Steps, entries::*, shapes::*};
use crate::{
    gmp::{self, function},
    operands::{Numbers, Random},
    pool::{Contestant, Pool, trimmed},
};
use limbwise::{Modulus, internal::Env};
use std::{hint::black_box, ptr};

/// Half are normalised, and the others lack up to 127 bits.
fn radicand(n: usize, random: &mut Random) -> Numbers {
    let len = 2 * n - usize::from(random.limb().is_multiple_of(4));
    [random.divisor(len, 63), vec![], vec![]]
}

fn square(n: usize, random: &mut Random) -> Numbers {
    let (mut numbers, mut s, mut r) = (radicand(n, random), vec![0; n], vec![0; n + 1]);
    limbwise::sqrt_rem(&mut s, &mut r, &numbers[0]);
    limbwise::sub_in_place(&mut numbers[0], &trimmed(&r));
    numbers
}

/// `mpn_gcd` and `mpn_gcdext` destroy their operands. This copies both into `spare`, with a limb behind each.
///
/// # Safety
/// `spare` has room for that.
unsafe fn copies(spare: Out, a: In, an: N, b: In, bn: N) -> [Out; 2] {
    // SAFETY: the caller's promise.
    unsafe {
        let second = spare.offset(an as isize + 1);
        ptr::copy_nonoverlapping(a, spare, an as usize);
        ptr::copy_nonoverlapping(b, second, bn as usize);
        [spare, second]
    }
}

/// `mpn_gcd`, for the operands that it takes.
fn mpn_gcd(pool: &Pool, library: &'static libloading::Library) -> Option<Contestant> {
    let Peer::C(_, enter) = c!("gmp" "gmpn_gcd" as f(Out, Out, N, Out, N) -> N, |[g, _, spare], [a an, b bn]| an >= bn && bn > 1 => {
        let [u, v] = copies(spare, a, an, b, bn);
        [f(g, u, an, v, bn) as usize, 0]
    }) else {
        return None;
    };
    pool.inputs.iter().all(|[_, b, _]| b[0] % 2 == 1).then(|| enter(pool, library))?
}

/// One product of residues that are at hand.
fn mul_residues(pool: &Pool, env: Option<Env>) -> Option<Contestant> {
    let prepare = |&[a, b, m]: &[&[Limb]; 3]| {
        let (modulus, zeros) = (Modulus::new(m)?, vec![0; Modulus::residue_len(m.len())]);
        let mut residues = [(); 3].map(|()| zeros.clone());
        limbwise::to_residue(&mut residues[1], a, &modulus);
        limbwise::to_residue(&mut residues[2], b, &modulus);
        Some((residues, modulus))
    };
    let cases = pool.inputs.iter().map(prepare).collect::<Option<_>>().filter(|_| env.is_none())?;
    let call = |([r, x, y], modulus): &mut ([Vec<Limb>; 3], Modulus)| {
        limbwise::mul_residues(black_box(r), x, y, modulus)
    };
    Some(Contestant::new("limbwise", cases, call, |([r, ..], modulus), ()| {
        let mut number = r.clone();
        limbwise::from_residue(&mut number, r, modulus);
        [trimmed(&number), vec![]]
    }))
}

#[rustfmt::skip]
pub fn all() -> Vec<Operation> {
    const GCDS: &[usize] = &[1, 2, 3, 4, 8, 16, 32, 100, 300, 1000, 3000, 10_000];
    const MODULI: &[usize] = &[1, 4, 6, 8, 12, 16, 32, 48, 64, 128];
    const SOME: &[usize] = &[1, 4, 8, 16, 32, 128];
    const LEVEL: Steps = &[(1, 1.0)];
    let gcds = |sizes| coprime("balanced", sizes, |n| [n, n])
        .target("adx", &[(1, 1.0), (10_000, 1.5)]).target("ifma", &[(1, 1.0), (1000, 1.5), (10_000, 2.0)]);
    // Euclid's algorithm has so many branches that a predictor needs more operands to be defeated.
    let count = |[a, b, _]: [usize; 3]| 2000_usize.div_ceil(a.min(b).max(1)).min(50_000_usize.div_ceil(a + b)).min(1000);
    let (full, modulus) = (|n| [n, n], |[.., m]: [usize; 3]| [m, 0]);
    vec![
        Operation::new("sqrt_rem", |[a, ..]| [a.div_ceil(2), a.div_ceil(2) + 1], ours!(|[s, r], [a, ..]| sqrt_rem(s, r, a)), [
            shape("balanced", DENSE, radicand).target("adx", &[(1, 1.2), (50_000, 2.0)]).target("ifma", &[(1, 1.2), (200, 2.0)]),
            shape("squares", FEW, square),
            structured_singles(2),
        ], [
            c!("gmp" "gmpn_sqrtrem" as f(Out, Out, In, N) -> N, |[s, r, _], [a an, _b _bn]| true => [(an + 1) / 2, f(s, r, a, an)].map(|len| len as usize)),
            mpz!("mpz_sqrtrem" as f(&mut Mpz, &mut Mpz, &Mpz), |[s, r, _], [a, ..]| f(s, r, a)),
        ]),
        Operation::new("sqrt", |[a, ..]| [a.div_ceil(2), 0], ours!(|[s, _], [a, ..]| sqrt(s, a)), [
            shape("balanced", SPARSE, radicand),
            shape("squares", FEW, square),
            structured_singles(2),
        ], [
            c!("gmp" "gmpn_sqrtrem" as f(Out, Out, In, N) -> N, |[s, ..], [a an, _b _bn]| true => _ = f(s, ptr::null_mut(), a, an)),
            mpz!("mpz_sqrt" as f(&mut Mpz, &Mpz), |[s, ..], [a, ..]| f(s, a)),
        ]),
        Operation { count, ..Operation::new("gcd", |[a, b, _]| [a.min(b), 0], ours!(|[g, _], [a, b, _]| gcd(g, a, b)), [
            gcds(GCDS),
            coprime("by-one", LOPSIDED, |n| [n, 1]).target(X86, LEVEL),
            coprime("fourfold", LOPSIDED, |n| [4 * n, n]).target(X86, LEVEL),
            structured_pairs(1, |_| {}),
        ], [
            c!("gmp" "gmpn_gcd_1" as f(In, N, Limb) -> Limb, |[g, ..], [a an, b bn]| bn == 1 => *g = f(a, an, *b)),
            Peer::C("gmp", mpn_gcd),
            mpz!("mpz_gcd" as f(&mut Mpz, &Mpz, &Mpz), |[g, ..], [a, b, _]| f(g, a, b)),
        ]) },
        // The first output holds t behind g.
        Operation { count, ..Operation::new("extended_gcd", |[a, b, _]| [a.min(b) + a, b], plain!(|[g, s], [a, b, _]| {
            let (g, t) = g.split_at_mut(a.len().min(b.len()));
            _ = limbwise::extended_gcd(g, s, Some(t), a, b);
            [g.len(), s.len()]
        }), [gcds(SPARSE), structured_pairs(1, |_| {})], [
            mpz!("mpz_gcdext" as f(&mut Mpz, &mut Mpz, &mut Mpz, &Mpz, &Mpz), |[g, s, t], [a, b, _]| f(g, s, t, a, b)),
        ]) },
        Operation { count, ..Operation::new("one_cofactor", |[a, b, _]| [a.min(b), b], ours!(|[g, s], [a, b, _]| extended_gcd(g, s, None, a, b)), [gcds(SPARSE)], [
            c!("gmp" "gmpn_gcdext" as f(Out, Out, &mut N, Out, N, Out, N) -> N, |[g, s, spare], [a an, b bn]| an >= bn => {
                let ([u, v], mut sn) = (copies(spare, a, an, b, bn), 0);
                [f(g, s, &mut sn, u, an, v, bn) as usize, sn.unsigned_abs() as usize]
            }),
        ]) },
        Operation { count, ..Operation::new("inv_mod", |[_, m, _]| [m, 0], ours!(|[r, _], [a, m, _]| inv_mod(r, a, m)), [
            gcds(GCDS),
            coprime("of-one", LOPSIDED, |n| [1, n]).target(X86, LEVEL),
            structured_pairs(1, |_| {}),
        ], [
            mpz!("mpz_invert" as f(&mut Mpz, &Mpz, &Mpz) -> c_int, |[r, ..], [a, m, _]| if f(r, a, m) == 0 { r.size = 0 }),
        ]) },
        // Every call includes its set-up.
        Operation { count: |[_, e, m]| 256 / (e * m), ..Operation::new("pow_mod", modulus, ours!(|[r, _], [b, e, m]| pow_mod(r, b, e, m)), [
            powers("balanced", MODULI, full, |_| {})
                .target("arm64", &[(4, 1.7), (65, 0.0)])
                .target("arm64-slow", &[(4, 1.3), (65, 0.0)])
                .target("adx", &[(1, 1.2), (4, 1.5), (6, 1.4), (9, 1.3)])
                .target("ifma", &[(1, 1.2), (4, 1.5), (6, 1.4), (16, 1.6), (32, 2.3), (64, 2.5)]),
            powers("twice-odd", SOME, full, |[.., m]| make_even(m, 1)).target(X86, LEVEL),
            powers("half-even", SOME, full, |[_, e, m]| make_even(m, 32 * e.len())).target(X86, LEVEL),
            powers("power-of-two", SOME, full, |[_, e, m]| make_even(m, 64 * e.len() - 1)).target(X86, LEVEL),
            powers("exponent-65537", SOME, |n| [n, 1], |[_, e, _]| e[0] = 65537).target(X86, LEVEL),
            powers("exponent-3", SOME, |n| [n, 1], |[_, e, _]| e[0] = 3),
            powers("exponent-of-a-limb", &[8, 200, 500, 1000, 3000], |n| [n, 1], |_| {}),
            powers("base-2", SOME, |n| [1, n], |[b, ..]| b[0] = 2),
            powers("base-of-a-limb", SOME, |n| [1, n], |_| {}),
            structured_powers(),
        ], [
            mpz!("mpz_powm" as f(&mut Mpz, &Mpz, &Mpz, &Mpz), |[r, ..], [b, e, m]| f(r, b, e, m)),
        ]) },
        Operation::new("mul_residues", modulus, mul_residues, [powers("balanced", SOME, full, |[_, b, m]| b[m.len() - 1] >>= 1)], [
            // SAFETY: that is the type of both, the outputs are initialised, and the inputs are only read.
            Peer::Mpz(|pool, library| unsafe {
                let [mul, rem] = ["__gmpz_mul", "__gmpz_tdiv_r"].map(|name| function::<unsafe extern "C" fn(&mut Mpz, &Mpz, &Mpz)>(library, name));
                Some(gmp::contestant("mpz_mul and mpz_tdiv_r", pool, library, move |[r, _, t], [a, b, m]| { mul(t, a, b); rem(r, t, m) }))
            }),
        ]),
    ]
}
