//! Greatest common divisors and modular inverses against GMP, and their thresholds.

use limbwise::{Backend, Context, Limb, internal::Thresholds};
use limbwise_benches::{
    gmp::{Mpz, function},
    peers::Peers,
    suite::{self, Row},
    tuning::{self, Field, NEVER},
    workload::Contestant,
};
use std::{
    error::Error,
    ffi::{c_int, c_long},
    io,
};

type Pair = [Vec<Limb>; 2];

/// Coprime pairs of these lengths with an odd second operand, too many for a branch predictor to learn.
fn pairs(an: usize, bn: usize) -> Vec<Pair> {
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut limb = move || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    };
    let pairs = std::iter::repeat_with(|| {
        let [a, mut b]: Pair = [an, bn].map(|len| (0..len).map(|_| limb()).collect());
        b[0] |= 1;
        [a, b]
    });
    let is_coprime = |[a, b]: &Pair| {
        let mut g = vec![0; an.min(bn)];
        limbwise::gcd(&mut g, a, b);
        significant(&g) == [1]
    };
    pairs
        .filter(is_coprime)
        .take(2000_usize.div_ceil(an.min(bn)).min(50_000_usize.div_ceil(an + bn)))
        .collect()
}

fn significant(a: &[Limb]) -> &[Limb] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// A contestant whose `run` writes its result into a buffer, and returns the limbs that count.
fn contestant(
    name: String,
    pairs: &[Pair],
    mut run: impl FnMut(&mut [Limb], &[Limb], &[Limb]) -> usize + 'static,
) -> Contestant<'static> {
    let (pairs, mut out) = (pairs.to_vec(), vec![0; pairs[0][0].len() + pairs[0][1].len() + 1]);
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for [a, b] in &pairs {
            let len = run(&mut out, a, b);
            results.iter_mut().for_each(|results| results.push(significant(&out[..len]).to_vec()));
        }
    };
    Contestant { name, run: Box::new(run) }
}

/// Copies the magnitude of a result, and returns its length.
fn read(result: &Mpz, out: &mut [Limb]) -> usize {
    // SAFETY: GMP owns the limbs of a result.
    let limbs = unsafe { result.magnitude() };
    out[..limbs.len()].copy_from_slice(limbs);
    limbs.len()
}

/// `mpn_gcd` and `mpn_gcdext` destroy their operands.
fn copies(an: usize, bn: usize) -> impl FnMut(&[Limb], &[Limb]) -> [*mut Limb; 2] {
    let (mut u, mut v) = (vec![0; an + 1], vec![0; bn + 1]);
    move |a, b| {
        u[..an].copy_from_slice(a);
        v[..bn].copy_from_slice(b);
        [u.as_mut_ptr(), v.as_mut_ptr()]
    }
}

fn gcd(peers: &Peers, an: usize, bn: usize) -> Vec<Contestant<'static>> {
    type Gcd = unsafe extern "C" fn(*mut Limb, *mut Limb, c_long, *mut Limb, c_long) -> c_long;
    type Gcd1 = unsafe extern "C" fn(*const Limb, c_long, Limb) -> Limb;
    let pairs = pairs(an, bn);
    let mut all = vec![contestant("limbwise".into(), &pairs, |g, a, b| {
        limbwise::gcd(&mut g[..b.len()], a, b);
        b.len()
    })];
    for (build, library) in peers.builds("gmp") {
        // SAFETY: the signatures are the documented ones.
        let (gcd, gcd_1) =
            unsafe { (function::<Gcd>(library, "__gmpn_gcd"), function::<Gcd1>(library, "__gmpn_gcd_1")) };
        let mut copies = copies(an, bn);
        all.push(if bn == 1 {
            contestant(format!("mpn_gcd_1 ({build})"), &pairs, move |g, a, b| {
                // SAFETY: `a` has that many limbs, and neither operand is zero.
                g[0] = unsafe { gcd_1(a.as_ptr(), an as c_long, b[0]) };
                1
            })
        } else {
            contestant(format!("mpn_gcd ({build})"), &pairs, move |g, a, b| {
                let [u, v] = copies(a, b);
                // SAFETY: the buffers have these lengths, `an >= bn`, and the second operand is odd.
                unsafe { gcd(g.as_mut_ptr(), u, an as c_long, v, bn as c_long) as usize }
            })
        });
    }
    all
}

/// With one cofactor, as `mpn_gcdext` gives it.
fn one_cofactor(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    type Gcdext =
        unsafe extern "C" fn(*mut Limb, *mut Limb, &mut c_long, *mut Limb, c_long, *mut Limb, c_long);
    let (pairs, mut g) = (pairs(n, n), vec![0; n]);
    let mut all = vec![contestant("limbwise".into(), &pairs, move |s, a, b| {
        _ = limbwise::extended_gcd(&mut g, &mut s[..n], None, a, b);
        n
    })];
    for (build, library) in peers.builds("gmp") {
        // SAFETY: the signature is the documented one, but for a result that is not read.
        let gcdext = unsafe { function::<Gcdext>(library, "__gmpn_gcdext") };
        let (mut copies, mut g) = (copies(n, n), vec![0; n]);
        all.push(contestant(format!("mpn_gcdext ({build})"), &pairs, move |s, a, b| {
            let ([u, v], mut len) = (copies(a, b), 0);
            // SAFETY: `g` has n limbs, and `s` and the copies at least n + 1.
            unsafe { gcdext(g.as_mut_ptr(), s.as_mut_ptr(), &mut len, u, n as c_long, v, n as c_long) };
            len.unsigned_abs() as usize
        }));
    }
    all
}

