//! Conversion of n limbs to and from text.
//!
//! GMP's conversions of limbs take and give the values of digits, unchecked. They get a vectorised pass to or from
//! ASCII, and for printing the copy of the operand that they destroy.

use super::{Operation, Peer, Shape, Steps, entries::*, shapes::*};
use crate::{
    gmp::function,
    operands::Numbers,
    pool::{bytes, bytes_mut},
};
use limbwise::text::{self, max_digits, max_limbs};
use std::{ptr, slice};

/// Makes the second input the digits of the first, after a limb that counts them and before a NUL.
fn add_digits<const BASE: u32>([a, limbs, _]: &mut Numbers) {
    let digits = text::format(&mut vec![0; max_digits(a.len(), BASE)], a, BASE).to_owned();
    *limbs = vec![0; digits.len() / 8 + 2];
    limbs[0] = digits.len() as Limb;
    bytes_mut(&mut limbs[1..])[..digits.len()].copy_from_slice(digits.as_bytes());
}

/// The digits in such an input.
#[inline]
pub fn digits(limbs: &[Limb]) -> &[u8] {
    &bytes(&limbs[1..])[..limbs[0] as usize]
}

#[rustfmt::skip]
fn format<const BASE: u32>(name: &str, shapes: impl IntoIterator<Item = Shape>) -> Operation {
    let ours: super::Ours = ours!(|[out, _], [a, ..]| format(bytes_mut(out), a, BASE) => |text| Text(0..text.len()));
    Operation::new(name, |[a, ..]| [max_digits(a, BASE) / 8 + 1, 0], ours, shapes, [
        c!("gmp" "gmpn_get_str" as f(Out, c_int, Out, N) -> usize, |[out, _, spare], [a n, _b _bn]| true => {
            ptr::copy_nonoverlapping(a, spare, n as usize);
            let values = slice::from_raw_parts_mut(out.cast::<u8>(), f(out, BASE as c_int, spare, n));
            let zeros = values.iter().take_while(|&&value| value == 0).count();
            values.iter_mut().for_each(|value| *value += if BASE <= 10 || *value < 10 { b'0' } else { b'a' - 10 });
            Text(zeros..values.len())
        }),
        // SAFETY: that is the type in gmp.h, and the output has room for any number of that many limbs.
        Peer::Mpz(|pool, library| unsafe {
            let f: unsafe extern "C" fn(Out, c_int, &Mpz) = function(library, "__gmpz_get_str");
            Some(pool.on_slices("mpz_get_str", move |call| {
                f(call.outputs[0].cast(), BASE as c_int, &Mpz::view(call.inputs[0]));
                Text(0..usize::MAX)
            }))
        }),
    ])
}

#[rustfmt::skip]
fn parse<const BASE: u32>(name: &str, shapes: impl IntoIterator<Item = Shape>) -> Operation {
    let ours: super::Ours = ours!(|[r, _], [_, text, _]|
        parse(&mut r[..max_limbs(text[0] as usize, BASE)], digits(text), BASE) => |len| [len.unwrap_or(0), 0]);
    Operation { prepare: add_digits::<BASE>, ..Operation::new(name, |[a, ..]| [a + 2, 0], ours, shapes, [
        c!("gmp" "gmpn_set_str" as f(Out, *const u8, usize, c_int) -> N, |[r, _, spare], [_a _an, text len]| true => {
            let (digits, mut largest) = (digits(slice::from_raw_parts(text, len as usize)), 0);
            let values = slice::from_raw_parts_mut(spare.cast::<u8>(), digits.len());
            for (value, digit) in values.iter_mut().zip(digits) {
                *value = digit.wrapping_sub(if BASE <= 10 || *digit <= b'9' { b'0' } else { b'a' - 10 });
                largest = largest.max(*value);
            }
            assert!(u32::from(largest) < BASE);
            [f(r, values.as_ptr(), values.len(), BASE as c_int) as usize, 0]
        }),
        mpz!("mpz_set_str" as f(&mut Mpz, In, c_int), |[r, ..], [_, text, _]| f(r, text.magnitude().as_ptr().add(1), BASE as c_int)),
    ]) }
}

#[rustfmt::skip]
pub fn all() -> Vec<Operation> {
    const SIZES: &[usize] = &[1, 2, 4, 8, 16, 32, 100, 300, 1000, 3000, 10_000, 100_000];
    const PARSING: Steps = &[(1, 3.0), (33, 0.0), (100, 1.5), (1001, 0.0), (10_000, 2.2)];
    let numbers = |sizes| uniform("balanced", sizes, |n| [n, 0]);
    vec![
        format::<10>("format", [
            numbers(SIZES)
                .target("arm64", &[(100, 1.6), (3001, 0.0)])
                .target("arm64-slow", &[(100, 1.5), (3001, 0.0)])
                .target("adx", &[(1, 2.0), (33, 0.0), (100, 1.5), (1001, 0.0), (10_000, 2.5)])
                .target("ifma", &[(100, 2.0), (1000, 3.0), (1001, 0.0), (10_000, 3.5)]),
            structured_singles(1),
        ]),
        parse::<10>("parse", [
            numbers(SIZES).target(X86, PARSING),
            structured_singles(1),
        ]),
        // Against only the peer that reads ASCII itself.
        parse::<10>("parse_mpz", [numbers(SPARSE).target(X86, PARSING)]).only_mpz(),
        format::<7>("format_7", [numbers(FEW)]),
        parse::<7>("parse_7", [numbers(FEW)]),
        format::<16>("format_16", [numbers(FEW)]),
        parse::<16>("parse_16", [numbers(FEW)]),
    ]
}
