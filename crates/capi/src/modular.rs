//! Modular powers, and the residues of a prepared modulus.

use crate::call::Call;
use crate::operands::{Region, perhaps_in_place};
use limbwise::{Limb, Modulus};

/// {rp, mn} = {bp, bn} to the power {ep, en}, modulo {mp, mn}, which must not be zero. Any of them may have leading
/// zeros, and 0^0 is 1. rp may equal any input.
///
/// WARNING: its timing reveals the exponent. Never give it a private key or any other secret.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_pow_mod(
    rp: *mut Limb,
    bp: *const Limb,
    bn: isize,
    ep: *const Limb,
    en: isize,
    mp: *const Limb,
    mn: isize,
) {
    let call = Call("limbwise_pow_mod");
    let (base, exponent, m) =
        (call.region("bp", bp, bn), call.region("ep", ep, en), call.region("mp", mp, mn));
    // SAFETY: C vouches for the limbs.
    unsafe {
        let inputs = [base, exponent, m.non_zero("the modulus is zero")];
        perhaps_in_place(call.region("rp", rp, mn), inputs, |r, [b, e, m]| limbwise::pow_mod(r, b, e, m));
    }
}

/// A modulus that is prepared for loops of modular products and sums. Any number of threads may use it at once.
///
/// Numbers modulo it are residues: arrays of limbwise_residue_size limbs, in a private form that depends on the CPU and
/// on the version. They can be copied, and two are equal exactly if their numbers are. A residue carries a 64-bit mark
/// of its modulus, which every function checks. In each function on residues, rp may equal any input.
pub struct ModulusHandle(Modulus<'static>);

/// A call with a prepared modulus.
#[derive(Clone, Copy)]
struct Ring<'a> {
    call: Call,
    modulus: &'a Modulus<'static>,
}

impl Ring<'_> {
    /// # Safety
    /// As for [`Call::handle`].
    #[inline(always)]
    unsafe fn new(call: Call, handle: *const ModulusHandle) -> Self {
        // SAFETY: the contract is the same.
        let ring = Ring { call, modulus: &unsafe { call.handle("modulus", handle) }.0 };
        // An operation's scratch is that of four residues.
        call.may_allocate(4 * ring.residue_size() as usize);
        ring
    }

    fn size(self) -> isize {
        self.modulus.limbs().len() as isize
    }

    fn residue_size(self) -> isize {
        Modulus::residue_len(self.modulus.limbs().len()) as isize
    }

    #[inline(always)]
    fn residue(self, name: &'static str, start: *const Limb) -> Region {
        self.call.region(name, start, self.residue_size())
    }

    /// Aborts unless the limbs are a residue of this modulus.
    ///
    /// # Safety
    /// They exist and are initialised, and no output is borrowed.
    #[inline(always)]
    unsafe fn input(self, name: &'static str, start: *const Limb) -> Region {
        let x = self.residue(name, start);
        // SAFETY: the caller vouches for the limbs.
        let limbs = unsafe { x.input() };
        require!(self.call, self.modulus.is_residue(limbs), "{name} is no residue of this modulus");
        x
    }

    /// Stores the result of `operation` on two residues at `rp`.
    ///
    /// # Safety
    /// All three exist, and the inputs are initialised.
    #[inline(always)]
    unsafe fn combine(
        self,
        rp: *mut Limb,
        [xp, yp]: [*const Limb; 2],
        operation: impl FnOnce(&mut [Limb], &[Limb], &[Limb], &Modulus),
    ) {
        // SAFETY: the caller vouches for the limbs.
        unsafe {
            let inputs = [self.input("xp", xp), self.input("yp", yp)];
            perhaps_in_place(self.residue("rp", rp), inputs, |r, [x, y]| operation(r, x, y, self.modulus));
        }
    }
}

/// Prepares {mp, mn}, which is copied, and may have leading zeros. Returns null if it is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_modulus_new(mp: *const Limb, mn: isize) -> *mut ModulusHandle {
    let call = Call("limbwise_modulus_new");
    // SAFETY: C vouches for the limbs, and none is written.
    let m = unsafe { call.region("mp", mp, mn).input() };
    call.new_handle(|| Modulus::new(m).map(ModulusHandle))
}

