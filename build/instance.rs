//! Names the assembly's symbols, so that any number of instances of this crate can share a program.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
};

/// What every symbol starts with: the version, and a hash of the instance and of its `assembly`.
///
/// Cargo names `out_dir` `build/PACKAGE-HASH/out`, where HASH tells apart sources, revisions and settings, as it does
/// in Rust's own symbols. The rest of the path is left out, so that a build in another folder gives the same bytes.
pub fn symbol_prefix(version: &str, out_dir: &Path, assembly: &str) -> String {
    let mut hasher = DefaultHasher::new();
    out_dir.iter().rev().take(3).for_each(|folder| folder.hash(&mut hasher));
    assembly.hash(&mut hasher);
    let version = version.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    format!("limbwise_{version}_{:016x}_", hasher.finish())
}
