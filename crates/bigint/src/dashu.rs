//! `dashu_int::UBig`, whose words are limbs on 64-bit targets. Elsewhere it keeps its own operators.

use crate::{
    Natural, is_accelerated,
    sealed::{Adapter, Work},
};
use dashu_int::{UBig, Word};
use limbwise::Limb;

impl Natural for UBig {}

impl Adapter for UBig {
    const COPIES: bool = false;

    #[inline]
    fn limb_count(&self) -> usize {
        self.as_words().len()
    }

    #[inline]
    fn gains(work: Work, (a, b): (usize, usize)) -> bool {
        // dashu's FFT takes over at the upper ends.
        let (portable, accelerated) = match work {
            Work::Product => (0..0, 6..8000),
            Work::Division => (100..2000, 3..12_000),
        };
        let shorter = a.min(b);
        Word::BITS == Limb::BITS
            && accelerated.contains(&shorter)
            && (portable.contains(&shorter) || is_accelerated())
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
