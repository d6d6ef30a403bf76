//! `selftest`: every backend against dashu, which shares no code with limbwise.

use crate::{Outcome, random::Random, stage};
use clap::{Args, value_parser};
use dashu_int::{
    IBig, UBig,
    fast_div::ConstDivisor,
    ops::{BitTest, DivRem, Gcd, SquareRootRem},
};
use limbwise::{Backend, Context, Divisor, Limb, Rounding, text};
use std::hash::{BuildHasher, RandomState};

#[derive(Args)]
pub struct Options {
    /// Replay the operands of this seed [default: a random one]
    #[arg(long)]
    seed: Option<u64>,
    /// Sets of operands for each backend
    #[arg(long, default_value_t = 6000, value_parser = value_parser!(u32).range(1..))]
    rounds: u32,
}

pub fn run(options: &Options) -> Outcome {
    let seed = options.seed.unwrap_or_else(|| RandomState::new().hash_one(0));
    // A kernel that crashes must not take the seed with it.
    _ = std::io::Write::write_all(&mut std::io::stderr(), format!("seed {seed}\n").as_bytes());
    let lines = Backend::available().map(|backend| {
        stage::enter(format!("checking {backend}"));
        let mut random = Random(seed);
        for round in 0..options.rounds {
            let longest = [8, 24, 24, 70, 140][round as usize % 5] * if round % 251 == 4 { 12 } else { 1 };
            let lengths = [(); 2].map(|()| 1 + random.below(longest));
            let mut context = Context::allocating(backend);
            CHECKS.iter().try_for_each(|check| check(&mut context, &mut random, lengths)).map_err(|operation| {
                format!("{operation} is WRONG on {backend} in round {round}, at {lengths:?} limbs; replay with --seed {seed}")
            })?;
        }
        Ok(format!("{backend}: {} rounds passed", options.rounds))
    });
    Ok(lines.collect::<Result<Vec<_>, String>>()?.join("\n"))
}

/// The limbs of `x`, without leading zeros.
fn to_limbs(x: &UBig) -> Vec<Limb> {
    let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | Limb::from(byte));
    x.to_le_bytes().chunks(8).map(limb).collect()
}

