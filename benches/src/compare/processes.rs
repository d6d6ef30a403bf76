//! The cells that other processes measure: scripts, the preload and peak memory.

use crate::{
    ROOT, Result,
    catalogue::{Operation, Shape},
    contest, machine,
    peers::Peers,
    record::Row,
};
use std::{
    hash::{DefaultHasher, Hash, Hasher},
    process::{Command, Stdio},
    time::Duration,
};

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
pub fn spawn(
    task: &str,
    (operation, shape, n): (&Operation, &Shape, usize),
    argument: u64,
) -> Result<Command> {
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

/// The peak memory of a cell, beside GMP's.
pub fn memory(cell: (&Operation, &Shape, usize)) -> Result<Row> {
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

/// The rows that a script prints.
pub fn script(operation: &Operation, command: &[&str]) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for line in output(Command::new(format!("{ROOT}/{}", command[0])).args(&command[1..]))?.lines() {
        let mut row: Row = format!("{},{line},,", operation.name).parse()?;
        row.ratio = row.theirs.zip(row.ours).map(|(theirs, ours)| theirs / ours);
        rows.push(row);
    }
    Ok(rows)
}

/// Builds the preload as its users do, and returns its path.
pub fn preload() -> Result<String> {
    output(Command::new(format!("{ROOT}/crates/capi/install.sh")).arg(format!("{ROOT}/target/preload")))?;
    Ok(format!("{ROOT}/target/preload/lib/liblimbwise_preload_all.so"))
}
