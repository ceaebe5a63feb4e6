//! Reading a line, with editing: TEXTI, and its short forms RDTTY and RDTXT.
//!
//! Besides TOPS-20's rubout, ^W, ^U and ^R, these take TENEX's ^A and ^Q, and Backspace.

use lisp10_isa::{BytePointer, Word};

use super::{Abort, Outcome};
use crate::error::Code;
use crate::fork::Progress;
use crate::job::Job;
use crate::port::{PRIIN, Port, string_pointer};

const RD_BRK: u32 = 0;
const RD_TOP: u32 = 1;
const RD_PUN: u32 = 2;
const RD_BEL: u32 = 3;
const RD_CRF: u32 = 4;
const RD_RND: u32 = 5;
const RD_JFN: u32 = 6;
const RD_RIE: u32 = 7;
const RD_BBG: u32 = 8;
const RD_BEG: u32 = 9;
const RD_RAI: u32 = 10;
const RD_SUI: u32 = 11;
const RD_BTM: u32 = 12;
const RD_BFE: u32 = 13;
const RD_BLR: u32 = 14;
const RD_NED: u32 = 15;

const RUBOUT: u8 = 0o177;
/// All of memory, in characters.
const LONGEST_BUFFER: usize = 5 << 18;

const LONGEST_ERASURE: usize = 200;

const fn control(letter: u8) -> u8 {
    letter & 0o37
}

#[derive(Clone, Copy)]
enum Edit {
    Character,
    Word,
    Line,
    Retype,
}

struct Request {
    flags: Word,
    source: Port,
    /// The beginning of the buffer, and what it holds already.
    buffer: BytePointer,
    old_text: Vec<u8>,
    /// Editing before this many characters is reported.
    backup_limit: usize,
    room: usize,
    prompt: Vec<u8>,
    break_mask: [Word; 4],
}

/// The state of a line between one character and the next.
#[derive(Clone, Default)]
pub(crate) struct Line {
    text: Vec<u8>,
    quoting: bool,
    /// The flags to return.
    result: Word,
    finished: bool,
}

impl Request {
    fn in_mask(&self, byte: u8) -> bool {
        self.break_mask[usize::from(byte / 32)].has_bit(u32::from(byte % 32))
    }

    /// A return never breaks before its line feed has been read.
    fn breaks_on(&self, byte: u8) -> bool {
        let in_set = |flag, holds: bool| holds && self.flags.has_bit(flag);
        let is_punctuation = !byte.is_ascii_alphanumeric()
            && !b"\0\x07\n\x0c\x12\x15\x16\x17\x1a\x1b\x7f".contains(&byte);
        byte != b'\r'
            && (self.in_mask(byte)
                || byte == b'\n' && self.in_mask(b'\r')
                || in_set(RD_BRK, b"\x1a\x1b".contains(&byte))
                || in_set(RD_TOP, b"\x07\n\x0b\x0c\x1a\x1b".contains(&byte))
                || in_set(RD_PUN, is_punctuation)
                || in_set(RD_BEL, byte == b'\n'))
    }

    fn edit_of(&self, byte: u8) -> Option<Edit> {
        let (edit, is_standard) = match byte {
            RUBOUT => (Edit::Character, true),
            _ if byte == control(b'H') || byte == control(b'A') => (Edit::Character, false),
            _ if byte == control(b'W') => (Edit::Word, true),
            _ if byte == control(b'U') => (Edit::Line, true),
            _ if byte == control(b'Q') => (Edit::Line, false),
            _ if byte == control(b'R') => (Edit::Retype, true),
            _ => return None,
        };
        let is_break = self.in_mask(byte) && (!is_standard || self.flags.has_bit(RD_NED));
        (self.source == Port::Terminal && !is_break).then_some(edit)
    }
}

pub(super) fn rdtty(job: &mut Job) -> Outcome {
    let flags = if job.ac(2).left() == 0 {
        Word::bit(RD_BEL)
    } else {
        job.ac(2)
    };
    let mut request = Request {
        flags,
        source: job.port(Word::new(PRIIN.into()))?,
        buffer: pointer(job.ac(1))?,
        old_text: Vec::new(),
        backup_limit: 0,
        room: job.ac(2).right() as usize,
        prompt: prompt(job, job.ac(3))?,
        break_mask: [Word::ZERO; 4],
    };
    let (end, room, result) = read_line(job, &mut request)?;
    job.update(1, end);
    job.set_ac(2, with_result(job.ac(2), result).with_right(room as u32));
    Ok(())
}

pub(super) fn texti(job: &mut Job) -> Outcome {
    let address = job.ac(1).address();
    let length @ 4.. = job.read(address)?.right() as usize else {
        return Err(Code::ARGX17.into());
    };
    let mut block = job.read_block(address, 1 + length.min(8))?;
    block.resize(9, Word::ZERO);
    // A trap on the block must come before anything is read.
    job.write_block(address.next(), &block[1..=4])?;
    let results = read_text(job, std::array::from_fn(|index| block[index + 1]))?;
    job.write_block(address.next(), &results)
}

