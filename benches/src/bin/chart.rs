//! Draws the tables that the comparisons print as one SVG chart: `chart SUBTITLE <tables >chart.svg`.

use limbwise_benches::chart::{Series, draw};
use std::{error::Error, io};

/// Each row of the Markdown tables in `text`, with the sizes of the heading above it.
fn read(text: &str) -> Vec<Series> {
    let (mut sizes, mut series) = (Vec::new(), Vec::new());
    for row in text.lines().filter_map(|line| line.strip_prefix("| ")) {
        let mut cells = row.split('|').map(|cell| cell.split_whitespace().next().unwrap_or_default());
        match cells.next() {
            Some("n") => sizes = cells.filter_map(|cell| cell.parse().ok()).collect(),
            Some("---") | None => {}
            Some(name) => {
                let points = sizes.iter().zip(cells).filter_map(|(&n, cell)| Some((n, cell.parse().ok()?)));
                series.push((name.to_owned(), points.collect()));
            }
        }
    }
    series
}

fn main() -> Result<(), Box<dyn Error>> {
    let subtitle = std::env::args().nth(1).ok_or("usage: chart SUBTITLE <tables >chart.svg")?;
    let series = read(&io::read_to_string(io::stdin())?);
    if series.is_empty() {
        return Err("there is no table on standard input".into());
    }
    print!("{}", draw("Times faster than the fastest GMP or FLINT build", &subtitle, &series)?);
    Ok(())
}
