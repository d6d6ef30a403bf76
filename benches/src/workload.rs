//! The operations that are measured, and pools of operands for them.

use clap::ValueEnum;
use limbwise::{Limb, Rounding};
use std::hint::black_box;

/// An operation of the public API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "snake_case")]
#[allow(missing_docs)]
pub enum Operation {
    #[value(name = "mul_1")]
    Mul1,
    #[value(name = "addmul_1")]
    Addmul1,
    #[value(name = "submul_1")]
    Submul1,
    Add,
    Shl,
    Mul,
    Sqr,
    MulHigh,
    SqrHigh,
    MulLow,
    DivRem,
    Div,
    DivShort,
    DivRounded,
}

impl Operation {
    /// Its name in the API.
    pub fn name(self) -> String {
        self.to_possible_value().expect("no variant is skipped").get_name().into()
    }

    /// Whether its second operand is a divisor.
    pub fn divides(self) -> bool {
        matches!(self, Self::DivRem | Self::Div | Self::DivShort | Self::DivRounded)
    }

    /// The lengths of its operands at size n: 2n by n for a division.
    pub fn balanced(self, n: usize) -> (usize, usize) {
        (if self.divides() && self != Self::DivRounded { 2 * n } else { n }, n)
    }

    /// The lengths of its two outputs.
    pub fn outputs(self, (an, bn): (usize, usize)) -> (usize, usize) {
        match self {
            Self::Mul | Self::Sqr => (an + bn, 0),
            Self::DivRem => (an + 1 - bn, bn),
            Self::Div | Self::DivShort => (an + 1 - bn, 0),
            _ => (an, 1),
        }
    }
}

/// What the limbs of the operands look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Content {
    /// Uniform limbs. Half of the divisors, in random order, are unnormalised where the operation allows.
    Random,
    /// Random, with each slice starting at a random place in its cache line.
    Misaligned,
    /// The dividend is a multiple of the divisor.
    Multiple,
    /// The dividend is all ones, and the divisor is ones above a run of zeros.
    Ones,
    /// Both are powers of two.
    PowerOfTwo,
    /// Both are powers of ten.
    PowerOfTen,
}

/// A generator for operands that are the same in every run.
pub struct Random(pub u64);

impl Random {
    /// The next limb.
    pub fn limb(&mut self) -> Limb {
        self.0 = self.0.wrapping_add(0xa076_1d64_78bd_642f);
        let product = u128::from(self.0) * u128::from(self.0 ^ 0xe703_7ed1_a0b4_28db);
        (product >> 64) as Limb ^ product as Limb
    }

    /// Drawn from the top down, for one step of `self`. Pools of neighbouring sizes then have the same leading limbs,
    /// and so the same mix of cheap and dear quotients.
    fn limbs(&mut self, len: usize) -> Vec<Limb> {
        let (mut random, mut limbs) = (Random(self.limb()), vec![0; len]);
        limbs.iter_mut().rev().for_each(|limb| *limb = random.limb());
        limbs
    }

    fn number(&mut self, len: usize, content: Content, shift: u32, is_divisor: bool) -> Vec<Limb> {
        let mut limbs = match content {
            Content::Ones => {
                (0..len).map(|i| if is_divisor && i < len / 3 { 0 } else { Limb::MAX }).collect()
            }
            Content::PowerOfTwo => vec![0; len],
            Content::PowerOfTen => return power_of_ten(len, shift),
            _ => self.limbs(len),
        };
        if is_divisor || content == Content::PowerOfTwo {
            limbs[len - 1] = (limbs[len - 1] | 1 << 63) >> shift;
        }
        limbs
    }
}

/// The largest power of ten that leaves `shift.min(59)` bits of `len` limbs free.
fn power_of_ten(len: usize, shift: u32) -> Vec<Limb> {
    let mut limbs = vec![0; len];
    limbs[0] = 1;
    for _ in 0..((64 * len - shift.min(59) as usize) as f64 * 2f64.log10()) as usize {
        limbwise::mul_1_in_place(&mut limbs, 10, 0);
    }
    limbs
}

/// Pairs of operands that calls rotate through, so that no branch predictor learns a single one.
pub struct Pool {
    /// What they are for.
    pub operation: Operation,
    /// The lengths of the two.
    pub shape: (usize, usize),
    storage: Vec<Limb>,
    starts: Vec<(usize, usize)>,
}

