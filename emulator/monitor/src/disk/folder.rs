//! What the disk asks of a host: folders of whole files, known by their host names.

use std::any::Any;
use std::io;
use std::time::SystemTime;

use super::file::MAX_FILE_PAGES;

/// No encoding takes more than eight bytes for a word.
pub(crate) const MAX_FILE_BYTES: u64 = MAX_FILE_PAGES as u64 * 512 * 8;

/// Enough about a host file or folder to tell that someone else has replaced or changed it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    pub written: Option<SystemTime>,
    pub length: u64,
    /// Differs between a file and the one that has replaced it, where the host can tell.
    pub identity: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    File,
    Folder,
}

/// What a write does about a file that already has the name.
#[derive(Clone, Copy)]
pub(crate) enum Earlier<'a> {
    /// There must be none.
    Absent,
    Replaced,
    /// It gets this name, which must be free.
    KeptAs(&'a str),
}

/// Who may read and write a file, in the host's terms.
pub(crate) type Permissions = std::fs::Permissions;

pub(crate) trait Folder {
    fn entries(&self) -> Vec<(String, Kind)>;

    /// Changes when the entries do, though perhaps not twice in one tick of the host's clock.
    fn revision(&self) -> Option<Stamp>;

    fn subfolder(&self, name: &str) -> Option<Box<dyn Folder>>;

    /// An error for anything but a file.
    fn stamp(&self, name: &str) -> io::Result<Stamp>;

    fn permissions(&self, _name: &str) -> Option<Permissions> {
        None
    }

    fn read(&self, name: &str) -> io::Result<(Vec<u8>, Stamp)>;

    /// Whether a file could be given this name. `in_place` also asks leave to change the one that has it.
    fn check_writable(&self, name: &str, in_place: bool) -> io::Result<()>;

    /// The name holds either the whole of the earlier file or all of `bytes`, whatever happens.
    /// Without `permissions`, the earlier file's stay.
    fn write(
        &self,
        name: &str,
        bytes: &[u8],
        earlier: Earlier,
        permissions: Option<Permissions>,
    ) -> io::Result<Stamp>;

    fn remove(&self, name: &str) -> io::Result<()>;

    /// No other job changes the folder while the result is held.
    fn lock(&self) -> io::Result<Box<dyn Any>> {
        Ok(Box::new(()))
    }
}
