//! Floating-point instructions.

use super::{Exit, Flow, Step, mode};
use crate::arithmetic::float::{self, Operator, Real, Rounding};
use crate::arithmetic::shift;
use crate::{Flags, PageFault};
use lisp10_isa::{Operation, Word};

impl Step<'_> {
    #[inline(always)]
    fn is_rounded(self) -> bool {
        self.opcode & 4 != 0
    }

    /// An immediate operand is `E,,0`. Without rounding, that mode means long instead.
    #[inline(always)]
    fn float_operand(self) -> Result<Word, PageFault> {
        if self.is_rounded() && self.mode() == mode::IMMEDIATE {
            return Ok(Word::from(self.e).swapped());
        }
        self.memory()
    }

    /// Does the usual cases of FADR, FSBR and FMPR, for the quick path.
    #[inline(always)]
    pub(super) fn quick_float(self) -> Flow {
        let operator = Operator::numbered(self.opcode >> 3);
        if !self.is_rounded() || operator == Operator::Divide {
            return Err(Exit::Unfinished);
        }
        let (a, b) = (self.accumulator(), self.float_operand()?);
        let result = match operator {
            Operator::Multiply => float::quick_product(a, b),
            _ => float::quick_sum(a, b, operator == Operator::Subtract),
        };
        self.store(result.ok_or(Exit::Unfinished)?)?;
        self.proceed()
    }

    pub(super) fn float(self) -> Flow {
        let (operator, operand) = (Operator::numbered(self.opcode >> 3), self.float_operand()?);
        if !self.is_rounded() && self.mode() == mode::IMMEDIATE {
            return match float::long(operator, self.accumulators(), operand) {
                Some(result) => self.deliver(result),
                None => self.raise(float::NO_DIVIDE),
            };
        }
        let Some((word, flags)) =
            float::single(operator, self.accumulator(), operand, self.is_rounded())
        else {
            return self.raise(float::NO_DIVIDE);
        };
        self.store(word)?;
        self.raise(flags)
    }

    /// DFAD to DFDV, and GFAD to GFDV.
    pub(super) fn double_float(self) -> Flow {
        let (format, number) = match Operation::of(self.opcode) {
            Operation::GFloat => (float::GIANT, self.opcode & 1 | self.opcode >> 1 & 2),
            _ => (float::DOUBLE, self.opcode),
        };
        let (a, b) = (self.accumulators(), self.memory_pair()?);
        match float::double(Operator::numbered(number), a, b, format) {
            Some(result) => self.deliver(result),
            None => self.raise(float::NO_DIVIDE),
        }
    }

    /// FIX and FIXR. An exponent above 35 raises overflow and changes nothing.
    pub(super) fn fix(self) -> Flow {
        match Real::single(self.memory()?).to_integer(35, self.is_rounded()) {
            Some(value) => self.deliver(([Word::new(value as u64)], Flags::NONE)),
            None => self.raise(Flags::OVERFLOW),
        }
    }

    pub(super) fn fltr(self) -> Flow {
        self.deliver_single(Real::integer(self.memory()?.signed().into()))
    }

    pub(super) fn fsc(self) -> Flow {
        self.deliver_single(Real::single(self.accumulator()).scaled(shift::count(self.e)))
    }

    fn deliver_single(self, real: Real) -> Flow {
        let (word, flags) = real.to_single(Rounding::Nearest);
        self.deliver(([word], flags))
    }

    pub(super) fn ufa(self) -> Flow {
        let (word, flags) = float::add_unnormalised(self.accumulator(), self.memory()?);
        self.bus.set_ac(self.ac + 1, word);
        self.raise(flags)
    }

    pub(super) fn dfn(self) -> Flow {
        let [high, low] = float::negate_long([self.accumulator(), self.memory()?]);
        self.bus.write(self.e, low)?;
        self.set_accumulator(high);
        self.proceed()
    }
}
