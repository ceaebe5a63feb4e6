//! Our own Lisp's storage, as `docs/insides/kernel.md` lays it out. Addresses, offsets and type numbers come from its symbols.

mod code;
mod frames;
mod names;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::iter;

use lisp10_isa::{Address, PAGE_WORDS, Word};

use super::{Code, Definition, Field, Listing, Region, Storage, Store, Text, Type, left};
use crate::memory::Memory;
use crate::symbols::Symbols;
use names::Names;

/// The bits of ARGTYPE.
const UNEVALUATED: u64 = 1;
const NOSPREAD: u64 = 2;

pub struct Layout {
    names: Names,
    /// By number.
    types: Vec<Type>,
    atom_fields: Vec<(Field, &'static str)>,
    list_evaluations: Vec<Address>,
    collection_counts: Vec<Address>,
    /// The arrays last found, by the first words of their code: only a hint, since code comes and goes.
    known_code: RefCell<BTreeMap<Address, Address>>,
}

impl Layout {
    pub fn of(symbols: &Symbols) -> Option<Self> {
        let names = Names::of(symbols)?;
        let types = [
            (names.type_free, Type::Free),
            (names.type_other, Type::Other),
            (names.type_block, Type::Block),
            (names.type_code, Type::Code),
            (names.type_nil, Type::Nil),
            (names.type_small, Type::Small),
            (names.type_list, Type::List),
            (names.type_fix, Type::Fix),
            (names.type_float, Type::Float),
            (names.type_atom, Type::Atom),
            (names.type_string, Type::String),
            (names.type_array, Type::Array),
            (names.type_swap, Type::Swap),
        ];
        let types = BTreeMap::from(types);
        let atom_fields = BTreeMap::from([
            (names.atom_name, (Field::Properties, "")),
            (names.atom_value, (Field::Value, "+AT.VALUE")),
            (names.atom_call, (Field::Entry, "+AT.CALL")),
            (names.atom_definition, (Field::Definition, "+AT.DEF")),
        ]);
        let evaluations = symbols
            .values()
            .filter(|(name, _)| name.starts_with(names::LIST_EVALUATION));
        let counts = names::COLLECTION_COUNTS.iter();
        Some(Self {
            types: (0..=*types.keys().last()?)
                .map(|number| types.get(&number).copied().unwrap_or(Type::Other))
                .collect(),
            atom_fields: atom_fields.into_values().collect(),
            list_evaluations: evaluations.map(|(_, value)| value.address()).collect(),
            collection_counts: counts
                .filter_map(|name| symbols.value(name).map(Word::address))
                .collect(),
            known_code: RefCell::default(),
            names,
        })
    }
}

#[derive(Clone, Copy)]
pub struct Kernel<'a> {
    pub memory: &'a dyn Memory,
    pub layout: &'a Layout,
}

impl<'a> Kernel<'a> {
    fn names(&self) -> &'a Names {
        &self.layout.names
    }

    fn pointer_in(&self, variable: Address) -> Address {
        self.memory.word(variable).address()
    }

    fn body(&self, array: Address) -> Address {
        self.field(array, self.names().array_body).address()
    }

    /// From the left of AT.CALL: the class of the definition, its ARGTYPE, and a SUBR's number of arguments.
    fn kind(&self, atom: Address) -> (u32, u64, u32) {
        let word = self.field(atom, self.names().atom_call);
        let [class, argtype, count] = [(0, 2), (3, 4), (5, 8)].map(|(a, b)| word.field(a, b));
        (class as u32, argtype, count as u32)
    }
}

