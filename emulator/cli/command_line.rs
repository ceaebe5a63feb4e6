//! What the guest reads with RSCAN. `docs/reference/command-line.md` gives the Lisp's side of it.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use lisp10_isa::text;

use crate::program::read;

/// The line, and the files that it names which the guest could not otherwise open.
#[derive(Default)]
pub struct CommandLine {
    pub text: String,
    /// For a program that reads no command line: what to type at it, and whether to hide that and what comes before.
    pub typed: String,
    pub is_hushed: bool,
    pub files: Vec<LentFile>,
}

pub struct LentFile {
    pub directory: String,
    pub name: String,
    pub bytes: Vec<u8>,
}

/// `LISP (LOAD "FOO.LSP") (EVAL "(FOO 1)")`
pub fn for_lisp(files: &[PathBuf], forms: &[String], connected: &Path) -> Result<CommandLine> {
    let mut line = CommandLine {
        text: "LISP".into(),
        ..CommandLine::default()
    };
    for (number, path) in (1..).zip(files) {
        let name = lend(&mut line, number, path, read(path)?, Some(connected));
        line.text += &format!(" (LOAD {})", string(&name));
    }
    for form in forms {
        line.text += &format!(" (EVAL {})", string(&seven_bit(form)?));
    }
    Ok(line)
}

/// Gives the guest a file, and returns its name there. One that is in `connected` keeps its own name, so that
/// MAKEFILE can make it again.
pub fn lend(
    line: &mut CommandLine,
    number: usize,
    path: &Path,
    bytes: Vec<u8>,
    connected: Option<&Path>,
) -> String {
    let name = guest_name(path);
    let place = |path: &Path| path.canonicalize().ok();
    let as_connected = connected
        .and_then(place)
        .map(|folder| folder.join(name.to_ascii_lowercase()));
    if as_connected.is_some() && as_connected == place(path) {
        return name;
    }
    let directory = format!("ARG{number}");
    let full_name = format!("<{directory}>{name}");
    line.files.push(LentFile {
        directory,
        name,
        bytes,
    });
    full_name
}

pub fn for_program(program: &Path, words: &[String]) -> Result<CommandLine> {
    let name = guest_name(&program.with_extension(""));
    Ok(CommandLine {
        text: seven_bit([&[name], words].concat().join(" ").as_str())?,
        ..CommandLine::default()
    })
}

/// A name and type that need no quoting, as like the host's as can be.
pub fn guest_name(path: &Path) -> String {
    let plain = |part: &std::ffi::OsStr| -> String {
        let characters = part
            .to_string_lossy()
            .chars()
            .take(39)
            .collect::<String>()
            .to_ascii_uppercase();
        characters.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-")
    };
    let parts = [path.file_stem(), path.extension()].into_iter().flatten();
    parts.map(plain).collect::<Vec<_>>().join(".")
}

pub fn seven_bit(argument: &str) -> Result<String> {
    let decoded = text::decode(argument.as_bytes());
    match decoded.chars().find(|character| !character.is_ascii()) {
        Some(character) => bail!(
            "{} is not in the PDP-10's 7-bit ASCII, in: {argument}",
            text::describe(character)
        ),
        None => Ok(decoded),
    }
}

/// In Interlisp's syntax.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('%', "%%").replace('"', "%\""))
}
