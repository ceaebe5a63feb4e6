//! Rounded single-precision floating point, done in the host's double precision.
//!
//! A result is cut to 53 bits and then rounded to 27, which is the same as rounding it once. Tables
//! convert to and from the host's form. An unnormalised operand becomes a NaN, and any result that
//! the PDP-10 cannot hold is unusual.

use super::Translator;
use super::fixed::count;
use super::instruction::{Flow, Step, Then, mode, signed};
use super::storage::{SIGN, WORD};
use super::value::{Real, Val};
use crate::ir::{Area, Arithmetic, EXTRA_BITS, Op, Place};
use std::cell::Cell;

/// The leading bit of a fraction, which the host does not store.
const LEADING: u64 = 1 << 26;
const FRACTION: u64 = 2 * LEADING - 1;
/// A host exponent is larger by this much.
const BIAS: u64 = 1022 - 0o200;
/// Added to a word's exponent, this gives the host's exponent of the last bit of its fraction.
const UNIT_BIAS: u64 = BIAS + 1 - 27;

/// A word's class is its first ten bits, rounded up if it is negative: so -0.5 goes with the
/// normalised numbers, and -1.0 with the others. A real's class is its sign and exponent.
const WORD_CLASSES: usize = 0o2001;
const REAL_CLASSES: usize = 0o10000;

/// Where each table starts. A word's value is `(word - origin) * unit`, and a real's word is
/// `(bits >> EXTRA_BITS) * factor + term`, which is negative if there is none.
const ORIGINS: usize = 0;
const UNITS: usize = ORIGINS + WORD_CLASSES;
const FACTORS: usize = UNITS + WORD_CLASSES;
const TERMS: usize = FACTORS + REAL_CLASSES;

#[repr(transparent)]
pub struct FloatTables([Cell<u64>; TERMS + REAL_CLASSES]);

impl FloatTables {
    fn fill(&self) {
        for class in 0..WORD_CLASSES {
            let is_negative = class > 0o1000;
            let top = (class - usize::from(is_negative)) as u64;
            let exponent = if is_negative {
                !top >> 1 & 0o377
            } else {
                top >> 1
            };
            let origin = ((top >> 1) + u64::from(is_negative)) << 27;
            // With the least exponent, as in zero, a fraction loses no bits for being unnormalised.
            let is_usual = (top & 1 == 0) == is_negative && class != 0o1000 || class == 0;
            let unit = if is_usual {
                (exponent + UNIT_BIAS) << 52
            } else {
                f64::NAN.to_bits()
            };
            self.0[ORIGINS + class].set((origin as f64).to_bits());
            self.0[UNITS + class].set(unit);
        }
        for class in 0..REAL_CLASSES as u64 {
            let (is_negative, host_exponent) = (class >= 0o4000, class & 0o3777);
            let term = (host_exponent.wrapping_sub(BIAS) << 27 | LEADING).wrapping_sub(class << 26);
            let (factor, term) = match host_exponent {
                0 => (0, 0),
                _ if !(BIAS..BIAS + 0o400).contains(&host_exponent) => (0, u64::MAX),
                _ if is_negative => (u64::MAX, (2 * SIGN).wrapping_sub(term)),
                _ => (1, term),
            };
            self.0[FACTORS + class as usize].set(factor);
            self.0[TERMS + class as usize].set(term);
        }
    }

    /// The tables are filled when they are first needed, which for most programs is never.
    fn get(&self, table: usize, class: u64) -> u64 {
        if self.0[UNITS].get() == 0 {
            self.fill();
        }
        self.0.get(table + class as usize).map_or(0, Cell::get)
    }

    fn value_of(&self, word: u64) -> f64 {
        let class = (word + (word >> 35) * (LEADING - 1)) >> 26;
        let [origin, unit] = [ORIGINS, UNITS].map(|table| f64::from_bits(self.get(table, class)));
        (word as f64 - origin) * unit
    }
}

