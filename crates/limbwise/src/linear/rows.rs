//! The rows, sums, shifts and divisions by one limb, which are those of `limbwise-kernels`.

use crate::{Context, Limb};
use limbwise_kernels::Kernels;
pub use limbwise_kernels::{
    add, add_1, add_1_in_place, add_in_place, addmul_1, addmul_1_carry, addmul_2, cmp, div_rem_1,
    div_rem_1_in_place, mul_1, mul_1_carry, mul_1_in_place, mul_2, mul_2_in_place, shl, shl_in_place, shr,
    shr_in_place, sub, sub_1, sub_1_in_place, sub_in_place, sub_reversed_in_place, submul_1, submul_1_carry,
    submul_2,
};

impl Context<'_> {
    /// [`mul_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_1(&self, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        Kernels::new(self.backend()).mul_1(r, a, b)
    }

    /// [`addmul_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn addmul_1(&self, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        Kernels::new(self.backend()).addmul_1(r, a, b)
    }

    /// [`submul_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn submul_1(&self, r: &mut [Limb], a: &[Limb], b: Limb) -> Limb {
        Kernels::new(self.backend()).submul_1(r, a, b)
    }

    /// [`mul_1_carry()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_1_carry(&self, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        Kernels::new(self.backend()).mul_1_carry(r, a, b, carry)
    }

    /// [`addmul_1_carry()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn addmul_1_carry(&self, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        Kernels::new(self.backend()).addmul_1_carry(r, a, b, carry)
    }

    /// [`submul_1_carry()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn submul_1_carry(&self, r: &mut [Limb], a: &[Limb], b: Limb, carry: Limb) -> Limb {
        Kernels::new(self.backend()).submul_1_carry(r, a, b, carry)
    }

    /// [`mul_1_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_1_in_place(&self, r: &mut [Limb], b: Limb, carry: Limb) -> Limb {
        Kernels::new(self.backend()).mul_1_in_place(r, b, carry)
    }

    /// [`mul_2()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_2(&self, r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        Kernels::new(self.backend()).mul_2(r, a, b)
    }

    /// [`addmul_2()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn addmul_2(&self, r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        Kernels::new(self.backend()).addmul_2(r, a, b)
    }

    /// [`submul_2()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn submul_2(&self, r: &mut [Limb], a: &[Limb], b: u128) -> u128 {
        Kernels::new(self.backend()).submul_2(r, a, b)
    }

    /// [`mul_2_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn mul_2_in_place(&self, r: &mut [Limb], b: u128, carry: u128) -> u128 {
        mul_2_in_place(r, b, carry)
    }

    /// [`add()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn add(&self, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        Kernels::new(self.backend()).add(r, a, b)
    }

    /// [`sub()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn sub(&self, r: &mut [Limb], a: &[Limb], b: &[Limb]) -> Limb {
        Kernels::new(self.backend()).sub(r, a, b)
    }

    /// [`add_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn add_in_place(&self, r: &mut [Limb], b: &[Limb]) -> Limb {
        Kernels::new(self.backend()).add_in_place(r, b)
    }

    /// [`sub_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn sub_in_place(&self, r: &mut [Limb], b: &[Limb]) -> Limb {
        Kernels::new(self.backend()).sub_in_place(r, b)
    }

    /// [`sub_reversed_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn sub_reversed_in_place(&self, r: &mut [Limb], a: &[Limb]) -> Limb {
        Kernels::new(self.backend()).sub_reversed_in_place(r, a)
    }

    /// [`shl()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shl(&self, r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
        Kernels::new(self.backend()).shl(r, a, bits)
    }

    /// [`shr()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shr(&self, r: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
        Kernels::new(self.backend()).shr(r, a, bits)
    }

    /// [`shl_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shl_in_place(&self, r: &mut [Limb], bits: u32) -> Limb {
        Kernels::new(self.backend()).shl_in_place(r, bits)
    }

    /// [`shr_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn shr_in_place(&self, r: &mut [Limb], bits: u32) -> Limb {
        Kernels::new(self.backend()).shr_in_place(r, bits)
    }

    /// [`div_rem_1()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn div_rem_1(&self, q: &mut [Limb], n: &[Limb], d: Limb) -> Limb {
        Kernels::new(self.backend()).div_rem_1(q, n, d)
    }

    /// [`div_rem_1_in_place()`] on this context's backend.
    #[inline]
    #[track_caller]
    pub fn div_rem_1_in_place(&self, n: &mut [Limb], d: Limb) -> Limb {
        Kernels::new(self.backend()).div_rem_1_in_place(n, d)
    }
}
