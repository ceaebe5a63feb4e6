//! From the guest's characters to a console's bytes, keeping count of where the print head is.

use crate::characters::{StandIn, stand_in};

const BUFFER: usize = 8192;

#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    pub line: u32,
    pub column: u32,
}

#[derive(Default)]
pub(super) struct Printer {
    bytes: Vec<u8>,
    pub position: Position,
    keeps_returns: bool,
    /// A pipe's CR waits to see whether an LF follows.
    return_held: bool,
    /// What may become the stand-in for a character.
    gathered: Vec<u8>,
    escape: Escape,
}

/// How far an ANSI escape sequence has come. Its characters take no room.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Escape {
    #[default]
    Outside,
    Begun,
    Parameters,
}

impl Printer {
    pub fn new(keeps_returns: bool) -> Self {
        Self {
            keeps_returns,
            ..Self::default()
        }
    }

    /// Whether a byte is sure to print as itself.
    pub fn passes(&self, byte: u8) -> bool {
        byte >= b' ' && self.gathered.is_empty()
    }

    /// Holds back the bytes of a stand-in, and prints its character. Returns any others.
    pub fn gather(&mut self, byte: u8) -> Vec<u8> {
        self.gathered.push(byte);
        match stand_in(&self.gathered) {
            StandIn::Begun => return Vec::new(),
            StandIn::None => {}
            StandIn::Whole(character, _) => {
                self.gathered.clear();
                self.put_all(character.encode_utf8(&mut [0; 4]).as_bytes());
                self.position.column = self.position.column.saturating_add(1);
            }
        }
        std::mem::take(&mut self.gathered)
    }

    pub fn put_all(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.put(byte));
    }

    pub fn put(&mut self, byte: u8) {
        self.advance(byte);
        if !self.keeps_returns && byte == b'\r' {
            self.return_held = true;
            return;
        }
        if std::mem::take(&mut self.return_held) && byte != b'\n' {
            self.bytes.push(b'\r');
        }
        self.bytes.push(byte);
    }

    fn advance(&mut self, byte: u8) {
        let Position { line, column } = &mut self.position;
        match (self.escape, byte) {
            (_, 0o33) => self.escape = Escape::Begun,
            (_, b'\r') => *column = 0,
            (_, b'\n') => *line = line.wrapping_add(1),
            (Escape::Begun, b'[') | (Escape::Parameters, b' '..=b'?') => {
                self.escape = Escape::Parameters
            }
            (Escape::Begun | Escape::Parameters, _) => self.escape = Escape::Outside,
            (_, 0o10) => *column = column.saturating_sub(1),
            (_, b'\t') => *column = (*column | 7).saturating_add(1),
            (_, b' '..=b'~') => *column = column.saturating_add(1),
            _ => {}
        }
    }

    pub fn is_full(&self) -> bool {
        self.bytes.len() >= BUFFER
    }

    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }
}
