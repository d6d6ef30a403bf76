//! Greatest common divisors and modular inverses.
//!
//! One result for each pair is proved right with the naive oracle, and every other must equal it.

mod operands;
mod parts;

use limbwise::{
    CofactorSigns, Limb,
    internal::{Space, gcd::Method},
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, announce, envs, for_each_context,
    oracle::{self, trim},
    output,
};
use operands::{continued_fraction, fibonacci, hard_pairs, of_bits};

/// The gcd and the cofactors' magnitudes, without leading zeros, and their signs.
type Bezout = ([Vec<Limb>; 3], CofactorSigns);

/// The extended gcd. A common divisor that is a combination of `a` and `b` is the greatest, and the documented bounds
/// leave one pair of cofactors.
fn proved(a: &[Limb], b: &[Limb]) -> Bezout {
    let [mut g, mut s, mut t] = [(); 3].map(|()| vec![JUNK; a.len().max(b.len()) + 1]);
    let signs = limbwise::extended_gcd(&mut g, &mut s, Some(&mut t), a, b);
    let [a, b, g, s, t] = [a, b, &g, &s, &t].map(trim);
    let equal = |x: &[Limb], y: &[Limb]| trim(x) == trim(y);
    let (sa, tb) = (oracle::mul(s, a), oracle::mul(t, b));
    let is_combination = match (signs.s_is_negative, signs.t_is_negative) {
        (false, false) => equal(g, &oracle::add(&sa, &tb)),
        (true, false) => !s.is_empty() && equal(&oracle::add(g, &sa), &tb),
        (false, true) => !t.is_empty() && equal(&oracle::add(g, &tb), &sa),
        (true, true) => false,
    };
    assert!(is_combination, "{a:x?} {b:x?}");
    if g.is_empty() {
        assert!([a, b, s, t].iter().all(|x| x.is_empty()));
    } else {
        for x in [a, b] {
            let q = output(x.len() + 1, |q| limbwise::div(q, x, g));
            assert!(equal(&oracle::mul(&q, g), x), "{a:x?} {b:x?}");
        }
        let twice = oracle::add(g, g);
        let is_least = |cofactor: &[Limb], is_negative: bool, other: &[Limb]| match equal(other, &twice) {
            true => cofactor == [1] && !is_negative,
            false => oracle::cmp(&oracle::mul(cofactor, &twice), other).is_lt(),
        };
        let is_canonical = match (g == a, g == b) {
            (_, true) => s.is_empty() && t == [1],
            (true, _) => s == [1] && t.is_empty(),
            _ => is_least(s, signs.s_is_negative, b) && is_least(t, signs.t_is_negative, a),
        };
        assert!(is_canonical, "{a:x?} {b:x?}");
    }
    ([g, s, t].map(<[Limb]>::to_vec), signs)
}

/// Checks the public functions on every context, with outputs of the least length and `spare` limbs.
pub fn check(a: &[Limb], b: &[Limb], spare: usize) -> Bezout {
    let ([g, s, t], signs) = proved(a, b);
    let (an, bn) = (trim(a).len(), trim(b).len());
    let gn = if an.min(bn) == 0 { an + bn } else { an.min(bn) } + spare;
    let inverse = (g == [1]).then(|| match signs.s_is_negative {
        true => oracle::sub(b, &s),
        false => s.clone(),
    });
    for_each_context(a.len() + b.len(), |context| {
        assert_eq!(trim(&output(gn, |g| context.gcd(g, a, b))), g, "{context:?} {a:x?} {b:x?}");
        for wants_t in [false, true] {
            let [mut g2, mut s2, mut t2] =
                [gn, bn.max(1) + spare, an.max(1) + spare].map(|len| vec![JUNK; len]);
            let signs2 = context.extended_gcd(&mut g2, &mut s2, wants_t.then_some(&mut t2), a, b);
            assert_eq!((trim(&g2), trim(&s2), signs2), (&g[..], &s[..], signs), "{context:?} {a:x?} {b:x?}");
            assert!(!wants_t || trim(&t2) == t, "{context:?} {a:x?} {b:x?}");
        }
        if bn > 0 {
            let r = output(bn + spare, |r| assert_eq!(context.inv_mod(r, a, b), inverse.is_some()));
            assert_eq!(trim(&r), trim(inverse.as_deref().unwrap_or_default()), "{context:?} {a:x?} {b:x?}");
        }
    });
    ([g, s, t], signs)
}

