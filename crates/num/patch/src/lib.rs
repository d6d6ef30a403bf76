//! Stands in for num-bigint 0.4. Everything here is `limbwise-num`'s.

#![no_std]

pub use limbwise_num::*;
