//! From text to a JFN: GTJFN and GNJFN.

use lisp10_isa::{Address, Word};

use super::{Abort, Outcome};
use crate::disk::lookup::{Found, Request};
use crate::disk::specification::{
    CONTROL_V, ESCAPE, Field, Generation, Specification, is_terminator,
};
use crate::error::Code;
use crate::fork::Progress;
use crate::jfn::{Device, Jfn};
use crate::job::Job;
use crate::options::Mount;
use crate::port::{NULIO, Port, string_pointer};

const GJ_FOU: u32 = 0;
const GJ_NEW: u32 = 1;
const GJ_OLD: u32 = 2;
const GJ_MSG: u32 = 3;
const GJ_CFM: u32 = 4;
const GJ_TMP: u32 = 5;
const GJ_ACC: u32 = 7;
const GJ_DEL: u32 = 8;
const GJ_IFG: u32 = 11;
const GJ_OFG: u32 = 12;
const GJ_FLG: u32 = 13;
const GJ_XTN: u32 = 15;
const GJ_FNS: u32 = 16;

// Flags that GTJFN returns.
pub(super) const GJ_DIR: u32 = 2;
pub(super) const GJ_NAM: u32 = 3;
pub(super) const GJ_EXT: u32 = 4;
pub(super) const GJ_VER: u32 = 5;
const GJ_UHV: u32 = 6;
const GJ_NHV: u32 = 7;
pub(super) const GJ_ULV: u32 = 8;
const GJ_PRO: u32 = 9;
const GJ_ACT: u32 = 10;
const GJ_TFS: u32 = 11;
const GJ_GND: u32 = 12;
const GJ_INV: u32 = 17;

// Flags of the extended block.
const G1_NLN: u32 = 2;
const G1_RIE: u32 = 4;
const G1_IIN: u32 = 5;
/// The room for the typescript, if the block does not say.
const TYPESCRIPT_BYTES: u64 = 130;

const MOST_MISSING_MOUNTS: usize = 8;

const GN_DIR: u32 = 14;
const GN_NAM: u32 = 15;
const GN_EXT: u32 = 16;

/// The name of the one structure.
pub(super) const STRUCTURE: &str = "PS";

/// GTJFN's arguments, in either form.
struct Arguments {
    flags: Word,
    string: Option<Word>,
    /// Input and output JFNs.
    sources: Word,
    defaults: Specification,
    wanted: Option<u32>,
    /// The extended block's flags, and where it wants the typescript with how many bytes.
    extended: [Word; 3],
}

fn arguments(job: &mut Job) -> Outcome<Arguments> {
    let (first, second) = (job.ac(1), job.ac(2));
    // Any flag will do for GJ%SHT, as the long form has none in AC1.
    if first.left() != 0 {
        let (string, sources) = if first.has_bit(GJ_FNS) {
            (None, second)
        } else {
            (Some(second), Word::from_halves(NULIO, NULIO))
        };
        return Ok(Arguments {
            flags: first,
            string,
            sources,
            defaults: Specification::default(),
            wanted: None,
            extended: Default::default(),
        });
    }
    let table = first.address();
    let flags = job.read(table)?;
    let defaults = Specification {
        device: default_field(job, table.offset(2))?,
        directory: default_field(job, table.offset(3))?,
        name: default_field(job, table.offset(4))?,
        kind: default_field(job, table.offset(5))?,
        ..Specification::default()
    };
    let wanted = match flags.field(9, 10) {
        2 => Some(job.read(table.offset(0o10))?.right()),
        3 => Some(job.read(table.offset(0o10))?.right())
            .filter(|&number| job.jfns.check_free(number).is_ok()),
        _ => None,
    };
    let mut extended = [Word::ZERO; 3];
    if flags.has_bit(GJ_XTN) {
        let length = job.read(table.offset(0o11))?.right().min(2) as usize + 1;
        extended[..length].copy_from_slice(&job.read_block(table.offset(0o11), length)?);
    }
    Ok(Arguments {
        extended,
        flags,
        string: (!second.is_zero()).then_some(second),
        sources: job.read(table.next())?,
        defaults,
        wanted,
    })
}

fn default_field(job: &mut Job, at: Address) -> Outcome<Option<Field>> {
    let pointer = job.read(at)?;
    if pointer.is_zero() {
        return Ok(None);
    }
    Ok(Some(Field::parse(&job.read_string(pointer)?.0)?).filter(|field| !field.is_empty()))
}

