//! The host files among which an original sysout's parent may be.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use lisp10_archive::Neighbour;

use crate::arguments::Machine;
use crate::program::read;

pub struct HostFile(PathBuf);

impl Neighbour for HostFile {
    fn name(&self) -> String {
        let name = self.0.file_name().unwrap_or_default();
        name.to_string_lossy().into_owned()
    }

    fn bytes(&self) -> Option<Vec<u8>> {
        read(&self.0).ok()
    }
}

/// Those of the mounts, of the image's folder and of the connected directory, each with its newest generation first.
pub fn of(image: &Path, machine: &Machine) -> Vec<HostFile> {
    let real = image.canonicalize().unwrap_or_else(|_| image.into());
    let mounts = machine.mount.iter().map(|mount| mount.path.as_path());
    let folders = mounts.chain(real.parent()).chain([machine.dir.as_path()]);
    folders.flat_map(files_in).map(HostFile).collect()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut files: Vec<_> = entries.map(|entry| entry.path()).collect();
    files.retain(|path| path.is_file());
    files.sort_by_cached_key(|path| {
        let generation = path.extension().and_then(|end| end.to_str()?.parse().ok());
        (Reverse(generation.unwrap_or(u32::MAX)), path.clone())
    });
    files
}
