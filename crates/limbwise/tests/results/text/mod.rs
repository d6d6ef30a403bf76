//! Conversion to and from text. Each test builds digits, finds their value naively, and converts both ways.

use limbwise::{
    Limb,
    internal::{
        Space,
        text::{Base, format, parse},
    },
    text::{self, ParseError, max_digits, max_limbs},
};
use limbwise_testkit::{JUNK, Pattern, Rng, announce, envs, for_each_context, oracle, output};

/// The value of some digits, without leading zeros.
fn value_of(text: &str, base: u32) -> Vec<Limb> {
    let mut value: Vec<Limb> = Vec::new();
    for group in text.as_bytes().chunks(12) {
        let mut carry = u128::from_str_radix(std::str::from_utf8(group).unwrap(), base).unwrap();
        let power = u128::from(base).pow(group.len() as u32);
        for limb in &mut value {
            carry += u128::from(*limb) * power;
            (*limb, carry) = (carry as Limb, carry >> 64);
        }
        value.extend((carry != 0).then_some(carry as Limb));
    }
    value
}

/// Texts of `len` digits: a power of the base and its neighbours, random digits, and long runs of extreme ones.
fn texts(rng: &mut Rng, len: usize, base: u32) -> Vec<String> {
    let digit = |value: usize| char::from_digit(value as u32, base).unwrap();
    let (top, mut run) = (base as usize - 1, 0);
    let runs = (1..len).map(|_| {
        if rng.below(len / 4 + 2) == 0 {
            run = top - run;
        }
        digit(run)
    });
    vec![
        [digit(1)].into_iter().chain(runs).collect(),
        (0..len).map(|i| digit(usize::from(i == 0))).collect(),
        (0..len).map(|i| digit(usize::from(i == 0 || i == len - 1))).collect(),
        (0..len).map(|_| digit(top)).collect(),
        (0..len).map(|i| digit(rng.below(top + 1).max(usize::from(i == 0)))).collect(),
    ]
}

/// Converts both ways through the public functions, in every context.
fn check(text: &str, base: u32) {
    let (value, limbs) = (value_of(text, base), max_limbs(text.len(), base));
    for_each_context(limbs, |context| {
        let r = output(limbs + 1, |r| assert_eq!(context.parse(r, text.as_bytes(), base), Ok(value.len())));
        assert!(oracle::trim(&r) == value, "{context:?} parses {} digits in base {base}", text.len());
    });
    for_each_context(value.len(), |context| {
        let mut out = vec![0xff; max_digits(value.len(), base)];
        let found = context.format(&mut out, &value, base);
        assert!(found == text, "{context:?} formats {} digits in base {base}", text.len());
    });
}

#[test]
fn every_base_converts_both_ways() {
    let mut rng = Rng::new(1401);
    for base in 2..=36 {
        for len in [1, 2, 7, 8, 9, 13, 41, 64, 65, 200, 700 + rng.below(900)] {
            texts(&mut rng, len, base).iter().for_each(|text| check(text, base));
        }
    }
}

#[test]
fn decimal_converts_at_every_short_length_and_around_each_split() {
    let mut rng = Rng::new(1402);
    let around = (5..11).flat_map(|level| [19 << level, (19 << level) + 1]);
    for len in (1..500).chain(around).chain([45_000]) {
        texts(&mut rng, len, 10).iter().for_each(|text| check(text, 10));
    }
}

#[test]
fn every_method_takes_every_length() {
    let mut rng = Rng::new(1403);
    for value in [3, 10, 24, 30, 32] {
        let base = Base::of(value).unwrap();
        for len in (1..900).step_by(37).chain([3000, 9000]) {
            for text in texts(&mut rng, len, value) {
                let a = value_of(&text, value);
                for env in envs() {
                    for method in parse::Method::all(len, base) {
                        let space = &mut vec![JUNK; method.scratch(env, len)];
                        let run =
                            |r: &mut [Limb]| method.run(env, r, text.as_bytes(), base, Space::Lent(space));
                        assert!(oracle::trim(&output(base.limbs(len), run)) == a, "{method:?}, {len} digits");
                    }
                    for method in format::Method::all(len, base) {
                        let (mut out, mut space) = (vec![0xff; len], vec![JUNK; method.scratch(env, len)]);
                        method.run(env, &mut out, &a, base, Space::Lent(&mut space));
                        assert!(out == text.as_bytes(), "{method:?}, {len} digits");
                    }
                }
            }
        }
    }
}

