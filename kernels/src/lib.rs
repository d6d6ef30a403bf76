//! The CPU kernels behind `limbwise`.
//!
//! This crate is an implementation detail: `limbwise` pins its exact version, and only what that crate
//! re-exports is supported. A kernel knows a CPU, and may pick between loops of the same order of cost by
//! length or by a feature bit. The choice between algorithms, and every tuned threshold, is `limbwise`'s.
//!
//! # Safety
//!
//! Every public function is safe, by one argument in three parts.
//!
//! 1. *Instructions.* A [`Backend`] has private fields, and is built only from detected CPU features. Each
//!    wrapper of assembly or intrinsics takes a token that only such a `Backend` hands out.
//! 2. *Memory.* Each wrapper checks its slices' lengths against the routine's contract, in release builds
//!    too. Whatever the limb values, every address stays within bounds that those lengths set, so operands
//!    that break an arithmetic precondition give at worst wrong limbs, a panic or an endless loop.
//! 3. *Aliasing.* Outputs are `&mut`, so they overlap nothing. A routine runs in place only through
//!    [`Operand::Output`], where its header allows that.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

/// Calls a kernel in assembly if the backend has any, and its portable twin otherwise. A bare name is looked up in the
/// modules `assembly` and `portable` that are in scope.
macro_rules! dispatch {
    ($backend:expr, $kernel:ident($($argument:expr),*)) => {
        match $backend.native() {
            #[cfg(assembly)]
            Some(cpu) => assembly::$kernel(cpu, $($argument),*),
            _ => portable::$kernel($($argument),*),
        }
    };
    ($backend:expr, $module:ident::$kernel:ident($($argument:expr),*)) => {
        match $backend.native() {
            #[cfg(assembly)]
            Some(cpu) => crate::assembly::$module::$kernel(cpu, $($argument),*),
            _ => {
                #[cfg(assembly)]
                crate::rarely();
                crate::portable::$module::$kernel($($argument),*)
            }
        }
    };
}

/// Panics, in release builds too, with a message that names the function, its rule and the values.
#[macro_export]
macro_rules! require {
    ($condition:expr, $rule:expr $(, $name:literal = $value:expr)* $(,)?) => {
        if !$condition {
            $crate::broken_rule(concat!($rule $(, "\0", $name)*), [$($value as u64),*])
        }
    };
}

#[cfg(assembly)]
mod assembly;
mod backend;
mod divider;
pub mod gcd;
pub mod hensel;
pub mod inline;
pub mod lanes;
pub mod montgomery;
mod operand;
mod portable;
pub mod product;
pub mod quotient;
mod reciprocal;
pub mod remainder;
pub mod root;
pub mod rows;
pub mod scratch;
mod sum;
#[cfg(feature = "testing")]
pub mod testing;
pub mod text;
pub mod transform;
pub mod word;

pub use backend::{Backend, Family, ParseBackendError, family, usual_backend};
pub use divider::Divider;
pub use operand::Operand;
pub use reciprocal::{Reciprocal2by1, Reciprocal3by2, WideReciprocal};

/// One digit of a number in base 2<sup>64</sup>, on every target.
pub type Limb = u64;

/// The failure of [`require!`]. `text` is the rule and the names of the values, separated by NULs.
///
/// Formatting happens here, so that a check costs its caller one comparison and no stack.
#[cold]
#[inline(never)]
#[track_caller]
pub fn broken_rule<const N: usize>(text: &str, values: [u64; N]) -> ! {
    struct Message<'a>(&'a str, &'a [u64]);

    impl core::fmt::Display for Message<'_> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            let mut parts = self.0.split('\0');
            f.write_str(parts.next().unwrap_or_default())?;
            for (i, (name, value)) in parts.zip(self.1).enumerate() {
                write!(f, "{} {name} = {value}", if i == 0 { ", but" } else { "," })?;
            }
            Ok(())
        }
    }
    panic!("{}", Message(text, &values))
}

/// Marks the branch that calls it as rare.
#[cold]
#[inline]
fn rarely() {}
