//! Records which rerouted functions run. It is copied into a client for its tests, and is no part of a patch.

extern crate std;

pub use std::sync::Once;
use std::{fs::File, io::Write};

/// Appends `name` to the file in `LIMBWISE_REACHED`, the first time.
#[inline]
pub fn record(once: &Once, name: &str) {
    once.call_once(|| {
        let path = std::env::var_os("LIMBWISE_REACHED").unwrap();
        let mut file = File::options().create(true).append(true).open(path).unwrap();
        file.write_all(std::format!("{name}\n").as_bytes()).unwrap();
    });
}
