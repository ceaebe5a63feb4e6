//! Giving a job its program.

use std::borrow::Cow;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use lisp10_isa::Word;
use lisp10_isa::save::{SaveError, SaveFile};

use crate::calls::{get_program, start_address};
use crate::disk::FileId;
use crate::disk::encoding::Contents;
use crate::disk::file::{File, Quota};
use crate::disk::host::MAX_FILE_BYTES;
use crate::disk::lookup::SYSTEM_DIRECTORY;
use crate::fork::TOP;
use crate::jfn::Jfn;
use crate::job::Job;

/// Where an image is found whose own folder has no name in the job.
const IMAGE_DIRECTORY: &str = "IMAGE";

#[derive(Debug, thiserror::Error)]
pub enum StartError {
    #[error("cannot use the directory {}: {source}", path.display())]
    Directory { path: PathBuf, source: io::Error },
    #[error("cannot read {}: {source}", path.display())]
    Unreadable { path: PathBuf, source: io::Error },
    #[error("{name}: {source}")]
    BadImage { name: String, source: SaveError },
    /// For a front end that knows what else a program needs. The monitor does not.
    #[error(
        "{name} cannot start without {wanted}, which was not found; --mount {directory}=DIR:ro says where that directory is"
    )]
    MissingParent {
        name: String,
        wanted: String,
        directory: String,
    },
    #[error("{name} cannot start: {cause}")]
    Refused { name: String, cause: String },
}

impl Job {
    /// Loads and starts a save file of the host. Its folder becomes `<LISP>`, read-only, unless that is mounted.
    pub fn load_file(&mut self, path: &Path) -> Result<(), StartError> {
        let unreadable = |source| StartError::Unreadable {
            path: path.into(),
            source,
        };
        let bytes = read_bounded(path).map_err(unreadable)?;
        let real = path.canonicalize().unwrap_or_else(|_| path.into());
        let (folder, host_name) = (
            real.parent(),
            real.file_name().unwrap_or_default().to_string_lossy(),
        );
        let system = self.disk.declare(SYSTEM_DIRECTORY);
        if let Some(folder) = folder.filter(|_| self.disk.host_path(system).is_none()) {
            // An image in a folder that cannot be listed still runs, as long as it needs nothing beside it.
            let _ = self.disk.mount(SYSTEM_DIRECTORY, folder, false);
        }
        let name = path.display().to_string();
        let save = self.check(&name, &bytes)?;
        let home = std::iter::once(system)
            .chain(0..self.disk.directory_count())
            .find(|&directory| self.disk.host_path(directory) == folder);
        let id = home
            .and_then(|directory| self.disk.find_host_file(directory, &host_name))
            .unwrap_or_else(|| {
                let directory = self.disk.declare(IMAGE_DIRECTORY);
                self.disk.embed(directory, &host_name, bytes.into())
            });
        self.start(name, id, save)
    }

    /// Loads and starts a save file in memory, which the guest can open as `<LISP>name`.
    pub fn load_bytes(
        &mut self,
        name: &str,
        bytes: impl Into<Cow<'static, [u8]>>,
    ) -> Result<(), StartError> {
        let bytes = bytes.into();
        let save = self.check(name, &bytes)?;
        let system = self.disk.declare(SYSTEM_DIRECTORY);
        let id = self.disk.embed(system, name, bytes);
        self.start(name.into(), id, save)
    }

    /// Adds a read-only file to a directory, which need not be mounted. `bytes` are what a host file would hold.
    pub fn add_file(&mut self, directory: &str, name: &str, bytes: impl Into<Cow<'static, [u8]>>) {
        let directory = self.disk.declare(&directory.to_ascii_uppercase());
        self.disk.embed(directory, name, bytes.into());
    }

    /// What a host file must hold, as for [`Job::add_file`], if the guest is to find in it these words as `length`
    /// bytes of `byte_size` bits. `None` if no file could be so.
    pub fn file_bytes(words: Vec<Word>, byte_size: u32, length: u64) -> Option<Vec<u8>> {
        let byte_size = Some(byte_size).filter(|size| (1..=36).contains(size))?;
        let mut file = File::new(&Quota::default());
        file.fill(&Contents::of_words(words)).ok()?;
        file.set_length(length.min(Word::MASK), byte_size).ok()?;
        Some(file.contents().encode(false))
    }

    /// Lets a program find its directories on a structure of another name than `PS:`.
    pub fn add_structure(&mut self, name: &str) {
        let name = name.to_ascii_uppercase();
        if self.disk.device_directory(&name, self.connected).is_err() {
            self.disk.declare(&name);
        }
    }

    fn check(&self, name: &str, bytes: &[u8]) -> Result<SaveFile, StartError> {
        SaveFile::read(bytes, self.disk.word_format).map_err(|source| StartError::BadImage {
            name: name.into(),
            source,
        })
    }

    fn start(&mut self, name: String, id: FileId, save: SaveFile) -> Result<(), StartError> {
        self.program_name = Word::from_sixbit(&id.name.family.name);
        let started = (|| {
            let _held_until_it_is_open = self.disk.preload(&id, save.words)?;
            let number = self.jfns.assign(
                Jfn {
                    id,
                    ..Jfn::default()
                },
                None,
            )?;
            get_program(self, TOP, number, 0..=usize::MAX, false)?;
            start_address(self, TOP, 0)
        })();
        let pc = started.map_err(|abort| StartError::Refused {
            name,
            cause: abort.to_string(),
        })?;
        self.forks[TOP].start(pc);
        Ok(())
    }
}

fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?
        .take(MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        Err(io::ErrorKind::FileTooLarge.into())
    } else {
        Ok(bytes)
    }
}
