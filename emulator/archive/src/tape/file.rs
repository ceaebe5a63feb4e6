//! A file as DUMPER saved it: its pages, and a copy of its descriptor block.

use std::collections::BTreeMap;
use std::time::Duration;

use lisp10_isa::{PAGE_WORDS, Word};

const FBBYV: usize = 0o11;
const FBSIZ: usize = 0o12;
/// The dates of the last write, of creation, and of the last change, of which the first that is set counts.
const FB_DATES: [usize; 3] = [0o14, 0o13, 5];

const DAY: u64 = 24 * 3600;
/// 1 January 1970, in the monitor's days.
const UNIX_EPOCH: u64 = 40_587;
/// No job could open a file with more.
const MOST_PAGES: u64 = 16_000;

/// The right half of a date is seconds on TENEX, and a fraction of the day on TOPS-20.
pub(super) fn since_1970(date: Word, is_tenex: bool) -> Option<Duration> {
    let days = u64::from(date.left()).checked_sub(UNIX_EPOCH)?;
    let time = u64::from(date.right());
    let seconds = if is_tenex {
        time
    } else {
        (time * DAY + (1 << 17)) >> 18
    };
    Some(Duration::from_secs(days * DAY + seconds))
}

#[derive(Clone, Debug, Default)]
pub struct TapeFile {
    /// As the tape has it: `PS:<USER>A.LSP.3`.
    pub name: String,
    /// Where it belongs among the host's files: `user/a.lsp.3`. No two files of a tape have the same, and none leads
    /// out of the folder that it is taken from. That of a file which is not whole ends in `.damaged`.
    pub path: String,
    /// From the beginning of 1970.
    pub written: Option<Duration>,
    pub byte_size: u32,
    /// In bytes of that size.
    pub length: u64,
    /// An earlier saveset has the very same file, under the same path.
    pub is_repeat: bool,
    pub(super) pages: BTreeMap<u32, Vec<Word>>,
}

impl TapeFile {
    /// Takes what a descriptor block says, and gives the number of pages that it claims.
    pub(super) fn describe(&mut self, block: &[Word], is_tenex: bool) -> usize {
        (self.byte_size, self.length) = match block[FBBYV].field(6, 11) as u32 {
            size @ 1..=36 => (size, block[FBSIZ].bits()),
            _ => (36, 0),
        };
        self.written = FB_DATES
            .iter()
            .find_map(|&index| since_1970(block[index], is_tenex));
        block[FBBYV].right() as usize
    }

    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    /// What the host file must hold for a guest to read this one. A hole is filled with zeros.
    pub fn bytes(&self) -> Result<Vec<u8>, String> {
        let extent = self
            .pages
            .last_key_value()
            .map_or(0, |(last, _)| u64::from(*last) + 1);
        let counted = self
            .length
            .div_ceil(u64::from(36 / self.byte_size.clamp(1, 36)));
        if extent.max(counted.div_ceil(PAGE_WORDS as u64)) > MOST_PAGES {
            return Err(format!(
                "it reaches past {MOST_PAGES} pages, the most that a file may have"
            ));
        }
        let mut words = vec![Word::ZERO; extent as usize * PAGE_WORDS];
        for (&number, page) in &self.pages {
            words[number as usize * PAGE_WORDS..][..PAGE_WORDS].copy_from_slice(page);
        }
        let (byte_size, length) = match words.get(..counted as usize).and_then(text_length) {
            Some(characters) if self.byte_size == 36 => (7, characters),
            _ => (self.byte_size, self.length),
        };
        lisp10_monitor::Job::file_bytes(words, byte_size, length).ok_or("it is too large".into())
    }
}

/// TOPS-10's programs write text a word at a time. It is still text, and the host should show it so.
fn text_length(words: &[Word]) -> Option<u64> {
    let mut text: Vec<u8> = words.iter().flat_map(|word| word.to_ascii()).collect();
    while text.pop_if(|last| *last == 0).is_some() {}
    let shows = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let is_text = text.ends_with(b"\r\n")
        && text.iter().all(shows)
        && !words.iter().any(|word| word.has_bit(35));
    is_text.then_some(text.len() as u64)
}
