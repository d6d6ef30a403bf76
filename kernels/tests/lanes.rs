//! The lane algorithms on every engine. With 12-bit digits, doubtful guard digits and rippling carries are common
//! even on random operands. With 52, the structured operands reach them.

use limbwise_kernels::{
    lanes::{Lanes, REGISTER_LIMBS, prepared_len},
    scratch::Space::Lent,
    testing::lane_engines,
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, announce,
    guard::{Guarded, Side},
    oracle, output,
};

/// Calls `test` for each engine that takes an operand of `shorter` limbs, with scratch for operands of `limbs` limbs.
fn for_each_engine(shorter: usize, limbs: usize, mut test: impl FnMut(&str, Lanes, &mut [u64])) {
    for (name, lanes, limit) in lane_engines() {
        let len = if name.contains("12-bit") { 16 * limbs + 200 } else { 4 * limbs + 96 };
        if shorter <= limit {
            test(name, lanes, &mut vec![JUNK; len + 7][shorter % 8..][..len]);
        }
    }
}

fn check_products(a: &[u64], b: &[u64]) {
    let (n, product) = (a.len(), oracle::mul(a, b));
    let square = if n == b.len() { oracle::mul(a, a) } else { Vec::new() };
    for_each_engine(n.min(b.len()), product.len(), |name, lanes, scratch| {
        assert_eq!(output(product.len(), |r| lanes.mul(r, a, b, Lent(scratch))), product, "{name}");
        if n == b.len() {
            assert_eq!(output(2 * n, |r| lanes.sqr(r, a, Lent(scratch))), square, "{name}");
            assert_eq!(output(n, |r| lanes.mul(r, a, b, Lent(scratch))), product[..n], "{name}");
            let lacks = oracle::small_difference(
                &product[n..],
                &output(n, |r| lanes.mul_high(r, a, b, Lent(scratch))),
            );
            let square_lacks =
                oracle::small_difference(&square[n..], &output(n, |r| lanes.sqr_high(r, a, Lent(scratch))));
            assert!((0..=1).contains(&lacks) && (0..=1).contains(&square_lacks), "{name}: {n} limbs");
        }
    });
}

fn check_division(n: &[u64], d: &[u64]) {
    let (qn, dn) = (n.len() + 1 - d.len(), d.len());
    for_each_engine(qn.min(dn), n.len() + dn, |name, lanes, scratch| {
        let (mut q, mut r) = (vec![JUNK; qn], vec![JUNK; dn]);
        lanes.div_rem([&mut q, &mut r], n, d, None, Lent(scratch));
        oracle::assert_division(n, d, &q, &r);

        let mut storage = vec![JUNK; prepared_len(dn) * if name.contains("12-bit") { 5 } else { 1 }];
        let used = lanes.prepare(&mut storage, d);
        let (mut again_q, mut again_r) = (vec![JUNK; qn], vec![JUNK; dn]);
        lanes.div_rem([&mut again_q, &mut again_r], n, d, Some(&storage[..used]), Lent(scratch));
        assert_eq!((&again_q, &again_r), (&q, &r), "{name}");

        let error =
            oracle::small_difference(&output(qn + 1, |q| lanes.div_approximate(q, n, 0, d, scratch)), &q);
        assert!((0..=2).contains(&error), "{name}: error {error} in {n:x?} / {d:x?}");
    });
}

#[test]
fn products_of_every_length() {
    announce(&format!(
        "lane engines covered: {:?}",
        lane_engines().iter().map(|engine| engine.0).collect::<Vec<_>>()
    ));
    if !limbwise_kernels::Backend::available().any(|backend| backend.name() == "ifma") {
        crate::skip("lanes on AVX-512", "this build or this CPU has no IFMA, so they ran by emulation only");
    }
    let mut rng = Rng::new(12);
    for (n, pattern) in (1..=130).flat_map(|n| Pattern::ALL.map(|pattern| (n, pattern))) {
        let (a, other) = (rng.limbs(n, pattern), 1 + rng.below(60));
        check_products(&a, &rng.limbs(n, pattern));
        check_products(&a, &rng.any(other));
    }
}

/// Each pair of lengths has its own vectors, rounds and stores, and the longest go one past the registers.
#[test]
fn products_of_every_shape_in_registers() {
    let mut rng = Rng::new(21);
    for (an, bn) in (1..=REGISTER_LIMBS + 1).flat_map(|an| (1..=an).map(move |bn| (an, bn))) {
        check_products(&vec![u64::MAX; an], &vec![u64::MAX; bn]);
        for side in [Side::Start, Side::End] {
            let (a, b) = (Guarded::input(&rng.any(an), side), Guarded::input(&rng.any(bn), side));
            for_each_engine(bn, an + bn, |name, lanes, scratch| {
                let mut r = Guarded::output(&vec![JUNK; an + bn], side);
                let has_none = an <= REGISTER_LIMBS && name.contains("52-bit");
                lanes.mul(&mut r, &a, &b, Lent(if has_none { &mut [] } else { scratch }));
                assert_eq!(*r, oracle::mul(&a, &b), "{name}: {an} by {bn} limbs");
            });
        }
    }
}

