//! Runs every family of operations on every backend of this CPU, and checks the results. It needs neither `std` nor an
//! allocator, so it runs under any ABI and any build flags. The lengths reach each table of assembly routines.
//!
//! With `--cfg one_row` it calls `addmul_1` and nothing else, to show what the linker drops.

#![no_std]
#![no_main]

use core::{fmt, fmt::Write, hint::black_box};
use limbwise::{Backend, Context, Divisor, Limb, Modulus, Rounding, cmp, radix::Radix, scratch_len};

/// Long enough for transforms on every backend.
const LONGEST: usize = 1300;
/// The longest operand of the other families.
const LONG: usize = 200;
type Buffers = [[Limb; 2 * LONGEST]; 6];

// They come from runtime.c, unless the system has them.
#[cfg_attr(all(target_arch = "x86_64", target_env = "msvc"), link(name = "msvcrt", kind = "raw-dylib"))]
unsafe extern "C" {
    safe fn putchar(byte: i32) -> i32;
    safe fn exit(status: i32) -> !;
}

struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| _ = putchar(byte.into()));
        Ok(())
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    _ = writeln!(Console, "{info}");
    exit(1)
}

/// `r += a * b`, without limbwise. The sum must fit. Iterators would crawl here without optimisation.
fn naive_addmul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    for (j, &y) in b.iter().enumerate() {
        let (mut i, mut carry) = (0, 0);
        while i < a.len() || carry != 0 {
            let x = if i < a.len() { a[i] } else { 0 };
            let sum = x as u128 * y as u128 + r[i + j] as u128 + carry;
            (r[i + j], carry, i) = (sum as Limb, sum >> 64, i + 1);
        }
    }
}

/// Returns `a * b + c`, in the first `a.len() + b.len()` limbs of `r`.
fn naive<'r>(r: &'r mut [Limb], a: &[Limb], b: &[Limb], c: &[Limb]) -> &'r mut [Limb] {
    let r = &mut r[..a.len() + b.len()];
    r.fill(0);
    r[..c.len()].copy_from_slice(c);
    naive_addmul(r, a, b);
    r
}

/// Returns a copy of `a`, at the start of `r`.
fn copy<'r>(r: &'r mut [Limb], a: &[Limb]) -> &'r mut [Limb] {
    r[..a.len()].copy_from_slice(a);
    &mut r[..a.len()]
}

/// Whether `r` is `expected`. Spoils it, so that the next operation must write its own result.
fn take(r: &mut [Limb], expected: &[Limb]) -> bool {
    let equal = cmp(r, expected).is_eq();
    r.fill(0x5555);
    equal
}

/// Whether `0 <= larger - smaller <= bound`. Spoils `larger`.
fn within(c: &Context, larger: &mut [Limb], smaller: &[Limb], bound: usize) -> bool {
    c.sub_in_place(larger, smaller) == 0 && cmp(larger, &[bound as Limb]).is_le()
}

const PRIME: u64 = (1 << 31) - 1;

/// The number with those digits, least significant first, modulo [`PRIME`].
fn residue(digits: impl DoubleEndedIterator<Item = u64>, base: u64) -> u64 {
    digits.rev().fold(0, |sum, digit| (sum * base + digit % PRIME) % PRIME)
}

fn residue_of_limbs(a: &[Limb]) -> u64 {
    residue(a.iter().copied(), u64::MAX % PRIME + 1)
}

// In each family `b` is no longer than `a`, and all their limbs are odd.

