//! Fixed-point arithmetic on one, two and four words.
//!
//! In a number of several words, each word after the first adds 35 bits. Its bit 0 is ignored in an
//! operand, and copies the sign in a result.

use crate::Flags;
use lisp10_isa::Word;

pub type Double = [Word; 2];

const MAGNITUDE: u64 = Word::MASK >> 1;

/// What a division raises when it is not performed.
pub const NO_DIVIDE: Flags = Flags::OVERFLOW.with(Flags::NO_DIVIDE);

/// The flags of an addition, indexed by twice the carry out of bit 0 plus the carry out of bit 1.
pub const CARRY_FLAGS: [Flags; 4] = [
    Flags::NONE,
    Flags::CARRY_1.with(Flags::OVERFLOW),
    Flags::CARRY_0.with(Flags::OVERFLOW),
    Flags::CARRY_0.with(Flags::CARRY_1),
];

#[inline(always)]
fn add_with_carry(a: Word, b: Word, carry: u64) -> (Word, Flags) {
    let sum = a.bits() + b.bits() + carry;
    let carries = (sum ^ a.bits() ^ b.bits()) >> 35;
    (Word::new(sum), CARRY_FLAGS[carries as usize % 4])
}

/// Raises the carries, and overflow if they differ.
#[inline(always)]
pub fn add(a: Word, b: Word) -> (Word, Flags) {
    add_with_carry(a, b, 0)
}

/// Adds the complement and one, so a subtraction that does not borrow raises both carries.
#[inline(always)]
pub fn subtract(a: Word, b: Word) -> (Word, Flags) {
    add_with_carry(a, !b, 1)
}

/// Zero raises both carries; the most negative number raises carry 1 and overflow.
#[inline(always)]
pub fn negate(a: Word) -> (Word, Flags) {
    subtract(Word::ZERO, a)
}

#[inline(always)]
pub fn magnitude(a: Word) -> (Word, Flags) {
    if a.is_negative() {
        negate(a)
    } else {
        (a, Flags::NONE)
    }
}

/// Adds `amount` to each half. On the KL10 no carry passes between them.
#[inline(always)]
pub fn add_to_halves(word: Word, amount: u32) -> Word {
    Word::from_halves(
        word.left().wrapping_add(amount),
        word.right().wrapping_add(amount),
    )
}

pub fn join([high, low]: Double) -> i128 {
    i128::from(high.signed()) << 35 | i128::from(low.bits() & MAGNITUDE)
}

/// The low 71 bits of `value`.
pub fn split(value: i128) -> Double {
    let high = Word::new((value >> 35) as u64);
    [
        high,
        Word::new(value as u64 & MAGNITUDE) | high & Word::SIGN,
    ]
}

/// MUL. Only the square of the most negative number overflows.
#[inline]
pub fn multiply(a: Word, b: Word) -> (Double, Flags) {
    let product = i128::from(a.signed()) * i128::from(b.signed());
    (split(product), Flags::OVERFLOW.when(product == 1 << 70))
}

/// IMUL: the low word of the product, with its sign. Overflows if the high word is significant.
#[inline]
pub fn multiply_single(a: Word, b: Word) -> (Word, Flags) {
    let ([_, low], _) = multiply(a, b);
    let fits = a.signed().checked_mul(b.signed()) == Some(low.signed());
    (low, Flags::OVERFLOW.when(!fits))
}

/// IDIV: quotient and remainder, or `None` if the quotient does not fit.
#[inline]
pub fn divide_single(a: Word, b: Word) -> Option<Double> {
    let quotient = a.signed().checked_div(b.signed())?;
    let remainder = a.signed() % b.signed();
    (quotient != 1 << 35).then_some([quotient, remainder].map(Word::from_signed))
}

/// DIV: quotient and remainder, or `None` if the quotient's magnitude needs more than 35 bits.
pub fn divide(dividend: Double, divisor: Word) -> Option<Double> {
    let (dividend, divisor) = (join(dividend), i128::from(divisor.signed()));
    (dividend.abs() >> 35 < divisor.abs())
        .then(|| [dividend / divisor, dividend % divisor].map(|n| Word::new(n as u64)))
}

fn add_double_with_carry(a: Double, b: Double, carry: u64) -> (Double, Flags) {
    let low = (a[1].bits() & MAGNITUDE) + (b[1].bits() & MAGNITUDE) + carry;
    let (high, flags) = add_with_carry(a[0], b[0], low >> 35);
    (
        [high, Word::new(low & MAGNITUDE) | high & Word::SIGN],
        flags,
    )
}

pub fn add_double(a: Double, b: Double) -> (Double, Flags) {
    add_double_with_carry(a, b, 0)
}

pub fn subtract_double(a: Double, b: Double) -> (Double, Flags) {
    add_double_with_carry(a, b.map(|word| !word), 1)
}

/// DMOVN, which is meant for floating point and so clears bit 0 of the low word.
pub fn negate_double(a: Double) -> (Double, Flags) {
    let ([high, low], flags) = subtract_double([Word::ZERO; 2], a);
    ([high, low & !Word::SIGN], flags)
}

const LOW_70: i128 = (1 << 70) - 1;

fn split_quadruple(high: i128, low: i128) -> [Word; 4] {
    let [first, second] = split(high);
    let [third, fourth] = split(low & LOW_70).map(|word| word | first & Word::SIGN);
    [first, second, third, fourth]
}

/// DMUL. Only the square of the most negative number overflows.
pub fn multiply_double(a: Double, b: Double) -> ([Word; 4], Flags) {
    let (a, b) = (join(a), join(b));
    let lower = a * (b & i128::from(MAGNITUDE));
    let upper = a * (b >> 35) + (lower >> 35);
    let (high, low) = (upper >> 35, upper << 35 | lower & i128::from(MAGNITUDE));
    (
        split_quadruple(high, low),
        Flags::OVERFLOW.when(high == 1 << 70),
    )
}

/// DDIV: quotient and remainder, or `None` if the quotient's magnitude needs more than 70 bits.
pub fn divide_double(dividend: [Word; 4], divisor: Double) -> Option<[Word; 4]> {
    let mut high = join([dividend[0], dividend[1]]);
    let mut low = join([dividend[2], dividend[3]]) & LOW_70;
    let (sign, divisor) = (if high < 0 { -1 } else { 1 }, join(divisor));
    if sign < 0 {
        high = -high - i128::from(low != 0);
        low = -low & LOW_70;
    }
    if high >= divisor.abs() {
        return None;
    }
    let (mut quotient, mut remainder) = (0, high);
    for digit in [low >> 35, low & i128::from(MAGNITUDE)] {
        let partial = remainder << 35 | digit;
        quotient = quotient << 35 | (partial / divisor.abs());
        remainder = partial % divisor.abs();
    }
    let [quotient, remainder] = [quotient * sign * divisor.signum(), remainder * sign].map(split);
    Some([quotient[0], quotient[1], remainder[0], remainder[1]])
}
