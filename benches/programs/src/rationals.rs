//! Exact sums with num-rational: the harmonic series, and Leibniz's.

use num_rational::BigRational;

pub fn run(terms: u32) -> String {
    let fraction = |n: i64, d: i64| BigRational::new(n.into(), d.into());
    let terms = 1..=i64::from(terms);
    let harmonic: BigRational = terms.clone().map(|k| fraction(1, k)).sum();
    let leibniz: BigRational = terms.map(|k| fraction(if k % 2 == 1 { 4 } else { -4 }, 2 * k - 1)).sum();
    format!("{harmonic}\n{leibniz}")
}
