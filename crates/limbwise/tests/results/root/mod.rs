//! Square roots.
