//! Tests of single kernels. `crates/limbwise/tests` covers them again through the public API.

#[cfg(assembly)]
mod abi;
mod lanes;
mod products;
mod quotients;
mod reciprocals;
mod rows;
mod small_words;
