//! Save files and entry vectors.

use std::ops::RangeInclusive;

use lisp10_cpu::{Frame, PageFault};
use lisp10_isa::save::{Core, Directory, EntryVector};
use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

use super::names::old_file;
use super::pages::accessibility;
use super::{Abort, Outcome};
use crate::disk::encoding::Contents;
use crate::error::Code;
use crate::jfn::Mode;
use crate::job::Job;
use crate::pager::{COPY_ON_WRITE, EXECUTE, FULL_ACCESS, ForkPage, Pointer, READ, WRITE};

const GT_ADR: u32 = 19;
const GT_NOV: u32 = 21;
const GT_ARG: u32 = 22;
const GT_LOW: u32 = 0;
const GT_HGH: u32 = 1;
const GT_BAS: u32 = 2;
const SS_CPY: u32 = 18;
const SS_UCA: u32 = 19;
const SS_WR: u32 = 21;
const SS_EPN: u32 = 23;
/// Offsets in the compatibility package's entry vector: its first entry, and where it wants the call and the PC.
const SVINE: i32 = 1;
const SV40: i32 = 3;
const SVRPC: i32 = 4;
/// Where a TOPS-10 program keeps its start and re-entry addresses.
const JOBSA: Address = Address::new(0o120);
const JOBREN: Address = Address::new(0o124);

pub(super) fn get(job: &mut Job) -> Outcome {
    let (argument, limits) = (job.ac(1), job.ac(2));
    let fork = job.fork_number(argument.left())?;
    let pages = if argument.has_bit(GT_ARG) {
        pages_in_block(job, limits.address())?
    } else if argument.has_bit(GT_ADR) {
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

fn pages_in_block(job: &mut Job, block: Address) -> Outcome<RangeInclusive<usize>> {
    let flags = job.read(block)?;
    let mut word = |bit: u32, otherwise: usize| -> Outcome<usize> {
        Ok(match flags.has_bit(bit) {
            true => job.read(block.offset(bit as i32 + 1))?.bits() as usize,
            false => otherwise,
        })
    };
    if word(GT_BAS, 0)? != 0 {
        return Err(Code::ARGX23.into());
    }
    Ok(word(GT_LOW, 0)?..=word(GT_HGH, usize::MAX)?)
}

/// Merges `SYS:PA1050.EXE` into the running fork, and gives the address of its first entry.
pub(crate) fn get_compatibility_package(job: &mut Job) -> Outcome<Address> {
    let (number, fork) = (old_file(job, "SYS:PA1050.EXE")?, job.current);
    let own = job.fork().entry_vector;
    get_program(job, fork, number, 0..=usize::MAX, false)
        .inspect_err(|_| job.jfns.release(number))?;
    let vector = std::mem::replace(&mut job.fork_mut().entry_vector, own);
    let [call, pc] = [SV40, SVRPC].map(|offset| job.read(vector.address().offset(offset)));
    job.fork_mut().compatibility_vector = [vector, Word::from_halves(call?.right(), pc?.right())];
    Ok(vector.address().offset(SVINE))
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
    // A sharable file's pages are mapped, so only its directory need be copied out.
    let extent = file.borrow().extent();
    let mut words = file.borrow().words(extent.min(3) * PAGE_WORDS);
    let directory = match Directory::of_sharable(&words, extent) {
        Some(directory) => directory,
        None => {
            words = file.borrow().words(extent * PAGE_WORDS);
            Directory::parse(&words).map_err(|_| Code::GETX1)?
        }
    };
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
    set_entry_vector(job, job.ac(2))
}

fn set_entry_vector(job: &mut Job, vector: Word) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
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

/// A vector of -1 forbids TOPS-10's calls.
pub(super) fn scvec(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).right())?;
    job.forks[fork].compatibility_vector = match job.ac(2) {
        vector if vector.is_negative() => [Word::ONES, Word::ZERO],
        vector => [vector, job.ac(3)],
    };
    Ok(())
}

