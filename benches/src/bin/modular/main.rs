//! Modular powers against GMP's `mpz_powm`, and against OpenSSL and aurora-engine-modexp. Every call includes its
//! set-up. The row `aurora` needs `--features aurora`, and the rows of OpenSSL its `libcrypto.so.3`.

mod peers;
mod tune;

use limbwise::{Limb, Modulus};
use limbwise_benches::{
    peers::Peers,
    suite::{self, Row},
    workload::{Contestant, Random},
};
use std::hint::black_box;

/// A base, an exponent and a modulus.
type Operands = [Vec<Limb>; 3];

/// What the operands look like. Unless it says otherwise, all three fill n limbs, and the modulus is odd.
#[derive(Clone, Copy)]
enum Shape {
    Full,
    /// The modulus has this many low zero bits, given n.
    Even(fn(usize) -> usize),
    Exponent(Limb),
    Base(Limb),
}

/// Enough operands of `n` limbs that no branch predictor learns their exponents.
fn pool(shape: Shape, n: usize) -> Vec<Operands> {
    let mut random = Random(n as u64);
    let mut operands = |_| {
        let [mut base, mut exponent, mut m] =
            [(); 3].map(|()| (0..n).map(|_| random.limb()).collect::<Vec<_>>());
        // An odd base does not vanish modulo a power of two.
        (base[0], m[0]) = (base[0] | 1, m[0] | 1);
        (base[n - 1], exponent[n - 1], m[n - 1]) =
            (base[n - 1] >> 1 | 1, exponent[n - 1] | 1 << 63, m[n - 1] | 1 << 63);
        match shape {
            Shape::Full => {}
            Shape::Even(twos) => {
                let (limb, bit) = (twos(n) / 64, twos(n) % 64);
                m[..limb].fill(0);
                m[limb] = (m[limb] >> bit | 1) << bit;
            }
            Shape::Exponent(limb) => exponent = vec![limb],
            Shape::Base(limb) => base = vec![limb],
        }
        [base, exponent, m]
    };
    let count = if let Shape::Exponent(_) = shape { 256 / n } else { 256 / (n * n) };
    (0..count.max(1)).map(&mut operands).collect()
}

/// limbwise, and then `others`.
fn against(
    shape: Shape,
    n: usize,
    others: impl FnOnce(&[Operands]) -> Vec<Contestant<'static>>,
) -> Vec<Contestant<'static>> {
    let (pool, mut r) = (pool(shape, n), vec![0; n]);
    let others = others(&pool);
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for [base, exponent, m] in &pool {
            limbwise::pow_mod(black_box(&mut r), base, exponent, m);
            results.iter_mut().for_each(|results| results.push(r.clone()));
        }
    };
    [Contestant { name: "limbwise".into(), run: Box::new(run) }].into_iter().chain(others).collect()
}

/// One product of residues that are at hand, against a product and a division.
fn products(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    let mut pool = pool(Shape::Full, n);
    pool.iter_mut().for_each(|[_, factor, _]| factor[n - 1] >>= 1);
    let mut r = vec![0; Modulus::residue_len(n)];
    let prepare = |[a, b, m]: &Operands| {
        let (modulus, mut x, mut y) = (Modulus::new(m).expect("m is odd"), r.clone(), r.clone());
        limbwise::to_residue(&mut x, a, &modulus);
        limbwise::to_residue(&mut y, b, &modulus);
        (x, y, modulus)
    };
    let prepared: Vec<_> = pool.iter().map(prepare).collect();
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for (x, y, modulus) in &prepared {
            limbwise::mul_residues(black_box(&mut r), x, y, modulus);
            if let Some(results) = &mut results {
                let mut number = vec![0; n];
                limbwise::from_residue(&mut number, &r, modulus);
                results.push(number);
            }
        }
    };
    let ours = Contestant { name: "limbwise".into(), run: Box::new(run) };
    [ours].into_iter().chain(peers::gmp_product(peers, &pool)).collect()
}

const SIZES: &[usize] = &[1, 4, 6, 8, 16, 32, 48, 64, 128];

fn full_target(backend: &str, n: usize) -> Option<f64> {
    let ratios = match backend {
        "adx" => [1.2, 1.5, 1.4, 1.15, 1.15, 1.15],
        "ifma" => [1.2, 1.5, 1.4, 1.6, 2.3, 2.5],
        _ => return None,
    };
    let ranges = [1..=1, 4..=4, 6..=8, 16..=16, 32..=48, 64..=128];
    ranges.iter().position(|range| range.contains(&n)).map(|i| ratios[i])
}

fn level(backend: &str, n: usize) -> Option<f64> {
    full_target(backend, n).map(|_| 1.0)
}

fn none(_: &str, _: usize) -> Option<f64> {
    None
}

macro_rules! row {
    ($name:literal, $target:ident, $shape:expr, $peer:path) => {
        Row {
            name: $name,
            sizes: SIZES,
            target: $target,
            contestants: |peers, n| against($shape, n, |pool| $peer(peers, pool)),
        }
    };
}

const ROWS: &[Row] = &[
    row!("odd", full_target, Shape::Full, peers::gmp),
    row!("twice-odd", level, Shape::Even(|_| 1), peers::gmp),
    row!("half-even", level, Shape::Even(|n| 32 * n), peers::gmp),
    row!("power-of-two", level, Shape::Even(|n| 64 * n - 1), peers::gmp),
    row!("exponent-65537", level, Shape::Exponent(65537), peers::gmp),
    row!("exponent-of-a-limb", none, Shape::Exponent(0x9e37_79b9_7f4a_7c15), peers::gmp),
    row!("exponent-3", none, Shape::Exponent(3), peers::gmp),
    row!("base-2", none, Shape::Base(2), peers::gmp),
    row!("base-of-a-limb", none, Shape::Base(0x9e37_79b9_7f4a_7c15), peers::gmp),
    Row { name: "residue-product", sizes: SIZES, target: none, contestants: products },
    row!("openssl", none, Shape::Full, peers::openssl),
    row!("openssl-65537", none, Shape::Exponent(65537), peers::openssl),
    #[cfg(feature = "aurora")]
    row!("aurora", none, Shape::Full, peers::aurora),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut rows = ROWS.to_vec();
    if peers::load_openssl().is_none() {
        eprintln!("OpenSSL 3 is not installed, so its rows are left out");
        rows.retain(|row| !row.name.starts_with("openssl"));
    }
    suite::main(&rows, tune::tune)
}
