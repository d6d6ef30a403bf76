//! Every method of every chooser, forced at every short shape that it takes, in exactly the scratch that it asks for.

mod choices;
mod divisions;
mod products;

use limbwise::Limb;
use limbwise_testkit::JUNK;

/// Every pair of lengths up to `dense`, and then some on both sides of the kernels' limits.
fn shapes(dense: usize) -> impl Iterator<Item = (usize, usize)> {
    let sparse = [1, 7, 8, 33, 64, 99, 100, 131];
    let dense = (1..=dense).flat_map(move |a| (1..=dense).map(move |b| (a, b)));
    dense.chain(sparse.into_iter().flat_map(move |a| sparse.map(|b| (a, b))))
}

/// Whether to run a method on this shape. The shortest cycle is longer than most of these operands, and costs as much as
/// all the other methods together, so transforms take their turn on one shape in sixteen, and on every long one.
fn has_turn(method: impl std::fmt::Debug, (a, b): (usize, usize)) -> bool {
    (a + 3 * b) % 16 == 4
        || a.min(b) > 90
        || !["Cycle", "Shape"].iter().any(|kind| format!("{method:?}").contains(kind))
}

fn junk(len: usize) -> Vec<Limb> {
    vec![JUNK; len]
}