/// Lists, adds and removes the addresses of a fork's program data vectors. Save files do not keep them.
pub(super) fn pdvop(job: &mut Job) -> Outcome {
    const POGET: u64 = 0;
    const POADD: u64 = 1;
    const POREM: u64 = 2;
    let address = job.ac(2).address();
    let length = job.read(address)?.right().min(6) as usize;
    let mut block = job.read_block(address, length)?;
    block.resize(6, Word::ZERO);
    let [_, handle, count, data, low, high] = std::array::from_fn(|index| block[index]);
    let fork = job.fork_number(handle.right())?;
    let range = low..=if high.is_zero() { Word::ONES } else { high };
    match job.ac(1).bits() {
        POGET => {
            let known = job.forks[fork].program_data.iter().copied();
            let found: Vec<_> = known.filter(|vector| range.contains(vector)).collect();
            let given = found.len().min(count.right() as usize);
            job.write_block(data.address(), &found[..given])?;
            job.write(
                address.offset(2),
                Word::from_halves(found.len() as u32, given as u32),
            )?;
        }
        POADD => {
            let added = job.read_block(data.address(), count.right() as usize)?;
            job.forks[fork]
                .program_data
                .extend(added.into_iter().map(|word| word.with_left(0)));
        }
        POREM => job.forks[fork]
            .program_data
            .retain(|vector| !range.contains(vector)),
        _ => return Err(Code::ARGX02.into()),
    }
    Ok(())
}

/// SEVEC, with the length and the address apart.
pub(super) fn xsvec(job: &mut Job) -> Outcome {
    if job.ac(3).left() != 0 {
        return Err(Code::ARGX23.into());
    }
    set_entry_vector(job, job.ac(3).with_left(job.ac(2).right()))
}

/// GEVEC, for programs that are ready to run in another section.
pub(super) fn xgvec(job: &mut Job) -> Outcome {
    gevec(job)?;
    let vector = job.ac(2);
    job.set_ac(2, Word::new(vector.left().into()));
    job.set_ac(3, vector.with_left(0));
    Ok(())
}

pub(super) fn gcvec(job: &mut Job) -> Outcome {
    let [vector, places] = job.forks[job.fork_number(job.ac(1).right())?].compatibility_vector;
    job.set_ac(2, vector);
    if !vector.is_negative() {
        job.set_ac(3, places);
    }
    Ok(())
}

/// AC2's one entry, or the table that it points to, each with the word after it if `is_long` says that it has one.
fn table(job: &mut Job, is_long: fn(Word) -> bool) -> Outcome<Vec<(Word, Option<Word>)>> {
    let argument = job.ac(2);
    if argument.left() != 0 {
        return Ok(vec![(argument, is_long(argument).then(|| job.ac(3)))]);
    }
    let (mut entries, mut next) = (Vec::new(), argument.address());
    // A table has no use for more entries than there are pages.
    while entries.len() < PAGES && !job.read(next)?.is_zero() {
        let entry = job.read(next)?;
        let second = is_long(entry).then(|| job.read(next.next())).transpose()?;
        entries.push((entry, second));
        next = next.offset(1 + i32::from(second.is_some()));
    }
    Ok(entries)
}

pub(super) fn ssave(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).left())?;
    let mut chosen = [None; PAGES];
    for (entry, first) in table(job, |entry| entry.has_bit(SS_EPN))? {
        if !entry.is_negative() {
            return Err(Code::SSAVX2.into());
        }
        let count = 0o1000000 - entry.left() as usize;
        chosen
            .iter_mut()
            .skip(first.map_or(entry.field(27, 35), Word::bits) as usize)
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
        Code::SSAVX1,
    )
}

pub(super) fn save(job: &mut Job) -> Outcome {
    let fork = job.fork_number(job.ac(1).left())?;
    let mut chosen = vec![false; PAGES * PAGE_WORDS];
    for (entry, _) in table(job, |_| false)? {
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
        Code::SAVX1,
    )
}

/// Writes, closes and releases the JFN in AC1.
fn write_file(job: &mut Job, words: Vec<Word>, if_not_disk: Code) -> Outcome {
    let number = job.ac(1).right();
    let jfn = job.jfns.get(number)?;
    jfn.file_id().map_err(|_| if_not_disk)?;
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
