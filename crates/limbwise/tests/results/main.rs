//! The results of the public API, on every backend.

mod cases;
mod division;
mod exact;
mod gcd;
mod linear;
mod long;
mod methods;
mod modular;
mod products;
#[cfg(not(target_family = "wasm"))]
mod properties;
mod radix;
mod root;
mod rounded;
mod short_division;
mod structured;
mod text;

use limbwise::{Backend, internal::Thresholds};
use limbwise_testkit::backends;

/// Both sides of the thresholds that `pick` names, for every backend.
fn around(pick: impl Fn(&Thresholds) -> Vec<usize>) -> Vec<usize> {
    let thresholds = backends().iter().flat_map(|&backend| pick(Thresholds::of(backend)));
    let mut sizes: Vec<_> = thresholds.filter(|&n| n > 1).flat_map(|n| [n - 1, n, n + 1]).collect();
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

#[test]
fn backends_are_named_and_ordered() {
    let available: Vec<_> = Backend::available().collect();
    assert_eq!(available[0].name(), "portable");
    for backend in &available {
        assert_eq!(backend.to_string().parse(), Ok(*backend));
    }
    let requested = std::env::var("LIMBWISE_BACKEND").ok().and_then(|name| name.parse().ok());
    assert_eq!(Some(Backend::active()), requested.or(available.last().copied()));
    assert_eq!("ADX".parse::<Backend>(), Err(limbwise::ParseBackendError::Unknown));
    let foreign = if cfg!(target_arch = "aarch64") { "adx" } else { "arm64" };
    assert_eq!(foreign.parse::<Backend>(), Err(limbwise::ParseBackendError::Unsupported));
}
