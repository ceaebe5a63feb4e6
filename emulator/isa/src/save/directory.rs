//! The three layouts of a save file, and where each puts its words in memory.

use std::fmt;
use std::ops::Range;

use super::SaveError;
use crate::{Address, PAGE_WORDS, Word};

pub(super) const DIRECTORY_SECTION: u32 = 0o1776;
pub(super) const ENTRY_SECTION: u32 = 0o1775;
pub(super) const END_SECTION: u32 = 0o1777;
const DATA_VECTOR_SECTION: u32 = 0o1774;
const TENEX_HEADER: u32 = 0o1000;

/// Access bits of a TOPS-20 directory entry, in its left half.
pub(super) const SHARABLE: u32 = 0o200000;
pub(super) const WRITABLE: u32 = 0o100000;
/// Copy-on-write and write access in a TENEX entry's left half.
const TENEX_WRITABLE: u32 = 0o440000;

const PAGES: u32 = crate::PAGES as u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// TOPS-20 sharable: sections 1776, 1775 and 1777, then whole pages.
    Exe,
    /// TENEX sharable: `1000,,n`, a word for each page and the entry vector, then whole pages.
    Tenex,
    /// Non-sharable: blocks that each begin with an IOWD, then the entry vector.
    Sav,
}

/// A page that GET maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Page {
    pub number: u32,
    /// `None` for a page of zeros.
    pub file_page: Option<u32>,
    /// Whether a store makes a private copy, rather than a trap.
    pub writable: bool,
}

/// Words of a non-sharable file that GET copies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub address: Address,
    pub words: Range<usize>,
}

/// The instructions that start and re-enter a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntryVector {
    /// [`Self::JRST`] means that there is no vector, only a start address, as under TOPS-10.
    pub length: u32,
    pub address: Address,
}

impl EntryVector {
    pub const JRST: u32 = 0o254000;

    pub fn starting_at(address: Address) -> Self {
        Self { length: 1, address }
    }

    /// From `length,,address`.
    pub fn from_word(word: Word) -> Self {
        Self {
            length: word.left(),
            address: word.address(),
        }
    }

    pub fn to_word(self) -> Word {
        Word::from_halves(self.length, self.address.bits())
    }
}

/// What GET needs to know about a save file. All of its pages and blocks lie inside the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directory {
    pub kind: Kind,
    pub pages: Vec<Page>,
    pub blocks: Vec<Block>,
    pub entry: EntryVector,
}

impl Kind {
    pub(super) fn of(first: Word) -> Option<Self> {
        match first.left() {
            DIRECTORY_SECTION => Some(Self::Exe),
            TENEX_HEADER => Some(Self::Tenex),
            0o400000.. => Some(Self::Sav),
            _ => None,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Exe => "TOPS-20 sharable save file",
            Self::Tenex => "TENEX sharable save file",
            Self::Sav => "non-sharable save file",
        })
    }
}

impl Directory {
    /// Reads the directory of a whole file.
    pub fn parse(words: &[Word]) -> Result<Self, SaveError> {
        let directory = Self::unchecked(words)?;
        SaveError::require_pages(words, directory.pages_needed())?;
        Ok(directory)
    }

    /// The directory of a whole sharable file of `pages` pages, if it lies within `head`, the file's first words.
    pub fn of_sharable(head: &[Word], pages: usize) -> Option<Self> {
        let directory = Self::unchecked(head).ok()?;
        (directory.kind == Kind::Exe && directory.pages_needed() <= pages).then_some(directory)
    }

    fn pages_needed(&self) -> usize {
        let last = self.pages.iter().filter_map(|page| page.file_page).max();
        last.map_or(0, |page| page as usize + 1)
    }

    /// Reads a directory without looking for the pages that it lists.
    pub(super) fn unchecked(words: &[Word]) -> Result<Self, SaveError> {
        let first = *words.first().ok_or(SaveError::Empty)?;
        let kind = Kind::of(first).ok_or(SaveError::NotASaveFile)?;
        let entry = EntryVector::from_word(Word::ZERO);
        let mut directory = Self {
            kind,
            pages: Vec::new(),
            blocks: Vec::new(),
            entry,
        };
        match kind {
            Kind::Exe => directory.read_sections(words)?,
            Kind::Tenex => directory.read_page_table(words)?,
            Kind::Sav => directory.read_blocks(words)?,
        }
        Ok(directory)
    }

