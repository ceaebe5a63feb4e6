//! Generations in a host folder, so that writing loses nothing.
//!
//! The newest generation of a file has the plain name; older ones have their number added.

use std::collections::HashMap;
use std::io::{self, ErrorKind};

pub(crate) use super::folder::MAX_FILE_BYTES;
use super::folder::{Earlier, Folder, Permissions, Stamp};
use super::index::{Generations, Index, chosen, numbered_name};
use super::name::{Family, FileName, MAX_GENERATION};
use super::specification::Generation;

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
    folder: Box<dyn Folder>,
    index: Index,
    /// The host files in which there is nothing but what this job wrote.
    own: HashMap<String, Stamp>,
}

impl HostDirectory {
    pub fn new(folder: Box<dyn Folder>) -> Self {
        Self {
            folder,
            index: Index::default(),
            own: HashMap::new(),
        }
    }

    /// Also gives its name on the host.
    pub fn subdirectory(&mut self, name: &str) -> Option<(Self, String)> {
        self.index.refresh(&*self.folder);
        let host = self.index.subfolders.get(name)?;
        Some((Self::new(self.folder.subfolder(host)?), host.clone()))
    }

    /// The families whose names begin so, in order.
    pub fn families<'a>(&'a mut self, prefix: &'a str) -> impl Iterator<Item = &'a Family> {
        self.index.refresh(&*self.folder);
        let from = self.index.families.range(Family::first_from(prefix)..);
        from.map(|(family, _)| family)
            .take_while(move |family| family.name.starts_with(prefix))
    }

    fn family(&mut self, family: &Family) -> Option<&Generations> {
        self.index.refresh_family(&*self.folder, family);
        self.index.families.get(family)
    }

    pub fn generations(&mut self, family: &Family, wanted: Generation) -> Vec<u32> {
        self.family(family)
            .map_or_else(Vec::new, |found| chosen(&found.files, wanted))
    }

    pub fn host_name(&mut self, name: &FileName) -> io::Result<String> {
        let generations = self.family(&name.family);
        let host = generations.and_then(|found| found.files.get(&name.generation));
        host.cloned().ok_or_else(|| ErrorKind::NotFound.into())
    }

    pub fn stamp(&mut self, name: &FileName) -> io::Result<Stamp> {
        let host = self.host_name(name)?;
        self.folder.stamp(&host)
    }

    pub fn permissions(&mut self, name: &FileName) -> Option<Permissions> {
        let host = self.host_name(name).ok()?;
        self.folder.permissions(&host)
    }

    pub fn read(&mut self, name: &FileName) -> io::Result<(Vec<u8>, Stamp)> {
        let host = self.host_name(name)?;
        self.folder.read(&host)
    }

    /// Finds out now, and not when the file is closed, whether `name` can be written.
    pub fn check_writable(&mut self, name: &FileName) -> io::Result<()> {
        self.change(&name.family, |this| match this.host_name(name) {
            Ok(host) => this.folder.check_writable(&host, true),
            Err(_) => {
                let plain = new_host_name(&name.family, None)?;
                this.folder.check_writable(&plain, false)
            }
        })
    }

