//! Runs the real binary in scratch directories.

pub mod dialect;
pub mod expected;
#[cfg(unix)]
pub mod picture;
#[cfg(unix)]
pub mod pty;
pub mod transcript;

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use flate2::read::GzDecoder;
use tempfile::TempDir;
use wait_timeout::ChildExt;

pub const LISP10: &str = env!("CARGO_BIN_EXE_lisp10");

/// Only a hung program should ever meet this, however busy the host is.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// Whether `LISP10_LONG` asks for the long versions of the tests that have one.
pub fn is_long_run() -> bool {
    env::var_os("LISP10_LONG").is_some()
}

/// A path from the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file in `LISP10_ORIGINALS`, for a test marked `#[cfg_attr(not(originals), ignore = "…")]`.
pub fn original(name: &str) -> String {
    let directory = env::var_os("LISP10_ORIGINALS").expect("LISP10_ORIGINALS is not set");
    let path = Path::new(&directory).join(name);
    let path = path
        .canonicalize()
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    path.to_str().unwrap().to_owned()
}

/// Unpacks the sysout that version 1 wrote, and gives its name in the sandbox.
pub fn released_sysout(sandbox: &Sandbox) -> &'static str {
    let packed = fs::File::open(repository("tests/programs/work-1.exe.gz")).unwrap();
    let mut image = Vec::new();
    GzDecoder::new(packed).read_to_end(&mut image).unwrap();
    sandbox.write("work.exe", image);
    "work.exe"
}

/// The entries of a directory, sorted.
pub fn entries(directory: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(directory)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

/// How a run ended.
#[derive(Debug)]
pub struct Outcome {
    /// `None` if the process was killed.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Runs a command to its end with `input` piped to it.
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        fn text(mut pipe: impl Read) -> String {
            let mut bytes = Vec::new();
            pipe.read_to_end(&mut bytes).unwrap();
            String::from_utf8_lossy(&bytes).into_owned()
        }
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdin, stdout, stderr) = (
            child.stdin.take().unwrap(),
            child.stdout.take().unwrap(),
            child.stderr.take().unwrap(),
        );
        thread::scope(|scope| {
            // A program may exit before it has read everything.
            scope.spawn(move || stdin.write_all(input).ok());
            let (stdout, stderr) = (scope.spawn(|| text(stdout)), scope.spawn(|| text(stderr)));
            if child.wait_timeout(PATIENCE).unwrap().is_none() {
                child.kill().unwrap();
            }
            Self {
                status: child.wait().unwrap().code(),
                stdout: stdout.join().unwrap(),
                stderr: stderr.join().unwrap(),
            }
        })
    }

    /// The standard output of a run that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{self:#?}");
        self.stdout
    }

    /// Asserts the status, and that standard error names the cause.
    #[track_caller]
    pub fn fails(&self, status: i32, cause: &str) {
        assert!(
            self.status == Some(status) && self.stderr.contains(cause),
            "expected status {status} and {cause:?}: {self:#?}"
        );
    }
}

/// A scratch directory in which to run lisp10.
pub struct Sandbox {
    files: TempDir,
    state: TempDir,
}

impl Sandbox {
    pub fn new() -> Self {
        Self {
            files: TempDir::new().unwrap(),
            state: TempDir::new().unwrap(),
        }
    }

    pub fn path(&self) -> &Path {
        self.files.path()
    }

    /// Where the line editor keeps its history, out of the way of the files.
    pub fn state(&self) -> &Path {
        self.state.path()
    }

    /// Writes a file, and any directories that it needs.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path().join(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(LISP10);
        command.args(arguments).current_dir(self.path());
        command.env("XDG_CONFIG_HOME", self.path());
        command
    }

    pub fn run(&self, arguments: &[&str], input: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments), input.as_bytes())
    }
}
