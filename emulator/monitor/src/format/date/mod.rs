//! Dates for ODTIM, IDTIM and their relatives.
//!
//! The monitor's date is one word in Greenwich time: days since 17 November 1858 on the left, and
//! the fraction of a day on the right.

mod parse;
mod print;
mod zone;

use chrono::{DateTime, Datelike, NaiveDateTime, Timelike, Utc};
use lisp10_isa::Word;

pub(crate) use self::parse::parse;
pub(crate) use self::print::print;
pub(crate) use self::zone::{HOUR, Stated, Zone, is_american_summer};
use crate::error::Code;

pub(crate) const DAY: u32 = 24 * 3600;
const NOON: u32 = DAY / 2;
/// 1 January 1970, in the monitor's days.
const UNIX_EPOCH: i64 = 40_587;
pub(crate) const YEARS: std::ops::RangeInclusive<u32> = 1858..=2576;

#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
];
#[rustfmt::skip]
const WEEKDAYS: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/// A day as the calls count it: all but the year from 0, and Monday first. It need not be in the calendar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Day {
    pub year: u32,
    pub month: u32,
    pub day: u32,
    pub weekday: u32,
}

/// The day of a local time, and its seconds since midnight.
pub(crate) fn split(local: NaiveDateTime) -> (Day, u32) {
    let day = Day {
        year: local.year() as u32,
        month: local.month0(),
        day: local.day0(),
        weekday: local.weekday().num_days_from_monday(),
    };
    (day, local.num_seconds_from_midnight())
}

pub(crate) fn to_word(date: DateTime<Utc>) -> Result<Word, Code> {
    let day = i64::from(DAY);
    let seconds = date.timestamp() + UNIX_EPOCH * day;
    let units = ((i128::from(seconds) << 18) + i128::from(NOON)).div_euclid(day.into());
    if (0..1 << 36).contains(&units) {
        Ok(Word::new(units as u64))
    } else {
        Err(Code::DATEX5)
    }
}

pub(crate) fn from_word(word: Word) -> DateTime<Utc> {
    let day = i64::from(DAY);
    let seconds = (word.bits() as i64 * day + (1 << 17)) >> 18;
    DateTime::from_timestamp(seconds - UNIX_EPOCH * day, 0).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_word_keeps_each_second() {
        let first_noon = DateTime::from_timestamp(-UNIX_EPOCH * 86_400 + 43_200, 0).unwrap();
        assert_eq!(to_word(first_noon), Ok(Word::new(0o400000)));
        for second in 1_800_000_000..1_800_000_700 {
            let date = DateTime::from_timestamp(second, 0).unwrap();
            assert_eq!(from_word(to_word(date).unwrap()), date);
        }
    }

    #[test]
    fn a_zone_without_a_name_prints_as_its_offset_and_reads_back() {
        let (day, zone) = (
            Day {
                year: 2026,
                ..Day::default()
            },
            Zone::standard(19_800),
        );
        let text = print(day, 3600, zone, Word::bit(13));
        assert_eq!(text, " 1-Jan-2026 01:00:00 +0530");
        let (typed, length) = parse(text.as_bytes(), Word::ZERO).unwrap();
        assert_eq!((typed.zone.standard, length), (Some(19_800), text.len()));
    }
}
