//! `bench`: the speed of each backend on this CPU.

use crate::number::Random;
use clap::{Args, value_parser};
use limbwise::{Backend, Context, Limb};
use std::{
    fmt::Write as _,
    hint::black_box,
    io::{IsTerminal, Write, stderr},
    time::{Duration, Instant},
};

#[derive(Args)]
pub struct Options {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// The sizes n, in limbs. A division is 2n by n
    #[arg(long, value_delimiter = ',', default_value = "4,16,64,256,1000", value_parser = value_parser!(u32).range(1..=100_000))]
    sizes: Vec<u32>,
}

/// Takes an output of 2n limbs and one of n, and an operand of 2n and one of n.
type Run = fn(&mut Context, [&mut [Limb]; 2], &[Limb], &[Limb]);

const OPERATIONS: [(&str, Run); 7] = [
    ("div_rem", |cx, [q, r], w, v| cx.div_rem(&mut q[..=v.len()], r, w, v)),
    ("div", |cx, [q, _], w, v| cx.div(&mut q[..=v.len()], w, v)),
    ("div_short", |cx, [q, _], w, v| cx.div_short(&mut q[..=v.len()], w, v)),
    ("mul", |cx, [r, _], w, v| cx.mul(r, &w[..v.len()], v)),
    ("sqr", |cx, [r, _], _, v| cx.sqr(r, v)),
    ("mul_high", |cx, [_, r], w, v| cx.mul_high(r, &w[..v.len()], v)),
    ("addmul_1", |cx, [_, r], w, v| _ = cx.addmul_1(r, v, w[0])),
];

/// Nanoseconds a call on each backend: its best of several turns, taken in rotation.
fn measure(backends: &[Backend], run: Run, n: usize) -> Vec<f64> {
    let mut random = Random(n as u64);
    let pool: Vec<Vec<Limb>> =
        (0..8).map(|_| (1..=3 * n).map(|i| random.limb() | Limb::from(i == 3 * n) << 63).collect()).collect();
    let (mut first, mut second, mut best) = (vec![0; 2 * n], vec![0; n], vec![f64::MAX; backends.len()]);
    let (start, calls) = (Instant::now(), (200_000 / (n * n + 50)).max(1));
    while best.contains(&f64::MAX) || start.elapsed() < Duration::from_millis(60) {
        for (&backend, best) in backends.iter().zip(&mut best) {
            let (mut context, turn) = (Context::allocating(backend), Instant::now());
            for operands in pool.iter().cycle().take(calls) {
                run(
                    &mut context,
                    black_box([&mut first, &mut second]),
                    &operands[..2 * n],
                    &operands[2 * n..],
                );
            }
            *best = best.min(turn.elapsed().as_secs_f64() * 1e9 / calls as f64);
        }
    }
    best
}

fn show_progress(text: &str) {
    if stderr().is_terminal() {
        _ = write!(stderr(), "\r{text:40}\r");
    }
}

pub fn run(options: &Options) -> String {
    let backends: Vec<_> = Backend::available().collect();
    let cases: Vec<_> =
        OPERATIONS.iter().flat_map(|operation| options.sizes.iter().map(move |&n| (operation, n))).collect();
    let mut table = backends
        .iter()
        .fold(format!("{:12}{:>7}", "ns a call", "limbs"), |row, backend| format!("{row}{backend:>14}"));
    let mut records = Vec::new();
    for (done, &(&(name, run), n)) in cases.iter().enumerate() {
        show_progress(&format!("{}/{}: {name} at {n} limbs", done + 1, cases.len()));
        _ = write!(table, "\n{name:12}{n:7}");
        for (backend, time) in backends.iter().zip(measure(&backends, run, n as usize)) {
            _ = write!(table, "{time:14.1}");
            records.push(format!(r#"  {{"operation": "{name}", "limbs": {n}, "backend": "{backend}", "nanoseconds": {time:.1}}}"#));
        }
    }
    show_progress("");
    if options.json { format!("[\n{}\n]", records.join(",\n")) } else { table }
}
