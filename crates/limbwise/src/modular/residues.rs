//! The public operations on the residues of a prepared modulus.

use super::{
    api::room,
    choose::{self, Power},
    form::Form,
    modulus::Modulus,
    ring::Ring,
    whole::{self, Plan, Steps},
    windows::{self, Multiply},
};
use crate::{
    Context, Limb,
    div::{divisor::Prepared, remainder::choose as remainder},
    linear::{
        bits::bit_len,
        passes::{self, fit, significant},
    },
    scratch::{Space, scratch_len, take},
};
use limbwise_kernels::{
    Operand::{Limbs, Output},
    require, rows,
};

/// Makes `r` the residue of `a`, which is any number. Costs a division. [`Modulus`] has the rules for residues.
///
/// ```
/// use limbwise::{Modulus, to_residue};
///
/// let (modulus, [mut x, mut y]) = (Modulus::new(&[7]).unwrap(), [[0; Modulus::residue_len(1)]; 2]);
/// to_residue(&mut x, &[3], &modulus);
/// to_residue(&mut y, &[10], &modulus);
/// assert_eq!(x, y);
/// ```
///
/// # Panics
/// If `r` is shorter than a residue.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn to_residue(r: &mut [Limb], a: &[Limb], modulus: &Modulus) {
    Context::active().to_residue(r, a, modulus);
}

/// Puts the number below the modulus that the residue `x` stands for into `r`, whose spare limbs are zeroed. Costs at
/// most a modular product. [`Modulus`] has an example.
///
/// # Panics
/// If `x` is not a residue of `modulus`, or `r` is shorter than [`Modulus::limbs`].
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn from_residue(r: &mut [Limb], x: &[Limb], modulus: &Modulus) {
    Context::active().from_residue(r, x, modulus);
}

/// `r = x * y`, on residues of `modulus`.
///
/// ```
/// # use limbwise::*;
/// let (modulus, [mut x, mut y, mut r]) = (Modulus::new(&[7]).unwrap(), [[0; Modulus::residue_len(1)]; 3]);
/// to_residue(&mut x, &[3], &modulus);
/// to_residue(&mut y, &[1], &modulus);
/// mul_residues(&mut r, &x, &y, &modulus);
/// assert_eq!(r, x);
/// ```
///
/// # Panics
/// If an input is not a residue of `modulus`, or `r` is shorter than one.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn mul_residues(r: &mut [Limb], x: &[Limb], y: &[Limb], modulus: &Modulus) {
    Context::active().mul_residues(r, x, y, modulus);
}

/// `r = x * x`, faster than [`mul_residues`]. [`Modulus`] has an example.
///
/// # Panics
/// If `x` is not a residue of `modulus`, or `r` is shorter than one.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn sqr_residue(r: &mut [Limb], x: &[Limb], modulus: &Modulus) {
    Context::active().sqr_residue(r, x, modulus);
}

/// `r = x + y`, on residues of `modulus`. Costs two passes at most, and needs no scratch.
///
/// ```
/// # use limbwise::*;
/// let (modulus, [mut x, mut sum, mut r]) = (Modulus::new(&[7]).unwrap(), [[0; Modulus::residue_len(1)]; 3]);
/// to_residue(&mut x, &[5], &modulus);
/// add_residues(&mut sum, &x, &x, &modulus);
/// sub_residues(&mut r, &sum, &x, &modulus);
/// assert_eq!(r, x);
/// ```
///
/// # Panics
/// If an input is not a residue of `modulus`, or `r` is shorter than one.
#[inline]
#[track_caller]
pub fn add_residues(r: &mut [Limb], x: &[Limb], y: &[Limb], modulus: &Modulus) {
    Context::without_scratch().add_residues(r, x, y, modulus);
}

/// `r = x - y`, under the contract of [`add_residues`], which has an example.
///
/// # Panics
/// If an input is not a residue of `modulus`, or `r` is shorter than one.
#[inline]
#[track_caller]
pub fn sub_residues(r: &mut [Limb], x: &[Limb], y: &[Limb], modulus: &Modulus) {
    Context::without_scratch().sub_residues(r, x, y, modulus);
}

