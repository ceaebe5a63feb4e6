//! A tree of folders in memory, for a host that has no file system.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::{Duration, UNIX_EPOCH};

use super::folder::{Earlier, Folder, Kind, MAX_FILE_BYTES, Permissions, Stamp};
use super::host::HostDirectory;
use super::name::{Family, FileName, is_visible};
use super::specification::Generation;
use crate::clock::since_1970;

/// All the files together. Past this, a write finds the disk full.
const CAPACITY: usize = 512 << 20;

/// What a host file would hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MemoryFile {
    pub bytes: Rc<[u8]>,
    /// From the beginning of 1970.
    pub written: Duration,
}

/// Files by their host paths, such as `sub/a.lsp`. Clones share them. Whoever keeps them for longer
/// than the process lives asks [`MemoryFolder::take_changes`] what to store.
#[derive(Clone, Default)]
pub struct MemoryFolder {
    tree: Rc<RefCell<Tree>>,
    /// Empty, or a path with a slash after it.
    prefix: String,
}

#[derive(Default)]
struct Tree {
    /// With the number of the change that made each.
    files: BTreeMap<String, (MemoryFile, u64)>,
    changed: BTreeSet<String>,
    changes: u64,
    size: usize,
    is_read_only: bool,
    #[cfg(test)]
    listings: std::cell::Cell<usize>,
}

impl Tree {
    fn set(&mut self, path: &str, file: Option<MemoryFile>) {
        self.changes += 1;
        if let Some((old, _)) = self.files.remove(path) {
            self.size -= old.bytes.len();
        }
        if let Some(file) = file {
            self.size += file.bytes.len();
            self.files.insert(path.into(), (file, self.changes));
        }
    }

    fn change(&mut self, path: String, file: Option<MemoryFile>) {
        self.set(&path, file);
        self.changed.insert(path);
    }

    /// The paths that begin with `prefix`, without it.
    fn under<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = (&'a str, &'a MemoryFile)> {
        let from = self.files.range(prefix.to_owned()..);
        from.map_while(move |(path, (file, _))| Some((path.strip_prefix(prefix)?, file)))
    }
}

impl MemoryFolder {
    /// The folder at a path inside this one. It exists for the guest once it has a file.
    pub fn folder(&self, path: &str) -> MemoryFolder {
        let parts = path.split('/').filter(|part| !part.is_empty());
        MemoryFolder {
            tree: self.tree.clone(),
            prefix: parts.fold(self.prefix.clone(), |prefix, part| prefix + part + "/"),
        }
    }

    /// Every file in this folder and below it, in order.
    pub fn files(&self) -> Vec<(String, MemoryFile)> {
        let tree = self.tree.borrow();
        let files = tree.under(&self.prefix);
        (files.map(|(path, file)| (path.into(), file.clone()))).collect()
    }

    pub fn get(&self, path: &str) -> Option<MemoryFile> {
        let tree = self.tree.borrow();
        tree.files
            .get(&self.path(path))
            .map(|(file, _)| file.clone())
    }

    /// Adds a file as the guest would: one that has the name stays, as an earlier generation.
    /// Tells the path that the new one got.
    pub fn add(&self, path: &str, file: MemoryFile) -> io::Result<String> {
        let (folder, host) = path.rsplit_once('/').unwrap_or(("", path));
        if !path.split('/').all(is_visible) {
            return Err(ErrorKind::InvalidFilename.into());
        }
        let mut folders = path.match_indices('/').map(|(end, _)| &path[..end]);
        if folders.any(|folder| self.get(folder).is_some()) {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let home = self.folder(folder);
        let mut directory = HostDirectory::new(Box::new(home.clone()));
        let (family, number) = Family::from_host(host);
        let newest = directory.generations(&family, Generation::Newest).pop();
        let mut name = FileName {
            family,
            generation: newest.unwrap_or(0),
        };
        let has_plain =
            (directory.host_name(&name)).is_ok_and(|newest| Family::from_host(&newest).1.is_none());
        name.generation = number.unwrap_or(name.generation + 1);
        // The guest's way would lose the case, and the number that an archive's file came with.
        let keeps_name = !has_plain && directory.host_name(&name).is_err();
        let host = if keeps_name {
            home.write(host, &file.bytes, Earlier::Absent, None)?;
            host.to_owned()
        } else {
            name.generation = directory.write(&name, &file.bytes, None, None)?.0;
            directory.host_name(&name)?
        };
        let path = home.path(&host);
        self.tree.borrow_mut().set(&path, Some(file));
        Ok(path[self.prefix.len()..].into())
    }

    pub fn delete(&self, path: &str) -> io::Result<()> {
        self.remove(path)
    }

    /// Puts back a file that was stored, or notes that it is gone. This counts as no change.
    pub fn restore(&self, path: &str, file: Option<MemoryFile>) {
        self.tree.borrow_mut().set(&self.path(path), file);
    }

    /// The paths in the whole tree that have been written or deleted since the last call.
    pub fn take_changes(&self) -> Vec<String> {
        Vec::from_iter(std::mem::take(&mut self.tree.borrow_mut().changed))
    }

    /// Refuses or allows changes to the whole tree.
    pub fn set_read_only(&self, is_read_only: bool) {
        self.tree.borrow_mut().is_read_only = is_read_only;
    }

    fn path(&self, name: &str) -> String {
        self.prefix.clone() + name
    }

    fn has_files(&self) -> bool {
        self.tree.borrow().under(&self.prefix).next().is_some()
    }
}

impl Folder for MemoryFolder {
    fn entries(&self) -> Vec<(String, Kind)> {
        let tree = self.tree.borrow();
        #[cfg(test)]
        tree.listings.update(|count| count + 1);
        let entry = |(path, _): (&str, _)| match path.split_once('/') {
            Some((folder, _)) => (folder.into(), Kind::Folder),
            None => (path.into(), Kind::File),
        };
        let mut entries: Vec<_> = tree.under(&self.prefix).map(entry).collect();
        entries.dedup();
        entries
    }

