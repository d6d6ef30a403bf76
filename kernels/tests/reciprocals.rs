//! The reciprocals and the steps at 64 bits.

use limbwise_kernels::{Reciprocal2by1, Reciprocal3by2, division::WideReciprocal};
use limbwise_testkit::{Rng, oracle};

const M: u64 = u64::MAX;

/// Normalised pairs: edges, both sides of where the seed's table entry does, and both sides of where `v` does.
pub fn divisors(count: usize) -> Vec<(u64, u64)> {
    let mut rng = Rng::new(1);
    let mut pairs = Vec::new();
    for _ in 0..count {
        pairs.push((rng.edge() | 1 << 63, rng.edge()));
        pairs.push((rng.limb() | 1 << 63, rng.limb()));
        // The parabola errs most at the ends of its interval, and not at all in the middle.
        let bits = rng.pick(&[55, 54, 39, 32, 23]);
        pairs.push((rng.limb() << bits | 1 << 63, 0));
        pairs.push((rng.limb() | !(M << bits) | 1 << 63, M));
        pairs.push((M - (rng.limb() >> 40 >> rng.below(24)), rng.limb()));
        pairs.push(((1 << 63) + (rng.limb() >> 40 >> rng.below(24)), rng.limb()));
    }
    for _ in 0..count / 50 {
        let (last, _) = oracle::div_rem(&[M, M, M], &[rng.edge().max(2), 1]);
        pairs.extend([last.clone(), oracle::add(&last, &[1])].map(|d| (d[1], d[0])));
    }
    pairs
}

/// Checks `B⁴/D - 2^29 < B² + (v1, v0) <= B⁴/(D + 1)`.
pub fn assert_bound((d1, d0): (u64, u64), [v1, v0]: [u64; 2]) {
    let (b4, v, d) = ([0, 0, 0, 0, 1], [v0, v1, 1], [d0, d1]);
    assert!(oracle::cmp(&oracle::mul(&v, &oracle::add(&d, &[1])), &b4).is_le(), "too large: {d:x?}");
    assert!(oracle::cmp(&oracle::mul(&oracle::add(&v, &[1 << 29]), &d), &b4).is_gt(), "too small: {d:x?}");
}

#[test]
fn the_wide_reciprocal_keeps_its_bound() {
    for (d1, d0) in divisors(20_000) {
        let WideReciprocal { v1, v0 } = WideReciprocal::new(d1, d0);
        assert_bound((d1, d0), [v1, v0]);
    }
}

#[test]
fn the_exact_reciprocals_match_their_definitions() {
    for (d1, d0) in divisors(20_000) {
        let v = Reciprocal3by2::new(d1, d0).unwrap().value();
        let remainder = oracle::sub(&[M, M, M], &oracle::mul(&[v, 1], &[d0, d1]));
        assert!(oracle::cmp(&remainder, &[d0, d1]).is_lt(), "{d1:x} {d0:x}");
        assert_eq!(Reciprocal2by1::new(d1).unwrap().value(), (u128::MAX / u128::from(d1)) as u64);
    }
    assert_eq!(Reciprocal2by1::new(M >> 1), None);
    assert_eq!(Reciprocal3by2::new(0, M), None);
}

#[test]
fn the_steps_divide() {
    let mut rng = Rng::new(2);
    for (d1, d0) in divisors(3_000) {
        let (u2, u1, u0) = (rng.edge() % d1, rng.edge(), rng.edge());
        let (one, two) = (Reciprocal2by1::new(d1).unwrap(), Reciprocal3by2::new(d1, d0).unwrap());
        assert_eq!((one.divisor(), two.divisor()), (d1, (d1, d0)));
        let (q, r) = one.div_rem(u2, u1);
        oracle::assert_division(&[u1, u2], &[d1], &[q], &[r]);
        let (q, (r1, r0)) = two.div_rem(u2, u1, u0);
        oracle::assert_division(&[u0, u1, u2], &[d0, d1], &[q], &[r0, r1]);
        assert!(two.divappr2(u2, u1).wrapping_sub(q) <= 1);
    }
}
