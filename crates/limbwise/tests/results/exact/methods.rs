//! Every method, forced at every short shape that it takes, in exactly the scratch that it asks for.

use super::divisor;
use limbwise::{
    Limb,
    internal::{
        Space::Lent,
        exact::{multiple, one_limb, quotient},
    },
};
use limbwise_testkit::{JUNK, Rng, envs, oracle, output};

fn shapes() -> impl Iterator<Item = (usize, usize)> {
    let lengths = || (1..=12).chain([17, 27, 66, 140]);
    lengths().flat_map(move |qn| lengths().map(move |dn| (qn, dn)))
}

/// A quotient of `qn` limbs whose product with `d` has a limb fewer than the two.
fn quotient_for(rng: &mut Rng, qn: usize, d: &[Limb]) -> Vec<Limb> {
    let mut q = rng.any(qn);
    q[qn - 1] %= Limb::MAX / d[d.len() - 1].saturating_add(1);
    q
}

#[test]
fn every_exact_division() {
    let mut rng = Rng::new(1430);
    for (qn, dn) in shapes() {
        let d = divisor(&mut rng, dn);
        let mut q = quotient_for(&mut rng, qn, &d);
        // Where the two ends meet, the estimate's excess then carries out of its guard limb, or the limb is zero.
        q[..qn / 2].iter_mut().rev().take(rng.below(3)).for_each(|limb| *limb = rng.pick(&[0, Limb::MAX]));
        let n = oracle::resize(&oracle::mul(&q, &d), qn + dn - 1);
        for (env, method) in envs().flat_map(|env| quotient::Method::all(env, qn, dn).map(move |m| (env, m)))
        {
            let scratch = &mut vec![JUNK; method.scratch(env, qn, dn)];
            let found = output(qn, |q| assert!(method.run(env, q, &n, &d, Lent(scratch)), "{method:?}"));
            assert_eq!(found, q, "{method:?} on {:?}: {n:x?} / {d:x?}", env.backend);
        }
    }
}

#[test]
fn every_test_of_divisibility() {
    let mut rng = Rng::new(1431);
    for (qn, dn) in shapes() {
        let d = divisor(&mut rng, dn);
        let n = oracle::resize(&oracle::mul(&quotient_for(&mut rng, qn, &d), &d), qn + dn - 1);
        let mut other = n.clone();
        other[rng.below(n.len())] ^= 1 << 63;
        let expected = oracle::trim(&oracle::div_rem(&other, &d).1).is_empty();
        for (env, method) in envs().flat_map(|env| multiple::Method::all(dn).map(move |m| (env, m))) {
            let scratch = &mut vec![JUNK; method.scratch(env, qn, dn)];
            assert!(method.run(env, &n, &d, Lent(scratch)), "{method:?}: {n:x?} by {d:x?}");
            assert_eq!(
                method.run(env, &other, &d, Lent(scratch)),
                expected,
                "{method:?}: {other:x?} by {d:x?}"
            );
        }
    }
}

#[test]
fn every_remainder_by_one_limb() {
    let mut rng = Rng::new(1432);
    for len in (0..=50).flat_map(|len| [len; 30]) {
        let (n, d) = (rng.any(len), (rng.edge() >> rng.pick(&[0, 0, 1, 2, 3, 4, 5, 33])).max(1));
        let expected = oracle::resize(&oracle::div_rem(&n, &[d]).1, 1)[0];
        for (env, method) in envs().flat_map(|env| one_limb::Method::ALL.map(move |m| (env, m))) {
            assert_eq!(method.run(env, &n, d), expected, "{method:?}: {n:x?} % {d:x}");
        }
    }
}
