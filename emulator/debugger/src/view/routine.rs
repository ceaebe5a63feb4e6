//! A whole SUBR, routine or compiled function.

use std::collections::HashSet;

use lisp10_isa::{Address, Instruction, Names, Operation, Word};

use super::View;
use super::words::{disassemble_named, operand_address};
use crate::lisp::Listing;
use crate::symbols::with_offset;

/// Without the source, a routine is taken to end within this many words, and to jump no further ahead than this.
const LONGEST_ROUTINE: i32 = 0o400;
const LONGEST_JUMP: u32 = 0o40;

/// Names for the addresses in a copy of compiled code, whatever memory holds there now.
struct Within<'a> {
    view: &'a View<'a>,
    name: &'a str,
    listing: &'a Listing,
}

impl Within<'_> {
    fn word_at(&self, address: Address) -> Option<Word> {
        let index = address.index().checked_sub(self.listing.entry.index())?;
        self.listing.words.get(index).copied()
    }

    fn name_of(&self, address: Address) -> String {
        let mut labels = self.listing.labels.iter();
        match labels.find(|(_, place)| *place == address) {
            Some((label, _)) => label.clone(),
            None => with_offset(self.name, address, self.listing.entry),
        }
    }
}

impl Names for Within<'_> {
    fn address(&self, address: Address, instruction: Instruction) -> Option<String> {
        let is_jump = operand_address(instruction.0, Some(instruction.index())).is_none()
            && self.view.immediate_object(instruction.0).is_none();
        let is_own = match self.listing.base {
            Some(base) => instruction.index() == base,
            None => is_jump || operand_address(instruction.0, None).is_some(),
        };
        match self.word_at(address) {
            Some(_) if is_own => Some(self.name_of(address)),
            _ => Names::address(self.view, address, instruction),
        }
    }

    fn accumulator(&self, number: usize) -> Option<String> {
        self.view.accumulator(number)
    }

    fn word(&self, word: Word) -> Option<String> {
        self.view.word(word)
    }
}

impl View<'_> {
    pub fn compiled_lines(&self, name: &str, listing: &Listing) -> Vec<String> {
        let within = Within {
            view: self,
            name,
            listing,
        };
        let operand = |word| operand_address(word, listing.base);
        let constants: HashSet<_> = listing.words.iter().filter_map(|&it| operand(it)).collect();
        let lines = (0..).zip(&listing.words).map(|(offset, &word)| {
            let address = listing.entry.offset(offset);
            let is_own_address = listing.base.is_none() && within.word_at(word.address()).is_some();
            let (text, note) = if word.left() == 0 && is_own_address {
                (within.name_of(word.address()), None)
            } else if constants.contains(&address) || word.field(0, 8) == 0 {
                (self.constant(word), None)
            } else {
                let constant = operand(word).and_then(|address| within.word_at(address));
                let note = constant.map(|constant| self.constant(constant));
                let note = note.or_else(|| self.operand_object(word));
                (disassemble_named(word, &within), note)
            };
            let mut place = within.name_of(address);
            if listing.labels.iter().any(|(_, label)| *label == address) {
                place.push(':');
            }
            super::code_line(address, &place, &text, note)
        });
        lines.collect()
    }

    /// The routine that holds `address`, with its literals and the comments of its source.
    pub fn routine_lines(&self, address: Address) -> Vec<String> {
        let Some((file, line)) = self.symbols.line_of(address) else {
            let words = (0..self.routine_length(address)).map(|offset| address.offset(offset));
            return words.map(|word| self.instruction_line(word)).collect();
        };
        let is_heading = |&index: &usize| {
            file.lines[index].text.starts_with(';')
                && (index == 0 || !file.lines[index - 1].text.starts_with(';'))
        };
        let start = (0..=line).rfind(is_heading).unwrap_or(0);
        let end = (line + 1..file.lines.len()).find(is_heading);
        let source = &file.lines[start..end.unwrap_or(file.lines.len())];
        let heading = source.iter().take_while(|line| line.text.starts_with(';'));
        let words = source.iter().flat_map(|line| {
            let code = self.symbols.code_of(line);
            let literals = line.addresses.iter().copied();
            let literals = literals.filter(|&word| self.symbols.is_literal(word));
            let words = code.into_iter().chain(literals);
            words.zip([line.comment()].into_iter().chain(std::iter::repeat(None)))
        });
        let mut words: Vec<_> = words.collect();
        words.sort_by_key(|&(word, _)| word);
        let code = words.into_iter().map(|(word, comment)| {
            let (name, text) = (self.name_of(word).unwrap_or_default(), self.statement(word));
            super::code_line(word, &name, &text, comment.map(String::from))
        });
        heading.map(|line| line.text.clone()).chain(code).collect()
    }

    /// Up to a return or a jump that nothing skips or jumps over.
    fn routine_length(&self, entry: Address) -> i32 {
        use Operation::*;
        let mut reached = entry;
        let last = (0..LONGEST_ROUTINE).find(|&offset| {
            let address = entry.offset(offset);
            let instruction = Instruction(self.memory.word(address));
            let is_direct = instruction.index() == 0 && !instruction.is_indirect();
            let is_near = instruction.y().bits().wrapping_sub(address.bits()) <= LONGEST_JUMP;
            let next = match instruction.operation() {
                Cai | Cam | Skip | Aos | Sos if instruction.opcode() & 7 != 0 => address.offset(2),
                Test if instruction.opcode() & 6 != 0 => address.offset(2),
                Jump | Aoj | Soj | Aobj | Jffo if is_direct && is_near => instruction.y(),
                Jrst if is_direct && is_near && reached > address => instruction.y(),
                _ => address,
            };
            reached = reached.max(next);
            matches!(instruction.operation(), Jrst | Popj) && reached <= address
        });
        last.map_or(LONGEST_ROUTINE, |last| last + 1)
    }
}
