//! What a word means: an instruction, a pointer, a byte pointer, a return address or a part of an atom.

use lisp10_isa::{Address, BytePointer, Instruction, Names, Operation, Word, disassemble_with};

use super::{ROOM, View};
use crate::explain::short;
use crate::lisp::{Definition, Field, Lisp, Region, Type};
use crate::stack;

/// An integer this near to 0 is taken for one, whatever code has that address.
const LIKELY_INTEGER: i32 = 1000;
/// Statements that make data.
const DATA: [&str; 9] = [
    "EXP", "XWD", "ASCIZ", "ASCII", "SIXBIT", "BYTE", "DEC", "OCT", "IOWD",
];

impl View<'_> {
    /// `word` as an instruction. An operand of 0 is shown, unless the instruction has no use for one.
    pub fn disassemble(&self, word: Word) -> String {
        disassemble_named(word, self)
    }

    /// What a word of an accumulator or of the stack may point to.
    pub fn object(&self, word: Word) -> String {
        let meaning = self.lisp.and_then(|lisp| match word.left() {
            0 if lisp.is_object(word.address()) => Some(self.pointer(lisp, word.address(), ROOM)),
            _ => lisp.describe_word(word, ROOM),
        });
        meaning
            .or_else(|| is_text_pointer(word).then(|| self.byte_pointer(word)))
            .unwrap_or_default()
    }

    /// The addresses of code serve as small integers too, and only the program knows which it means.
    pub fn pointer(&self, lisp: Lisp, pointer: Address, room: usize) -> String {
        let is_entry = || {
            self.symbols.exact_name(pointer).is_some()
                || lisp
                    .code_at(pointer)
                    .is_some_and(|code| code.entry == pointer)
        };
        match lisp.small_integer(pointer) {
            Some(integer) if integer.abs() > LIKELY_INTEGER && is_entry() => {
                format!("the address {}, or {integer}", self.locate(pointer))
            }
            _ => lisp.describe(pointer, room),
        }
    }

    pub fn definition(&self, lisp: Lisp, definition: Definition, room: usize) -> String {
        match (definition, lisp.entry(definition)) {
            (Definition::None, _) => "no definition".into(),
            (Definition::Interpreted(list), _) => lisp.print(list, room),
            (Definition::Subr(entry), _) => format!("a SUBR, at {}", self.address_and_name(entry)),
            (Definition::Compiled(_), Some(entry)) => format!("compiled code, at {entry:06o}"),
            (_, Some(entry)) => format!("swapped code, now at {entry:06o}"),
            (_, None) => "swapped code, now swapped out".into(),
        }
    }

    pub fn word_line(&self, address: Address) -> String {
        format!(
            "{:06o}  {:<14} {}  {}",
            address.bits(),
            self.name_of(address).unwrap_or_default(),
            self.memory.word(address),
            self.meaning(address)
        )
    }

    fn meaning(&self, address: Address) -> String {
        let word = self.memory.word(address);
        if let Some(cell) = self.lisp.and_then(|lisp| self.cell(lisp, address)) {
            return cell;
        }
        let may_be_code = match self.lisp {
            _ if address.is_accumulator() => false,
            Some(lisp) => {
                lisp.region(address) == Some(Region::Kernel) || lisp.code_at(address).is_some()
            }
            None => true,
        };
        let has_opcode = lisp10_isa::opcode_name(Instruction(word).opcode()).is_some();
        match () {
            _ if stack::call_at(self.memory, address).is_some() => {
                format!("return to {}", self.locate(word.address()))
            }
            _ if !may_be_code => self.object(word),
            _ if let Some(data) = self.data(address) => data,
            _ if has_opcode => self.disassemble(word),
            _ => String::new(),
        }
    }

    /// A word of the heap: a cell shows as its object, and a word of an atom by its purpose.
    fn cell(&self, lisp: Lisp, address: Address) -> Option<String> {
        if matches!(lisp.type_of(address), Type::List | Type::Fix | Type::Float) {
            return Some(lisp.describe(address, ROOM));
        } else if let Some(variable) = lisp.variable_with_cell(address) {
            let [name, value] = [variable, lisp.value(variable)?].map(|it| lisp.print(it, ROOM));
            return Some(format!("the value of {name}: {value}"));
        }
        let (word, (atom, offset)) = (self.memory.word(address), lisp.atom_holding(address)?);
        Some(match lisp.atom_field(offset).0 {
            Field::Properties => {
                format!("properties {}", lisp.print(word.swapped().address(), ROOM))
            }
            Field::Value => lisp.describe_word(word, ROOM)?,
            Field::Entry => format!("calls go to {}", self.locate(word.address())),
            Field::Definition => self.definition(lisp, lisp.definition(atom), ROOM),
            Field::Name => "its name,,its value cell".into(),
        })
    }

    /// A word among instructions that is none: as the source shows, or else by its looks.
    pub(super) fn data(&self, address: Address) -> Option<String> {
        let word = self.memory.word(address);
        let Some((file, line)) = self.symbols.line_of(address) else {
            if let Some(lisp) = self.lisp
                && let Some(code) = lisp.code_at(address)
            {
                let length = code.words.end.bits() - code.entry.bits();
                let mut words = (0..length as i32).map(|offset| lisp.field(code.entry, offset));
                return words
                    .any(|user| operand_address(user, None) == Some(address))
                    .then(|| self.constant(word));
            }
            let is_call = Instruction(word).operation() == Operation::Pushj;
            return (is_text_pointer(word) && !is_call).then(|| self.byte_pointer(word));
        };
        let statement = file.lines[line].statement().to_ascii_uppercase();
        let (own, in_brackets) = statement.split_once('[').unwrap_or((&statement, ""));
        let text = match self.symbols.is_literal(address) && !in_brackets.is_empty() {
            true => in_brackets,
            false => own,
        };
        let mut words = text.split(|c: char| !c.is_ascii_alphanumeric() && !".%$".contains(c));
        match words.clone().find(|word| !word.is_empty())? {
            "POINT" => Some(self.byte_pointer(word)),
            "REPEAT" if words.any(|word| word == "POINT") => Some(self.byte_pointer(word)),
            "ASCIZ" | "ASCII" => Some(format!("{:?}", String::from_utf8_lossy(&word.to_ascii()))),
            first if DATA.contains(&first) && word.left() == 0 => Some(
                self.symbols
                    .exact_name(word.address())
                    .filter(|_| !word.address().is_accumulator())
                    .map_or_else(|| short(word), String::from),
            ),
            first if DATA.contains(&first) => Some(short(word)),
            _ => None,
        }
    }

    /// A word that compiled code refers to.
    pub(super) fn constant(&self, word: Word) -> String {
        let [left, right] = [word.swapped().address(), word.address()];
        match self.lisp {
            Some(lisp) if lisp.is_atom(left) => {
                format!("{},,{}", lisp.print(left, ROOM), self.half(lisp, right))
            }
            Some(lisp) if word.left() == 0 => self.half(lisp, right),
            _ => short(word),
        }
    }

    fn half(&self, lisp: Lisp, half: Address) -> String {
        match lisp.is_object(half) && half.bits() != 0 {
            true => lisp.print(half, ROOM),
            false if let Some(variable) = lisp.variable_with_cell(half) => {
                format!("the value cell of {}", lisp.print(variable, ROOM))
            }
            false => half.to_string(),
        }
    }

    pub(super) fn byte_pointer(&self, word: Word) -> String {
        let (pointer, fields) = (BytePointer(word), Instruction(word));
        let indirect = if fields.is_indirect() { "@" } else { "" };
        let address = match fields.index() {
            0 => self.locate(fields.y()),
            index => format!("{}({})", fields.y(), self.symbols.accumulator_name(index)),
        };
        let last_bit = match pointer.position() {
            position @ ..36 => format!(",{}", 35 - position),
            _ => String::new(),
        };
        format!("POINT {},{indirect}{address}{last_bit}", pointer.size())
    }

    /// The variable or the constant that an instruction of compiled code names, unless its operand already says so.
    pub(super) fn operand_object(&self, word: Word) -> Option<String> {
        let variable = self.lisp?.variable_with_cell(word.address());
        let variable = variable.filter(|_| Instruction(word).index() == 0);
        let name = variable.and_then(|atom| Some(self.lisp?.print(atom, ROOM)));
        name.or_else(|| self.immediate_object(word))
    }

    /// The Lisp object that an instruction of compiled code names as its immediate operand.
    pub(super) fn immediate_object(&self, word: Word) -> Option<String> {
        let (lisp, instruction) = (self.lisp?, Instruction(word));
        let is_immediate = match instruction.operation() {
            Operation::Move | Operation::Half => instruction.opcode() & 3 == 1,
            operation => operation == Operation::Cai,
        };
        let y = instruction.y();
        // The lowest small integer is the bound against which code tests for one.
        let is_bound = lisp.region(y) == Some(Region::Kernel) && y.line() == 0;
        let is_plain = instruction.index() == 0 && !instruction.is_indirect() && y.bits() != 0;
        (is_immediate && is_plain && !is_bound && lisp.is_object(y)).then(|| lisp.print(y, ROOM))
    }
}

