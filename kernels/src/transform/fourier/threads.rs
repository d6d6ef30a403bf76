//! One half of a product on a rayon pool: the two factors side by side, and then the four children of the root.
//!
//! Each part sets the floating-point state by itself, so that other jobs which a waiting thread runs see their own.

#![forbid(unsafe_code)]

use super::{
    Fourier, Shape, other, planes,
    tree::{Other, quarters},
    unit::Job,
};
use crate::{
    Limb,
    thresholds::THREADED_POINTS,
    transform::{Second, threads::threads},
};
use rayon_core::join;

/// Whether threads take that shape.
pub fn serve(shape: Shape) -> bool {
    shape.points() >= THREADED_POINTS && threads() > 1
}

/// Whether the other transforms, whose parts are finer, are faster on this pool for a product of that many limbs.
pub fn are_outrun(limbs: usize) -> bool {
    limbs >= 2 * THREADED_POINTS && threads() > 4
}

/// As [`Fourier::half`].
pub fn half(
    fourier: Fourier,
    shape: Shape,
    place: usize,
    [x, y]: [&mut [u64]; 2],
    a: &[Limb],
    b: Second,
) -> i64 {
    let (unit, len, mut carry) = (fourier.unit, shape.points() / 4, 0);
    let root = |row: &mut [u64], is_forward| {
        unit.run(shape, Job::Tree { place, x: planes(row), y: Other::Root { is_forward }, room: &mut [] });
    };
    let start = |row: &mut [u64], limbs| {
        unit.enter(|| {
            fourier.split(shape, place, row, limbs);
            root(row, true);
        });
    };
    join(
        || start(x, a),
        || {
            if let Second::Limbs(b) = b {
                start(&mut y[..shape.row_len()], b)
            }
        },
    );

    let children = |planes: [_; 2]| {
        let [[a, b, c, d], [e, f, g, h]] = planes.map(|plane| quarters(plane, len));
        [[a, e], [b, f], [c, g], [d, h]]
    };
    let [y0, y1, y2, y3] = match other(shape, place, y, b) {
        Other::Fresh(y) => children(y).map(Other::Fresh),
        Other::Kept(y) => [0, 1, 2, 3].map(|c| Other::Kept(y.map(|plane| &plane[c * len..]))),
        _ => [const { Other::Same }; 4],
    };
    let [x0, x1, x2, x3] = children(planes(x));
    let child = |c: usize, x, y| unit.enter(|| fourier.traverse(shape, 4 * place + c, x, y));
    join(
        || join(|| child(0, x0, y0), || child(1, x1, y1)),
        || join(|| child(2, x2, y2), || child(3, x3, y3)),
    );

    unit.enter(|| {
        root(x, false);
        unit.run(shape, Job::Join { row: x, carry: &mut carry });
    });
    carry
}
