//! num-bigint 0.5's random numbers, for rand 0.9 and 0.10. They are drawn in bytes.

use crate::{BigInt, BigUint, Sign};
use limbwise::Limb;
use num_traits::Zero;

/// A number below 2^`bits`, from one request for the bytes that it needs.
fn draw(bits: u64, fill: impl FnOnce(&mut [u8])) -> BigUint {
    let len = usize::try_from(bits.div_ceil(8)).expect("capacity overflow");
    BigUint::build(len.div_ceil(8), |limbs| {
        let bytes: &mut [u8] = &mut bytemuck::cast_slice_mut(limbs)[..len];
        fill(bytes);
        if let Some(top) = bytes.last_mut() {
            *top &= u8::MAX >> (bits.wrapping_neg() % 8);
        }
        if cfg!(target_endian = "big") {
            limbs.iter_mut().for_each(|limb| *limb = Limb::from_le(*limb));
        }
    })
}

/// The methods of `$BigRng` under their names in num-bigint 0.4.
macro_rules! renamed {
    ($($old:ident = $new:ident($($argument:ident: $A:ty),*) -> $T:ty, $note:literal;)*) => {$(
        #[doc = concat!("[`", stringify!($new), "`](Self::", stringify!($new), ").")]
        #[deprecated(note = $note)]
        fn $old(&mut self, $($argument: $A),*) -> $T {
            self.$new($($argument),*)
        }
    )*};
}

/// The extension trait for one version of rand_core.
macro_rules! generator {
    ($BigRng:ident: $Rng:path) => {
        /// Uniformly random big numbers from any generator.
        pub trait $BigRng: $Rng {
            /// A number below 2<sup>`bit_size`</sup>.
            fn random_biguint(&mut self, bit_size: u64) -> BigUint;

            /// A number of either sign whose magnitude is below 2<sup>`bit_size`</sup>.
            fn random_bigint(&mut self, bit_size: u64) -> BigInt;

            /// A number below `bound`. Panics if that is zero.
            fn random_biguint_below(&mut self, bound: &BigUint) -> BigUint;

            /// A number in `lbound..ubound`. Panics if there is none.
            fn random_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint;

            /// A number in `lbound..ubound`. Panics if there is none.
            fn random_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt;

            renamed! {
                gen_biguint = random_biguint(bit_size: u64) -> BigUint, "Renamed to `random_biguint`";
                gen_bigint = random_bigint(bit_size: u64) -> BigInt, "Renamed to `random_bigint`";
                gen_biguint_below = random_biguint_below(bound: &BigUint) -> BigUint,
                    "Renamed to `random_biguint_below`";
                gen_biguint_range = random_biguint_range(lbound: &BigUint, ubound: &BigUint) -> BigUint,
                    "Renamed to `random_biguint_range`";
                gen_bigint_range = random_bigint_range(lbound: &BigInt, ubound: &BigInt) -> BigInt,
                    "Renamed to `random_bigint_range`";
            }
        }

        impl<R: $Rng + ?Sized> $BigRng for R {
            fn random_biguint(&mut self, bit_size: u64) -> BigUint {
                draw(bit_size, |bytes| self.fill_bytes(bytes))
            }

            fn random_bigint(&mut self, bit_size: u64) -> BigInt {
                loop {
                    let (magnitude, negative) = (self.random_biguint(bit_size), self.next_u32() >> 31 == 1);
                    // Zero comes with both signs, so one of them is drawn again.
                    if !(negative && magnitude.is_zero()) {
                        return BigInt::signed(Sign::minus_if(negative), magnitude);
                    }
                }
            }

            fn random_biguint_below(&mut self, bound: &BigUint) -> BigUint {
                assert!(!bound.is_zero());
                // The bits of the greatest result.
                let bits = bound.bits() - u64::from(bound.trailing_zeros() == Some(bound.bits() - 1));
                loop {
                    let candidate = self.random_biguint(bits);
                    if candidate < *bound {
                        return candidate;
                    }
                }
            }

            fn random_biguint_range(&mut self, lbound: &BigUint, ubound: &BigUint) -> BigUint {
                assert!(*lbound < *ubound);
                if lbound.is_zero() {
                    return self.random_biguint_below(ubound);
                }
                self.random_biguint_below(&(ubound - lbound)) + lbound
            }

            fn random_bigint_range(&mut self, lbound: &BigInt, ubound: &BigInt) -> BigInt {
                assert!(*lbound < *ubound);
                if lbound.is_zero() {
                    return self.random_biguint_below(&ubound.magnitude).into();
                }
                BigInt::from(self.random_biguint_below(&(ubound - lbound).magnitude)) + lbound
            }
        }
    };
}

/// The distributions for one version of rand.
#[cfg(any(feature = "rand_0_9", feature = "rand_0_10"))]
macro_rules! distributions {
    ($rand:ident) => {
        use crate::{RandomBits, UniformBigInt, UniformBigUint};
        use $rand::{
            Rng,
            distr::{
                Distribution,
                uniform::{Error, SampleBorrow, SampleUniform, UniformSampler},
            },
        };

        distributions!(BigUint, UniformBigUint, random_biguint, random_biguint_range);
        distributions!(BigInt, UniformBigInt, random_bigint, random_bigint_range);
    };
    ($T:ident, $Uniform:ident, $of_bits:ident, $in_range:ident) => {
        impl Distribution<$T> for RandomBits {
            #[inline]
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                rng.$of_bits(self.bits)
            }
        }

        impl SampleUniform for $T {
            type Sampler = $Uniform;
        }

        impl UniformSampler for $Uniform {
            type X = $T;

            fn new<L: SampleBorrow<$T>, H: SampleBorrow<$T>>(low: L, high: H) -> Result<$Uniform, Error> {
                let (low, high) = (low.borrow(), high.borrow());
                if low >= high {
                    return Err(Error::EmptyRange);
                }
                Ok($Uniform { base: low.clone(), len: BigInt::from(high - low).magnitude })
            }

            fn new_inclusive<L: SampleBorrow<$T>, H: SampleBorrow<$T>>(
                low: L,
                high: H,
            ) -> Result<$Uniform, Error> {
                Self::new(low, high.borrow() + 1u32)
            }

            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $T {
                $T::from(rng.random_biguint_below(&self.len)) + &self.base
            }

            fn sample_single<R: Rng + ?Sized, L: SampleBorrow<$T>, H: SampleBorrow<$T>>(
                low: L,
                high: H,
                rng: &mut R,
            ) -> Result<$T, Error> {
                let (low, high) = (low.borrow(), high.borrow());
                if low < high { Ok(rng.$in_range(low, high)) } else { Err(Error::EmptyRange) }
            }

            fn sample_single_inclusive<R: Rng + ?Sized, L: SampleBorrow<$T>, H: SampleBorrow<$T>>(
                low: L,
                high: H,
                rng: &mut R,
            ) -> Result<$T, Error> {
                Self::sample_single(low, high.borrow() + 1u32, rng)
            }
        }
    };
}

#[cfg(feature = "rand_core_0_9")]
pub mod v0_9 {
    use super::*;

    generator!(BigRng09: rand_core_0_9::RngCore);
    #[cfg(feature = "rand_0_9")]
    distributions!(rand_0_9);
}

#[cfg(feature = "rand_core_0_10")]
pub mod v0_10 {
    use super::*;

    generator!(BigRng010: rand_core_0_10::Rng);
    #[cfg(feature = "rand_0_10")]
    distributions!(rand_0_10);
}
