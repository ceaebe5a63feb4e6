//! A host directory that the guest cannot leave, and in which writing loses nothing.
//!
//! The newest generation of a file has the plain name; older ones have their number added. New
//! contents go to a hidden file, which is then renamed, so the plain name always holds a whole file.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};

use cap_std::fs::{Dir, Metadata, OpenOptions};

use super::file::MAX_FILE_PAGES;
use super::name::{Family, FileName, MAX_GENERATION, is_visible, raised};

/// Held while a directory is being changed, so that a signal can wait for the change to end.
pub(crate) static CHANGING: Mutex<()> = Mutex::new(());

/// No encoding takes more than eight bytes for a word.
pub(crate) const MAX_FILE_BYTES: u64 = MAX_FILE_PAGES as u64 * 512 * 8;

/// Enough about a host file to tell that someone else has replaced or changed it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    pub written: Option<SystemTime>,
    length: u64,
}

impl Stamp {
    fn of(metadata: &Metadata) -> Stamp {
        Stamp {
            written: metadata.modified().ok().map(|time| time.into_std()),
            length: metadata.len(),
        }
    }
}

/// What to respect when a file that came from the host goes back.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub stamp: Stamp,
    pub crlf: bool,
    /// Writing it back would drop something: its old contents, or the way that they were encoded.
    pub keep_copy: bool,
}

impl Origin {
    /// For contents that owe nothing to the file that they replace.
    pub fn overwritten(stamp: Stamp) -> Origin {
        Origin {
            stamp,
            crlf: false,
            keep_copy: true,
        }
    }
}

pub(crate) struct HostDirectory {
    dir: Dir,
    /// The generations that plain files have been seen to have. Without them, deleting old
    /// generations would renumber the newest.
    plain_generations: HashMap<Family, u32>,
}

impl HostDirectory {
    pub fn open(path: &Path) -> io::Result<Self> {
        Dir::open_ambient_dir(path, cap_std::ambient_authority()).map(Self::new)
    }

    fn new(dir: Dir) -> Self {
        Self {
            dir,
            plain_generations: HashMap::new(),
        }
    }

    /// Of two names that differ only in case, the one in lower case comes last.
    fn host_names(&self) -> Vec<String> {
        let entries = self.dir.entries().into_iter().flatten().flatten();
        let mut names: Vec<_> = entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .filter(|name| is_visible(name))
            .collect();
        names.sort();
        names
    }

    /// Also gives its name on the host.
    pub fn subdirectory(&self, name: &str) -> Option<(Self, String)> {
        let host = self
            .host_names()
            .into_iter()
            .rfind(|host| raised(host) == name)?;
        Some((Self::new(self.dir.open_dir(&host).ok()?), host))
    }

    /// The host name of each regular file whose family is wanted.
    pub fn list(&mut self, wanted: &dyn Fn(&Family) -> bool) -> BTreeMap<FileName, String> {
        let mut files = BTreeMap::new();
        let mut plain = BTreeMap::new();
        for host in self.host_names() {
            match Family::from_host(&host) {
                (family, _) if !wanted(&family) || !self.dir.is_file(&host) => {}
                (family, Some(generation)) => {
                    drop(files.insert(FileName { family, generation }, host))
                }
                (family, None) => drop(plain.insert(family, host)),
            }
        }
        for (family, host) in plain {
            let above_all = FileName {
                family: family.clone(),
                generation: u32::MAX,
            };
            let newest = files
                .range(..above_all)
                .next_back()
                .filter(|(name, _)| name.family == family);
            let least = newest.map_or(1, |(name, _)| name.generation + 1);
            let generation = self
                .plain_generations
                .get(&family)
                .map_or(least, |&known| known.max(least));
            self.plain_generations.insert(family.clone(), generation);
            files.insert(FileName { family, generation }, host);
        }
        files
    }

    fn generations(&mut self, family: &Family) -> BTreeMap<FileName, String> {
        self.list(&|other| other == family)
    }

    fn find(&mut self, name: &FileName) -> io::Result<String> {
        self.generations(&name.family)
            .remove(name)
            .ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    pub fn stamp(&mut self, name: &FileName) -> io::Result<Stamp> {
        let host = self.find(name)?;
        self.dir.metadata(host).map(|metadata| Stamp::of(&metadata))
    }

    pub fn read(&mut self, name: &FileName) -> io::Result<(Vec<u8>, Stamp)> {
        let host = self.find(name)?;
        let file = self.dir.open(host)?;
        let metadata = file.metadata()?;
        if metadata.len() > MAX_FILE_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize);
        file.take(MAX_FILE_BYTES).read_to_end(&mut bytes)?;
        Ok((bytes, Stamp::of(&metadata)))
    }

