//! A modulus with its set-up done once.

use super::{form::Form, ring::Ring};
use crate::{Backend, Limb, env::Env, linear::passes, scratch::scratch_len, storage::Storage};
use core::fmt;
use limbwise_kernels::require;

/// A non-zero modulus, prepared for loops of modular products and sums. **Nothing that uses it is constant-time.**
///
/// Numbers modulo it are *residues*: slices of [`Modulus::residue_len`] limbs, in a form that is private and depends on
/// the backend and the version of this crate. [`to_residue`](crate::Context::to_residue) makes one, and
/// [`from_residue`](crate::Context::from_residue) reads it. In between, use
/// [`mul_residues`](crate::Context::mul_residues), [`sqr_residue`](crate::Context::sqr_residue),
/// [`add_residues`](crate::Context::add_residues), [`sub_residues`](crate::Context::sub_residues) and
/// [`pow_residue`](crate::Context::pow_residue).
///
/// ```
/// use limbwise::{Modulus, from_residue, sqr_residue, to_residue};
///
/// let modulus = Modulus::new(&[497]).unwrap();
/// let [mut x, mut square] = [[0; Modulus::residue_len(1)]; 2];
/// to_residue(&mut x, &[100], &modulus);
/// sqr_residue(&mut square, &x, &modulus);
/// let mut r = [0];
/// from_residue(&mut r, &square, &modulus);
/// assert_eq!(r, [10_000 % 497]);
/// ```
///
/// - Residues can be copied, and compared: two of one length are equal exactly if their numbers are, modulo m.
/// - A slice of zeros is no residue. Make that of 0 with `to_residue`, like any other.
/// - A slice may be longer than a residue. An output's spare limbs are zeroed, and an input's ignored.
/// - The form belongs to the `Modulus`, which gives the same results on every [`Context`](crate::Context). So one that
///   was prepared for `ifma` may run AVX-512 in any context; [`Modulus::new_in`] takes another backend.
/// - Each residue carries a mark of its form and modulus, and each operation checks it. A residue from a `Modulus` for the same
///   number in another backend's form always panics. One of another number, or limbs that are no residue, panic unless
///   they match a 64-bit hash.
/// - With the caller's scratch, every operation but a sum or difference needs [`Modulus::scratch_len`].
#[derive(Clone)]
pub struct Modulus<'a> {
    /// The limbs, and then the form's constants.
    storage: Storage<'a>,
    len: usize,
    form: Form,
    mark: Limb,
}

#[cfg(feature = "alloc")]
impl Modulus<'static> {
    /// Prepares `m` for the active backend, in one allocation. `None` if `m` is zero.
    ///
    /// Costs a few passes for a short modulus, and up to two products of its length for a long one. An odd modulus has
    /// the faster products.
    ///
    /// ```
    /// assert!(limbwise::Modulus::new(&[0, 7]).is_some() && limbwise::Modulus::new(&[0, 0]).is_none());
    /// ```
    #[must_use]
    pub fn new(m: &[Limb]) -> Option<Modulus<'static>> {
        let (env, m) = (Env::of(Backend::active()), passes::significant(m));
        let (n, form) = (m.len(), Form::for_products(env, m.len(), m.first()? % 2 == 1));
        let mut storage = alloc::vec![0; n + form.constants_len(n) + form.prepare_scratch(env, n)];
        let mark = Modulus::prepare(env, form, &mut storage, m).mark;
        storage.truncate(n + form.constants_len(n));
        Some(Modulus { storage: Storage::Owned(storage), len: n, form, mark })
    }
}

impl<'a> Modulus<'a> {
    /// The limbs of storage that [`Modulus::new_in`] needs for a modulus of `len` limbs, on any backend.
    ///
    /// ```
    /// assert!(limbwise::Modulus::storage_len(4) <= limbwise::Modulus::storage_len(5));
    /// ```
    #[must_use]
    pub const fn storage_len(len: usize) -> usize {
        // Lanes take the limbs, three numbers of under 5/4 len + 8 digits, and two vectors. A long modulus takes the
        // limbs, a reciprocal, a shifted copy, and the scratch for finding the reciprocal.
        if len < Form::STORED_BARRETT {
            5 * len + 40
        } else {
            len.saturating_mul(3).saturating_add(scratch_len(len.saturating_mul(2)))
        }
    }

    /// The limbs of a residue for a modulus of `len` limbs, on any backend. It never falls as `len` grows, and
    /// leading zeros of the modulus need not be counted.
    ///
    /// ```
    /// let residue = [0u64; limbwise::Modulus::residue_len(4)];
    /// assert!(residue.len() > 4);
    /// ```
    #[inline]
    #[must_use]
    pub const fn residue_len(len: usize) -> usize {
        // The mark follows the limbs.
        len.saturating_add(1)
    }

