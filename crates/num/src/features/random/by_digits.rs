//! num-bigint 0.4's random numbers, for rand 0.8. They are drawn in 32-bit digits.

use super::distributions::{RandomBits, UniformBigInt, UniformBigUint};
use crate::{BigInt, BigUint, Sign};
use num_traits::Zero;
use rand::{
    Rng,
    distributions::{
        Distribution,
        uniform::{SampleBorrow, SampleUniform, UniformSampler},
    },
};

/// Uniformly random big numbers from any [`Rng`].
pub trait RandBigInt {
    /// A number below 2<sup>`bit_size`</sup>.
    fn gen_biguint(&mut self, bit_size: u64) -> BigUint;

    /// A number of either sign whose magnitude is below 2<sup>`bit_size`</sup>.
    fn gen_bigint(&mut self, bit_size: u64) -> BigInt;

    /// A number below `bound`. Panics if that is zero.
    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint;

    /// A number in `lbound..ubound`. Panics if there is none.
    fn gen_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint;

    /// A number in `lbound..ubound`. Panics if there is none.
    fn gen_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt;
}

impl<R: Rng + ?Sized> RandBigInt for R {
    fn gen_biguint(&mut self, bit_size: u64) -> BigUint {
        let len = usize::try_from(bit_size.div_ceil(32)).expect("capacity overflow");
        BigUint::build(len.div_ceil(2), |limbs| {
            // One request for whole 32-bit digits, of which the top one keeps its high bits.
            let digits: &mut [u32] = &mut bytemuck::cast_slice_mut(limbs)[..len];
            self.fill(digits);
            if let Some(top) = digits.last_mut() {
                *top >>= bit_size.wrapping_neg() % 32;
            }
            if cfg!(target_endian = "big") {
                limbs.iter_mut().for_each(|limb| *limb = limb.rotate_left(32));
            }
        })
    }

    fn gen_bigint(&mut self, bit_size: u64) -> BigInt {
        loop {
            let (magnitude, positive) = (self.gen_biguint(bit_size), self.r#gen::<bool>());
            // Zero comes with both signs, so one of them is drawn again.
            if !(positive && magnitude.is_zero()) {
                return BigInt::signed(Sign::minus_if(!positive), magnitude);
            }
        }
    }

    fn gen_biguint_below(&mut self, bound: &BigUint) -> BigUint {
        assert!(!bound.is_zero());
        loop {
            let candidate = self.gen_biguint(bound.bits());
            if candidate < *bound {
                return candidate;
            }
        }
    }

    fn gen_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint {
        assert!(*lbound < *ubound);
        if lbound.is_zero() {
            self.gen_biguint_below(ubound)
        } else {
            self.gen_biguint_below(&(ubound - lbound)) + lbound
        }
    }

    fn gen_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt {
        assert!(*lbound < *ubound);
        if lbound.is_zero() {
            return self.gen_biguint_below(&ubound.magnitude).into();
        }
        BigInt::from(self.gen_biguint_below(&(ubound - lbound).magnitude)) + lbound
    }
}

macro_rules! uniform {
    ($Uniform:ident, $T:ident, $gen_range:ident) => {
        impl SampleUniform for $T {
            type Sampler = $Uniform;
        }

        impl UniformSampler for $Uniform {
            type X = $T;

            fn new<L: SampleBorrow<$T>, H: SampleBorrow<$T>>(low: L, high: H) -> $Uniform {
                let (low, high) = (low.borrow(), high.borrow());
                assert!(low < high);
                $Uniform { base: low.clone(), len: BigInt::from(high - low).magnitude }
            }

            fn new_inclusive<L: SampleBorrow<$T>, H: SampleBorrow<$T>>(low: L, high: H) -> $Uniform {
                let (low, high) = (low.borrow(), high.borrow());
                assert!(low <= high);
                $Uniform::new(low, high + 1u32)
            }

            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                $T::from(rng.gen_biguint_below(&self.len)) + &self.base
            }

            fn sample_single<R: Rng + ?Sized, L: SampleBorrow<$T>, H: SampleBorrow<$T>>(
                low: L,
                high: H,
                rng: &mut R,
            ) -> $T {
                rng.$gen_range(low.borrow(), high.borrow())
            }
        }
    };
}

uniform!(UniformBigUint, BigUint, gen_biguint_range);
uniform!(UniformBigInt, BigInt, gen_bigint_range);

impl Distribution<BigUint> for RandomBits {
    #[inline]
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> BigUint {
        rng.gen_biguint(self.bits)
    }
}

impl Distribution<BigInt> for RandomBits {
    #[inline]
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> BigInt {
        rng.gen_bigint(self.bits)
    }
}
