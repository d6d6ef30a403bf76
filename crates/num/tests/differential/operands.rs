//! Seeded operands that reach carries, cancellation, and the border between small and large numbers.

use rand::{Rng, SeedableRng, rngs::SmallRng};

#[derive(Clone, Debug)]
pub struct Operand {
    pub negative: bool,
    pub limbs: Vec<u64>,
}

impl Operand {
    pub fn new(negative: bool, limbs: Vec<u64>) -> Operand {
        Operand { negative, limbs }
    }

    /// The low 128 bits in two's complement.
    pub fn low(&self) -> i128 {
        let low = self.limbs.iter().take(2).rfold(0, |low: i128, &limb| low << 64 | i128::from(limb));
        if self.negative { low.wrapping_neg() } else { low }
    }
}

impl From<i128> for Operand {
    fn from(value: i128) -> Operand {
        Operand::new(value < 0, vec![value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64])
    }
}

/// Zero, and with both signs the numbers around the powers of two where a type or a representation ends.
pub fn edges() -> Vec<Operand> {
    const TOP: u64 = 1 << 63;
    let magnitudes: [&[u64]; 19] = [
        &[1],
        &[2],
        &[128],
        &[1 << 31],
        &[1 << 32],
        &[TOP - 1],
        &[TOP],
        &[!0],
        &[0, 1],
        &[1, 1],
        &[!0, TOP - 1],
        &[0, TOP],
        &[!1, !0],
        &[!0, !0],
        &[0, 0, 1],
        &[1, 0, 1],
        &[!0, !0, !0],
        &[0, 0, 0, 1],
        &[0, !0, 0, !0, !0],
    ];
    let signed =
        magnitudes.iter().flat_map(|limbs| [false, true].map(|sign| Operand::new(sign, limbs.to_vec())));
    signed.chain([Operand::from(0)]).collect()
}

pub struct Operands(SmallRng);

impl Operands {
    pub fn new(seed: u64) -> Operands {
        Operands(SmallRng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.gen_range(0..bound)
    }

    pub fn limb(&mut self) -> u64 {
        self.0.r#gen()
    }

    pub fn edge(&mut self) -> Operand {
        let mut edges = edges();
        edges.swap_remove(self.below(edges.len()))
    }

    /// Up to `most` limbs, and often few: random ones, or runs of zeros and ones.
    pub fn any(&mut self, most: usize) -> Operand {
        let most = if self.below(3) == 0 { most.min(4) } else { most };
        let (len, runs) = (self.below(most + 1), self.below(2) == 0);
        let mut limb = 0;
        let mut limbs = Vec::new();
        for _ in 0..len {
            if !runs || self.below(3) == 0 {
                limb = if runs { [0, !0, 1, 1 << 63, self.limb()][self.below(5)] } else { self.limb() };
            }
            limbs.push(limb);
        }
        if let (Some(top), 0) = (limbs.last_mut(), self.below(2)) {
            *top >>= self.below(64);
        }
        Operand::new(self.below(2) == 0, limbs)
    }

    /// Two numbers, which one time in four agree in all limbs but at most one.
    pub fn pair(&mut self, most: usize) -> (Operand, Operand) {
        let (a, mut b) = (self.any(most), self.any(most));
        if self.below(4) == 0 {
            b.limbs.clone_from(&a.limbs);
            if let Some(limb) = b.limbs.get_mut(self.below(a.limbs.len() + 1)) {
                *limb ^= 1 << self.below(64);
            }
        }
        (a, b)
    }

    /// A bit's position: anywhere in or near `a`, at a limb's border, or next to the lowest set bit.
    pub fn place(&mut self, a: &Operand) -> u64 {
        let anywhere = self.below(64 * a.limbs.len() + 200);
        let zeros = a.limbs.iter().take_while(|&&limb| limb == 0).count();
        let lowest = 64 * zeros + a.limbs.get(zeros).map_or(0, |limb| limb.trailing_zeros() as usize);
        let near = (lowest + self.below(3)).saturating_sub(1);
        [anywhere, anywhere / 64 * 64, anywhere % 64, near][self.below(4)] as u64
    }

    /// A number halfway between two floats of either width, or one bit away from that, up to beyond their range.
    pub fn near_tie(&mut self) -> Operand {
        let (precision, range) = [(24, 128), (53, 1024)][self.below(2)];
        let len = [range, range + 1, 64, 65, precision + 1 + self.below(range - precision)][self.below(5)];
        let (mantissa, stray) = ([!0, self.limb()][self.below(2)] | 1, self.below(2 * len));
        let mut limbs = vec![0; 17];
        let mut flip = |bit: usize| limbs[bit / 64] ^= 1 << (bit % 64);
        (0..precision).filter(|i| mantissa >> i & 1 == 1).for_each(|i| flip(len - 1 - i));
        flip(len - 1 - precision);
        if stray < len {
            flip(stray);
        }
        Operand::new(self.below(2) == 0, limbs)
    }

    /// Mostly digits, with signs, underscores and bytes that are neither.
    pub fn text(&mut self) -> Vec<u8> {
        let mut text = [&b""[..], b"", b"", b"+", b"-", b"-+", b"+-", b"++", b"--", b"_", b"000"]
            [self.below(11)]
        .to_vec();
        let alphabet = [&b"01"[..], b"0123456789", b"0123456789_", b"09afAF_", b"0zZ"][self.below(5)];
        let most = [3, 24, 130][self.below(3)];
        text.extend((0..self.below(most)).map(|_| alphabet[self.below(alphabet.len())]));
        if self.below(6) == 0 {
            let stray =
                [&b" "[..], b"-", b"+", b"/", b":", b"@", b"{", b"\xff", "٣".as_bytes()][self.below(9)];
            let at = self.below(text.len() + 1);
            text.splice(at..at, stray.iter().copied());
        }
        text
    }

    pub fn bytes(&mut self) -> Vec<u8> {
        let common = [0, 0xff, 0x80, 1][self.below(4)];
        let rarity = 1 + self.below(20);
        (0..self.below(44))
            .map(|_| if self.below(rarity) == 0 { self.limb() as u8 } else { common })
            .collect()
    }
}
