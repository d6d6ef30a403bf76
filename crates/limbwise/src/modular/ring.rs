//! Arithmetic modulo m in one form. `form.rs` defines residues and working copies, and sizes the scratch.

use super::{
    barrett, division,
    form::Form,
    windows::{Multiply, products},
};
use crate::{
    Limb,
    env::Env,
    linear::{hensel, passes},
    mul::full::{choose as full, factors::Factors},
    scratch::take,
};
use limbwise_kernels::{
    Operand::{self, Limbs, Output},
    montgomery::{self, Odd},
    rows,
};

/// A modulus, with a form and that form's constants.
#[derive(Clone, Copy)]
pub struct Ring<'a> {
    pub env: Env<'a>,
    pub form: Form,
    pub m: &'a [Limb],
    pub constants: &'a [Limb],
    pub kept: Option<&'a barrett::Kept<'a>>,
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
            Form::Digits(digits) => {
                digits.prepare(env.backend, constants, Odd { limbs: m, inverse: inverse() }, scratch)
            }
            Form::Barrett | Form::Kept => barrett::prepare(env, constants, m, scratch),
            Form::Division => {}
        }
        Ring { env, form, m, constants, kept: None }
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
        if let Form::Digits(digits) = self.form {
            digits.unpack(x, residue)
        } else {
            x.copy_from_slice(residue)
        }
    }

    /// The reverse of [`Ring::load`].
    pub fn store(&self, residue: &mut [Limb], x: &[Limb], scratch: &mut [Limb]) {
        let Form::Digits(digits) = self.form else { return residue.copy_from_slice(x) };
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
    pub fn leave(&self, r: &mut [Limb], x: &mut [Limb], scratch: &mut [Limb]) {
        match self.form {
            Form::Fused | Form::Digits(_) => self.leave_times(r, x, &[1], scratch),
            Form::Strips => {
                let t = &mut scratch[..2 * x.len()];
                passes::assign(t, x);
                montgomery::reduce(self.env.backend, r, t, self.odd());
            }
            Form::Barrett | Form::Kept | Form::Division => r.copy_from_slice(x),
        }
    }

    /// [`Ring::leave`] for Montgomery's forms, which also multiplies by a plain `factor` of at most n limbs. That need not
    /// be below m: the product is still below m R on limbs, and below 3m R/16 on digits.
    pub fn leave_times(&self, r: &mut [Limb], x: &mut [Limb], factor: &[Limb], mut scratch: &mut [Limb]) {
        if let Form::Digits(digits) = self.form {
            let copy = take(&mut scratch, x.len());
            digits.unpack(copy, factor);
            self.step(x, Output, 0, Some(copy), scratch);
            self.store(r, x, scratch);
        } else if factor.len() == r.len() {
            self.step(r, Limbs(x), 0, Some(factor), scratch);
        } else {
            passes::assign(r, factor);
            self.step(r, Output, 0, Some(x), scratch);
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
        if let Form::Digits(digits) = self.form {
            digits.pack(t, x);
            rows::mul_1(backend, t, Output, factor, 0);
            division::reduce(self.env, residue, t, self.m, scratch);
            digits.unpack(x, residue);
        } else {
            (t[n], t[n + 1]) = (rows::mul_1(backend, &mut t[..n], Limbs(x), factor, 0), 0);
            division::reduce(self.env, x, t, self.m, scratch);
        }
    }

    /// One product, in the forms that reduce it apart. Without `b` it is a square.
    fn product_then_reduction(
        &self,
        r: &mut [Limb],
        a: Operand,
        b: Option<&[Limb]>,
        mut scratch: &mut [Limb],
    ) {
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
            Form::Barrett | Form::Kept => barrett::reduce(env, r, t, [m, self.constants], self.kept, scratch),
            _ => division::reduce(env, r, t, m, scratch),
        }
    }
}

impl Multiply for Ring<'_> {
    #[cfg_attr(optimised, inline(always))]
    fn step(&self, r: &mut [Limb], a: Operand, squarings: u64, b: Option<&[Limb]>, scratch: &mut [Limb]) {
        match self.form {
            Form::Fused => montgomery::step(self.env.backend, r, a, squarings, b, self.odd()),
            Form::Digits(digits) => digits.step(r, a, squarings, b, self.constants, scratch),
            Form::Strips | Form::Barrett | Form::Kept | Form::Division => {
                products(a, squarings, b).for_each(|(a, b)| self.product_then_reduction(r, a, b, scratch));
            }
        }
    }
}
