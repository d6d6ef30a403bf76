//! The makers of shapes, and the sizes that several operations share.

use super::{Make, Shape};
use crate::operands::{Kind, LONG, Numbers, Random, Relation, SHORT};
use limbwise::Limb;
use std::rc::Rc;

/// The backends that most targets are for.
pub(super) const X86: &str = "adx ifma";
pub(super) const DENSE: &[usize] = &[1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 100, 200, 500, 1000, 3000, 10_000];
pub(super) const HUGE: &[usize] =
    &[1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 100, 200, 300, 500, 1000, 3000, 10_000, 100_000, 1_000_000];
pub(super) const SPARSE: &[usize] = &[1, 2, 4, 8, 16, 32, 100, 300, 1000, 10_000];
pub(super) const LOPSIDED: &[usize] = &[2, 4, 8, 16, 32, 64, 200, 1000];
pub(super) const FEW: &[usize] = &[1, 8, 100, 1000];

/// The lengths of two operands at size n.
pub type Lengths = fn(usize) -> [usize; 2];

/// A shape of one variant.
pub fn shape(
    name: &'static str,
    sizes: &'static [usize],
    make: impl Fn(usize, &mut Random) -> Numbers + 'static,
) -> Shape {
    Shape {
        name,
        sizes,
        variants: vec![(String::new(), Rc::new(make))],
        scatters: false,
        targets: Vec::new(),
    }
}

/// Uniform limbs.
pub fn uniform(name: &'static str, sizes: &'static [usize], lengths: Lengths) -> Shape {
    shape(name, sizes, move |n, random| [random.number(lengths(n)[0]), random.number(lengths(n)[1]), vec![]])
}

/// The same, where half of the divisors are unnormalised.
pub fn quotients(name: &'static str, sizes: &'static [usize], lengths: Lengths) -> Shape {
    shape(name, sizes, move |n, random| {
        [random.number(lengths(n)[0]), random.divisor(lengths(n)[1], 63), vec![]]
    })
}

/// A multiple in that share of the cases, and otherwise one plus a power of two that keeps its zero bits. Half of the
/// divisors are even, and half are unnormalised.
pub fn multiples(name: &'static str, sizes: &'static [usize], percent: u64, lengths: Lengths) -> Shape {
    shape(name, sizes, move |n, random| {
        let [an, dn] = lengths(n);
        let (mut a, d, mut r) = (random.number(an), random.divisor(dn, 40), vec![0; dn]);
        // It then exceeds the divisor by more than the remainder.
        a[an - 1] = Limb::MAX;
        limbwise::rem(&mut r, &a, &d);
        limbwise::sub_in_place(&mut a, &r);
        a[0] ^= Limb::from(random.limb() % 100 >= percent) << 20;
        [a, d, vec![]]
    })
}

/// Coprime operands, the second of which is odd.
pub fn coprime(name: &'static str, sizes: &'static [usize], lengths: Lengths) -> Shape {
    shape(name, sizes, move |n, random| {
        loop {
            let [a, mut b] = lengths(n).map(|len| random.number(len));
            b[0] |= 1;
            let mut g = vec![0; a.len().min(b.len())];
            limbwise::gcd(&mut g, &a, &b);
            if limbwise::cmp(&g, &[1]).is_eq() {
                return [a, b, vec![]];
            }
        }
    })
}

/// An odd base, an exponent and an odd modulus that fill their limbs, after `change`. `lengths` are those of the first two.
pub fn powers(
    name: &'static str,
    sizes: &'static [usize],
    lengths: Lengths,
    change: fn(&mut Numbers),
) -> Shape {
    shape(name, sizes, move |n, random| {
        let mut numbers = [lengths(n)[0], lengths(n)[1], n].map(|len| random.number(len));
        for limbs in &mut numbers {
            let top = limbs.len() - 1;
            limbs[top] |= 1 << 63;
            limbs[0] |= 1;
        }
        // A base as long as the modulus is below it.
        numbers[0][lengths(n)[0] - 1] = numbers[0][lengths(n)[0] - 1] >> u32::from(lengths(n)[0] == n) | 1;
        change(&mut numbers);
        numbers
    })
}

/// Gives the odd `m` that many low zero bits.
pub fn make_even(m: &mut [Limb], twos: usize) {
    let (limb, bit) = (twos / 64, twos % 64);
    m[..limb].fill(0);
    m[limb] = (m[limb] >> bit | 1) << bit;
}

/// No variant may take more than 1.25 times as long as in GMP.
fn structured(sizes: &'static [usize], variants: impl Iterator<Item = (String, Make)>) -> Shape {
    Shape {
        name: "structured",
        sizes,
        variants: variants.collect(),
        scatters: false,
        targets: vec![(X86, &[(1, 0.8)])],
    }
}

const STRUCTURED: &[usize] = &[1, 2, 4, 8, 16, 30, 128, 1024];

/// Every relation of two operands, of which the first has `times` as many limbs, after `change`.
pub(super) fn structured_pairs(times: usize, change: fn(&mut Numbers)) -> Shape {
    let variant = |relation: Relation| -> (String, Make) {
        let make = move |n, random: &mut Random| {
            let mut numbers = relation.pair(n, times, random);
            change(&mut numbers);
            numbers
        };
        (relation.name(), Rc::new(make))
    };
    structured(STRUCTURED, Relation::all().map(variant))
}

pub(super) fn larger_first([a, b, _]: &mut Numbers) {
    if limbwise::cmp(a, b).is_lt() {
        std::mem::swap(a, b);
    }
}

/// Every kind of one operand, of `times` n limbs.
pub(super) fn structured_singles(times: usize) -> Shape {
    let variant = |kind: Kind| -> (String, Make) {
        (kind.name(), Rc::new(move |n, random| [kind.number(times * n, random), vec![], vec![]]))
    };
    structured(STRUCTURED, LONG.into_iter().map(variant))
}

/// Every modulus under a few bases and exponents, and every base and exponent under an odd and an even modulus.
pub(super) fn structured_powers() -> Shape {
    use Kind::*;
    let few = [Odd, Small(2), Small(3)];
    let moduli = LONG.into_iter().flat_map(|m| few.into_iter().flat_map(move |b| few.map(|e| [b, e, m])));
    let others =
        LONG[1..].iter().chain(&SHORT).chain(&[Small(4), Small(5), Small(17), Small(1000), Small(65537)]);
    let others =
        others.flat_map(|&k| [Odd, Even].map(|m| [[k, Odd, m], [Odd, k, m], [Small(10), k, m]])).flatten();
    let variant = |kinds: [Kind; 3]| -> (String, Make) {
        let make = move |n: usize, random: &mut Random| {
            [0, 1, 2].map(|i| kinds[i].number(if i == 1 { n.min(4) } else { n }, random))
        };
        (kinds.map(Kind::name).join(" "), Rc::new(make))
    };
    structured(&STRUCTURED[..7], moduli.chain(others).map(variant))
}
