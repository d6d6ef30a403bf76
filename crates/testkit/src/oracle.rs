//! Arithmetic written to be obviously right. It shares no code with the library, and takes any lengths.

use limbwise::Limb;
use std::cmp::Ordering;

fn limb(a: &[Limb], i: usize) -> Limb {
    a.get(i).copied().unwrap_or(0)
}

/// `a` without leading zeros.
pub fn trim(a: &[Limb]) -> &[Limb] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// `a` mod B^len, in exactly `len` limbs.
pub fn resize(a: &[Limb], len: usize) -> Vec<Limb> {
    (0..len).map(|i| limb(a, i)).collect()
}

/// The bits of `a`, up to its highest set one.
pub fn bit_len(a: &[Limb]) -> usize {
    trim(a).last().map_or(0, |top| 64 * trim(a).len() - top.leading_zeros() as usize)
}

/// Compares two numbers.
pub fn cmp(a: &[Limb], b: &[Limb]) -> Ordering {
    let (a, b) = (trim(a), trim(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

fn combine(a: &[Limb], b: &[Limb], sign: i128, len: usize) -> Vec<Limb> {
    let mut carry = 0;
    let step = |i| {
        let sum = i128::from(limb(a, i)) + sign * i128::from(limb(b, i)) + carry;
        carry = sum >> 64;
        sum as Limb
    };
    (0..len).map(step).collect()
}

/// `a + b`, with a limb more than the longer.
pub fn add(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    combine(a, b, 1, a.len().max(b.len()) + 1)
}

/// `a - b` mod B^len.
pub fn wrapping_sub(a: &[Limb], b: &[Limb], len: usize) -> Vec<Limb> {
    combine(a, b, -1, len)
}

/// `a - b`, which must not be negative.
pub fn sub(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    assert!(cmp(a, b).is_ge(), "the difference is negative");
    wrapping_sub(a, b, a.len())
}

/// `a * b`, as long as both together.
pub fn mul(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    let mut r = vec![0; a.len() + b.len()];
    for (j, &b) in b.iter().enumerate() {
        let mut carry = 0;
        for (r, &a) in r[j..].iter_mut().zip(a) {
            let sum = u128::from(a) * u128::from(b) + u128::from(*r) + carry;
            (*r, carry) = (sum as Limb, sum >> 64);
        }
        r[j + a.len()] = carry as Limb;
    }
    r
}

/// `a * 2^bits`.
pub fn shl(a: &[Limb], bits: usize) -> Vec<Limb> {
    [vec![0; bits / 64], mul(a, &[1 << (bits % 64)])].concat()
}

/// `floor(a / 2^bits)`.
pub fn shr(a: &[Limb], bits: usize) -> Vec<Limb> {
    shl(a, 64 - bits % 64).into_iter().skip(bits / 64 + 1).collect()
}

/// Quotient and remainder, a bit at a time. Slow: [`assert_division`] checks a division much faster.
pub fn div_rem(n: &[Limb], d: &[Limb]) -> (Vec<Limb>, Vec<Limb>) {
    let (mut q, mut r) = (vec![0; n.len()], vec![0; d.len() + 1]);
    for bit in (0..64 * n.len()).rev() {
        r = combine(&r, &r, 1, r.len());
        r[0] |= n[bit / 64] >> (bit % 64) & 1;
        if cmp(&r, d).is_ge() {
            r = sub(&r, d);
            q[bit / 64] |= 1 << (bit % 64);
        }
    }
    (q, resize(&r, d.len()))
}

/// Panics unless `n = q * d + r` and `r < d`.
#[track_caller]
pub fn assert_division(n: &[Limb], d: &[Limb], q: &[Limb], r: &[Limb]) {
    let holds = cmp(r, d).is_lt() && cmp(&add(&mul(q, d), r), n).is_eq();
    assert!(holds, "wrong division of {} limbs by {}: {n:x?} / {d:x?} gave {q:x?}, {r:x?}", n.len(), d.len());
}

/// The sum of `a[i] * b[j] * B^(i + j - columns.start)` over `i + j` in `columns`, in `len` limbs.
pub fn columns(a: &[Limb], b: &[Limb], columns: std::ops::Range<usize>, len: usize) -> Vec<Limb> {
    let mut sum = vec![0; len];
    for (j, &b) in b.iter().enumerate() {
        let (start, end) = (columns.start.saturating_sub(j), columns.end.saturating_sub(j).min(a.len()));
        if start < end {
            sum = combine(&sum, &shl(&mul(&a[start..end], &[b]), 64 * (start + j - columns.start)), 1, len);
        }
    }
    sum
}

/// `a - b`, which must fit 64 bits and a sign.
#[track_caller]
pub fn small_difference(a: &[Limb], b: &[Limb]) -> i128 {
    let negative = cmp(a, b).is_lt();
    let size = if negative { sub(b, a) } else { sub(a, b) };
    assert!(trim(&size).len() <= 1, "far apart: {a:x?} and {b:x?}");
    i128::from(limb(&size, 0)) * if negative { -1 } else { 1 }
}

/// The limbs of a hexadecimal number.
pub fn from_hex(text: &str) -> Vec<Limb> {
    let parse =
        |chunk| Limb::from_str_radix(std::str::from_utf8(chunk).expect("ASCII"), 16).expect("hexadecimal");
    text.as_bytes().rchunks(16).map(parse).collect()
}