    /// Finds out now, and not when the file is closed, whether `name` can be written.
    pub fn check_writable(&mut self, name: &FileName) -> io::Result<()> {
        let generations = self.generations(&name.family);
        let refused = match generations.get(name) {
            Some(host) => self.dir.metadata(host)?.permissions().readonly(),
            // A directory, or a link that leads outside, may have the name.
            None => {
                let plain = host_name(&name.family, None)?;
                self.dir.symlink_metadata(&plain).is_ok() && !self.dir.is_file(&plain)
            }
        };
        if refused {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        self.change(|this| this.dir.remove_file(this.create_hidden()?.0))
    }

    /// Writes `name`, and tells the generation that it got: a higher one if another process has
    /// taken or changed that generation meanwhile.
    pub fn write(
        &mut self,
        name: &FileName,
        bytes: &[u8],
        origin: Option<Origin>,
    ) -> io::Result<(u32, Stamp)> {
        self.change(|this| {
            let (hidden, mut file) = this.create_hidden()?;
            let written = file
                .write_all(bytes)
                .and_then(|()| file.sync_all())
                .and_then(|()| file.metadata());
            drop(file);
            let placed = written.and_then(|metadata| {
                Ok((this.place(&hidden, name, origin)?, Stamp::of(&metadata)))
            });
            if placed.is_err() {
                // The first error is the one to report.
                let _ = this.dir.remove_file(&hidden);
            }
            placed
        })
    }

    fn place(&mut self, hidden: &str, name: &FileName, origin: Option<Origin>) -> io::Result<u32> {
        let generations = self.generations(&name.family);
        let newest = generations
            .last_key_value()
            .map_or(0, |(newest, _)| newest.generation);
        let generation = match (generations.get(name), origin) {
            (Some(host), Some(origin)) if Stamp::of(&self.dir.metadata(host)?) == origin.stamp => {
                if origin.keep_copy {
                    let copy = format!("{host}~");
                    // An earlier copy gives way; there may be none.
                    let _ = self.dir.remove_file(&copy);
                    self.duplicate(host, &copy)?;
                }
                self.replace(hidden, host)?;
                return Ok(name.generation);
            }
            (Some(_), _) => newest + 1,
            (None, _) => name.generation,
        };
        if generation > MAX_GENERATION {
            return Err(io::ErrorKind::InvalidFilename.into());
        }
        if generation < newest {
            self.move_to_free_name(hidden, &host_name(&name.family, Some(generation))?)?;
            return Ok(generation);
        }
        match generations
            .iter()
            .find(|(_, host)| Family::from_host(host).1.is_none())
        {
            Some((previous, plain)) => {
                let dot = if name.family.kind.is_empty() && !plain.ends_with('.') {
                    "."
                } else {
                    ""
                };
                self.duplicate(plain, &format!("{plain}{dot}.{}", previous.generation))?;
                self.replace(hidden, plain)?;
            }
            None => self.move_to_free_name(hidden, &host_name(&name.family, None)?)?,
        }
        self.plain_generations
            .insert(name.family.clone(), generation);
        Ok(generation)
    }

    pub fn remove(&mut self, name: &FileName) -> io::Result<()> {
        self.change(|this| {
            let host = this.find(name)?;
            this.dir.remove_file(&host)?;
            if Family::from_host(&host).1.is_none() {
                this.plain_generations.remove(&name.family);
            }
            Ok(())
        })
    }

    fn replace(&self, hidden: &str, host: &str) -> io::Result<()> {
        // Some file systems have no permissions to copy.
        let _ = self
            .dir
            .set_permissions(hidden, self.dir.metadata(host)?.permissions());
        self.dir.rename(hidden, &self.dir, host)
    }

    fn move_to_free_name(&self, hidden: &str, host: &str) -> io::Result<()> {
        self.require_free(host)?;
        self.dir.rename(hidden, &self.dir, host)
    }

    fn duplicate(&self, from: &str, to: &str) -> io::Result<()> {
        self.require_free(to)?;
        let copy = || self.dir.copy(from, &self.dir, to).map(drop);
        if self.dir.symlink_metadata(from)?.is_symlink() {
            copy()
        } else {
            self.dir.hard_link(from, &self.dir, to).or_else(|_| copy())
        }
    }

    fn require_free(&self, host: &str) -> io::Result<()> {
        match self.dir.symlink_metadata(host) {
            Ok(_) => Err(io::ErrorKind::AlreadyExists.into()),
            Err(_) => Ok(()),
        }
    }

    fn create_hidden(&self) -> io::Result<(String, cap_std::fs::File)> {
        let mut attempt = 0;
        loop {
            let name = format!(".lisp10-{}-{attempt}", std::process::id());
            match self
                .dir
                .open_with(&name, OpenOptions::new().write(true).create_new(true))
            {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
                result => return result.map(|file| (name, file)),
            }
        }
    }

    /// Runs `change` while no other lisp10 changes this directory, on hosts that can lock one.
    fn change<T>(&mut self, change: impl FnOnce(&mut Self) -> io::Result<T>) -> io::Result<T> {
        const PATIENCE: u32 = 2000;
        let lock = self.dir.open(".").map(cap_std::fs::File::into_std);
        if let Ok(lock) = &lock {
            let mut waits = 0;
            while let Err(std::fs::TryLockError::WouldBlock) = lock.try_lock() {
                waits += 1;
                if waits > PATIENCE {
                    return Err(io::ErrorKind::TimedOut.into());
                }
                std::thread::sleep(Duration::from_millis(5));
            }
        }
        let _changing = CHANGING.lock().unwrap_or_else(PoisonError::into_inner);
        change(self)
    }
}

fn host_name(family: &Family, generation: Option<u32>) -> io::Result<String> {
    family
        .to_host(generation)
        .ok_or_else(|| io::ErrorKind::InvalidFilename.into())
}
