//! What people do with a large program: short jobs with flat profiles, in code that is swapped.

use crate::process::{Run, best, lisp10, original_image};
use crate::{Series, generator, table};
use anyhow::{Context, Result, ensure};
use std::path::Path;

const QUIET: &str = "(PROGN (GCGAG NIL) (SETQ HELPFLAG NIL) (SETQ INITIALS NIL) 0)";
const LOAD: &str = "(LOAD 'RULES)";
const LOAD_COMPILED: &str = "(LOAD 'RULES.COM)";
const COMPILE: &str = "(TCOMPL 'RULES)\nF";

struct Job {
    name: &'static str,
    /// Typed first. Its instructions are not counted, though its time is.
    setup: &'static str,
    work: &'static str,
    /// A form whose value, a number, shows that the work was done. It must be the same everywhere.
    check: &'static str,
}

const fn job(
    name: &'static str,
    setup: &'static str,
    work: &'static str,
    check: &'static str,
) -> Job {
    Job {
        name,
        setup,
        work,
        check,
    }
}

const JOBS: [Job; 8] = [
    job("load", "", LOAD, "(COUNT (GETD 'RULE250))"),
    job(
        "makefile",
        LOAD,
        "(SETQ FILE (MAKEFILE 'RULES 'NEW))",
        "(LENGTH (AND (INFILEP FILE) RULESFNS))",
    ),
    job(
        "dwimify",
        LOAD,
        "(SETQ DONE (LENGTH (DWIMIFYFNS RULESFNS)))",
        "DONE",
    ),
    job(
        "compile",
        "",
        COMPILE,
        "(LENGTH (AND (INFILEP 'RULES.COM) '(1)))",
    ),
    job("load compiled", "", LOAD_COMPILED, "(RULE250 1 '(2 3) 0)"),
    job("run", LOAD, "(SETQ DONE (DAYS 15))", "DONE"),
    job(
        "run compiled",
        LOAD_COMPILED,
        "(SETQ DONE (DAYS 150))",
        "DONE",
    ),
    job(
        "collect",
        LOAD_COMPILED,
        "(RPTQ 100 (RECLAIM))",
        "(RULE250 1 '(2 3) 0)",
    ),
];

/// The program, and what one image's compiler makes of it.
struct Workshop<'a> {
    image: Option<&'a Path>,
    files: Vec<(&'static str, Vec<u8>)>,
}

impl Workshop<'_> {
    fn new(image: Option<&Path>) -> Result<Workshop<'_>> {
        let files = vec![("rules", generator::program().into_bytes())];
        let mut workshop = Workshop { image, files };
        let compiled = workshop.run("jit", 1, COMPILE)?.file("rules.com")?;
        workshop.files.push(("rules.com", compiled));
        Ok(workshop)
    }

    fn run(&self, engine: &str, runs: u32, typed: &str) -> Result<Run> {
        let mut command = lisp10(engine);
        command.arg("--fixed-clock");
        if let Some(image) = self.image {
            command.arg("--image").arg(image);
        }
        best(
            runs,
            &mut command,
            &format!("{QUIET}\n{typed}\n"),
            &self.files,
        )
    }

    /// The run, and the value of the job's check.
    fn perform(&self, engine: &str, runs: u32, job: &Job) -> Result<(Run, u64)> {
        let typed = format!("{}\n{}\n(PACK* 'VALUE {})", job.setup, job.work, job.check);
        let run = self.run(engine, runs, typed.trim_start())?;
        let value = run.value().filter(|&value| value > 0);
        let value = value.with_context(|| format!("{} failed:\n{}", job.name, run.output))?;
        Ok((run, value))
    }

    /// Prints a table of the engines' times. Returns their ratios, and each job's instructions and value.
    fn compare_engines(
        &self,
        place: &str,
        target: f64,
        runs: u32,
    ) -> Result<(Series, Vec<(u64, u64)>)> {
        table(
            &format!("Everyday jobs in {place}"),
            &[
                "Job",
                "Instructions",
                "Interpreter",
                "JIT",
                "Ratio",
                "Run as host code",
                "Memory with the JIT",
            ],
        );
        let mut series = Series::new(
            &format!("Everyday jobs in {place}: JIT over interpreter"),
            target,
        );
        let mut results = Vec::new();
        for job in &JOBS {
            let (slow, expected) = self.perform("interp", runs, job)?;
            let (fast, value) = self.perform("jit", runs, job)?;
            let count = fast.instructions()?;
            ensure!(
                (value, count) == (expected, slow.instructions()?),
                "the engines differ on {}",
                job.name
            );
            let count = count - self.run("jit", 1, job.setup)?.instructions()?;
            println!(
                "| {} | {:.1} M | {:.3} s | {:.3} s | {:.1} | {} | {:.0} MB |",
                job.name,
                count as f64 / 1e6,
                slow.seconds,
                fast.seconds,
                series.add(job.name, slow.seconds / fast.seconds),
                fast.statistic("host code")?,
                fast.megabytes,
            );
            results.push((count, value));
        }
        Ok((series, results))
    }
}

pub fn compare(runs: u32) -> Result<Vec<Series>> {
    let (our_speeds, ours) = Workshop::new(None)?.compare_engines("our image", 2.0, runs)?;
    let Some(image) = original_image()? else {
        return Ok(vec![our_speeds]);
    };
    let (their_speeds, theirs) =
        Workshop::new(Some(&image))?.compare_engines("the 1983 image", 2.5, runs)?;
    let mut counts = Series::new(
        "Everyday jobs: instructions in the 1983 image, times ours",
        3.0,
    );
    for ((job, (ours, value)), (theirs, right)) in JOBS.iter().zip(ours).zip(theirs) {
        ensure!(value == right, "{} gave {value}, not {right}", job.name);
        counts.add(job.name, theirs as f64 / ours as f64);
    }
    Ok(vec![our_speeds, their_speeds, counts])
}
