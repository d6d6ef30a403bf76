//! Every public method of `Context`, in exactly the scratch and storage that its documentation promises.
//!
//! In that much junk a call must allocate nothing, and give what it gives when it finds its own scratch. The lengths
//! come from the tables of thresholds, and the list of methods is held to the source.

use crate::memory::ALLOCATIONS;
use limbwise::{
    Backend, Context, Divisor, Limb, Modulus, Rounding,
    internal::{Env, Thresholds},
    pow_mod_scratch_len,
    radix::{Digit, Radix},
    scratch_len,
    text::{self, max_digits, max_limbs},
};
use limbwise_testkit::{JUNK, Pattern, Rng, envs, output};
use std::{collections::BTreeSet, fs, panic, path::Path};

struct Trial {
    env: Env<'static>,
    shape: (usize, usize),
    rng: Rng,
    called: BTreeSet<String>,
}

/// A call's allocations, its result as text, and its outputs.
type Outcome<T> = (usize, String, Vec<Vec<T>>);

impl Trial {
    fn new(env: Env<'static>) -> Trial {
        Trial { env, shape: (0, 0), rng: Rng::new(2300), called: BTreeSet::new() }
    }

    fn run<T: PartialEq>(&mut self, name: &str, promised: usize, call: &dyn Fn(Context) -> Outcome<T>) {
        let Env { backend, thresholds } = self.env;
        let what = format!("{name} at {:?} on {backend:?}, in {promised} limbs,", self.shape);
        let lent = || call(Context::new(backend, &mut junk(promised)).with_thresholds(thresholds));
        let lent =
            panic::catch_unwind(panic::AssertUnwindSafe(lent)).unwrap_or_else(|_| panic!("{what} panics"));
        let own = call(Context::allocating(backend).with_thresholds(thresholds));
        assert!(lent.0 == 0, "{what} allocates");
        assert!((lent.1, lent.2) == (own.1, own.2), "{what} gives another result");
        self.called.insert(name.into());
    }

    /// A number with exactly `len` significant limbs.
    fn number(&mut self, len: usize) -> Vec<Limb> {
        self.rng.divisor(len, Pattern::Uniform)
    }

    /// The backend to prepare a divisor or a modulus for: mostly the context's own, though any must do.
    fn preparer(&mut self) -> Backend {
        let any = self.rng.pick(&Backend::available().collect::<Vec<_>>());
        self.rng.pick(&[self.env.backend, any])
    }
}

/// Runs each `method(arguments)` in the `promised` limbs of scratch, with fresh copies of its `[outputs]`.
macro_rules! check {
    ($trial:ident in $promised:expr; $([$($out:ident = $start:expr),*] $method:ident $arguments:tt;)+) => {$(
        $trial.run(stringify!($method), $promised, &|mut context| {
            let [$(mut $out),*] = [$($start.to_vec()),*];
            let (context, before) = (&mut context, ALLOCATIONS.get());
            let result = {
                let [$($out),*] = [$(&mut $out[..]),*];
                context.$method $arguments
            };
            (ALLOCATIONS.get() - before, format!("{result:?}"), vec![$($out),*])
        });
    )+};
}

fn junk(len: usize) -> Vec<Limb> {
    vec![JUNK; len]
}

fn product(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    output(a.len() + b.len(), |r| limbwise::mul(r, a, b))
}

fn passes(t: &mut Trial, n: usize, _: usize) {
    let (a, b, wide) = (&t.number(n), &t.number(n), u128::MAX / 7);
    check! { t in 0;
        [r = junk(n)] add(r, a, b);
        [r = junk(n)] sub(r, a, b);
        [r = a] add_in_place(r, b);
        [r = a] sub_in_place(r, b);
        [r = a] sub_reversed_in_place(r, b);
        [r = junk(n)] shl(r, a, 5);
        [r = junk(n)] shr(r, a, 5);
        [r = a] shl_in_place(r, 5);
        [r = a] shr_in_place(r, 5);
        [r = junk(n)] mul_1(r, a, JUNK);
        [r = b] addmul_1(r, a, JUNK);
        [r = b] submul_1(r, a, JUNK);
        [r = junk(n)] mul_1_carry(r, a, JUNK, 5);
        [r = b] addmul_1_carry(r, a, JUNK, 5);
        [r = b] submul_1_carry(r, a, JUNK, 5);
        [r = a] mul_1_in_place(r, JUNK, 5);
        [r = junk(n)] mul_2(r, a, wide);
        [r = b] addmul_2(r, a, wide);
        [r = b] submul_2(r, a, wide);
        [r = a] mul_2_in_place(r, wide, 5);
        [q = junk(n)] div_rem_1(q, a, JUNK);
        [q = a] div_rem_1_in_place(q, JUNK);
        [a = a] rem_1(a, JUNK);
    }
}

