//! Exact division and divisibility.
