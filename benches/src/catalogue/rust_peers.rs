//! Other Rust libraries, each through its own type. Where they allocate their results, limbwise is made to as well.

use super::{Catalogue, Operation, Peer, entries::*, shapes::*};
use crate::{
    operands::Number,
    pool::{Contestant, Pool, bytes, trimmed},
};
use dashu_int::{UBig, ops::DivRem};
use malachite_base::num::arithmetic::traits::DivMod;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;
use std::hint::black_box;

trait Unsigned: Default + 'static {
    fn of(limbs: &[Limb]) -> Self;
    fn limbs(&self) -> Number;
}

macro_rules! unsigned {
    ($($type:ty: $of:expr, $limbs:expr;)+) => {$(
        impl Unsigned for $type {
            fn of(limbs: &[Limb]) -> Self {
                $of(limbs)
            }

            fn limbs(&self) -> Number {
                trimmed(&$limbs(self))
            }
        }
    )+};
}

unsigned! {
    Number: <[Limb]>::to_vec, Vec::clone;
    BigUint: |limbs| BigUint::from_bytes_le(bytes(limbs)), BigUint::to_u64_digits;
    UBig: UBig::from_words, UBig::as_words;
    Natural: Natural::from_limbs_asc, Natural::to_limbs_asc;
    Vec<u8>: |limbs| BigUint::of(limbs).to_bytes_be(), |bytes: &Vec<u8>| BigUint::from_bytes_be(bytes).to_u64_digits();
}

fn enter<T: Unsigned>(
    name: &str,
    pool: &Pool,
    call: impl Fn(&[T; 3]) -> (T, T) + 'static,
) -> Option<Contestant> {
    let cases = pool.inputs.iter().map(|inputs| inputs.map(T::of)).collect();
    Some(Contestant::new(name, cases, move |case| black_box(call(case)), |_, (x, y)| [x.limbs(), y.limbs()]))
}

fn alone<T: Default>(result: T) -> (T, T) {
    (result, T::default())
}

/// A contestant on arrays of `W` limbs, which keeps each result beside its operands.
fn on_arrays<const W: usize, const X: usize, const Y: usize>(
    name: &str,
    pool: &Pool,
    call: impl Fn(&[Limb; W], &[Limb; W]) -> ([Limb; X], [Limb; Y]) + 'static,
) -> Option<Contestant> {
    let padded = |limbs: &[Limb]| std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0));
    let cases = pool.inputs.iter().map(|[a, b, _]| (padded(a), padded(b), ([0; X], [0; Y]))).collect();
    Some(Contestant::new(
        name,
        cases,
        move |(a, b, r)| *r = call(a, b),
        |(.., (x, y)), ()| [trimmed(x), trimmed(y)],
    ))
}

/// An operation on 256 and 512 bits, whose lengths the compiler knows. In each body `W` is the limbs.
macro_rules! fixed {
    ($name:literal, $shapes:expr, |$a:ident, $b:ident| $ours:expr, $theirs:expr) => {
        Operation::new(
            concat!("ruint.", $name),
            |_| [0; 2],
            |pool, _| fixed!("limbwise", pool, |$a, $b| $ours),
            $shapes,
            [Peer::Rust(|pool| {
                fixed!("ruint", pool, |a, b| {
                    let [$a, $b] = [a, b].map(|limbs| ruint::Uint::<{ 64 * W }, W>::from_limbs(*limbs));
                    $theirs
                })
            })],
        )
    };
    ($name:literal, $pool:ident, |$a:ident, $b:ident| $body:expr) => {
        match $pool.inputs[0][0].len() {
            4 => {
                const W: usize = 4;
                on_arrays($name, $pool, |$a: &[Limb; W], $b| $body)
            }
            8 => {
                const W: usize = 8;
                on_arrays($name, $pool, |$a: &[Limb; W], $b| $body)
            }
            _ => None,
        }
    };
}

