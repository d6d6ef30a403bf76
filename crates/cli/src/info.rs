//! `info`.

use limbwise::Backend;

pub fn backend_names() -> String {
    Backend::available().map(Backend::name).collect::<Vec<_>>().join(", ")
}

/// The features that dispatch looks at, and whether this CPU has each.
fn features() -> Vec<(&'static str, bool)> {
    #[cfg(target_arch = "x86_64")]
    {
        macro_rules! detect {
            ($($name:tt),+) => { vec![$(($name, is_x86_feature_detected!($name))),+] };
        }
        detect!("bmi2", "adx", "avx2", "vaes", "avx512f", "avx512ifma")
    }
    #[cfg(not(target_arch = "x86_64"))]
    Vec::from_iter(cfg!(target_arch = "aarch64").then_some(("neon", cfg!(target_feature = "neon"))))
}

pub fn report() -> String {
    let list = |wanted: bool| {
        let names: Vec<_> =
            features().into_iter().filter(|&(_, has)| has == wanted).map(|(name, _)| name).collect();
        if names.is_empty() { "none".into() } else { names.join(", ") }
    };
    format!(
        "version:  {}\ntarget:   {}-{}\nfeatures: {}\nlacking:  {}\nbackends: {}\nactive:   {}",
        env!("CARGO_PKG_VERSION"),
        std::env::consts::ARCH,
        std::env::consts::OS,
        list(true),
        list(false),
        backend_names(),
        Backend::active(),
    )
}
