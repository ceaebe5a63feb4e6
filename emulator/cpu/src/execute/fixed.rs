//! Fixed-point arithmetic and shifts.

use super::{Flow, Step, mode};
use crate::arithmetic::integer::{self, Double};
use crate::arithmetic::shift;
use crate::{Flags, PageFault};
use lisp10_isa::Word;

impl Step<'_> {
    #[inline(always)]
    pub(super) fn add_or_subtract(self) -> Flow {
        let (a, b) = (self.accumulator(), self.operand()?);
        let (word, flags) = if self.opcode & 4 == 0 {
            integer::add(a, b)
        } else {
            integer::subtract(a, b)
        };
        self.store(word)?;
        self.raise(flags)
    }

    #[inline(always)]
    pub(super) fn imul(self) -> Flow {
        let (word, flags) = integer::multiply_single(self.accumulator(), self.operand()?);
        self.store(word)?;
        self.raise(flags)
    }

    /// Memory gets only the first word.
    #[inline(always)]
    fn store_pair(self, [first, second]: Double) -> Result<(), PageFault> {
        self.store(first)?;
        if self.mode() != mode::MEMORY {
            self.bus.set_ac(self.ac + 1, second);
        }
        Ok(())
    }

    pub(super) fn mul(self) -> Flow {
        let (words, flags) = integer::multiply(self.accumulator(), self.operand()?);
        self.store_pair(words)?;
        self.raise(flags)
    }

    /// A division that is not performed changes no word.
    #[inline(always)]
    fn store_division(self, result: Option<Double>) -> Flow {
        let Some(words) = result else {
            return self.raise(integer::NO_DIVIDE);
        };
        self.store_pair(words)?;
        self.proceed()
    }

    #[inline(always)]
    pub(super) fn idiv(self) -> Flow {
        self.store_division(integer::divide_single(self.accumulator(), self.operand()?))
    }

    pub(super) fn div(self) -> Flow {
        self.store_division(integer::divide(self.accumulators(), self.operand()?))
    }

    /// DADD, DSUB, DMUL and DDIV.
    pub(super) fn double_integer(self) -> Flow {
        let (a, b) = (self.accumulators(), self.memory_pair()?);
        match self.opcode & 3 {
            0 => self.deliver(integer::add_double(a, b)),
            1 => self.deliver(integer::subtract_double(a, b)),
            2 => self.deliver(integer::multiply_double(a, b)),
            _ => match integer::divide_double(self.accumulators(), b) {
                Some(words) => self.deliver((words, Flags::NONE)),
                None => self.raise(integer::NO_DIVIDE),
            },
        }
    }

    /// Puts a result in the accumulators, and raises its flags.
    pub(super) fn deliver<const N: usize>(self, (words, flags): ([Word; N], Flags)) -> Flow {
        self.set_accumulators(words);
        self.raise(flags)
    }

    /// ASH, ROT and LSH.
    #[inline(always)]
    pub(super) fn shift(self) -> Flow {
        let (word, count) = (self.accumulator(), shift::count(self.e));
        let (word, flags) = match self.opcode & 3 {
            0 => shift::arithmetic(word, count),
            1 => (shift::rotate(word, count), Flags::NONE),
            _ => (shift::logical(word, count), Flags::NONE),
        };
        self.set_accumulator(word);
        self.raise(flags)
    }

    /// ASHC, ROTC and LSHC.
    pub(super) fn double_shift(self) -> Flow {
        let (words, count) = (self.accumulators(), shift::count(self.e));
        self.deliver(match self.opcode & 3 {
            0 => shift::arithmetic_double(words, count),
            1 => (shift::rotate_double(words, count), Flags::NONE),
            _ => (shift::logical_double(words, count), Flags::NONE),
        })
    }

    pub(super) fn jffo(self) -> Flow {
        let word = self.accumulator();
        let zeros = (word.bits().leading_zeros() - 28) % 36;
        self.bus.set_ac(self.ac + 1, Word::new(zeros.into()));
        Ok(self.jump_if(!word.is_zero()))
    }
}
