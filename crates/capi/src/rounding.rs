//! The numbers of the roundings, and the conversion from MPFR's.

use crate::call::Call;
use limbwise::Rounding;
use std::ffi::c_int;

/// To the nearest value, with ties to even.
pub const LIMBWISE_NEAREST_EVEN: c_int = 0;
/// To the nearest value, with ties away from zero.
pub const LIMBWISE_NEAREST_AWAY: c_int = 1;
/// Toward zero.
pub const LIMBWISE_TOWARD_ZERO: c_int = 2;
/// Away from zero.
pub const LIMBWISE_AWAY_FROM_ZERO: c_int = 3;

// The values of `mpfr_rnd_t`, which are part of MPFR's binary interface.
const MPFR_RNDNA: c_int = -1;
const MPFR_RNDN: c_int = 0;
const MPFR_RNDZ: c_int = 1;
const MPFR_RNDU: c_int = 2;
const MPFR_RNDD: c_int = 3;
const MPFR_RNDA: c_int = 4;
const MPFR_RNDF: c_int = 5;

impl Call {
    /// The rounding that has this number. Aborts if none has.
    #[inline(always)]
    pub fn rounding(self, number: c_int) -> Rounding {
        match number {
            LIMBWISE_NEAREST_EVEN => Rounding::NearestEven,
            LIMBWISE_NEAREST_AWAY => Rounding::NearestAway,
            LIMBWISE_TOWARD_ZERO => Rounding::TowardZero,
            LIMBWISE_AWAY_FROM_ZERO => Rounding::AwayFromZero,
            _ => self.abort(move |f| write!(f, "no rounding has the number {number}")),
        }
    }
}

/// The LIMBWISE_ rounding that does to a result's magnitude what the mpfr_rnd_t `rnd` does to the result. The
/// result counts as negative if sign < 0: for a quotient, pass mpfr_sgn(a) * mpfr_sgn(b), not a sign bit.
/// MPFR_RNDF, which allows either neighbour, rounds toward zero.
#[unsafe(no_mangle)]
pub extern "C" fn limbwise_rounding_from_mpfr(rnd: c_int, sign: c_int) -> c_int {
    let is_negative = sign < 0;
    match (rnd, is_negative) {
        (MPFR_RNDN, _) => LIMBWISE_NEAREST_EVEN,
        (MPFR_RNDNA, _) => LIMBWISE_NEAREST_AWAY,
        (MPFR_RNDZ | MPFR_RNDF, _) | (MPFR_RNDU, true) | (MPFR_RNDD, false) => LIMBWISE_TOWARD_ZERO,
        (MPFR_RNDA, _) | (MPFR_RNDU, false) | (MPFR_RNDD, true) => LIMBWISE_AWAY_FROM_ZERO,
        _ => Call("limbwise_rounding_from_mpfr")
            .abort(move |f| write!(f, "no mpfr_rnd_t has the number {rnd}")),
    }
}