fn products(t: &mut Trial, an: usize, bn: usize) {
    let (a, b, x) = (&t.number(an), &t.number(bn), &t.number(an + bn - 1));
    check! { t in scratch_len(an + bn);
        [r = junk(an + bn)] mul(r, a, b);
        [r = junk(an + bn)] addmul(r, a, b);
        [r = junk(an + bn)] submul(r, a, b);
    }
    check! { t in scratch_len(x.len() + bn); [r = junk(an + 2)] mul_middle(r, x, b); }
    if an == bn {
        check! { t in scratch_len(2 * an);
            [r = junk(2 * an)] sqr(r, a);
            [r = junk(an)] mul_low(r, a, b);
            [r = junk(an)] mul_high(r, a, b);
            [r = junk(an)] sqr_high(r, a);
        }
    }
}

/// A multiple of `d` with a quotient of `qn` limbs, which takes every estimate down its longest path.
fn multiple(t: &mut Trial, qn: usize, dn: usize) -> [Vec<Limb>; 2] {
    let [mut q, mut d] = [t.number(qn), t.number(dn)];
    (q[qn - 1], d[dn - 1]) = (q[qn - 1] >> 33 | 1, d[dn - 1] >> 33 | 1);
    [product(&q, &d)[..qn + dn - 1].to_vec(), d]
}

fn divisions(t: &mut Trial, qn: usize, dn: usize) {
    let ([n, d], storage) = (&multiple(t, qn, dn), &mut junk(Divisor::storage_len(dn)));
    let prepared = &Divisor::new_in(t.preparer(), storage, d).unwrap();
    check! { t in scratch_len(n.len() + dn);
        [q = junk(qn), r = junk(dn)] div_rem(q, r, n, d);
        [q = junk(qn)] div(q, n, d);
        [r = junk(dn)] rem(r, n, d);
        [q = junk(qn), n = n] div_rem_in_place(q, n, d);
        [n = n] div_rem_packed(n, d);
        [q = junk(qn), r = junk(dn)] div_rem_prepared(q, r, n, prepared);
        [q = junk(qn)] div_prepared(q, n, prepared);
        [r = junk(dn)] rem_prepared(r, n, prepared);
        [q = junk(qn), n = n] div_rem_in_place_prepared(q, n, prepared);
    }
    // The shortest dividend brings the least scratch, and this divisor leaves its quotient in doubt.
    let ones = &vec![Limb::MAX; dn];
    check! { t in scratch_len(qn + 1 + dn);
        [q = junk(qn)] div_rounded(q, &[1], ones, 64 * qn as u64, Rounding::NearestEven);
    }
}

/// The operations on 2n and n limbs. A power of two leaves a reciprocal in doubt.
fn short_divisions(t: &mut Trial, n: usize, _: usize) {
    let (v, power) = (&t.rng.normalised(n, Pattern::Uniform), &t.rng.normalised(n, Pattern::PowerOfTwo));
    let w = &product(v, &t.number(n));
    check! { t in scratch_len(2 * n);
        [r = junk(n)] invert(r, v);
        [r = junk(n)] invert(r, power);
    }
    check! { t in scratch_len(3 * n);
        [q = junk(n + 1)] div_short(q, w, v);
        [q = junk(n + 1)] short_div(q, w, v);
        [q = junk(n + 1)] short_div_naive(q, w, v);
    }
    for l in [2, 3, (n / 2).isqrt()].into_iter().filter(|&l| l >= 2 && 2 * l * l <= n) {
        check! { t in scratch_len(3 * n); [q = junk(n + 1)] fold_div(q, w, v, l); }
    }
    check! { t in 0; [r = junk(n)] short_mul_naive(r, v, power); }
    if n >= 2 {
        check! { t in 0; [q = junk(n), u = w] div_rem_divappr2(q, u, v); }
    }
}

