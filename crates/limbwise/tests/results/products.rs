//! Full, short and middle products.

use limbwise::{Backend, Context, Limb, internal::Thresholds, scratch_len};
use limbwise_testkit::{JUNK, LOWERED, Pattern, Rng, for_each_context, oracle, output};

pub fn check_mul(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    let product = oracle::mul(a, b);
    for_each_context(product.len(), |context| {
        assert!(output(product.len(), |r| context.mul(r, a, b)) == product, "{context:?}: {a:x?} * {b:x?}");
    });
    product
}

/// Checks `exact/B^n - n < high <= exact/B^n`, and returns how far `high` is below the floor.
fn check_high(high: &[Limb], exact: &[Limb]) -> i128 {
    let n = high.len();
    let lacks = oracle::small_difference(&exact[n..], high);
    assert!((0..n.max(1) as i128).contains(&lacks), "{n} limbs lack {lacks}");
    lacks
}

/// Every product of two operands of one length. Returns the largest error of `mul_high`.
fn check_balanced(a: &[Limb], b: &[Limb]) -> i128 {
    let (n, product, square, mut worst) = (a.len(), check_mul(a, b), oracle::mul(a, a), 0);
    for_each_context(2 * n, |context| {
        assert!(output(2 * n, |r| context.sqr(r, a)) == square, "{context:?}: {a:x?}");
        assert!(output(n, |r| context.mul_low(r, a, b)) == product[..n], "{context:?}: {a:x?} * {b:x?}");
        worst = worst.max(check_high(&output(n, |r| context.mul_high(r, a, b)), &product));
        check_high(&output(n, |r| context.sqr_high(r, a)), &square);
    });
    worst
}

#[test]
fn every_balanced_length() {
    let mut rng = Rng::new(30);
    for (n, pattern) in (0..=130).flat_map(|n| Pattern::ALL.map(|pattern| (n, pattern))) {
        check_balanced(&rng.limbs(n, pattern), &rng.limbs(n, pattern));
    }
}

#[test]
fn every_shape() {
    let mut rng = Rng::new(31);
    for (an, bn) in (0..=130).flat_map(|an| (0..=an.min(75)).map(move |bn| (an, bn))) {
        let (a, b) = (rng.any(an), rng.any(bn));
        _ = if an % 2 == 0 { check_mul(&a, &b) } else { check_mul(&b, &a) };
    }
}

/// With lowered thresholds these shapes take each split into 12 and 13 parts. All ones make every value largest.
#[test]
fn uneven_six_way_products() {
    let mut rng = Rng::new(37);
    for (an, bn) in (90..=230).flat_map(|an| [(an, 90), (an, 61)]) {
        check_mul(&rng.any(an), &rng.any(bn));
        check_mul(&vec![Limb::MAX; an], &vec![Limb::MAX; bn]);
    }
}

#[test]
fn accumulating_products() {
    let mut rng = Rng::new(36);
    for (an, bn) in (0..=45).flat_map(|an| [0, 1, 2, 3, 4, 9, 40].map(|bn| (an, bn))) {
        let len = an + bn + rng.below(3);
        let (start, a, b) = (rng.any(len), rng.any(an), rng.any(bn));
        let product = oracle::mul(&a, &b);
        for_each_context(an + bn, |context| {
            let (mut sum, mut difference) = (start.clone(), start.clone());
            let (carry, borrow) = (context.addmul(&mut sum, &a, &b), context.submul(&mut difference, &a, &b));
            assert_eq!([sum, vec![carry]].concat(), oracle::add(&start, &product));
            assert_eq!(
                [difference, vec![borrow.wrapping_neg()]].concat(),
                oracle::wrapping_sub(&start, &product, len + 1)
            );
        });
    }
}