/// A name, after any blanks. An ESC that ends it stays, to ask for recognition.
fn read_name(job: &mut Job, port: &mut Port) -> Outcome<(Vec<u8>, u8)> {
    let (text, terminator) = job.read_field(port, |so_far, next| {
        let is_quoted = so_far
            .iter()
            .rev()
            .take_while(|&&byte| byte == CONTROL_V)
            .count()
            % 2
            == 1;
        is_quoted || !is_terminator(so_far, next) || next == b' ' && so_far.trim_ascii().is_empty()
    })?;
    let mut text = text.trim_ascii_start().to_vec();
    text.extend((terminator == ESCAPE).then_some(ESCAPE));
    Ok((text, terminator))
}

pub(super) fn gtjfn(job: &mut Job) -> Outcome {
    let arguments = arguments(job)?;
    if let Some(Progress::Confirming(handle)) = job.fork().progress {
        return confirm(job, &arguments, handle);
    }
    let (mut text, mut terminator, mut end) = (Vec::new(), 0, None);
    if let Some(pointer) = arguments.string {
        let mut port = job.port(pointer)?;
        (text, terminator) = read_name(job, &mut port)?;
        end = Some(port);
        // Host names have blanks and brackets in them, at which TOPS-20 would stop.
        if matches!(port, Port::Text(_)) && b" !\"#&'()+,=@".contains(&terminator) {
            let (whole, mut last) = job.read_string(pointer)?;
            if resolve(
                job,
                &whole,
                &Arguments {
                    flags: arguments.flags.with_field(0, 12, 0) | Word::bit(GJ_OLD),
                    defaults: arguments.defaults.clone(),
                    ..arguments
                },
            )
            .is_ok()
            {
                job.read_byte(&mut last)?;
                (text, end) = (whole, Some(last));
            }
        }
    }
    if terminator == 0 && arguments.sources.left() != NULIO {
        let mut port = job.port(Word::new(arguments.sources.left().into()))?;
        let has_run_out = port == Port::Terminal
            && arguments.extended[0].has_bit(G1_RIE)
            && job.poll_input() == 0;
        if has_run_out {
            return Err(Code::GJFX48.into());
        }
        text.extend(read_name(job, &mut port)?.0);
    }
    job.note(|| String::from_utf8_lossy(&text).into_owned());
    let specification = with_defaults(&text, &arguments)?;
    let (jfn, returned) = resolve(job, &text, &arguments)
        .inspect_err(|&code| job.note_missing(&specification, code))?;
    let is_recognised = text.pop_if(|last| *last == ESCAPE).is_some();
    let rest = if is_recognised {
        rest_of_name(&text, &jfn)
    } else {
        String::new()
    };
    copy_typescript(job, &arguments, &[&text, rest.as_bytes()].concat())?;
    let remark = remark(&jfn, arguments.flags);
    let number = job.jfns.assign(jfn, arguments.wanted)?;
    if is_recognised && let Ok(mut port) = job.port(Word::new(arguments.sources.right().into())) {
        // The JFN is good whether or not the typist can be shown it.
        let _ = job.write_text(&mut port, (rest + remark).as_bytes());
    }
    end.into_iter().for_each(|port| job.update(2, port));
    let wants_flags = arguments.flags.field(GJ_IFG, GJ_FLG) != 0;
    let handle = Word::from_halves(if wants_flags { returned.left() } else { 0 }, number);
    if is_recognised && arguments.flags.has_bit(GJ_CFM) && arguments.sources.left() != NULIO {
        return confirm(job, &arguments, handle);
    }
    job.set_ac(1, handle);
    Ok(())
}

/// What follows a name that ESC has completed.
fn remark(jfn: &Jfn, flags: Word) -> &'static str {
    match jfn.is_new {
        _ if !flags.has_bit(GJ_MSG) => "",
        _ if flags.has_bit(GJ_OLD) && flags.has_bit(GJ_CFM) => " !Confirm!",
        _ if flags.has_bit(GJ_OLD) => " !OK!",
        false => " !Old generation!",
        true if jfn.id.name.generation > 1 => " !New generation!",
        true => " !New file!",
    }
}

