//! The job: its names and tables, its command line and exit status, and its errors.

use lisp10_isa::Word;

use super::Outcome;
use super::directories::{USER_NUMBER, directory_number};
use crate::error::Code;
use crate::job::Job;

/// The name of the job's user, and of the directory that it starts in.
pub(crate) const USER: &str = "USER";
pub(super) const JOB_NUMBER: Word = Word::new(1);
const TERMINAL_NUMBER: Word = Word::ZERO;

const PRARD: u32 = 1;
const PRAST: u32 = 2;
const MAX_PROCESS_ARGUMENTS: usize = 0o200;

pub(super) fn gjinf(job: &mut Job) -> Outcome {
    for (ac, word) in (1..).zip([
        USER_NUMBER,
        directory_number(job.connected),
        JOB_NUMBER,
        TERMINAL_NUMBER,
    ]) {
        job.set_ac(ac, word);
    }
    Ok(())
}

pub(super) fn getji(job: &mut Job) -> Outcome {
    match job.ac(1).signed() {
        -1 | 1 | 0o400000 => {}
        0o400001..=0o777777 => return Err(Code::GTJIX2.into()),
        0..0o400000 => return Err(Code::GTJIX4.into()),
        _ => return Err(Code::GTJIX3.into()),
    }
    let run_time = Word::new(job.run_time().as_millis() as u64);
    let mut table = [Word::ZERO; 0o36];
    let name = job.program_name;
    table[..8].copy_from_slice(&[
        JOB_NUMBER,
        TERMINAL_NUMBER,
        USER_NUMBER,
        directory_number(job.connected),
        name,
        name,
        run_time,
        Word::ONES,
    ]);
    table[0o17] = directory_number(0);
    table[0o30] = JOB_NUMBER;
    table[0o34] = Word::new(job.uptime().as_millis() as u64);
    let rest = table
        .get(job.ac(3).bits() as usize..)
        .filter(|rest| !rest.is_empty())
        .ok_or(Code::GTJIX1)?;
    let block = job.ac(2);
    let count = rest
        .len()
        .min(block.left().wrapping_neg() as usize & 0o777777);
    job.write_block(block.address(), &rest[..count])?;
    job.set_ac(
        2,
        Word::from_halves(block.left() + count as u32, block.right() + count as u32),
    );
    Ok(())
}

/// The system tables that TOPS-10's compatibility package reads as it starts, with their numbers.
fn system_tables(job: &Job) -> [(&'static str, u32, Vec<i64>); 4] {
    [
        ("JOBRT", 1, vec![0, job.run_time().as_millis() as i64]),
        ("TICKPS", 2, vec![1000]),
        ("NCPGS", 5, vec![8192]),
        // No pseudo-terminals, and the first would be line 1.
        ("PTYPAR", 0o26, vec![1]),
    ]
}

pub(super) fn sysgt(job: &mut Job) -> Outcome {
    let mut tables = system_tables(job).into_iter();
    match tables.find(|(name, ..)| Word::from_sixbit(name) == job.ac(1)) {
        Some((_, number, entries)) => {
            job.set_ac(1, Word::from_signed(entries[0]));
            job.set_ac(
                2,
                Word::from_halves((entries.len() as u32).wrapping_neg(), number),
            );
        }
        None => job.set_ac(2, Word::ZERO),
    }
    Ok(())
}

/// An index of -1 gives the table's length, negated.
pub(super) fn getab(job: &mut Job) -> Outcome {
    let mut tables = system_tables(job).into_iter();
    let (.., entries) = tables
        .find(|table| table.1 == job.ac(1).right())
        .ok_or(Code::GTABX1)?;
    let entry = match job.ac(1).left() {
        0o777777 => -(entries.len() as i64),
        index => *entries.get(index as usize).ok_or(Code::GTABX2)?,
    };
    job.set_ac(1, Word::from_signed(entry));
    Ok(())
}

/// The name in AC1 is for the system's statistics, of which there are none.
pub(super) fn setsn(job: &mut Job) -> Outcome {
    job.program_name = job.ac(2);
    Ok(())
}

pub(super) fn setnm(job: &mut Job) -> Outcome {
    job.program_name = job.ac(1);
    Ok(())
}

pub(super) fn getnm(job: &mut Job) -> Outcome {
    job.set_ac(1, job.program_name);
    Ok(())
}

pub(super) fn rscan(job: &mut Job) -> Outcome {
    let argument = job.ac(1);
    match (argument.left(), argument.right()) {
        (0, 0) => job.terminal.rescan = std::mem::take(&mut job.command_line).into(),
        (0, 1) => {}
        (0, _) => return Err(Code::RSCNX2.into()),
        _ => {
            let (text, end) = job.read_string(argument)?;
            job.command_line = text;
            job.terminal.rescan.clear();
            job.update(1, end);
            return Ok(());
        }
    }
    job.set_ac(1, Word::new(job.terminal.rescan.len() as u64));
    Ok(())
}

pub(super) fn prarg(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    let (address, length) = (job.ac(2).address(), job.ac(3).bits() as usize);
    match job.ac(1).left() {
        PRARD => {
            let words: Vec<Word> = job.forks[fork]
                .arguments
                .iter()
                .copied()
                .take(length)
                .collect();
            job.write_block(address, &words)?;
            job.set_ac(3, Word::new(words.len() as u64));
        }
        PRAST if length > MAX_PROCESS_ARGUMENTS => return Err(Code::PRAX3.into()),
        PRAST => job.forks[fork].arguments = job.read_block(address, length)?,
        _ => return Err(Code::PRAX1.into()),
    }
    Ok(())
}

pub(super) fn geter(job: &mut Job) -> Outcome {
    let handle = job.ac(1).right();
    let error = job.forks[job.fork_number(handle)?].last_error;
    job.set_ac(2, Word::from_halves(handle, error));
    Ok(())
}

pub(super) fn seter(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    job.forks[fork].last_error = job.ac(2).right();
    Ok(())
}

/// Returns +1 for an unknown code, +2 if the text was cut short or cannot be written, and +3 otherwise.
pub(super) fn erstr(job: &mut Job) -> Outcome {
    let number = match job.ac(2).right() {
        0o777777 => job.forks[job.fork_number(job.ac(2).left())?].last_error,
        number => number | 0o600000,
    };
    let Some(text) = Code::from_number(number).map(Code::text) else {
        return Ok(());
    };
    let room = match job.ac(3).left() {
        0 => text.len(),
        negative => text.len().min(negative.wrapping_neg() as usize & 0o777777),
    };
    if job.port_in(1).is_ok() {
        job.output(1, &text.as_bytes()[..room])?;
        if room == text.len() {
            job.skip();
        }
    }
    job.skip();
    Ok(())
}
