//! Reads a Lisp's storage. It never writes, and it trusts no word that it finds.
//!
//! [`Storage`] is what the debugger needs to know of a Lisp. `kernel` answers for ours, and `original` for the
//! Interlisp-10 of 1983. The other modules here work on either.

mod boxes;
mod frames;
mod kernel;
mod original;
mod outline;
mod print;

use std::ops::{Deref, Range};

use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

pub use frames::Frame;
pub use original::is_original_booting;
pub use outline::{MarkedLine, Outline};

use crate::memory::Memory;
use crate::symbols::Symbols;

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
    Value,
    String,
    Array,
    Swap,
    User,
}

/// The parts of the address space that are not the heap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Region {
    Kernel,
    Stack,
    SwappedIn,
    EmptyBuffer,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    None,
    /// With its list.
    Interpreted(Address),
    /// With its first instruction.
    Subr(Address),
    /// With its array.
    Compiled(Address),
    /// With its swapped array.
    Swapped(Address),
}

/// What a word of an atom is for.
#[derive(Clone, Copy)]
pub enum Field {
    /// The property list is its left half.
    Properties,
    Value,
    /// Where a compiled call goes.
    Entry,
    Definition,
    Name,
}

/// Seven-bit bytes.
pub struct Text {
    block: Address,
    skipped: u32,
    length: u32,
}

/// A compiled function that is in memory now.
#[derive(Clone)]
pub struct Code {
    pub name: Address,
    pub entry: Address,
    /// Its instructions and constants.
    pub words: Range<Address>,
    pub definition: Definition,
}

/// A copy of a compiled function, from memory or from the swapper's store.
pub struct Listing {
    pub entry: Address,
    /// The instructions and constants, from the entry on.
    pub words: Vec<Word>,
    /// For code that can run anywhere: the accumulator to which its own addresses are relative.
    pub base: Option<usize>,
    pub labels: Vec<(String, Address)>,
}

/// Gives the page that PMAP would take from `JFN,,page` or `fork,,page`.
pub type Store<'a> = &'a dyn Fn(Word) -> Option<[Word; PAGE_WORDS]>;

/// How one Lisp keeps its objects, its functions and its stack.
pub trait Storage {
    fn memory(&self) -> &dyn Memory;

    fn page_type(&self, page: usize) -> Type;
    fn region(&self, address: Address) -> Option<Region>;
    /// Changes whenever objects may have moved.
    fn epoch(&self) -> u64;
    fn is_collecting(&self) -> bool;

    fn nil(&self) -> Address;
    /// The pointer that is the integer 0.
    fn zero(&self) -> Address;
    fn is_free_cons(&self, cell: Address) -> bool;
    fn string(&self, string: Address) -> Text;

    fn atom_words(&self) -> usize;
    fn is_atom(&self, pointer: Address) -> bool;
    fn name(&self, atom: Address) -> Text;
    /// The word whose right half is its value. `None` if the atom has never had one.
    fn value_cell(&self, atom: Address) -> Option<Address>;
    /// The owner of a value cell that lies apart from its atom.
    fn variable_with_cell(&self, cell: Address) -> Option<Address>;
    /// For the word at this offset: its purpose, and the offset as the source spells it.
    fn atom_field(&self, offset: usize) -> (Field, &'static str);

    fn definition(&self, atom: Address) -> Definition;
    /// Where the first instruction is now. Swapped code may be nowhere.
    fn entry(&self, definition: Definition) -> Option<Address>;
    /// Whether compiled code came with the system.
    fn is_library(&self, definition: Definition) -> bool;
    /// Whether a SUBR gets its arguments evaluated.
    fn evaluates_arguments(&self, atom: Address) -> bool;
    fn code_at(&self, address: Address) -> Option<Code>;
    fn listing(&self, definition: Definition, store: Store) -> Option<Listing>;
    /// The compiled function that a jump to `pc` calls.
    fn called_at(&self, pc: Address) -> Option<Code>;
    /// Of compiled code that is in memory.
    fn parameters(&self, code: &Code) -> Vec<Address>;
    /// At the entry of a SUBR, or of that code.
    fn arguments(&self, function: Address, code: Option<&Code>) -> Vec<Address>;
    /// Whether GETD shows a SUBR's address as a decimal integer.
    fn has_decimal_addresses(&self) -> bool;

    /// The object whose evaluation begins at `pc`. Its return address is on top of the stack.
    fn evaluated_at(&self, pc: Address) -> Option<Address>;
    fn stack_base(&self) -> Address;
    /// `None` while the stack pointer is put to another use.
    fn stack_top(&self) -> Option<Address>;
    /// The name and the entry of the swapped function that pushed the word at `slot`, wherever it is now.
    fn swapped_at_work(&self, slot: Address) -> Option<(Address, Address)>;

    fn newest_frame(&self) -> Option<Address>;
    fn older_frame(&self, frame: Address) -> Option<Address>;
    fn frame_name(&self, frame: Address) -> Address;
    /// Whether the frame is for a PROG or an open LAMBDA inside a function.
    fn is_inner(&self, frame: Address) -> bool;
    /// Where the frame's return address is.
    fn return_slot(&self, frame: Address) -> Address;
    /// Each variable that the frame binds, with the value that the binding hides.
    fn hidden_values(&self, frame: Address) -> Vec<(Address, Address)>;

    fn type_of(&self, pointer: Address) -> Type {
        self.page_type(pointer.page())
    }

    fn field(&self, cell: Address, offset: i32) -> Word {
        self.memory().word(cell.offset(offset))
    }

    fn value(&self, atom: Address) -> Option<Address> {
        Some(self.memory().word(self.value_cell(atom)?).address())
    }

    /// Every cell, free or not, on the pages of one type.
    fn cells(&self, of: Type, words: usize) -> Vec<Address> {
        let pages = (0..PAGES).filter(|&page| self.page_type(page) == of);
        let cells = pages.flat_map(|page| {
            (0..PAGE_WORDS / words).map(move |n| Address::of_page(page).offset((n * words) as i32))
        });
        cells.collect()
    }

    fn atoms(&self) -> Vec<Address> {
        let mut cells = self.cells(Type::Atom, self.atom_words());
        cells.retain(|&cell| self.is_atom(cell));
        cells
    }
}

/// Which Lisp a program is, and where it keeps things.
pub enum Description {
    Kernel(Box<kernel::Layout>),
    Original(Box<original::Layout>),
}

impl Description {
    /// `None` for a program that is not our Lisp.
    pub fn of_kernel(symbols: &Symbols) -> Option<Self> {
        kernel::Layout::of(symbols).map(|layout| Self::Kernel(Box::new(layout)))
    }

