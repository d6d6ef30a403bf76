//! Exact division, in every form.

use limbwise::{Backend, Context, Divisor, Limb};
use limbwise_testkit::{JUNK, Pattern, Rng, for_each_context, oracle, output};

/// Checks `div_rem` against the oracle, and every other form and backend against that. Returns its results.
pub fn check(n: &[Limb], d: &[Limb]) -> (Vec<Limb>, Vec<Limb>) {
    let dn = oracle::trim(d).len();
    let (mut q, mut r) = (vec![JUNK; (n.len() + 1).saturating_sub(dn)], vec![JUNK; dn]);
    limbwise::div_rem(&mut q, &mut r, n, d);
    oracle::assert_division(n, d, &q, &r);
    for_each_context(n.len() + d.len(), |context| {
        let (mut other_q, mut other_r) = (vec![JUNK; q.len()], vec![JUNK; dn]);
        context.div_rem(&mut other_q, &mut other_r, n, d);
        assert!(other_q == q && other_r == r, "div_rem, {context:?}: {n:x?} / {d:x?}");
        assert!(output(q.len(), |q| context.div(q, n, d)) == q, "div, {context:?}: {n:x?} / {d:x?}");
    });
    (q, r)
}

/// The remaining forms, with leading zeros in the inputs and spare limbs in the outputs.
pub fn check_other_forms(rng: &mut Rng, n: &[Limb], d: &[Limb]) {
    let (n, d) = (oracle::resize(n, n.len() + rng.below(3)), oracle::resize(d, d.len() + rng.below(3)));
    let (q, r) = check(&n, &d);
    let (q, r) = (oracle::resize(&q, q.len() + rng.below(3)), oracle::resize(&r, r.len() + rng.below(3)));
    let both = |divide: &mut dyn FnMut(&mut [Limb], &mut [Limb])| {
        let (mut other_q, mut other_r) = (vec![JUNK; q.len()], vec![JUNK; r.len()]);
        divide(&mut other_q, &mut other_r);
        assert_eq!((&other_q, &other_r), (&q, &r));
    };
    let in_place = |context: &mut Context, divisor: Option<&Divisor>| {
        let mut rest = n.clone();
        let quotient = output(q.len(), |q| match divisor {
            Some(divisor) => context.div_rem_in_place_prepared(q, &mut rest, divisor),
            None => context.div_rem_in_place(q, &mut rest, &d),
        });
        assert_eq!((&quotient, rest), (&q, oracle::resize(&r, n.len())));
    };
    // The free functions size their own scratch.
    both(&mut |q, r| _ = (limbwise::div(q, &n, &d), limbwise::rem(r, &n, &d)));
    in_place(&mut Context::allocating(Backend::active()), None);
    let owned = Divisor::new(&d).unwrap().clone();
    for_each_context(n.len() + d.len(), |context| {
        both(&mut |q, r| context.div_rem(q, r, &n, &d));
        both(&mut |q, r| _ = (context.div(q, &n, &d), context.rem(r, &n, &d)));
        in_place(context, None);
        let (mut packed, dn) = (n.clone(), oracle::trim(&d).len());
        if n.len() >= dn {
            let top = context.div_rem_packed(&mut packed, &d[..dn]);
            assert_eq!([packed, vec![top]].concat(), [&r[..dn], &q[..=n.len() - dn]].concat());
        }
        let mut storage = vec![JUNK; Divisor::storage_len(d.len())];
        for divisor in [&Divisor::new_in(context.backend(), &mut storage, &d).unwrap(), &owned] {
            assert_eq!(divisor.limbs(), oracle::trim(&d));
            both(&mut |q, r| context.div_rem_prepared(q, r, &n, divisor));
            both(&mut |q, r| {
                _ = (context.div_prepared(q, &n, divisor), context.rem_prepared(r, &n, divisor))
            });
            in_place(context, Some(divisor));
        }
    });
}

#[test]
fn matches_bitwise_long_division() {
    let mut rng = Rng::new(20);
    for (nn, dn) in (0..=20).flat_map(|nn| (1..=12).map(move |dn| (nn, dn))) {
        let (n, d) = (rng.any(nn), rng.divisor(dn, Pattern::Runs));
        let ((q, r), (expected_q, expected_r)) = (check(&n, &d), oracle::div_rem(&n, &d));
        assert_eq!((oracle::resize(&q, nn), r), (expected_q, expected_r));
    }
}

#[test]
fn every_short_shape() {
    let mut rng = Rng::new(21);
    for (qn, dn) in (1..=26).flat_map(|qn| (1..=26).map(move |dn| (qn, dn))) {
        for pattern in [Pattern::Uniform, rng.pick(&Pattern::ALL)] {
            let d = rng.divisor(dn, pattern);
            rng.dividends(qn + dn - 1, &d).iter().for_each(|n| _ = check(n, &d));
        }
    }
}

#[test]
fn every_divisor_length() {
    let mut rng = Rng::new(22);
    for dn in 1..=130 {
        for qn in [2, 1 + rng.below(dn), dn + 1, dn + rng.below(2 * dn)] {
            let pattern = rng.pick(&Pattern::ALL);
            let d = rng.divisor(dn, pattern);
            rng.dividends(qn + dn - 1, &d).iter().for_each(|n| _ = check(n, &d));
        }
    }
}

