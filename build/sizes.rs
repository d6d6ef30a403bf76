//! The one definition of each size on which the assembly and its Rust wrappers must agree. All are in limbs.
//!
//! A size is a `#define` in `asm/` and a constant in `kernels::assembly::sizes`, under the same name. The assembly
//! derives its frames and its unrolling from them, and stops the build at a size that it has no room for.

use std::{fmt::Write, ops::RangeInclusive};

pub enum Size {
    Limbs(usize),
    /// A family of routines, one for each length. The assembly gets a list for `.irp`, and Rust a macro.
    Family(Vec<usize>),
}

pub fn of(arch: &str) -> Vec<(&'static str, Size)> {
    use Size::{Family, Limbs};
    let family = |lengths: RangeInclusive<usize>| Family(lengths.collect());
    let (block, strip) = (16, 8);
    // Straight-line code takes the most room on x86-64, so there the longest waits for a feature.
    let is_compact = arch == "x86_64" && !crate::has_feature("UNROLL");
    let [mul, sqr, short] =
        if arch == "x86_64" { [if is_compact { 9 } else { block }, 10, 9] } else { [strip; 3] };
    // aarch64 has the registers for a square that is wider than a strip.
    let whole_sqr = if arch == "aarch64" && crate::has_feature("UNROLL") { 12 } else { sqr };
    let fused = if arch == "x86_64" { 9 } else { strip };
    let uneven = (1..=strip).flat_map(|n| (1..n).map(move |m| 10 * n + m));

    let mut sizes = vec![
        // rows.S: a pass of a row's loop, and the straight-line rows that finish it.
        ("BLOCK_LIMBS", Limbs(block)),
        ("ROW_LENGTHS", family(0..=block)),
        // The straight-line rows that multiply.
        ("PRODUCT_ROW_LENGTHS", family(0..=if crate::has_feature("UNROLL") { block } else { block / 2 })),
        // product/: a full strip, the possible first strips, and the straight-line products.
        ("STRIP_LIMBS", Limbs(strip)),
        ("STRIP_WIDTHS", family(1..=strip)),
        ("MUL_LENGTHS", family(1..=mul)),
        ("SQR_LENGTHS", family(1..=whole_sqr)),
        ("HIGH_SQR_LENGTHS", family(1..=sqr)),
        ("SHORT_LENGTHS", family(1..=short)),
        // Each is the two lengths N > M, as the decimal digits NM.
        ("UNEVEN_SHAPES", Family(uneven.collect())),
        // hensel/scalar.S: the quotients.
        ("TRIANGLE_LENGTHS", family(1..=if arch == "x86_64" { block } else { strip })),
        // montgomery/fused.S: the moduli.
        ("FUSED_LENGTHS", family(1..=fused)),
        // div_small.S: the divisors.
        ("SMALL_LENGTHS", family(2..=8)),
        // div_medium.S: the longest divisor, and the most for quotient and divisor together. The frame holds the sum
        // of the two, and must stay under a page.
        ("MEDIUM_DIVISOR_LIMBS", Limbs(99)),
        ("MEDIUM_TOTAL_LIMBS", Limbs(368)),
    ];
    if arch == "x86_64" {
        // product/mul.S: a factor of up to two strips by one of at most one. The first two widths go by rows.
        let rows = (strip + 1..=block).flat_map(|n| [10 * n + 1, 10 * n + 2]);
        sizes.push(("ROWS_SHAPES", Family(rows.collect())));
        sizes.push(("LONE_STRIP_WIDTHS", family(3..=strip)));
        // schoolbook.S: the longest divisor. Only this architecture unrolls the row in full.
        sizes.push(("SCHOOLBOOK_DIVISOR_LIMBS", Limbs(130)));
    }
    sizes
}

fn list(lengths: &[usize], separator: &str) -> String {
    lengths.iter().map(usize::to_string).collect::<Vec<_>>().join(separator)
}

/// Each name with the text that replaces it.
pub fn as_assembly(sizes: &[(&'static str, Size)]) -> Vec<(&'static str, String)> {
    let text = |size: &Size| match size {
        Size::Limbs(limbs) => limbs.to_string(),
        Size::Family(lengths) => list(lengths, ", "),
    };
    sizes.iter().map(|(name, size)| (*name, text(size))).collect()
}

/// A constant for each size, and a macro `with_lengths!(FAMILY, then!(...))`, which expands to `then!([1 2 3] ...)`.
pub fn as_rust(sizes: &[(&str, Size)]) -> String {
    let (mut constants, mut rules) = (String::new(), String::new());
    for (name, size) in sizes {
        match size {
            Size::Limbs(limbs) => writeln!(constants, "pub const {name}: usize = {limbs};"),
            Size::Family(lengths) => writeln!(
                rules,
                "    ({name}, $then:ident!($($rest:tt)*)) => {{ $crate::assembly::symbols::$then! {{ [{}] $($rest)* }} }};",
                list(lengths, " ")
            ),
        }
        .expect("a string takes any text");
    }
    format!("{constants}macro_rules! with_lengths {{\n{rules}}}\npub(crate) use with_lengths;\n")
}
