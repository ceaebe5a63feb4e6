//! Fixed-point arithmetic and shifts.

use super::Translator;
use super::builder::{Condition, Operand, Val};
use super::instruction::{Flow, Next, Step, mode, signed};
use super::storage::{FLAGS, Place, SIGN, WORD};
use cranelift_codegen::ir::condcodes::IntCC;
use lisp10_cpu::Flags;
use lisp10_cpu::translation::{CARRY_FLAGS, Core};
use std::mem::offset_of;

const OVERFLOW: u64 = Flags::OVERFLOW.bits() as u64;

/// The count of a shift or a scaling, as a signed number.
pub fn count(e: Val) -> Val {
    (e & 0o377) - (e >> 17 << 8)
}

impl<'a> Translator<'a> {
    /// Adds, and raises the flags. No check may follow.
    pub(super) fn sum(&mut self, a: Val<'a>, b: Val<'a>, carry: impl Operand<'a>) -> Val<'a> {
        let sum = a + (b + carry);
        // The two bits that count are the same in every small operand.
        let is_significant = |val: &Val| (*val >> 35).known() != Some(0);
        let carries = [a, b]
            .into_iter()
            .filter(is_significant)
            .fold(sum, |bits, val| bits ^ val)
            >> 35;
        match carries.known() {
            Some(index) => self.raise(self.ir.constant(CARRY_FLAGS[index as usize].bits().into())),
            None => {
                let entry = self.core + (carries << 2);
                let flags = self.register(FLAGS).or_loaded_32(
                    entry,
                    offset_of!(Core, carry_flags),
                    0o700000,
                );
                self.set_flags(flags);
            }
        }
        sum & WORD
    }

    /// If no sign bit is involved, the flags are known beforehand: none, or both carries.
    pub(super) fn sum_or_difference(
        &mut self,
        step: Step<'a>,
        a: Val<'a>,
        b: Val<'a>,
        subtracts: bool,
    ) -> Val<'a> {
        if !step.is_natural {
            return if subtracts {
                self.sum(a, b ^ WORD, 1)
            } else {
                self.sum(a, b, 0)
            };
        }
        let result = if subtracts { a - b } else { a + b };
        let is_natural = match b.known() {
            Some(b @ ..SIGN) if subtracts => result.compare(IntCC::UnsignedLessThan, SIGN - b),
            _ if subtracts => (a | result).compare(IntCC::UnsignedLessThan, SIGN),
            _ if result.possible() < SIGN => Condition::Known(true),
            _ => (result & (3 * SIGN)).equals(0),
        };
        self.unusual_if(!is_natural);
        if subtracts {
            self.raise(
                self.ir
                    .constant((Flags::CARRY_0 | Flags::CARRY_1).bits().into()),
            );
        }
        result.within(SIGN - 1)
    }

