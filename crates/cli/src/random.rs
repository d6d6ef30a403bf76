//! Operands for `selftest` and `bench`.

use limbwise::Limb;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn limb(&mut self) -> Limb {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb), (31, 1)]
            .into_iter()
            .fold(self.0, |z, (shift, factor)| (z ^ z >> shift).wrapping_mul(factor))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.limb() % limit as u64) as usize
    }
}
