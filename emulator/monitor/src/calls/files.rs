//! Opening, closing, deleting and renaming files.

use lisp10_isa::Word;

use super::Outcome;
use super::names::flags_of;
use crate::disk::FileId;
use crate::disk::specification::Generation;
use crate::error::Code;
use crate::jfn::{Mode, Opening};
use crate::job::Job;
use crate::port::{CTTRM, NULIO, PRIIN, PRIOU};

const OF_RD: u32 = 19;
const OF_WR: u32 = 20;
const OF_EX: u32 = 21;
const OF_APP: u32 = 22;
const OF_RDU: u32 = 23;
const OF_THW: u32 = 25;

/// CO%NRJ and DF%NRJ: do not release the JFN.
const KEEP_JFN: u32 = 0;
const CZ_NIF: u32 = 0;
const CZ_NSF: u32 = 1;
const CZ_NRJ: u32 = 2;
const CZ_NCL: u32 = 3;
const CZ_ABT: u32 = 6;

const GS_OPN: u32 = 0;
const GS_RDF: u32 = 1;
const GS_WRF: u32 = 2;
const GS_RND: u32 = 4;
const GS_EOF: u32 = 8;
const GS_NAM: u32 = 10;
const GS_AST: u32 = 11;

fn is_always_open(number: u32) -> bool {
    matches!(number, PRIIN | PRIOU | NULIO | CTTRM)
}

pub(super) fn openf(job: &mut Job) -> Outcome {
    let (number, flags) = (job.ac(1).right(), job.ac(2));
    let byte_size = match flags.field(0, 5) as u32 {
        0 => 36,
        size @ ..=36 => size,
        _ => return Err(Code::SFBSX2.into()),
    };
    let read = [OF_RD, OF_EX, OF_RDU].iter().any(|&bit| flags.has_bit(bit));
    let mode = Mode {
        byte_size,
        read,
        write: flags.has_bit(OF_WR),
        append: flags.has_bit(OF_APP),
        thawed: flags.has_bit(OF_THW),
    };
    if !(mode.read || mode.write || mode.append) {
        return Err(Code::OPNX13.into());
    }
    if !is_always_open(number) {
        job.jfns.get(number)?.open(&mut job.disk, mode)?;
    }
    Ok(())
}

pub(super) fn closf(job: &mut Job) -> Outcome {
    let argument = job.ac(1);
    if argument == Word::ONES {
        return Ok(close_all(job, job.current, Word::ZERO)?);
    }
    if is_always_open(argument.right()) {
        return Ok(());
    }
    let jfn = job.jfns.get(argument.right())?;
    if jfn.opening.is_none() {
        return Err(Code::CLSX1.into());
    }
    if jfn.mapped_pages != 0 {
        return Err(Code::CLSX3.into());
    }
    jfn.close(&mut job.disk, argument.has_bit(CZ_ABT))?;
    if !argument.has_bit(KEEP_JFN) {
        job.jfns.release(argument.right());
    }
    Ok(())
}

pub(super) fn clzff(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    Ok(close_all(job, fork, job.ac(1))?)
}

/// What RESET does to a fork's files: new ones vanish, and changes to old ones are kept.
pub(super) fn reset_files(job: &mut Job, fork: usize) -> Result<(), Code> {
    for number in job.jfns.numbers() {
        let jfn = job.jfns.get(number)?;
        if jfn.owner == fork
            && jfn.mapped_pages == 0
            && jfn.open_file().is_ok()
            && !job.disk.exists(&jfn.id)
        {
            jfn.close(&mut job.disk, true)?;
        }
    }
    close_all(job, fork, Word::ZERO)
}

/// Closes and releases the JFNs of a fork and its inferiors, under CLZFF's flags. Mapped files and the primary ones stay.
fn close_all(job: &mut Job, fork: usize, flags: Word) -> Result<(), Code> {
    let forks = job.family(fork);
    let primary = job.fork().primary;
    for number in job.jfns.numbers() {
        let jfn = job.jfns.get(number)?;
        let spared = flags.has_bit(if jfn.owner == fork { CZ_NSF } else { CZ_NIF })
            || flags.has_bit(CZ_NCL) && jfn.opening.is_some();
        if forks.contains(&jfn.owner)
            && !spared
            && jfn.mapped_pages == 0
            && ![primary.left(), primary.right()].contains(&number)
        {
            jfn.close(&mut job.disk, flags.has_bit(CZ_ABT))?;
            if !flags.has_bit(CZ_NRJ) {
                job.jfns.release(number);
            }
        }
    }
    Ok(())
}

