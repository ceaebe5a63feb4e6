//! The guest's disk: named directories, each a host directory, files in memory, or both.

pub(crate) mod encoding;
pub(crate) mod file;
pub(crate) mod host;
pub(crate) mod lookup;
pub(crate) mod name;
pub(crate) mod specification;

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};

use lisp10_isa::Word;
use lisp10_isa::save::WordFormat;

use self::encoding::{Contents, has_crlf};
use self::file::{File, Quota, SharedFile};
use self::host::{HostDirectory, Origin, Stamp};
use self::name::{Family, FileName};
use crate::error::Code;

/// The most directories, subdirectories included, that one job can name. Each holds a host handle.
const MAX_DIRECTORIES: usize = 128;
const MAX_TEMPORARY_FILES: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FileId {
    pub directory: usize,
    pub name: FileName,
}

/// A file that the host's file system does not hold.
enum Resident {
    /// Given by the program that runs the job. It cannot be changed.
    Embedded(Cow<'static, [u8]>),
    /// Made by the guest, and gone with the job.
    Temporary(SharedFile),
}

#[derive(Default)]
struct Directory {
    name: String,
    path: Option<PathBuf>,
    host: Option<HostDirectory>,
    writable: bool,
    residents: BTreeMap<FileName, Resident>,
}

impl Directory {
    fn host_for_writing(&mut self, refused: Code) -> Result<&mut HostDirectory, Code> {
        self.host.as_mut().filter(|_| self.writable).ok_or(refused)
    }
}

#[derive(Default)]
pub(crate) struct Disk {
    directories: Vec<Directory>,
    /// Every opening of a file shares one copy of its pages.
    in_use: HashMap<FileId, Weak<RefCell<File>>>,
    /// Text that this job wrote with bare line ends, which must not gain CRs when it is read again.
    verbatim: HashMap<FileId, Stamp>,
    quota: Quota,
    pub word_format: Option<WordFormat>,
}

impl Disk {
    /// The directory of this name, which is made, empty, if there is none.
    pub fn declare(&mut self, name: &str) -> usize {
        self.directories
            .iter()
            .position(|directory| directory.name == name)
            .unwrap_or_else(|| {
                self.directories.push(Directory {
                    name: name.into(),
                    ..Directory::default()
                });
                self.directories.len() - 1
            })
    }

    pub fn mount(&mut self, name: &str, path: &Path, writable: bool) -> io::Result<usize> {
        let host = HostDirectory::open(path)?;
        let number = self.declare(name);
        let directory = &mut self.directories[number];
        (directory.host, directory.path, directory.writable) =
            (Some(host), path.canonicalize().ok(), writable);
        Ok(number)
    }

    pub fn embed(
        &mut self,
        directory: usize,
        host_name: &str,
        bytes: Cow<'static, [u8]>,
    ) -> FileId {
        let (family, generation) = Family::from_host(host_name);
        let name = FileName {
            family,
            generation: generation.unwrap_or(1),
        };
        self.directories[directory]
            .residents
            .insert(name.clone(), Resident::Embedded(bytes));
        FileId { directory, name }
    }

    pub fn directory_count(&self) -> usize {
        self.directories.len()
    }

    pub fn directory_name(&self, directory: usize) -> &str {
        &self.directories[directory].name
    }

    pub fn host_path(&self, directory: usize) -> Option<&Path> {
        self.directories[directory].path.as_deref()
    }

    /// `A.B` is the host directory `b` inside `A`.
    pub fn find_directory(&mut self, name: &str) -> Option<usize> {
        if let Some(number) = self
            .directories
            .iter()
            .position(|directory| directory.name == name)
        {
            return Some(number);
        }
        let (parent, child) = name.rsplit_once('.')?;
        let parent = self
            .find_directory(parent)
            .filter(|_| self.directories.len() < MAX_DIRECTORIES)?;
        let Directory {
            host,
            writable,
            path,
            ..
        } = &self.directories[parent];
        let (host, host_name) = host.as_ref()?.subdirectory(child)?;
        let above = path.clone().unwrap_or_default();
        let path = above.join(host_name).canonicalize().ok();
        // A writable mount must not open a way into a read-only one that lies inside it.
        let enters = |fence: &PathBuf| {
            path.as_ref().is_none_or(|path| path.starts_with(fence)) && !above.starts_with(fence)
        };
        let mut fences = self
            .directories
            .iter()
            .filter(|other| !other.writable)
            .flat_map(|other| &other.path);
        let writable = *writable && !fences.any(enters);
        self.directories.push(Directory {
            name: name.into(),
            path,
            host: Some(host),
            writable,
            residents: BTreeMap::new(),
        });
        Some(self.directories.len() - 1)
    }

