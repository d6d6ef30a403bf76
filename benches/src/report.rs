//! `report`: writes every table and chart of the manual from the records.
//!
//! A page asks for one by a line `<!-- measure: REQUEST -->`, and it replaces all up to the next `<!-- end -->`. A *line*
//! is an operation, and after a colon a shape other than `balanced`. Lists have commas and no spaces.
//!
//! | request | gives |
//! | --- | --- |
//! | `records` | where each record comes from |
//! | `speed RECORDS SIZES LINE...` | ratios, with those of all the records in each cell |
//! | `values RECORD OPERATION...` | our figure beside the peer's, for every cell |
//! | `losses` | every shape with a ratio below 0.95, in any record |
//! | `chart RECORD LINE...` | an image of ratios, in `docs/` |
//! | `error NAME` | how far the model is from the clock, by the file of that name in `validation/` |
//! | `curves` | links to the plots behind each backend's thresholds |

use crate::{
    ROOT, Result, chart,
    record::{self, Record, Row, figure},
};
use std::{collections::BTreeMap, fs, path::Path};

/// Nearer to 1 than this, a ratio is within the machines' noise.
const LOSS: f64 = 0.95;

/// Paths from the workspace's folder, and what each file should hold.
pub type Files = BTreeMap<String, String>;

fn table(heading: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| {
        format!("| {} |\n", cells.join(" | ")).replace("|  |", "| |").replace("|  |", "| |")
    };
    let rule = line(&vec!["---".into(); heading.len()]);
    line(heading) + &rule + &String::from_iter(rows.into_iter().map(|cells| line(&cells)))
}

fn strings<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}

/// With a comma between thousands.
fn grouped(n: usize) -> String {
    if n < 1000 { n.to_string() } else { format!("{},{:03}", grouped(n / 1000), n % 1000) }
}

fn find<'a>(records: &'a [Record], name: &str) -> Result<&'a Record> {
    Ok(records.iter().find(|record| record.name == name).ok_or(format!("there is no record {name}"))?)
}

fn shapes(record: &Record) -> impl Iterator<Item = &[Row]> {
    record.rows.chunk_by(|a, b| a.operation == b.operation && a.shape == b.shape)
}

fn rows_of<'a>(record: &'a Record, line: &str) -> &'a [Row] {
    let (operation, shape) =
        line.split_once(':').map_or((line, None), |(operation, shape)| (operation, Some(shape)));
    let mut shapes = shapes(record).filter(|rows| rows[0].operation == operation);
    let found = shapes.find(|rows| rows[0].shape == shape.unwrap_or("balanced"));
    found.unwrap_or_default()
}

fn sources(records: &[Record]) -> String {
    let row = |record: &Record| {
        let mut commits = Vec::from_iter(record.rows.iter().map(|row| row.commit.as_str()));
        commits.sort_unstable();
        commits.dedup();
        let link = format!("[{}](../benches/records/{}.csv)", record.label(), record.name);
        strings([
            &link,
            record.fact("cpu"),
            &commits.join(", "),
            record.fact("compiler"),
            record.fact("note"),
        ])
    };
    table(&strings(["record", "CPU", "commit", "compiler", "note"]), records.iter().map(row))
}

fn speed(records: &[&Record], sizes: &[usize], lines: &[&str]) -> Result<String> {
    let labels = Vec::from_iter(records.iter().map(|record| record.label())).join(" / ");
    let heading =
        Vec::from_iter([format!("{labels}, at n =")].into_iter().chain(sizes.iter().map(|&n| grouped(n))));
    let row = |line: &&str| {
        let cell = |&n: &usize| {
            let ratios =
                records.iter().map(|record| rows_of(record, line).iter().find(|row| row.size == n)?.ratio);
            let shown = ratios.map(|ratio| {
                ratio.map_or("–".into(), |ratio| {
                    format!("{ratio:.*}", if ratio < 1.195 { 2 } else { usize::from(ratio < 9.95) })
                })
            });
            Some(Vec::from_iter(shown).join(" / "))
                .filter(|cell| cell.contains(|c: char| c.is_ascii_digit()))
                .unwrap_or_default()
        };
        let name = match line.split_once(':') {
            None => format!("`{line}`"),
            Some((script, shape)) if script.starts_with("script.") => shape.into(),
            Some((operation, shape)) => format!("`{operation}`, {shape}"),
        };
        let cells = Vec::from_iter([name].into_iter().chain(sizes.iter().map(cell)));
        if cells[1..].iter().all(String::is_empty) {
            Err(format!("no record has {line} at those sizes").into())
        } else {
            Ok(cells)
        }
    };
    Ok(table(&heading, lines.iter().map(row).collect::<Result<Vec<_>>>()?))
}

