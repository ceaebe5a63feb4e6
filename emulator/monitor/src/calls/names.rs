//! From text to a JFN, and back: GTJFN, GNJFN and JFNS.

use lisp10_isa::{Address, Word};

use super::Outcome;
use crate::disk::FileId;
use crate::disk::lookup::{Found, Request};
use crate::disk::specification::{
    CONTROL_V, ESCAPE, Field, Generation, Specification, is_terminator, quoted,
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
const GJ_DIR: u32 = 2;
const GJ_NAM: u32 = 3;
const GJ_EXT: u32 = 4;
const GJ_VER: u32 = 5;
const GJ_UHV: u32 = 6;
const GJ_NHV: u32 = 7;
const GJ_ULV: u32 = 8;
const GJ_TFS: u32 = 11;
const GJ_GND: u32 = 12;

const GN_DIR: u32 = 14;
const GN_NAM: u32 = 15;
const GN_EXT: u32 = 16;

const JS_TMP: u32 = 21;
const JS_SIZ: u32 = 22;
const JS_PTR: u32 = 26;
const JS_PSD: u32 = 32;
const JS_TBR: u32 = 33;
const JS_PAF: u32 = 35;
/// What a format of 0 stands for.
const USUAL_FORMAT: Word = Word::new(0o221110_040001);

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
        } = job.disk.look_up(&request)?;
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

/// A field of a name as JFNS may print it.
struct Part {
    text: Option<String>,
    is_default: bool,
}

const PUNCTUATION: [(&str, &str); 7] = [
    ("", ":"),
    ("<", ">"),
    ("", ""),
    (".", ""),
    (".", ""),
    (";P", ""),
    (";A", ""),
];

pub(super) fn jfns(job: &mut Job) -> Outcome {
    let format = if job.ac(3).is_zero() {
        USUAL_FORMAT
    } else {
        job.ac(3)
    };
    let control = |index: usize| format.field(3 * index as u32, 3 * index as u32 + 2) & 3;
    let handle = job.ac(2);
    let mut parts: Vec<Part> = Vec::new();
    let mut file = None;
    if format.has_bit(JS_PTR) {
        let text = String::from_utf8_lossy(&job.read_string(handle)?.0).into_owned();
        let first = (0..PUNCTUATION.len()).find(|&index| control(index) != 0);
        parts.extend((0..PUNCTUATION.len()).map(|index| Part {
            text: (first == Some(index)).then(|| text.clone()),
            is_default: false,
        }));
    } else {
        match job.port(Word::new(handle.right().into()))? {
            Port::File(number) => (parts, file) = parts_of(job, number, handle)?,
            port => parts.push(Part {
                text: Some(if port == Port::Null { "NUL" } else { "TTY" }.into()),
                is_default: false,
            }),
        }
    }
    let mut fields = Vec::new();
    for (index, (part, (before, after))) in parts.iter().zip(PUNCTUATION).enumerate() {
        if let Some(text) = part
            .text
            .as_ref()
            .filter(|_| control(index) == 1 || control(index) == 2 && !part.is_default)
        {
            fields.push(if format.has_bit(JS_PAF) {
                format!("{before}{text}{after}")
            } else {
                text.clone()
            });
        }
    }
    if let Some((id, temporary)) = file {
        fields.extend(
            (temporary && format.has_bit(JS_TMP))
                .then(|| if format.has_bit(JS_PAF) { ";T" } else { "T" }.into()),
        );
        let comma = if format.has_bit(JS_PSD) { "," } else { "" };
        if format.has_bit(JS_SIZ) {
            fields.push(format!(
                "{comma}{}",
                job.disk
                    .load(&id, false)
                    .map_or(0, |file| file.borrow().page_count())
            ));
        }
        for _ in (JS_SIZ + 1..JS_PTR).filter(|&bit| format.has_bit(bit)) {
            let written = job.written(&id);
            fields.push(format!("{comma}{}", job.date_text(written, Word::ZERO)));
        }
    }
    let text = fields.join(if format.field(JS_TBR, JS_TBR + 1) != 0 {
        "\t"
    } else {
        ""
    });
    job.note(|| text.clone());
    job.output(1, text.as_bytes())
}

/// With GTJFN's flags in the handle, wild fields print as they were given.
fn parts_of(
    job: &mut Job,
    number: u32,
    handle: Word,
) -> Outcome<(Vec<Part>, Option<(FileId, bool)>)> {
    let connected = job.disk.directory_name(job.connected).to_owned();
    let Jfn {
        id,
        specification,
        parse_only,
        temporary,
        ..
    } = &*job.jfns.get(number)?;
    let field = |given: &Option<Field>, wild_bit: u32, actual: String| match *parse_only
        || handle.has_bit(wild_bit)
    {
        true => given.as_ref().map(Field::text),
        false => Some(actual),
    };
    let device = specification
        .device
        .as_ref()
        .filter(|_| *parse_only)
        .map_or(STRUCTURE.into(), Field::text);
    let directory = field(
        &specification.directory,
        GJ_DIR,
        job.disk.directory_name(id.directory).into(),
    )
    .unwrap_or(connected.clone());
    let generation = match specification
        .generation
        .filter(|_| *parse_only || handle.field(GJ_VER, GJ_ULV) != 0)
    {
        None => id.name.generation.to_string(),
        Some(Generation::Number(number)) => number.to_string(),
        Some(Generation::Newest) => "0".into(),
        Some(Generation::Next) => "-1".into(),
        Some(Generation::Oldest) => "-2".into(),
        Some(Generation::All) => "*".into(),
    };
    let parts = vec![
        Part {
            is_default: device == STRUCTURE,
            text: Some(device),
        },
        Part {
            is_default: directory == connected,
            text: Some(directory),
        },
        Part {
            text: field(&specification.name, GJ_NAM, quoted(&id.name.family.name)),
            is_default: false,
        },
        Part {
            text: field(&specification.kind, GJ_EXT, quoted(&id.name.family.kind)),
            is_default: false,
        },
        Part {
            text: Some(generation).filter(|text| !(*parse_only && text == "0")),
            is_default: false,
        },
        Part {
            text: (!parse_only).then(|| "777700".into()),
            is_default: true,
        },
    ];
    Ok((parts, (!parse_only).then(|| (id.clone(), *temporary))))
}
