//! One line of plain words on what an instruction is about to do.

mod arithmetic;
mod control;
mod data;

use lisp10_isa::{Address, Instruction, Operation, Word};

use crate::symbols::with_offset;
use crate::view::View;

/// An instruction with its effective address worked out.
struct Operands<'a> {
    instruction: Instruction,
    e: Address,
    view: &'a View<'a>,
}

pub fn explain(word: Word, view: &View) -> String {
    let Some(e) = view.memory.effective_address(word) else {
        return "Follow a chain of indirect words that seems to have no end.".into();
    };
    Operands {
        instruction: Instruction(word),
        e,
        view,
    }
    .sentence()
        + "."
}

/// A word as briefly as DDT would show it.
pub fn short(word: Word) -> String {
    match word.left() {
        0 => format!("{word:o}"),
        0o777777 if word.right() >= 0o777000 => format!("-{:o}", word.wrapping_neg()),
        left => format!("{left:o},,{:o}", word.right()),
    }
}

impl Operands<'_> {
    fn sentence(&self) -> String {
        use Operation::*;
        match self.instruction.operation() {
            Move => self.moves(),
            DoubleMove => self.double_move(),
            Half => self.half_word(),
            Boolean => self.boolean(),
            Exch => format!("Exchange {} with {}", self.ac(), self.contents()),
            Blt => self.block_transfer(),
            Ibp | Byte => self.byte(),
            Push | Pop | Adjsp => self.stack(),
            Extend => self.extended(),
            Add | Sub | Imul | Mul | Idiv | Div => self.integer(),
            Float => self.floating(),
            DoubleInteger | DoubleFloat | GFloat => self.double(),
            Fix | Fltr | Ufa | Dfn | Fsc => self.conversion(),
            Shift | DoubleShift => self.shift(),
            Cai | Cam | Jump | Skip | Aoj | Aos | Soj | Sos => self.comparison(),
            Test => self.bit_test(),
            Aobj | Jffo | Jrst | Jfcl | Xct => self.jump(),
            Pushj | Popj | Jsr | Jsp | Jsa | Jra => self.call(),
            Jsys | LocalUuo | MonitorUuo | Privileged => self.trap(),
        }
    }

    /// The opcode's bits from `shift` up, under `mask`.
    fn choice(&self, shift: u32, mask: u32) -> usize {
        (self.instruction.opcode() >> shift & mask) as usize
    }

    fn ac_word(&self) -> Word {
        self.view.memory.ac(self.instruction.ac())
    }

    fn e_word(&self) -> Word {
        self.view.memory.word(self.e)
    }

    fn ac_name(&self) -> String {
        self.view.symbols.accumulator_name(self.instruction.ac())
    }

    fn next_ac_name(&self) -> String {
        self.view
            .symbols
            .accumulator_name((self.instruction.ac() + 1) % 0o20)
    }

    fn ac_pair(&self) -> String {
        format!("{} and {}", self.ac_name(), self.next_ac_name())
    }

    /// The accumulator with its value: `A (5)`.
    fn ac(&self) -> String {
        format!("{} ({})", self.ac_name(), short(self.ac_word()))
    }

    /// The effective address as a place to go.
    fn target(&self) -> String {
        if self.view.symbols.is_literal(self.e) {
            "the code in brackets".into()
        } else {
            self.view.locate(self.e)
        }
    }

    /// The effective address as a place that holds a word.
    fn place(&self) -> String {
        let (y, is_indexed) = (
            self.instruction.y(),
            self.instruction.index() != 0 && !self.instruction.is_indirect(),
        );
        match self
            .view
            .symbols
            .exact_name(y)
            .filter(|_| is_indexed && !y.is_accumulator())
        {
            Some(table) => format!("word {}", with_offset(table, self.e, y)),
            None => self.place_at(self.e),
        }
    }

    fn place_at(&self, address: Address) -> String {
        if address.is_accumulator() {
            self.view.symbols.accumulator_name(address.index())
        } else if self.view.symbols.is_literal(address) {
            "a literal".into()
        } else {
            format!("word {}", self.view.locate(address))
        }
    }

    /// The memory operand with its value: `word TABLE+2 (5)`.
    fn contents(&self) -> String {
        format!("{} ({})", self.place(), short(self.e_word()))
    }

    fn immediate(&self) -> String {
        format!("the number {}", self.e)
    }

    /// The second operand and the destination, in the basic, immediate, memory and both modes.
    fn operand_and_result(&self, accumulators: String) -> (String, String) {
        match self.choice(0, 3) {
            0 => (self.contents(), accumulators),
            1 => (self.immediate(), accumulators),
            2 => (self.contents(), self.place()),
            _ => (
                self.contents(),
                format!("{accumulators} and {}", self.place()),
            ),
        }
    }

    /// The source and the destination, in the basic, immediate, memory and self modes.
    fn source_and_destination(&self) -> (String, String) {
        match self.choice(0, 3) {
            0 => (self.contents(), self.ac_name()),
            1 => (self.immediate(), self.ac_name()),
            2 => (self.ac(), self.place()),
            _ if self.instruction.ac() == 0 => (self.contents(), "itself".into()),
            _ => (self.contents(), format!("itself and {}", self.ac_name())),
        }
    }

    /// The effective address as the count of a shift or a scaling.
    fn signed_count(&self) -> i32 {
        let low = (self.e.bits() & 0o377) as i32;
        if self.e.bits() & 0o400000 == 0 {
            low
        } else {
            low - 0o400
        }
    }
}
