//! The kernels of exact division, of remainders by one limb and of square roots.
