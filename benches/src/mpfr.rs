//! `mpfr_div`, from a shared library loaded at run time.

use libloading::Library;
use limbwise::Limb;
use std::ffi::{c_int, c_long};

/// `mpfr_t`, as MPFR's manual describes its internals.
#[repr(C)]
struct Float {
    precision: c_long,
    sign: c_int,
    exponent: c_long,
    limbs: *mut Limb,
}

/// `MPFR_RNDN`
pub const NEAREST: c_int = 0;
/// `MPFR_RNDZ`
pub const TOWARD_ZERO: c_int = 1;
/// `MPFR_RNDA`
pub const AWAY: c_int = 4;

/// The function `mpfr_div` of a library that is never unloaded.
#[derive(Clone, Copy)]
pub struct Divider(unsafe extern "C" fn(*mut Float, *const Float, *const Float, c_int) -> c_int);

impl Divider {
    /// `None` if `library` is not MPFR.
    pub fn of(library: &'static Library) -> Option<Divider> {
        // SAFETY: this is the signature in MPFR's manual.
        unsafe { library.get(b"mpfr_div").ok().map(|symbol| Divider(*symbol)) }
    }

    /// Divides two normalised fractions into `q`. Returns the exponent and the sign of the error.
    #[inline]
    pub fn divide(
        self,
        q: &mut [Limb],
        a: &[Limb],
        b: &[Limb],
        precision: usize,
        rounding: c_int,
    ) -> (c_long, c_int) {
        assert!(q.len() == precision.div_ceil(64) && (a[a.len() - 1] & b[b.len() - 1]) >> 63 == 1);
        let float = |limbs, bits: usize| Float { precision: bits as c_long, sign: 1, exponent: 0, limbs };
        let mut result = float(q.as_mut_ptr(), precision);
        let [a, b] = [a, b].map(|limbs| float(limbs.as_ptr().cast_mut(), 64 * limbs.len()));
        // SAFETY: each float has the limbs of its precision, the inputs are normalised, and only `q` is written.
        let ternary = unsafe { self.0(&raw mut result, &raw const a, &raw const b, rounding) };
        (result.exponent, ternary.signum())
    }
}
