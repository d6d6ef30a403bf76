//! The kernels of greatest common divisors.
