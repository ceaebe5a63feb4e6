//! Instructions that move words, halves, bits and bytes.

use lisp10_isa::{BytePointer, Instruction, Operation, extended_name};

use super::{Operands, short};

impl Operands<'_> {
    pub(super) fn moves(&self) -> String {
        let (source, destination) = self.source_and_destination();
        let how = ["", ", halves swapped", ", negated", ", made positive"][self.choice(2, 3)];
        format!("Copy {source} to {destination}{how}")
    }

    pub(super) fn double_move(&self) -> String {
        let how = ["", ", negated"][self.choice(0, 1)];
        match self.choice(2, 1) {
            0 => format!(
                "Copy {} and the next word to {}{how}",
                self.contents(),
                self.ac_pair()
            ),
            _ => format!(
                "Copy {} to {} and the next word{how}",
                self.ac_pair(),
                self.place()
            ),
        }
    }

    pub(super) fn half_word(&self) -> String {
        const HALVES: [&str; 2] = ["left", "right"];
        let to = self.choice(5, 1);
        let from = to ^ self.choice(2, 1);
        let (source, destination) = self.source_and_destination();
        let source = match (self.choice(0, 3), HALVES[from]) {
            (1, "left") => "zero".into(),
            (1, _) => source,
            (_, half) => format!("the {half} half of {source}"),
        };
        let other = ["keep", "zero", "put ones in", "extend the sign into"][self.choice(3, 3)];
        format!(
            "Copy {source} to the {} half of {destination}; {other} the {}",
            HALVES[to],
            HALVES[1 - to]
        )
    }

    pub(super) fn boolean(&self) -> String {
        let (m, result) = self.operand_and_result(self.ac_name());
        let a = self.ac();
        let value = match self.choice(2, 0o17) {
            0o00 => "zero".into(),
            0o01 => format!("{a} AND {m}"),
            0o02 => format!("NOT {a} AND {m}"),
            0o03 => m,
            0o04 => format!("{a} AND NOT {m}"),
            0o05 => a,
            0o06 => format!("{a} XOR {m}"),
            0o07 => format!("{a} OR {m}"),
            0o10 => format!("NOT {a} AND NOT {m}"),
            0o11 => format!("{a} XOR NOT {m}"),
            0o12 => format!("NOT {a}"),
            0o13 => format!("NOT {a} OR {m}"),
            0o14 => format!("NOT {m}"),
            0o15 => format!("{a} OR NOT {m}"),
            0o16 => format!("NOT {a} OR NOT {m}"),
            _ => "all ones".into(),
        };
        format!("Set {result} to {value}")
    }

    pub(super) fn block_transfer(&self) -> String {
        let (from, to) = (self.ac_word().swapped().address(), self.ac_word().address());
        let count = self.e.bits().saturating_sub(to.bits()) + 1;
        let [from, to] = [from, to].map(|address| self.view.locate(address));
        format!("Copy a block of length {count:o} from {from} to {to}")
    }

    pub(super) fn byte(&self) -> String {
        if self.instruction.operation() == Operation::Ibp {
            let size = BytePointer(self.e_word()).size();
            return match self.instruction.ac() {
                0 => format!(
                    "Advance the pointer in {} by one {size}-bit byte",
                    self.contents()
                ),
                _ => format!(
                    "Set {} to the pointer in {}, moved by {} bytes",
                    self.ac_name(),
                    self.contents(),
                    self.ac()
                ),
            };
        }
        let pointer = self.view.memory.byte_pointer(self.instruction, self.e);
        let Some(address) = self.view.memory.effective_address(pointer.0) else {
            return format!(
                "Follow the endless indirect byte pointer in {}",
                self.contents()
            );
        };
        let byte = format!(
            "the {}-bit byte ending at bit {} of {}",
            pointer.size(),
            35 - pointer.position() as i32,
            self.place_at(address)
        );
        let advance = match self.choice(0, 1) {
            0 => format!("Advance the pointer in {}; copy", self.place()),
            _ => "Copy".into(),
        };
        match self.choice(1, 1) {
            0 => format!(
                "{advance} {byte}, which is {}, to {}",
                short(pointer.load(self.view.memory.word(address))),
                self.ac_name()
            ),
            _ => format!("{advance} {} to {byte}", self.ac()),
        }
    }

    pub(super) fn stack(&self) -> String {
        let (stack, top) = (self.ac_name(), self.ac_word().address());
        match self.instruction.operation() {
            Operation::Push => format!(
                "Push {} on the stack {stack}, at {}",
                self.contents(),
                top.next()
            ),
            Operation::Pop => format!(
                "Pop the top of the stack {stack} ({}) into {}",
                short(self.view.memory.word(top)),
                self.place()
            ),
            _ if self.e.bits() >= 0o400000 => format!(
                "Shrink the stack {} by {:o}",
                self.ac(),
                0o1000000 - self.e.bits()
            ),
            _ => format!("Grow the stack {} by {}", self.ac(), self.e),
        }
    }

    pub(super) fn extended(&self) -> String {
        let opcode = Instruction(self.e_word()).opcode();
        let Some(name) = extended_name(opcode) else {
            return format!("Trap: {} is no extended instruction", self.contents());
        };
        let action = match opcode {
            0o04 => "Edit a string under a pattern",
            0o01..=0o07 => "Compare two strings, and skip on the result",
            0o10 | 0o11 => "Convert a string of digits to a number",
            0o12 | 0o13 => "Convert a number to a string of digits",
            0o14..=0o17 => "Move a string",
            0o20 => "Copy a block of words",
            _ => "Convert or scale a giant floating number",
        };
        format!(
            "{action} ({name}, in {}), with operands from {} on",
            self.place(),
            self.ac()
        )
    }
}
