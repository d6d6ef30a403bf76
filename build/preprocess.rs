//! Joins the files under `asm/` into one translation unit that any GNU-style assembler accepts.
//!
//! `global_asm!` has no C preprocessor, so this does the little that the sources need:
//!
//! - `//` comments are dropped.
//! - `#define name text` holds until it is redefined or its file ends.
//! - `#import file` brings in the definitions of an earlier file. None crosses from one file to another otherwise.
//! - `ELF`, `MACHO`, `COFF`, `X86_64`, `STANDALONE` and `UNROLL` are predefined as 0 or 1, and the names in `sizes.rs` as numbers.
//! - `lw_name` becomes a symbol, and `.Lname` an assembler-local label, both with the prefix from `instance.rs`.
//! - Macros are purged at the end, since LTO joins the assembly of all crates into one stream.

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
    /// Definitions that hold in every file.
    pub constants: &'a [(&'a str, String)],
}

type Definitions = HashMap<String, String>;

/// The files of an architecture, without their extension. One may use the macros of all those before it.
fn files(folder: &Path, arch: &str) -> Vec<&'static str> {
    let light = "rows/rows rows/shift product/strips product/mul product/sqr division/unrolled_row division/reciprocal \
        division/div_1 division/div_small division/schoolbook division/div_medium";
    let others =
        "product/short gcd/binary gcd/euclid gcd/multiples hensel/scalar montgomery/fused montgomery/strips";
    let names = light.split(' ').chain(others.split(' ').filter(|_| crate::has_feature("__INTERNAL")));
    // Only x86-64 unrolls the row of a division.
    names.filter(|name| folder.join(arch).join(name).with_extension("S").exists()).collect()
}

/// The prelude in `folder`, followed by the files of the architecture.
pub fn translation_unit(folder: &Path, output: &Output) -> io::Result<String> {
    let flags = [
        ("ELF", output.format == Format::Elf),
        ("MACHO", output.format == Format::MachO),
        ("COFF", output.format == Format::Coff),
        ("X86_64", output.arch == "x86_64"),
        ("STANDALONE", output.standalone),
        ("UNROLL", crate::has_feature("UNROLL")),
    ];
    let mut predefined: Definitions = flags.map(|(name, on)| (name.into(), u8::from(on).to_string())).into();
    predefined.extend(output.constants.iter().map(|(name, text)| (name.to_string(), text.clone())));
    // `global_asm!` selects this syntax by itself.
    let mut unit = String::from(if output.standalone && output.arch == "x86_64" {
        ".intel_syntax noprefix\n"
    } else {
        ""
    });
    let mut earlier = HashMap::new();
    let files = files(folder, output.arch);
    let paths = files.iter().map(|&name| (name, format!("{}/{name}.S", output.arch)));
    for (name, path) in [("prelude", "prelude.S".into())].into_iter().chain(paths) {
        let mut definitions = predefined.clone();
        unit += &expand(&fs::read_to_string(folder.join(path))?, &mut definitions, &earlier, output);
        earlier.insert(name, definitions);
    }
    let macros = unit.lines().filter_map(|line| line.strip_prefix(".macro ")?.split(' ').next());
    let purges: String = macros.flat_map(|name| [".purgem ", name, "\n"]).collect();
    Ok(unit + &purges)
}

fn expand(
    source: &str,
    definitions: &mut Definitions,
    earlier: &HashMap<&str, Definitions>,
    output: &Output,
) -> String {
    let mut text = String::new();
    for line in source.lines() {
        let line = line.split("//").next().unwrap_or_default().trim();
        if let Some(definition) = line.strip_prefix("#define ") {
            let (name, value) = definition.trim().split_once(' ').expect("a definition has a value");
            definitions.insert(name.into(), substitute(value.trim(), definitions, output));
        } else if let Some(file) = line.strip_prefix("#import ") {
            definitions.extend(earlier.get(file).expect("an import names an earlier file").clone());
        } else if !line.is_empty() {
            text += &(substitute(line, definitions, output) + "\n");
        }
    }
    text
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