fn both_cofactors(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    type Gcdext = unsafe extern "C" fn(&mut Mpz, &mut Mpz, &mut Mpz, &Mpz, &Mpz);
    let (pairs, mut g, mut s) = (pairs(n, n), vec![0; n], vec![0; n]);
    let mut all = vec![contestant("limbwise".into(), &pairs, move |t, a, b| {
        _ = limbwise::extended_gcd(&mut g, &mut s, Some(&mut t[..n]), a, b);
        n
    })];
    for (build, library) in peers.builds("gmp") {
        // SAFETY: the signature is the documented one.
        let gcdext = unsafe { function::<Gcdext>(library, "__gmpz_gcdext") };
        let [mut g, mut s, mut t] = [(); 3].map(|()| Mpz::new(library));
        all.push(contestant(format!("mpz_gcdext ({build})"), &pairs, move |out, a, b| {
            // SAFETY: the outputs are initialised, and the views are only read.
            unsafe { gcdext(&mut g, &mut s, &mut t, &Mpz::view(a), &Mpz::view(b)) };
            read(&t, out)
        }));
    }
    all
}

fn inv_mod(peers: &Peers, an: usize, mn: usize) -> Vec<Contestant<'static>> {
    type Invert = unsafe extern "C" fn(&mut Mpz, &Mpz, &Mpz) -> c_int;
    let pairs = pairs(an, mn);
    let mut all = vec![contestant("limbwise".into(), &pairs, move |r, a, m| {
        assert!(limbwise::inv_mod(&mut r[..mn], a, m));
        mn
    })];
    for (build, library) in peers.builds("gmp") {
        // SAFETY: the signature is the documented one.
        let (invert, mut r) = (unsafe { function::<Invert>(library, "__gmpz_invert") }, Mpz::new(library));
        all.push(contestant(format!("mpz_invert ({build})"), &pairs, move |out, a, m| {
            // SAFETY: the output is initialised, and the views are only read.
            assert!(unsafe { invert(&mut r, &Mpz::view(a), &Mpz::view(m)) } != 0);
            read(&r, out)
        }));
    }
    all
}

fn target(backend: &str, n: usize) -> Option<f64> {
    match (backend, n) {
        ("ifma", 10_000..) => Some(2.0),
        ("ifma", 1000..) | ("adx", 10_000..) => Some(1.5),
        ("adx" | "ifma", _) => Some(1.0),
        _ => None,
    }
}

fn parity(backend: &str, _: usize) -> Option<f64> {
    target(backend, 1)
}

const SIZES: &[usize] = &[1, 2, 3, 4, 8, 16, 32, 100, 300, 1000, 3000, 10_000];

const ROWS: [Row; 7] = [
    Row { name: "gcd", sizes: SIZES, target, contestants: |peers, n| gcd(peers, n, n) },
    Row { name: "inv_mod", sizes: SIZES, target, contestants: |peers, n| inv_mod(peers, n, n) },
    Row { name: "extended_s", sizes: SIZES, target, contestants: one_cofactor },
    Row { name: "extended_s_t", sizes: SIZES, target, contestants: both_cofactors },
    Row { name: "gcd_n_by_1", sizes: SIZES, target: parity, contestants: |peers, n| gcd(peers, n, 1) },
    Row { name: "gcd_4n_by_n", sizes: SIZES, target: parity, contestants: |peers, n| gcd(peers, 4 * n, n) },
    Row { name: "inv_1_mod_n", sizes: SIZES, target: parity, contestants: |peers, n| inv_mod(peers, 1, n) },
];

/// A gcd or an inverse of `n` limbs under `table`.
fn work(table: &Thresholds, n: usize, inverts: bool) -> Box<dyn FnMut() + '_> {
    let ([a, b], mut r) = (pairs(n, n).swap_remove(0), vec![0; n]);
    let mut context = Context::allocating(Backend::active()).with_thresholds(table);
    Box::new(
        move || if inverts { assert!(context.inv_mod(&mut r, &a, &b)) } else { context.gcd(&mut r, &a, &b) },
    )
}

/// Sets `field` to the one of `values` that is fastest over all `sizes`.
fn best_of(table: &mut Thresholds, field: Field, values: &[usize], inverts: bool, sizes: &[usize]) {
    let mut costs = vec![1.0; values.len()];
    for &n in sizes {
        let cycles = tuning::measure(table, field, values, &|t, n| work(t, n, inverts), n);
        costs.iter_mut().zip(cycles).for_each(|(cost, cycles)| *cost *= cycles);
    }
    *field(table) = *values.iter().zip(costs).min_by(|a, b| a.1.total_cmp(&b.1)).expect("some values").0;
}

fn tune() -> io::Result<()> {
    const SHARES: [usize; 6] = [25, 34, 42, 50, 58, 66];
    let table = &mut Thresholds::of(Backend::active()).clone();
    best_of(table, |t| &mut t.gcd.half, &[24, 34, 48, 68, 96, 136, 192], false, &[1200, 1500, 1900]);
    best_of(table, |t| &mut t.gcd.top, &SHARES, false, &[1500, 4000, 9000]);
    best_of(table, |t| &mut t.gcd.top_extended, &SHARES, true, &[1500, 4000, 9000]);
    (table.gcd.subquadratic, table.gcd.subquadratic_extended) = (NEVER, NEVER);
    tuning::crossover(table, |t| &mut t.gcd.subquadratic, &|t, n| work(t, n, false), (97, 1000));
    tuning::crossover(table, |t| &mut t.gcd.subquadratic_extended, &|t, n| work(t, n, true), (97, 1000));
    tuning::write("gcd.rs", &table.gcd)
}

fn main() -> Result<(), Box<dyn Error>> {
    suite::main(&ROWS, tune)
}