    pub fn list(
        &mut self,
        directory: usize,
        wanted: &dyn Fn(&Family) -> bool,
    ) -> BTreeSet<FileName> {
        let Directory {
            host, residents, ..
        } = &mut self.directories[directory];
        let on_host = host
            .iter_mut()
            .flat_map(|host| host.list(wanted).into_keys());
        on_host
            .chain(
                residents
                    .keys()
                    .filter(|name| wanted(&name.family))
                    .cloned(),
            )
            .collect()
    }

    /// The file of this directory that has the given name on the host.
    pub fn find_host_file(&mut self, directory: usize, host_name: &str) -> Option<FileId> {
        let (family, _) = Family::from_host(host_name);
        let files = self.directories[directory]
            .host
            .as_mut()?
            .list(&|other| *other == family);
        files
            .into_iter()
            .find(|(_, host)| host == host_name)
            .map(|(name, _)| FileId { directory, name })
    }

    /// A new file does not exist until it is closed.
    pub fn exists(&mut self, id: &FileId) -> bool {
        self.list(id.directory, &|family| *family == id.name.family)
            .contains(&id.name)
    }

    pub fn is_temporary(&self, id: &FileId) -> bool {
        matches!(
            self.directories[id.directory].residents.get(&id.name),
            Some(Resident::Temporary(_))
        )
    }

    pub fn stamp(&mut self, id: &FileId) -> Option<Stamp> {
        self.directories[id.directory]
            .host
            .as_mut()?
            .stamp(&id.name)
            .ok()
    }

    pub fn file_in_use(&self, id: &FileId) -> Option<SharedFile> {
        self.in_use.get(id)?.upgrade()
    }

    pub fn has_writer(&self, id: &FileId) -> bool {
        self.file_in_use(id)
            .is_some_and(|file| file.borrow().writers > 0)
    }

    fn share(&mut self, id: &FileId, file: File) -> SharedFile {
        let shared = Rc::new(RefCell::new(file));
        self.in_use.retain(|_, file| file.strong_count() > 0);
        self.in_use.insert(id.clone(), Rc::downgrade(&shared));
        shared
    }

    /// The pages of a file that exists or is being written. `to_change` prepares for writing them back.
    pub fn load(&mut self, id: &FileId, to_change: bool) -> Result<SharedFile, Code> {
        if let Some(file) = self.file_in_use(id) {
            // The user may have edited a file that the guest has left open.
            let stamp = file.borrow().origin.map(|origin| origin.stamp);
            if file.borrow().writers > 0 || stamp == self.stamp(id) {
                return Ok(file);
            }
        }
        let mut file = File::new(&self.quota);
        let directory = &mut self.directories[id.directory];
        match directory.residents.get(&id.name) {
            Some(Resident::Temporary(file)) => return Ok(file.clone()),
            Some(Resident::Embedded(bytes)) => {
                file.fill(&Contents::decode(bytes, self.word_format))?
            }
            None => {
                let host = directory.host.as_mut().ok_or(Code::OPNX2)?;
                let (bytes, stamp) = host
                    .read(&id.name)
                    .map_err(|error| Code::from_host(&error, Code::OPNX3))?;
                let verbatim = self.verbatim.get(id) == Some(&stamp);
                let contents = if verbatim {
                    Contents::of_verbatim_text(&bytes)
                } else {
                    Contents::decode(&bytes, self.word_format)
                };
                file.fill(&contents)?;
                let crlf = contents.byte_size == 7 && has_crlf(&bytes) && contents.is_plain_text();
                let keep_copy = !to_change || contents.encode(crlf) != bytes;
                file.origin = Some(Origin {
                    stamp,
                    crlf,
                    keep_copy,
                });
            }
        }
        Ok(self.share(id, file))
    }

    /// Spares decoding a file whose words are at hand, for as long as the result is held.
    pub fn preload(&mut self, id: &FileId, words: Vec<Word>) -> Result<SharedFile, Code> {
        let mut file = File::new(&self.quota);
        file.fill(&Contents::of_words(words))?;
        file.origin = self.stamp(id).map(Origin::overwritten);
        Ok(self.share(id, file))
    }

