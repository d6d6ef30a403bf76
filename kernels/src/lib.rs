#![doc = include_str!("../README.md")]
// # Safety
//
// Every public function is safe, by one argument in three parts.
//
// 1. *Instructions.* A `Backend` has private fields, and is built only from detected CPU features. Each wrapper of
//    assembly or intrinsics takes a token that only such a `Backend` hands out.
// 2. *Memory.* Each wrapper checks its slices' lengths against the routine's contract, in release builds too. It also
//    checks the one value that indexes a table, a divisor's top limb. Every other address stays within bounds that the
//    lengths set, so operands that break an arithmetic precondition give at worst wrong limbs, a panic or an endless loop.
// 3. *Aliasing.* Outputs are `&mut`, so they overlap nothing. A routine runs in place only through `Operand::Output`,
//    where its header allows that.
#![no_std]
#![cfg_attr(
    not(feature = "__internal"),
    allow(dead_code, unused_imports, reason = "`limbwise` uses the rest")
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod macros;

#[cfg(assembly)]
mod assembly;
mod backend;
pub mod inline;
#[cfg(all(narrow, not(feature = "testing")))]
mod narrow;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod narrow;
mod operand;
mod rule;

// `limbwise` reaches into these, so its feature makes them public. They are no part of the API.
#[cfg(not(feature = "__internal"))]
mod division;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod division;
#[cfg(all(feature = "ifma", not(feature = "__internal")))]
mod lanes;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod lanes;
#[cfg(not(feature = "__internal"))]
mod product;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod product;
#[cfg(not(feature = "__internal"))]
mod rows;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod rows;
#[cfg(not(feature = "__internal"))]
mod scratch;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod scratch;
#[cfg(not(feature = "__internal"))]
mod thresholds;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod thresholds;
#[cfg(not(feature = "__internal"))]
mod word;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod word;

// Only `limbwise` needs these.
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod gcd;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod hensel;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod montgomery;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod root;
#[cfg(feature = "__internal")]
mod sum;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod text;
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub mod transform;

pub use backend::{Backend, ParseBackendError};
pub use division::{Reciprocal2by1, Reciprocal3by2, api::*};
#[cfg(not(feature = "__internal"))]
use {backend::usual_backend, operand::Operand, rule::broken_rule};
#[cfg(feature = "__internal")]
#[doc(hidden)]
pub use {
    backend::{Family, family, usual_backend},
    operand::Operand,
    rule::broken_rule,
};
pub use {product::api::*, rows::api::*};

/// One digit of a number in base 2<sup>64</sup>, on every target.
pub type Limb = u64;

/// The kernels of one backend. Each function of this crate that depends on the backend is also a method here, with the
/// same name, arguments and contract.
///
/// ```
/// use limbwise_kernels::{Backend, Kernels};
///
/// for backend in Backend::available() {
///     let mut r = [0; 2];
///     Kernels::new(backend).sqr(&mut r, &[1 << 32]);
///     assert_eq!(r, [0, 1]);
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kernels(Backend);

impl Kernels {
    /// Those of `backend`.
    #[inline]
    #[must_use]
    pub const fn new(backend: Backend) -> Kernels {
        Kernels(backend)
    }

    /// The backend that they run on.
    #[inline]
    #[must_use]
    pub const fn backend(self) -> Backend {
        self.0
    }
}

/// Marks the branch that calls it as rare.
#[cold]
#[inline]
const fn rarely() {}
