//! Dates for ODTIM, IDTIM and their relatives.
//!
//! The monitor's date is one word in Greenwich time: days since 17 November 1858 on the left, and
//! the fraction of a day on the right.

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, Timelike, Utc};
use lisp10_isa::Word;

use crate::error::Code;

const DAY: i64 = 86_400;
/// 1 January 1970, in the monitor's days.
const UNIX_EPOCH: i64 = 40_587;

const OT_NDA: u32 = 0;
const OT_DAY: u32 = 1;
const OT_FDY: u32 = 2;
const OT_NMN: u32 = 3;
const OT_FMN: u32 = 4;
const OT_4YR: u32 = 5;
const OT_DAM: u32 = 6;
const OT_SPA: u32 = 7;
const OT_SLA: u32 = 8;
const OT_NTM: u32 = 9;
const OT_NSC: u32 = 10;
const OT_12H: u32 = 11;
const OT_NCO: u32 = 12;
const OT_TMZ: u32 = 13;
const OT_SCL: u32 = 17;
/// What flags of -1 stand for.
const VERBOSE: Word = Word::new(0o336001_000000);

const IT_NDA: u32 = 0;
const IT_NNM: u32 = 1;
const IT_SNM: u32 = 2;
const IT_ERR: u32 = 3;
const IT_NTI: u32 = 6;

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] = [
    "Monday",
    "Tuesday",
    "Wednesday",
    "Thursday",
    "Friday",
    "Saturday",
    "Sunday",
];
/// Zones by their hours ahead of Greenwich.
const ZONES: [(&str, i32); 12] = [
    ("GMT", 0),
    ("UTC", 0),
    ("AST", -4),
    ("EST", -5),
    ("CST", -6),
    ("MST", -7),
    ("PST", -8),
    ("HST", -10),
    ("EDT", -4),
    ("CDT", -5),
    ("MDT", -6),
    ("PDT", -7),
];

pub(crate) fn to_word(date: DateTime<Utc>) -> Result<Word, Code> {
    let seconds = date.timestamp() + UNIX_EPOCH * DAY;
    let units = ((i128::from(seconds) << 18) + i128::from(DAY / 2)) / i128::from(DAY);
    if (0..1 << 35).contains(&units) {
        Ok(Word::new(units as u64))
    } else {
        Err(Code::DATEX5)
    }
}

pub(crate) fn from_word(word: Word) -> DateTime<Utc> {
    let seconds = (word.bits() as i64 * DAY + (1 << 17)) >> 18;
    DateTime::from_timestamp(seconds - UNIX_EPOCH * DAY, 0).unwrap_or_default()
}

/// A local date under ODTIM's flags. `offset` is the zone's seconds ahead of Greenwich.
pub(crate) fn print(local: NaiveDateTime, offset: i32, flags: Word) -> String {
    let flags = if flags == Word::ONES { VERBOSE } else { flags };
    let mut parts = Vec::new();
    if !flags.has_bit(OT_NDA) {
        if flags.has_bit(OT_DAY) {
            let name = WEEKDAYS[local.weekday().num_days_from_monday() as usize];
            parts.push(if flags.has_bit(OT_FDY) {
                format!("{name},")
            } else {
                name[..3].into()
            });
        }
        parts.push(print_day(local.date(), flags));
    }
    if !flags.has_bit(OT_NTM) {
        parts.push(print_time(local.time(), offset, flags));
    }
    parts.join(" ")
}

fn print_day(date: NaiveDate, flags: Word) -> String {
    let separator = match (flags.has_bit(OT_SPA), flags.has_bit(OT_SLA)) {
        (true, _) => " ",
        (false, true) => "/",
        (false, false) => "-",
    };
    let number = |value: u32, leads: bool| match flags.has_bit(OT_SCL) {
        true => value.to_string(),
        false if leads || separator == " " => format!("{value:2}"),
        false => format!("{value:02}"),
    };
    let month_first = flags.has_bit(OT_DAM);
    let name = MONTHS[date.month0() as usize];
    let month = match (flags.has_bit(OT_NMN), flags.has_bit(OT_FMN)) {
        (true, _) => number(date.month(), month_first),
        (false, true) => name.into(),
        (false, false) => name[..3].into(),
    };
    let day = number(date.day(), !month_first);
    let year = match date.year() {
        year @ 1900..=1999 if !flags.has_bit(OT_4YR) => format!("{:02}", year - 1900),
        year => year.to_string(),
    };
    match month_first {
        true if separator == " " => format!("{month} {day}, {year}"),
        true => [month, day, year].join(separator),
        false => [day, month, year].join(separator),
    }
}

