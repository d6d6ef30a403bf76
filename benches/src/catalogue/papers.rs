//! The papers' own experiments, repeated on this library. A target is the ratio that the paper published.

use super::{Operation, Peer, Steps, entries::*, shapes::*};
use crate::{
    operands::Numbers,
    pool::{Contestant, Pool},
};
use limbwise::{
    Backend, Reciprocal3by2, add_in_place, algorithms, cmp,
    internal::{Env, Prepared, Space, remainder},
    radix::{Method, Radix, div_rem_digits},
    sub_in_place, submul_1,
};

const EVERY: &str = "portable adx ifma arm64";

fn top_of(d: &[Limb]) -> Reciprocal3by2 {
    Reciprocal3by2::new(d[d.len() - 1], d[d.len() - 2]).expect("d is normalised")
}

/// The exact 3-by-2 step also gives the top two limbs of the remainder, so its row is two limbs shorter.
fn three_by_two(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    let (n, v) = (d.len(), top_of(d));
    for (j, q) in q.iter_mut().enumerate().rev() {
        let u = &mut u[j..=j + n];
        if (u[n], u[n - 1]) == v.divisor() {
            submul_1(&mut u[..n], d, Limb::MAX);
            *q = Limb::MAX;
            continue;
        }
        (*q, (u[n - 1], u[n - 2])) = v.div_rem(u[n], u[n - 1], u[n - 2]);
        let borrow = submul_1(&mut u[..n - 2], &d[..n - 2], *q);
        let (top, is_negative) =
            (u128::from(u[n - 1]) << 64 | u128::from(u[n - 2])).overflowing_sub(borrow.into());
        (u[n - 1], u[n - 2]) = ((top >> 64) as Limb, top as Limb);
        if is_negative {
            add_in_place(&mut u[..n], d);
            *q -= 1;
        }
    }
}

/// Right or one too large.
fn divappr2(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    let (n, v) = (d.len(), top_of(d));
    for (j, q) in q.iter_mut().enumerate().rev() {
        let u = &mut u[j..=j + n];
        *q = v.divappr2(u[n], u[n - 1]);
        if submul_1(&mut u[..n], d, *q) != u[n] {
            add_in_place(&mut u[..n], d);
            *q -= 1;
        }
    }
}

/// From a reciprocal of two limbs: right or one too small, with no correction of its own.
fn guard_limb(q: &mut [Limb], u: &mut [Limb], d: &[Limb]) {
    let (n, wide) = (d.len(), |a: Limb, b: Limb| u128::from(a) * u128::from(b));
    let v = limbwise::internal::WideReciprocal::new(d[n - 1], d[n - 2]);
    for (j, q) in q.iter_mut().enumerate().rev() {
        let u = &mut u[j..=j + n];
        let (x1, x0) = (u[n], u[n - 1]);
        let x = u128::from(x1) << 64 | u128::from(x0);
        *q = ((x + (wide(x0, v.v1) >> 64) + (wide(x1, v.v0) >> 64) + wide(x1, v.v1)) >> 64) as Limb;
        let top = x1 - submul_1(&mut u[..n], d, *q);
        if top != 0 || (u[n - 1] >= d[n - 1] && cmp(&u[..n], d).is_ge()) {
            sub_in_place(&mut u[..n], d);
            *q += 1;
        }
    }
}

/// Divides a copy of a dividend whose top limbs are below the normalised divisor, in place.
macro_rules! in_place {
    ($pool:expr, $name:literal, $divide:expr) => {
        slices!($pool, $name, |[q, u], [n, d, _]| {
            u.copy_from_slice(n);
            _ = $divide(&mut q[..d.len()], u, d);
            [d.len(); 2]
        })
    };
}

fn below_normalised([u, d, _]: &mut Numbers) {
    let n = d.len();
    (u[2 * n - 1], d[n - 1]) = (u[2 * n - 1] >> 1, d[n - 1] | 1 << 63);
}

/// Möller, "Quotient approximation for schoolbook division", 2021: ways to estimate a quotient limb, against the 3-by-2
/// step. The loops in Rust are alike but for the estimate. Those in assembly also overlap it with the row before.
#[rustfmt::skip]
fn estimates() -> [Operation; 4] {
    let estimate = |name, ours| Operation { prepare: below_normalised, ..Operation::new(name, |[u, d, _]| [d + 1, u], ours,
        [uniform("balanced", &[3, 4, 8, 16, 32, 99], |n| [2 * n.max(3), n.max(3)])],
        [Peer::Rust(|pool| in_place!(pool, "3-by-2", three_by_two))]) };
    [
        estimate("paper.divappr2", |pool, _| in_place!(pool, "limbwise", divappr2)),
        estimate("paper.guard_limb", |pool, _| in_place!(pool, "limbwise", guard_limb)),
        estimate("paper.divappr2_assembly", |pool, _| in_place!(pool, "limbwise", algorithms::div_rem_divappr2)),
        estimate("paper.guard_limb_assembly", |pool, _| {
            let (env, n) = (Env::of(Backend::active()), pool.inputs[0][1].len());
            let kernel = remainder::Method::all(env, n + 1, n).find(|method| matches!(method, remainder::Method::Basecase))?;
            slices!(pool, "limbwise", |[q, r], [u, d, _]| {
                r.copy_from_slice(u);
                kernel.run(env, [q, &mut r[..n]], u, d, Prepared::NONE, Space::Lent(&mut []));
                [n; 2]
            })
        }),
    ]
}

