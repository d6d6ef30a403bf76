//! `pow_mod`, in the least scratch and in the most.

use super::{affordable, even_moduli, moduli, odd_moduli, power, power_of_two};
use limbwise::{Backend, Context, Limb};
use limbwise_testkit::{Pattern, Rng, announce, for_each_context, oracle, output};

#[track_caller]
fn expect(base: &[Limb], exponent: &[Limb], m: &[Limb], expected: &[Limb]) {
    let len = oracle::trim(m).len() + 1;
    let compare = |context: &mut Context| {
        let r = output(len, |r| context.pow_mod(r, base, exponent, m));
        assert_eq!(r, oracle::resize(expected, len), "{base:x?} ^ {exponent:x?} mod {m:x?} on {context:?}");
    };
    for_each_context(base.len() + exponent.len() + m.len(), compare);
    compare(&mut Context::allocating(Backend::active()));
}

#[track_caller]
fn check(base: &[Limb], exponent: &[Limb], m: &[Limb]) {
    expect(base, exponent, m, &power(base, exponent, m));
}

#[test]
fn every_tiny_power() {
    for (m, base) in (1..=17).flat_map(|m| (0..=m + 1).map(move |base| (m, base))) {
        (0..=9).for_each(|exponent| expect(&[base], &[exponent], &[m], &[base.pow(exponent as u32) % m]));
    }
}

#[test]
fn empty_operands_and_leading_zeros() {
    for m in [&[1][..], &[1, 0], &[10, 0, 0], &[7, 7, 0], &[0, 6, 0]] {
        for base in [&[][..], &[0, 0], &[1, 0], &[3, 0, 0, 0]] {
            [&[][..], &[0, 0], &[1, 0], &[77, 0, 0]].iter().for_each(|exponent| check(base, exponent, m));
        }
    }
}

#[test]
fn hard_bases_under_hard_moduli() {
    let mut rng = Rng::new(1510);
    for n in affordable(&[1, 2, 3, 4, 6, 8, 9, 13, 17, 26]) {
        for m in moduli(&mut rng, n) {
            let near = [oracle::sub(&m, &[1]), m.clone(), oracle::add(&m, &[1]), vec![Limb::MAX; n]];
            let others = [vec![2], vec![rng.limb()], rng.any(n), rng.any(3 * n + 1), oracle::mul(&m, &m)];
            for base in near.into_iter().chain(others) {
                check(&base, &[rng.pick(&[1, 2, 3, 5, 6, 17, 63, 64, 201])], &m);
            }
        }
    }
}

/// Windows of every width, across limbs and across long runs of zeros.
#[test]
fn exponents_of_every_shape() {
    let mut rng = Rng::new(1511);
    for len in affordable(&[1, 2, 4, 11, 29]) {
        for (pattern, n) in Pattern::ALL.into_iter().flat_map(|pattern| [(pattern, 1), (pattern, 2)]) {
            let exponent = rng.divisor(len, pattern);
            for m in [odd_moduli(&mut rng, n).swap_remove(4), even_moduli(&mut rng, n).swap_remove(2)] {
                check(&rng.limbs(n, Pattern::Uniform), &exponent, &m);
            }
        }
    }
    check(&rng.any(5), &[65537], &odd_moduli(&mut rng, 5)[4]);
}

/// m = f^3 divides every power of f from the third on, and no lower one.
#[test]
fn results_that_are_exactly_zero() {
    let mut rng = Rng::new(1512);
    for (len, low_bit) in affordable(&[1, 2, 3, 6, 11]).flat_map(|len| [(len, 0), (len, 1)]) {
        let mut f = rng.divisor(len, Pattern::Uniform);
        f[0] = f[0] & !1 | 2 | low_bit;
        let m = oracle::mul(&oracle::mul(&f, &f), &f);
        expect(&f, &[2], &m, &oracle::mul(&f, &f));
        [3, 7, 100].into_iter().for_each(|exponent| expect(&f, &[exponent], &m, &[]));
    }
}

/// Modulo 2^k an even base vanishes at some exponent, and an odd one repeats.
#[test]
fn exponents_at_the_limits_of_a_power_of_two() {
    for k in [1, 2, 5, 63, 64, 65, 130] {
        for m in [power_of_two(k), oracle::mul(&power_of_two(k), &[3])] {
            for exponent in [k - 1, k, k / 2, k.div_ceil(2)] {
                [2, 12].into_iter().for_each(|base| check(&[base, 0, 4], &[exponent as Limb], &m));
            }
            for exponent in
                [power_of_two(k), power_of_two(k - 1), oracle::add(&power_of_two(k), &[1]), vec![1, 1]]
            {
                [2, 11].into_iter().for_each(|base| check(&[base, 6], &exponent, &m));
            }
        }
    }
}

/// Exponents on both sides of where the binomial series starts, with a lowest limb of zero, and with factors E - j that
/// borrow.
#[test]
fn long_exponents_modulo_a_power_of_two() {
    let mut rng = Rng::new(1514);
    for n in affordable(&[2, 3, 4, 7, 10, 17, 35]) {
        let m = power_of_two(64 * n - n % 2);
        let exponents = [
            rng.divisor(2, Pattern::Uniform),
            vec![0, 0, 1],
            vec![7, 0, 0, 1],
            rng.divisor(n.min(7) + 1, Pattern::Uniform),
        ];
        for (exponent, pattern) in
            exponents.iter().zip([Pattern::Runs, Pattern::Uniform, Pattern::Edges, Pattern::Uniform])
        {
            let mut base = rng.limbs(n, pattern);
            base[0] |= 1;
            check(&base, exponent, &m);
        }
    }
}

/// Both sides of each threshold, and moduli whose short base and exponent leave little scratch.
#[test]
fn long_moduli() {
    let mut rng = Rng::new(1513);
    let sizes = crate::around(|from| {
        vec![from.modular.digits, from.modular.limbs_again, from.modular.barrett, from.modular.short_base]
    });
    for n in affordable(&sizes).chain(affordable(&[190, 900])) {
        let m = if n % 3 == 0 {
            even_moduli(&mut rng, n).swap_remove(2)
        } else {
            odd_moduli(&mut rng, n).swap_remove(4)
        };
        check(&rng.limbs(n, Pattern::Uniform), &[5], &m);
        check(&[Limb::MAX - 2], &[4 * n as Limb + 3], &m);
    }
}

#[test]
fn outside_modular_edges() {
    let Some(text) = crate::cases::outside("integer-edges.txt") else { return };
    let lines: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("pow_mod ")).collect();
    for line in &lines {
        let fields: Vec<_> = line.split(' ').collect();
        let [base, exponent, m, expected] = [0, 1, 2, 4].map(|i| oracle::from_hex(fields[i]));
        expect(&base, &exponent, &m, &expected);
    }
    assert!(!lines.is_empty());
    announce(&format!("outside cases covered: {} modular powers", lines.len()));
}
