//! num-bigint's `BigUint` and `BigInt`, which lend out no limbs and are built from 32-bit digits.

use crate::{
    Natural, Operand, is_accelerated,
    sealed::{Adapter, Work},
};
use limbwise::Limb;

#[inline]
fn gains(work: Work, (a, b): (usize, usize)) -> bool {
    let shorter = a.min(b);
    match work {
        Work::Product => shorter >= 40 || (shorter >= 10 && is_accelerated()),
        Work::Division => (shorter >= 8 && b >= 16) || (shorter >= 4 && is_accelerated()),
    }
}

fn copy_limbs(digits: impl Iterator<Item = u64>, room: &mut [Limb]) -> &[Limb] {
    room.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit);
    room
}

/// The same number in 32-bit digits, least significant first.
fn halves(limbs: &mut [Limb]) -> &[u32] {
    if cfg!(target_endian = "big") {
        limbs.iter_mut().for_each(|limb| *limb = limb.rotate_left(32));
    }
    bytemuck::cast_slice(limbs)
}

/// Adapts one version of the library. The versions have the same interface, but distinct types.
macro_rules! adapt {
    ($library:ident) => {
        impl Natural for $library::BigUint {}
        impl Operand for $library::BigUint {}
        impl Operand for $library::BigInt {}

        impl Adapter for $library::BigUint {
            adapt!(@magnitude);

            fn from_limbs(limbs: &mut [Limb]) -> Self {
                Self::from_slice(halves(limbs))
            }
        }

        impl Adapter for $library::BigInt {
            adapt!(@magnitude);

            fn from_limbs(limbs: &mut [Limb]) -> Self {
                $library::BigUint::from_limbs(limbs).into()
            }

            #[inline]
            fn has_minus_sign(&self) -> bool {
                self.sign() == $library::Sign::Minus
            }

            #[inline]
            fn with_minus_sign(self, minus: bool) -> Self {
                if minus { -self } else { self }
            }
        }
    };
    (@magnitude) => {
        const COPIES: bool = true;

        #[inline]
        fn limb_count(&self) -> usize {
            self.iter_u64_digits().len()
        }

        #[inline]
        fn gains(work: Work, lengths: (usize, usize)) -> bool {
            gains(work, lengths)
        }

        fn limbs<'a>(&'a self, room: &'a mut [Limb]) -> &'a [Limb] {
            copy_limbs(self.iter_u64_digits(), room)
        }

        own_operators!(num_integer::Integer::div_rem);
    };
}

#[cfg(feature = "num-bigint")]
adapt!(num_bigint);
#[cfg(feature = "num-bigint-04")]
adapt!(num_bigint_04);
