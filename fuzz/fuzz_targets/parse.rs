//! `text::parse` on arbitrary bytes: `cargo +nightly fuzz run parse -- -len_control=0 -max_len=2000`.

#![no_main]

mod naive;

use limbwise::text::{max_digits, max_limbs};
use limbwise_testkit::{JUNK, for_each_context, oracle};

fn check(digits: &[u8], base: u32) {
    let (expected, limbs) = (naive::value(digits, base), max_limbs(digits.len(), base));
    for_each_context(limbs, |context| {
        let mut r = vec![JUNK; limbs + 1];
        assert_eq!(
            context.parse(&mut r, digits, base),
            expected.as_ref().map(Vec::len).map_err(|error| *error)
        );
        let Ok(value) = &expected else { return assert!(r.iter().all(|&limb| limb == JUNK)) };
        assert_eq!(oracle::trim(&r), value);

        let zeros = digits[..digits.len() - 1].iter().take_while(|&&digit| digit == b'0').count();
        let mut out = vec![0; max_digits(value.len(), base)];
        assert_eq!(context.format(&mut out, value, base).as_bytes(), digits[zeros..].to_ascii_lowercase());
    });
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, bytes @ ..] = data else { return };
    let base = if *choice >= 128 { 10 } else { 2 + u32::from(*choice) % 35 };
    check(bytes, base);
    // Long valid text is too rare among arbitrary bytes, so the same bytes also choose digits.
    let digit =
        |&byte: &u8| char::from_digit(u32::from(byte) % base, base).expect("it is below the base") as u8;
    check(&bytes.iter().map(digit).collect::<Vec<_>>(), base);
});
