//! Rounded single-precision floating point, done in the host's double precision.
//!
//! The host rounds a result to 53 bits before it is rounded to 27. That goes wrong only if an
//! inexact result lands exactly half way, and each operation takes that case as unusual. So are an
//! unnormalised operand and an exponent out of range.

use super::Translator;
use super::builder::{Condition, Val};
use super::fixed::count;
use super::instruction::{Flow, Next, Step, mode, signed};
use super::real::Real;
use super::storage::{SIGN, WORD};
use cranelift_codegen::ir::condcodes::IntCC;

/// The leading bit of a fraction, which the host does not store, and the bits after it.
const LEADING: u64 = 1 << 26;
const TRAILING: u64 = LEADING - 1;
/// A host fraction has this many more bits.
const EXTRA: u64 = 26;
const EXTRA_BITS: u64 = (1 << EXTRA) - 1;
const HALF_WAY: u64 = 1 << (EXTRA - 1);
/// A host exponent is larger by this much.
const BIAS: u64 = 1022 - 0o200;
const HOST_SIGN: u64 = 1 << 63;

/// How many words are remembered with their host form.
pub const REALS: usize = 12;

impl<'a> Translator<'a> {
    /// `usual`, unless `is_odd` holds: then zero if `probe` is, and else the instruction is unusual.
    fn usual_or_zero(&mut self, is_odd: Condition<'a>, probe: Val<'a>, usual: Val<'a>) -> Val<'a> {
        let join = self.ir.block(false);
        self.fork(is_odd, true, |this| {
            this.unusual_if(!probe.equals(0));
            this.ir.jump(join, &[this.ir.constant(0)]);
        });
        self.ir.jump(join, &[usual]);
        self.ir.switch_to(join);
        self.ir.parameter(join)
    }

    fn remember(&mut self, word: Val<'a>, real: Real<'a>) {
        self.state.reals.rotate_right(1);
        self.state.reals[0] = Some((word, real));
    }

    fn unpack(&mut self, word: Val<'a>) -> Real<'a> {
        let mut known = self.state.reals.iter().flatten();
        if let Some(&(_, real)) = known.find(|(other, _)| other.is_same(word)) {
            return real;
        }
        let value = signed(word);
        let magnitude = value.absolute();
        // Adding the trailing bits again moves them up over the leading one.
        let bits = ((magnitude + (magnitude & TRAILING)) << (EXTRA - 1))
            + ((BIAS << 52) - (LEADING << (EXTRA - 1)));
        let bits = self.usual_or_zero(
            (magnitude & LEADING).equals(0),
            word,
            bits | value & HOST_SIGN,
        );
        self.remember(word, bits.to_real());
        bits.to_real()
    }

    fn pack(&mut self, real: Real<'a>) -> Val<'a> {
        let rounded = (real.bits() + HALF_WAY) & !EXTRA_BITS;
        let magnitude = rounded << 1 >> (EXTRA + 1);
        // Adding the exponent again moves it up, to make room for the leading bit.
        let positive = magnitude + (magnitude & !TRAILING) - ((BIAS << 27) - LEADING);
        let sign = rounded.signed_shift(63);
        let word = self
            .usual_or_zero(
                positive.compare(IntCC::UnsignedGreaterThanOrEqual, SIGN),
                magnitude,
                ((positive ^ sign) - sign) & WORD,
            )
            .within(WORD);
        self.remember(word, rounded.to_real());
        word
    }

    pub(super) fn float(&mut self, step: Step<'a>) -> Flow<'a> {
        if step.opcode & 4 == 0 {
            return None;
        }
        let destination = self.destination(step);
        let (first, second) = (self.ac(step.ac), self.operand(step, destination));
        let second = if step.mode() == mode::IMMEDIATE {
            second << 18
        } else {
            second
        };
        let (a, b) = (self.unpack(first), self.unpack(second));
        let past_half_way = |real: Real<'a>| (real.bits() + HALF_WAY) & EXTRA_BITS;
        let result = match step.opcode >> 3 & 3 {
            // A sum is exact if taking away either operand gives the other.
            0 => {
                self.unusual_if((a + b - a).differs_from(b));
                self.unusual_if((a + b - b).differs_from(a));
                a + b
            }
            1 => {
                self.unusual_if((a - (a - b)).differs_from(b));
                self.unusual_if((a - b + b).differs_from(a));
                a - b
            }
            2 => {
                // Only the product of two odd fractions can have 54 bits.
                self.unusual_if(past_half_way(a * b).is_less(first & second & 1));
                a * b
            }
            _ => {
                self.unusual_if(past_half_way(a / b).equals(0));
                a / b
            }
        };
        let word = self.pack(result);
        self.store(step, destination, word)
    }

    pub(super) fn fltr(&mut self, step: Step<'a>) -> Flow<'a> {
        let integer = signed(self.read(step.e));
        let word = self.pack(integer.floated());
        self.set_ac(step.ac, word);
        Some(Next::Proceed)
    }

    pub(super) fn fsc(&mut self, step: Step<'a>) -> Flow<'a> {
        let (word, scale) = (self.ac(step.ac), (count(step.e) + 1023) << 52);
        // Programs float an integer by scaling it, so any fraction will do here.
        let sign = (word << 28).signed_shift(63);
        let fraction = (word & (LEADING | TRAILING) | sign << 27).floated();
        let unit = (((word ^ sign) >> 27 & 0o377) + (BIAS + 1 - 27)) << 52;
        let word = self.pack(fraction * unit.to_real() * scale.to_real());
        self.set_ac(step.ac, word);
        Some(Next::Proceed)
    }
}
