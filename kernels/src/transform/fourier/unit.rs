//! Which vectors run a Fourier product on which CPU, and the one function for each that has its features enabled.

#![cfg_attr(
    not(any(intrinsics, avx2_transforms)),
    allow(dead_code, unused_variables, reason = "most such targets have no unit")
)]

use super::{
    Shape, digits,
    tree::{Other, Planes, traverse},
};
#[cfg(avx2_transforms)]
use crate::transform::vector::avx2::Avx2;
#[cfg(all(intrinsics, target_arch = "aarch64"))]
use crate::transform::vector::neon::Neon;
#[cfg(feature = "testing")]
use crate::transform::vector::scalar::Scalar;
#[cfg(all(narrow_vectors, target_family = "wasm"))]
use crate::transform::vector::simd128::Simd128;
use crate::{
    Backend,
    transform::{engine::Engine, vector::Across},
};

pub enum Job<'a> {
    Split { row: &'a mut [u64], carry: i64 },
    Tree { place: usize, x: Planes<'a>, y: Other<'a>, room: &'a mut [u64] },
    Join { row: &'a mut [u64], carry: &'a mut i64 },
}

#[derive(Clone, Copy)]
pub enum Unit {
    #[cfg(avx2_transforms)]
    Avx2(Avx2),
    #[cfg(all(intrinsics, target_arch = "aarch64"))]
    Neon(Neon),
    #[cfg(all(narrow_vectors, target_family = "wasm"))]
    Simd128,
    #[cfg(feature = "testing")]
    Scalar,
}

impl Unit {
    /// IFMA has none. On Zen 4 it would tie with the lanes and their transforms from 250 to 1,500 limbs, and lose elsewhere.
    #[inline]
    #[cfg_attr(not(avx512), expect(unused_variables))]
    pub fn beside(backend: Backend, engine: Engine) -> Option<Unit> {
        match engine {
            #[cfg(avx2_transforms)]
            Engine::Avx2(cpu) => Some(Unit::Avx2(cpu)),
            #[cfg(avx512)]
            Engine::Avx512(_) => Avx2::of(backend).map(Unit::Avx2),
            #[cfg(all(intrinsics, target_arch = "aarch64"))]
            Engine::Neon(cpu) => Some(Unit::Neon(cpu)),
            #[cfg(all(narrow_vectors, target_family = "wasm"))]
            Engine::Portable => Some(Unit::Simd128),
            #[cfg(feature = "testing")]
            Engine::Checked => Some(Unit::Scalar),
            #[allow(unreachable_patterns, reason = "some targets have a unit for every engine")]
            _ => None,
        }
    }

    /// Runs `work` in the floating-point state that its jobs need.
    #[inline]
    pub fn enter(self, work: impl FnOnce()) {
        #[cfg(any(intrinsics, avx2_transforms))]
        return crate::transform::vector::float_state::with_default(work);
        #[cfg(not(any(intrinsics, avx2_transforms)))]
        work();
    }

    /// Does `job`, within [`Unit::enter`].
    #[inline(never)]
    pub fn run(self, shape: Shape, job: Job) {
        match self {
            #[cfg(avx2_transforms)]
            // SAFETY: `cpu` proves the features.
            Unit::Avx2(cpu) => unsafe { on_avx2(cpu, shape, job) },
            #[cfg(all(intrinsics, target_arch = "aarch64"))]
            Unit::Neon(cpu) => run(cpu, shape, job),
            #[cfg(all(narrow_vectors, target_family = "wasm"))]
            Unit::Simd128 => run(Simd128, shape, job),
            #[cfg(feature = "testing")]
            Unit::Scalar => run(Scalar, shape, job),
        }
    }
}

#[cfg(avx2_transforms)]
#[target_feature(enable = "avx2,fma,bmi2")]
unsafe fn on_avx2(cpu: Avx2, shape: Shape, job: Job) {
    run(cpu, shape, job);
}

#[cfg_attr(optimised, inline(always))]
fn run<F: Across>(f: F, shape: Shape, job: Job) {
    match job {
        Job::Split { row, carry } => digits::split(f, shape, row, carry),
        Job::Tree { place, x, y, room } => traverse(f, shape, place, x, y, room),
        Job::Join { row, carry } => *carry = digits::join(f, shape, row),
    }
}
