//! Conversion to and from text, against GMP.
//!
//! GMP's conversions of limbs take and give the values of digits, unchecked. They get a vectorised pass to or from
//! ASCII, and for printing the copy of the operand that they destroy.

use limbwise::{
    Backend, Context, Limb,
    internal::Thresholds,
    text::{self, max_digits, max_limbs},
};
use limbwise_benches::{
    gmp::{Mpz, function},
    peers::Peers,
    suite::{self, Row},
    tuning::{self, Field, Work},
    workload::Contestant,
};
use std::{
    ffi::{c_int, c_long},
    hint::black_box,
};

const SIZES: &[usize] = &[1, 2, 4, 8, 16, 32, 100, 300, 1000, 3000, 10_000, 100_000];
const FEW_SIZES: &[usize] = &[1, 8, 100, 1000, 10_000];

const ROWS: [Row; 7] = [
    Row { name: "format", sizes: SIZES, target: format_target, contestants: formatters::<10> },
    Row { name: "parse", sizes: SIZES, target: parse_target, contestants: parsers::<10> },
    Row { name: "parse_mpz", sizes: SIZES, target: parse_target, contestants: checked_parsers },
    Row { name: "format_7", sizes: FEW_SIZES, target: |_, _| None, contestants: formatters::<7> },
    Row { name: "parse_7", sizes: FEW_SIZES, target: |_, _| None, contestants: parsers::<7> },
    Row { name: "format_16", sizes: FEW_SIZES, target: |_, _| None, contestants: formatters::<16> },
    Row { name: "parse_16", sizes: FEW_SIZES, target: |_, _| None, contestants: parsers::<16> },
];

fn format_target(backend: &str, n: usize) -> Option<f64> {
    match (backend, n) {
        ("adx", ..=32) | ("ifma", 100) => Some(2.0),
        ("adx", 100..=1000) => Some(1.5),
        ("adx", 10_000..) => Some(2.5),
        ("ifma", 1000) => Some(3.0),
        ("ifma", 10_000..) => Some(3.5),
        _ => None,
    }
}

fn parse_target(backend: &str, n: usize) -> Option<f64> {
    match (backend, n) {
        ("adx" | "ifma", ..=32) => Some(3.0),
        ("adx" | "ifma", 100..=1000) => Some(1.5),
        ("adx" | "ifma", 10_000..) => Some(2.2),
        _ => None,
    }
}

/// Random numbers of `n` limbs: enough of the short ones that a branch predictor cannot learn their digits.
fn numbers(n: usize) -> Vec<Vec<Limb>> {
    let mut state = n as u64;
    let mut limb = move || {
        state = state.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
        state ^ state >> 29
    };
    (0..(256 / n).max(1)).map(|_| (0..n).map(|_| limb()).collect()).collect()
}

/// Their digits, each followed by a NUL.
fn texts(n: usize, base: u32) -> Vec<Vec<u8>> {
    let mut out = vec![0; max_digits(n, base)];
    numbers(n).iter().map(|a| [text::format(&mut out, a, base).as_bytes(), b"\0"].concat()).collect()
}

/// A contestant that converts each input into a buffer of `len` items, and returns how many of those count.
fn contestant<I: 'static, O: Copy + Default + Into<Limb> + 'static>(
    name: String,
    inputs: &[Vec<I>],
    len: usize,
    mut convert: impl FnMut(&mut [O], &[I]) -> std::ops::Range<usize> + 'static,
) -> Contestant<'static>
where
    Vec<I>: Clone,
{
    let (inputs, mut out) = (inputs.to_vec(), vec![O::default(); len]);
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for input in &inputs {
            let range = black_box(convert(black_box(&mut out), black_box(input)));
            if let Some(results) = &mut results {
                results.push(out[range].iter().map(|&item| item.into()).collect());
            }
        }
    };
    Contestant { name, run: Box::new(run) }
}

fn formatters<const BASE: u32>(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    let (pool, len) = (numbers(n), max_digits(n, BASE) + 3);
    let mut all =
        vec![contestant("limbwise".into(), &pool, len, |out, a| 0..text::format(out, a, BASE).len())];
    for (build, library) in peers.builds("gmp") {
        // SAFETY: that is the type in gmp.h.
        let of_limbs: unsafe extern "C" fn(*mut u8, c_int, *mut Limb, c_long) -> usize =
            unsafe { function(library, "__gmpn_get_str") };
        let mut copy = vec![0; n + 1];
        all.push(contestant(format!("mpn_get_str ({build})"), &pool, len, move |out: &mut [u8], a| {
            copy[..n].copy_from_slice(a);
            // SAFETY: `out` has room for any number of n limbs, and the copy has a limb to spare.
            let len = unsafe { of_limbs(out.as_mut_ptr(), BASE as c_int, copy.as_mut_ptr(), n as c_long) };
            let zeros = out.iter().take_while(|&&value| value == 0).count();
            for value in &mut out[..len] {
                *value += if BASE <= 10 || *value < 10 { b'0' } else { b'a' - 10 };
            }
            zeros..len
        }));
    }
    all
}

