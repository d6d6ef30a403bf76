//! The oracle for text.

use limbwise::{Limb, text::ParseError};

/// What `text::parse` must give, a digit at a time, without leading zeros.
pub fn value(digits: &[u8], base: u32) -> Result<Vec<Limb>, ParseError> {
    let mut limbs: Vec<Limb> = Vec::new();
    for (position, &byte) in digits.iter().enumerate() {
        let mut carry =
            u128::from(char::from(byte).to_digit(base).ok_or(ParseError::InvalidDigit { position, byte })?);
        for limb in &mut limbs {
            carry += u128::from(*limb) * u128::from(base);
            (*limb, carry) = (carry as Limb, carry >> 64);
        }
        limbs.extend((carry != 0).then_some(carry as Limb));
    }
    if digits.is_empty() { Err(ParseError::Empty) } else { Ok(limbs) }
}
