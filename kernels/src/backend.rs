//! Which kernels this CPU runs.

use core::{
    fmt,
    str::FromStr,
    sync::atomic::{AtomicU8, Ordering::Relaxed},
};

/// A set of kernels that this CPU can run.
///
/// | name | needs |
/// | --- | --- |
/// | `portable` | nothing |
/// | `adx` | x86-64 with BMI2 and ADX |
/// | `ifma` | `adx`, AVX-512 F and IFMA, Rust 1.89, and in `limbwise-kernels` the feature `ifma` |
/// | `arm64` | aarch64 |
///
/// There is no way to get one that the CPU cannot run. Parse a name to ask for a particular one:
///
/// ```
/// # use limbwise_kernels::Backend;
/// let portable: Backend = "portable".parse().unwrap();
/// assert!(Backend::available().any(|backend| backend == portable));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Backend(u8);

/// The assembly of this architecture runs.
pub(crate) const NATIVE: u8 = 1;
/// The assembly that uses AVX2 runs.
#[allow(dead_code, reason = "only x86-64 has it")]
pub(crate) const AVX2: u8 = 8;
/// `div` takes under 20 cycles rather than about 90.
#[allow(dead_code, reason = "only x86-64 has it")]
pub(crate) const FAST_DIVIDER: u8 = 4;
/// The AVX-512 lanes run.
pub(crate) const IFMA: u8 = 2;
/// The lane algorithms run in plain Rust. Only tests set this.
pub(crate) const EMULATED_LANES: u8 = 16;
/// The transforms on AVX2 and FMA run.
#[allow(dead_code, reason = "only x86-64 has it")]
pub(crate) const FMA: u8 = 32;
/// The transforms on AVX-512 F run.
#[allow(dead_code, reason = "only x86-64 has it")]
pub(crate) const AVX512: u8 = 64;
/// A product of limbs takes six cycles or more, rather than one. It shares its bit with one of x86-64.
const SLOW_MULTIPLIER: u8 = 64;
/// Whether this build can find such a core, and has the kernels for it. Only Linux reports the bit that `detect` goes by
/// reliably, and Apple's cores are all fast.
const TELLS_MULTIPLIERS: bool = cfg!(all(
    intrinsics,
    target_arch = "aarch64",
    feature = "unroll",
    feature = "std",
    any(target_os = "linux", target_os = "android")
));
const UNRESOLVED: u8 = 128;

static ACTIVE: AtomicU8 = AtomicU8::new(UNRESOLVED);

const NAMES: [&str; 4] = ["portable", "adx", "ifma", "arm64"];

impl Backend {
    /// The backend that the free functions use: the fastest that this CPU runs.
    ///
    /// With the `std` feature, the environment variable `LIMBWISE_BACKEND` can name another. It is read once,
    /// and ignored if it is unknown or unsupported. After the first call, this costs one load.
    #[inline]
    #[must_use]
    pub fn active() -> Backend {
        #[cold]
        fn resolve() -> Backend {
            let backend = requested().unwrap_or(Backend(detect()));
            ACTIVE.store(backend.0, Relaxed);
            backend
        }

        match ACTIVE.load(Relaxed) {
            _ if cfg!(not(assembly)) => Backend(0),
            UNRESOLVED => resolve(),
            bits => Backend(bits),
        }
    }

    /// Every backend that this CPU runs, from `portable` to the fastest.
    pub fn available() -> impl Iterator<Item = Backend> {
        let bits = detect();
        // Where `ifma` runs, `adx` is the way to do without AVX-512.
        let scalar = if bits & IFMA != 0 { bits & !(IFMA | AVX512) } else { bits };
        let tiers = [(true, 0), (bits & NATIVE != 0, scalar), (bits & IFMA != 0, bits)];
        tiers.into_iter().filter_map(|(runs, bits)| runs.then_some(Backend(bits)))
    }

    /// Its name, as `LIMBWISE_BACKEND` and [`str::parse`] take it.
    #[must_use]
    pub fn name(self) -> &'static str {
        NAMES[family(self) as usize]
    }

    /// Whether this is `arm64` on a core that has kernels and thresholds of its own for that reason. Not part of the API.
    #[cfg(feature = "__internal")]
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn has_slow_multiplier(self) -> bool {
        self.multiplies_slowly()
    }

    #[allow(dead_code, reason = "only aarch64 has it")]
    #[inline]
    pub(crate) fn multiplies_slowly(self) -> bool {
        TELLS_MULTIPLIERS && self.has(SLOW_MULTIPLIER)
    }

    #[inline]
    pub(crate) fn has(self, bit: u8) -> bool {
        self.0 & bit != 0
    }

    #[inline]
    pub(crate) fn native(self) -> Option<Native> {
        (cfg!(assembly) && self.has(NATIVE)).then_some(Native(self))
    }

    /// This backend with other bits that cannot make it unsound.
    #[cfg(feature = "testing")]
    pub(crate) fn altered(self, set: u8, clear: u8) -> Backend {
        Backend(self.0 & !clear | set & (FAST_DIVIDER | EMULATED_LANES))
    }
}

