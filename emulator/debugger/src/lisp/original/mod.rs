//! The storage of the original Interlisp-10, as the systems of 1983 and 1984 have it.
//!
//! ```text
//! atom    property list,,NIL          frame       arguments,,the word before the first, on the stack PP
//!         an instruction that calls               where its temporaries begin,,access link
//!         name,,value cell                        uses,,control link
//! ```
//! A frame is on the stack CP. Its arguments, on PP, are followed by its name; one that is bound is `value cell,,old value`.

mod code;
mod find;

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, HashSet};

use lisp10_isa::{Address, Instruction, Word};

use super::{Code, Definition, Field, Lisp, Listing, Region, Storage, Store, Text, Type, left};
use crate::memory::Memory;

pub use find::is_original_booting;

const ATOM_FIELDS: [(Field, &str); 3] = [
    (Field::Properties, ""),
    (Field::Definition, "+1"),
    (Field::Name, "+2"),
];
const FUNCTION_CELL: i32 = 1;
const NAME_AND_VALUE: i32 = 2;

/// The opcodes in a function cell. A SUBR's is the first plus its ARGTYPE.
const CALL_SUBR: u32 = 0o10;
const CALL_LIST: u32 = 0o14;
const CALL_SWAPPED: u32 = 0o31;
const CALL_CODE: u32 = 0o260;

const FRAME_TEMPORARIES: i32 = 1;
const FRAME_CONTROL_LINK: i32 = 2;

/// Accumulators.
const FLAGS: usize = 0;
const ARGUMENTS: usize = 0o14;
const SWAP_BASE: usize = 0o15;
const CONTROL_STACK: usize = 0o17;
const COLLECTING: u32 = 0o400000;

/// In the left half of a page's type: it came with the system.
const SYSTEM_PAGE: u32 = 0o100;
/// The type of the kernel, the stacks and the swapping buffer.
const FIXED_TYPE: u32 = 2;

#[derive(Default)]
pub struct Layout {
    type_table: Address,
    nil: Address,
    zero: Address,
    eval: Address,
    /// The variable that points at the newest frame.
    current_frame: Address,
    stack: std::ops::Range<Address>,
    hints: RefCell<Hints>,
}

/// The atoms that own things, as last found. Only atoms point to these, so each miss means a search of them all.
#[derive(Default)]
struct Hints {
    by_value_cell: HashMap<Address, Address>,
    by_entry: BTreeMap<Address, Address>,
    by_handle: HashMap<Address, Address>,
    searched_in_vain: HashSet<Address>,
}

#[derive(Clone, Copy)]
pub struct Original<'a> {
    pub memory: &'a dyn Memory,
    pub layout: &'a Layout,
}

impl Original<'_> {
    fn type_word(&self, page: usize) -> Word {
        self.field(self.layout.type_table, page as i32)
    }

    fn function_cell(&self, atom: Address) -> Instruction {
        Instruction(self.field(atom, FUNCTION_CELL))
    }

    /// Asks the hints about `key`, and asks again with fresh ones if they have no answer.
    fn with_hints<T>(&self, key: Address, ask: impl Fn(&Hints) -> Option<T>) -> Option<T> {
        let mut hints = self.layout.hints.borrow_mut();
        let answer = ask(&hints);
        if answer.is_some() || hints.searched_in_vain.contains(&key) {
            return answer;
        }
        hints.by_entry.clear();
        for atom in self.atoms().into_iter().rev() {
            hints
                .by_value_cell
                .extend(self.value_cell(atom).map(|cell| (cell, atom)));
            match self.definition(atom) {
                Definition::Compiled(entry) => hints.by_entry.insert(entry, atom),
                Definition::Swapped(handle) => hints.by_handle.insert(handle, atom),
                _ => None,
            };
        }
        let answer = ask(&hints);
        if answer.is_none() {
            hints.searched_in_vain.insert(key);
        }
        answer
    }

    /// The first of a frame's arguments, and their number.
    fn frame_arguments(&self, frame: Address) -> (Address, i32) {
        let word = self.memory.word(frame);
        (word.address().next(), word.field(9, 17) as i32)
    }

    fn frame_in(&self, link: Address) -> Option<Address> {
        Some(self.memory.word(link).address()).filter(|frame| self.layout.stack.contains(frame))
    }
}

