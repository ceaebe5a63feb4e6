//! EXTEND: its dispatch, XBLT, and the conversions of G-format numbers.
//!
//! EXTEND's effective address, E0, holds a second instruction, whose own effective address is E1.

use super::{Exit, Flow, Step};
use crate::Flags;
use crate::arithmetic::float::{GIANT, Real, Rounding};
use crate::arithmetic::integer::{join, split};
use lisp10_isa::{Address, Instruction, Word};

/// An instruction that might never end gives up the processor after this many steps. Its
/// accumulators say where to resume.
pub(super) const LONGEST_RUN: u32 = 1 << 20;

/// An extended instruction.
#[derive(Clone, Copy)]
pub(super) struct Extended<'a> {
    /// The EXTEND, whose effective address is E0.
    pub step: Step<'a>,
    pub word: Word,
    pub opcode: u32,
    pub e1: Address,
}

impl Step<'_> {
    pub(super) fn extend(self, word: Word) -> Flow {
        let second = self.memory()?;
        let opcode = Instruction(second).opcode();
        let e1 = self.bus.effective_address(second)?;
        let extended = Extended {
            step: self,
            word,
            opcode,
            e1,
        };
        let at_e1 = Step { e: e1, ..self };
        match opcode {
            0o01..=0o03 | 0o05..=0o07 => extended.compare_strings(),
            0o04 => extended.edit(),
            0o10 | 0o11 => extended.decimal_to_binary(),
            0o12 | 0o13 => extended.binary_to_decimal(),
            0o14..=0o17 => extended.move_string(),
            0o20 => self.xblt(),
            0o21 => at_e1.gsngl(),
            0o22 => at_e1.deliver_giant(Real::single(at_e1.memory()?)),
            0o23..=0o26 => at_e1.gfix(opcode & 1 != 0, opcode >= 0o25),
            0o27 => at_e1.deliver_giant(Real::integer(join(at_e1.memory_pair()?))),
            0o30 => at_e1.deliver_giant(Real::integer(at_e1.memory()?.signed().into())),
            0o31 => at_e1.gfsc(),
            _ => self.illegal(word),
        }
    }

    /// Moves as many words as AC says from the address in AC+1 to that in AC+2. A negative count
    /// moves the words below those addresses, downward.
    fn xblt(self) -> Flow {
        for _ in 0..LONGEST_RUN {
            let [count, from, to] = self.accumulators();
            if count.is_zero() {
                return self.proceed();
            }
            let (stride, lead) = if count.is_negative() {
                (Word::ONES, -1)
            } else {
                (Word::new(1), 0)
            };
            let word = self.bus.read(from.address().offset(lead))?;
            self.bus.write(to.address().offset(lead), word)?;
            let [from, to] = [from, to].map(|pointer| pointer.wrapping_add(stride));
            self.set_accumulators([count.wrapping_sub(stride), from, to]);
        }
        Err(Exit::Unfinished)
    }

    fn deliver_giant(self, real: Real) -> Flow {
        self.deliver(real.to_double(GIANT, Rounding::Nearest))
    }

    /// A number that single precision cannot hold raises the floating flags and changes nothing.
    fn gsngl(self) -> Flow {
        match Real::double(self.memory_pair()?, GIANT).to_single(Rounding::Nearest) {
            (word, Flags::NONE) => self.deliver(([word], Flags::NONE)),
            (_, flags) => self.raise(flags),
        }
    }

    /// GFIX, GFIXR, GDFIX and GDFIXR. An integer that does not fit raises overflow and changes nothing.
    fn gfix(self, is_double: bool, is_rounded: bool) -> Flow {
        let width = if is_double { 70 } else { 35 };
        let value = Real::double(self.memory_pair()?, GIANT).to_integer(width, is_rounded);
        match value.filter(|&value| value < 1 << width) {
            Some(value) if is_double => self.deliver((split(value), Flags::NONE)),
            Some(value) => self.deliver(([Word::new(value as u64)], Flags::NONE)),
            None => self.raise(Flags::OVERFLOW),
        }
    }

    /// The scale factor is the sign of E1 with its low eleven bits.
    fn gfsc(self) -> Flow {
        let bits = self.e.bits() as i32;
        let power = (bits & 0o3777) - (bits >> 17 << 11);
        self.deliver_giant(Real::double(self.accumulators(), GIANT).scaled(power))
    }
}
