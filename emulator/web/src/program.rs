//! What the user has asked to start, and where its symbols come from.

use std::collections::BTreeSet;
use std::fmt::Display;

use lisp10_archive::{Sysout, read_save_file};
use lisp10_asm::{Options, Source};
use lisp10_debugger::{Symbols, kernel_behind};
use lisp10_isa::Word;
use lisp10_isa::save::{SaveFile, WordFormat};
use lisp10_monitor::{Job, MemoryFolder};

use crate::files::{FileKind, read, split_path};

pub struct Program {
    pub name: String,
    /// The path of the folder that it came from. The page's own images have none.
    home: Option<String>,
    bytes: Vec<u8>,
    file: SaveFile,
    assembly: Option<lisp10_asm::Program>,
}

fn about(name: &str, error: impl Display) -> String {
    format!("{name}: {error}")
}

impl Program {
    pub fn image(name: &str, bytes: Vec<u8>) -> Result<Program, String> {
        Ok(Program {
            file: read_save_file(&bytes, None).map_err(|error| about(name, error))?,
            name: name.into(),
            home: None,
            bytes,
            assembly: None,
        })
    }

    pub fn file(folder: &MemoryFolder, path: &str) -> Result<Program, String> {
        let bytes = read(folder, path)?;
        let (home, name) = split_path(path);
        let program = match FileKind::of(name) {
            FileKind::Assembly => Program::assembled(name, &bytes)?,
            _ => Program::image(name, bytes.to_vec())?,
        };
        Ok(Program {
            home: Some(home.into()),
            ..program
        })
    }

    fn assembled(name: &str, source: &[u8]) -> Result<Program, String> {
        let assembly = lisp10_asm::assemble(&[Source::new(name, source)], &Options::default())
            .map_err(|errors| errors.to_string())?;
        if assembly.entry.is_none() {
            return Err(format!("{name} has no start address: name one after END"));
        }
        let words = assembly.core().to_exe(assembly.entry_vector());
        let stem = name.split('.').next().unwrap_or(name);
        Ok(Program {
            assembly: Some(assembly),
            ..Program::image(&format!("{stem}.exe"), WordFormat::AnsiAscii.encode(&words))?
        })
    }

    /// The program's own folder is `<LISP>`. Those beside it keep their names, which a tape's programs expect.
    pub fn load(&self, job: &mut Job, folder: &MemoryFolder) -> Result<(), String> {
        let failed = |error: &dyn Display| about(&self.name, error);
        if let Some(home) = &self.home {
            let parent = folder.folder(split_path(home).0);
            let paths = parent.files();
            let beside = paths.iter().filter_map(|(path, _)| path.split_once('/'));
            for name in BTreeSet::from_iter(beside.map(|(name, _)| name)) {
                if !name.eq_ignore_ascii_case("USER") {
                    job.mount_folder(name, &parent.folder(name), true);
                }
            }
            job.mount_folder("LISP", &folder.folder(home), true);
        }
        if let Some(sysout) = Sysout::of(&self.file).map_err(|error| failed(&error))? {
            let mut files = folder.files();
            files.sort_by_key(|(path, _)| Some(split_path(path).0) != self.home.as_deref());
            let neighbours =
                (files.iter()).map(|(path, file)| (split_path(path).1, &file.bytes[..]));
            let needed = sysout.needs(&Vec::from_iter(neighbours));
            let needed = needed.map_err(|missing| {
                failed(&format_args!("{}; add that file too", missing.lack()))
            })?;
            needed.into_iter().for_each(|file| file.lend(job));
        }
        let loaded = job.load_bytes(&self.name, self.bytes.clone());
        loaded.map_err(|error| error.to_string())
    }

    /// `kernel` is the file that `bind` makes of our kernel's sources. It may be empty.
    pub fn symbols(&self, kernel: &[u8]) -> Symbols {
        let mut parts = kernel.split(|&byte| byte == 0);
        let stamp = String::from_utf8_lossy(parts.next().unwrap_or_default());
        let stamp = Word::new(u64::from_str_radix(&stamp, 8).unwrap_or(0));
        let source = || {
            Some(Source::new(
                str::from_utf8(parts.next()?).ok()?,
                parts.next()?,
            ))
        };
        let sources = || std::iter::from_fn(source).collect();
        let kernel = kernel_behind(&self.file, stamp, sources).ok().flatten();
        match self.assembly.as_ref().or(kernel.as_ref()) {
            Some(assembly) => Symbols::from_program(assembly),
            None => Symbols::from_table(&self.file.core().symbols()),
        }
    }
}