/// `r = x^exponent`, on residues of `modulus`. **This is not constant-time**; [`pow_mod`](crate::pow_mod()) says what to
/// use for secrets. The exponent is a plain number, and 0<sup>0</sup> is 1.
///
/// ```
/// # use limbwise::*;
/// let (modulus, [mut x, mut r]) = (Modulus::new(&[7]).unwrap(), [[0; Modulus::residue_len(1)]; 2]);
/// to_residue(&mut x, &[3], &modulus);
/// pow_residue(&mut r, &x, &[7], &modulus);
/// assert_eq!(r, x);
/// ```
///
/// # Panics
/// If `x` is not a residue of `modulus`, or `r` is shorter than one.
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn pow_residue(r: &mut [Limb], x: &[Limb], exponent: &[Limb], modulus: &Modulus) {
    Context::active().pow_residue(r, x, exponent, modulus);
}

/// The limbs that an operation counts for its scratch, if it has `more` beside its residues.
#[inline]
fn counted(modulus: &Modulus, more: usize) -> usize {
    Modulus::counted(modulus.limbs().len(), more)
}

impl Context<'_> {
    /// [`to_residue`](crate::to_residue()) on this context.
    #[track_caller]
    pub fn to_residue(&mut self, r: &mut [Limb], a: &[Limb], modulus: &Modulus) {
        let (env, space) = self.begin(counted(modulus, a.len()));
        let (ring, r, a) = (modulus.ring(env), modulus.write(r), significant(a));
        let n = r.len();
        if a.len() <= n {
            return space.lend(ring.form.entry_scratch(env, n, a.len()), |scratch| ring.enter(r, a, scratch));
        }
        space.lend(scratch_len(a.len() + n).max(n + ring.form.entry_scratch(env, n, n)), |mut scratch| {
            remainder::rem(env, r, a, ring.m, Prepared::NONE, Space::Lent(scratch));
            let a = take(&mut scratch, n);
            a.copy_from_slice(r);
            ring.enter(r, a, scratch);
        });
    }

    /// [`from_residue`](crate::from_residue()) on this context.
    #[track_caller]
    pub fn from_residue(&mut self, r: &mut [Limb], x: &[Limb], modulus: &Modulus) {
        let (x, n) = (modulus.read(x), modulus.limbs().len());
        require!(
            r.len() >= n,
            "from_residue: r must have the n significant limbs of the modulus",
            "r.len()" = r.len(),
            "n" = n
        );
        let (env, space) = self.begin(counted(modulus, 0));
        let (ring, r) = (modulus.ring(env), fit(r, n));
        space.lend(leaving_scratch(&ring), |scratch| leave(&ring, r, x, scratch));
    }

    /// [`mul_residues`](crate::mul_residues()) on this context.
    #[inline]
    #[track_caller]
    pub fn mul_residues(&mut self, r: &mut [Limb], x: &[Limb], y: &[Limb], modulus: &Modulus) {
        let (x, y) = (modulus.read(x), modulus.read(y));
        let (env, space) = self.begin(counted(modulus, 0));
        product(&modulus.ring(env), modulus.write(r), x, Some(y), space);
    }

    /// [`sqr_residue`](crate::sqr_residue()) on this context.
    #[inline]
    #[track_caller]
    pub fn sqr_residue(&mut self, r: &mut [Limb], x: &[Limb], modulus: &Modulus) {
        let x = modulus.read(x);
        let (env, space) = self.begin(counted(modulus, 0));
        product(&modulus.ring(env), modulus.write(r), x, None, space);
    }

    /// [`add_residues`] on this context.
    #[inline]
    #[track_caller]
    pub fn add_residues(&self, r: &mut [Limb], x: &[Limb], y: &[Limb], modulus: &Modulus) {
        let (x, y, m) = (modulus.read(x), modulus.read(y), modulus.limbs());
        let r = modulus.write(r);
        if rows::add(self.backend(), r, Limbs(x), Limbs(y)) != 0 || passes::compare(r, m).is_ge() {
            rows::sub(self.backend(), r, Output, Limbs(m));
        }
    }

    /// [`sub_residues`] on this context.
    #[inline]
    #[track_caller]
    pub fn sub_residues(&self, r: &mut [Limb], x: &[Limb], y: &[Limb], modulus: &Modulus) {
        let (x, y) = (modulus.read(x), modulus.read(y));
        let r = modulus.write(r);
        if rows::sub(self.backend(), r, Limbs(x), Limbs(y)) != 0 {
            rows::add(self.backend(), r, Output, Limbs(modulus.limbs()));
        }
    }

    /// [`pow_residue`](crate::pow_residue()) on this context. **It is not constant-time.**
    #[track_caller]
    pub fn pow_residue(&mut self, r: &mut [Limb], x: &[Limb], exponent: &[Limb], modulus: &Modulus) {
        let (x, n) = (modulus.read(x), modulus.limbs().len());
        let (env, space) = self.begin(counted(modulus, exponent.len()));
        let (ring, r, room) = (modulus.ring(env), modulus.write(r), room(&space, 2 * n + exponent.len()));
        let (form, exponent) = (ring.form, significant(exponent));
        if exponent.is_empty() {
            return space.lend(form.entry_scratch(env, n, 1), |scratch| ring.enter(r, &[1], scratch));
        }
        // A base of n limbs stands in, since the method depends on nothing else about it.
        let other = repays_another_form(&ring, exponent)
            .then(|| choose::choose(env, Power { base: ring.m, exponent, m: ring.m }, room - n));
        // Where the transforms do not fit, Barrett's form is no gain.
        if let Some((method, len)) =
            other.filter(|other| !matches!(other.0, choose::Method::Whole(Plan { form: Form::Barrett, .. })))
        {
            let conversions = leaving_scratch(&ring).max(form.entry_scratch(env, n, n));
            return space.lend(n + len.max(conversions), |mut scratch| {
                let power = take(&mut scratch, n);
                leave(&ring, r, x, scratch);
                method.run(env, power, Power { base: r, exponent, m: ring.m }, scratch);
                ring.enter(r, power, scratch);
            });
        }
        let len = |width| Plan { form, steps: Steps::Table(width) }.steps_scratch(env, n);
        let width = (2..=windows::width(exponent, bit_len(exponent))).rfind(|&w| len(w) <= room).unwrap_or(1);
        space.lend(len(width), |scratch| {
            let (power, scratch) = whole::raise(&ring, x, exponent, width, scratch);
            ring.store(r, power, scratch);
        });
    }
}

