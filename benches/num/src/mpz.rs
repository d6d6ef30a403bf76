//! GMP's `mpz` functions as contestants. Like ours, each result starts empty and is freed.

use crate::pool::{self, Case, Outcome};
use libloading::Library;
use limbwise_benches::{gmp, peers::Peers, workload::Contestant};
use std::{
    ffi::{CStr, CString, c_char, c_int, c_ulong, c_void},
    ptr,
};

#[derive(Clone, Copy)]
pub enum Call {
    Mul,
    DivRem,
    Div,
    Rem,
    Sqrt,
    Root(c_ulong),
    Gcd,
    PowMod,
    Print,
    Parse,
}

/// An `mpz_t`, and after it the function that frees its limbs.
#[repr(C)]
struct Mpz {
    integer: gmp::Mpz,
    clear: unsafe extern "C" fn(&mut Mpz),
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: the same build initialised it.
        unsafe { (self.clear)(self) }
    }
}

impl Outcome for Mpz {
    fn limbs(&self) -> Vec<u64> {
        // SAFETY: GMP owns the limbs.
        [unsafe { self.integer.magnitude() }, &[u64::from(self.integer.size < 0)]].concat()
    }
}

/// A string from `mpz_get_str`.
struct Text(*mut c_char);

impl Drop for Text {
    fn drop(&mut self) {
        unsafe extern "C" {
            fn free(pointer: *mut c_void);
        }
        // SAFETY: GMP's default allocator is `malloc`.
        unsafe { free(self.0.cast()) }
    }
}

impl Outcome for Text {
    fn limbs(&self) -> Vec<u64> {
        // SAFETY: GMP ends it with a zero.
        unsafe { CStr::from_ptr(self.0) }.to_bytes().to_vec().limbs()
    }
}

pub fn contestants(peers: &Peers, n: usize, call: Call) -> impl Iterator<Item = Contestant<'static>> {
    peers.builds("gmp").map(move |(name, library)| contestant(name, library, n, call))
}

fn contestant(name: &str, library: &'static Library, n: usize, call: Call) -> Contestant<'static> {
    // SAFETY: each function is given the signature that gmp.h declares, initialised numbers, and no zero divisor.
    unsafe {
        macro_rules! function {
            ($name:literal, $($signature:tt)*) => {
                *library.get::<unsafe extern "C" fn $($signature)*>(concat!("__gmpz_", $name).as_bytes()).unwrap()
            };
        }
        let (init, clear) = (function!("init", (&mut Mpz)), function!("clear", (&mut Mpz)));
        let import = function!("import", (&mut Mpz, usize, c_int, usize, c_int, usize, *const u32));
        let new = move || {
            let mut z = Mpz { integer: gmp::Mpz::view(&[]), clear };
            init(&mut z);
            z
        };
        let cases = pool::cases(n, |negative, digits| {
            let mut z = new();
            import(&mut z, digits.len(), -1, 4, 0, 0, digits.as_ptr());
            z.integer.size *= if negative { -1 } else { 1 };
            z
        });
        macro_rules! one_result {
            ($cases:expr, $function:expr, |$c:ident: $C:ty| $($argument:expr),*) => {{
                let function = $function;
                pool::through(name, $cases, move |$c: &mut $C| {
                    let mut r = new();
                    function(&mut r, $($argument),*);
                    r
                })
            }};
        }
        type C = Case<Mpz>;
        match call {
            Call::Mul => one_result!(cases, function!("mul", (&mut Mpz, &Mpz, &Mpz)), |c: C| &c.a, &c.b),
            Call::Div => {
                one_result!(cases, function!("tdiv_q", (&mut Mpz, &Mpz, &Mpz)), |c: C| &c.wide, &c.b)
            }
            Call::Rem => {
                one_result!(cases, function!("tdiv_r", (&mut Mpz, &Mpz, &Mpz)), |c: C| &c.wide, &c.b)
            }
            Call::Gcd => one_result!(cases, function!("gcd", (&mut Mpz, &Mpz, &Mpz)), |c: C| &c.a, &c.b),
            Call::Sqrt => one_result!(cases, function!("sqrt", (&mut Mpz, &Mpz)), |c: C| &c.a),
            Call::Root(k) => {
                one_result!(cases, function!("root", (&mut Mpz, &Mpz, c_ulong) -> c_int), |c: C| &c.a, k)
            }
            Call::PowMod => {
                one_result!(cases, function!("powm", (&mut Mpz, &Mpz, &Mpz, &Mpz)), |c: C| &c.a, &c.x, &c.b)
            }
            Call::Parse => {
                let texts = cases.iter().map(|c| CString::new(&*c.decimal).unwrap()).collect();
                let parse = function!("set_str", (&mut Mpz, *const c_char, c_int) -> c_int);
                one_result!(texts, parse, |text: CString| text.as_ptr(), 10)
            }
            Call::Print => {
                let print = function!("get_str", (*mut c_char, c_int, &Mpz) -> *mut c_char);
                pool::through(name, cases, move |c| Text(print(ptr::null_mut(), 10, &c.a)))
            }
            Call::DivRem => {
                let divide = function!("tdiv_qr", (&mut Mpz, &mut Mpz, &Mpz, &Mpz));
                pool::through(name, cases, move |c| {
                    let (mut q, mut r) = (new(), new());
                    divide(&mut q, &mut r, &c.wide, &c.b);
                    (q, r)
                })
            }
        }
    }
}