    /// `None` until an original image has mapped its pages. The names that it knows are added to `symbols`.
    pub fn of_original(memory: &dyn Memory, pc: Address, symbols: &mut Symbols) -> Option<Self> {
        original::Layout::find(memory, pc, symbols).map(|layout| Self::Original(Box::new(layout)))
    }

    pub fn read<'a>(&'a self, memory: &'a dyn Memory) -> Lisp<'a> {
        match self {
            Self::Kernel(layout) => Lisp::Kernel(kernel::Kernel { memory, layout }),
            Self::Original(layout) => Lisp::Original(original::Original { memory, layout }),
        }
    }
}

/// A Lisp at one moment.
#[derive(Clone, Copy)]
pub enum Lisp<'a> {
    Kernel(kernel::Kernel<'a>),
    Original(original::Original<'a>),
}

impl<'a> Deref for Lisp<'a> {
    type Target = dyn Storage + 'a;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Kernel(kernel) => kernel,
            Self::Original(original) => original,
        }
    }
}

impl Lisp<'_> {
    /// The CAR and the CDR of a cons.
    pub fn parts(&self, pointer: Address) -> Option<(Address, Address)> {
        let word = self.memory().word(pointer);
        (self.type_of(pointer) == Type::List).then(|| (word.address(), left(word)))
    }

    pub fn is_named(&self, atom: Address, name: &str) -> bool {
        self.is_atom(atom) && self.name(atom).bytes(self.memory()).eq(name.bytes())
    }

    /// The atoms of this name in all oblists or, if there are none, those of the name in capitals.
    pub fn atoms_named(&self, name: &str) -> Vec<Address> {
        let atoms = self.atoms();
        let named = |name: &str| -> Vec<Address> {
            let all = atoms.iter().copied();
            all.filter(|&atom| self.is_named(atom, name)).collect()
        };
        Some(named(name))
            .filter(|found| !found.is_empty())
            .unwrap_or_else(|| named(&name.to_ascii_uppercase()))
    }

    /// `None` for an atom that is unbound.
    pub fn bound_value(&self, atom: Address) -> Option<Address> {
        self.value(atom)
            .filter(|&value| !self.is_named(value, "NOBIND"))
    }

    /// Whether the user wrote this function.
    pub fn is_users(&self, definition: Definition) -> bool {
        match definition {
            Definition::None | Definition::Subr(_) => false,
            Definition::Interpreted(_) => true,
            code => !self.is_library(code),
        }
    }

    /// The atom of which this is a word, and the word's offset.
    pub fn atom_holding(&self, address: Address) -> Option<(Address, usize)> {
        let offset = address.line() % self.atom_words();
        let atom = address.offset(-(offset as i32));
        self.is_atom(atom).then_some((atom, offset))
    }

    /// The entry of each SUBR, with its atom. Of several names for one, a plain and short one comes first:
    /// in the original, `*` and DECLARE are CAR with its argument unevaluated.
    pub fn subrs(&self) -> impl DoubleEndedIterator<Item = (Address, Address)> {
        let mut atoms = self.atoms();
        atoms.retain(|&atom| matches!(self.definition(atom), Definition::Subr(_)));
        atoms.sort_by_key(|&atom| (!self.evaluates_arguments(atom), self.name(atom).length));
        atoms
            .into_iter()
            .filter_map(|atom| match self.definition(atom) {
                Definition::Subr(entry) => Some((entry, atom)),
                _ => None,
            })
    }
}

impl Text {
    /// A name: its first byte is the number of the others.
    fn counted(memory: &dyn Memory, block: Address) -> Self {
        Self {
            block,
            skipped: 1,
            length: memory.word(block).to_ascii()[0].into(),
        }
    }

    fn bytes(self, memory: &dyn Memory) -> impl Iterator<Item = u8> {
        (self.skipped..self.skipped + self.length).map(move |index| {
            let word = memory.word(self.block.offset((index / 5) as i32));
            word.to_ascii()[index as usize % 5]
        })
    }
}

fn left(word: Word) -> Address {
    word.swapped().address()
}
