//! From text to a JFN: GTJFN and GNJFN.

use lisp10_isa::{Address, Word};

use super::Outcome;
use crate::disk::lookup::{Found, Request};
use crate::disk::specification::{
    CONTROL_V, ESCAPE, Field, Generation, Specification, is_terminator,
};
use crate::error::Code;
use crate::jfn::{Device, Jfn};
use crate::job::Job;
use crate::port::{NULIO, Port};

const GJ_FOU: u32 = 0;
const GJ_NEW: u32 = 1;
const GJ_OLD: u32 = 2;
const GJ_TMP: u32 = 5;
const GJ_IFG: u32 = 11;
const GJ_OFG: u32 = 12;
const GJ_FLG: u32 = 13;
const GJ_FNS: u32 = 16;
const GJ_SHT: u32 = 17;

// Flags that GTJFN returns.
pub(super) const GJ_DIR: u32 = 2;
pub(super) const GJ_NAM: u32 = 3;
pub(super) const GJ_EXT: u32 = 4;
pub(super) const GJ_VER: u32 = 5;
const GJ_UHV: u32 = 6;
const GJ_NHV: u32 = 7;
pub(super) const GJ_ULV: u32 = 8;
const GJ_TFS: u32 = 11;
const GJ_GND: u32 = 12;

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
}

fn arguments(job: &mut Job) -> Outcome<Arguments> {
    let (first, second) = (job.ac(1), job.ac(2));
    if first.has_bit(GJ_SHT) {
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
    Ok(Arguments {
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
        text.extend(read_name(job, &mut port)?.0);
    }
    job.note(|| String::from_utf8_lossy(&text).into_owned());
    let (jfn, returned) = resolve(job, &text, &arguments)?;
    let completion = text.ends_with(&[ESCAPE]).then(|| rest_of_name(&text, &jfn));
    let number = job.jfns.assign(jfn, arguments.wanted)?;
    if let (Some(completion), Ok(mut port)) = (
        completion,
        job.port(Word::new(arguments.sources.right().into())),
    ) {
        // The JFN is good whether or not the typist can be shown it.
        let _ = job.write_text(&mut port, completion.as_bytes());
    }
    let wants_flags = [GJ_IFG, GJ_OFG, GJ_FLG]
        .iter()
        .any(|&bit| arguments.flags.has_bit(bit));
    job.set_ac(
        1,
        Word::from_halves(if wants_flags { returned.left() } else { 0 }, number),
    );
    end.into_iter().for_each(|port| job.update(2, port));
    Ok(())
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
    whole
        .get(typed_part.len().saturating_sub(1)..)
        .unwrap_or_default()
        .into()
}

/// A JFN that has no number yet, and the flags that describe it.
fn resolve(job: &mut Job, text: &[u8], arguments: &Arguments) -> Result<(Jfn, Word), Code> {
    let Arguments {
        flags, defaults, ..
    } = arguments;
    let given = Specification::parse(text)?;
    let usual = match Generation::from_number((flags.swapped().signed() >> 18) as i32).ok() {
        Some(Generation::Newest) | None if flags.has_bit(GJ_FOU) => Generation::Next,
        other => other.unwrap_or(Generation::Newest),
    };
    let specification = Specification {
        device: given.device.or_else(|| defaults.device.clone()),
        directory: given.directory.or_else(|| defaults.directory.clone()),
        name: given.name.or_else(|| defaults.name.clone()),
        kind: given.kind.or_else(|| defaults.kind.clone()),
        generation: given.generation.or(Some(usual)),
        temporary: given.temporary || flags.has_bit(GJ_TMP),
    };
    let returned = returned_flags(&specification);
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
        (GJ_GND, true),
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
