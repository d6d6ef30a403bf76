//! Square roots against GMP. The size n is the limbs of the root.

use limbwise::{Backend, Context, Limb, internal::Thresholds};
use limbwise_benches::{
    peers::Peers,
    suite::{self, Row},
    tuning,
    workload::{Contestant, Random},
};
use std::{error::Error, ffi::c_long, hint::black_box};

const SIZES: &[usize] = &[1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 64, 100, 200, 500, 1000, 3000, 10_000, 50_000];

/// Numbers with a root of `n` limbs: so many that branches cannot be learnt. Half are normalised, and the others lack
/// up to 127 bits.
fn numbers(n: usize, are_squares: bool) -> Vec<Vec<Limb>> {
    let mut random = Random(n as u64);
    let number = |_| {
        let mut a: Vec<_> = (0..2 * n).map(|_| random.limb()).collect();
        let shift = if random.limb() & 1 == 0 { 0 } else { random.limb() % 128 };
        a.truncate(2 * n - shift as usize / 64);
        let top = a.len() - 1;
        a[top] = (a[top] | 1 << 63) >> (shift % 64);
        if are_squares {
            let (mut s, mut r) = (vec![0; n], vec![0; n + 1]);
            limbwise::sqrt_rem(&mut s, &mut r, &a);
            limbwise::sub_in_place(&mut a, &r[..=top.min(n)]);
        }
        a
    };
    (0..(1024 / n).clamp(1, 256)).map(number).collect()
}

/// `call` takes root, remainder and number, and returns the limbs of the remainder that it wrote.
fn contestant(
    name: &str,
    (n, numbers): (usize, Vec<Vec<Limb>>),
    mut call: impl FnMut(&mut [Limb], &mut [Limb], &[Limb]) -> usize + 'static,
) -> Contestant<'static> {
    let (mut s, mut r) = (vec![0; n], vec![0; 2 * n]);
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for numbers in black_box(&numbers).chunks(if results.is_some() { 1 } else { usize::MAX }) {
            let mut len = 0;
            for a in numbers {
                len = call(&mut s, &mut r, a);
            }
            if let Some(results) = &mut results {
                r[len..].fill(0);
                results.push([&s[..], &r].concat());
            }
        }
        black_box((&s, &r));
    };
    Contestant { name: name.into(), run: Box::new(run) }
}

fn contestants<const REMAINDER: bool, const SQUARES: bool>(
    peers: &Peers,
    n: usize,
) -> Vec<Contestant<'static>> {
    let pool = (n, numbers(n, SQUARES));
    let mut all = vec![contestant("limbwise", pool.clone(), |s, r, a| {
        if REMAINDER {
            limbwise::sqrt_rem(s, &mut r[..=s.len()], a);
            return s.len() + 1;
        }
        limbwise::sqrt(s, a);
        0
    })];
    for (name, library) in peers.builds("gmp") {
        // SAFETY: the signature is the one that GMP documents.
        let sqrtrem: unsafe extern "C" fn(*mut Limb, *mut Limb, *const Limb, c_long) -> c_long =
            *unsafe { library.get(b"__gmpn_sqrtrem") }.expect("GMP has mpn_sqrtrem");
        all.push(contestant(name, pool.clone(), move |s, r, a| {
            let r = if REMAINDER { r.as_mut_ptr() } else { std::ptr::null_mut() };
            // SAFETY: the top limb of `a` is not zero, `s` has half its limbs, and `r` is null or has them all.
            let len = unsafe { sqrtrem(s.as_mut_ptr(), r, a.as_ptr(), a.len() as c_long) };
            if REMAINDER { len as usize } else { 0 }
        }));
    }
    all
}

fn target(backend: &str, n: usize) -> Option<f64> {
    match (backend, n) {
        ("ifma", 200..) | ("adx", 50_000..) => Some(2.0),
        ("ifma" | "adx", _) => Some(1.2),
        _ => None,
    }
}

fn work<const REMAINDER: bool>(table: &Thresholds, n: usize) -> Box<dyn FnMut() + '_> {
    let (numbers, mut s, mut r) = (numbers(n, false), vec![0; n], vec![0; n + 1]);
    let mut context = Context::allocating(Backend::active()).with_thresholds(table);
    Box::new(move || {
        numbers.iter().for_each(|a| {
            if REMAINDER { context.sqrt_rem(&mut s, &mut r, a) } else { context.sqrt(&mut s, a) }
        })
    })
}

fn tune() -> std::io::Result<()> {
    let mut table = Thresholds::of(Backend::active()).clone();
    table.root.blocks = tuning::NEVER;
    tuning::crossover(&mut table, |table| &mut table.root.karatsuba, &work::<true>, (6, 100));
    tuning::crossover(&mut table, |table| &mut table.root.karatsuba_alone, &work::<false>, (6, 100));
    tuning::crossover(&mut table, |table| &mut table.root.blocks, &work::<true>, (100, 5000));
    tuning::write("root.rs", &table.root)
}

fn main() -> Result<(), Box<dyn Error>> {
    let rows = [
        Row { name: "sqrt_rem", sizes: SIZES, target, contestants: contestants::<true, false> },
        Row { name: "sqrt", sizes: SIZES, target: |_, _| None, contestants: contestants::<false, false> },
        Row {
            name: "sqrt_rem-squares",
            sizes: SIZES,
            target: |_, _| None,
            contestants: contestants::<true, true>,
        },
        Row {
            name: "sqrt-squares",
            sizes: SIZES,
            target: |_, _| None,
            contestants: contestants::<false, true>,
        },
    ];
    suite::main(&rows, tune)
}
