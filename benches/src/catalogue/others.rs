//! The groups that do the same work by another route or against another peer, the scripts, and the tuner's steps.

use super::{Catalogue, How, Operation, Ours, Peer, Shape, Steps, entries::*, shapes::*};
use crate::{
    gmp::function,
    pool::{Contestant, Pool, bytes, bytes_mut, trimmed},
};
use libloading::Library;
use limbwise::internal::{Space, exact, reciprocal, residual};
use limbwise_light as light;
use rayon_core::{ThreadPool, ThreadPoolBuilder};
use std::{ffi::c_void, hint::black_box, ptr::null_mut, sync::LazyLock};

/// The light crate, on every shape of `limbwise`'s operation that has basecase sizes.
#[rustfmt::skip]
fn kernels(all: &Catalogue) -> Vec<Operation> {
    const SIZES: &[usize] = &[1, 2, 3, 4, 6, 8, 12, 16, 24, 32];
    let kernel = |name: &str, lopsided: usize, target: Steps, ours: Ours| {
        let shapes = all[name].shapes.iter().enumerate().take(1 + lopsided).map(|(i, shape)| {
            let sizes = if i == 0 { SIZES } else { &LOPSIDED[..5] };
            Shape { sizes, targets: vec![(X86, target)], ..shape.clone() }
        });
        Operation { ours, ..all[name].again(&format!("kernels.{name}"), shapes) }
    };
    vec![
        kernel("div_rem", 2, &[(1, 1.0)], plain!(|[q, r], [n, d, _]| light::div_rem(q, r, n, d))),
        kernel("mul", 4, &[(1, 1.0), (17, 0.0)], plain!(|[r, _], [a, b, _]| light::mul(r, a, b))),
        kernel("sqr", 0, &[(1, 1.0), (17, 0.0)], plain!(|[r, _], [a, ..]| light::sqr(r, a))),
        kernel("mul_1", 0, &[(1, 1.0)], plain!(|[r, out], [a, b, _]| out[0] = light::mul_1(r, a, b[0]))),
        kernel("addmul_1", 0, &[(1, 1.0)], plain!(|[r, out], [a, b, _]| out[0] = light::addmul_1(r, a, b[0]))),
        kernel("submul_1", 0, &[(1, 1.0)], plain!(|[r, out], [a, b, _]| out[0] = light::submul_1(r, a, b[0]))),
    ]
}

/// MPFR's π to as many limbs as the input has, from an empty cache.
fn pi(pool: &Pool, library: &'static Library) -> Option<Contestant> {
    let n = pool.inputs[0][0].len();
    // SAFETY: these are the types in mpfr.h. An `mpfr_t` is four words, the last of which points to its limbs.
    unsafe {
        let x = Box::into_raw(Box::new([std::ptr::null::<Limb>(); 4]));
        function::<unsafe extern "C" fn(*mut [In; 4], N)>(library, "mpfr_init2")(x, 64 * n as N);
        let compute: unsafe extern "C" fn(*mut [In; 4], c_int) = function(library, "mpfr_const_pi");
        let forget: unsafe extern "C" fn() = function(library, "mpfr_free_cache");
        let call = move |(): &mut ()| {
            forget();
            compute(x, 0);
        };
        let read = move |(): &(), ()| [std::slice::from_raw_parts((*x)[3], n).to_vec(), vec![]];
        Some(Contestant::new("mpfr_const_pi", vec![()], call, read))
    }
}