fn print_time(time: NaiveTime, offset: i32, flags: Word) -> String {
    let (afternoon, hour_of_12) = time.hour12();
    let mut text = match (flags.has_bit(OT_12H), flags.has_bit(OT_SCL)) {
        (true, true) => hour_of_12.to_string(),
        (true, false) => format!("{hour_of_12:2}"),
        (false, true) => time.hour().to_string(),
        (false, false) => format!("{:02}", time.hour()),
    };
    text += &format!(
        "{}{:02}",
        if flags.has_bit(OT_NCO) { "" } else { ":" },
        time.minute()
    );
    if !flags.has_bit(OT_NSC) {
        text += &format!(":{:02}", time.second());
    }
    if flags.has_bit(OT_12H) {
        text += if afternoon { "PM" } else { "AM" };
    }
    if flags.has_bit(OT_TMZ) {
        text += &match ZONES.iter().find(|(_, hours)| hours * 3600 == offset) {
            Some((name, _)) => format!("-{name}"),
            None => format!(" {:+03}{:02}", offset / 3600, offset.abs() / 60 % 60),
        };
    }
    text
}

/// A date as typed: local to the zone that it names, if any.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Typed {
    pub date: Option<NaiveDate>,
    pub time: NaiveTime,
    pub offset: Option<i32>,
}

/// Reads a date and a time, of which IDTNC's flags may leave out either, from the start of `text`.
/// Also returns the number of bytes that they take.
pub(crate) fn parse(text: &[u8], flags: Word) -> Result<(Typed, usize), Code> {
    let mut scanner = Scanner(text);
    let date = (!flags.has_bit(IT_NDA))
        .then(|| scanner.date(flags))
        .transpose()?;
    let time = if flags.has_bit(IT_NTI) {
        NaiveTime::MIN
    } else {
        scanner.time()?
    };
    let offset = scanner.zone();
    Ok((Typed { date, time, offset }, text.len() - scanner.0.len()))
}

#[derive(Clone, Copy)]
struct Scanner<'a>(&'a [u8]);

impl<'a> Scanner<'a> {
    fn take(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let (taken, rest) = self
            .0
            .split_at(self.0.iter().take_while(|byte| wanted(byte)).count());
        self.0 = rest;
        taken
    }

    fn skip(&mut self, separators: &[u8]) {
        self.take(|byte| separators.contains(byte));
    }

    fn number(&mut self) -> Option<u32> {
        str::from_utf8(self.take(u8::is_ascii_digit))
            .ok()?
            .parse()
            .ok()
    }

    fn after_colon(&mut self) -> Option<u32> {
        self.0 = self.0.strip_prefix(b":")?;
        self.number()
    }

    /// Takes the next word if `meaning` knows it.
    fn word<T>(&mut self, meaning: impl Fn(&str) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        ahead.skip(b" \t-/,");
        let word =
            String::from_utf8_lossy(ahead.take(u8::is_ascii_alphabetic)).to_ascii_uppercase();
        let found = meaning(&word)?;
        *self = ahead;
        Some(found)
    }

    /// Takes an unambiguous beginning of one of `names`, and gives its place from 1.
    fn one_of(&mut self, names: &[&str]) -> Option<u32> {
        self.word(|word| {
            let mut matching = (1..)
                .zip(names)
                .filter(|(_, name)| name.to_ascii_uppercase().starts_with(word));
            matching
                .next()
                .filter(|_| matching.next().is_none())
                .map(|(place, _)| place)
        })
    }

    fn date_number(&mut self) -> Result<u32, Code> {
        self.skip(b" \t-/,");
        self.number().ok_or(Code::DILFX1)
    }

