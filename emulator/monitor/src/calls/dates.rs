//! Dates: the monitor's word, numbers and text, each turned into the others.

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use lisp10_isa::Word;

use super::Outcome;
use crate::error::Code;
use crate::format::date::{self, DAY, Day, HOUR, Stated, YEARS, Zone};
use crate::job::Job;
use crate::port::Port;

const IC_JUD: u32 = 3;
const OT_DAY: u32 = 1;

impl Job {
    pub(super) fn date_text(&self, date: DateTime<Utc>, flags: Word) -> String {
        let zone = self.zone_at(date, Stated::default());
        let (day, seconds) = date::split(date.naive_utc() + zone.offset());
        date::print(day, seconds, zone, flags)
    }

    /// The date in an accumulator, where -1 means now.
    fn date_in(&self, ac: usize) -> DateTime<Utc> {
        if self.ac(ac) == Word::ONES {
            self.time.now()
        } else {
            date::from_word(self.ac(ac))
        }
    }

    /// The host tells only its offset. That is summer time if half a year away it is an hour less.
    fn host_zone(&self, date: DateTime<Utc>) -> Zone {
        let offset = self.time.offset_at(date);
        let is_summer = [-240, -120, 120, 240]
            .into_iter()
            .any(|days| self.time.offset_at(date + TimeDelta::days(days)) == offset - HOUR);
        Zone {
            standard: offset - HOUR * i32::from(is_summer),
            is_summer,
        }
    }

    /// Summer time follows the host's rules in its own zone, and America's in any other.
    fn zone_at(&self, date: DateTime<Utc>, stated: Stated) -> Zone {
        let host = self.host_zone(date);
        let standard = stated.standard.unwrap_or(host.standard);
        let is_summer = stated
            .is_summer
            .unwrap_or_else(|| match standard == host.standard {
                true => host.is_summer,
                false => {
                    date::is_american_summer(date.naive_utc() + Zone::standard(standard).offset())
                }
            });
        Zone {
            standard,
            is_summer,
        }
    }

    /// The moment at which clocks show `local`, and their zone. An hour that comes twice is taken as the first.
    fn moment_of(&self, local: NaiveDateTime, stated: Stated) -> Result<(Word, Zone), Code> {
        let near = Zone {
            is_summer: true,
            ..self.zone_at(local.and_utc(), stated)
        };
        let zone = self.zone_at(local.and_utc() - near.offset(), stated);
        Ok((date::to_word(local.and_utc() - zone.offset())?, zone))
    }

    /// Leaves a date in AC2 to AC4, as ODCNV does.
    fn set_date_fields(&mut self, date: DateTime<Utc>, stated: Stated, is_julian: bool) {
        let zone = self.zone_at(date, stated);
        let local = date.naive_utc() + zone.offset();
        let (day, seconds) = date::split(local);
        let (month, of_month) = if is_julian {
            (local.ordinal(), 0)
        } else {
            (day.month, day.day)
        };
        let flags = zone.flags().with_field(IC_JUD, IC_JUD, is_julian.into());
        self.set_ac(2, Word::from_halves(day.year, month));
        self.set_ac(3, Word::from_halves(of_month, day.weekday));
        self.set_ac(4, flags.with_right(seconds));
    }
}

/// The day in AC2 and AC3, of which only the year has been checked, and the time in AC4.
fn date_fields(job: &Job) -> Result<(Day, u32), Code> {
    let year = job.ac(2).left();
    let day = Day {
        year: if year < 100 { year + 1900 } else { year },
        month: job.ac(2).right(),
        day: job.ac(3).left(),
        weekday: job.ac(3).right(),
    };
    match job.ac(4).right() {
        _ if !YEARS.contains(&day.year) => Err(Code::DATEX1),
        seconds @ ..=DAY => Ok((day, seconds)),
        _ => Err(Code::TIMEX1),
    }
}

fn in_calendar(day: Day) -> Result<NaiveDate, Code> {
    if day.month >= 12 {
        return Err(Code::DATEX2);
    }
    NaiveDate::from_ymd_opt(day.year as i32, day.month + 1, day.day + 1).ok_or(Code::DATEX3)
}

