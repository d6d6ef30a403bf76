//! Karatsuba's product and recursive division, as a bignum library would build them on the kernels.

use limbwise_kernels as kernels;
use limbwise_kernels::Limb;

/// The kernels serve operands below this many limbs.
const BASECASE: usize = 32;

/// `a * b`, from three products of halves (Karatsuba and Ofman, 1962).
fn mul(a: &[Limb], b: &[Limb]) -> Vec<Limb> {
    let (mut r, half) = (vec![0; a.len() + b.len()], a.len().max(b.len()).div_ceil(2));
    if a.len().min(b.len()) < BASECASE.max(half + 1) {
        kernels::mul(&mut r, a, b);
        return r;
    }
    let sum_of_halves = |x: &[Limb]| {
        let mut sum = vec![0; half + 1];
        sum[half] = kernels::add(&mut sum[..half], &x[..half], &x[half..]);
        sum
    };
    let (low, high) = (mul(&a[..half], &b[..half]), mul(&a[half..], &b[half..]));
    let mut middle = mul(&sum_of_halves(a), &sum_of_halves(b));
    kernels::sub_in_place(&mut middle, &low);
    kernels::sub_in_place(&mut middle, &high);
    r.copy_from_slice(&[low, high].concat());
    // What does not fit is zero, since the product fits.
    middle.truncate(r.len() - half);
    kernels::add_in_place(&mut r[half..], &middle);
    r
}

/// Returns `n / d`, and leaves the remainder in `n` (after Burnikel and Ziegler, 1998). The top limb of `d` is not zero,
/// and `n` is at least as long.
fn div_rem(n: &mut [Limb], d: &[Limb]) -> Vec<Limb> {
    let k = n.len() + 1 - d.len();
    if k.min(d.len()) < BASECASE {
        let mut q = vec![0; k];
        kernels::div_rem_in_place(&mut q, n, d);
        return q;
    }
    if k + 1 >= d.len() {
        // The high half of the quotient, and then the low one, whose top limb is zero.
        let high = div_rem(&mut n[k / 2..], d);
        let low = div_rem(&mut n[..k / 2 + d.len()], d);
        return [&low[..k / 2], &high].concat();
    }
    // The top k + 1 limbs of the divisor give a quotient that is at most one too large.
    let cut = d.len() - (k + 1);
    let mut q = div_rem(&mut n[cut..], &d[cut..]);
    let remainder = &mut n[..d.len()];
    if kernels::sub_in_place(remainder, &mul(&q, &d[..cut])) != 0 {
        kernels::sub_1_in_place(&mut q, 1);
        kernels::add_in_place(remainder, d);
    }
    q
}

fn main() {
    let number = |len: u64| Vec::from_iter((1..=len).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)));
    let (a, b) = (number(700), number(500));

    // a b - 1 has the quotient a - 1 and the remainder b - 1.
    let mut n = mul(&a, &b);
    kernels::sub_1_in_place(&mut n, 1);
    let mut q = div_rem(&mut n, &b);
    kernels::add_1_in_place(&mut q, 1);
    kernels::add_1_in_place(&mut n, 1);
    assert!(kernels::cmp(&q, &a).is_eq() && kernels::cmp(&n, &b).is_eq());
    println!("Multiplied and divided on {}.", kernels::Backend::active());
}
