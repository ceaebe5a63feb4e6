//! Runs a PDP-10 by translating its code to host code.
//!
//! The interpreter runs until some address has been reached a few dozen times (`engine`). The path
//! that the program is about to take from there becomes a trace (`translate`, `ir`), which a back
//! end turns into host code (`backend`). Traces jump straight to one another (`cache`), and belong
//! to the frame that they came from (`pages`), so they outlast a swapper's remapping.
//!
//! Host code does only the usual case of an instruction. At anything else it leaves, with that
//! instruction not yet begun, for another translation of it or for the interpreter. So both engines
//! agree on every word, flag and count.

mod backend;
mod cache;
mod engine;
mod habits;
mod ir;
mod native;
mod pages;
mod translate;

pub use engine::{Jit, Statistics, Timing};

type Map<K, V> = std::collections::HashMap<K, V, rustc_hash::FxBuildHasher>;
type Set<K> = std::collections::HashSet<K, rustc_hash::FxBuildHasher>;
