//! `compare`: how many times faster the active backend is than its fastest peer, cell by cell.

use crate::{
    ROOT, Result,
    catalogue::{Catalogue, How, Operation, Shape},
    chart, contest, machine,
    peers::Peers,
    pool::Pool,
    record::{Record, Row, figure},
    timing::race_contestants,
};
use clap::{Args, ValueEnum};
use limbwise::Backend;
use std::{
    hash::{DefaultHasher, Hash, Hasher},
    io::{IsTerminal, stderr},
    num::NonZero,
    path::PathBuf,
    process::{Command, Stdio},
    time::{Duration, Instant},
};

/// An operation, one of its shapes, and sizes.
pub type Line<'a> = (&'a Operation, &'a Shape, Vec<usize>);

/// Which cells to take, and what to do with their figures.
#[derive(Args)]
pub struct Selection {
    /// Operations, such as div_rem or patch.add, or groups, such as limbwise or patch [default: all]
    pub operations: Vec<String>,
    /// Shapes, such as balanced or structured [default: all, but for a named operation not structured]
    #[arg(long, alias = "contents", value_delimiter = ',')]
    pub shapes: Vec<String>,
    /// Sizes n and ranges of them, such as 1-128,200 [default: those of each shape]
    #[arg(long, value_delimiter = ',', value_parser = range)]
    pub sizes: Vec<(usize, usize)>,
    /// Whom to compare with
    #[arg(long, default_value = "c")]
    pub peers: PeerKind,
    /// Prints a record's line for each cell and variant, rather than tables
    #[arg(long)]
    pub detail: bool,
    /// Replaces these shapes in the record. A run with no selection replaces the whole record unasked
    #[arg(long)]
    pub record: bool,
}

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
    #[arg(long, value_parser = NARROW_TARGETS.map(|target| target.0), conflicts_with_all = ["dips", "chart", "shapes", "peers"])]
    target: Option<String>,
    /// The same as the group `paper`
    #[arg(long, hide = true)]
    paper: Option<String>,
}

/// The targets of `benches/narrow`, and the ratio that each aims at from 16 limbs. Below that it is 1.
const NARROW_TARGETS: [(&str, f64); 4] =
    [("wasm32", 1.3), ("wasm32-simd128", 2.0), ("i686", 1.3), ("portable", 1.0)];

/// Its operations, and the longest size of each.
const NARROW_OPERATIONS: [(&str, usize); 7] = [
    ("mul", 100_000),
    ("sqr", 100_000),
    ("div_rem", 100_000),
    ("pow_mod", 1000),
    ("format", 100_000),
    ("parse", 100_000),
    ("gcd", 10_000),
];

/// The peers.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum PeerKind {
    /// Those that each operation names. GMP, MPFR and FLINT are built on first use
    C,
    /// Takes each operation from the group `rust`
    Rust,
    /// Nobody: prints cycles alone
    None,
}

fn range(text: &str) -> std::result::Result<(usize, usize), std::num::ParseIntError> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Ok((first.parse::<NonZero<usize>>()?.get(), last.parse()?))
}

impl Selection {
    /// Whether it leaves nothing out.
    pub fn is_whole(&self) -> bool {
        self.operations.is_empty()
            && self.shapes.is_empty()
            && self.sizes.is_empty()
            && self.peers == PeerKind::C
    }

    /// Its operations.
    fn operations<'a>(&self, catalogue: &'a Catalogue) -> Result<Vec<&'a Operation>> {
        let prefix = if self.peers == PeerKind::Rust { "rust." } else { "" };
        let all = Vec::from_iter(
            catalogue.0.iter().filter(|each| each.group() != "internal" && each.name.starts_with(prefix)),
        );
        let is_named =
            |each: &Operation, name: &str| each.name[prefix.len()..] == *name || each.group() == name;
        if let Some(unknown) =
            self.operations.iter().find(|name| !all.iter().any(|each| is_named(each, name)))
        {
            let names = Vec::from_iter(all.iter().map(|each| each.name.as_str())).join(" ");
            return Err(
                format!("no operation is named {unknown}; with these features there are: {names}").into()
            );
        }
        let is_chosen = |each: &&Operation| {
            self.operations.is_empty() || self.operations.iter().any(|name| is_named(each, name))
        };
        Ok(all.into_iter().filter(is_chosen).collect())
    }

    /// Its cells. Scripts have none.
    pub fn lines<'a>(&self, catalogue: &'a Catalogue) -> Result<Vec<Line<'a>>> {
        let (mut lines, sizes) =
            (Vec::new(), Vec::from_iter(self.sizes.iter().flat_map(|&(first, last)| first..=last)));
        for operation in
            self.operations(catalogue)?.into_iter().filter(|each| !matches!(each.how, How::Script(_)))
        {
            let is_chosen = |shape: &&Shape| match self.shapes[..] {
                [] => {
                    shape.variants.len() == 1
                        || operation.shapes.len() == 1
                        || !self.operations.contains(&operation.name)
                }
                _ => self.shapes.iter().any(|name| name == shape.name),
            };
            let line = |shape: &'a Shape| {
                (operation, shape, if sizes.is_empty() { shape.sizes } else { &sizes }.to_vec())
            };
            lines.extend(operation.shapes.iter().filter(is_chosen).map(line));
        }
        match self.shapes.iter().find(|&name| lines.iter().all(|line| line.1.name != name)) {
            Some(unknown) => Err(format!("none of those operations has the shape {unknown}").into()),
            None => Ok(lines),
        }
    }
}