    pub fn check_writable(&mut self, id: &FileId, temporary: bool) -> Result<(), Code> {
        let directory = &mut self.directories[id.directory];
        match directory.residents.get(&id.name) {
            Some(Resident::Embedded(_)) => Err(Code::OPNX4),
            Some(Resident::Temporary(_)) => Ok(()),
            None if temporary && directory.residents.len() >= MAX_TEMPORARY_FILES => {
                Err(Code::OPNX23)
            }
            None if temporary => Ok(()),
            None => directory
                .host_for_writing(Code::OPNX4)?
                .check_writable(&id.name)
                .map_err(|error| Code::from_host(&error, Code::OPNX4)),
        }
    }

    /// An empty file that will take this name when it is stored. Readers of the old one keep it.
    pub fn create(&mut self, id: &FileId, is_new: bool) -> SharedFile {
        let mut file = File::new(&self.quota);
        file.origin = self.stamp(id).filter(|_| !is_new).map(Origin::overwritten);
        file.changed = true;
        self.share(id, file)
    }

    /// Makes a file's pages permanent, and tells the generation that they got.
    pub fn store(
        &mut self,
        id: &FileId,
        shared: &SharedFile,
        temporary: bool,
    ) -> Result<u32, Code> {
        let mut file = shared.borrow_mut();
        let directory = &mut self.directories[id.directory];
        if temporary {
            directory
                .residents
                .insert(id.name.clone(), Resident::Temporary(shared.clone()));
            return Ok(id.name.generation);
        }
        let contents = file.contents();
        let crlf = file.origin.is_some_and(|origin| origin.crlf);
        let bytes = contents.encode(crlf);
        let written = directory
            .host_for_writing(Code::OPNX4)?
            .write(&id.name, &bytes, file.origin);
        let (generation, stamp) = written.map_err(|error| Code::from_host(&error, Code::OPNX4))?;
        (file.origin, file.changed) = (
            Some(Origin {
                stamp,
                crlf,
                keep_copy: false,
            }),
            false,
        );
        let mut stored = id.clone();
        stored.name.generation = generation;
        if stored != *id {
            self.in_use.remove(id);
        }
        if contents.is_plain_text() && Contents::decode(&bytes, None) != contents {
            self.verbatim.insert(stored, stamp);
        }
        Ok(generation)
    }

    /// Drops changes that were never stored, so that the next opening reads the host's copy.
    pub fn forget(&mut self, id: &FileId) {
        self.in_use.remove(id);
    }

    pub fn delete(&mut self, id: &FileId) -> Result<(), Code> {
        let directory = &mut self.directories[id.directory];
        match directory.residents.get(&id.name) {
            Some(Resident::Embedded(_)) => return Err(Code::DELFX1),
            Some(Resident::Temporary(_)) => drop(directory.residents.remove(&id.name)),
            None => directory
                .host_for_writing(Code::DELFX1)?
                .remove(&id.name)
                .map_err(|error| Code::from_host(&error, Code::DELFX1))?,
        }
        self.forget(id);
        Ok(())
    }

    /// Copies and then deletes, so that a failure on the way leaves the old file. Tells the new generation.
    pub fn rename(
        &mut self,
        from: &FileId,
        to: &FileId,
        temporary: bool,
        is_new: bool,
    ) -> Result<u32, Code> {
        self.check_writable(to, temporary)
            .map_err(|_| Code::RNAMX3)?;
        let origin = self.stamp(to).filter(|_| !is_new).map(Origin::overwritten);
        let source = &mut self.directories[from.directory];
        let on_host = match source.residents.get(&from.name) {
            Some(Resident::Embedded(_)) => return Err(Code::RNAMX8),
            Some(Resident::Temporary(_)) => None,
            None => Some(
                source
                    .host_for_writing(Code::RNAMX8)?
                    .read(&from.name)
                    .map_err(|error| Code::from_host(&error, Code::RNAMX8))?
                    .0,
            ),
        };
        let generation = match on_host {
            Some(bytes) if !temporary => {
                let written = self.directories[to.directory]
                    .host_for_writing(Code::RNAMX3)?
                    .write(&to.name, &bytes, origin);
                written
                    .map_err(|error| Code::from_host(&error, Code::RNAMX3))?
                    .0
            }
            _ => {
                let file = self.load(from, false)?;
                file.borrow_mut().origin = origin;
                self.store(to, &file, temporary)?
            }
        };
        self.forget(to);
        self.delete(from)?;
        Ok(generation)
    }
}
