//! Runs the operations on every backend of this CPU and checks their results. It needs neither `std` nor an
//! allocator, so it runs under any ABI and any build flags. The lengths reach each table of assembly routines.

#![no_std]

use core::{fmt, fmt::Write, hint::black_box};
use limbwise::{Backend, Context, Limb, scratch_len};

const LONGEST: usize = 4000;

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

/// `r = a * b`, without limbwise.
fn naive_mul(r: &mut [Limb], a: &[Limb], b: &[Limb]) {
    r.fill(0);
    for (i, &x) in a.iter().enumerate() {
        let mut carry = 0;
        for (r, &y) in r[i..].iter_mut().zip(b) {
            let sum = u128::from(x) * u128::from(y) + u128::from(*r) + carry;
            (*r, carry) = (sum as Limb, sum >> 64);
        }
        r[i + b.len()] = carry as Limb;
    }
}

/// Checks that `high` falls short of `exact` by at most their length.
fn check_high(context: &Context, exact: &mut [Limb], high: &[Limb]) {
    assert!(context.sub_in_place(exact, high) == 0 && limbwise::cmp(exact, &[high.len() as Limb]).is_le());
}

/// Checks the operations on `a` and `b`, where `b` is not the longer, and neither has a zero limb.
fn check(context: &mut Context, a: &[Limb], b: &[Limb], buffers: &mut [[Limb; 2 * LONGEST]; 3]) {
    let (n, m) = (a.len(), b.len());
    let [exact, r, s] = buffers;
    let (exact, r) = (&mut exact[..n + m], &mut r[..n + m]);
    naive_mul(exact, a, b);
    context.mul(r, a, b);
    assert!(r == exact, "mul, {n} by {m}");

    // a b + b - 1 has the quotient a and the largest remainder.
    assert!(context.add_in_place(r, b) == 0 && context.sub_in_place(r, &[1]) == 0);
    let (q, rest) = s.split_at_mut(n + 1);
    context.div_rem(q, &mut rest[..m], r, b);
    assert!(q[..n] == *a && q[n] == 0 && rest[0] == b[0] - 1 && rest[1..m] == b[1..], "div_rem, {n} by {m}");
    q.fill(0);
    context.div(q, r, b);
    assert!(q[..n] == *a, "div, {n} by {m}");

    if m == 1 {
        let r = &mut r[..n];
        assert!(context.mul_1(r, a, b[0]) == exact[n] && *r == exact[..n], "mul_1, {n}");
        assert!(context.submul_1(r, a, b[0]) == exact[n] && r.iter().all(|&limb| limb == 0), "submul_1, {n}");
        assert!(context.addmul_1(r, a, b[0]) == exact[n] && *r == exact[..n], "addmul_1, {n}");
    }
    if m == n {
        context.mul_low(&mut r[..n], a, b);
        assert!(r[..n] == exact[..n], "mul_low, {n}");
        context.mul_high(&mut r[..n], a, b);
        check_high(context, &mut exact[n..], &r[..n]);
        naive_mul(exact, a, a);
        context.sqr(r, a);
        assert!(r == exact, "sqr, {n}");
        context.sqr_high(&mut r[..n], a);
        check_high(context, &mut exact[n..], &r[..n]);
    }
}

/// Prints the backends that passed, separated by commas. A wrong result ends the process.
#[unsafe(no_mangle)]
pub extern "C" fn exercise() {
    let mut state: Limb = 1;
    let limbs: [Limb; 2 * LONGEST] = core::array::from_fn(|_| {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        state | 1
    });
    let (mut scratch, mut buffers) = ([0; scratch_len(3 * LONGEST)], [[0; 2 * LONGEST]; 3]);
    for (i, backend) in Backend::available().enumerate() {
        let mut context = Context::new(backend, &mut scratch);
        let short = (1..=34).flat_map(|n| (1..=n).map(move |m| (n, m)));
        let long = [80, 120, 400, LONGEST - 1].into_iter().flat_map(|n| [(n, 1), (n, n / 3), (n, n)]);
        for (n, m) in short.chain(long) {
            check(&mut context, black_box(&limbs[m..][..n]), black_box(&limbs[LONGEST..][..m]), &mut buffers);
        }
        for byte in ",".bytes().take(i).chain(backend.name().bytes()) {
            putchar(byte.into());
        }
    }
}
