//! Each operation, and the `mpn` and `mpz` calls that match it.

use crate::operands::{Kind, LONG, SHORT, Shape, product};
use libloading::Library;
use limbwise::{Limb, text};
use limbwise_benches::{
    gmp::{Mpz, function},
    workload::{Contestant, Random},
};
use std::{
    ffi::{c_int, c_long},
    hint::black_box,
};

/// The inputs of one call. Text is held as limbs too, with a NUL after it.
pub type Inputs = [&'static [Limb]; 3];

/// A name, and a way to make such inputs at a size.
pub type Case = (String, Box<dyn Fn(usize, &mut Random) -> Inputs>);

/// Enters one contestant for a pool of inputs, from a build of GMP.
type Entry = Box<dyn Fn(&[Inputs], &'static Library) -> Option<Contestant<'static>>>;

pub struct Operation {
    pub name: &'static str,
    /// The largest size.
    pub most: usize,
    pub cases: Vec<Case>,
    /// limbwise, and then GMP's calls. One that does not take the inputs gives `None`.
    pub entries: Vec<Entry>,
}

/// A contestant whose `call` writes into two buffers, and returns the limbs of each that hold its results.
fn on_slices(
    name: &str,
    pool: &[Inputs],
    mut call: impl FnMut([&mut [Limb]; 2], Inputs) -> [usize; 2] + 'static,
) -> Contestant<'static> {
    let len = pool.iter().flatten().map(|limbs| 3 * limbs.len() + 4).max().unwrap_or(0);
    let (pool, mut x, mut y) = (pool.to_vec(), vec![0; len], vec![0; len]);
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for &inputs in black_box(&pool) {
            let [xn, yn] = call([&mut x, &mut y], inputs);
            if let Some(results) = &mut results {
                results.extend([&x[..xn], &y[..yn]].map(|r| r[..limbwise::significant_len(r)].to_vec()));
            }
        }
    };
    Contestant { name: name.into(), run: Box::new(run) }
}

/// Our entry. The body ends in the lengths of the results.
macro_rules! ours {
    (|$outputs:pat_param, $inputs:pat_param| $body:expr) => {
        Box::new(|pool, _| Some(on_slices("limbwise", pool, |$outputs, $inputs| $body)))
    };
}

/// The entry of an `mpn` function, for inputs that meet a condition. Each slice is followed by its length.
macro_rules! mpn {
    ($name:literal as $f:ident $types:tt $(-> $result:ty)?, |$outputs:pat_param, [$a:ident $an:ident, $b:ident $bn:ident]|
     if $takes:expr => $body:expr) => {
        Box::new(|pool, library| {
            // SAFETY: that is the documented type.
            let $f: unsafe extern "C" fn $types $(-> $result)? = unsafe { function(library, concat!("__g", $name)) };
            #[allow(unused_variables)]
            pool.iter().map(|[a, b, _]| (a, a.len(), b, b.len())).all(|($a, $an, $b, $bn)| $takes).then(|| {
                on_slices($name, pool, move |$outputs, [a, b, _]| {
                    let ($a, $an, $b, $bn) = (a.as_ptr(), a.len() as c_long, b.as_ptr(), b.len() as c_long);
                    // SAFETY: the inputs meet the function's condition, and each output has room for three of them.
                    unsafe { $body }.map(|len: c_long| len as usize)
                })
            })
        })
    };
}

/// The entry of an `mpz` function. The body gets three outputs, of which the first two are results, and the inputs.
macro_rules! mpz {
    ($name:literal as $f:ident $types:tt $(-> $result:ty)?, |$outputs:pat_param, $inputs:pat_param| $body:expr) => {
        Box::new(|pool, library| {
            // SAFETY: that is the documented type.
            let $f: unsafe extern "C" fn $types $(-> $result)? = unsafe { function(library, concat!("__g", $name)) };
            let pool: Vec<_> = pool.iter().map(|inputs| inputs.map(Mpz::view)).collect();
            let mut outputs = [(); 3].map(|()| Mpz::new(library));
            let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
                for $inputs in black_box(&pool) {
                    let $outputs = &mut outputs;
                    // SAFETY: the outputs are initialised, and the inputs are only read and never freed.
                    unsafe {
                        $body;
                        if let Some(results) = &mut results {
                            results.extend(outputs[..2].iter().map(|r| r.magnitude().to_vec()));
                        }
                    }
                }
            };
            Some(Contestant { name: $name.into(), run: Box::new(run) })
        })
    };
}

