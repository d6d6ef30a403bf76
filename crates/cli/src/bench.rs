//! `bench`: the speed of each backend on this CPU.

use crate::{random::Random, stage};
use clap::{Args, value_parser};
use limbwise::{Backend, Context, Limb, text};
use std::{
    fmt::Write as _,
    hint::black_box,
    time::{Duration, Instant},
};

#[derive(Args)]
pub struct Options {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// The sizes n, in limbs. A dividend or a radicand has 2n, and an exponent has one
    #[arg(long, value_delimiter = ',', default_value = "4,16,64,256,1000", value_parser = value_parser!(u32).range(1..=100_000))]
    sizes: Vec<u32>,
}

/// Operands for a size n.
struct Inputs {
    /// Of 2n limbs.
    wide: Vec<Limb>,
    /// Of n limbs, odd and normalised.
    narrow: Vec<Limb>,
    /// Of 2n limbs: a multiple of `narrow`.
    multiple: Vec<Limb>,
    /// `narrow` in decimal.
    digits: String,
}

/// Room for 2n limbs, for n + 1, and for the digits of n.
struct Outputs {
    wide: Vec<Limb>,
    narrow: Vec<Limb>,
    digits: Vec<u8>,
}

impl Inputs {
    fn new(random: &mut Random, n: usize) -> Inputs {
        let [wide, mut narrow] = [2 * n, n].map(|len| (0..len).map(|_| random.limb()).collect::<Vec<_>>());
        narrow[0] |= 1;
        narrow[n - 1] |= 1 << 63;
        let mut multiple = vec![0; 2 * n];
        limbwise::mul(&mut multiple, &wide[..n], &narrow);
        let digits = text::format(&mut vec![0; text::max_digits(n, 10)], &narrow, 10).into();
        Inputs { wide, narrow, multiple, digits }
    }
}

/// Takes n as its last argument.
type Run = fn(&mut Context, &mut Outputs, &Inputs, usize);

const OPERATIONS: [(&str, Run); 16] = [
    ("div_rem", |cx, o, i, n| cx.div_rem(&mut o.wide[..=n], &mut o.narrow[..n], &i.wide, &i.narrow)),
    ("div", |cx, o, i, _| cx.div(&mut o.narrow, &i.wide, &i.narrow)),
    ("div_short", |cx, o, i, _| cx.div_short(&mut o.narrow, &i.wide, &i.narrow)),
    ("mul", |cx, o, i, n| cx.mul(&mut o.wide, &i.wide[..n], &i.narrow)),
    ("sqr", |cx, o, i, _| cx.sqr(&mut o.wide, &i.narrow)),
    ("mul_high", |cx, o, i, n| cx.mul_high(&mut o.narrow[..n], &i.wide[..n], &i.narrow)),
    ("addmul_1", |cx, o, i, n| _ = cx.addmul_1(&mut o.narrow[..n], &i.narrow, i.wide[0])),
    ("rem_1", |cx, o, i, _| o.narrow[0] = cx.rem_1(&i.narrow, i.wide[0] | 1)),
    ("div_exact", |cx, o, i, _| cx.div_exact(&mut o.narrow, &i.multiple, &i.narrow)),
    ("is_multiple_of", |cx, o, i, _| o.narrow[0] = cx.is_multiple_of(&i.multiple, &i.narrow).into()),
    ("sqrt_rem", |cx, o, i, n| cx.sqrt_rem(&mut o.wide[..n], &mut o.narrow, &i.wide)),
    ("gcd", |cx, o, i, n| cx.gcd(&mut o.narrow[..n], &i.wide[..n], &i.narrow)),
    ("inv_mod", |cx, o, i, n| _ = cx.inv_mod(&mut o.narrow[..n], &i.wide[..n], &i.narrow)),
    ("pow_mod", |cx, o, i, n| cx.pow_mod(&mut o.narrow[..n], &i.wide[..n], &i.wide[n..=n], &i.narrow)),
    ("format", |cx, o, i, _| _ = cx.format(&mut o.digits, &i.narrow, 10)),
    ("parse", |cx, o, i, _| _ = cx.parse(&mut o.narrow, i.digits.as_bytes(), 10)),
];

/// Nanoseconds a call on each backend: its best of several turns, taken in rotation.
fn measure(backends: &[Backend], run: Run, n: usize) -> Vec<f64> {
    let (mut random, calls) = (Random(n as u64), (200_000 / (n as u64 * n as u64 + 50)).max(1) as usize);
    let pool: Vec<_> = (0..calls.min(8)).map(|_| Inputs::new(&mut random, n)).collect();
    let mut outputs =
        Outputs { wide: vec![0; 2 * n], narrow: vec![0; n + 1], digits: vec![0; text::max_digits(n, 10)] };
    let (start, mut best) = (Instant::now(), vec![f64::MAX; backends.len()]);
    while best.contains(&f64::MAX) || start.elapsed() < Duration::from_millis(60) {
        for (&backend, best) in backends.iter().zip(&mut best) {
            let (mut context, turn) = (Context::allocating(backend), Instant::now());
            for inputs in pool.iter().cycle().take(calls) {
                run(&mut context, black_box(&mut outputs), inputs, n);
            }
            *best = best.min(turn.elapsed().as_secs_f64() * 1e9 / calls as f64);
        }
    }
    best
}

pub fn run(options: &Options) -> String {
    let backends: Vec<_> = Backend::available().collect();
    let cases: Vec<_> =
        OPERATIONS.iter().flat_map(|operation| options.sizes.iter().map(move |&n| (operation, n))).collect();
    let mut table = backends
        .iter()
        .fold(format!("{:15}{:>7}", "ns a call", "limbs"), |row, backend| format!("{row}{backend:>14}"));
    let mut records = Vec::new();
    for (done, &(&(name, run), n)) in cases.iter().enumerate() {
        stage::enter(format!("{}/{}: {name} at {n} limbs", done + 1, cases.len()));
        _ = write!(table, "\n{name:15}{n:7}");
        for (backend, time) in backends.iter().zip(measure(&backends, run, n as usize)) {
            _ = write!(table, "{time:14.1}");
            records.push(format!(r#"  {{"operation": "{name}", "limbs": {n}, "backend": "{backend}", "nanoseconds": {time:.1}}}"#));
        }
    }
    if options.json { format!("[\n{}\n]", records.join(",\n")) } else { table }
}
