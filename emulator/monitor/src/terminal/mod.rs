//! The job's one terminal: its modes, its input buffer and echo, and its output translation.

mod console;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod host;
mod keyboard;
mod printer;

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use lisp10_isa::Word;

pub use self::console::{Console, ConsoleKind, Input, MemoryConsole};
use self::keyboard::Keyboard;
use self::printer::Printer;

// Bits of the JFN mode word.
const TT_OSP: u32 = 0;
const TT_ECO: u32 = 24;
const TT_LIC: u32 = 31;
/// Tabs, lower case, wake on every character, echo, ASCII mode.
const FIRST_MODE: Word = Word::new(0o140000_174100);

// Values of the data mode, bits 28 and 29.
const TTBIN: u64 = 0;
const TTATO: u64 = 2;
const TTATE: u64 = 3;

/// Model 33 Teletype, and VT100.
const HARD_COPY_TYPE: u32 = 0;
/// The "system default" type, of which a program may assume nothing.
const PLAIN_TYPE: u32 = 8;
const DISPLAY_TYPE: u32 = 0o20;

/// NUL is dropped; bell, backspace, LF and CR are sent; tab, ESC and TENEX's end of line are
/// simulated; the others are shown as `^X`.
const FIRST_CONTROL_OUTPUT: [Word; 2] = [Word::new(0o052532_713125), Word::new(0o252525_653400)];

const ESCAPE: u8 = 0o33;
const END_OF_LINE: u8 = 0o37;

pub(crate) struct Terminal {
    console: Box<dyn Console>,
    pub is_display: bool,
    keyboard: Keyboard,
    printer: Printer,
    /// The mode word, less the page size.
    pub mode: Word,
    /// Two bits for each control character say how it prints.
    pub control_output: [Word; 2],
    pub kind: u32,
    /// Set by the guest, in place of the console's own.
    pub width: Option<u32>,
    pub length: Option<u32>,
    /// The rescan buffer's text, once it has been made input.
    pub rescan: VecDeque<u8>,
    typed: VecDeque<u8>,
    /// A return has been taken, and its line feed has not.
    line_feed_due: bool,
    last_taken: Option<u8>,
    backed_up: Option<u8>,
    script: Script,
    /// Why the console could not be written.
    pub failure: Option<io::Error>,
}

/// How far the guest has come with a piped line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Script {
    Unread,
    Begun,
    /// It has just taken a closing bracket.
    AtBracket,
    /// The guest asked for more when only the return was left, and was told that there was none. A
    /// typist would not have pressed it yet; nor at all, if the guest now prints an answer.
    ReturnHidden,
}

impl Terminal {
    pub fn new(console: Box<dyn Console>) -> Self {
        let is_display = console.kind() != ConsoleKind::Pipe;
        let kind = match (is_display, console.is_ansi()) {
            (false, _) => HARD_COPY_TYPE,
            (true, false) => PLAIN_TYPE,
            (true, true) => DISPLAY_TYPE,
        };
        Self {
            console,
            is_display,
            keyboard: Keyboard::default(),
            printer: Printer::new(is_display),
            mode: FIRST_MODE,
            control_output: FIRST_CONTROL_OUTPUT,
            kind,
            width: None,
            length: None,
            rescan: VecDeque::new(),
            typed: VecDeque::new(),
            line_feed_due: false,
            last_taken: None,
            backed_up: None,
            script: Script::Begun,
            failure: None,
        }
    }

    pub fn console(&mut self) -> &mut dyn Console {
        self.flush();
        self.console.as_mut()
    }

    /// What RESET does to the mode word.
    pub fn reset(&mut self) {
        self.mode = self
            .mode
            .with_field(18, 24, FIRST_MODE.field(18, 24))
            .with_field(28, 29, FIRST_MODE.field(28, 29));
    }

    /// Columns and lines.
    pub fn page_size(&self) -> (u32, u32) {
        let (columns, rows) = match self.console.kind() {
            ConsoleKind::Pipe => (72, 66),
            ConsoleKind::Display { columns, rows } => (columns.into(), rows.into()),
        };
        (self.width.unwrap_or(columns), self.length.unwrap_or(rows))
    }

    pub fn position(&mut self) -> &mut printer::Position {
        &mut self.printer.position
    }

    fn data_mode(&self) -> u64 {
        self.mode.field(28, 29)
    }

    pub fn print(&mut self, byte: u8) {
        // A typist presses no return after a bracket at which the guest ends the line itself.
        let ends_line =
            self.script == Script::AtBracket && byte == b'\r' && self.only_return_waits();
        if ends_line || self.script == Script::ReturnHidden {
            self.typed.pop_front();
        }
        if self.script != Script::Unread {
            self.script = Script::Begun;
        }
        if !self.mode.has_bit(TT_OSP) {
            self.translate(byte, !matches!(self.data_mode(), TTBIN | TTATE));
        }
    }

    pub fn echoes(&self) -> bool {
        self.mode.has_bit(TT_ECO) && self.data_mode() != TTBIN
    }

