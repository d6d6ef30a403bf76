//! The part of the measuring program that runs on wasm32 and i686. `cargo measure --target` builds and starts it.
//!
//! | command | prints |
//! | --- | --- |
//! | `compare MILLISECONDS OPERATION SIZE...` | a record's line for each size |
//! | `tune MILLISECONDS` | the lines of a file of `thresholds/` |

#[cfg(target_family = "wasm")]
#[macro_use]
#[path = "../../../ci/wasm/host.rs"]
mod host;

mod contestants;
mod tune;

use contestants::{Cell, Contestant};
#[cfg(target_family = "wasm")]
use host::{Instant, args};
#[cfg(not(target_family = "wasm"))]
use std::{env::args, time::Instant};

/// The seconds that a pass of each contestant takes, from turns of 0.2 ms taken in rotation for `budget` seconds. As in
/// `benches/src/timing.rs`, the first's figure is its lower quartile, and the others' come from their median ratio to it.
fn race(contestants: &[Contestant], budget: f64) -> Vec<f64> {
    let time = |contestant: &Contestant, passes: u32| {
        let start = Instant::now();
        (contestant.run)(passes);
        start.elapsed().as_secs_f64() / f64::from(passes)
    };
    // An engine compiles a function in its first call.
    let warm = |each| Some(time(each, 1)).filter(|&first| first > 0.05).unwrap_or_else(|| time(each, 1));
    let passes = Vec::from_iter(contestants.iter().map(|each| (2e-4 / warm(each).max(1e-7)) as u32 + 1));
    let (mut rounds, start) = (Vec::new(), Instant::now());
    while rounds.len() < 3 || start.elapsed().as_secs_f64() < budget {
        rounds
            .push(Vec::from_iter(contestants.iter().zip(&passes).map(|(each, &passes)| time(each, passes))));
    }
    let quantile = |part: usize, figure: &dyn Fn(&Vec<f64>) -> f64| {
        let mut figures = Vec::from_iter(rounds.iter().map(figure));
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / part]
    };
    let first = quantile(4, &|round| round[0]);
    Vec::from_iter((0..contestants.len()).map(|i| first * quantile(2, &|round| round[i] / round[0])))
}

fn compare(operation: &str, sizes: impl Iterator<Item = usize>, budget: f64) {
    let mut laggards = Vec::new();
    for n in sizes {
        let cell = Cell::new(operation, n);
        let mut all = Vec::from_iter([cell.ours(None)].into_iter().chain(cell.peers()).chain(cell.bigint()));
        all.retain(|each| !laggards.contains(&each.name));
        let expected = all[0].result.as_ref().map(|result| result());
        for peer in &all[1..] {
            let agrees = peer.result.as_ref().is_none_or(|result| Some(result()) == expected);
            assert!(agrees, "{} disagrees on {operation} of {n} limbs", peer.name);
        }
        let times = race(&all, budget).into_iter().map(|pass| 1e9 * pass / cell.calls() as f64);
        let times = Vec::from_iter(all.iter().map(|each| each.name).zip(times));
        let (engine, peers): (Vec<_>, Vec<_>) =
            times[1..].iter().copied().partition(|each| each.0 == "BigInt");
        let best = peers.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("the best peer never lags");
        for (shape, (peer, theirs)) in
            ["balanced", "bigint"].into_iter().zip([best].into_iter().chain(engine))
        {
            println!(
                "rust.{operation},{shape},{n},{},{peer},{theirs},ns,{},",
                times[0].1,
                theirs / times[0].1
            );
        }
        // Calls of 10 ms that take twice as long as the best peer's are of a slower order, and would soon take minutes.
        laggards
            .extend(times[1..].iter().filter(|each| each.1 > f64::max(1e7, 2.0 * best.1)).map(|each| each.0));
    }
}

fn main() {
    let number = |text: &String| text.parse::<usize>().expect("a number");
    match &Vec::from_iter(args().skip(1))[..] {
        [task, time] if task == "tune" => tune::run(number(time) as f64 / 1e3),
        [task, time, operation, sizes @ ..] if task == "compare" => {
            compare(operation, sizes.iter().map(number), number(time) as f64 / 1e3);
        }
        _ => panic!("usage: compare MILLISECONDS OPERATION SIZE..., or tune MILLISECONDS"),
    }
}
