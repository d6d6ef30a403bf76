//! Modular arithmetic.