/// Whether `pow_mod` has a faster method than the ring's own form, and the exponent is long enough to pay for its
/// set-up and two conversions.
fn repays_another_form(ring: &Ring, exponent: &[Limb]) -> bool {
    let n = ring.m.len();
    let is_faster = || match Form::for_powers(ring.env, n) {
        Form::Digits(_) => !matches!(ring.form, Form::Digits(_)),
        form => matches!(form, Form::Kept),
    };
    bit_len(exponent) > 32 && (n <= 2 || ring.m[0] % 2 == 0 || is_faster())
}

/// The scratch of [`leave`].
fn leaving_scratch(&Ring { env, form, m, .. }: &Ring) -> usize {
    if form.shift(m.len()) == 0 { 0 } else { form.working_len(m.len()) + form.scratch(env, m.len()) }
}

/// Puts the number that the residue `x` stands for into `r`.
fn leave(ring: &Ring, r: &mut [Limb], x: &[Limb], mut scratch: &mut [Limb]) {
    if ring.form.shift(r.len()) == 0 {
        return r.copy_from_slice(x);
    }
    let copy = take(&mut scratch, ring.form.working_len(r.len()));
    ring.load(copy, x);
    ring.leave(r, copy, scratch);
}

/// `r = x * y`, or `x * x` without `y`. Only the form that needs no scratch is inlined.
#[inline]
fn product(ring: &Ring, r: &mut [Limb], x: &[Limb], y: Option<&[Limb]>, space: Space) {
    #[inline(never)]
    fn longer(ring: &Ring, r: &mut [Limb], x: &[Limb], y: Option<&[Limb]>, space: Space) {
        let (needed, squarings) = (ring.form.scratch(ring.env, r.len()), u64::from(y.is_none()));
        let Form::Digits(digits) = ring.form else {
            return space.lend(needed, |scratch| ring.step(r, Limbs(x), squarings, y, scratch));
        };
        let len = digits.number_len();
        space.lend(whole::ALIGNMENT + len + needed, |mut scratch| {
            // The second copy takes the place of the plain number that the form's scratch allows for.
            let (first, second) = (whole::working_copy(ring, &mut scratch), take(&mut scratch, len));
            ring.load(first, x);
            y.inspect(|y| ring.load(second, y));
            ring.step(first, Output, squarings, y.and(Some(second)), scratch);
            ring.store(r, first, scratch);
        });
    }

    match ring.form {
        Form::Fused => ring.step(r, Limbs(x), y.is_none().into(), y, &mut []),
        _ => longer(ring, r, x, y, space),
    }
}
