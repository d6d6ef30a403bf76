//! The smallest module that divides, with either crate. ci/wasm.sh weighs it.

#![no_std]

#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}

/// # Safety
/// `limbs` points to `2 * (n + d) + spare` limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn divide(limbs: *mut u64, n: usize, d: usize, spare: usize) {
    // SAFETY: the caller's promise.
    let limbs = unsafe { core::slice::from_raw_parts_mut(limbs, 2 * (n + d) + spare) };
    let (_scratch, numbers) = limbs.split_at_mut(spare);
    let (outputs, inputs) = numbers.split_at_mut(n + d);
    let ((q, r), (n, d)) = (outputs.split_at_mut(n), inputs.split_at(n));
    #[cfg(feature = "limbwise")]
    limbwise::Context::new(limbwise::Backend::active(), _scratch).div_rem(q, r, n, d);
    #[cfg(not(feature = "limbwise"))]
    limbwise_kernels::div_rem(q, r, n, d);
}
