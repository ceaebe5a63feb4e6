//! Mapping pages, and asking about them.

use lisp10_cpu::Frame;
use lisp10_isa::{PAGES, Word};

use super::Outcome;
use super::files::OF_DUD;
use super::forks::FHSLF;
use crate::disk::file::SharedFile;
use crate::error::Code;
use crate::job::Job;
use crate::pager::{COPY_ON_WRITE, EXECUTE, FULL_ACCESS, ForkPage, Pointer, READ, WRITE};

const PM_CNT: u32 = 0;
const PM_ABT: u32 = 11;
const EXISTS: Word = Word::bit(5);
const INDIRECT: Word = Word::bit(6);
const PRIVATE: Word = Word::bit(10);
const ACCESS_BITS: Word = Word::new(FULL_ACCESS.bits() | COPY_ON_WRITE.bits());

/// The longest chain of indirect pointers that PMAP adds to.
const LONGEST_CHAIN: usize = 64;

/// The left half of a page handle.
enum Holder {
    Fork(usize),
    /// With the access that its opening grants.
    File {
        jfn: u32,
        file: SharedFile,
        access: Word,
    },
}

fn holder(job: &mut Job, handle: Word) -> Result<Holder, Code> {
    let jfn = handle.left();
    if jfn >= FHSLF {
        return job.fork_number(jfn).map(Holder::Fork);
    }
    let (opening, file) = job.jfns.get(jfn)?.open_file()?;
    let access = match (opening.reads, opening.writes && !opening.appends) {
        (true, true) => FULL_ACCESS,
        (true, false) => READ | EXECUTE,
        (false, _) => Word::ZERO,
    };
    Ok(Holder::File {
        jfn,
        file: file.clone(),
        access,
    })
}

fn fork_page(fork: usize, handle: Word) -> Result<ForkPage, Code> {
    let page = handle.right() as usize;
    if page < PAGES {
        Ok(ForkPage { fork, page })
    } else {
        Err(Code::FRKHX7)
    }
}

pub(super) fn pmap(job: &mut Job) -> Outcome {
    let (from, to, flags) = (job.ac(1), job.ac(2), job.ac(3));
    let count = if flags.has_bit(PM_CNT) {
        flags.right() as usize
    } else {
        1
    };
    let source = (from != Word::ONES)
        .then(|| holder(job, from))
        .transpose()?;
    let destination = holder(job, to)?;
    let (first_from, first_to) = (from.right() as usize, to.right() as usize);
    for (holder, first) in [
        (source.as_ref(), first_from),
        (Some(&destination), first_to),
    ] {
        match holder {
            Some(Holder::Fork(_)) if first + count > PAGES => return Err(Code::FRKHX7.into()),
            Some(Holder::File {
                access: Word::ZERO, ..
            }) => return Err(Code::PMAPX1.into()),
            _ => {}
        }
    }
    let mut pairs = (first_from..).zip(first_to..first_to + count);
    match destination {
        Holder::Fork(fork) => pairs.try_for_each(|(from, page)| {
            let at = ForkPage { fork, page };
            settle_changes(job, at, source.is_none() && flags.has_bit(PM_ABT))?;
            map_into_fork(job, source.as_ref(), from, at, flags & ACCESS_BITS)
        })?,
        Holder::File { access, .. } if access != FULL_ACCESS => return Err(Code::PMAPX1.into()),
        Holder::File { file, .. } => {
            let moved = pairs.try_for_each(|(from, page)| {
                let frame = take_private_page(job, source.as_ref(), from)?;
                file.borrow_mut().set_page(page, frame)
            });
            file.borrow_mut().changed = true;
            job.refresh_file(&file);
            moved?;
        }
    }
    Ok(())
}

/// A page of a file that is opened with OF%DUD is leaving a fork: its changes stand, or are thrown away.
fn settle_changes(job: &mut Job, at: ForkPage, is_aborted: bool) -> Result<(), Code> {
    let Pointer::File { jfn, page, .. } = job.entry(at).pointer else {
        return Ok(());
    };
    if let Ok(opening) = job.jfns.opening(jfn)
        && let Some(kept) = opening.kept_pages.remove(&page).filter(|_| is_aborted)
        && let Some(file) = opening.file.clone()
    {
        file.borrow_mut().set_page(page, kept)?;
        job.refresh_file(&file);
    }
    Ok(())
}

fn map_into_fork(
    job: &mut Job,
    source: Option<&Holder>,
    page: usize,
    at: ForkPage,
    wanted: Word,
) -> Result<(), Code> {
    match source {
        None => job.remove_page(at),
        Some(Holder::File { jfn, file, access }) => {
            let access = wanted & (*access | COPY_ON_WRITE);
            file.borrow_mut().changed |= access & WRITE == WRITE;
            let opening = job.jfns.opening(*jfn)?;
            if access & WRITE == WRITE && opening.mode.thawed && opening.mode.flags.has_bit(OF_DUD)
            {
                let kept = || file.borrow().page(page).map(Frame::duplicate);
                opening.kept_pages.entry(page).or_insert_with(kept);
            }
            job.set_page(
                at,
                Pointer::File {
                    jfn: *jfn,
                    file: file.clone(),
                    page,
                },
                access,
            );
        }
        Some(&Holder::Fork(fork)) => {
            let target = ForkPage { fork, page };
            if target == at {
                return Ok(());
            }
            if job
                .chain(target)
                .enumerate()
                .any(|(length, link)| link == at || length == LONGEST_CHAIN)
            {
                return Err(Code::PMAPX8);
            }
            job.set_page(at, Pointer::Indirect(target), wanted);
        }
    }
    Ok(())
}

