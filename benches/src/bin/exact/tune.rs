//! The thresholds of exact division and of remainders by one limb.

use crate::pool::Pool;
use limbwise::{
    Backend, Context, Limb,
    internal::{
        Env, Space, Thresholds,
        exact::{low, one_limb},
    },
};
use limbwise_benches::tuning::{self, NEVER, crossover};
use std::hint::black_box;

type Run<'t> = Box<dyn FnMut() + 't>;

fn divisions(table: &Thresholds, n: usize) -> Run<'_> {
    let (pool, mut q) = (Pool::new((2 * n - 1, n), true), vec![0; n]);
    let mut context = Context::allocating(Backend::active()).with_thresholds(table);
    Box::new(move || pool.pairs.iter().for_each(|(n, d)| context.div_exact(&mut q, n, d)))
}

/// On as many multiples as other numbers.
fn divisibility(table: &Thresholds, n: usize) -> Run<'_> {
    let mut pool = Pool::new((2 * n, n), true);
    pool.pairs.extend(Pool::new((2 * n, n), false).pairs);
    let mut context = Context::allocating(Backend::active()).with_thresholds(table);
    Box::new(move || pool.pairs.iter().for_each(|(n, d)| _ = black_box(context.is_multiple_of(n, d))))
}

fn hensel(thresholds: &Thresholds, n: usize) -> Run<'_> {
    let (pool, mut q) = (Pool::new((2 * n - 1, n), true), vec![0; n]);
    let env = Env { backend: Backend::active(), thresholds };
    Box::new(move || pool.pairs.iter().for_each(|(n, d)| low::divide(env, &mut q, n, d, Space::Automatic)))
}

fn by_one_limb<R: 'static>(thresholds: &Thresholds, n: usize, call: fn(Env, &[Limb], Limb) -> R) -> Run<'_> {
    let (pool, env) = (Pool::new((n, 1), false), Env { backend: Backend::active(), thresholds });
    Box::new(move || pool.pairs.iter().for_each(|(n, d)| _ = black_box(call(env, n, d[0]))))
}

/// Measures each threshold with the methods above it out of the way.
pub fn tune() -> std::io::Result<()> {
    let mut table = Thresholds::of(Backend::active()).clone();
    let t = &mut table;
    t.exact.top_only = NEVER;
    if Backend::active().name() == "ifma" {
        (t.exact.both_ends, t.exact.halves) = (NEVER, NEVER);
        crossover(t, |t| &mut t.exact.lanes, &divisions, (17, 60));
        crossover(t, |t| &mut t.exact.halves, &hensel, (300, 1500));
        crossover(t, |t| &mut t.exact.both_ends, &divisions, (30, 200));
    }
    crossover(t, |t| &mut t.exact.top_only, &divisions, (700, 20_000));
    // Lower, multiples alone would lose over a tenth.
    crossover(t, |t| &mut t.exact.full_product, &divisibility, (56, 700));
    let remainders: tuning::Work = &|t, n| by_one_limb(t, n, one_limb::rem);
    (t.exact.narrow_folds, t.exact.wide_folds) = (NEVER, NEVER);
    crossover(t, |t| &mut t.exact.single_folds, remainders, (3, 30));
    crossover(t, |t| &mut t.exact.narrow_folds, remainders, (10, 100));
    crossover(t, |t| &mut t.exact.wide_folds, remainders, (60, 2000));
    crossover(
        t,
        |t| &mut t.exact.divides_by_folds,
        &|t, n| by_one_limb(t, n, one_limb::odd_part_divides),
        (8, 200),
    );
    tuning::write("exact.rs", &table.exact)
}