pub(super) fn rdtxt(job: &mut Job) -> Outcome {
    let flags = job.ac(3);
    let start = if flags.has_bit(RD_BBG) {
        job.ac(4)
    } else {
        Word::ZERO
    };
    let mut block = [Word::ZERO; 8];
    block[..5].copy_from_slice(&[flags, job.ac(1), job.ac(2), flags.with_left(0), start]);
    let [flags, source, destination, room] = read_text(job, block)?;
    job.set_ac(1, source);
    job.set_ac(2, destination);
    job.set_ac(3, flags.with_right(room.right()));
    Ok(())
}

/// Takes the words of TEXTI's block, and gives the new values of the first four.
fn read_text(job: &mut Job, block: [Word; 8]) -> Outcome<[Word; 4]> {
    let [
        flags,
        sources,
        destination,
        count,
        start,
        retype,
        breaks,
        limit,
    ] = block;
    let buffer = pointer(if start.is_zero() { destination } else { start })?;
    let distance =
        |to: Word| pointer(to).and_then(|to| bytes_between(buffer, to).ok_or(Code::RDTX1));
    let mut reader = Port::Text(buffer);
    let old_text = (0..distance(destination)?)
        .map(|_| Ok(job.read_byte(&mut reader)?.bits() as u8))
        .collect::<Outcome<Vec<u8>>>()?;
    let mut prompt = prompt(job, retype)?;
    // A prompt may run straight on into the buffer.
    prompt.truncate(
        pointer(retype)
            .ok()
            .and_then(|retype| bytes_between(retype, buffer))
            .unwrap_or(usize::MAX),
    );
    let mask = if breaks.is_zero() {
        vec![Word::ZERO; 4]
    } else {
        job.read_block(breaks.address(), 4)?
    };
    let mut request = Request {
        flags,
        source: if flags.has_bit(RD_JFN) {
            job.port(Word::new(sources.left().into()))?
        } else {
            Port::Text(pointer(sources)?)
        },
        buffer,
        backup_limit: if limit.is_zero() { 0 } else { distance(limit)? },
        room: old_text.len() + (count.signed().max(0) as usize).min(LONGEST_BUFFER),
        old_text,
        prompt,
        break_mask: std::array::from_fn(|index| mask[index]),
    };
    let (end, room, result) = read_line(job, &mut request)?;
    let word_of = |port, otherwise| {
        if let Port::Text(pointer) = port {
            pointer.0
        } else {
            otherwise
        }
    };
    Ok([
        with_result(flags, result),
        word_of(request.source, sources),
        word_of(end, destination),
        Word::new(room as u64),
    ])
}

fn pointer(word: Word) -> Result<BytePointer, Code> {
    string_pointer(word).map_err(|_| Code::RDTX1)
}

fn prompt(job: &mut Job, pointer: Word) -> Outcome<Vec<u8>> {
    Ok(if pointer.is_zero() {
        Vec::new()
    } else {
        job.read_string(pointer)?.0
    })
}

fn with_result(flags: Word, result: Word) -> Word {
    flags.with_field(RD_BTM, RD_BLR, 0) | result
}

fn bytes_between(from: BytePointer, to: BytePointer) -> Option<usize> {
    let ordinal = |pointer: BytePointer| {
        (pointer.0.right() * (36 / from.size()) + (36 - pointer.position()) / from.size()) as usize
    };
    ordinal(to)
        .checked_sub(ordinal(from))
        .filter(|&count| count <= LONGEST_BUFFER)
}

/// Gives the pointer to the last character, the room that is left, and the flags to return.
fn read_line(job: &mut Job, request: &mut Request) -> Outcome<(Port, usize, Word)> {
    let mut line = match job.fork_mut().progress.take() {
        Some(Progress::Line(line)) => line,
        _ => Line {
            text: request.old_text.clone(),
            ..Line::default()
        },
    };
    let outcome = gather(job, request, &mut line).and_then(|()| {
        let mut end = Port::Text(request.buffer);
        job.write_text(&mut end, &line.text)?;
        let room = request.room.saturating_sub(line.text.len());
        if room != 0 {
            job.terminate(end)?;
        }
        Ok((end, room, line.result))
    });
    // A string is read again from its start when the call is; nothing else can be.
    if matches!(outcome, Err(Abort::Wait(_) | Abort::Fault(_)))
        && !matches!(request.source, Port::Text(_))
    {
        job.fork_mut().progress = Some(Progress::Line(line));
    }
    outcome
}

