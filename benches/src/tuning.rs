//! Finding the size at which one method overtakes another, and writing it into the source.

use crate::{cpu_name, timing::race};
use limbwise::{Backend, internal::Thresholds};
use std::{fmt::Debug, fs, io, path::Path, time::Duration};

/// Larger than any size that is tried, and small enough to multiply.
pub const NEVER: usize = 1 << 24;

/// One threshold of a table.
pub type Field = fn(&mut Thresholds) -> &mut usize;

/// Makes the work to time at a size under a table.
pub type Work<'w> = &'w dyn for<'t> Fn(&'t Thresholds, usize) -> Box<dyn FnMut() + 't>;

/// The cycles of `work` at size `n` with each of `values` in `field`, interleaved.
pub fn measure(table: &Thresholds, field: Field, values: &[usize], work: Work, n: usize) -> Vec<f64> {
    let with = |&value: &usize| {
        let mut table = table.clone();
        *field(&mut table) = value;
        table
    };
    let tables: Vec<_> = values.iter().map(with).collect();
    let mut runs: Vec<_> = tables.iter().map(|table| work(table, n)).collect();
    let mut runs: Vec<_> = runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect();
    race(&mut runs, Duration::from_millis(10) * values.len() as u32)
}

/// Sizes from `from` to `to`, about 6% apart.
pub fn sizes(from: usize, to: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(from), |n| Some(n + 1 + n / 16)).take_while(move |&n| n <= to)
}

/// Sets a threshold to the size from which its method gains the most in all, and returns that.
///
/// At size n it races the method, for one level only, against what runs without it: thresholds of n and of n + 1.
pub fn crossover(table: &mut Thresholds, field: Field, work: Work, (from, to): (usize, usize)) -> usize {
    let (mut total, mut best) = (0.0, (0.0, to + 1));
    for n in sizes(from, to).collect::<Vec<_>>().into_iter().rev() {
        let cycles = measure(table, field, &[n + 1, n], work, n);
        total += (cycles[0] / cycles[1]).ln();
        if total > best.0 {
            best = (total, n);
        }
    }
    *field(table) = best.1;
    eprint!(".");
    best.1
}

/// Replaces the active backend's constant, such as `ADX`, in a file of `crates/limbwise/src/thresholds/`.
///
/// Blank lines separate the file's items, and each constant has a comment, which says where it is from.
pub fn write(file: &str, values: &impl Debug) -> io::Result<()> {
    let (name, values) = (Backend::active().name().to_uppercase(), format!("{values:#?}"));
    let kind = values.split(' ').next().unwrap_or_default();
    // The main table refers to the other operations' constants, which have files and tuners of their own.
    let others = ["text", "root", "exact", "gcd", "modular"];
    let values = match values.split_once("    text: ").filter(|_| kind == "Thresholds") {
        Some((own, _)) => {
            others.iter().fold(own.into(), |all: String, file| format!("{all}{file}: {file}::{name},")) + "}"
        }
        None => values.clone(),
    };
    let values = values.replace(&usize::MAX.to_string(), "usize::MAX");
    let entry = format!("/// Measured on {}.\npub const {name}: {kind} = {values};", cpu_name());
    println!("\n{entry}");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/limbwise/src/thresholds").join(file);
    let old = fs::read_to_string(&path)?;
    let replace = |item| if str::contains(item, &format!("const {name}:")) { &entry } else { item };
    fs::write(&path, old.trim_end().split("\n\n").map(replace).collect::<Vec<_>>().join("\n\n") + "\n")?;
    std::process::Command::new("rustfmt").args(["--edition", "2024"]).arg(path).status().map(drop)
}
