//! FILE and `-e` for the original Interlisp-10, which reads no command line. They are typed at its first prompt.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use lisp10_monitor::{Console, ConsoleKind, Input};

use crate::command_line::{CommandLine, lend, seven_bit, string};
use crate::program::read;

/// Printed on a line of its own when the work begins. The echo of the form that prints it has its halves apart.
const CUE: [&str; 2] = ["LISP10-", "-BEGINS"];

/// Sets the exit status to 1: PRARG, with `SIXBIT /STATUS/` and the number in an array's unboxed words.
const FAIL: &str = "((LAMBDA (BLOCK) (SETA BLOCK 1 636441646563Q) (SETA BLOCK 2 1) \
                    (JSYS 545Q 2400000Q (IPLUS (LOC BLOCK) 2) 2)) (ARRAY 2 2))";

pub fn for_original(files: &[PathBuf], forms: &[String], connected: &Path) -> Result<CommandLine> {
    let mut line = CommandLine::default();
    let mut steps = String::new();
    for (number, path) in (1..).zip(files) {
        let mut bytes = read(path)?;
        // Its LOAD takes the end of a file for an error unless STOP comes first.
        let lacks_stop = !bytes.contains(&0) && !ends_with_stop(&bytes);
        if lacks_stop {
            bytes.extend(if bytes.ends_with(b"\r\n") {
                &b"\r\nSTOP\r\n"[..]
            } else {
                b"\nSTOP\n"
            });
        }
        let name = lend(
            &mut line,
            number,
            path,
            bytes,
            (!lacks_stop).then_some(connected),
        );
        steps += &format!(" (LOAD (MKATOM {}))", string(&name));
    }
    for form in forms {
        steps += &format!(
            " (PRINT (EVAL (READ {} T)) T)",
            string(&(seven_bit(form)? + " "))
        );
    }
    let [first, second] = CUE;
    line.is_hushed = !forms.is_empty();
    line.typed = match (files, forms) {
        ([], []) => String::new(),
        (_, []) => format!("(PROGN{steps})\r"),
        _ => format!(
            "((LAMBDA (HELPFLAG) (TERPRI T) (PRIN1 (CONCAT \"{first}\" \"{second}\") T) (TERPRI T) \
             (OR (ERSETQ (PROGN{steps})) {FAIL}) (LOGOUT)) NIL)\r"
        ),
    };
    Ok(line)
}

/// A line end must follow it, and then only padding.
fn ends_with_stop(bytes: &[u8]) -> bool {
    let text = bytes.trim_ascii_end();
    text.ends_with(b"STOP") && text.len() < bytes.len()
}

/// A console that holds back the greeting and the echo, up to the cue.
pub struct Hushed<C: Console> {
    console: C,
    /// `None` once the cue has come.
    held: Option<Vec<u8>>,
}

impl<C: Console> Hushed<C> {
    pub fn new(console: C) -> Self {
        Hushed {
            console,
            held: Some(Vec::new()),
        }
    }
}

impl<C: Console> Console for Hushed<C> {
    fn kind(&self) -> ConsoleKind {
        self.console.kind()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        const MOST_HELD: usize = 1 << 20;
        let Some(held) = &mut self.held else {
            return self.console.write(bytes);
        };
        held.extend(bytes);
        let cue = CUE.concat();
        let after_cue = held
            .windows(cue.len())
            .position(|window| window == cue.as_bytes())
            .and_then(|at| Some(at + held[at..].iter().position(|&byte| byte == b'\n')? + 1));
        if let Some(start) = after_cue.or((held.len() > MOST_HELD).then_some(0)) {
            let rest = held.split_off(start);
            self.held = None;
            self.console.write(&rest)?;
        }
        Ok(())
    }

    fn read(&mut self, patience: Option<Duration>) -> Input {
        self.console.read(patience)
    }

    fn suspend(&mut self) {
        self.console.suspend();
    }

    fn resume(&mut self) {
        self.console.resume();
    }
}

/// If the cue never came, what the image said instead is the only explanation that there is.
impl<C: Console> Drop for Hushed<C> {
    fn drop(&mut self) {
        if let Some(held) = self.held.take() {
            self.console.write(&held).ok();
        }
    }
}
