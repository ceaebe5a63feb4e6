//! The operating system's files and signals. A browser has neither, and gets `absent.rs` in place of this.

mod folder;
mod replace;
#[cfg_attr(not(unix), path = "no_signals.rs")]
pub(crate) mod signals;

pub(crate) use folder::open_folder;
pub use replace::{create_file, replace_file};