#[rustfmt::skip]
fn preload(all: &Catalogue) -> Vec<Operation> {
    const SIZES: &[usize] = &[2, 8, 32, 256, 2048, 46_875];
    const SHORT: Steps = &[(2, 0.95), (9, 0.0)];
    let through = |name: &str, sizes, [adx, ifma]: [Steps; 2], more: &[Shape]| {
        let usual = all[name].usual(sizes).target("adx", adx).target("ifma", ifma);
        let shapes = [usual].into_iter().chain(more.iter().map(|shape| shape.clone().target(X86, SHORT)));
        Operation { how: How::Preloaded, ours: |_, _| None, ..all[name].again(&format!("preload.{name}"), shapes).only_mpz() }
    };
    let mut operations = vec![
        through("mul", SIZES, [&[(2, 0.95), (9, 0.0), (256, 1.3), (46_875, 2.2)], &[(2, 0.95), (9, 0.0), (256, 2.0), (46_875, 3.0)]], &[
            uniform("300-by", &SIZES[..4], |n| [n.max(300), n]),
        ]),
        through("div_rem", SIZES, [&[(2, 0.95), (9, 0.0), (256, 1.5)], &[(2, 0.95), (9, 0.0), (256, 2.8)]], &[
            quotients("300-more", &SIZES[..4], |n| [300 + n, n]),
            quotients("equal", &SIZES[..4], |n| [n, n]),
        ]),
        through("div", SIZES, [SHORT; 2], &[quotients("one-more", &SIZES[..4], |n| [n + 1, n])]),
        through("format", SIZES, [&[(2, 0.95), (9, 0.0), (46_875, 2.0)], &[(2, 0.95), (9, 0.0), (46_875, 2.5)]], &[]),
        through("pow_mod", &SIZES[..4], [&[(2, 0.95), (9, 0.0), (32, 1.15)], &[(2, 0.95), (9, 0.0), (32, 2.2)]], &[]),
        Operation { name: "preload.pi".into(), peers: vec![Peer::Mpz(pi)], count: |_| 1,
            ..through("sqr", &[2, 15_625], [&[(2, 0.95), (15_625, 2.0)], &[(2, 0.95), (15_625, 2.5)]], &[]) },
    ];
    operations.extend(["sqr", "div_exact", "sqrt_rem", "parse"].map(|name| through(name, SIZES, [SHORT; 2], &[])));
    operations.extend(["gcd", "inv_mod"].map(|name| through(name, &SIZES[..5], [SHORT; 2], &[])));
    operations
}

/// One of OpenSSL's powers. Its numbers are made beforehand, and never freed.
fn openssl(name: &str, pool: &Pool, library: &'static Library) -> Option<Contestant> {
    type Object = *mut c_void;
    let n = pool.inputs[0][2].len();
    // SAFETY: these are the types in openssl/bn.h, and each buffer has the length that is passed with it.
    unsafe {
        let power: unsafe extern "C" fn(Object, Object, Object, Object, Object, Object) =
            function(library, name);
        let import: unsafe extern "C" fn(*const u8, c_int, Object) -> Object =
            function(library, "BN_lebin2bn");
        let export: unsafe extern "C" fn(Object, *mut u8, c_int) = function(library, "BN_bn2lebinpad");
        let number = |limbs: &[Limb]| import(bytes(limbs).as_ptr(), 8 * limbs.len() as c_int, null_mut());
        let (r, context) =
            (number(&[0]), function::<unsafe extern "C" fn() -> Object>(library, "BN_CTX_new")());
        let call = move |&mut [base, exponent, m]: &mut [Object; 3]| {
            power(r, base, exponent, m, context, null_mut())
        };
        Some(Contestant::new(
            name,
            pool.inputs.iter().map(|inputs| inputs.map(number)).collect(),
            call,
            move |_, ()| {
                let mut limbs = vec![0; n];
                export(r, bytes_mut(&mut limbs).as_mut_ptr(), 8 * n as c_int);
                [trimmed(&limbs), vec![]]
            },
        ))
    }
}

/// `work` in a pool of two threads.
fn on_two_threads<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    static POOL: LazyLock<ThreadPool> =
        LazyLock::new(|| ThreadPoolBuilder::new().num_threads(2).build().expect("threads start"));
    POOL.install(work)
}

#[rustfmt::skip]
fn threads(all: &Catalogue) -> Vec<Operation> {
    macro_rules! threaded {
        ($name:literal, |$outputs:pat_param, $inputs:pat_param| $body:expr) => {
            Operation {
                ours: plain!(|$outputs, $inputs| on_two_threads(|| $body)),
                peers: vec![Peer::Rust(|pool| slices!(pool, "one thread", |$outputs, $inputs| $body))],
                ..all[$name].again(concat!("threads.", $name), [all[$name].usual(&[15_000, 30_000, 100_000, 1_000_000]).target(X86, &[(10_000, 1.0), (100_000, 1.7)])])
            }
        };
    }
    vec![
        threaded!("mul", |[r, _], [a, b, _]| limbwise::mul(r, a, b)),
        threaded!("div_rem", |[q, r], [n, d, _]| limbwise::div_rem(q, r, n, d)),
        threaded!("sqrt_rem", |[s, r], [a, ..]| limbwise::sqrt_rem(s, r, a)),
        threaded!("format", |[out, _], [a, ..]| Text(0..limbwise::text::format(bytes_mut(out), a, 10).len())),
    ]
}

