//! What a client's rerouted functions call. It is copied into each client as a module.

#![allow(dead_code, missing_docs)]

extern crate std;

pub use limbwise::*;
use std::{io::Write, sync::Once};

/// Appends `name` to the file in `LIMBWISE_REACHED`, the first time.
#[inline]
pub fn reached(once: &Once, name: &str) {
    once.call_once(|| {
        if let Some(path) = std::env::var_os("LIMBWISE_REACHED") {
            let mut file = std::fs::File::options().create(true).append(true).open(path).unwrap();
            file.write_all(std::format!("{name}\n").as_bytes()).unwrap();
        }
    });
}

pub type Flag = Once;

pub fn join(low: Limb, high: Limb) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

pub fn split(x: u128) -> (Limb, Limb) {
    (x as Limb, (x >> 64) as Limb)
}
