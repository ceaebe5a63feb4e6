//! Skips, jumps, calls and the pushdown list. First part done is never set in host code.

use super::Translator;
use super::builder::{Condition, Val};
use super::instruction::{Flow, Next, Step, add_to_halves, jump};
use super::storage::{FLAGS, HALF, SIGN, WORD};
use cranelift_codegen::ir::condcodes::IntCC;
use lisp10_cpu::Flags;

const ONE_IN_BOTH: u64 = 0o1_000001;

/// The test in the low three bits of a skip or jump.
fn holds<'a>(opcode: u32, a: Val<'a>, b: Val<'a>) -> Condition<'a> {
    let scale = if a.possible() | b.possible() < SIGN {
        0
    } else {
        28
    };
    let condition = match opcode & 3 {
        0 => Condition::Known(false),
        1 if b.known() == Some(0) => !(a & SIGN).equals(0),
        1 => (a << scale).is_less(b << scale),
        2 => a.equals(b),
        _ => (a << scale).compare(IntCC::SignedLessThanOrEqual, b << scale),
    };
    if opcode & 4 == 0 {
        condition
    } else {
        !condition
    }
}

impl<'a> Translator<'a> {
    pub(super) fn compare(&mut self, step: Step<'a>) -> Flow<'a> {
        let operand = if step.opcode & 0o10 == 0 {
            step.e
        } else {
            self.read(step.e)
        };
        Some(Next::SkipIf(holds(step.opcode, self.ac(step.ac), operand)))
    }

    fn counted(&mut self, step: Step<'a>, word: Val<'a>) -> Val<'a> {
        self.sum_or_difference(step, word, self.ir.constant(1), step.opcode & 0o20 != 0)
    }

    pub(super) fn count_and_jump(&mut self, step: Step<'a>) -> Flow<'a> {
        let mut word = self.ac(step.ac);
        if step.opcode & 0o40 != 0 {
            word = self.counted(step, word);
            self.set_ac(step.ac, word);
        }
        Some(Next::JumpIf(
            holds(step.opcode, word, self.ir.constant(0)),
            step.e,
        ))
    }

    pub(super) fn count_and_skip(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = if step.opcode & 0o40 == 0 {
            self.read(step.e)
        } else {
            let place = self.writable(step.e);
            let old = self.get(place);
            let new = self.counted(step, old);
            self.put(place, new);
            new
        };
        if step.ac != 0 {
            self.set_ac(step.ac, word);
        }
        Some(Next::SkipIf(holds(step.opcode, word, self.ir.constant(0))))
    }

    pub(super) fn aobj(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = add_to_halves(self.ac(step.ac), self.ir.constant(1));
        self.set_ac(step.ac, word);
        let is_negative = !(word & SIGN).equals(0);
        Some(Next::JumpIf(
            if step.opcode & 1 == 0 {
                !is_negative
            } else {
                is_negative
            },
            step.e,
        ))
    }

    pub(super) fn jfcl(&mut self, step: Step<'a>) -> Flow<'a> {
        let tested = u64::from(Flags::tested_by_jfcl(step.ac).bits());
        if tested == 0 {
            return Some(Next::Proceed);
        }
        let flags = self.register(FLAGS);
        self.set_flags(flags & (HALF ^ tested));
        if step.e.is_same(self.relative(1)) {
            return Some(Next::Proceed);
        }
        Some(Next::JumpIf(!(flags & tested).equals(0), step.e))
    }

    fn return_word(&mut self) -> Val<'a> {
        self.register(FLAGS) << 18 | self.relative(1)
    }

    pub(super) fn jsr(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = self.return_word();
        self.write(step.e, word);
        jump((step.e + 1) & HALF)
    }

    pub(super) fn jsp(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = self.return_word();
        self.set_ac(step.ac, word);
        jump(step.e)
    }

    pub(super) fn local_jsys(&mut self, step: Step<'a>) -> Flow<'a> {
        step.e.known().filter(|&address| address >= 0o1000)?;
        let (vector, word) = (self.read(step.e), self.return_word());
        self.write(vector >> 18, word);
        jump(vector & HALF)
    }

    /// One addition serves both halves, since a carry out of either is unusual.
    fn push_word(&mut self, step: Step<'a>, word: Val<'a>) -> Option<()> {
        let pointer = self.ac(step.ac) + ONE_IN_BOTH;
        // A right half that wraps addresses an accumulator, whose guard catches it unless it is a constant.
        (pointer & HALF)
            .known()
            .is_none_or(|address| address != 0)
            .then_some(())?;
        self.unusual_if(!(pointer & 1 << 36).equals(0));
        self.write(pointer & HALF, word);
        self.set_ac(step.ac, pointer.within(WORD));
        Some(())
    }

    /// The word on top, and the pointer without it. A borrow from either half is unusual.
    fn top(&mut self, step: Step<'a>) -> (Val<'a>, Val<'a>) {
        let old = self.ac(step.ac);
        let (address, pointer) = (old & HALF, old - ONE_IN_BOTH);
        let cell = self.cell(address);
        self.unusual_if((cell | pointer | (address - 1)).is_less(0));
        (cell.within(WORD), pointer.within(WORD))
    }

    pub(super) fn pushj(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = self.return_word();
        self.push_word(step, word)?;
        jump(step.e)
    }

    pub(super) fn push(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = self.read(step.e);
        self.push_word(step, word)?;
        Some(Next::Proceed)
    }

    pub(super) fn pop(&mut self, step: Step<'a>) -> Flow<'a> {
        let (word, pointer) = self.top(step);
        self.write(step.e, word);
        self.set_ac(step.ac, pointer);
        Some(Next::Proceed)
    }

    pub(super) fn popj(&mut self, step: Step<'a>) -> Flow<'a> {
        let (word, pointer) = self.top(step);
        self.set_ac(step.ac, pointer);
        jump(word & HALF)
    }

    /// Any change in the sign of the count is unusual.
    pub(super) fn adjsp(&mut self, step: Step<'a>) -> Flow<'a> {
        let old = self.ac(step.ac);
        let new = add_to_halves(old, step.e);
        self.unusual_if(!((old ^ new) & SIGN).equals(0));
        self.set_ac(step.ac, new);
        Some(Next::Proceed)
    }
}
