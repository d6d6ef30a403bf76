//! Calls each wrapper of the assembly with right and wrong lengths, and prints the calls that get past its checks.
//! wrappers.py links stubs in place of the routines, and compares each call with its contract.

use limbwise_kernels::{
    Backend, Limb,
    Operand::{Limbs, Output},
    Reciprocal2by1, Reciprocal3by2,
    division::{self, Medium, WideReciprocal},
    gcd, hensel,
    montgomery::{self, Odd},
    product, rows,
};
use std::{collections::BTreeSet, panic, sync::Mutex};

core::arch::global_asm!(include_str!(env!("STUBS")), record = sym record);

/// The address of a stub, and then seven arguments.
type Call = [u64; 8];
static CALLS: Mutex<Vec<Call>> = Mutex::new(Vec::new());

extern "sysv64" fn record(call: &Call) -> u128 {
    CALLS.lock().unwrap().push(*call);
    0
}

/// Those of the straight-line routines, and both sides of each other limit.
fn lengths() -> impl Iterator<Item = usize> {
    (0..=18).chain([33, 99, 100, 130, 131, 269, 270])
}

/// Odd, and normalised.
const LIMB: Limb = Limb::MAX - 2;

/// Runs `wrapper` on two outputs and two inputs, with the lengths that `shape` makes of any two, and with one of them off by 1.
fn each(shape: fn(usize, usize) -> [usize; 4], wrapper: impl Fn(&mut [Limb], &mut [Limb], &[Limb], &[Limb])) {
    let mut shapes = BTreeSet::new();
    for right in lengths().flat_map(|n| lengths().map(move |m| shape(n, m))) {
        for (i, change) in (0..4).flat_map(|i| [(i, -1), (i, 0), (i, 1)]) {
            let mut lengths = right;
            lengths[i] = lengths[i].saturating_add_signed(change);
            shapes.insert(lengths);
        }
    }
    let mut memory = [[LIMB; 1024]; 4];
    for lengths in shapes {
        let [r, s, a, b] = &mut memory;
        let (r, s, a, b) = (&mut r[..lengths[0]], &mut s[..lengths[1]], &a[..lengths[2]], &b[..lengths[3]]);
        let slices = [&*r, &*s, a, b].map(|slice| [slice.as_ptr().addr(), slice.len()]);
        let _ = panic::catch_unwind(panic::AssertUnwindSafe(|| wrapper(r, s, a, b)));
        let calls = std::mem::take(&mut *CALLS.lock().unwrap());
        // A long operation repeats its rows, so its two ends are enough.
        for (_, call) in calls.iter().enumerate().filter(|&(i, _)| i < 3 || i + 3 >= calls.len()) {
            println!("[{call:?}, {slices:?}]");
        }
    }
}

fn odd(limbs: &[Limb]) -> Odd<'_> {
    Odd { limbs, inverse: 1 }
}

