//! Floating point in its four formats: single, the KA10's long, double, and G.
//!
//! Every operation unpacks its operands to [`Real`], and packs the result in its format. A result
//! whose exponent does not fit keeps the exponent's low bits, and raises the floating flags.

use super::integer::{self, Double, join, split};
use crate::Flags;
use lisp10_isa::Word;

const OVERFLOW: Flags = Flags::OVERFLOW.with(Flags::FLOATING_OVERFLOW);
const UNDERFLOW: Flags = OVERFLOW.with(Flags::FLOATING_UNDERFLOW);
/// What a floating division raises when it is not performed.
pub const NO_DIVIDE: Flags = OVERFLOW.with(Flags::NO_DIVIDE);

/// The widths of a number's exponent and fraction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Format {
    exponent: u32,
    fraction: u32,
}

pub const SINGLE: Format = Format {
    exponent: 8,
    fraction: 27,
};
const LONG: Format = Format {
    exponent: 8,
    fraction: 54,
};
pub const DOUBLE: Format = Format {
    exponent: 8,
    fraction: 62,
};
pub const GIANT: Format = Format {
    exponent: 11,
    fraction: 59,
};

impl Format {
    const fn excess(self) -> i32 {
        1 << (self.exponent - 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    /// From the low two bits of `number`, in the order of the opcodes.
    pub const fn numbered(number: u32) -> Operator {
        [Self::Add, Self::Subtract, Self::Multiply, Self::Divide][number as usize % 4]
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    /// To the nearest; a tie goes away from zero.
    Nearest,
    /// Toward minus infinity: the low bits of the two's complement are dropped.
    Down,
    TowardZero,
}

/// The place of the binary point in a [`Real`]. It leaves room for a product of two doubles.
const POINT: u32 = 124;

/// `fraction / 2^POINT * 2^exponent`, not always normalised.
#[derive(Clone, Copy)]
pub struct Real {
    fraction: i128,
    exponent: i32,
}

impl Real {
    /// From a signed number that holds an exponent and a fraction of `format`.
    fn unpack(bits: i128, format: Format) -> Real {
        let sign = bits >> 127;
        let exponent = ((bits ^ sign) >> format.fraction) as i32;
        let fraction = bits & ((1 << format.fraction) - 1) | sign << format.fraction;
        Real {
            fraction: fraction << (POINT - format.fraction),
            exponent: exponent - format.excess(),
        }
    }

    pub fn single(word: Word) -> Real {
        Real::unpack(word.signed().into(), SINGLE)
    }

    pub fn double(words: Double, format: Format) -> Real {
        Real::unpack(join(words), format)
    }

    /// The low word's exponent is ignored.
    fn long([high, low]: Double) -> Real {
        Real::unpack(
            i128::from(high.signed()) << 27 | i128::from(low.field(9, 35)),
            LONG,
        )
    }

    pub fn integer(value: i128) -> Real {
        Real {
            fraction: value,
            exponent: POINT as i32,
        }
    }

    pub fn scaled(self, power: i32) -> Real {
        Real {
            exponent: self.exponent + power,
            ..self
        }
    }

    fn negated(self) -> Real {
        Real {
            fraction: -self.fraction,
            ..self
        }
    }

    /// The adder keeps `width` bits of fraction; those that alignment shifts past it are lost.
    /// An operand that would move more than 72 places counts as zero, even if negative.
    fn plus(self, other: Real, width: u32) -> Real {
        let exponent = self.exponent.max(other.exponent);
        let aligned = |real: Real| match exponent - real.exponent {
            distance @ ..=72 => real.fraction >> distance,
            _ => 0,
        };
        let sum = aligned(self) + aligned(other);
        Real {
            fraction: sum >> (POINT - width) << (POINT - width),
            exponent,
        }
    }

    fn times(self, other: Real) -> Real {
        Real {
            fraction: (self.fraction >> (POINT / 2)) * (other.fraction >> (POINT / 2)),
            exponent: self.exponent + other.exponent,
        }
    }

    /// A quotient with `width` bits after the point, cut toward zero. `None` if the dividend's
    /// fraction is twice the divisor's or more, which only an unnormalised or zero divisor allows.
    fn over(self, other: Real, width: u32) -> Option<Real> {
        let (dividend, divisor) = (self.fraction >> (POINT / 2), other.fraction >> (POINT / 2));
        (dividend.abs() < 2 * divisor.abs()).then(|| Real {
            fraction: ((dividend << width) / divisor) << (POINT - width),
            exponent: self.exponent - other.exponent,
        })
    }

    /// Normalises and rounds. The result is a signed number that holds exponent and fraction.
    fn pack(self, format: Format, rounding: Rounding) -> (i128, Flags) {
        if self.fraction == 0 {
            return (0, Flags::NONE);
        }
        let is_negative = self.fraction < 0;
        let zeros = self.fraction.unsigned_abs().leading_zeros();
        let magnitude = self.fraction.unsigned_abs() << zeros >> 1;
        let mut exponent = self.exponent + (128 - POINT) as i32 - zeros as i32 + format.excess();
        let unit = 1 << (127 - format.fraction);
        let increment = match rounding {
            Rounding::Nearest => unit / 2,
            Rounding::Down if is_negative => unit - 1,
            Rounding::Down | Rounding::TowardZero => 0,
        };
        let mut fraction = ((magnitude + increment) / unit) as i128;
        if fraction >> format.fraction != 0 {
            fraction >>= 1;
            exponent += 1;
        }
        let limit = 2 * format.excess();
        let bits = i128::from(exponent & (limit - 1)) << format.fraction | fraction;
        let flags = OVERFLOW.when(exponent >= limit) | UNDERFLOW.when(exponent < 0);
        (if is_negative { -bits } else { bits }, flags)
    }

    pub fn to_single(self, rounding: Rounding) -> (Word, Flags) {
        let (bits, flags) = self.pack(SINGLE, rounding);
        (Word::new(bits as u64), flags)
    }

    pub fn to_double(self, format: Format, rounding: Rounding) -> (Double, Flags) {
        let (bits, flags) = self.pack(format, rounding);
        let [high, low] = split(bits);
        ([high, low & !Word::SIGN], flags)
    }

    /// The low word is positive, with an exponent 27 less; it is zero if that exponent underflows.
    fn to_long(self) -> (Double, Flags) {
        let (bits, flags) = self.pack(LONG, Rounding::Down);
        let high = Word::new((bits >> 27) as u64);
        let exponent = Real::single(high).exponent + SINGLE.excess() - 27;
        let fraction = bits as u64 & 0o777_777777;
        let is_lost = exponent < 0 && !flags.intersects(OVERFLOW);
        let low = Word::new(fraction).with_field(1, 8, exponent as u64);
        (
            [
                high,
                if fraction == 0 || is_lost {
                    Word::ZERO
                } else {
                    low
                },
            ],
            flags,
        )
    }

    /// An integer of at most `width` bits of magnitude. Rounding adds a half and goes down.
    /// `None` if the exponent is larger than `width`.
    pub fn to_integer(self, width: i32, is_rounded: bool) -> Option<i128> {
        let shift = (POINT as i32 - self.exponent).min(126);
        (self.exponent <= width).then(|| match is_rounded {
            true => (self.fraction + (1 << (shift - 1))) >> shift,
            false => self.fraction / (1 << shift),
        })
    }
}

/// FAD, FSB, FMP and FDV, with or without rounding. `None` for a division that is not performed.
pub fn single(operator: Operator, a: Word, b: Word, is_rounded: bool) -> Option<(Word, Flags)> {
    let (a, b) = (Real::single(a), Real::single(b));
    let result = match operator {
        Operator::Add => a.plus(b, 63),
        Operator::Subtract => a.plus(b.negated(), 63),
        Operator::Multiply => a.times(b),
        Operator::Divide => a.over(b, 64)?,
    };
    Some(result.to_single(if is_rounded {
        Rounding::Nearest
    } else {
        Rounding::Down
    }))
}

/// FADL, FSBL, FMPL and FDVL. Only the last reads the second accumulator.
pub fn long(operator: Operator, a: Double, b: Word) -> Option<(Double, Flags)> {
    let (high, b) = (Real::single(a[0]), Real::single(b));
    Some(match operator {
        Operator::Add => high.plus(b, 63).to_long(),
        Operator::Subtract => high.plus(b.negated(), 63).to_long(),
        Operator::Multiply => high.times(b).to_long(),
        Operator::Divide => divide_long(Real::long(a), b)?,
    })
}

/// The quotient, and an unnormalised remainder with the dividend's sign.
fn divide_long(a: Real, b: Real) -> Option<(Double, Flags)> {
    let (dividend, divisor) = (a.fraction >> (POINT - 54), b.fraction >> (POINT - 27));
    if dividend.abs() >= divisor.abs() << 28 {
        return None;
    }
    let extra = i32::from(dividend.abs() >= divisor.abs() << 27);
    let dividend = dividend / (1 << extra);
    let quotient = Real::integer(dividend / divisor).scaled(a.exponent - b.exponent + extra - 27);
    let (high, flags) = quotient.to_single(Rounding::TowardZero);
    let remainder = dividend % divisor;
    let exponent = a.exponent + SINGLE.excess() + extra - 27;
    let low = if remainder == 0 || exponent < 0 {
        0
    } else {
        (i128::from(exponent) << 27 | remainder.abs()) * remainder.signum()
    };
    Some(([high, Word::new(low as u64)], flags))
}

/// DFAD, DFSB, DFMP and DFDV, and their counterparts in G format.
pub fn double(operator: Operator, a: Double, b: Double, format: Format) -> Option<(Double, Flags)> {
    let (a, b) = (Real::double(a, format), Real::double(b, format));
    let result = match operator {
        Operator::Add => a.plus(b, 98),
        Operator::Subtract => a.plus(b.negated(), 98),
        Operator::Multiply => a.times(b),
        Operator::Divide => a.over(b, 64)?,
    };
    Some(result.to_double(format, Rounding::Nearest))
}

/// UFA: a sum that is shifted only if its fraction overflows.
pub fn add_unnormalised(a: Word, b: Word) -> (Word, Flags) {
    let sum = Real::single(a).plus(Real::single(b), 63);
    let extra = u32::from(sum.fraction.abs() >> POINT != 0);
    let fraction = sum.fraction >> (POINT - 27 + extra);
    if fraction == 0 {
        return (Word::ZERO, Flags::NONE);
    }
    let exponent = sum.exponent + SINGLE.excess() + extra as i32;
    let field = if fraction < 0 { !exponent } else { exponent };
    let word = Word::new(fraction as u64).with_field(1, 8, field as u64);
    (word, OVERFLOW.when(exponent > 0o377))
}

/// DFN: negates a long number. The low word keeps its sign and exponent.
pub fn negate_long([high, low]: Double) -> Double {
    let fraction = low.field(9, 35);
    let (high, _) = if fraction == 0 {
        integer::negate(high)
    } else {
        (!high, Flags::NONE)
    };
    [high, low.with_field(9, 35, fraction.wrapping_neg())]
}

/// FADR or FSBR in 64 bits, for the usual case: the result neither overflows nor underflows.
#[inline(always)]
pub fn quick_sum(a: Word, b: Word, subtracts: bool) -> Option<Word> {
    let ((a, a_exponent), (b, b_exponent)) = (quick_unpack(a), quick_unpack(b));
    let b = if subtracts { -b } else { b };
    let (large, small) = if a_exponent < b_exponent {
        (b, a)
    } else {
        (a, b)
    };
    let distance = a_exponent.abs_diff(b_exponent);
    // Further apart, bits would be lost. That is harmless only if the small one is zero.
    if distance > 34 && small != 0 {
        return None;
    }
    let sum = (large << 34) + (small << 34 >> (distance % 64));
    quick_pack(sum, a_exponent.max(b_exponent) + 3)
}

/// FMPR, likewise.
#[inline(always)]
pub fn quick_product(a: Word, b: Word) -> Option<Word> {
    let ((a, a_exponent), (b, b_exponent)) = (quick_unpack(a), quick_unpack(b));
    quick_pack(a * b, a_exponent + b_exponent - 0o200 + 10)
}

#[inline(always)]
fn quick_unpack(word: Word) -> (i64, i64) {
    let (bits, sign) = (word.signed(), word.signed() >> 63);
    (bits & 0o777_777777 | sign << 27, (bits ^ sign) >> 27)
}

/// Rounds `fraction / 2^64`, whose exponent is in excess 128.
#[inline(always)]
fn quick_pack(fraction: i64, exponent: i64) -> Option<Word> {
    if fraction == 0 {
        return Some(Word::ZERO);
    }
    let zeros = fraction.unsigned_abs().leading_zeros();
    let rounded = ((fraction.unsigned_abs() << zeros >> 36) + 1) >> 1;
    // A fraction that rounds up to 1 carries into the exponent, and its top bit is set again.
    let magnitude = (((exponent - i64::from(zeros)) << 27) + rounded as i64) | 1 << 26;
    let is_in_range = magnitude >> 35 == 0;
    is_in_range.then(|| Word::from_signed(if fraction < 0 { -magnitude } else { magnitude }))
}