/// A name that ESC has completed needs one more character, which would have ended it.
fn confirm(job: &mut Job, arguments: &Arguments, handle: Word) -> Outcome {
    let mut port = job.port(Word::new(arguments.sources.left().into()))?;
    match job.read_field(&mut port, |_, _| false) {
        Ok((_, answer)) if answer != ESCAPE && is_terminator(b"", answer) => job.set_ac(1, handle),
        Err(wait @ Abort::Wait(_)) => {
            job.fork_mut().progress = Some(Progress::Confirming(handle));
            return Err(wait);
        }
        _ => {
            job.jfns.release(handle.right());
            return Err(Code::GJFX15.into());
        }
    }
    Ok(())
}

fn copy_typescript(job: &mut Job, arguments: &Arguments, text: &[u8]) -> Outcome {
    let [_, pointer, room] = arguments.extended;
    if pointer.is_zero() {
        return Ok(());
    }
    if text.len() as u64
        >= if room.is_zero() {
            TYPESCRIPT_BYTES
        } else {
            room.bits()
        }
    {
        return Err(Code::GJFX51.into());
    }
    let mut port = Port::Text(string_pointer(pointer)?);
    job.write_text(&mut port, text)?;
    job.terminate(port)?;
    let Port::Text(end) = port else { return Ok(()) };
    let left = room.bits().saturating_sub(text.len() as u64);
    let words = [end.0, Word::new(left)];
    let count = arguments.extended[0].right().min(2) as usize;
    job.write_block(job.ac(1).address().offset(0o12), &words[..count])
}

/// A JFN for a file that the monitor itself needs.
pub(super) fn old_file(job: &mut Job, name: &str) -> Result<u32, Code> {
    let arguments = Arguments {
        flags: Word::bit(GJ_OLD),
        string: None,
        sources: Word::ZERO,
        defaults: Specification::default(),
        wanted: None,
        extended: Default::default(),
    };
    let specification = Specification::parse(name.as_bytes())?;
    let (jfn, _) = resolve(job, name.as_bytes(), &arguments)
        .inspect_err(|&code| job.note_missing(&specification, code))?;
    job.jfns.assign(jfn, None)
}

impl Job {
    /// The names of directories that the program has looked for in vain, and that a mount would give it.
    pub fn missing_mounts(&self) -> &[String] {
        &self.jfns.missing_mounts
    }

    fn note_missing(&mut self, specification: &Specification, code: Code) {
        let device = specification.device.as_ref().map(Field::text);
        let directory = specification
            .directory
            .as_ref()
            .filter(|field| !field.is_wild())
            .map(Field::text);
        let names = match code {
            Code::GJFX16 => [device, directory],
            Code::GJFX17 => [None, directory],
            // Unless it is mounted, SYS: is only the program's own folder.
            Code::GJFX18 | Code::GJFX19 if directory.is_none() => {
                [device.filter(|name| name == "SYS"), None]
            }
            _ => return,
        };
        for name in names.into_iter().flatten() {
            let can_be_mounted = format!("{name}=.").parse::<Mount>().is_ok();
            if can_be_mounted
                && self.disk.find_directory(&name).is_none()
                && !self.jfns.missing_mounts.contains(&name)
                && self.jfns.missing_mounts.len() < MOST_MISSING_MOUNTS
            {
                self.jfns.missing_mounts.push(name);
            }
        }
    }
}

/// What recognition adds to the text that was typed.
fn rest_of_name(typed: &[u8], jfn: &Jfn) -> String {
    let name = &jfn.id.name;
    let whole = format!(
        "{}.{}.{}",
        name.family.name, name.family.kind, name.generation
    );
    let typed_part = typed
        .rsplit(|byte| b":>]".contains(byte))
        .next()
        .unwrap_or_default();
    whole.get(typed_part.len()..).unwrap_or_default().into()
}

fn with_defaults(text: &[u8], arguments: &Arguments) -> Result<Specification, Code> {
    let Arguments {
        flags, defaults, ..
    } = arguments;
    let given = Specification::parse(text)?;
    let usual = match Generation::from_number((flags.swapped().signed() >> 18) as i32).ok() {
        Some(Generation::Newest) | None if flags.has_bit(GJ_FOU) => Generation::Next,
        other => other.unwrap_or(Generation::Newest),
    };
    let is_longer = |field: &Option<Field>, most| {
        arguments.extended[0].has_bit(G1_NLN)
            && field
                .as_ref()
                .is_some_and(|field| field.text().len() > most)
    };
    if is_longer(&given.name, 6) {
        return Err(Code::GJFX41);
    } else if is_longer(&given.kind, 3) {
        return Err(Code::GJFX42);
    }
    Ok(Specification {
        device: given.device.or_else(|| defaults.device.clone()),
        directory: given.directory.or_else(|| defaults.directory.clone()),
        name: given.name.or_else(|| defaults.name.clone()),
        kind: given.kind.or_else(|| defaults.kind.clone()),
        generation: given.generation.or(Some(usual)),
        temporary: given.temporary || flags.has_bit(GJ_TMP),
    })
}

