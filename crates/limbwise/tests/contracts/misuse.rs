//! Each misuse panics with the lengths in its message, and writes nothing.

use limbwise::{algorithms::*, radix::*, *};
use limbwise_testkit::JUNK;
use std::panic::{AssertUnwindSafe, catch_unwind};

type Case<'a> = &'a dyn Fn(&mut [Limb]);

const TOP: Limb = 1 << 63;

/// Calls `misuse` with outputs of two lengths, and expects a panic that mentions `expected`.
#[track_caller]
pub fn refused(lengths: [usize; 2], expected: &str, misuse: impl FnOnce(&mut [Limb], &mut [Limb])) {
    let [mut first, mut second] = lengths.map(|len| vec![JUNK; len]);
    let panic = catch_unwind(AssertUnwindSafe(|| misuse(&mut first, &mut second))).expect_err("no panic");
    let message = panic.downcast_ref::<String>().expect("a formatted message");
    assert!(message.contains(expected), "{message:?} lacks {expected:?}");
    assert!(
        first.iter().chain(&second).all(|&limb| limb == JUNK),
        "an output was written before {message:?}"
    );
}

#[test]
fn rows_sums_and_shifts() {
    let a = [1; 3];
    for len in [2, 4] {
        let expected = format!("r.len() = {len}, a.len() = 3");
        let cases: [Case; 14] = [
            &|r| _ = mul_1(r, &a, 1),
            &|r| _ = addmul_1(r, &a, 1),
            &|r| _ = submul_1(r, &a, 1),
            &|r| _ = mul_1_carry(r, &a, 1, 1),
            &|r| _ = addmul_1_carry(r, &a, 1, 1),
            &|r| _ = submul_1_carry(r, &a, 1, 1),
            &|r| _ = mul_2(r, &a, 1),
            &|r| _ = addmul_2(r, &a, 1),
            &|r| _ = submul_2(r, &a, 1),
            &|r| _ = add(r, &a, &[1]),
            &|r| _ = sub(r, &a, &[1]),
            &|r| _ = sub_reversed_in_place(r, &a),
            &|r| _ = shl(r, &a, 1),
            &|r| _ = shr(r, &a, 1),
        ];
        cases.iter().for_each(|case| refused([len, 0], &expected, |r, _| case(r)));
    }
    refused([3, 0], "b.len() = 4", |r, _| _ = add(r, &a, &[1; 4]));
    refused([2, 0], "b.len() = 3", |r, _| _ = add_in_place(r, &a));
    refused([2, 0], "b.len() = 3", |r, _| _ = sub_in_place(r, &a));
    refused([3, 0], "bits = 64", |r, _| _ = shl(r, &a, 64));
    refused([3, 0], "bits = 64", |r, _| _ = shr_in_place(r, 64));
}

#[test]
fn products() {
    let (a, b) = ([1; 3], [1; 2]);
    refused([4, 0], "r.len() = 4, a.len() = 3, b.len() = 2", |r, _| mul(r, &a, &b));
    refused([6, 0], "r.len() = 6, a.len() = 3, b.len() = 2", |r, _| mul(r, &a, &b));
    refused([4, 0], "r.len() = 4, a.len() = 3, b.len() = 2", |r, _| _ = addmul(r, &a, &b));
    refused([4, 0], "r.len() = 4, a.len() = 3, b.len() = 2", |r, _| _ = submul(r, &a, &b));
    refused([5, 0], "r.len() = 5, a.len() = 3", |r, _| sqr(r, &a));
    refused([2, 0], "r.len() = 2, a.len() = 3", |r, _| sqr_high(r, &a));
    for short in [mul_low, mul_high, short_mul_naive] {
        refused([3, 0], "r.len() = 3, a.len() = 3, b.len() = 2", |r, _| short(r, &a, &b));
        refused([2, 0], "r.len() = 2, a.len() = 3, b.len() = 2", |r, _| short(r, &a, &b));
    }
    refused([3, 0], "r.len() = 3, x.len() = 3, y.len() = 2", |r, _| mul_middle(r, &a, &b));
    refused([2, 0], "x.len() = 2, y.len() = 3", |r, _| mul_middle(r, &b, &a));
    refused([6, 0], "y.len() = 0", |r, _| mul_middle(r, &a, &[]));
}

#[test]
fn exact_division() {
    let (n, d) = ([1, 2, 3, 4, 0], [5, 6, 0]);
    let prepared = Divisor::new(&d).unwrap();
    for zero in [&[][..], &[0, 0]] {
        refused([9, 9], "division by zero", |q, r| div_rem(q, r, &n, zero));
        refused([9, 0], "division by zero", |q, _| div(q, &n, zero));
        refused([9, 0], "division by zero", |r, _| rem(r, &n, zero));
        refused([9, 5], "division by zero", |q, n| div_rem_in_place(q, n, zero));
        refused([1, 0], "division by zero", |q, _| _ = div_rounded(q, &n, zero, 9, Rounding::TowardZero));
    }
    let (short_q, short_r) = ("q.len() = 3, n.len() = 5, dn = 2", "r.len() = 1, dn = 2");
    refused([3, 9], short_q, |q, r| div_rem(q, r, &n, &d));
    refused([3, 9], short_q, |q, r| div_rem_prepared(q, r, &n, &prepared));
    refused([3, 0], short_q, |q, _| div(q, &n, &d));
    refused([3, 5], short_q, |q, n| div_rem_in_place(q, n, &d));
    refused([9, 1], short_r, |q, r| div_rem(q, r, &n, &d));
    refused([1, 0], short_r, |r, _| rem_prepared(r, &n, &prepared));
    refused([5, 0], "n.len() = 5, d.len() = 3", |n, _| _ = div_rem_packed(n, &d));
    refused([1, 0], "n.len() = 1, d.len() = 2", |n, _| _ = div_rem_packed(n, &d[..2]));
    refused([5, 0], "must not be zero", |q, _| _ = div_rem_1(q, &n, 0));
    refused([5, 0], "must not be zero", |n, _| _ = div_rem_1_in_place(n, 0));
    refused([4, 0], "q.len() = 4, n.len() = 5", |q, _| _ = div_rem_1(q, &n, 3));
}