impl Pool {
    /// Up to 64 pairs in about 16 KiB. At least 4, or 1 where they are so long that no branch predictor matters.
    pub fn new(operation: Operation, shape: (usize, usize), content: Content) -> Pool {
        let (mut random, (an, bn)) = (Random(0), shape);
        let count = if an + bn > 40_000 { 1 } else { (1024 / (an + bn)).clamp(2, 32) * 2 };
        let mut seeds: Vec<_> = (0..count).map(|i| (random.limb(), i % 2 == 1 || count == 1)).collect();
        seeds.sort_unstable();

        let (mut storage, mut starts) = (Vec::new(), Vec::new());
        for (bits, unnormalised) in seeds {
            let mut random = Random(bits);
            let significands = matches!(operation, Operation::DivShort | Operation::DivRounded);
            let shift = if unnormalised && !significands { 1 + bits as u32 % 63 } else { 0 };
            let mut b = random.number(bn, content, shift, operation.divides());
            let mut a = random.number(an, content, 0, false);
            if significands {
                b[bn - 1] |= 1 << 63;
                a[an - 1] |= Limb::from(operation == Operation::DivRounded) << 63;
            }
            if content == Content::Multiple && operation == Operation::DivRounded {
                // Both are n limbs long and normalised, so the exact quotient is a fraction, 3/4.
                (b[0], b[bn - 1]) = (b[0] & !3, b[bn - 1] | 3 << 62);
                limbwise::shr(&mut a, &b, 2);
                limbwise::mul_1_in_place(&mut a, 3, 0);
            } else if content == Content::Multiple && operation.divides() {
                limbwise::mul(&mut a, &random.limbs(an - bn), &b);
            }
            let [a, b] = [a, b].map(|limbs| {
                let gap = if content == Content::Misaligned { random.limb() as usize % 8 } else { 0 };
                storage.resize(storage.len().next_multiple_of(2) + gap, 0);
                storage.extend(&limbs);
                storage.len() - limbs.len()
            });
            starts.push((a, b));
        }
        Pool { operation, shape, storage, starts }
    }

    /// The pairs.
    pub fn pairs(&self) -> Vec<(&[Limb], &[Limb])> {
        self.starts
            .iter()
            .map(|&(a, b)| (&self.storage[a..][..self.shape.0], &self.storage[b..][..self.shape.1]))
            .collect()
    }

    /// A contestant that calls `call` with two outputs and a pair.
    pub fn contestant<'a>(
        &'a self,
        name: &str,
        mut call: impl FnMut(&mut [Limb], &mut [Limb], &[Limb], &[Limb]) + 'a,
    ) -> Contestant<'a> {
        let ((first, second), pairs) = (self.operation.outputs(self.shape), self.pairs());
        let mut outputs = vec![0; first + second + 512];
        // Every contestant's outputs lie alike within a page, since that decides which loads wait on stores.
        let start = (self.storage.as_ptr().addr().wrapping_sub(outputs.as_ptr().addr()) / 8 + 256) % 512;
        let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
            let (first, second) = outputs[start..][..first + second].split_at_mut(first);
            // One call site, so that `call` is inlined here as it would be in a user's loop, and nothing else in
            // that loop: the compiler would hoist a test out of a peer's small one, and not out of ours.
            for pairs in black_box(&pairs).chunks(if results.is_some() { 1 } else { usize::MAX }) {
                for (a, b) in pairs {
                    call(first, second, a, b);
                }
                if let Some(results) = &mut results {
                    record(results, first, second);
                }
            }
            black_box((first, second));
        };
        Contestant { name: name.into(), run: Box::new(run) }
    }
}

#[cold]
#[inline(never)]
fn record(results: &mut Vec<Vec<Limb>>, first: &[Limb], second: &[Limb]) {
    results.push([first, second].concat());
}

type Run<'a> = dyn FnMut(Option<&mut Vec<Vec<Limb>>>) + 'a;

/// One implementation of an operation, bound to a pool.
pub struct Contestant<'a> {
    /// Its name in reports.
    pub name: String,
    /// Goes through the pool once. Given a list, it records each result there.
    pub run: Box<Run<'a>>,
}

/// The [`Contestant`] for a pool's operation, where `$api` is `limbwise::` or a `Context` and a dot.
#[macro_export]
macro_rules! limbwise_contestant {
    ($pool:expr, $name:expr, $($api:tt)+) => {{
        use $crate::workload::{Operation::*, ROUNDING};
        let (pool, name) = ($pool, $name);
        match pool.operation {
            Mul1 => pool.contestant(name, move |r, out, a, b| out[0] = $($api)+mul_1(r, a, b[0])),
            Addmul1 => pool.contestant(name, move |r, out, a, b| out[0] = $($api)+addmul_1(r, a, b[0])),
            Submul1 => pool.contestant(name, move |r, out, a, b| out[0] = $($api)+submul_1(r, a, b[0])),
            Add => pool.contestant(name, move |r, out, a, b| out[0] = $($api)+add(r, a, b)),
            Shl => pool.contestant(name, move |r, out, a, b| out[0] = $($api)+shl(r, a, b[0] as u32 % 32 + 1)),
            Mul => pool.contestant(name, move |r, _, a, b| $($api)+mul(r, a, b)),
            Sqr => pool.contestant(name, move |r, _, a, _| $($api)+sqr(r, a)),
            MulHigh => pool.contestant(name, move |r, _, a, b| $($api)+mul_high(r, a, b)),
            SqrHigh => pool.contestant(name, move |r, _, a, _| $($api)+sqr_high(r, a)),
            MulLow => pool.contestant(name, move |r, _, a, b| $($api)+mul_low(r, a, b)),
            DivRem => pool.contestant(name, move |q, r, n, d| $($api)+div_rem(q, r, n, d)),
            Div => pool.contestant(name, move |q, _, n, d| $($api)+div(q, n, d)),
            DivShort => pool.contestant(name, move |q, _, w, v| $($api)+div_short(q, w, v)),
            DivRounded => pool.contestant(name, move |q, out, a, b| {
                out[0] = $($api)+div_rounded(q, a, b, 64 * a.len() as u64, ROUNDING).exponent as u64;
            }),
        }
    }};
}

/// The rounding that is timed.
pub const ROUNDING: Rounding = Rounding::NearestEven;
