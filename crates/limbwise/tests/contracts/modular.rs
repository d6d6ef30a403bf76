//! Modular arithmetic: misuse, guard pages, scratch, allocation and stack.

use crate::{
    memory::{Operation, allocations},
    misuse::refused,
};
use limbwise::{
    internal::{
        Env,
        modular::{Form, Method, Plan, Power, Steps, choose, prepare},
    },
    *,
};
use limbwise_testkit::{
    JUNK, Pattern, Rng, backends, every_table,
    guard::{Guarded, Side},
    output,
};

fn residue(a: &[Limb], modulus: &Modulus) -> Vec<Limb> {
    output(Modulus::residue_len(modulus.limbs().len()), |x| to_residue(x, a, modulus))
}

/// A modulus of `n` limbs with that many low zero bits, and no other zero bit.
fn with_twos(n: usize, twos: usize) -> Vec<Limb> {
    (0..n).map(|i| Limb::MAX.checked_shl(twos.saturating_sub(64 * i) as u32).unwrap_or(0)).collect()
}

#[test]
fn misuse_of_pow_mod() {
    refused([2, 0], "all its limbs are zero and m.len() = 2", |r, _| pow_mod(r, &[2], &[3], &[0, 0]));
    refused([2, 0], "all its limbs are zero and m.len() = 0", |r, _| pow_mod(r, &[], &[], &[]));
    refused([1, 0], "r.len() = 1, n = 2", |r, _| pow_mod(r, &[], &[], &[1, 1, 0]));
    refused([3, scratch_len(4) - 1], "limbs = 4", |r, scratch| {
        Context::new(Backend::active(), scratch).pow_mod(r, &[2], &[3], &[1, 1]);
    });
}

/// Each operation that reads a residue, with the one to try as its second argument.
fn readers<'a>(modulus: &'a Modulus, good: &'a [Limb]) -> [Box<Reader<'a>>; 9] {
    [
        Box::new(|r, x| from_residue(r, x, modulus)),
        Box::new(|r, x| mul_residues(r, x, good, modulus)),
        Box::new(|r, x| mul_residues(r, good, x, modulus)),
        Box::new(|r, x| sqr_residue(r, x, modulus)),
        Box::new(|r, x| add_residues(r, x, good, modulus)),
        Box::new(|r, x| add_residues(r, good, x, modulus)),
        Box::new(|r, x| sub_residues(r, x, good, modulus)),
        Box::new(|r, x| sub_residues(r, good, x, modulus)),
        Box::new(|r, x| pow_residue(r, x, &[], modulus)),
    ]
}

type Reader<'a> = dyn Fn(&mut [Limb], &[Limb]) + 'a;

#[test]
fn misuse_of_residues() {
    let (modulus, other) = (Modulus::new(&[1, 7]).unwrap(), Modulus::new(&[3, 7]).unwrap());
    let good = residue(&[5], &modulus);
    let too_large = [1, 7, good[2]];
    for read in readers(&modulus, &good) {
        for bad in [&residue(&[5], &other)[..], &[5, 0, 0], &[0; 3], &too_large] {
            refused([4, 0], "must come from this modulus", |r, _| read(r, bad));
        }
        refused([4, 0], "its length = 2, n = 2, residue_len(n) = 3", |r, _| read(r, &good[..2]));
        refused([1, 0], " = 1, n = 2", |r, _| read(r, &good));
    }
    refused([2, 0], "its length = 2, n = 2", |r, _| to_residue(r, &[5], &modulus));
    refused([3, scratch_len(12) - 1], "limbs = 12", |r, scratch| {
        Context::new(Backend::active(), scratch).sqr_residue(r, &good, &modulus);
    });
    refused([Modulus::storage_len(2) - 1, 0], "m.len() = 2", |storage, _| {
        _ = Modulus::new_in(Backend::active(), storage, &[1, 7]);
    });
}

