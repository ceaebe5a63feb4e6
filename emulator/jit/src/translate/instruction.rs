//! One instruction: its forms, its effective address and its family.
//!
//! A translation makes all its checks before its first change, so that the interpreter can start
//! the instruction again.

use super::Translator;
use super::builder::{Condition, Val};
use super::storage::{FLAGS, HALF, LEFT, Place, WORD};
use crate::native::Reason;
use crate::profile::{Form, Guess, MOST_FORMS, UUO_HANDLER};
use lisp10_isa::{Instruction, Operation, Word};

const INDIRECT: u64 = Word::bit(13).bits();
const INDEX: u64 = 0o17 << 18;
/// The fields of an indirect word that say how to go on.
pub const MODIFIERS: [u64; 2] = [INDIRECT, INDEX];

/// The modes in the low two bits of most opcodes.
pub mod mode {
    pub const IMMEDIATE: u32 = 1;
    pub const MEMORY: u32 = 2;
    /// "Both" for arithmetic, and "self" for moves.
    pub const BOTH: u32 = 3;
}

/// An instruction whose effective address is computed.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub opcode: u32,
    pub ac: usize,
    pub e: Val<'a>,
    /// See `Form::is_natural`.
    pub is_natural: bool,
}

impl Step<'_> {
    pub fn mode(self) -> u32 {
        self.opcode & 3
    }
}

pub enum Next<'a> {
    Proceed,
    SkipIf(Condition<'a>),
    JumpIf(Condition<'a>, Val<'a>),
}

/// `None` leaves the instruction to a call on the interpreter.
pub type Flow<'a> = Option<Next<'a>>;

pub fn jump(target: Val) -> Flow {
    Some(Next::JumpIf(Condition::Known(true), target))
}

/// A word as a signed 64-bit number.
pub fn signed(word: Val) -> Val {
    if word.possible() <= WORD >> 1 {
        word
    } else {
        (word << 28).signed_shift(28)
    }
}

pub fn swapped(word: Val) -> Val {
    word >> 18 | (word & HALF) << 18
}

pub fn add_to_halves<'a>(word: Val<'a>, amount: Val<'a>) -> Val<'a> {
    (word + (amount << 18)) & LEFT | (word + amount) & HALF
}

/// Roughly the registers that an instruction reads.
pub fn registers_used(instruction: Instruction) -> impl Iterator<Item = usize> {
    use Operation::*;
    let operation = instruction.operation();
    let only_loads = matches!(operation, Move | Half) && instruction.opcode() & 3 < mode::MEMORY;
    let has_no_ac = matches!(operation, Jrst | Jfcl | Xct | Skip | Aos | Sos | Boolean)
        && instruction.ac() == 0;
    let is_direct = instruction.index() == 0 && instruction.opcode() & 3 != mode::IMMEDIATE;
    [
        (!only_loads && !has_no_ac, instruction.ac()),
        (instruction.index() != 0, instruction.index()),
        (
            is_direct && instruction.y().is_accumulator(),
            instruction.y().index(),
        ),
        (
            matches!(operation, Add | Sub | Aoj | Soj | Aos | Sos | Pushj | Jsp),
            FLAGS,
        ),
    ]
    .into_iter()
    .filter_map(|(is_used, register)| is_used.then_some(register))
}

impl<'a> Translator<'a> {
    pub(super) fn translate_instruction(&mut self) {
        let (node, before) = (self.node(), self.state);
        let word = self.read(self.relative(0));
        self.translate_forms(word, &node.forms);
        if let Some(unusual) = self.unusual {
            self.resume(unusual, before);
            if node.is_awkward {
                self.call_interpreter();
            } else {
                self.exit(node.address, Reason::Unusual);
            }
        }
    }

