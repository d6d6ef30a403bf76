//! Every operation on structured operands, against the fastest of GMP's matching `mpn` and `mpz` calls in any build.

mod operands;
mod operations;

use clap::Parser;
use limbwise::Backend;
use limbwise_benches::{
    cpu_name,
    peers::Peers,
    suite::check_results,
    timing::{drop_laggards, race_contestants},
    workload::Random,
};
use operations::{Case, Operation};
use std::{error::Error, time::Duration};

/// The most that a call may take, as a multiple of GMP's time.
const TARGET: f64 = 1.25;

/// Prints each operation's worst time over GMP's, and every cell that misses the target of 1.25.
#[derive(Parser)]
struct Options {
    /// The operations [default: all]
    operations: Vec<String>,
    /// The limbs of an operand. A dividend and a square have twice as many
    #[arg(long, value_delimiter = ',', default_value = "1,2,3,4,8,16,30,128,1024,8192")]
    sizes: Vec<usize>,
    /// Only the shapes whose name has this in it
    #[arg(long, default_value = "")]
    shape: String,
    /// Only the builds of GMP whose name starts so, for a quicker look
    #[arg(long, default_value = "gmp")]
    builds: String,
    /// Prints every cell
    #[arg(long)]
    detail: bool,
}

/// Our cycles for one call, and the fastest peer with its cycles, if any takes these inputs.
fn measure(peers: &Peers, operation: &Operation, case: &Case, n: usize) -> Option<(f64, String, f64)> {
    // Enough short operands that a branch predictor cannot learn their random parts.
    let mut random = Random(n as u64);
    let pool: Vec<_> = (0..(256 / n).clamp(1, 128)).map(|_| case.1(n, &mut random)).collect();
    let mut contestants = Vec::new();
    for (i, (_, library)) in peers.builds("").enumerate() {
        contestants.extend(operation.entries[i.min(1)..].iter().filter_map(|entry| entry(&pool, library)));
    }
    check_results(&mut contestants, &format!("{} of {} at {n}", operation.name, case.0));
    drop_laggards(&mut contestants);
    let mut look = |milliseconds| {
        let cycles = race_contestants(&mut contestants, Duration::from_millis(milliseconds));
        let best = (1..cycles.len()).min_by(|&i, &j| cycles[i].total_cmp(&cycles[j]))?;
        Some((
            cycles[0] / pool.len() as f64,
            contestants[best].name.clone(),
            cycles[best] / pool.len() as f64,
        ))
    };
    // Among thousands of cells some meet a burst of noise, so a longer look decides those near the target.
    look(0).and_then(|first| if first.0 > 0.9 * TARGET * first.2 { look(40) } else { Some(first) })
}

fn main() -> Result<(), Box<dyn Error>> {
    let (options, mut operations) = (Options::parse(), operations::all());
    let names: Vec<_> = operations.iter().map(|operation| operation.name).collect();
    if let Some(unknown) = options.operations.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("no operation is named {unknown}; there are {}", names.join(", ")).into());
    }
    operations.retain(|each| {
        options.operations.is_empty() || options.operations.iter().any(|name| name == each.name)
    });
    let mut peers = Peers::load()?;
    peers.0.retain(|(name, _)| name.starts_with("gmp") && name.starts_with(&options.builds));
    if peers.0.is_empty() {
        return Err(format!("no build of GMP starts with {}", options.builds).into());
    }
    println!("Backend `{}` on {}.\n", Backend::active(), cpu_name());
    for operation in &operations {
        let (mut cells, mut misses, mut worst) = (0, 0, (0.0, String::new()));
        for case in operation.cases.iter().filter(|case| case.0.contains(&options.shape)) {
            for &n in options.sizes.iter().filter(|&&n| (1..=operation.most).contains(&n)) {
                let Some((ours, peer, theirs)) = measure(&peers, operation, case, n) else { continue };
                let (ratio, cell) = (ours / theirs, format!("{} at {n}", case.0));
                if ratio > TARGET || options.detail {
                    println!(
                        "  {} {cell}: {ratio:.2} ({ours:.0} cycles, {peer} {theirs:.0})",
                        operation.name
                    );
                }
                (cells, misses) = (cells + 1, misses + usize::from(ratio > TARGET));
                if ratio > worst.0 {
                    worst = (ratio, cell);
                }
            }
        }
        println!(
            "{}: {misses} of {cells} cells miss; the worst is {:.2}, for {}",
            operation.name, worst.0, worst.1
        );
    }
    Ok(())
}
