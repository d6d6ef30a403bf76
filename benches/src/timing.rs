//! Interleaved timing, which holds up on a noisy machine.

use crate::pool::Contestant;
use std::{
    hint::black_box,
    time::{Duration, Instant},
};

/// How long one contestant runs before the next takes over.
const TURN: Duration = Duration::from_micros(150);

/// How long it runs before that, untimed, while a vector unit wakes up. Ice Lake can hold AVX-512 back for over 500 µs.
/// A race without a budget does not wait for that: it only picks out what deserves a longer one.
fn lead_time(budget: Duration) -> Duration {
    #[cfg(target_arch = "x86_64")]
    let has_avx512 = is_x86_feature_detected!("avx512f");
    #[cfg(not(target_arch = "x86_64"))]
    let has_avx512 = false;
    Duration::from_micros(if has_avx512 && !budget.is_zero() { 800 } else { 100 })
}

/// A chain of dependent multiplications, which take three cycles each on current x86-64 cores and on Apple M.
fn clock() {
    let mut x = black_box(3u64);
    for _ in 0..CLOCK_CYCLES / 3 {
        x = x.wrapping_mul(x);
    }
    black_box(x);
}

const CLOCK_CYCLES: usize = 30_000;

/// The cycles that a call of each contestant takes, from turns taken in rotation for `budget`.
///
/// The first's figure is the lower quartile of its turns. The others' come from their median ratio to it within a
/// round, because load on the core's other thread changes from one millisecond to the next.
pub fn race(contestants: &mut [&mut dyn FnMut()], budget: Duration) -> Vec<f64> {
    let mut clock = clock;
    let mut all: Vec<&mut dyn FnMut()> = vec![&mut clock];
    all.extend(contestants.iter_mut().map(|contestant| &mut **contestant as &mut dyn FnMut()));

    let time = |run: &mut dyn FnMut(), calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| run());
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let lead_in = |run: &mut dyn FnMut(), calls: u32| {
        let start = Instant::now();
        while start.elapsed() < lead_time(budget) {
            (0..calls).for_each(|_| run());
        }
    };
    // The calls of a turn, and whether one is so long that its start does not count.
    let mut plans = Vec::new();
    for run in &mut all {
        let mut seconds = time(run, 1);
        let is_long = seconds > 0.005;
        if !is_long {
            lead_in(run, 1);
            seconds = time(run, 1).min(time(run, 1));
        }
        plans.push(((TURN.as_secs_f64() / seconds) as u32 + 1, is_long));
    }
    let (mut samples, start) = (vec![Vec::new(); all.len()], Instant::now());
    // Seven rounds, or three of calls so long that each averages the noise out by itself.
    while samples[0].len() < if start.elapsed() < Duration::from_secs(1) { 7 } else { 3 }
        || start.elapsed() < budget
    {
        for ((run, samples), &(calls, is_long)) in all.iter_mut().zip(&mut samples).zip(&plans) {
            if !is_long {
                lead_in(run, calls.div_ceil(8));
            }
            samples.push(time(run, calls));
        }
    }
    let quantile = |mut samples: Vec<f64>, part: usize| {
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / part]
    };
    let first = quantile(samples[1].clone(), 4) / quantile(samples[0].clone(), 4) * CLOCK_CYCLES as f64;
    let ratios = |turns: &Vec<f64>| turns.iter().zip(&samples[1]).map(|(turn, first)| turn / first).collect();
    samples[1..].iter().map(|turns| first * quantile(ratios(turns), 2)).collect()
}

/// [`race`] for contestants.
pub fn race_contestants(contestants: &mut [Contestant], budget: Duration) -> Vec<f64> {
    let mut runs: Vec<_> = contestants.iter_mut().map(|contestant| || (contestant.run)(None)).collect();
    race(&mut runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect::<Vec<_>>(), budget)
}

/// Where calls take long, leaves out the peers that a first call shows to be a third slower than the fastest.
pub fn drop_laggards(contestants: &mut Vec<Contestant>) {
    let time = |contestant: &mut Contestant| {
        let start = Instant::now();
        (contestant.run)(None);
        start.elapsed()
    };
    let times: Vec<_> = contestants[1..].iter_mut().map(time).collect();
    if let Some(&best) = times.iter().min().filter(|&&best| best > Duration::from_millis(20)) {
        let mut keeps = [true].into_iter().chain(times.iter().map(|&time| time < best * 4 / 3));
        contestants.retain(|_| keeps.next() == Some(true));
    }
}
