//! A machine state as lines of text, for both the line mode and the screen.

use lisp10_isa::{Address, Instruction, Names, Operation, Word, disassemble_with};

use crate::explain::{explain, short};
use crate::lisp::{Frame, Layout, Lisp};
use crate::memory::Memory;
use crate::stack;
use crate::symbols::{SourceFile, Symbols, with_offset};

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
}

/// A line of source or of disassembly.
#[derive(Default)]
pub struct CodeLine {
    pub text: String,
    /// The words that the line made.
    pub addresses: Vec<Address>,
}

pub fn flag_names(pc_word: Word) -> String {
    let set = FLAGS.iter().filter(|(bit, _)| pc_word.left() & bit != 0);
    set.map(|(_, name)| *name).collect::<Vec<_>>().join(" ")
}

impl<'a> View<'a> {
    pub fn new(memory: &'a dyn Memory, symbols: &'a Symbols, layout: Option<Layout>) -> Self {
        Self {
            memory,
            symbols,
            lisp: layout.map(|layout| Lisp { memory, layout }),
        }
    }

    /// `EVAL+3`, or the like for compiled code and the words of an atom.
    pub fn name_of(&self, address: Address) -> Option<String> {
        if address.is_accumulator() {
            return self.accumulator(address.index());
        }
        let Some(lisp) = self.lisp else {
            return self.symbols.name_of(address);
        };
        match lisp.code_at(address) {
            Some(code) => Some(with_offset(
                &lisp.print(code.name, ROOM),
                address,
                code.entry,
            )),
            None if (lisp.layout.stack..lisp.layout.kernel).contains(&address) => {
                lisp.atom_word_name(address)
            }
            None if address >= lisp.layout.swap_buffer => None,
            None => self.symbols.name_of(address),
        }
    }

    pub fn locate(&self, address: Address) -> String {
        self.name_of(address).unwrap_or_else(|| address.to_string())
    }

    pub fn disassemble(&self, word: Word) -> String {
        disassemble_with(word, self)
    }

    pub fn explain(&self, address: Address) -> String {
        explain(self.memory.word(address), self)
    }

    /// The six-digit address, its name and its instruction.
    pub fn instruction_line(&self, address: Address) -> String {
        let (word, name) = (
            self.memory.word(address),
            self.name_of(address).unwrap_or_default(),
        );
        let text = format!(
            "{:06o}  {name:<14} {}",
            address.bits(),
            self.disassemble(word)
        );
        let constant = self
            .lisp
            .filter(|_| is_immediate(Instruction(word)) && self.symbols.line_of(address).is_none());
        match constant
            .and_then(|lisp| lisp.describe_word(word.address().into(), ROOM))
            .filter(|_| word.right() != 0)
        {
            Some(object) => format!("{text:<48} ; {object}"),
            None => text,
        }
    }

    pub fn object(&self, word: Word) -> String {
        self.lisp
            .and_then(|lisp| lisp.describe_word(word, ROOM))
            .unwrap_or_default()
    }

