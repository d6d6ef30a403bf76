//! The commands that compute. Their operands have no leading zero limbs.

use crate::{
    Outcome,
    number::{shifted_left, show},
    stage,
};
use clap::{Args, ValueEnum, value_parser};
use limbwise::{Limb, Rounding, bit_len};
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

pub fn multiply(a: &[Limb], b: &[Limb], hex: bool) -> String {
    stage::enter("multiplying");
    let mut r = vec![0; a.len() + b.len()];
    limbwise::mul(&mut r, a, b);
    show(&[&r], hex)
}

pub fn square_root(a: &[Limb], root_alone: bool, hex: bool) -> String {
    stage::enter("taking the root");
    let mut s = vec![0; a.len().div_ceil(2)];
    if root_alone {
        limbwise::sqrt(&mut s, a);
        return show(&[&s], hex);
    }
    let mut r = vec![0; s.len() + 1];
    limbwise::sqrt_rem(&mut s, &mut r, a);
    show(&[&s, &r], hex)
}

pub fn gcd(a: &[Limb], b: &[Limb], hex: bool) -> String {
    stage::enter("finding the greatest common divisor");
    let mut g = vec![0; a.len().max(b.len())];
    limbwise::gcd(&mut g, a, b);
    show(&[&g], hex)
}

pub fn modular_power(base: &[Limb], exponent: &[Limb], m: &[Limb], hex: bool) -> Outcome {
    if m.is_empty() {
        return Err("division by zero: the modulus is 0".into());
    }
    stage::enter("raising to the power");
    let mut r = vec![0; m.len()];
    limbwise::pow_mod(&mut r, base, exponent, m);
    Ok(show(&[&r], hex))
}

pub fn divide(n: &[Limb], d: &[Limb], form: &Form, hex: bool) -> Outcome {
    if d.is_empty() {
        return Err("division by zero: the divisor is 0".into());
    }
    stage::enter("dividing");
    if let Some(precision) = form.precision {
        return Ok(rounded(n, d, precision as usize, form.rounding, hex));
    }
    if form.short {
        return Ok(show(&[&short(n, d)], hex));
    }
    let mut q = vec![0; (n.len() + 1).saturating_sub(d.len())];
    if form.quotient {
        limbwise::div(&mut q, n, d);
        return Ok(show(&[&q], hex));
    }
    let mut r = vec![0; d.len()];
    limbwise::div_rem(&mut q, &mut r, n, d);
    Ok(show(&[&q, &r], hex))
}

/// Scales both operands alike, to the 2n-by-n shape of a short division.
fn short(n: &[Limb], d: &[Limb]) -> Vec<Limb> {
    let limbs = bit_len(d).max(bit_len(n).saturating_sub(bit_len(d))).div_ceil(64);
    let (len, bits) = (limbs as usize, 64 * limbs - bit_len(d));
    let mut q = vec![0; len + 1];
    limbwise::div_short(&mut q, &shifted_left(n, bits, 2 * len), &shifted_left(d, bits, len));
    q
}

fn rounded(n: &[Limb], d: &[Limb], precision: usize, mode: Option<Mode>, hex: bool) -> String {
    let rounding = match mode {
        None | Some(Mode::NearestEven) => Rounding::NearestEven,
        Some(Mode::NearestAway) => Rounding::NearestAway,
        Some(Mode::TowardZero) => Rounding::TowardZero,
        Some(Mode::AwayFromZero) => Rounding::AwayFromZero,
    };
    let mut q = vec![0; precision.div_ceil(64)];
    let result = limbwise::div_rounded(&mut q, n, d, precision as u64, rounding);
    // The library reads all three as fractions.
    let exponent = result.exponent + 64 * (n.len() as i64 - d.len() as i64) - precision as i64;
    let side = match result.ordering {
        Ordering::Less => "below",
        Ordering::Equal => "exact",
        Ordering::Greater => "above",
    };
    limbwise::shr_in_place(&mut q, (precision.wrapping_neg() % 64) as u32);
    format!("{}\n{}\n{side}", show(&[&q], hex), if n.is_empty() { 0 } else { exponent })
}
