//! The guest's disk: named directories, each a host directory, files in memory, or both.

pub(crate) mod encoding;
pub(crate) mod file;
pub(crate) mod folder;
pub(crate) mod host;
mod index;
pub(crate) mod lookup;
pub(crate) mod memory;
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
use self::folder::{Folder, Stamp};
use self::host::{HostDirectory, Origin};
use self::name::{Family, FileName};
use self::specification::Generation;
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

/// The host paths of the read-only mounts. A writable mount must not open a way into one that lies inside it.
#[derive(Clone, Default)]
pub(crate) struct Fences(Rc<RefCell<Vec<PathBuf>>>);

impl Fences {
    pub fn are_crossed(&self, from: &Path, to: &Path) -> bool {
        let is_entered = |fence: &PathBuf| to.starts_with(fence) && !from.starts_with(fence);
        self.0.borrow().iter().any(is_entered)
    }
}

#[derive(Default)]
pub(crate) struct Disk {
    directories: Vec<Directory>,
    fences: Fences,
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
        let folder = crate::host::open_folder(path, &self.fences)?;
        let number = self.mount_folder(name, folder, writable);
        let path = path.canonicalize().ok();
        if !writable {
            self.fences.0.borrow_mut().extend(path.clone());
        }
        self.directories[number].path = path;
        Ok(number)
    }

    pub fn mount_folder(&mut self, name: &str, folder: Box<dyn Folder>, writable: bool) -> usize {
        let number = self.declare(name);
        let directory = &mut self.directories[number];
        (directory.host, directory.path, directory.writable) =
            (Some(HostDirectory::new(folder)), None, writable);
        number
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
        } = &mut self.directories[parent];
        let (host, host_name) = host.as_mut()?.subdirectory(child)?;
        let above = path.as_deref();
        let path = above.and_then(|above| above.join(host_name).canonicalize().ok());
        let is_fenced = above.is_some_and(|above| {
            (path.as_ref()).is_none_or(|path| self.fences.are_crossed(above, path))
        });
        let writable = *writable && !is_fenced;
        self.directories.push(Directory {
            name: name.into(),
            path,
            host: Some(host),
            writable,
            residents: BTreeMap::new(),
        });
        Some(self.directories.len() - 1)
    }

    /// The wanted families among those whose names begin with `prefix`.
    pub fn families(
        &mut self,
        directory: usize,
        prefix: &str,
        wanted: &dyn Fn(&Family) -> bool,
    ) -> BTreeSet<Family> {
        let Directory {
            host, residents, ..
        } = &mut self.directories[directory];
        let on_host = host.iter_mut().flat_map(|host| host.families(prefix));
        let all = on_host.chain(residents.keys().map(|name| &name.family));
        all.filter(|family| family.name.starts_with(prefix) && wanted(family))
            .cloned()
            .collect()
    }

    /// Those of a family's existing generations that `wanted` means, oldest first.
    pub fn generations(
        &mut self,
        directory: usize,
        family: &Family,
        wanted: Generation,
    ) -> Vec<FileId> {
        let Directory {
            host, residents, ..
        } = &mut self.directories[directory];
        let name = |generation| FileName {
            family: family.clone(),
            generation,
        };
        let on_host = (host.iter_mut()).flat_map(|host| host.generations(family, wanted));
        let resident = residents.range(name(0)..=name(u32::MAX));
        let candidates = on_host.chain(resident.map(|(name, _)| name.generation));
        index::chosen(&candidates.map(|number| (number, ())).collect(), wanted)
            .into_iter()
            .map(|generation| FileId {
                directory,
                name: name(generation),
            })
            .collect()
    }

    /// The file of this directory that has the given name on the host.
    pub fn find_host_file(&mut self, directory: usize, host_name: &str) -> Option<FileId> {
        let (family, generation) = Family::from_host(host_name);
        let host = self.directories[directory].host.as_mut()?;
        let generation =
            generation.or_else(|| host.generations(&family, Generation::Newest).pop())?;
        let name = FileName { family, generation };
        (host.host_name(&name).ok()? == host_name).then_some(FileId { directory, name })
    }

    /// A new file does not exist until it is closed.
    pub fn exists(&mut self, id: &FileId) -> bool {
        let FileName { family, generation } = &id.name;
        let found = self.generations(id.directory, family, Generation::Number(*generation));
        !found.is_empty()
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
        let written =
            directory
                .host_for_writing(Code::OPNX4)?
                .write(&id.name, &bytes, file.origin, None);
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
            None => {
                let host = source.host_for_writing(Code::RNAMX8)?;
                let read = host.read(&from.name);
                let (bytes, _) = read.map_err(|error| Code::from_host(&error, Code::RNAMX8))?;
                Some((bytes, host.permissions(&from.name)))
            }
        };
        let generation = match on_host {
            Some((bytes, permissions)) if !temporary => {
                let written = self.directories[to.directory]
                    .host_for_writing(Code::RNAMX3)?
                    .write(&to.name, &bytes, origin, permissions);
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
