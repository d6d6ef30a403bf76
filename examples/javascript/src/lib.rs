//! Modular powers for JavaScript. main.mjs calls them.

use limbwise::Limb;
use std::cell::RefCell;

thread_local! {
    /// The base, the exponent, the modulus and the result, all of one length.
    static NUMBERS: RefCell<Vec<Limb>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for four numbers of `len` limbs, and returns where the first starts.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(len: usize) -> *mut Limb {
    NUMBERS.with_borrow_mut(|numbers| {
        numbers.resize(len.saturating_mul(4), 0);
        numbers.as_mut_ptr()
    })
}

/// Sets the fourth from the other three. A modulus of zero traps.
#[unsafe(no_mangle)]
pub extern "C" fn pow_mod() {
    NUMBERS.with_borrow_mut(|numbers| {
        let len = numbers.len() / 4;
        let (operands, result) = numbers.split_at_mut(3 * len);
        limbwise::pow_mod(result, &operands[..len], &operands[len..2 * len], &operands[2 * len..]);
    });
}
