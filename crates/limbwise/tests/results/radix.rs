//! Division in other bases. Digits in these tests are written most significant first, as in the papers.

use limbwise::{
    Backend, Context,
    radix::{Error, Method, Radix, div_rem_digits},
    scratch_len,
};
use limbwise_testkit::{JUNK, Rng, oracle};

const METHODS: [Method; 3] = [Method::Fastest, Method::Classical, Method::Delayed];

fn value(digits: &[u32], base: u32) -> Vec<u64> {
    let step = |sum: Vec<u64>, &digit: &u32| {
        oracle::trim(&oracle::add(&oracle::mul(&sum, &[base.into()]), &[digit.into()])).to_vec()
    };
    digits.iter().fold(Vec::new(), step)
}

fn digits(mut value: Vec<u64>, base: u32) -> Vec<u32> {
    let mut digits = Vec::new();
    while oracle::bit_len(&value) > 0 {
        digits.insert(0, limbwise::div_rem_1_in_place(&mut value, base.into()) as u32);
    }
    digits
}

/// Divides by every method, which must agree, in outputs with a spare digit.
fn divide(n: &[u32], d: &[u32], base: u32) -> [Vec<u32>; 2] {
    let [n, d] = [n, d].map(|digits| digits.iter().rev().copied().collect::<Vec<_>>());
    let mut scratch = vec![JUNK; scratch_len(n.len() + d.len())];
    let [first, second, third] = METHODS.map(|method| {
        let (mut q, mut r) = (vec![u32::MAX; n.len() + 1], vec![u32::MAX; d.len() + 1]);
        let radix = Radix::new(base).unwrap().with_method(method);
        Context::new(Backend::active(), &mut scratch).div_rem_digits(&mut q, &mut r, &n, &d, radix).unwrap();
        [q, r].map(|digits| digits.into_iter().rev().skip_while(|&digit| digit == 0).collect::<Vec<_>>())
    });
    assert!(
        first == second && first == third,
        "base {base}: {n:?} / {d:?}: {first:?}, {second:?}, {third:?}"
    );
    assert!(first.concat().iter().all(|&digit| digit < base));
    first
}

#[test]
fn the_papers_examples_and_the_counterexamples() {
    let cases: [(u32, u128, u128, u128, u128); 5] = [
        (10, 1_473_491, 365, 4036, 351),
        (10, 60_541, 432, 140, 61),
        (10, 37_639, 102, 369, 1),
        (10, 10_000, 101, 99, 1),
        (256, 161_934_146_555_261_092_091_568_817, 1_476_450_186_318, 109_678_029_137_641, 4_774_572_979),
    ];
    for (base, n, d, q, r) in cases {
        let [n, d, q, r] = [n, d, q, r].map(|x| digits(vec![x as u64, (x >> 64) as u64], base));
        assert_eq!(divide(&n, &d, base), [q, r]);
    }
    let [q, r] = divide(&[94, 6, 142, 2, 78, 236, 223, 88, 169, 92, 10], &[10, 183, 116, 36, 218, 189], 256);
    assert_eq!([q, r], [[8, 198, 24, 187, 1, 186], [10, 133, 80, 248, 177, 184]]);
}

#[test]
fn small_bases_exhaustively() {
    for (base, n_digits, d_digits) in [(2u32, 9, 5), (3, 6, 3), (4, 5, 3), (5, 4, 3), (7, 4, 2), (10, 3, 2)] {
        let all: Vec<_> = (0..base.pow(n_digits)).map(|x| digits(vec![x.into()], base)).collect();
        for (n, d) in (0..all.len()).flat_map(|n| (1..base.pow(d_digits) as usize).map(move |d| (n, d))) {
            assert_eq!(divide(&all[n], &all[d], base), [all[n / d].clone(), all[n % d].clone()]);
        }
    }
}