    /// Whether the first block is short enough to be one, and a second follows it at a higher address.
    pub(super) fn begins_like_sav(words: &[Word]) -> bool {
        let iowd_at = |index: usize| words.get(index).copied().and_then(iowd);
        iowd_at(0).is_some_and(|(count, address)| {
            count < 0o10000 && iowd_at(count + 1).is_some_and(|(_, next)| next >= address + count)
        })
    }

    fn read_sections(&mut self, mut words: &[Word]) -> Result<(), SaveError> {
        loop {
            let header = words.first().ok_or(SaveError::TruncatedDirectory)?;
            let (code, length) = (header.left(), header.right());
            if length == 0 || !matches!(code, DATA_VECTOR_SECTION..=END_SECTION) {
                return Err(SaveError::BadDirectory(
                    "a section has no known code and length",
                ));
            }
            let (section, rest) = words
                .split_at_checked(length as usize)
                .ok_or(SaveError::TruncatedDirectory)?;
            match (code, &section[1..]) {
                (DIRECTORY_SECTION, groups) if groups.len() % 2 == 0 => {
                    groups
                        .chunks(2)
                        .try_for_each(|group| self.add_group(group[0], group[1]))?;
                }
                (ENTRY_SECTION, &[length, address]) => {
                    if address.left() != 0 {
                        return Err(SaveError::ExtendedAddressing);
                    }
                    self.entry = EntryVector {
                        length: length.right(),
                        address: address.address(),
                    };
                }
                (DATA_VECTOR_SECTION, _) => {}
                (END_SECTION, []) => return Ok(()),
                _ => return Err(SaveError::BadDirectory("a section has the wrong length")),
            }
            words = rest;
        }
    }

    fn add_group(&mut self, source: Word, destination: Word) -> Result<(), SaveError> {
        let (file_page, first) = (source.field(9, 35) as u32, destination.field(9, 35) as u32);
        let count = destination.field(0, 8) as u32 + 1;
        if first + count > PAGES {
            return Err(SaveError::ExtendedAddressing);
        }
        (0..count).try_for_each(|i| {
            self.add_page(Page {
                number: first + i,
                file_page: (file_page != 0).then_some(file_page + i),
                writable: source.left() & WRITABLE != 0,
            })
        })
    }

    fn add_page(&mut self, page: Page) -> Result<(), SaveError> {
        if self.pages.len() == PAGES as usize {
            return Err(SaveError::BadDirectory(
                "it lists more pages than memory has",
            ));
        }
        self.pages.push(page);
        Ok(())
    }

    fn read_page_table(&mut self, words: &[Word]) -> Result<(), SaveError> {
        let count = words[0].right() as usize;
        if count == 0 {
            return Err(SaveError::BadDirectory("it lists no pages"));
        }
        let entry = words.get(count + 1).ok_or(SaveError::TruncatedDirectory)?;
        self.entry = EntryVector::from_word(*entry);
        words[1..=count].iter().try_for_each(|&word| {
            let (left, file_page) = (word.left(), word.right());
            self.add_page(Page {
                number: left % PAGES,
                file_page: Some(file_page),
                writable: left & TENEX_WRITABLE != 0,
            })
        })
    }

    fn read_blocks(&mut self, words: &[Word]) -> Result<(), SaveError> {
        let mut at = 0;
        loop {
            let word = *words.get(at).ok_or(SaveError::TruncatedBlocks)?;
            let Some((count, address)) = iowd(word) else {
                self.entry = EntryVector::from_word(word);
                let plausible = matches!(self.entry.length, 0..PAGES | EntryVector::JRST);
                return plausible.then_some(()).ok_or(SaveError::BadDirectory(
                    "no entry vector follows its blocks",
                ));
            };
            if address + count > PAGES as usize * PAGE_WORDS {
                return Err(SaveError::BadDirectory(
                    "a block runs past the end of memory",
                ));
            }
            self.blocks.push(Block {
                address: Address::new(address as u32),
                words: at + 1..at + 1 + count,
            });
            at += 1 + count;
        }
    }
}

/// The count and first address in `-count,,address-1`.
fn iowd(word: Word) -> Option<(usize, usize)> {
    word.is_negative().then(|| {
        (
            0o1000000 - word.left() as usize,
            word.address().next().index(),
        )
    })
}
