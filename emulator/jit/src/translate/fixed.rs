//! Fixed-point arithmetic and shifts.

use super::Translator;
use super::instruction::{Flow, Step, Then, mode, signed};
use super::storage::{Cell, FLAGS, HALF, SIGN, WORD};
use super::value::{Operand, Val};
use crate::ir::{Area, Op, Place};
use lisp10_cpu::Flags;
use lisp10_cpu::translation::CARRY_FLAGS;

const OVERFLOW: u64 = Flags::OVERFLOW.bits() as u64;
const CARRIES: u64 = Flags::CARRY_0.with(Flags::CARRY_1).bits() as u64;

/// The count of a shift or a scaling, as a signed number.
pub fn count(e: Val) -> Val {
    (e & 0o377) - (e >> 17 << 8)
}

impl<'a> Translator<'a> {
    /// No check may follow, and no change may come before.
    fn raise(&mut self, flags: Val<'a>) {
        if self.around.habits.uses_traps && flags.possible() & OVERFLOW != 0 {
            let trapping = Op::Load(Place::fixed(Area::TrappingFlags, 0));
            self.unusual_if(flags.has_any(self.ir.unknown(trapping, 0)));
        }
        if flags.known() != Some(0) {
            let old = self.register(FLAGS);
            let new = old | flags;
            if !new.is_same(old) {
                self.set_flags(new);
            }
        }
    }

    /// Adds, and raises the flags.
    pub(super) fn sum(&mut self, a: Val<'a>, b: Val<'a>, carry: impl Operand<'a>) -> Val<'a> {
        let sum = a + (b + carry);
        // The two bits that count are the same in every small operand.
        let significant = [a, b].into_iter().filter(|val| val.possible() >= SIGN);
        let carries = significant.fold(sum, |bits, val| bits ^ val) >> 35;
        let sample = CARRY_FLAGS[carries.sample() as usize % 4].bits().into();
        let flags = match carries.known() {
            Some(_) => self.ir.constant(sample),
            None => {
                let place = Place {
                    index: Some(carries.value()),
                    ..Place::fixed(Area::CarryFlags, 0)
                };
                let flags = self.ir.unknown(Op::Load(place), sample);
                flags.within(OVERFLOW | CARRIES)
            }
        };
        self.raise(flags);
        sum & WORD
    }

    /// Both carries, which a subtraction raises if it neither borrows nor overflows.
    pub(super) fn raise_carries(&mut self) {
        if !self.are_raised(CARRIES, true) {
            self.raise(self.ir.constant(CARRIES));
        }
    }

    /// Whether `flags` are set already. Few programs clear them, so that is worth a guess.
    fn are_raised(&mut self, flags: u64, may_guess: bool) -> bool {
        let mut old = self.register(FLAGS);
        if may_guess && self.is_bold && old.sample() & flags == flags {
            old = self.speculate(old, flags);
        }
        old.known_in(flags) == Some(flags)
    }

    /// Adds or subtracts, and raises the flags, in the shortest way that is likely to hold.
    pub(super) fn sum_or_difference(&mut self, a: Val<'a>, b: Val<'a>, subtracts: bool) -> Val<'a> {
        let result = if subtracts { a - b } else { a + b };
        let amount = b.known().filter(|&amount| amount < SIGN);
        let right_sum = a.known_in(HALF).zip(amount).map(|(a, b)| a + b);
        if !subtracts && (result.possible() < SIGN || right_sum.is_some_and(|sum| sum <= HALF)) {
            return result.within(WORD);
        }
        let is_natural = self.is_bold && a.sample() | b.sample() | result.sample() < SIGN;
        let stays_negative =
            self.is_bold && amount.is_some() && (a.sample() & result.sample()) >> 35 == 1;
        let is_simple = is_natural || stays_negative;
        if !self.around.habits.uses_traps && self.are_raised(OVERFLOW | CARRIES, !is_simple) {
            return result & WORD;
        }
        match (is_simple, subtracts) {
            (false, true) => return self.sum(a, b ^ WORD, 1),
            (false, false) => return self.sum(a, b, 0),
            _ if !is_natural => self.guess((result ^ a).is_below(SIGN)),
            (_, true) if a.possible() < SIGN => self.guess(!result.is_less(0)),
            (_, true) => self.guess((result | a).is_below(SIGN)),
            (_, false) => self.guess(result.is_below(SIGN)),
        }
        if subtracts {
            self.raise_carries();
        }
        result.within(if is_natural { SIGN - 1 } else { WORD })
    }

    pub(super) fn add_or_subtract(&mut self, step: Step<'a>) -> Flow<'a> {
        if let Some(then) = self.adjust_by_literal(step) {
            return Some(then);
        }
        let destination = self.destination(step);
        let (b, a) = (self.operand(step, destination), self.ac(step.ac));
        let word = self.sum_or_difference(a, b, step.opcode & 4 != 0);
        self.store(step, destination, word)
    }

    pub(super) fn imul(&mut self, step: Step<'a>) -> Flow<'a> {
        let destination = self.destination(step);
        let (b, a) = (signed(self.operand(step, destination)), self.ac(step.ac));
        if b.possible() <= HALF {
            let product = signed(a) * b;
            let fits = (product + SIGN).is_below(2 * SIGN);
            if product.possible() < SIGN || self.is_bold && fits.sample() {
                if product.possible() >= SIGN {
                    self.guess(fits);
                }
                return self.store(step, destination, product & WORD);
            }
        }
        let (high, low) = ((a << 28).high_product(b), (a << 28) * b);
        let fits = high.equals(low.signed_shift(63));
        self.raise(self.ir.select(fits, 0, OVERFLOW));
        self.store(step, destination, low >> 28 & (SIGN - 1) | high << 1 & SIGN)
    }

    /// Memory gets only the first word.
    fn store_pair(
        &mut self,
        step: Step<'a>,
        destination: Option<Cell<'a>>,
        [first, second]: [Val<'a>; 2],
    ) -> Flow<'a> {
        self.store(step, destination, first & WORD);
        if step.mode() != mode::MEMORY {
            self.set_ac(step.ac + 1, second & WORD);
        }
        Some(Then::Proceed)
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
                self.unusual_if(!count.is_below(37));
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
        Some(Then::Proceed)
    }

    pub(super) fn jffo(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = self.ac(step.ac);
        // As a real, a number has its length in its exponent.
        let zeros = self.ir.constant(1022 + 36) - (word.floated().bits() >> 52);
        let is_zero = word.equals(0);
        self.set_ac(step.ac + 1, self.ir.select(is_zero, 0, zeros).within(0o77));
        Some(Then::JumpIf(!is_zero, step.e))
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
        Some(Then::Proceed)
    }
}
