//! Measures the thresholds of products and division on the active backend, and writes them into the table. Run it on an
//! idle machine. Arguments name the groups to measure: `short`, `products`, `partial` and `division`, in that order of
//! dependence. By default it measures all.

use limbwise::{
    Backend, Context,
    internal::{Env, Thresholds, reciprocal, residual},
};
use limbwise_benches::{
    limbwise_contestant,
    tuning::{self, Field, NEVER, Work, crossover, measure, sizes},
    workload::{Content, Operation, Operation::*, Pool},
};

type Run<'t> = Box<dyn FnMut() + 't>;

fn context(thresholds: &Thresholds) -> Context<'_> {
    Context::allocating(Backend::active()).with_thresholds(thresholds)
}

/// The pools of one run of this program come to a few hundred megabytes, so they are never freed.
fn pool(operation: Operation, shape: (usize, usize)) -> &'static Pool {
    Box::leak(Box::new(Pool::new(operation, shape, Content::Random)))
}

fn shaped(thresholds: &Thresholds, operation: Operation, shape: (usize, usize)) -> Run<'_> {
    let mut context = context(thresholds);
    let mut contestant = limbwise_contestant!(pool(operation, shape), "", context.);
    Box::new(move || (contestant.run)(None))
}

fn balanced(operation: Operation) -> impl for<'t> Fn(&'t Thresholds, usize) -> Run<'t> {
    move |thresholds, n| shaped(thresholds, operation, operation.balanced(n))
}

fn middle(thresholds: &Thresholds, n: usize) -> Run<'_> {
    let (mut context, (x, y), mut r) =
        (context(thresholds), pool(Mul, (2 * n - 1, n)).pairs()[0], vec![0; n + 2]);
    Box::new(move || context.mul_middle(&mut r, x, y))
}

/// The residual of a block of Barrett's division. Its value does not matter here.
fn remainder(thresholds: &Thresholds, len: usize) -> Run<'_> {
    let (env, shape) =
        (Env { backend: Backend::active(), thresholds }, residual::Shape { len, an: len / 2, bn: len - 1 });
    let ((b, a), method) = (pool(Mul, (shape.bn, shape.an)).pairs()[0], residual::choose(env, shape));
    let (mut r, mut scratch) = (vec![0; len], vec![0; method.scratch(env, shape)]);
    Box::new(move || method.run(env, &mut r, &[(b, 0)], [a, b], &mut scratch))
}

fn inverse(thresholds: &Thresholds, p: usize) -> Run<'_> {
    let (env, v) =
        (Env { backend: Backend::active(), thresholds }, pool(DivShort, (2 * p + 2, p + 1)).pairs()[0].1);
    let (mut i, mut scratch) = (vec![0; p], vec![0; reciprocal::scratch(env, p, 0)]);
    Box::new(move || reciprocal::reciprocal(env, &mut i, v, &[], &mut scratch))
}

/// Sets a split point to the percentage that is fastest over a range of sizes.
fn split(table: &mut Thresholds, field: Field, work: Work, (from, to): (usize, usize)) {
    let (percentages, mut totals) = ([55, 60, 65, 70, 75, 80, 85, 90], [0.0; 8]);
    for n in sizes(from, to.max(from)).step_by(4) {
        totals
            .iter_mut()
            .zip(measure(table, field, &percentages, work, n))
            .for_each(|(total, cycles)| *total += cycles.ln());
    }
    *field(table) =
        percentages.into_iter().zip(totals).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(70, |best| best.0);
}

/// Where lanes take over. They move every later crossover up about sixfold, which is the `scale` below.
fn short(t: &mut Thresholds, scale: usize) {
    if scale > 1 {
        crossover(t, |t| &mut t.mul.lanes, &balanced(Mul), (9, 32));
        crossover(t, |t| &mut t.sqr.lanes, &balanced(Sqr), (11, 32));
        crossover(t, |t| &mut t.lanes_short_mul, &balanced(MulHigh), (10, 40));
        crossover(t, |t| &mut t.lanes_div, &balanced(DivRem), (9, 60));
        crossover(t, |t| &mut t.lanes_estimate, &balanced(DivShort), (9, 60));
    }
}

