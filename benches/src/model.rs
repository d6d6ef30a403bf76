//! `model`: the cycles of whole calls on aarch64 cores, without the hardware. **These are not timings.**
//!
//! This program builds itself for aarch64 and runs again under qemu, with the plugin in `crates/model`. That schedules the
//! instructions between two markers, and answers through a file. With the core `zen3` it does the same on x86-64, and
//! sets each figure beside the measured one.

use crate::{
    ROOT, Result,
    catalogue::{Catalogue, How, Operation, Peer, Shape},
    compare::{self, PeerKind, Printer, Selection},
    contest, machine,
    peers::Peers,
    pool::{Contestant, Pool},
    record::{Record, Row},
};
use clap::Args;
use limbwise::Backend;
use std::{
    fs::File,
    io::{BufRead, BufReader},
    process::Command,
};

/// The aarch64 cores.
pub const CORES: [&str; 3] = ["apple-m1", "neoverse-v2", "neoverse-n1"];

/// The x86-64 core on which the model is held against a clock: scheduled like those, and with its ports taken in turn.
const VALIDATED: [&str; 2] = ["zen3", "zen3-turns"];

/// qemu's architecture and CPU, and the cores whose feature bits those give.
const MACHINES: [(&str, &str, &[&str]); 3] = [
    ("aarch64", "max,sve=off,pauth=off", &[CORES[0], CORES[1]]),
    ("aarch64", "neoverse-n1", &[CORES[2]]),
    // With ERMS, glibc clears memory by `rep stosb`, which qemu reports as a loop over bytes.
    ("x86_64", "max,erms=off", &VALIDATED),
];

/// The largest of a shape's own sizes that is modelled. Beyond it the caches matter.
const LARGEST: usize = 3000;

/// The same for modular powers, whose work grows with the cube.
const LARGEST_POWER: usize = 32;

/// The cycles of a stretch beside which those of filling and draining the core do not count.
const ENOUGH: f64 = 20_000.0;

/// The options of `model`.
#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// The cores. zen3 and zen3-turns set the model beside that core's measured record
    #[arg(long, value_delimiter = ',', default_values = CORES, value_parser = [CORES[0], CORES[1], CORES[2], VALIDATED[0], VALIDATED[1]])]
    cores: Vec<String>,
}

/// The plugin, as the program under qemu sees it.
pub struct Model {
    /// The names of the cores, in the order of their figures.
    pub cores: Vec<String>,
    answers: File,
}

/// Starts or ends a stretch.
#[inline(never)]
fn mark() {
    // SAFETY: neither instruction does anything.
    #[cfg(any(target_arch = "aarch64", target_arch = "x86_64"))]
    unsafe {
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("hint #0x7e");
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("nop dword ptr [rax + 0x7e7e7e7e]");
    }
}

impl Model {
    /// Under the plugin, that. Otherwise runs this whole command under it for `cores`, and gives `None`.
    pub fn enter(cores: &[String], has_peers: bool) -> Result<Option<Model>> {
        if let Ok(setting) = std::env::var("LIMBWISE_MODEL") {
            let (cores, path) = setting.split_once(':').ok_or("LIMBWISE_MODEL is not CORES:FILE")?;
            return Ok(Some(Model {
                cores: cores.split(',').map(String::from).collect(),
                answers: File::open(path)?,
            }));
        }
        for (architecture, cpu, own) in MACHINES {
            let own = Vec::from_iter(own.iter().copied().filter(|own| cores.iter().any(|core| core == own)));
            if own.is_empty() {
                continue;
            }
            let mut script = Command::new(format!("{ROOT}/benches/scripts/modelled.sh"));
            script.args([architecture, cpu, &own.join(",")]).args(std::env::args_os().skip(1));
            if has_peers && architecture == "aarch64" {
                script.env("LIMBWISE_PEERS", Peers::build(&[architecture])?);
            }
            if !script.status()?.success() {
                return Err(format!("the model of {} failed", own.join(" and ")).into());
            }
        }
        Ok(None)
    }

    /// The cycles on each core of a pass through the pool, in a stretch of so many.
    fn stretch(&self, contestant: &mut Contestant, passes: u32) -> Vec<f64> {
        mark();
        (0..passes).for_each(|_| (contestant.run)(None));
        mark();
        let line = BufReader::new(&self.answers).lines().next().and_then(|line| line.ok());
        let cycles = |word: &str| word.parse::<f64>().expect("the plugin writes numbers") / f64::from(passes);
        line.expect("the plugin answers each stretch").split(' ').map(cycles).collect()
    }

    /// The cycles on each core of a pass through the pool, amid other passes.
    pub fn cycles(&self, contestant: &mut Contestant) -> Vec<f64> {
        match self.stretch(contestant, 1) {
            // One pass can be mostly the first touch of a symbol or the heap.
            first if first[0] < ENOUGH => self.stretch(contestant, (ENOUGH / first[0]) as u32 + 1),
            first if first[0] < 10.0 * ENOUGH => self.stretch(contestant, 1),
            first => first,
        }
    }

    /// The operands of a cell. Short calls get many, as they do from a clock, and long ones as few as one.
    pub fn pool(operation: &Operation, shape: &Shape, n: usize) -> Pool {
        let most = if operation.name.ends_with("pow_mod") { 16 / n } else { 512 / n };
        Pool::new(operation, &shape.variants[0].1, n, shape.scatters, most.clamp(1, 32))
    }

