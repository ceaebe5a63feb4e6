//! Arithmetic as pure functions. Each returns its result with the flags that it raises.

pub mod float;
pub mod integer;
pub mod shift;
