//! The system's GMP and MPFR with the preload, against the same without it. Run it under `LD_PRELOAD`, on Linux with
//! glibc. The second copy is loaded into a namespace of its own, which a preload does not reach.

use libloading::Library;
use limbwise::Limb;
use limbwise_benches::{
    gmp::{Mpz, function},
    peers::Peers,
    suite::{self, Row},
    workload::{Contestant, Random},
};
use std::{
    error::Error,
    ffi::{c_int, c_long, c_void},
    io,
};

#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn load() -> Result<Peers, Box<dyn Error>> {
    unsafe extern "C" {
        fn dlmopen(namespace: c_long, name: *const std::ffi::c_char, flags: c_int) -> *mut c_void;
        fn malloc(size: usize) -> *mut c_void;
        fn realloc(memory: *mut c_void, size: usize) -> *mut c_void;
        fn free(memory: *mut c_void);
    }
    unsafe extern "C" fn resize(memory: *mut c_void, _: usize, size: usize) -> *mut c_void {
        // SAFETY: GMP got it from `malloc`.
        unsafe { realloc(memory, size) }
    }
    const NEW_NAMESPACE: c_long = -1;

    if !std::env::var("LD_PRELOAD").is_ok_and(|names| names.contains("limbwise_preload")) {
        return Err("run this with LD_PRELOAD set to liblimbwise_preload.so".into());
    }
    // SAFETY: MPFR and GMP run no code of consequence when they load, and these are the types in gmp.h.
    unsafe {
        let with = &*Box::leak(Box::new(Library::new("libmpfr.so.6")?));
        let handle = dlmopen(NEW_NAMESPACE, c"libmpfr.so.6".as_ptr(), libloading::os::unix::RTLD_NOW);
        let handle = handle.as_mut().ok_or("libmpfr.so.6 does not load a second time")?;
        let without = &*Box::leak(Box::new(Library::from(libloading::os::unix::Library::from_raw(handle))));
        // The namespace has a C library of its own, whose heap is slower.
        type Set = unsafe extern "C" fn(*const (), *const (), *const ());
        function::<Set>(without, "__gmp_set_memory_functions")(malloc as _, resize as _, free as _);
        Ok(Peers(vec![("with".into(), with), ("without".into(), without)]))
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn load() -> Result<Peers, Box<dyn Error>> {
    Err("this needs Linux and glibc".into())
}

/// Both libraries on odd operands of these lengths. `call` takes two results, and a function that `prepare` has found.
fn contestants<F: Copy + 'static>(
    peers: &Peers,
    (name, lengths): (&str, [usize; 2]),
    prepare: fn(&mut [Vec<Limb>; 2]),
    call: impl Fn(F, &mut [Mpz; 2], &[Mpz; 2]) + Copy + 'static,
) -> Vec<Contestant<'static>> {
    let contestant = |(build, library): (&str, &'static Library)| {
        let mut random = Random(1);
        let mut operands = |_| {
            let mut pair = lengths
                .map(|len| Vec::from_iter((0..len).map(|_| random.limb() >> (random.limb() % 2 * 9) | 1)));
            prepare(&mut pair);
            pair.map(|limbs| Mpz::leak(&limbs))
        };
        let pool = Vec::from_iter((0..(256 / lengths[0]).clamp(1, 32)).map(&mut operands));
        // SAFETY: each row gives the type in gmp.h.
        let (f, mut outputs) = (unsafe { function::<F>(library, name) }, [(); 2].map(|()| Mpz::new(library)));
        let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
            for inputs in &pool {
                call(f, &mut outputs, inputs);
                if let Some(results) = &mut results {
                    // SAFETY: GMP owns the limbs of the outputs.
                    results.extend(outputs.iter().map(|output| unsafe { output.magnitude() }.to_vec()));
                }
            }
        };
        Contestant { name: build.into(), run: Box::new(run) }
    };
    peers.builds("").map(contestant).collect()
}

/// A row of one `mpz_` function, whose arguments are some of the outputs `r` and `s` and the inputs `a` and `b`.
macro_rules! row {
    ($name:literal, $target:expr, $symbol:literal, |$n:ident| $lengths:expr, $prepare:expr, |$r:pat_param, $s:pat_param, $a:ident, $b:pat_param| ($($argument:ident),+)) => {
        Row {
            name: $name,
            sizes: SIZES,
            target: |backend, n| target(backend, n, $target),
            contestants: |peers, $n| {
                // SAFETY: that is the function's type, the outputs are initialised, and no divisor is zero.
                contestants(peers, ($symbol, $lengths), $prepare, |f: unsafe extern "C" fn($(row!(@type $argument)),+), [$r, $s], [$a, $b]| unsafe {
                    f($(&raw const *$argument),+)
                })
            },
        }
    };
    (@type $argument:ident) => { *const Mpz };
}

/// Decimal printing or parsing.
fn text<const PARSES: bool>(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    let contestant = |(build, library): (&str, &'static Library)| {
        let mut random = Random(1);
        let (a, mut r) = (Mpz::leak(&Vec::from_iter((0..n).map(|_| random.limb()))), Mpz::new(library));
        let mut digits = vec![0; 20 * n + 3];
        // SAFETY: these are the types in gmp.h, and `digits` has room for the number and a null byte.
        unsafe {
            let print: unsafe extern "C" fn(*mut u8, c_int, &Mpz) = function(library, "__gmpz_get_str");
            let parse: unsafe extern "C" fn(&mut Mpz, *const u8, c_int) = function(library, "__gmpz_set_str");
            print(digits.as_mut_ptr(), 10, &a);
            let run = move |results: Option<&mut Vec<Vec<Limb>>>| {
                if PARSES {
                    parse(&mut r, digits.as_ptr(), 10)
                } else {
                    print(digits.as_mut_ptr(), 10, &a)
                }
                results.into_iter().for_each(|results| {
                    results
                        .extend([r.magnitude().to_vec(), digits.iter().map(|&digit| digit.into()).collect()]);
                });
            };
            Contestant { name: build.into(), run: Box::new(run) }
        }
    };
    peers.builds("").map(contestant).collect()
}