    /// A return's line feed is echoed with it, since the guest may never take it.
    pub fn echo(&mut self, byte: u8) {
        if self.echoes() {
            self.translate(byte, self.data_mode() != TTATO);
            if byte == b'\r' {
                self.translate(b'\n', false);
            }
        }
    }

    fn translate(&mut self, byte: u8, by_table: bool) {
        let byte = byte & 0o177;
        if self.printer.passes(byte) {
            self.printer.put(byte);
        } else {
            for byte in self.printer.gather(byte) {
                match (byte, by_table.then(|| self.control_action(byte)).flatten()) {
                    (_, Some(0)) => {}
                    (_, Some(1)) => self.printer.put_all(&[b'^', byte + 0o100]),
                    (ESCAPE, Some(3)) => self.printer.put(b'$'),
                    (END_OF_LINE | 0o14, Some(3)) => self.printer.put_all(b"\r\n"),
                    _ => self.printer.put(byte),
                }
            }
        }
        if self.printer.is_full() {
            self.flush();
        }
    }

    fn control_action(&self, byte: u8) -> Option<u64> {
        let first = u32::from(byte % 18 * 2);
        (byte < b' ').then(|| self.control_output[usize::from(byte / 18)].field(first, first + 1))
    }

    /// The monitor's own words, which no mode changes.
    pub fn say(&mut self, text: &str) {
        self.printer.put_all(text.as_bytes());
    }

    pub fn start_line(&mut self) {
        if self.printer.position.column != 0 {
            self.say("\r\n");
        }
    }

    pub fn flush(&mut self) {
        let bytes = self.printer.take();
        if !bytes.is_empty() && self.failure.is_none() {
            self.failure = self.console.write(&bytes).err();
        }
    }

    /// Keys that a person has pressed, if anything came. The caller sorts out those that interrupt.
    pub fn receive_keys(&mut self, patience: Option<Duration>) -> Option<Vec<u8>> {
        self.flush();
        self.keyboard.keys(self.console.as_mut(), patience)
    }

    /// Makes a pipe's next line the input. False if there is none yet, or no more.
    pub fn receive_line(&mut self) -> bool {
        self.flush();
        let Some(line) = self.keyboard.line(self.console.as_mut()) else {
            return false;
        };
        self.typed.extend(line);
        self.script = Script::Unread;
        true
    }

    pub fn has_ended(&self) -> bool {
        self.keyboard.has_ended()
    }

    pub fn push(&mut self, key: u8) {
        if self.script == Script::ReturnHidden {
            self.typed.pop_front();
        }
        self.script = Script::Begun;
        self.typed.push_back(key);
    }

    /// The characters that the guest could read without waiting.
    pub fn waiting(&self) -> usize {
        usize::from(self.backed_up.is_some())
            + usize::from(self.line_feed_due)
            + self.rescan.len()
            + self.typed.len()
    }

    fn only_return_waits(&self) -> bool {
        !self.is_display && self.waiting() == 1 && self.typed == [b'\r']
    }

    /// As [`Terminal::waiting`], for the guest that asks.
    pub fn report_waiting(&mut self) -> usize {
        if self.script != Script::Unread && self.only_return_waits() {
            self.script = Script::ReturnHidden;
            return 0;
        }
        self.waiting()
    }

    /// A piped line that the guest has not begun is not type-ahead, and stays.
    pub fn clear_input(&mut self) {
        if self.script != Script::Unread {
            self.typed.clear();
            self.script = Script::Begun;
        }
        self.rescan.clear();
        (self.line_feed_due, self.backed_up) = (false, None);
    }

    /// The key that [`Terminal::take`] would take from the input buffer.
    pub fn next_key(&self) -> Option<u8> {
        self.typed
            .front()
            .copied()
            .filter(|_| self.waiting() == self.typed.len())
    }

    pub fn drop_key(&mut self) {
        self.typed.pop_front();
        self.script = Script::Begun;
    }

    /// The next character, and whether it is yet to be echoed.
    pub fn take(&mut self) -> Option<(u8, bool)> {
        self.mode = self.mode & !Word::bit(TT_OSP);
        let line_feed = |due: &mut bool| std::mem::take(due).then_some(b'\n');
        let again = self
            .backed_up
            .take()
            .or_else(|| line_feed(&mut self.line_feed_due))
            .or_else(|| self.rescan.pop_front());
        let (byte, fresh) = match again {
            Some(byte) => (byte, false),
            None => (self.take_key()?, true),
        };
        self.last_taken = Some(byte);
        Some((byte, fresh))
    }

    fn take_key(&mut self) -> Option<u8> {
        let key = self.typed.pop_front()?;
        self.script = if matches!(key, b')' | b']') {
            Script::AtBracket
        } else {
            Script::Begun
        };
        if self.data_mode() == TTBIN {
            return Some(key);
        }
        self.line_feed_due = key == b'\r';
        Some(if self.mode.has_bit(TT_LIC) {
            key.to_ascii_uppercase()
        } else {
            key
        })
    }

    /// False if nothing has been taken since the last time.
    pub fn back_up(&mut self) -> bool {
        let last = self.last_taken.take();
        self.backed_up = last.or(self.backed_up);
        last.is_some()
    }
}
