//! Products. `short`, `middle` and `residual` each compute part of one, and stand on `full`.

pub mod cycle;
pub mod full;
pub mod middle;
pub mod residual;
pub mod short;
