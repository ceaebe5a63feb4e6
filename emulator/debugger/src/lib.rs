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
pub use profile::Profile;
use screen::Leave;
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
    let mut engine = Engine::new(job, symbols, terminal);
    engine.attach();
    let refused = line_mode::run(&mut engine, script, io::stdout().lock())?;
    Ok(match engine.end() {
        Some(Event::InstructionLimit) => Event::InstructionLimit,
        _ => Event::Exited((refused > 0).into()),
    })
}

/// Debugs a job on the full screen, beginning with the command `first`. The user may let the job run on the real
/// terminal and come back, any number of times. Gives the way in which the job ended.
pub fn run_screen(
    job: &mut Job,
    symbols: &Symbols,
    terminal: GuestTerminal,
    mut first: &str,
) -> io::Result<Event> {
    let mut engine = Engine::new(job, symbols, terminal);
    loop {
        engine.attach();
        if let Leave::Quit = screen::run(&mut engine, std::mem::take(&mut first))? {
            return Ok(engine.end().cloned().unwrap_or(Event::Exited(0)));
        }
        match engine.release() {
            Event::DebuggerKey => {}
            end => return Ok(end),
        }
    }
}
