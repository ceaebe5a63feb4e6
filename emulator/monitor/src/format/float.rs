//! Floating-point numbers for FLOUT, DFOUT, FLIN and DFIN.
//!
//! A double has 62 bits of fraction, more than the host's, so conversion works on exact decimals.

use lisp10_isa::Word;

use super::Printed;
use crate::error::Code;

const FL_ONE: u32 = 4;
const FL_DOL: u32 = 5;
const FL_PNT: u32 = 6;
const FL_OVL: u32 = 11;

/// The significant digits of free format, and the most in any other, unless FL%RND says otherwise.
const FREE_DIGITS: i32 = 7;
const MOST_DIGITS: i32 = 12;
const NO_ROUNDING: i32 = 0o37;

const EXCESS: i32 = 0o200;

/// A number of one word or two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl Precision {
    fn fraction_bits(self) -> u32 {
        match self {
            Precision::Single => 27,
            Precision::Double => 62,
        }
    }
}

/// The value 0.digits times ten to the `point`. Neither the first nor the last digit is 0.
#[derive(Clone)]
struct Decimal {
    digits: Vec<u8>,
    point: i32,
}

impl Decimal {
    fn new(digits: Vec<u8>, point: i32) -> Self {
        let mut decimal = Self { digits, point };
        decimal.trim();
        decimal
    }

    fn from_binary(fraction: u128, exponent: i32) -> Self {
        let digits: Vec<u8> = fraction
            .to_string()
            .bytes()
            .map(|digit| digit - b'0')
            .collect();
        let point = digits.len() as i32;
        let mut decimal = Self::new(digits, point);
        for _ in 0..exponent.abs() {
            if exponent > 0 {
                decimal.multiply(2)
            } else {
                decimal.halve()
            }
        }
        decimal
    }

    fn trim(&mut self) {
        let zeros = self.digits.iter().take_while(|&&digit| digit == 0).count();
        self.digits.drain(..zeros);
        while self.digits.pop_if(|digit| *digit == 0).is_some() {}
        self.point = if self.digits.is_empty() {
            0
        } else {
            self.point - zeros as i32
        };
    }

    fn multiply(&mut self, factor: u8) {
        let mut carry = 0;
        for digit in self.digits.iter_mut().rev() {
            let product = *digit * factor + carry;
            (*digit, carry) = (product % 10, product / 10);
        }
        self.digits.insert(0, carry);
        self.point += 1;
        self.trim();
    }

    fn halve(&mut self) {
        self.point -= 1;
        self.multiply(5);
    }

    fn digit(&self, index: i32) -> u8 {
        usize::try_from(index)
            .ok()
            .and_then(|index| self.digits.get(index))
            .copied()
            .unwrap_or(0)
    }

    /// With `count` digits at most; a half rounds up.
    fn rounded(&self, count: i32) -> Self {
        let mut digits: Vec<u8> = (-1..count.max(0)).map(|index| self.digit(index)).collect();
        if self.digit(count) >= 5 {
            for digit in digits.iter_mut().rev() {
                *digit = (*digit + 1) % 10;
                if *digit != 0 {
                    break;
                }
            }
        }
        Self::new(digits, self.point + 1)
    }

    fn text(&self, places: std::ops::Range<i32>) -> String {
        places
            .map(|index| char::from(b'0' + self.digit(index)))
            .collect()
    }
}

/// The number in `words` (the second is zero for a single) under FLOUT's control word.
pub(crate) fn print(words: [Word; 2], control: Word) -> Printed {
    let bits = i128::from(words[0].signed()) << 35 | i128::from(words[1].field(1, 35));
    let magnitude = bits.unsigned_abs();
    let exact = Decimal::from_binary(
        magnitude & ((1 << 62) - 1),
        (magnitude >> 62) as i32 - EXCESS - 62,
    );
    if control.field(18, 23) == 0 {
        return Printed::fitting(free_format(&exact, bits < 0, control));
    }
    match in_columns(&exact, bits < 0, control) {
        Printed {
            error: Some(Code::FLOTX1),
            ..
        } if control.has_bit(FL_OVL) => {
            Printed::failing(free_format(&exact, bits < 0, Word::ZERO), Code::FLOTX1)
        }
        printed => printed,
    }
}

fn significant_digits(control: Word, usual: i32) -> i32 {
    match control.field(13, 17) as i32 {
        0 => usual,
        digits => digits,
    }
}

