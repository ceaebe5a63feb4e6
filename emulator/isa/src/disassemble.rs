//! Words as MACRO-10 text that assembles to the same word again.

use crate::opcode::{input_output_name, name_with_accumulator};
use crate::{Address, Instruction, Operation, Word, opcode_name};

/// Supplies the names that a disassembly shows in place of octal numbers.
pub trait Names {
    /// A name for the Y field of `instruction`, such as `EVAL+3`.
    fn address(&self, _address: Address, _instruction: Instruction) -> Option<String> {
        None
    }

    fn accumulator(&self, _number: usize) -> Option<String> {
        None
    }

    /// A name for the whole word, such as a monitor call's.
    fn word(&self, _word: Word) -> Option<String> {
        None
    }
}

struct Octal;

impl Names for Octal {}

/// `word` as an instruction, such as `MOVE 1,@2000(17)`; as `left,,right` if its opcode has no name.
pub fn disassemble(word: Word) -> String {
    disassemble_with(word, &Octal)
}

/// The same, with symbols.
pub fn disassemble_with(word: Word, names: &dyn Names) -> String {
    if let Some(name) = names.word(word) {
        return name;
    }
    let instruction = Instruction(word);
    let ac = instruction.ac();
    let (name, first) = if let Some(name) = input_output_name(instruction) {
        (name, format!("{:o},", word.field(3, 9) << 2))
    } else if let Some(name) = name_with_accumulator(instruction) {
        (name, String::new())
    } else if let Some(name) = opcode_name(instruction.opcode()) {
        match instruction.operation() {
            Operation::Ibp if ac != 0 => ("ADJBP", accumulator(ac, names) + ","),
            _ if ac == 0 => (name, String::new()),
            Operation::Jrst | Operation::Jfcl => (name, format!("{ac:o},")),
            _ => (name, accumulator(ac, names) + ","),
        }
    } else if word.left() == 0 {
        return format!("{word:o}");
    } else {
        return format!("{:o},,{:o}", word.left(), word.right());
    };
    let text = format!("{name} {first}{}", operand(instruction, names));
    text.trim_end().to_owned()
}

fn accumulator(number: usize, names: &dyn Names) -> String {
    names
        .accumulator(number)
        .unwrap_or_else(|| format!("{number:o}"))
}

fn operand(instruction: Instruction, names: &dyn Names) -> String {
    let y = instruction.y();
    let indirect = if instruction.is_indirect() { "@" } else { "" };
    let index = match instruction.index() {
        0 => String::new(),
        number => format!("({})", accumulator(number, names)),
    };
    let is_count = matches!(
        instruction.operation(),
        Operation::Shift | Operation::DoubleShift | Operation::Fsc | Operation::Adjsp
    );
    let address = if y.bits() >= 0o777000 && (is_count || !index.is_empty()) {
        format!("-{:o}", Address::MASK + 1 - y.bits())
    } else if y.bits() == 0 && (!instruction.is_indirect() || !index.is_empty()) {
        String::new()
    } else {
        names
            .address(y, instruction)
            .unwrap_or_else(|| y.to_string())
    };
    format!("{indirect}{address}{index}")
}