/// MPFR's pi to n limbs, from an empty cache.
fn pi(peers: &Peers, n: usize) -> Vec<Contestant<'static>> {
    let contestant = |(build, library): (&str, &'static Library)| {
        // SAFETY: these are the types in mpfr.h. An `mpfr_t` is four words, the last of which points to its limbs.
        unsafe {
            let x = Box::into_raw(Box::new([std::ptr::null::<Limb>(); 4])).cast::<c_void>();
            function::<unsafe extern "C" fn(*mut c_void, c_long)>(library, "mpfr_init2")(x, 64 * n as c_long);
            let compute: unsafe extern "C" fn(*mut c_void, c_int) = function(library, "mpfr_const_pi");
            let forget: unsafe extern "C" fn() = function(library, "mpfr_free_cache");
            let run = move |results: Option<&mut Vec<Vec<Limb>>>| {
                forget();
                compute(x, 0);
                let limbs = std::slice::from_raw_parts(*x.cast::<*const Limb>().add(3), n);
                results.into_iter().for_each(|results| results.push(limbs.to_vec()));
            };
            Contestant { name: build.into(), run: Box::new(run) }
        }
    };
    peers.builds("").map(contestant).collect()
}

const SIZES: &[usize] = &[2, 8, 32, 256, 2048, 46_875];

/// At 128 bits, and at each listed size for `adx` and `ifma`.
fn target(backend: &str, n: usize, listed: &[(usize, [f64; 2])]) -> Option<f64> {
    let ratios = if n == 2 { [0.9; 2] } else { listed.iter().find(|entry| entry.0 == n)?.1 };
    Some(ratios[["adx", "ifma"].iter().position(|&name| name == backend)?])
}

fn as_they_are(_: &mut [Vec<Limb>; 2]) {}

fn make_multiple([a, b]: &mut [Vec<Limb>; 2]) {
    let mut r = vec![0; b.len()];
    limbwise::rem(&mut r, a, b);
    limbwise::sub_in_place(a, &r);
}

fn main() -> Result<(), Box<dyn Error>> {
    const PRODUCT: &[(usize, [f64; 2])] = &[(256, [1.3, 2.0]), (46_875, [2.2, 3.0])];
    let short = |row: Row| Row { sizes: &SIZES[..4], ..row };
    let rows = [
        row!("mul", PRODUCT, "__gmpz_mul", |n| [n, n], as_they_are, |r, _, a, b| (r, a, b)),
        row!("sqr", &[], "__gmpz_mul", |n| [n, 1], as_they_are, |r, _, a, _| (r, a, a)),
        row!("tdiv_qr", &[(256, [1.5, 2.8])], "__gmpz_tdiv_qr", |n| [2 * n, n], as_they_are, |q, r, a, b| (
            q, r, a, b
        )),
        row!("tdiv_q", &[], "__gmpz_tdiv_q", |n| [2 * n, n], as_they_are, |q, _, a, b| (q, a, b)),
        row!("divexact", &[], "__gmpz_divexact", |n| [2 * n, n], make_multiple, |q, _, a, b| (q, a, b)),
        row!("sqrtrem", &[], "__gmpz_sqrtrem", |n| [n, 1], as_they_are, |s, r, a, _| (s, r, a)),
        row!("gcd", &[], "__gmpz_gcd", |n| [n, n], as_they_are, |g, _, a, b| (g, a, b)),
        row!("invert", &[], "__gmpz_invert", |n| [n, n], as_they_are, |r, _, a, m| (r, a, m)),
        Row {
            name: "get_str",
            sizes: SIZES,
            target: |backend, n| target(backend, n, &[(46_875, [2.0, 2.5])]),
            contestants: text::<false>,
        },
        Row {
            name: "set_str",
            sizes: SIZES,
            target: |backend, n| target(backend, n, &[]),
            contestants: text::<true>,
        },
        short(row!("powm", &[(32, [1.15, 2.2])], "__gmpz_powm", |n| [n, n], as_they_are, |r, _, a, m| (
            r, a, a, m
        ))),
        short(row!("mul-300-by-n", &[], "__gmpz_mul", |n| [300, n], as_they_are, |r, _, a, b| (r, a, b))),
        short(row!(
            "tdiv_qr-300-by-n",
            &[],
            "__gmpz_tdiv_qr",
            |n| [300 + n, n],
            as_they_are,
            |q, r, a, b| (q, r, a, b)
        )),
        short(row!("tdiv_qr-n-by-n", &[], "__gmpz_tdiv_qr", |n| [n, n], as_they_are, |q, r, a, b| (
            q, r, a, b
        ))),
        short(row!("tdiv_q-n-by-n", &[], "__gmpz_tdiv_q", |n| [n + 1, n], as_they_are, |q, _, a, b| (
            q, a, b
        ))),
        Row {
            name: "pi",
            sizes: &[2, 15_625],
            target: |backend, n| target(backend, n, &[(15_625, [2.0, 2.5])]),
            contestants: pi,
        },
    ];
    suite::main_with(&rows, || Err(io::Error::other("the preload's thresholds are set by hand")), load)
}
