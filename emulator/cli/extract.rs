//! `lisp10 extract`: the files of a tape, as host files.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::{Context, Result, bail, ensure};
use lisp10_archive::{Tape, TapeFile};

use crate::program::read;
use crate::tell;

/// Goes on after a file that cannot be written, and fails at the end.
pub fn to_folder(image: &Path, folder: &Path, output: &mut impl Write) -> Result<()> {
    let tape = Tape::read(&read(image)?).with_context(|| {
        format!(
            "{} is not a DUMPER tape: it has none of DUMPER's records",
            image.display()
        )
    })?;
    std::fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let mut unwritten = 0;
    for file in tape.files() {
        let path = folder.join(&file.path);
        match write(file, folder) {
            // The files matter more than the list of them.
            Ok(()) => _ = writeln!(output, "{}", path.display()),
            Err(error) => {
                tell(format_args!(
                    "lisp10: cannot write {} as {}: {error}",
                    file.name,
                    path.display()
                ));
                unwritten += 1;
            }
        }
    }
    report_damage(image, &tape)?;
    ensure!(
        unwritten == 0,
        "{unwritten} of the tape's {} files could not be written",
        tape.files().count()
    );
    Ok(())
}

/// A file that is there already with the same contents is as good as written.
fn write(file: &TapeFile, folder: &Path) -> Result<()> {
    let bytes = file.bytes().map_err(anyhow::Error::msg)?;
    let (path, written) = (
        Path::new(&file.path),
        file.written.map(|since| UNIX_EPOCH + since),
    );
    match lisp10_monitor::create_file(folder, path, &bytes, written) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            let there = folder.join(path);
            let is_same = there.is_file() && read(&there).is_ok_and(|found| found == bytes);
            ensure!(is_same, "another file has that name, and is left as it is");
            Ok(())
        }
        other => Ok(other?),
    }
}

pub fn report_damage(image: &Path, tape: &Tape) -> Result<()> {
    for line in &tape.damage {
        tell(format_args!("lisp10: {line}"));
    }
    if !tape.damage.is_empty() {
        bail!("{} is damaged", image.display());
    }
    Ok(())
}
