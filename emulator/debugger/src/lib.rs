//! A debugger for PDP-10 programs that steps both ways, and a profiler.
//!
//! The `engine` runs a job a step at a time, and logs each step in a `history`, which is all that the other parts
//! read. A `view` makes text of that state, with the help of `symbols`, `explain` and, for our own kernel, `lisp`.
//! A `session` carries out commands for the `line_mode` and the `screen`.

mod command;
mod engine;
mod explain;
mod history;
mod line_mode;
mod lisp;
mod memory;
#[cfg(not(target_family = "wasm"))]
mod native;
mod operand;
mod page_map;
mod profile;
mod screen;
mod session;
mod stack;
mod symbols;
mod terminal;
#[cfg(test)]
mod tests;
mod view;

use std::io::{self, BufRead};

use lisp10_monitor::{Event, Job};

use engine::Engine;
#[cfg(not(target_family = "wasm"))]
pub use native::run_screen;
pub use profile::Profile;
pub use screen::{Debugger, Key, Leave};
pub use symbols::Symbols;
pub use terminal::GuestTerminal;

/// Debugs a job whose console is `terminal`, with commands from a script, and results on standard output.
/// Gives the way in which the job ended; status 1 if it did not, and a command was refused.
pub fn run_script(
    job: &mut Job,
    symbols: &Symbols,
    terminal: GuestTerminal,
    script: impl BufRead,
) -> io::Result<Event> {
    let mut engine = Engine::new(job, symbols.clone(), terminal);
    engine.attach();
    let refused = line_mode::run(&mut engine, script, io::stdout().lock())?;
    Ok(match engine.end() {
        Some(Event::InstructionLimit) => Event::InstructionLimit,
        _ => Event::Exited((refused > 0).into()),
    })
}
