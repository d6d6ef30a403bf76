//! `model`: the cycles of whole calls on aarch64 cores, without the hardware. **These are not timings.**
//!
//! This program is built for aarch64 and run under qemu, which lists the instructions that each call executes. llvm-mca
//! schedules that list. It knows no caches, no mispredicted branches, and no waits from a store to a load.

use crate::{
    ROOT, Result,
    catalogue::{Catalogue, How, Operation, Peer, Shape},
    compare::{self, PeerKind, Printer, Selection},
    contest,
    peers::Peers,
    pool::Pool,
    record::Row,
};
use clap::Args;
use std::{
    collections::HashMap,
    fmt::Write as _,
    io::{BufRead, BufReader, Write},
    process::{Command, Stdio},
};

/// What is modelled when no operation is named.
const USUAL: [&str; 8] = ["div_rem", "mul", "sqr", "mul_1", "addmul_1", "submul_1", "add", "shl"];

/// The largest of a shape's own sizes that is modelled. llvm-mca takes about a second for 100,000 instructions.
const LARGEST: usize = 100;

/// `hint #0x7e`, which does nothing, and stands before and after each call.
const MARKER: u32 = 0xd503_2fdf;

/// The options of `model`.
#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// LLVM's names for the cores
    #[arg(long, value_delimiter = ',', default_value = "neoverse-n1,neoverse-v2")]
    cores: Vec<String>,
}

fn mark() {
    #[cfg(target_arch = "aarch64")]
    // SAFETY: a hint that the CPU does not know does nothing.
    unsafe {
        std::arch::asm!("hint #0x7e");
    }
}

/// Under qemu: passes each contestant once between two markers, and prints its calls and its name.
pub fn child((operation, shape, n): (&Operation, &Shape, usize), has_peers: bool) -> Result {
    let mut operation = operation.clone();
    if operation.peers.iter().any(|peer| matches!(peer, Peer::C("gmp", _))) {
        operation.peers.retain(|peer| !matches!(peer, Peer::Mpz(_)));
    }
    // Short calls overlap, so several follow each other.
    let pool = Pool::new(&operation, &shape.variants[0].1, n, shape.scatters, if n <= 16 { 8 } else { 2 });
    let mut contestants =
        contest::contestants(&operation, &pool, has_peers.then(Peers::load).transpose()?.as_ref());
    contest::check(&operation, &pool, &mut contestants);
    for contestant in &mut contestants {
        println!("{},{}", pool.inputs.len(), contestant.name);
        mark();
        (contestant.run)(None);
        mark();
    }
    Ok(())
}

/// The instructions between each two markers, from qemu's log of the blocks that it translates and of those that it runs.
pub fn stretches(log: impl BufRead) -> Result<Vec<Vec<u32>>> {
    let (mut blocks, mut start, mut stretches) =
        (HashMap::<u64, Vec<u32>>::new(), None, Vec::<Vec<u32>>::new());
    for line in log.lines() {
        let line = line?;
        if let Some((address, rest)) = line.strip_prefix("0x").and_then(|line| line.split_once(":  ")) {
            let (address, word) =
                (u64::from_str_radix(address, 16)?, u32::from_str_radix(rest.get(..8).unwrap_or(rest), 16)?);
            let block = blocks.entry(*start.get_or_insert(address)).or_default();
            if start == Some(address) {
                block.clear();
            }
            block.push(word);
        } else if let Some(address) = line.strip_prefix("Trace").and_then(|line| line.split('/').nth(1)) {
            start = None;
            for &word in blocks
                .get(&u64::from_str_radix(address, 16)?)
                .ok_or("qemu ran a block that it did not list")?
            {
                match (word, stretches.len() % 2) {
                    (MARKER, _) => stretches.push(Vec::new()),
                    (_, 1) => stretches.last_mut().into_iter().for_each(|stretch| stretch.push(word)),
                    _ => {}
                }
            }
        }
    }
    Ok(stretches.into_iter().step_by(2).collect())
}

/// The output of an LLVM tool for aarch64.
fn llvm(tool: &str, arguments: &[&str], input: &str) -> Result<String> {
    let mut command = Command::new(tool);
    command.arg("--mattr=+all").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().map_err(|error| format!("{tool}: {error}"))?;
    child.stdin.take().ok_or("no pipe")?.write_all(input.as_bytes())?;
    let output = child.wait_with_output()?;
    if output.status.success() {
        Ok(String::from_utf8(output.stdout)?)
    } else {
        Err(format!("{tool} failed").into())
    }
}