    /// The row of a cell on each core. There are none if limbwise does not take that size.
    fn rows(&self, (operation, shape, n): (&Operation, &Shape, usize), peers: Option<&Peers>) -> Vec<Row> {
        let (pool, mut operation) = (Model::pool(operation, shape, n), operation.clone());
        // An `mpz` function only adds to the function on limbs.
        if operation.peers.iter().any(|peer| matches!(peer, Peer::C("gmp", _))) && operation.name != "rem" {
            operation.peers.retain(|peer| !matches!(peer, Peer::Mpz(_)));
        }
        let mut contestants = contest::contestants(&operation, &pool, peers);
        // The check makes every call once more, untraced.
        contest::check(&operation, &pool, &mut contestants);
        let figures =
            Vec::from_iter(contestants.iter_mut().map(|each| (each.name.clone(), self.cycles(each))));
        let row = |i: usize| {
            let calls = pool.inputs.len() as f64;
            let (ours, best) =
                contest::outcome(figures.iter().map(|(name, all)| (name.clone(), all[i] / calls)).collect());
            Row::new(&operation.name, shape.name, n, ours, best, "modelled cycles")
        };
        (0..self.cores.len()).filter(|_| !figures.is_empty()).map(row).collect()
    }
}

/// Two rows for each modelled one that `measured` has too: one for us and one for the peer, each with the modelled cycles as
/// `ours` and the measured ones as `theirs`.
pub fn beside(modelled: &[Row], measured: &Record) -> Vec<Row> {
    let pair = |row: &Row| {
        let is_same = |other: &&Row| {
            (&other.operation, &other.shape, other.size) == (&row.operation, &row.shape, row.size)
        };
        let timed = measured.rows.iter().find(is_same)?;
        let side = |name: &str, model: Option<f64>, clock: Option<f64>| {
            Some(Row::new(
                &row.operation,
                &row.shape,
                row.size,
                model?,
                Some((name.into(), clock?)),
                "cycles",
            ))
        };
        Some([side("limbwise", row.ours, timed.ours)?, side("best peer", row.theirs, timed.theirs)?])
    };
    modelled.iter().filter_map(pair).flatten().collect()
}

/// The whole subcommand.
pub fn run(catalogue: &Catalogue, Options { mut selection, cores }: Options) -> Result {
    let (is_whole, has_peers) = (selection.is_whole(), selection.peers == PeerKind::C);
    if selection.operations.is_empty() {
        selection.operations = vec!["limbwise".into()];
    }
    let (mut lines, backend) = (selection.lines(catalogue)?, Backend::active().name());
    // Unless others are named, each operation has only its usual shape.
    lines.retain(|(operation, shape, _)| {
        let is_usual = shape.name == operation.shapes[0].name && shape.variants.len() == 1;
        operation.how == How::Race
            && operation.group() != "threads"
            && (is_usual || !selection.shapes.is_empty())
    });
    for (operation, _, sizes) in lines.iter_mut().filter(|_| selection.sizes.is_empty()) {
        sizes.retain(|&n| n <= if operation.name.ends_with("pow_mod") { LARGEST_POWER } else { LARGEST });
    }
    let Some(model) = Model::enter(&cores, has_peers)? else { return Ok(()) };
    let peers = has_peers.then(Peers::load).transpose()?;

    println!("Backend `{backend}`, modelled on {}. These are not timings.", model.cores.join(", "));
    let mut printer =
        Printer::new(selection.detail, machine::tuning_name(), lines.iter().map(|line| line.2.len()).sum());
    let mut all = vec![Vec::new(); model.cores.len()];
    let labelled = |core: &str, row: &Row| Row {
        operation: format!("{core} (modelled): {}", row.operation),
        ..row.clone()
    };
    for &(operation, shape, ref sizes) in &lines {
        let first = all[0].len();
        for &n in sizes {
            printer.begin(&format!("{}, {} at {n}", operation.name, shape.name));
            for ((row, rows), core) in
                model.rows((operation, shape, n), peers.as_ref()).into_iter().zip(&mut all).zip(&model.cores)
            {
                printer.row(&labelled(core, &row));
                rows.push(row);
            }
        }
        for (rows, core) in all.iter().zip(&model.cores) {
            printer.line(operation, &Vec::from_iter(rows[first..].iter().map(|row| labelled(core, row))));
        }
    }
    for (mut rows, core) in all.into_iter().zip(&model.cores).filter(|_| is_whole || selection.record) {
        let (mut name, peers) =
            (format!("{core}-{backend}"), peers.as_ref().map_or(String::new(), Peers::names));
        let is_timed =
            |old: &Record| old.name == name.replace("-turns", "") && old.fact("method") == "measured";
        let measured = Record::all()?.into_iter().find(is_timed);
        match measured {
            Some(measured) if VALIDATED.contains(&core.as_str()) => {
                (rows, name) = (beside(&rows, &measured), format!("validation/{name}"))
            }
            Some(_) => {
                eprintln!("The record {name} is measured, so it stays.");
                continue;
            }
            None => {}
        }
        compare::finish(&name, [&format!("a model of {core}"), backend, "modelled", &peers], rows)
            .save(is_whole, catalogue)?;
    }
    Ok(())
}
