//! `quickcheck`: a magnitude is made and shrunk as a vector of limbs, and shrinking keeps the sign.

use crate::{BigInt, BigUint, Sign};
use alloc::{boxed::Box, vec::Vec};
use quickcheck::{Arbitrary, Gen};

impl Arbitrary for BigUint {
    fn arbitrary(source: &mut Gen) -> BigUint {
        BigUint::from_vec(Vec::arbitrary(source))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = BigUint>> {
        Box::new(self.to_u64_digits().shrink().map(BigUint::from_vec))
    }
}

impl Arbitrary for BigInt {
    fn arbitrary(source: &mut Gen) -> BigInt {
        BigInt::signed(Sign::minus_if(!bool::arbitrary(source)), BigUint::arbitrary(source))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = BigInt>> {
        let sign = self.sign;
        Box::new(self.magnitude.shrink().map(move |magnitude| BigInt::from_biguint(sign, magnitude)))
    }
}
