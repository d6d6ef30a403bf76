//! GMP, MPFR and FLINT, in every build that `benches/peers.sh` makes.

use libloading::Library;
use std::{error::Error, path::Path, process::Command};

/// The loaded builds, by names such as `gmp-zen3`.
pub struct Peers(pub Vec<(String, &'static Library)>);

impl Peers {
    /// Builds the peers if they are not cached, and loads them.
    pub fn load() -> Result<Peers, Box<dyn Error>> {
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
