//! The monitor, tested by PDP-10 programs that check their own results. `prelude.mac` has the
//! macros that they are written with.

mod conversions;
mod files;
mod forks;
mod harness;
mod host_files;
mod interrupts;
mod job;
mod names;
mod pages;
mod random;
mod terminal;
mod writers;