fn gather(job: &mut Job, request: &mut Request, line: &mut Line) -> Outcome {
    let is_typed = request.source == Port::Terminal;
    // Returns that are dropped take no room, so the room alone does not bound the work.
    for _ in 0..2 * LONGEST_BUFFER {
        let is_done = line.finished || line.text.len() >= request.room;
        let is_at_limit = request.flags.has_bit(RD_BEG) && line.result.has_bit(RD_BLR);
        let never_waits = request.flags.has_bit(RD_RIE) || is_at_limit;
        if is_done || is_typed && never_waits && job.poll_input() == 0 {
            break;
        }
        let (byte, fresh) = match is_typed {
            true => job.take_character()?,
            false => match job.read_byte(&mut request.source) {
                Ok(byte) => (byte.bits() as u8 & 0o177, false),
                Err(Abort::Error(Code::IOX4)) if line.text.len() > request.old_text.len() => break,
                Err(abort) => return Err(abort),
            },
        };
        let is_quoted = std::mem::take(&mut line.quoting);
        if let Some(edit) = request.edit_of(byte).filter(|_| !is_quoted) {
            apply(job, request, line, edit);
            continue;
        }
        if fresh {
            job.terminal.echo(byte);
        }
        match byte {
            0 if matches!(request.source, Port::Text(_)) => line.finished = true,
            b'\r' if request.flags.has_bit(RD_CRF) => {}
            _ if request.flags.has_bit(RD_RAI) && !is_quoted => {
                line.text.push(byte.to_ascii_uppercase())
            }
            _ => line.text.push(byte),
        }
        line.quoting = byte == control(b'V') && !is_quoted && !request.in_mask(byte);
        if !is_quoted && !line.quoting && request.breaks_on(byte) {
            (line.finished, line.result) = (true, line.result | Word::bit(RD_BTM));
        }
    }
    Ok(())
}

/// Where the last line begins, not counting a line end that nothing follows.
fn line_start(text: &[u8]) -> usize {
    text[..text.len().saturating_sub(1)]
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(0, |end| end + 1)
}

fn apply(job: &mut Job, request: &Request, line: &mut Line, edit: Edit) {
    let text = &mut line.text;
    let keep = match edit {
        Edit::Retype => return job.retype(text, &request.prompt),
        _ if text.is_empty() && request.flags.has_bit(RD_RND) => {
            (line.finished, line.result) = (true, line.result | Word::bit(RD_BFE));
            return;
        }
        _ if text.is_empty() && request.flags.has_bit(RD_BEG) => {
            line.result = line.result | Word::bit(RD_BLR);
            return;
        }
        _ if text.is_empty() => return job.terminal.say("\x07"),
        Edit::Character => text.len() - 1,
        Edit::Word => {
            let last = text.trim_ascii_end().len().saturating_sub(1);
            let in_word = text[last].is_ascii_alphanumeric();
            last - text[..last]
                .iter()
                .rev()
                .take_while(|byte| in_word && byte.is_ascii_alphanumeric())
                .count()
        }
        Edit::Line => line_start(text),
    };
    let kills_line = matches!(edit, Edit::Line);
    if kills_line && request.flags.has_bit(RD_SUI) {
        text.truncate(keep);
    }
    // Each control character that is erased has the line typed again, which must not happen without end.
    if text.len() > keep
        && (kills_line && !job.terminal.is_display || text.len() - keep > LONGEST_ERASURE)
    {
        text.truncate(keep);
        job.terminal.say(" XXX");
        job.retype(text, &request.prompt);
    }
    while text.len() > keep {
        job.erase_last(text, &request.prompt);
    }
    if text.len() < request.backup_limit {
        line.result = line.result | Word::bit(RD_BLR);
    }
}

impl Job {
    /// Takes the last character off a line, and off the screen. A hard copy shows it after a backslash.
    pub(crate) fn erase_last(&mut self, text: &mut Vec<u8>, prompt: &[u8]) {
        let Some(erased) = text.pop() else { return };
        let (width, _) = self.terminal.page_size();
        let at_margin = self.terminal.position().column.checked_rem(width) == Some(0);
        if erased == b'\n' {
            text.pop_if(|byte| *byte == b'\r');
        }
        text.truncate(crate::characters::last_start(text, erased));
        match erased {
            _ if !self.terminal.echoes() => {}
            b' '..=b'~' if !self.terminal.is_display => {
                self.terminal.say(&format!("\\{}", char::from(erased)))
            }
            b' '..=b'~' if !at_margin => self.terminal.say("\x08 \x08"),
            _ => self.retype(text, prompt),
        }
    }

    fn retype(&mut self, text: &[u8], prompt: &[u8]) {
        if self.terminal.echoes() {
            let start = text
                .iter()
                .rposition(|&byte| byte == b'\n')
                .map_or(0, |end| end + 1);
            self.terminal.start_line();
            prompt
                .iter()
                .filter(|_| start == 0)
                .for_each(|&byte| self.terminal.print(byte));
            text[start..]
                .iter()
                .for_each(|&byte| self.terminal.echo(byte));
        }
    }
}
