//! The papers' own experiments, repeated on this library.

use limbwise::{
    algorithms,
    radix::{Method, Radix, div_rem_digits},
};
use limbwise_benches::{timing::race, workload::Random};
use std::time::Duration;

/// Figure 3 of Harvey and Zimmermann, "Short Division of Long Integers", 2011: time over that of a product.
pub fn figure_3(budget: Duration) {
    const PUBLISHED: [(&str, [f64; 4]); 9] = [
        ("ShortMul", [0.76, 0.81, 0.89, 0.85]),
        ("reciprocal", [1.21, 1.32, 1.59, 1.57]),
        ("middle product", [1.12, 1.20, 1.45, 1.59]),
        ("quotient and remainder", [1.74, 1.86, 2.35, 2.46]),
        ("quotient", [1.22, 1.34, 1.79, 1.87]),
        ("ShortDiv", [1.34, 1.32, 1.62, 1.75]),
        ("FoldDiv(2)", [1.37, 1.36, 1.62, 1.74]),
        ("FoldDiv(3)", [1.34, 1.35, 1.61, 1.73]),
        ("FoldDiv(4)", [1.35, 1.32, 1.63, 1.76]),
    ];
    let columns = [100, 200, 500, 1000].map(|n| {
        let mut random = Random(n as u64);
        let [mut w, mut v] = [2 * n, n].map(|len| (0..len).map(|_| random.limb()).collect::<Vec<_>>());
        w[2 * n - 1] >>= 1;
        v[n - 1] |= 1 << 63;
        let (w, v) = (&w, &v);
        let runs = (0..=PUBLISHED.len()).map(|row| {
            let (mut out, mut r) = (vec![0; 2 * n], vec![0; n]);
            move || match row {
                0 => limbwise::mul(&mut out, &w[..n], v),
                1 => limbwise::mul_high(&mut r, &w[..n], v),
                2 => algorithms::invert(&mut r, v),
                3 => limbwise::mul_middle(&mut out[..n + 2], &w[1..], v),
                4 => limbwise::div_rem(&mut out[..=n], &mut r, w, v),
                5 => limbwise::div(&mut out[..=n], w, v),
                6 => algorithms::short_div(&mut out[..=n], w, v),
                _ => algorithms::fold_div(&mut out[..=n], w, v, row - 5),
            }
        });
        race(
            &mut runs.collect::<Vec<_>>().iter_mut().map(|run| run as &mut dyn FnMut()).collect::<Vec<_>>(),
            4 * budget,
        )
    });
    println!(
        "| time over that of `mul`: ours (published) | 100 | 200 | 500 | 1000 |\n{}|",
        "| --- ".repeat(5)
    );
    println!(
        "| `mul`, in cycles | {} |",
        columns.each_ref().map(|cycles| format!("{:.0}", cycles[0])).join(" | ")
    );
    for (row, (name, published)) in PUBLISHED.iter().enumerate() {
        let cells = columns
            .iter()
            .zip(published)
            .map(|(cycles, theirs)| format!("{:.2} ({theirs:.2})", cycles[row + 1] / cycles[0]));
        println!("| {name} | {} |", cells.collect::<Vec<_>>().join(" | "));
    }
}

/// Table 3 of Mukhopadhyay and Nandy, "Efficient multiple-precision integer division algorithm", 2013, in base
/// 256, and its first size in two decimal bases.
pub fn table_3() {
    let published = [(5, 2.0, 0.31), (7, 4.4, 0.72), (10, 7.9, 1.2), (15, 17.0, 3.0), (20, 28.0, 5.0)];
    let published = published.into_iter().chain([
        (25, 42.0, 10.0),
        (30, 71.0, 15.0),
        (40, 110.0, 29.0),
        (50, 200.0, 46.0),
    ]);
    let rows = published.map(|(thousands, knuth, huang): (usize, f64, f64)| {
        (256, if thousands == 7 { 7500 } else { 1000 * thousands }, format!("{:.1}", knuth / huang))
    });
    println!(
        "| base | digits | classical, cycles a digit product | delayed | times faster | published | default method, times faster |"
    );
    println!("{}|", "| --- ".repeat(7));
    for (base, n, published) in rows.chain([10, 1_000_000_000].map(|base| (base, 5000, "".into()))) {
        let mut random = Random(n as u64);
        let [a, mut b] =
            [2 * n + 1, n].map(|len| (0..len).map(|_| (random.limb() % base) as u32).collect::<Vec<_>>());
        b[n - 1] |= 1;
        let mut outputs = [(); 3].map(|()| (vec![0; n + 2], vec![0; n]));
        let mut methods = [Method::Classical, Method::Delayed, Method::Fastest].into_iter();
        let [mut x, mut y, mut z] = outputs.each_mut().map(|(q, r)| {
            let radix =
                Radix::new(base as u32).expect("a valid base").with_method(methods.next().expect("three"));
            let (a, b) = (&a, &b);
            move || div_rem_digits(q, r, a, b, radix).expect("valid digits")
        });
        let cycles = race(&mut [&mut x, &mut y, &mut z], Duration::ZERO);
        assert!(outputs[0] == outputs[1] && outputs[0] == outputs[2], "the methods disagree");
        let [classical, delayed, default] = [0, 1, 2].map(|i| cycles[i] / (n * (n + 2)) as f64);
        let ratios = format!("{:.1} | {published} | {:.0}", classical / delayed, classical / default);
        println!("| {base} | {} by {n} | {classical:.2} | {delayed:.2} | {ratios} |", 2 * n + 1);
    }
}
