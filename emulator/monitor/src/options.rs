//! What a job is made from.

use std::io::Write;
use std::path::PathBuf;
use std::str::FromStr;

use lisp10_isa::save::WordFormat;

use crate::clock::Clock;
use crate::engine::Engine;

#[derive(Default)]
pub struct Options {
    /// The host directory that is `<USER>`. Empty means the current one.
    pub connected: PathBuf,
    pub mounts: Vec<Mount>,
    /// What RSCAN gives, before a line feed.
    pub command_line: String,
    pub clock: Clock,
    pub engine: Engine,
    pub max_instructions: Option<u64>,
    /// Gets a line for each monitor call.
    pub trace: Option<Box<dyn Write>>,
    /// For a save file whose content leaves its packing in doubt.
    pub word_format: Option<WordFormat>,
}

/// A host directory as the guest's `<NAME>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mount {
    pub name: String,
    pub path: PathBuf,
    pub read_only: bool,
}

/// From `NAME=DIR` or `NAME=DIR:ro`.
impl FromStr for Mount {
    type Err = String;

    fn from_str(text: &str) -> Result<Mount, String> {
        let (name, place) = text
            .split_once('=')
            .ok_or("a mount is NAME=DIR, or NAME=DIR:ro")?;
        let name = name
            .strip_prefix('<')
            .and_then(|name| name.strip_suffix('>'))
            .unwrap_or(name);
        if name.is_empty()
            || name.starts_with('.')
            || !name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_$.".contains(c))
        {
            return Err(format!(
                "\"{name}\" is not a directory name: use letters, digits, -, _ and $"
            ));
        }
        let path = place.strip_suffix(":ro").unwrap_or(place);
        if path.is_empty() {
            return Err(format!("no host directory follows \"{name}=\""));
        }
        Ok(Mount {
            name: name.to_ascii_uppercase(),
            path: path.into(),
            read_only: path != place,
        })
    }
}