impl Storage for Original<'_> {
    fn memory(&self) -> &dyn Memory {
        self.memory
    }

    fn page_type(&self, page: usize) -> Type {
        match self.type_word(page).right() {
            0 => Type::Free,
            1 => Type::Array,
            4 => Type::Swap,
            FIXED_TYPE | 6 | 7 | 0o32 => Type::Other,
            0o10 => Type::List,
            0o11 => Type::Value,
            0o14 => Type::Atom,
            0o20 => Type::Float,
            0o22 => Type::Fix,
            0o24 => Type::Small,
            0o30 => Type::String,
            0o34 | 0o36 => Type::Block,
            _ => Type::User,
        }
    }

    fn region(&self, address: Address) -> Option<Region> {
        let stack = &self.layout.stack;
        // The stack PP follows CP, and is as long.
        let both_end = stack
            .end
            .offset((stack.end.bits() - stack.start.bits()) as i32);
        Some(match () {
            _ if address.page() > 0 && address < self.layout.type_table => Region::Kernel,
            _ if (stack.start..both_end).contains(&address) => Region::Stack,
            _ if self.is_in_swap_buffer(address) => Region::SwappedIn,
            _ => return None,
        })
    }

    fn epoch(&self) -> u64 {
        self.is_collecting().into()
    }

    fn is_collecting(&self) -> bool {
        self.memory.ac(FLAGS).right() & COLLECTING != 0
    }

    fn nil(&self) -> Address {
        self.layout.nil
    }

    fn zero(&self) -> Address {
        self.layout.zero
    }

    /// No object has the address 0, so no live cell has that as its CDR.
    fn is_free_cons(&self, cell: Address) -> bool {
        self.memory.word(cell).left() == 0
    }

    /// One word: 15 bits of length, and the number of its first byte in all of memory.
    fn string(&self, string: Address) -> Text {
        let word = self.memory.word(string);
        let first = word.field(15, 35) as u32;
        Text {
            block: Address::new(first / 5),
            skipped: first % 5,
            length: word.field(0, 14) as u32,
        }
    }

    fn atom_words(&self) -> usize {
        ATOM_FIELDS.len()
    }

    fn is_atom(&self, pointer: Address) -> bool {
        self.type_of(pointer) == Type::Atom
            && pointer.line().is_multiple_of(ATOM_FIELDS.len())
            && self.type_of(left(self.field(pointer, NAME_AND_VALUE))) == Type::Block
    }

    fn name(&self, atom: Address) -> Text {
        Text::counted(self.memory, left(self.field(atom, NAME_AND_VALUE)))
    }

    fn value_cell(&self, atom: Address) -> Option<Address> {
        let cell = self.field(atom, NAME_AND_VALUE).address();
        (self.type_of(cell) == Type::Value).then_some(cell)
    }

    fn variable_with_cell(&self, cell: Address) -> Option<Address> {
        if self.type_of(cell) != Type::Value {
            return None;
        }
        self.with_hints(cell, |hints| {
            let atom = hints.by_value_cell.get(&cell).copied();
            atom.filter(|&atom| self.value_cell(atom) == Some(cell))
        })
    }

    fn atom_field(&self, offset: usize) -> (Field, &'static str) {
        ATOM_FIELDS[offset]
    }

    /// Compiled code is known by its entry.
    fn definition(&self, atom: Address) -> Definition {
        let call = self.function_cell(atom);
        match call.opcode() {
            CALL_SUBR..CALL_LIST => Definition::Subr(call.y()),
            CALL_LIST if self.type_of(call.y()) == Type::List => Definition::Interpreted(call.y()),
            CALL_SWAPPED => Definition::Swapped(call.y()),
            CALL_CODE => Definition::Compiled(call.y()),
            _ => Definition::None,
        }
    }

    fn entry(&self, definition: Definition) -> Option<Address> {
        match definition {
            Definition::Subr(entry) | Definition::Compiled(entry) => Some(entry),
            Definition::Swapped(handle) => self.running_entry(handle),
            Definition::None | Definition::Interpreted(_) => None,
        }
    }

    fn is_library(&self, definition: Definition) -> bool {
        matches!(definition, Definition::Compiled(code) | Definition::Swapped(code)
            if self.type_word(code.page()).left() & SYSTEM_PAGE != 0)
    }

    fn evaluates_arguments(&self, atom: Address) -> bool {
        self.function_cell(atom).opcode() & 1 == 0
    }

    fn code_at(&self, address: Address) -> Option<Code> {
        self.find_code(address)
    }

    fn listing(&self, definition: Definition, store: Store) -> Option<Listing> {
        self.copy_code(definition, store)
    }

    /// A call brings the function's name in accumulator 2.
    fn called_at(&self, pc: Address) -> Option<Code> {
        let name = Some(self.memory.ac(2).address()).filter(|&name| self.is_atom(name))?;
        self.code_of(name).filter(|code| code.entry == pc)
    }

    fn parameters(&self, code: &Code) -> Vec<Address> {
        self.parameter_names(code)
    }

    fn arguments(&self, function: Address, code: Option<&Code>) -> Vec<Address> {
        let own_frame = self
            .newest_frame()
            .filter(|&frame| self.frame_name(frame) == function);
        let (first, count) = match (code, own_frame) {
            (Some(_), _) => (
                self.memory.ac(ARGUMENTS).address().next(),
                self.memory.ac(1).field(27, 35) as i32,
            ),
            (None, Some(frame)) => self.frame_arguments(frame),
            (None, None) => (Address::new(1), self.function_cell(function).ac() as i32),
        };
        (0..count)
            .map(|index| self.field(first, index).address())
            .collect()
    }

    fn has_decimal_addresses(&self) -> bool {
        false
    }

    fn evaluated_at(&self, pc: Address) -> Option<Address> {
        (pc == self.layout.eval).then(|| self.memory.ac(1).address())
    }

    fn stack_base(&self) -> Address {
        self.layout.stack.start
    }

    /// Interrupts, and each first store into a page, run on a stack of their own.
    fn stack_top(&self) -> Option<Address> {
        Some(self.memory.ac(CONTROL_STACK).address()).filter(|top| self.layout.stack.contains(top))
    }

    fn swapped_at_work(&self, _slot: Address) -> Option<(Address, Address)> {
        None
    }

    /// A frame counts once it has its name, and then it says where its temporaries begin.
    fn newest_frame(&self) -> Option<Address> {
        let frame = self.frame_in(self.layout.current_frame)?;
        let top = self.stack_top().unwrap_or(self.layout.stack.end);
        if top < frame.offset(FRAME_CONTROL_LINK) {
            // The caller's frame is in accumulator 3 while a call pushes it, and from when a return pops it.
            self.frame_in(Address::new(3))
        } else if self.field(frame, FRAME_TEMPORARIES).left() == 0 {
            self.older_frame(frame)
        } else {
            Some(frame)
        }
    }

    fn older_frame(&self, frame: Address) -> Option<Address> {
        self.frame_in(frame.offset(FRAME_CONTROL_LINK))
            .filter(|&older| older != frame)
    }

    fn frame_name(&self, frame: Address) -> Address {
        let (first, count) = self.frame_arguments(frame);
        self.field(first, count).address()
    }

    fn is_inner(&self, frame: Address) -> bool {
        Lisp::Original(*self).is_named(self.frame_name(frame), "*PROG*LAM")
    }

    fn return_slot(&self, frame: Address) -> Address {
        frame.offset(-1)
    }

    fn hidden_values(&self, frame: Address) -> Vec<(Address, Address)> {
        let (first, count) = self.frame_arguments(frame);
        let words = (0..count).map(|index| self.field(first, index));
        words
            .filter_map(|word| Some((self.variable_with_cell(left(word))?, word.address())))
            .collect()
    }
}
