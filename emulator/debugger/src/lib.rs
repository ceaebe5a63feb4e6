//! A debugger for PDP-10 programs that steps both ways, and a profiler.
//!
//! The `engine` runs a job a step at a time toward a `goal` or a `breakpoint`. It logs each step in a `history`, and
//! what the step meant in Lisp in a `timeline`; those are all that the other parts read. A `view` makes text of that
//! state, with the help of `symbols`, `explain` and `lisp`. A `session` carries out commands for the `line_mode` and
//! the `screen`. Only `native` touches the host's terminal or clock.

mod breakpoint;
mod command;
mod engine;
mod explain;
mod goal;
mod history;
mod line_mode;
mod lisp;
mod memory;
#[cfg(not(target_family = "wasm"))]
mod native;
mod operand;
mod page_map;
mod profile;
mod reads;
mod screen;
mod session;
mod stack;
mod symbols;
mod terminal;
#[cfg(test)]
mod tests;
mod timeline;
mod view;

use std::io::{self, BufRead};

use lisp10_monitor::{Event, Job};

#[cfg(not(target_family = "wasm"))]
pub use native::run_screen;
pub use profile::Profile;
pub use screen::{Debugger, Key, Leave};
pub use session::Host;
pub use symbols::{Symbols, kernel_behind};
pub use terminal::GuestTerminal;

/// Debugs a job whose console is `terminal`, with commands from a script, and results on standard output.
/// Gives the way in which the job ended; status 1 if it did not, and a command was refused.
pub fn run_script(
    job: &mut Job,
    symbols: &Symbols,
    terminal: GuestTerminal,
    script: impl BufRead,
) -> io::Result<Event> {
    Debugger::new(job, symbols.clone(), terminal).run_script("", script)
}
