//! Times each client as published and as patched, interleaved, and limbwise-bigint against the published one.

use limbwise_benches::{cpu_name, timing::race, workload::Random};
use std::{hint::black_box, time::Duration};

const SIZES: [usize; 10] = [1, 2, 3, 4, 8, 16, 32, 64, 256, 1000];
/// The pairs of operands that a client goes through.
const PAIRS: u64 = 32;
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
    faster(&mut || drop(black_box(before())), &mut || drop(black_box(after())))
}

fn faster(before: &mut dyn FnMut(), after: &mut dyn FnMut()) -> String {
    let cycles = race(&mut [before, after], Duration::from_millis(60));
    format!("{:.2}", cycles[0] / cycles[1])
}

fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

/// Of `lengths` limbs. Half of the second numbers have a short top limb.
fn pairs<T>(lengths: [usize; 2], from_limbs: impl Fn(&[u64]) -> T) -> Vec<[T; 2]> {
    let mut random = Random(1);
    let pair = |_| {
        let [a, mut b] = lengths.map(|len| Vec::from_iter((0..len).map(|_| random.limb())));
        b[lengths[1] - 1] = b[lengths[1] - 1] >> (random.limb() % 2 * (random.limb() % 60)) | 1;
        [from_limbs(&a), from_limbs(&b)]
    };
    (0..PAIRS).map(pair).collect()
}

/// [`ratio`] of one expression on two crates. `client` names the crate in `$from_limbs` and in `$call`.
macro_rules! cell {
    ([$before:ident, $after:ident], $lengths:expr, $from_limbs:expr, |$a:ident, $b:ident| $call:expr) => {{
        let (before, mut run_before) = cell!($before, $lengths, $from_limbs, |$a, $b| $call);
        let (after, mut run_after) = cell!($after, $lengths, $from_limbs, |$a, $b| $call);
        assert_eq!(before, after);
        faster(&mut run_before, &mut run_after)
    }};
    ($client:ident, $lengths:expr, $from_limbs:expr, |$a:ident, $b:ident| $call:expr) => {{
        use $client as client;
        let pairs = pairs($lengths, $from_limbs);
        let results = format!("{:#?}", Vec::from_iter(pairs.iter().map(|[$a, $b]| $call)));
        (results, move || black_box(&pairs).iter().for_each(|[$a, $b]| _ = black_box(&$call)))
    }};
}

fn le_bytes(limbs: &[u64]) -> Vec<u8> {
    limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect()
}

/// Division is of 2n limbs by n, or of floats of n limbs.
fn growing_clients() {
    use {dashu_int::ops::DivRem, num_integer::Integer};
    macro_rules! rows {
        ($crates:tt, $from_limbs:expr, $n:ident, $($name:literal: $lengths:expr, |$a:ident, $b:ident| $call:expr;)+) => {
            $(row($name, SIZES.map(|$n| cell!($crates, $lengths, $from_limbs, |$a, $b| $call)));)+
        };
    }
    header("times faster once patched, at n limbs", SIZES.iter().map(usize::to_string));
    rows!([num_bigint, num_after], |limbs| client::BigUint::from_bytes_le(&le_bytes(limbs)), n,
        "num-bigint division": [2 * n, n], |a, b| Integer::div_rem(a, b);
        "num-bigint product": [n, n], |a, b| a * b;
    );
    rows!([dashu_int, dashu_after], |limbs| client::UBig::from_words(limbs), n,
        "dashu division": [2 * n, n], |a, b| DivRem::div_rem(a, b);
        "dashu product": [n, n], |a, b| a * b;
    );
    rows!([astro_float_num, astro_after], |limbs| client::BigFloat::from_words(limbs, client::Sign::Pos, 0), n,
        "astro-float division": [n, n], |a, b| a.div(b, 64 * n, client::RoundingMode::ToEven);
        "astro-float product": [n, n], |a, b| a.mul(b, 64 * n, client::RoundingMode::ToEven);
    );
}

fn fixed_client() {
    macro_rules! rows {
        ($widths:tt, $($name:literal: $used:expr, |$a:ident, $b:ident| $call:expr;)+) => {
            header("ruint, times faster once patched, at n limbs", $widths.iter().map(usize::to_string));
            $(rows!($name, $widths, $used, |$a, $b| $call);)+
        };
        ($name:literal, [$($n:literal),+], $used:expr, |$a:ident, $b:ident| $call:expr) => {
            row($name, [$({
                const N: usize = $n;
                cell!([ruint, ruint_after], [N, $used], client::Uint::<{ 64 * N }, N>::from_limbs_slice, |$a, $b| $call)
            }),+]);
        };
    }
    rows!([1, 2, 3, 4, 8, 16, 32, 64],
        "`div_rem` by one limb": 1, |a, b| a.div_rem(*b);
        "`div_rem` by half": N.div_ceil(2), |a, b| a.div_rem(*b);
        "`div_rem` by one less": (N - 1).max(1), |a, b| a.div_rem(*b);
        "`div_rem` by all": N, |a, b| a.div_rem(*b);
        "`wrapping_mul`": N, |a, b| a.wrapping_mul(*b);
        "`overflowing_mul`": N, |a, b| a.overflowing_mul(*b);
        "`mul_mod`": N, |a, b| a.mul_mod(!*a, *b);
    );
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
    growing_clients();
    fixed_client();
    header("limbwise-bigint, times faster", SHAPES.iter().map(|(a, b)| format!("{a}×{b}")));
    adapter!("num-bigint", num_bigint::BigUint::from_bytes_le, num_integer::Integer::div_rem);
    adapter!("dashu", dashu_int::UBig::from_le_bytes, dashu_int::ops::DivRem::div_rem);
}
