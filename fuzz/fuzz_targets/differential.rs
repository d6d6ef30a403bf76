//! Every backend against the oracle: `cargo +nightly fuzz run differential -- -len_control=0 -max_len=200`.

#![no_main]

mod naive;

use limbwise::{Limb, Rounding, text};
use limbwise_testkit::{JUNK, for_each_context, oracle, output};

/// Three numbers. A control byte makes a run of one edge limb, a literal limb, or the end of a number.
fn operands(mut data: &[u8]) -> [Vec<Limb>; 3] {
    [(); 3].map(|()| {
        let mut limbs = Vec::new();
        while let Some((&control, rest)) = data.split_first().filter(|_| limbs.len() < 160) {
            data = rest;
            let count = 1 + usize::from(control / 8) * usize::from(control >= 128) % 23;
            match (control % 8, rest.split_first_chunk()) {
                (7, _) => break,
                (5 | 6, Some((literal, rest))) => {
                    limbs.extend([Limb::from_le_bytes(*literal)].repeat(count));
                    data = rest;
                }
                (kind, _) => limbs
                    .extend([[0, Limb::MAX, 1, 1 << 63, Limb::MAX - 1][usize::from(kind % 5)]].repeat(count)),
            }
        }
        limbs
    })
}

fn check_products(a: &[Limb], b: &[Limb]) {
    let (n, product) = (b.len(), oracle::mul(a, b));
    let (same_length, square) = (oracle::resize(a, n), oracle::mul(b, b));
    let balanced = oracle::mul(&same_length, b);
    for_each_context(a.len().max(n) + n, |context| {
        assert_eq!(output(product.len(), |r| context.mul(r, a, b)), product);
        assert_eq!(output(2 * n, |r| context.sqr(r, b)), square);
        assert_eq!(output(n, |r| context.mul_low(r, &same_length, b)), balanced[..n]);
        let lacks =
            oracle::small_difference(&balanced[n..], &output(n, |r| context.mul_high(r, &same_length, b)));
        assert!((0..n as i128).contains(&lacks));
    });
}

fn check_division(n: &[Limb], d: &[Limb]) {
    let dn = d.len();
    let shift = 64 * dn - oracle::bit_len(d);
    let (w, v) = (oracle::resize(&oracle::shl(n, shift), 2 * dn), oracle::resize(&oracle::shl(d, shift), dn));
    for_each_context(n.len().max(2 * dn) + dn + n.len(), |context| {
        let (mut q, mut r) = (vec![JUNK; n.len() + dn + 1], vec![JUNK; dn]);
        context.div_rem(&mut q, &mut r, n, d);
        oracle::assert_division(n, d, &q, &r);
        assert_eq!(output(q.len(), |q| context.div(q, n, d)), q);

        // Truncated to the length of the integer quotient, the rounded one is that quotient.
        let bits = oracle::bit_len(&q);
        if bits > 0 {
            let mut significand = vec![JUNK; bits.div_ceil(64)];
            let rounded = context.div_rounded(&mut significand, n, d, bits as u64, Rounding::TowardZero);
            assert!(oracle::cmp(&significand, &oracle::shl(&q, bits.wrapping_neg() % 64)).is_eq());
            assert_eq!(rounded.ordering, 0.cmp(&oracle::bit_len(&r)));
        }

        context.div_rem(&mut q, &mut r, &w, &v);
        oracle::assert_division(&w, &v, &q, &r);
        let excess = oracle::small_difference(&output(dn + 1, |q| context.div_short(q, &w, &v)), &q);
        assert!((0..=2 * dn as i128).contains(&excess));
    });
}

/// Quotient and remainder, found by limbwise and checked by the oracle.
fn divided(n: &[Limb], d: &[Limb]) -> (Vec<Limb>, Vec<Limb>) {
    let (mut q, mut r) = (vec![0; n.len() + 1], vec![0; d.len()]);
    limbwise::div_rem(&mut q, &mut r, n, d);
    oracle::assert_division(n, d, &q, &r);
    (q, r)
}

fn is_zero(a: &[Limb]) -> bool {
    oracle::trim(a).is_empty()
}

