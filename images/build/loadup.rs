//! One stage of the build: a loadup script, typed at the image before it.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use lisp10_lispsys::{INTERLISP, STANDARD, ZETALISP};
use lisp10_monitor::{Clock, Event, Job, MemoryConsole, Options};

/// A loadup that takes more than this is in a loop.
const MOST_INSTRUCTIONS: u64 = 50_000_000_000;
const SLICE: u64 = 50_000_000;
const REPORT_INTERVAL: Duration = Duration::from_secs(5);
const LINES_SHOWN: usize = 40;

pub struct Image {
    name: &'static str,
    pub bytes: Vec<u8>,
    /// A hash of all that went into it.
    key: u64,
}

/// A file that a stage can read: its directory, its name and its contents.
type Input<'a> = (&'a str, &'a str, &'a [u8]);

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Image {
    pub fn kernel(bytes: Vec<u8>) -> Self {
        Self {
            name: "kernel",
            key: hash(&bytes),
            bytes,
        }
    }
}

pub struct Workshop {
    scratch: PathBuf,
    /// Shared by every profile in a target directory. It keeps each stage's last result and transcript.
    cache: PathBuf,
    /// The files beside the loadups, and those themselves.
    scripts: Vec<(String, Vec<u8>)>,
}

impl Workshop {
    pub fn new(out: &Path) -> Result<Self> {
        // The output directory is TARGET/PROFILE/build/PACKAGE/out.
        let is_usual = out
            .ancestors()
            .nth(2)
            .is_some_and(|build| build.ends_with("build"));
        let cache = out
            .ancestors()
            .nth(4)
            .filter(|_| is_usual)
            .unwrap_or(out)
            .join("images");
        fs::create_dir_all(&cache)?;
        let mut scripts = Vec::new();
        for entry in fs::read_dir(".")? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if entry.path().is_file() && !name.starts_with('.') && !name.starts_with("Cargo.") {
                scripts.push((name, fs::read(entry.path())?));
            }
        }
        scripts.sort();
        Ok(Self {
            scratch: out.into(),
            cache,
            scripts,
        })
    }

    /// Runs a stage, unless the cache has its result from the same inputs.
    pub fn make(&self, name: &'static str, parent: &Image) -> Result<Image> {
        let Some((_, script)) = self
            .scripts
            .iter()
            .find(|(file, _)| *file == format!("{name}.loadup"))
        else {
            bail!("there is no {name}.loadup");
        };
        let inputs = self.inputs(name, script);
        let key = hash((parent.key, &inputs));
        let [image_path, key_path] =
            ["exe", "key"].map(|extension| self.cache.join(name).with_extension(extension));
        let lock = File::create(image_path.with_extension("lock"))?;
        lock.lock().ok();
        if fs::read_to_string(&key_path).ok() != Some(key.to_string()) || !image_path.exists() {
            fs::write(&key_path, "")?;
            fs::write(&image_path, self.run(name, parent, script, &inputs)?)?;
            fs::write(&key_path, key.to_string())?;
        }
        Ok(Image {
            name,
            bytes: fs::read(image_path)?,
            key,
        })
    }

    /// A stage sees nothing that is not in its key: not the other loadups, nor a dialect that its own never names.
    fn inputs(&self, stage: &str, script: &[u8]) -> Vec<Input<'_>> {
        let script = String::from_utf8_lossy(script).to_ascii_uppercase();
        let is_seen = |directory: &str| {
            directory == "INTERLISP"
                || directory.eq_ignore_ascii_case(stage)
                || script.contains(&format!("<{directory}"))
        };
        let folders = [
            ("INTERLISP", INTERLISP),
            ("STANDARD", STANDARD),
            ("ZETALISP", ZETALISP),
        ];
        let sources = folders
            .into_iter()
            .filter(|(directory, _)| is_seen(directory));
        let sources = sources
            .flat_map(|(_, files)| files)
            .map(|file| (file.directory, file.name, file.bytes));
        let scripts = self.scripts.iter().filter(|(name, _)| {
            name.strip_suffix(".loadup")
                .is_none_or(|owner| owner == stage)
        });
        sources
            .chain(scripts.map(|(name, bytes)| ("IMAGES", name.as_str(), bytes.as_slice())))
            .collect()
    }

    fn run(&self, name: &str, parent: &Image, script: &[u8], inputs: &[Input]) -> Result<Vec<u8>> {
        let connected = self.scratch.join(name);
        fs::remove_dir_all(&connected).ok();
        fs::create_dir(&connected)?;
        let product = connected.join(name).with_extension("exe");
        let console = MemoryConsole::piped(script);
        let options = Options {
            connected,
            command_line: "LISP".into(),
            clock: Clock::Fixed,
            max_instructions: Some(MOST_INSTRUCTIONS),
            ..Options::default()
        };
        let mut job = Job::new(options, Box::new(console.clone()))?;
        for &(directory, name, bytes) in inputs {
            job.add_file(directory, name, bytes.to_vec());
        }
        job.load_bytes(&format!("{}.exe", parent.name), parent.bytes.clone())?;

        let (mut transcript, mut reported) = (String::new(), Instant::now());
        let end = loop {
            let event = job.run(SLICE);
            transcript += &String::from_utf8_lossy(&console.take_output());
            if event != Event::Paused {
                break event;
            } else if reported.elapsed() > REPORT_INTERVAL {
                report_progress(name, job.instructions(), &transcript);
                reported = Instant::now();
            }
        };
        let log = self.cache.join(name).with_extension("log");
        fs::write(&log, &transcript)?;
        let cause = match end {
            Event::Exited(0) if product.exists() => return Ok(fs::read(product)?),
            Event::Exited(0) => format!("it wrote no {name}.exe"),
            Event::Exited(status) => format!("it ended with status {status}"),
            Event::Failed(failure) => failure.to_string(),
            _ => format!("it had not ended after {} instructions", job.instructions()),
        };
        let lines: Vec<_> = transcript.lines().collect();
        let ending = lines[lines.len().saturating_sub(LINES_SHOWN)..].join("\n");
        bail!(
            "{name}.loadup failed: {cause}. The end of {}:\n{ending}",
            log.display()
        )
    }
}

/// Cargo holds back a build script's output, so this goes straight to the terminal, if there is one.
fn report_progress(stage: &str, instructions: u64, transcript: &str) {
    let last: String = transcript
        .trim_end()
        .lines()
        .next_back()
        .unwrap_or_default()
        .chars()
        .filter(|c| !c.is_control())
        .take(36)
        .collect();
    if let Ok(mut terminal) =
        File::options()
            .write(true)
            .open(if cfg!(windows) { "CONOUT$" } else { "/dev/tty" })
    {
        writeln!(
            terminal,
            "\r\x1b[K      Loadup {stage}: {} million instructions: {last}",
            instructions / 1_000_000
        )
        .ok();
    }
}