fn from_limbs(limbs: &[Limb]) -> UBig {
    UBig::from_le_bytes(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

/// `len` limbs that are uniform, or mostly zeros and ones. The top one is not zero.
fn operand(random: &mut Random, len: usize) -> Vec<Limb> {
    let (structured, mut run) = (random.below(2) == 0, 0);
    let mut limb = || match random.below(8) {
        1.. if structured => run,
        _ => {
            run = [0, Limb::MAX][random.below(2)];
            random.limb()
        }
    };
    let mut limbs: Vec<_> = (0..len).map(|_| limb()).collect();
    limbs[len - 1] = (limbs[len - 1] | 1 << 63) >> (random.below(2) * random.below(64));
    limbs
}

/// The value of an output of `len` limbs after `fill`.
fn result(len: usize, fill: impl FnOnce(&mut [Limb])) -> UBig {
    let mut limbs = vec![0x5555_5555_5555_5555; len];
    fill(&mut limbs);
    from_limbs(&limbs)
}

/// Fails with the name of the first operation that is wrong.
type Verdict = Result<(), &'static str>;

/// Checks some operations on operands of about two lengths.
type Check = fn(&mut Context, &mut Random, [usize; 2]) -> Verdict;

/// One round.
const CHECKS: [Check; 6] = [products_and_quotients, multiples, roots, common_divisors, powers, conversions];

fn expect(holds: bool, operation: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(operation) }
}

fn products_and_quotients(cx: &mut Context, random: &mut Random, [an, n]: [usize; 2]) -> Verdict {
    let within = |low: UBig, high: UBig, limit: usize| low <= high && high - low <= UBig::from(limit);
    let (a, b, d) = (operand(random, an), operand(random, n), operand(random, n));
    let [big_a, big_b, big_d] = [&a, &b, &d].map(|limbs| from_limbs(limbs));

    let (limb, bits) = (a[0], random.below(64));
    let row = |start: &[Limb], row: &dyn Fn(&mut [Limb]) -> Limb| {
        let mut r = start.to_vec();
        let out = UBig::from(row(&mut r)) << (64 * n);
        (from_limbs(&r), out)
    };
    let (carried, borrowed) = (|(r, out)| r + out, |(r, out), taken: UBig| r + taken == &big_b + out);
    expect(carried(row(&b, &|r| cx.mul_1(r, &d, limb))) == &big_d * limb, "mul_1")?;
    expect(carried(row(&b, &|r| cx.addmul_1(r, &d, limb))) == &big_d * limb + &big_b, "addmul_1")?;
    expect(carried(row(&b, &|r| cx.add_in_place(r, &d))) == &big_b + &big_d, "add")?;
    expect(carried(row(&b, &|r| cx.shl_in_place(r, bits as u32))) == &big_b << bits, "shl")?;
    expect(borrowed(row(&b, &|r| cx.submul_1(r, &d, limb)), &big_d * limb), "submul_1")?;
    expect(borrowed(row(&b, &|r| cx.sub_in_place(r, &d)), big_d.clone()), "sub")?;
    expect(row(&b, &|r| cx.shr_in_place(r, bits as u32)).0 == &big_b >> bits, "shr")?;

    let ((low, high), square) = ((&big_b * &big_d).split_bits(64 * n), big_b.sqr());
    expect(result(an + n, |r| cx.mul(r, &a, &d)) == &big_a * &big_d, "mul")?;
    expect(result(2 * n, |r| cx.sqr(r, &b)) == square, "sqr")?;
    expect(result(n, |r| cx.mul_low(r, &b, &d)) == low, "mul_low")?;
    expect(within(result(n, |r| cx.mul_high(r, &b, &d)), high, n - 1), "mul_high")?;
    expect(within(result(n, |r| cx.sqr_high(r, &b)), square >> (64 * n), n - 1), "sqr_high")?;

    // Multiples and their neighbours reach the corrections that random operands never do.
    let multiple = &big_a * &big_d;
    let dividend =
        [&multiple + &big_b, &multiple - 1u8, &multiple + &big_d - 1u8, multiple][random.below(4)].clone();
    let dividend = dividend << (64 * random.below(3));
    let (u, (q, r)) = (to_limbs(&dividend), (&dividend).div_rem(&big_d));
    let (mut remainder, prepared) = (vec![0; n], Divisor::new(&d).ok_or("Divisor::new")?);
    expect(
        result(an + 4, |q| cx.div_rem(q, &mut remainder, &u, &d)) == q && from_limbs(&remainder) == r,
        "div_rem",
    )?;
    expect(result(an + 4, |q| cx.div(q, &u, &d)) == q, "div")?;
    expect(result(n, |r| cx.rem_prepared(r, &u, &prepared)) == r, "rem_prepared")?;

    let v = &big_d << (64 * n - big_d.bit_len());
    let mut w = to_limbs(&(&v * &big_b));
    w.resize(2 * n, 0);
    expect(within(big_b, result(n + 1, |q| cx.div_short(q, &w, &to_limbs(&v))), 2 * n), "div_short")?;

    let mut exponent = 0;
    let significand =
        result(an, |q| exponent = cx.div_rounded(q, &u, &d, 64 * an as u64, Rounding::TowardZero).exponent);
    let shift = 64 * (an + n) as i64 - 64 * u.len() as i64 - exponent;
    let scaled = (&dividend << shift.max(0) as usize) >> (-shift).max(0) as usize;
    expect(significand == scaled / big_d && (u.is_empty() || significand.bit_len() == 64 * an), "div_rounded")
}

fn multiples(cx: &mut Context, random: &mut Random, [qn, n]: [usize; 2]) -> Verdict {
    let (q, d) = (from_limbs(&operand(random, qn)), operand(random, n));
    let (multiple, big_d, limb) = (&q * from_limbs(&d), from_limbs(&d), d[n - 1]);
    let (u, near) = (to_limbs(&multiple), &multiple + (UBig::ONE << random.below(64 * (qn + n))));
    expect(result(qn + 1, |q| cx.div_exact(q, &u, &d)) == q, "div_exact")?;
    expect(cx.rem_1(&u, limb) == &multiple % limb, "rem_1")?;
    expect(
        cx.is_multiple_of(&u, &d) && cx.is_multiple_of(&to_limbs(&near), &d) == (near % big_d).is_zero(),
        "is_multiple_of",
    )
}

fn roots(cx: &mut Context, random: &mut Random, [an, n]: [usize; 2]) -> Verdict {
    let square = from_limbs(&operand(random, n)).sqr();
    let radicand = [from_limbs(&operand(random, an)), &square - 1u8, square][random.below(3)].clone();
    let (a, (s, r)) = (to_limbs(&radicand), radicand.sqrt_rem());
    let len = a.len().div_ceil(2);
    let mut remainder = vec![0; len + 1];
    expect(
        result(len, |s| cx.sqrt_rem(s, &mut remainder, &a)) == s && from_limbs(&remainder) == r,
        "sqrt_rem",
    )?;
    expect(result(len, |s| cx.sqrt(s, &a)) == s, "sqrt")
}

fn common_divisors(cx: &mut Context, random: &mut Random, lengths: [usize; 2]) -> Verdict {
    let common = [UBig::ONE, from_limbs(&operand(random, lengths[0].div_ceil(3)))][random.below(2)].clone();
    let [big_a, big_b] = lengths.map(|len| from_limbs(&operand(random, len)) * &common);
    let (a, b, g) = (to_limbs(&big_a), to_limbs(&big_b), (&big_a).gcd(&big_b));
    let len = a.len().max(b.len());
    expect(result(len, |g| cx.gcd(g, &a, &b)) == g, "gcd")?;

    let (mut found, mut s, mut t) = (vec![0; len], vec![0; b.len()], vec![0; a.len()]);
    let signs = cx.extended_gcd(&mut found, &mut s, Some(&mut t), &a, &b);
    let term = |is_negative, cofactor: &[Limb], x: &UBig| {
        IBig::from(from_limbs(cofactor) * x) * if is_negative { -1 } else { 1 }
    };
    let sum = term(signs.s_is_negative, &s, &big_a) + term(signs.t_is_negative, &t, &big_b);
    expect(from_limbs(&found) == g && sum == g.clone().into(), "extended_gcd")?;

    let exists = cx.inv_mod(&mut s, &a, &b);
    let inverts = || from_limbs(&s) < big_b && from_limbs(&s) * &big_a % &big_b == UBig::ONE % &big_b;
    expect(exists == g.is_one() && (!exists || inverts()), "inv_mod")
}

fn powers(cx: &mut Context, random: &mut Random, [an, n]: [usize; 2]) -> Verdict {
    let (base, m) = (operand(random, an), operand(random, n));
    // Long moduli get short exponents, so that every round takes about as long.
    let bits = random.below(3 + 2000 / (n * n + 8));
    let exponent = from_limbs(&operand(random, 4)).split_bits(bits).0;
    let ring = ConstDivisor::new(from_limbs(&m));
    let power = ring.reduce(from_limbs(&base)).pow(&exponent).residue() % from_limbs(&m);
    expect(result(n, |r| cx.pow_mod(r, &base, &to_limbs(&exponent), &m)) == power, "pow_mod")
}

fn conversions(cx: &mut Context, random: &mut Random, [n, _]: [usize; 2]) -> Verdict {
    let base = [10, 2 + random.below(35) as u8][random.below(2)];
    // A power of the base and its neighbours have the longest runs of equal digits.
    let power = UBig::from(base).pow(1 + random.below(19 * n));
    let value = [from_limbs(&operand(random, n)), &power - 1u8, &power + 1u8][random.below(3)].clone();
    let (a, digits, base) = (to_limbs(&value), value.in_radix(base).to_string(), base.into());
    expect(cx.format(&mut vec![0; text::max_digits(a.len(), base)], &a, base) == digits, "format")?;
    let mut r = vec![0; text::max_limbs(digits.len(), base)];
    expect(cx.parse(&mut r, digits.as_bytes(), base) == Ok(a.len()) && from_limbs(&r) == value, "parse")
}
