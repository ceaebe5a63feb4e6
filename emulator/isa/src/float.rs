//! Conversion between the PDP-10's floating-point formats and the host's.
//!
//! A single-precision number has a sign, an exponent of 8 bits in excess 128, and a fraction of 27
//! bits in [1/2, 1). A negative number is the two's complement of the whole positive word.

use crate::Word;

const EXCESS: i32 = 0o200;

impl Word {
    /// The value of a single-precision number, exactly.
    pub fn to_f64(self) -> f64 {
        let sign_fill = if self.is_negative() { -1 } else { 0 };
        let exponent = ((self.field(1, 8) as i32) ^ sign_fill) & 0o377;
        let fraction = self.field(9, 35) as i32 | sign_fill << 27;
        f64::from(fraction) * 2f64.powi(exponent - EXCESS - 27)
    }

    /// The nearest single-precision number; `None` if the exponent does not fit.
    pub fn from_f64(value: f64) -> Option<Word> {
        let bits = encode(value, 27)?;
        Some(Word::new(bits as u64))
    }
}

/// `value` in double precision, whose second word carries 35 more bits of fraction.
pub fn double_from_f64(value: f64) -> Option<[Word; 2]> {
    let bits = encode(value, 62)?;
    Some([
        Word::new((bits >> 35) as u64),
        Word::new(bits as u64) & !Word::SIGN,
    ])
}

fn encode(value: f64, precision: u32) -> Option<i128> {
    if value == 0.0 {
        return Some(0);
    }
    let mut exponent = (value.to_bits() >> 52 & 0x7ff) as i32 - 1022 + EXCESS;
    let significand = i128::from(value.to_bits() & ((1 << 52) - 1) | 1 << 52);
    let mut fraction = ((significand << precision) + (1 << 52)) >> 53;
    if fraction >> precision != 0 {
        fraction >>= 1;
        exponent += 1;
    }
    let magnitude = i128::from(u8::try_from(exponent).ok()?) << precision | fraction;
    Some(if value < 0.0 { -magnitude } else { magnitude })
}
