//! Exact division, divisibility and remainders by one limb, against GMP.
//!
//! GMP is entered at the `mpn` functions beneath `mpz_divexact` and `mpz_divisible_p`, which spares it their overhead.

mod pool;
mod tune;

use limbwise::Limb;
use limbwise_benches::{
    peers::Peers,
    suite::{self, Row},
    workload::Contestant,
};
use pool::Pool;
use std::{
    error::Error,
    ffi::{c_int, c_long},
};

type In = *const Limb;
type All = Vec<Contestant<'static>>;

const SIZES: &[usize] = &[1, 2, 3, 4, 6, 8, 9, 12, 16, 24, 32, 64, 100, 200, 500, 1000, 3000, 10_000, 50_000];
const LOPSIDED: &[usize] = &[2, 4, 8, 16, 32, 64, 200, 1000, 3000];

/// The function `name` of each build of GMP.
///
/// # Safety
/// `F` is its type.
unsafe fn functions<'a, F: Copy>(peers: &'a Peers, name: &'a str) -> impl Iterator<Item = (&'a str, F)> {
    // SAFETY: the caller's promise.
    peers
        .builds("gmp")
        .map(move |(build, library)| (build, *unsafe { library.get(name.as_bytes()) }.expect(name)))
}

fn div_exact(peers: &Peers, shape: (usize, usize)) -> All {
    type General = unsafe extern "C" fn(*mut Limb, In, c_long, In, c_long);
    type ByOne = unsafe extern "C" fn(*mut Limb, In, c_long, Limb);
    let pool = Pool::new(shape, true);
    let mut all = vec![pool.contestant("limbwise", pool.qn, |q, n, d| limbwise::div_exact(q, n, d))];
    // SAFETY: those are the types. Each divisor divides its dividend, has no leading zero, and `q` has the limbs it needs.
    unsafe {
        if shape.1 == 1 {
            all.extend(functions::<ByOne>(peers, "__gmpn_divexact_1").map(|(name, f)| {
                pool.contestant(name, pool.qn, move |q, n, d| {
                    f(q.as_mut_ptr(), n.as_ptr(), n.len() as c_long, d[0])
                })
            }));
        } else {
            all.extend(functions::<General>(peers, "__gmpn_divexact").map(|(name, f)| {
                pool.contestant(name, pool.qn, move |q, n, d| {
                    f(q.as_mut_ptr(), n.as_ptr(), n.len() as c_long, d.as_ptr(), d.len() as c_long);
                })
            }));
        }
    }
    all
}

fn is_multiple_of(peers: &Peers, shape: (usize, usize), are_multiples: bool) -> All {
    type Divisible = unsafe extern "C" fn(In, c_long, In, c_long) -> c_int;
    let pool = Pool::new(shape, are_multiples);
    let mut all =
        vec![pool.contestant("limbwise", 1, |out, n, d| out[0] = limbwise::is_multiple_of(n, d).into())];
    // SAFETY: that is the type, and neither operand has a leading zero.
    unsafe {
        all.extend(functions::<Divisible>(peers, "__gmpn_divisible_p").map(|(name, f)| {
            pool.contestant(name, 1, move |out, n, d| {
                out[0] = (f(n.as_ptr(), n.len() as c_long, d.as_ptr(), d.len() as c_long) != 0).into();
            })
        }));
    }
    all
}

fn rem_1(peers: &Peers, n: usize) -> All {
    type Mod1 = unsafe extern "C" fn(In, c_long, Limb) -> Limb;
    let pool = Pool::new((n, 1), false);
    let mut all = vec![pool.contestant("limbwise", 1, |out, n, d| out[0] = limbwise::rem_1(n, d[0]))];
    // SAFETY: that is the type, and no divisor is zero.
    unsafe {
        all.extend(functions::<Mod1>(peers, "__gmpn_mod_1").map(|(name, f)| {
            pool.contestant(name, 1, move |out, n, d| out[0] = f(n.as_ptr(), n.len() as c_long, d[0]))
        }));
    }
    all
}

fn target(backend: &str, n: usize) -> Option<f64> {
    match (backend, n) {
        ("ifma", 100..) => Some(2.5),
        ("ifma" | "adx", _) => Some(1.1),
        _ => None,
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let row = |name, sizes, contestants| Row { name, sizes, target: |_, _| None, contestants };
    let rows = [
        Row { target, ..row("div_exact", SIZES, |peers, n| div_exact(peers, (2 * n, n))) },
        row("multiples", SIZES, |peers, n| is_multiple_of(peers, (2 * n, n), true)),
        row("others", SIZES, |peers, n| is_multiple_of(peers, (2 * n, n), false)),
        row("div_exact-by-one", LOPSIDED, |peers, n| div_exact(peers, (n, 1))),
        row("div_exact-by-two", LOPSIDED, |peers, n| div_exact(peers, (n, 2))),
        row("div_exact-quarter", LOPSIDED, |peers, n| div_exact(peers, (n + n / 4, n))),
        row("div_exact-tenfold", LOPSIDED, |peers, n| div_exact(peers, (10 * n, n))),
        row("multiples-by-one", LOPSIDED, |peers, n| is_multiple_of(peers, (n, 1), true)),
        row("multiples-tenfold", LOPSIDED, |peers, n| is_multiple_of(peers, (10 * n, n), true)),
        row("rem_1", LOPSIDED, rem_1),
    ];
    suite::main(&rows, tune::tune)
}
