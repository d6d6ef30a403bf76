//! `mpq_t`, which is two integers in lowest terms. The formulas are those of Knuth, "Seminumerical Algorithms", 4.5.1.
//!
//! The size of a call is the limbs of the shorter operand of its longest gcd.

use super::integer::{In, Mpz, len, read, store};
use crate::scratch::{self, Need};
use limbwise::{Context, Limb, significant_len};

/// A numerator and a denominator.
type Mpq = [Mpz; 2];

hook! {
    /// `mpq_add`.
    static ADD = __gmpq_add(r: *mut Mpq, x: *const Mpq, y: *const Mpq) -> (),
    if len(parts(x)[1]).min(len(parts(y)[1])), from 3 => sum(r, parts(x), parts(y), false)
}

hook! {
    /// `mpq_sub`.
    static SUB = __gmpq_sub(r: *mut Mpq, x: *const Mpq, y: *const Mpq) -> (),
    if len(parts(x)[1]).min(len(parts(y)[1])), from 3 => sum(r, parts(x), parts(y), true)
}

hook! {
    /// `mpq_mul`.
    static MUL = __gmpq_mul(r: *mut Mpq, x: *const Mpq, y: *const Mpq) -> (),
    if crossed(parts(x), parts(y)), from 3 => product(r, parts(x), parts(y))
}

hook! {
    /// `mpq_div`.
    static DIV = __gmpq_div(r: *mut Mpq, x: *const Mpq, y: *const Mpq) -> (),
    if crossed(parts(x), inverse(y)), from 3 => product(r, parts(x), inverse(y))
}

hook! {
    /// `mpq_canonicalize`.
    static CANONICALIZE = __gmpq_canonicalize(x: *mut Mpq) -> (),
    if len(parts(x)[0]).min(len(parts(x)[1])), from 3 => canonicalize(x)
}

#[inline(always)]
fn parts(x: *const Mpq) -> [In; 2] {
    [x.cast(), x.cast::<Mpz>().wrapping_add(1)]
}

#[inline(always)]
fn inverse(x: *const Mpq) -> [In; 2] {
    [parts(x)[1], parts(x)[0]]
}

#[inline(always)]
unsafe fn crossed([a, b]: [In; 2], [c, d]: [In; 2]) -> usize {
    // SAFETY: the caller vouches for the integers.
    unsafe { len(a).min(len(d)).max(len(c).min(len(b))) }
}

/// The magnitudes, which are good until the next store, and whether the quotient is negative. `None` if either is zero.
unsafe fn fraction<'a>([a, b]: [In; 2]) -> Option<(&'a [Limb], &'a [Limb], bool)> {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        let ((a, a_is_negative), (b, b_is_negative)) = (read(a)?, read(b)?);
        Some((a.input(), b.input(), a_is_negative != b_is_negative))
    }
}

/// Arithmetic whose results have no leading zeros, and follow each other in one temporary.
struct Steps<'a, 'c> {
    free: &'a mut [Limb],
    context: Context<'c>,
}

impl<'a> Steps<'a, '_> {
    fn step(&mut self, len: usize, work: impl FnOnce(&mut Context, &mut [Limb])) -> &'a [Limb] {
        let result;
        (result, self.free) = std::mem::take(&mut self.free).split_at_mut(len);
        work(&mut self.context, result);
        &result[..significant_len(result)]
    }

    /// `b` is not zero.
    fn gcd(&mut self, a: &[Limb], b: &[Limb]) -> &'a [Limb] {
        self.step(b.len(), |context, g| context.gcd(g, a, b))
    }

    fn over(&mut self, a: &[Limb], divisor: &[Limb]) -> &'a [Limb] {
        self.step(a.len(), |context, q| {
            if divisor == [1] { q.copy_from_slice(a) } else { context.div_exact(q, a, divisor) }
        })
    }

    fn times(&mut self, a: &[Limb], b: &[Limb]) -> &'a [Limb] {
        self.step(a.len() + b.len(), |context, r| crate::mpn::products::product(context, r, a, b))
    }
}

/// Stores the numerator, denominator and sign that `formula` finds from these integers.
///
/// With T their limbs in all, no formula's steps fill more than 7 T + 2, and none has operands of more than 2 T + 1.
unsafe fn evaluate(
    r: *mut Mpq,
    lengths: &[usize],
    formula: impl for<'a> FnOnce(&mut Steps<'a, '_>) -> (&'a [Limb], &'a [Limb], bool),
) -> Option<()> {
    let (total, shortest) = (lengths.iter().sum::<usize>(), *lengths.iter().min()?);
    scratch::with(Need::of(2 * total + 1 - shortest, shortest).and(7 * total + 2), |free, context| {
        let (numerator, denominator, is_negative) = formula(&mut Steps { free, context });
        // SAFETY: the caller vouches for the integers, and the inputs are not read again.
        unsafe {
            store(parts(r)[0].cast_mut(), numerator, is_negative);
            store(parts(r)[1].cast_mut(), denominator, false);
        }
    })
}

/// With g = gcd(b, d), a/b + c/d is t = a (d/g) + c (b/g) over (b/g) d, and only gcd(t, g) can cancel.
unsafe fn sum(r: *mut Mpq, x: [In; 2], y: [In; 2], subtracts: bool) -> Option<()> {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        let ((a, b, x_is_negative), (c, d, y_is_negative)) = (fraction(x)?, fraction(y)?);
        evaluate(r, &[a, b, c, d].map(<[Limb]>::len), |steps| {
            let g = steps.gcd(b, d);
            let (b_part, d_part) = (steps.over(b, g), steps.over(d, g));
            let mut terms = [
                (steps.times(a, d_part), x_is_negative),
                (steps.times(c, b_part), y_is_negative != subtracts),
            ];
            if limbwise::cmp(terms[0].0, terms[1].0).is_lt() {
                terms.reverse();
            }
            let [(larger, is_negative), (smaller, other_sign)] = terms;
            let t = steps.step(larger.len() + 1, |context, t| {
                let (low, top) = t.split_at_mut(larger.len());
                top[0] = if is_negative == other_sign {
                    context.add(low, larger, smaller)
                } else {
                    context.sub(low, larger, smaller)
                };
            });
            let common = steps.gcd(t, g);
            let rest = steps.over(d, common);
            (steps.over(t, common), steps.times(b_part, rest), is_negative)
        })
    }
}

/// In a/b times c/d, only gcd(a, d) and gcd(c, b) can cancel, and in a square nothing.
unsafe fn product(r: *mut Mpq, x: [In; 2], y: [In; 2]) -> Option<()> {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        let ((a, b, x_is_negative), (c, d, y_is_negative)) = (fraction(x)?, fraction(y)?);
        evaluate(r, &[a, b, c, d].map(<[Limb]>::len), |steps| {
            if x == y {
                return (steps.times(a, a), steps.times(b, b), false);
            }
            let (g, h) = (steps.gcd(a, d), steps.gcd(c, b));
            let [a, b, c, d] =
                [(a, g), (b, h), (c, h), (d, g)].map(|(part, common)| steps.over(part, common));
            (steps.times(a, c), steps.times(b, d), x_is_negative != y_is_negative)
        })
    }
}

unsafe fn canonicalize(x: *mut Mpq) -> Option<()> {
    // SAFETY: the caller vouches for the integers.
    unsafe {
        let (a, b, is_negative) = fraction(parts(x))?;
        evaluate(x, &[a.len(), b.len()], |steps| {
            let g = steps.gcd(a, b);
            (steps.over(a, g), steps.over(b, g), is_negative)
        })
    }
}