fn products(t: &mut Thresholds, scale: usize) {
    let fields: [(Operation, [Field; 5]); 2] = [
        (
            Mul,
            [
                |t| &mut t.mul.karatsuba,
                |t| &mut t.mul.toom3,
                |t| &mut t.mul.toom4,
                |t| &mut t.mul.toom6,
                |t| &mut t.mul.transform,
            ],
        ),
        (
            Sqr,
            [
                |t| &mut t.sqr.karatsuba,
                |t| &mut t.sqr.toom3,
                |t| &mut t.sqr.toom4,
                |t| &mut t.sqr.toom6,
                |t| &mut t.sqr.transform,
            ],
        ),
    ];
    for (operation, all @ [karatsuba, toom3, toom4, toom6, transform]) in fields {
        all.iter().for_each(|field| *field(t) = NEVER);
        let work = &balanced(operation);
        let n = crossover(t, karatsuba, work, (12 * scale, 90 * scale));
        let n = crossover(t, toom3, work, (2 * n, 8 * n));
        let n = crossover(t, toom4, work, (n, 3 * n));
        crossover(t, toom6, work, (n, 3 * n));
        crossover(t, transform, work, (200, 6000));
    }
}

/// Short, middle and wrapped products.
fn partial(t: &mut Thresholds, scale: usize) {
    (t.short_mul, t.short_mul_whole, t.middle_transform, t.wrapped_transform) = (NEVER, NEVER, NEVER, NEVER);
    let (work, transform) = (&balanced(MulHigh), t.mul.transform);
    let n = crossover(t, |t| &mut t.short_mul, work, (20 * scale, 200 * scale));
    split(t, |t| &mut t.short_mul_split, work, (n, transform));
    crossover(t, |t| &mut t.short_mul_whole, work, (transform, 3 * transform));
    crossover(t, |t| &mut t.middle_karatsuba, &middle, (12, 120));
    crossover(t, |t| &mut t.middle_transform, &middle, (60, 1500));
    crossover(t, |t| &mut t.wrapped_mul, &remainder, (24, 150 * scale));
    crossover(t, |t| &mut t.wrapped_transform, &remainder, (150, 4 * transform));
}

fn division(t: &mut Thresholds, scale: usize) {
    (t.div_barrett, t.div_newton, t.mulders_div, t.estimate_newton) = (NEVER, NEVER, NEVER, NEVER);
    let (first, transform) =
        (if Backend::active().name() == "portable" { 12 } else { 50 * scale.min(3) }, t.mul.transform);
    crossover(t, |t| &mut t.newton_reciprocal, &inverse, (30 * scale, 250 * scale));
    // Without lanes, the threshold shows only in the leaves of a division that is too long for the one-call kernel.
    let times = if scale > 1 { 1 } else { 2 };
    let n = crossover(
        t,
        |t| &mut t.div_recursive,
        &|t, n| shaped(t, DivRem, (2 * times * n, times * n)),
        (first, 200 * scale),
    );
    let n = crossover(t, |t| &mut t.div_barrett, &|t, n| shaped(t, DivRem, (8 * n, n)), (n.min(200), 1200));
    crossover(t, |t| &mut t.div_newton, &|t, n| shaped(t, DivRem, (2 * n - 1, n)), (n, 4 * transform));
    let work = &balanced(DivShort);
    let from = crossover(t, |t| &mut t.mulders_div, work, (30 * scale, 250 * scale));
    split(t, |t| &mut t.mulders_div_split, work, (from, 1000));
    crossover(t, |t| &mut t.estimate_newton, &|t, n| shaped(t, Div, (2 * n - 1, n)), (n, 4 * transform));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let groups = [
        ("short", short as fn(&mut Thresholds, usize)),
        ("products", products),
        ("partial", partial),
        ("division", division),
    ];
    let (backend, names) = (Backend::active(), Vec::from_iter(std::env::args().skip(1)));
    if let Some(unknown) = names.iter().find(|&name| groups.iter().all(|group| group.0 != name)) {
        return Err(
            format!("no group is named {unknown}; there are short, products, partial and division").into()
        );
    }
    let mut table = Thresholds::of(backend).clone();
    for (_, tune) in
        groups.iter().filter(|group| names.is_empty() || names.iter().any(|name| name == group.0))
    {
        tune(&mut table, if backend.name() == "ifma" { 6 } else { 1 });
    }
    Ok(tuning::write("table.rs", &table)?)
}
