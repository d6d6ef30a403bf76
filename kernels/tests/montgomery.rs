//! Montgomery's kernels, against the congruence that defines them.

use limbwise_kernels::{
    Backend, Limb,
    Operand::{Limbs, Output},
    montgomery::{self, Digits, FUSED_LIMBS, Odd},
    testing::lane_engines,
};
use limbwise_testkit::{JUNK, Pattern, Rng, backends, oracle, output};

/// Odd moduli of `n` limbs: all ones, just above a limb boundary, and of each pattern.
fn moduli(rng: &mut Rng, n: usize) -> Vec<Vec<Limb>> {
    let mut all = vec![vec![Limb::MAX; n], oracle::resize(&oracle::shl(&[1], 64 * (n - 1)), n)];
    all.extend(
        [Pattern::Uniform, Pattern::Runs, Pattern::Edges, Pattern::PowerOfTwo].map(|p| rng.divisor(n, p)),
    );
    all.iter_mut().for_each(|m| m[0] |= 1);
    all
}

fn odd(limbs: &[Limb]) -> Odd<'_> {
    // The odd limbs form a group of order 2^63, so the inverse is the power 2^63 - 1.
    let inverse = (0..63).fold(1 as Limb, |x, _| x.wrapping_mul(x).wrapping_mul(limbs[0]));
    Odd { limbs, inverse: inverse.wrapping_neg() }
}

/// `t/2^bits mod m`, for `t < m 2^bits`, a limb at a time.
fn reduction(t: &[Limb], m: Odd, bits: usize) -> Vec<Limb> {
    let mut t = oracle::shl(t, bits.wrapping_neg() % 64);
    for _ in 0..bits.div_ceil(64) {
        t = oracle::add(&t, &oracle::mul(m.limbs, &[t[0].wrapping_mul(m.inverse)]));
        assert_eq!(t.remove(0), 0);
    }
    below(&t, m.limbs, 2)
}

/// `x mod m`, for an `x` that must be below `limit` times m.
#[track_caller]
fn below(x: &[Limb], m: &[Limb], limit: Limb) -> Vec<Limb> {
    assert!(oracle::cmp(x, &oracle::mul(m, &[limit])).is_lt(), "{x:x?} is not below {limit} times {m:x?}");
    let mut x = x.to_vec();
    while oracle::cmp(&x, m).is_ge() {
        x = oracle::sub(&x, m);
    }
    oracle::resize(&x, m.len())
}

/// Numbers below `limit`, in as many limbs: the extremes, and some of any pattern.
fn operands(rng: &mut Rng, limit: &[Limb]) -> Vec<Vec<Limb>> {
    let (n, bits) = (limit.len(), oracle::bit_len(limit));
    let mut any = || oracle::resize(&oracle::shr(&rng.any(n), 64 * n + 1 - bits), n);
    let top = oracle::sub(limit, &[1]);
    vec![oracle::sub(&top, &any()), any(), top.clone(), top, any(), vec![0; n]]
}

#[test]
fn fused_products_and_squares() {
    let mut rng = Rng::new(1500);
    for n in (1..=FUSED_LIMBS).flat_map(|n| [n; 4]) {
        for m in moduli(&mut rng, n) {
            let (m, all) = (odd(&m), operands(&mut rng, &m));
            for (a, b) in all.iter().zip(&all[1..]) {
                let product = |a: &[Limb], b: &[Limb]| reduction(&oracle::mul(a, b), m, 64 * n);
                let (expected, square) = (product(a, b), product(a, a));
                for &backend in backends() {
                    assert_eq!(
                        output(n, |r| montgomery::step(backend, r, Limbs(a), 0, Some(b), m)),
                        expected
                    );
                    assert_eq!(output(n, |r| montgomery::step(backend, r, Limbs(a), 1, None, m)), square);
                    let mut x = a.clone();
                    montgomery::step(backend, &mut x, Output, 2, Some(b), m);
                    assert_eq!(x, product(&product(&square, &square), b), "{backend:?}");
                }
            }
        }
    }
}