/// Of the control word, only FL%PNT and FL%RND count.
fn free_format(exact: &Decimal, negative: bool, control: Word) -> String {
    let digits = significant_digits(control, FREE_DIGITS);
    let value = exact.rounded(digits);
    let plain = (-3..=6).contains(&value.point);
    let point = if plain { value.point } else { 1 };
    let mut text = String::from(if negative { "-" } else { "" }) + &value.text(0..point);
    if value.digits.is_empty() {
        text.push('0');
    }
    let fraction = value.text(point..value.digits.len() as i32);
    if !fraction.is_empty() {
        text += &format!(".{fraction}");
    } else if control.has_bit(FL_PNT) {
        text += if digits > point { ".0" } else { "." };
    }
    if !plain {
        text += &format!("E{}", value.point - 1);
    }
    text
}

fn in_columns(exact: &Decimal, negative: bool, control: Word) -> Printed {
    let [first, second, third] = [18, 24, 30].map(|bit| control.field(bit, bit + 5) as i32);
    let letter = ["", "E", "D", "*10^"][control.field(7, 8) as usize];
    let has_exponent = !letter.is_empty();
    if has_exponent != (third != 0) || has_exponent && third < letter.len().max(2) as i32 {
        return Printed::failing(String::new(), Code::FLOTX3);
    }
    let usual_sign = ["", " ", "+", " "][control.field(0, 1) as usize];
    let sign = if negative { "-" } else { usual_sign };
    let dollar = if control.has_bit(FL_DOL) { "$" } else { "" };
    let mut room = first - (sign.len() + dollar.len()) as i32;
    // A minus for which no column was kept may widen the field.
    if sign != usual_sign && usual_sign.is_empty() && room <= 0 {
        room = i32::from(second == 0);
    }
    let wanted = second + if has_exponent { room } else { exact.point };
    let value = exact.rounded(match significant_digits(control, MOST_DIGITS) {
        NO_ROUNDING => wanted,
        most => wanted.min(most),
    });
    let is_zero = value.digits.is_empty();
    let point = if has_exponent && !is_zero {
        room
    } else {
        value.point
    };
    let mut whole = value.text(0..point);
    let shows_zero =
        control.has_bit(FL_ONE) || !has_exponent && (exact.digits.is_empty() || second == 0);
    if whole.is_empty() && shows_zero && room > 0 {
        whole.push('0');
    }
    let spare = usize::try_from(room - whole.len() as i32).ok();
    let Some(spare) = spare.filter(|_| !whole.is_empty() || second > 0) else {
        return Printed::failing(String::new(), Code::FLOTX1);
    };
    let dot = if control.has_bit(FL_PNT) || second != 0 {
        "."
    } else {
        ""
    };
    let digits = format!("{dollar}{whole}{dot}{}", value.text(point..point + second));
    let (text, after) = match control.field(2, 3) {
        0 => (format!("{}{sign}{digits}", " ".repeat(spare)), 0),
        1 => (format!("{sign}{}{digits}", "0".repeat(spare)), 0),
        2 => (format!("{sign}{}{digits}", "*".repeat(spare)), 0),
        _ => (format!("{sign}{digits}"), spare),
    };
    let after = " ".repeat(after);
    if !has_exponent {
        return Printed::fitting(text + &after);
    }
    let exponent = value.point - point;
    let usual_sign = ["", "+", " ", ""][control.field(9, 10) as usize];
    let lead = format!("{letter}{}", if exponent < 0 { "-" } else { usual_sign });
    let ending = |width: usize| format!("{lead}{:0width$}", exponent.unsigned_abs());
    match ending((third as usize).saturating_sub(lead.len())) {
        field if field.len() <= third as usize => Printed::fitting(text + &field + &after),
        _ if control.has_bit(FL_OVL) => Printed::failing(text + &ending(5) + &after, Code::FLOTX2),
        _ => Printed::failing(text, Code::FLOTX2),
    }
}

fn is_exponent_letter(byte: u8) -> bool {
    matches!(byte.to_ascii_uppercase(), b'E' | b'D')
}

/// Whether FLIN takes `next` as part of a number that begins with `so_far`.
pub(crate) fn continues(so_far: &[u8], next: u8) -> bool {
    let in_exponent = || so_far.iter().copied().any(is_exponent_letter);
    match next {
        b'0'..=b'9' => true,
        b'+' | b'-' => so_far.last().is_none_or(|&last| is_exponent_letter(last)),
        b'.' => !so_far.contains(&b'.') && !in_exponent(),
        _ => is_exponent_letter(next) && so_far.iter().any(u8::is_ascii_digit) && !in_exponent(),
    }
}

