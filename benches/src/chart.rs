//! Draws speed ratios by size as an SVG line chart.

use std::fmt::Write;

/// A name, and pairs of a size and a ratio.
pub type Series = (String, Vec<(usize, f64)>);

const COLOURS: [&str; 9] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c6d31", "#888888"];
const LEFT: f64 = 62.0;
const RIGHT: f64 = 690.0;
const TOP: f64 = 64.0;
const BOTTOM: f64 = 370.0;

/// The chart, with sizes on a logarithmic axis and ratios from zero.
pub fn draw(title: &str, subtitle: &str, series: &[Series]) -> Result<String, std::fmt::Error> {
    let points = || series.iter().flat_map(|(_, points)| points);
    let largest = points().map(|point| point.0).max().unwrap_or(0).max(10) as f64;
    let highest = (2.0 * points().map(|point| point.1).fold(1.0, f64::max)).ceil() / 2.0;
    let x = |n: usize| LEFT + (RIGHT - LEFT) * (n as f64).ln() / largest.ln();
    let y = |ratio: f64| BOTTOM - (BOTTOM - TOP) * ratio / highest;

    let mut svg = String::new();
    writeln!(
        svg,
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 830 424" font-family="sans-serif" font-size="13" fill="#222">"##
    )?;
    writeln!(svg, r#"<rect width="830" height="424" fill="white"/>"#)?;
    writeln!(svg, r#"<text x="{LEFT}" y="26" font-size="17" font-weight="bold">{title}</text>"#)?;
    writeln!(svg, r##"<text x="{LEFT}" y="46" fill="#555">{subtitle}</text>"##)?;
    for half in 0..=(2.0 * highest) as u32 {
        let (ratio, colour) = (f64::from(half) / 2.0, if half == 2 { "#222" } else { "#ddd" });
        writeln!(svg, r#"<path d="M{LEFT} {:.1}H{RIGHT}" stroke="{colour}"/>"#, y(ratio))?;
        writeln!(
            svg,
            r#"<text x="{}" y="{:.1}" text-anchor="end">{ratio:.1}×</text>"#,
            LEFT - 8.0,
            y(ratio) + 4.0
        )?;
    }
    for n in (0..8).map(|power| 10usize.pow(power)).filter(|&n| n as f64 <= largest) {
        writeln!(svg, r##"<path d="M{:.1} {BOTTOM}v5" stroke="#222"/>"##, x(n))?;
        writeln!(svg, r#"<text x="{:.1}" y="{}" text-anchor="middle">{n}</text>"#, x(n), BOTTOM + 20.0)?;
    }
    writeln!(
        svg,
        r#"<text x="{}" y="414" text-anchor="middle">n, in 64-bit limbs</text>"#,
        (LEFT + RIGHT) / 2.0
    )?;
    for (i, ((name, points), colour)) in series.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let points: Vec<_> =
            points.iter().map(|&(n, ratio)| format!("{:.1},{:.1}", x(n), y(ratio))).collect();
        writeln!(
            svg,
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="2.2"/>"#,
            points.join(" ")
        )?;
        let row = TOP + 10.0 + 22.0 * i as f64;
        writeln!(svg, r#"<path d="M{} {row}h20" stroke="{colour}" stroke-width="3"/>"#, RIGHT + 16.0)?;
        writeln!(svg, r#"<text x="{}" y="{}">{name}</text>"#, RIGHT + 42.0, row + 4.0)?;
    }
    Ok(svg + "</svg>\n")
}
