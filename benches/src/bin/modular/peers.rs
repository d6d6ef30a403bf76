//! The other libraries. Each gets its operands in its own format beforehand, and keeps its result in that format.

use crate::Operands;
use libloading::Library;
use limbwise::Limb;
use limbwise_benches::{
    gmp::{Mpz, function},
    peers::Peers,
    workload::Contestant,
};
use std::{
    ffi::{c_int, c_void},
    hint::black_box,
    ptr::null_mut,
};

/// A contestant that calls `power` on each of `inputs`, and records `n` limbs of what `read` makes of a result.
fn enter<T: 'static, R>(
    name: &str,
    inputs: Vec<T>,
    mut power: impl FnMut(&T) -> R + 'static,
    read: impl Fn(R) -> Vec<Limb> + 'static,
    n: usize,
) -> Contestant<'static> {
    let run = move |mut results: Option<&mut Vec<Vec<Limb>>>| {
        for input in &inputs {
            let result = black_box(power(input));
            if let Some(results) = &mut results {
                results.push(read(result).into_iter().chain(std::iter::repeat(0)).take(n).collect());
            }
        }
    };
    Contestant { name: name.into(), run: Box::new(run) }
}

fn inputs(pool: &[Operands]) -> Vec<[Mpz; 3]> {
    pool.iter().map(|operands| operands.each_ref().map(|limbs| Mpz::leak(limbs))).collect()
}

/// A result that two closures can share.
fn output(library: &'static Library) -> *mut Mpz {
    Box::into_raw(Box::new(Mpz::new(library)))
}

/// `mpz_powm` in each build.
pub fn gmp(peers: &Peers, pool: &[Operands]) -> Vec<Contestant<'static>> {
    let build = |(name, library)| {
        // SAFETY: these are the types in gmp.h. Only GMP allocates the result, and the inputs are read-only.
        unsafe {
            let powm: unsafe extern "C" fn(*mut Mpz, &Mpz, &Mpz, &Mpz) = function(library, "__gmpz_powm");
            let r = output(library);
            let power = move |[base, exponent, m]: &[Mpz; 3]| powm(r, base, exponent, m);
            enter(name, inputs(pool), power, move |()| (*r).magnitude().to_vec(), pool[0][2].len())
        }
    };
    peers.builds("gmp").map(build).collect()
}

/// `mpz_mul` of the base and the exponent, and then `mpz_tdiv_r`, in each build.
pub fn gmp_product(peers: &Peers, pool: &[Operands]) -> Vec<Contestant<'static>> {
    type Binary = unsafe extern "C" fn(*mut Mpz, *const Mpz, *const Mpz);
    let build = |(name, library)| {
        // SAFETY: as for `gmp`.
        unsafe {
            let [mul, rem]: [Binary; 2] = ["__gmpz_mul", "__gmpz_tdiv_r"].map(|name| function(library, name));
            let (t, r) = (output(library), output(library));
            let product = move |[a, b, m]: &[Mpz; 3]| {
                mul(t, a, b);
                rem(r, t, m);
            };
            enter(name, inputs(pool), product, move |()| (*r).magnitude().to_vec(), pool[0][2].len())
        }
    };
    peers.builds("gmp").map(build).collect()
}

fn bytes(limbs: &[Limb]) -> Vec<u8> {
    limbs.iter().rev().flat_map(|limb| limb.to_be_bytes()).collect()
}

fn limbs(bytes: &[u8]) -> Vec<Limb> {
    bytes.rchunks(8).map(|chunk| chunk.iter().fold(0, |limb, &byte| limb << 8 | Limb::from(byte))).collect()
}

/// The system's `BN_mod_exp_mont`, and its constant-time sibling, which has other assembly and is often faster.
pub fn openssl(_: &Peers, pool: &[Operands]) -> Vec<Contestant<'static>> {
    type Object = *mut c_void;
    type Power = unsafe extern "C" fn(Object, Object, Object, Object, Object, Object) -> c_int;
    let n = pool[0][2].len();
    // SAFETY: these are the types in openssl/bn.h, each buffer has the length that is passed with it, and no object is
    // ever freed.
    unsafe {
        let library = &*Box::leak(Box::new(load_openssl().expect("OpenSSL 3 is installed")));
        let import: unsafe extern "C" fn(*const u8, c_int, Object) -> Object = function(library, "BN_bin2bn");
        let export: unsafe extern "C" fn(Object, *mut u8, c_int) -> c_int = function(library, "BN_bn2binpad");
        let context = function::<unsafe extern "C" fn() -> Object>(library, "BN_CTX_new")();
        let number = |limbs: &[Limb]| import(bytes(limbs).as_ptr(), 8 * limbs.len() as c_int, null_mut());
        let contestant = |name| {
            let (power, r): (Power, _) = (function(library, name), number(&[0]));
            let inputs = pool.iter().map(|operands| operands.each_ref().map(|limbs| number(limbs))).collect();
            let read = move |status| {
                let mut bytes = vec![0; 8 * n];
                assert!(
                    status == 1 && export(r, bytes.as_mut_ptr(), bytes.len() as c_int) > 0,
                    "{name} failed"
                );
                limbs(&bytes)
            };
            enter(
                name,
                inputs,
                move |&[base, exponent, m]| power(r, base, exponent, m, context, null_mut()),
                read,
                n,
            )
        };
        ["BN_mod_exp_mont", "BN_mod_exp_mont_consttime"].map(contestant).into()
    }
}

/// aurora-engine-modexp, whose one function takes and returns bytes.
#[cfg(feature = "aurora")]
pub fn aurora(_: &Peers, pool: &[Operands]) -> Vec<Contestant<'static>> {
    let inputs = pool.iter().map(|operands| operands.each_ref().map(|limbs| bytes(limbs))).collect();
    let power = |[base, exponent, m]: &[Vec<u8>; 3]| aurora_engine_modexp::modexp(base, exponent, m);
    vec![enter("aurora-engine-modexp", inputs, power, |bytes| limbs(&bytes), pool[0][2].len())]
}

/// The system's OpenSSL 3, if it has one.
pub fn load_openssl() -> Option<Library> {
    // SAFETY: it runs no code of consequence when it loads.
    unsafe { Library::new("libcrypto.so.3") }.ok()
}
