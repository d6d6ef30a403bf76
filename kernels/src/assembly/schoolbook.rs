//! The schoolbook loop.

use super::symbols;
use crate::{Limb, Reciprocal3by2, backend::Native};

/// The longest divisor that the loop takes. On x86-64 its row is unrolled in full.
#[cfg(target_arch = "x86_64")]
const LONGEST: usize = super::sizes::SCHOOLBOOK_DIVISOR_LIMBS;
#[cfg(target_arch = "aarch64")]
const LONGEST: usize = usize::MAX;

/// Runs the exact or the short division. Returns how many quotient limbs it left to do, which is 0 for the
/// exact one, or `None` if it does not take this shape.
#[inline]
pub fn run(
    _: Native,
    q: &mut [Limb],
    u: &mut [Limb],
    d: &[Limb],
    v: Reciprocal3by2,
    short: bool,
) -> Option<usize> {
    let (qn, dn) = (q.len(), d.len());
    if qn == 0 || !(4..=LONGEST).contains(&dn) {
        return None;
    }
    let cut = if short { dn - 2 } else { 0 };
    assert!(cut < qn && u.len() == qn + dn - cut);
    // SAFETY: qn, dn and cut are in the routine's ranges, and u has the qn + dn - cut limbs that it touches.
    Some(unsafe {
        symbols::SCHOOLBOOK(q.as_mut_ptr(), u.as_mut_ptr_range().end, qn, d.as_ptr_range().end, dn, v.v, cut)
    })
}

/// The loop in Rust takes what this one refuses, with the same results, so no other test notices a refusal.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use std::{io::Write, vec};

    #[test]
    fn takes_the_lengths_of_its_contract() {
        let v = Reciprocal3by2::new(Limb::MAX, Limb::MAX).unwrap();
        let Some(cpu) = Backend::available().find_map(Backend::native) else {
            // Unlike eprintln!, this gets past the harness.
            let note = b"SKIPPED takes_the_lengths_of_its_contract: this CPU does not run the assembly\n";
            return std::io::stderr().write_all(note).unwrap();
        };
        let left = |qn, dn| run(cpu, &mut vec![0; qn], &mut vec![0; qn + dn], &vec![Limb::MAX; dn], v, false);
        let long = LONGEST.min(1000);
        assert_eq!([left(1, 4), left(9, long), left(0, 4), left(1, 3)], [Some(0), Some(0), None, None]);
        assert_eq!(left(1, long + 1).is_some(), cfg!(target_arch = "aarch64"));
    }
}
