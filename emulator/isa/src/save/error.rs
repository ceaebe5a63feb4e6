//! Why a file cannot be loaded, in words that tell its owner what to do.

use super::WordFormat;
use crate::{PAGE_WORDS, Word};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SaveError {
    #[error("the file is empty")]
    Empty,
    #[error("not a PDP-10 save file: it has no .EXE or .SAV header")]
    NotASaveFile,
    #[error("not a PDP-10 save file, but {0}")]
    Foreign(&'static str),
    #[error("the file is cut short: it has {present} of its {needed} pages, so {} missing", missing(needed - present))]
    Truncated { present: usize, needed: usize },
    #[error("the file is cut short, inside its directory")]
    TruncatedDirectory,
    #[error("the file is cut short: its blocks end before the entry vector")]
    TruncatedBlocks,
    #[error("the file's directory is damaged: {0}")]
    BadDirectory(&'static str),
    #[error(
        "the program lies outside the first 256K words, and extended addressing is not supported"
    )]
    ExtendedAddressing,
    #[error("the file has lost bit 35 of every word, as happens when it is copied as 7-bit text")]
    LostBit35,
    #[error(
        "byte {offset} has bits that the {format} word format never uses: \
         the file was probably copied as text, which changes line ends and bytes above 127"
    )]
    StrayBits { format: WordFormat, offset: usize },
    #[error(
        "the program leaves no room for a symbol table, after its end and in the job data area"
    )]
    NoRoomForSymbols,
}

fn missing(pages: usize) -> String {
    if pages == 1 {
        "1 is".into()
    } else {
        format!("{pages} are")
    }
}

const SIGNATURES: [(&[u8], &str); 9] = [
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (b"\x1f\x9d", "a compress archive; unpack it first"),
    (b"BZh", "a bzip2 archive; unpack it first"),
    (b"\xfd7zXZ", "an xz archive; unpack it first"),
    (b"PK\x03\x04", "a zip archive; unpack it first"),
    (b"\x7fELF", "an ELF program"),
    (b"MZ", "a DOS or Windows program"),
    (b"version https://git-lfs", "a Git LFS pointer to one"),
    (b"<!DOCTYPE", "a web page; download the raw file"),
];

impl SaveError {
    /// Names what a file is that is no save file.
    pub(super) fn foreign(bytes: &[u8]) -> Self {
        let is_text = |text: &str| {
            text.chars()
                .all(|c| !c.is_control() || c.is_ascii_whitespace())
        };
        match SIGNATURES
            .iter()
            .find(|(start, _)| bytes.starts_with(start))
        {
            Some((_, what)) => Self::Foreign(what),
            None if bytes.is_empty() => Self::Empty,
            None if str::from_utf8(bytes).is_ok_and(is_text) => Self::Foreign("a text file"),
            None => Self::NotASaveFile,
        }
    }

    pub(super) fn require_pages(words: &[Word], needed: usize) -> Result<(), Self> {
        let present = words.len() / PAGE_WORDS;
        if present < needed {
            Err(Self::Truncated { present, needed })
        } else {
            Ok(())
        }
    }
}