#[test]
fn every_pattern_of_limbs_converts_both_ways() {
    let mut rng = Rng::new(1404);
    for (n, pattern) in
        [1, 2, 3, 4, 9, 23, 24, 60, 300].into_iter().flat_map(|n| Pattern::ALL.map(|p| (n, p)))
    {
        let a = rng.divisor(n, pattern);
        for base in [8, 10, 3 + rng.below(34) as u32] {
            let text = text::format(&mut vec![0; max_digits(n, base)], &a, base).to_owned();
            assert_eq!(value_of(&text, base), a);
            check(&text, base);
        }
    }
}

#[test]
fn zeros_and_capitals() {
    for base in 2..=36 {
        let mut out = vec![0xff; max_digits(40, base) + 1];
        assert_eq!(text::format(&mut out[..1], &[], base), "0");
        assert_eq!(text::format(&mut out, &[0; 40], base), "0");
        assert_eq!(text::format(&mut out, &oracle::resize(&[base.into()], 40), base), "10");
        assert_eq!(out.last(), Some(&0xff));

        let top = char::from_digit(base - 1, base).unwrap().to_ascii_uppercase().to_string();
        for (zeros, count) in [(1, 0), (50, 0), (1, 1), (0, 90), (100_000, 30)] {
            let digits = "0".repeat(zeros) + &top.repeat(count);
            let value = value_of(&digits[zeros..], base);
            let parse = |r: &mut [Limb]| assert_eq!(text::parse(r, digits.as_bytes(), base), Ok(value.len()));
            assert_eq!(oracle::trim(&output(max_limbs(digits.len(), base), parse)), value);
        }
    }
}

#[test]
fn an_error_names_the_first_bad_byte_and_writes_nothing() {
    let refuse = |digits: &[u8], base: u32, error: ParseError| {
        let r =
            output(max_limbs(digits.len(), base), |r| assert_eq!(text::parse(r, digits, base), Err(error)));
        assert!(r.iter().all(|&limb| limb == JUNK));
    };
    for base in 2..=36 {
        refuse(b"", base, ParseError::Empty);
        for byte in (0..=255).filter(|&byte| !char::from(byte).is_digit(base)) {
            let len = 1 + usize::from(byte) * 7 % 90;
            let (mut digits, position) = (vec![b'1'; len], (base as usize * 5 + usize::from(byte)) % len);
            digits[position] = byte;
            refuse(&digits, base, ParseError::InvalidDigit { position, byte });
        }
    }
    for (len, position) in (1..100).chain([700]).flat_map(|len| (0..len).map(move |position| (len, position)))
    {
        let (mut digits, byte) = (vec![b'9'; len], [b':', b'/', 0xb5][(len + position) % 3]);
        digits[position] = byte;
        refuse(&digits, 10, ParseError::InvalidDigit { position, byte });
        digits[position + 1..].fill(b' ');
        refuse(&digits, 10, ParseError::InvalidDigit { position, byte });
    }
}

#[test]
fn the_size_functions_are_tight_and_saturate() {
    for base in 2..=36 {
        // The largest number of k digits has the bits of b^k, unless that is a power of two.
        let (mut power, mut limbs) = (vec![1], 0);
        for digits in 1..1500 {
            power = oracle::trim(&oracle::mul(&power, &[base.into()])).to_vec();
            assert_eq!(max_limbs(digits, base), oracle::trim(&oracle::sub(&power, &[1])).len());
            if power.len() > limbs + 1 {
                limbs += 1;
                assert_eq!(max_digits(limbs, base), digits);
            }
        }
        assert_eq!((max_digits(0, base), max_limbs(0, base)), (1, 0));
        assert_eq!(max_digits(usize::MAX / 8, base), usize::MAX);
        assert!(max_limbs(usize::MAX, base) >= usize::MAX / 64);
    }
}

#[test]
fn outside_edges() {
    let Some(file) = crate::cases::outside("integer-edges.txt") else { return };
    let lines: Vec<_> = file.lines().filter(|line| line.starts_with("format ")).collect();
    for line in &lines {
        let fields: Vec<_> = line.split(' ').collect();
        let (a, base, text) = (oracle::from_hex(fields[1]), fields[2].parse().unwrap(), fields[4]);
        assert_eq!(value_of(text, base), oracle::trim(&a));
        check(text, base);
    }
    assert!(!lines.is_empty());
    announce(&format!("outside cases covered: {} conversions", lines.len()));
}
