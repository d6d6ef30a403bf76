//! Greatest common divisors and modular inverses.