    /// The address of the instruction, plus `offset`.
    pub(super) fn relative(&self, offset: i32) -> Val<'a> {
        self.ir
            .constant(self.node().address.offset(offset).bits().into())
    }

    /// Executes `word`, which was seen to be one of `forms`.
    fn translate_forms(&mut self, word: Val<'a>, forms: &'a [Form]) {
        for form in forms {
            let mask = if form.is_y_variable { LEFT } else { WORD };
            let given = word.given(mask, form.word.bits());
            match (word & mask).equals(form.word.bits() & mask) {
                Condition::Known(true) => return self.translate_form(given, form),
                Condition::Known(false) => {}
                is_it => self.fork(is_it, false, |this| this.translate_form(given, form)),
            }
        }
        if forms.is_empty() || forms.len() == MOST_FORMS {
            return self.call_interpreter();
        }
        let unusual = self.unusual_block();
        self.ir.jump(unusual, &[]);
    }

    fn translate_form(&mut self, word: Val<'a>, form: &'a Form) {
        let instruction = Instruction(form.word);
        let Some(e) = self.effective_address(word, &form.links) else {
            return self.call_interpreter();
        };
        let step = Step {
            opcode: instruction.opcode(),
            ac: instruction.ac(),
            e,
            is_natural: form.is_natural,
        };
        let source = match instruction.operation() {
            Operation::Xct => e,
            Operation::LocalUuo => {
                let handler = self.ir.constant(UUO_HANDLER.bits().into());
                self.write(handler - 1, e | form.word.bits() & 0o777740_000000);
                handler
            }
            _ => {
                return match self.translate_family(step, form) {
                    None => self.call_interpreter(),
                    Some(Next::Proceed) => self.go(self.relative(1)),
                    Some(Next::SkipIf(holds)) => {
                        self.go_either(holds, self.relative(2), self.relative(1))
                    }
                    Some(Next::JumpIf(holds, target)) => {
                        self.go_either(holds, target, self.relative(1))
                    }
                };
            }
        };
        let word = self.read(source);
        self.translate_forms(word, &form.executes);
    }

    fn translate_family(&mut self, step: Step<'a>, form: &Form) -> Flow<'a> {
        match Operation::of(step.opcode) {
            Operation::Move => self.full_word(step),
            Operation::Half => self.half_word(step),
            Operation::Boolean => self.boolean(step),
            Operation::Test => self.test(step),
            Operation::Exch => self.exch(step),
            Operation::DoubleMove => self.double_move(step),
            Operation::Add | Operation::Sub => self.add_or_subtract(step),
            Operation::Blt => self.blt(step, &form.operands),
            Operation::Mul => self.mul(step),
            Operation::Div => self.div(step),
            Operation::Imul => self.imul(step),
            Operation::Idiv => self.idiv(step),
            Operation::Shift => self.shift(step),
            Operation::DoubleShift => self.double_shift(step),
            Operation::Cai | Operation::Cam => self.compare(step),
            Operation::Jump | Operation::Aoj | Operation::Soj => self.count_and_jump(step),
            Operation::Skip | Operation::Aos | Operation::Sos => self.count_and_skip(step),
            Operation::Aobj => self.aobj(step),
            Operation::Jrst if step.ac == 0 => jump(step.e),
            Operation::Jfcl => self.jfcl(step),
            Operation::Pushj => self.pushj(step),
            Operation::Push => self.push(step),
            Operation::Pop => self.pop(step),
            Operation::Popj => self.popj(step),
            Operation::Adjsp => self.adjsp(step),
            Operation::Jsr => self.jsr(step),
            Operation::Jsp => self.jsp(step),
            Operation::Jsys => self.local_jsys(step),
            Operation::Byte => self.byte(step, &form.operands),
            Operation::Float => self.float(step),
            Operation::Fltr => self.fltr(step),
            Operation::Fsc => self.fsc(step),
            _ => None,
        }
    }

    /// Checks that those `fields` of `word` that were never seen to vary are as they were.
    pub(super) fn speculate(&mut self, word: Val<'a>, guess: Guess, fields: &[u64]) -> Val<'a> {
        if word.known().is_some() {
            return word;
        }
        let steady = fields
            .iter()
            .filter(|&field| guess.differs.bits() & field == 0);
        let mask = steady.fold(0, |mask, field| mask | field);
        self.unusual_if(!(word & mask).equals(guess.first.bits() & mask));
        word.given(mask, guess.first.bits())
    }

    /// `None` if it is not known how many indirect words there are.
    pub(super) fn effective_address(&mut self, word: Val<'a>, links: &[Guess]) -> Option<Val<'a>> {
        let is_indirect = (word & INDIRECT).known()? != 0;
        let index = (word & INDEX) >> 18;
        let address = match index.known() {
            Some(0) => word,
            Some(number) => self.ac(number as usize) + (word & HALF),
            None => word + self.ir.select(index.equals(0), 0, self.cell(index)),
        } & HALF;
        if !is_indirect {
            return Some(address);
        }
        let (&guess, links) = links.split_first()?;
        let link = self.read(address);
        let link = self.speculate(link, guess, &MODIFIERS);
        self.effective_address(link, links)
    }

    /// The place at E, if the mode stores there.
    pub(super) fn destination(&mut self, step: Step<'a>) -> Option<Place<'a>> {
        (step.mode() >= mode::MEMORY).then(|| self.writable(step.e))
    }

    /// The word at E, or `0,,E` in immediate mode.
    pub(super) fn operand(&mut self, step: Step<'a>, destination: Option<Place<'a>>) -> Val<'a> {
        match destination {
            Some(place) => self.get(place),
            None if step.mode() == mode::IMMEDIATE => step.e,
            None => self.read(step.e),
        }
    }

    /// Stores in the accumulator, in memory or in both, as the mode says.
    pub(super) fn store(
        &mut self,
        step: Step<'a>,
        destination: Option<Place<'a>>,
        word: Val<'a>,
    ) -> Flow<'a> {
        if let Some(place) = destination {
            self.put(place, word);
        }
        if step.mode() != mode::MEMORY {
            self.set_ac(step.ac, word);
        }
        Some(Next::Proceed)
    }
}
