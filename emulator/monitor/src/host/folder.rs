//! A directory of the operating system, which the guest cannot leave.

use std::any::Any;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use cap_std::fs::{Dir, Metadata};

use super::replace::{Draft, hold_signals, require_free, split, sync_directory, try_writing};
use crate::disk::Fences;
use crate::disk::folder::{Earlier, Folder, Kind, MAX_FILE_BYTES, Permissions, Stamp};
use crate::disk::name::is_visible;

/// How often, and how far apart, another job's lock is tried.
const LOCK_TRIES: u32 = 2000;
const LOCK_PAUSE: Duration = Duration::from_millis(5);

struct SystemFolder {
    dir: Dir,
    path: PathBuf,
    fences: Fences,
}

pub(crate) fn open_folder(path: &Path, fences: &Fences) -> io::Result<Box<dyn Folder>> {
    Ok(Box::new(SystemFolder {
        dir: Dir::open_ambient_dir(path, cap_std::ambient_authority())?,
        path: path.canonicalize().unwrap_or_else(|_| path.into()),
        fences: fences.clone(),
    }))
}

fn stamp_of(metadata: &Metadata) -> Stamp {
    Stamp {
        written: metadata.modified().ok().map(|time| time.into_std()),
        length: metadata.len(),
        #[cfg(unix)]
        identity: cap_std::fs::MetadataExt::ino(metadata),
        #[cfg(not(unix))]
        identity: 0,
    }
}

impl SystemFolder {
    fn is_link(&self, name: &str) -> bool {
        (self.dir.symlink_metadata(name)).is_ok_and(|found| found.is_symlink())
    }

    /// The directory and name of the file that a write to `name` replaces. A link stays a link, but
    /// is no way to a hidden file or into a read-only mount.
    fn target(&self, name: &str) -> io::Result<(Dir, PathBuf)> {
        if !self.is_link(name) {
            return Ok((self.dir.try_clone()?, name.into()));
        }
        let target = self.dir.canonicalize(name)?;
        let is_hidden = (target.iter()).any(|part| !is_visible(&part.to_string_lossy()));
        if is_hidden
            || self
                .fences
                .are_crossed(&self.path, &self.path.join(&target))
        {
            return Err(ErrorKind::PermissionDenied.into());
        }
        let (folder, name) = split(&target)?;
        Ok((self.dir.open_dir(folder)?, name.into()))
    }

    fn copy(&self, from: &str, to: &str) -> io::Result<()> {
        let (bytes, stamp) = self.read(from)?;
        let draft = Draft {
            bytes: &bytes,
            permissions: self.permissions(from),
            written: stamp.written,
        };
        draft.create(&self.dir, to.as_ref()).map(drop)
    }
}

impl Folder for SystemFolder {
    fn entries(&self) -> Vec<(String, Kind)> {
        let entries = self.dir.entries().into_iter().flatten().flatten();
        let described = entries.filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            let kind = match entry.file_type() {
                Ok(kind) if kind.is_file() || kind.is_dir() => kind,
                _ => self.dir.metadata(&name).ok()?.file_type(),
            };
            let folder = kind.is_dir().then_some(Kind::Folder);
            Some((name, kind.is_file().then_some(Kind::File).or(folder)?))
        });
        described.collect()
    }

    fn revision(&self) -> Option<Stamp> {
        let metadata = self.dir.dir_metadata().ok()?;
        // Programs that copy trees put a directory's date back; they cannot put this one back.
        #[cfg(unix)]
        let (seconds, nanoseconds) = {
            use cap_std::fs::MetadataExt;
            (metadata.ctime(), metadata.ctime_nsec())
        };
        Some(Stamp {
            #[cfg(unix)]
            written: std::time::UNIX_EPOCH
                .checked_add(Duration::new(seconds.try_into().ok()?, nanoseconds as u32)),
            ..stamp_of(&metadata)
        })
        .filter(|revision| revision.written.is_some())
    }

    fn subfolder(&self, name: &str) -> Option<Box<dyn Folder>> {
        Some(Box::new(SystemFolder {
            dir: self.dir.open_dir(name).ok()?,
            path: self.path.join(self.dir.canonicalize(name).ok()?),
            fences: self.fences.clone(),
        }))
    }

    fn stamp(&self, name: &str) -> io::Result<Stamp> {
        match self.dir.metadata(name) {
            Ok(found) if found.is_file() => Ok(stamp_of(&found)),
            Err(error) if !self.is_link(name) => Err(error),
            // The name is taken, by something that the guest cannot read.
            _ => Err(ErrorKind::IsADirectory.into()),
        }
    }

    fn permissions(&self, name: &str) -> Option<Permissions> {
        let file = self.dir.open(name).ok()?.into_std();
        Some(file.metadata().ok()?.permissions())
    }

    fn read(&self, name: &str) -> io::Result<(Vec<u8>, Stamp)> {
        // To open a pipe would be to wait for ever.
        self.stamp(name)?;
        let file = self.dir.open(name)?;
        let metadata = file.metadata()?;
        if metadata.len() > MAX_FILE_BYTES {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize);
        file.take(MAX_FILE_BYTES).read_to_end(&mut bytes)?;
        Ok((bytes, stamp_of(&metadata)))
    }

    fn check_writable(&self, name: &str, in_place: bool) -> io::Result<()> {
        let is_refused = match self.stamp(name) {
            Ok(_) => in_place && self.dir.metadata(name)?.permissions().readonly(),
            Err(error) => error.kind() == ErrorKind::IsADirectory,
        };
        if is_refused {
            return Err(ErrorKind::PermissionDenied.into());
        }
        try_writing(&self.target(name)?.0)
    }

    fn write(
        &self,
        name: &str,
        bytes: &[u8],
        earlier: Earlier,
        permissions: Option<Permissions>,
    ) -> io::Result<Stamp> {
        let draft = Draft {
            permissions,
            ..Draft::new(bytes)
        };
        let _until_it_is_whole = hold_signals();
        let written = match earlier {
            Earlier::Absent => draft.create(&self.dir, name.as_ref()),
            Earlier::Replaced => {
                let (dir, target) = self.target(name)?;
                draft.replace(&dir, &target, || Ok(()))
            }
            Earlier::KeptAs(copy) => {
                let (dir, target) = self.target(name)?;
                require_free(&self.dir, copy.as_ref())?;
                // A second link to the earlier file is its copy, where the file system has links.
                draft.replace(&dir, &target, || {
                    (dir.hard_link(&target, &self.dir, copy)).or_else(|_| self.copy(name, copy))
                })
            }
        };
        written.map(|metadata| stamp_of(&metadata))
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        self.dir.remove_file(name)?;
        sync_directory(&self.dir);
        Ok(())
    }

    /// Some hosts cannot lock a directory.
    fn lock(&self) -> io::Result<Box<dyn Any>> {
        let Ok(itself) = self.dir.open(".").map(cap_std::fs::File::into_std) else {
            return Ok(Box::new(()));
        };
        for _ in 0..LOCK_TRIES {
            match itself.try_lock() {
                Err(std::fs::TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
                _ => return Ok(Box::new(itself)),
            }
        }
        Err(ErrorKind::TimedOut.into())
    }
}
