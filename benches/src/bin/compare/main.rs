//! Compares the active backend with its peers. `LIMBWISE_BACKEND` chooses another.

mod c_peers;
mod contest;
mod estimates;
mod papers;
#[cfg(feature = "rust-peers")]
mod rust_peers;
mod targets;

use clap::{Parser, ValueEnum};
use contest::{Field, Outcome, contest, time_ratio};
use limbwise::Backend;
use limbwise_benches::{
    chart, cpu_name,
    workload::{Content, Operation, Pool},
};
use std::{error::Error, path::PathBuf, time::Duration};

/// Prints how many times faster limbwise is than the fastest peer at each size, after checking their results.
#[derive(Parser)]
struct Options {
    /// The operations [default: the rows, products and divisions that have targets]
    operations: Vec<Operation>,
    /// Sizes n and ranges of them, such as 1-128,200
    #[arg(long, value_delimiter = ',', value_parser = range, default_value = "1-4,8,16,24,32,48,64,100,200,500,1000")]
    sizes: Vec<(usize, usize)>,
    /// The shapes of exact divisions and of `mul`
    #[arg(long, value_delimiter = ',', default_value = "balanced")]
    shapes: Vec<Shape>,
    #[arg(long, value_delimiter = ',', default_value = "random")]
    contents: Vec<Content>,
    #[arg(long, default_value = "c")]
    peers: PeerKind,
    /// Milliseconds for each measurement
    #[arg(long, default_value_t = 100)]
    time: u64,
    /// Prints a line for each measurement, with cycles and the peer's name
    #[arg(long)]
    detail: bool,
    /// Instead times each size against the next, interleaved, and lists those that take over 10% longer
    #[arg(long)]
    dips: bool,
    /// Also draws the ratios into this SVG file
    #[arg(long)]
    chart: Option<PathBuf>,
    /// Repeats an experiment from the papers instead
    #[arg(long)]
    paper: Option<Paper>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Shape {
    /// 2n by n, or n times n
    Balanced,
    /// n by 1
    ByOne,
    /// n by 2
    ByTwo,
    /// n by n: a quotient of one limb
    Equal,
    /// n + 1 by n
    OneMore,
    /// 5n/4 by n
    Quarter,
    /// 10n by n
    Tenfold,
    /// n by 22
    By22,
    /// n by 30
    By30,
    /// n by 3,000
    By3000,
    /// n + 30 by n
    ThirtyMore,
}

#[derive(Clone, Copy, ValueEnum)]
enum PeerKind {
    /// GMP, MPFR and FLINT, which are built on first use
    C,
    /// num-bigint, dashu and malachite, for mul and div_rem
    #[cfg(feature = "rust-peers")]
    Rust,
    /// Prints cycles alone
    None,
}

#[derive(Clone, Copy, ValueEnum)]
enum Paper {
    /// Möller's comparison of the estimates in schoolbook division
    Divappr2,
    /// Harvey and Zimmermann's Figure 3
    ShortDivision,
    /// Mukhopadhyay and Nandy's Table 3, which takes about three minutes
    DelayedNormalisation,
}

fn range(text: &str) -> Result<(usize, usize), std::num::ParseIntError> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Ok((first.parse::<std::num::NonZero<usize>>()?.get(), last.parse()?))
}

