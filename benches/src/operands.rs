//! The numbers that are measured on: uniform ones, and those that programs have.

use limbwise::Limb;

/// Its limbs, from the lowest.
pub type Number = Vec<Limb>;

/// The operands of a call. An empty second one stands for the same slice as the first.
pub type Numbers = [Number; 3];

/// A generator for operands that are the same in every run.
pub struct Random(pub u64);

impl Random {
    /// The next limb.
    pub fn limb(&mut self) -> Limb {
        self.0 = self.0.wrapping_add(0xa076_1d64_78bd_642f);
        let product = u128::from(self.0) * u128::from(self.0 ^ 0xe703_7ed1_a0b4_28db);
        (product >> 64) as Limb ^ product as Limb
    }

    /// Drawn from the top down, for one step of `self`. Operands of neighbouring sizes then have the same leading limbs,
    /// and so the same mix of cheap and dear quotients.
    pub fn number(&mut self, len: usize) -> Number {
        let (mut random, mut limbs) = (Random(self.limb()), vec![0; len]);
        limbs.iter_mut().rev().for_each(|limb| *limb = random.limb());
        limbs
    }

    /// Normalised half of the time, and otherwise short of that by 1 to `most` bits.
    pub fn divisor(&mut self, len: usize, most: u64) -> Number {
        let (mut limbs, shift) = (self.number(len), self.limb() % 2 * (1 + self.limb() % most));
        limbs[len - 1] = (limbs[len - 1] | 1 << 63) >> shift;
        limbs
    }
}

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

/// How the operands of a call relate. The first has `times` as many limbs as the second, where the relation allows.
#[derive(Clone, Copy)]
pub enum Relation {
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
    /// Its name in reports.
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

impl Relation {
    /// Each kind against an odd number, in both orders, and against its like; and then the relations.
    pub fn all() -> impl Iterator<Item = Relation> {
        let long = LONG[1..].iter().flat_map(|&kind| [(kind, Odd), (Odd, kind), (kind, kind)]);
        let short = SHORT.into_iter().flat_map(|kind| [(Odd, kind), (kind, Odd)]);
        let mixed =
            [(Odd, Odd), (Power(10, 0), Power(2, 0)), (Power(2, 0), Power(10, 0)), (Power(2, 0), OneLimb)];
        let related =
            [Relation::Same, Relation::Equal, Relation::NearlyEqual, Relation::Multiple, Relation::Fibonacci];
        mixed.into_iter().chain(long).chain(short).map(|(a, b)| Relation::Apart(a, b)).chain(related)
    }

    /// Its name in reports.
    pub fn name(self) -> String {
        match self {
            Relation::Apart(a, b) => format!("{} {}", a.name(), b.name()),
            Relation::Same => "same".into(),
            Relation::Equal => "equal".into(),
            Relation::NearlyEqual => "nearly-equal".into(),
            Relation::Multiple => "multiple".into(),
            Relation::Fibonacci => "fibonacci".into(),
        }
    }

    /// Two numbers that are not zero and have no leading zeros, or one that stands for both.
    pub fn pair(self, n: usize, times: usize, random: &mut Random) -> Numbers {
        let b = Odd.number(n, random);
        let [a, b] = match self {
            Relation::Apart(a, b) => [a.number(times * n, random), b.number(n, random)],
            Relation::Same => [b, vec![]],
            Relation::Equal => [b.clone(), b],
            Relation::NearlyEqual => [[&[b[0] ^ 6], &b[1..]].concat(), b],
            Relation::Multiple => [product(&Odd.number(((times - 1) * n).max(1), random), &b), b],
            // Each step adds 0.694 bits.
            Relation::Fibonacci => fibonacci((64 * n as u64 - random.limb() % 56) * 1000 / 695),
        };
        [a, b, vec![]]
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
