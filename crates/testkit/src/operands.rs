//! Seeded operands, uniform and structured.

use crate::oracle;
use limbwise::Limb;

/// The seed of this run: `LIMBWISE_SEED`, or 1.
pub fn seed() -> u64 {
    std::env::var("LIMBWISE_SEED").map_or(1, |seed| seed.parse().expect("LIMBWISE_SEED is a number"))
}

/// What a number's limbs look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Independent random limbs.
    Uniform,
    /// Long runs of one bits and of zero bits.
    Runs,
    /// Limbs near 0, B/2 and B.
    Edges,
    /// Every bit set.
    Ones,
    /// Only the top bit set.
    PowerOfTwo,
}

impl Pattern {
    /// All of them.
    pub const ALL: [Pattern; 5] = [Self::Uniform, Self::Runs, Self::Edges, Self::Ones, Self::PowerOfTwo];
}

/// The SplitMix64 generator.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    /// The generator for one `stream` of this run's seed.
    pub fn new(stream: u64) -> Rng {
        Rng(Rng(seed()).limb() ^ stream)
    }

    /// A uniform limb.
    pub fn limb(&mut self) -> Limb {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A number below `limit`.
    pub fn below(&mut self, limit: usize) -> usize {
        (self.limb() % limit as u64) as usize
    }

    /// One of `choices`.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A limb near 0, B/2 or B, or now and then a uniform one.
    pub fn edge(&mut self) -> Limb {
        let uniform = self.limb();
        self.pick(&[0, 0, 0, 1 << 63, uniform]).wrapping_add_signed(self.pick(&[-2, -1, -1, 0, 0, 1]))
    }

    /// `len` limbs of a pattern.
    pub fn limbs(&mut self, len: usize, pattern: Pattern) -> Vec<Limb> {
        match pattern {
            Pattern::Uniform => (0..len).map(|_| self.limb()).collect(),
            Pattern::Edges => (0..len).map(|_| self.edge()).collect(),
            Pattern::Ones => vec![Limb::MAX; len],
            Pattern::PowerOfTwo => (1..=len).map(|i| Limb::from(i == len) << 63).collect(),
            Pattern::Runs => {
                let mut limbs = vec![self.pick(&[0, Limb::MAX]); len];
                for _ in 0..if len == 0 { 0 } else { self.below(7) } {
                    let bit = self.below(64 * len);
                    limbs[bit / 64] ^= Limb::MAX << (bit % 64);
                    limbs[bit / 64 + 1..].iter_mut().for_each(|limb| *limb = !*limb);
                }
                limbs
            }
        }
    }

    /// `len` limbs of a random pattern.
    pub fn any(&mut self, len: usize) -> Vec<Limb> {
        let pattern = self.pick(&[Pattern::Uniform, Pattern::Runs, Pattern::Edges]);
        let pattern = if self.below(6) == 0 { self.pick(&Pattern::ALL) } else { pattern };
        self.limbs(len, pattern)
    }

    /// `len >= 1` limbs of a pattern, with the top bit set.
    pub fn normalised(&mut self, len: usize, pattern: Pattern) -> Vec<Limb> {
        let mut limbs = self.limbs(len, pattern);
        limbs[len - 1] |= 1 << 63;
        limbs
    }

    /// A divisor with exactly `len >= 1` significant limbs. Half are normalised.
    pub fn divisor(&mut self, len: usize, pattern: Pattern) -> Vec<Limb> {
        let shift = if self.below(2) == 0 { 0 } else { 1 + self.below(63) };
        oracle::resize(&oracle::shr(&self.normalised(len, pattern), shift), len)
    }

    /// Dividends of `len >= d.len()` limbs that reach the rare paths of division by `d`.
    ///
    /// They are one of any pattern; q d, q d - 1 and q d + d - 1; and each of those three followed by other limbs,
    /// which puts the hard step in the middle. A remainder of d - 1 makes the estimate one too large, and the
    /// quotient limbs after it B - 1.
    pub fn dividends(&mut self, len: usize, d: &[Limb]) -> Vec<Vec<Limb>> {
        let mut dividends = vec![self.any(len)];
        for tail in [0, self.below(len - d.len() + 1)] {
            let mut q = self.any(len - tail - d.len());
            if oracle::trim(&q).is_empty() {
                q = vec![1];
            }
            let multiple = oracle::mul(&q, d);
            let below = oracle::sub(&multiple, &[1]);
            for head in [oracle::add(&below, d), below, multiple] {
                dividends.push(oracle::resize(&[self.any(tail), head].concat(), len));
            }
        }
        dividends
    }
}
