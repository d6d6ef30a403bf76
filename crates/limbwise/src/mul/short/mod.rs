//! Short products: the low half of a product, or nearly its high half. All slices of one call have n >= 1 limbs.

pub mod api;
pub mod choose;
pub mod half;
mod mulders;
mod triangles;