/// A residue from another backend's form is refused, unless that form means the same by it.
#[test]
fn forms_cannot_be_mixed() {
    let (m, mut pairs) = (vec![JUNK; 16], 0);
    let forms: Vec<_> =
        backends().iter().flat_map(|&b| Form::all(Env::of(b), 16, true).map(move |f| (b, f))).collect();
    let mut storage = vec![vec![0; 400]; forms.len()];
    let moduli: Vec<_> = forms
        .iter()
        .zip(&mut storage)
        .map(|(&(b, form), storage)| (form, prepare(Env::of(b), form, storage, &m)))
        .collect();
    for ((first, writer), (second, reader)) in moduli.iter().flat_map(|a| moduli.iter().map(move |b| (a, b)))
    {
        let x = residue(&[9], writer);
        if first.shift(16) == second.shift(16) {
            assert_eq!(output(16, |r| from_residue(r, &x, reader))[..2], [9, 0]);
        } else {
            refused([16, 0], "the same backend", |r, _| from_residue(r, &x, reader));
            pairs += 1;
        }
    }
    assert!(pairs > 0);
}

#[test]
fn nothing_outside_a_slice_is_touched() {
    let mut rng = Rng::new(1540);
    for (n, twos) in (1..=20).chain([26, 33]).flat_map(|n| [(n, 0), (n, 32 * n + 1)]) {
        let (m, base, exponent) = (with_twos(n, twos), rng.limbs(n, Pattern::Uniform), [0x1_0000_0013]);
        let expected = output(n, |r| pow_mod(r, &base, &exponent, &m));
        for (backend, side) in Backend::available().flat_map(|b| [(b, Side::Start), (b, Side::End)]) {
            let [m, base, exponent] = [&m[..], &base, &exponent].map(|limbs| Guarded::input(limbs, side));
            let junk = |len| Guarded::output(&vec![JUNK; len], side);
            let (mut r, mut scratch) = (junk(n), junk(scratch_len(2 * n + 1)));
            Context::new(backend, &mut scratch).pow_mod(&mut r, &base, &exponent, &m);
            assert_eq!(*r, expected);

            let (len, mut storage) = (Modulus::residue_len(n), junk(Modulus::storage_len(n)));
            let (modulus, mut scratch) =
                (Modulus::new_in(backend, &mut storage, &m).unwrap(), junk(scratch_len(4 * len + n)));
            let (context, mut x, mut y) = (&mut Context::new(backend, &mut scratch), junk(len), junk(len));
            context.to_residue(&mut x, &base, &modulus);
            let given = Guarded::input(&x, side);
            context.pow_residue(&mut y, &given, &[exponent[0] / 2], &modulus);
            context.sqr_residue(&mut x, &y, &modulus);
            context.mul_residues(&mut y, &x, &given, &modulus);
            context.from_residue(&mut r, &y, &modulus);
            assert_eq!(*r, expected);
        }
    }
}

/// Every length up to 300, and then some 3% apart.
fn lengths() -> impl Iterator<Item = usize> {
    let step = if limbwise_testkit::is_slow() { 4 } else { 32 };
    (1..300)
        .chain(std::iter::successors(Some(300), move |n| Some(n + n / step + 1)).take_while(|&n| n < 50_000))
}

/// The chooser panics if nothing fits, so it is enough to ask it.
#[test]
fn a_power_fits_the_scratch_of_its_operands_and_is_fastest_in_its_own() {
    let exponents = [1, 3, 4, 10, 11, 28, 29].map(|len| vec![Limb::MAX; len]);
    for (n, shape) in lengths().flat_map(|n| [(n, 0), (n, 1 + n % 3)]) {
        let m = with_twos(n, [0, 1, 32 * n, 64 * n - 1][shape]);
        for (env, base) in
            every_table().flat_map(|env| [(env, &[3][..]), (env, &m[n - n.min(2)..]), (env, &m[..])])
        {
            let exponent = &exponents[(n + base.len()) % exponents.len()];
            let power = Power { base, exponent, m: &m };
            let least = scratch_len(base.len() + 1 + n);
            assert!(choose(env, power, least).1 <= least);
            // A longer base is reduced first, and keeps n limbs of the scratch.
            let (ample, kept) =
                (pow_mod_scratch_len(base.len(), exponent.len(), n), if base.len() == n { n } else { 0 });
            assert!(
                kept + choose(env, power, usize::MAX).1 <= ample,
                "{n} limbs, shape {shape}, on {:?}",
                env.backend
            );
            assert!(ample >= scratch_len(4 * Modulus::residue_len(n) + exponent.len()));
        }
    }
    assert_eq!(pow_mod_scratch_len(usize::MAX, usize::MAX, usize::MAX), usize::MAX);
}