/// The cycles of a stretch on each core.
fn cycles(words: &[u32], cores: &[String]) -> Result<Vec<f64>> {
    let mut bytes = String::new();
    for &word in words {
        // llvm-mca charges 100 cycles for a call, so `bl`, `blr` and `ret` become `b`.
        let is_call = word >> 26 == 0b10_0101 || word & 0xff9f_fc1f == 0xd61f_0000;
        let [a, b, c, d] = if is_call { 0x1400_0001 } else { word }.to_le_bytes();
        writeln!(bytes, "{a} {b} {c} {d}")?;
    }
    let code = llvm("llvm-mc", &["--triple=aarch64", "--disassemble"], &bytes)?;
    let on = |core| {
        let options = [
            "--mtriple=aarch64",
            "--iterations=1",
            "--all-views=false",
            "--summary-view",
            &format!("--mcpu={core}"),
        ];
        let summary = llvm("llvm-mca", &options, &code)?;
        let total = summary.lines().find_map(|line| line.strip_prefix("Total Cycles:"));
        Ok(total.ok_or("llvm-mca gave no cycles")?.trim().parse()?)
    };
    cores.iter().map(on).collect()
}

/// The whole subcommand.
pub fn run(catalogue: &Catalogue, Options { mut selection, cores }: Options) -> Result {
    let (is_whole, has_peers) = (selection.is_whole(), selection.peers == PeerKind::C);
    if selection.operations.is_empty() {
        selection.operations = USUAL.map(String::from).into();
    }
    if selection.shapes.is_empty() {
        selection.shapes.push("balanced".into());
    }
    let mut lines = selection.lines(catalogue)?;
    lines.retain(|line| line.0.how == How::Race);
    lines.iter_mut().for_each(|line| line.2.retain(|&n| n <= LARGEST || !selection.sizes.is_empty()));
    let tools = compare::output(&mut Command::new(format!("{ROOT}/benches/scripts/cross_build.sh")))?;
    let [path, runner, program] = Vec::from_iter(tools.lines())[..] else {
        return Err("cross_build.sh is out of step".into());
    };
    // SAFETY: this program has one thread.
    unsafe { std::env::set_var("PATH", path) };
    let (runner, peers) =
        (Vec::from_iter(runner.split(' ')), has_peers.then(|| Peers::build(&["aarch64"])).transpose()?);

    println!("Backend `arm64`, modelled on {}. These are not timings.", cores.join(", "));
    let mut printer = Printer::new(selection.detail, "arm64", lines.iter().map(|line| line.2.len()).sum());
    let mut rows = vec![Vec::new(); cores.len()];
    for (operation, shape, sizes) in &lines {
        let first = rows[0].len();
        for n in sizes {
            printer.begin(&format!("{}, {} at {n}", operation.name, shape.name));
            let mut qemu = Command::new(runner[0]);
            qemu.args(&runner[1..]).args([
                "-d",
                "in_asm,exec,nochain",
                program,
                "child",
                "traced",
                &operation.name,
                shape.name,
            ]);
            qemu.args([n.to_string(), u8::from(has_peers).to_string()])
                .envs(peers.iter().map(|folder| ("LIMBWISE_PEERS", folder)));
            let mut qemu =
                qemu.env_remove("LIMBWISE_BACKEND").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
            let stretches = stretches(BufReader::new(qemu.stderr.take().ok_or("no pipe")?))?;
            let names = qemu.wait_with_output()?;
            if !names.status.success() {
                return Err(format!("{} at {n} fails under qemu", operation.name).into());
            }
            let mut figures = vec![Vec::new(); cores.len()];
            for (line, words) in String::from_utf8(names.stdout)?.lines().zip(&stretches) {
                let (calls, name) = line.split_once(',').ok_or("no name")?;
                for (figures, cycles) in figures.iter_mut().zip(cycles(words, &cores)?) {
                    figures.push((name.to_owned(), cycles / calls.parse::<f64>()?));
                }
            }
            for ((rows, figures), core) in
                rows.iter_mut().zip(figures).zip(&cores).filter(|((_, figures), _)| !figures.is_empty())
            {
                let (ours, best) = contest::outcome(figures);
                rows.push(Row::new(
                    &operation.name,
                    shape.name,
                    *n,
                    ours,
                    best,
                    &format!("cycles modelled on {core}"),
                ));
                printer.row(&rows[rows.len() - 1]);
            }
        }
        for (rows, core) in rows.iter().zip(&cores) {
            let labelled = rows[first..]
                .iter()
                .map(|row| Row { operation: format!("{core} (modelled): {}", row.operation), ..row.clone() });
            printer.line(operation, &Vec::from_iter(labelled));
        }
    }
    for (rows, core) in rows.into_iter().zip(&cores).filter(|_| is_whole || selection.record) {
        let facts = [&format!("llvm-mca's {core}"), "arm64", "modelled", "gmp-applem1 gmp-generic"];
        compare::finish(&format!("{core}-arm64"), facts, rows).save(is_whole, catalogue)?;
    }
    Ok(())
}
