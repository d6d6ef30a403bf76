//! `compare --target`: the portable backend on other targets, through `benches/narrow`.

use super::{
    Printer, Selection, finish,
    processes::{output, script},
};
use crate::{ROOT, Result, catalogue::Catalogue, machine, record::Row};
use std::process::Command;

/// The targets of `benches/narrow`, and the ratio that each aims at from 16 limbs. Below that it is 1.
pub const TARGETS: [(&str, f64); 4] =
    [("wasm32", 1.3), ("wasm32-simd128", 2.0), ("i686", 1.3), ("portable", 1.0)];

/// Its operations, and the longest size of each.
const OPERATIONS: [(&str, usize); 7] = [
    ("mul", 100_000),
    ("sqr", 100_000),
    ("div_rem", 100_000),
    ("pow_mod", 1000),
    ("format", 100_000),
    ("parse", 100_000),
    ("gcd", 10_000),
];

/// The subcommand with `--target`.
pub fn run(catalogue: &Catalogue, target: &str, selection: &Selection, time: u64, quick: bool) -> Result {
    let names = OPERATIONS.map(|each| each.0);
    if let Some(unknown) = selection.operations.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(
            format!("no operation is named {unknown}; for a target there are: {}", names.join(" ")).into()
        );
    }
    let aim = TARGETS.iter().find(|each| each.0 == target).map(|each| each.1);
    let (mut printer, mut rows, mut compiler) =
        (Printer::new(selection.detail, "portable", 0), Vec::new(), String::new());
    for (name, longest) in OPERATIONS {
        if !selection.operations.is_empty() && selection.operations.iter().all(|chosen| chosen != name) {
            continue;
        }
        let mut sizes = Vec::from_iter(selection.sizes.iter().flat_map(|&(first, last)| first..=last));
        if sizes.is_empty() {
            sizes.extend([1, 2, 4, 8, 12, 16, 32, 64, 256, 1000, 10_000, 100_000]);
            sizes.retain(|&n| n <= if quick { 1000 } else { longest });
        }
        let mut script = Command::new(format!("{ROOT}/benches/scripts/narrow.sh"));
        let text = output(
            script
                .args([target, "compare", &time.to_string(), name])
                .args(sizes.iter().map(usize::to_string)),
        )?;
        let (first, lines) = text.split_once('\n').ok_or("the script printed nothing")?;
        let mut found: Vec<Row> = lines.lines().map(str::parse).collect::<Result<_>>()?;
        found.sort_by(|a, b| a.shape.cmp(&b.shape));
        for shape in found.chunk_by(|a, b| a.shape == b.shape) {
            shape.iter().for_each(|row| printer.row(row));
            printer.line_against(shape, |n| {
                if n < 16 { Some(1.0) } else { aim }.filter(|_| shape[0].shape != "bigint")
            });
        }
        rows.extend(found);
        compiler = first.into();
    }
    let is_whole = selection.is_whole() && !quick;
    if is_whole && target.starts_with("wasm") {
        let programs = script(&catalogue["script.programs"], &["benches/scripts/programs.sh", target])?;
        programs.iter().for_each(|row| println!("{row}"));
        rows.extend(programs);
    }
    let cpu = machine::cpu_name();
    let facts = [&cpu, "portable", "measured", "as each line names them"];
    let mut record = finish(&format!("{}-{target}", machine::core_name(&cpu)), facts, rows);
    record.facts.iter_mut().filter(|fact| fact.0 == "compiler").for_each(|fact| fact.1.clone_from(&compiler));
    if is_whole || selection.record { record.save(is_whole, catalogue) } else { Ok(()) }
}