/// The estimate from the divisor's top limb is too large just below a multiple, above all where the divisor goes on in ones.
#[test]
fn quotients_of_one_limb() {
    let mut rng = Rng::new(29);
    for (dn, top) in
        [2, 3, 8, 9, 20].into_iter().flat_map(|dn| [1, 2, 1 << 32, 1 << 63, Limb::MAX].map(|top| (dn, top)))
    {
        for second in [0, 1, 3, Limb::MAX] {
            let d = [vec![Limb::MAX; dn - 2], vec![second, top]].concat();
            check(&vec![Limb::MAX; dn], &d);
            for q in [1, 2, Limb::MAX / top / 2, rng.limb() / top / 2].map(|q| q.max(1)) {
                let multiple = oracle::mul(&d, &[q]);
                for n in [oracle::sub(&multiple, &[1]), multiple] {
                    check(&oracle::resize(&n, dn), &d);
                }
            }
        }
    }
}

#[test]
fn operands_of_one_width() {
    let mut rng = Rng::new(31);
    for width in [4, 8] {
        for (nn, dn) in (0..=width).flat_map(|nn| (1..=width).map(move |dn| (nn, dn))) {
            let (n, d) =
                (oracle::resize(&rng.any(nn), width), oracle::resize(&rng.divisor(dn, Pattern::Runs), width));
            let (q, r) = oracle::div_rem(&n, &d);
            for_each_context(2 * width, |context| {
                let [mut found_q, mut found_r] = [(); 2].map(|()| vec![JUNK; width]);
                context.div_rem(&mut found_q, &mut found_r, &n, &d);
                assert_eq!([found_q, found_r], [&q, &r].map(|x| oracle::resize(x, width)), "{n:x?} / {d:x?}");
            });
        }
    }
}

#[test]
fn both_sides_of_each_threshold() {
    let mut rng = Rng::new(23);
    for dn in crate::around(|t| vec![t.div.recursive, 2 * t.div.recursive, t.estimate.mulders]) {
        let pattern = rng.pick(&Pattern::ALL);
        let d = rng.divisor(dn, pattern);
        for qn in [dn, dn / 3] {
            let dividends = rng.dividends(qn + dn - 1, &d);
            check(&dividends[if dn < 500 { 0 } else { rng.below(7) }], &d);
            check(&dividends[1 + rng.below(6)], &d);
        }
    }
}

#[test]
fn long_quotients_by_blocks() {
    let mut rng = Rng::new(27);
    for dn in (20..=60).chain([95, 96, 191]).chain(crate::around(|t| vec![t.div.barrett.min(400)])) {
        let (pattern, qn) = (rng.pick(&Pattern::ALL), 400.max(4 * dn) + rng.below(2 * dn));
        let d = rng.divisor(dn, pattern);
        rng.dividends(qn + dn, &d).iter().for_each(|n| _ = check(n, &d));
    }
}

#[test]
fn long_and_lopsided_operands() {
    let mut rng = Rng::new(24);
    for (qn, dn) in [
        (3000, 1),
        (3000, 2),
        (3000, 7),
        (3000, 17),
        (2000, 200),
        (1, 3000),
        (5, 3000),
        (9, 3000),
        (60, 2500),
    ] {
        let d = rng.divisor(dn, Pattern::Uniform);
        rng.dividends(qn + dn - 1, &d).iter().for_each(|n| _ = check(n, &d));
    }
}

/// More than 4,096 digits of 52 bits, where a lane that was never carried would overflow.
#[test]
fn all_ones_beyond_the_reach_of_a_lane() {
    let d = vec![Limb::MAX; 3400];
    let (q, _) = check(&oracle::sub(&oracle::shl(&d, 64 * 3400), &[1]), &d);
    assert_eq!(oracle::trim(&q), d);
    check(&vec![Limb::MAX; 4000], &d[..40]);
}

#[test]
fn prepared_in_place_and_padded_forms() {
    let mut rng = Rng::new(25);
    for dn in (1..=40).chain([64, 65, 100, 150, 400]) {
        for qn in [1, 2, 3 + rng.below(6), dn + 1, 45] {
            let pattern = rng.pick(&Pattern::ALL);
            let d = rng.divisor(dn, pattern);
            let dividends = rng.dividends(qn + dn - 1, &d);
            for n in [&dividends[0], &dividends[1 + rng.below(6)], &dividends[0][..rng.below(dn)]] {
                check_other_forms(&mut rng, n, &d);
            }
        }
    }
    assert!(Divisor::new(&[]).is_none() && Divisor::new(&[0, 0]).is_none());
}

#[test]
fn the_divappr2_loop_by_name() {
    let mut rng = Rng::new(28);
    for (dn, qn) in (2..=40).chain([130, 131, 200]).flat_map(|dn| [0, 1, 7, dn].map(|qn| (dn, qn))) {
        let pattern = rng.pick(&Pattern::ALL);
        let d = rng.normalised(dn, pattern);
        for n in rng.dividends(qn + dn, &d) {
            for_each_context(0, |context| {
                let (mut q, mut u) = (vec![JUNK; qn + 1], n.clone());
                q[qn] = context.div_rem_divappr2(&mut q[..qn], &mut u, &d);
                oracle::assert_division(&n, &d, &q, &u[..dn]);
            });
        }
    }
}

#[test]
fn one_limb_forms() {
    let mut rng = Rng::new(26);
    for len in 0..=40 {
        let (n, d) = (rng.any(len), rng.edge().max(1));
        let (q, r) = oracle::div_rem(&n, &[d]);
        for_each_context(0, |context| {
            let (mut separate, mut in_place) = (vec![JUNK; len], n.clone());
            assert_eq!((context.div_rem_1(&mut separate, &n, d), &separate), (r[0], &q));
            assert_eq!((context.div_rem_1_in_place(&mut in_place, d), &in_place), (r[0], &q));
        });
    }
}
