//! Times each client as published and as rerouted, interleaved, and limbwise-bigint against the published one.

use limbwise_benches::{cpu_name, timing::race, workload::Random};
use std::{hint::black_box, time::Duration};

const SIZES: [usize; 6] = [4, 16, 64, 256, 1000, 4000];
/// Quotient and divisor, or two factors.
const SHAPES: [(usize, usize); 20] = [
    (1, 1),
    (2, 2),
    (3, 3),
    (4, 4),
    (6, 6),
    (8, 8),
    (10, 10),
    (16, 16),
    (40, 40),
    (64, 64),
    (100, 100),
    (1000, 1000),
    (1900, 1900),
    (7900, 7900),
    (11_900, 11_900),
    (3, 500),
    (500, 3),
    (4, 500),
    (10, 500),
    (500, 10),
];

fn bytes(limbs: usize, seed: u64) -> Vec<u8> {
    let mut random = Random(seed);
    (0..limbs).flat_map(|_| (random.limb() | 1).to_le_bytes()).collect()
}

/// How many times faster `after` is, once their results are seen to agree.
fn ratio<A: std::fmt::Debug, B: std::fmt::Debug>(before: impl Fn() -> A, after: impl Fn() -> B) -> String {
    assert_eq!(format!("{:#?}", before()), format!("{:#?}", after()));
    let (mut before, mut after) = (|| drop(black_box(before())), || drop(black_box(after())));
    let cycles = race(&mut [&mut before, &mut after], Duration::from_millis(60));
    format!("{:.2}", cycles[0] / cycles[1])
}

fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

macro_rules! client {
    ($name:literal, $before:path, $after:path, |$x:ident, $m:ident| $power:expr, $after_power:expr) => {
        let pair = |limbs, seed| ($before(&bytes(limbs, seed)), $after(&bytes(limbs, seed)));
        let operands = SIZES.map(|n| (n, pair(2 * n, 1), pair(n, 2), pair(n, 3)));
        row(
            concat!($name, " division"),
            operands.iter().map(|(_, w, a, _)| ratio(|| &w.0 % &a.0, || &w.1 % &a.1)),
        );
        row(
            concat!($name, " product"),
            operands.iter().map(|(_, _, a, b)| ratio(|| &a.0 * &b.0, || &a.1 * &b.1)),
        );
        let powers = operands.iter().map(|(n, _, a, b)| match n {
            ..=64 => ratio(
                || {
                    let ($x, $m) = (&a.0, &b.0);
                    $power
                },
                || {
                    let ($x, $m) = (&a.1, &b.1);
                    $after_power
                },
            ),
            _ => String::new(),
        });
        row(concat!($name, " modular power"), powers);
        row(
            concat!($name, " decimal printing"),
            operands.iter().map(|(_, _, a, _)| ratio(|| a.0.to_string(), || a.1.to_string())),
        );
    };
}

macro_rules! adapter {
    ($name:literal, $from_bytes:path, $div_rem:path) => {
        let operands = SHAPES.map(|(a, b)| {
            [(a + b - 1, 1), (a, 2), (b, 3)].map(|(limbs, seed)| $from_bytes(&bytes(limbs, seed)))
        });
        let operands = || operands.iter();
        row(
            concat!($name, " `mul`"),
            operands().map(|[_, a, b]| ratio(|| a * b, || limbwise_bigint::mul(a, b))),
        );
        row(
            concat!($name, " `div_rem`"),
            operands().map(|[n, _, d]| ratio(|| $div_rem(n, d), || limbwise_bigint::div_rem(n, d))),
        );
        row(
            concat!($name, " `div`"),
            operands().map(|[n, _, d]| ratio(|| n / d, || limbwise_bigint::div(n, d))),
        );
        row(
            concat!($name, " `rem`"),
            operands().map(|[n, _, d]| ratio(|| n % d, || limbwise_bigint::rem(n, d))),
        );
    };
}

fn header(name: &str, columns: impl ExactSizeIterator<Item = String>) {
    let count = columns.len();
    println!();
    row(name, columns);
    println!("{}|", "| --- ".repeat(count + 1));
}

fn main() {
    println!("Backend `{}` on {}.", limbwise::Backend::active(), cpu_name());
    header("times faster once rerouted, at n limbs", SIZES.iter().map(usize::to_string));
    client!(
        "num-bigint",
        num_bigint::BigUint::from_bytes_le,
        num_after::BigUint::from_bytes_le,
        |x, m| x.modpow(x, m),
        x.modpow(x, m)
    );
    client!(
        "dashu",
        dashu_int::UBig::from_le_bytes,
        dashu_after::UBig::from_le_bytes,
        |x, m| dashu_int::fast_div::ConstDivisor::new(m.clone()).reduce(x.clone()).pow(x).residue(),
        dashu_after::fast_div::ConstDivisor::new(m.clone()).reduce(x.clone()).pow(x).residue()
    );
    header("limbwise-bigint, times faster", SHAPES.iter().map(|(a, b)| format!("{a}×{b}")));
    adapter!("num-bigint", num_bigint::BigUint::from_bytes_le, num_integer::Integer::div_rem);
    adapter!("dashu", dashu_int::UBig::from_le_bytes, dashu_int::ops::DivRem::div_rem);
}
