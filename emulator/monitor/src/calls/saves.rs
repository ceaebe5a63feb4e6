//! Save files and entry vectors.

use std::ops::RangeInclusive;

use lisp10_cpu::{Frame, PageFault};
use lisp10_isa::save::{Core, Directory, EntryVector};
use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

use super::pages::accessibility;
use super::{Abort, Outcome};
use crate::disk::encoding::Contents;
use crate::error::Code;
use crate::jfn::Mode;
use crate::job::Job;
use crate::pager::{COPY_ON_WRITE, EXECUTE, FULL_ACCESS, ForkPage, Pointer, READ, WRITE};

const GT_ADR: u32 = 19;
const GT_NOV: u32 = 21;
const SS_CPY: u32 = 18;
const SS_UCA: u32 = 19;
const SS_WR: u32 = 21;
/// Where a TOPS-10 program keeps its start and re-entry addresses.
const JOBSA: Address = Address::new(0o120);
const JOBREN: Address = Address::new(0o124);

pub(super) fn get(job: &mut Job) -> Outcome {
    let (argument, limits) = (job.ac(1), job.ac(2));
    let fork = job.fork_number(argument.left())?;
    let pages = if argument.has_bit(GT_ADR) {
        limits.left() as usize..=limits.right() as usize
    } else {
        0..=usize::MAX
    };
    get_program(
        job,
        fork,
        argument.field(24, 35) as u32,
        pages,
        argument.has_bit(GT_NOV),
    )
}

/// Maps or copies a save file into a fork. The JFN goes when no page is mapped through it.
pub(crate) fn get_program(
    job: &mut Job,
    fork: usize,
    number: u32,
    pages: RangeInclusive<usize>,
    no_overlay: bool,
) -> Outcome {
    let jfn = job.jfns.get(number)?;
    jfn.file_id()?;
    jfn.open(
        &mut job.disk,
        Mode {
            byte_size: 36,
            read: true,
            ..Mode::default()
        },
    )?;
    // The count keeps the JFN while its pages replace others.
    jfn.mapped_pages += 1;
    let loaded = load(job, fork, number, pages, no_overlay);
    let jfn = job.jfns.get(number)?;
    jfn.mapped_pages -= 1;
    match (jfn.mapped_pages, &loaded) {
        (0, Ok(())) => job.jfns.release(number),
        (0, Err(_)) => jfn.opening = None,
        _ => jfn.lives_by_its_pages = true,
    }
    loaded
}

fn load(
    job: &mut Job,
    fork: usize,
    jfn: u32,
    pages: RangeInclusive<usize>,
    no_overlay: bool,
) -> Outcome {
    let file = job.jfns.get(jfn)?.open_file()?.1.clone();
    let words = file.borrow().words(file.borrow().extent() * PAGE_WORDS);
    let directory = Directory::parse(&words).map_err(|_| Code::GETX1)?;
    let wanted = directory
        .pages
        .iter()
        .filter(|page| pages.contains(&(page.number as usize)));
    let wanted: Vec<_> = wanted
        .map(|page| {
            (
                ForkPage {
                    fork,
                    page: page.number as usize,
                },
                page,
            )
        })
        .collect();
    if no_overlay && wanted.iter().any(|&(at, _)| job.frame(at).is_some()) {
        return Err(Code::GETX3.into());
    }
    for (at, page) in wanted {
        let shared = READ
            | EXECUTE
            | if page.writable {
                COPY_ON_WRITE
            } else {
                Word::ZERO
            };
        match page.file_page {
            Some(file_page) => job.set_page(
                at,
                Pointer::File {
                    jfn,
                    file: file.clone(),
                    page: file_page as usize,
                },
                shared,
            ),
            None => job.set_page(
                at,
                Pointer::Private(Frame::new()),
                if page.writable { FULL_ACCESS } else { shared },
            ),
        }
    }
    for block in &directory.blocks {
        for (index, &word) in (0..).zip(&words[block.words.clone()]) {
            let address = block.address.offset(index);
            if pages.contains(&address.page()) && !address.is_accumulator() {
                let fault = PageFault {
                    address,
                    write: true,
                };
                job.serve_fault(fork, fault)?;
                job.frame(ForkPage {
                    fork,
                    page: address.page(),
                })
                .ok_or(Abort::Fault(fault))?
                .write(address.line(), word);
            }
        }
    }
    job.forks[fork].entry_vector = directory.entry.to_word();
    Ok(())
}