    /// Writes `name`, and tells the generation that it got: a higher one if another process has
    /// taken or changed that generation meanwhile.
    pub fn write(
        &mut self,
        name: &FileName,
        bytes: &[u8],
        origin: Option<Origin>,
        permissions: Option<Permissions>,
    ) -> io::Result<(u32, Stamp)> {
        self.change(&name.family, |this| {
            match this.place(name, bytes, origin, permissions.clone()) {
                // A name was taken so lately that the index had not heard of it.
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                    this.index.list(&*this.folder);
                    this.place(name, bytes, origin, permissions)
                }
                placed => placed,
            }
        })
    }

    fn place(
        &mut self,
        name: &FileName,
        bytes: &[u8],
        origin: Option<Origin>,
        permissions: Option<Permissions>,
    ) -> io::Result<(u32, Stamp)> {
        let (family, none) = (&name.family, Generations::default());
        let generations = self.index.families.get(family).unwrap_or(&none);
        let newest = generations.newest();
        let generation = match (generations.files.get(&name.generation), origin) {
            (Some(host), Some(origin)) if self.folder.stamp(host).ok() == Some(origin.stamp) => {
                let stamp = self.overwrite(&host.clone(), bytes, origin, permissions)?;
                return Ok((name.generation, stamp));
            }
            (Some(_), _) => newest + 1,
            (None, _) => name.generation,
        };
        if generation > MAX_GENERATION {
            return Err(ErrorKind::InvalidFilename.into());
        }
        let (host, displaced) = match generations.plain_file() {
            _ if generation < newest => (new_host_name(family, Some(generation))?, None),
            Some((previous, plain)) => {
                let numbered = numbered_name(family, plain, previous);
                (plain.to_owned(), Some((previous, numbered)))
            }
            None => (new_host_name(family, None)?, None),
        };
        // A new generation is as private as the others.
        let permissions =
            permissions.or_else(|| self.folder.permissions(generations.files.get(&newest)?));
        let earlier = displaced
            .as_ref()
            .map_or(Earlier::Absent, |(_, numbered)| Earlier::KeptAs(numbered));
        let stamp = self.folder.write(&host, bytes, earlier, permissions)?;
        if let Some((previous, numbered)) = displaced {
            self.index.insert(family, previous, numbered);
        }
        self.own.insert(host.clone(), stamp);
        self.index.insert(family, generation, host);
        Ok((generation, stamp))
    }

    fn overwrite(
        &mut self,
        host: &str,
        bytes: &[u8],
        origin: Origin,
        permissions: Option<Permissions>,
    ) -> io::Result<Stamp> {
        let copy = origin.keep_copy.then(|| self.free_backup(host));
        let copy = copy.transpose()?;
        let earlier = copy.as_deref().map_or(Earlier::Replaced, Earlier::KeptAs);
        let stamp = self.folder.write(host, bytes, earlier, permissions)?;
        let was_own = self.own.get(host) == Some(&origin.stamp);
        if was_own || copy.is_some() {
            self.own.insert(host.into(), stamp);
        }
        if let Some(copy) = copy {
            if was_own && let Ok(stamp) = self.folder.stamp(&copy) {
                self.own.insert(copy.clone(), stamp);
            }
            self.index.insert_plain(copy);
        }
        Ok(stamp)
    }

    /// `name~`, or else `name.~2~` and so on. Only a copy of this job's own work gives way.
    fn free_backup(&mut self, host: &str) -> io::Result<String> {
        let mut copy = format!("{host}~");
        for number in 2.. {
            match self.folder.stamp(&copy) {
                Ok(stamp) if self.own.get(&copy) == Some(&stamp) => {
                    self.folder.remove(&copy)?;
                    break;
                }
                Ok(_) => {}
                Err(error) if error.kind() == ErrorKind::NotFound => break,
                Err(error) if error.kind() == ErrorKind::IsADirectory => {}
                Err(error) => return Err(error),
            }
            copy = format!("{host}.~{number}~");
        }
        Ok(copy)
    }

    pub fn remove(&mut self, name: &FileName) -> io::Result<()> {
        self.change(&name.family, |this| {
            let host = this.host_name(name)?;
            this.folder.remove(&host)?;
            this.own.remove(&host);
            this.index.remove(&name.family, name.generation);
            Ok(())
        })
    }

    /// Runs `change` while no other job changes the folder, with the index up to date.
    fn change<T>(
        &mut self,
        family: &Family,
        change: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        let _lock = self.folder.lock()?;
        self.index.refresh_family(&*self.folder, family);
        let result = change(self)?;
        self.index.accept(&*self.folder);
        Ok(result)
    }
}

fn new_host_name(family: &Family, generation: Option<u32>) -> io::Result<String> {
    family
        .to_host(generation)
        .ok_or_else(|| ErrorKind::InvalidFilename.into())
}
