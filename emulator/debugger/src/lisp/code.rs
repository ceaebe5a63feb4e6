//! Definitions, and which function the word at an address belongs to.

use std::iter;
use std::ops::Range;

use lisp10_isa::Address;

use super::{AT_CALL, AT_DEF, ATOM_WORDS, Lisp, Type, left};

const AR_INFO: i32 = 1;
const HEADER_WORDS: usize = 2;
const CO_ENTRY: i32 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    None,
    Interpreted,
    /// A SUBR or compiled code, with the address of its first instruction.
    Resident(Address),
    /// With its swapped array.
    Swapped(Address),
}

/// A compiled function that is in memory now.
#[derive(Clone)]
pub struct Code {
    pub name: Address,
    pub entry: Address,
    pub words: Range<Address>,
    /// The array or swapped array.
    pub array: Address,
}

impl Lisp<'_> {
    pub fn definition(&self, atom: Address) -> Definition {
        let definition = self.field(atom, AT_DEF).address();
        match self.field(atom, AT_CALL).field(0, 2) {
            1 => Definition::Interpreted,
            2 => Definition::Resident(definition),
            3 => Definition::Resident(self.field(definition, 0).address().offset(CO_ENTRY)),
            4 => Definition::Swapped(definition),
            5 => Definition::Resident(self.field(atom, AT_CALL).address()),
            _ => Definition::None,
        }
    }

    /// Where a definition's first instruction is, or will be once it is swapped in.
    pub fn entry(&self, definition: Definition) -> Option<Address> {
        match definition {
            Definition::Resident(entry) => Some(entry),
            Definition::Swapped(array) => Some(self.field(array, 0).address().offset(CO_ENTRY)),
            Definition::None | Definition::Interpreted => None,
        }
    }

    pub fn is_entry(&self, definition: Definition, pc: Address) -> bool {
        self.entry(definition) == Some(pc)
            && !matches!(definition, Definition::Swapped(array) if !self.is_swapped_in(array))
    }

    /// The page of the store that is mapped at a page of the swapping buffer.
    pub fn store_page_at(&self, page: usize) -> Option<u32> {
        let slot = page.checked_sub(self.layout.swap_buffer.page())?;
        Some(self.field(self.layout.swap_table, slot as i32).right()).filter(|&stored| stored != 0)
    }

    fn is_swapped_in(&self, array: Address) -> bool {
        let place = self.field(array, 0);
        self.store_page_at(place.address().page()) == Some(place.left())
    }

    /// The name and the entry of the swapped function that pushed the word at `slot`, whether or not it is in memory.
    pub fn swapped_at_work(&self, slot: Address) -> Option<(Address, Address)> {
        // Each that is running has `the one before,,its array` on the stack.
        let newest = self.memory.word(self.layout.newest_swapped).address();
        let mut marks = iter::successors(Some(newest), |&mark| {
            Some(left(self.memory.word(mark))).filter(|&older| older < mark)
        });
        let definition =
            Definition::Swapped(self.memory.word(marks.find(|&mark| mark < slot)?).address());
        Some((
            self.atoms()
                .find(|&atom| self.definition(atom) == definition)?,
            self.entry(definition)?,
        ))
    }

    pub fn code_at(&self, address: Address) -> Option<Code> {
        let headers = match self.type_of(address) {
            _ if address >= self.layout.swap_buffer => Type::Swap,
            Type::Code => Type::Array,
            _ => return None,
        };
        self.cells(headers, HEADER_WORDS)
            .filter_map(|array| self.code_of(array))
            .find(|code| code.words.contains(&address))
    }

    /// What an array or a swapped array holds, if that is code and is in memory.
    pub fn code_of(&self, array: Address) -> Option<Code> {
        let (body, info) = (self.field(array, 0).address(), self.field(array, AR_INFO));
        let unboxed = match self.type_of(array) {
            Type::Array if info.is_negative() && self.type_of(body) == Type::Code => info,
            Type::Swap if self.is_swapped_in(array) => self.field(body, -1),
            _ => return None,
        };
        let name = self.field(body, unboxed.right() as i32).address();
        let words = body..body.offset(self.field(body, 0).right() as i32);
        Some(Code {
            name,
            entry: body.offset(CO_ENTRY),
            words,
            array,
        })
    }

    /// Such as `FOO+AT.CALL`, if the address is inside an atom.
    pub fn atom_word_name(&self, address: Address) -> Option<String> {
        let offset = address.index() % ATOM_WORDS;
        let atom = address.offset(-(offset as i32));
        let field = ["", "+AT.VALUE", "+AT.CALL", "+AT.DEF"][offset];
        self.is_atom(atom)
            .then(|| format!("${}{field}", self.print(atom, 40)))
    }
}
