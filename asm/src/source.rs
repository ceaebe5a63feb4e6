//! Source files, and the characters that remember where in them they were written.

use std::ops::Range;
use std::sync::Arc;

use lisp10_isa::text;

/// A source file, decoded.
#[derive(Clone, Debug)]
pub struct Source {
    name: Arc<str>,
    text: Arc<str>,
    line_starts: Arc<[usize]>,
}

impl Source {
    /// Takes the file's bytes in any encoding and with any line ends that [`text::decode`] knows.
    pub fn new(name: impl AsRef<str>, bytes: &[u8]) -> Source {
        let mut text = text::decode(bytes);
        if !text.ends_with('\n') {
            text.push('\n');
        }
        Source {
            name: name.as_ref().into(),
            line_starts: codespan_reporting::files::line_starts(&text).collect(),
            text: text.into(),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, with every line ending in LF.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// A line of one of the sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    /// The index of the source.
    pub source: usize,
    /// The first line is 1.
    pub number: usize,
}

/// A byte offset in all the sources, laid end to end.
pub(crate) type Origin = u32;

/// An ASCII character and its [`Origin`], which it keeps through any number of macro expansions.
#[derive(Clone, Copy)]
pub(crate) struct Char(u32);

/// Stands for any character that is not ASCII. Real NULs are padding, and never reach the reader.
pub(crate) const NOT_ASCII: u8 = 0;

/// Control-underscore at the end of a line joins the next line to it.
const CONTINUATION: u8 = 0o37;

impl Char {
    pub fn new(byte: u8, origin: Origin) -> Char {
        Char(origin << 7 | u32::from(byte & 0o177))
    }

    pub fn byte(self) -> u8 {
        (self.0 & 0o177) as u8
    }

    pub fn origin(self) -> Origin {
        self.0 >> 7
    }
}

/// All the sources of an assembly.
pub(crate) struct Sources<'a> {
    pub files: &'a [Source],
    starts: Vec<usize>,
}

impl<'a> Sources<'a> {
    pub fn new(files: &'a [Source]) -> Self {
        let mut next = 0;
        let starts = files.iter().map(|file| {
            next += file.text.len();
            next - file.text.len()
        });
        Sources {
            files,
            starts: starts.collect(),
        }
    }

    pub fn characters(&self) -> Vec<Char> {
        let mut characters = Vec::new();
        for (file, start) in self.files.iter().zip(&self.starts) {
            for (offset, character) in file.text.char_indices().filter(|&(_, c)| c != '\0') {
                if character == '\n'
                    && characters
                        .pop_if(|last: &mut Char| last.byte() == CONTINUATION)
                        .is_some()
                {
                    continue;
                }
                let byte = if character.is_ascii() {
                    character as u8
                } else {
                    NOT_ASCII
                };
                characters.push(Char::new(byte, (start + offset) as Origin));
            }
        }
        characters
    }

    /// The index of the source that holds `origin`, and the offset in it.
    fn locate(&self, origin: Origin) -> (usize, usize) {
        let source = self
            .starts
            .partition_point(|&start| start <= origin as usize)
            - 1;
        (source, origin as usize - self.starts[source])
    }

    pub fn line(&self, origin: Origin) -> Line {
        let (source, offset) = self.locate(origin);
        let number = self.files[source]
            .line_starts
            .partition_point(|&start| start <= offset);
        Line { source, number }
    }

    pub fn character(&self, origin: Origin) -> char {
        let (source, offset) = self.locate(origin);
        self.files[source].text[offset..]
            .chars()
            .next()
            .unwrap_or('\n')
    }

    /// The word or the single character at `origin`, for a diagnostic to underline.
    pub fn token(&self, origin: Origin) -> (usize, Range<usize>) {
        let (source, offset) = self.locate(origin);
        let rest = self.files[source].text[offset..].bytes();
        let length = match (
            rest.take_while(|&byte| is_symbol_character(byte)).count(),
            self.character(origin),
        ) {
            (0, '\n') => 0,
            (0, character) => character.len_utf8(),
            (length, _) => length,
        };
        (source, offset..offset + length)
    }
}

pub(crate) fn is_symbol_character(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'%' | b'$')
}

pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Line feed, vertical tab or form feed.
pub(crate) fn is_line_end(byte: u8) -> bool {
    matches!(byte, 0o12..=0o14)
}

pub(crate) fn is_white(byte: u8) -> bool {
    is_blank(byte) || is_line_end(byte)
}

/// How many of `bytes` come before the `close` that matches an `open` already read.
pub(crate) fn distance_to_close(
    mut bytes: impl Iterator<Item = u8>,
    open: u8,
    close: u8,
) -> Option<usize> {
    let mut depth = 1_usize;
    bytes.position(|byte| {
        if byte == close {
            depth -= 1;
        } else if byte == open {
            depth += 1;
        }
        depth == 0
    })
}
