//! What `portable` runs on a *narrow* target, whose widest product is that of two 32-bit numbers: WebAssembly, and 32-bit
//! CPUs. Other builds compile it only for the tests.
//!
//! | file | holds |
//! | --- | --- |
//! | `halves` | rows, products and short quotients on the 32-bit halves of limbs, which need no conversion |
//! | `gcd` | the pass that applies a matrix, on those halves |
//! | `text` | the value of decimal digits, on those halves and a table of powers |
//! | `units` | the vector instructions that multiply digits, where the build enables some |
//! | `columns` | digits, and their products with the carries put off |
//! | `product`, `montgomery`, `division` | whole products, Montgomery's and schoolbook division, on those |
//!
//! Digits need vectors to pay. Under V8 on Zen 3, scalar products of 28-bit digits only tie with halves.

#[cfg(any(narrow_vectors, all(feature = "testing", target_endian = "little")))]
pub mod columns;
#[cfg(any(all(narrow_vectors, feature = "__internal"), all(feature = "testing", target_endian = "little")))]
pub mod division;
#[cfg(any(all(any(target_family = "wasm", narrow_vectors), feature = "__internal"), feature = "testing"))]
pub mod gcd;
pub mod halves;
#[cfg(any(all(narrow_vectors, feature = "__internal"), all(feature = "testing", target_endian = "little")))]
pub mod montgomery;
#[cfg(any(narrow_vectors, all(feature = "testing", target_endian = "little")))]
pub mod product;
#[cfg(feature = "__internal")]
pub mod text;
#[cfg(any(narrow_vectors, all(feature = "testing", target_endian = "little")))]
pub mod units;