/// Every shape of two operands, which `adjust` may change.
fn pairs(times: usize, adjust: fn([&'static [Limb]; 2]) -> [&'static [Limb]; 2]) -> Vec<Case> {
    let case = |shape: Shape| -> Case {
        let inputs = move |n, random: &mut Random| {
            let [a, b] = adjust(shape.pair(n, times, random));
            [a, b, &[]]
        };
        (shape.name(), Box::new(inputs))
    };
    Shape::all().map(case).collect()
}

fn longer_first([a, b]: [&'static [Limb]; 2]) -> [&'static [Limb]; 2] {
    if limbwise::cmp(a, b).is_lt() { [b, a] } else { [a, b] }
}

/// Every kind of one operand. `second` gives another input from it.
fn singles(times: usize, second: fn(&[Limb]) -> Vec<Limb>) -> Vec<Case> {
    let case = |kind: Kind| -> Case {
        let inputs = move |n, random: &mut Random| -> Inputs {
            let a = kind.number(times * n, random).leak();
            [a, second(a).leak(), &[]]
        };
        (kind.name(), Box::new(inputs))
    };
    LONG.map(case).into()
}

/// Every modulus under a few bases and exponents, and every base and exponent under an odd and an even modulus.
fn powers() -> Vec<Case> {
    use Kind::*;
    let few = [Odd, Small(2), Small(3)];
    let moduli = LONG.into_iter().flat_map(|m| few.into_iter().flat_map(move |b| few.map(|e| [b, e, m])));
    let others =
        LONG[1..].iter().chain(&SHORT).chain(&[Small(4), Small(5), Small(17), Small(1000), Small(65537)]);
    let others =
        others.flat_map(|&k| [Odd, Even].map(|m| [[k, Odd, m], [Odd, k, m], [Small(10), k, m]])).flatten();
    let case = |kinds: [Kind; 3]| -> Case {
        let inputs = move |n: usize, random: &mut Random| -> Inputs {
            [0, 1, 2].map(|i| &*kinds[i].number(if i == 1 { n.min(4) } else { n }, random).leak())
        };
        (kinds.map(Kind::name).join(" "), Box::new(inputs))
    };
    moduli.chain(others).map(case).collect()
}

fn bytes(limbs: &[Limb]) -> &[u8] {
    // SAFETY: the same memory, in which any value is valid.
    unsafe { limbs.align_to().1 }
}

fn bytes_mut(limbs: &mut [Limb]) -> &mut [u8] {
    // SAFETY: as above.
    unsafe { limbs.align_to_mut().1 }
}

/// The decimal digits of `a` and a NUL, after a limb that counts them.
fn digits(a: &[Limb]) -> Vec<Limb> {
    let mut limbs = vec![0; 3 * a.len() + 2];
    let digits = text::format(&mut vec![0; 24 * a.len()], a, 10).to_owned();
    limbs[0] = digits.len() as Limb;
    bytes_mut(&mut limbs[1..])[..digits.len()].copy_from_slice(digits.as_bytes());
    limbs
}

#[rustfmt::skip]
#[allow(clippy::unit_arg, reason = "a call and the lengths of its results read best as a pair")]
pub fn all() -> Vec<Operation> {
    type In = *const Limb;
    type Out = *mut Limb;
    type N = c_long;
    let operation = |name, cases, entries| Operation { name, most: usize::MAX, cases, entries };
    vec![
        operation("add", pairs(1, longer_first), vec![
            ours!(|[r, _], [a, b, _]| (r[a.len()] = limbwise::add(&mut r[..a.len()], a, b), [a.len() + 1, 0]).1),
            mpn!("mpn_add" as f(Out, In, N, In, N) -> Limb, |[r, _], [a an, b bn]|
                if true => (r[an as usize] = f(r.as_mut_ptr(), a, an, b, bn), [an + 1, 0]).1),
        ]),
        operation("sub", pairs(1, longer_first), vec![
            ours!(|[r, _], [a, b, _]| (limbwise::sub(&mut r[..a.len()], a, b), [a.len(), 0]).1),
            mpn!("mpn_sub" as f(Out, In, N, In, N) -> Limb, |[r, _], [a an, b bn]|
                if true => (f(r.as_mut_ptr(), a, an, b, bn), [an, 0]).1),
        ]),
        operation("cmp", pairs(1, longer_first), vec![
            ours!(|[r, _], [a, b, _]| (r[0] = limbwise::cmp(a, b).is_gt().into(), [1, 0]).1),
            mpn!("mpn_cmp" as f(In, In, N) -> c_int, |[r, _], [a an, b bn]|
                if an == bn => (r[0] = (f(a, b, an.min(bn)) > 0).into(), [1, 0]).1),
        ]),
        operation("mul", pairs(1, longer_first), vec![
            ours!(|[r, _], [a, b, _]| (limbwise::mul(&mut r[..a.len() + b.len()], a, b), [a.len() + b.len(), 0]).1),
            mpn!("mpn_mul" as f(Out, In, N, In, N), |[r, _], [a an, b bn]| if true => (f(r.as_mut_ptr(), a, an, b, bn), [an + bn, 0]).1),
            mpz!("mpz_mul" as f(&mut Mpz, &Mpz, &Mpz), |[r, ..], [a, b, _]| f(r, a, b)),
        ]),
        operation("sqr", singles(1, |_| vec![]), vec![
            ours!(|[r, _], [a, ..]| (limbwise::sqr(&mut r[..2 * a.len()], a), [2 * a.len(), 0]).1),
            mpn!("mpn_sqr" as f(Out, In, N), |[r, _], [a an, _b _bn]| if true => (f(r.as_mut_ptr(), a, an), [2 * an, 0]).1),
        ]),
        operation("div_rem", pairs(2, longer_first), vec![
            ours!(|[q, r], [n, d, _]| {
                let (qn, dn) = (n.len() + 1 - d.len(), d.len());
                (limbwise::div_rem(&mut q[..qn], &mut r[..dn], n, d), [qn, dn]).1
            }),
            mpn!("mpn_tdiv_qr" as f(Out, Out, N, In, N, In, N), |[q, r], [n nn, d dn]|
                if true => (f(q.as_mut_ptr(), r.as_mut_ptr(), 0, n, nn, d, dn), [nn + 1 - dn, dn]).1),
            mpz!("mpz_tdiv_qr" as f(&mut Mpz, &mut Mpz, &Mpz, &Mpz), |[q, r, _], [n, d, _]| f(q, r, n, d)),
        ]),
        operation("div", pairs(2, longer_first), vec![
            ours!(|[q, _], [n, d, _]| (limbwise::div(&mut q[..n.len() + 1 - d.len()], n, d), [n.len() + 1 - d.len(), 0]).1),
            mpn!("mpn_div_q" as f(Out, In, N, In, N, Out), |[q, spare], [n nn, d dn]|
                if true => (f(q.as_mut_ptr(), n, nn, d, dn, spare.as_mut_ptr()), [nn + 1 - dn, 0]).1),
            mpz!("mpz_tdiv_q" as f(&mut Mpz, &Mpz, &Mpz), |[q, ..], [n, d, _]| f(q, n, d)),
        ]),
        operation("rem", pairs(2, longer_first), vec![
            ours!(|[r, _], [n, d, _]| (limbwise::rem(&mut r[..d.len()], n, d), [d.len(), 0]).1),
            mpn!("mpn_mod_1" as f(In, N, Limb) -> Limb, |[r, _], [n nn, d dn]| if dn == 1 => (r[0] = f(n, nn, *d), [dn, 0]).1),
            mpz!("mpz_tdiv_r" as f(&mut Mpz, &Mpz, &Mpz), |[r, ..], [n, d, _]| f(r, n, d)),
        ]),
        operation("div_exact", pairs(1, |[q, d]| [product(q, d).leak(), d]), vec![
            ours!(|[q, _], [n, d, _]| (limbwise::div_exact(&mut q[..n.len() + 1 - d.len()], n, d), [n.len() + 1 - d.len(), 0]).1),
            mpn!("mpn_divexact" as f(Out, In, N, In, N), |[q, _], [n nn, d dn]|
                if true => (f(q.as_mut_ptr(), n, nn, d, dn), [nn + 1 - dn, 0]).1),
            mpz!("mpz_divexact" as f(&mut Mpz, &Mpz, &Mpz), |[q, ..], [n, d, _]| f(q, n, d)),
        ]),
        operation("is_multiple_of", pairs(2, longer_first), vec![
            ours!(|[r, _], [n, d, _]| (r[0] = limbwise::is_multiple_of(n, d).into(), [1, 0]).1),
            mpn!("mpn_divisible_p" as f(In, N, In, N) -> c_int, |[r, _], [n nn, d dn]|
                if true => (r[0] = (f(n, nn, d, dn) != 0).into(), [1, 0]).1),
        ]),
        operation("gcd", pairs(1, |pair| pair), vec![
            ours!(|[g, _], [a, b, _]| (limbwise::gcd(&mut g[..a.len().min(b.len())], a, b), [a.len().min(b.len()), 0]).1),
            mpn!("mpn_gcd_1" as f(In, N, Limb) -> Limb, |[g, _], [a an, b bn]| if bn == 1 => (g[0] = f(a, an, *b), [bn, 0]).1),
            mpz!("mpz_gcd" as f(&mut Mpz, &Mpz, &Mpz), |[g, ..], [a, b, _]| f(g, a, b)),
        ]),
        operation("extended_gcd", pairs(1, |pair| pair), vec![
            ours!(|[g, s], [a, b, _]| {
                let ((g, t), gn) = (g.split_at_mut(a.len().min(b.len())), a.len().min(b.len()));
                (limbwise::extended_gcd(g, &mut s[..b.len()], Some(&mut t[..a.len()]), a, b), [gn, b.len()]).1
            }),
            mpz!("mpz_gcdext" as f(&mut Mpz, &mut Mpz, &mut Mpz, &Mpz, &Mpz), |[g, s, t], [a, b, _]| f(g, s, t, a, b)),
        ]),
        operation("inv_mod", pairs(1, |pair| pair), vec![
            ours!(|[r, _], [a, m, _]| (limbwise::inv_mod(&mut r[..m.len()], a, m), [m.len(), 0]).1),
            mpz!("mpz_invert" as f(&mut Mpz, &Mpz, &Mpz) -> c_int, |[r, ..], [a, m, _]| if f(r, a, m) == 0 { r.size = 0 }),
        ]),
        Operation { most: 512, ..operation("pow_mod", powers(), vec![
            ours!(|[r, _], [b, e, m]| (limbwise::pow_mod(&mut r[..m.len()], b, e, m), [m.len(), 0]).1),
            mpz!("mpz_powm" as f(&mut Mpz, &Mpz, &Mpz, &Mpz), |[r, ..], [b, e, m]| f(r, b, e, m)),
        ]) },
        operation("sqrt_rem", singles(2, |_| vec![]), vec![
            ours!(|[s, r], [a, ..]| {
                let n = a.len().div_ceil(2);
                (limbwise::sqrt_rem(&mut s[..n], &mut r[..=n], a), [n, n + 1]).1
            }),
            mpn!("mpn_sqrtrem" as f(Out, Out, In, N) -> N, |[s, r], [a an, _b _bn]|
                if true => [(an + 1) / 2, f(s.as_mut_ptr(), r.as_mut_ptr(), a, an)]),
        ]),
        operation("sqrt", singles(2, |_| vec![]), vec![
            ours!(|[s, _], [a, ..]| (limbwise::sqrt(&mut s[..a.len().div_ceil(2)], a), [a.len().div_ceil(2), 0]).1),
            mpn!("mpn_sqrtrem" as f(Out, Out, In, N) -> N, |[s, _], [a an, _b _bn]|
                if true => (f(s.as_mut_ptr(), std::ptr::null_mut(), a, an), [(an + 1) / 2, 0]).1),
        ]),
        // The digits are checked as far as they fill limbs.
        operation("format", singles(1, digits), vec![
            ours!(|[out, _], [a, ..]| [text::format(bytes_mut(out), a, 10).len() / 8, 0]),
            Box::new(|pool, library| {
                // SAFETY: that is the documented type.
                let f: unsafe extern "C" fn(*mut u8, c_int, &Mpz) = unsafe { function(library, "__gmpz_get_str") };
                Some(on_slices("mpz_get_str", pool, move |[out, _], [a, digits, _]| {
                    // SAFETY: `out` has 24 bytes for each limb.
                    (unsafe { f(out.as_mut_ptr().cast(), 10, &Mpz::view(a)) }, [digits[0] as usize / 8, 0]).1
                }))
            }),
        ]),
        operation("parse", singles(1, digits), vec![
            ours!(|[r, _], [a, digits, _]| {
                [text::parse(&mut r[..=a.len()], &bytes(&digits[1..])[..digits[0] as usize], 10).unwrap_or(0), 0]
            }),
            mpz!("mpz_set_str" as f(&mut Mpz, In, c_int), |[r, ..], [_, digits, _]| f(r, digits.magnitude().as_ptr().add(1), 10)),
        ]),
    ]
}