fn at(date: NaiveDate, seconds: u32) -> NaiveDateTime {
    date.and_time(NaiveTime::MIN) + TimeDelta::seconds(seconds.into())
}

pub(super) fn gtad(job: &mut Job) -> Outcome {
    job.set_ac(1, date::to_word(job.time.now()).unwrap_or(Word::ONES));
    Ok(())
}

pub(super) fn odtim(job: &mut Job) -> Outcome {
    job.output(1, job.date_text(job.date_in(2), job.ac(3)).as_bytes())
}

/// Prints what it is given: the weekday need not be right, and every February has 29 days.
pub(super) fn odtnc(job: &mut Job) -> Outcome {
    const LEAP_YEAR: u32 = 2000;
    let ((day, seconds), flags) = (date_fields(job)?, job.ac(5));
    in_calendar(Day {
        year: LEAP_YEAR,
        ..day
    })?;
    if day.weekday >= 7 && flags.has_bit(OT_DAY) {
        return Err(Code::DATEX4.into());
    }
    let zone = job.zone_at(job.time.now(), Stated::from_all_flags(job.ac(4))?);
    job.output(1, date::print(day, seconds, zone, flags).as_bytes())
}

pub(super) fn odcnv(job: &mut Job) -> Outcome {
    let flags = job.ac(4);
    job.set_date_fields(
        job.date_in(2),
        Stated::from_flags(flags)?,
        flags.has_bit(IC_JUD),
    );
    Ok(())
}

pub(super) fn idcnv(job: &mut Job) -> Outcome {
    let ((day, seconds), flags) = (date_fields(job)?, job.ac(4));
    let date = match flags.has_bit(IC_JUD) {
        true => NaiveDate::from_yo_opt(day.year as i32, day.month).ok_or(Code::DATEX7),
        false => in_calendar(day),
    }?;
    let (word, zone) = job.moment_of(at(date, seconds), Stated::from_flags(flags)?)?;
    job.set_ac(2, word);
    let used = zone.flags() | flags & Word::bit(IC_JUD);
    job.set_ac(3, used.with_right(seconds));
    Ok(())
}

/// What a date in text means. Without a day it is today's; without a time, the day's first second.
struct Reading {
    moment: Word,
    zone: Stated,
    /// If only a time was read.
    bare_time: Option<u32>,
}

/// Reads a date, and the one character after it, from AC1's source.
fn read_date(job: &mut Job) -> Outcome<Reading> {
    let mut port = job.port_in(1)?;
    let (text, _) = job.read_field(&mut port, |_, next| {
        next.is_ascii_alphanumeric() || b" \t+-/,:".contains(&next)
    })?;
    let parsed = date::parse(&text, job.ac(2));
    if let (Ok((_, length)), Port::Text(_) | Port::File(_)) = (&parsed, port) {
        (*length..text.len()).try_for_each(|_| job.back_up(&mut port))?;
    }
    job.update(1, port);
    let (typed, _) = parsed?;
    let now = job.time.now();
    let today = (now.naive_utc() + job.host_zone(now).offset()).date();
    let date = typed.day.map_or(Ok(today), in_calendar)?;
    Ok(Reading {
        moment: job
            .moment_of(at(date, typed.seconds.unwrap_or(1)), typed.zone)?
            .0,
        zone: typed.zone,
        bare_time: typed.seconds.filter(|_| typed.day.is_none()),
    })
}

pub(super) fn idtim(job: &mut Job) -> Outcome {
    let Reading { moment, .. } = read_date(job)?;
    job.set_ac(2, moment);
    Ok(())
}

pub(super) fn idtnc(job: &mut Job) -> Outcome {
    let Reading {
        moment,
        zone,
        bare_time,
    } = read_date(job)?;
    let Some(seconds) = bare_time else {
        job.set_date_fields(date::from_word(moment), zone, false);
        return Ok(());
    };
    let now = job.time.now();
    job.set_date_fields(now, Stated::default(), false);
    job.set_ac(
        4,
        zone.flags(job.host_zone(now).standard).with_right(seconds),
    );
    Ok(())
}