fn rows_sums_and_shifts(c: &mut Context, a: &[Limb], b: &[Limb], [exact, r, ..]: &mut Buffers) {
    let (n, r) = (a.len(), &mut r[..a.len()]);
    let row = naive(exact, a, &b[..1], &[]);
    assert!(c.mul_1(r, a, b[0]) == row[n] && *r == row[..n]);
    assert!(c.submul_1(r, a, b[0]) == row[n] && cmp(r, &[]).is_eq());
    assert!(c.addmul_1(r, a, b[0]) == row[n] && *r == row[..n]);
    let rows = naive(exact, a, &[b[0], 3], &[]);
    assert!(c.mul_2(r, a, 3 << 64 | b[0] as u128) as Limb == rows[n] && *r == rows[..n]);
    let sum = naive(exact, a, &[1], b);
    assert!(c.add(r, a, b) == sum[n] && *r == sum[..n]);
    assert!(c.sub(r, &sum[..n], b) == sum[n] && r == a);
    let shifted = naive(exact, a, &[1 << 13], &[]);
    assert!(c.shl(r, a, 13) == shifted[n] && *r == shifted[..n]);
    assert!(c.shr(r, a, 51) == shifted[0] && *r == shifted[1..]);
}

fn products(c: &mut Context, a: &[Limb], b: &[Limb], [exact, r, ..]: &mut Buffers) {
    let (n, m) = (a.len(), b.len());
    let (product, r) = (naive(exact, a, b, &[]), &mut r[..n + m]);
    c.mul(r, a, b);
    assert!(r == product);
    assert!(c.submul(r, a, b) == 0 && cmp(r, &[]).is_eq());
    if m == n {
        c.mul_low(&mut r[..n], a, b);
        assert!(r[..n] == product[..n]);
        c.mul_high(&mut r[..n], a, b);
        assert!(within(c, &mut product[n..], &r[..n], n));
        let square = naive(exact, a, a, &[]);
        c.sqr(r, a);
        assert!(r == square);
        c.sqr_high(&mut r[..n], a);
        assert!(within(c, &mut square[n..], &r[..n], n));
    }
}

fn transforms(c: &mut Context, a: &[Limb], b: &[Limb], [r, ..]: &mut Buffers) {
    let r = &mut r[..a.len() + b.len()];
    c.mul(r, a, b);
    assert!(residue_of_limbs(r) == residue_of_limbs(a) * residue_of_limbs(b) % PRIME);
}

fn middle_products(c: &mut Context, a: &[Limb], b: &[Limb], [exact, r, ..]: &mut Buffers) {
    let width = a.len() - b.len() + 1;
    let (exact, r) = (&mut exact[..width + 2], &mut r[..width + 2]);
    exact.fill(0);
    a.windows(width).zip(b.iter().rev()).for_each(|(window, &y)| naive_addmul(exact, window, &[y]));
    c.mul_middle(r, a, b);
    assert!(r == exact);
}

/// a b + b - 1 has the quotient a and the largest remainder.
fn divisions(c: &mut Context, a: &[Limb], b: &[Limb], [dividend, rest, q, r, ..]: &mut Buffers) {
    let (q, r, rest) = (&mut q[..a.len() + 1], &mut r[..b.len()], copy(rest, b));
    rest[0] -= 1;
    let dividend = naive(dividend, a, b, rest);
    c.div_rem(q, r, dividend, b);
    assert!(take(q, a) && take(r, rest));
    c.div(q, dividend, b);
    assert!(take(q, a));
    assert!(!c.is_multiple_of(dividend, b));
    c.sub_in_place(dividend, rest);
    assert!(c.is_multiple_of(dividend, b));
    c.div_exact(q, dividend, b);
    assert!(take(q, a));
}

