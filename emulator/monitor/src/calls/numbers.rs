//! Numbers, in and out.

use lisp10_isa::Word;

use super::Outcome;
use crate::error::Code;
use crate::format::float::{self, Precision};
use crate::format::{Printed, integer};
use crate::job::Job;

fn print(job: &mut Job, printed: Printed) -> Outcome {
    job.output(1, printed.text.as_bytes())?;
    printed.error.map_or(Ok(()), |code| Err(code.into()))
}

/// The text of a number from AC1's source, after any blanks.
fn read(job: &mut Job, continues: impl Fn(&[u8], u8) -> bool) -> Outcome<Vec<u8>> {
    let mut port = job.port_in(1)?;
    let (text, _) = job.read_field(&mut port, |so_far, next| {
        let number = so_far.trim_ascii_start();
        number.is_empty() && matches!(next, b' ' | b'\t') || continues(number, next)
    })?;
    job.update(1, port);
    Ok(text.trim_ascii_start().to_vec())
}

pub(super) fn nout(job: &mut Job) -> Outcome {
    print(job, integer::print(job.ac(2), job.ac(3)))
}

/// A number that is too large fails, but its last 36 bits are left in AC2.
pub(super) fn nin(job: &mut Job) -> Outcome {
    let radix = Some(job.ac(3).right())
        .filter(|radix| integer::RADIXES.contains(radix))
        .ok_or(Code::IFIXX1)?;
    let source = job.port_in(1)?;
    let text = read(job, |so_far, next| integer::continues(so_far, next, radix))?;
    let (number, fits) = match integer::parse(&text, radix) {
        Some(parsed) => parsed,
        None if job.has_ended(source) => return Err(Code::IOX4.into()),
        None => return Err(Code::IFIXX2.into()),
    };
    job.set_ac(2, number);
    Ok(fits.then_some(()).ok_or(Code::IFIXX3)?)
}

pub(super) fn flout(job: &mut Job) -> Outcome {
    print(job, float::print([job.ac(2), Word::ZERO], job.ac(3)))
}

pub(super) fn dfout(job: &mut Job) -> Outcome {
    print(job, float::print([job.ac(2), job.ac(3)], job.ac(4)))
}

pub(super) fn flin(job: &mut Job) -> Outcome {
    let [number, _] = float::parse(&read(job, float::continues)?, Precision::Single)?;
    job.set_ac(2, number);
    Ok(())
}

pub(super) fn dfin(job: &mut Job) -> Outcome {
    let [high, low] = float::parse(&read(job, float::continues)?, Precision::Double)?;
    job.set_ac(2, high);
    job.set_ac(3, low);
    Ok(())
}
