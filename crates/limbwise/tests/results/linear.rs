//! The public rows, sums and shifts. The kernels' own tests cover every length; these cover each form.

use limbwise::Limb;
use limbwise_testkit::{JUNK, Rng, for_each_context, oracle};

/// Runs `operation` on a copy of `start`, and appends the `extra` limbs that it returns, times `sign`.
fn run<R: Into<u128>>(
    start: &[Limb],
    (extra, sign): (usize, i128),
    operation: impl FnOnce(&mut [Limb]) -> R,
) -> Vec<Limb> {
    let mut r = start.to_vec();
    let out = (operation(&mut r).into() as i128).wrapping_mul(sign);
    [&r, &[out as Limb, (out >> 64) as Limb][..extra]].concat()
}

#[test]
fn rows() {
    let mut rng = Rng::new(60);
    for n in (0..=40).cycle().take(200) {
        let (r, a, b, c) = (rng.any(n), rng.any(n), rng.any(2), rng.any(2));
        let [b2, c2] = [&b, &c].map(|x| u128::from(x[0]) | u128::from(x[1]) << 64);
        let sum = |x: &[Limb], y: &[Limb], extra| oracle::resize(&oracle::add(x, y), n + extra);
        let (one, two) = (oracle::mul(&a, &b[..1]), oracle::mul(&a, &b));
        let carried = sum(&one, &c[..1], 1);
        for_each_context(0, |cx| {
            assert_eq!(run(&r, (1, 1), |r| cx.mul_1(r, &a, b[0])), one);
            assert_eq!(run(&r, (1, 1), |r| cx.addmul_1(r, &a, b[0])), sum(&r, &one, 1));
            assert_eq!(run(&r, (1, -1), |r| cx.submul_1(r, &a, b[0])), oracle::wrapping_sub(&r, &one, n + 1));
            assert_eq!(run(&r, (1, 1), |r| cx.mul_1_carry(r, &a, b[0], c[0])), carried);
            assert_eq!(run(&a, (1, 1), |r| cx.mul_1_in_place(r, b[0], c[0])), carried);
            assert_eq!(run(&r, (1, 1), |r| cx.addmul_1_carry(r, &a, b[0], c[0])), sum(&r, &carried, 1));
            assert_eq!(
                run(&r, (1, -1), |r| cx.submul_1_carry(r, &a, b[0], c[0])),
                oracle::wrapping_sub(&r, &carried, n + 1)
            );
            assert_eq!(run(&r, (2, 1), |r| cx.mul_2(r, &a, b2)), two);
            assert_eq!(run(&a, (2, 1), |r| cx.mul_2_in_place(r, b2, c2)), sum(&two, &c, 2));
            assert_eq!(run(&r, (2, 1), |r| cx.addmul_2(r, &a, b2)), sum(&r, &two, 2));
            assert_eq!(run(&r, (2, -1), |r| cx.submul_2(r, &a, b2)), oracle::wrapping_sub(&r, &two, n + 2));
        });
    }
}

#[test]
fn sums_shifts_and_comparison() {
    let mut rng = Rng::new(61);
    for n in (0..=60).cycle().take(600) {
        let (bn, bits) = (rng.below(n + 1), rng.below(64));
        let (a, b, junk) = (rng.any(n), rng.any(bn), vec![JUNK; n]);
        let (sum, difference) = (oracle::add(&a, &b), oracle::wrapping_sub(&a, &b, n + 1));
        let mut right = oracle::resize(&oracle::shl(&a, 64 - bits), n + 1);
        right.rotate_left(1);
        for_each_context(0, |cx| {
            assert_eq!(run(&junk, (1, 1), |r| cx.add(r, &a, &b)), sum);
            assert_eq!(run(&a, (1, 1), |r| cx.add_in_place(r, &b)), sum);
            assert_eq!(run(&junk, (1, -1), |r| cx.sub(r, &a, &b)), difference);
            assert_eq!(run(&a, (1, -1), |r| cx.sub_in_place(r, &b)), difference);
            assert_eq!(run(&oracle::resize(&b, n), (1, -1), |r| cx.sub_reversed_in_place(r, &a)), difference);
            assert_eq!(run(&junk, (1, 1), |r| cx.shl(r, &a, bits as u32)), oracle::shl(&a, bits));
            assert_eq!(run(&a, (1, 1), |r| cx.shl_in_place(r, bits as u32)), oracle::shl(&a, bits));
            assert_eq!(run(&junk, (1, 1), |r| cx.shr(r, &a, bits as u32)), right);
            assert_eq!(run(&a, (1, 1), |r| cx.shr_in_place(r, bits as u32)), right);
        });
        let lowest = (0..64 * n).find(|bit| a[bit / 64] >> (bit % 64) & 1 == 1);
        assert_eq!(limbwise::trailing_zeros(&a), lowest.map(|bit| bit as u64));
        assert_eq!(limbwise::significant_len(&a), oracle::trim(&a).len());
        assert_eq!(limbwise::bit_len(&a), oracle::bit_len(&a) as u64);
        for (x, y) in [(&a, &b), (&b, &a), (&a, &sum), (&a, &oracle::resize(&a, n + 2))] {
            assert_eq!(limbwise::cmp(x, y), oracle::cmp(x, y));
        }
    }
}

/// The free functions take their shortest operands inline, before they ask for a backend.
#[test]
fn free_functions_of_a_few_limbs() {
    let mut rng = Rng::new(63);
    for n in (0..=9).cycle().take(600) {
        let (r, a, b) = (rng.any(n), rng.any(n), rng.any(n));
        let (sum, difference) =
            (oracle::resize(&oracle::add(&a, &b), n + 1), oracle::wrapping_sub(&a, &b, n + 1));
        assert_eq!(run(&r, (1, 1), |r| limbwise::add(r, &a, &b)), sum);
        assert_eq!(run(&a, (1, 1), |r| limbwise::add_in_place(r, &b)), sum);
        assert_eq!(run(&r, (1, -1), |r| limbwise::sub(r, &a, &b)), difference);
        assert_eq!(run(&a, (1, -1), |r| limbwise::sub_in_place(r, &b)), difference);
        let mut low = r;
        limbwise::mul_low(&mut low, &a, &b);
        assert_eq!(low, oracle::resize(&oracle::mul(&a, &b), n));
    }
}