/// Prints rows as they come, and on a terminal what is being measured.
pub struct Printer {
    detail: bool,
    backend: &'static str,
    heading: Vec<usize>,
    /// The cells that have begun, of how many.
    progress: (usize, usize),
    start: Instant,
}

impl Printer {
    /// For that many cells of a backend.
    pub fn new(detail: bool, backend: &'static str, cells: usize) -> Printer {
        Printer { detail, backend, heading: Vec::new(), progress: (0, cells), start: Instant::now() }
    }

    /// Says that a cell begins.
    pub fn begin(&mut self, what: &str) {
        self.progress.0 += 1;
        let ((done, all), seconds) = (self.progress, self.start.elapsed().as_secs());
        self.status(&format!("[{done}/{all}, {seconds} s] {what}"));
    }

    fn status(&self, text: &str) {
        if stderr().is_terminal() {
            eprint!("\r\x1b[K{text}");
        }
    }

    /// A cell or a variant has its figures.
    pub fn row(&self, row: &Row) {
        if self.detail {
            self.status("");
            println!("{row}");
        }
    }

    /// All sizes of a shape have theirs. A target that is missed follows its ratio in brackets.
    pub fn line(&mut self, operation: &Operation, rows: &[Row]) {
        let shape =
            operation.shapes.iter().find(|shape| rows.first().is_some_and(|row| row.shape == shape.name));
        let backend = self.backend;
        self.line_against(rows, |n| shape?.target_at(backend, n));
    }

    fn line_against(&mut self, rows: &[Row], target_at: impl Fn(usize) -> Option<f64>) {
        self.status("");
        let (Some(first), false) = (rows.first(), self.detail) else { return };
        let sizes = Vec::from_iter(rows.iter().map(|row| row.size));
        if std::mem::replace(&mut self.heading, sizes.clone()) != sizes {
            let names = Vec::from_iter(sizes.iter().map(usize::to_string)).join(" | ");
            println!("\n| n | {names} |\n{}|", "| --- ".repeat(sizes.len() + 1));
        }
        let cell = |row: &Row| match (row.ratio, target_at(row.size)) {
            (Some(ratio), Some(target)) if ratio < target - 0.005 => {
                format!("{} [{}]", figure(ratio), figure(target))
            }
            (Some(ratio), _) => figure(ratio),
            (None, _) => format!("{} {}", figure(row.ours.unwrap_or_default()), row.unit),
        };
        println!(
            "| {}, {} | {} |",
            first.operation,
            first.shape,
            Vec::from_iter(rows.iter().map(cell)).join(" | ")
        );
    }
}

/// The standard output of a command, which must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output =
        command.stderr(Stdio::inherit()).output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// A process of this program that does one of the tasks of [`child`].
fn spawn(task: &str, (operation, shape, n): (&Operation, &Shape, usize), argument: u64) -> Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["child", task, &operation.name, shape.name, &n.to_string(), &argument.to_string()]);
    Ok(command)
}

/// What a cell does in a process of its own. `preloaded` races it for that many milliseconds, and prints its row. `memory`
/// calls the contestant of that index once, and prints its megabytes, a hash of its results and its name.
pub fn child(task: &str, cell: (&Operation, &Shape, usize), argument: u64) -> Result {
    let (operation, shape, n) = cell;
    if task == "preloaded" {
        let row = contest::race(
            cell,
            Some(&Peers::around_preload()?),
            Duration::from_millis(argument),
            &mut |_| {},
        );
        println!("{}", row.ok_or("nobody takes those operands")?);
        return Ok(());
    }
    let mut peers = Peers::load()?;
    // GMP's builds differ in their kernels, and not in their memory.
    peers.0.retain(|(name, _)| name.starts_with("gmp"));
    peers.0.drain(..peers.0.len().saturating_sub(1));
    let mut contestant = contest::contestants(operation, &operation.pool(shape, n), Some(&peers))
        .swap_remove(argument as usize);
    // Resets the peak, which making the operands has raised.
    std::fs::write("/proc/self/clear_refs", "5")?;
    let before = machine::megabytes("VmRSS:");
    (contestant.run)(None);
    let (peak, mut hash) =
        (machine::megabytes("VmHWM:").zip(before).ok_or("the memory is unknown")?, DefaultHasher::new());
    contestant.results().hash(&mut hash);
    println!("{},{},{}", peak.0 - peak.1, hash.finish(), contestant.name);
    Ok(())
}