/// [`Backend::active`] in the usual case: it is resolved already, and runs assembly if this build has any.
///
/// The one test settles every later choice between assembly and Rust, so inlined code keeps only the former.
#[inline]
pub fn usual_backend() -> Option<Backend> {
    match ACTIVE.load(Relaxed) {
        _ if cfg!(not(assembly)) => Some(Backend(0)),
        bits if bits & NATIVE != 0 => Some(Backend(bits)),
        _ => {
            crate::rarely();
            None
        }
    }
}

/// Proof that this CPU runs the assembly of its architecture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Native(
    #[allow(dead_code, reason = "only x86-64 has optional features")] pub(crate) Backend,
);

/// A backend's row in a table of thresholds, in the order of their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// `portable`
    Portable,
    /// `adx`
    Adx,
    /// `ifma`
    Ifma,
    /// `arm64`
    Arm64,
}

/// The family of `backend`.
#[inline]
pub fn family(backend: Backend) -> Family {
    // Without a branch, so that the compiler can put this off until a threshold is needed.
    const SCALAR: Family = if cfg!(target_arch = "aarch64") { Family::Arm64 } else { Family::Adx };
    const FAMILIES: &[Family; 4] = &[Family::Portable, SCALAR, Family::Ifma, Family::Ifma];
    let emulated = if cfg!(feature = "testing") && backend.has(EMULATED_LANES) { IFMA } else { 0 };
    FAMILIES[usize::from(backend.0 & (NATIVE | IFMA) | emulated)]
}

#[cfg(all(assembly, target_arch = "x86_64"))]
fn detect() -> u8 {
    cpufeatures::new!(adx, "bmi2", "adx");
    cpufeatures::new!(avx2, "avx2");
    // No bit reports the divider, but it became fast with the cores that added VAES: Ice Lake and Zen 3.
    cpufeatures::new!(vaes, "vaes");
    cpufeatures::new!(fma, "avx2", "fma");
    // The compiler may use the first three wherever it may use AVX-512 F.
    cpufeatures::new!(avx512, "avx2", "fma", "f16c", "avx512f");
    cpufeatures::new!(ifma, "avx2", "fma", "f16c", "avx512f", "avx512ifma");

    let optional = [
        (avx2::get(), AVX2),
        (vaes::get(), FAST_DIVIDER),
        (cfg!(feature = "__internal") && fma::get(), FMA),
        (cfg!(all(avx512, feature = "__internal")) && avx512::get(), AVX512),
        (cfg!(avx512) && ifma::get(), IFMA),
    ];
    let bits = optional.into_iter().fold(NATIVE, |bits, (on, bit)| if on { bits | bit } else { bits });
    if adx::get() { bits } else { 0 }
}

#[cfg(not(all(assembly, target_arch = "x86_64")))]
fn detect() -> u8 {
    // No bit reports the multiplier. Neoverse N1 and the cores before it lack FlagM, which came with Armv8.4.
    #[cfg(all(target_arch = "aarch64", feature = "std"))]
    if TELLS_MULTIPLIERS && !std::arch::is_aarch64_feature_detected!("flagm") {
        return NATIVE | SLOW_MULTIPLIER;
    }
    if cfg!(assembly) { NATIVE } else { 0 }
}

#[cfg(feature = "std")]
fn requested() -> Option<Backend> {
    std::env::var("LIMBWISE_BACKEND").ok()?.parse().ok()
}

#[cfg(not(feature = "std"))]
fn requested() -> Option<Backend> {
    None
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())?;
        if self.has(EMULATED_LANES) { f.write_str(" (emulated)") } else { Ok(()) }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Why a name gave no [`Backend`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseBackendError {
    /// No backend has that name.
    Unknown,
    /// This CPU cannot run that backend, or this build leaves it out.
    Unsupported,
}

impl FromStr for Backend {
    type Err = ParseBackendError;

    fn from_str(name: &str) -> Result<Backend, ParseBackendError> {
        let error =
            if NAMES.contains(&name) { ParseBackendError::Unsupported } else { ParseBackendError::Unknown };
        Backend::available().find(|backend| backend.name() == name).ok_or(error)
    }
}

impl fmt::Display for ParseBackendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unknown => "no backend has that name",
            Self::Unsupported => "that backend is not supported by this CPU or build",
        })
    }
}

impl core::error::Error for ParseBackendError {}
