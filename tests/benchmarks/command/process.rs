//! Runs a command and measures it.

use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::Instant;
use tempfile::TempDir;

pub const NO_FILES: &[(&str, &str)] = &[];

pub struct Run {
    /// By the clock on the wall, from the start of the process to its end.
    pub seconds: f64,
    /// Peak resident memory; zero on a host that does not tell.
    pub megabytes: f64,
    pub output: String,
    errors: String,
    directory: TempDir,
}

impl Run {
    /// What `--stats` reported under `name`.
    pub fn statistic(&self, name: &str) -> Result<&str> {
        let mut lines = self.errors.lines();
        let text = lines.find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
        text.with_context(|| format!("lisp10 reported nothing for {name}"))
    }

    pub fn instructions(&self) -> Result<u64> {
        Ok(self.statistic("instructions")?.parse()?)
    }

    /// The number that the Lisp printed after the word VALUE.
    pub fn value(&self) -> Option<u64> {
        let mut lines = self.output.lines();
        lines.find_map(|line| line.strip_prefix("VALUE")?.parse().ok())
    }

    /// A file that the command left in its directory.
    pub fn file(&self, name: &str) -> Result<Vec<u8>> {
        let bytes = fs::read(self.directory.path().join(name));
        bytes.with_context(|| format!("no {name} was made:\n{}", self.output))
    }
}

/// The 1983 image. Without it, this says what is left out.
pub fn original_image() -> Result<Option<PathBuf>> {
    let Some(directory) = std::env::var_os("LISP10_ORIGINALS") else {
        eprintln!("\nThe 1983 image is left out, since LISP10_ORIGINALS is not set.");
        return Ok(None);
    };
    let image = Path::new(&directory).join("netlisp.sav.157");
    Ok(Some(std::path::absolute(image)?))
}

pub fn lisp10(engine: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lisp10"));
    command.args(["--stats", "--engine", engine]);
    command
}

/// The files in `folder` of the benchmarks that end in `extension`, with their stems, in order.
pub fn programs(folder: &str, extension: &str) -> Result<Vec<(String, PathBuf)>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/benchmarks")
            .join(folder),
    )? {
        let path = entry?.path();
        if let Some(stem) = path
            .file_stem()
            .filter(|_| path.extension() == Some(extension.as_ref()))
        {
            programs.push((stem.to_string_lossy().into_owned(), path));
        }
    }
    programs.sort();
    Ok(programs)
}

/// The quickest of `runs` runs, each in a new directory that holds `files`.
pub fn best(
    runs: u32,
    command: &mut Command,
    input: &str,
    files: &[(&str, impl AsRef<[u8]>)],
) -> Result<Run> {
    let mut best = once(command, input, files)?;
    for _ in 1..runs {
        let run = once(command, input, files)?;
        if run.seconds < best.seconds {
            best = run;
        }
    }
    Ok(best)
}

fn once(command: &mut Command, input: &str, files: &[(&str, impl AsRef<[u8]>)]) -> Result<Run> {
    let directory = tempfile::tempdir()?;
    let path = |name: &str| directory.path().join(name);
    for (name, text) in files {
        fs::write(path(name), text)?;
    }
    fs::write(path("stdin"), input)?;
    command
        .current_dir(&directory)
        .stdin(File::open(path("stdin"))?);
    command
        .stdout(File::create(path("stdout"))?)
        .stderr(File::create(path("stderr"))?);
    let start = Instant::now();
    let child = command
        .spawn()
        .with_context(|| format!("cannot start {command:?}"))?;
    let (succeeded, bytes) = wait(child)?;
    let seconds = start.elapsed().as_secs_f64();
    let (output, errors) = (
        fs::read_to_string(path("stdout"))?,
        fs::read_to_string(path("stderr"))?,
    );
    ensure!(succeeded, "{command:?} failed:\n{output}{errors}");
    Ok(Run {
        seconds,
        megabytes: bytes as f64 / 1e6,
        output,
        errors,
        directory,
    })
}

#[cfg(unix)]
fn wait(child: Child) -> Result<(bool, u64)> {
    let usage = wait4::Wait4::wait4(child)?;
    Ok((usage.status.success(), usage.rusage.maxrss))
}

#[cfg(not(unix))]
fn wait(mut child: Child) -> Result<(bool, u64)> {
    Ok((child.wait()?.success(), 0))
}