pub(super) fn rljfn(job: &mut Job) -> Outcome {
    let number = job.ac(1).right();
    if job.ac(1) == Word::ONES {
        return Ok(close_all(job, job.current, Word::bit(CZ_NCL))?);
    }
    if !is_always_open(number) {
        job.jfns
            .get(number)?
            .opening
            .is_none()
            .then_some(())
            .ok_or(Code::RJFNX1)?;
        job.jfns.release(number);
    }
    Ok(())
}

pub(super) fn gtsts(job: &mut Job) -> Outcome {
    let number = job.ac(1).right();
    let of_opening = |opening: &Opening| {
        let random = opening.file.is_some() && !opening.appends;
        flags_of(&[
            (GS_OPN, true),
            (GS_RDF, opening.reads),
            (GS_WRF, opening.writes),
            (GS_RND, random),
            (GS_EOF, opening.at_end),
        ])
    };
    let status = match job.jfns.get(number) {
        Ok(jfn) => {
            flags_of(&[(GS_NAM, true), (GS_AST, jfn.parse_only)])
                | jfn.opening.as_ref().map_or(Word::ZERO, of_opening)
        }
        Err(_) if is_always_open(number) => {
            Word::bit(GS_NAM)
                | of_opening(&Opening {
                    reads: true,
                    writes: true,
                    ..Opening::default()
                })
        }
        Err(_) => Word::ZERO,
    };
    job.set_ac(2, status);
    Ok(())
}

pub(super) fn delf(job: &mut Job) -> Outcome {
    let argument = job.ac(1);
    let jfn = job.jfns.get(argument.right())?;
    let id = jfn.file_id()?;
    if job.disk.has_writer(id) {
        return Err(Code::DELFX2.into());
    }
    job.disk.delete(id)?;
    if !argument.has_bit(KEEP_JFN) && jfn.opening.is_none() {
        job.jfns.release(argument.right());
    }
    Ok(())
}

pub(super) fn delnf(job: &mut Job) -> Outcome {
    let (number, keep) = (job.ac(1).right(), job.ac(2).bits() as usize);
    let FileId {
        directory,
        name: newest,
    } = job.jfns.get(number)?.file_id()?.clone();
    let mut doomed = (job.disk).generations(directory, &newest.family, Generation::All);
    doomed.retain(|id| id.name <= newest);
    doomed.truncate(doomed.len().saturating_sub(keep));
    doomed.iter().try_for_each(|id| job.disk.delete(id))?;
    job.set_ac(2, Word::new(doomed.len() as u64));
    Ok(())
}

pub(super) fn rnamf(job: &mut Job) -> Outcome {
    let numbers = [job.ac(1).right(), job.ac(2).right()];
    let mut closed_file = |number, if_open| {
        let jfn = job.jfns.get(number)?;
        let id = jfn.file_id().map_err(|code| {
            if code == Code::DESX8 {
                Code::RNAMX1
            } else {
                code
            }
        })?;
        if jfn.opening.is_some() || job.disk.has_writer(id) {
            Err(if_open)
        } else {
            Ok((id.clone(), jfn.temporary))
        }
    };
    let (from, _) = closed_file(numbers[0], Code::RNMX10)?;
    let (to, temporary) = closed_file(numbers[1], Code::RNAMX5)?;
    if from == to {
        return Err(Code::RNMX12.into());
    }
    if !job.disk.exists(&from) {
        return Err(Code::RNAMX9.into());
    }
    let renamed = job.jfns.get(numbers[1])?;
    renamed.id.name.generation = job.disk.rename(&from, &to, temporary, renamed.is_new)?;
    renamed.is_new = false;
    job.jfns.release(numbers[0]);
    Ok(())
}