fn check_divisibility(n: &[Limb], d: &[Limb]) {
    let ((q, r), limb) = (divided(n, d), d[d.len() - 1]);
    let rest = divided(n, &[limb]).1[0];
    for_each_context(n.len() + d.len(), |context| {
        assert_eq!(context.rem_1(n, limb), rest);
        assert_eq!(context.is_multiple_of(n, d), is_zero(&r));
        // Any other dividend may give any quotient, but must not panic.
        assert!(output(q.len(), |q| context.div_exact(q, n, d)) == q || !is_zero(&r));
    });
}

fn check_root(a: &[Limb]) {
    let len = a.len().div_ceil(2);
    for_each_context(a.len(), |context| {
        let (mut s, mut r) = (vec![JUNK; len], vec![JUNK; len + 1]);
        context.sqrt_rem(&mut s, &mut r, a);
        assert!(oracle::cmp(&oracle::add(&oracle::mul(&s, &s), &r), a).is_eq());
        assert!(oracle::cmp(&r, &oracle::shl(&s, 1)).is_le());
        assert_eq!(output(len, |s| context.sqrt(s, a)), s);
    });
}

/// A common divisor that is a combination of both is the greatest.
fn check_gcd(a: &[Limb], b: &[Limb]) {
    let len = a.len().max(b.len());
    for_each_context(a.len() + b.len(), |context| {
        let (mut g, mut s, mut t) = (vec![JUNK; len], vec![JUNK; b.len()], vec![JUNK; a.len().max(1)]);
        let signs = context.extended_gcd(&mut g, &mut s, Some(&mut t), a, b);
        let (first, second) = (oracle::mul(&s, a), oracle::mul(&t, b));
        let combination = match (signs.s_is_negative, signs.t_is_negative) {
            (true, _) => oracle::sub(&second, &first),
            (_, true) => oracle::sub(&first, &second),
            _ => oracle::add(&first, &second),
        };
        assert!(
            oracle::cmp(&combination, &g).is_eq() && is_zero(&divided(a, &g).1) && is_zero(&divided(b, &g).1)
        );
        assert_eq!(output(len, |g| context.gcd(g, a, b)), g);

        assert_eq!(context.inv_mod(&mut s, a, b), oracle::trim(&g) == [1]);
        if oracle::trim(&g) == [1] {
            assert!(oracle::cmp(&s, b).is_lt() && divided(&oracle::mul(&s, a), b).1 == divided(&[1], b).1);
        }
    });
}

fn check_power(base: &[Limb], exponent: &[Limb], m: &[Limb]) {
    // Long moduli get short exponents, so that no input is slow.
    let bits = oracle::bit_len(exponent).min(4 + 1000 / (m.len() * m.len()));
    let exponent = oracle::shr(exponent, oracle::bit_len(exponent) - bits);
    let (times, reduced) = (|x: &[Limb], y: &[Limb]| divided(&oracle::mul(x, y), m).1, divided(base, m).1);
    let power = (0..bits).rev().fold(divided(&[1], m).1, |power, bit| {
        let square = times(&power, &power);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 { times(&square, &reduced) } else { square }
    });
    for_each_context(base.len() + exponent.len() + m.len(), |context| {
        assert_eq!(output(m.len(), |r| context.pow_mod(r, base, &exponent, m)), power);
    });
}

fn check_format(a: &[Limb], base: u32) {
    for_each_context(a.len(), |context| {
        let mut out = vec![0xff; text::max_digits(a.len(), base)];
        let digits = context.format(&mut out, a, base);
        assert!(digits == "0" || (!digits.starts_with('0') && digits == digits.to_lowercase()));
        assert_eq!(naive::value(digits.as_bytes(), base), Ok(oracle::trim(a).to_vec()));
    });
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [d, q, r] = operands(data);
    let d = oracle::trim(&d);
    if !d.is_empty() {
        check_products(&q, d);
        // A multiple, moved up or down by a number that the fuzzer can make small.
        let multiple = oracle::mul(&q, d);
        for n in [oracle::add(&multiple, &r), oracle::wrapping_sub(&multiple, &r, multiple.len())] {
            check_division(&n, d);
            check_divisibility(&n, d);
        }
        let square = oracle::mul(&q, &q);
        check_root(&oracle::add(&square, &r));
        check_root(&oracle::wrapping_sub(&square, &r, square.len()));
        check_gcd(&q, d);
        check_gcd(&multiple, &oracle::add(&oracle::mul(d, &r), d));
        check_power(&q, &r, d);
        check_format(&multiple, 10);
        check_format(&q, 2 + data.len() as u32 % 35);
    }
});
