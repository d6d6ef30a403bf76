//! Times each client as published and as patched, interleaved, and limbwise-bigint against the published one.
//! It prints lines for the measuring program.

use limbwise_benches::{operands::Random, timing::race};
use std::{hint::black_box, time::Duration};

const SIZES: [usize; 8] = [1, 2, 3, 4, 8, 16, 32, 64];
/// The pairs of operands that a client goes through.
const PAIRS: u64 = 32;
/// The adapter's: the limbs of a quotient and a divisor, or of two factors.
const ADAPTED: [usize; 7] = [1, 2, 4, 16, 100, 1000, 7900];

/// The cycles of a pass before and after.
type Cycles = Vec<f64>;

fn bytes(limbs: usize, seed: u64) -> Vec<u8> {
    let mut random = Random(seed);
    (0..limbs).flat_map(|_| (random.limb() | 1).to_le_bytes()).collect()
}

/// Times both, once their results are seen to agree.
fn ratio<A: std::fmt::Debug, B: std::fmt::Debug>(before: impl Fn() -> A, after: impl Fn() -> B) -> Cycles {
    assert_eq!(format!("{:#?}", before()), format!("{:#?}", after()));
    faster(&mut || drop(black_box(before())), &mut || drop(black_box(after())))
}

fn faster(before: &mut dyn FnMut(), after: &mut dyn FnMut()) -> Cycles {
    race(&mut [before, after], Duration::from_millis(60))
}

fn row<const N: usize>(name: &str, sizes: [usize; N], cells: [Cycles; N]) {
    for (n, cycles) in sizes.iter().zip(cells) {
        println!("{name},{n},{},as published,{},cycles", cycles[1], cycles[0]);
    }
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
        faster(&mut run_before, &mut run_after).iter().map(|all| all / PAIRS as f64).collect()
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
            $(row($name, SIZES, SIZES.map(|$n| cell!($crates, $lengths, $from_limbs, |$a, $b| $call)));)+
        };
    }
    rows!([num_bigint, num_after], |limbs| client::BigUint::from_bytes_le(&le_bytes(limbs)), n,
        "num-bigint-division": [2 * n, n], |a, b| Integer::div_rem(a, b);
        "num-bigint-product": [n, n], |a, b| a * b;
    );
    rows!([dashu_int, dashu_after], |limbs| client::UBig::from_words(limbs), n,
        "dashu-division": [2 * n, n], |a, b| DivRem::div_rem(a, b);
        "dashu-product": [n, n], |a, b| a * b;
    );
    rows!([astro_float_num, astro_after], |limbs| client::BigFloat::from_words(limbs, client::Sign::Pos, 0), n,
        "astro-float-division": [n, n], |a, b| a.div(b, 64 * n, client::RoundingMode::ToEven);
        "astro-float-product": [n, n], |a, b| a.mul(b, 64 * n, client::RoundingMode::ToEven);
    );
}

fn fixed_client() {
    macro_rules! rows {
        ($widths:tt, $($name:literal: $used:expr, |$a:ident, $b:ident| $call:expr;)+) => {
            $(rows!($name, $widths, $used, |$a, $b| $call);)+
        };
        ($name:literal, [$($n:literal),+], $used:expr, |$a:ident, $b:ident| $call:expr) => {
            row($name, [$($n),+], [$({
                const N: usize = $n;
                cell!([ruint, ruint_after], [N, $used], client::Uint::<{ 64 * N }, N>::from_limbs_slice, |$a, $b| $call)
            }),+]);
        };
    }
    rows!([1, 2, 3, 4, 8, 16, 32, 64],
        "ruint-by-one": 1, |a, b| a.div_rem(*b);
        "ruint-division": N.div_ceil(2), |a, b| a.div_rem(*b);
        "ruint-by-one-less": (N - 1).max(1), |a, b| a.div_rem(*b);
        "ruint-by-all": N, |a, b| a.div_rem(*b);
        "ruint-wrapping_mul": N, |a, b| a.wrapping_mul(*b);
        "ruint-overflowing_mul": N, |a, b| a.overflowing_mul(*b);
        "ruint-mul_mod": N, |a, b| a.mul_mod(!*a, *b);
    );
}

macro_rules! adapter {
    ($name:literal, $type:ty, $from_bytes:path, $div_rem:path) => {
        let operands = ADAPTED
            .map(|n| [(2 * n - 1, 1), (n, 2), (n, 3)].map(|(limbs, seed)| $from_bytes(&bytes(limbs, seed))));
        let row = |operation, cell: &dyn Fn(&[$type; 3]) -> Cycles| {
            row(&format!("adapter-{}-{operation}", $name), ADAPTED, operands.each_ref().map(cell));
        };
        row("mul", &|[_, a, b]| ratio(|| a * b, || limbwise_bigint::mul(a, b)));
        row("div_rem", &|[n, _, d]| ratio(|| $div_rem(n, d), || limbwise_bigint::div_rem(n, d)));
        row("div", &|[n, _, d]| ratio(|| n / d, || limbwise_bigint::div(n, d)));
        row("rem", &|[n, _, d]| ratio(|| n % d, || limbwise_bigint::rem(n, d)));
    };
}

fn main() {
    growing_clients();
    fixed_client();
    adapter!(
        "num-bigint",
        num_bigint::BigUint,
        num_bigint::BigUint::from_bytes_le,
        num_integer::Integer::div_rem
    );
    adapter!("dashu", dashu_int::UBig, dashu_int::UBig::from_le_bytes, dashu_int::ops::DivRem::div_rem);
}
