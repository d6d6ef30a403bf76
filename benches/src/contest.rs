//! The figures of one cell: who takes part, whether they agree, and how long each takes.

use crate::{
    catalogue::{OVERHEAD, Operation, Peer, Shape},
    peers::Peers,
    pool::{Contestant, Pool, Results},
    record::Row,
    timing::{drop_laggards, race_contestants},
};
use limbwise::Limb;
use std::time::Duration;

fn has_fft(flint: &libloading::Library) -> bool {
    // SAFETY: the symbol is only looked up.
    unsafe { flint.get::<*const ()>(b"mpn_mul_default_mpn_ctx") }.is_ok()
}

/// limbwise first, and then every way in which `peers` and the linked libraries take the pool's operands.
pub fn contestants(operation: &Operation, pool: &Pool, peers: Option<&Peers>) -> Vec<Contestant> {
    let mut all = Vec::from_iter((operation.ours)(pool, None));
    let Some(peers) = peers else { return all };
    let enter = |prefix: &str, enter: &dyn Fn(&'static libloading::Library) -> Option<Contestant>| {
        let builds = peers.0.iter().filter(|(build, _)| build.starts_with(prefix));
        // A FLINT without that FFT would call its older one, which is not linked.
        let builds = builds
            .filter(|(_, library)| prefix != "flint" || pool.inputs[0][1].len() < 200 || has_fft(library));
        let named = |(build, library): &(String, &'static _)| {
            enter(library)
                .map(|entered| Contestant { name: format!("{} ({build})", entered.name), ..entered })
        };
        Vec::from_iter(builds.filter_map(named))
    };
    for peer in &operation.peers {
        all.extend(match *peer {
            Peer::C(prefix, function) => enter(prefix, &|library| function(pool, library)),
            Peer::Mpz(function) => enter("gmp", &|library| function(pool, library)),
            Peer::Rust(function) => Vec::from_iter(function(pool)),
        });
    }
    all
}

/// Panics unless each peer's results equal ours or, for estimates, are as near as both bounds allow.
pub fn check(operation: &Operation, pool: &Pool, contestants: &mut [Contestant]) {
    let limit = if operation.is_short { 4 * pool.inputs[0][1].len() as Limb } else { 0 };
    let is_near = |a: &[Limb], b: &[Limb]| {
        let (low, high) = if limbwise::cmp(a, b).is_lt() { (a, b) } else { (b, a) };
        let mut gap = high.to_vec();
        limbwise::sub_in_place(&mut gap, low);
        limbwise::cmp(&gap, &[limit]).is_le()
    };
    let agree = |(a, b): (&Results, &Results)| a == b || limit > 0 && is_near(&a[0], &b[0]) && a[1] == b[1];
    let Some((ours, peers)) = contestants.split_first_mut() else { return };
    let expected = ours.results();
    for peer in peers.iter_mut().filter(|peer| peer.name != OVERHEAD) {
        let (results, lengths) = (peer.results(), pool.inputs[0].map(<[Limb]>::len));
        assert!(
            results.len() == expected.len() && results.iter().zip(&expected).all(agree),
            "{} disagrees on {} of {lengths:?} limbs",
            peer.name,
            operation.name
        );
    }
}

/// Our figure, and the best peer with its own, from the figures of all contestants in their order.
pub fn outcome(mut figures: Vec<(String, f64)>) -> (f64, Option<(String, f64)>) {
    let overhead = figures.pop_if(|(name, _)| name == OVERHEAD).map_or(0.0, |(_, figure)| figure);
    let best = figures.drain(1..).min_by(|a, b| a.1.total_cmp(&b.1));
    (figures[0].1, best.map(|(name, figure)| (name, figure - overhead)))
}

/// Times a cell, and shows `each` the row of every variant. `None` if limbwise does not take that size.
pub fn race(
    (operation, shape, n): (&Operation, &Shape, usize),
    peers: Option<&Peers>,
    budget: Duration,
    each: &mut dyn FnMut(&Row),
) -> Option<Row> {
    let mut worst: Option<Row> = None;
    for (variant, make) in &shape.variants {
        let pool = Pool::new(operation, make, n, shape.scatters, usize::MAX);
        let mut contestants = contestants(operation, &pool, peers);
        contestants.first()?;
        check(operation, &pool, &mut contestants);
        drop_laggards(&mut contestants);
        let look = |contestants: &mut [Contestant], budget| {
            let cycles =
                race_contestants(contestants, budget).into_iter().map(|all| all / pool.inputs.len() as f64);
            let (ours, best) =
                outcome(contestants.iter().map(|contestant| contestant.name.clone()).zip(cycles).collect());
            let on = if variant.is_empty() { "" } else { " on " };
            let best = best.map(|(peer, cycles)| (format!("{peer}{on}{variant}"), cycles));
            Row::new(&operation.name, shape.name, n, ours, best, "cycles")
        };
        let is_worst = |row: &Row| {
            worst
                .as_ref()
                .is_none_or(|worst| row.ratio.is_some() && (worst.ratio.is_none() || row.ratio < worst.ratio))
        };
        // Among hundreds of variants some meet a burst of noise, or buffers that lie so that a copy is slow. So a longer look,
        // on new buffers, decides which is the worst.
        let row = match (shape.variants.len() > 1).then(|| look(&mut contestants, Duration::ZERO)) {
            Some(first) if !is_worst(&first) => first,
            Some(_) => {
                let mut again = self::contestants(operation, &pool, peers);
                again.retain(|each| contestants.iter().any(|kept| kept.name == each.name));
                look(&mut again, budget)
            }
            None => look(&mut contestants, budget),
        };
        each(&row);
        if is_worst(&row) {
            worst = Some(row);
        }
    }
    worst
}