#[test]
fn shifted_dividends() {
    let mut rng = Rng::new(20);
    for shift in [-1000, -65, -1, 1, 64, 415, 416, 1000] {
        let (n, d) = (rng.normalised(30, Pattern::Uniform), rng.divisor(9, Pattern::Uniform));
        let bits = i64::unsigned_abs(shift) as usize;
        let shifted = if shift < 0 { oracle::shr(&n, bits) } else { oracle::shl(&n, bits) };
        for_each_engine(d.len(), 60, |name, lanes, scratch| {
            let (mut q, mut r) = (vec![JUNK; 40], vec![JUNK; d.len()]);
            lanes.div_rem([&mut q, &mut r], &shifted, &d, None, Lent(scratch));
            oracle::assert_division(&shifted, &d, &q, &r);
            let estimate = output(q.len(), |q| lanes.div_approximate(q, &n, shift, &d, scratch));
            assert!((0..=2).contains(&oracle::small_difference(&estimate, &q)), "{name}: shift {shift}");
        });
    }
}

#[test]
fn divisions_of_every_length() {
    let mut rng = Rng::new(13);
    for dn in (1..=130).chain((1..=20).cycle().take(200)) {
        for qn in [1 + rng.below(8), dn + 1, 1 + rng.below(70)] {
            let pattern = rng.pick(&Pattern::ALL);
            let d = rng.divisor(dn, pattern);
            rng.dividends(qn + dn - 1, &d).iter().for_each(|n| check_division(n, &d));
        }
    }
}

/// A partial remainder of 0, 1 or d - 1 at a block's edge leaves the guard digit at 0 or b - 1. So does a
/// quotient of ones and zeros, in every round, and its carries ripple through the whole result.
#[test]
fn doubtful_guard_digits_and_long_ripples() {
    let mut rng = Rng::new(14);
    for (dn, pattern) in [7, 13, 14, 33].into_iter().flat_map(|dn| Pattern::ALL.map(|pattern| (dn, pattern)))
    {
        let d = rng.divisor(dn, pattern);
        for blocks in 1..=4 {
            for q in [vec![1], rng.any(3), rng.any(9), vec![u64::MAX; 13]] {
                let multiple = oracle::shl(&oracle::mul(&oracle::add(&q, &[1]), &d), 416 * blocks);
                for offset in
                    [vec![0], vec![1], d.clone(), oracle::shl(&d, 416 * blocks - 416), rng.any(dn + 3)]
                {
                    check_division(&oracle::add(&multiple, &offset), &d);
                    check_division(&oracle::sub(&multiple, &offset), &d);
                }
            }
        }
    }
}

/// The same where both the divisor and the quotient are long enough for diagonals.
#[test]
fn doubtful_guard_digits_on_diagonals() {
    let mut rng = Rng::new(22);
    for (dn, pattern) in [58, 59, 80].into_iter().flat_map(|dn| Pattern::ALL.map(|pattern| (dn, pattern))) {
        let d = rng.divisor(dn, pattern);
        for (qn, blocks) in [(62, 1), (50, 2), (30, 6), (1, 10)] {
            let multiple = oracle::shl(&oracle::mul(&rng.normalised(qn, Pattern::Uniform), &d), 416 * blocks);
            for offset in [vec![0], vec![1], oracle::shl(&d, 416 * blocks - 416)] {
                check_division(&oracle::add(&multiple, &offset), &d);
                check_division(&oracle::sub(&multiple, &offset), &d);
            }
        }
    }
}

#[test]
fn the_longest_operands_do_not_overflow_a_lane() {
    let mut limits: Vec<_> = lane_engines().iter().map(|engine| engine.2).collect();
    limits.sort_unstable();
    limits.dedup();
    for n in limits {
        // Digits of b - 1 make the high halves largest, and digits of b - 1 times 1 the low halves.
        let ones = vec![u64::MAX; n];
        check_products(&ones, &ones);
        check_division(&oracle::sub(&oracle::shl(&ones, 64 * (n - 1)), &[1])[..2 * n - 1], &ones);
    }
}

/// A stray access faults. The engines in plain Rust also fail where a lane that is masked off lies in the guard page.
#[test]
fn no_vector_passes_the_end_of_a_slice() {
    let mut rng = Rng::new(16);
    for (n, side) in (1..=70).flat_map(|n| [(n, Side::Start), (n, Side::End)]) {
        let (u, d) =
            (Guarded::input(&rng.any(2 * n), side), Guarded::input(&rng.divisor(n, Pattern::Uniform), side));
        let [mut wide, mut q, mut r] = [2 * n, n + 1, n].map(|len| Guarded::output(&vec![JUNK; len], side));
        for_each_engine(n + 1, 3 * n, |_, lanes, scratch| {
            let scratch = &mut Guarded::output(scratch, side);
            lanes.mul(&mut wide, &d, &d, Lent(scratch));
            assert_eq!(*wide, oracle::mul(&d, &d));
            lanes.sqr_high(&mut r, &d, Lent(scratch));
            lanes.div_approximate(&mut q, &u, -1, &d, scratch);
            lanes.div_rem([&mut q, &mut r], &u, &d, None, Lent(scratch));
            oracle::assert_division(&u, &d, &q, &r);
        });
        // Most vectors of this dividend lie wholly below its limbs.
        let mut long = Guarded::output(&[JUNK; 200], side);
        for_each_engine(n, 200 + 3 * n, |_, lanes, scratch| {
            lanes.div_approximate(&mut long, &d, 64 * 199, &d, scratch)
        });
        assert!((0..=2).contains(&oracle::small_difference(&long, &oracle::shl(&[1], 64 * 199))));
    }
}