    /// Prepares `m` for `backend` in the caller's storage. `None` if `m` is zero.
    ///
    /// ```
    /// use limbwise::{Backend, Modulus};
    ///
    /// let mut storage = [0; Modulus::storage_len(2)];
    /// assert!(Modulus::new_in(Backend::active(), &mut storage, &[1, 1]).is_some());
    /// ```
    ///
    /// # Panics
    /// If `storage` has fewer than `Modulus::storage_len(m.len())` limbs.
    #[must_use]
    #[track_caller]
    pub fn new_in(backend: Backend, storage: &'a mut [Limb], m: &[Limb]) -> Option<Modulus<'a>> {
        require!(
            storage.len() >= Self::storage_len(m.len()),
            "Modulus::new_in: storage must have storage_len(m.len()) limbs",
            "storage.len()" = storage.len(),
            "m.len()" = m.len(),
            "storage_len(m.len())" = Self::storage_len(m.len()),
        );
        let (env, m) = (Env::of(backend), passes::significant(m));
        Some(Modulus::prepare(env, Form::for_products(env, m.len(), m.first()? % 2 == 1), storage, m))
    }

    pub(super) fn prepare(env: Env, form: Form, storage: &'a mut [Limb], m: &[Limb]) -> Modulus<'a> {
        let len = m.len();
        let (kept, scratch) = storage.split_at_mut(len + form.constants_len(len));
        kept[..len].copy_from_slice(m);
        Ring::prepare(env, form, m, &mut kept[len..], scratch);
        Modulus { storage: Storage::Borrowed(kept), len, form, mark: mark(m, form.shift(len)) }
    }

    /// The limbs of scratch for an operation on the residues of a modulus of `len` limbs. `more` is the length of the
    /// number for `to_residue`, that of the exponent for `pow_residue`, and otherwise 0.
    ///
    /// ```
    /// use limbwise::{Backend, Context, Modulus};
    ///
    /// let (modulus, mut scratch) = (Modulus::new(&[7]).unwrap(), [0; Modulus::scratch_len(1, 2)]);
    /// let mut x = [0; Modulus::residue_len(1)];
    /// Context::new(Backend::active(), &mut scratch).to_residue(&mut x, &[3, 1], &modulus);
    /// assert!(modulus.is_residue(&x));
    /// ```
    #[inline]
    #[must_use]
    pub const fn scratch_len(len: usize, more: usize) -> usize {
        crate::scratch_len(Modulus::counted(len, more))
    }

    /// The limbs that such an operation counts as its operands.
    #[inline]
    pub(super) const fn counted(len: usize, more: usize) -> usize {
        Modulus::residue_len(len).saturating_mul(4).saturating_add(more)
    }

    /// The modulus, without leading zeros.
    ///
    /// ```
    /// assert_eq!(limbwise::Modulus::new(&[5, 6, 0]).unwrap().limbs(), [5, 6]);
    /// ```
    #[inline]
    #[must_use]
    pub fn limbs(&self) -> &[Limb] {
        &self.storage[..self.len]
    }

    /// Whether the operations on residues would accept `x` as one of this modulus, instead of panicking.
    ///
    /// ```
    /// let (modulus, mut x) = (limbwise::Modulus::new(&[7]).unwrap(), [3; limbwise::Modulus::residue_len(1)]);
    /// assert!(!modulus.is_residue(&x));
    /// limbwise::to_residue(&mut x, &[3], &modulus);
    /// assert!(modulus.is_residue(&x));
    /// ```
    #[inline]
    #[must_use]
    pub fn is_residue(&self, x: &[Limb]) -> bool {
        x.get(self.len) == Some(&self.mark) && passes::compare(&x[..self.len], self.limbs()).is_lt()
    }

    /// Its arithmetic. Digits bring their own proof that they run, and the other forms mean the same on any backend.
    #[inline]
    pub(super) fn ring<'s>(&'s self, env: Env<'s>) -> Ring<'s> {
        let (m, constants) = self.storage.split_at(self.len);
        Ring { env, form: self.form, m, constants, kept: None }
    }

    /// Checks that `x` is one of its residues, and returns the limbs before the mark.
    #[inline]
    #[track_caller]
    pub(super) fn read<'x>(&self, x: &'x [Limb]) -> &'x [Limb] {
        self.check_len(x);
        require!(
            self.is_residue(x),
            "residue: an input must come from this modulus, prepared for the same backend"
        );
        &x[..self.len]
    }

    /// Checks that `x` has room for a residue.
    #[inline]
    #[track_caller]
    fn check_len(&self, x: &[Limb]) {
        require!(
            x.len() >= Self::residue_len(self.len),
            "residue: a slice must have residue_len(n) limbs, where the modulus has n significant limbs",
            "its length" = x.len(),
            "n" = self.len,
            "residue_len(n)" = Self::residue_len(self.len),
        );
    }

    /// Marks `r` as one of its residues, and returns the limbs to fill. This writes, so it follows all other checks.
    #[inline]
    #[track_caller]
    pub(super) fn write<'r>(&self, r: &'r mut [Limb]) -> &'r mut [Limb] {
        self.check_len(r);
        let (mark, limbs) = passes::fit(r, self.len + 1).split_last_mut().expect("a residue has a mark");
        *mark = self.mark;
        limbs
    }
}

/// A hash of m and of log2 R, which together fix what a residue means. Each step is a bijection of the state, so one
/// modulus with two values of R never gives the same mark.
fn mark(m: &[Limb], shift: u64) -> Limb {
    const ODD_MIXER: Limb = 0x9e37_79b9_7f4a_7c15;
    let stir = |state: Limb| (state ^ state >> 32).wrapping_mul(ODD_MIXER);
    m.iter().fold(stir(!shift), |state, &limb| stir(stir(state) ^ limb))
}

impl fmt::Debug for Modulus<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.limbs()).finish()
    }
}
