//! The peers: GMP, MPFR and FLINT in every build that `benches/peers.sh` makes, or an installed GMP.

use libloading::Library;
use std::{error::Error, path::Path, process::Command};

/// The loaded builds, by names such as `gmp-zen3`.
pub struct Peers(pub Vec<(String, &'static Library)>);

impl Peers {
    /// Those that `LIMBWISE_PEERS` names: `built`, which is the default on x86-64 Linux, or `installed`, which is the
    /// default elsewhere.
    pub fn load() -> Result<Peers, Box<dyn Error>> {
        let default =
            if cfg!(all(target_os = "linux", target_arch = "x86_64")) { "built" } else { "installed" };
        match std::env::var("LIMBWISE_PEERS").as_deref().unwrap_or(default) {
            "built" => Peers::built(),
            "installed" => Peers::installed(),
            other => Err(format!("LIMBWISE_PEERS must be built or installed, but is {other}").into()),
        }
    }

    /// The GMP of the system, of Homebrew or of MacPorts.
    fn installed() -> Result<Peers, Box<dyn Error>> {
        let places = [
            "libgmp.so.10",
            "libgmp.10.dylib",
            "/opt/homebrew/lib/libgmp.10.dylib",
            "/usr/local/lib/libgmp.10.dylib",
            "/opt/local/lib/libgmp.10.dylib",
        ];
        // SAFETY: GMP runs no code of consequence when it loads.
        let library = places.iter().find_map(|place| unsafe { Library::new(place) }.ok());
        let library =
            library.ok_or("GMP is not installed; try `brew install gmp` or `apt install libgmp10`")?;
        Ok(Peers(vec![("gmp-installed".into(), Box::leak(Box::new(library)))]))
    }

    /// Builds the peers if they are not cached.
    fn built() -> Result<Peers, Box<dyn Error>> {
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers.sh");
        let built = Command::new(script).stderr(std::process::Stdio::inherit()).output()?;
        if !built.status.success() {
            return Err("benches/peers.sh could not build the peers".into());
        }
        let mut builds = Vec::new();
        for entry in std::fs::read_dir(String::from_utf8(built.stdout)?.trim())? {
            let path = entry?.path();
            if let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".so")) {
                // SAFETY: these libraries run no code of consequence when they load.
                builds.push((name.to_owned(), &*Box::leak(Box::new(unsafe { Library::new(&path) }?))));
            }
        }
        builds.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(Peers(builds))
    }

    /// The names of the builds.
    pub fn names(&self) -> Vec<&str> {
        self.0.iter().map(|(name, _)| name.as_str()).collect()
    }

    /// Each build whose name starts with `prefix`, such as `gmp`.
    pub fn builds<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = (&'a str, &'static Library)> {
        self.0
            .iter()
            .filter(move |(name, _)| name.starts_with(prefix))
            .map(|(name, library)| (&**name, *library))
    }
}
