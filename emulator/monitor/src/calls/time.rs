//! Dates, clocks and delays.

use std::time::Duration;

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc};
use lisp10_isa::Word;

use super::{Abort, Outcome};
use crate::error::Code;
use crate::fork::{Progress, Wait};
use crate::format::date::{self, Typed};
use crate::job::Job;
use crate::port::Port;

const IC_DSA: u32 = 0;
const IC_ADS: u32 = 1;
const IC_UTZ: u32 = 2;
const IC_JUD: u32 = 3;
const HOUR: i32 = 3600;

impl Job {
    pub(super) fn date_text(&self, date: DateTime<Utc>, flags: Word) -> String {
        let offset = self.time.offset_at(date);
        date::print(local(date, offset), offset, flags)
    }

    /// The date in an accumulator, where -1 means now.
    fn date_in(&self, ac: usize) -> DateTime<Utc> {
        if self.ac(ac) == Word::ONES {
            self.time.now()
        } else {
            date::from_word(self.ac(ac))
        }
    }

    /// The offset from Greenwich that holds where the host's clock shows `local`.
    fn offset_of_local(&self, local: NaiveDateTime) -> i32 {
        let near = self.time.offset_at(local.and_utc());
        self.time
            .offset_at(local.and_utc() - TimeDelta::seconds(near.into()))
    }
}

fn local(date: DateTime<Utc>, offset: i32) -> NaiveDateTime {
    date.naive_utc() + TimeDelta::seconds(offset.into())
}

fn from_local(local: NaiveDateTime, offset: i32) -> Result<Word, Code> {
    date::to_word(local.and_utc() - TimeDelta::seconds(offset.into()))
}

/// The offset that a conversion's flags ask for, if they name a zone. Zones count hours west.
fn stated_offset(flags: Word) -> Result<Option<i32>, Code> {
    let west = (flags.field(12, 17) as i32) << 26 >> 26;
    let daylight = i32::from(flags.has_bit(IC_DSA) && flags.has_bit(IC_ADS));
    match flags.has_bit(IC_UTZ) {
        true if west.abs() > 14 => Err(Code::ZONEX1),
        stated => Ok(stated.then_some((daylight - west) * HOUR)),
    }
}

/// A zone that is not a whole hour from Greenwich has no number, and is left as the local one.
fn zone_flags(offset: i32) -> Word {
    let stated = Word::bit(IC_DSA) | Word::bit(IC_UTZ);
    if offset % HOUR == 0 {
        stated
    } else {
        Word::ZERO
    }
    .with_field(12, 17, (-offset / HOUR) as u64)
}

fn set_date_fields(job: &mut Job, day: NaiveDate, julian: bool) {
    job.set_ac(
        2,
        Word::from_halves(
            day.year() as u32,
            if julian { day.ordinal() } else { day.month0() },
        ),
    );
    job.set_ac(
        3,
        Word::from_halves(
            if julian { 0 } else { day.day0() },
            day.weekday().num_days_from_monday(),
        ),
    );
}

/// The local date in AC2 to AC4, and its offset.
fn date_fields(job: &Job) -> Result<(NaiveDateTime, i32), Code> {
    let (year, month, flags) = (job.ac(2).left() as i32, job.ac(2).right(), job.ac(4));
    let day = match flags.has_bit(IC_JUD) {
        _ if !(1858..2218).contains(&year) => Err(Code::DATEX1),
        true => NaiveDate::from_yo_opt(year, month).ok_or(Code::DATEX7),
        false if month >= 12 => Err(Code::DATEX2),
        false => NaiveDate::from_ymd_opt(year, month + 1, job.ac(3).left() + 1).ok_or(Code::DATEX3),
    }?;
    let local = day.and_time(
        NaiveTime::from_num_seconds_from_midnight_opt(flags.right(), 0).ok_or(Code::TIMEX1)?,
    );
    Ok((
        local,
        stated_offset(flags)?.unwrap_or_else(|| job.offset_of_local(local)),
    ))
}

pub(super) fn gtad(job: &mut Job) -> Outcome {
    job.set_ac(1, date::to_word(job.time.now()).unwrap_or(Word::ONES));
    Ok(())
}

