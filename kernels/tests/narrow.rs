//! The kernels of narrow targets against the oracle, on any target. `montgomery.rs` has their modular products.

use limbwise_kernels::{
    Limb,
    Operand::{Limbs, Output},
    narrow::{gcd, halves, text},
    word,
};
use limbwise_testkit::{Pattern, Rng, oracle, output};

/// Limbs whose halves are each 0, 1 or the largest.
fn edges() -> impl Iterator<Item = Limb> + Clone {
    [0, 1, 0xffff_ffff].into_iter().flat_map(|high| [0, 1, 0xffff_ffff].map(|low| high << 32 | low))
}

#[test]
fn words_by_halves() {
    let mut rng = Rng::new(2800);
    let limbs = Vec::from_iter(edges().chain(rng.limbs(4, Pattern::Uniform)));
    let pairs = || limbs.iter().flat_map(|&a| limbs.iter().map(move |&b| (a, b)));
    for ((a, b), (c, d)) in pairs().flat_map(|ab| pairs().map(move |cd| (ab, cd))) {
        let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
        assert_eq!(word::join(word::multiply_add_by_halves(a, b, c, d)), sum);
        assert_eq!(u128::from(word::high_by_halves(a, b)), (u128::from(a) * u128::from(b)) >> 64);
    }
    for ((high, low), bits) in pairs().flat_map(|pair| (0..64).map(move |bits| (pair, bits))) {
        assert_eq!(word::funnel(high, low, bits), (word::join((high, low)) << bits >> 64) as Limb);
        assert_eq!(word::funnel_down(high, low, bits), (word::join((high, low)) >> bits) as Limb);
    }
}

#[test]
fn rows_on_halves() {
    let mut rng = Rng::new(2801);
    for (n, pattern) in (0..6).flat_map(|n| Pattern::ALL.map(|pattern| (n, pattern))) {
        let (r, a) = (rng.limbs(n, pattern), rng.limbs(n, pattern));
        for (b, carry) in edges().chain(rng.any(2)).flat_map(|b| edges().map(move |carry| (b, carry))) {
            let row = oracle::resize(&oracle::add(&oracle::mul(&a, &[b]), &[carry]), n + 1);
            let after = |before: &[Limb], kernel: &dyn Fn(&mut [Limb]) -> Limb| {
                let mut limbs = before.to_vec();
                let above = kernel(&mut limbs);
                [limbs, vec![above]].concat()
            };
            assert_eq!(after(&r, &|r| halves::mul_1(r, Limbs(&a), b, carry)), row);
            assert_eq!(after(&a, &|a| halves::mul_1(a, Output, b, carry)), row);
            let sum = after(&r, &|r| halves::addmul_1(r, &a, b, carry));
            assert_eq!(sum, oracle::resize(&oracle::add(&row, &r), n + 1));
            let difference = after(&r, &|r| halves::submul_1(r, &a, b, carry));
            let restored = oracle::resize(&oracle::add(&row, &difference[..n]), n + 1);
            assert_eq!(restored, [&r, &difference[n..]].concat());
        }
    }
}

/// A divisor with the least top half and the largest low one makes an estimate two too large.
#[test]
fn quotients_by_halves() {
    let mut rng = Rng::new(2805);
    let limbs =
        Vec::from_iter(edges().chain([0x8000_0000_ffff_ffff, 1 << 63]).chain(rng.limbs(4, Pattern::Uniform)));
    for &d in limbs.iter().filter(|&&d| d != 0) {
        for (&low, &top) in limbs.iter().flat_map(|low| limbs.iter().map(move |top| (low, top))) {
            for u in [&[low][..], &[low, top], &[top, low, d - 1]] {
                let (mut q, mut in_place) = (vec![0; u.len()], u.to_vec());
                let r = halves::div_1(&mut q, Limbs(u), d);
                oracle::assert_division(u, &[d], &q, &[r]);
                assert_eq!((halves::div_1(&mut in_place, Output, d), in_place), (r, q));
            }
        }
    }
}

