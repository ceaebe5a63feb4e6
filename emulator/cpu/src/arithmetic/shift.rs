//! Shifts and rotations. A positive count shifts left.

use super::integer::{Double, join, split};
use crate::Flags;
use lisp10_isa::{Address, Word};

/// The count that an effective address gives: its sign and its low eight bits.
#[inline(always)]
pub const fn count(effective: Address) -> i32 {
    let low = (effective.bits() & 0o377) as i32;
    if effective.bits() & 0o400000 == 0 {
        low
    } else {
        low - 0o400
    }
}

#[inline(always)]
pub fn logical(word: Word, count: i32) -> Word {
    let distance = count.unsigned_abs().min(36);
    Word::new(if count < 0 {
        word.bits() >> distance
    } else {
        word.bits() << distance
    })
}

#[inline(always)]
pub fn rotate(word: Word, count: i32) -> Word {
    let distance = if (0..36).contains(&count) {
        count
    } else {
        count.rem_euclid(36)
    };
    Word::new(word.bits() << distance | word.bits() >> (36 - distance))
}

/// ASH keeps the sign, and overflows if a significant bit is lost.
#[inline]
pub fn arithmetic(word: Word, count: i32) -> (Word, Flags) {
    let distance = count.unsigned_abs().min(36);
    if count < 0 {
        return (Word::from_signed(word.signed() >> distance), Flags::NONE);
    }
    let result = Word::new(word.bits() << distance) & !Word::SIGN | word & Word::SIGN;
    let is_exact = i128::from(word.signed()) << distance == i128::from(result.signed());
    (result, Flags::OVERFLOW.when(!is_exact))
}

fn concatenate([high, low]: Double) -> u128 {
    u128::from(high.bits()) << 36 | u128::from(low.bits())
}

fn separate(bits: u128) -> Double {
    [Word::new((bits >> 36) as u64), Word::new(bits as u64)]
}

pub fn logical_double(words: Double, count: i32) -> Double {
    let (bits, distance) = (concatenate(words), count.unsigned_abs().min(72));
    separate(if count < 0 {
        bits >> distance
    } else {
        bits << distance
    })
}

pub fn rotate_double(words: Double, count: i32) -> Double {
    let (bits, distance) = (concatenate(words), count.rem_euclid(72));
    separate(bits << distance | bits >> (72 - distance))
}

/// ASHC. A count of zero leaves even the low word's bit 0 alone.
pub fn arithmetic_double(words: Double, count: i32) -> (Double, Flags) {
    let (value, distance) = (join(words), count.unsigned_abs().min(71));
    match count {
        0 => (words, Flags::NONE),
        ..0 => (split(value >> distance), Flags::NONE),
        1.. => {
            let result = value << distance & ((1 << 70) - 1) | value >> 70 << 70;
            let is_exact = result >> distance == value && (distance <= 70 || value == 0);
            (split(result), Flags::OVERFLOW.when(!is_exact))
        }
    }
}
