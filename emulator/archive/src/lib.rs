//! Old software as it reaches people.
//!
//! The front ends share this crate. It works on bytes in memory, and never touches the host's files.

mod mistaken;
mod sysout;
mod tape;

pub use mistaken::read_save_file;
pub use sysout::{MissingFile, NeededFile, Neighbour, Sysout};
pub use tape::{Saveset, Tape, TapeFile};