    pub(super) fn add_or_subtract(&mut self, step: Step<'a>) -> Flow<'a> {
        let destination = self.destination(step);
        let (b, a) = (self.operand(step, destination), self.ac(step.ac));
        let word = self.sum_or_difference(step, a, b, step.opcode & 4 != 0);
        self.store(step, destination, word)
    }

    pub(super) fn imul(&mut self, step: Step<'a>) -> Flow<'a> {
        let destination = self.destination(step);
        let (b, a) = (
            signed(self.operand(step, destination)),
            self.ac(step.ac) << 28,
        );
        let (high, low) = (a.high_product(b), a * b);
        self.raise(
            self.ir
                .select(high.equals(low.signed_shift(63)), 0, OVERFLOW),
        );
        self.store(step, destination, low >> 28 & (SIGN - 1) | high << 1 & SIGN)
    }

    /// Memory gets only the first word.
    fn store_pair(
        &mut self,
        step: Step<'a>,
        destination: Option<Place<'a>>,
        [first, second]: [Val<'a>; 2],
    ) -> Flow<'a> {
        self.store(step, destination, first & WORD);
        if step.mode() != mode::MEMORY {
            self.set_ac(step.ac + 1, second & WORD);
        }
        Some(Next::Proceed)
    }

    pub(super) fn mul(&mut self, step: Step<'a>) -> Flow<'a> {
        let destination = self.destination(step);
        let (b, a) = (
            signed(self.operand(step, destination)),
            self.ac(step.ac) << 28,
        );
        let low = a * b;
        let high = a.high_product(b) << 1 | low >> 63;
        self.unusual_if(high.equals(SIGN));
        self.store_pair(
            step,
            destination,
            [high, low >> 28 & (SIGN - 1) | high & SIGN],
        )
    }

    pub(super) fn idiv(&mut self, step: Step<'a>) -> Flow<'a> {
        let dividend = signed(self.ac(step.ac));
        self.divide(step, dividend)
    }

    /// A dividend of more than 63 bits is unusual.
    pub(super) fn div(&mut self, step: Step<'a>) -> Flow<'a> {
        let (high, low) = (signed(self.ac(step.ac)), self.ac(step.ac + 1));
        self.unusual_if(!high.absolute().is_less(1 << 27));
        self.divide(step, high << 35 | low & (SIGN - 1))
    }

    fn divide(&mut self, step: Step<'a>, dividend: Val<'a>) -> Flow<'a> {
        let destination = self.destination(step);
        let divisor = signed(self.operand(step, destination));
        if divisor.known() == Some(0) {
            return None;
        }
        self.unusual_if(divisor.equals(0));
        let quotient = dividend.quotient(divisor);
        if dividend.possible() >= SIGN {
            self.unusual_if(!quotient.absolute().is_less(SIGN));
        }
        self.store_pair(step, destination, [quotient, dividend - quotient * divisor])
    }

    /// LSH, ROT, and ASH by a constant.
    pub(super) fn shift(&mut self, step: Step<'a>) -> Flow<'a> {
        let (word, count) = (self.ac(step.ac), count(step.e));
        let result = match (step.opcode & 3, count.known().map(|count| count as i64)) {
            (0, Some(count @ ..=0)) => {
                signed(word).signed_shift(count.unsigned_abs().min(36)) & WORD
            }
            (0, Some(count @ ..=35)) => {
                let (before, count) = (word << 28, count as u64);
                let is_exact = (before << count).signed_shift(count).equals(before);
                self.raise(self.ir.select(is_exact, 0, OVERFLOW));
                word << count & (SIGN - 1) | word & SIGN
            }
            (1, Some(count)) => {
                let count = count.rem_euclid(36) as u64;
                word << count & WORD | word >> (36 - count)
            }
            (1, None) => {
                let count = self.ir.select(count.is_less(0), count + 36, count);
                self.unusual_if(!count.compare(IntCC::UnsignedLessThanOrEqual, 36));
                word << count & WORD | word >> (self.ir.constant(36) - count)
            }
            (2, Some(count @ ..=0)) => word >> count.unsigned_abs().min(36),
            (2, Some(count)) => word << count.unsigned_abs().min(36) & WORD,
            (2, None) => {
                let distance = count.absolute();
                let shifted =
                    self.ir
                        .select(count.is_less(0), word >> distance, word << distance & WORD);
                self.ir.select(distance.is_less(36), shifted, 0)
            }
            _ => return None,
        };
        self.set_ac(step.ac, result);
        Some(Next::Proceed)
    }

    /// ROTC and LSHC by a constant of at most a word.
    pub(super) fn double_shift(&mut self, step: Step<'a>) -> Flow<'a> {
        let count = count(step.e).known()? as i64;
        let distance = count.unsigned_abs();
        if step.opcode & 3 == 0 || distance > 36 {
            return None;
        }
        let (high, low) = (self.ac(step.ac), self.ac(step.ac + 1));
        let beyond = |word| {
            if step.opcode & 1 == 0 {
                self.ir.constant(0)
            } else {
                word
            }
        };
        let window = |left: Val<'a>, right: Val<'a>, start: u64| {
            left << start & WORD | right >> (36 - start)
        };
        let (high, low) = match count {
            0.. => (
                window(high, low, distance),
                window(low, beyond(high), distance),
            ),
            _ => (
                window(beyond(low), high, 36 - distance),
                window(high, low, 36 - distance),
            ),
        };
        self.set_ac(step.ac, high);
        self.set_ac(step.ac + 1, low);
        Some(Next::Proceed)
    }
}
