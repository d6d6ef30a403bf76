//! Rounded division against a model that takes the exact quotient and remainder.

use limbwise::{Limb, Rounded, Rounding, Rounding::*};
use limbwise_testkit::{JUNK, Pattern, Rng, for_each_context, oracle};
use std::cmp::Ordering;

const ROUNDINGS: [Rounding; 4] = [NearestEven, NearestAway, TowardZero, AwayFromZero];

fn model(a: &[Limb], b: &[Limb], precision: usize) -> [(Vec<Limb>, Rounded); 4] {
    // Enough extra bits that the quotient has more than `precision`.
    let up = precision + 64 * b.len() + 1;
    let n = oracle::shl(a, up);
    let (mut q, mut r) = (vec![0; n.len()], vec![0; b.len()]);
    limbwise::div_rem(&mut q, &mut r, &n, b);
    oracle::assert_division(&n, b, &q, &r);

    let extra = oracle::bit_len(&q) - precision;
    let kept = oracle::shr(&q, extra);
    let dropped = oracle::sub(&q, &oracle::shl(&kept, extra));
    let has_remainder = oracle::bit_len(&r).cmp(&0);
    let against_half = oracle::cmp(&dropped, &oracle::shl(&[1], extra - 1)).then(has_remainder);
    let exact = oracle::bit_len(&dropped) == 0 && has_remainder.is_eq();
    ROUNDINGS.map(|rounding| {
        let away = match rounding {
            NearestEven => against_half.is_gt() || (against_half.is_eq() && kept[0] % 2 == 1),
            NearestAway => against_half.is_ge(),
            _ => rounding == AwayFromZero && !exact,
        };
        let result = oracle::add(&kept, &[away.into()]);
        let (bits, len) = (oracle::bit_len(&result), precision.div_ceil(64));
        let exponent = (bits + extra + 64 * b.len()) as i64 - (up + 64 * a.len()) as i64;
        let ordering = if away { Ordering::Greater } else { exact.cmp(&true) };
        (
            oracle::resize(&oracle::shr(&oracle::shl(&result, 64 * len), bits), len),
            Rounded { exponent, ordering },
        )
    })
}

pub fn check(a: &[Limb], b: &[Limb], precision: usize) {
    let (expected, len) = (model(a, b, precision), precision.div_ceil(64));
    for_each_context(a.len() + b.len() + len, |context| {
        for (rounding, expected) in ROUNDINGS.into_iter().zip(&expected) {
            let mut q = vec![JUNK; len];
            let rounded = context.div_rounded(&mut q, a, b, precision as u64, rounding);
            assert_eq!(
                &(q, rounded),
                expected,
                "{context:?}, {rounding:?}, {precision} bits: {a:x?} / {b:x?}"
            );
        }
    });
}

#[test]
fn any_lengths_and_precisions() {
    let mut rng = Rng::new(50);
    for limit in [3, 12, 40].into_iter().cycle().take(1500).chain([250; 12]) {
        let (an, bn, precision) = (1 + rng.below(limit), 1 + rng.below(limit), 1 + rng.below(64 * limit));
        let (a, b) = (rng.any(an), rng.any(bn));
        if oracle::bit_len(&a) > 0 && oracle::bit_len(&b) > 0 {
            check(
                &a,
                &b,
                rng.pick(&[precision, precision.next_multiple_of(64), precision.next_multiple_of(64) - 1]),
            );
        }
    }
}

/// The quotient has one bit more than the precision, so it is exact or a tie, and the dividend then moves by one
/// unit at various depths.
#[test]
fn exact_quotients_ties_and_near_ties() {
    let mut rng = Rng::new(51);
    for limit in [2, 10, 40].into_iter().cycle().take(450).chain([180; 6]) {
        let (bn, qn, pattern) = (1 + rng.below(limit), 1 + rng.below(limit), rng.pick(&Pattern::ALL));
        let (b, any) = (rng.divisor(bn, Pattern::Uniform), 1 + rng.below(64 * qn));
        let precision = rng.pick(&[64 * qn, 64 * qn - 1, any]);
        let q = oracle::shr(&rng.normalised(qn + 1, pattern), 64 * (qn + 1) - precision - 1);
        let depth = rng.pick(&[0, 1, 64, 200, 3000]);
        let a = oracle::shl(&oracle::mul(&q, &b), depth);
        for a in [oracle::add(&a, &[1]), oracle::sub(&a, &[1]), a] {
            check(&a, &b, precision);
            check(&normalised(&a), &normalised(&b), precision);
        }
    }
}

#[test]
fn one_normalised_limb() {
    let mut rng = Rng::new(52);
    for _ in 0..2000 {
        let [a, b] = [(); 2].map(|()| rng.any(1)[0] | 1 << 63);
        // Neighbours give quotients next to 1, where the remainder is least and greatest.
        let a = rng.pick(&[a, a, b, b.saturating_add(1), (b - 1) | 1 << 63]);
        let any = 1 + rng.below(64);
        check(&[a], &[b], rng.pick(&[64, 64, any]));
    }
}

/// `x` as a big-float library holds it: with its top bit set, and without zero limbs at the bottom.
fn normalised(x: &[Limb]) -> Vec<Limb> {
    let shifted = oracle::shl(x, oracle::bit_len(x).wrapping_neg() % 64);
    oracle::trim(&shifted).iter().copied().skip_while(|&limb| limb == 0).collect()
}

#[test]
fn zero_and_the_range_of_the_exponent() {
    let round = |a: &[Limb], b: &[Limb], precision| {
        let mut q = [JUNK];
        let Rounded { exponent, ordering } = limbwise::div_rounded(&mut q, a, b, precision, NearestEven);
        (q[0], exponent, ordering)
    };
    let half = 1 << 63;
    assert_eq!(round(&[0, 0], &[5], 53), (0, 0, Ordering::Equal));
    assert_eq!(round(&[], &[5], 53), (0, 0, Ordering::Equal));
    assert_eq!(round(&[half], &[half], 1), (half, 1, Ordering::Equal));
    assert_eq!(round(&[Limb::MAX], &[half], 10), (half, 2, Ordering::Greater));
    assert_eq!(round(&[1, 0], &[half], 64), (half, -126, Ordering::Equal));
}