#[test]
fn short_and_rounded_division() {
    let (w, v) = ([1; 16], [TOP; 8]);
    for short in [div_short, short_div, short_div_naive, |q: &mut _, w: &_, v: &_| fold_div(q, w, v, 2)] {
        refused([8, 0], "q.len() = 8, w.len() = 16, v.len() = 8", |q, _| short(q, &w, &v));
        refused([9, 0], "w.len() = 15", |q, _| short(q, &w[1..], &v));
        refused([1, 0], "v.len() = 0", |q, _| short(q, &[], &[]));
        refused([9, 0], "top bit", |q, _| short(q, &w, &[TOP - 1; 8]));
    }
    refused([9, 0], "l = 1, n = 8", |q, _| fold_div(q, &w, &v, 1));
    refused([9, 0], "l = 3, n = 8", |q, _| fold_div(q, &w, &v, 3));
    refused([9, 0], "below v", |q, _| fold_div(q, &[TOP; 16], &v, 2));
    refused([3, 4], "q.len() = 3, u.len() = 4, d.len() = 2", |q, u| _ = div_rem_divappr2(q, u, &v[..2]));
    refused([3, 4], "d.len() = 1", |q, u| _ = div_rem_divappr2(q, u, &v[..1]));
    refused([2, 4], "top bit", |q, u| _ = div_rem_divappr2(q, u, &w[..2]));
    refused([7, 0], "r.len() = 7, v.len() = 8", |r, _| invert(r, &v));
    refused([1, 0], "top bit", |r, _| invert(r, &[1]));
    for (len, precision) in [(0, 0), (1, 65), (2, 64)] {
        let expected = format!("precision = {precision}, q.len() = {len}");
        refused([len, 0], &expected, |q, _| _ = div_rounded(q, &w, &v, precision, Rounding::NearestEven));
    }
}

#[test]
fn steps_whose_quotient_would_not_fit() {
    let (one, two) = (Reciprocal2by1::new(TOP).unwrap(), Reciprocal3by2::new(TOP, 5).unwrap());
    refused([0, 0], "below d", |_, _| _ = one.div_rem(TOP, 0));
    refused([0, 0], "below the divisor", |_, _| _ = two.div_rem(TOP, 5, 0));
    refused([0, 0], "not exceed the divisor", |_, _| _ = two.divappr2(TOP, 6));
    assert_eq!(two.divappr2(TOP, 5), Limb::MAX);
}

#[test]
fn short_scratch_and_storage() {
    let (w, v, backend) = ([1; 2], [TOP], Backend::active());
    let short = |limbs, len, misuse: &dyn Fn(&mut Context, &mut [Limb])| {
        let expected = format!("scratch.len() = {}, limbs = {limbs}", scratch_len(limbs) - 1);
        refused([len, scratch_len(limbs) - 1], &expected, |r, scratch| {
            misuse(&mut Context::new(backend, scratch), r)
        });
    };
    short(3, 2, &|context, q| context.div_rem(q, &mut [0], &w, &v));
    short(3, 9, &|context, q| context.div_rem(q, &mut [0], &w, &v));
    short(3, 2, &|context, q| context.div(q, &w, &v));
    short(3, 9, &|context, q| context.div(q, &w, &v));
    short(3, 1, &|context, r| context.rem(r, &w, &v));
    short(3, 2, &|context, q| context.div_rem_in_place(q, &mut [1; 2], &v));
    short(3, 2, &|context, q| context.div_short(q, &w, &v));
    short(3, 3, &|context, r| context.mul(r, &w, &v));
    short(4, 4, &|context, r| context.sqr(r, &w));
    short(4, 2, &|context, r| context.mul_high(r, &w, &w));
    short(4, 1, &|context, q| _ = context.div_rounded(q, &w, &v, 5, Rounding::AwayFromZero));
    refused([Divisor::storage_len(2) - 1, 0], "d.len() = 2", |storage, _| {
        _ = Divisor::new_in(backend, storage, &w)
    });
}

#[test]
fn digits() {
    let ten = Radix::new(10).unwrap();
    for (qn, rn) in [(1, 2), (2, 1)] {
        let (mut q, mut r) = (vec![7; qn], vec![7; rn]);
        let expected = format!("q.len() = {qn}, r.len() = {rn}, n.len() = 3, dn = 2");
        refused([0, 0], &expected, |_, _| _ = div_rem_digits(&mut q, &mut r, &[1, 2, 3], &[4, 5, 0], ten));
        assert_eq!([q, r].concat(), [7; 3]);
    }
}
