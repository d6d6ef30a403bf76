//! Each operation in limbwise, num-bigint, dashu, malachite and the engine's BigInt. All of them allocate their results.

use dashu_int::{UBig, fast_div::ConstDivisor, ops::DivRem};
use limbwise::{Backend, Context, Limb, internal::Thresholds, significant_len, text};
use malachite_base::num::arithmetic::traits::{DivMod, Gcd, ModPow, Square};
use malachite_nz::natural::Natural;
use num_bigint::BigUint;
use num_integer::Integer;
use std::{fmt::LowerHex, hint::black_box, rc::Rc};

/// One implementation, bound to a cell's operands.
pub struct Contestant {
    pub name: &'static str,
    /// Makes so many passes through them.
    pub run: Box<dyn Fn(u32)>,
    /// The results of the first call, as text.
    pub result: Option<Box<dyn Fn() -> String>>,
}

/// An operation at one size, with the operands that its calls rotate through: three numbers and a text.
pub struct Cell<'a> {
    operation: &'a str,
    cases: Vec<([Vec<Limb>; 3], String)>,
}

/// A result.
enum Value<T> {
    One(T),
    Two(T, T),
    Text(String),
}
use Value::{One, Text, Two};

struct Limbs(Vec<Limb>);

impl LowerHex for Limbs {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&digits(&self.0, 16))
    }
}

fn digits(limbs: &[Limb], base: u32) -> String {
    text::format(&mut vec![0; text::max_digits(limbs.len(), base)], limbs, base).into()
}

fn bytes(limbs: &[Limb]) -> Vec<u8> {
    limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect()
}

/// A result of `len` limbs. Zeroed memory from the allocator is slower where it is short.
fn output(len: usize, fill: impl FnOnce(&mut [Limb])) -> Limbs {
    let mut limbs = Vec::with_capacity(len);
    limbs.extend(std::iter::repeat_n(0, len));
    fill(&mut limbs);
    limbs.truncate(significant_len(&limbs));
    Limbs(limbs)
}

