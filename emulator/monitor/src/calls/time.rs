//! Clocks and delays.

use std::time::Duration;

use lisp10_isa::Word;

use super::forks::{FHINF, FHJOB, FHSAI};
use super::{Abort, Outcome};
use crate::error::Code;
use crate::fork::{Progress, Wait};
use crate::job::Job;

/// In milliseconds: a little over eighteen hours.
const LONGEST_DELAY: i64 = 0o400 << 18;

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
    match job.ac(1).right() {
        FHJOB => {}
        FHSAI | FHINF => return Err(Code::RUNTX1.into()),
        handle => _ = job.fork_number(handle)?,
    }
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
        _ => return Err(Code::HPTX1.into()),
    };
    job.set_ac(1, Word::new((time.as_micros() / 10) as u64));
    Ok(())
}

pub(super) fn disms(job: &mut Job) -> Outcome {
    let until = match job.fork_mut().progress.take() {
        Some(Progress::Delay(until)) => until,
        _ => {
            job.uptime() + Duration::from_millis(job.ac(1).signed().clamp(0, LONGEST_DELAY) as u64)
        }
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