/// A script finds its own shapes and sizes. Those named here have targets.
fn script(name: &str, command: &'static [&'static str], targets: &[(&'static str, Steps)]) -> Operation {
    let shapes = targets.iter().map(|&(name, steps)| uniform(name, &[], |_| [0; 2]).target(X86, steps));
    Operation { how: How::Script(command), ..Operation::new(name, |_| [0; 2], |_, _| None, shapes, []) }
}

/// A step that has only a form for an `Env`. The block prepares it.
macro_rules! internal {
    ($name:literal, $outputs:expr, $shape:expr, |$env:ident, $lengths:pat_param| { $($setup:stmt;)* }
     |$out:pat_param, $inputs:pat_param| $body:expr) => {
        Operation::new(concat!("internal.", $name), $outputs, |pool, env| {
            let ($env, $lengths) = (env?, pool.inputs[0].map(<[Limb]>::len));
            $($setup)*
            slices!(pool, "limbwise", |[$out, _], $inputs| _ = black_box($body))
        }, [$shape], [])
    };
}

#[rustfmt::skip]
pub fn all(all: &Catalogue) -> Vec<Operation> {
    let memory = |name: &str| Operation {
        how: How::Memory,
        peers: all[name].peers.iter().copied().filter(|peer| matches!(peer, Peer::C("gmp", _))).collect(),
        ..all[name].again(&format!("memory.{name}"), [all[name].usual(&[10_000_000]).target(X86, &[(1, 1.0)])])
    };
    let more = vec![
        // The constant-time sibling has other assembly, and is often faster.
        Operation { peers: vec![
            Peer::C("openssl", |pool, library| openssl("BN_mod_exp_mont", pool, library)),
            Peer::C("openssl", |pool, library| openssl("BN_mod_exp_mont_consttime", pool, library)),
        ], ..all["pow_mod"].again("openssl.pow_mod", [
            all["pow_mod"].usual(&[4, 8, 16, 32, 64]),
            powers("exponent-65537", &[16, 32, 64], |n| [n, 1], |[_, e, _]| e[0] = 65537),
        ]) },
        memory("mul"),
        memory("div_rem"),
        script("script.programs", &["benches/scripts/programs.sh"], &[
            ("pi", &[(0, 10.0)]), ("rationals", &[(0, 12.0)]), ("primes", &[(0, 4.0)]), ("decimal", &[(0, 5.0)]), ("small", &[(0, 1.5)]),
        ]),
        script("script.clients", &["ci/clients.sh", "--measure"], &[]),
        script("script.client_weights", &["ci/clients.sh", "--weigh"], &[]),
        script("script.gmpy2", &["benches/scripts/gmpy2.sh"], &[]),
        script("script.c_library", &["benches/scripts/c_library.sh"], &[
            "and_n", "andn_n", "ior_n", "xor_n", "com", "neg", "copyi", "copyd", "zero", "zero_p", "popcount", "hamdist", "scan1",
            "divrem", "sqrt", "sqrt-of-square", "no-square", "square",
        ].map(|name| -> (_, Steps) { (name, &[(1, 1.0)]) })),
        script("script.weights", &["benches/scripts/weights.sh"], &[]),

        Operation::new("internal.mul_middle", |[x, y, _]| [x - y + 3, 0], ours!(|[r, _], [x, y, _]| mul_middle(r, x, y)),
            [uniform("balanced", &[], |n| [2 * n - 1, n])], []),
        // The residual of a block of Barrett's division. Its value does not matter here.
        internal!("residual", |[b, ..]| [b + 1, 0], uniform("balanced", &[], |n| [n - 1, n / 2]), |env, [bn, an, _]| {
            let shape = residual::Shape { len: bn + 1, an, bn };
            let method = residual::choose(env, shape);
            let mut scratch = vec![0; method.scratch(env, shape)];
        } |r, [b, a, _]| method.run(env, r, &[(b, 0)], [a, b], &mut scratch)),
        Operation { prepare: all["div_short"].prepare, ..internal!("reciprocal", |[p, ..]| [p, 0], uniform("balanced", &[], |p| [p, p + 1]), |env, [p, ..]| {
            let mut scratch = vec![0; reciprocal::scratch(env, p, 0)];
        } |i, [_, v, _]| reciprocal::reciprocal(env, i, v, &[], &mut scratch)) },
        internal!("hensel", |[_, d, _]| [d, 0], multiples("balanced", &[], 100, |n| [2 * n - 1, n]), |env, _| {}
            |q, [n, d, _]| exact::low::divide(env, q, n, d, Space::Automatic)),
        internal!("divides", |_| [0; 2], quotients("by-one", &[], |n| [n, 1]), |env, _| {}
            |_, [n, d, _]| exact::one_limb::odd_part_divides(env, n, d[0])),
    ];
    [kernels(all), preload(all), threads(all), more].concat()
}
