//! `num_bigint::BigUint`, which lends out no limbs and is built from 32-bit digits.

use crate::{
    Natural, is_accelerated,
    sealed::{Adapter, Work},
};
use limbwise::Limb;
use num_bigint::BigUint;

impl Natural for BigUint {}

impl Adapter for BigUint {
    const COPIES: bool = true;

    #[inline]
    fn limb_count(&self) -> usize {
        self.iter_u64_digits().len()
    }

    #[inline]
    fn gains(work: Work, (a, b): (usize, usize)) -> bool {
        let shorter = a.min(b);
        match work {
            Work::Product => shorter >= 40 || (shorter >= 10 && is_accelerated()),
            Work::Division => (shorter >= 8 && b >= 16) || (shorter >= 4 && is_accelerated()),
        }
    }

    fn limbs<'a>(&'a self, room: &'a mut [Limb]) -> &'a [Limb] {
        room.iter_mut().zip(self.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
        room
    }

    fn from_limbs(limbs: &mut [Limb]) -> BigUint {
        if cfg!(target_endian = "big") {
            limbs.iter_mut().for_each(|limb| *limb = limb.rotate_left(32));
        }
        BigUint::from_slice(bytemuck::cast_slice(limbs))
    }

    own_operators!(num_integer::Integer::div_rem);
}
