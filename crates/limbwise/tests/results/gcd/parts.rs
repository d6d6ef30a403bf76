//! The parts whose rare cases no choice of operands reaches often enough.

use limbwise::internal::{
    Prepared,
    gcd::{pieces, words},
    remainder,
};
use limbwise_testkit::{JUNK, Pattern, Rng, backends, envs, oracle};

#[test]
fn a_double_digit_step_keeps_its_floor() {
    let (mut rng, mut found) = (Rng::new(1404), 0);
    for i in 0..20_000 {
        // Built backwards from remainders near the floor of either round, by quotients of any size.
        let mut near_floor =
            |bits: u32| (1_u128 << bits) + u128::from(rng.edge()) * u128::from(rng.limb() % 4) - (1 << 63);
        let (mut a, mut b) = (near_floor([65, 96][i % 2]), near_floor([65, 96][i % 2] - i as u32 % 3 / 2));
        let most_bits = 1 + rng.below(33);
        while let Some(next) = a
            .checked_mul((1 + (rng.limb() >> (63 - rng.below(most_bits)))).into())
            .and_then(|x| x.checked_add(b))
        {
            (a, b) = (next, a);
        }
        let golden = words::double_digit::<true>(backends()[0], a, b);
        let w = words::double_digit::<false>(backends()[0], a, b);
        assert!(backends()[1..].iter().all(|&backend| words::double_digit::<false>(backend, a, b) == golden));
        // `portable` may leave out the last few steps.
        assert_eq!(w.is_some(), golden.is_some());
        for [[w00, w01], [w10, w11]] in w.into_iter().chain(golden).map(|w| w.map(|row| row.map(u128::from)))
        {
            let rest = |x: u128, u: u128, y: u128, v: u128| x.wrapping_mul(u).wrapping_sub(y.wrapping_mul(v));
            let (alpha, beta) = (rest(a, w00, b, w01), rest(b, w11, a, w10));
            // Overflow is checked here, so a remainder that wrapped does not pass.
            assert_eq!((w11 * alpha + w01 * beta, w10 * alpha + w00 * beta), (a, b));
            assert!(
                w00 * w11 == w01 * w10 + 1 && w01 + w10 > 0 && alpha.min(beta) > 1 << words::FLOOR_BITS,
                "{a:x} {b:x}"
            );
        }
        found += usize::from(w.is_some());
    }
    assert!(found > 10_000);
}

#[test]
fn pieces_work_in_any_scratch() {
    let mut rng = Rng::new(1405);
    for ((qn, dn), env) in [(1, 5), (9, 1), (40, 33), (150, 70), (30, 200)]
        .into_iter()
        .flat_map(|shape| envs().map(move |env| (shape, env)))
    {
        let d = rng.divisor(dn, Pattern::Uniform);
        for (n, spare) in rng.dividends(qn + dn - 1, &d).into_iter().zip([0, 7, 50, 200, 400, 800, 5000]) {
            let scratch = &mut vec![JUNK; dn + remainder::scratch(env, 2, dn, Prepared::NONE) + spare];
            let (mut q, mut r) = (vec![JUNK; qn], n.clone());
            pieces::div_rem(env, &mut q, &mut r, &d, scratch);
            oracle::assert_division(&n, &d, &q, &r);
            pieces::add_product(env, &mut r, &q, &d, &mut scratch[..spare]);
            assert_eq!(r, n);
        }
    }
}
