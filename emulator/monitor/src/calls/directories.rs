//! Directories and users: their names and their numbers.

use lisp10_isa::Word;

use super::Outcome;
use super::job::USER;
use super::names::STRUCTURE;
use crate::disk::specification::{ESCAPE, Field, Specification};
use crate::error::Code;
use crate::job::Job;
use crate::port::Port;

pub(super) const USER_NUMBER: Word = Word::from_halves(0o500000, 1);
/// The left half of a directory number.
const DIRECTORY_NUMBERS: u32 = 0o540000;
/// TOPS-10 programs know a directory as a programmer of this project.
const PROJECT: u32 = 4;

const RC_NOM: u32 = 3;
const RC_AMB: u32 = 4;
const RC_NMD: u32 = 5;
const RC_WLD: u32 = 6;
const RC_PAR: u32 = 14;
const RC_STP: u32 = 15;
const RC_AWL: u32 = 16;
const RC_EMO: u32 = 17;

const AC_CON: u32 = 0;
const AC_REM: u32 = 2;

pub(super) fn directory_number(directory: usize) -> Word {
    Word::from_halves(DIRECTORY_NUMBERS, directory as u32 + 1)
}

fn numbered_directory(job: &Job, number: Word) -> Result<usize, Code> {
    let directory = (number.right() as usize).wrapping_sub(1);
    let sound = [DIRECTORY_NUMBERS, USER_NUMBER.left()].contains(&number.left())
        && directory < job.disk.directory_count();
    sound.then_some(directory).ok_or(Code::DIRX1)
}

/// The directory of a number or a JFN. `None` if the word must be a string pointer.
fn directory_in(job: &mut Job, word: Word) -> Result<Option<usize>, Code> {
    Ok(match word.left() {
        0 => Some(job.jfns.get(word.right())?.file_id()?.directory),
        _ => numbered_directory(job, word).ok(),
    })
}

fn named_directories(job: &mut Job, text: &[u8]) -> Vec<usize> {
    job.note(|| String::from_utf8_lossy(text).into_owned());
    let specification = Specification::parse(text)
        .ok()
        .filter(|parsed| parsed.name.is_none());
    let found = specification
        .and_then(|specification| job.disk.directories(&specification, job.connected).ok());
    found.unwrap_or_default()
}

/// The one directory that a number, a JFN or a string means.
fn one_directory(job: &mut Job, word: Word) -> Outcome<usize> {
    if let Some(directory) = directory_in(job, word)? {
        return Ok(directory);
    }
    let (text, _) = job.read_string(word)?;
    Ok(*named_directories(job, &text).first().ok_or(Code::STRX03)?)
}

fn full_name(job: &Job, directory: usize) -> String {
    format!("{STRUCTURE}:<{}>", job.disk.directory_name(directory))
}

pub(super) fn dirst(job: &mut Job) -> Outcome {
    let text = match job.ac(2) {
        USER_NUMBER => USER.into(),
        number => full_name(job, numbered_directory(job, number)?),
    };
    job.output(1, text.as_bytes())
}

pub(super) fn rcdir(job: &mut Job) -> Outcome {
    let flags = job.ac(1);
    let steps = flags.has_bit(RC_STP);
    let (found, result) = match directory_in(job, job.ac(2))? {
        Some(directory) => (vec![directory], Word::ZERO),
        None => match_directories(job, flags)?,
    };
    let after = if steps { job.ac(3).right() } else { 0 };
    let mut numbers = found.into_iter().map(directory_number);
    match numbers.find(|number| number.right() > after) {
        _ if result.has_bit(RC_AMB) => job.set_ac(1, result),
        Some(number) if !steps || result.has_bit(RC_WLD) => {
            job.set_ac(1, result);
            job.set_ac(3, number);
        }
        _ => job.set_ac(1, Word::bit(if steps { RC_NMD } else { RC_NOM })),
    }
    Ok(())
}

