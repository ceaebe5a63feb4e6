//! From text to a date, under IDTIM's flags.

use lisp10_isa::Word;

use super::{DAY, Day, MONTHS, NOON, Stated, WEEKDAYS, YEARS};
use crate::error::Code;

const IT_NDA: u32 = 0;
const IT_NNM: u32 = 1;
const IT_SNM: u32 = 2;
const IT_ERR: u32 = 3;
const IT_NTI: u32 = 6;
const IT_NIS: u32 = 7;
const IT_AIS: u32 = 8;
const IT_NAC: u32 = 9;
const IT_AAC: u32 = 10;
const IT_AMS: u32 = 11;
const IT_AHM: u32 = 12;
const IT_N24: u32 = 14;
const IT_NTM: u32 = 15;
const IT_NTZ: u32 = 16;

/// A date and a time as typed, of which the flags may leave out either.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Typed {
    pub day: Option<Day>,
    pub seconds: Option<u32>,
    pub zone: Stated,
}

/// Reads from the start of `text`, and also returns the number of bytes taken.
pub(crate) fn parse(text: &[u8], flags: Word) -> Result<(Typed, usize), Code> {
    let mut scanner = Scanner(text);
    let mut typed = Typed::default();
    let mut ill_formed = Code::DILFX1;
    if !flags.has_bit(IT_NDA) {
        typed.day = Some(scanner.day(flags).ok_or(ill_formed)?);
    }
    if !flags.has_bit(IT_NTI) {
        ill_formed = Code::TILFX1;
        typed.seconds = Some(scanner.time(flags).ok_or(ill_formed)?);
        if !flags.has_bit(IT_NTZ) {
            typed.zone = scanner.zone().ok_or(ill_formed)?;
        }
    }
    let taken = text.len() - scanner.0.len();
    if taken > 0 && scanner.0.first().is_some_and(u8::is_ascii_alphanumeric) {
        return Err(ill_formed);
    }
    Ok((typed, taken))
}

/// The meaning of `word` in full, or else of the one name that it begins.
fn look_up<T: Copy>(word: &[u8], names: &[(impl AsRef<str>, T)]) -> Option<T> {
    let word = String::from_utf8_lossy(word).to_ascii_uppercase();
    let begun: Vec<_> = names
        .iter()
        .filter(|(name, _)| name.as_ref().to_ascii_uppercase().starts_with(&word))
        .collect();
    let exact = begun
        .iter()
        .find(|(name, _)| name.as_ref().len() == word.len());
    exact
        .or(begun.first().filter(|_| begun.len() == 1))
        .map(|found| found.1)
}

#[derive(Clone, Copy)]
struct Scanner<'a>(&'a [u8]);

impl<'a> Scanner<'a> {
    fn take(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let length = self.0.iter().take_while(|byte| wanted(byte)).count();
        let (taken, rest) = self.0.split_at(length);
        self.0 = rest;
        taken
    }

    fn eat(&mut self, any_of: &[u8]) -> bool {
        let is_there = self.0.first().is_some_and(|next| any_of.contains(next));
        self.0 = &self.0[usize::from(is_there)..];
        is_there
    }

    fn blanks(&mut self) {
        self.take(|&byte| byte == b' ');
    }

    fn separator(&mut self, any_of: &[u8]) {
        self.blanks();
        self.eat(any_of);
        self.blanks();
    }

    fn at_letter(&self) -> bool {
        self.0.first().is_some_and(u8::is_ascii_alphabetic)
    }