impl Storage for Kernel<'_> {
    fn memory(&self) -> &dyn Memory {
        self.memory
    }

    fn page_type(&self, page: usize) -> Type {
        let number = self.field(self.names().type_table, page as i32).right();
        let known = self.layout.types.get(number as usize);
        known.copied().unwrap_or(Type::User)
    }

    fn region(&self, address: Address) -> Option<Region> {
        let names = self.names();
        let stack = names.stack.page()..=self.pointer_in(names.stack_pointer).page();
        Some(match () {
            _ if self.store_page_at(address.page()).is_some() => Region::SwappedIn,
            _ if address >= names.swap_buffer => Region::EmptyBuffer,
            _ if address >= names.kernel => Region::Kernel,
            _ if stack.contains(&address.page()) => Region::Stack,
            _ => return None,
        })
    }

    fn epoch(&self) -> u64 {
        let counts = self.layout.collection_counts.iter();
        let sum: u64 = counts.map(|&count| self.memory.word(count).bits()).sum();
        sum * 2 + u64::from(self.is_collecting())
    }

    fn is_collecting(&self) -> bool {
        !self.memory.word(self.names().collecting).is_zero()
    }

    fn nil(&self) -> Address {
        Address::default()
    }

    fn zero(&self) -> Address {
        self.names().zero
    }

    /// The cells at hand hang from FREE, and those of each other page from its word of PGFREE.
    fn is_free_cons(&self, cell: Address) -> bool {
        let next = |&free: &Address| {
            Some(self.memory.word(free))
                .filter(|word| word.left() == 0 && !word.is_zero())
                .map(Word::address)
        };
        let is_reached = |first: Address| {
            let mut chain = iter::successors(Some(first), next).take(PAGE_WORDS);
            first.page() == cell.page() && chain.any(|free| free == cell)
        };
        let at_hand = self.pointer_in(self.names().free_list);
        let waiting = self.field(self.names().free_by_page, cell.page() as i32);
        self.memory.word(cell).left() == 0 && (is_reached(at_hand) || is_reached(waiting.address()))
    }

    fn string(&self, string: Address) -> Text {
        let body = self.field(string, self.names().string_body);
        Text {
            block: body.address(),
            skipped: self.field(string, self.names().string_start).right(),
            length: body.left(),
        }
    }

    fn atom_words(&self) -> usize {
        self.layout.atom_fields.len()
    }

    /// A live atom's value cell holds the atom's own address.
    fn is_atom(&self, pointer: Address) -> bool {
        self.type_of(pointer) == Type::Atom
            && left(self.field(pointer, self.names().atom_value)) == pointer
    }

    fn name(&self, atom: Address) -> Text {
        let block = self.field(atom, self.names().atom_name).address();
        Text::counted(self.memory, block)
    }

    fn value_cell(&self, atom: Address) -> Option<Address> {
        Some(atom.offset(self.names().atom_value))
    }

    fn variable_with_cell(&self, _cell: Address) -> Option<Address> {
        None
    }

    fn atom_field(&self, offset: usize) -> (Field, &'static str) {
        self.layout.atom_fields[offset]
    }

    fn definition(&self, atom: Address) -> Definition {
        let names = self.names();
        let definition = self.field(atom, names.atom_definition).address();
        match self.kind(atom).0 {
            class if class == names.class_list => Definition::Interpreted(definition),
            class if class == names.class_subr => Definition::Subr(definition),
            class if class == names.class_pair => Definition::Subr(definition),
            class if class == names.class_code => Definition::Compiled(definition),
            class if class == names.class_swapped => Definition::Swapped(definition),
            _ => Definition::None,
        }
    }

    fn entry(&self, definition: Definition) -> Option<Address> {
        match definition {
            Definition::Subr(entry) => Some(entry),
            Definition::Swapped(array) if !self.is_swapped_in(array) => None,
            code => Some(self.origin(code)?.offset(self.names().code_entry)),
        }
    }

    fn is_library(&self, definition: Definition) -> bool {
        self.code_flags(definition) & self.names().library != 0
    }

    fn evaluates_arguments(&self, atom: Address) -> bool {
        self.kind(atom).1 & UNEVALUATED == 0
    }

    fn code_at(&self, address: Address) -> Option<Code> {
        self.find_code(address)
    }

    fn listing(&self, definition: Definition, store: Store) -> Option<Listing> {
        self.copy_code(definition, store)
    }

    fn called_at(&self, pc: Address) -> Option<Code> {
        self.find_code(pc).filter(|code| code.entry == pc)
    }

    fn parameters(&self, code: &Code) -> Vec<Address> {
        self.parameter_names(code)
    }

    fn arguments(&self, function: Address, code: Option<&Code>) -> Vec<Address> {
        let names = self.names();
        let given = self.memory.word(names.argument_count).right();
        let (_, argtype, declared) = self.kind(function);
        let (first, count) = match code {
            Some(_) => (names.first_argument, given.min(names.register_arguments)),
            None if argtype == NOSPREAD => {
                (self.pointer_in(names.nospread_arguments).next(), given)
            }
            None => (names.first_argument, declared.min(names.register_arguments)),
        };
        (0..count.min(PAGE_WORDS as u32) as i32)
            .map(|index| self.field(first, index).address())
            .collect()
    }

    fn has_decimal_addresses(&self) -> bool {
        true
    }

    fn evaluated_at(&self, pc: Address) -> Option<Address> {
        let form = || self.pointer_in(self.names().first_argument);
        let begins = self.layout.list_evaluations.contains(&pc)
            || pc == self.names().eval && self.type_of(form()) != Type::List;
        begins.then(form)
    }

    fn stack_base(&self) -> Address {
        self.names().stack
    }

    fn stack_top(&self) -> Option<Address> {
        Some(self.pointer_in(self.names().stack_pointer))
    }

    fn swapped_at_work(&self, slot: Address) -> Option<(Address, Address)> {
        self.swapped_caller(slot)
    }

    fn newest_frame(&self) -> Option<Address> {
        self.frame_in(self.names().frame_pointer)
    }

    fn older_frame(&self, frame: Address) -> Option<Address> {
        self.frame_in(frame.offset(self.names().frame_link))
            .filter(|&older| older < frame)
    }

    fn frame_name(&self, frame: Address) -> Address {
        left(self.header(frame))
    }

    fn is_inner(&self, frame: Address) -> bool {
        let (names, flags) = (self.names(), self.header(frame).right());
        flags & names.nospread == 0 && flags & (names.inner | names.prog) != 0
    }

    fn return_slot(&self, frame: Address) -> Address {
        self.bindings_on_stack(frame).0.offset(-1)
    }

    fn hidden_values(&self, frame: Address) -> Vec<(Address, Address)> {
        let (first, count) = self
            .bindings_in_environment(frame)
            .unwrap_or_else(|| self.bindings_on_stack(frame));
        let words = (0..count).map(|index| self.field(first, index));
        words
            .map(|word| (left(word), word.address()))
            .filter(|&(variable, _)| self.is_atom(variable))
            .collect()
    }
}
