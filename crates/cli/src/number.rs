//! Between limbs and dashu's numbers, which do the parsing and printing.

use dashu_int::UBig;
use limbwise::Limb;

/// The limbs of `x`, without leading zeros.
pub fn to_limbs(x: &UBig) -> Vec<Limb> {
    let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | Limb::from(byte));
    x.to_le_bytes().chunks(8).map(limb).collect()
}

pub fn from_limbs(limbs: &[Limb]) -> UBig {
    UBig::from_le_bytes(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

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
