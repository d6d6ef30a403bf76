//! `div` and `mul`.

use crate::{
    Outcome,
    number::{from_limbs, to_limbs},
};
use clap::{Args, ValueEnum, value_parser};
use dashu_int::{UBig, ops::BitTest};
use limbwise::Rounding;
use std::cmp::Ordering;

/// Which quotient to print.
#[derive(Args)]
pub struct Form {
    /// Print the quotient alone
    #[arg(long, short, group = "form")]
    quotient: bool,
    /// Print a short division's quotient: never too small, and too large by at most twice its or B's length in limbs
    #[arg(long, group = "form")]
    short: bool,
    /// Round the quotient to m * 2^e with BITS bits in m. Print m, e, and whether that is below, exact or above
    #[arg(long, short, group = "form", value_name = "BITS", value_parser = value_parser!(u32).range(1..=80_000_000))]
    precision: Option<u32>,
    /// How --precision rounds [default: nearest-even]
    #[arg(long, requires = "precision", conflicts_with_all = ["quotient", "short"])]
    rounding: Option<Mode>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mode {
    NearestEven,
    NearestAway,
    TowardZero,
    AwayFromZero,
}

fn show(x: &UBig, hex: bool) -> String {
    if hex { format!("{x:#x}") } else { x.to_string() }
}

pub fn multiply(a: &UBig, b: &UBig, hex: bool) -> String {
    let (a, b) = (to_limbs(a), to_limbs(b));
    let mut r = vec![0; a.len() + b.len()];
    limbwise::mul(&mut r, &a, &b);
    show(&from_limbs(&r), hex)
}

pub fn divide(n: &UBig, d: &UBig, form: &Form, hex: bool) -> Outcome {
    if d.is_zero() {
        return Err("division by zero: the divisor is 0".into());
    }
    if let Some(precision) = form.precision {
        return Ok(rounded(n, d, precision as usize, form.rounding, hex));
    }
    if form.short {
        return Ok(show(&short(n, d), hex));
    }
    let (n, d) = (to_limbs(n), to_limbs(d));
    let (mut q, mut r) = (vec![0; (n.len() + 1).saturating_sub(d.len())], vec![0; d.len()]);
    if form.quotient {
        limbwise::div(&mut q, &n, &d);
        return Ok(show(&from_limbs(&q), hex));
    }
    limbwise::div_rem(&mut q, &mut r, &n, &d);
    Ok(format!("{}\n{}", show(&from_limbs(&q), hex), show(&from_limbs(&r), hex)))
}

/// Scales both operands alike, to the 2n-by-n shape of a short division.
fn short(n: &UBig, d: &UBig) -> UBig {
    let len = d.bit_len().max(n.bit_len().saturating_sub(d.bit_len())).div_ceil(64);
    let [mut w, v] = [n, d].map(|x| to_limbs(&(x << (64 * len - d.bit_len()))));
    w.resize(2 * len, 0);
    let mut q = vec![0; len + 1];
    limbwise::div_short(&mut q, &w, &v);
    from_limbs(&q)
}

fn rounded(n: &UBig, d: &UBig, precision: usize, mode: Option<Mode>, hex: bool) -> String {
    let rounding = match mode {
        None | Some(Mode::NearestEven) => Rounding::NearestEven,
        Some(Mode::NearestAway) => Rounding::NearestAway,
        Some(Mode::TowardZero) => Rounding::TowardZero,
        Some(Mode::AwayFromZero) => Rounding::AwayFromZero,
    };
    let (a, b, mut q) = (to_limbs(n), to_limbs(d), vec![0; precision.div_ceil(64)]);
    let result = limbwise::div_rounded(&mut q, &a, &b, precision as u64, rounding);
    // The library reads all three as fractions.
    let exponent = result.exponent + 64 * (a.len() as i64 - b.len() as i64) - precision as i64;
    let side = match result.ordering {
        Ordering::Less => "below",
        Ordering::Equal => "exact",
        Ordering::Greater => "above",
    };
    let significand = from_limbs(&q) >> (64 * q.len() - precision);
    format!("{}\n{}\n{side}", show(&significand, hex), if n.is_zero() { 0 } else { exponent })
}
