//! Compiled code: resident, in the swapping buffer, or in the store.

use std::iter;

use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

use super::Kernel;
use crate::lisp::{Code, Definition, Lisp, Listing, Region, Storage, Store, Type, left};

/// The words of an array's cell, and of a swapped array's.
const CELL_WORDS: usize = 2;
/// The pointer words of code begin with its name, the number of its parameters, and their names.
const PARAMETER_COUNT: i32 = 1;
const PARAMETERS: i32 = 2;
/// The last may be a list of this atom and a `(name . offset)` for each label of an ASSEMBLE.
const LABELS: &str = "\\LABELS";
const MOST_LABELS: usize = 1000;

impl Kernel<'_> {
    /// The page of the store that is mapped at a page of the swapping buffer.
    pub(super) fn store_page_at(&self, page: usize) -> Option<u32> {
        let slot = page.checked_sub(self.names().swap_buffer.page())?;
        Some(self.field(self.names().swap_table, slot as i32).right()).filter(|&stored| stored != 0)
    }

    /// `first page in the store,,address in the buffer`
    fn place(&self, swapped: Address) -> Word {
        self.field(swapped, self.names().swapped_place)
    }

    pub(super) fn is_swapped_in(&self, swapped: Address) -> bool {
        let place = self.place(swapped);
        self.store_page_at(place.address().page()) == Some(place.left())
    }

    /// Where word 0 of the code is, or will be once it is swapped in.
    pub(super) fn origin(&self, definition: Definition) -> Option<Address> {
        match definition {
            Definition::Compiled(array) => Some(self.body(array)),
            Definition::Swapped(array) => Some(self.place(array).address()),
            _ => None,
        }
    }

    pub(super) fn code_flags(&self, definition: Definition) -> u32 {
        match definition {
            Definition::Compiled(array) => self.field(self.body(array), self.names().code_head),
            Definition::Swapped(array) => self.field(array, self.names().swapped_info),
            _ => Word::ZERO,
        }
        .left()
    }

    /// `all words,,unboxed words`. Swapped code has this in the word before it, which `word` must be able to read.
    fn sizes(&self, definition: Definition, word: &dyn Fn(i32) -> Option<Word>) -> Option<Word> {
        let Definition::Compiled(array) = definition else {
            return word(-1);
        };
        let length = self.field(array, self.names().array_body).left();
        Some(self.field(array, self.names().array_info).with_left(length))
    }

    /// Of code that is in memory.
    fn pointer_word(&self, definition: Definition, index: i32) -> Option<Address> {
        let origin = self.origin(definition)?;
        let sizes = self.sizes(definition, &|offset| Some(self.field(origin, offset)))?;
        let offset = sizes.right() as i32 + index;
        (offset < sizes.left() as i32).then(|| self.field(origin, offset).address())
    }

    pub(super) fn parameter_names(&self, code: &Code) -> Vec<Address> {
        let count = self.pointer_word(code.definition, PARAMETER_COUNT);
        let count = count.and_then(|count| Lisp::Kernel(*self).small_integer(count));
        (0..count.unwrap_or(0))
            .map_while(|index| self.pointer_word(code.definition, PARAMETERS + index))
            .collect()
    }

    /// What an array or a swapped array holds, if that is code and is in memory.
    fn code_of(&self, array: Address) -> Option<Code> {
        let names = self.names();
        let is_pinned = || self.field(array, names.array_info).left() & names.pinned != 0;
        let definition = match self.type_of(array) {
            Type::Array if is_pinned() => Definition::Compiled(array),
            Type::Swap if self.is_swapped_in(array) => Definition::Swapped(array),
            _ => return None,
        };
        let origin = self.origin(definition)?;
        Some(Code {
            name: self.pointer_word(definition, 0)?,
            entry: origin.offset(names.code_entry),
            words: origin..origin.offset(self.field(origin, names.code_head).right() as i32),
            definition,
        })
    }

    pub(super) fn find_code(&self, address: Address) -> Option<Code> {
        let cells = match self.region(address) {
            Some(Region::SwappedIn) => Type::Swap,
            Some(Region::Kernel) if address >= self.names().kernel_end => Type::Array,
            None if self.type_of(address) == Type::Code => Type::Array,
            _ => return None,
        };
        let holding = |array| {
            self.code_of(array)
                .filter(|code| code.words.contains(&address))
        };
        let mut known = self.layout.known_code.borrow_mut();
        let hint = known.range(..=address).next_back();
        if let Some(code) = hint.and_then(|(_, &array)| holding(array)) {
            return Some(code);
        }
        let mut arrays = self.cells(cells, CELL_WORDS).into_iter();
        let (array, code) = arrays.find_map(|array| Some((array, holding(array)?)))?;
        known.retain(|start, _| !code.words.contains(start));
        known.insert(code.words.start, array);
        Some(code)
    }

    pub(super) fn swapped_caller(&self, slot: Address) -> Option<(Address, Address)> {
        if self.pointer_in(slot) < self.names().swap_buffer {
            return None;
        }
        // Each that is running has `the one before,,its array` on the stack.
        let newest = self.pointer_in(self.names().newest_swapped);
        let mut marks = iter::successors(Some(newest), |&mark| {
            Some(left(self.memory.word(mark))).filter(|&older| older < mark)
        });
        let definition = Definition::Swapped(self.pointer_in(marks.find(|&mark| mark < slot)?));
        let mut atoms = self.atoms().into_iter();
        Some((
            atoms.find(|&atom| self.definition(atom) == definition)?,
            self.origin(definition)?.offset(self.names().code_entry),
        ))
    }

    /// The store is the tail of the image file, and then inferior forks.
    fn store_page(&self, number: u32, store: Store) -> Option<[Word; PAGE_WORDS]> {
        let names = self.names();
        let variable = |address| self.memory.word(address).right();
        store(if number <= variable(names.file_pages) {
            let page = (variable(names.first_file_page) + number).checked_sub(1)?;
            Word::from_halves(variable(names.image_file), page)
        } else {
            let fork = variable(names.store_forks.offset(number as i32 / PAGES as i32));
            Word::from_halves(fork, number % PAGES as u32)
        })
    }

    pub(super) fn copy_code(&self, definition: Definition, store: Store) -> Option<Listing> {
        let (names, origin) = (self.names(), self.origin(definition)?);
        let word = |offset: i32| {
            let address = origin.offset(offset);
            let Definition::Swapped(array) = definition else {
                return Some(self.memory.word(address));
            };
            let number =
                self.place(array).left() + address.page().checked_sub(origin.page())? as u32;
            match self.store_page_at(address.page()) == Some(number) {
                true => Some(self.memory.word(address)),
                false => Some(self.store_page(number, store)?[address.line()]),
            }
        };
        let length = self.sizes(definition, &word)?.left() as i32;
        let end = length.min(word(names.code_head)?.right() as i32);
        Some(Listing {
            entry: origin.offset(names.code_entry),
            words: (names.code_entry..end).map(word).collect::<Option<_>>()?,
            base: None,
            labels: self.labels(word(length - 1)?.address(), origin),
        })
    }

    fn labels(&self, list: Address, origin: Address) -> Vec<(String, Address)> {
        let lisp = Lisp::Kernel(*self);
        let first = lisp.parts(list);
        let cells = iter::successors(
            first.filter(|&(mark, _)| lisp.is_named(mark, LABELS)),
            |&(_, rest)| lisp.parts(rest),
        );
        let labels = cells.take(MOST_LABELS).filter_map(|(pair, _)| {
            let (name, offset) = lisp.parts(pair)?;
            let address = origin.offset(lisp.small_integer(offset)?);
            Some((lisp.print(name, 40), address))
        });
        labels.collect()
    }
}
