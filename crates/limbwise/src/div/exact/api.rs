//! The public functions.
