//! The crate's public functions. `crates/limbwise/tests` covers the rows, sums and shifts, which it re-exports.

use limbwise_kernels::{Kernels, Limb, Reciprocal2by1, Reciprocal3by2, inline};
use limbwise_testkit::{
    JUNK, Pattern, Rng, backends,
    guard::{Guarded, Side},
    oracle::{self, resize, trim},
    output,
};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Every short pair of lengths, and both sides of each limit of a kernel, a tile and a block.
fn shapes() -> impl Iterator<Item = (usize, usize)> {
    let short = (1..=19).flat_map(|a| (1..=19).map(move |b| (a, b)));
    let long = [1, 2, 7, 8, 9, 33, 97, 98, 99, 100, 191, 192, 193];
    let long = long.into_iter().flat_map(move |a| long.map(|b| (a, b)));
    short.chain(long).chain([(400, 400), (500, 3), (3, 500), (480, 9), (481, 40), (1000, 12), (12, 1000)])
}

fn check_division(n: &[Limb], d: &[Limb], spare: usize) {
    let (qn, dn) = ((n.len() + 1).saturating_sub(trim(d).len()) + spare, trim(d).len());
    let (mut q, mut r) = (vec![JUNK; qn], vec![JUNK; dn + spare]);
    limbwise_kernels::div_rem(&mut q, &mut r, n, d);
    oracle::assert_division(n, d, &q, &r);
    let both = (resize(&q, n.len()), resize(&r, d.len()));
    let (mut quotient, mut remainder) = (n.to_vec(), d.to_vec());
    limbwise_kernels::div_rem_both_in_place(&mut quotient, &mut remainder);
    assert_eq!((quotient, remainder), both);

    for kernels in backends().iter().copied().map(Kernels::new) {
        let mut rest = vec![JUNK; r.len()];
        assert_eq!((&output(qn, |q| kernels.div_rem(q, &mut rest, n, d)), &rest), (&q, &r), "{kernels:?}");
        let mut rest = n.to_vec();
        let quotient = output(qn, |q| kernels.div_rem_in_place(q, &mut rest, d));
        assert_eq!((&quotient, rest), (&q, resize(&r, n.len())), "{kernels:?}");
        let (mut quotient, mut remainder) = (n.to_vec(), d.to_vec());
        kernels.div_rem_both_in_place(&mut quotient, &mut remainder);
        assert_eq!((quotient, remainder), both, "{kernels:?}");
        if n.len() >= dn {
            let mut packed = n.to_vec();
            let top = kernels.div_rem_packed(&mut packed, &d[..dn]);
            assert_eq!([packed, vec![top]].concat(), [&r[..dn], &q[..=n.len() - dn]].concat(), "{kernels:?}");
        }
    }
}

#[test]
fn divisions_of_every_shape() {
    let mut rng = Rng::new(2400);
    for (qn, dn) in shapes() {
        let pattern = rng.pick(&[Pattern::Uniform, Pattern::Runs, Pattern::Edges, Pattern::Ones]);
        let d = rng.divisor(dn, pattern);
        let dividends = rng.dividends(qn + dn - 1, &d);
        for n in [&dividends[0], &dividends[1 + rng.below(6)]] {
            check_division(n, &d, 0);
        }
    }
}

/// Just below a multiple, the top of the divisor gives a block that is one too large.
#[test]
fn every_block_of_a_long_division_is_corrected() {
    let mut rng = Rng::new(2401);
    for (dn, low) in [20, 120, 250].into_iter().flat_map(|dn| [0, 6, 96, 190].map(|low| (dn, low))) {
        let (d, q) = (rng.divisor(dn, Pattern::Uniform), rng.divisor(200, Pattern::Uniform));
        check_division(&oracle::sub(&oracle::shl(&oracle::mul(&q, &d), 64 * low), &[1]), &d, 0);
    }
}

#[test]
fn divisions_with_zero_limbs_at_both_ends() {
    let mut rng = Rng::new(2402);
    for _ in 0..1500 {
        let most = rng.pick(&[3, 5, 30]);
        let [low, middle, high, nn] = [(); 4].map(|()| rng.below(most));
        let pattern = rng.pick(&Pattern::ALL);
        let d = [vec![0; low], rng.divisor(middle + 1, pattern), vec![0; high]].concat();
        check_division(&resize(&rng.any(2 * nn), 2 * nn + rng.below(3)), &d, rng.below(3));
    }
}

