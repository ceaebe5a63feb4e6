//! A program's memory, apart from any processor, and the save files that are written from it.

use std::collections::BTreeMap;

use super::EntryVector;
use super::directory::{DIRECTORY_SECTION, END_SECTION, ENTRY_SECTION, SHARABLE, WRITABLE};
use crate::{Address, PAGE_WORDS, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
struct CorePage {
    words: Box<[Word; PAGE_WORDS]>,
    writable: bool,
}

impl Default for CorePage {
    fn default() -> Self {
        Self {
            words: Box::new([Word::ZERO; PAGE_WORDS]),
            writable: true,
        }
    }
}

/// A sparse address space. A page exists once a word of it has been set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Core {
    pages: BTreeMap<u32, CorePage>,
}

impl Core {
    pub fn get(&self, address: Address) -> Word {
        self.pages
            .get(&(address.page() as u32))
            .map_or(Word::ZERO, |page| page.words[address.line()])
    }

    pub fn set(&mut self, address: Address, word: Word) {
        self.pages.entry(address.page() as u32).or_default().words[address.line()] = word;
    }

    pub(super) fn set_all(&mut self, first: Address, words: &[Word]) {
        for (address, &word) in (first.bits()..).zip(words) {
            self.set(Address::new(address), word);
        }
    }

    /// Sets a whole page. Zeros follow `words` if they are fewer than a page.
    pub fn set_page(&mut self, number: u32, words: &[Word], writable: bool) {
        let mut page = CorePage {
            writable,
            ..CorePage::default()
        };
        page.words
            .iter_mut()
            .zip(words)
            .for_each(|(to, from)| *to = *from);
        self.pages.insert(number & 0o777, page);
    }

    /// The words that are not zero, by rising address.
    pub fn words(&self) -> impl Iterator<Item = (Address, Word)> {
        self.pages
            .iter()
            .flat_map(|(number, page)| {
                (number * PAGE_WORDS as u32..)
                    .map(Address::new)
                    .zip(*page.words)
            })
            .filter(|(_, word)| !word.is_zero())
    }

    /// The words of a TOPS-20 sharable save file.
    pub fn to_exe(&self, entry: EntryVector) -> Vec<Word> {
        let pages: Vec<_> = self.pages.iter().collect();
        let groups: Vec<_> = pages
            .chunk_by(|(a, first), (b, second)| **a + 1 == **b && first.writable == second.writable)
            .collect();
        let directory_pages = (2 * groups.len() + 5).div_ceil(PAGE_WORDS);
        let mut file = vec![Word::from_halves(
            DIRECTORY_SECTION,
            2 * groups.len() as u32 + 1,
        )];
        let mut file_page = directory_pages as u32;
        for group in groups {
            let (&number, page) = group[0];
            let access = SHARABLE | if page.writable { WRITABLE } else { 0 };
            file.extend([
                Word::from_halves(access, file_page),
                Word::from_halves((group.len() as u32 - 1) << 9, number),
            ]);
            file_page += group.len() as u32;
        }
        file.extend([
            Word::from_halves(ENTRY_SECTION, 3),
            Word::from_halves(0, entry.length),
            Word::from_halves(0, entry.address.bits()),
            Word::from_halves(END_SECTION, 1),
        ]);
        file.resize(directory_pages * PAGE_WORDS, Word::ZERO);
        file.extend(self.pages.values().flat_map(|page| *page.words));
        file
    }

    /// The words of a non-sharable save file, which leaves out zeros.
    pub fn to_sav(&self, entry: EntryVector) -> Vec<Word> {
        /// An IOWD's count must leave it negative.
        const LONGEST_BLOCK: usize = 0o400000;
        let mut words: Vec<_> = self.words().collect();
        if words.is_empty() {
            // The first word of the file must be an IOWD.
            words.push((Address::new(0o20), Word::ZERO));
        }
        let runs = words.chunk_by(|(a, _), (b, _)| a.bits() + 1 == b.bits());
        let mut file = Vec::new();
        for block in runs.flat_map(|run| run.chunks(LONGEST_BLOCK)) {
            file.push(Word::from_halves(
                (block.len() as u32).wrapping_neg(),
                block[0].0.bits().wrapping_sub(1),
            ));
            file.extend(block.iter().map(|&(_, word)| word));
        }
        file.push(entry.to_word());
        file
    }
}
