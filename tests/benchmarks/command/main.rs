//! The benchmark command, `cargo bench`. It prints the tables of docs/reference/performance.md and draws its plot.

mod everyday;
mod generator;
mod lisp;
mod machine;
mod plot;
mod process;
mod scaling;

use anyhow::Result;
use clap::{Parser, ValueEnum};
use std::path::PathBuf;

#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Options {
    /// What to measure [default: all]
    parts: Vec<Part>,
    /// The best of this many runs counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Repeat each Lisp program until the JIT needs this long
    #[arg(long, default_value_t = 1.0)]
    seconds: f64,
    /// Where to draw the plot
    #[arg(long, default_value = "target/performance.svg")]
    plot: PathBuf,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Loading, printing, compiling, running and collecting a large program; in the 1983 image too
    Everyday,
    /// Machine programs on both engines, against `pdp10` of SIMH
    Machine,
    /// Lisp programs, the JIT against the interpreter; in the 1983 image too, if $LISP10_ORIGINALS has it
    Lisp,
    /// Instructions that the Lisp programs take, against the 1983 image's
    Counts,
    /// Time and memory of `lisp10 -e 1`
    Startup,
    /// READ, PRINT, MKATOM, LOAD and SORT on ten times the input
    Scaling,
}

/// Ratios of one kind, each for one program.
struct Series {
    title: String,
    target: f64,
    ratios: Vec<(String, f64)>,
}

impl Series {
    fn new(title: &str, target: f64) -> Series {
        Series {
            title: title.into(),
            target,
            ratios: Vec::new(),
        }
    }

    /// Adds a ratio, and returns it.
    fn add(&mut self, name: &str, ratio: f64) -> f64 {
        self.ratios.push((name.into(), ratio));
        ratio
    }

    fn mean(&self) -> f64 {
        let logarithms = self.ratios.iter().map(|(_, ratio)| ratio.ln());
        (logarithms.sum::<f64>() / self.ratios.len() as f64).exp()
    }

    fn lowest(&self) -> f64 {
        self.ratios
            .iter()
            .map(|&(_, ratio)| ratio)
            .fold(f64::INFINITY, f64::min)
    }
}

/// Starts a Markdown table. Its rows appear as they are measured, and so show the progress.
fn table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

/// What Linux tells of the host, and of how busy it is.
fn host() -> Option<String> {
    let read = |path| std::fs::read_to_string(path).ok();
    let (processors, load) = (read("/proc/cpuinfo")?, read("/proc/loadavg")?);
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split(": ").nth(1))?;
    let (cores, load) = (
        std::thread::available_parallelism().ok()?,
        load.split(' ').next()?,
    );
    Some(format!(
        "The host had {cores} cores of {model}, and a load average of {load} at the start."
    ))
}

fn main() -> Result<()> {
    let options = Options::parse();
    let wants = |part| options.parts.is_empty() || options.parts.contains(&part);
    let mut results = Vec::new();
    println!(
        "Measured with `--runs {} --seconds {}`. {}",
        options.runs,
        options.seconds,
        host().unwrap_or_default()
    );
    if wants(Part::Everyday) {
        results.extend(everyday::compare(options.runs)?);
    }
    if wants(Part::Machine) {
        results.extend(machine::compare(options.runs)?);
    }
    if wants(Part::Lisp) {
        results.extend(lisp::compare_engines(options.runs, options.seconds)?);
    }
    if wants(Part::Counts) {
        results.extend(lisp::compare_counts()?);
    }
    if wants(Part::Startup) {
        scaling::startup(options.runs)?;
    }
    if wants(Part::Scaling) {
        scaling::growth()?;
    }
    if !results.is_empty() {
        table("Summary", &["Ratio", "Geometric mean", "Lowest", "Target"]);
        for series in &results {
            let (mean, lowest) = (series.mean(), series.lowest());
            println!(
                "| {} | {mean:.1} | {lowest:.1} | {} |",
                series.title, series.target
            );
        }
        std::fs::write(&options.plot, plot::draw(&results))?;
        eprintln!("\nThe plot is in {}.", options.plot.display());
    }
    Ok(())
}
