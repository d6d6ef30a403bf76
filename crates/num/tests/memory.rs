//! What allocates, and what a panic leaves behind.

use limbwise_num::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Pow;
use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
    fmt::Write,
    hint::black_box,
    panic::{AssertUnwindSafe, catch_unwind},
};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static TOTAL: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<isize> = const { Cell::new(0) };
}

/// The largest request that is granted.
const MEMORY: usize = 1 << 30;

struct Counting;

// SAFETY: every call fails or goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() > MEMORY {
            return std::ptr::null_mut();
        }
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        TOTAL.set(TOTAL.get().wrapping_add(layout.size()));
        BYTES.set(BYTES.get() + layout.size() as isize);
        // SAFETY: the caller's promise is passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.set(BYTES.get() - layout.size() as isize);
        // SAFETY: the caller's promise is passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(run: impl FnOnce() -> T) -> usize {
    // Choosing the backend may read the environment.
    black_box(limbwise::Backend::active());
    let before = ALLOCATIONS.get();
    black_box(run());
    ALLOCATIONS.get() - before
}

#[test]
fn small_values_do_not_allocate() {
    let (a, b) = (&BigInt::from(-(3i128 << 100) - 1), &BigInt::from(12_345_679));
    let mut text = String::with_capacity(200);
    assert_eq!(
        allocations(|| [a + b, a - b, a * b, a / b, a % b, a & b, a | b, a ^ b, a << 9, a >> 9, !a]),
        0
    );
    assert_eq!(allocations(|| (a.clone(), a.div_mod_floor(b), a.gcd(b), a.extended_gcd(b), b.pow(5))), 0);
    assert_eq!(allocations(|| (b.modpow(b, a), b.modinv(a), (-a).sqrt())), 0);
    assert_eq!(
        allocations(|| (write!(text, "{a}"), text.parse::<BigInt>(), BigUint::from_bytes_be(&[1; 16]))),
        0
    );
    assert_eq!(allocations(|| a * a), 1);
}

#[test]
fn owned_operands_lend_their_buffers() {
    let (a, b) = (&(BigInt::from(5) << 2000u32), &(BigInt::from(-3) << 1990u32));
    let operations: [fn(BigInt, &BigInt) -> BigInt; 11] = [
        |a, b| a + b,
        |a, b| b + a,
        |a, b| a - b,
        |a, b| b - a,
        |a, b| a & b,
        |a, b| b ^ a,
        |a, _| a * 7,
        |a, _| a / 7,
        |a, _| a % 7,
        |a, _| a << 7,
        |a, _| a >> 700,
    ];
    for (index, operation) in operations.iter().enumerate() {
        let a = a.clone();
        assert_eq!(allocations(|| operation(a, b)), 0, "operation {index}");
    }
}

#[test]
fn a_short_result_does_not_keep_a_long_buffer() {
    let long = BigUint::ONE << 1_000_000u32;
    let before = BYTES.get();
    let short = (&long + (BigUint::ONE << 300u32)) - &long;
    assert!(short.bits() == 301 && BYTES.get() - before < 200);
}

#[test]
fn a_hopeless_power_fails_at_once() {
    let long = (BigUint::ONE << 999u32) * 3u32;
    // The bound takes log2(3) as 1.5.
    for (base, exponent, bytes) in
        [(3u32.into(), 300_530_164_787u64, 56_349_405_896u64), (long, 1 << 24, 2_098_200_576)]
    {
        let refusal = catch_unwind(|| Pow::pow(&base, exponent)).unwrap_err();
        let expected =
            format!("memory overflow: the power needs at least {bytes} bytes, which cannot be allocated");
        assert_eq!(refusal.downcast_ref(), Some(&expected));
    }
    assert_eq!(BigUint::from(2u32).pow(1u32 << 26).bits(), (1 << 26) + 1);
}

/// The bytes that it allocates in all stand for its time.
fn bytes_allocated<T>(run: impl FnOnce() -> T) -> usize {
    let before = TOTAL.get();
    black_box(run());
    TOTAL.get().wrapping_sub(before)
}

#[test]
fn a_long_product_is_taken_in_pairs() {
    // From the left, each of these would allocate a product of 16,000 bytes on average.
    let factor = u128::MAX - 58;
    assert!(bytes_allocated(|| [factor; 2000].iter().product::<BigUint>()) < 4_000_000);
    assert!(bytes_allocated(|| vec![BigInt::from(factor); 2000].into_iter().product::<BigInt>()) < 4_000_000);
}

#[test]
fn an_early_fault_in_text_allocates_nothing() {
    for place in [0, 1, 100] {
        let text = "1".repeat(place) + "x" + &"1".repeat(100_000);
        assert_eq!(allocations(|| text.parse::<BigInt>().unwrap_err()), 0);
    }
}

#[test]
fn a_refused_operation_changes_nothing() {
    let original = (BigUint::ONE << 1000u32) + 5u32;
    let mut a = original.clone();
    assert!(catch_unwind(AssertUnwindSafe(|| a -= &original + 1u32)).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| a /= 0u32)).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| a %= 0u32)).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| a <<= u128::MAX)).is_err());
    for radix in [0, 1, 257, 512] {
        let refusal = catch_unwind(|| original.to_radix_le(radix)).unwrap_err();
        assert_eq!(refusal.downcast_ref(), Some(&"The radix must be within 2...256"));
    }
    assert_eq!(a, original);
}
