//! The terminal's modes and buffers. A designator that is no terminal gets fixed answers, and ignores changes.

use lisp10_isa::Word;

use super::Outcome;
use crate::error::Code;
use crate::job::Job;
use crate::port::Port;

/// The bits of the mode word that SFMOD sets, and those that STPAR sets besides the page size.
const PROGRAM_MODES: Word = Word::new(0o400000_774300);
const DEVICE_MODES: Word = Word::new(0o340000_002076);
/// Form feeds, tabs and lower case, with 66 lines of 72 columns.
const FILE_MODE: Word = Word::new(0o360510_000000);
const LARGEST_PAGE_FIELD: u32 = 0o177;
const MAX_SIMULATED_INPUT: usize = 100_000;

const MORLW: u64 = 0o30;
const MOSLW: u64 = 0o31;
const MORLL: u64 = 0o32;
const MOSLL: u64 = 0o33;

fn is_terminal(job: &mut Job) -> Result<bool, Code> {
    Ok(job.port_in(1)? == Port::Terminal)
}

fn require_terminal(job: &mut Job) -> Result<(), Code> {
    is_terminal(job)?.then_some(()).ok_or(Code::TTYX1)
}

/// A size that MTOPR has made too large for its field reads as 1. A window's reads as the largest that fits, so
/// that a program which knows no MTOPR still has lines to print on.
fn mode_word(job: &Job) -> Word {
    let (width, length) = job.terminal.page_size();
    let field = |size: u32, as_set: Option<u32>| match as_set {
        Some(size) if size > LARGEST_PAGE_FIELD => 1,
        _ => size.min(LARGEST_PAGE_FIELD).into(),
    };
    job.terminal
        .mode
        .with_field(4, 10, field(length, job.terminal.length))
        .with_field(11, 17, field(width, job.terminal.width))
}

pub(super) fn rfmod(job: &mut Job) -> Outcome {
    let mode = if is_terminal(job)? {
        mode_word(job)
    } else {
        let number = job.ac(1).right();
        let data_mode = job
            .jfns
            .opening(number)
            .map_or(0, |opening| opening.mode.data_mode);
        FILE_MODE.with_right(data_mode)
    };
    job.set_ac(2, mode);
    Ok(())
}

fn set_modes(job: &mut Job, which: Word) {
    job.terminal.mode = job.terminal.mode & !which | job.ac(2) & which;
}

pub(super) fn sfmod(job: &mut Job) -> Outcome {
    if is_terminal(job)? {
        set_modes(job, PROGRAM_MODES);
    }
    Ok(())
}

/// A size that is given back unchanged goes on following the window.
pub(super) fn stpar(job: &mut Job) -> Outcome {
    if is_terminal(job)? {
        let (old, new) = (mode_word(job), job.ac(2));
        let changed = |first, last, least| {
            Some(new.field(first, last) as u32)
                .filter(|&size| size == 0 || size >= least)
                .filter(|_| new.field(first, last) != old.field(first, last))
        };
        job.terminal.length = changed(4, 10, 2).or(job.terminal.length);
        job.terminal.width = changed(11, 17, 10).or(job.terminal.width);
        set_modes(job, DEVICE_MODES);
    }
    Ok(())
}

pub(super) fn mtopr(job: &mut Job) -> Outcome {
    is_terminal(job)?.then_some(()).ok_or(Code::MTOX1)?;
    let (width, length) = job.terminal.page_size();
    match job.ac(2).bits() {
        MORLW => job.set_ac(3, Word::new(width.into())),
        MORLL => job.set_ac(3, Word::new(length.into())),
        MOSLW => job.terminal.width = Some(job.ac(3).right()),
        MOSLL => job.terminal.length = Some(job.ac(3).right()),
        _ => return Err(Code::MTOX1.into()),
    }
    Ok(())
}

pub(super) fn rfcoc(job: &mut Job) -> Outcome {
    let send_all = [Word::new(0o525252_525252); 2];
    let [first, second] = if is_terminal(job)? {
        job.terminal.control_output
    } else {
        send_all
    };
    job.set_ac(2, first);
    job.set_ac(3, second);
    Ok(())
}

pub(super) fn sfcoc(job: &mut Job) -> Outcome {
    if is_terminal(job)? {
        job.terminal.control_output = [job.ac(2), job.ac(3)];
    }
    Ok(())
}

pub(super) fn rfpos(job: &mut Job) -> Outcome {
    let (position, (_, length)) = (*job.terminal.position(), job.terminal.page_size());
    let word = Word::from_halves(
        position.line.checked_rem(length).unwrap_or(position.line),
        position.column,
    );
    let word = if is_terminal(job)? { word } else { Word::ZERO };
    job.set_ac(2, word);
    Ok(())
}

pub(super) fn sfpos(job: &mut Job) -> Outcome {
    if is_terminal(job)? {
        let word = job.ac(2);
        let position = job.terminal.position();
        (position.line, position.column) = (word.left(), word.right());
    }
    Ok(())
}

pub(super) fn gttyp(job: &mut Job) -> Outcome {
    require_terminal(job)?;
    job.set_ac(2, Word::new(job.terminal.kind.into()));
    job.set_ac(3, Word::from_halves(1, 1));
    Ok(())
}

pub(super) fn sttyp(job: &mut Job) -> Outcome {
    require_terminal(job)?;
    job.terminal.kind = u8::try_from(job.ac(2).bits())
        .map_err(|_| Code::STYPX1)?
        .into();
    Ok(())
}

pub(super) fn cfibf(job: &mut Job) -> Outcome {
    if is_terminal(job)? {
        job.terminal.clear_input();
    }
    Ok(())
}

/// Skips if there is nothing to read.
pub(super) fn sibe(job: &mut Job) -> Outcome {
    let count = match job.port_in(1)? {
        Port::Terminal => job.poll_input() as u64,
        Port::File(number) => job
            .jfns
            .get(number)?
            .open_file()
            .ok()
            .filter(|(opening, _)| opening.reads)
            .map_or(0, |(opening, file)| {
                file.borrow()
                    .length_in(opening.byte_size)
                    .saturating_sub(opening.position)
            }),
        Port::Null | Port::Text(_) => 0,
    };
    job.set_ac(2, Word::new(count));
    if count == 0 {
        job.skip();
    }
    Ok(())
}

/// DOBE and CFOBF: as the guest sees it, output has always gone already.
pub(super) fn no_output_waits(job: &mut Job) -> Outcome {
    job.port_in(1)?;
    Ok(())
}

/// The output buffer holds nothing, so it is not full.
pub(super) fn sobf(job: &mut Job) -> Outcome {
    job.set_ac(2, Word::ZERO);
    Ok(())
}

/// Skips even for a bad designator, with the error's code as the count.
pub(super) fn sobe(job: &mut Job) -> Outcome {
    let count = job.port_in(1).map_or_else(Code::word, |_| Word::ZERO);
    job.set_ac(2, count);
    job.skip();
    Ok(())
}

pub(super) fn sti(job: &mut Job) -> Outcome {
    require_terminal(job)?;
    if job.terminal.waiting() >= MAX_SIMULATED_INPUT {
        return Err(Code::IOX33.into());
    }
    job.press(job.ac(2).bits() as u8 & 0o177);
    Ok(())
}
