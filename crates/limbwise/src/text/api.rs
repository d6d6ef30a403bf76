//! The public conversions: their contracts and checks, and the trimming of leading zeros.

use super::{base::Base, error::ParseError, format::choose as formatting, parse::choose as parsing};
use crate::{Context, Limb, linear::passes};
use limbwise_kernels::{require, text as kernels};

/// The bytes that [`format`](Context::format) needs for a number of `limbs` limbs: the digits of the largest such
/// number, or at worst one more. It is at least 1, and saturates at `usize::MAX`.
///
/// ```
/// const DIGITS: usize = limbwise::text::max_digits(4, 10);
/// assert_eq!(DIGITS, 78);
/// ```
///
/// # Panics
/// Unless `base` is from 2 to 36.
#[inline]
#[must_use]
#[track_caller]
pub const fn max_digits(limbs: usize, base: u32) -> usize {
    let Some(base) = Base::of(base) else { panic!("text::max_digits: the base must be from 2 to 36") };
    match (limbs as u64).checked_mul(64) {
        Some(0) => 1,
        Some(bits) => base.digits(bits),
        None => usize::MAX,
    }
}

/// The limbs that [`parse`](Context::parse) needs for `digits` digits: those of the largest such number, or at worst
/// one more.
///
/// ```
/// use limbwise::text::max_limbs;
///
/// assert_eq!((max_limbs(77, 10), max_limbs(78, 10), max_limbs(64, 16)), (4, 5, 4));
/// ```
///
/// # Panics
/// Unless `base` is from 2 to 36.
#[inline]
#[must_use]
#[track_caller]
pub const fn max_limbs(digits: usize, base: u32) -> usize {
    let Some(base) = Base::of(base) else { panic!("text::max_limbs: the base must be from 2 to 36") };
    base.limbs(digits)
}

/// Writes the digits of `a` at the start of `out`, and returns them: in lower case, without leading zeros, and "0"
/// for zero. Bytes of `out` after them may be overwritten too, up to `max_digits(a.len(), base)`.
///
/// Costs O(M(n) log n) for n limbs, and one pass if the base is a power of two.
///
/// ```
/// use limbwise::text::{format, max_digits};
///
/// let mut out = [0; max_digits(2, 10)];
/// assert_eq!(format(&mut out, &[0, 1], 10), "18446744073709551616");
/// assert_eq!(format(&mut out, &[35], 36), "z");
/// ```
///
/// # Panics
/// Unless `base` is from 2 to 36 and `out.len() >= max_digits(a.len(), base)`.
#[doc(alias("mpn_get_str", "mpz_get_str"))]
#[cfg(feature = "alloc")]
#[inline]
#[track_caller]
pub fn format<'a>(out: &'a mut [u8], a: &[Limb], base: u32) -> &'a str {
    Context::active().format(out, a, base)
}

/// Sets `r` to the number that `digits` spell, in either case, and returns its limbs without leading zeros: 0 for
/// zero. The other limbs of `r` are zeroed.
///
/// Costs O(M(n) log n) for n limbs. Leading zeros, and all digits if the base is a power of two, cost linear time.
///
/// ```
/// let mut r = [7; 3];
/// assert_eq!(limbwise::text::parse(&mut r, b"018446744073709551621", 10), Ok(2));
/// assert_eq!(r, [5, 1, 0]);
/// ```
///
/// `r` must hold any number of that many digits, whatever these spell. So limit the length of untrusted text first, and
/// for a fixed width parse into a spare limb:
///
/// ```
/// use limbwise::text::{max_digits, max_limbs, parse};
///
/// fn parse_256_bits(text: &[u8]) -> Option<[u64; 4]> {
///     const DIGITS: usize = max_digits(4, 10);
///     let mut r = [0; max_limbs(DIGITS, 10)];
///     (text.len() <= DIGITS && parse(&mut r, text, 10).ok()? <= 4).then(|| [r[0], r[1], r[2], r[3]])
/// }
/// assert_eq!((parse_256_bits(b"7"), parse_256_bits(&[b'9'; 78])), (Some([7, 0, 0, 0]), None));
/// ```
///
/// # Errors
/// If there are no digits, or a byte is no digit of the base. Nothing is written then.
///
/// # Panics
/// Unless `base` is from 2 to 36 and `r.len() >= max_limbs(digits.len(), base)`.
#[doc(alias("mpn_set_str", "mpz_set_str"))]
#[cfg(feature = "alloc")]
#[cfg_attr(optimised, inline(always))]
#[track_caller]
pub fn parse(r: &mut [Limb], digits: &[u8], base: u32) -> Result<usize, ParseError> {
    Context::active().parse(r, digits, base)
}

impl Context<'_> {
    /// [`text::format`](format()) in this context. Its operand has `a.len()` limbs.
    #[inline]
    #[track_caller]
    pub fn format<'a>(&mut self, out: &'a mut [u8], a: &[Limb], base: u32) -> &'a str {
        require!(Base::of(base).is_some(), "text::format: the base must be from 2 to 36", "base" = base);
        require!(
            out.len() >= max_digits(a.len(), base),
            "text::format: out must have max_digits(a.len(), base) bytes",
            "out.len()" = out.len(),
            "a.len()" = a.len(),
            "max_digits(a.len(), base)" = max_digits(a.len(), base),
        );
        let (env, space) = self.begin(a.len());
        let (base, a) = (Base::of(base).expect("it was checked"), passes::significant(a));
        if a.is_empty() {
            out[0] = b'0';
            return kernels::as_str(&out[..1]);
        }
        formatting::format(env, out, a, base, space)
    }

    /// [`text::parse`](parse()) in this context. Its operand counts as `max_limbs(digits.len(), base)` limbs.
    #[cfg_attr(optimised, inline(always))]
    #[track_caller]
    pub fn parse(&mut self, r: &mut [Limb], digits: &[u8], base: u32) -> Result<usize, ParseError> {
        require!(Base::of(base).is_some(), "text::parse: the base must be from 2 to 36", "base" = base);
        let limbs = max_limbs(digits.len(), base);
        require!(
            r.len() >= limbs,
            "text::parse: r must have max_limbs(digits.len(), base) limbs",
            "r.len()" = r.len(),
            "digits.len()" = digits.len(),
            "max_limbs(digits.len(), base)" = limbs,
        );
        self.check_scratch(limbs);
        // Short decimal numbers skip the chooser, unless there is an error to describe.
        let is_short = base == 10 && (1..=kernels::SHORT_DIGITS).contains(&digits.len());
        if is_short && kernels::parse_short_checked(self.backend(), &mut r[..limbs], digits) {
            let r = passes::fit(r, limbs);
            // The limbs are often one too many.
            return Ok(passes::significant(&r[..limbs - usize::from(r[limbs - 1] == 0)]).len());
        }
        self.reborrow().parse_any(r, digits, Base::of(base).expect("it was checked"))
    }

    #[inline(never)]
    fn parse_any(mut self, r: &mut [Limb], digits: &[u8], base: &'static Base) -> Result<usize, ParseError> {
        if digits.is_empty() {
            return Err(ParseError::Empty);
        }
        if let Some(position) = kernels::first_non_digit(digits, base.value) {
            return Err(ParseError::InvalidDigit { position, byte: digits[position] });
        }
        let zeros = digits[..digits.len() - 1].iter().take_while(|&&digit| digit == b'0').count();
        let text = &digits[zeros..];
        let r = passes::fit(r, base.limbs(text.len()));
        let (env, space) = self.begin(r.len());
        parsing::parse(env, r, text, base, space);
        Ok(passes::significant(r).len())
    }
}
