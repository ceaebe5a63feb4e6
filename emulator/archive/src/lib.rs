//! Old software as it reaches people.
//!
//! The front ends share this crate. It works on bytes in memory, and never touches the host's files.

mod mistaken;
mod sysout;

pub use mistaken::read_save_file;
pub use sysout::{MissingFile, NeededFile, Neighbour, Sysout};
