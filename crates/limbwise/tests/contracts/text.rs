//! Conversion to and from text: misuse, guard pages, allocation, stack and scratch.

use crate::{
    memory::{Operation, allocations},
    misuse::refused,
};
use limbwise::{
    Backend, Context, Limb,
    internal::text::{Base, format, parse},
    scratch_len,
    text::{self, max_digits, max_limbs},
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, backends, every_table,
    guard::{Guarded, Side},
};

/// The last or the first `len` bytes of some limbs, whichever touch the guard page on `side`.
fn bytes(limbs: &mut [Limb], len: usize, side: Side) -> &mut [u8] {
    // SAFETY: any bytes are valid limbs and the reverse, and bytes need no alignment.
    let (_, all, _) = unsafe { limbs.align_to_mut::<u8>() };
    let start = if let Side::Start = side { 0 } else { all.len() - len };
    &mut all[start..][..len]
}

#[test]
fn misuse_is_refused() {
    fn out(limbs: &mut [Limb], len: usize) -> &mut [u8] {
        bytes(limbs, len, Side::Start)
    }
    for base in [0, 1, 37, 266, u32::MAX] {
        let expected = format!("the base must be from 2 to 36, but base = {base}");
        refused([9, 0], &expected, |r, _| _ = text::format(out(r, 70), &[1], base));
        refused([9, 0], &expected, |r, _| _ = text::parse(r, b"1", base));
        assert!(std::panic::catch_unwind(|| max_digits(1, base)).is_err());
        assert!(std::panic::catch_unwind(|| max_limbs(1, base)).is_err());
    }
    refused([9, 0], "out.len() = 38, a.len() = 2", |r, _| _ = text::format(out(r, 38), &[1, 0], 10));
    refused([9, 0], "out.len() = 0, a.len() = 0", |r, _| _ = text::format(out(r, 0), &[], 10));
    refused([1, 0], "r.len() = 1, digits.len() = 20", |r, _| _ = text::parse(r, &[b'0'; 20], 10));
    refused([9, scratch_len(2) - 1], "limbs = 2", |r, scratch| {
        Context::new(Backend::active(), scratch).format(out(r, 39), &[1, 1], 10);
    });
    refused([2, scratch_len(2) - 1], "limbs = 2", |r, scratch| {
        _ = Context::new(Backend::active(), scratch).parse(r, &[b'1'; 20], 10);
    });
}

#[test]
fn nothing_outside_a_slice_is_touched() {
    let mut rng = Rng::new(1410);
    let short = (1..130).map(|bits| (bits, 10));
    let longer =
        [3, 9, 25, 70].into_iter().flat_map(|n| [2, 7, 10, 16, 32, 36].map(|base| (64 * n - 3, base)));
    for (bits, base) in short.chain(longer) {
        let n = usize::div_ceil(bits, 64);
        let mut a = rng.normalised(n, Pattern::Uniform);
        a[n - 1] >>= 64 * n - bits;
        for (&backend, side) in backends().iter().flat_map(|b| [(b, Side::Start), (b, Side::End)]) {
            let guarded = |len: usize| Guarded::output(&vec![JUNK; len], side);
            let (mut scratch, len) = (guarded(scratch_len(n + 1)), max_digits(n, base));
            let (mut context, mut memory) = (Context::new(backend, &mut scratch), guarded(len.div_ceil(8)));
            let text =
                context.format(bytes(&mut memory, len, side), &Guarded::input(&a, side), base).to_owned();

            let (digits, mut r) =
                (bytes(&mut memory, text.len(), side), guarded(max_limbs(text.len(), base)));
            digits.copy_from_slice(text.as_bytes());
            assert_eq!(context.parse(&mut r, digits, base), Ok(n));
            assert_eq!(r[..n], a);
        }
    }
}

/// Calls `measure` with both conversions of a number of `n` limbs, in three kinds of base.
fn for_each_conversion(n: usize, mut measure: impl FnMut(Operation)) {
    let mut a = Rng::new(1411).limbs(n, Pattern::Uniform);
    a[n - 1] = 1;
    for base in [7, 10, 16, 36] {
        let (mut out, mut r) = (vec![0; max_digits(n, base)], vec![0; n]);
        let digits = text::format(&mut out, &a, base).to_owned();
        measure(&mut |context| _ = context.format(&mut out, &a, base));
        measure(&mut |context| assert_eq!(context.parse(&mut r, digits.as_bytes(), base), Ok(n)));
    }
}

#[test]
fn allocations_are_at_most_one_and_none_when_short() {
    for n in [1, 30, 192, 700] {
        for_each_conversion(n, |conversion| {
            for backend in Backend::available() {
                assert!(allocations(conversion, &mut Context::allocating(backend)) <= usize::from(n > 192));
            }
        });
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_stack_stays_under_32_kib() {
    for n in [20, 130, 160, 192, 194, 300, 650, 1500, 9000] {
        for_each_conversion(n, |conversion| {
            for backend in Backend::available() {
                let used = crate::memory::stack_use(&mut || conversion(&mut Context::allocating(backend)));
                assert!(used < 32 * 1024, "{n} limbs on {backend} use {used} bytes");
            }
        });
    }
}

#[test]
fn the_chosen_methods_keep_the_promise_of_scratch() {
    let long = std::iter::successors(Some(700), |n| Some(n + if *n < 4000 { n / 60 } else { n / 3 }))
        .take_while(|&n| n < crate::LONGEST);
    let step = if limbwise_testkit::is_slow() { 5 } else { 1 };
    for env in every_table() {
        for n in (1..700).chain(long.clone()).step_by(step) {
            for value in [10, 3 + n as u32 % 34] {
                let base = Base::of(value).unwrap();
                // The most digits of n limbs, and the fewest of n + 1, which may be counted for a number of n.
                let most = max_digits(n, value);
                for digits in [most - 1, most].into_iter().filter(|&digits| isize::try_from(digits).is_ok()) {
                    let method = format::choose(env, digits, base);
                    let formats = method.scratch(env, digits);
                    if let format::Method::Split(ladder) = method {
                        assert!(
                            format::split_scratch(env, ladder, digits) <= formats,
                            "{method:?}, {n} limbs"
                        );
                    }
                    assert!(formats <= scratch_len(n), "{} formats {n} limbs in base {value}", env.backend);
                    let parses = parse::choose(env, digits, base).scratch(env, digits);
                    assert!(
                        parses <= scratch_len(max_limbs(digits, value)),
                        "{digits} digits in base {value}"
                    );
                }
            }
        }
    }
}