    pub fn word_line(&self, address: Address) -> String {
        let word = self.memory.word(address);
        let is_instruction = lisp10_isa::opcode_name(Instruction(word).opcode()).is_some()
            && !address.is_accumulator();
        let meaning = match stack::call_at(self.memory, address) {
            Some(_) => Some(format!("return to {}", self.locate(word.address()))),
            None => self.lisp.and_then(|lisp| lisp.describe_cell(address, ROOM)),
        };
        let meaning = meaning
            .or_else(|| is_instruction.then(|| self.disassemble(word)))
            .unwrap_or_default();
        let name = self.name_of(address);
        format!(
            "{:06o}  {:<14} {word}  {meaning}",
            address.bits(),
            name.unwrap_or_default()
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
                    })
                    .collect(),
            );
        };
        let lines = offsets.map(|offset| {
            let index = line.wrapping_add_signed(offset as isize);
            file.lines
                .get(index)
                .map_or_else(CodeLine::default, |line| CodeLine {
                    text: format!("{:4} {}", index + 1, line.text),
                    addresses: line.addresses.clone(),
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

    /// Where the stack begins, or a guess that goes far enough to be of use.
    pub fn stack_base(&self) -> Address {
        let top = self.memory.ac(stack::P).address();
        let guess = || {
            self.symbols
                .label_before(top)
                .unwrap_or(Address::new(top.bits().saturating_sub(0o1000)))
        };
        self.lisp
            .map_or_else(guess, |lisp| lisp.layout.stack)
            .max(Address::new(0o20))
    }

    /// The pending calls and the Lisp frames between them, newest first.
    pub fn backtrace(&self, pc: Address, most: usize) -> Vec<String> {
        let mut lines = vec![(
            format!(
                "  at {:06o}  {}",
                pc.bits(),
                self.name_of(pc).unwrap_or_default()
            ),
            1,
        )];
        let mut frames = self.lisp.iter().flat_map(Lisp::frames).peekable();
        for slot in stack::slots(self.memory, self.stack_base()) {
            if lines.len() >= most {
                lines.push(("  ...".into(), 1));
                break;
            }
            while let Some(frame) = frames.next_if(|frame| frame.address >= slot) {
                lines.extend(self.frame_line(&frame).map(|line| (line, 1)));
            }
            if let Some((call, name)) = self.caller(slot) {
                let line = format!("from {:06o}  {name}", call.bits());
                match lines.last_mut().filter(|(last, _)| *last == line) {
                    Some((_, times)) => *times += 1,
                    None => lines.push((line, 1)),
                }
            }
        }
        let with_count = |(line, times)| {
            if times == 1 {
                line
            } else {
                format!("{line}  ({times:o} times)")
            }
        };
        lines.into_iter().map(with_count).collect()
    }

    /// The call that pushed the word at `slot`, and its name.
    fn caller(&self, slot: Address) -> Option<(Address, String)> {
        let word = self.memory.word(slot);
        // Other code may have taken the caller's place in the swapping buffer.
        if let Some(lisp) = self.lisp
            && stack::is_pc_word(word)
            && word.address() >= lisp.layout.swap_buffer
            && let Some((name, entry)) = lisp.swapped_at_work(slot)
        {
            let call = word.address().offset(-1);
            return Some((call, with_offset(&lisp.print(name, ROOM), call, entry)));
        }
        stack::call_at(self.memory, slot).map(|call| (call, self.name_of(call).unwrap_or_default()))
    }

    fn frame_line(&self, frame: &Frame) -> Option<String> {
        let lisp = self.lisp?;
        let bindings = frame.bindings.iter().map(|&(variable, value)| {
            format!(
                "  {} = {}",
                lisp.print(variable, ROOM),
                lisp.print(value, ROOM / 2)
            )
        });
        Some(format!(
            "frame {}{}",
            lisp.print(frame.name, ROOM),
            bindings.collect::<String>()
        ))
    }
}

/// Whether the address field is the operand itself, as it is when compiled code names a constant.
fn is_immediate(instruction: Instruction) -> bool {
    let has_immediate_mode = matches!(instruction.operation(), Operation::Move | Operation::Half)
        && instruction.opcode() & 3 == 1;
    (has_immediate_mode || instruction.operation() == Operation::Cai)
        && instruction.index() == 0
        && !instruction.is_indirect()
}

impl Names for View<'_> {
    fn address(&self, address: Address, instruction: Instruction) -> Option<String> {
        use Operation::*;
        let is_number = match instruction.operation() {
            Shift | DoubleShift | Fsc | Adjsp | Cai => true,
            Test => instruction.opcode() & 0o10 == 0,
            Move | Half | Boolean | Add | Sub | Imul | Mul | Idiv | Div => {
                instruction.opcode() & 3 == 1
            }
            _ => false,
        };
        match (address.is_accumulator(), is_number) {
            (true, false) if instruction.index() == 0 => self.accumulator(address.index()),
            (true, _) => None,
            (false, _) if self.symbols.is_literal(address) => Some(match instruction.operation() {
                Pushj | Jrst | Jump | Aoj | Soj => "[...]".into(),
                _ => format!("[{}]", short(self.memory.word(address))),
            }),
            (false, true) => self.symbols.exact_name(address).map(String::from),
            (false, false) => self.name_of(address),
        }
    }

    fn accumulator(&self, number: usize) -> Option<String> {
        self.symbols.accumulator(number).map(String::from)
    }

    fn word(&self, word: Word) -> Option<String> {
        lisp10_isa::jsys::name(word.right())
            .filter(|_| word.left() == 0o104000)
            .map(String::from)
    }
}
