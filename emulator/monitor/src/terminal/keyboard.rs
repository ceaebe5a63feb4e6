//! From a console's bytes to the guest's characters. Every kind of line end becomes one return.

use std::collections::VecDeque;
use std::time::Duration;

use lisp10_isa::text;

use super::console::{Console, Input};
use crate::characters::to_guest;

/// A longer piped line is handed over in parts.
const LONGEST_LINE: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Keyboard {
    /// The beginning of a UTF-8 character, or all of a UTF-16 text until it ends.
    undecoded: Vec<u8>,
    decoded: VecDeque<u8>,
    after_return: bool,
    begun: bool,
    ended: bool,
}

impl Keyboard {
    pub fn has_ended(&self) -> bool {
        self.ended && self.decoded.is_empty()
    }

    pub fn keys(
        &mut self,
        console: &mut dyn Console,
        patience: Option<Duration>,
    ) -> Option<Vec<u8>> {
        self.fetch(console, patience)
            .then(|| self.decoded.drain(..).collect())
    }

    pub fn line(&mut self, console: &mut dyn Console) -> Option<Vec<u8>> {
        let mut searched = 0;
        loop {
            if let Some(end) = self
                .decoded
                .range(searched..)
                .position(|&byte| byte == b'\r')
            {
                return Some(self.decoded.drain(..=searched + end).collect());
            }
            searched = self.decoded.len();
            if searched >= LONGEST_LINE {
                return Some(self.decoded.drain(..).collect());
            }
            if self.ended {
                let mut last: Vec<u8> = self.decoded.drain(..).collect();
                while last.pop_if(|byte| matches!(byte, 0 | 0o32)).is_some() {}
                return (!last.is_empty()).then(|| [&last[..], b"\r"].concat());
            }
            if !self.fetch(console, None) {
                return None;
            }
        }
    }

    /// False if nothing came.
    fn fetch(&mut self, console: &mut dyn Console, patience: Option<Duration>) -> bool {
        match console.read(patience) {
            Input::Bytes(bytes) => self.undecoded.extend(bytes),
            Input::Nothing => return false,
            Input::Ended => self.ended = true,
        }
        let is_utf16 =
            !self.begun && matches!(self.undecoded[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
        if is_utf16 && !self.ended && self.undecoded.len() < 64 * LONGEST_LINE {
            return true;
        }
        let text = if is_utf16 {
            text::decode(&std::mem::take(&mut self.undecoded))
        } else {
            self.take_utf8()
        };
        let text = if self.begun {
            &text
        } else {
            text.trim_start_matches('\u{feff}')
        };
        self.begun = true;
        for byte in to_guest(text) {
            match (byte, self.after_return) {
                (b'\n', true) => {}
                (b'\n', false) => self.decoded.push_back(b'\r'),
                _ => self.decoded.push_back(byte),
            }
            self.after_return = byte == b'\r';
        }
        true
    }

    /// Bytes that are not UTF-8 are taken as Latin-1.
    fn take_utf8(&mut self) -> String {
        let last = self
            .undecoded
            .utf8_chunks()
            .last()
            .map_or(&[][..], |chunk| chunk.invalid());
        let unfinished =
            !self.ended && str::from_utf8(last).is_err_and(|error| error.error_len().is_none());
        let whole = self.undecoded.len() - if unfinished { last.len() } else { 0 };
        let bytes: Vec<u8> = self.undecoded.drain(..whole).collect();
        bytes
            .utf8_chunks()
            .flat_map(|chunk| {
                chunk
                    .valid()
                    .chars()
                    .chain(chunk.invalid().iter().map(|&byte| char::from(byte)))
            })
            .collect()
    }
}
