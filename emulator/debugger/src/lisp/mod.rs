//! Reads the Lisp's storage as `docs/kernel.md` lays it out. It never writes, and it trusts no word that it finds.

mod code;
mod frames;
mod print;

pub use code::{Code, Definition};
pub use frames::Frame;

use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

use crate::memory::Memory;
use crate::symbols::Symbols;

/// The words of a literal atom.
const AT_NAME: i32 = 0;
const AT_VALUE: i32 = 1;
const AT_CALL: i32 = 2;
const AT_DEF: i32 = 3;
const ATOM_WORDS: usize = 4;

/// What a page holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Free,
    Other,
    Block,
    Code,
    Nil,
    Small,
    List,
    Fix,
    Float,
    Atom,
    String,
    Array,
    Swap,
    User,
}

/// In the order of their numbers, `TY.FREE` to `TY.USER`.
const TYPES: [Type; 14] = {
    use Type::*;
    [
        Free, Other, Block, Code, Nil, Small, List, Fix, Float, Atom, String, Array, Swap, User,
    ]
};

/// Where a kernel keeps things, according to its symbols.
#[derive(Clone, Copy)]
pub struct Layout {
    type_table: Address,
    zero: Address,
    frame_pointer: Address,
    pub stack: Address,
    pub kernel: Address,
    pub swap_buffer: Address,
    swap_table: Address,
    newest_twin: Address,
    newest_swapped: Address,
}

impl Layout {
    /// `None` for a program that is not our Lisp.
    pub fn of(symbols: &Symbols) -> Option<Self> {
        let address = |name| symbols.value(name).map(Word::address);
        Some(Self {
            type_table: address("TYPTAB")?,
            zero: address("ZERO")?,
            frame_pointer: address("F")?,
            stack: address("STACK")?,
            kernel: address("KERORG")?,
            swap_buffer: address("SWPBUF")?,
            swap_table: address("SLOTS")?,
            newest_twin: address("KEPT")?,
            newest_swapped: address("SWF")?,
        })
    }
}

#[derive(Clone, Copy)]
pub struct Lisp<'a> {
    pub memory: &'a dyn Memory,
    pub layout: Layout,
}

impl Lisp<'_> {
    pub fn page_type(&self, page: usize) -> Type {
        let number = self.field(self.layout.type_table, page as i32).right();
        TYPES.get(number as usize).copied().unwrap_or(Type::User)
    }

    fn type_of(&self, pointer: Address) -> Type {
        self.page_type(pointer.page())
    }

    fn field(&self, cell: Address, offset: i32) -> Word {
        self.memory.word(cell.offset(offset))
    }

    /// Every cell, free or not, on the pages of one type.
    fn cells(&self, of: Type, words: usize) -> impl Iterator<Item = Address> {
        let pages = (0..PAGES).filter(move |&page| self.page_type(page) == of);
        pages.flat_map(move |page| {
            (0..PAGE_WORDS as i32)
                .step_by(words)
                .map(move |line| Address::of_page(page).offset(line))
        })
    }

    /// A live atom's value cell holds the atom's own address.
    fn is_atom(&self, pointer: Address) -> bool {
        self.type_of(pointer) == Type::Atom
            && self.field(pointer, AT_VALUE).left() == pointer.bits()
    }

    /// The 7-bit bytes from `block` on.
    fn bytes(&self, block: Address, skipped: u32) -> impl Iterator<Item = u8> {
        let words = (skipped as i32 / 5..).map(move |offset| self.field(block, offset));
        words.flat_map(Word::to_ascii).skip(skipped as usize % 5)
    }

    fn name_bytes(&self, atom: Address) -> impl Iterator<Item = u8> {
        let mut bytes = self.bytes(self.field(atom, AT_NAME).address(), 0);
        let length = bytes.next().unwrap_or(0);
        bytes.take(length.into())
    }

    fn atoms(&self) -> impl Iterator<Item = Address> {
        self.cells(Type::Atom, ATOM_WORDS)
            .filter(|&atom| self.is_atom(atom))
    }

    /// The atoms of this name, in all oblists.
    pub fn atoms_named(&self, name: &str) -> Vec<Address> {
        self.atoms()
            .filter(|&atom| self.name_bytes(atom).eq(name.bytes()))
            .collect()
    }

    pub fn value(&self, atom: Address) -> Address {
        self.field(atom, AT_VALUE).address()
    }
}

fn left(word: Word) -> Address {
    word.swapped().address()
}
