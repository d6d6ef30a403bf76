//! One measurement: check that everyone agrees, then time them interleaved.

use crate::c_peers::{self, COPY};
use limbwise::Limb;
use limbwise_benches::{
    limbwise_contestant,
    peers::Peers,
    timing::{drop_laggards, race, race_contestants},
    workload::{Contestant, Operation, Pool},
};
use std::time::Duration;

/// Whom limbwise is measured against.
pub enum Field {
    /// Nobody.
    Alone,
    C(Peers),
    #[cfg(feature = "rust-peers")]
    Rust,
}

/// Cycles a call.
pub struct Outcome {
    pub ours: f64,
    /// The fastest peer, if any does this operation.
    pub best: Option<(String, f64)>,
}

impl Outcome {
    /// How many times faster limbwise is.
    pub fn ratio(&self) -> Option<f64> {
        self.best.as_ref().map(|(_, cycles)| cycles / self.ours)
    }
}

fn ours(pool: &Pool) -> Contestant<'_> {
    limbwise_contestant!(pool, "limbwise", limbwise::)
}

/// The time of our call on the first pool over that on the second.
pub fn time_ratio(pools: [&Pool; 2], budget: Duration) -> f64 {
    let [mut first, mut second] = pools.map(ours);
    let cycles = race(&mut [&mut || (first.run)(None), &mut || (second.run)(None)], budget);
    let [first, second] = [0, 1].map(|i| cycles[i] / pools[i].pairs().len() as f64);
    first / second
}

pub fn contest(field: &Field, pool: &Pool, budget: Duration) -> Outcome {
    let mut contestants = vec![ours(pool)];
    match field {
        Field::Alone => {}
        Field::C(peers) => contestants.extend(c_peers::contestants(peers, pool)),
        #[cfg(feature = "rust-peers")]
        Field::Rust => contestants = crate::rust_peers::contestants(pool),
    }
    check(pool, &mut contestants);
    if pool.operation != Operation::DivShort {
        drop_laggards(&mut contestants);
    }

    let cycles = race_contestants(&mut contestants, budget);
    let calls = pool.pairs().len() as f64;
    let mut timed: Vec<_> =
        contestants.into_iter().zip(cycles).map(|(c, cycles)| (c.name, cycles / calls)).collect();
    let copy = timed.pop_if(|(name, _)| name == COPY).map_or(0.0, |(_, cycles)| cycles);
    let best =
        timed.drain(1..).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(name, cycles)| (name, cycles - copy));
    Outcome { ours: timed[0].1, best }
}

/// Panics unless each peer's results equal ours or, for short operations, are as near as both bounds allow.
fn check(pool: &Pool, contestants: &mut [Contestant]) {
    let mut results = contestants.iter_mut().filter(|contestant| contestant.name != COPY).map(|contestant| {
        let mut results = Vec::new();
        (contestant.run)(Some(&mut results));
        (&contestant.name, results)
    });
    let (_, ours) = results.next().expect("limbwise is the first");
    let (n, short) = (
        pool.shape.1,
        matches!(pool.operation, Operation::MulHigh | Operation::SqrHigh | Operation::DivShort),
    );
    for (name, theirs) in results {
        let near = |a: &[Limb], b: &[Limb], limit: usize| {
            let ((low, high), mut gap) =
                (if limbwise::cmp(a, b).is_lt() { (a, b) } else { (b, a) }, vec![0; a.len()]);
            limbwise::sub(&mut gap, high, low);
            limbwise::cmp(&gap, &[limit as Limb]).is_le()
        };
        let agree = |(a, b): (&Vec<Limb>, &Vec<Limb>)| match pool.operation {
            Operation::MulHigh | Operation::SqrHigh if name.starts_with("mpfr") => {
                near(&a[n - 1..n], &b[n - 1..n], 1)
            }
            _ => near(a, b, if short { 4 * n } else { 0 }),
        };
        assert!(
            ours.iter().zip(&theirs).all(agree),
            "{name} disagrees on {:?} at {:?}",
            pool.operation,
            pool.shape
        );
    }
}
