//! Conversion to and from text.
