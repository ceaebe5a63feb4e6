//! Finds the way into an original image, which has no symbol table.
//!
//! The table of page types is known by its first words. That leads to the atoms, and their COREVAL properties
//! are the kernel's addresses, as its compiler knows them.

use std::iter;

use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

use super::{Layout, Original};
use crate::lisp::{Definition, Lisp, left};
use crate::memory::Memory;
use crate::symbols::Symbols;

/// The types of the first pages: characters, then small integers.
const FIRST_TYPES: [u32; 7] = [0o32, 0o24, 0o24, 0o24, 0o24, 0o24, 0o24];
/// The integer 0 lies in the middle of those.
const ZERO: Address = Address::new(0o4000);
/// Page 0 names the program that maps all the others.
const BOOTSTRAP: &[u8] = b"BOOT.SAV";
const ACCUMULATORS: [&str; 4] = ["VP", "BR", "PP", "CP"];
const LONGEST_PROPERTY_LIST: usize = 100;

/// Whether this is an original image, even one that has only its first page yet.
pub fn is_original_booting(memory: &dyn Memory) -> bool {
    let words = (0..PAGE_WORDS as u32).map(|address| memory.word(Address::new(address)));
    let text: Vec<u8> = words.flat_map(Word::to_ascii).collect();
    text.windows(BOOTSTRAP.len()).any(|part| part == BOOTSTRAP)
}

impl Layout {
    pub fn find(memory: &dyn Memory, pc: Address, symbols: &mut Symbols) -> Option<Self> {
        // The bootstrap runs in the first page, the last page and the accumulators.
        if !(1..PAGES - 1).contains(&pc.page()) {
            return None;
        }
        let type_table = (1..PAGES).map(Address::of_page).find(|&table| {
            let mut types = (0..).zip(FIRST_TYPES);
            types.all(|(page, number)| memory.word(table.offset(page)).right() == number)
        })?;
        let mut layout = Self {
            type_table,
            zero: ZERO,
            ..Self::default()
        };
        let lisp = Lisp::Original(Original {
            memory,
            layout: &layout,
        });
        let atom = |name| lisp.atoms_named(name).first().copied();
        let (nil, mark) = (atom("NIL")?, atom("COREVAL")?);
        let Definition::Subr(eval) = lisp.definition(atom("EVAL")?) else {
            return None;
        };
        let current_frame = core_value(lisp, atom("CF")?, mark)?;
        // The word before ICPC is the empty stack's pointer: `-length,,the word before it`.
        let empty = lisp.field(core_value(lisp, atom("ICPC")?, mark)?, -1);
        let (first, length) = (
            empty.address().next(),
            empty.swapped().wrapping_neg().right(),
        );
        let stack = first..first.offset(length as i32);
        if stack.is_empty() {
            return None;
        }

        symbols.is_sparse = true;
        for (entry, atom) in lisp.subrs() {
            symbols.add(&lisp.print(atom, 40), entry.into(), true);
        }
        for atom in lisp.atoms() {
            if let Some(value) = core_value(lisp, atom, mark) {
                let name = lisp.print(atom, 40);
                let is_address = value.page() > 0 && value != ZERO;
                symbols.add(
                    &name,
                    value.into(),
                    is_address || ACCUMULATORS.contains(&&*name),
                );
            }
        }
        (layout.nil, layout.eval) = (nil, eval);
        (layout.current_frame, layout.stack) = (current_frame, stack);
        Some(layout)
    }
}

/// The number that is the atom's property `mark`.
fn core_value(lisp: Lisp, atom: Address, mark: Address) -> Option<Address> {
    let pair = |list| {
        let (property, rest) = lisp.parts(list)?;
        Some((property, lisp.parts(rest)?))
    };
    let first = pair(left(lisp.field(atom, 0)));
    let (_, (number, _)) = iter::successors(first, |&(_, (_, rest))| pair(rest))
        .take(LONGEST_PROPERTY_LIST)
        .find(|&(property, _)| property == mark)?;
    Some(match lisp.small_integer(number) {
        Some(small) => Address::new(small as u32),
        None => lisp.field(number, 0).address(),
    })
}
