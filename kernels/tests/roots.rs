//! The kernels of square roots.

use limbwise_kernels::{
    Backend,
    root::{schoolbook, short},
};
use limbwise_testkit::{JUNK, Pattern, Rng, backends, oracle, output};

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

/// Next to a square the last limb is doubtful, and if only the top is, every later limb is 0 or B - 1.
#[test]
fn roots_of_a_few_limbs_next_to_squares() {
    let mut rng = Rng::new(1464);
    for n in (2..=7).flat_map(|n| [n; 60]) {
        let (tail, pattern) = (rng.below(2) * rng.below(n), rng.pick(&Pattern::ALL));
        let top = rng.normalised(n - tail, pattern);
        let square = oracle::mul(&top, &top);
        let last = oracle::add(&square, &oracle::shl(&top, 1));
        for head in [square, last] {
            let a = oracle::resize(&[rng.any(2 * tail), head].concat(), 2 * n);
            for &backend in backends() {
                let (mut w, mut s) = (a.clone(), vec![JUNK; n]);
                w[n] = schoolbook::root(backend, &mut s, &mut w, true);
                assert!(oracle::cmp(&oracle::add(&oracle::mul(&s, &s), &w[..=n]), &a).is_eq(), "{a:x?}");
                assert!(oracle::cmp(&w[..=n], &oracle::shl(&s, 1)).is_le(), "{a:x?}");
                assert_eq!(
                    output(n, |s| _ = schoolbook::root(backend, s, &mut a.clone(), false)),
                    s,
                    "{a:x?}"
                );
            }
        }
    }
}
