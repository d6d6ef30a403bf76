//! The kernels of conversion to and from text, against the standard library.

use limbwise_kernels::text::{first_non_digit, parse_short, write_decimal, write_trimmed};
use limbwise_testkit::{Rng, backends};

const CHUNK: u64 = 10u64.pow(19);

/// Every group of four digits in every place, the neighbours of each power of ten and of two, and random chunks.
fn chunks() -> impl Iterator<Item = u64> {
    let mut rng = Rng::new(1420);
    let repeated = (0..10_000).map(|four| four * 1_0001_0001_0001 + four % 1000 * 10u64.pow(16));
    let powers = (0..=19).map(|k| 10u64.pow(k)).chain((0..64).map(|k| 1 << k));
    let below_a_multiple = (1..=10_000).map(|four| four * 10_000 - 1);
    (repeated.chain(below_a_multiple).chain(powers.flat_map(|power| [power - 1, power, power + 1])))
        .chain((0..2000).map(move |_| rng.limb()))
        .map(|chunk| chunk % CHUNK)
}

#[test]
fn decimal_chunks_convert_both_ways() {
    for chunk in chunks() {
        let (trimmed, padded) = (chunk.to_string(), format!("{chunk:019}"));
        for &backend in backends() {
            let (mut out, mut r) = ([0xff; 38], [!0; 2]);
            assert_eq!(write_trimmed(backend, &mut out, &[0, chunk]), trimmed);
            write_decimal(backend, &mut out[..trimmed.len()], &[chunk]);
            parse_short(backend, &mut r[..1], &out[..trimmed.len()]);
            assert_eq!(r[0], chunk);

            write_decimal(backend, &mut out[..20], &[1, chunk]);
            assert_eq!((out[0], &out[1..20]), (b'1', padded.as_bytes()));
            parse_short(backend, &mut r, &out[..20]);
            assert_eq!(u128::from(r[1]) << 64 | u128::from(r[0]), u128::from(CHUNK) + u128::from(chunk));
        }
    }
}

/// The string is made without a check, so this is what keeps that sound.
#[test]
fn limbs_that_are_no_chunks_still_give_ascii() {
    for (&backend, top) in backends().iter().flat_map(|backend| (1000..=1844).map(move |top| (backend, top)))
    {
        assert!(write_trimmed(backend, &mut [0xff; 20], &[1, top * 10u64.pow(16)]).as_bytes().is_ascii());
    }
}

#[test]
fn every_byte_is_classed_in_every_base() {
    for (base, byte) in (2..=36).flat_map(|base| (0..=255).map(move |byte| (base, byte))) {
        for len in [1, 7, 40] {
            let expected = (!char::from(byte).is_digit(base.into())).then_some(0);
            assert_eq!(first_non_digit(&[byte; 40][..len], base), expected);
        }
        // Alone among digits: in the first word, and in the part that only an overlapping last one covers.
        for place in [0, 7, 18] {
            let mut text = [b'1'; 19];
            text[place] = byte;
            assert_eq!(
                first_non_digit(&text, base),
                (!char::from(byte).is_digit(base.into())).then_some(place)
            );
        }
    }
}
