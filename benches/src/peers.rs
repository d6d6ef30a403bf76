//! The peers: GMP, MPFR and FLINT in every build that `benches/peers.sh` makes, or an installed GMP.

use crate::{ROOT, Result};
use libloading::Library;
use std::process::{Command, Stdio};

/// The loaded builds, by names such as `gmp-zen3`.
#[derive(Default)]
pub struct Peers(pub Vec<(String, &'static Library)>);

/// Loads a library for good.
fn open(path: impl AsRef<std::ffi::OsStr>) -> Result<&'static Library> {
    // SAFETY: no peer runs code of consequence when it loads.
    Ok(Box::leak(Box::new(unsafe { Library::new(path) }?)))
}

impl Peers {
    /// Those that `LIMBWISE_PEERS` names: `built`, which is the default on x86-64 Linux; `installed`, which is the default
    /// elsewhere; or a folder of builds. OpenSSL 3 joins them if it is installed.
    pub fn load() -> Result<Peers> {
        let default =
            if cfg!(all(target_os = "linux", target_arch = "x86_64")) { "built" } else { "installed" };
        let mut peers = match std::env::var("LIMBWISE_PEERS").as_deref().unwrap_or(default) {
            "built" => Peers::in_folder(&Peers::build(&[])?),
            "installed" => Peers::installed(),
            folder => Peers::in_folder(folder).map_err(|error| {
                format!("LIMBWISE_PEERS is not built, installed or a folder of peers: {error}").into()
            }),
        }?;
        peers.0.extend(open("libcrypto.so.3").map(|library| ("openssl-installed".into(), library)));
        Ok(peers)
    }

    /// The GMP of the system, of Homebrew or of MacPorts.
    fn installed() -> Result<Peers> {
        let folders = ["", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"];
        let mut places = folders.map(|folder| format!("{folder}libgmp.10.dylib")).into_iter();
        let library = open("libgmp.so.10").ok().or_else(|| places.find_map(|place| open(place).ok()));
        let library =
            library.ok_or("GMP is not installed; try `brew install gmp` or `apt install libgmp10`")?;
        Ok(Peers(vec![("gmp-installed".into(), library)]))
    }

    /// Runs `benches/peers.sh`, which builds what is not cached. Returns the folder.
    pub fn build(arguments: &[&str]) -> Result<String> {
        let built = Command::new(format!("{ROOT}/benches/peers.sh"))
            .args(arguments)
            .stderr(Stdio::inherit())
            .output()?;
        if !built.status.success() {
            return Err("benches/peers.sh could not build the peers".into());
        }
        Ok(String::from_utf8(built.stdout)?.trim().into())
    }

    fn in_folder(folder: &str) -> Result<Peers> {
        let mut builds = Vec::new();
        for entry in std::fs::read_dir(folder)? {
            let path = entry?.path();
            if let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".so")) {
                builds.push((name.to_owned(), open(&path)?));
            }
        }
        builds.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(Peers(builds))
    }

    /// In a process that has the preload: the installed MPFR and GMP with it, and then without. The second copy is loaded
    /// into a namespace of its own, which a preload does not reach.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    pub fn around_preload() -> Result<Peers> {
        use libloading::os::unix;
        use std::ffi::{c_char, c_int, c_long, c_void};
        unsafe extern "C" {
            fn dlmopen(namespace: c_long, name: *const c_char, flags: c_int) -> *mut c_void;
            fn malloc(size: usize) -> *mut c_void;
            fn realloc(memory: *mut c_void, size: usize) -> *mut c_void;
            fn free(memory: *mut c_void);
        }
        unsafe extern "C" fn resize(memory: *mut c_void, _: usize, size: usize) -> *mut c_void {
            // SAFETY: GMP got it from `malloc`.
            unsafe { realloc(memory, size) }
        }
        const NEW_NAMESPACE: c_long = -1;

        // A library's own handle finds its own `mpz` functions. The program's finds the preload's, as any caller would.
        // SAFETY: MPFR and GMP run no code of consequence when they load.
        std::mem::forget(unsafe {
            unix::Library::open(Some("libmpfr.so.6"), unix::RTLD_NOW | unix::RTLD_GLOBAL)
        }?);
        let with = &*Box::leak(Box::new(Library::from(unix::Library::this())));
        // SAFETY: MPFR and GMP run no code of consequence when they load, and these are the types in gmp.h.
        unsafe {
            let handle = dlmopen(NEW_NAMESPACE, c"libmpfr.so.6".as_ptr(), unix::RTLD_NOW);
            let handle = handle.as_mut().ok_or("libmpfr.so.6 does not load a second time")?;
            let without = &*Box::leak(Box::new(Library::from(unix::Library::from_raw(handle))));
            // The namespace has a C library of its own, whose heap is slower.
            type Set = unsafe extern "C" fn(*const (), *const (), *const ());
            crate::gmp::function::<Set>(without, "__gmp_set_memory_functions")(
                malloc as _,
                resize as _,
                free as _,
            );
            Ok(Peers(vec![("gmp-preloaded".into(), with), ("gmp-installed".into(), without)]))
        }
    }

    /// The preload needs Linux and glibc.
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    pub fn around_preload() -> Result<Peers> {
        Err("the preload needs Linux and glibc".into())
    }

    /// The names of the builds.
    pub fn names(&self) -> String {
        Vec::from_iter(self.0.iter().map(|(name, _)| name.as_str())).join(" ")
    }
}
