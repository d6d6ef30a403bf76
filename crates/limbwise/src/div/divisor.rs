//! A divisor with its set-up done once.

use super::reciprocal::choose as inverse;
use crate::{
    Backend, Limb, Reciprocal2by1, env::Env, linear::passes, scratch::STACK_LIMBS, storage::Storage,
};
use core::fmt;
use limbwise_kernels::{
    division::{Reciprocals, WideReciprocal, normalised_top},
    lanes::{self, Lanes},
    require,
    scratch::on_stack,
};

/// A non-zero divisor, kept with its reciprocals and, on `ifma`, its 52-bit digits.
///
/// That saves 40 to 300 cycles a division, which counts when the operands are short, and up to a quarter of the
/// time when they are very long. Pass it to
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
    /// The limbs, `inverse_len` limbs of their reciprocal, and the digits if there are any.
    storage: Storage<'a>,
    len: usize,
    inverse_len: usize,
    reciprocals: Reciprocals,
}

#[cfg(feature = "alloc")]
impl Divisor<'static> {
    /// Prepares `d` for the active backend, in one allocation. `None` if `d` is zero.
    ///
    /// Costs a pass for a short divisor, and up to one product of its length for a long one.
    ///
    /// ```
    /// assert!(limbwise::Divisor::new(&[0, 7]).is_some() && limbwise::Divisor::new(&[0, 0]).is_none());
    /// ```
    #[must_use]
    pub fn new(d: &[Limb]) -> Option<Divisor<'static>> {
        let mut storage = alloc::vec![0; Divisor::storage_len(d.len())];
        let borrowed = Divisor::new_in(Backend::active(), &mut storage, d)?;
        let (used, Divisor { len, inverse_len, reciprocals, .. }) = (borrowed.storage.len(), borrowed);
        storage.truncate(used);
        Some(Divisor { storage: Storage::Owned(storage), len, inverse_len, reciprocals })
    }
}

impl<'a> Divisor<'a> {
    /// The limbs of storage that [`Divisor::new_in`] needs for a divisor of `len` limbs, on any backend. It is
    /// at most `4 * len + 32`.
    ///
    /// ```
    /// assert!(limbwise::Divisor::storage_len(100) <= 432);
    /// ```
    #[must_use]
    pub const fn storage_len(len: usize) -> usize {
        // The limbs, the reciprocal and the digits fit the first. Above that, the rest is scratch for the reciprocal.
        if len < 64 { 2 * len + lanes::prepared_len(len) } else { len.saturating_mul(4).saturating_add(32) }
    }

    /// Prepares `d` for `backend` in the caller's storage. `None` if `d` is zero.
    ///
    /// ```
    /// use limbwise::{Backend, Divisor};
    ///
    /// let mut storage = [0; Divisor::storage_len(2)];
    /// assert!(Divisor::new_in(Backend::active(), &mut storage, &[1, 1]).is_some());
    /// ```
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
        Divisor::prepare(Env::of(backend), storage, passes::significant(d))
    }

    /// [`Divisor::new_in`] for a `d` without leading zeros. More storage than promised gives a longer reciprocal.
    pub(crate) fn prepare(env: Env, storage: &'a mut [Limb], d: &[Limb]) -> Option<Divisor<'a>> {
        // Divisions drop the divisor's low zero limbs. The reciprocals serve with or without them.
        let (whole, d) = (d, &d[passes::low_zeros(d)..]);
        let reciprocals = match *d {
            [] => return None,
            [d] => Reciprocals::OneLimb(Reciprocal2by1::new(d << d.leading_zeros())?),
            _ => {
                let (d1, d0) = normalised_top(d).1;
                Reciprocals::Longer(WideReciprocal::new(d1, d0))
            }
        };
        let len = whole.len();
        let inverse_len = if d.len() < env.thresholds.div.barrett { 0 } else { invert_in(env, storage, d) };
        storage.copy_within(..inverse_len, len);
        storage[..len].copy_from_slice(whole);
        let kept = len + inverse_len;
        let used = kept + Lanes::of(env.backend).map_or(0, |lanes| lanes.prepare(&mut storage[kept..], d));
        Some(Divisor { storage: Storage::Borrowed(&storage[..used]), len, inverse_len, reciprocals })
    }

    /// The divisor, without leading zeros.
    ///
    /// ```
    /// assert_eq!(limbwise::Divisor::new(&[5, 6, 0]).unwrap().limbs(), [5, 6]);
    /// ```
    #[inline]
    #[must_use]
    pub fn limbs(&self) -> &[Limb] {
        &self.storage[..self.len]
    }
}

/// Puts the longest reciprocal of `d` that there is room to compute at the start of `storage`. Returns its length.
fn invert_in(env: Env, storage: &mut [Limb], d: &[Limb]) -> usize {
    let room = |p: usize| storage.len().saturating_sub(2 * p + 1).max(STACK_LIMBS);
    // Barrett's blocks of at most d.len() - 2 limbs use one limb more. Each try is a sixteenth shorter.
    let mut lengths = core::iter::successors(Some(d.len() - 1), |p| Some(p - 1 - p / 16).filter(|&p| p >= 2));
    let Some(p) = lengths.find(|&p| inverse::scratch(env, p, 0) <= room(p)) else { return 0 };
    let (i, rest) = storage.split_at_mut(p);
    let (v, rest) = rest.split_at_mut(p + 1);
    passes::extract(env.backend, v, d, 64 * v.len() as i64 - passes::bit_len(d));
    match inverse::scratch(env, p, 0) {
        len if len <= rest.len() => inverse::reciprocal(env, i, v, &[], rest),
        len => on_stack(len, &mut |scratch| inverse::reciprocal(env, i, v, &[], scratch)),
    }
    p
}

impl fmt::Debug for Divisor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.limbs()).finish()
    }
}

/// What each method of division can take from a [`Divisor`], if the caller has one.
#[derive(Clone, Copy)]
pub struct Prepared<'a>(pub Option<&'a Divisor<'a>>);

impl<'a> Prepared<'a> {
    /// For a divisor that has not been prepared.
    pub const NONE: Prepared<'a> = Prepared(None);

    /// The reciprocals of the top limbs.
    #[inline]
    pub fn reciprocals(self) -> Option<&'a Reciprocals> {
        Some(&self.0?.reciprocals)
    }

    /// That of the top two limbs of a divisor that has so many.
    #[inline]
    pub fn wide(self) -> Option<&'a WideReciprocal> {
        self.reciprocals()?.wide()
    }

    /// The long reciprocal, or no limbs.
    #[inline]
    pub fn inverse(self) -> &'a [Limb] {
        self.0.map_or(&[], |divisor| &divisor.storage[divisor.len..][..divisor.inverse_len])
    }

    /// The digits for the lanes, if they are those of `d`. They leave out the divisor's low zero limbs.
    #[inline]
    pub fn digits(self, d: &[Limb]) -> Option<&'a [Limb]> {
        let divisor = self.0?;
        Some(&divisor.storage[divisor.len + divisor.inverse_len..])
            .filter(|digits| !digits.is_empty() && d[0] != 0)
    }
}
