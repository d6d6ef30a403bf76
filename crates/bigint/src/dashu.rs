//! dashu's `UBig` and `IBig`, whose words are limbs on 64-bit targets. Elsewhere they keep their own operators.

use crate::{
    Natural, Operand, is_accelerated,
    sealed::{Adapter, Work},
};
use dashu_int::{IBig, Sign, UBig, Word};
use limbwise::Limb;

impl Natural for UBig {}
impl Operand for UBig {}
impl Operand for IBig {}

impl Adapter for UBig {
    const COPIES: bool = false;

    #[inline]
    fn limb_count(&self) -> usize {
        self.as_words().len()
    }

    #[inline]
    fn gains(work: Work, (a, b): (usize, usize)) -> bool {
        // The shortest operands that gain, without assembly and with it.
        let (portable, accelerated) = match work {
            Work::Product => (3000, 6),
            Work::Division => (100, 3),
        };
        let shorter = a.min(b);
        Word::BITS == Limb::BITS && shorter >= accelerated && (shorter >= portable || is_accelerated())
    }

    #[inline]
    fn limbs<'a>(&'a self, _: &'a mut [Limb]) -> &'a [Limb] {
        bytemuck::cast_slice(self.as_words())
    }

    #[inline]
    fn from_limbs(limbs: &mut [Limb]) -> UBig {
        UBig::from_words(bytemuck::cast_slice(limbs))
    }

    own_operators!(dashu_int::ops::DivRem::div_rem);
}

impl Adapter for IBig {
    const COPIES: bool = false;

    #[inline]
    fn limb_count(&self) -> usize {
        self.as_sign_words().1.len()
    }

    #[inline]
    fn gains(work: Work, lengths: (usize, usize)) -> bool {
        UBig::gains(work, lengths)
    }

    #[inline]
    fn limbs<'a>(&'a self, _: &'a mut [Limb]) -> &'a [Limb] {
        bytemuck::cast_slice(self.as_sign_words().1)
    }

    #[inline]
    fn from_limbs(limbs: &mut [Limb]) -> IBig {
        UBig::from_limbs(limbs).into()
    }

    #[inline]
    fn has_minus_sign(&self) -> bool {
        self.sign() == Sign::Negative
    }

    #[inline]
    fn with_minus_sign(self, minus: bool) -> IBig {
        if minus { -self } else { self }
    }

    own_operators!(dashu_int::ops::DivRem::div_rem);
}