/// Divisors beyond 64 bits have a tail whose carries are delayed. Exact multiples and their neighbours make
/// quotient digits of -1 and of the base, and final remainders below zero.
#[test]
fn long_operands_in_many_bases() {
    let mut rng = Rng::new(100);
    for base in [2u32, 3, 10, 255, 256, 10_000, 65_536, 1 << 28, 1_000_000_000, (1 << 31) - 1, 1 << 31] {
        for limbs in [1, 2, 3, 5, 20].into_iter().cycle().take(if base < 10 { 40 } else { 150 }) {
            let longest = 64 * limbs / base.ilog2() as usize;
            let mut number = || {
                let (len, extremes) = (1 + rng.below(longest), rng.below(4));
                let mut digit = || {
                    let uniform = rng.below(base as usize) as u32;
                    rng.pick(
                        &[base - 1, base - 1, 0, uniform, uniform, uniform]
                            [[0..1, 1..3, 0..6, 3..6][extremes].clone()],
                    )
                };
                oracle::add(&value(&(0..len).map(|_| digit()).collect::<Vec<_>>(), base), &[1])
            };
            let (d, multiple) = (number(), number());
            let multiple = oracle::mul(&multiple, &d);
            for n in [oracle::sub(&multiple, &[1]), oracle::add(&multiple, &number()), number(), multiple] {
                let [q, r] =
                    divide(&digits(n.clone(), base), &[vec![0], digits(d.clone(), base)].concat(), base);
                oracle::assert_division(&n, &d, &value(&q, base), &value(&r, base));
            }
        }
    }
}

/// A quotient digit of -1 adds the tail to the lanes. If the tail's top digits are zero, some of that is still there
/// at the end, and the remainder reaches the divisor: exactly in the first case, and by a little more in the second.
#[test]
fn a_final_remainder_that_reaches_the_divisor() {
    const M: u32 = 999_999_999;
    let cases = [
        (
            [473596722, 549223381, 623883220, 897013677, 998292297, 398227626, 65607334, M, 439409634],
            [473596722, 573287722, 406863853, 0, 560590366],
        ),
        ([658296870, 341703129, 658296870, 1, 341703126, 1, M, M, 2], [658296870, M, M, 0, M]),
    ];
    for ((n, d), is_exact) in cases.into_iter().zip([true, false]) {
        let [q, r] = divide(&n, &d, M + 1);
        assert_eq!(r.is_empty(), is_exact);
        let [n, d, q, r] = [&n[..], &d, &q, &r].map(|digits| value(digits, M + 1));
        oracle::assert_division(&n, &d, &q, &r);
    }
}

/// Digits of B - 1 in the divisor and the quotient take every lane to its bound before each carry pass.
#[test]
fn lanes_reach_their_bound_without_overflow() {
    for base in [1 << 28, 1_000_000_000, 1_518_500_249, 1 << 31] {
        let full = vec![base - 1; 300];
        let square = oracle::mul(&value(&full, base), &value(&full, base));
        assert_eq!(divide(&digits(square, base), &full, base), [full, vec![]]);
    }
}

#[test]
fn bad_input_is_an_error_and_nothing_is_written() {
    for base in [0, 1, (1 << 31) + 1] {
        assert_eq!(Radix::new(base), Err(Error::Base(base)));
    }
    let ten = Radix::new(10).unwrap();
    assert_eq!(ten.base(), 10);
    let cases: [(&[u32], &[u32], _, _); 4] = [
        (&[1, 10], &[3], Error::DividendDigit(1), "digit 1 of the dividend"),
        (&[1], &[3, 0, 99], Error::DivisorDigit(2), "digit 2 of the divisor"),
        (&[1], &[0, 0], Error::ZeroDivisor, "division by zero"),
        (&[1], &[], Error::ZeroDivisor, "division by zero"),
    ];
    for (n, d, error, message) in cases {
        let (mut q, mut r) = ([7; 4], [7; 4]);
        assert_eq!((div_rem_digits(&mut q, &mut r, n, d, ten), q, r), (Err(error), [7; 4], [7; 4]));
        assert!(error.to_string().contains(message));
    }
}

#[test]
fn a_radix_keeps_its_base_and_method() {
    let decimal = Radix::new(10).unwrap();
    let classical = decimal.with_method(Method::Classical);
    assert!(classical != decimal && classical != decimal.with_method(Method::Delayed));
    assert_eq!((classical.base(), classical.with_method(Method::default())), (10, decimal));
}