/// The contestant for a cell's operation, from a way to make its numbers and an expression for each operation.
macro_rules! enter {
    ($cell:ident, $name:literal, $of:expr, |$numbers:pat_param, $text:ident| $($operation:literal => $body:expr,)+) => {
        match $cell.operation {
            $($operation => $cell.enter($name, $of, #[allow(unused_variables)] move |$numbers, $text| $body),)+
            other => panic!("no operation is named {other}"),
        }
    };
}

impl Cell<'_> {
    /// Division is of 2n by n limbs. A modulus is odd, and above 16 limbs its exponent has 4 limbs, and above 64 one.
    pub fn new(operation: &str, n: usize) -> Cell<'_> {
        let mut state = 1_u64;
        let mut number = |len| {
            Vec::from_iter((0..len).map(|_| {
                state = state.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
                (state ^ state >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1
            }))
        };
        let (lengths, count) = match operation {
            "div_rem" => ([2 * n, n, 0], 32.min(512 / n)),
            "pow_mod" => (
                [
                    n,
                    if n <= 16 {
                        n
                    } else if n <= 64 {
                        4
                    } else {
                        1
                    },
                    n,
                ],
                16 / n,
            ),
            // Euclid's algorithm has so many branches that a predictor needs more operands to be defeated.
            "gcd" => ([n, n, 0], 1000 / n),
            _ => ([n, n, 0], 32.min(512 / n)),
        };
        let case = |_| {
            let mut numbers = lengths.map(&mut number);
            if let [base, _, m] = &mut numbers
                && !m.is_empty()
            {
                base[n - 1] %= m[n - 1];
            }
            let text = if operation == "parse" { digits(&numbers[0], 10) } else { String::new() };
            (numbers, text)
        };
        Cell { operation, cases: (0..count.max(1)).map(case).collect() }
    }

    /// Of a pass.
    pub fn calls(&self) -> usize {
        self.cases.len()
    }

    fn enter<T: LowerHex + 'static>(
        &self,
        name: &'static str,
        of: fn(&[Limb]) -> T,
        call: impl Fn(&[T; 3], &str) -> Value<T> + Copy + 'static,
    ) -> Contestant {
        let cases = self
            .cases
            .iter()
            .map(|(numbers, text)| (numbers.each_ref().map(|limbs| of(limbs)), text.clone()));
        let cases: Rc<[_]> = cases.collect();
        let (all, call) = (cases.clone(), Rc::new(call) as Rc<dyn Fn(&[T; 3], &str) -> Value<T>>);
        let again = call.clone();
        let run = move |passes| {
            (0..passes)
                .for_each(|_| all.iter().for_each(|(numbers, text)| _ = black_box(again(numbers, text))));
        };
        let result = move || match call(&cases[0].0, &cases[0].1) {
            One(x) => format!("{x:x}"),
            Two(x, y) => format!("{x:x} {y:x}"),
            Text(text) => text,
        };
        Contestant { name, run: Box::new(run), result: Some(Box::new(result)) }
    }

    /// limbwise, with its own thresholds or with those given.
    pub fn ours(&self, thresholds: Option<&'static Thresholds>) -> Contestant {
        let context = move || {
            let context = Context::allocating(Backend::active());
            if let Some(thresholds) = thresholds { context.with_thresholds(thresholds) } else { context }
        };
        enter!(self, "limbwise", |limbs| Limbs(limbs.into()), |[Limbs(a), Limbs(b), Limbs(m)], digits|
            "mul" => One(output(a.len() + b.len(), |r| context().mul(r, a, b))),
            "sqr" => One(output(2 * a.len(), |r| context().sqr(r, a))),
            "div_rem" => {
                let mut r = output(0, |_| ());
                Two(output(a.len() + 1 - b.len(), |q| r = output(b.len(), |r| context().div_rem(q, r, a, b))), r)
            },
            "pow_mod" => One(output(m.len(), |r| context().pow_mod(r, a, b, m))),
            "format" => {
                let mut out = vec![0; text::max_digits(a.len(), 10)];
                let len = context().format(&mut out, a, 10).len();
                out.truncate(len);
                // SAFETY: those bytes were just a `str`.
                Text(unsafe { String::from_utf8_unchecked(out) })
            },
            "parse" => One(output(text::max_limbs(digits.len(), 10), |r| _ = context().parse(r, digits.as_bytes(), 10))),
            "gcd" => One(output(a.len(), |r| context().gcd(r, a, b))),
        )
    }

    pub fn peers(&self) -> [Contestant; 3] {
        #[cfg(target_pointer_width = "64")]
        let natural = Natural::from_limbs_asc;
        #[cfg(target_pointer_width = "32")]
        let natural = |limbs: &[Limb]| {
            Natural::from_owned_limbs_asc(
                limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
            )
        };
        [
            enter!(self, "num-bigint", |limbs| BigUint::from_bytes_le(&bytes(limbs)), |[a, b, m], digits|
                "mul" => One(a * b),
                "sqr" => One(a * a),
                "div_rem" => { let (q, r) = Integer::div_rem(a, b); Two(q, r) },
                "pow_mod" => One(a.modpow(b, m)),
                "format" => Text(a.to_str_radix(10)),
                "parse" => One(digits.parse().expect("digits")),
                "gcd" => One(Integer::gcd(a, b)),
            ),
            enter!(self, "dashu", |limbs| UBig::from_le_bytes(&bytes(limbs)), |[a, b, m], digits|
                "mul" => One(a * b),
                "sqr" => One(a.sqr()),
                "div_rem" => { let (q, r) = a.div_rem(b); Two(q, r) },
                "pow_mod" => One(ConstDivisor::new(m.clone()).reduce(a.clone()).pow(b).residue()),
                "format" => Text(a.to_string()),
                "parse" => One(digits.parse().expect("digits")),
                "gcd" => One(dashu_int::ops::Gcd::gcd(a, b)),
            ),
            enter!(self, "malachite", natural, |[a, b, m], digits|
                "mul" => One(a * b),
                "sqr" => One(a.square()),
                "div_rem" => { let (q, r) = a.div_mod(b); Two(q, r) },
                "pow_mod" => One(a.mod_pow(b, m)),
                "format" => Text(a.to_string()),
                "parse" => One(digits.parse().expect("digits")),
                "gcd" => One(Gcd::gcd(a, b)),
            ),
        ]
    }

    /// The engine's own, which run.mjs supplies. It holds the operands of one cell at a time.
    #[cfg(target_family = "wasm")]
    pub fn bigint(&self) -> Option<Contestant> {
        #[link(wasm_import_module = "host")]
        unsafe extern "C" {
            safe fn enter_bigint(start: *const u8, len: usize);
            safe fn run_bigint(passes: u32);
        }
        let line = |(numbers, text): &([Vec<Limb>; 3], String)| match self.operation {
            "parse" => format!("\n{text}"),
            _ => {
                format!("\n{}", numbers.each_ref().map(|limbs| format!("0x{}", digits(limbs, 16))).join(" "))
            }
        };
        let request = self.operation.to_owned() + &String::from_iter(self.cases.iter().map(line));
        enter_bigint(request.as_ptr(), request.len());
        Some(Contestant { name: "BigInt", run: Box::new(|passes| run_bigint(passes)), result: None })
    }

    #[cfg(not(target_family = "wasm"))]
    pub fn bigint(&self) -> Option<Contestant> {
        None
    }
}
