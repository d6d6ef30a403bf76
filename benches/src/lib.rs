//! What the comparison, the tuning command and the criterion benchmarks share.

pub mod chart;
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
    let on_x86 = || {
        Some(format!("{} (family {}, model {})", field("model name")?, field("cpu family")?, field("model")?))
    };
    let on_arm = || Some(format!("part {} of implementer {}", field("CPU part")?, field("CPU implementer")?));
    let on_macos = || {
        let output =
            std::process::Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    };
    // Under emulation the file describes the host.
    let on_linux = if cfg!(target_arch = "aarch64") { on_arm() } else { on_x86() };
    on_linux.or_else(on_macos).unwrap_or_else(|| format!("an unnamed {} CPU", std::env::consts::ARCH))
}
