//! Runs a PDP-10 by translating its hot code to host code with Cranelift.
//!
//! The interpreter runs until some address has grown hot. The engine then records what the next
//! instructions do (`profile`), chooses a region of them (`plan`), and has another thread compile it
//! (`translate`, `compiler`). Regions jump straight to one another through a table (`cache`).
//!
//! Host code does only the usual case of an instruction. At anything else it leaves, with that
//! instruction not yet begun, and the interpreter does it. So both engines agree on every word, flag
//! and count.

mod cache;
mod compiler;
mod engine;
mod native;
mod plan;
mod profile;
mod translate;

pub use engine::{Jit, Statistics, Timing};

type Map<K, V> = std::collections::HashMap<K, V, rustc_hash::FxBuildHasher>;
type Set<K> = std::collections::HashSet<K, rustc_hash::FxBuildHasher>;
