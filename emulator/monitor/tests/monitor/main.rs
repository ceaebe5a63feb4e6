//! The monitor, tested by PDP-10 programs that check their own results. `prelude.mac` has the
//! macros that they are written with.

mod conversions;
mod dates;
mod directories;
mod errors;
mod file_flags;
mod files;
mod fork_flags;
mod forks;
mod harness;
mod host_files;
mod interrupts;
mod job;
mod line_flags;
mod name_flags;
mod names;
mod number_flags;
mod pages;
mod random;
mod terminal;
mod writers;
