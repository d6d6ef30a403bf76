//! The shortcuts of operands that are sparse, equal or small.

use limbwise::Limb;
use limbwise_testkit::{JUNK, Pattern, Rng, for_each_context, oracle, output};

/// `len` limbs above `zeros` zero limbs. The lowest and the top of them are not zero.
fn raised(rng: &mut Rng, zeros: usize, len: usize) -> Vec<Limb> {
    let mut limbs = rng.divisor(len, Pattern::Uniform);
    limbs[0] = (limbs[0] | 1) << rng.below(64);
    [vec![0; zeros], limbs].concat()
}

#[test]
fn divisors_with_low_zeros() {
    let mut rng = Rng::new(2300);
    for (zeros, len) in
        [1, 2, 7, 8, 9, 40].into_iter().flat_map(|z| [1, 2, 3, 9, 50, 420].map(|len| (z, len)))
    {
        let d = raised(&mut rng, zeros, len);
        for qn in [1, 5, len + zeros] {
            let multiple = oracle::mul(&d, &rng.any(qn));
            let stray_bit = oracle::shl(&[1], rng.below(64 * zeros + 8));
            for n in [rng.any(qn + d.len()), oracle::add(&multiple, &stray_bit), multiple] {
                crate::division::check_other_forms(&mut rng, &n, &d);
                let remainder = output(d.len(), |r| limbwise::rem(r, &n, &d));
                assert_eq!(limbwise::is_multiple_of(&n, &d), oracle::trim(&remainder).is_empty());
            }
        }
    }
}

#[test]
fn powers_of_two_as_one_limb() {
    let mut rng = Rng::new(2301);
    for (len, bits) in [1, 2, 3, 5, 12, 40].into_iter().flat_map(|len| [0, 1, 37, 63].map(|bits| (len, bits)))
    {
        let (n, d) = (rng.any(len), 1 << bits);
        let (q, r) = crate::division::check(&n, &[d]);
        let multiple = oracle::resize(&oracle::sub(&n, &r), len);
        assert_eq!(limbwise::rem_1(&n, d), r[0]);
        assert_eq!(output(len, |q| limbwise::div_exact(q, &multiple, &[d])), q);
    }
}

#[test]
fn operands_that_differ_in_one_limb_or_none() {
    let mut rng = Rng::new(2302);
    for (len, place) in [1, 4, 5, 9, 23].into_iter().flat_map(|len| (0..len).map(move |place| (len, place))) {
        let mut a = rng.normalised(len, Pattern::Uniform);
        a[place] &= !1;
        let mut b = a.clone();
        b[place] |= 1;
        for (x, y) in [(&a, &b), (&b, &a), (&a, &a)] {
            assert_eq!(limbwise::cmp(x, y), oracle::cmp(x, y));
            assert_eq!(limbwise::is_multiple_of(x, y), x == y);
            crate::division::check(x, y);
        }
    }
}

#[test]
fn products_with_low_zeros_or_one_slice() {
    let mut rng = Rng::new(2303);
    for (zeros, len) in [0, 1, 9, 60].into_iter().flat_map(|zeros| [1, 11, 25, 70].map(|len| (zeros, len))) {
        let (a, b) = (raised(&mut rng, zeros, len), raised(&mut rng, zeros / 2, 40));
        for (a, b) in [(&a, &b), (&a, &a), (&b, &vec![0; 50])] {
            for_each_context(a.len() + b.len(), |context| {
                assert_eq!(output(a.len() + b.len(), |r| context.mul(r, a, b)), oracle::mul(a, b));
            });
        }
    }
}

#[test]
fn gcds_with_low_zeros() {
    let mut rng = Rng::new(2304);
    for _ in 0..300 {
        let [a_zeros, b_zeros, an, bn, gn] = [3, 3, 4, 4, 3].map(|limit| rng.below(limit));
        let g = raised(&mut rng, 0, gn + 1);
        let [a, b] = [(a_zeros, an), (b_zeros, bn)].map(|(zeros, len)| match len {
            0 => oracle::shl(rng.pick(&[&[1], &g[..]]), 64 * zeros + rng.below(64)),
            _ => oracle::mul(&raised(&mut rng, zeros, len), &g),
        });
        crate::gcd::check(&a, &b, rng.below(2));
    }
}

#[test]
fn powers_that_fit_one_limb_and_the_next() {
    for (base, m) in
        [2, 3, 10, 255, 256, 1 << 32, Limb::MAX].into_iter().flat_map(|b| [(b, vec![1000]), (b, vec![7, 9])])
    {
        let mut power = vec![1];
        for exponent in 1..=66 {
            power = oracle::div_rem(&oracle::mul(&power, &[base]), &m).1;
            let mut r = vec![JUNK; m.len()];
            limbwise::pow_mod(&mut r, &[base], &[exponent], &m);
            assert_eq!(r, power, "{base}^{exponent}");
        }
    }
}
