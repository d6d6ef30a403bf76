//! The kernels of conversion to and from text.