#[test]
fn operands_of_equal_length_never_fall_back_to_blocks() {
    for n in lengths() {
        let m = with_twos(n, 0);
        for env in backends().iter().map(|&backend| Env::of(backend)) {
            let method = choose(env, Power { base: &m, exponent: &m, m: &m }, scratch_len(3 * n)).0;
            assert!(!matches!(method, Method::Blocks(_)), "{n} limbs on {:?}", env.backend);
        }
    }
}

#[test]
fn a_modulus_fits_its_storage_and_its_scratch() {
    for (n, is_odd) in lengths().flat_map(|n| [(n, false), (n, true)]) {
        for env in every_table().filter(|env| env.thresholds.most_points == usize::MAX) {
            let (form, promised) =
                (Form::for_products(env, n, is_odd), scratch_len(4 * Modulus::residue_len(n)));
            let what = format!("{form:?} at {n} limbs on {:?}", env.backend);
            assert!(
                n + form.constants_len(n) + form.prepare_scratch(env, n) <= Modulus::storage_len(n),
                "{what}"
            );
            // A power holds two working copies, which is as many as any other operation.
            assert!(Plan { form, steps: Steps::Table(1) }.steps_scratch(env, n) <= promised, "{what}");
            assert!(
                [1, n / 2, n].iter().all(|&len| n + form.entry_scratch(env, n, len) <= promised),
                "{what}"
            );
            assert!(Modulus::storage_len(n) <= Modulus::storage_len(n + 1));
        }
    }
}

/// Calls `measure` with each operation that takes scratch, for a modulus of `n` limbs and inputs of 3n in all.
fn for_each_operation(n: usize, backend: Backend, mut measure: impl FnMut(&str, Operation)) {
    let mut rng = Rng::new(1541);
    // Long exponents fill the table. The longest moduli have no time for them.
    let exponent = if n <= 64 {
        rng.normalised(n.min(11), Pattern::Uniform)
    } else {
        vec![0x1_0000_0003 >> (n / 32).min(30) | 5]
    };
    let (a, r) = (rng.limbs(n + n / 2, Pattern::Uniform), &mut vec![0; n + 1]);
    for twos in [0, 32 * n] {
        let (m, storage) = (with_twos(n, twos), &mut vec![0; Modulus::storage_len(n)]);
        let modulus = Modulus::new_in(backend, storage, &m).unwrap();
        let x = residue(&a, &modulus);
        measure("pow_mod", &mut |context| context.pow_mod(r, &a[..n], &exponent, &m));
        measure("pow_mod, long base", &mut |context| context.pow_mod(r, &a, &[5], &m));
        measure("to_residue", &mut |context| context.to_residue(r, &a, &modulus));
        measure("from_residue", &mut |context| context.from_residue(r, &x, &modulus));
        measure("mul_residues", &mut |context| context.mul_residues(r, &x, &x, &modulus));
        measure("pow_residue", &mut |context| context.pow_residue(r, &x, &exponent, &modulus));
    }
}

#[test]
fn allocations_are_at_most_one_and_none_when_short() {
    let mut most = 0;
    for (n, backend) in
        [1, 9, 33, 64, 300].into_iter().flat_map(|n| Backend::available().map(move |b| (n, b)))
    {
        for_each_operation(n, backend, |name, operation| {
            let count = allocations(operation, &mut Context::allocating(backend));
            assert!(count <= usize::from(n > 64), "{name} at {n} limbs allocates {count} times");
            most = most.max(count);
        });
        // The longest modulus that is promised no allocation.
        let (m, r) = (with_twos(190, 0), &mut [0; 190]);
        assert_eq!(
            allocations(
                &mut |context| context.pow_mod(r, &[JUNK], &[400], &m),
                &mut Context::allocating(backend)
            ),
            0
        );
    }
    assert_eq!(most, 1, "the counter works");
}

#[cfg(target_os = "linux")]
#[test]
fn the_stack_stays_under_32_kib() {
    let mut most = 0;
    for (n, backend) in [9, 40, 1100].into_iter().flat_map(|n| Backend::available().map(move |b| (n, b))) {
        for_each_operation(n, backend, |name, operation| {
            let used = crate::memory::stack_use(&mut || operation(&mut Context::allocating(backend)));
            assert!(used < 32 * 1024, "{name} at {n} limbs on {backend} uses {used} bytes");
            most = most.max(used);
        });
    }
    assert!(most > 8 * 1024, "the measure works");
}