impl Shape {
    fn lengths(self, operation: Operation, n: usize) -> Option<(usize, usize)> {
        let lengths = match self {
            Shape::Balanced => return Some(operation.balanced(n)),
            Shape::ByOne => (n, 1),
            Shape::ByTwo => (n, 2),
            Shape::Equal => (n, n),
            Shape::OneMore => (n + 1, n),
            Shape::Quarter => (n + n / 4, n),
            Shape::Tenfold => (10 * n, n),
            Shape::By22 => (n, 22),
            Shape::By30 => (n, 30),
            Shape::By3000 => (n, 3000),
            Shape::ThirtyMore => (n + 30, n),
        };
        (matches!(operation, Operation::DivRem | Operation::Div | Operation::Mul) && lengths.0 >= lengths.1)
            .then_some(lengths)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    use Operation::*;
    let mut options = Options::parse();
    let (backend, budget) = (Backend::active(), Duration::from_millis(options.time));
    println!("Backend `{backend}` on {}.\n", cpu_name());
    match options.paper {
        Some(Paper::Divappr2) => estimates::table(budget),
        Some(Paper::ShortDivision) => papers::figure_3(budget),
        Some(Paper::DelayedNormalisation) => papers::table_3(),
        None => {
            let (field, defaults) = match options.peers {
                #[cfg(feature = "rust-peers")]
                PeerKind::Rust => (Field::Rust, vec![DivRem]),
                PeerKind::None => (Field::Alone, vec![DivRem, Div, Mul]),
                PeerKind::C => {
                    let peers = limbwise_benches::peers::Peers::load()?;
                    println!(
                        "Peers: {}. A target that is missed follows in brackets.\n",
                        peers.names().join(", ")
                    );
                    (
                        Field::C(peers),
                        vec![DivRem, Div, DivShort, DivRounded, Mul, Sqr, MulHigh, Mul1, Addmul1, Submul1],
                    )
                }
            };
            if options.operations.is_empty() {
                options.operations = defaults;
            }
            compare(&options, &field, budget)?;
        }
    }
    Ok(())
}

fn compare(options: &Options, field: &Field, budget: Duration) -> Result<(), Box<dyn Error>> {
    let backend = Backend::active();
    let sizes: Vec<_> = options.sizes.iter().flat_map(|&(first, last)| first..=last).collect();
    if !options.detail && !options.dips {
        let header: Vec<_> = sizes.iter().map(usize::to_string).collect();
        println!("| n | {} |\n{}|", header.join(" | "), "| --- ".repeat(sizes.len() + 1));
    }
    let mut series = Vec::new();
    let cases = options
        .operations
        .iter()
        .flat_map(|&operation| options.shapes.iter().map(move |&shape| (operation, shape)));
    for ((operation, shape), &content) in
        cases.flat_map(|case| options.contents.iter().map(move |content| (case, content)))
    {
        let qualifiers = [shape.to_possible_value(), content.to_possible_value()].into_iter().flatten();
        let qualifiers = qualifiers.filter(|value| !matches!(value.get_name(), "balanced" | "random"));
        let name = qualifiers.fold(operation.name(), |name, value| format!("{name}, {}", value.get_name()));

        let pool = |n| Some(Pool::new(operation, shape.lengths(operation, n)?, content));
        if options.dips {
            for pair in sizes.windows(2) {
                let Some((shorter, longer)) = pool(pair[0]).zip(pool(pair[1])) else { continue };
                // Among thousands of pairs some meet a burst of noise, so a second and longer look decides.
                if time_ratio([&shorter, &longer], budget) <= 1.1 {
                    continue;
                }
                let ratio = time_ratio([&shorter, &longer], 10 * budget);
                if ratio > 1.1 {
                    println!("{name} takes {ratio:.2} times as long at {} as at {}", pair[0], pair[1]);
                }
            }
            continue;
        }
        let measure = |&n: &usize| {
            let outcome = contest(field, &pool(n)?, budget);
            let cell = cell(&outcome, targets::target(backend.name(), operation, shape, n));
            if let (true, Some((peer, cycles))) = (options.detail, &outcome.best) {
                println!("{name:12} {n:6} {:12.1} {cycles:12.1}  {cell:12} {peer}", outcome.ours);
            }
            Some((n, outcome, cell))
        };
        let row: Vec<_> = sizes.iter().map(measure).collect();
        let measured: Vec<_> = row.iter().flatten().collect();
        if !options.detail && !measured.is_empty() {
            let cells: Vec<_> = row.iter().map(|entry| entry.as_ref().map_or("", |entry| &entry.2)).collect();
            println!("| {name} | {} |", cells.join(" | "));
        }
        series.push((
            name,
            measured.iter().filter_map(|(n, outcome, _)| Some((*n, outcome.ratio()?))).collect(),
        ));
    }
    if let Some(path) = &options.chart {
        let subtitle = format!("Backend {backend} on {}", cpu_name());
        std::fs::write(
            path,
            chart::draw("Times faster than the fastest GMP, MPFR or FLINT build", &subtitle, &series)?,
        )?;
    }
    Ok(())
}

fn cell(outcome: &Outcome, target: Option<f64>) -> String {
    outcome.ratio().map_or_else(
        || format!("{:.0} cycles", outcome.ours),
        |ratio| limbwise_benches::suite::cell(ratio, target),
    )
}
