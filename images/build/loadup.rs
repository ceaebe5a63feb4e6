//! One stage of the build: a loadup script, typed at the image before it.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use lisp10_monitor::{Clock, Event, Job, MemoryConsole, Options};

/// A loadup that takes more than this is in a loop.
const MOST_INSTRUCTIONS: u64 = 50_000_000_000;
const SLICE: u64 = 50_000_000;
const REPORT_INTERVAL: Duration = Duration::from_secs(5);
const LINES_SHOWN: usize = 40;

pub struct Image {
    pub name: &'static str,
    pub bytes: Vec<u8>,
}

pub struct Stage {
    pub name: &'static str,
    /// The sources that it can read.
    pub folders: &'static [&'static [lisp10_lispsys::File]],
}

/// Types the stage's loadup at `parent`, and leaves the transcript in `scratch`.
pub fn run(stage: &Stage, parent: &Image, scratch: &Path) -> Result<Image> {
    let name = stage.name;
    let script =
        fs::read(format!("{name}.loadup")).with_context(|| format!("cannot read {name}.loadup"))?;
    let connected = scratch.join(name);
    fs::remove_dir_all(&connected).ok();
    fs::create_dir(&connected)?;
    let product = connected.join(name).with_extension("exe");
    let console = MemoryConsole::piped(&script);
    let options = Options {
        connected,
        command_line: "LISP".into(),
        clock: Clock::Fixed,
        max_instructions: Some(MOST_INSTRUCTIONS),
        ..Options::default()
    };
    let mut job = Job::new(options, Box::new(console.clone()))?;
    for file in stage.folders.iter().copied().flatten() {
        job.add_file(file.directory, file.name, file.bytes.to_vec());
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
    let log = scratch.join(name).with_extension("log");
    fs::write(&log, &transcript)?;
    let cause = match end {
        Event::Exited(0) if product.exists() => {
            return Ok(Image {
                name,
                bytes: fs::read(product)?,
            });
        }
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
