//! Every operation with each slice against an inaccessible page, and its inputs read-only.

use limbwise::{Context, Divisor, Limb, Rounding, scratch_len};
use limbwise_testkit::{
    JUNK, Pattern, Rng, backends,
    guard::{Guarded, Side},
    oracle,
};

/// Runs everything on `w` of 2n limbs, `v` of n and normalised, and `d` of at most n.
fn run_all(context: &mut Context, [wide, q, r]: [&mut [Limb]; 3], w: &[Limb], v: &[Limb], d: &[Limb]) {
    let n = v.len();
    context.mul_1(r, v, JUNK);
    context.addmul_1(r, v, JUNK);
    context.submul_1(r, v, JUNK);
    context.addmul_2(r, v, u128::MAX);
    context.add(r, v, v);
    context.sub(r, v, d);
    context.shl(r, v, 7);
    context.shr(r, v, 7);
    context.shl_in_place(r, 9);
    context.shr_in_place(r, 9);
    context.div_rem_1(r, v, JUNK >> 3);

    context.sqr(wide, v);
    context.mul(wide, v, v);
    assert_eq!(wide, oracle::mul(v, v));
    context.mul(&mut wide[..n + d.len()], v, d);
    context.mul(&mut wide[n - d.len()..], d, v);
    context.mul_low(r, v, v);
    context.mul_high(r, v, v);
    context.sqr_high(r, v);
    context.invert(r, v);
    if n > 1 {
        context.mul_middle(&mut wide[n - 2..], &w[1..], v);
    }

    context.div_short(q, w, v);
    context.short_div(q, w, v);
    context.div_rounded(r, w, d, 64 * n as u64, Rounding::NearestEven);
    context.div(q, w, v);
    context.div_rem(q, r, w, v);
    oracle::assert_division(w, v, q, r);
    context.div_rem(wide, r, w, d);
    oracle::assert_division(w, d, wide, r);
    context.div_rem_prepared(q, r, v, &Divisor::new(d).unwrap());
    oracle::assert_division(v, d, q, r);
}

#[test]
fn nothing_outside_a_slice_is_touched() {
    let mut rng = Rng::new(80);
    for (n, side) in (1..=130).chain([200, 333]).flat_map(|n| [(n, Side::Start), (n, Side::End)]) {
        let (v, dn) = (rng.normalised(n, Pattern::Uniform), 1 + rng.below(n));
        let w = rng.dividends(2 * n, &v).swap_remove(n % 7);
        let [w, v, d] = [w, v, rng.divisor(dn, Pattern::Uniform)].map(|limbs| Guarded::input(&limbs, side));
        let lengths = [2 * n, n + 1, n, scratch_len(4 * n)];
        let [mut wide, mut q, mut r, mut scratch] =
            lengths.map(|len| Guarded::output(&vec![JUNK; len], side));
        for &backend in backends() {
            run_all(&mut Context::new(backend, &mut scratch), [&mut wide, &mut q, &mut r], &w, &v, &d);
        }
    }
}