pub(super) fn odtim(job: &mut Job) -> Outcome {
    job.output(1, job.date_text(job.date_in(2), job.ac(3)).as_bytes())
}

pub(super) fn odtnc(job: &mut Job) -> Outcome {
    let (local, offset) = date_fields(job)?;
    job.output(1, date::print(local, offset, job.ac(5)).as_bytes())
}

pub(super) fn odcnv(job: &mut Job) -> Outcome {
    let (date, flags) = (job.date_in(2), job.ac(4));
    let offset = stated_offset(flags)?.unwrap_or_else(|| job.time.offset_at(date));
    let local = local(date, offset);
    set_date_fields(job, local.date(), flags.has_bit(IC_JUD));
    job.set_ac(
        4,
        (zone_flags(offset) | flags & Word::bit(IC_JUD))
            .with_right(local.num_seconds_from_midnight()),
    );
    Ok(())
}

pub(super) fn idcnv(job: &mut Job) -> Outcome {
    let (local, offset) = date_fields(job)?;
    job.set_ac(2, from_local(local, offset)?);
    job.set_ac(3, zone_flags(offset));
    Ok(())
}

/// Reads a date, and the one character after it, from AC1's source.
fn read_date(job: &mut Job, flags: Word) -> Outcome<Typed> {
    let mut port = job.port_in(1)?;
    let (text, _) = job.read_field(&mut port, |_, next| {
        next.is_ascii_alphanumeric() || b" \t+-/,:".contains(&next)
    })?;
    let parsed = date::parse(&text, flags);
    if let (Ok((_, length)), Port::Text(_) | Port::File(_)) = (&parsed, port) {
        (*length..text.len()).try_for_each(|_| job.back_up(&mut port))?;
    }
    job.update(1, port);
    Ok(parsed?.0)
}

pub(super) fn idtim(job: &mut Job) -> Outcome {
    let Typed { date, time, offset } = read_date(job, job.ac(2) & !Word::bit(0) & !Word::bit(6))?;
    let local = date.unwrap_or_default().and_time(time);
    job.set_ac(
        2,
        from_local(local, offset.unwrap_or_else(|| job.offset_of_local(local)))?,
    );
    Ok(())
}

pub(super) fn idtnc(job: &mut Job) -> Outcome {
    let Typed { date, time, offset } = read_date(job, job.ac(2))?;
    date.into_iter()
        .for_each(|day| set_date_fields(job, day, false));
    job.set_ac(
        4,
        offset
            .map_or(Word::ZERO, zone_flags)
            .with_right(time.num_seconds_from_midnight()),
    );
    Ok(())
}

fn milliseconds(time: Duration) -> Word {
    Word::new(time.as_millis() as u64)
}

pub(super) fn time(job: &mut Job) -> Outcome {
    job.set_ac(1, milliseconds(job.uptime()));
    job.set_ac(2, Word::new(1000));
    Ok(())
}

/// Forks have no clocks of their own: each is told the job's run time.
pub(super) fn runtm(job: &mut Job) -> Outcome {
    job.set_ac(1, milliseconds(job.run_time()));
    job.set_ac(2, Word::new(1000));
    job.set_ac(3, milliseconds(job.uptime()));
    Ok(())
}

/// In units of ten microseconds.
pub(super) fn hptim(job: &mut Job) -> Outcome {
    let time = match job.ac(1).bits() {
        0 => job.uptime(),
        1 => job.run_time(),
        _ => return Err(Code::ARGX02.into()),
    };
    job.set_ac(1, Word::new((time.as_micros() / 10) as u64));
    Ok(())
}

pub(super) fn disms(job: &mut Job) -> Outcome {
    let until = match job.fork_mut().progress.take() {
        Some(Progress::Delay(until)) => until,
        _ => job.uptime() + Duration::from_millis(job.ac(1).signed().max(0) as u64),
    };
    job.note_delay();
    if job.uptime() >= until {
        return Ok(());
    }
    job.fork_mut().progress = Some(Progress::Delay(until));
    Err(Abort::Wait(Wait::Until(until)))
}

pub(super) fn wait(_: &mut Job) -> Outcome {
    Err(Abort::Wait(Wait::Interrupt))
}
