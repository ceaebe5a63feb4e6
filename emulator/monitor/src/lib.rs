//! The monitor: as much of TOPS-20 as a program sees through its JSYS instructions.
//!
//! A [`Job`] is a tree of forks with a disk and a terminal. It is made from [`Options`] and a
//! [`Console`], given a program, and run until an [`Event`].
//!
//! A call that must wait, or that traps on a page, is abandoned and later started again from its
//! instruction. So each call keeps its progress in the accumulators, or in its fork.

mod calls;
mod characters;
mod clock;
mod disk;
mod ending;
mod engine;
mod error;
mod event;
mod fork;
mod format;
#[cfg_attr(target_family = "wasm", path = "host/absent.rs")]
mod host;
mod input;
mod interrupts;
mod jfn;
mod job;
mod loader;
mod options;
mod page_handle;
mod pager;
mod port;
mod restart;
mod scheduler;
mod terminal;
mod traps;

pub use clock::Clock;
pub use disk::memory::{MemoryFile, MemoryFolder};
#[cfg(feature = "jit")]
pub use engine::Timing;
pub use engine::{Engine, Translation};
pub use event::{Event, Failure, Step};
#[cfg(not(target_family = "wasm"))]
pub use host::{create_file, replace_file};
pub use job::Job;
pub use loader::StartError;
pub use options::{Mount, Options};
#[cfg(not(target_family = "wasm"))]
pub use terminal::host::{AlternateScreen, HostConsole};
pub use terminal::{Console, ConsoleKind, Input, MemoryConsole};
