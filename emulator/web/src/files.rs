//! The connected directory, as the page's list and its storage see it.

use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::Duration;

use lisp10_archive::Tape;
use lisp10_monitor::{MemoryFile, MemoryFolder};
#[cfg(target_family = "wasm")]
use wasm_bindgen::prelude::wasm_bindgen;

use crate::Machine;

/// What the list can offer to do with a file.
#[cfg_attr(target_family = "wasm", wasm_bindgen)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    SaveFile,
    Assembly,
    Tape,
    Other,
}

impl FileKind {
    pub(crate) fn of(name: &str) -> FileKind {
        let name = name.to_ascii_lowercase();
        let mut endings = name.rsplit('.').take(name.matches('.').count());
        let kind = endings.find(|ending| ending.parse::<u32>().is_err() && *ending != "gz");
        match kind {
            Some("exe" | "sav" | "sysout") => FileKind::SaveFile,
            Some("mac") => FileKind::Assembly,
            Some("tap" | "tpc") => FileKind::Tape,
            _ => FileKind::Other,
        }
    }
}

#[cfg_attr(target_family = "wasm", wasm_bindgen(getter_with_clone))]
#[derive(Clone, Debug)]
pub struct FileEntry {
    pub path: String,
    pub size: usize,
    /// Milliseconds from the beginning of 1970, as are all dates here.
    pub written: f64,
    pub kind: FileKind,
}

/// What came of a tape.
#[cfg_attr(target_family = "wasm", wasm_bindgen(getter_with_clone))]
#[derive(Debug)]
pub struct Unpacked {
    pub paths: Vec<String>,
    /// A sentence for each thing that is lost or in doubt.
    pub damage: Vec<String>,
}

pub(crate) fn read(folder: &MemoryFolder, path: &str) -> Result<Rc<[u8]>, String> {
    let file = folder.get(path).ok_or(format!("there is no file {path}"))?;
    Ok(file.bytes)
}

/// The folder and the name.
pub(crate) fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

fn memory_file(bytes: &[u8], written: f64) -> MemoryFile {
    MemoryFile {
        bytes: bytes.into(),
        written: Duration::try_from_secs_f64(written / 1000.0).unwrap_or_default(),
    }
}

fn refusal(path: &str, error: &io::Error) -> String {
    let cause = match error.kind() {
        ErrorKind::InvalidFilename => "the PDP-10 cannot have a file of that name",
        ErrorKind::AlreadyExists => "a file and a folder cannot have the same name",
        ErrorKind::StorageFull => "the directory is full, at 512 MB",
        ErrorKind::ReadOnlyFilesystem => "another tab is using the files",
        _ => return format!("{path}: {error}"),
    };
    format!("{path}: {cause}")
}

#[cfg_attr(target_family = "wasm", wasm_bindgen)]
impl Machine {
    pub fn files(&self) -> Vec<FileEntry> {
        let entry = |(path, file): (String, MemoryFile)| FileEntry {
            kind: FileKind::of(split_path(&path).1),
            size: file.bytes.len(),
            written: file.written.as_secs_f64() * 1000.0,
            path,
        };
        self.folder.files().into_iter().map(entry).collect()
    }

    pub fn read_file(&self, path: &str) -> Option<Vec<u8>> {
        Some(self.folder.get(path)?.bytes.to_vec())
    }

    pub fn file_date(&self, path: &str) -> Option<f64> {
        Some(self.folder.get(path)?.written.as_secs_f64() * 1000.0)
    }

    /// A file that has the name stays, as an earlier generation. Gives the new one's path.
    pub fn add_file(&mut self, path: &str, bytes: &[u8], written: f64) -> Result<String, String> {
        let added = self.folder.add(path, memory_file(bytes, written));
        added.map_err(|error| refusal(path, &error))
    }

    /// Into a folder that is named after the tape. A file that is there already stays as it is.
    pub fn unpack_tape(&mut self, path: &str) -> Result<Unpacked, String> {
        let tape = Tape::read(&read(&self.folder, path)?)
            .ok_or(format!("{path} is no tape that DUMPER wrote"))?;
        let name = split_path(path).1;
        let home = name.split('.').next().unwrap_or(name);
        let (mut paths, mut damage) = (Vec::new(), tape.damage.clone());
        for file in tape.files() {
            let path = format!("{home}/{}", file.path);
            let added = file.bytes().and_then(|bytes| match self.folder.get(&path) {
                Some(there) if *there.bytes == *bytes => Ok(path),
                Some(_) => Err(format!("{path} is another file, and was left as it is")),
                None => {
                    let written = file.written.unwrap_or_default();
                    self.add_file(&path, &bytes, written.as_secs_f64() * 1000.0)
                }
            });
            match added {
                Ok(path) => paths.push(path),
                Err(fault) => damage.push(fault),
            }
        }
        Ok(Unpacked { paths, damage })
    }

    pub fn delete_file(&mut self, path: &str) -> Result<(), String> {
        (self.folder.delete(path)).map_err(|error| refusal(path, &error))
    }

    pub fn add_example(&mut self, name: &str, bytes: &[u8]) {
        self.examples.restore(name, Some(memory_file(bytes, 0.0)));
    }

    /// Empties the directory, before the files in storage are put back.
    pub fn forget_files(&mut self) {
        for (path, _) in self.folder.files() {
            self.folder.restore(&path, None);
        }
    }

    pub fn restore_file(&mut self, path: &str, bytes: &[u8], written: f64) {
        self.folder.restore(path, Some(memory_file(bytes, written)));
    }

    /// The paths that have been written or deleted since the last call.
    pub fn take_changes(&mut self) -> Vec<String> {
        self.folder.take_changes()
    }

    pub fn set_read_only(&mut self, is_read_only: bool) {
        self.folder.set_read_only(is_read_only);
    }
}
