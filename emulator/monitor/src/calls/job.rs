//! The job: its user and directories, its command line and exit status, and its errors.

use lisp10_isa::Word;

use super::Outcome;
use super::names::STRUCTURE;
use crate::disk::specification::{Field, Specification};
use crate::error::Code;
use crate::job::Job;

/// The name of the job's user, and of the directory that it starts in.
pub(crate) const USER: &str = "USER";
const USER_NUMBER: Word = Word::from_halves(0o500000, 1);
/// The left half of a directory number.
const DIRECTORY_NUMBERS: u32 = 0o540000;
const JOB_NUMBER: Word = Word::new(1);
const TERMINAL_NUMBER: Word = Word::ZERO;

const RC_NOM: u32 = 3;
const RC_NMD: u32 = 5;
const RC_WLD: u32 = 6;
const RC_STP: u32 = 15;

const PRARD: u32 = 1;
const PRAST: u32 = 2;
const MAX_PROCESS_ARGUMENTS: usize = 0o200;

fn directory_number(directory: usize) -> Word {
    Word::from_halves(DIRECTORY_NUMBERS, directory as u32 + 1)
}

fn numbered_directory(job: &Job, number: Word) -> Result<usize, Code> {
    let directory = (number.right() as usize).wrapping_sub(1);
    let sound = [DIRECTORY_NUMBERS, USER_NUMBER.left()].contains(&number.left())
        && directory < job.disk.directory_count();
    sound.then_some(directory).ok_or(Code::DIRX1)
}

/// The directories that a number, a JFN or a string in `word` means. A string's pointer is updated in AC2.
fn directories(job: &mut Job, word: Word) -> Outcome<(Vec<usize>, Word)> {
    if word.left() == 0 {
        return Ok((vec![job.jfns.get(word.right())?.file_id()?.directory], word));
    }
    if let Ok(directory) = numbered_directory(job, word) {
        return Ok((vec![directory], word));
    }
    let (text, crate::port::Port::Text(end)) = job.read_string(word)? else {
        return Err(Code::DESX1.into());
    };
    job.note(|| String::from_utf8_lossy(&text).into_owned());
    let specification = Specification::parse(&text)
        .ok()
        .filter(|parsed| parsed.name.is_none());
    let found = specification
        .and_then(|specification| job.disk.directories(&specification, job.connected).ok());
    Ok((found.unwrap_or_default(), end.0))
}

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
    if ![Word::ONES, JOB_NUMBER, Word::new(0o400000)].contains(&job.ac(1)) {
        return Err(Code::GTJIX3.into());
    }
    let run_time = Word::new(job.run_time().as_millis() as u64);
    let mut table = [Word::ZERO; 0o27];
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

pub(super) fn dirst(job: &mut Job) -> Outcome {
    let text = match job.ac(2) {
        USER_NUMBER => USER.into(),
        number => format!(
            "{STRUCTURE}:<{}>",
            job.disk.directory_name(numbered_directory(job, number)?)
        ),
    };
    job.output(1, text.as_bytes())
}

pub(super) fn rcdir(job: &mut Job) -> Outcome {
    let (found, end) = directories(job, job.ac(2))?;
    let steps = job.ac(1).has_bit(RC_STP);
    let after = if steps { job.ac(3).right() } else { 0 };
    match found
        .iter()
        .map(|&directory| directory_number(directory))
        .find(|number| number.right() > after)
    {
        Some(number) => {
            job.set_ac(
                1,
                if found.len() > 1 {
                    Word::bit(RC_WLD)
                } else {
                    Word::ZERO
                },
            );
            job.set_ac(3, number);
        }
        None => job.set_ac(1, Word::bit(if steps { RC_NMD } else { RC_NOM })),
    }
    job.set_ac(2, end);
    Ok(())
}

pub(super) fn rcusr(job: &mut Job) -> Outcome {
    let (text, end) = job.read_string(job.ac(2))?;
    job.update(2, end);
    if job.ac(1).has_bit(RC_STP) {
        job.set_ac(1, Word::bit(RC_NMD));
    } else if Field::parse(&text).is_ok_and(|field| field.matches(USER)) {
        job.set_ac(1, Word::ZERO);
        job.set_ac(3, USER_NUMBER);
    } else {
        job.set_ac(1, Word::bit(RC_NOM));
    }
    Ok(())
}

/// No directory has a password, so only connecting has any effect.
pub(super) fn acces(job: &mut Job) -> Outcome {
    if job.ac(1).right() < 3 {
        return Err(Code::ACESX1.into());
    }
    let wanted = job.read(job.ac(2).address())?;
    let directory = *directories(job, wanted)?.0.first().ok_or(Code::DIRX1)?;
    if job.ac(1).is_negative() {
        job.connected = directory;
    }
    Ok(())
}

pub(super) fn lnmst(job: &mut Job) -> Outcome {
    let name = String::from_utf8_lossy(&job.read_string(job.ac(2))?.0).to_ascii_uppercase();
    let directory = job
        .disk
        .device_directory(&name, job.connected)
        .map_err(|_| Code::LNSTX1)?;
    job.output(
        3,
        format!("{STRUCTURE}:<{}>", job.disk.directory_name(directory)).as_bytes(),
    )
}

/// There are no system tables.
pub(super) fn sysgt(job: &mut Job) -> Outcome {
    job.set_ac(1, Word::ZERO);
    job.set_ac(2, Word::ZERO);
    Ok(())
}

pub(super) fn getab(_: &mut Job) -> Outcome {
    Err(Code::GTABX1.into())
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
