//! `compare`: how many times faster the active backend is than its fastest peer, cell by cell.

mod narrow;
mod printer;
mod processes;
mod selection;

use crate::{
    Result,
    catalogue::{Catalogue, How},
    chart, contest, machine,
    peers::Peers,
    pool::Pool,
    record::{Record, Row},
    timing::race_contestants,
};
use clap::Args;
use limbwise::Backend;
use processes::{memory, preload, script, spawn};
use std::{path::PathBuf, time::Duration};
pub use {
    printer::Printer,
    processes::{child, output},
    selection::{Line, PeerKind, Selection},
};

/// The options of `compare`.
#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// A pass of a few minutes: a tenth of the time, few structured sizes, and nothing that takes seconds
    #[arg(long)]
    quick: bool,
    /// Milliseconds for each cell
    #[arg(long, default_value_t = 100)]
    time: u64,
    /// Instead times each size against the next, and lists those that take over 10% longer
    #[arg(long)]
    dips: bool,
    /// Also draws the ratios into this SVG file
    #[arg(long)]
    chart: Option<PathBuf>,
    /// Instead measures `portable` on that target, or as `portable` on this machine, against the Rust libraries built for it and the engine's BigInt
    #[arg(long, value_parser = narrow::TARGETS.map(|target| target.0), conflicts_with_all = ["dips", "chart", "shapes", "peers"])]
    target: Option<String>,
    /// The same as the group `paper`
    #[arg(long, hide = true)]
    paper: Option<String>,
}

/// Lists each size at which limbwise takes over 10% longer than at the next.
fn dips(lines: &[Line], budget: Duration) {
    for (operation, shape, sizes) in lines {
        for pair in sizes.windows(2) {
            let pools: [Pool; 2] = [0, 1].map(|i| operation.pool(shape, pair[i]));
            let Some(mut both) =
                pools.iter().map(|pool| (operation.ours)(pool, None)).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            let mut ratio = |budget| {
                let cycles = race_contestants(&mut both, budget);
                cycles[0] / pools[0].inputs.len() as f64 / (cycles[1] / pools[1].inputs.len() as f64)
            };
            // Among thousands of pairs some meet a burst of noise, so a second and longer look decides.
            if let Some(ratio) =
                (ratio(budget) > 1.1).then(|| ratio(10 * budget)).filter(|&ratio| ratio > 1.1)
            {
                println!(
                    "{}, {} takes {ratio:.2} times as long at {} as at {}",
                    operation.name, shape.name, pair[0], pair[1]
                );
            }
        }
    }
}

/// The whole subcommand.
pub fn run(
    catalogue: &Catalogue,
    Options { mut selection, quick, time, dips: finds_dips, chart, target, paper }: Options,
) -> Result {
    selection.operations.extend(paper.map(|_| "paper".into()));
    let (backend, cpu, time) =
        (Backend::active().name(), machine::cpu_name(), if quick { time / 10 } else { time });
    if let Some(target) = target {
        return narrow::run(catalogue, &target, &selection, time, quick);
    }
    let (mut lines, mut scripts) = (selection.lines(catalogue)?, selection.operations(catalogue)?);
    // The preload, the peak memory and the scripts' tools are those of Linux.
    let is_linux = cfg!(all(target_os = "linux", target_env = "gnu"));
    lines.retain(|line| line.0.how == How::Race || is_linux && selection.peers == PeerKind::C);
    scripts.retain(|_| !quick && is_linux && selection.shapes.is_empty() && selection.sizes.is_empty());
    for (operation, shape, sizes) in lines.iter_mut().filter(|_| quick) {
        let most = if operation.group() == "paper" { 5000 } else { 10_000 };
        sizes.retain(|&n| n <= most && (shape.variants.len() == 1 || [2, 30].contains(&n)));
    }
    let budget = Duration::from_millis(time);
    if finds_dips {
        dips(&lines, budget);
        return Ok(());
    }
    let needs_peers = selection.peers == PeerKind::C
        && lines.iter().any(|line| !["patch", "paper", "threads"].contains(&line.0.group()));
    let peers = if needs_peers {
        Some(Peers::load()?)
    } else {
        (selection.peers != PeerKind::None).then(Peers::default)
    };
    let preload = lines.iter().any(|line| line.0.how == How::Preloaded).then(preload).transpose()?;
    let names = peers
        .as_ref()
        .map(Peers::names)
        .filter(|names| !names.is_empty())
        .unwrap_or("as each line names them".into());
    println!("Backend `{backend}` on {cpu}. Peers: {names}.");

    let scripts =
        Vec::from_iter(scripts.into_iter().filter_map(|each| {
            if let How::Script(command) = each.how { Some((each, command)) } else { None }
        }));
    let cells = lines.iter().map(|line| line.2.len()).sum::<usize>() + scripts.len();
    let (mut printer, mut rows) = (Printer::new(selection.detail, backend, cells), Vec::new());
    for &(operation, shape, ref sizes) in &lines {
        let first = rows.len();
        for &n in sizes {
            printer.begin(&format!("{}, {} at {n}", operation.name, shape.name));
            let cell = (operation, shape, n);
            let row = match operation.how {
                How::Preloaded => output(
                    spawn("preloaded", cell, time)?.envs(preload.iter().map(|path| ("LD_PRELOAD", path))),
                )?
                .trim()
                .parse()?,
                How::Memory => memory(cell)?,
                _ => {
                    rows.extend(contest::race(cell, peers.as_ref(), budget, &mut |row| printer.row(row)));
                    continue;
                }
            };
            printer.row(&row);
            rows.push(row);
        }
        printer.line(operation, &rows[first..]);
    }
    for (operation, command) in scripts {
        printer.begin(&operation.name);
        let found = script(operation, command)?;
        found.iter().for_each(|row| printer.row(row));
        found.chunk_by(|a, b| a.shape == b.shape).for_each(|rows| printer.line(operation, rows));
        rows.extend(found);
    }

    let record =
        finish(&format!("{}-{backend}", machine::core_name(&cpu)), [&cpu, backend, "measured", &names], rows);
    if let Some(path) = chart {
        std::fs::write(
            path,
            chart::ratios(
                &record,
                record.rows.chunk_by(|a, b| a.operation == b.operation && a.shape == b.shape),
            )?,
        )?;
    }
    let is_whole = selection.is_whole() && !quick;
    if is_whole || selection.record { record.save(is_whole, catalogue) } else { Ok(()) }
}

/// A record of this checkout and compiler, from its CPU, backend, method and peers. Cells without a peer are left out.
pub fn finish(name: &str, [cpu, backend, method, peers]: [&str; 4], rows: Vec<Row>) -> Record {
    let (commit, compiler) = (machine::commit(), machine::compiler());
    let facts =
        [("cpu", cpu), ("backend", backend), ("method", method), ("compiler", &compiler), ("peers", peers)];
    let rows =
        rows.into_iter().filter(|row| row.ratio.is_some()).map(|row| Row { commit: commit.clone(), ..row });
    Record {
        name: name.into(),
        facts: facts.map(|(key, value)| (key.into(), value.into())).into(),
        rows: rows.collect(),
    }
}
