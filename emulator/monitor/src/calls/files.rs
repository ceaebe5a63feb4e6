//! Opening, closing, deleting and renaming files.

use lisp10_cpu::Frame;
use lisp10_isa::{PAGES, Word};

use super::Outcome;
use super::names::flags_of;
use crate::disk::FileId;
use crate::disk::specification::Generation;
use crate::error::Code;
use crate::jfn::{Mode, Opening, is_line_number};
use crate::job::Job;
use crate::port::{CTTRM, NULIO, PRIIN, PRIOU};

const OF_HER: u32 = 18;
const OF_RD: u32 = 19;
const OF_WR: u32 = 20;
const OF_EX: u32 = 21;
const OF_APP: u32 = 22;
const OF_RDU: u32 = 23;
const OF_THW: u32 = 25;
const OF_RTD: u32 = 29;
const OF_PLN: u32 = 30;
pub(super) const OF_DUD: u32 = 31;
/// Normal, small buffers and image, which are all alike here.
pub(super) const DATA_MODES: [u32; 3] = [0, 1, 0o10];

const DF_EXP: u32 = 1;
const DF_FGT: u32 = 2;
const DF_DIR: u32 = 3;
const DF_CNO: u32 = 5;

/// CO%NRJ and DF%NRJ: do not release the JFN.
const KEEP_JFN: u32 = 0;
const CZ_NIF: u32 = 0;
const CZ_NSF: u32 = 1;
const CZ_NRJ: u32 = 2;
const CZ_NCL: u32 = 3;
const CZ_UNR: u32 = 4;
const CZ_ABT: u32 = 6;

const GS_OPN: u32 = 0;
const GS_RDF: u32 = 1;
const GS_WRF: u32 = 2;
const GS_XCF: u32 = 3;
const GS_RND: u32 = 4;
const GS_LNG: u32 = 7;
const GS_EOF: u32 = 8;
const GS_NAM: u32 = 10;
const GS_AST: u32 = 11;
const GS_HLT: u32 = 13;
const GS_FRK: u32 = 17;
const GS_PLN: u32 = 18;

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
        data_mode: flags.field(6, 9) as u32,
        flags,
    };
    if job.ac(1).left() == 0o777777 && number != CTTRM {
        return Err(Code::OPNX26.into());
    }
    if !(mode.read || mode.write || mode.append) {
        return Err(Code::OPNX13.into());
    }
    if !DATA_MODES.contains(&mode.data_mode) {
        return Err(Code::OPNX14.into());
    }
    if is_always_open(number) {
        return Ok(());
    }
    let jfn = job.jfns.get(number)?;
    if let (None, Ok(id)) = (&jfn.opening, jfn.file_id().cloned())
        && job
            .jfns
            .openings_of(&id)
            .any(|other| exclude_each_other(mode, other.mode))
    {
        return Err(Code::OPNX9.into());
    }
    job.jfns.get(number)?.open(&mut job.disk, mode)?;
    let opening = job.jfns.opening(number)?;
    let first_word = opening
        .file
        .as_ref()
        .and_then(|file| file.borrow().read(0, 36));
    opening.has_line_numbers = byte_size == 7
        && !opening.writes
        && !flags.has_bit(OF_PLN)
        && first_word.is_some_and(is_line_number);
    Ok(())
}

/// All openings of a file are thawed or none is, but for unrestricted readers. A restricted one is alone.
fn exclude_each_other(a: Mode, b: Mode) -> bool {
    let is_aloof = |mode: Mode| mode.flags.has_bit(OF_RDU) && !(mode.write || mode.append);
    (a.flags | b.flags).has_bit(OF_RTD) || a.thawed != b.thawed && !is_aloof(a) && !is_aloof(b)
}

pub(super) fn closf(job: &mut Job) -> Outcome {
    let argument = job.ac(1);
    if argument == Word::ONES {
        return Ok(close_all(job, job.current, Word::ZERO)?);
    }
    if is_always_open(argument.right()) {
        return Ok(());
    }
    let primary = job.fork().primary;
    if [primary.left(), primary.right()].contains(&argument.right()) {
        return Err(Code::CLSX2.into());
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
        if flags.has_bit(CZ_UNR) && forks.contains(&jfn.owner) {
            jfn.is_private = false;
        }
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
        if job.jfns.get(number)?.opening.is_some() {
            return Err(Code::OPNX1.into());
        }
        job.jfns.release(number);
    }
    Ok(())
}

pub(super) fn gtsts(job: &mut Job) -> Outcome {
    let number = job.ac(1).right();
    let of_opening = |opening: &Opening| {
        let flags = opening.mode.flags;
        let random = opening.file.is_some() && !opening.appends;
        flags_of(&[
            (GS_OPN, true),
            (GS_RDF, opening.reads),
            (GS_WRF, opening.writes),
            (GS_XCF, flags.has_bit(OF_EX)),
            (GS_RND, random),
            (
                GS_LNG,
                opening
                    .file
                    .as_ref()
                    .is_some_and(|file| file.borrow().extent() > PAGES),
            ),
            (GS_EOF, opening.at_end),
            (GS_HLT, flags.has_bit(OF_HER)),
            (GS_PLN, flags.has_bit(OF_PLN)),
        ])
        .with_field(32, 35, opening.mode.data_mode.into())
    };
    let status = match job.jfns.get(number) {
        Ok(jfn) => {
            flags_of(&[
                (GS_NAM, true),
                (GS_AST, jfn.parse_only),
                (GS_FRK, jfn.is_private),
            ]) | jfn.opening.as_ref().map_or(Word::ZERO, of_opening)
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

/// A file that is open can be read and written until it is closed.
pub(super) fn delf(job: &mut Job) -> Outcome {
    let argument = job.ac(1);
    let jfn = job.jfns.get(argument.right())?;
    let (id, is_closed) = (jfn.file_id()?.clone(), jfn.opening.is_none());
    let is_in_use = job.jfns.openings_of(&id).next().is_some();
    if argument.has_bit(DF_FGT) || argument.has_bit(DF_DIR) {
        return Err(Code::WHELX1.into());
    } else if argument.has_bit(DF_CNO) {
        return Err(Code::DELX12.into());
    } else if argument.has_bit(DF_EXP) && is_in_use {
        return Err(Code::DELFX2.into());
    }
    delete(job, &id)?;
    if !argument.has_bit(KEEP_JFN) && is_closed {
        job.jfns.release(argument.right());
    }
    Ok(())
}

/// Deleting a file that was never closed only keeps it from coming to exist.
pub(super) fn delete(job: &mut Job, id: &FileId) -> Result<(), Code> {
    if job.disk.exists(id) {
        job.disk.delete(id)?;
    }
    job.disk.forget(id);
    job.jfns
        .openings_of(id)
        .for_each(|opening| opening.is_deleted = true);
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
    doomed.iter().try_for_each(|id| delete(job, id))?;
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

/// The host's copy is written only when the file is closed, so this just settles what PM%ABT would put back.
pub(super) fn ufpgs(job: &mut Job) -> Outcome {
    let (first, count) = (job.ac(1).right() as usize, job.ac(2).right() as usize);
    let opening = job.jfns.opening(job.ac(1).left())?;
    let file = opening.file.as_ref().ok_or(Code::DESX8)?.borrow();
    if !opening.writes {
        return Err(Code::UFPGX1.into());
    }
    for (page, kept) in &mut opening.kept_pages {
        if (first..first + count).contains(page) {
            *kept = file.page(*page).map(Frame::duplicate);
        }
    }
    Ok(())
}
