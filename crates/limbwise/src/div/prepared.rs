//! A divisor with its set-up done once.

use super::{api, reciprocal};
use crate::{Backend, Limb, Reciprocal2by1, Reciprocal3by2, passes};
use core::fmt;
use limbwise_kernels::{
    Operand::Limbs,
    WideReciprocal,
    lanes::{self, Lanes},
    require, rows,
};

/// A non-zero divisor, kept with its normalised form, its reciprocals and, on `ifma`, its 52-bit digits.
///
/// That saves 40 to 300 cycles a division, which counts when the operands are short. Pass it to
/// [`div_rem_prepared`](crate::Context::div_rem_prepared) and its siblings. It works on every backend, and is
/// fastest on the one that it was prepared for.
///
/// ```
/// let modulus = limbwise::Divisor::new(&[1, 1]).unwrap();
/// let mut r = [0; 2];
/// limbwise::rem_prepared(&mut r, &[5, 0, 1], &modulus);
/// assert_eq!(r, [6, 0]);
/// ```
#[derive(Clone)]
pub struct Divisor<'a> {
    /// The limbs, the normalised limbs, and the digits if there are any.
    storage: Storage<'a>,
    len: usize,
    reciprocals: Reciprocals,
}

#[derive(Clone)]
enum Storage<'a> {
    Borrowed(&'a [Limb]),
    #[cfg(feature = "alloc")]
    Owned(alloc::vec::Vec<Limb>),
}

#[derive(Clone, Copy)]
enum Reciprocals {
    OneLimb(Reciprocal2by1),
    Longer(WideReciprocal, Reciprocal3by2),
}

#[cfg(feature = "alloc")]
impl Divisor<'static> {
    /// Prepares `d` for the active backend, in one allocation. `None` if `d` is zero.
    #[must_use]
    pub fn new(d: &[Limb]) -> Option<Divisor<'static>> {
        let mut storage = alloc::vec![0; Divisor::storage_len(d.len())];
        let borrowed = Divisor::new_in(Backend::active(), &mut storage, d)?;
        let (used, len, reciprocals) = (borrowed.stored().len(), borrowed.len, borrowed.reciprocals);
        storage.truncate(used);
        Some(Divisor { storage: Storage::Owned(storage), len, reciprocals })
    }
}

impl<'a> Divisor<'a> {
    /// The limbs of storage that [`Divisor::new_in`] needs for a divisor of `len` limbs, on any backend. It is
    /// at most `4 * len + 32`.
    #[must_use]
    pub const fn storage_len(len: usize) -> usize {
        len.saturating_mul(2).saturating_add(lanes::prepared_len(len))
    }

    /// Prepares `d` for `backend` in the caller's storage. `None` if `d` is zero.
    ///
    /// # Panics
    /// If `storage` has fewer than `Divisor::storage_len(d.len())` limbs.
    #[must_use]
    #[track_caller]
    pub fn new_in(backend: Backend, storage: &'a mut [Limb], d: &[Limb]) -> Option<Divisor<'a>> {
        require!(
            storage.len() >= Self::storage_len(d.len()),
            "Divisor::new_in: storage must have storage_len(d.len()) limbs",
            "storage.len()" = storage.len(),
            "d.len()" = d.len(),
            "storage_len(d.len())" = Self::storage_len(d.len()),
        );
        let d = passes::significant(d);
        let (len, shift) = (d.len(), d.last()?.leading_zeros());
        storage[..len].copy_from_slice(d);
        let (normalised, digits) = storage[len..].split_at_mut(len);
        rows::shl(backend, normalised, Limbs(d), shift);
        let reciprocals = match *normalised {
            [.., d0, d1] => Reciprocals::Longer(WideReciprocal::new(d1, d0), reciprocal(normalised)),
            _ => Reciprocals::OneLimb(Reciprocal2by1::new(normalised[0])?),
        };
        let used = 2 * len + Lanes::of(backend).map_or(0, |lanes| lanes.prepare(digits, d));
        Some(Divisor { storage: Storage::Borrowed(&storage[..used]), len, reciprocals })
    }

    /// The divisor, without leading zeros.
    #[inline]
    #[must_use]
    pub fn limbs(&self) -> &[Limb] {
        &self.stored()[..self.len]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stored(&self) -> &[Limb] {
        match &self.storage {
            Storage::Borrowed(limbs) => limbs,
            #[cfg(feature = "alloc")]
            Storage::Owned(limbs) => limbs,
        }
    }
}

impl fmt::Debug for Divisor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.limbs()).finish()
    }
}

/// What a [`Divisor`] offers each method of division.
#[derive(Clone, Copy)]
pub(super) struct Prepared<'a>(&'a Divisor<'a>);

impl<'a> Prepared<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one_limb(self) -> Option<Reciprocal2by1> {
        if let Reciprocals::OneLimb(divisor) = self.0.reciprocals { Some(divisor) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(self) -> Option<&'a WideReciprocal> {
        if let Reciprocals::Longer(wide, _) = &self.0.reciprocals { Some(wide) } else { None }
    }

    pub fn normalised(self) -> Option<(&'a [Limb], Reciprocal3by2)> {
        let Reciprocals::Longer(_, v) = self.0.reciprocals else { return None };
        Some((&self.0.stored()[self.0.len..2 * self.0.len], v))
    }

    pub fn digits(self) -> Option<&'a [Limb]> {
        Some(&self.0.stored()[2 * self.0.len..]).filter(|digits| !digits.is_empty())
    }
}

operations! {
    /// [`div_rem`](crate::div_rem()) by a prepared divisor, with the same contract and panics.
    pub fn div_rem_prepared(q: &mut [Limb], r: &mut [Limb], n: &[Limb], d: &Divisor<'_>) = |mut context|
        api::checked_div_rem(context, [q, r], n, d.limbs(), Some(Prepared(d)));

    /// [`div`](crate::div()) by a prepared divisor, with the same contract and panics.
    pub fn div_prepared(q: &mut [Limb], n: &[Limb], d: &Divisor<'_>) = |mut context|
        api::checked_div(context, q, n, d.limbs(), Some(Prepared(d)));

    /// [`rem`](crate::rem()) by a prepared divisor, with the same contract and panics.
    pub fn rem_prepared(r: &mut [Limb], n: &[Limb], d: &Divisor<'_>) = |mut context|
        api::checked_rem(context, r, n, d.limbs(), Some(Prepared(d)));

    /// [`div_rem_in_place`](crate::div_rem_in_place()) by a prepared divisor, with the same contract and panics.
    pub fn div_rem_in_place_prepared(q: &mut [Limb], n: &mut [Limb], d: &Divisor<'_>) = |mut context|
        api::checked_in_place(context, q, n, d.limbs(), Some(Prepared(d)));
}