/// The address of an entry of a fork's entry vector: 0 starts the program, and 1 re-enters it.
pub(crate) fn start_address(job: &Job, fork: usize, position: u32) -> Outcome<Address> {
    let vector = EntryVector::from_word(job.forks[fork].entry_vector);
    let in_job_data = |at: Address| {
        job.frame(ForkPage { fork, page: 0 })
            .map(|frame| frame.read(at.line()).address())
    };
    let address = match (vector.length, position) {
        (EntryVector::JRST, 0) if vector.address != Address::default() => Some(vector.address),
        (0 | EntryVector::JRST, 0) => in_job_data(JOBSA),
        (0 | EntryVector::JRST, 1) => in_job_data(JOBREN),
        (length @ ..EntryVector::JRST, _) if position < length => {
            Some(vector.address.offset(position as i32))
        }
        _ => None,
    };
    Ok(address
        .filter(|&address| address != Address::default())
        .ok_or(Code::SFRVX1)?)
}

pub(super) fn sevec(job: &mut Job) -> Outcome {
    let (fork, vector) = (job.fork_number(job.ac(1).right())?, job.ac(2));
    if vector.left() >= 0o1000 && vector.left() != EntryVector::JRST {
        return Err(Code::SEVEX1.into());
    }
    job.forks[fork].entry_vector = vector;
    Ok(())
}

pub(super) fn gevec(job: &mut Job) -> Outcome {
    let vector = job.forks[job.fork_number(job.ac(1).right())?].entry_vector;
    job.set_ac(2, vector);
    Ok(())
}

/// Programs use this to say that they make no TOPS-10 calls.
pub(super) fn scvec(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    job.forks[fork].compatibility_vector = [job.ac(2), job.ac(3)];
    Ok(())
}

pub(super) fn gcvec(job: &mut Job) -> Outcome {
    let [vector, places] = job.forks[job.fork_number(job.ac(1).right())?].compatibility_vector;
    job.set_ac(2, vector);
    job.set_ac(3, places);
    Ok(())
}

/// AC2's one entry, or the table that it points to. A table has no use for more entries than there are pages.
fn table(job: &mut Job) -> Outcome<Vec<Word>> {
    let argument = job.ac(2);
    if argument.left() != 0 {
        return Ok(vec![argument]);
    }
    let entries = (0..PAGES as i32).map(|index| job.read(argument.address().offset(index)));
    entries
        .take_while(|entry| !matches!(entry, Ok(Word::ZERO)))
        .collect()
}

pub(super) fn ssave(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).left())?;
    let mut chosen = [None; PAGES];
    for entry in table(job)? {
        if !entry.is_negative() {
            return Err(Code::SSAVX2.into());
        }
        let count = 0o1000000 - entry.left() as usize;
        chosen
            .iter_mut()
            .skip(entry.field(27, 35) as usize)
            .take(count)
            .for_each(|page| *page = Some(entry));
    }
    let mut core = Core::default();
    for (page, entry) in chosen.into_iter().enumerate() {
        let at = ForkPage { fork, page };
        if let (Some(entry), Some(frame)) = (entry, job.frame(at)) {
            let is_writable_now = !(accessibility(job, at) & (WRITE | COPY_ON_WRITE)).is_zero();
            let writable = (entry.has_bit(SS_CPY) || entry.has_bit(SS_WR))
                && (is_writable_now || !entry.has_bit(SS_UCA));
            core.set_page(page as u32, &frame.words(), writable);
        }
    }
    write_file(
        job,
        core.to_exe(EntryVector::from_word(job.forks[fork].entry_vector)),
    )
}

pub(super) fn save(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).left())?;
    let mut chosen = vec![false; PAGES * PAGE_WORDS];
    for entry in table(job)? {
        chosen
            .iter_mut()
            .skip(entry.right() as usize)
            .take(entry.left() as usize)
            .for_each(|word| *word = true);
    }
    let mut core = Core::default();
    for page in 0..PAGES {
        let words = job
            .frame(ForkPage { fork, page })
            .into_iter()
            .flat_map(|frame| frame.words());
        for (address, word) in (0..)
            .map(|line| Address::of_page(page).offset(line))
            .zip(words)
        {
            if chosen[address.index()] && !address.is_accumulator() {
                core.set(address, word);
            }
        }
    }
    write_file(
        job,
        core.to_sav(EntryVector::from_word(job.forks[fork].entry_vector)),
    )
}

/// Writes, closes and releases the JFN in AC1.
fn write_file(job: &mut Job, words: Vec<Word>) -> Outcome {
    let number = job.ac(1).right();
    let jfn = job.jfns.get(number)?;
    jfn.file_id().map_err(|_| Code::SSAVX1)?;
    jfn.open(
        &mut job.disk,
        Mode {
            byte_size: 36,
            write: true,
            ..Mode::default()
        },
    )?;
    let filled = jfn
        .open_file()?
        .1
        .borrow_mut()
        .fill(&Contents::of_words(words));
    if let Err(code) = filled.and_then(|()| jfn.close(&mut job.disk, false)) {
        jfn.close(&mut job.disk, true)?;
        return Err(code.into());
    }
    job.jfns.release(number);
    Ok(())
}