fn values(record: &Record, operations: &[&str]) -> Result<String> {
    if let Some(unknown) =
        operations.iter().find(|&name| record.rows.iter().all(|row| row.operation != *name))
    {
        return Err(format!("the record {} lacks {unknown}", record.name).into());
    }
    let row = |row: &Row| {
        let [ours, theirs] = [row.ours, row.theirs]
            .map(|value| value.map_or(String::new(), |value| format!("{} {}", figure(value), row.unit)));
        let name = format!("{} {}", row.operation, row.shape).replace(" balanced", "");
        let name = name
            .split_once(' ')
            .filter(|_| row.operation.starts_with("script."))
            .map_or(&*name, |(_, shape)| shape);
        let size = if row.size > 0 { format!(", n = {}", grouped(row.size)) } else { String::new() };
        vec![
            format!("{name}{size}"),
            ours,
            format!("{theirs}, {}", row.peer),
            row.ratio.map_or(String::new(), figure),
        ]
    };
    let rows = record.rows.iter().filter(|row| operations.contains(&&*row.operation));
    Ok(table(&strings([&record.label(), "ours", "theirs", "ratio"]), rows.map(row)))
}

/// A row for each group of operations and record, so that the list stays short with nothing left out.
fn losses(records: &[Record]) -> String {
    let mut all = BTreeMap::<_, Vec<String>>::new();
    for (record, rows) in records.iter().flat_map(|record| shapes(record).map(move |rows| (record, rows))) {
        let lost = Vec::from_iter(rows.iter().filter(|row| row.ratio.is_some_and(|ratio| ratio < LOSS)));
        // A paper's baseline is no peer.
        let (Some(first), Some(last), false) =
            (lost.first(), lost.last(), rows[0].operation.starts_with("paper."))
        else {
            continue;
        };
        let (group, name) = first.operation.split_once('.').unwrap_or(("limbwise", &first.operation));
        let (group, shape) = match &*first.shape {
            "structured" if group == "limbwise" => ("structured", String::new()),
            "balanced" => (group, String::new()),
            shape => (group, format!(" {shape}")),
        };
        let sizes = match (first.size, last.size) {
            (0, _) => String::new(),
            (first, last) if first == last => format!(" at {}", grouped(first)),
            (first, last) => format!(" at {}–{}", grouped(first), grouped(last)),
        };
        let worst = lost.iter().filter_map(|row| row.ratio).fold(1.0, f64::min);
        all.entry((group != "limbwise", group, record.label()))
            .or_default()
            .push(format!("`{name}`{shape}{sizes} ({worst:.2})"));
    }
    let rows = all.into_iter().map(|((_, group, label), cases)| vec![group.into(), label, cases.join("; ")]);
    table(&strings(["group", "record", "operation, shape, sizes (worst ratio)"]), rows)
}

/// A row for each operation of files that [`crate::model::beside`] has made: the median and range of measured over modelled.
fn error(records: &[Record]) -> String {
    let spread = |mut values: Vec<f64>| {
        values.sort_by(f64::total_cmp);
        let [least, median, most] = [0, values.len() / 2, values.len() - 1].map(|i| values[i]);
        format!("{median:.2} ({least:.2} to {most:.2})")
    };
    let row = |operation: Option<&str>| {
        let cells = |record: &Record| {
            let rows = record.rows.iter().filter(|row| operation.is_none_or(|name| name == row.operation));
            let slower = Vec::from_iter(rows.filter_map(|row| row.ratio));
            let ratios = slower.chunks_exact(2).map(|pair| pair[1] / pair[0]).collect();
            [spread(slower), spread(ratios)]
        };
        let name = operation.map_or("all".into(), |name| format!("`{name}`"));
        Vec::from_iter([name].into_iter().chain(records.iter().flat_map(cells)))
    };
    let heading =
        records.iter().flat_map(|record| ["cycles", "ratio"].map(|what| format!("{}: {what}", record.name)));
    let heading = Vec::from_iter(["measured over modelled".into()].into_iter().chain(heading));
    table(&heading, shapes(&records[0]).map(|rows| Some(&*rows[0].operation)).chain([None]).map(row))
}

