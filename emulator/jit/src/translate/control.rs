//! Skips, jumps and calls. First part done is never set in host code.

use super::Translator;
use super::instruction::{Flow, INDEX, Step, Then, add_to_halves, jump};
use super::storage::{FLAGS, HALF, LEFT, ONE_IN_BOTH, SIGN, WORD};
use super::value::{Condition, Val};
use lisp10_cpu::Flags;

/// The test in the low three bits of a skip or jump.
fn holds<'a>(opcode: u32, a: Val<'a>, b: Val<'a>) -> Condition {
    let scale = if a.possible() | b.possible() < SIGN {
        0
    } else {
        28
    };
    let condition = match opcode & 3 {
        0 => Condition::Known(false),
        1 if b.known() == Some(0) => a.has_any(SIGN),
        1 => (a << scale).is_less(b << scale),
        2 => a.equals(b),
        _ => (a << scale).is_at_most(b << scale),
    };
    condition.negated_if(opcode & 4 != 0)
}

impl<'a> Translator<'a> {
    pub(super) fn compare(&mut self, step: Step<'a>) -> Flow<'a> {
        let operand = if step.opcode & 0o10 == 0 {
            step.e
        } else {
            self.read(step.e)
        };
        Some(Then::SkipIf(holds(step.opcode, self.ac(step.ac), operand)))
    }

    fn counted(&mut self, step: Step<'a>, word: Val<'a>) -> Val<'a> {
        self.sum_or_difference(word, self.ir.constant(1), step.opcode & 0o20 != 0)
    }

    pub(super) fn count_and_jump(&mut self, step: Step<'a>) -> Flow<'a> {
        let mut word = self.ac(step.ac);
        if step.opcode & 0o40 != 0 {
            word = self.counted(step, word);
            self.set_ac(step.ac, word);
        }
        Some(Then::JumpIf(
            holds(step.opcode, word, self.ir.constant(0)),
            step.e,
        ))
    }

    pub(super) fn count_and_skip(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = if step.opcode & 0o40 == 0 {
            self.read(step.e)
        } else {
            let cell = self.writable(step.e);
            let old = self.get(cell);
            let new = self.counted(step, old);
            self.put(cell, new);
            new
        };
        if step.ac != 0 {
            self.set_ac(step.ac, word);
        }
        Some(Then::SkipIf(holds(step.opcode, word, self.ir.constant(0))))
    }

    pub(super) fn aobj(&mut self, step: Step<'a>) -> Flow<'a> {
        let old = self.ac(step.ac);
        let word = if self.is_bold && old.sample() & HALF != HALF {
            let sum = old + ONE_IN_BOTH;
            self.guess(sum.has_any(HALF));
            sum & WORD
        } else {
            add_to_halves(old, self.ir.constant(1))
        };
        self.set_ac(step.ac, word);
        let jumps = word.has_any(SIGN).negated_if(step.opcode & 1 == 0);
        Some(Then::JumpIf(jumps, step.e))
    }

    /// Plain JRST, PORTAL and JRSTF, whose flags come from `last`, the last word of its address.
    pub(super) fn jrst(&mut self, step: Step<'a>, last: Val<'a>) -> Flow<'a> {
        const JRSTF: usize = 2;
        let target = (step.ac <= JRSTF).then(|| self.expected(step.e))?;
        if step.ac == JRSTF {
            let source = match last.known_in(INDEX)? >> 18 {
                0 => last,
                index => self.ac(index as usize),
            } >> 18;
            self.unusual_if(source.has_any(u64::from(Flags::FIRST_PART_DONE.bits())));
            let [settable, always] = [HALF, 0].map(|left| Flags::restored(left as u32).bits());
            self.set_flags(source & u64::from(settable) | u64::from(always));
        }
        jump(target)
    }

    pub(super) fn jfcl(&mut self, step: Step<'a>) -> Flow<'a> {
        let tested = u64::from(Flags::tested_by_jfcl(step.ac).bits());
        if tested == 0 {
            return Some(Then::Proceed);
        }
        let flags = self.register(FLAGS);
        self.set_flags(flags & (HALF ^ tested));
        if step.e.is_same(self.relative(1)) {
            return Some(Then::Proceed);
        }
        Some(Then::JumpIf(flags.has_any(tested), step.e))
    }

    /// The PC word that a call saves.
    pub(super) fn return_word(&mut self) -> Val<'a> {
        self.is_call = true;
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
        let (vector, word) = (self.read_steady(step.e), self.return_word());
        self.write(vector >> 18, word);
        jump(vector & HALF)
    }

    pub(super) fn jsa(&mut self, step: Step<'a>) -> Flow<'a> {
        let old = self.ac(step.ac);
        self.write(step.e, old);
        self.set_ac(step.ac, step.e << 18 | self.relative(1));
        self.is_call = true;
        jump((step.e + 1) & HALF)
    }

    pub(super) fn jra(&mut self, step: Step<'a>) -> Flow<'a> {
        let (target, saved) = (self.expected(step.e), (self.ac(step.ac) & LEFT) >> 18);
        let word = self.read(saved);
        self.set_ac(step.ac, word);
        jump(target)
    }
}