/// Frees a modulus, unless it is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_modulus_free(modulus: *mut ModulusHandle) {
    // SAFETY: C vouches for the handle.
    unsafe { Call("limbwise_modulus_free").free_handle("modulus", modulus) }
}

/// The limbs of a modulus without its leading zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_modulus_size(modulus: *const ModulusHandle) -> isize {
    // SAFETY: C vouches for the handle.
    unsafe { Ring::new(Call("limbwise_modulus_size"), modulus) }.size()
}

/// The limbs of each of its residues.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_residue_size(modulus: *const ModulusHandle) -> isize {
    // SAFETY: C vouches for the handle.
    unsafe { Ring::new(Call("limbwise_residue_size"), modulus) }.residue_size()
}

/// Stores the residue of {ap, an}, which is any number, at rp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_to_residue(
    rp: *mut Limb,
    ap: *const Limb,
    an: isize,
    modulus: *const ModulusHandle,
) {
    // SAFETY: C vouches for the handle and the limbs.
    unsafe {
        let ring = Ring::new(Call("limbwise_to_residue"), modulus);
        let a = ring.call.region("ap", ap, an);
        perhaps_in_place(ring.residue("rp", rp), [a], |r, [a]| limbwise::to_residue(r, a, ring.modulus));
    }
}

/// {rp, limbwise_modulus_size} = the number below the modulus that the residue at xp stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_from_residue(
    rp: *mut Limb,
    xp: *const Limb,
    modulus: *const ModulusHandle,
) {
    // SAFETY: C vouches for the handle and the limbs.
    unsafe {
        let ring = Ring::new(Call("limbwise_from_residue"), modulus);
        let (x, r) = (ring.input("xp", xp), ring.call.region("rp", rp, ring.size()));
        perhaps_in_place(r, [x], |r, [x]| limbwise::from_residue(r, x, ring.modulus));
    }
}

/// Stores the sum of the residues at xp and yp at rp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_add_residues(
    rp: *mut Limb,
    xp: *const Limb,
    yp: *const Limb,
    modulus: *const ModulusHandle,
) {
    // SAFETY: C vouches for the handle and the limbs.
    unsafe { Ring::new(Call("limbwise_add_residues"), modulus).combine(rp, [xp, yp], limbwise::add_residues) }
}

/// Stores the residue at xp less that at yp at rp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sub_residues(
    rp: *mut Limb,
    xp: *const Limb,
    yp: *const Limb,
    modulus: *const ModulusHandle,
) {
    // SAFETY: C vouches for the handle and the limbs.
    unsafe { Ring::new(Call("limbwise_sub_residues"), modulus).combine(rp, [xp, yp], limbwise::sub_residues) }
}

/// Stores the product of the residues at xp and yp at rp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_mul_residues(
    rp: *mut Limb,
    xp: *const Limb,
    yp: *const Limb,
    modulus: *const ModulusHandle,
) {
    // SAFETY: C vouches for the handle and the limbs.
    unsafe { Ring::new(Call("limbwise_mul_residues"), modulus).combine(rp, [xp, yp], limbwise::mul_residues) }
}

/// Stores the square of the residue at xp at rp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_sqr_residue(rp: *mut Limb, xp: *const Limb, modulus: *const ModulusHandle) {
    // SAFETY: C vouches for the handle and the limbs.
    unsafe {
        let ring = Ring::new(Call("limbwise_sqr_residue"), modulus);
        let x = ring.input("xp", xp);
        perhaps_in_place(ring.residue("rp", rp), [x], |r, [x]| limbwise::sqr_residue(r, x, ring.modulus));
    }
}

/// Stores the residue at xp to the power {ep, en} at rp. The warning on limbwise_pow_mod holds here too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn limbwise_pow_residue(
    rp: *mut Limb,
    xp: *const Limb,
    ep: *const Limb,
    en: isize,
    modulus: *const ModulusHandle,
) {
    // SAFETY: C vouches for the handle and the limbs.
    unsafe {
        let ring = Ring::new(Call("limbwise_pow_residue"), modulus);
        let inputs = [ring.input("xp", xp), ring.call.region("ep", ep, en)];
        perhaps_in_place(ring.residue("rp", rp), inputs, |r, [x, e]| {
            limbwise::pow_residue(r, x, e, ring.modulus)
        });
    }
}