fn main() {
    let Some(cpu) = Backend::available().find(|backend| backend.name() == "adx") else { return };
    gcd::odd_1(cpu, 3, 5);
    let [stub, _, _, table, ..] = CALLS.lock().unwrap()[0];
    // SAFETY: the wrapper has passed a reference to its static table, of this size.
    println!("[{stub}, {:?}]", unsafe { &*(table as *const [u8; 33 * 33]) });
    panic::set_hook(Box::new(|_| ()));

    let (row, one) = (|n, _| [n, 0, n, n], |_, _| [0; 4]);
    each(row, |r, _, a, _| _ = rows::mul_1(cpu, r, Limbs(a), LIMB, 1));
    each(row, |r, _, _, _| _ = rows::mul_1(cpu, r, Output, LIMB, 1));
    each(row, |r, _, a, _| _ = rows::addmul_1(cpu, r, a, LIMB, 1));
    each(row, |r, _, a, _| _ = rows::submul_1(cpu, r, a, LIMB, 1));
    for sum in [rows::add, rows::sub] {
        each(row, |r, _, a, b| _ = sum(cpu, r, Limbs(a), Limbs(b)));
        each(row, |r, _, a, _| _ = [sum(cpu, r, Output, Limbs(a)), sum(cpu, r, Limbs(a), Output)]);
    }

    each(|n, m| [n + m, 0, n, m], |r, _, a, b| product::mul(cpu, r, a, b));
    each(|n, m| [n + m, 0, n, m], |r, _, a, b| product::mul_narrow(cpu, r, a, b));
    each(|n, _| [2 * n, 0, n, 0], |r, _, a, _| product::sqr(cpu, r, a));
    each(row, |r, _, a, b| _ = product::mul_high(cpu, r, a, b));
    each(row, |r, _, a, _| product::sqr_high(cpu, r, a));
    each(row, |r, _, a, b| product::mul_low(cpu, r, a, b));

    for (d, v) in [(0, None), (3, None), (LIMB, Reciprocal2by1::new(LIMB))] {
        each(row, |q, _, u, _| _ = division::div_1(cpu, q, Limbs(u), d, v));
        each(row, |q, _, _, _| _ = division::div_1(cpu, q, Output, d, v));
    }
    let (wide, v) = (WideReciprocal::new(LIMB, LIMB), Reciprocal3by2::new(LIMB, LIMB).unwrap());
    let apart = |qn: usize, dn: usize| [qn, dn, (qn + dn).saturating_sub(1), dn];
    let in_place = |qn: usize, dn: usize| [qn, (qn + dn).saturating_sub(1), 0, dn];
    // Its token proves only that the CPU suits.
    let medium = Medium::of(cpu, 9, 9).expect("a CPU with AVX2");
    each(apart, |q, r, u, d| division::div_small(cpu, q, r, Limbs(u), d, None));
    each(in_place, |q, r, _, d| division::div_small(cpu, q, r, Output, d, Some(&wide)));
    each(apart, |q, r, u, d| medium.div_rem([q, r], Limbs(u), d, None));
    each(in_place, |q, r, _, d| medium.div_rem([q, r], Output, d, Some(&wide)));
    each(|qn, dn| [qn, 0, qn + 2, dn], |q, _, u, d| _ = medium.div_short(q, u, d, None));
    each(|qn, dn| [qn, qn + dn, 0, dn], |q, u, _, d| division::schoolbook(cpu, q, u, d, v));
    each(|qn, dn| [qn, qn + 2, 0, dn], |q, u, _, d| _ = division::schoolbook_short(cpu, q, u, d, v));

    each(|qn, dn| [qn, 0, qn, dn], |q, _, n, d| hensel::scalar::by_triangle(cpu, q, n, d));
    each(
        |qn, dn| [qn, dn, qn + 1, 0],
        |q, even, n, _| {
            even.fill(6);
            hensel::scalar::by_triangle(cpu, q, n, even);
        },
    );
    each(|qn, dn| [qn, 0, qn, dn], |q, _, n, d| hensel::scalar::by_window(cpu, q, n, d));
    each(|len, dn| [0, 0, len, dn], |_, _, n, d| _ = hensel::scalar::odd_part_divides(cpu, n, d));

    each(|n, _| [n; 4], |r, b, a, m| montgomery::step(cpu, r, Limbs(a), 0, Some(b), odd(m)));
    each(row, |r, _, _, m| montgomery::step(cpu, r, Output, 2, None, odd(m)));
    each(|n, _| [n, 2 * n, 0, n], |r, t, _, m| montgomery::reduce(cpu, r, t, odd(m)));

    each(|n, _| [n, n, 0, 0], |a, b, _, _| _ = gcd::add_multiples(cpu, a, b, &[[1, 2], [3, 4]]));
    each(|n, _| [n, n, 0, 0], |a, b, _, _| gcd::subtract_multiples(cpu, a, b, &[[1, 2], [3, 4]]));
    each(one, |_, _, _, _| _ = gcd::odd_2(cpu, 3, 5));
    each(
        |n, m| [n, m, 2, 0],
        |x, y, floor, _| {
            gcd::euclid(cpu, [x.len() as Limb, y.len() as Limb], [1, 0], floor.len() as Limb - 1);
        },
    );
}
