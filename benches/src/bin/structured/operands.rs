//! Numbers as programs have them, rather than as a generator does.

use limbwise::Limb;
use limbwise_benches::workload::Random;

pub type Number = Vec<Limb>;

/// What one number looks like.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Odd, and otherwise uniform.
    Odd,
    /// Twice such a number.
    Even,
    /// Uniform above a half of zero limbs.
    LowZeros,
    /// All bits of all limbs are set.
    Ones,
    /// A power of this base, plus this.
    Power(Limb, i8),
    /// One uniform limb, whatever the size.
    OneLimb,
    /// This value, whatever the size.
    Small(Limb),
}

/// How the operands of a call relate. The first has `times` as many limbs as the second, where the shape allows.
#[derive(Clone, Copy)]
pub enum Shape {
    /// They are made apart.
    Apart(Kind, Kind),
    /// They are one slice.
    Same,
    /// The first is a copy of the second.
    Equal,
    /// They differ in their lowest limb alone.
    NearlyEqual,
    /// The first is a multiple of the second.
    Multiple,
    /// They are neighbouring Fibonacci numbers.
    Fibonacci,
}

use Kind::*;

/// The kinds that have a length.
pub const LONG: [Kind; 11] = [
    Odd,
    Even,
    LowZeros,
    Ones,
    Power(2, 0),
    Power(2, 1),
    Power(2, -1),
    Power(3, 0),
    Power(10, 0),
    Power(10, 1),
    Power(10, -1),
];

/// The others.
pub const SHORT: [Kind; 5] = [OneLimb, Small(1), Small(2), Small(3), Small(10)];

impl Kind {
    pub fn name(self) -> String {
        match self {
            Odd => "odd".into(),
            Even => "even".into(),
            LowZeros => "low-zeros".into(),
            Ones => "ones".into(),
            Power(base, 0) => format!("{base}^k"),
            Power(base, offset) => format!("{base}^k{offset:+}"),
            OneLimb => "limb".into(),
            Small(value) => value.to_string(),
        }
    }

    /// A number of `n` limbs, the top one of which is not zero.
    pub fn number(self, n: usize, random: &mut Random) -> Number {
        let spare_bits = random.limb() % 56;
        let mut limbs: Number = (0..n).map(|_| random.limb()).collect();
        limbs[n - 1] = (limbs[n - 1] | 1 << 63) >> spare_bits;
        match self {
            Odd => limbs[0] |= 1,
            Even => limbs[0] = limbs[0] & !3 | 2,
            LowZeros => limbs[..n / 2].fill(0),
            Ones => limbs.fill(Limb::MAX),
            Power(base, offset) => {
                limbs =
                    power(base, (((64 * n as u64 - spare_bits - 1) as f64) / (base as f64).log2()) as u64);
                let step = if offset < 0 { limbwise::sub_in_place } else { limbwise::add_in_place };
                step(&mut limbs, &[offset.unsigned_abs().into()]);
            }
            OneLimb => return vec![random.limb() | 1],
            Small(value) => return vec![value],
        }
        limbs
    }
}

impl Shape {
    /// Each kind against an odd number, in both orders, and against its like; and then the relations.
    pub fn all() -> impl Iterator<Item = Shape> {
        let long = LONG[1..].iter().flat_map(|&kind| [(kind, Odd), (Odd, kind), (kind, kind)]);
        let short = SHORT.into_iter().flat_map(|kind| [(Odd, kind), (kind, Odd)]);
        let mixed =
            [(Odd, Odd), (Power(10, 0), Power(2, 0)), (Power(2, 0), Power(10, 0)), (Power(2, 0), OneLimb)];
        let related = [Shape::Same, Shape::Equal, Shape::NearlyEqual, Shape::Multiple, Shape::Fibonacci];
        mixed.into_iter().chain(long).chain(short).map(|(a, b)| Shape::Apart(a, b)).chain(related)
    }

    pub fn name(self) -> String {
        match self {
            Shape::Apart(a, b) => format!("{} {}", a.name(), b.name()),
            Shape::Same => "same".into(),
            Shape::Equal => "equal".into(),
            Shape::NearlyEqual => "nearly-equal".into(),
            Shape::Multiple => "multiple".into(),
            Shape::Fibonacci => "fibonacci".into(),
        }
    }

    /// Two numbers that are not zero, have no leading zeros, and are never freed.
    pub fn pair(self, n: usize, times: usize, random: &mut Random) -> [&'static [Limb]; 2] {
        let b = Odd.number(n, random);
        let [a, b] = match self {
            Shape::Apart(a, b) => [a.number(times * n, random), b.number(n, random)],
            Shape::Same => return [&*b.leak(); 2],
            Shape::Equal => [b.clone(), b],
            Shape::NearlyEqual => [[&[b[0] ^ 6], &b[1..]].concat(), b],
            Shape::Multiple => [product(&Odd.number(((times - 1) * n).max(1), random), &b), b],
            // Each step adds 0.694 bits.
            Shape::Fibonacci => fibonacci((64 * n as u64 - random.limb() % 56) * 1000 / 695),
        };
        [a.leak(), b.leak()]
    }
}

/// Without leading zeros.
pub fn product(a: &[Limb], b: &[Limb]) -> Number {
    let mut r = vec![0; a.len() + b.len()];
    limbwise::mul(&mut r, a, b);
    r.truncate(limbwise::significant_len(&r));
    r
}

fn sum(longer: &[Limb], shorter: &[Limb]) -> Number {
    let mut r = [longer, &[0]].concat();
    limbwise::add_in_place(&mut r, shorter);
    r.truncate(limbwise::significant_len(&r));
    r
}

fn power(base: Limb, exponent: u64) -> Number {
    let step = |x: Number, bit| product(&product(&x, &x), &[if exponent >> bit & 1 == 1 { base } else { 1 }]);
    (0..u64::BITS).rev().fold(vec![1], step)
}

/// F(k) and F(k - 1), for k >= 1, by doubling.
fn fibonacci(k: u64) -> [Number; 2] {
    (0..k.ilog2()).rev().fold([vec![1], vec![]], |[f, e], bit| {
        let even = product(&f, &sum(&sum(&f, &e), &e));
        let below = sum(&product(&f, &f), &product(&e, &e));
        if k >> bit & 1 == 1 { [sum(&even, &below), even] } else { [even, below] }
    })
}