/// A product that is a multiple of m reduces to exactly m, which the last subtraction must still take.
#[test]
fn fused_products_that_are_the_modulus() {
    let mut rng = Rng::new(1501);
    for n in 1..=FUSED_LIMBS {
        let mut factor = oracle::resize(&oracle::shr(&rng.normalised(n, Pattern::Uniform), 2), n);
        factor[0] |= 1;
        let (m, three) = (oracle::resize(&oracle::mul(&factor, &[3]), n), oracle::resize(&[3], n));
        for &backend in backends() {
            assert_eq!(
                output(n, |r| montgomery::step(backend, r, Limbs(&factor), 0, Some(&three), odd(&m))),
                vec![0; n]
            );
        }
    }
}

#[test]
fn reduction_in_strips() {
    let mut rng = Rng::new(1502);
    for n in (FUSED_LIMBS + 1..=26).chain([33, 64]) {
        for m in moduli(&mut rng, n) {
            let limit = [vec![0; n], m.clone()].concat();
            for t in operands(&mut rng, &limit).into_iter().chain([oracle::resize(&m, 2 * n)]) {
                let expected = reduction(&t, odd(&m), 64 * n);
                for &backend in backends() {
                    let r = output(n, |r| montgomery::reduce(backend, r, &mut t.clone(), odd(&m)));
                    assert_eq!(r, expected, "{t:x?} modulo {m:x?} on {backend:?}");
                }
            }
        }
    }
}

/// Checks products on the `digits` for `n` limbs. Operands go up to 3m - 1, and results must stay there.
fn check_digits(rng: &mut Rng, digits: Digits, n: usize) {
    for m in moduli(rng, n).into_iter().take(if n > 100 { 1 } else { 6 }) {
        let (len, scratch) = (digits.number_len(), &mut vec![JUNK; digits.scratch()]);
        let constants =
            output(digits.constants_len(), |c| digits.prepare(Backend::active(), c, odd(&m), scratch));
        let value = |x: &[Limb]| below(&output(2 * n + 8, |limbs| digits.pack(limbs, x)), &m, 3);
        let product = |a: &[Limb], b: &[Limb]| reduction(&oracle::mul(a, b), odd(&m), digits.shift());
        let all = operands(rng, &oracle::mul(&m, &[3]));
        for (a, b) in all.iter().zip(&all[1..]) {
            let [mut x, y] = [a, b].map(|limbs| output(len, |x| digits.unpack(x, limbs)));
            let r = output(len, |r| digits.step(r, Limbs(&x), 0, Some(&y), &constants, scratch));
            assert_eq!(value(&r), product(a, b), "{a:x?} {b:x?} modulo {m:x?} on {digits:?}");
            let square = product(a, a);
            digits.step(&mut x, Output, 2, Some(&r), &constants, scratch);
            let expected = product(&product(&square, &square), &value(&r));
            assert_eq!(value(&x), expected, "{a:x?} {b:x?} modulo {m:x?} on {digits:?}");
        }
    }
}

#[test]
fn products_on_lanes() {
    let mut rng = Rng::new(1503);
    for (name, lanes, longest) in lane_engines() {
        let lengths = [1, 2, 4, 6, 7, 12, 13, 19, 20].into_iter();
        let long =
            [25, 26, 32, 33, 39, 52, 130, longest / 2 - 1].into_iter().filter(|_| name == "AVX-512 IFMA");
        assert!(Digits::on_lanes(lanes, longest / 2).is_none());
        for n in lengths.chain(long).filter(|&n| n < longest / 2) {
            check_digits(&mut rng, Digits::on_lanes(lanes, n).unwrap(), n);
        }
    }
}

/// 52 and 212 limbs are the most for each width of digit, where all ones come closest to overflowing a column.
#[test]
fn products_on_halves() {
    let Some(backend) = Backend::available().find(|&b| b.name() == "adx" && Digits::of(b, 1).is_some())
    else {
        return crate::skip("products_on_halves", "this build or this CPU does not use those kernels");
    };
    let mut rng = Rng::new(1505);
    for n in [1, 3, 4, 6, 7, 10, 13, 14, 17, 32, 52, 53, 64, 212] {
        check_digits(&mut rng, Digits::of(backend, n).unwrap(), n);
    }
    assert!(Digits::of(backend, 213).is_none());
}

