//! What stands for the operating system in a browser.

use std::io;
use std::path::Path;

use crate::disk::Fences;
use crate::disk::folder::Folder;

#[path = "no_signals.rs"]
pub(crate) mod signals;

pub(crate) fn open_folder(_: &Path, _: &Fences) -> io::Result<Box<dyn Folder>> {
    Err(io::ErrorKind::Unsupported.into())
}
