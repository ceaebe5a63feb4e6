//! Commands from a script or a pipe, and their results as plain text.

use std::io::{self, BufRead, Write};

use crate::session::{Motion, Reply, Session};

const PROMPT: &str = "(debug) ";
/// Steps between two looks at what the guest has printed.
const SLICE: usize = 100_000;
const WIDTH: usize = 79;

struct Printer<W> {
    output: W,
    is_in_mid_line: bool,
    refused: usize,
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

    fn refuse(&mut self, reason: String) -> io::Result<()> {
        self.refused += 1;
        self.lines([format!("? {reason}")])
    }

    fn follow(&mut self, session: &mut Session, mut motion: Motion) -> io::Result<()> {
        let ending = loop {
            let mut said = Vec::new();
            let ending = session.proceed(&mut motion, SLICE, &mut said);
            self.lines(said)?;
            self.guest(&session.engine.terminal.take_unseen())?;
            if let Some(ending) = ending {
                break ending;
            }
        };
        match ending.reason {
            Some(reason) if ending.is_refusal => self.refuse(reason)?,
            reason => self.lines(reason)?,
        }
        if ending.shows_position {
            self.lines(session.position())?;
            self.lines(session.displayed(WIDTH))?;
        }
        Ok(())
    }

    /// Gives false for `quit`.
    fn obey(&mut self, session: &mut Session, command: &str) -> io::Result<bool> {
        match session.execute(command) {
            Ok(Reply::Lines(lines)) => self.lines(lines)?,
            Ok(Reply::Run(motion)) => self.follow(session, motion)?,
            Ok(Reply::Quit) => return Ok(false),
            Err(reason) => self.refuse(reason)?,
        }
        Ok(true)
    }
}

/// Carries out `first`, and then echoes and carries out each command. Gives the number that were refused.
pub fn run(
    session: &mut Session,
    first: &str,
    commands: impl BufRead,
    output: impl Write,
) -> io::Result<usize> {
    let mut printer = Printer {
        output,
        is_in_mid_line: false,
        refused: 0,
    };
    if first.is_empty() {
        printer.lines(session.position())?;
    }
    printer.obey(session, first)?;
    for command in commands.split(b'\n') {
        let command = lisp10_isa::text::decode(&command?);
        printer.lines([format!("{PROMPT}{}", command.replace('\x1b', "$"))])?;
        if !printer.obey(session, &command)? {
            break;
        }
    }
    Ok(printer.refused)
}
