//! The scratch of each chosen method against what callers are promised. This is arithmetic alone, so it reaches sizes
//! that `lent.rs` could not run. `results/methods` shows that each method works in the scratch that it asks for.

use limbwise::{
    Backend,
    internal::{
        Env, Prepared, UNOPTIMISED, estimate, fold_scratch, full, invert_scratch, middle, quotient,
        remainder, rounded, short,
    },
    scratch_len,
};
use limbwise_testkit::every_table;

/// Every length to 70, and then steps of `1/part` of it, to the longest.
fn lengths(part: usize) -> impl Iterator<Item = usize> + Clone {
    std::iter::successors(Some(1), move |&n| Some(n + 1 + if n < 70 { 0 } else { n / part }))
        .take_while(|&n| n < crate::LONGEST)
}

/// All pairs of coarse lengths, and fine lengths in a few proportions.
fn for_each_shape(mut check: impl FnMut(Env<'static>, usize, usize)) {
    // A product or a dividend is as long as both.
    let mut check = |env, a: usize, b: usize| {
        if crate::fits(a as u64 + b as u64) {
            check(env, a, b)
        }
    };
    // Which method runs depends on the thresholds, and on the backend only through its lanes and its primes.
    let is_real = |backend| Backend::available().any(|real| real == backend);
    let has_lanes = Backend::available().any(|backend| backend.name() == "ifma");
    let unoptimised = Backend::available().nth(1).map(|backend| Env { backend, thresholds: &UNOPTIMISED });
    let is_distinct = |env: &Env| is_real(env.backend) || (!has_lanes && env.backend.name() == "ifma");
    for env in every_table().filter(is_distinct).chain(unoptimised) {
        for a in lengths(3) {
            lengths(3).for_each(|b| check(env, a, b));
        }
        for (n, eighths) in lengths(60).flat_map(|n| [3, 4, 5, 6, 7, 8].map(|eighths| (n, eighths))) {
            check(env, n, (n * eighths).div_ceil(8));
            check(env, (n * eighths).div_ceil(8) + 1, n);
        }
    }
}

#[test]
fn products_keep_the_bound_that_their_callers_set_aside() {
    for_each_shape(|env, a, b| {
        let (an, bn) = (a.max(b), a.min(b));
        for is_square in [false, an == bn] {
            let method = full::choose(env, (an, bn), is_square);
            let (needs, most) = (method.scratch(env, (an, bn), is_square), full::most_scratch(env, an, bn));
            assert!(needs <= most, "{method:?} needs {needs} for {an} by {bn} on {:?}", env.backend);
            // `addmul` holds the product too.
            assert!(an + bn + most <= scratch_len(an + bn), "{an} by {bn} on {:?}", env.backend);
        }
    });
}

#[test]
fn every_operation_keeps_the_promise() {
    for_each_shape(|env, a, b| {
        let check = |name: &str, needs: usize, limbs: usize| {
            assert!(needs <= scratch_len(limbs), "{name} needs {needs} for {a} and {b} on {:?}", env.backend);
        };
        check("mul_high", short::scratch(env, a), 2 * a);
        check("sqr_high", short::choose(env, a, true).scratch(env, a), 2 * a);
        if a == b {
            check("invert", invert_scratch(env, a), 2 * a);
            for l in [2, 3, (a / 2).isqrt()].into_iter().filter(|&l| l >= 2 && 2 * l * l <= a) {
                check("fold_div", fold_scratch(env, a, l), 3 * a);
            }
        }
        check("mul_middle", middle::choose(env, (a, b)).scratch(env, (a, b)), a + 2 * b - 1);

        let (qn, dn, limbs) = (a, b, a + 2 * b - 1);
        // `div_rem_packed` holds the most beside the division.
        check("div_rem_packed", qn + dn + remainder::scratch(env, qn, dn, Prepared::NONE), limbs);
        check("div", quotient::choose(env, qn, dn, 0).scratch(env, qn, dn, Prepared::NONE), limbs);
        check("div_rounded", rounded::Method::Estimated.scratch(env, qn, 1, dn), qn + 1 + dn);
        for known in [dn / 4 + 1, dn / 2, dn - 1].into_iter().filter(|_| dn >= env.thresholds.div.barrett) {
            if let remainder::Method::Barrett(plan) = remainder::choose(env, qn, dn, known) {
                check("div_rem_in_place_prepared", dn + plan.scratch(env, dn, known, true), limbs);
            }
            if let quotient::Method::Barrett(plan) = quotient::choose(env, qn, dn, known) {
                check("div_prepared", plan.scratch(env, dn, known, false), limbs);
            }
            check("a prepared estimate", estimate::scratch(env, qn, dn, known), limbs);
        }
        if qn <= 128 {
            // `sharing` counts on such an estimate not to allocate.
            check("a short estimate", estimate::scratch(env, qn, dn, 0), 192);
        }
    });
}
