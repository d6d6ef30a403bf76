//! Numbers as vectors of limbs: from digits, to a line of output, and shifted.

use limbwise::{Limb, significant_len, text};

/// The number that valid digits spell, without leading zero limbs.
pub fn parse(digits: &[u8], base: u32) -> Vec<Limb> {
    let mut limbs = vec![0; text::max_limbs(digits.len(), base)];
    let len = text::parse(&mut limbs, digits, base).expect("the scanner passes only digits");
    limbs.truncate(len);
    limbs
}

/// The numbers, a line each, in decimal or after `0x`.
pub fn show(numbers: &[&[Limb]], hex: bool) -> String {
    crate::stage::enter("converting the result to text");
    let (prefix, base) = if hex { ("0x", 16) } else { ("", 10) };
    let room = |x: &&[Limb]| prefix.len() + text::max_digits(significant_len(x), base) + 1;
    let (mut lines, mut len) = (vec![0; numbers.iter().map(room).sum()], 0);
    for x in numbers {
        lines[len..][..prefix.len()].copy_from_slice(prefix.as_bytes());
        len += prefix.len();
        len += text::format(&mut lines[len..], &x[..significant_len(x)], base).len();
        lines[len] = b'\n';
        len += 1;
    }
    lines.truncate(len - 1);
    String::from_utf8(lines).expect("digits are ASCII")
}

/// `x * 2^bits` in `len` limbs, which it must fit.
pub fn shifted_left(x: &[Limb], bits: u64, len: usize) -> Vec<Limb> {
    let mut limbs = vec![0; len];
    limbs[(bits / 64) as usize..][..x.len()].copy_from_slice(x);
    limbwise::shl_in_place(&mut limbs, (bits % 64) as u32);
    limbs
}
