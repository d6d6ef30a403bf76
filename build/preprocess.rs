//! Joins the files under `asm/` into one translation unit that any GNU-style assembler accepts.
//!
//! `global_asm!` has no C preprocessor, so this does the little that the sources need:
//!
//! - `//` comments are dropped.
//! - `#define name text` holds until it is redefined or its file ends. The prelude's hold in every file.
//! - `ELF`, `MACHO`, `COFF`, `X86_64` and `STANDALONE` are predefined as 0 or 1.
//! - `lw_name` becomes the versioned symbol, and `.Lname` a versioned assembler-local label.
//! - Macros are purged where their file ends, since LTO joins the assembly of all crates into one stream.

use std::{collections::HashMap, fs, io, path::Path};

/// An object file format.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Elf,
    MachO,
    Coff,
}

/// What the translation unit is for.
pub struct Output<'a> {
    pub arch: &'a str,
    pub format: Format,
    pub prefix: &'a str,
    /// Whether it becomes an object file of its own, as opposed to part of one that rustc writes.
    pub standalone: bool,
}

type Definitions = HashMap<String, String>;

/// The prelude in `folder`, followed by the files of the architecture.
pub fn translation_unit(folder: &Path, output: &Output) -> io::Result<String> {
    let flags = [
        ("ELF", output.format == Format::Elf),
        ("MACHO", output.format == Format::MachO),
        ("COFF", output.format == Format::Coff),
        ("X86_64", output.arch == "x86_64"),
        ("STANDALONE", output.standalone),
    ];
    let mut shared: Definitions = flags.map(|(name, on)| (name.into(), u8::from(on).to_string())).into();
    let (mut unit, purge_prelude) =
        expand(&fs::read_to_string(folder.join("prelude.S"))?, &mut shared, output);

    let entries = fs::read_dir(folder.join(output.arch))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "S"));
    paths.sort();
    for path in paths {
        let (text, purge) = expand(&fs::read_to_string(path)?, &mut shared.clone(), output);
        unit += &(text + &purge);
    }
    // `global_asm!` selects this syntax by itself.
    let syntax = if output.standalone && output.arch == "x86_64" { ".intel_syntax noprefix\n" } else { "" };
    Ok(format!("{syntax}{unit}{purge_prelude}"))
}

/// Returns the expanded text, and the directives that purge its macros.
fn expand(source: &str, definitions: &mut Definitions, output: &Output) -> (String, String) {
    let (mut text, mut purge) = (String::new(), String::new());
    for line in source.lines() {
        let line = line.split("//").next().unwrap_or_default().trim();
        if let Some(definition) = line.strip_prefix("#define ") {
            let (name, value) = definition.trim().split_once(' ').expect("a definition has a value");
            definitions.insert(name.into(), substitute(value.trim(), definitions, output));
        } else if !line.is_empty() {
            if let Some(header) = line.strip_prefix(".macro ") {
                purge += &format!(".purgem {}\n", header.split(' ').next().unwrap_or_default());
            }
            text += &(substitute(line, definitions, output) + "\n");
        }
    }
    (text, purge)
}

fn substitute(line: &str, definitions: &Definitions, output: &Output) -> String {
    let (global, local) = if output.format == Format::MachO { ("_", "L") } else { ("", ".L") };
    let in_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.');
    let mut result = String::new();
    for piece in line.split_inclusive(|c| !in_word(c)) {
        let (word, separator) = piece.split_at(piece.trim_end_matches(|c| !in_word(c)).len());
        let is_macro_parameter = result.ends_with('\\');
        if let Some(name) = word.strip_prefix("lw_") {
            result += &format!("{global}{}{name}", output.prefix);
        } else if let Some(name) = word.strip_prefix(".L") {
            result += &format!("{local}{}{name}", output.prefix);
        } else {
            result += definitions.get(word).filter(|_| !is_macro_parameter).map_or(word, String::as_str);
        }
        result += separator;
    }
    result
}