fn curves(files: &mut Files) -> Result<String> {
    let mut links = Vec::new();
    for backend in ["portable", "adx", "ifma", "arm64", "arm64-slow"] {
        if let Ok(file) = fs::read_to_string(record::folder().join(format!("tuning/{backend}.csv"))) {
            files.insert(format!("docs/thresholds-{backend}.svg"), chart::curves(backend, &file)?);
            links.push(format!("[`{backend}`](thresholds-{backend}.svg)"));
        }
    }
    Ok(format!("The plots behind the thresholds: {}.\n", links.join(", ")))
}

fn answer(request: &str, records: &[Record], files: &mut Files) -> Result<String> {
    Ok(match Vec::from_iter(request.split(' '))[..] {
        ["records"] => sources(records),
        ["losses"] => losses(records),
        ["error", names] => {
            let path = |name| record::folder().join(format!("validation/{name}.csv"));
            let read = |name| Record::parse(name, &fs::read_to_string(path(name))?);
            error(&names.split(',').map(read).collect::<Result<Vec<_>>>()?)
        }
        ["curves"] => curves(files)?,
        ["speed", names, sizes, ref lines @ ..] => {
            let records = names.split(',').map(|name| find(records, name)).collect::<Result<Vec<_>>>()?;
            speed(&records, &sizes.split(',').map(|n| Ok(n.parse()?)).collect::<Result<Vec<_>>>()?, lines)?
        }
        ["values", name, ref operations @ ..] => values(find(records, name)?, operations)?,
        ["chart", name, ref lines @ ..] => {
            let record = find(records, name)?;
            if let Some(unknown) = lines.iter().find(|line| rows_of(record, line).is_empty()) {
                return Err(format!("the record {name} lacks {unknown}").into());
            }
            files.insert(
                format!("docs/{name}.svg"),
                chart::ratios(record, lines.iter().map(|line| rows_of(record, line)))?,
            );
            format!("![Ratios by size on {}]({name}.svg)\n", record.label())
        }
        _ => return Err("there is no such request".into()),
    })
}

/// A page with every request answered. Charts go into `files`.
pub fn fill(page: &str, records: &[Record], files: &mut Files) -> Result<String> {
    const START: &str = "<!-- measure: ";
    let mut parts = page.split(START);
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (request, rest) = part.split_once(" -->\n").ok_or("a request does not end its line")?;
        let (_, rest) = rest.split_once("<!-- end -->").ok_or(format!("`{request}` has no end"))?;
        let answer = answer(request, records, files).map_err(|error| format!("`{request}`: {error}"))?;
        filled += &format!("{START}{request} -->\n{answer}<!-- end -->{rest}");
    }
    Ok(filled)
}

/// The whole subcommand. To `check` is to write nothing, and fail if a file is out of date.
pub fn run(check: bool) -> Result {
    let (root, records, mut files) = (Path::new(ROOT), Record::all()?, Files::new());
    let docs = fs::read_dir(root.join("docs"))?
        .map(|entry| Ok(format!("docs/{}", entry?.file_name().to_string_lossy())));
    let docs = docs.collect::<Result<Vec<_>>>()?;
    for page in docs
        .iter()
        .map(String::as_str)
        .filter(|name| name.ends_with(".md"))
        .chain(["README.md", "kernels/README.md"])
    {
        let filled = fill(&fs::read_to_string(root.join(page))?, &records, &mut files);
        files.insert(page.into(), filled.map_err(|error| format!("{page}: {error}"))?);
    }
    if let Some(stray) = docs.iter().find(|&name| !files.contains_key(name)) {
        return Err(format!("no page asks for {stray}").into());
    }
    files.retain(|path, text| fs::read_to_string(root.join(path)).ok().as_ref() != Some(text));
    let names = Vec::from_iter(files.keys().map(String::as_str)).join(", ");
    if check && !files.is_empty() {
        return Err(format!("out of date: {names}; run `cargo measure report`").into());
    }
    files.iter().try_for_each(|(path, text)| fs::write(root.join(path), text))?;
    println!(
        "{}",
        if files.is_empty() { "Every figure is up to date.".into() } else { format!("Wrote {names}.") }
    );
    Ok(())
}
