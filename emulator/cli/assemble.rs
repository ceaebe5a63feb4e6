//! The assembler, on host files.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use lisp10_asm::{Options, Program, Source};
use lisp10_isa::save::WordFormat;
use lisp10_isa::text;
use lisp10_monitor::replace_file;

use crate::arguments::Assembly;
use crate::program::{has_extension, read};
use crate::tell;

/// Replaces each `.txt` file with the files that it lists.
fn source_paths(given: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for path in given {
        if has_extension(path, "txt") {
            paths.extend(
                lisp10_lispsys::listed_names(&text::decode(&read(path)?))
                    .map(|name| path.with_file_name(name)),
            );
        } else {
            paths.push(path.clone());
        }
    }
    Ok(paths)
}

/// Reports the assembler's warnings and errors on stderr.
pub fn from_files(given: &[PathBuf], options: &Options) -> Result<Program> {
    let source = |path: &PathBuf| Ok(Source::new(path.to_string_lossy(), &read(path)?));
    let sources: Vec<_> = source_paths(given)?
        .iter()
        .map(source)
        .collect::<Result<_>>()?;
    match lisp10_asm::assemble(&sources, options) {
        Ok(program) => {
            if !program.warnings.is_empty() {
                tell(&program.warnings);
            }
            Ok(program)
        }
        Err(errors) => {
            tell(errors);
            bail!("the assembly failed")
        }
    }
}

pub fn to_files(assembly: &Assembly, format: Option<WordFormat>) -> Result<()> {
    let output = assembly
        .output
        .clone()
        .unwrap_or_else(|| assembly.sources[0].with_extension("exe"));
    let place = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let mut taken: Vec<_> = source_paths(&assembly.sources)?
        .iter()
        .chain(&assembly.sources)
        .map(|path| place(path))
        .collect();
    for path in [&output].into_iter().chain(&assembly.listing) {
        if taken.contains(&place(path)) {
            bail!(
                "{} is named twice, and would be overwritten",
                path.display()
            );
        }
        taken.push(place(path));
    }

    let options = Options {
        six_letter: assembly.six_letter,
        defines: assembly.defines.clone(),
    };
    let program = from_files(&assembly.sources, &options)?;
    let core = match program.core_with_symbols() {
        _ if assembly.strip => program.core(),
        Ok(core) => core,
        Err(cause) => {
            tell(format_args!("lisp10: symbols left out: {cause}"));
            program.core()
        }
    };
    let entry = program.entry_vector();
    let words = if has_extension(&output, "sav") {
        core.to_sav(entry)
    } else {
        core.to_exe(entry)
    };
    let write = |path: &Path, bytes: &[u8]| {
        replace_file(path, bytes).with_context(|| format!("cannot write {}", path.display()))
    };
    write(
        &output,
        &format.unwrap_or(WordFormat::AnsiAscii).encode(&words),
    )?;
    assembly
        .listing
        .as_ref()
        .map_or(Ok(()), |path| write(path, program.listing().as_bytes()))
}
