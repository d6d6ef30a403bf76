//! What a record says about where it was made.

use crate::ROOT;
use limbwise::Backend;
use std::process::Command;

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
    let on_macos = || output("sysctl", &["-n", "machdep.cpu.brand_string"]);
    // Under emulation the file describes the host.
    let on_linux = if cfg!(target_arch = "aarch64") { on_arm() } else { on_x86() };
    on_linux.or_else(on_macos).unwrap_or_else(|| format!("an unnamed {} CPU", std::env::consts::ARCH))
}

/// A name for the core of the CPU with that name, which can be part of a file's.
pub fn core_name(cpu: &str) -> String {
    const KNOWN: [(&str, &str); 11] = [
        ("(family 6, model 85)", "skylake"),
        ("(family 6, model 106)", "ice-lake"),
        ("(family 6, model 207)", "emerald-rapids"),
        ("(family 23, model 1)", "zen1"),
        ("(family 25, model 1)", "zen3"),
        ("(family 25, model 17)", "zen4"),
        ("(family 26, model 2)", "zen5"),
        ("0xd0c of implementer 0x41", "neoverse-n1"),
        ("0xd40 of implementer 0x41", "neoverse-v1"),
        ("0xd49 of implementer 0x41", "neoverse-n2"),
        ("0xd4f of implementer 0x41", "neoverse-v2"),
    ];
    // The sizes of one of Apple's chips, such as `Apple M1 Max`, have the same cores.
    let kept = if cpu.starts_with("Apple M") { 2 } else { usize::MAX };
    let words = cpu.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).take(kept);
    let known = KNOWN.iter().find(|(ending, _)| cpu.ends_with(ending));
    known.map_or_else(|| Vec::from_iter(words).join("-").to_lowercase(), |(_, name)| (*name).into())
}

/// The name of the active backend's thresholds and targets.
pub fn tuning_name() -> &'static str {
    if Backend::active().has_slow_multiplier() { "arm64-slow" } else { Backend::active().name() }
}

/// The commit of the checkout, with a plus if the libraries differ from it.
pub fn commit() -> String {
    let changes =
        output("git", &["status", "--porcelain", "asm", "build", "crates", "kernels", "thresholds"]);
    let mark = if changes.is_some_and(|changes| !changes.is_empty()) { "+" } else { "" };
    output("git", &["rev-parse", "--short=7", "HEAD"]).unwrap_or("unknown".into()) + mark
}

/// The version of the compiler that Cargo uses here.
pub fn compiler() -> String {
    let version = output(&std::env::var("RUSTC").unwrap_or("rustc".into()), &["--version"]);
    version.map_or("unknown".into(), |version| Vec::from_iter(version.split(' ').take(2)).join(" "))
}

/// A line of `/proc/self/status`, such as `VmRSS:`, in megabytes.
pub fn megabytes(field: &str) -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix(field))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1.024e-3)
}

fn output(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).current_dir(ROOT).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
