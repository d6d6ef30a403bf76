//! The bounds of `div_short`, ShortDiv and FoldDiv.

use limbwise::{Backend, Context, Limb};
use limbwise_testkit::{JUNK, LOWERED, Pattern, Rng, for_each_context, oracle, output};

fn exact(w: &[Limb], v: &[Limb]) -> Vec<Limb> {
    let (mut q, mut r) = (vec![JUNK; v.len() + 1], vec![JUNK; v.len()]);
    limbwise::div_rem(&mut q, &mut r, w, v);
    oracle::assert_division(w, v, &q, &r);
    q
}

/// Checks every short division of `w` by `v`.
pub fn check(w: &[Limb], v: &[Limb]) {
    let (n, q) = (v.len(), exact(w, v));
    let limit = 2 * n as i128;
    for_each_context(3 * n, |context| {
        let mut within = |name: &str,
                          errors: std::ops::RangeInclusive<i128>,
                          divide: &dyn Fn(&mut Context, &mut [Limb])| {
            let error = oracle::small_difference(&output(n + 1, |q| divide(context, q)), &q);
            assert!(errors.contains(&error), "{name}, {context:?}: error {error} in {w:x?} / {v:x?}");
        };
        within("div_short", 0..=limit, &|context, q| context.div_short(q, w, v));
        within("short_div", 0..=limit, &|context, q| context.short_div(q, w, v));
        within("short_div_naive", 0..=1, &|context, q| context.short_div_naive(q, w, v));
        let most = (n / 2).isqrt();
        for l in (2..=most).filter(|&l| q[n] == 0 && (l == most || (l <= 4 && n < 300))) {
            within("fold_div", 1 - limit..=limit - 1, &|context, q| context.fold_div(q, w, v, l));
        }
    });
}

#[test]
fn every_length() {
    let mut rng = Rng::new(40);
    for n in (1..=130).chain((1..=24).cycle().take(120)) {
        let pattern = rng.pick(&Pattern::ALL);
        let v = rng.normalised(n, pattern);
        let largest_for_fold = oracle::sub(&oracle::shl(&v, 64 * n), &[1]);
        let tiny = oracle::add(&v, &rng.any(n));
        for w in rng.dividends(2 * n, &v).into_iter().chain([
            largest_for_fold,
            tiny,
            vec![],
            vec![Limb::MAX; 2 * n],
        ]) {
            check(&oracle::resize(&w, 2 * n), &v);
        }
    }
}

/// With a divisor near B^n/2 whose other limbs are ones, an estimate from its top limb is often two too large, and every
/// cut costs the most. One below a multiple, a remainder's top limb is the divisor's.
#[test]
fn by_the_divide_instruction() {
    let mut rng = Rng::new(42);
    for n in (2..=5).cycle().take(200) {
        let v = [vec![Limb::MAX; n - 1], vec![1 << 63]].concat();
        for w in rng.dividends(2 * n, &v).into_iter().chain([rng.limbs(2 * n, Pattern::Uniform)]) {
            check(&w, &v);
        }
    }
}

#[test]
fn both_sides_of_each_threshold() {
    let mut rng = Rng::new(41);
    for n in crate::around(|t| vec![t.estimate.mulders]) {
        let v = rng.normalised(n, Pattern::Runs);
        check(&rng.any(2 * n), &v);
    }
}

/// The paper's construction. At each level the ShortMul of U1' and V0 loses most if both are all ones, and a V
/// near B^n/2 doubles the loss in the quotient. So V is ones below its top limb, and Q is ones where U1' lies.
#[test]
fn theorem_1_holds_near_its_worst_case() {
    for n in [23, 61, 125, 253] {
        let v = [vec![Limb::MAX; n - 1], vec![1 << 63]].concat();
        let mut q = vec![Limb::MAX; n];
        let mut level = n;
        while level >= 5 {
            // A limb in the middle of each level keeps carries from overflowing its U1.
            level -= (level + 3).div_ceil(2);
            q[level] = 1 << 63;
        }
        q[0] = 1 << 63;
        let w = oracle::mul(&q, &v);
        check(&w, &v);
        let mut thresholds = LOWERED;
        thresholds.short.mulders = usize::MAX;
        let mut context = Context::allocating(Backend::active()).with_thresholds(&thresholds);
        let error = oracle::small_difference(&output(n + 1, |u| context.short_div(u, &w, &v)), &q);
        assert!((3 * n as i128 / 4..=2 * n as i128).contains(&error), "n = {n}: error {error}");
    }
}

#[test]
fn reciprocals() {
    let mut rng = Rng::new(42);
    let lengths = (1..=70).chain([160]);
    for (n, pattern) in lengths.flat_map(|n| Pattern::ALL.map(|pattern| (n, pattern))) {
        let mut v = rng.normalised(n, pattern);
        // Just below B^n and just above B^n/2, B^2n/v is a little over a whole number, and the guard limb is in doubt.
        for low in [0, JUNK].into_iter().take(if n > 1 { 2 } else { 1 }) {
            v[0] ^= low;
            let expected = exact(&vec![Limb::MAX; 2 * n], &v);
            assert_eq!(expected[n], 1);
            for_each_context(2 * n, |context| {
                assert_eq!(output(n, |r| context.invert(r, &v)), expected[..n])
            });
        }
    }
}