fn other_divisions(c: &mut Context, a: &[Limb], b: &[Limb], [dividend, q, r, spare, ..]: &mut Buffers) {
    let (n, m) = (a.len(), b.len());
    let (q, r, rest) = (&mut q[..n + 1], &mut r[..m], &a[..m - 1]);
    let dividend = naive(dividend, a, b, rest);
    let mut storage = [0; Divisor::storage_len(LONG)];
    let divisor = Divisor::new_in(c.backend(), &mut storage, b).unwrap();
    c.div_rem_prepared(q, r, dividend, &divisor);
    assert!(take(q, a) && take(r, rest));
    c.div_prepared(q, dividend, &divisor);
    c.rem(r, dividend, b);
    assert!(take(q, a) && take(r, rest));
    let packed = copy(spare, dividend);
    assert!(c.div_rem_packed(packed, b) == 0 && take(&mut packed[..m], rest) && packed[m..] == *a);
    c.div_rem_in_place(q, dividend, b);
    assert!(take(q, a) && take(dividend, rest));
    let dividend = naive(spare, a, &b[..1], &[b[0] - 1]);
    assert!(c.div_rem_1(q, dividend, b[0]) == b[0] - 1 && take(q, a) && c.rem_1(dividend, b[0]) == b[0] - 1);
}

fn significands(c: &mut Context, a: &[Limb], b: &[Limb], [u, v, w, q, ..]: &mut Buffers) {
    let n = b.len();
    let (u, v) = (copy(u, &a[..n]), copy(v, b));
    u[n - 1] |= 1 << 63;
    v[n - 1] |= 1 << 63;
    let w = naive(w, u, v, &[1]);
    c.div_short(&mut q[..n + 1], w, v);
    assert!(within(c, &mut q[..n + 1], u, 2 * n));
    let rounded = c.div_rounded(&mut q[..n], w, v, 64 * n as u64, Rounding::AwayFromZero);
    assert!(rounded.exponent == 0 && rounded.ordering.is_gt() && q[0] == u[0] + 1 && q[1..n] == u[1..]);
}

fn radix(c: &mut Context, a: &[Limb], b: &[Limb], _: &mut Buffers) {
    const BASE: u64 = 1_000_000_000;
    let digits = |limbs: &[Limb]| core::array::from_fn(|i| limbs.get(i).map_or(0, |x| (x % BASE) as u32));
    let [n, d, mut q, mut r]: [[u32; 100]; 4] = [a, &b[..b.len().min(40)], &[], &[]].map(digits);
    c.div_rem_digits(&mut q, &mut r, &n, &d, Radix::new(BASE as u32).unwrap()).unwrap();
    assert!(r.iter().rev().lt(d.iter().rev()));
    let [n, d, q, r] = [n, d, q, r].map(|x| residue(x.into_iter().map(u64::from), BASE));
    assert!(n == (q * d + r) % PRIME);
}

fn text(c: &mut Context, _: &[Limb], b: &[Limb], [r, ..]: &mut Buffers) {
    let mut bytes = [0; limbwise::text::max_digits(LONG, 7)];
    for base in [7, 10, 16] {
        let text = c.format(&mut bytes, b, base);
        let digits = text.chars().rev().map(|digit| digit.to_digit(base).unwrap().into());
        assert!(residue(digits, base.into()) == residue_of_limbs(b));
        let r = &mut r[..b.len() + 1];
        assert!(c.parse(r, text.as_bytes(), base) == Ok(b.len()) && take(r, b));
    }
}

fn roots(c: &mut Context, a: &[Limb], b: &[Limb], [square, s, r, ..]: &mut Buffers) {
    let (s, r, rest) = (&mut s[..b.len()], &mut r[..b.len() + 1], &a[..b.len() - 1]);
    let square = naive(square, b, b, rest);
    c.sqrt_rem(s, r, square);
    assert!(take(s, b) && take(r, rest));
    c.sqrt(s, square);
    assert!(take(s, b));
}