fn exact_divisions(t: &mut Trial, qn: usize, dn: usize) {
    let [n, d] = &multiple(t, qn, dn);
    check! { t in scratch_len(n.len() + dn);
        [q = junk(qn)] div_exact(q, n, d);
        [n = n] is_multiple_of(n, d);
    }
}

fn digits(t: &mut Trial, nn: usize, dn: usize) {
    let base = t.rng.pick(&[2, 10, 1 << 31]);
    let [n, d] =
        &[nn, dn].map(|len| (0..len).map(|_| (t.rng.limb() as Digit % base) | 1).collect::<Vec<_>>());
    let (qn, radix) = ((nn + 1).saturating_sub(dn), Radix::new(base).unwrap());
    check! { t in scratch_len(nn + dn); [q = vec![7; qn], r = d] div_rem_digits(q, r, n, d, radix); }
}

/// Thresholds of text count chunks of digits, and a number has a few more chunks than limbs.
fn conversions(t: &mut Trial, chunks: usize, _: usize) {
    for base in [10, 2 + t.rng.below(35) as u32] {
        let mut digits = vec![b'1'; chunks * Limb::MAX.ilog(base.into()) as usize];
        digits[1..].fill_with(|| char::from_digit(t.rng.below(base as usize) as u32, base).unwrap() as u8);
        let mut a = junk(max_limbs(digits.len(), base));
        check! { t in scratch_len(a.len()); [r = a] parse(r, &digits, base); }
        let n = text::parse(&mut a, &digits, base).unwrap();
        check! { t in scratch_len(n); [out = vec![b'#'; max_digits(n, base)]] format(out, &a[..n], base); }
    }
}

/// The square has an odd length, which brings the least scratch for its root.
fn roots(t: &mut Trial, n: usize, _: usize) {
    let mut root = t.number(n);
    root[n - 1] = root[n - 1] >> 33 | 1;
    let a = &product(&root, &root)[..2 * n - 1];
    check! { t in scratch_len(a.len());
        [s = junk(n), r = junk(n + 1)] sqrt_rem(s, r, a);
        [s = junk(n)] sqrt(s, a);
    }
}

fn gcds(t: &mut Trial, an: usize, bn: usize) {
    let (a, b) = (&t.number(an), &t.number(bn));
    check! { t in scratch_len(an + bn);
        [g = junk(an.min(bn))] gcd(g, a, b);
        [g = junk(an.min(bn)), s = junk(bn), u = junk(an)] extended_gcd(g, s, Some(u), a, b);
        [r = junk(bn)] inv_mod(r, a, b);
    }
}

fn residues(t: &mut Trial, an: usize, n: usize) {
    let (a, mut m, len) = (&t.number(an), t.number(n), Modulus::residue_len(n));
    // An odd modulus, an even one, or one whose low half is zero.
    m[0] |= 1;
    m[n - 1] |= 1 << 40;
    let zeros = t.rng.pick(&[0, 0, 1, 32 * n]);
    (0..zeros).for_each(|bit| m[bit / 64] &= !(1 << (bit % 64)));
    // An exponent of over 32 bits changes the method, and takes too long with a long modulus.
    let e = &[if n <= 100 { 0x1_0000_0013 } else { 5 }];
    let storage = &mut junk(Modulus::storage_len(n));
    let modulus = &Modulus::new_in(t.preparer(), storage, &m).unwrap();
    let x = &output(len, |x| limbwise::to_residue(x, a, modulus));
    check! { t in scratch_len(an + 1 + n); [r = junk(n)] pow_mod(r, a, e, &m); }
    check! { t in Modulus::scratch_len(n, an); [r = junk(len)] to_residue(r, a, modulus); }
    if an == n {
        check! { t in pow_mod_scratch_len(n, 1, n);
            [r = junk(n)] pow_mod(r, a, e, &m);
            [r = junk(len)] pow_residue(r, x, e, modulus);
        }
        check! { t in Modulus::scratch_len(n, 1); [r = junk(len)] pow_residue(r, x, e, modulus); }
        check! { t in Modulus::scratch_len(n, 0);
            [r = junk(n)] from_residue(r, x, modulus);
            [r = junk(len)] mul_residues(r, x, x, modulus);
            [r = junk(len)] sqr_residue(r, x, modulus);
        }
        check! { t in 0;
            [r = junk(len)] add_residues(r, x, x, modulus);
            [r = junk(len)] sub_residues(r, x, x, modulus);
        }
    }
}

