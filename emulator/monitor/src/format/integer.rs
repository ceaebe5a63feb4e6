//! Integers for NOUT and NIN.

use lisp10_isa::Word;

use super::Printed;
use crate::error::Code;

const NO_MAG: u32 = 0;
const NO_SGN: u32 = 1;
const NO_LFL: u32 = 2;
const NO_ZRO: u32 = 3;
const NO_OOV: u32 = 4;
const NO_AST: u32 = 5;

pub(crate) const RADIXES: std::ops::RangeInclusive<u32> = 2..=36;

/// `number` under NOUT's control word.
pub(crate) fn print(number: Word, control: Word) -> Printed {
    let radix = control.right();
    if !RADIXES.contains(&radix) {
        return Printed::failing(String::new(), Code::NOUTX1);
    }
    let negative = number.is_negative() && !control.has_bit(NO_MAG);
    let digits = digits(
        if negative {
            number.wrapping_neg()
        } else {
            number
        }
        .bits(),
        radix,
    );
    let sign = match (negative, control.has_bit(NO_SGN)) {
        (true, _) => "-",
        (false, true) => "+",
        (false, false) => "",
    };
    let signed = format!("{sign}{digits}");
    let columns = control.field(11, 17) as usize;
    if columns != 0 && signed.len() > columns {
        let text = match (control.has_bit(NO_OOV), control.has_bit(NO_AST)) {
            (false, _) => String::new(),
            (true, true) => "*".repeat(columns),
            (true, false) => signed,
        };
        return Printed::failing(text, Code::NOUTX2);
    }
    Printed::fitting(match (control.has_bit(NO_LFL), control.has_bit(NO_ZRO)) {
        (false, _) => format!("{signed:<columns$}"),
        (true, false) => format!("{signed:>columns$}"),
        (true, true) => format!("{sign}{digits:0>0$}", columns.saturating_sub(sign.len())),
    })
}

fn digits(value: u64, radix: u32) -> String {
    let base = u64::from(radix);
    let quotients = std::iter::successors(Some(value), |rest| {
        Some(rest / base).filter(|&rest| rest != 0)
    });
    let backwards: Vec<char> = quotients
        .filter_map(|rest| char::from_digit((rest % base) as u32, radix))
        .collect();
    backwards
        .iter()
        .rev()
        .map(char::to_ascii_uppercase)
        .collect()
}

/// Whether NIN takes `next` as part of a number that begins with `so_far`.
pub(crate) fn continues(so_far: &[u8], next: u8, radix: u32) -> bool {
    char::from(next).is_digit(radix) || so_far.is_empty() && matches!(next, b'+' | b'-')
}

/// The last 36 bits of what [`continues`] accepted, and whether its magnitude fits in 35. A lone minus is zero.
pub(crate) fn parse(text: &[u8], radix: u32) -> Option<(Word, bool)> {
    let digits = text
        .iter()
        .filter_map(|&byte| char::from(byte).to_digit(radix));
    let (magnitude, fits) = digits.fold((0, true), |(sum, fits), digit| {
        let sum = sum * u64::from(radix) + u64::from(digit);
        (sum & Word::MASK, fits && sum < 1 << 35)
    });
    match text {
        [] | [b'+'] => None,
        [b'-', ..] => Some((Word::new(magnitude).wrapping_neg(), fits)),
        _ => Some((Word::new(magnitude), fits)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn nout(number: i64, flags: u32, radix: u32) -> Printed {
        print(Word::from_signed(number), Word::from_halves(flags, radix))
    }

    #[test]
    fn signs_and_fillers() {
        for (number, flags, radix, text) in [
            (0, 0, 10, "0"),
            (-(1 << 35), 0, 10, "-34359738368"),
            (-1, 0o400000, 8, "777777777777"),
            (255, 0o200000, 16, "+FF"),
            (-12, 0o000005, 10, "-12  "),
            (-12, 0o100005, 10, "  -12"),
            (-12, 0o140005, 10, "-0012"),
        ] {
            assert_eq!(nout(number, flags, radix), Printed::fitting(text.into()));
        }
    }

    #[test]
    fn column_overflow() {
        for (flags, text) in [(0o000002, ""), (0o020002, "123"), (0o030002, "**")] {
            assert_eq!(
                nout(123, flags, 10),
                Printed::failing(text.into(), Code::NOUTX2)
            );
        }
        assert_eq!(nout(1, 0, 37).error, Some(Code::NOUTX1));
    }

    #[test]
    fn limits_of_input() {
        assert_eq!(
            parse(b"-34359738367", 10),
            Some((Word::from_signed(1 - (1 << 35)), true))
        );
        assert_eq!(parse(b"34359738368", 10), Some((Word::SIGN, false)));
        assert_eq!(parse(b"777777777777", 8), Some((Word::ONES, false)));
        assert_eq!(parse(b"-", 10), Some((Word::ZERO, true)));
        assert_eq!(parse(b"+", 10), None);
    }
}