/// Every shape to 15 limbs, and `long` ones. Ones fill every column as far as a shape can.
fn check_products(mul: fn(&mut [Limb], &[Limb], &[Limb]), sqr: fn(&mut [Limb], &[Limb]), long: &[usize]) {
    let (mut rng, lengths) = (Rng::new(2802), (1..=15).chain(long.iter().copied()));
    for (an, bn) in
        lengths.clone().flat_map(|an| lengths.clone().filter(move |&bn| bn <= an).map(move |bn| (an, bn)))
    {
        for pattern in [Pattern::Uniform, Pattern::Ones, Pattern::Edges] {
            let (a, b) = (rng.limbs(an, pattern), rng.limbs(bn, pattern));
            assert_eq!(output(an + bn, |r| mul(r, &a, &b)), oracle::mul(&a, &b), "{an} by {bn}");
            if an == bn {
                assert_eq!(output(2 * an, |r| sqr(r, &a)), oracle::mul(&a, &a), "{an} squared");
            }
        }
    }
}

#[test]
fn products_on_halves() {
    check_products(halves::mul, |r, a| halves::mul(r, a, a), &[]);
}

#[cfg(target_endian = "little")]
#[test]
fn products_on_digits() {
    use limbwise_kernels::narrow::{product::*, units::*};
    let long = [TILE - 1, TILE, TILE + 1, 3 * TILE + 2];
    check_products(mul::<doubles::Doubles>, sqr::<doubles::Doubles>, &long);
    #[cfg(target_feature = "sse2")]
    check_products(mul::<sse2::Sse2>, sqr::<sse2::Sse2>, &long);
}

/// Each way to move a divisor up, and the longest, with the quotients and remainders at which an estimate is tightest.
#[cfg(target_endian = "little")]
#[test]
fn division_on_digits() {
    use limbwise_kernels::narrow::{division::*, units::*};
    type Kernel = fn(&mut [Limb], &mut [Limb], &[Limb]);
    let kernels: &[Kernel] = &[
        schoolbook::<doubles::Doubles>,
        #[cfg(target_feature = "sse2")]
        schoolbook::<sse2::Sse2>,
    ];
    let mut rng = Rng::new(2803);
    let shapes = (2..=9).flat_map(|dn| [1, 2, 3, 7].map(|qn| (qn, dn)));
    for (qn, dn) in shapes.chain([(LONGEST, LONGEST), (2 * LONGEST + 1, 12)]) {
        for (pattern, top) in Pattern::ALL
            .into_iter()
            .flat_map(|pattern| [Some(0), Some(0xffff_ffff), None].map(|top| (pattern, top)))
        {
            // The top half of a divisor is rounded up: by the most if zeros follow it, and by the least if ones do.
            let mut d = rng.limbs(dn, pattern);
            d[dn - 1] = top.unwrap_or(d[dn - 1]) | 1 << 63;
            let quotients =
                [Pattern::Uniform, Pattern::Ones, Pattern::Edges].map(|pattern| rng.limbs(qn, pattern));
            let remainders =
                [vec![0; dn], oracle::wrapping_sub(&d, &[1], dn), [rng.any(dn - 1), vec![0]].concat()];
            for (q, r) in quotients.iter().flat_map(|q| remainders.iter().map(move |r| (q, r))) {
                let n = oracle::resize(&oracle::add(&oracle::mul(q, &d), r), qn + dn);
                for kernel in kernels {
                    let mut u = n.clone();
                    assert_eq!(&output(qn, |q| kernel(q, &mut u, &d)), q, "{n:x?} by {d:x?}");
                    assert_eq!(&u[..dn], r, "{n:x?} by {d:x?}");
                }
            }
        }
    }
}

