//! What the comparison, the tuning command and the criterion benchmarks share.

pub mod gmp;
pub mod mpfr;
pub mod peers;
pub mod suite;
pub mod timing;
pub mod tuning;
pub mod workload;

/// The CPU's own name for itself.
pub fn cpu_name() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
    };
    match (field("model name"), field("cpu family"), field("model")) {
        (Some(name), Some(family), Some(model)) => format!("{name} (family {family}, model {model})"),
        _ => format!("an unnamed {} CPU", std::env::consts::ARCH),
    }
}