/// Integers of 256 bits have a division of their own. Extreme limbs make its estimates saturate, and be two too large.
#[test]
fn divisions_of_one_width() {
    let mut rng = Rng::new(2406);
    for _ in 0..6000 {
        let (width, dn, nn) = (rng.pick(&[4, 4, 4, 5, 8]), 1 + rng.below(4), rng.below(5));
        let pattern = rng.pick(&Pattern::ALL);
        let d = rng.divisor(dn, pattern);
        let mut dividends = rng.dividends(nn.max(dn), &d).to_vec();
        dividends.push(rng.any(nn));
        for n in dividends {
            let (n, d) = (resize(&n, width), resize(&d, width));
            let (mut q, mut r) = (vec![JUNK; width], vec![JUNK; width]);
            limbwise_kernels::div_rem(&mut q, &mut r, &n, &d);
            oracle::assert_division(&n, &d, &q, &r);
            let (mut quotient, mut remainder) = (n, d);
            limbwise_kernels::div_rem_both_in_place(&mut quotient, &mut remainder);
            assert_eq!((quotient, remainder), (q, r));
        }
    }
}

#[test]
fn products_of_every_shape() {
    let mut rng = Rng::new(2403);
    for (an, bn) in shapes().chain([(0, 0), (0, 5), (20, 0)]) {
        let side = rng.pick(&[Side::Start, Side::End]);
        let [a, b] = [an, bn].map(|len| Guarded::input(&rng.any(len), side));
        let (product, len) = (oracle::mul(&a, &b), an + bn + rng.below(2));
        let (start, square) = (rng.any(len), oracle::mul(&a, &a));
        let sum = resize(&oracle::add(&start, &product), len + 1);
        for kernels in backends().iter().copied().map(Kernels::new) {
            assert_eq!(output(an + bn, |r| kernels.mul(r, &a, &b)), product, "{kernels:?}");
            assert!(an != bn || output(2 * an, |r| kernels.sqr(r, &a)) == square, "{kernels:?}");
            let mut r = Guarded::output(&start, side);
            assert_eq!((kernels.addmul(&mut r, &a, &b), &*r), (sum[len], &sum[..len]), "{kernels:?}");
            assert_eq!((kernels.submul(&mut r, &a, &b), &*r), (sum[len], &*start), "{kernels:?}");
        }
    }
}

#[test]
fn sums_with_one_limb() {
    let mut rng = Rng::new(2404);
    for (len, ones) in (1..=12).flat_map(|len| (0..=len).map(move |ones| (len, ones))) {
        let (a, b) = ([vec![Limb::MAX; ones], rng.any(len - ones)].concat(), rng.edge());
        let (sum, mut r) = (resize(&oracle::add(&a, &[b]), len + 1), vec![JUNK; len]);
        assert_eq!((limbwise_kernels::add_1(&mut r, &a, b), &r[..]), (sum[len], &sum[..len]));
        assert_eq!((limbwise_kernels::sub_1(&mut r, &sum[..len], b), &r), (sum[len], &a));
        assert_eq!((limbwise_kernels::add_1_in_place(&mut r, b), &r[..]), (sum[len], &sum[..len]));
        assert_eq!((limbwise_kernels::sub_1_in_place(&mut r, b), &r), (sum[len], &a));
    }
    assert_eq!(
        [limbwise_kernels::add_1(&mut [], &[], 7), limbwise_kernels::sub_1_in_place(&mut [], 7)],
        [7, 7]
    );
}

