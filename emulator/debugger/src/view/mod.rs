//! A machine state as lines of text, for both the line mode and the screen.

mod backtrace;
mod routine;
mod words;

use lisp10_isa::{Address, Names, Word};

pub use backtrace::Level;

use crate::explain::explain;
use crate::lisp::{Lisp, Region};
use crate::memory::Memory;
use crate::symbols::{SourceFile, Symbols, with_offset};
use crate::timeline::Timeline;

/// The characters given to a Lisp object.
const ROOM: usize = 50;

const FLAGS: [(u32, &str); 8] = [
    (0o400000, "overflow"),
    (0o200000, "carry-0"),
    (0o100000, "carry-1"),
    (0o040000, "floating-overflow"),
    (0o020000, "first-part-done"),
    (0o010000, "user"),
    (0o000100, "floating-underflow"),
    (0o000040, "no-divide"),
];

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub memory: &'a dyn Memory,
    pub symbols: &'a Symbols,
    pub lisp: Option<Lisp<'a>>,
    pub pc: Address,
    pub timeline: &'a Timeline,
    /// The number of the step that is shown.
    pub now: u64,
}

/// A line of source or of disassembly.
#[derive(Default)]
pub struct CodeLine {
    pub text: String,
    /// The words that the line made.
    pub addresses: Vec<Address>,
    /// The one at which to stop for the line.
    pub first: Option<Address>,
}

pub fn flag_names(pc_word: Word) -> String {
    let set = FLAGS.iter().filter(|(bit, _)| pc_word.left() & bit != 0);
    set.map(|(_, name)| *name).collect::<Vec<_>>().join(" ")
}

fn code_line(address: Address, name: &str, statement: &str, note: Option<String>) -> String {
    let text = format!("{address:06o}  {name:<14} {statement}");
    match note {
        Some(note) => format!("{text:<48} ; {note}"),
        None => text,
    }
}

impl<'a> View<'a> {
    /// `EVAL+3`, or the like for compiled code and the words of an atom.
    pub fn name_of(&self, address: Address) -> Option<String> {
        if address.is_accumulator() {
            return self.accumulator(address.index());
        }
        let Some(lisp) = self.lisp else {
            return self.symbols.name_of(address);
        };
        if let Some(code) = lisp.code_at(address) {
            let name = lisp.print(code.name, ROOM);
            return Some(with_offset(&name, address, code.entry));
        } else if let Some((atom, offset)) = lisp.atom_holding(address) {
            let field = lisp.atom_field(offset).1;
            return Some(format!("${}{field}", lisp.print(atom, ROOM)));
        }
        let is_variable = address < lisp.stack_base();
        match lisp.region(address) {
            Some(Region::Kernel) => self.symbols.name_of(address),
            _ if self.symbols.is_sparse => self.symbols.exact_name(address).map(String::from),
            _ => self.symbols.name_of(address).filter(|_| is_variable),
        }
    }

    pub fn locate(&self, address: Address) -> String {
        self.name_of(address).unwrap_or_else(|| address.to_string())
    }

    /// Six digits, and the name if there is one.
    pub fn address_and_name(&self, address: Address) -> String {
        let name = self.name_of(address).unwrap_or_default();
        format!("{address:06o} {name}").trim_end().into()
    }

    pub fn explain(&self, address: Address) -> String {
        explain(self.memory.word(address), self)
    }

    /// The word of code at this address, as an instruction or as the data that it is.
    fn statement(&self, address: Address) -> String {
        let data = self.data(address).filter(|_| address != self.pc);
        data.unwrap_or_else(|| self.disassemble(self.memory.word(address)))
    }

    /// The six-digit address, its name and its instruction.
    pub fn instruction_line(&self, address: Address) -> String {
        let (word, name) = (self.memory.word(address), self.name_of(address));
        let note = self.lisp.and_then(|lisp| {
            let code = lisp.code_at(address)?;
            let own = words::operand_address(word, None).filter(|it| code.words.contains(it));
            own.map(|constant| self.constant(self.memory.word(constant)))
                .or_else(|| self.operand_object(word))
        });
        code_line(
            address,
            &name.unwrap_or_default(),
            &self.statement(address),
            note,
        )
    }

    /// The source with the name of its file, or else the disassembly, around the line that is `distance` lines
    /// from that of `address`. `before` lines come before that one, even at the start of a file.
    pub fn code_around(
        &self,
        address: Address,
        distance: i32,
        before: usize,
        count: usize,
    ) -> (Option<&'a str>, Vec<CodeLine>) {
        let offsets = (distance - before as i32..).take(count);
        let Some((file, line)) = self.symbols.line_of(address) else {
            let addresses = offsets.map(|offset| address.offset(offset));
            return (
                None,
                addresses
                    .map(|address| CodeLine {
                        text: self.instruction_line(address),
                        addresses: vec![address],
                        first: Some(address),
                    })
                    .collect(),
            );
        };
        let lines = offsets.map(|offset| {
            let index = line.wrapping_add_signed(offset as isize);
            file.lines
                .get(index)
                .map_or_else(CodeLine::default, |line| CodeLine {
                    text: file.numbered(index),
                    addresses: line.addresses.clone(),
                    first: self.symbols.first_word(line),
                })
        });
        (Some(&file.name), lines.collect())
    }

    /// The nearest distance from the line of `address` that is still in its file.
    pub fn limit_distance(&self, address: Address, distance: i32) -> i32 {
        let limit = |(file, line): (&SourceFile, usize)| {
            distance.clamp(-(line as i32), (file.lines.len() - 1 - line) as i32)
        };
        self.symbols.line_of(address).map_or(distance, limit)
    }
}
