//! Rounded single-precision floating point. An exponent out of range is unusual.

use super::Translator;
use super::builder::Val;
use super::fixed::count;
use super::instruction::{Flow, Next, Step, mode, signed};
use super::storage::WORD;

/// The signed fraction, scaled by 2^27, and the exponent in excess 128.
fn unpack(word: Val) -> (Val, Val) {
    let sign = (word << 28).signed_shift(63);
    (
        word & 0o777_777777 | sign << 27,
        (word ^ sign) >> 27 & 0o377,
    )
}

impl<'a> Translator<'a> {
    /// Normalises and rounds `fraction / 2^64`.
    fn pack(&mut self, fraction: Val<'a>, exponent: Val<'a>) -> Val<'a> {
        let magnitude = fraction.absolute();
        let zeros = magnitude.leading_zeros();
        let rounded = ((magnitude << zeros >> 36) + 1) >> 1;
        // A fraction that rounds up to 1 carries into the exponent, and its top bit is set again.
        let positive = (((exponent - zeros) << 27) + rounded) | 1 << 26;
        let positive = self.ir.select(fraction.equals(0), 0, positive);
        self.unusual_if(!(positive >> 35).equals(0));
        let sign = fraction.signed_shift(63);
        ((positive ^ sign) - sign) & WORD
    }

    fn float_sum(
        &mut self,
        (a, a_exponent): (Val<'a>, Val<'a>),
        (b, b_exponent): (Val<'a>, Val<'a>),
    ) -> Val<'a> {
        let is_a_small = a_exponent.is_less(b_exponent);
        let (large, small) = (
            self.ir.select(is_a_small, b, a),
            self.ir.select(is_a_small, a, b),
        );
        let distance = (a_exponent - b_exponent).absolute();
        self.unusual_if(!self.ir.select(distance.is_less(35), 0, small).equals(0));
        let sum = (large << 34) + (small << 34).signed_shift(distance);
        self.pack(sum, self.ir.select(is_a_small, b_exponent, a_exponent) + 3)
    }

    pub(super) fn float(&mut self, step: Step<'a>) -> Flow<'a> {
        if step.opcode & 4 == 0 {
            return None;
        }
        let destination = self.destination(step);
        let operand = self.operand(step, destination);
        let (b, b_exponent) = unpack(if step.mode() == mode::IMMEDIATE {
            operand << 18
        } else {
            operand
        });
        let (a, a_exponent) = unpack(self.ac(step.ac));
        let word = match step.opcode >> 3 & 3 {
            0 => self.float_sum((a, a_exponent), (b, b_exponent)),
            1 => self.float_sum((a, a_exponent), (self.ir.constant(0) - b, b_exponent)),
            2 => self.pack(a * b, a_exponent + b_exponent - (0o200 - 10)),
            _ => {
                // Unless both are normalised, or the dividend is zero, the quotient lacks bits.
                self.unusual_if(b.absolute().is_less(1 << 26));
                self.unusual_if(
                    self.ir
                        .select(a.equals(0), 1 << 26, a.absolute())
                        .is_less(1 << 26),
                );
                self.unusual_if(!a.absolute().is_less(b.absolute() << 1));
                self.pack(
                    (a << 34).quotient(b),
                    a_exponent - b_exponent + (0o200 + 30),
                )
            }
        };
        self.store(step, destination, word)
    }

    pub(super) fn fltr(&mut self, step: Step<'a>) -> Flow<'a> {
        let integer = signed(self.read(step.e));
        let word = self.pack(integer, self.ir.constant(0o200 + 64));
        self.set_ac(step.ac, word);
        Some(Next::Proceed)
    }

    pub(super) fn fsc(&mut self, step: Step<'a>) -> Flow<'a> {
        let (fraction, exponent) = unpack(self.ac(step.ac));
        let word = self.pack(fraction, exponent + count(step.e) + 37);
        self.set_ac(step.ac, word);
        Some(Next::Proceed)
    }
}
