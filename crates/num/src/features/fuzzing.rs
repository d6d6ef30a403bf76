//! `arbitrary`: a magnitude is a vector of limbs, and a signed number has a `bool` before it.

use crate::{BigInt, BigUint, Sign};
use alloc::vec::Vec;
use arbitrary::{Arbitrary, Result, Unstructured, size_hint};
use limbwise::Limb;

impl Arbitrary<'_> for BigUint {
    fn arbitrary(input: &mut Unstructured<'_>) -> Result<BigUint> {
        input.arbitrary().map(BigUint::from_vec)
    }

    fn arbitrary_take_rest(input: Unstructured<'_>) -> Result<BigUint> {
        Vec::arbitrary_take_rest(input).map(BigUint::from_vec)
    }

    fn size_hint(depth: usize) -> (usize, Option<usize>) {
        Vec::<Limb>::size_hint(depth)
    }
}

impl Arbitrary<'_> for BigInt {
    fn arbitrary(input: &mut Unstructured<'_>) -> Result<BigInt> {
        Ok(BigInt::signed(Sign::minus_if(!input.arbitrary::<bool>()?), input.arbitrary()?))
    }

    fn arbitrary_take_rest(mut input: Unstructured<'_>) -> Result<BigInt> {
        Ok(BigInt::signed(Sign::minus_if(!input.arbitrary::<bool>()?), BigUint::arbitrary_take_rest(input)?))
    }

    fn size_hint(depth: usize) -> (usize, Option<usize>) {
        size_hint::and(bool::size_hint(depth), BigUint::size_hint(depth))
    }
}
