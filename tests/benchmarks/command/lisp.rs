//! The Lisp programs. Each defines `(BENCH)`; `lisp/original.txt` has its value, and the
//! instructions that it takes in the 1983 image.

use crate::process::{Run, best, lisp10, original_image, programs};
use crate::{Series, table};
use anyhow::{Context, Result, ensure};
use std::path::Path;

const MODES: [&str; 2] = ["interpreted", "compiled"];

/// One program, in one mode, in our image or in another.
struct Case<'a> {
    name: &'a str,
    source: String,
    mode: &'a str,
    image: Option<&'a Path>,
}

impl Case<'_> {
    /// Loads the program, and evaluates `form`. The result has the form's value, a number.
    fn run(&self, engine: &str, runs: u32, form: &str) -> Result<(Run, u64)> {
        let mut input = String::from("(GCGAG NIL)\n(LOAD 'BENCH.LSP)\n");
        if self.mode == "compiled" {
            let heads = self
                .source
                .lines()
                .filter_map(|line| line.strip_prefix("  (")?.split_once(" (LAMBDA"));
            let functions: Vec<_> = heads.map(|(name, _)| name).collect();
            input += &format!("(COMPILE '({}))\nST\nN\n", functions.join(" "));
        }
        input += &format!("(PACK (LIST 'VALUE {form}))\n");
        let mut command = lisp10(engine);
        command.arg("--fixed-clock");
        if let Some(image) = self.image {
            command.arg("--image").arg(image);
        }
        let run = best(runs, &mut command, &input, &[("bench.lsp", &self.source)])?;
        let value = run
            .value()
            .with_context(|| format!("{} gave no value:\n{}", self.name, run.output))?;
        Ok((run, value))
    }

    /// The instructions of one `(BENCH)` in the 1983 image, and its value.
    fn original(&self) -> Result<(u64, u64)> {
        let file = format!("{}.lsp", self.name);
        let rows = include_str!("../lisp/original.txt")
            .lines()
            .map(|row| row.split_whitespace().collect::<Vec<_>>());
        let mut rows = rows.filter(|row| row.starts_with(&[&file, self.mode]));
        let row = rows
            .next()
            .with_context(|| format!("original.txt lacks {file}"))?;
        Ok((row[2].parse()?, row[3].parse()?))
    }

    /// A form that repeats `(BENCH)` for at least `seconds` under the JIT.
    fn repetition(&self, seconds: f64) -> Result<String> {
        let mut times = 2.0;
        loop {
            let form = format!("(RPTQ {times:.0} (BENCH))");
            let taken = self.run("jit", 1, &form)?.0.seconds;
            if taken >= seconds {
                return Ok(form);
            }
            times *= (seconds / taken * 1.2).max(1.5);
        }
    }
}

fn each_case(image: Option<&Path>, mut visit: impl FnMut(&Case) -> Result<()>) -> Result<()> {
    for (name, path) in &programs("lisp", "lsp")? {
        for mode in MODES {
            visit(&Case {
                name,
                source: std::fs::read_to_string(path)?,
                mode,
                image,
            })?;
        }
    }
    Ok(())
}

pub fn compare_engines(runs: u32, seconds: f64) -> Result<Vec<Series>> {
    let mut results = vec![engines_in("our image", None, runs, seconds)?];
    if let Some(image) = original_image()? {
        results.push(engines_in("the 1983 image", Some(&image), runs, seconds)?);
    }
    Ok(results)
}

fn engines_in(place: &str, image: Option<&Path>, runs: u32, seconds: f64) -> Result<Series> {
    table(
        &format!("Lisp programs in {place}"),
        &[
            "Program",
            "Instructions",
            "Interpreter",
            "JIT",
            "Ratio",
            "Memory with the JIT",
        ],
    );
    let mut series = Series::new(
        &format!("Speed of the JIT in {place}, times the interpreter's"),
        3.0,
    );
    each_case(image, |case| {
        let (name, form) = (
            format!("{}, {}", case.name, case.mode),
            case.repetition(seconds)?,
        );
        let ((slow, expected), (fast, value)) = (
            case.run("interp", runs, &form)?,
            case.run("jit", runs, &form)?,
        );
        let count = fast.instructions()?;
        ensure!(
            (value, count) == (expected, slow.instructions()?),
            "the engines differ on {name}"
        );
        println!(
            "| {name} | {} M | {:.2} s | {:.2} s | {:.1} | {:.0} MB |",
            count / 1_000_000,
            slow.seconds,
            fast.seconds,
            series.add(&name, slow.seconds / fast.seconds),
            fast.megabytes,
        );
        Ok(())
    })?;
    Ok(series)
}

/// A count is that of a run with `(BENCH)`, less that of a run without.
pub fn compare_counts() -> Result<Vec<Series>> {
    table(
        "Instructions for one (BENCH)",
        &["Program", "1983 image", "Our image", "Ratio"],
    );
    let title = |mode| format!("Instructions in the 1983 image, times ours, {mode}");
    let mut results = vec![
        Series::new(&title(MODES[0]), 2.0),
        Series::new(&title(MODES[1]), 4.0),
    ];
    each_case(None, |case| {
        let ((with, value), (without, _)) = (
            case.run("interp", 1, "(BENCH)")?,
            case.run("interp", 1, "0")?,
        );
        let (ours, (theirs, right)) = (
            with.instructions()? - without.instructions()?,
            case.original()?,
        );
        ensure!(
            value == right,
            "{}, {}, gave {value}, not {right}",
            case.name,
            case.mode
        );
        let ratio =
            results[usize::from(case.mode == MODES[1])].add(case.name, theirs as f64 / ours as f64);
        let [theirs, ours] = [theirs, ours].map(|count| count as f64 / 1e6);
        println!(
            "| {}, {} | {theirs:.1} M | {ours:.1} M | {ratio:.1} |",
            case.name, case.mode
        );
        Ok(())
    })?;
    Ok(results)
}