/// Both sides of every threshold in those groups.
fn sides(table: &Thresholds, groups: &[&str]) -> BTreeSet<usize> {
    let mut sides = BTreeSet::new();
    table.clone().visit(&mut |group, _, &mut n| {
        sides.extend((groups.contains(&group) && n > 1).then(|| [n - 1, n]).into_iter().flatten())
    });
    assert!(!sides.is_empty(), "no threshold in {groups:?}");
    sides
}

/// The groups of products and division.
const SHARED: &[&str] = &["mul", "sqr", "short", "middle", "wrapped", "div", "estimate"];

/// Checks some methods on operands of two lengths.
type Family = fn(&mut Trial, usize, usize);

/// Runs `family` on equal lengths at the [`SHARED`] thresholds, on which every operation builds. At the shortest lengths and
/// its `own` thresholds it runs on lopsided shapes too, if it takes those.
fn sweep(family: Family, takes_two: bool, own: &[&str]) {
    for env in envs() {
        let equal = sides(env.thresholds, SHARED).into_iter().map(|n| (n, n));
        let shapes = sides(env.thresholds, own).into_iter().chain(1..=10).flat_map(|n| {
            let (few, some) = (1 + n % 9, n.min(400));
            [(n, n), (n, few), (few, n), (n.div_ceil(3), n), (4 * some, some)]
        });
        // Emulation is too slow for long operands. Lowered thresholds bring every method within this reach.
        let is_emulated = Backend::available().all(|real| real != env.backend)
            || std::env::var_os("LIMBWISE_UNDER_QEMU").is_some();
        let mut trial = Trial::new(env);
        for (a, b) in equal.chain(shapes).collect::<BTreeSet<_>>() {
            if (takes_two || a == b) && (!is_emulated || a.max(b) <= 160) {
                trial.shape = (a, b);
                family(&mut trial, a, b);
            }
        }
    }
}

/// Makes a test of each family, from the number of lengths that it takes and its own thresholds.
macro_rules! families {
    ($($family:ident: $lengths:literal, $own:expr;)+) => {
        const FAMILIES: &[Family] = &[$($family),+];
        mod suffices_for {
            use super::*;
            $(#[test]
            fn $family() {
                sweep(super::$family, $lengths == 2, $own);
            })+
        }
    };
}

families! {
    passes: 1, &["exact"];
    products: 2, SHARED;
    divisions: 2, SHARED;
    short_divisions: 1, SHARED;
    exact_divisions: 2, &["exact"];
    digits: 2, SHARED;
    conversions: 1, &["text"];
    roots: 1, &["root"];
    gcds: 2, &["gcd"];
    residues: 2, &["modular"];
}

/// The names of the `pub fn`s of each `impl Context` under `path`, as rustfmt lays them out.
fn declared(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| declared(&entry.unwrap().path())).collect();
    }
    let source = fs::read_to_string(path).unwrap();
    let blocks = source.split("\nimpl").skip(1).filter_map(|rest| rest.split("\n}").next()?.split_once('{'));
    let lines = blocks.filter(|(head, _)| head.contains("Context")).flat_map(|(_, body)| body.lines());
    let names =
        lines.filter_map(|line| line.strip_prefix("    pub ")?.split_once("fn ")?.1.split(['(', '<']).next());
    names.map(String::from).collect()
}

#[test]
fn no_public_method_is_left_out() {
    let mut trial = Trial::new(Env::of(Backend::active()));
    FAMILIES.iter().for_each(|family| family(&mut trial, 8, 8));
    // These make or describe a context, and compute nothing.
    trial.called.extend(["new", "allocating", "with_thresholds", "backend"].map(String::from));
    let declared = BTreeSet::from_iter(declared(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")));
    let odd: Vec<_> = declared.symmetric_difference(&trial.called).collect();
    assert!(odd.is_empty(), "{odd:?} must be both declared in an `impl Context` and checked in this file");
}
