//! Each public operation on limbs, with each slice against an inaccessible page and its inputs read-only.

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
    context.mul_1_carry(r, v, JUNK, JUNK);
    context.addmul_1_carry(r, v, JUNK, JUNK);
    context.submul_1_carry(r, v, JUNK, JUNK);
    context.mul_1_in_place(r, JUNK, JUNK);
    context.mul_2(r, v, u128::MAX);
    context.addmul_2(r, v, u128::MAX);
    context.submul_2(r, v, u128::MAX);
    context.mul_2_in_place(r, u128::MAX, 1);
    context.add_in_place(r, d);
    context.sub_in_place(r, d);
    context.sub_reversed_in_place(r, v);
    context.div_rem_1_in_place(r, JUNK);
    std::hint::black_box(limbwise::cmp(v, d));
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
    context.addmul(wide, v, d);
    context.submul(wide, d, v);
    context.short_mul_naive(r, v, v);
    context.mul_low(r, v, v);
    context.mul_high(r, v, v);
    context.sqr_high(r, v);
    context.invert(r, v);
    if n > 1 {
        context.mul_middle(&mut wide[n - 2..], &w[1..], v);
        wide.copy_from_slice(w);
        context.div_rem_divappr2(r, wide, v);
    }
    if n >= 8 && limbwise::cmp(&w[n..], v).is_lt() {
        context.fold_div(q, w, v, 2);
    }

    context.div_short(q, w, v);
    context.short_div(q, w, v);
    context.short_div_naive(q, w, v);
    context.rem(r, w, d);
    wide.copy_from_slice(w);
    context.div_rem_packed(wide, d);
    context.div_rem_in_place(q, wide, v);
    context.div_rounded(r, w, d, 64 * n as u64, Rounding::NearestEven);
    context.div(q, w, v);
    context.div_rem(q, r, w, v);
    oracle::assert_division(w, v, q, r);
    context.div_rem(wide, r, w, d);
    oracle::assert_division(w, d, wide, r);
    let prepared = Divisor::new(d).unwrap();
    context.div_prepared(wide, w, &prepared);
    context.rem_prepared(r, w, &prepared);
    context.div_rem_in_place_prepared(q, r, &prepared);
    context.div_rem_prepared(q, r, v, &prepared);
    oracle::assert_division(v, d, q, r);
}

/// All but the top limbs of both operands lie in pages that cannot be read.
#[cfg(unix)]
#[test]
fn a_short_quotient_reads_only_the_top_of_its_operands() {
    let mut rng = Rng::new(81);
    for (qn, &backend) in
        [1, 2, 9, 40, 200, 2000].into_iter().flat_map(|qn| backends().iter().map(move |b| (qn, b)))
    {
        let (n, d) =
            (rng.normalised(20_000 + qn - 1, Pattern::Uniform), rng.divisor(20_000, Pattern::Uniform));
        let [top_of_n, top_of_d] = [&n, &d].map(|limbs| Guarded::top_of(limbs, 2 * qn + 32));
        let (mut q, mut expected) = (vec![JUNK; qn], vec![JUNK; qn]);
        Context::allocating(backend).div(&mut q, &top_of_n, &top_of_d);
        limbwise::div_rem(&mut expected, &mut vec![0; d.len()], &n, &d);
        assert_eq!(q, expected);
    }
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