    fn date(&mut self, flags: Word) -> Result<NaiveDate, Code> {
        self.word(|word| {
            WEEKDAYS
                .iter()
                .find(|name| word.len() >= 3 && name.to_ascii_uppercase().starts_with(word))
        });
        let named_first = self.one_of(&MONTHS);
        let first = self.date_number()?;
        let (month, day) = match named_first.or_else(|| self.one_of(&MONTHS)) {
            Some(month) => (month, first),
            None if flags.has_bit(IT_NNM) => return Err(Code::DILFX1),
            None => {
                let second = self.date_number()?;
                let (month, day) = if flags.has_bit(IT_SNM) {
                    (second, first)
                } else {
                    (first, second)
                };
                if month > 12 && !flags.has_bit(IT_ERR) {
                    (day, month)
                } else {
                    (month, day)
                }
            }
        };
        let year = match self.date_number()? {
            year @ 0..100 => year + 1900,
            year @ 1858..2218 => year,
            _ => return Err(Code::DATEX1),
        };
        if !(1..=12).contains(&month) {
            return Err(Code::DILFX1);
        }
        NaiveDate::from_ymd_opt(year as i32, month, day).ok_or(Code::DATEX3)
    }

    fn time(&mut self) -> Result<NaiveTime, Code> {
        self.skip(b" \t,");
        let first = self.number().ok_or(Code::TILFX1)?;
        let (hour, minute) = if first > 24 {
            (first / 100, first % 100)
        } else {
            (first, self.after_colon().unwrap_or(0))
        };
        let second = self.after_colon().unwrap_or(0);
        let half_day = self.word(|word| match word {
            "AM" | "MIDNIGHT" => Some(0),
            "PM" | "NOON" => Some(12),
            _ => None,
        });
        let hour = match half_day {
            Some(_) if hour > 12 => return Err(Code::TILFX1),
            Some(start) => start + hour % 12,
            None => hour,
        };
        NaiveTime::from_hms_opt(hour, minute, second).ok_or(Code::TILFX1)
    }

    fn zone(&mut self) -> Option<i32> {
        if let [b' ', sign @ (b'+' | b'-'), rest @ ..] = self.0 {
            let mut ahead = Scanner(rest);
            if let Some(number @ 0..2400) =
                ahead.number().filter(|_| rest.len() - ahead.0.len() == 4)
            {
                let seconds = (number / 100 * 3600 + number % 100 * 60) as i32;
                *self = ahead;
                return Some(if *sign == b'-' { -seconds } else { seconds });
            }
        }
        self.word(|word| {
            ZONES
                .iter()
                .find(|(name, _)| *name == word)
                .map(|(_, hours)| hours * 3600)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(text: &str) -> Result<NaiveDateTime, Code> {
        let (typed, length) = parse(text.as_bytes(), Word::ZERO)?;
        assert_eq!(length, text.len(), "{text}");
        Ok(typed.date.unwrap().and_time(typed.time))
    }

    #[test]
    fn every_format_reads_back() {
        let date = typed("2/6/76 1:06").unwrap();
        for (flags, text) in [
            (0, " 6-Feb-76 01:06:00"),
            (0o202201, "Fri 6 Feb 76 1:06"),
            (0o336321, "Friday, February 6, 1976 1:06AM-EST"),
            (0o045041, "2/6/76 106:00"),
        ] {
            assert_eq!(print(date, -5 * 3600, Word::from_halves(flags, 0)), text);
            assert_eq!(typed(text), Ok(date));
        }
    }

    #[test]
    fn this_century_has_four_digits() {
        let date = typed("21-dec-2026 3:04:05PM +0530").unwrap();
        assert_eq!(
            print(date, 19800, Word::bit(OT_TMZ)),
            "21-Dec-2026 15:04:05 +0530"
        );
    }

    #[test]
    fn the_word_keeps_each_second() {
        assert_eq!(
            to_word(typed("17-Nov-1858 12:00").unwrap().and_utc()),
            Ok(Word::new(0o400000))
        );
        for second in 1_800_000_000..1_800_000_700 {
            let date = DateTime::from_timestamp(second, 0).unwrap();
            assert_eq!(from_word(to_word(date).unwrap()), date);
        }
    }

    #[test]
    fn impossible_dates_are_refused() {
        assert_eq!(typed("13/13/1976 1:00"), Err(Code::DILFX1));
        assert_eq!(typed("30-Feb-76 1:00"), Err(Code::DATEX3));
        assert_eq!(typed("3-Feb-76"), Err(Code::TILFX1));
        assert_eq!(typed("3-Feb-76 13:00PM"), Err(Code::TILFX1));
    }
}