#[test]
fn the_const_functions_agree_with_the_others() {
    const RECIPROCALS: [Limb; 2] =
        [Reciprocal2by1::new(3 << 62).unwrap().value(), Reciprocal3by2::new(3 << 62, 0).unwrap().value()];
    assert_eq!(RECIPROCALS, [Limb::MAX / 3; 2]);

    let mut rng = Rng::new(2405);
    for _ in 0..3000 {
        let [len, an, bn] = [(); 3].map(|()| rng.below(6));
        let mut sparse = |len| Vec::from_iter((0..len).map(|_| rng.edge() * (rng.limb() % 2)));
        let (start, a, b, row, limb) = (sparse(len), sparse(an), sparse(bn), sparse(len), rng.edge());
        let (sum, mut r) = (oracle::add(&start, &oracle::mul(&a, &b)), start.clone());
        let overflows = inline::overflowing_addmul(&mut r, &a, &b);
        assert_eq!((overflows, &r[..]), (trim(&sum).len() > len, &sum[..len]));

        type Row = fn(&mut [Limb], &[Limb], Limb) -> Limb;
        let rows: [(Row, Row); 4] = [
            (inline::mul_1, limbwise_kernels::mul_1),
            (inline::addmul_1, limbwise_kernels::addmul_1),
            (inline::submul_1, limbwise_kernels::submul_1),
            (
                |r, _, b| inline::mul_1_in_place(r, b, !b),
                |r, _, b| limbwise_kernels::mul_1_in_place(r, b, !b),
            ),
        ];
        for (constant, dispatched) in rows {
            let (mut x, mut y) = (start.clone(), start.clone());
            assert_eq!((constant(&mut x, &row, limb), x), (dispatched(&mut y, &row, limb), y));
        }
        let [x, y]: [[Limb; 5]; 2] = [&a, &b].map(|x| resize(x, 5).try_into().unwrap());
        assert_eq!(inline::wrapping_mul(&x, &y), oracle::mul(&x, &y)[..5]);
    }
}

#[test]
#[cfg_attr(panic = "abort", ignore = "panics cannot be caught")]
fn misuse_panics_with_the_lengths_before_anything_is_written() {
    use limbwise_kernels as k;
    type Call = fn(&mut [Limb], &mut [Limb]);
    let calls: [(&str, Call); 18] = [
        ("mul: r must be as long as a and b together, but r.len() = 3, a.len() = 1, b.len() = 1", |r, _| {
            k::mul(r, &[1], &[1])
        }),
        ("r.len() = 3, a.len() = 1", |r, _| k::sqr(r, &[1])),
        ("r.len() = 3, a.len() = 2, b.len() = 2", |r, _| _ = k::addmul(r, &[1; 2], &[1; 2])),
        ("r.len() = 3, a.len() = 2, b.len() = 2", |r, _| _ = k::submul(r, &[1; 2], &[1; 2])),
        ("r.len() = 3, a.len() = 1", |r, _| _ = k::add_1(r, &[1], 1)),
        ("r.len() = 3, a.len() = 1", |r, _| _ = k::sub_1(r, &[1], 1)),
        ("r.len() = 3, a.len() = 1", |r, _| _ = inline::mul_1(r, &[1], 1)),
        ("r.len() = 3, a.len() = 1", |r, _| _ = inline::addmul_1(r, &[1], 1)),
        ("r.len() = 3, a.len() = 1", |r, _| _ = inline::submul_1(r, &[1], 1)),
        ("q.len() = 3, n.len() = 120, dn = 10", |q, r| k::div_rem(q, r, &[1; 120], &[1; 10])),
        ("r.len() = 3, dn = 4", |r, q| k::div_rem(q, r, &[1; 5], &[1; 4])),
        ("d.len() = 2", |q, r| k::div_rem(q, r, &[1], &[0, 0])),
        ("q.len() = 3, n.len() = 10, dn = 1", |q, n| k::div_rem_in_place(q, n, &[1, 0])),
        ("n.len() = 3, d.len() = 2", |n, _| _ = k::div_rem_packed(n, &[1, 0])),
        ("d.len() = 1", |n, _| k::div_rem_both_in_place(n, &mut [0])),
        ("d.len() = 4", |_, n| k::div_rem_both_in_place(&mut n[..4], &mut [0; 4])),
        ("d.len() = 4", |_, q| k::div_rem(&mut q[..4], &mut [0; 4], &[1; 4], &[0; 4])),
        ("d.len() = 9", |_, n| k::div_rem_both_in_place(n, &mut [0; 9])),
    ];
    for (ending, call) in calls {
        let (mut short, mut long) = ([JUNK; 3], [JUNK; 10]);
        let panic = catch_unwind(AssertUnwindSafe(|| call(&mut short, &mut long))).expect_err(ending);
        let message = panic.downcast_ref::<String>().expect("a formatted message");
        assert!(message.ends_with(ending) && (short, long) == ([JUNK; 3], [JUNK; 10]), "{message}");
    }
}