fn memory(cell: (&Operation, &Shape, usize)) -> Result<Row> {
    let [ours, theirs] = [output(&mut spawn("memory", cell, 0)?)?, output(&mut spawn("memory", cell, 1)?)?];
    let [ours, theirs] = [&ours, &theirs].map(|line| Vec::from_iter(line.trim().split(',')));
    assert_eq!(ours[1], theirs[1], "{} disagrees on {}", theirs[2], cell.0.name);
    Ok(Row::new(
        &cell.0.name,
        cell.1.name,
        cell.2,
        ours[0].parse()?,
        Some((theirs[2].into(), theirs[0].parse()?)),
        "MB",
    ))
}

fn script(operation: &Operation, command: &[&str]) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for line in output(Command::new(format!("{ROOT}/{}", command[0])).args(&command[1..]))?.lines() {
        let mut row: Row = format!("{},{line},,", operation.name).parse()?;
        row.ratio = row.theirs.zip(row.ours).map(|(theirs, ours)| theirs / ours);
        rows.push(row);
    }
    Ok(rows)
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

/// Builds the preload as its users do, and returns its path.
fn preload() -> Result<String> {
    output(Command::new(format!("{ROOT}/crates/capi/install.sh")).arg(format!("{ROOT}/target/preload")))?;
    Ok(format!("{ROOT}/target/preload/lib/liblimbwise_preload_all.so"))
}

/// The subcommand with `--target`.
fn on_narrow_target(
    catalogue: &Catalogue,
    target: &str,
    selection: &Selection,
    time: u64,
    quick: bool,
) -> Result {
    let names = NARROW_OPERATIONS.map(|each| each.0);
    if let Some(unknown) = selection.operations.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(
            format!("no operation is named {unknown}; for a target there are: {}", names.join(" ")).into()
        );
    }
    let aim = NARROW_TARGETS.iter().find(|each| each.0 == target).map(|each| each.1);
    let (mut printer, mut rows, mut compiler) =
        (Printer::new(selection.detail, "portable", 0), Vec::new(), String::new());
    for (name, longest) in NARROW_OPERATIONS {
        if !selection.operations.is_empty() && selection.operations.iter().all(|chosen| chosen != name) {
            continue;
        }
        let mut sizes = Vec::from_iter(selection.sizes.iter().flat_map(|&(first, last)| first..=last));
        if sizes.is_empty() {
            sizes.extend([1, 2, 4, 8, 12, 16, 32, 64, 256, 1000, 10_000, 100_000]);
            sizes.retain(|&n| n <= if quick { 1000 } else { longest });
        }
        let mut script = Command::new(format!("{ROOT}/benches/scripts/narrow.sh"));
        let text = output(
            script
                .args([target, "compare", &time.to_string(), name])
                .args(sizes.iter().map(usize::to_string)),
        )?;
        let (first, lines) = text.split_once('\n').ok_or("the script printed nothing")?;
        let mut found: Vec<Row> = lines.lines().map(str::parse).collect::<Result<_>>()?;
        found.sort_by(|a, b| a.shape.cmp(&b.shape));
        for shape in found.chunk_by(|a, b| a.shape == b.shape) {
            shape.iter().for_each(|row| printer.row(row));
            printer.line_against(shape, |n| {
                if n < 16 { Some(1.0) } else { aim }.filter(|_| shape[0].shape != "bigint")
            });
        }
        rows.extend(found);
        compiler = first.into();
    }
    let is_whole = selection.is_whole() && !quick;
    if is_whole && target.starts_with("wasm") {
        let programs = script(&catalogue["script.programs"], &["benches/scripts/programs.sh", target])?;
        programs.iter().for_each(|row| println!("{row}"));
        rows.extend(programs);
    }
    let cpu = machine::cpu_name();
    let facts = [&cpu, "portable", "measured", "as each line names them"];
    let mut record = finish(&format!("{}-{target}", machine::core_name(&cpu)), facts, rows);
    record.facts.iter_mut().filter(|fact| fact.0 == "compiler").for_each(|fact| fact.1.clone_from(&compiler));
    if is_whole || selection.record { record.save(is_whole, catalogue) } else { Ok(()) }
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
        return on_narrow_target(catalogue, &target, &selection, time, quick);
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
