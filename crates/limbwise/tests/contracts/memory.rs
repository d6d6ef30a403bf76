//! The limits on allocation and stack, and on how much memory a lopsided call takes.

use limbwise::{Backend, Context, Divisor, Limb, Rounding, internal::Thresholds, scratch_len};
use limbwise_testkit::{JUNK, Pattern, Rng, backends};
use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

thread_local! {
    pub static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: both methods pass their arguments on to `System`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        BYTES.set(BYTES.get() + layout.size());
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

pub type Operation<'a> = &'a mut dyn FnMut(&mut Context);

/// Calls `measure` with each operation that takes scratch, on operands of 2n and n limbs at most.
fn for_each_operation(n: usize, mut measure: impl FnMut(&str, Operation)) {
    let mut rng = Rng::new(90);
    let (v, d) = (rng.normalised(n, Pattern::Uniform), vec![JUNK >> 9; n]);
    // An exact multiple, which takes `div` and `div_rounded` down their longest paths.
    let mut w = vec![0; 2 * n];
    limbwise::mul(&mut w, &v, &d);
    let (prepared, mut rest) = (Divisor::new(&d).unwrap(), w.clone());
    let (q, r) = (&mut vec![0; 2 * n], &mut vec![0; n]);
    measure("div_rem", &mut |context| context.div_rem(q, r, &w, &d));
    measure("div_rem, long quotient", &mut |context| context.div_rem(q, r, &w, &d[..n.div_ceil(3)]));
    measure("div", &mut |context| context.div(q, &w, &d));
    measure("rem_prepared", &mut |context| context.rem_prepared(r, &w, &prepared));
    measure("div_rem_in_place", &mut |context| context.div_rem_in_place(q, &mut rest, &d));
    measure("div_short", &mut |context| context.div_short(&mut q[..=n], &w, &v));
    measure("div_rounded", &mut |context| {
        _ = context.div_rounded(r, &v, &v, 64 * n as u64, Rounding::NearestEven)
    });
    measure("mul", &mut |context| context.mul(q, &v, &d));
    measure("sqr", &mut |context| context.sqr(q, &v));
    measure("mul_high", &mut |context| context.mul_high(r, &v, &d));
    if (8..=1000).contains(&n) {
        measure("fold_div", &mut |context| context.fold_div(&mut q[..=n], &w, &v, 2));
    }
}

pub fn allocations(operation: Operation, context: &mut Context) -> usize {
    let before = ALLOCATIONS.get();
    operation(context);
    ALLOCATIONS.get() - before
}

#[test]
fn allocations_are_at_most_one_and_none_when_short() {
    let mut most = 0;
    for (n, &backend) in
        [1, 2, 8, 9, 33, 64, 65, 128, 400].into_iter().flat_map(|n| backends().iter().map(move |b| (n, b)))
    {
        for_each_operation(n, |name, operation| {
            let count = allocations(operation, &mut Context::allocating(backend));
            assert!(count <= usize::from(n > 64), "{name} at {n} limbs allocates {count} times");
            most = most.max(count);
        });
    }
    assert_eq!(most, 1, "the counter works");
}

/// The short side of each shape has at most 30 limbs, and the long one 200,000.
#[test]
fn lopsided_calls_take_memory_by_their_short_side() {
    const LONG: usize = 200_000;
    let mut rng = Rng::new(91);
    let (long, mut first, mut second) =
        (rng.divisor(LONG, Pattern::Uniform), vec![0; LONG + 31], vec![0; LONG]);
    for (short, backend) in [1, 5, 12, 30].into_iter().flat_map(|n| Backend::available().map(move |b| (n, b)))
    {
        let (short, mut multiple) = (rng.divisor(short, Pattern::Uniform), vec![0; LONG + short]);
        // A multiple makes the quotient doubtful.
        limbwise::mul(&mut multiple, &long, &short);
        let (q, r) = (&mut first[..], &mut second[..]);
        let measure = |name: &str, operation: Operation| {
            let before = BYTES.get();
            assert!(allocations(operation, &mut Context::allocating(backend)) <= 1, "{name} on {backend}");
            let bytes = BYTES.get() - before;
            assert!(bytes < 100_000, "{name} of {} limbs on {backend} allocates {bytes} bytes", short.len());
        };
        measure("mul", &mut |context| context.mul(&mut q[..multiple.len()], &long, &short));
        measure("addmul", &mut |context| _ = context.addmul(q, &long, &short));
        measure("div_rem, long quotient", &mut |context| context.div_rem(q, r, &multiple, &short));
        measure("div_rem, long divisor", &mut |context| context.div_rem(q, r, &multiple, &long));
        measure("div, long quotient", &mut |context| context.div(q, &multiple, &short));
        measure("div, long divisor", &mut |context| context.div(q, &multiple, &long));
        measure("rem, long quotient", &mut |context| context.rem(r, &multiple, &short));
        measure("rem, long divisor", &mut |context| context.rem(r, &multiple, &long));
        measure("div_rounded", &mut |context| {
            context.div_rounded(&mut q[..31], &multiple, &long, 64 * 31, Rounding::NearestEven);
        });
    }
}

/// A doubtful guard limb, a short dividend, and a quotient that is just long enough for a low product.
#[test]
fn the_hungriest_division_fits_at_every_split_that_tuning_can_choose() {
    for (dn, split) in [900, 2616, 6000].into_iter().flat_map(|dn| [55, 90].map(|split| (dn, split))) {
        for (qn, &backend) in
            [dn / 2 + 1, 2 * dn / 3 - 1, 2 * dn / 3 + 1].into_iter().zip(backends().iter().rev().cycle())
        {
            let mut thresholds = Thresholds::of(backend).clone();
            thresholds.short.split = split;
            let (mut q, mut scratch) = (vec![JUNK; qn], vec![JUNK; scratch_len(1 + dn + qn)]);
            let mut context = Context::new(backend, &mut scratch).with_thresholds(&thresholds);
            let rounded = context.div_rounded(
                &mut q,
                &[1],
                &vec![Limb::MAX; dn],
                64 * qn as u64,
                Rounding::NearestEven,
            );
            assert!(rounded.ordering.is_lt() && q == Rng::new(0).limbs(qn, Pattern::PowerOfTwo));
        }
    }
}

#[test]
fn scratch_and_storage_sizes_keep_their_bounds() {
    for limbs in (0..3000).chain([1 << 20]) {
        assert!(scratch_len(limbs) <= 6 * limbs + 1024 && scratch_len(limbs) <= scratch_len(limbs + 1));
        assert!(Divisor::storage_len(limbs) <= 4 * limbs + 32);
    }
    assert_eq!(scratch_len(usize::MAX), usize::MAX);
}

/// The bytes of stack that `operation` uses, found by painting the stack first.
#[cfg(target_os = "linux")]
pub fn stack_use(operation: &mut dyn FnMut()) -> usize {
    const PAINTED: usize = 32 * 1024;

    #[inline(never)]
    fn paint() -> usize {
        std::hint::black_box(&mut [JUNK; PAINTED]).as_ptr().expose_provenance()
    }

    let bottom = std::ptr::with_exposed_provenance::<Limb>(paint());
    operation();
    // SAFETY: this thread's stack is mapped there, and volatile reads may inspect memory that Rust does not own.
    let untouched =
        (0..PAINTED).take_while(|&i| unsafe { bottom.wrapping_add(i).read_volatile() } == JUNK).count();
    (PAINTED - untouched) * size_of::<Limb>()
}

#[cfg(target_os = "linux")]
#[test]
fn the_stack_stays_under_32_kib() {
    let mut most = 0;
    // Emulated lanes keep their vectors on the stack, so only real backends count.
    for (n, backend) in [9, 64, 96, 150, 220, 330, 400, 500, 10_000]
        .into_iter()
        .flat_map(|n| Backend::available().map(move |b| (n, b)))
    {
        for_each_operation(n, |name, operation| {
            let used = stack_use(&mut || operation(&mut Context::allocating(backend)));
            assert!(used < 32 * 1024, "{name} at {n} limbs on {backend} uses {used} bytes");
            most = most.max(used);
        });
    }
    assert!(most > 8 * 1024, "the measure works");
}

#[cfg(all(target_os = "linux", target_pointer_width = "64", optimised))]
#[test]
fn the_stack_of_512_bits_stays_under_4_kib() {
    let mut rng = Rng::new(92);
    let shapes = (1..=8).flat_map(|an| (1..=8).flat_map(move |bn| [0, 1].map(|parity| (an, bn, parity))));
    for ((an, bn, parity), backend) in shapes.flat_map(|shape| Backend::available().map(move |b| (shape, b)))
    {
        let [a, mut b, e] = [an, bn, 8].map(|len| rng.divisor(len, Pattern::Uniform));
        b[0] = b[0] & !1 | 2 | parity;
        let ([r, s, t], text) = (&mut [[0; 16]; 3], &mut [b'7'; 155]);
        let measure = |name: &str, operation: Operation| {
            // The first call of `memset` and its like may go through the dynamic linker.
            operation(&mut Context::allocating(backend));
            let used = stack_use(&mut || operation(&mut Context::allocating(backend)));
            assert!(used < 4096, "{name} of {an} and {bn} limbs on {backend} uses {used} bytes");
        };
        measure("gcd", &mut |context| context.gcd(r, &a, &b));
        measure("extended_gcd", &mut |context| _ = context.extended_gcd(r, s, Some(t), &a, &b));
        measure("inv_mod", &mut |context| _ = context.inv_mod(r, &a, &b));
        measure("pow_mod", &mut |context| context.pow_mod(r, &a, &e, &b));
        measure("mul", &mut |context| context.mul(&mut r[..an + bn], &a, &b));
        measure("div_rem", &mut |context| context.div_rem(r, s, &a, &b));
        measure("sqrt", &mut |context| context.sqrt(r, &a));
        measure("parse", &mut |context| _ = context.parse(r, &text[..19 * an], 10));
        measure("format", &mut |context| _ = context.format(text, &a, 10));
    }
}

/// The light crate takes no scratch, so its blocks and tiles lie on the stack.
#[cfg(target_os = "linux")]
#[test]
fn the_stack_of_the_kernels_stays_under_32_kib() {
    let mut rng = Rng::new(2407);
    for (n, backend) in [9, 98, 200, 700].into_iter().flat_map(|n| Backend::available().map(move |b| (n, b)))
    {
        let kernels = limbwise_kernels::Kernels::new(backend);
        let (mut r, a, mut d) = (vec![0; 2 * n], rng.any(n), rng.divisor(n, Pattern::ALL[0]));
        d[0] |= 1;
        let used = stack_use(&mut || {
            kernels.sqr(&mut r, &a);
            kernels.mul(&mut r, &a, &d);
            kernels.addmul(&mut r, &d, &d);
            r[2 * n - 1] |= 1;
            kernels.div_rem_both_in_place(&mut r, &mut d);
        });
        assert!(used < 32 * 1024, "{n} limbs on {backend} use {used} bytes");
    }
}