#[test]
fn every_pair_of_small_numbers() {
    for (a, b) in (0..24).flat_map(|a| (0..24).map(move |b| (a, b))) {
        check(&[a], &[b], 0);
        check(&[0, a], &[0, b], 0);
        check(&[a, 0, a], &[b, 0, b], 1);
    }
}

#[test]
fn zeros_and_leading_zeros() {
    let mut rng = Rng::new(1400);
    for n in [1, 2, 3, 30] {
        let numbers = [
            vec![],
            vec![0; n],
            vec![1],
            oracle::resize(&[1], n + 1),
            rng.any(n),
            [rng.any(n), vec![0; 2]].concat(),
        ];
        for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
            check(a, b, rng.below(3));
        }
    }
}

#[test]
fn short_operands_of_edge_limbs() {
    let mut rng = Rng::new(1401);
    for _ in 0..if limbwise_testkit::is_slow() { 500 } else { 4000 } {
        let [an, bn] = [(); 2].map(|()| 1 + rng.below(4));
        check(&rng.any(an), &rng.any(bn), 0);
    }
}

#[test]
fn multiples_of_a_factor_of_one_limb() {
    let mut rng = Rng::new(1408);
    for n in (2..40).chain([299, 700]).flat_map(|n| [n; 6]) {
        let (bits, twos) = (1 + rng.below(64), rng.below(130));
        let factor = of_bits(&mut rng, bits)[0];
        let b = factor * (Limb::MAX / factor - rng.limb() % 2).max(1);
        check(&oracle::shl(&oracle::mul(&rng.any(n - 1), &[factor]), rng.pick(&[0, twos])), &[b], 0);
    }
}

#[test]
fn hard_pairs_at_every_size_range() {
    let mut rng = Rng::new(1402);
    let sizes: &[usize] = if limbwise_testkit::is_slow() {
        &[1, 2, 3, 5, 25, 60]
    } else {
        &[1, 2, 3, 4, 5, 8, 13, 24, 25, 37, 60, 96, 170]
    };
    for &n in sizes {
        for [a, b] in hard_pairs(&mut rng, n) {
            check(&a, &b, 0);
            check(&b, &a, 1);
        }
    }
}

#[test]
fn every_method_in_the_scratch_that_it_asks_for() {
    let mut rng = Rng::new(1403);
    for [a, b] in [3, 24, 50].into_iter().flat_map(|n| hard_pairs(&mut Rng::new(n as u64), n)) {
        let (a, b) = if rng.below(2) == 0 { (trim(&a), trim(&b)) } else { (trim(&b), trim(&a)) };
        if a.is_empty() || b.is_empty() {
            continue;
        }
        let (([g, s, t], _), lengths) = (proved(a, b), [a.len(), b.len()]);
        for (env, method) in envs().flat_map(|env| Method::all(lengths).map(move |method| (env, method))) {
            let wanted = [rng.below(2) == 0, rng.below(2) == 0];
            let (mut g2, mut s2, mut t2) = (vec![], vec![JUNK; b.len()], vec![JUNK; a.len()]);
            let cofactors = [wanted[0].then_some(&mut s2[..]), wanted[1].then_some(&mut t2[..])];
            let scratch = &mut vec![JUNK; method.scratch(env, lengths, wanted)];
            method.run(env, &mut |g| g2 = g.to_vec(), cofactors, [a, b], Space::Lent(scratch));
            let is_right = g2 == g && (!wanted[0] || trim(&s2) == s) && (!wanted[1] || trim(&t2) == t);
            assert!(is_right, "{method:?} {wanted:?} {a:x?} {b:x?}");
        }
    }
}