/// Figure 3 of Harvey and Zimmermann, "Short Division of Long Integers", 2011: each step against a whole product. Their
/// results differ, so none is compared.
#[rustfmt::skip]
fn short_division() -> [Operation; 9] {
    macro_rules! step {
        ($name:literal, [$($n:literal: $time:literal),+], |$out:ident, $r:pat_param, $w:pat_param, $v:ident| $call:expr) => {{
            const PUBLISHED: Steps = &[$(($n, 1.0 / $time)),+];
            Operation { prepare: below_normalised, ..Operation::new(concat!("paper.", $name), |[w, v, _]| [w, v],
                plain!(|[$out, $r], [$w, $v, _]| { $call; [0; 2] }),
                [uniform("balanced", &[$($n),+], |n| [2 * n.max(32), n.max(32)]).target(EVERY, PUBLISHED)],
                [Peer::Rust(|pool| slices!(pool, "mul", |[r, _], [w, v, _]| { limbwise::mul(r, &w[..v.len()], v); [0; 2] }))]) }
        }};
    }
    [
        step!("short_mul", [100: 0.76, 200: 0.81, 500: 0.89, 1000: 0.85], |_out, r, w, v| limbwise::mul_high(r, &w[..v.len()], v)),
        step!("invert", [100: 1.21, 200: 1.32, 500: 1.59, 1000: 1.57], |_out, r, _, v| algorithms::invert(r, v)),
        step!("mul_middle", [100: 1.12, 200: 1.20, 500: 1.45, 1000: 1.59], |r, _, w, v| limbwise::mul_middle(&mut r[..v.len() + 2], &w[1..], v)),
        step!("div_rem", [100: 1.74, 200: 1.86, 500: 2.35, 1000: 2.46], |q, r, w, v| limbwise::div_rem(&mut q[..=v.len()], r, w, v)),
        step!("div", [100: 1.22, 200: 1.34, 500: 1.79, 1000: 1.87], |q, _, w, v| limbwise::div(&mut q[..=v.len()], w, v)),
        step!("short_div", [100: 1.34, 200: 1.32, 500: 1.62, 1000: 1.75], |q, _, w, v| algorithms::short_div(&mut q[..=v.len()], w, v)),
        step!("fold_div_2", [100: 1.37, 200: 1.36, 500: 1.62, 1000: 1.74], |q, _, w, v| algorithms::fold_div(&mut q[..=v.len()], w, v, 2)),
        step!("fold_div_3", [100: 1.34, 200: 1.35, 500: 1.61, 1000: 1.73], |q, _, w, v| algorithms::fold_div(&mut q[..=v.len()], w, v, 3)),
        step!("fold_div_4", [100: 1.35, 200: 1.32, 500: 1.63, 1000: 1.76], |q, _, w, v| algorithms::fold_div(&mut q[..=v.len()], w, v, 4)),
    ]
}

/// A division of digits, each of which is a limb of the pool. The third input is their base.
fn digits(pool: &Pool, name: &str, method: Method) -> Option<Contestant> {
    let [a, b, base] = pool.inputs[0].map(|limbs| Vec::from_iter(limbs.iter().map(|&digit| digit as u32)));
    let (radix, outputs) =
        (Radix::new(base[0]).ok()?.with_method(method), [b.len() + 2, b.len()].map(|len| vec![0; len]));
    let call =
        move |[q, r]: &mut [Vec<u32>; 2]| div_rem_digits(q, r, &a, &b, radix).expect("the digits are valid");
    let widen = |digits: &Vec<u32>| digits.iter().map(|&digit| digit.into()).collect();
    Some(Contestant::new(name, vec![outputs], call, move |outputs, ()| outputs.each_ref().map(widen)))
}

/// Table 3 of Mukhopadhyay and Nandy, "Efficient multiple-precision integer division algorithm", 2013: 2n + 1 digits by n,
/// against the classical method. `paper.joined` is our default, which joins digits first.
#[rustfmt::skip]
fn delayed_normalisation() -> [Operation; 2] {
    const PUBLISHED: Steps =
        &[(5000, 6.5), (7500, 6.1), (10_000, 6.6), (15_000, 5.7), (20_000, 5.6), (25_000, 4.2), (30_000, 4.7), (40_000, 3.8), (50_000, 4.3)];
    let in_base = |name, sizes, base: Limb| shape(name, sizes, move |n, random| {
        let [a, mut b] = [2 * n + 1, n].map(|len| Vec::from_iter((0..len).map(|_| random.limb() % base)));
        b[n - 1] |= 1;
        [a, b, vec![base]]
    });
    let method = |name, ours| Operation { count: |_| 1, ..Operation::new(name, |_| [0; 2], ours, [
        in_base("base-256", &[5000, 10_000, 20_000], 256).target(EVERY, PUBLISHED),
        in_base("base-10", &[5000], 10),
        in_base("base-10^9", &[5000], 1_000_000_000),
    ], [Peer::Rust(|pool| digits(pool, "classical", Method::Classical))]) };
    [
        method("paper.delayed", |pool, _| digits(pool, "limbwise", Method::Delayed)),
        method("paper.joined", |pool, _| digits(pool, "limbwise", Method::Fastest)),
    ]
}

pub fn all() -> Vec<Operation> {
    [&estimates()[..], &short_division(), &delayed_normalisation()].concat()
}