fn gcds(c: &mut Context, a: &[Limb], b: &[Limb], [g, s, t, x, y, r]: &mut Buffers) {
    let (g, s, t, r) = (&mut g[..b.len()], &mut s[..b.len()], &mut t[..a.len()], &mut r[..b.len()]);
    let signs = c.extended_gcd(g, s, Some(t), a, b);
    let (added_to_sa, added_to_tb): (&[Limb], &[Limb]) =
        if signs.s_is_negative { (g, &[]) } else { (&[], g) };
    assert!(naive(x, s, a, added_to_sa) == naive(y, t, b, added_to_tb));
    assert!(c.is_multiple_of(a, g) && c.is_multiple_of(b, g));
    c.gcd(r, a, b);
    assert!(take(r, g));
    let coprime = cmp(g, &[1]).is_eq();
    assert!(c.inv_mod(r, a, b) == coprime);
    c.rem(s, naive(x, r, a, &[]), b);
    assert!(take(s, &[coprime.into()]));
}

/// Finds a^7 modulo b and modulo b - 1, by division, as a power, and from residues.
fn modular(c: &mut Context, a: &[Limb], b: &[Limb], [m, power, r, x, y, z]: &mut Buffers) {
    let (m, r, len) = (copy(m, b), &mut r[..b.len()], Modulus::residue_len(b.len()));
    let mut storage = [0; Modulus::storage_len(LONG)];
    for _ in 0..2 {
        let power = &mut power[..m.len()];
        c.rem(r, a, m);
        power.copy_from_slice(r);
        for _ in 1..7 {
            c.mul(&mut x[..2 * m.len()], power, r);
            c.rem(power, &x[..2 * m.len()], m);
        }
        c.pow_mod(r, a, &[7], m);
        assert!(take(r, power));

        let modulus = &Modulus::new_in(c.backend(), &mut storage, m).unwrap();
        let (x, y, z) = (&mut x[..len], &mut y[..len], &mut z[..len]);
        c.to_residue(x, a, modulus);
        c.pow_residue(y, x, &[3], modulus);
        c.sqr_residue(z, y, modulus);
        c.mul_residues(y, z, x, modulus);
        c.add_residues(z, y, x, modulus);
        c.sub_residues(y, z, x, modulus);
        c.from_residue(r, y, modulus);
        assert!(take(r, power));
        m[0] &= !1;
    }
}

/// Prints the backends that passed, separated by commas.
fn exercise() {
    let mut state: Limb = 1;
    let limbs: [Limb; 3 * LONGEST] = core::array::from_fn(|_| {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        state | 1
    });
    let (mut scratch, mut buffers) = ([0; scratch_len(2 * LONGEST)], [[0; 2 * LONGEST]; 6]);
    for (i, backend) in Backend::available().enumerate() {
        let mut context = Context::new(backend, &mut scratch);
        let mut run = |family: fn(&mut Context, &[Limb], &[Limb], &mut Buffers), n: usize, m: usize| {
            let (a, b) = black_box((&limbs[m..][..n], &limbs[2 * LONGEST..][..m]));
            family(&mut context, a, b, &mut buffers);
        };
        let short = (1..=34).flat_map(|n| (1..=n).map(move |m| (n, m)));
        let long = [80, 120, LONG].into_iter().flat_map(|n| [(n, 1), (n, n / 3), (n, n)]);
        for (n, m) in short.chain(long) {
            run(products, n, m);
            run(divisions, n, m);
            if m == n || m == n / 3 {
                run(rows_sums_and_shifts, n, m);
                run(middle_products, n, m);
                run(other_divisions, n, m);
            }
            // The rest are slow on an emulator.
            if (m == n && (n <= 18 || n == 120)) || (m == n / 3 && n % 40 == 0) {
                for family in [significands, radix, text, roots, gcds, modular] {
                    run(family, n, m);
                }
            }
        }
        run(transforms, LONGEST, LONGEST);
        // Not by `write!`: a precompiled `core` has no landing pads.
        _ = Console.write_str(&","[..i.min(1)]).and(Console.write_str(backend.name()));
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    if cfg!(one_row) {
        let mut r = [1; 40];
        assert!(limbwise::addmul_1(&mut r, black_box(&[2; 40][..]), 3) == 0 && r == [7; 40]);
    } else {
        exercise();
    }
    exit(0)
}
