//! Tapes that DUMPER wrote, on TENEX or TOPS-20.
//!
//! A saveset is a header, and then for each file a header with its name, its pages, and a trailer with its descriptor.

mod file;
mod name;
mod reader;
mod record;

use std::borrow::Cow;
use std::fmt;
use std::io::Read;
use std::time::Duration;

use chrono::{DateTime, Datelike, Timelike};

pub use self::file::TapeFile;
use self::reader::Reader;
use self::record::Records;

/// Of an unpacked image. The longest reel holds a third of this.
const MOST_BYTES: u64 = 512 << 20;

#[derive(Clone, Debug, Default)]
pub struct Tape {
    pub savesets: Vec<Saveset>,
    /// A sentence for each thing that is lost or in doubt.
    pub damage: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Saveset {
    pub name: String,
    /// From the beginning of 1970.
    pub written: Option<Duration>,
    pub files: Vec<TapeFile>,
}

impl Tape {
    /// Reads all that can be read of an image, which may be gzipped. `None` if it has no record of DUMPER's.
    pub fn read(image: &[u8]) -> Option<Tape> {
        let (image, fault) = unpack(image);
        let mut reader = Reader::default();
        Records::new(&image).for_each(|record| reader.take(record));
        let mut tape = reader.finish();
        tape.damage.extend(fault);
        (!tape.savesets.is_empty()).then_some(tape)
    }

    /// Each file once, in the tape's order.
    pub fn files(&self) -> impl Iterator<Item = &TapeFile> {
        let all = self.savesets.iter().flat_map(|saveset| &saveset.files);
        all.filter(|file| !file.is_repeat)
    }
}

/// The image inside a gzip file, as far as it goes, and why it goes no further.
fn unpack(image: &[u8]) -> (Cow<'_, [u8]>, Option<String>) {
    if !image.starts_with(b"\x1f\x8b") {
        return (image.into(), None);
    }
    let mut bytes = Vec::new();
    let fault = match flate2::read::MultiGzDecoder::new(image)
        .take(MOST_BYTES)
        .read_to_end(&mut bytes)
    {
        Ok(length) if length as u64 == MOST_BYTES => {
            Some(format!("only the first {} MB were read", MOST_BYTES >> 20))
        }
        Ok(_) => None,
        Err(error) => Some(format!("the gzip file is damaged: {error}")),
    };
    (bytes.into(), fault)
}

/// In Greenwich time.
fn date_text(written: Option<Duration>) -> String {
    let date = written.and_then(|since| DateTime::from_timestamp(since.as_secs() as i64, 0));
    date.map_or("no date".into(), |date| {
        let (year, month, day) = (date.year(), date.month(), date.day());
        format!(
            "{year}-{month:02}-{day:02} {:02}:{:02}",
            date.hour(),
            date.minute()
        )
    })
}

/// The list of files.
impl fmt::Display for Tape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (saveset, number) in self.savesets.iter().zip(1..) {
            write!(f, "saveset {number}:   {}", date_text(saveset.written))?;
            writeln!(
                f,
                "{}{}",
                if saveset.name.is_empty() { "" } else { "  " },
                saveset.name
            )?;
            writeln!(f, "  pages     bytes  bits  written           name")?;
            for file in &saveset.files {
                let TapeFile {
                    name,
                    byte_size,
                    length,
                    ..
                } = file;
                let (pages, date) = (file.page_count(), date_text(file.written));
                writeln!(
                    f,
                    "  {pages:5} {length:9}  {byte_size:4}  {date:16}  {name}"
                )?;
            }
        }
        Ok(())
    }
}