fn parsers<const BASE: u32>(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    let (pool, len) = (texts(n, BASE), n + 4);
    let ours = |r: &mut [Limb], text: &[u8]| {
        let digits = &text[..text.len() - 1];
        0..text::parse(&mut r[..max_limbs(digits.len(), BASE)], digits, BASE).expect("the digits are valid")
    };
    let mut all = vec![contestant("limbwise".into(), &pool, len, ours)];
    for (build, library) in peers.builds("gmp") {
        // SAFETY: that is the type in gmp.h.
        let of_mpz: unsafe extern "C" fn(*mut Mpz, *const u8, c_int) -> c_int =
            unsafe { function(library, "__gmpz_set_str") };
        all.push(contestant(format!("mpz_set_str ({build})"), &pool, len, move |r: &mut [Limb], text| {
            let mut z = Mpz::within(r);
            // SAFETY: the text ends with a NUL, and `z` has more limbs than GMP asks for, so it is not reallocated.
            unsafe { of_mpz(&mut z, text.as_ptr(), BASE as c_int) };
            0..z.size as usize
        }));
        // SAFETY: that is the type in gmp.h.
        let of_limbs: unsafe extern "C" fn(*mut Limb, *const u8, usize, c_int) -> c_long =
            unsafe { function(library, "__gmpn_set_str") };
        let mut values = vec![0; max_digits(n, BASE)];
        all.push(contestant(format!("mpn_set_str ({build})"), &pool, len, move |r: &mut [Limb], text| {
            let (values, mut largest) = (&mut values[..text.len() - 1], 0);
            for (value, digit) in values.iter_mut().zip(text) {
                *value = digit.wrapping_sub(if BASE <= 10 || *digit <= b'9' { b'0' } else { b'a' - 10 });
                largest = largest.max(*value);
            }
            assert!(u32::from(largest) < BASE);
            // SAFETY: the values are digits of the base, and `r` has limbs to spare.
            let len = unsafe { of_limbs(r.as_mut_ptr(), values.as_ptr(), values.len(), BASE as c_int) };
            0..limbwise::significant_len(&r[..len as usize])
        }));
    }
    all
}

/// Only the peers that read ASCII themselves.
fn checked_parsers(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    parsers::<10>(peers, n).into_iter().filter(|contestant| !contestant.name.starts_with("mpn")).collect()
}

fn formatting(table: &Thresholds, chunks: usize) -> Box<dyn FnMut() + '_> {
    let mut a = vec![0; max_limbs(19 * chunks - 1, 10)];
    text::parse(&mut a, &texts(chunks, 10)[0][..19 * chunks - 1], 10).expect("the digits are valid");
    let mut context = Context::allocating(Backend::active()).with_thresholds(table);
    let mut out = vec![0; max_digits(a.len(), 10)];
    Box::new(move || _ = black_box(context.format(&mut out, &a, 10)))
}

fn parsing(table: &Thresholds, chunks: usize) -> Box<dyn FnMut() + '_> {
    let (text, mut r) = (texts(chunks, 10).swap_remove(0), vec![0; max_limbs(19 * chunks, 10)]);
    let mut context = Context::allocating(Backend::active()).with_thresholds(table);
    Box::new(move || _ = black_box(context.parse(&mut r, &text[..19 * chunks], 10)))
}

/// Sets a threshold to the one of `values` that takes the least time over `sizes`.
fn best(table: &mut Thresholds, field: Field, values: &[usize], work: Work, sizes: &[usize]) {
    let mut totals = vec![0.0; values.len()];
    for &n in sizes {
        let cycles = tuning::measure(table, field, values, work, n);
        eprintln!("{values:?} at {n}: {cycles:.0?}");
        totals.iter_mut().zip(cycles).for_each(|(total, cycles)| *total += cycles.ln());
    }
    let least = (0..values.len()).min_by(|&i, &j| totals[i].total_cmp(&totals[j]));
    *field(table) = values[least.expect("there are values")];
}

fn tune() -> std::io::Result<()> {
    let (table, long) = (&mut Thresholds::of(Backend::active()).clone(), &[5000, 7000, 10_000]);
    best(table, |table| &mut table.text.window_wrapped, &[60, 120, 240, 480], &formatting, long);
    best(table, |table| &mut table.text.format_parts, &[3, 4, 5], &formatting, long);
    best(
        table,
        |table| &mut table.text.format_barrett,
        &[64, 128, 256, 512, 1024],
        &formatting,
        &[300, 1000],
    );
    let sizes = &[1000, 1400, 2000, 2800, 4000, 5600];
    best(table, |table| &mut table.text.format_scaled, &[900, 1700, 2400, 3400, 4800], &formatting, sizes);
    best(table, |table| &mut table.text.parse_computed, &[900, 1700, 2400, 3400], &parsing, &sizes[..5]);
    tuning::write("text.rs", &table.text)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    suite::main(&ROWS, tune)
}
