//! Commands from a script or a pipe, and their results as plain text.

use std::io::{self, BufRead, Write};

use crate::engine::Engine;
use crate::session::{Motion, Reply};

const PROMPT: &str = "(debug) ";
/// Steps between two looks at what the guest has printed.
const SLICE: usize = 100_000;

struct Printer<W> {
    output: W,
    is_in_mid_line: bool,
}

impl<W: Write> Printer<W> {
    fn guest(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.is_in_mid_line = bytes
            .last()
            .map_or(self.is_in_mid_line, |&last| last != b'\n');
        self.output.write_all(bytes)
    }

    fn lines(&mut self, lines: impl IntoIterator<Item = String>) -> io::Result<()> {
        for line in lines {
            let fresh_line = if std::mem::take(&mut self.is_in_mid_line) {
                "\n"
            } else {
                ""
            };
            writeln!(self.output, "{fresh_line}{}", line.trim_end())?;
        }
        self.output.flush()
    }

    fn follow(&mut self, engine: &mut Engine, mut motion: Motion) -> io::Result<()> {
        loop {
            let mut trace = Vec::new();
            let stop = engine.proceed(&mut motion, SLICE, &mut trace);
            self.lines(trace)?;
            self.guest(&engine.terminal.take_unseen())?;
            if let Some(stop) = stop {
                return self.lines(engine.reason(&stop).into_iter().chain(engine.position()));
            }
        }
    }
}

/// Echoes and carries out each command. Gives the number that were refused.
pub fn run(engine: &mut Engine, commands: impl BufRead, output: impl Write) -> io::Result<usize> {
    let mut printer = Printer {
        output,
        is_in_mid_line: false,
    };
    let mut refused = 0;
    printer.lines(engine.position())?;
    for command in commands.split(b'\n') {
        let command = lisp10_isa::text::decode(&command?);
        printer.lines([format!("{PROMPT}{}", command.replace('\x1b', "$"))])?;
        match engine.execute(&command) {
            Ok(Reply::Lines(lines)) => printer.lines(lines)?,
            Ok(Reply::Run(motion)) => printer.follow(engine, motion)?,
            Ok(Reply::Quit) => break,
            Err(message) => {
                refused += 1;
                printer.lines([format!("? {message}")])?;
            }
        }
    }
    Ok(refused)
}
