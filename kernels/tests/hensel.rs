//! The kernels of exact division and square roots.

use limbwise_kernels::{
    Backend,
    hensel::{lanes, root::short},
    scratch::Space::Lent,
    testing::lane_engines,
};
use limbwise_testkit::{JUNK, Rng, oracle, output};

/// With 12-bit digits a window is 192 limbs, and rippling carries are common.
#[test]
fn hensel_quotients_on_every_engine() {
    let mut rng = Rng::new(1460);
    let short = (1..=28).flat_map(|qn| [1, 2, 6, 7, 13, 14, 30].map(|dn| (qn, dn)));
    for (qn, dn) in short.chain([(192, 9), (193, 9), (500, 40), (832, 5), (833, 20), (1700, 33), (86, 86)]) {
        let (mut d, n, shift) = (rng.any(dn), rng.any(qn + qn % 2), rng.below(64));
        d[0] = (d[0] | 1) << shift;
        for (name, engine, _) in lane_engines().into_iter().filter(|engine| qn.min(dn) <= engine.2) {
            let len = lanes::scratch(qn, dn) * if name.contains("12-bit") { 5 } else { 1 };
            let scratch = &mut vec![JUNK; len + 7][qn % 8..][..len];
            let q = output(qn, |q| lanes::divide(engine, q, &n, &d, shift as u32, Lent(scratch)));
            let product = oracle::mul(&q, &oracle::shr(&d, shift));
            assert_eq!(oracle::resize(&product, qn), oracle::resize(&oracle::shr(&n, shift), qn), "{name}");
        }
    }
}

/// The seed is at its worst at the ends of each of the table's intervals. Any estimate that is too large, or lacks too
/// much, shows on the squares nearest to those.
#[test]
fn roots_at_the_ends_of_every_interval_of_the_table() {
    let mut rng = Rng::new(1461);
    let check = |a: u128| {
        let (mut s, mut r) = ([JUNK], [JUNK; 2]);
        short::root(Backend::active(), &mut s, &mut r, oracle::trim(&[a as u64, (a >> 64) as u64]));
        let left = a - a.isqrt().pow(2);
        assert_eq!((s, r), ([a.isqrt() as u64], [left as u64, (left >> 64) as u64]), "{a:x}");
    };
    for (m, round) in (64..256u128).flat_map(|m| (0..200).map(move |round| (m, round))) {
        let offset = (u128::from(rng.limb()) << 56) >> rng.below(64);
        // In the middle the seed is at its best, and only the margin keeps the estimates low.
        let near = [
            (m << 120) + offset,
            ((m << 120) | ((1 << 120) - 1)) - offset,
            ((2 * m + 1) << 119) + offset / 2,
        ];
        for root in [near[round % 3].isqrt(), (near[round % 3] >> 64).isqrt()] {
            [root * root - 1, root * root, root * root + 2 * root].into_iter().for_each(check);
        }
    }
}
