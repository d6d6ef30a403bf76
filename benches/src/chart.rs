//! Draws ratios by size, and the curves behind thresholds, as SVG.

use crate::{
    Result,
    record::{Record, Row},
};
use std::fmt::Write;

const COLOURS: [&str; 9] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c6d31", "#888888"];

fn opening(width: usize, height: usize, title: &str, subtitle: &str) -> String {
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="{width}" height="{height}" fill="white"/>
<text x="20" y="26" font-size="17" font-weight="bold">{title}</text><text x="20" y="46" fill="#555">{subtitle}</text>
"##
    )
}

fn text(x: f64, y: f64, anchor: &str, text: impl std::fmt::Display) -> String {
    format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{text}</text>"#)
}

fn line(points: impl IntoIterator<Item = (f64, f64)>, colour: &str, width: f64) -> String {
    let points = Vec::from_iter(points.into_iter().map(|(x, y)| format!("{x:.1},{y:.1}"))).join(" ");
    format!(r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#)
}

/// A line for each series of a record's rows, with sizes on a logarithmic axis and ratios from zero.
pub fn ratios<'a>(record: &Record, series: impl Iterator<Item = &'a [Row]> + Clone) -> Result<String> {
    let [left, right, top, bottom] = [62.0, 690.0, 64.0, 370.0];
    let largest = series.clone().flatten().map(|row| row.size).max().unwrap_or(0).max(10) as f64;
    let halves = (2.0 * series.clone().flatten().filter_map(|row| row.ratio).fold(1.0, f64::max)).ceil();
    let x = |n: usize| left + (right - left) * (n.max(1) as f64).ln() / largest.ln();
    let y = |ratio: f64| bottom - (bottom - top) * 2.0 * ratio / halves;

    let mut svg = opening(
        860,
        424,
        "Times faster than the fastest peer",
        &format!("{}: {}", record.label(), record.fact("cpu")),
    );
    for ratio in (0..=halves as u32).map(|half| f64::from(half) / 2.0) {
        let rule =
            line([(left, y(ratio)), (right, y(ratio))], if ratio == 1.0 { "#222" } else { "#ddd" }, 1.0);
        writeln!(svg, "{rule}{}", text(left - 8.0, y(ratio) + 4.0, "end", format!("{ratio:.1}×")))?;
    }
    for n in (0..8).map(|power| 10usize.pow(power)).filter(|&n| n as f64 <= largest) {
        svg += &(line([(x(n), bottom), (x(n), bottom + 5.0)], "#222", 1.0)
            + &text(x(n), bottom + 20.0, "middle", n));
    }
    writeln!(svg, "{}", text((left + right) / 2.0, 414.0, "middle", "n, in 64-bit limbs"))?;
    for (i, (rows, colour)) in series.zip(COLOURS.iter().cycle()).enumerate() {
        let (points, row) =
            (rows.iter().filter_map(|row| Some((x(row.size), y(row.ratio?)))), top + 10.0 + 22.0 * i as f64);
        let name = format!("{}, {}", rows[0].operation, rows[0].shape).replace(", balanced", "");
        let key = line([(right + 16.0, row), (right + 36.0, row)], colour, 3.0)
            + &text(right + 42.0, row + 4.0, "start", name);
        writeln!(svg, "{}{key}", line(points, colour, 2.2))?;
    }
    Ok(svg + "</svg>\n")
}

/// A small plot for each line of a file that the tuner has written.
pub fn curves(backend: &str, file: &str) -> Result<String> {
    const ACROSS: usize = 4;
    let (cpu, lines) = (
        file.lines().next().unwrap_or_default().replace("# cpu: ", ""),
        Vec::from_iter(file.lines().skip(2)),
    );
    let subtitle = "Times faster by a method at each size, or by each value against the best; from 0.7 to 1.3. Red is the choice.";
    let mut svg = opening(
        250 * ACROSS,
        70 + 130 * lines.len().div_ceil(ACROSS),
        &format!("Thresholds of {backend} on {cpu}"),
        subtitle,
    );
    for (i, fields) in lines.iter().map(|line| Vec::from_iter(line.split(','))).enumerate() {
        let [key, _, value, curve] = fields[..] else {
            return Err(format!("a curve of {backend} lacks a field").into());
        };
        let parse = |(x, y): (&str, &str)| Ok((x.parse()?, y.parse()?));
        let points = curve
            .split(' ')
            .filter_map(|point| point.split_once(':'))
            .map(parse)
            .collect::<Result<Vec<(f64, f64)>>>()?;
        let (Some(&(first, _)), Some(&(last, _))) = (points.first(), points.last()) else { continue };
        let (left, middle) = (20.0 + 250.0 * (i % ACROSS) as f64, 125.0 + 130.0 * (i / ACROSS) as f64);
        let x = |n: f64| left + 210.0 * (n.min(last) / first).ln() / (last / first).ln().max(0.01);
        let chosen = x(value.parse()?);
        svg += &text(left, middle - 46.0, "start", format!("{key} = {value}"));
        svg += &(text(left, middle + 54.0, "start", first) + &text(left + 210.0, middle + 54.0, "end", last));
        svg += &(line([(left, middle), (left + 210.0, middle)], "#999", 1.0)
            + &line([(chosen, middle - 40.0), (chosen, middle + 40.0)], COLOURS[1], 1.0));
        writeln!(
            svg,
            "{}",
            line(
                points.iter().map(|&(n, gain)| (x(n), middle - 133.0 * (gain.clamp(0.7, 1.3) - 1.0))),
                COLOURS[0],
                1.5
            )
        )?;
    }
    Ok(svg + "</svg>\n")
}
