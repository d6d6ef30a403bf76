//! The files of `benches/records/`: one for each CPU and backend, with a line for each cell.

use crate::{ROOT, Result, catalogue::Catalogue};
use std::{fmt, fs, path::PathBuf, str::FromStr};

const COLUMNS: &str = "operation,shape,size,ours,peer,theirs,unit,ratio,commit";

/// The figures of one cell. No field has a comma in it.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Row {
    pub operation: String,
    pub shape: String,
    pub size: usize,
    pub ours: Option<f64>,
    /// The best peer, and of a shape with variants the one on which we did worst.
    pub peer: String,
    pub theirs: Option<f64>,
    /// Of `ours` and `theirs`. Less is better.
    pub unit: String,
    /// Theirs over ours.
    pub ratio: Option<f64>,
    pub commit: String,
}

/// The cells of one CPU and backend.
#[derive(Debug, Default, PartialEq)]
pub struct Record {
    /// The stem of its file, such as `zen3-adx`.
    pub name: String,
    /// `cpu`, `backend`, `method` (`measured` or `modelled`), `compiler`, `peers`, and perhaps a `note`.
    pub facts: Vec<(String, String)>,
    /// In the order of the catalogue.
    pub rows: Vec<Row>,
}

impl Row {
    /// With our figure and, if there is one, that of the best peer.
    pub fn new(
        operation: &str,
        shape: &str,
        size: usize,
        ours: f64,
        best: Option<(String, f64)>,
        unit: &str,
    ) -> Row {
        let (peer, theirs) = best.unzip();
        let [operation, shape, unit] = [operation, shape, unit].map(String::from);
        let (peer, ratio) = (peer.unwrap_or_default(), theirs.map(|theirs| theirs / ours));
        Row { operation, shape, size, ours: Some(ours), peer, theirs, unit, ratio, commit: String::new() }
    }
}

/// With three significant digits, or all of a whole part that has more.
pub fn figure(value: f64) -> String {
    format!("{value:.*}", [100.0, 10.0].iter().filter(|&&limit| value < limit).count())
}

impl fmt::Display for Row {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Row { operation, shape, size, peer, unit, commit, .. } = self;
        let [ours, theirs, ratio] =
            [self.ours, self.theirs, self.ratio].map(|value| value.map_or(String::new(), figure));
        write!(out, "{operation},{shape},{size},{ours},{peer},{theirs},{unit},{ratio},{commit}")
    }
}

impl FromStr for Row {
    type Err = Box<dyn std::error::Error>;

    fn from_str(line: &str) -> Result<Row> {
        let [operation, shape, size, ours, peer, theirs, unit, ratio, commit] =
            Vec::from_iter(line.split(','))[..]
        else {
            return Err(format!("`{line}` does not have the columns {COLUMNS}").into());
        };
        let [ours, theirs, ratio] =
            [ours, theirs, ratio].map(|text| (!text.is_empty()).then(|| text.parse()).transpose());
        let [operation, shape, peer, unit, commit] = [operation, shape, peer, unit, commit].map(String::from);
        Ok(Row {
            operation,
            shape,
            size: size.parse()?,
            ours: ours?,
            peer,
            theirs: theirs?,
            unit,
            ratio: ratio?,
            commit,
        })
    }
}

impl fmt::Display for Record {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.facts.iter().try_for_each(|(key, value)| writeln!(out, "# {key}: {value}"))?;
        writeln!(out, "{COLUMNS}")?;
        self.rows.iter().try_for_each(|row| writeln!(out, "{row}"))
    }
}

/// The folder of the records.
pub fn folder() -> PathBuf {
    [ROOT, "benches", "records"].iter().collect()
}

impl Record {
    /// From the text of its file.
    pub fn parse(name: &str, text: &str) -> Result<Record> {
        let (facts, rows) = text.split_once(COLUMNS).ok_or(format!("the record {name} has no heading"))?;
        let facts = facts.lines().filter_map(|line| line.strip_prefix("# ")?.split_once(": "));
        let rows = rows.lines().skip(1).map(str::parse).collect::<Result<_>>();
        let rows = rows.map_err(|error| format!("in the record {name}: {error}"))?;
        Ok(Record {
            name: name.into(),
            facts: facts.map(|(key, value)| (key.into(), value.into())).collect(),
            rows,
        })
    }

    /// All that are kept, by name.
    pub fn all() -> Result<Vec<Record>> {
        let mut records = Vec::new();
        for entry in fs::read_dir(folder())? {
            let path = entry?.path();
            if let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".csv")) {
                records.push(Record::parse(name, &fs::read_to_string(&path)?)?);
            }
        }
        records.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(records)
    }

    /// That fact, or nothing.
    pub fn fact(&self, key: &str) -> &str {
        self.facts.iter().find(|fact| fact.0 == key).map_or("", |fact| &fact.1)
    }

    /// Its name wherever one of its figures is shown, which says whether they come from a model.
    pub fn label(&self) -> String {
        format!("{}{}", self.name, if self.fact("method") == "measured" { "" } else { " (modelled)" })
    }

    /// Takes over the rows of `older` for each shape that this has not measured. Measured and modelled rows never mix.
    pub fn keep_rest_of(&mut self, older: Record, catalogue: &Catalogue) {
        if older.fact("method") != self.fact("method") {
            return;
        }
        let is_replaced =
            |old: &Row| self.rows.iter().any(|new| new.operation == old.operation && new.shape == old.shape);
        let rest = Vec::from_iter(older.rows.into_iter().filter(|old| !is_replaced(old)));
        if !rest.is_empty() {
            self.facts.extend(older.facts.into_iter().filter(|(key, _)| key == "note"));
        }
        self.rows.extend(rest);
        self.rows.sort_by_key(|row| {
            catalogue.0.iter().position(|each| each.name == row.operation).unwrap_or(usize::MAX)
        });
    }

    /// Replaces its file, or unless it `is_whole` only the shapes that it has.
    pub fn save(mut self, is_whole: bool, catalogue: &Catalogue) -> Result {
        let path = folder().join(format!("{}.csv", self.name));
        if !is_whole && path.exists() {
            self.keep_rest_of(Record::parse(&self.name, &fs::read_to_string(&path)?)?, catalogue);
        }
        fs::write(&path, self.to_string())?;
        eprintln!(
            "Wrote benches/records/{}.csv. `cargo measure report` brings the manual up to date.",
            self.name
        );
        Ok(())
    }
}