#[inline]
fn array<const W: usize, T>(call: impl FnOnce(&mut [Limb]) -> T) -> ([Limb; W], [Limb; 0]) {
    let mut r = [0; W];
    call(&mut r);
    (r, [])
}

#[rustfmt::skip]
pub fn all(all: &Catalogue) -> Vec<Operation> {
    const SIZES: &[usize] = &[2, 4, 8, 16, 32, 64, 200, 1000, 10_000, 100_000];
    let allocating = |name: &str, sizes, target, ours, peers| Operation { ours, peers,
        ..all[name].again(&format!("rust.{name}"), [all[name].usual(sizes).target("portable", target)]) };
    let equal = || [uniform("balanced", &[4, 8], |n| [n, n]).target("adx ifma arm64", &[(1, 1.0)])];
    let by = |name, lengths| quotients(name, &[4, 8], lengths).target("adx ifma arm64", &[(1, 1.2)]);
    vec![
        allocating("div_rem", SIZES, &[(2, 1.0)], |pool, _| enter("limbwise", pool, |[n, d, _]: &[Number; 3]| {
            let (mut q, mut r) = (Vec::with_capacity(n.len() + 1 - d.len()), d.clone());
            q.resize(n.len() + 1 - d.len(), 0);
            limbwise::div_rem(&mut q, &mut r, n, d);
            (q, r)
        }), vec![
            Peer::Rust(|pool| enter::<BigUint>("num-bigint", pool, |[n, d, _]| num_integer::Integer::div_rem(n, d))),
            Peer::Rust(|pool| enter::<UBig>("dashu", pool, |[n, d, _]| n.div_rem(d))),
            Peer::Rust(|pool| enter::<Natural>("malachite", pool, |[n, d, _]| n.div_mod(d))),
        ]),
        allocating("mul", SIZES, &[(10_000, 1.0)], |pool, _| enter("limbwise", pool, |[a, b, _]: &[Number; 3]| {
            let mut r = vec![0; a.len() + b.len()];
            limbwise::mul(&mut r, a, b);
            alone(r)
        }), vec![
            Peer::Rust(|pool| enter::<BigUint>("num-bigint", pool, |[a, b, _]| alone(a * b))),
            Peer::Rust(|pool| enter::<UBig>("dashu", pool, |[a, b, _]| alone(a * b))),
            Peer::Rust(|pool| enter::<Natural>("malachite", pool, |[a, b, _]| alone(a * b))),
        ]),
        allocating("pow_mod", &[1, 4, 8, 16, 32, 64], &[], all["pow_mod"].ours, vec![
            Peer::Rust(|pool| enter::<Vec<u8>>("aurora-engine-modexp", pool, |[b, e, m]| alone(aurora_engine_modexp::modexp(b, e, m)))),
        ]),
        fixed!("add", equal(), |a, b| array::<W, _>(|r| limbwise::add(r, a, b)), (a.wrapping_add(b).into_limbs(), [])),
        fixed!("sub", equal(), |a, b| array::<W, _>(|r| limbwise::sub(r, a, b)), (a.wrapping_sub(b).into_limbs(), [])),
        fixed!("mul_low", equal(), |a, b| array::<W, _>(|r| limbwise::mul_low(r, a, b)), (a.wrapping_mul(b).into_limbs(), [])),
        fixed!("mul", equal(), |a, b| array::<{ 2 * W }, _>(|r| limbwise::mul(r, a, b)),
            (a.widening_mul::<{ 64 * W }, W, { 128 * W }, { 2 * W }>(b).into_limbs(), [])),
        fixed!("div_rem", [by("equal", |n| [n, n]), by("by-one", |n| [n, 1]), by("by-half", |n| [n, n.div_ceil(2)]), by("by-one-less", |n| [n, n.max(2) - 1])], |a, b| {
            let (mut q, mut r) = ([0; W], [0; W]);
            limbwise::div_rem(&mut q, &mut r, a, b);
            (q, r)
        }, {
            let (q, r) = a.div_rem(b);
            (q.into_limbs(), r.into_limbs())
        }),
    ]
}
