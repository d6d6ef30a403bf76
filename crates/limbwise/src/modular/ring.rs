//! Arithmetic modulo m in one form. `form.rs` defines residues and working copies, and sizes the scratch.

use super::{barrett, division, form::Form, windows::Multiply};
use crate::{
    Limb,
    env::Env,
    linear::{hensel, passes},
    mul::full::{choose as full, factors::Factors},
    scratch::take,
};
use limbwise_kernels::{
    Operand::{self, Limbs, Output},
    montgomery::{self, FUSED_LIMBS, Odd},
    rows,
};

/// A modulus, with a form and that form's constants.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub env: Env<'a>,
    pub form: Form,
    pub m: &'a [Limb],
    pub constants: &'a [Limb],
}

impl<'a> Ring<'a> {
    /// Fills `constants` for `m`.
    #[inline]
    pub fn prepare(
        env: Env<'a>,
        form: Form,
        m: &'a [Limb],
        constants: &'a mut [Limb],
        scratch: &mut [Limb],
    ) -> Ring<'a> {
        let inverse = || hensel::inverse(m[0]).wrapping_neg();
        match form {
            Form::Fused | Form::Strips => constants[0] = inverse(),
            Form::Lanes(digits) => digits.prepare(constants, Odd { limbs: m, inverse: inverse() }, scratch),
            Form::Barrett => barrett::prepare(env, constants, m, scratch),
            Form::Division => {}
        }
        Ring { env, form, m, constants }
    }

    #[inline]
    fn odd(&self) -> Odd<'a> {
        Odd { limbs: self.m, inverse: self.constants[0] }
    }

    /// Puts the residue of `a`, which has any length, into `residue`.
    pub fn enter(&self, residue: &mut [Limb], a: &[Limb], mut scratch: &mut [Limb]) {
        let shift = self.form.shift(self.m.len());
        if shift == 0 {
            return division::reduce(self.env, residue, a, self.m, scratch);
        }
        let scaled = take(&mut scratch, a.len() + shift.div_ceil(64) as usize);
        passes::extract(self.env.backend, scaled, a, shift as i64);
        division::reduce(self.env, residue, scaled, self.m, scratch);
    }

    /// Makes `x` the working copy of `residue`.
    #[inline]
    pub fn load(&self, x: &mut [Limb], residue: &[Limb]) {
        if let Form::Lanes(digits) = self.form {
            digits.unpack(x, residue)
        } else {
            x.copy_from_slice(residue)
        }
    }

    /// The reverse of [`Ring::load`].
    pub fn store(&self, residue: &mut [Limb], x: &[Limb], scratch: &mut [Limb]) {
        let Form::Lanes(digits) = self.form else { return residue.copy_from_slice(x) };
        let limbs = &mut scratch[..=self.m.len()];
        digits.pack(limbs, x);
        let (low, top) = limbs.split_at_mut(self.m.len());
        // Digits are below 3m, so this runs at most twice.
        while top[0] != 0 || passes::compare(low, self.m).is_ge() {
            top[0] -= rows::sub(self.env.backend, low, Output, Limbs(self.m));
        }
        residue.copy_from_slice(low);
    }

    /// Puts the number that the working copy `x` stands for into the n limbs of `r`. It may overwrite `x`.
    pub fn leave(&self, r: &mut [Limb], x: &mut [Limb], mut scratch: &mut [Limb]) {
        const ONE: [Limb; FUSED_LIMBS] = [1, 0, 0, 0, 0, 0, 0, 0];
        let backend = self.env.backend;
        match self.form {
            Form::Fused => montgomery::mul(backend, r, Limbs(x), &ONE[..x.len()], self.odd()),
            Form::Strips => {
                let t = &mut scratch[..2 * x.len()];
                passes::assign(t, x);
                montgomery::reduce(backend, r, t, self.odd());
            }
            Form::Lanes(digits) => {
                let one = take(&mut scratch, x.len());
                passes::assign(one, &[1]);
                digits.mul(x, Output, one, self.constants, scratch);
                self.store(r, x, scratch);
            }
            Form::Barrett | Form::Division => r.copy_from_slice(x),
        }
    }

    /// The scratch of [`Ring::scale`].
    pub fn scale_scratch(env: Env, n: usize) -> usize {
        2 * n + 2 + division::scratch(env, n + 2, n)
    }

    /// Multiplies the working copy `x` by a plain limb, in linear time: a row, and a division with a short quotient.
    pub fn scale(&self, x: &mut [Limb], factor: Limb, mut scratch: &mut [Limb]) {
        let (backend, n) = (self.env.backend, self.m.len());
        let (t, residue) = (take(&mut scratch, n + 2), take(&mut scratch, n));
        if let Form::Lanes(digits) = self.form {
            digits.pack(t, x);
            rows::mul_1(backend, t, Output, factor, 0);
            division::reduce(self.env, residue, t, self.m, scratch);
            digits.unpack(x, residue);
        } else {
            (t[n], t[n + 1]) = (rows::mul_1(backend, &mut t[..n], Limbs(x), factor, 0), 0);
            division::reduce(self.env, x, t, self.m, scratch);
        }
    }

    /// A product and then its reduction, for the forms that keep them apart. Without `b` it is a square.
    fn in_two_steps(&self, r: &mut [Limb], a: Operand, b: Option<&[Limb]>, mut scratch: &mut [Limb]) {
        let (env, m, a) = (self.env, self.m, a.or(r));
        let t = take(&mut scratch, 2 * m.len());
        if let Form::Strips = self.form {
            full::product(env, t, b.map_or(Factors::Square(a), |b| Factors::Two(a, b)), scratch);
            return montgomery::reduce(env.backend, r, t, self.odd());
        }
        // With R = 1 the low powers of a short base are short, and need no reduction.
        let (a, b) = (passes::significant(a), b.map(passes::significant));
        let factors = b.map_or(Factors::Square(a), |b| Factors::of(a, b));
        let (an, bn) = factors.lengths();
        if bn == 0 {
            return passes::clear(r);
        }
        full::product(env, passes::fit(t, an + bn), factors, scratch);
        match self.form {
            _ if an + bn < m.len() => r.copy_from_slice(&t[..m.len()]),
            Form::Barrett => barrett::reduce(env, r, t, m, self.constants, scratch),
            _ => division::reduce(env, r, t, m, scratch),
        }
    }
}

impl Multiply for Ring<'_> {
    #[inline]
    fn mul(&self, r: &mut [Limb], a: Operand, b: &[Limb], scratch: &mut [Limb]) {
        match self.form {
            Form::Fused => montgomery::mul(self.env.backend, r, a, b, self.odd()),
            Form::Lanes(digits) => digits.mul(r, a, b, self.constants, scratch),
            Form::Strips | Form::Barrett | Form::Division => self.in_two_steps(r, a, Some(b), scratch),
        }
    }

    #[inline]
    fn sqr(&self, r: &mut [Limb], a: Operand, times: u64, scratch: &mut [Limb]) {
        match self.form {
            Form::Fused => montgomery::sqr(self.env.backend, r, a, times, self.odd()),
            Form::Lanes(digits) => digits.sqr(r, a, times, self.constants, scratch),
            Form::Strips | Form::Barrett | Form::Division => {
                (0..times).for_each(|i| self.in_two_steps(r, if i == 0 { a } else { Output }, None, scratch));
            }
        }
    }
}
