//! Save files: programs as the monitor keeps them on disk, and as archives keep those on 8-bit hosts.
//!
//! A host file becomes words through a [`WordFormat`]. The first words are a [`Directory`], which says where the others
//! belong in memory. [`SaveFile`] does both steps and explains a file that fails either. [`Core`] goes the other way.

mod core;
mod directory;
mod error;
mod symbols;
mod sysout;
#[cfg(test)]
mod tests;
mod word_format;

pub use self::core::Core;
pub use directory::{Block, Directory, EntryVector, Kind, Page};
pub use error::SaveError;
pub use symbols::{JBVER, Symbol};
pub use sysout::Sysout;
pub use word_format::WordFormat;

use crate::{PAGE_WORDS, Word};

/// A save file that is whole, as far as its own directory can tell.
#[derive(Clone, Debug)]
pub struct SaveFile {
    pub format: WordFormat,
    pub words: Vec<Word>,
    pub directory: Directory,
    /// The header that Interlisp-10 adds to a TENEX save file.
    #[deprecated(note = "use lisp10_archive::Sysout::of")]
    pub sysout: Option<Sysout>,
}

impl SaveFile {
    /// Reads a host file, in the given format or else in the one that its content shows.
    #[allow(deprecated)]
    pub fn read(bytes: &[u8], format: Option<WordFormat>) -> Result<Self, SaveError> {
        let format = format
            .or_else(|| WordFormat::detect(bytes))
            .ok_or_else(|| SaveError::foreign(bytes))?;
        if let Some(offset) = format.first_stray_byte(bytes) {
            return Err(SaveError::StrayBits { format, offset });
        }
        let words = format.decode(bytes);
        let directory = Directory::parse(&words).map_err(|error| {
            let seven_bit = format == WordFormat::AnsiAscii && bytes.is_ascii();
            match error {
                SaveError::BadDirectory(_) if seven_bit => SaveError::LostBit35,
                other => other,
            }
        })?;
        let sysout = match directory.kind {
            Kind::Tenex => Sysout::parse(&words)?,
            Kind::Exe | Kind::Sav => None,
        };
        Ok(Self {
            format,
            words,
            directory,
            sysout,
        })
    }

    /// The number of pages in the file.
    pub fn page_count(&self) -> usize {
        self.words.len().div_ceil(PAGE_WORDS)
    }

    /// Memory as GET would leave it.
    pub fn core(&self) -> Core {
        let mut core = Core::default();
        for page in &self.directory.pages {
            let words = page.file_page.map_or(&[][..], |file_page| {
                &self.words[file_page as usize * PAGE_WORDS..][..PAGE_WORDS]
            });
            core.set_page(page.number, words, page.writable);
        }
        for block in &self.directory.blocks {
            core.set_all(block.address, &self.words[block.words.clone()]);
        }
        core
    }
}