/// The rows on both sides of the limit, with parts of either sign, on the operands that take a column to each end of its range.
#[test]
fn matrices_on_halves() {
    let mut rng = Rng::new(2804);
    let lows = [0, 0x7fff_fffd, 0x7fff_ffff, 0x8000_0000, 0x8000_0003, 0xffff_ffff];
    let entries = lows
        .into_iter()
        .flat_map(|low| [0, 1, 3, 0x3fff_ffff, 0x4000_0000, 0x7fff_ffff].map(|high| high << 32 | low));
    let size = |w: i128| (i128::from(w as i32).abs() + ((w + (1 << 31)) >> 32).abs()) as Limb;
    for row in entries.clone().flat_map(|first| entries.clone().map(move |second| [first, second])) {
        let w = if rng.below(2) == 0 { [row, [2, 3]] } else { [[3, 2], row] };
        let numbers = [vec![0; 3], vec![Limb::MAX; 3], rng.any(3)];
        for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
            let [[a0, b0], [a1, b1]] = w.map(|row| [oracle::mul(a, &[row[0]]), oracle::mul(b, &[row[1]])]);
            let sums = [oracle::add(&a0, &b0), oracle::add(&a1, &b1)].map(|sum| oracle::resize(&sum, 4));
            let differences = [oracle::wrapping_sub(&a0, &b0, 4), oracle::wrapping_sub(&b1, &a1, 4)];
            for (sign, expected) in [(1, sums), (-1, differences)] {
                let (mut x, mut y) = (a.clone(), b.clone());
                #[cfg(target_feature = "sse2")]
                {
                    let (mut x, mut y) = (a.clone(), b.clone());
                    let (mask, carries) =
                        if sign > 0 { (0, [0; 2]) } else { (!0, [w[0][1], w[1][1].wrapping_sub(1)]) };
                    let carries = gcd::on_sse2(&mut x, &mut y, &w, mask, carries);
                    assert!(w[1][1] == 0 || x == expected[0][..3] && y == expected[1][..3], "{w:x?}");
                    assert!(sign < 0 || carries == [expected[0][3], expected[1][3]], "{w:x?}");
                }
                let carries = gcd::on_signed_parts(&mut x, &mut y, &w, sign);
                let fits = |own: Limb, other: Limb| {
                    size(own.into()) + size(i128::from(sign) * i128::from(other)) < 1 << 32
                        && own.max(other) < 1 << 62
                };
                assert_eq!(carries.is_some(), fits(w[0][0], w[0][1]) && fits(w[1][1], w[1][0]), "{w:x?}");
                match carries {
                    Some([c, d]) => {
                        assert_eq!([[x, vec![c]].concat(), [y, vec![d]].concat()], expected, "{w:x?}")
                    }
                    None => assert_eq!((&x, &y), (a, b)),
                }
            }
        }
    }
}

/// The largest terms fill every column to the bound that the table checks.
#[test]
fn terms_by_the_table() {
    let mut rng = Rng::new(2807);
    for (count, kind) in (0..=text::TERMS).flat_map(|count| (0..3).map(move |kind| (count, kind))) {
        let term = |i| [99_999_999, u32::from(i + 1 == count), (rng.limb() % 100_000_000) as u32][kind];
        let terms = Vec::from_iter((0..count).map(term));
        let horner = |sum: Vec<Limb>, &term: &u32| {
            oracle::resize(&oracle::add(&oracle::mul(&sum, &[100_000_000]), &[term.into()]), 34)
        };
        let value = terms.iter().rev().fold(vec![0; 34], horner);
        for len in [count * 5 / 12, 33, 34] {
            assert_eq!(output(len, |r| text::join(r, &terms)), value[..len], "{count} terms of kind {kind}");
        }
    }
}

/// With seven bits in eight set, the products of the factors and of the reduction together would overflow the middle columns.
#[cfg(target_feature = "sse2")]
#[test]
fn full_columns_pass_on_their_carries() {
    use limbwise_kernels::{
        montgomery::Odd,
        narrow::{montgomery::*, units::sse2::Sse2},
    };
    let (mut rng, n) = (Rng::new(2806), 110);
    let k = length::<Sse2>(n).unwrap();
    let [a, b, mut m] =
        [(); 3].map(|()| Vec::from_iter((0..n).map(|_| rng.limb() | rng.limb() | rng.limb())));
    (m[0], m[n - 1]) = (Limb::MAX, Limb::MAX);
    let constants = output(4 * k + 16, |c| prepare::<Sse2>(c, Odd { limbs: &m, inverse: 1 }));
    let [mut x, y] = [&a, &b].map(|limbs| output(4 * k + 8, |x| unpack::<Sse2>(x, limbs)));
    step::<Sse2>(&mut x, 0, Some(&y), &constants, &mut vec![0; 8 * k + 1]);
    let restored = oracle::shl(&output(n + 1, |limbs| pack::<Sse2>(limbs, &x)), 4 * k * 28);
    assert_eq!(oracle::div_rem(&restored, &m).1, oracle::div_rem(&oracle::mul(&a, &b), &m).1);
}
