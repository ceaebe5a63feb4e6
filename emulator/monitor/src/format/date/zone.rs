//! Time zones: their names, their numbers in the calls' flags, and American summer time.

use chrono::{Datelike, NaiveDate, NaiveDateTime, TimeDelta};
use lisp10_isa::Word;

use crate::error::Code;

pub(crate) const HOUR: i32 = 3600;

const IC_DSA: u32 = 0;
const IC_ADS: u32 = 1;
const IC_UTZ: u32 = 2;

/// The first letter of each zone that has a name, and its hours west of Greenwich.
#[rustfmt::skip]
const LETTERS: [(char, i32); 9] = [
    ('G', 0), ('A', 4), ('E', 5), ('C', 6), ('M', 7), ('P', 8), ('Y', 9), ('H', 10), ('B', 11),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Zone {
    /// Seconds by which its standard time is ahead of Greenwich.
    pub standard: i32,
    /// Clocks are an hour further ahead.
    pub is_summer: bool,
}

/// What a program or a typist says of the zone. The rest is the monitor's to decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stated {
    pub standard: Option<i32>,
    pub is_summer: Option<bool>,
}

impl Zone {
    pub fn standard(standard: i32) -> Zone {
        Zone {
            standard,
            is_summer: false,
        }
    }

    pub fn offset(self) -> TimeDelta {
        TimeDelta::seconds((self.standard + HOUR * i32::from(self.is_summer)).into())
    }

    pub fn name(self) -> Option<String> {
        let (letter, _) = LETTERS
            .iter()
            .find(|(_, west)| -west * HOUR == self.standard)?;
        Some(format!(
            "{letter}{}T",
            if self.is_summer { 'D' } else { 'S' }
        ))
    }

    /// As `+0530`.
    pub fn number(self) -> String {
        let minutes = self.offset().num_minutes();
        let sign = if minutes < 0 { '-' } else { '+' };
        format!("{sign}{:02}{:02}", minutes.abs() / 60, minutes.abs() % 60)
    }

    pub fn flags(self) -> Word {
        let stated = Stated {
            standard: Some(self.standard),
            is_summer: Some(self.is_summer),
        };
        stated.flags(self.standard)
    }
}

impl Stated {
    pub fn from_flags(flags: Word) -> Result<Stated, Code> {
        let west = (flags.field(12, 17) as i32) << 26 >> 26;
        if flags.has_bit(IC_UTZ) && west.abs() > 12 {
            return Err(Code::ZONEX1);
        }
        Ok(Stated {
            standard: flags.has_bit(IC_UTZ).then_some(-west * HOUR),
            is_summer: flags.has_bit(IC_DSA).then_some(flags.has_bit(IC_ADS)),
        })
    }

    /// ODTNC believes the zone and IC%ADS without being told to.
    pub fn from_all_flags(flags: Word) -> Result<Stated, Code> {
        Stated::from_flags(flags | Word::bit(IC_DSA) | Word::bit(IC_UTZ))
    }

    /// A zone that the field cannot hold is left unstated, and so means the local one when it comes back.
    pub fn flags(self, local: i32) -> Word {
        let standard = self.standard.unwrap_or(local);
        let fits = standard % HOUR == 0 && standard.abs() <= 12 * HOUR;
        Word::ZERO
            .with_field(IC_DSA, IC_DSA, self.is_summer.is_some().into())
            .with_field(IC_ADS, IC_ADS, (self.is_summer == Some(true)).into())
            .with_field(IC_UTZ, IC_UTZ, (self.standard.is_some() && fits).into())
            .with_field(12, 17, (-standard / HOUR) as u64)
    }

    /// Every word that may follow a time and a hyphen.
    pub fn names() -> Vec<(String, Stated)> {
        let stated = |standard, is_summer| Stated {
            standard,
            is_summer: Some(is_summer),
        };
        let others = [
            ("GMT", Some(0), false),
            ("UT", Some(0), false),
            ("UTC", Some(0), false),
            ("JST", Some(9 * HOUR), false),
            ("DAYLIGHT", None, true),
            ("STANDARD", None, false),
            ("STD", None, false),
            ("ST", None, false),
        ];
        let others = others.map(|(name, zone, summer)| (name.into(), stated(zone, summer)));
        let american = LETTERS.iter().flat_map(|(letter, west)| {
            [('S', false), ('D', true)].map(|(season, is_summer)| {
                (
                    format!("{letter}{season}T"),
                    stated(Some(-west * HOUR), is_summer),
                )
            })
        });
        let military = ('A'..='I').chain('K'..='M').zip(1..);
        let military = military
            .chain(('N'..='Y').zip((-12..0).rev()))
            .chain([('Z', 0)]);
        let military =
            military.map(|(letter, east)| (letter.into(), stated(Some(east * HOUR), false)));
        american.chain(others).chain(military).collect()
    }
}

/// Whether the law of the United States had summer time at this standard time. TOPS-20 knows no other law.
pub(crate) fn is_american_summer(standard_time: NaiveDateTime) -> bool {
    let year = standard_time.year();
    // It begins and ends on the last Sunday up to these days.
    let (begins, ends) = match year {
        2007.. => ((3, 14), (11, 7)),
        1987.. => ((4, 7), (10, 31)),
        1975 => ((2, 28), (10, 31)),
        1974 => ((1, 7), (10, 31)),
        1967.. => ((4, 30), (10, 31)),
        _ => return false,
    };
    let change = |(month, day)| {
        let latest = NaiveDate::from_ymd_opt(year, month, day)?;
        let sunday = latest - TimeDelta::days(latest.weekday().num_days_from_sunday().into());
        sunday.and_hms_opt(2, 0, 0)
    };
    (change(begins)..change(ends)).contains(&Some(standard_time))
}
