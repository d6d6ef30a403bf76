//! Measures the thresholds of the active backend, and writes them into the table. Run it on an idle machine.

use limbwise::{Backend, Context, internal::Thresholds};
use limbwise_benches::{
    cpu_name, limbwise_contestant,
    timing::race,
    workload::{Content, Operation, Operation::*, Pool},
};
use std::{error::Error, fs, path::Path, time::Duration};

/// Larger than any size that is tried, and small enough to double.
const NEVER: usize = 1 << 20;

type Field = fn(&mut Thresholds) -> &mut usize;

/// What is timed at size n.
#[derive(Clone, Copy)]
enum Work {
    Balanced(Operation),
    /// The leaves of a 4n-by-2n division, which is too long for the one-call kernel.
    Recursive,
    Tenfold,
    Middle,
}

/// The cycles of `work` at size `n` under each of `tables`, interleaved.
fn measure(work: Work, n: usize, tables: &[Thresholds]) -> Vec<f64> {
    let pool = match work {
        Work::Balanced(operation) => Pool::new(operation, operation.balanced(n), Content::Random),
        Work::Recursive => Pool::new(DivRem, (4 * n, 2 * n), Content::Random),
        Work::Tenfold => Pool::new(DivRem, (10 * n, n), Content::Random),
        Work::Middle => Pool::new(Mul, (2 * n - 1, n), Content::Random),
    };
    let runs = tables.iter().map(|table| {
        let mut context = Context::allocating(Backend::active()).with_thresholds(table);
        let mut contestant = match work {
            Work::Middle => pool.contestant("", move |r, _, x, y| context.mul_middle(&mut r[..n + 2], x, y)),
            _ => limbwise_contestant!(&pool, "", context.),
        };
        move || (contestant.run)(None)
    });
    let mut runs: Vec<_> = runs.collect();
    race(
        &mut runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect::<Vec<_>>(),
        Duration::from_millis(25) * tables.len() as u32,
    )
}

/// Sizes from `from` to `to`, about 4% apart.
fn sizes(from: usize, to: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(from), |n| Some(n + 1 + n / 25)).take_while(move |&n| n <= to)
}

fn with(table: &Thresholds, field: Field, value: usize) -> Thresholds {
    let mut table = table.clone();
    *field(&mut table) = value;
    table
}

/// Sets a threshold to the size from which one level of its method gains the most in all.
fn crossover(table: &mut Thresholds, field: Field, work: Work, (from, to): (usize, usize)) -> usize {
    let (mut total, mut best) = (0.0, (0.0, to + 1));
    for n in sizes(from, to).collect::<Vec<_>>().into_iter().rev() {
        let cycles = measure(work, n, &[with(table, field, n + 1), with(table, field, n)]);
        total += (cycles[0] / cycles[1]).ln();
        if total > best.0 {
            best = (total, n);
        }
    }
    *field(table) = best.1;
    eprint!(".");
    best.1
}

/// Sets a split point to the percentage that is fastest over the sizes from `from` on.
fn split(table: &mut Thresholds, field: Field, operation: Operation, from: usize) {
    let percentages = [55, 60, 65, 70, 75, 80, 85, 90];
    let (tables, mut totals) = (percentages.map(|percent| with(table, field, percent)), [0.0; 8]);
    for n in sizes(from, (3 * from).max(1000)).step_by(4) {
        totals
            .iter_mut()
            .zip(measure(Work::Balanced(operation), n, &tables))
            .for_each(|(total, cycles)| *total += cycles.ln());
    }
    *field(table) =
        percentages.into_iter().zip(totals).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(70, |best| best.0);
}

fn tune(backend: Backend) -> Thresholds {
    use Work::*;
    let t = &mut Thresholds::of(backend).clone();
    (t.mul.karatsuba, t.mul.toom3, t.mul.toom4, t.mul.toom6) = (NEVER, NEVER, NEVER, NEVER);
    (t.sqr.karatsuba, t.sqr.toom3, t.sqr.toom4, t.sqr.toom6) = (NEVER, NEVER, NEVER, NEVER);
    (t.div_recursive, t.div_barrett, t.short_mul, t.mulders_div) = (NEVER, NEVER, NEVER, NEVER);
    // Lanes move every later crossover up about sixfold.
    let mut scale = 1;
    if backend.name() == "ifma" {
        crossover(t, |t| &mut t.mul.lanes, Balanced(Mul), (12, 40));
        crossover(t, |t| &mut t.sqr.lanes, Balanced(Sqr), (11, 40));
        crossover(t, |t| &mut t.lanes_short_mul, Balanced(MulHigh), (10, 40));
        crossover(t, |t| &mut t.lanes_div, Balanced(DivRem), (9, 60));
        crossover(t, |t| &mut t.lanes_estimate, Balanced(DivShort), (9, 60));
        scale = 6;
    }
    let n = crossover(t, |t| &mut t.mul.karatsuba, Balanced(Mul), (12 * scale, 70 * scale));
    let n = crossover(t, |t| &mut t.mul.toom3, Balanced(Mul), (2 * n, 10 * n));
    let n = crossover(t, |t| &mut t.mul.toom4, Balanced(Mul), (n, 3 * n));
    crossover(t, |t| &mut t.mul.toom6, Balanced(Mul), (n, 4 * n));
    let n = crossover(t, |t| &mut t.sqr.karatsuba, Balanced(Sqr), (12 * scale, 120 * scale));
    let n = crossover(t, |t| &mut t.sqr.toom3, Balanced(Sqr), (2 * n, 8 * n));
    let n = crossover(t, |t| &mut t.sqr.toom4, Balanced(Sqr), (n, 3 * n));
    crossover(t, |t| &mut t.sqr.toom6, Balanced(Sqr), (n, 4 * n));
    let n = crossover(t, |t| &mut t.short_mul, Balanced(MulHigh), (20 * scale, 250 * scale));
    split(t, |t| &mut t.short_mul_split, MulHigh, n);
    crossover(t, |t| &mut t.middle_karatsuba, Middle, (12, 120));
    let n = crossover(
        t,
        |t| &mut t.div_recursive,
        Recursive,
        (if backend.name() == "portable" { 12 } else { 50 * scale }, 200 * scale),
    );
    crossover(t, |t| &mut t.div_barrett, Tenfold, (n, (3 * n).max(700)));
    let n = crossover(t, |t| &mut t.mulders_div, Balanced(DivShort), (30 * scale, 250 * scale));
    split(t, |t| &mut t.mulders_div_split, DivShort, n);
    t.clone()
}

fn main() -> Result<(), Box<dyn Error>> {
    let backend = Backend::active();
    let name = backend.name().to_uppercase();
    let entry =
        format!("/// Measured on {}.\npub static {name}: Thresholds = {:#?};\n", cpu_name(), tune(backend));
    println!("\n{entry}");

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/limbwise/src/thresholds/table.rs");
    let old = fs::read_to_string(&path)?;
    let replace =
        |block| if str::contains(block, &format!("const {name}:")) { entry.trim_end() } else { block };
    fs::write(path, old.trim_end().split("\n\n").map(replace).collect::<Vec<_>>().join("\n\n") + "\n")?;
    Ok(())
}
