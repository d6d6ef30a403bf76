//! Montgomery's products.