/// The directories that AC2's string means, and RC%WLD or RC%AMB. Recognition adds to the string.
fn match_directories(job: &mut Job, flags: Word) -> Outcome<(Vec<usize>, Word)> {
    let (text, end) = job.read_string(job.ac(2))?;
    let is_wild = text.iter().any(|byte| b"*%".contains(byte));
    if is_wild && !flags.has_bit(RC_AWL) {
        return Err(Code::RCDIX2.into());
    }
    let open = text.iter().rposition(|byte| b"<[".contains(byte));
    let is_begun = !text.ends_with(b">") && !text.ends_with(b"]");
    let Some(open) = open.filter(|_| is_begun && !is_wild && !flags.has_bit(RC_EMO)) else {
        job.update(2, end);
        let result = if is_wild {
            Word::bit(RC_WLD)
        } else {
            Word::ZERO
        };
        return Ok((named_directories(job, &text), result));
    };
    let found = named_directories(job, &[&text[..], &[ESCAPE, b'>']].concat());
    let closing = if text[open] == b'<' { '>' } else { ']' };
    let names = found
        .iter()
        .map(|&directory| format!("{}{closing}", job.disk.directory_name(directory)));
    let shared = names.reduce(|a, b| {
        a.chars()
            .zip(b.chars())
            .take_while(|(a, b)| a == b)
            .map(|pair| pair.0)
            .collect()
    });
    let is_ambiguous = found.len() > 1;
    let rest = shared
        .filter(|_| !is_ambiguous || flags.has_bit(RC_PAR))
        .unwrap_or_default();
    append(
        job,
        end,
        rest.get(text.len() - open - 1..).unwrap_or_default(),
    )?;
    Ok((
        found,
        if is_ambiguous {
            Word::bit(RC_AMB)
        } else {
            Word::ZERO
        },
    ))
}

/// Adds to the string that ends at `end`, and leaves the new end in AC2.
fn append(job: &mut Job, mut end: Port, rest: &str) -> Outcome {
    if !rest.is_empty() {
        job.write_text(&mut end, rest.as_bytes())?;
        job.terminate(end)?;
    }
    job.update(2, end);
    Ok(())
}

pub(super) fn rcusr(job: &mut Job) -> Outcome {
    let flags = job.ac(1);
    let (text, end) = job.read_string(job.ac(2))?;
    let field = Field::parse(&text).unwrap_or_default();
    let recognises = !flags.has_bit(RC_EMO) && !field.is_empty();
    let rest = USER.strip_prefix(&field.text()).filter(|_| recognises);
    let is_wild = field.is_wild() && flags.has_bit(RC_AWL);
    append(job, end, rest.unwrap_or_default())?;
    if flags.has_bit(RC_STP) {
        job.set_ac(1, Word::bit(RC_NMD));
    } else if rest.is_some() || field.matches(USER) && is_wild == field.is_wild() {
        job.set_ac(
            1,
            if is_wild {
                Word::bit(RC_WLD)
            } else {
                Word::ZERO
            },
        );
        job.set_ac(3, USER_NUMBER);
    } else {
        job.set_ac(1, Word::bit(RC_NOM));
    }
    Ok(())
}

/// No directory has a password or an owner, so only connecting has any effect.
pub(super) fn acces(job: &mut Job) -> Outcome {
    let flags = job.ac(1);
    if flags.field(AC_CON, AC_REM) == 0 {
        return Err(Code::ACESX5.into());
    }
    if flags.right() < 3 {
        return Err(Code::ACESX1.into());
    }
    let wanted = job.read(job.ac(2).address())?;
    let directory = one_directory(job, wanted)?;
    if flags.has_bit(AC_CON) && !flags.has_bit(AC_REM) {
        job.connected = directory;
    }
    Ok(())
}

/// Mounts serve as both the job's logical names and the system's.
pub(super) fn lnmst(job: &mut Job) -> Outcome {
    if job.ac(1).bits() > 1 {
        return Err(Code::LNSTX2.into());
    }
    let name = String::from_utf8_lossy(&job.read_string(job.ac(2))?.0).to_ascii_uppercase();
    let directory = job.disk.device_directory(&name, job.connected).ok();
    let directory = directory.filter(|_| name != STRUCTURE && name != "DSK");
    let text = full_name(job, directory.ok_or(Code::LNSTX1)?);
    job.output(3, text.as_bytes())
}

pub(super) fn stppn(job: &mut Job) -> Outcome {
    let directory = one_directory(job, job.ac(1))?;
    job.set_ac(2, directory_number(directory).with_left(PROJECT));
    Ok(())
}

pub(super) fn ppnst(job: &mut Job) -> Outcome {
    let number = job.ac(2);
    let directory = numbered_directory(job, number.with_left(DIRECTORY_NUMBERS)).ok();
    let directory = directory.filter(|_| number.left() == PROJECT);
    let text = full_name(job, directory.ok_or(Code::PPNX1)?);
    job.output(1, text.as_bytes())
}
