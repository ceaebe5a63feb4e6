//! End-to-end tests of the real binary. They share one test program, because linking is slow.

mod archives;
#[cfg(unix)]
mod circular_lists;
mod command;
mod compiler;
mod debugger_lines;
mod debugger_lisp;
#[cfg(unix)]
mod debugger_screen;
mod debugger_steps;
mod docs;
#[cfg(feature = "jit")]
mod engines;
mod examples;
#[cfg(unix)]
mod help;
#[cfg(unix)]
mod line_editor;
mod lisp_files;
mod originals;
mod robustness;
#[cfg(unix)]
mod safety;
#[cfg(unix)]
mod signals;
mod source_layout;
mod standard;
mod support;
mod sysouts;
mod transcripts;
mod zetalisp;