/// The page that moves into a file. With none, the file's page is deleted.
fn take_private_page(
    job: &mut Job,
    source: Option<&Holder>,
    page: usize,
) -> Result<Option<Frame>, Code> {
    let at = match source {
        None => return Ok(None),
        Some(Holder::File { .. }) => return Err(Code::PMAPX2),
        Some(&Holder::Fork(fork)) => ForkPage { fork, page },
    };
    let frame = match &job.entry(at).pointer {
        Pointer::Absent => None,
        Pointer::Private(frame) => Some(frame.clone()),
        Pointer::File { .. } | Pointer::Indirect(_) => return Err(Code::PMAPX3),
    };
    job.remove_page(at);
    Ok(frame)
}

/// The left half tells of the whole chain of pointers, and the right half of the first.
pub(super) fn accessibility(job: &Job, at: ForkPage) -> Word {
    let when = |holds: bool, bits: Word| if holds { bits } else { Word::ZERO };
    let (first, last) = (job.entry(at), job.last_entry(at));
    let entries = || {
        job.chain(at)
            .map(|link| job.entry(link))
            .filter(|entry| !matches!(entry.pointer, Pointer::Absent))
    };
    let whole = entries().fold(first.access, |access, entry| {
        access & entry.access & FULL_ACCESS | (access | entry.access) & COPY_ON_WRITE
    }) | when(last.frame().is_some(), EXISTS)
        | when(matches!(first.pointer, Pointer::Indirect(_)), INDIRECT)
        | when(matches!(last.pointer, Pointer::Private(_)), PRIVATE);
    whole
        .with_right((first.access | when(!matches!(first.pointer, Pointer::Absent), EXISTS)).left())
}

pub(super) fn rpacs(job: &mut Job) -> Outcome {
    let handle = job.ac(1);
    let answer = match holder(job, handle)? {
        Holder::Fork(fork) => accessibility(job, fork_page(fork, handle)?),
        Holder::File { file, access, .. } => {
            let half = file
                .borrow()
                .page(handle.right() as usize)
                .map_or(0, |_| (access | EXISTS).left());
            Word::from_halves(half, half)
        }
    };
    job.set_ac(2, answer);
    Ok(())
}

/// A file's pages have no access of their own to set.
pub(super) fn spacs(job: &mut Job) -> Outcome {
    let handle = job.ac(1);
    let Holder::Fork(fork) = holder(job, handle)? else {
        return Ok(());
    };
    let at = fork_page(fork, handle)?;
    let (pointer, mut access) = (job.entry(at).pointer.clone(), job.ac(2) & ACCESS_BITS);
    match &pointer {
        Pointer::Absent if access.is_zero() => {}
        Pointer::Absent => return Err(Code::SPACX1.into()),
        Pointer::File { jfn, .. } => {
            if let Holder::File {
                file,
                access: granted,
                ..
            } = holder(job, Word::from_halves(*jfn, 0))?
            {
                access = access & (granted | COPY_ON_WRITE);
                file.borrow_mut().changed |= access & WRITE == WRITE;
            }
        }
        Pointer::Private(_) | Pointer::Indirect(_) => {}
    }
    job.set_page(at, pointer, access);
    Ok(())
}

pub(super) fn rmap(job: &mut Job) -> Outcome {
    let at = fork_page(job.fork_number(job.ac(1).left())?, job.ac(1))?;
    let of_fork = |at: ForkPage| Word::from_halves(job.fork_handle(at.fork), at.page as u32);
    let entry = job.entry(at);
    let (handle, access) = match entry.pointer {
        Pointer::Absent => (Word::ONES, Word::ZERO),
        Pointer::Private(_) => (of_fork(at), entry.access | EXISTS),
        Pointer::Indirect(target) => (of_fork(target), entry.access | EXISTS),
        Pointer::File { jfn, page, .. } => {
            (Word::from_halves(jfn, page as u32), entry.access | EXISTS)
        }
    };
    job.set_ac(1, handle);
    job.set_ac(2, access);
    Ok(())
}

pub(super) fn gtrpw(job: &mut Job) -> Outcome {
    /// A user's paged reference, with the read bit that is always on; and the two bits of a write.
    const REFERENCE: u32 = 0o401010;
    const WRITING: u32 = 0o010004;
    let fork = &job.forks[job.fork_number(job.ac(1).right())?];
    let status = fork.last_fault.map(|fault| {
        Word::from_halves(
            REFERENCE | if fault.write { WRITING } else { 0 },
            fault.address.bits(),
        )
    });
    let call = fork.last_failed_call;
    job.set_ac(1, status.unwrap_or_default());
    job.set_ac(2, call);
    Ok(())
}

/// Nothing is ever paged out, so there are no page faults to count.
pub(super) fn gtrpi(job: &mut Job) -> Outcome {
    job.fork_number(job.ac(1).right())?;
    (1..=3).for_each(|ac| job.set_ac(ac, Word::ZERO));
    Ok(())
}