/// Each half-gcd of the recursion is stuck for some place and size of the quotient.
#[test]
fn a_huge_quotient_at_every_place() {
    let mut rng = Rng::new(1406);
    for (place, limbs) in (1..64)
        .step_by(if limbwise_testkit::is_slow() { 7 } else { 1 })
        .flat_map(|place| [1, 2, 5, 17, 40].map(|limbs| (place, limbs)))
    {
        let bits = 64 * limbs - rng.below(64);
        let mut huge = Some(of_bits(&mut rng, bits));
        let [a, b] = continued_fraction(64, |len| {
            huge.take_if(|_| len >= place)
                .unwrap_or_else(|| vec![1 + (rng.limb() >> rng.pick(&[40, 40, 63]))])
        });
        let (a, b) = if rng.below(2) == 0 { (&a, &b) } else { (&b, &a) };
        assert_eq!(check(a, b, 0).0[0], [1]);
    }
}

/// A half-gcd that starts at the first of the two divides once, and is then stuck.
#[test]
fn a_huge_quotient_after_a_large_one() {
    let mut rng = Rng::new(1411);
    for (bits, before) in
        [2, 40, 62, 70, 130, 200].into_iter().flat_map(|bits| [0, 1, 2].map(|before| (bits, before)))
    {
        for len in [40, 64] {
            let (mut a, mut b) = (of_bits(&mut rng, 64 * len - 63), of_bits(&mut rng, 100));
            for bits in [bits].into_iter().chain([130].repeat(before)) {
                (a, b) = (trim(&oracle::add(&oracle::mul(&a, &of_bits(&mut rng, bits)), &b)).to_vec(), a);
            }
            check(&a, &b, 0);
        }
    }
}

/// Up to 96 limbs, the first remainder is kept in a local array.
#[test]
fn unequal_operands_on_both_sides_of_the_local_array() {
    let mut rng = Rng::new(1412);
    for len in [96, 97] {
        check(&rng.divisor(3 * len, Pattern::Uniform), &rng.divisor(len, Pattern::Uniform), 0);
    }
}

/// Long enough for the tuned thresholds to recurse, and to reach transforms.
#[test]
fn long_operands() {
    let (mut rng, n) = (Rng::new(1407), if limbwise_testkit::is_slow() { 700 } else { 2000 });
    let mut uniform = |len| rng.divisor(len, Pattern::Uniform);
    let (a, b, g) = (uniform(n), uniform(n), uniform(n / 3));
    let [f1, f0] = fibonacci(n / 2);
    assert_eq!(check(&oracle::mul(&f1, &g), &oracle::mul(&f0, &g), 0).0[0], g);
    check(&a, &b, 0);
    check(&b[..n / 4], &a[..n / 2], 0);
    check(&oracle::add(&a, &b[..n / 2]), &a, 0);
}

#[test]
fn outside_edges() {
    let Some(text) = crate::cases::outside("integer-edges.txt") else { return };
    let mut count = 0;
    for line in text.lines() {
        let [name @ ("gcd" | "inv_mod"), a, b, "=", expected, ..] = line.split(' ').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let (a, b, mut r) = (oracle::from_hex(a), oracle::from_hex(b), vec![JUNK; line.len()]);
        let ([g, ..], _) = check(&a, &b, 0);
        let result =
            if name == "gcd" { Some(&g[..]) } else { limbwise::inv_mod(&mut r, &a, &b).then(|| trim(&r)) };
        assert_eq!(
            result,
            (expected != "none").then(|| oracle::from_hex(expected)).as_deref().map(trim),
            "{line}"
        );
        count += 1;
    }
    assert!(count > 0);
    announce(&format!("outside cases covered: {count} gcds and inverses"));
}