/// Points at a 7-bit character in one of its five places, or before the first.
fn is_text_pointer(word: Word) -> bool {
    let pointer = BytePointer(word);
    pointer.size() == 7
        && pointer.position() <= 36
        && pointer.position() % 7 == 1
        && word.left() & 0o77 == 0
}

/// Whether the address field is a number, and no place in memory.
fn takes_number(instruction: Instruction) -> bool {
    use Operation::*;
    match instruction.operation() {
        Shift | DoubleShift | Fsc | Adjsp | Cai => true,
        Test => instruction.opcode() & 0o10 == 0,
        Move | Half | Boolean | Add | Sub | Imul | Mul | Idiv | Div => {
            instruction.opcode() & 3 == 1
        }
        _ => false,
    }
}

/// The word of data that an instruction names outright, or relative to the accumulator `base`.
pub(super) fn operand_address(word: Word, base: Option<usize>) -> Option<Address> {
    use Operation::*;
    let instruction = Instruction(word);
    let is_jump = matches!(
        instruction.operation(),
        Jrst | Jfcl
            | Jffo
            | Aobj
            | Xct
            | Pushj
            | Jsr
            | Jsp
            | Jsa
            | Jra
            | Jump
            | Aoj
            | Soj
            | MonitorUuo
    );
    (!is_jump && !takes_number(instruction) && instruction.index() == base.unwrap_or(0))
        .then_some(instruction.y())
}

