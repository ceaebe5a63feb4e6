//! The PDP-10 word, its instruction set and its save-file formats.

pub mod jsys;
pub mod text;
