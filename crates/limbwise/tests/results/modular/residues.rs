//! The operations on residues, in every form.

use super::{affordable, moduli, power, reduce};
use limbwise::{
    Backend, Context, Limb, Modulus,
    internal::modular::{Form, prepare},
    scratch_len,
};
use limbwise_testkit::{JUNK, Pattern, Rng, backends, envs, oracle, output};

/// An exponent that repays leaving the form of a modulus of `n` limbs, where the oracle has time for one.
fn long_exponent(n: usize) -> [Limb; 1] {
    [if n <= 20 { 0x1_0000_0b01 } else { 2 }]
}

/// Checks each operation on `a` and `b`. Equal numbers must give equal residues, so results are compared as those.
fn check(context: &mut Context, modulus: &Modulus, a: &[Limb], b: &[Limb], expected: &[Vec<Limb>; 7]) {
    let (n, len) = (modulus.limbs().len(), Modulus::residue_len(modulus.limbs().len()) + 1);
    let [x, y] = [a, b].map(|a| output(len, |x| context.to_residue(x, a, modulus)));
    let results = [
        output(len, |r| context.mul_residues(r, &x, &y, modulus)),
        output(len, |r| context.sqr_residue(r, &x, modulus)),
        output(len, |r| context.add_residues(r, &x, &y, modulus)),
        output(len, |r| context.sub_residues(r, &x, &y, modulus)),
        output(len, |r| context.pow_residue(r, &x, &[11, 0], modulus)),
        output(len, |r| context.pow_residue(r, &x, &[0], modulus)),
        output(len, |r| context.pow_residue(r, &x, &long_exponent(n), modulus)),
    ];
    for (i, (result, expected)) in results.iter().zip(expected).enumerate() {
        assert_eq!(
            output(n + 1, |r| context.from_residue(r, result, modulus)),
            oracle::resize(expected, n + 1),
            "operation {i} on {a:x?} and {b:x?}, {modulus:x?}"
        );
        assert_eq!(
            *result,
            output(len, |x| context.to_residue(x, expected, modulus)),
            "operation {i} on {a:x?} and {b:x?}, {modulus:x?}"
        );
    }
}

fn expected(a: &[Limb], b: &[Limb], m: &[Limb]) -> [Vec<Limb>; 7] {
    let difference = oracle::sub(&oracle::add(a, m), &reduce(b, m));
    let [product, square, sum, difference] =
        [oracle::mul(a, b), oracle::mul(a, a), oracle::add(a, b), difference].map(|x| reduce(&x, m));
    [
        product,
        square,
        sum,
        difference,
        power(a, &[11], m),
        reduce(&[1], m),
        power(a, &long_exponent(m.len()), m),
    ]
}

#[test]
fn every_form() {
    let mut rng = Rng::new(1530);
    for n in affordable(&[1, 2, 4, 8, 10, 13, 25]) {
        for m in moduli(&mut rng, n).into_iter().chain((n == 1).then(|| vec![1])) {
            let (top, any) = (oracle::sub(&m, &[1]), reduce(&rng.any(n), &m));
            let pairs =
                [(top.clone(), top), (oracle::sub(&m, &any), any), (rng.any(2 * n + 1), rng.any(n / 2))];
            for (a, b) in pairs {
                let expected = expected(&a, &b, &m);
                for (env, form) in
                    envs().flat_map(|env| Form::all(env, n, m[0] % 2 == 1).map(move |f| (env, f)))
                {
                    let mut storage = vec![JUNK; n + form.constants_len(n) + form.prepare_scratch(env, n)];
                    let mut context = Context::allocating(env.backend).with_thresholds(env.thresholds);
                    check(&mut context, &prepare(env, form, &mut storage, &m), &a, &b, &expected);
                }
            }
        }
    }
}

/// Barrett's quotient is one too small when the remainder is tiny. Then t - q m is m itself if m divides t, and has a
/// limb more if m is just below a power of B.
#[test]
fn products_whose_quotient_is_estimated_too_small() {
    let mut rng = Rng::new(1532);
    for (n, env) in [1, 2, 7, 15].into_iter().flat_map(|n| envs().map(move |env| (n, env))) {
        let [f, g] = [(); 2].map(|()| rng.normalised(n, Pattern::Uniform));
        let ones = vec![Limb::MAX; 2 * n];
        let near = |less| oracle::sub(&ones, &[less]);
        for (m, a, b) in [(oracle::mul(&f, &g), f, g), (ones.clone(), near(2), near(3))] {
            let (m, storage) = (oracle::trim(&m), &mut vec![JUNK; 40 * n + 400]);
            let mut context = Context::allocating(env.backend).with_thresholds(env.thresholds);
            check(&mut context, &prepare(env, Form::Barrett, storage, m), &a, &b, &expected(&a, &b, m));
        }
    }
}

/// A modulus serves every context, whichever backend it was prepared for, in exactly the memory that is promised.
#[test]
fn a_modulus_of_one_backend_on_the_context_of_another() {
    let mut rng = Rng::new(1531);
    for (n, low_bit) in affordable(&[1, 3, 12, 20, 130, 600]).flat_map(|n| [(n, 0), (n, 1)]) {
        let mut m = rng.divisor(n, Pattern::Uniform);
        m[0] = m[0] & !1 | 2 | low_bit;
        let (a, b) = (rng.limbs(n, Pattern::Uniform), rng.any(n));
        let (expected, scratch) =
            (expected(&a, &b, &m), &mut vec![JUNK; scratch_len(4 * (n + 1) + n.max(2))]);
        for (ours, &other) in Backend::available().zip(backends().iter().cycle().skip(2)) {
            let storage = &mut vec![JUNK; Modulus::storage_len(n)];
            let modulus = Modulus::new_in(ours, storage, &m).unwrap();
            check(
                &mut Context::new(if n > 100 { Backend::active() } else { other }, scratch),
                &modulus,
                &a,
                &b,
                &expected,
            );
        }
        let owned = Modulus::new(&oracle::resize(&m, n + 2)).unwrap().clone();
        check(&mut Context::allocating(Backend::active()), &owned, &a, &b, &expected);
    }
}
