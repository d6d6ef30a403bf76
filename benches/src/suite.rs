//! A comparison of operations that bring their own operands: what each program in `bin/` beside `compare` runs.

use crate::{
    cpu_name,
    peers::Peers,
    timing::{drop_laggards, race_contestants},
    workload::Contestant,
};
use clap::Parser;
use limbwise::Backend;
use std::{error::Error, time::Duration};

/// One row of a table.
#[derive(Clone, Copy)]
pub struct Row {
    /// Its name, which also selects it.
    pub name: &'static str,
    /// The sizes that it is measured at, unless the command names others.
    pub sizes: &'static [usize],
    /// Times faster than the fastest peer that a backend, given by name, aims at for a size.
    pub target: fn(&str, usize) -> Option<f64>,
    /// limbwise and then its peers, on the same operands of a size. All must record the same results.
    pub contestants: fn(&Peers, usize) -> Vec<Contestant<'static>>,
}

/// Prints how many times faster the active backend is than the fastest peer, after checking their results.
#[derive(Parser)]
struct Options {
    /// The rows [default: all]
    rows: Vec<String>,
    /// Other sizes
    #[arg(long, value_delimiter = ',')]
    sizes: Vec<usize>,
    /// Milliseconds for each measurement
    #[arg(long, default_value_t = 100)]
    time: u64,
    /// Prints a line for each measurement, with everyone's cycles for one run
    #[arg(long)]
    detail: bool,
    /// Instead measures these operations' thresholds, and writes them into the source
    #[arg(long)]
    tune: bool,
}

/// A ratio, with its target in brackets if it misses that.
pub fn cell(ratio: f64, target: Option<f64>) -> String {
    match target {
        Some(target) if ratio < target - 0.005 => format!("{ratio:.2} [{target}]"),
        _ => format!("{ratio:.2}"),
    }
}

/// The whole of such a program.
pub fn main(rows: &[Row], tune: fn() -> std::io::Result<()>) -> Result<(), Box<dyn Error>> {
    main_with(rows, tune, Peers::load)
}

/// The same with other libraries than the usual peers.
pub fn main_with(
    rows: &[Row],
    tune: fn() -> std::io::Result<()>,
    load: fn() -> Result<Peers, Box<dyn Error>>,
) -> Result<(), Box<dyn Error>> {
    let (options, backend) = (Options::parse(), Backend::active());
    println!("Backend `{backend}` on {}.", cpu_name());
    if options.tune {
        return Ok(tune()?);
    }
    if let Some(unknown) = options.rows.iter().find(|&name| rows.iter().all(|row| row.name != name)) {
        let names: Vec<_> = rows.iter().map(|row| row.name).collect();
        return Err(format!("no row is named {unknown}; there are {}", names.join(", ")).into());
    }
    let (peers, mut heading) = (load()?, &[][..]);
    for row in
        rows.iter().filter(|row| options.rows.is_empty() || options.rows.iter().any(|name| name == row.name))
    {
        let sizes = if options.sizes.is_empty() { row.sizes } else { &options.sizes };
        let cells: Vec<_> = sizes
            .iter()
            .map(|&n| cell(measure(row, &peers, n, &options), (row.target)(backend.name(), n)))
            .collect();
        if std::mem::replace(&mut heading, sizes) != sizes {
            let names: Vec<_> = sizes.iter().map(usize::to_string).collect();
            println!("\n| n | {} |\n{}|", names.join(" | "), "| --- ".repeat(sizes.len() + 1));
        }
        println!("| {} | {} |", row.name, cells.join(" | "));
    }
    Ok(())
}

/// Panics unless all record the same results. `what` names the call.
pub fn check_results(contestants: &mut [Contestant], what: &str) {
    let mut ours = None;
    for contestant in contestants {
        let mut results = Vec::new();
        (contestant.run)(Some(&mut results));
        assert!(!results.is_empty(), "{} records nothing", contestant.name);
        assert!(
            *ours.get_or_insert_with(|| results.clone()) == results,
            "{} disagrees on {what}",
            contestant.name
        );
    }
}

fn measure(row: &Row, peers: &Peers, n: usize, options: &Options) -> f64 {
    let mut contestants = (row.contestants)(peers, n);
    check_results(&mut contestants, &format!("{} at {n}", row.name));
    drop_laggards(&mut contestants);
    let cycles = race_contestants(&mut contestants, Duration::from_millis(options.time));
    if options.detail {
        let all: Vec<_> =
            contestants.iter().zip(&cycles).map(|(c, cycles)| format!("{} {cycles:.0}", c.name)).collect();
        println!("{} {n}: {}", row.name, all.join(", "));
    }
    cycles[1..].iter().copied().fold(f64::INFINITY, f64::min) / cycles[0]
}