/// The number nearest to what [`continues`] accepted. The second word of a single is zero.
pub(crate) fn parse(text: &[u8], precision: Precision) -> Result<[Word; 2], Code> {
    let mut value = decimal(text)?;
    if value.digits.is_empty() {
        return Ok([Word::ZERO; 2]);
    }
    // Far outside the machine's range, there is no need to scale.
    let mut exponent = match value.point {
        ..-50 => return Err(Code::FLINX2),
        50.. => return Err(Code::FLINX3),
        _ => EXCESS,
    };
    while value.point > 0 {
        value.halve();
        exponent += 1;
    }
    while value.point < 0 || value.digit(0) < 5 {
        value.multiply(2);
        exponent -= 1;
    }
    let bits = precision.fraction_bits();
    (0..bits).for_each(|_| value.multiply(2));
    let value = value.rounded(value.point);
    let mut fraction =
        (0..value.point).fold(0, |sum, index| sum * 10 + i128::from(value.digit(index)));
    if fraction >> bits != 0 {
        fraction >>= 1;
        exponent += 1;
    }
    let magnitude = match exponent {
        ..0 => return Err(Code::FLINX2),
        0o400.. => return Err(Code::FLINX3),
        _ => i128::from(exponent) << 62 | fraction << (62 - bits),
    };
    let number = if text.starts_with(b"-") {
        -magnitude
    } else {
        magnitude
    };
    Ok([
        Word::new((number >> 35) as u64),
        Word::new(number as u64) & !Word::SIGN,
    ])
}

fn decimal(text: &[u8]) -> Result<Decimal, Code> {
    let mut parts = text.split(|&byte| is_exponent_letter(byte));
    let mantissa = parts.next().unwrap_or_default();
    let digits_of = |text: &[u8]| -> Vec<u8> {
        text.iter()
            .filter(|byte| byte.is_ascii_digit())
            .map(|digit| digit - b'0')
            .collect()
    };
    let digits = digits_of(mantissa);
    if digits.is_empty() {
        return Err(if text.is_empty() {
            Code::FLINX1
        } else {
            Code::FLINX4
        });
    }
    let scale = match parts.next() {
        None => 0,
        Some(exponent) if digits_of(exponent).is_empty() => return Err(Code::FLINX4),
        Some(exponent) => {
            let size = digits_of(exponent).iter().fold(0, |sum, &digit| {
                (sum * 10 + i32::from(digit)).min(1_000_000)
            });
            if exponent.starts_with(b"-") {
                -size
            } else {
                size
            }
        }
    };
    let whole = mantissa
        .split(|&byte| byte == b'.')
        .next()
        .unwrap_or_default();
    Ok(Decimal::new(digits, digits_of(whole).len() as i32 + scale))
}

#[cfg(test)]
mod tests {
    use super::*;

    const POINT: u64 = 0o004000_000000;

    fn reprint(text: &str, precision: Precision, control: u64) -> Printed {
        print(
            parse(text.as_bytes(), precision).unwrap(),
            Word::new(control),
        )
    }

    #[test]
    fn free_format_has_seven_digits() {
        for (typed, control, printed) in [
            ("0.001", POINT, ".001"),
            ("100", POINT, "100.0"),
            ("100", 0, "100"),
            ("0", POINT, "0.0"),
            ("1E-5", POINT, "1.0E-5"),
            (".0001", POINT, ".0001"),
            ("-15e9", POINT, "-1.5E10"),
            ("999999.96", POINT, "1.0E6"),
            ("3.14159265", 0, "3.141593"),
            ("12360", 0o000003_000000, "12400"),
        ] {
            assert_eq!(reprint(typed, Precision::Single, control).text, printed);
        }
    }

    #[test]
    fn columns() {
        for (typed, control, printed) in [
            ("43.857", 0o024037_020200, "43.86"),
            (".43", 0o024037_020200, " 0.43"),
            (".004", 0o024000_020200, " 0.00"),
            ("-9.999", 0o044000_040200, "-010.00"),
            ("1234.5", 0o005200_010204, "1.23E+03"),
        ] {
            assert_eq!(
                reprint(typed, Precision::Single, control),
                Printed::fitting(printed.into())
            );
        }
        assert_eq!(
            reprint("123.5", Precision::Single, 0o004100_020200),
            Printed::failing("123.5".into(), Code::FLOTX1)
        );
    }

    #[test]
    fn input_is_the_nearest_number() {
        for value in [0.1, -2.5, 1e38, 3.3e-38, 123456.789] {
            let words = parse(format!("{value:E}").as_bytes(), Precision::Single).unwrap();
            assert_eq!(words, [Word::from_f64(value).unwrap(), Word::ZERO]);
        }
        assert_eq!(parse(b"1E39", Precision::Single), Err(Code::FLINX3));
        assert_eq!(
            parse(b"1E-999999999999", Precision::Single),
            Err(Code::FLINX2)
        );
        assert_eq!(parse(b"1E", Precision::Single), Err(Code::FLINX4));
    }

    #[test]
    fn a_double_keeps_eighteen_digits() {
        let text = "-1.23456789012345678";
        assert_eq!(reprint(text, Precision::Double, 0o000022_000000).text, text);
    }
}