    fn revision(&self) -> Option<Stamp> {
        Some(Stamp {
            written: None,
            length: 0,
            identity: self.tree.borrow().changes,
        })
    }

    fn subfolder(&self, name: &str) -> Option<Box<dyn Folder>> {
        Some(Box::new(self.folder(name)))
    }

    fn stamp(&self, name: &str) -> io::Result<Stamp> {
        match self.tree.borrow().files.get(&self.path(name)) {
            Some((file, change)) => Ok(Stamp {
                written: UNIX_EPOCH.checked_add(file.written),
                length: file.bytes.len() as u64,
                identity: *change,
            }),
            None if self.folder(name).has_files() => Err(ErrorKind::IsADirectory.into()),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn read(&self, name: &str) -> io::Result<(Vec<u8>, Stamp)> {
        let file = self.get(name).ok_or(ErrorKind::NotFound)?;
        if file.bytes.len() as u64 > MAX_FILE_BYTES {
            return Err(ErrorKind::FileTooLarge.into());
        }
        Ok((file.bytes.to_vec(), self.stamp(name)?))
    }

    fn check_writable(&self, name: &str, _in_place: bool) -> io::Result<()> {
        if self.tree.borrow().is_read_only {
            Err(ErrorKind::ReadOnlyFilesystem.into())
        } else if self.folder(name).has_files() {
            Err(ErrorKind::AlreadyExists.into())
        } else {
            Ok(())
        }
    }

    fn write(
        &self,
        name: &str,
        bytes: &[u8],
        earlier: Earlier,
        _: Option<Permissions>,
    ) -> io::Result<Stamp> {
        self.check_writable(name, true)?;
        let (must_be_free, kept) = match earlier {
            Earlier::Absent => (Some(name), None),
            Earlier::Replaced => (None, None),
            Earlier::KeptAs(copy) => (Some(copy), Some((self.path(copy), self.get(name)))),
        };
        if must_be_free.is_some_and(|free| self.get(free).is_some()) {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let mut tree = self.tree.borrow_mut();
        if tree.size + bytes.len() > CAPACITY {
            return Err(ErrorKind::StorageFull.into());
        }
        if let Some((copy, old)) = kept {
            tree.change(copy, old);
        }
        let file = MemoryFile {
            bytes: bytes.into(),
            written: since_1970(),
        };
        tree.change(self.path(name), Some(file));
        drop(tree);
        self.stamp(name)
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        self.check_writable(name, true)?;
        self.stamp(name)?;
        self.tree.borrow_mut().change(self.path(name), None);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_is_listed_again_only_after_a_change_by_another_hand() {
        let folder = MemoryFolder::default();
        let mut directory = HostDirectory::new(Box::new(folder.clone()));
        for number in 0..100 {
            let (family, _) = Family::from_host(&format!("f{}", number / 10));
            let generation = number % 10 + 1;
            let name = FileName { family, generation };
            directory.check_writable(&name).unwrap();
            directory.write(&name, b"", None, None).unwrap();
            directory.read(&name).unwrap();
        }
        assert_eq!(directory.families("F").count(), 10);
        assert_eq!(folder.tree.borrow().listings.get(), 1);
        folder.restore("fresh", folder.get("f0"));
        assert_eq!(directory.families("F").count(), 11);
    }
}