/// A JFN that has no number yet, and the flags that describe it.
fn resolve(job: &mut Job, text: &[u8], arguments: &Arguments) -> Result<(Jfn, Word), Code> {
    let (flags, specification) = (arguments.flags, with_defaults(text, arguments)?);
    let has_attribute = |letter| {
        text.windows(2)
            .any(|pair| pair.eq_ignore_ascii_case(&[b';', letter]))
    };
    let returned = returned_flags(&specification)
        | flags_of(&[
            (GJ_PRO, has_attribute(b'P')),
            (GJ_ACT, has_attribute(b'A')),
            (GJ_GND, !flags.has_bit(GJ_DEL)),
            (GJ_INV, !arguments.extended[0].has_bit(G1_IIN)),
        ]);
    let is_wild = returned.field(GJ_DIR, GJ_VER) != 0;
    let parse_only = flags.has_bit(GJ_OFG) && (is_wild || !flags.has_bit(GJ_IFG));
    if is_wild && !parse_only && !flags.has_bit(GJ_IFG) {
        return Err(Code::GJFX31);
    }
    let device = match specification.device.as_ref().map(Field::text).as_deref() {
        Some("TTY") => Device::Terminal,
        Some("NUL" | "NIL") => Device::Null,
        _ => Device::Disk,
    };
    let mut jfn = Jfn {
        device,
        parse_only,
        owner: job.current,
        is_private: flags.has_bit(GJ_ACC),
        ..Jfn::default()
    };
    if device == Device::Disk && !parse_only {
        let request = Request {
            specification: &specification,
            connected: job.connected,
            old: flags.has_bit(GJ_OLD),
            new: flags.has_bit(GJ_NEW),
        };
        let Found {
            first,
            others,
            temporary,
            exists,
        } = job.disk.look_up(&request)?;
        jfn.is_new = !exists;
        (jfn.id, jfn.group, jfn.temporary) = (first, others, temporary);
    }
    jfn.specification = specification;
    Ok((jfn, returned))
}

fn returned_flags(specification: &Specification) -> Word {
    let is_wild = |field: &Option<Field>| field.as_ref().is_some_and(Field::is_wild);
    let generation_is = |generation| specification.generation == Some(generation);
    flags_of(&[
        (GJ_DIR, is_wild(&specification.directory)),
        (GJ_NAM, is_wild(&specification.name)),
        (GJ_EXT, is_wild(&specification.kind)),
        (GJ_VER, generation_is(Generation::All)),
        (GJ_UHV, generation_is(Generation::Newest)),
        (GJ_NHV, generation_is(Generation::Next)),
        (GJ_ULV, generation_is(Generation::Oldest)),
        (GJ_TFS, specification.temporary),
    ])
}

/// The word with those bits whose condition holds.
pub(super) fn flags_of(bits: &[(u32, bool)]) -> Word {
    bits.iter()
        .filter(|(_, holds)| *holds)
        .fold(Word::ZERO, |word, (bit, _)| word | Word::bit(*bit))
}

pub(super) fn gnjfn(job: &mut Job) -> Outcome {
    let handle = job.ac(1);
    let jfn = job.jfns.get(handle.right())?;
    if jfn.opening.is_some() {
        return Err(Code::OPNX1.into());
    }
    let still_there = std::iter::from_fn(|| jfn.group.pop_front()).find(|id| job.disk.exists(id));
    let Some(next) = still_there.filter(|_| handle.field(0, GJ_VER) != 0) else {
        job.jfns.release(handle.right());
        return Err(Code::GNJFX1.into());
    };
    let new_directory = next.directory != jfn.id.directory;
    let new_name = new_directory || next.name.family.name != jfn.id.name.family.name;
    let new_kind = new_name || next.name.family != jfn.id.name.family;
    (jfn.temporary, jfn.id) = (job.disk.is_temporary(&next), next);
    job.set_ac(
        1,
        flags_of(&[
            (GN_DIR, new_directory),
            (GN_NAM, new_name),
            (GN_EXT, new_kind),
        ])
        .with_right(handle.right()),
    );
    Ok(())
}