impl<'a> Translator<'a> {
    fn tables(&self) -> &'a FloatTables {
        &self.around.pages.shared.floats
    }

    /// The place of an entry, and its sample.
    fn entry(&self, table: usize, class: Val<'a>) -> (Place, u64) {
        let (index, offset) = class.split();
        let place = Place {
            index,
            ..Place::fixed(Area::FloatTables, table as i32 + offset)
        };
        (place, self.tables().get(table, class.sample() & 0o7777))
    }

    fn unpack(&mut self, mut word: Val<'a>) -> Real<'a> {
        let sample = self.tables().value_of(word.sample() & WORD);
        if word.known().is_some() {
            return self.ir.constant(sample.to_bits()).to_real();
        }
        let value = word.real.unwrap_or_else(|| {
            let class = (word + (word >> 35) * (LEADING - 1)) >> 26;
            let [origin, unit] = [ORIGINS, UNITS].map(|table| {
                let load = Op::LoadReal(self.entry(table, class).0);
                self.ir.real(self.ir.push(load), 0.0)
            });
            let fraction = word.floated().apply(Arithmetic::Subtract, origin);
            fraction.apply(Arithmetic::Multiply, unit).value
        });
        word.real = Some(value);
        self.storage.learn(word);
        self.ir.real(value, sample)
    }

    fn pack(&mut self, real: Real<'a>) -> Val<'a> {
        self.has_reals = true;
        let rounded = real.rounded();
        let bits = rounded.bits();
        let class = bits >> 52;
        let [factor, term] = [FACTORS, TERMS].map(|table| {
            let (place, sample) = self.entry(table, class);
            self.ir.unknown(Op::Load(place), sample)
        });
        let mut word = (bits >> EXTRA_BITS) * factor + term;
        self.unusual_if(word.is_less(0));
        word.real = Some(rounded.value);
        word.within(WORD)
    }

    pub(super) fn float(&mut self, step: Step<'a>) -> Flow<'a> {
        use Arithmetic::{Add, Divide, Multiply, Subtract};
        if step.opcode & 4 == 0 {
            return None;
        }
        let arithmetic = [Add, Subtract, Multiply, Divide][step.opcode as usize >> 3 & 3];
        let destination = self.destination(step);
        let first = self.ac(step.ac);
        let a = self.unpack(first);
        let second = match self.operand(step, destination) {
            half if step.mode() == mode::IMMEDIATE => half << 18,
            word => word,
        };
        if arithmetic == Divide {
            self.unusual_if(second.is_below(LEADING));
        }
        let b = self.unpack(second);
        let word = self.pack(a.apply(arithmetic, b));
        self.store(step, destination, word)
    }

    pub(super) fn fltr(&mut self, step: Step<'a>) -> Flow<'a> {
        let integer = signed(self.read(step.e));
        let word = self.pack(integer.floated());
        self.set_ac(step.ac, word);
        Some(Then::Proceed)
    }

    /// The signed fraction and the exponent of any word, normalised or not.
    fn fields(word: Val<'a>) -> (Val<'a>, Val<'a>) {
        let sign = (word << 28).signed_shift(63);
        (word & FRACTION | sign << 27, (word ^ sign) >> 27 & 0o377)
    }

    /// Programs float an integer by scaling it, so this does not go through the tables.
    pub(super) fn fsc(&mut self, step: Step<'a>) -> Flow<'a> {
        let (fraction, exponent) = Self::fields(self.ac(step.ac));
        let unit = ((exponent + count(step.e) + UNIT_BIAS) << 52).to_real();
        let word = self.pack(fraction.floated().apply(Arithmetic::Multiply, unit));
        self.set_ac(step.ac, word);
        Some(Then::Proceed)
    }

    /// FIX, which cuts toward zero, and FIXR, which adds a half and goes down.
    pub(super) fn fix(&mut self, step: Step<'a>) -> Flow<'a> {
        let (fraction, exponent) = Self::fields(self.read(step.e));
        // Moved up eight places, a fraction is an integer when its exponent is 35.
        let (scaled, places) = (fraction << 8, self.ir.constant(0o200 + 35) - exponent);
        self.unusual_if(places.is_less(0));
        let places = self.ir.select(places.is_less(62), places, 62);
        let unit = self.ir.constant(1) << places;
        let nudge = match step.opcode & 4 {
            0 => (unit - 1) & scaled.signed_shift(63),
            _ => unit >> 1,
        };
        self.set_ac(step.ac, (scaled + nudge).signed_shift(places) & WORD);
        Some(Then::Proceed)
    }
}
