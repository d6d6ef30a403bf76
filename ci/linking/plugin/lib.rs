//! A `cdylib` that contains limbwise.

/// The low limb of the square of a hundred limbs of `limb`.
#[unsafe(no_mangle)]
pub extern "C" fn low_square(limb: u64) -> u64 {
    let mut r = [0; 200];
    limbwise::sqr(&mut r, &[limb; 100]);
    r[0]
}
