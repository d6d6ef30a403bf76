//! Exact division, divisibility and remainders by one limb.

mod inverse;
