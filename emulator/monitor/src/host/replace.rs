//! The one way in which a host file is written.
//!
//! The contents go to a hidden file, which has its permissions before it has any of them. That is
//! flushed and renamed, and then the directory is flushed. So a name always holds a whole file.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use cap_std::ambient_authority;
use cap_std::fs::{Dir, Metadata, OpenOptions};

use crate::disk::folder::Permissions;

const LONGEST_CHAIN_OF_LINKS: usize = 40;

/// A fatal signal waits while the result is held. Whoever writes a [`Draft`] holds it.
pub(super) fn hold_signals() -> MutexGuard<'static, ()> {
    static CHANGING: Mutex<()> = Mutex::new(());
    CHANGING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Writes a file whole or not at all, in place of any that has the name. A symbolic link is
/// followed, the permissions stay, and a device or a pipe is simply written to.
///
/// From the first call, fatal signals are caught, so that they leave no part of a file behind.
pub fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    super::signals::watch();
    match path.metadata() {
        Ok(found) if !found.is_file() => return std::fs::write(path, bytes),
        // A rename would not ask whether the file itself may be written.
        Ok(_) => drop(std::fs::File::options().write(true).open(path)?),
        Err(_) => {}
    }
    let target = follow_links(path)?;
    let (folder, name) = split(&target)?;
    let dir = Dir::open_ambient_dir(folder, ambient_authority())?;
    let _until_it_is_whole = hold_signals();
    Draft::new(bytes).replace(&dir, name, || Ok(())).map(drop)
}

/// Writes a new file whole or not at all, with the folders that it needs, and dates it. `path` is
/// taken from `root`, and cannot lead out of it. A name that is taken gives [`ErrorKind::AlreadyExists`].
///
/// Signals are caught as by [`replace_file`].
pub fn create_file(
    root: &Path,
    path: &Path,
    bytes: &[u8],
    written: Option<SystemTime>,
) -> io::Result<()> {
    super::signals::watch();
    let root = Dir::open_ambient_dir(root, ambient_authority())?;
    let (folder, name) = split(path)?;
    if !root.is_dir(folder) {
        root.create_dir_all(folder)?;
    }
    let draft = Draft {
        written,
        ..Draft::new(bytes)
    };
    let _until_it_is_whole = hold_signals();
    draft.create(&root.open_dir(folder)?, name).map(drop)
}

/// Where a link leads, even if nothing is there yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..LONGEST_CHAIN_OF_LINKS {
        match path.read_link() {
            Ok(target) => path = split(&path)?.0.join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

pub(super) fn split(path: &Path) -> io::Result<(&Path, &Path)> {
    let name = path.file_name().ok_or(ErrorKind::InvalidFilename)?;
    let folder = path.parent().filter(|up| !up.as_os_str().is_empty());
    Ok((folder.unwrap_or(Path::new(".")), name.as_ref()))
}

/// A file that is yet to be written.
pub(super) struct Draft<'a> {
    pub bytes: &'a [u8],
    pub permissions: Option<Permissions>,
    pub written: Option<SystemTime>,
}

impl<'a> Draft<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            permissions: None,
            written: None,
        }
    }

    pub fn create(&self, dir: &Dir, name: &Path) -> io::Result<Metadata> {
        require_free(dir, name)?;
        // Unlike a rename, a link refuses a name that has just been taken. Some file systems have none.
        self.put(dir, None, |hidden| match dir.hard_link(hidden, dir, name) {
            Ok(()) => dir.remove_file(hidden),
            Err(_) => require_free(dir, name).and_then(|()| dir.rename(hidden, dir, name)),
        })
    }

    /// `at_last` is called when only the rename is left to do.
    pub fn replace(
        &self,
        dir: &Dir,
        name: &Path,
        at_last: impl FnOnce() -> io::Result<()>,
    ) -> io::Result<Metadata> {
        let earlier = dir.open(name).and_then(|file| file.into_std().metadata());
        self.put(dir, earlier.ok(), |hidden| {
            at_last()?;
            dir.rename(hidden, dir, name)
        })
    }

    fn put(
        &self,
        dir: &Dir,
        earlier: Option<std::fs::Metadata>,
        name_it: impl FnOnce(&Path) -> io::Result<()>,
    ) -> io::Result<Metadata> {
        let permissions = (self.permissions.clone())
            .or_else(|| earlier.as_ref().map(std::fs::Metadata::permissions));
        let (hidden, mut file) = create_hidden(dir, permissions.is_some())?;
        // Not everyone may give a file away, and not every file system has permissions.
        #[cfg(unix)]
        if let Some(earlier) = earlier {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&file, None, Some(earlier.gid()));
            let _ = fchown(&file, Some(earlier.uid()), None);
        }
        if let Some(permissions) = permissions {
            let _ = file.set_permissions(permissions);
        }
        let placed = (|| {
            file.write_all(self.bytes)?;
            if let Some(written) = self.written {
                file.set_modified(written)?;
            }
            file.sync_all()?;
            let metadata = Metadata::from_file(&file)?;
            drop(file);
            name_it(hidden.as_ref()).map(|()| metadata)
        })();
        match placed {
            Ok(_) => sync_directory(dir),
            // The first error is the one to report.
            Err(_) => drop(dir.remove_file(&hidden)),
        }
        placed
    }
}

/// Finds out whether a file can be made in `dir`.
pub(super) fn try_writing(dir: &Dir) -> io::Result<()> {
    let _until_it_is_gone = hold_signals();
    let (hidden, _) = create_hidden(dir, true)?;
    dir.remove_file(hidden)
}

/// The change is made by now, whether or not the host can flush a directory.
pub(super) fn sync_directory(dir: &Dir) {
    let _ = dir.open(".").and_then(|itself| itself.sync_all());
}

pub(super) fn require_free(dir: &Dir, name: &Path) -> io::Result<()> {
    match dir.symlink_metadata(name) {
        Ok(_) => Err(ErrorKind::AlreadyExists.into()),
        Err(_) => Ok(()),
    }
}

/// Nobody else can open a private one, and go on reading it after its permissions have been set.
#[cfg_attr(not(unix), allow(unused_variables))]
fn create_hidden(dir: &Dir, is_private: bool) -> io::Result<(OsString, std::fs::File)> {
    let mut options = OpenOptions::new();
    options.write(true).create_new(true);
    #[cfg(unix)]
    if is_private {
        cap_std::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let mut attempt = 0;
    loop {
        let name = format!(".lisp10-{}-{attempt}", std::process::id());
        match dir.open_with(&name, &options) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            result => return result.map(|file| (name.into(), file.into_std())),
        }
    }
}
