//! The original's compiled code. Two words come before the entry: its length, and where its pointers begin.
//!
//! Swapped code runs wherever it is mapped, with `handle,,address of the first of those words` in accumulator 15.

use lisp10_isa::{Address, PAGE_WORDS, Word};

use super::{FIXED_TYPE, Original, SWAP_BASE};
use crate::lisp::{Code, Definition, Listing, Storage, Store, Type, left};

const HEADER_WORDS: i32 = 2;
/// After the entry's call of the kernel: `parameters,,ARGTYPE`, and the address of their names.
const PARAMETER_COUNT: i32 = 1;
const PARAMETERS: i32 = 2;
/// The store is the first inferior fork.
const STORE_FORK: u32 = 0o400001;
/// The longest function, in words, that the buffer could hold.
const LONGEST: u32 = 0o200 * PAGE_WORDS as u32;

impl Original<'_> {
    pub(super) fn is_in_swap_buffer(&self, address: Address) -> bool {
        let is_fixed = |page| self.type_word(page).right() == FIXED_TYPE;
        let page = address.page();
        (0..page).any(|lower| self.page_type(lower) == Type::Atom)
            && self.page_type(page) == Type::Other
            && is_fixed(page)
            && (is_fixed(page - 1) || is_fixed(page + 1))
    }

    pub(super) fn running_entry(&self, handle: Address) -> Option<Address> {
        let base = self.memory.ac(SWAP_BASE);
        (left(base) == handle).then(|| base.address().offset(HEADER_WORDS))
    }

    pub(super) fn code_of(&self, name: Address) -> Option<Code> {
        let definition = self.definition(name);
        let entry = self
            .entry(definition)
            .filter(|_| !matches!(definition, Definition::Subr(_)))?;
        let header = entry.offset(-HEADER_WORDS);
        Some(Code {
            name,
            entry,
            words: entry..header.offset(length(self.memory.word(header)) as i32),
            definition,
        })
    }

    pub(super) fn find_code(&self, address: Address) -> Option<Code> {
        let handle = left(self.memory.ac(SWAP_BASE));
        let code = match self.type_of(address) {
            Type::Array => self.with_hints(address, |hints| {
                let (_, &name) = hints.by_entry.range(..=address).next_back()?;
                self.code_of(name)
                    .filter(|code| code.words.contains(&address))
            }),
            Type::Other if self.type_of(handle) == Type::Swap => {
                self.with_hints(handle, |hints| self.code_of(*hints.by_handle.get(&handle)?))
            }
            _ => None,
        };
        code.filter(|code| code.words.contains(&address))
    }

    /// Each is the value cell of a special variable, or the name of a local one.
    pub(super) fn parameter_names(&self, code: &Code) -> Vec<Address> {
        let mut first = self.field(code.entry, PARAMETERS).address();
        if matches!(code.definition, Definition::Swapped(_)) {
            first = first.offset(code.entry.offset(-HEADER_WORDS).bits() as i32);
        }
        let count = self.field(code.entry, PARAMETER_COUNT).field(9, 17) as i32;
        let words = (0..count).map(|index| self.field(first, index).address());
        words
            .map(|word| self.variable_with_cell(word).unwrap_or(word))
            .collect()
    }

    pub(super) fn copy_code(&self, definition: Definition, store: Store) -> Option<Listing> {
        let word = |offset: u32| match definition {
            Definition::Compiled(entry) => Some(self.field(entry, offset as i32 - HEADER_WORDS)),
            Definition::Swapped(handle) => {
                let place = self.memory.word(handle).right() + offset;
                let page = store(Word::from_halves(STORE_FORK, place / PAGE_WORDS as u32))?;
                Some(page[place as usize % PAGE_WORDS])
            }
            _ => None,
        };
        let offsets = HEADER_WORDS as u32..length(word(0)?);
        let (entry, base) = match definition {
            Definition::Compiled(entry) => (entry, None),
            _ => (Address::new(HEADER_WORDS as u32), Some(SWAP_BASE)),
        };
        Some(Listing {
            entry,
            words: offsets.map(word).collect::<Option<_>>()?,
            base,
            labels: Vec::new(),
        })
    }
}

fn length(header: Word) -> u32 {
    header.left().min(LONGEST)
}