    fn word(&mut self) -> &'a [u8] {
        self.take(u8::is_ascii_alphabetic)
    }

    fn number(&mut self) -> Option<u32> {
        self.blanks();
        str::from_utf8(self.take(u8::is_ascii_digit))
            .ok()?
            .parse()
            .ok()
    }

    /// A day or a month as a number, counted from 0.
    fn ordinal(&mut self) -> Option<u32> {
        self.number()?.checked_sub(1).filter(|&number| number < 31)
    }

    fn month(&mut self) -> Option<u32> {
        let names: Vec<_> = MONTHS.into_iter().zip(0..).collect();
        let month = look_up(self.word(), &names)?;
        self.separator(b"-/");
        Some(month)
    }

    /// ODTIM prints a weekday, so one may come first. It is not checked.
    fn pass_weekday(&mut self) {
        let mut ahead = *self;
        let word = ahead.word();
        if word.len() >= 3 && look_up(word, &WEEKDAYS.map(|name| (name, ()))).is_some() {
            ahead.separator(b",");
            *self = ahead;
        }
    }

    fn day(&mut self, flags: Word) -> Option<Day> {
        self.blanks();
        self.pass_weekday();
        let (month, day) = if self.at_letter() {
            let pair = (self.month()?, self.ordinal()?);
            self.separator(b",");
            self.separator(b"-/");
            pair
        } else {
            let first = self.ordinal()?;
            self.separator(b"-/");
            if self.at_letter() {
                (self.month()?, first)
            } else {
                self.numeric_month(first, flags)?
            }
        };
        let year = self.number()?;
        let year = if year < 100 { year + 1900 } else { year };
        YEARS.contains(&year).then_some(Day {
            year,
            month,
            day,
            weekday: 0,
        })
    }

    /// The month and the day, when both are numbers.
    fn numeric_month(&mut self, first: u32, flags: Word) -> Option<(u32, u32)> {
        let second = self.ordinal().filter(|_| !flags.has_bit(IT_NNM))?;
        self.separator(b"-/");
        let (month, day) = if flags.has_bit(IT_SNM) {
            (second, first)
        } else {
            (first, second)
        };
        match (month, day) {
            (..12, _) => Some((month, day)),
            (_, ..12) if !flags.has_bit(IT_ERR) => Some((day, month)),
            _ => None,
        }
    }

    fn time(&mut self, flags: Word) -> Option<u32> {
        self.separator(b"\t");
        let seconds = self.clock(flags).filter(|&seconds| seconds <= DAY)?;
        if !flags.has_bit(IT_N24) && (flags.has_bit(IT_NTM) || !self.at_letter()) {
            return Some(seconds);
        }
        // Where each half of the day begins, and whether the word means just that moment.
        let words = [
            ("AM", (0, false)),
            ("PM", (NOON, false)),
            ("MIDNIGHT", (0, true)),
            ("NOON", (NOON, true)),
        ];
        let (start, is_exact) = look_up(self.word(), &words)?;
        let is_sound = seconds < NOON + 3600 && (!is_exact || seconds == NOON);
        is_sound.then_some(start + seconds % NOON)
    }

    /// `hhmm`, `hh:mm`, `hhmm:ss` or `hh:mm:ss`, as seconds.
    fn clock(&mut self, flags: Word) -> Option<u32> {
        let first = self
            .number()
            .filter(|first| *first <= 2400 && first % 100 < 60)?;
        let mut rest = Vec::new();
        while rest.len() < 2 && self.eat(b":") {
            rest.push(self.number().filter(|&number| number < 60)?);
        }
        let any = |bits: &[u32]| bits.iter().any(|&bit| flags.has_bit(bit));
        let has_colon_after_hours = match rest[..] {
            [] => false,
            [_] if any(&[IT_NAC, IT_AIS]) => false,
            [_] if any(&[IT_NIS, IT_AAC, IT_AHM]) => true,
            [_] if any(&[IT_AMS]) => false,
            [_] if any(&[IT_N24]) || !any(&[IT_NTM]) && self.at_letter() => first <= 12,
            [minutes] => first < 24 || (first, minutes) == (24, 0),
            _ => true,
        };
        let mut rest = rest.into_iter();
        let (hours, minutes) = match has_colon_after_hours {
            true => (first, rest.next()?),
            false => (first / 100, first % 100),
        };
        let seconds = rest.next();
        let is_forbidden = any(&[
            if has_colon_after_hours {
                IT_NAC
            } else {
                IT_AAC
            },
            if seconds.is_some() { IT_NIS } else { IT_AIS },
        ]);
        (!is_forbidden).then_some((hours * 60 + minutes) * 60 + seconds.unwrap_or(0))
    }

    fn zone(&mut self) -> Option<Stated> {
        if let [b' ', sign @ (b'+' | b'-'), rest @ ..] = self.0 {
            let mut ahead = Scanner(rest);
            if let Some(number @ 0..2400) =
                ahead.number().filter(|_| rest.len() - ahead.0.len() == 4)
            {
                let seconds = (number / 100 * 3600 + number % 100 * 60) as i32;
                *self = ahead;
                return Some(Stated {
                    standard: Some(if *sign == b'-' { -seconds } else { seconds }),
                    is_summer: Some(false),
                });
            }
        }
        if self.eat(b"-") && self.at_letter() {
            look_up(self.word(), &Stated::names())
        } else {
            Some(Stated::default())
        }
    }
}