#[test]
fn both_sides_of_each_threshold() {
    let mut rng = Rng::new(32);
    let thresholds = |t: &Thresholds| {
        let (mul, sqr) = ([t.mul.toom3, t.mul.toom4, t.mul.toom6], [t.sqr.toom3, t.sqr.toom4, t.sqr.toom6]);
        [[t.mul.karatsuba, t.sqr.karatsuba, t.short.mulders], mul, sqr].concat()
    };
    for n in crate::around(thresholds) {
        let (a, b) = (rng.any(n), rng.any(n));
        check_balanced(&a, &b);
        let longer = n + rng.below(if n < 600 { 3 * n } else { n });
        check_mul(&rng.any(longer), &b);
    }
    let ones = vec![Limb::MAX; 3400];
    check_mul(&ones, &ones);
}

/// All ones make every product that ShortMulNaive leaves out as large as can be.
#[test]
fn lemma_1_is_tight() {
    for n in 2..=40 {
        let ones = vec![Limb::MAX; n];
        let from = Thresholds::of(Backend::active()).short;
        assert!(check_balanced(&ones, &ones) >= n as i128 - 2 || n >= from.mulders.min(from.whole));
    }
}

#[test]
fn short_mul_naive_is_the_papers_sum() {
    let mut rng = Rng::new(33);
    for n in 1..=70 {
        let (a, b) = (rng.any(n), rng.any(n));
        let sum = oracle::columns(&a, &b, n - 1..2 * n, n + 1);
        for_each_context(0, |context| {
            assert_eq!(output(n, |r| context.short_mul_naive(r, &a, &b)), sum[1..])
        });
    }
}

#[test]
fn every_split_of_a_short_product() {
    let mut rng = Rng::new(34);
    for (n, split) in (5..=60).flat_map(|n| [0, 60, 75, 90, 100].map(|split| (n, split))) {
        let (mut thresholds, mut scratch) = (LOWERED, vec![JUNK; scratch_len(2 * n)]);
        thresholds.short.split = split;
        let mut context = Context::new(Backend::active(), &mut scratch).with_thresholds(&thresholds);
        for (a, b) in [(vec![Limb::MAX; n], vec![Limb::MAX; n]), (rng.any(n), rng.any(n))] {
            let product = oracle::mul(&a, &b);
            check_high(&output(n, |r| context.mul_high(r, &a, &b)), &product);
            check_high(&output(n, |r| context.sqr_high(r, &a)), &oracle::mul(&a, &a));
            assert_eq!(output(n, |r| context.mul_low(r, &a, &b)), product[..n]);
        }
    }
}

#[test]
fn middle_products() {
    let mut rng = Rng::new(35);
    let small = (1..=26).flat_map(|n| (1..=26).map(move |columns| (n, columns)));
    let balanced = (27..=130).chain([200, 257]).map(|n| (n, n));
    for (n, columns) in small.chain(balanced).chain([(50, 333), (333, 50), (101, 160), (160, 101)]) {
        let m = n + columns - 1;
        for (x, y) in [(rng.any(m), rng.any(n)), (vec![Limb::MAX; m], rng.any(n))] {
            let expected = oracle::columns(&x, &y, n - 1..m, columns + 2);
            for_each_context(m + n, |context| {
                assert_eq!(output(columns + 2, |r| context.mul_middle(r, &x, &y)), expected, "{context:?}");
            });
        }
    }
}

/// Nothing is left out of such a high square, so it has no slack in which to hide an excess.
#[test]
fn high_squares_of_one_limb_among_zeros() {
    let mut rng = Rng::new(77);
    for (n, place) in (1..=27).flat_map(|n| [n / 2, n / 2, n / 2, n - 1].map(|place| (n, place))) {
        let mut a = vec![0; n];
        a[place] = rng.limb();
        let square = oracle::resize(&oracle::mul(&a, &a), 2 * n);
        for_each_context(2 * n, |context| {
            let found = output(n, |r| context.sqr_high(r, &a));
            let lack = oracle::wrapping_sub(&square[n..], &found, n + 1);
            assert!(oracle::trim(&lack[1..]).is_empty() && lack[0] < n as u64, "{a:x?} in {context:?}");
        });
    }
}