#[cfg(assembly)]
#[test]
fn every_routine_keeps_the_calling_convention() {
    if !crate::assembly_runs("montgomery::every_routine_keeps_the_calling_convention") {
        return;
    }
    let mut rng = Rng::new(1504);
    assert_eq!(montgomery::routines().len(), FUSED_LIMBS + 8);
    for ((name, code), round) in montgomery::routines().into_iter().flat_map(|r| [0, 1, 2].map(|i| (r, i))) {
        let (family, width) = name.rsplit_once('_').unwrap();
        let mut buffers = [(); 4].map(|()| rng.any(48));
        let [r, a, m, b] = buffers.each_mut().map(|limbs| limbs.as_mut_ptr().expose_provenance() as u64);
        let arguments = match family {
            "montgomery_step" => vec![r, a, m, [0, 2, 1][round], JUNK, [b, b, 0][round]],
            _ => vec![r, m, width.parse::<u64>().unwrap() + 16, JUNK],
        };
        // SAFETY: the CPU runs the assembly, and no routine goes beyond 48 limbs with these arguments.
        let outcome = unsafe { limbwise_testkit::abi::call(code, &arguments) };
        assert!(outcome.is_ok(), "{name} does not preserve {outcome:?}");
    }
}

/// [`check_digits`] for the kernels of a narrow target.
#[cfg(target_endian = "little")]
fn check_blocks<U: limbwise_kernels::narrow::units::Unit>(lengths: &[usize]) {
    use limbwise_kernels::narrow::montgomery::{length, pack, prepare, step, unpack};
    let mut rng = Rng::new(2803);
    for &n in lengths {
        let k = length::<U>(n).unwrap();
        for (i, m) in moduli(&mut rng, n).into_iter().enumerate().take(if n > 20 { 1 } else { 6 }) {
            let constants = output(4 * k + 16, |c| prepare::<U>(c, odd(&m)));
            let value = |x: &[Limb]| below(&output(2 * n + 8, |limbs| pack::<U>(limbs, x)), &m, 3);
            let product = |a: &[Limb], b: &[Limb]| reduction(&oracle::mul(a, b), odd(&m), 4 * k * U::BITS);
            let (all, scratch) =
                (operands(&mut rng, &oracle::mul(&m, &[3])), &mut vec![JUNK; 8 * k + 1 + i % 2][i % 2..]);
            for (a, b) in all.iter().zip(&all[1..]) {
                let [mut x, y] = [a, b].map(|limbs| output(4 * k + 8, |x| unpack::<U>(x, limbs)));
                step::<U>(&mut x, 0, Some(&y), &constants, scratch);
                assert_eq!(value(&x), product(a, b), "{a:x?} {b:x?} modulo {m:x?}");
                unpack::<U>(&mut x, a);
                step::<U>(&mut x, 2, Some(&y), &constants, scratch);
                let square = product(a, a);
                assert_eq!(
                    value(&x),
                    product(&product(&square, &square), &below(b, &m, 3)),
                    "{a:x?} {b:x?} modulo {m:x?}"
                );
            }
        }
    }
}

/// With 28 bits, 55 limbs are the most whose carries wait to the end, and 110 the most of all.
#[cfg(target_endian = "little")]
#[test]
fn products_on_blocks() {
    use limbwise_kernels::narrow::units::*;
    check_blocks::<doubles::Doubles>(&[1, 2, 3, 4, 5, 6, 7, 16, 110]);
    #[cfg(target_feature = "sse2")]
    {
        check_blocks::<sse2::Sse2>(&[1, 2, 3, 4, 5, 6, 7, 14, 55, 56, 110]);
        assert!(limbwise_kernels::narrow::montgomery::length::<sse2::Sse2>(111).is_none());
    }
}
