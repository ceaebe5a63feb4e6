//! The job's time: the date, the time since it started, and the time that it has computed.

use std::time::Duration;
#[cfg(not(target_family = "wasm"))]
pub(crate) use std::time::Instant;

use chrono::{DateTime, Local, Offset, TimeZone, Utc};
#[cfg(target_family = "wasm")]
pub(crate) use web_time::Instant;

/// Where the guest's time comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Clock {
    #[default]
    Host,
    /// For runs that must repeat exactly. The date stands at noon on 1 January 1985, in Greenwich;
    /// an instruction takes a microsecond; and a delay passes at once.
    Fixed,
}

const FIXED_DATE: i64 = 473_428_800;

/// The host's date.
pub(crate) fn since_1970() -> Duration {
    (Utc::now() - DateTime::UNIX_EPOCH)
        .to_std()
        .unwrap_or_default()
}

pub(crate) struct Timekeeper {
    clock: Clock,
    started: Instant,
    /// Host time spent waiting.
    idle: Duration,
    /// When the job, with nothing to do, left the waiting to whoever runs it.
    resting_since: Option<Instant>,
    /// Delays that were skipped rather than waited for.
    skipped: Duration,
}

impl Timekeeper {
    pub fn new(clock: Clock) -> Self {
        Self {
            clock,
            started: Instant::now(),
            idle: Duration::ZERO,
            resting_since: None,
            skipped: Duration::ZERO,
        }
    }

    pub fn is_fixed(&self) -> bool {
        self.clock == Clock::Fixed
    }

    pub fn now(&self) -> DateTime<Utc> {
        self.date_of(Utc::now())
    }

    /// A date of the host as the guest sees it.
    pub fn date_of(&self, date: DateTime<Utc>) -> DateTime<Utc> {
        match self.clock {
            Clock::Host => date,
            Clock::Fixed => DateTime::from_timestamp(FIXED_DATE, 0).unwrap_or_default(),
        }
    }

    /// Seconds by which local time is ahead of Greenwich at `date`.
    pub fn offset_at(&self, date: DateTime<Utc>) -> i32 {
        match self.clock {
            Clock::Host => Local
                .offset_from_utc_datetime(&date.naive_utc())
                .fix()
                .local_minus_utc(),
            Clock::Fixed => 0,
        }
    }

    pub fn run_time(&self, instructions: u64) -> Duration {
        match self.clock {
            Clock::Host => self.started.elapsed().saturating_sub(self.idle),
            Clock::Fixed => Duration::from_micros(instructions),
        }
    }

    pub fn uptime(&self, instructions: u64) -> Duration {
        self.skipped
            + match self.clock {
                Clock::Host => self.started.elapsed(),
                Clock::Fixed => Duration::from_micros(instructions),
            }
    }

    pub fn note_idle(&mut self, time: Duration) {
        if self.resting_since.is_none() {
            self.idle += time;
        }
    }

    /// The time from now until [`Timekeeper::wake`] is idle.
    pub fn rest(&mut self) {
        self.resting_since.get_or_insert_with(Instant::now);
    }

    pub fn wake(&mut self) {
        if let Some(since) = self.resting_since.take() {
            self.idle += since.elapsed();
        }
    }

    pub fn skip(&mut self, time: Duration) {
        self.skipped += time;
    }
}
