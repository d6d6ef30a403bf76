//! The checks of pointers and overlaps, each of which aborts with the names of the function and the operand.

use crate::call::Call;
use crate::raw::region::{self, LENGTHS};
use limbwise::Limb;

/// An operand that knows its call, and its pointer's name in the header.
pub type Region<T = Limb> = region::Region<T, (Call, &'static str)>;

impl Call {
    /// The operand {`start`, `len`}. Aborts on an impossible length, and on a null or misaligned pointer.
    #[inline(always)]
    pub fn region<T>(self, name: &'static str, start: *const T, len: isize) -> Region<T> {
        let Some(region) = Region::checked(start, len, (self, name)) else {
            require!(self, LENGTHS.contains(&len), "the length of {name} is negative or too large: {len}");
            require!(self, !start.is_null(), "{name} is null");
            self.abort(move |f| write!(f, "{name} is misaligned"))
        };
        region
    }
}

/// Whether no pointer is null or misaligned. It is for calls so short that they leave the report to [`checked`].
#[inline(always)]
pub fn are_sound<const N: usize>(pointers: [*const Limb; N]) -> bool {
    if cfg!(all(target_arch = "x86_64", target_pointer_width = "64")) {
        // In one branch. No address of a program has its top bit set, and null less 8 has.
        return pointers.iter().fold(0, |bits, pointer| bits | pointer.addr().wrapping_sub(8)).rotate_left(1)
            % 16
            == 0;
    }
    pointers.iter().all(|pointer| !pointer.is_null())
        && pointers.iter().fold(0, |bits, pointer| bits | pointer.addr()) % align_of::<Limb>() == 0
}

/// Whether two operands of possible lengths are apart, in one branch. One may be empty, which can only turn a yes into a no.
#[inline(always)]
pub fn are_apart((ap, an): (*const Limb, isize), (bp, bn): (*const Limb, isize)) -> bool {
    let (a_bytes, b_bytes) = (8 * an as usize, 8 * bn as usize);
    ap.addr().wrapping_sub(bp.addr()).wrapping_add(a_bytes).wrapping_sub(1) >= a_bytes + b_bytes - 1
}

/// [`Call::region`] for operands of one length, out of line.
#[inline(never)]
pub fn checked<const N: usize>(
    call: &Call,
    operands: [(&'static str, *const Limb); N],
    n: isize,
) -> [Region; N] {
    operands.map(|(name, start)| call.region(name, start, n))
}

impl<T: Copy> Region<T> {
    /// Aborts if this output overlaps `other`.
    #[inline(always)]
    pub fn apart_from<U: Copy>(self, other: Region<U>) -> Region<T> {
        let ((call, name), (_, other_name)) = (self.label, other.label);
        require!(call, !self.overlaps(other), "{name} overlaps {other_name}");
        self
    }

    /// Aborts if this output overlaps `other` without starting where it does.
    #[inline(always)]
    pub fn at_or_apart_from(self, other: Region<T>) -> Region<T> {
        if self.starts_at(other) { self } else { self.apart_from(other) }
    }
}

impl Region {
    /// The limbs of an input that must not be zero, without its leading zeros. Aborts with `cause` if it is.
    ///
    /// # Safety
    /// They exist and are initialised, and no output is borrowed.
    #[inline(always)]
    pub unsafe fn non_zero(self, cause: &'static str) -> Region {
        // SAFETY: the caller vouches for the limbs.
        let len = limbwise::significant_len(unsafe { self.input() });
        require!(self.label.0, len != 0, "{cause}");
        self.part(0, len)
    }
}

/// The slices of a function that may allocate, and whose one output overlaps no input. Aborts if it does.
///
/// # Safety
/// The limbs exist, the inputs are initialised, the output is writable, and nothing else touches them while the
/// slices live.
#[inline(always)]
pub unsafe fn separate<'a, const N: usize>(
    output: Region,
    inputs: [Region; N],
) -> (&'a mut [Limb], [&'a [Limb]; N]) {
    inputs.iter().for_each(|&input| _ = output.apart_from(input));
    output.label.0.may_allocate(inputs.iter().fold(output.len(), |limbs, input| limbs + input.len()));
    // SAFETY: the output stands alone, and the caller vouches for the rest.
    unsafe { (output.output(), inputs.map(|input| input.input())) }
}

/// Runs `work` on the slices of a function that may allocate, and whose output may start where any input does. It is
/// then computed elsewhere and copied. Aborts on any other overlap.
///
/// # Safety
/// As for [`separate`].
#[inline(always)]
pub unsafe fn perhaps_in_place<const N: usize, R>(
    output: Region,
    inputs: [Region; N],
    work: impl FnOnce(&mut [Limb], [&[Limb]; N]) -> R,
) -> R {
    if !inputs.iter().any(|&input| output.starts_at(input)) {
        // SAFETY: the contract is the same.
        let (output, inputs) = unsafe { separate(output, inputs) };
        return work(output, inputs);
    }
    inputs.iter().for_each(|&input| _ = output.at_or_apart_from(input));
    output.label.0.may_allocate(inputs.iter().fold(output.len(), |limbs, input| limbs + input.len()));
    output.label.0.with_temporary(output.len(), |temporary| {
        // SAFETY: the caller vouches for the limbs, and the inputs' slices end with `work`, before the output is written.
        unsafe {
            let result = work(temporary, inputs.map(|input| input.input()));
            output.store(temporary);
            result
        }
    })
}