pub(super) fn disassemble_named(word: Word, names: &dyn Names) -> String {
    use Operation::*;
    let (text, instruction) = (disassemble_with(word, names), Instruction(word));
    let has_no_operand = match instruction.operation() {
        Popj | Jfcl | Jrst | Jsys | Skip | MonitorUuo | LocalUuo | Privileged => true,
        Cai | Cam | Jump | Aoj | Soj => instruction.opcode() & 3 == 0,
        // SETZ, SETA, SETCA and SETO.
        Boolean => [0, 5, 0o12, 0o17].contains(&(instruction.opcode() >> 2 & 0o17)),
        _ => false,
    };
    if has_no_operand || word.field(13, 35) != 0 {
        return text;
    }
    let zero = names.address(Address::default(), instruction);
    let space = if text.ends_with(',') { "" } else { " " };
    format!("{text}{space}{}", zero.unwrap_or("0".into()))
}

impl Names for View<'_> {
    fn address(&self, address: Address, instruction: Instruction) -> Option<String> {
        use Operation::*;
        match (address.is_accumulator(), takes_number(instruction)) {
            (true, false) if instruction.index() == 0 => self.accumulator(address.index()),
            (true, _) => None,
            (false, _) if self.symbols.is_literal(address) => Some(match instruction.operation() {
                Pushj | Jrst | Jump | Aoj | Soj => "[...]".into(),
                Byte | Ibp => format!("[{}]", self.byte_pointer(self.memory.word(address))),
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
