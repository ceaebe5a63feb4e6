//! From a JFN to text: JFNS.

use lisp10_isa::Word;

use super::Outcome;
use super::names::{GJ_DIR, GJ_EXT, GJ_NAM, GJ_ULV, GJ_VER, STRUCTURE};
use crate::disk::specification::{Field, Generation, quoted};
use crate::error::Code;
use crate::jfn::Jfn;
use crate::job::Job;
use crate::port::Port;

const JS_TMP: u32 = 21;
const JS_SIZ: u32 = 22;
const JS_PTR: u32 = 26;
const JS_AT1: u32 = 28;
const JS_PSD: u32 = 32;
const JS_TBR: u32 = 33;
const JS_TBP: u32 = 34;
const JS_PAF: u32 = 35;
/// What a format of 0 stands for.
const USUAL_FORMAT: Word = Word::new(0o221110_040001);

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
    if format.has_bit(JS_AT1) && !format.has_bit(JS_PTR) {
        return Err(Code::GJFX40.into());
    }
    if format.has_bit(JS_PTR) {
        let text = String::from_utf8_lossy(&job.read_string(handle)?.0).into_owned();
        let first = (0..PUNCTUATION.len()).find(|&index| control(index) != 0);
        parts.extend((0..PUNCTUATION.len()).map(|index| Part {
            text: (first == Some(index)).then(|| text.clone()),
            is_default: false,
        }));
    } else {
        match job.port(Word::new(handle.right().into()))? {
            Port::File(number) => {
                parts = parts_of(job, number, handle)?;
                let jfn = job.jfns.get(number)?;
                file = jfn.file_id().ok().map(|id| (id.clone(), jfn.temporary));
            }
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
        } else if control(index) != 0 && format.has_bit(JS_TBP) {
            fields.push(String::new());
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
    let text = fields.join(if format.field(JS_TBR, JS_TBP) != 0 {
        "\t"
    } else {
        ""
    });
    job.note(|| text.clone());
    job.output(1, text.as_bytes())
}

/// With GTJFN's flags in the handle, wild fields print as they were given.
fn parts_of(job: &mut Job, number: u32, handle: Word) -> Outcome<Vec<Part>> {
    let connected = job.disk.directory_name(job.connected).to_owned();
    let Jfn {
        id,
        specification,
        parse_only,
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
    Ok(vec![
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
    ])
}
