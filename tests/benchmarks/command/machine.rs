//! The machine programs on both engines and on SIMH. Each leaves a checksum in accumulator 2 at the
//! label DONE, and then prints it.

use crate::process::{NO_FILES, Run, best, lisp10, programs};
use crate::{Series, table};
use anyhow::{Context, Result, anyhow, ensure};
use lisp10_asm::{Options, Source, assemble};
use lisp10_isa::Word;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

const SIMH: &str = "pdp10";
const HALT: Word = Word::new(0o254200_000000);

/// SIMH runs the program on the bare machine, which halts at DONE.
fn on_simh(name: &str, path: &Path, runs: u32) -> Result<(Run, u64)> {
    let source = Source::new(name, &std::fs::read(path)?);
    let mut program =
        assemble(&[source], &Options::default()).map_err(|errors| anyhow!("{errors}"))?;
    let done = program.symbol("DONE").context("no label DONE")?;
    program.words.insert(done.address(), HALT);
    let mut script = String::new();
    for (address, word) in &program.words {
        writeln!(script, "deposit {address:o} {word:o}")?;
    }
    writeln!(
        script,
        "go {}\nexamine 2\nquit",
        program.start().context("no start address")?
    )?;
    let run = best(
        runs,
        Command::new(SIMH).arg("script"),
        "",
        &[("script", &script)],
    )?;
    let checksum = run.output.lines().find_map(|line| line.strip_prefix("2:"));
    let checksum = u64::from_str_radix(checksum.context("SIMH showed no checksum")?.trim(), 8)?;
    Ok((run, checksum))
}

pub fn compare(runs: u32) -> Result<Vec<Series>> {
    if let Err(error) = best(
        1,
        Command::new(SIMH).arg("script"),
        "",
        &[("script", "quit\n")],
    ) {
        eprintln!("The machine programs are left out, for want of the package simh: {error:#}");
        return Ok(Vec::new());
    }
    table(
        "Machine programs",
        &[
            "Program",
            "Instructions",
            "SIMH",
            "Interpreter",
            "JIT",
            "SIMH / interpreter",
            "SIMH / JIT",
        ],
    );
    let mut interpreter = Series::new("Speed of the interpreter, times SIMH's", 3.0);
    let mut jit = Series::new("Speed of the JIT, times SIMH's", 20.0);
    for (name, path) in programs("machine", "mac")? {
        let (theirs, checksum) = on_simh(&name, &path, runs)?;
        let ours = |engine| {
            let run = best(runs, lisp10(engine).arg("run").arg(&path), "", NO_FILES)?;
            ensure!(
                run.output.trim() == checksum.to_string(),
                "{name} printed {}, not {checksum}",
                run.output
            );
            Ok(run)
        };
        let (slow, fast) = (ours("interp")?, ours("jit")?);
        println!(
            "| {name} | {} M | {:.2} s | {:.3} s | {:.3} s | {:.1} | {:.1} |",
            fast.instructions()? / 1_000_000,
            theirs.seconds,
            slow.seconds,
            fast.seconds,
            interpreter.add(&name, theirs.seconds / slow.seconds),
            jit.add(&name, theirs.seconds / fast.seconds),
        );
    }
    Ok(vec![interpreter, jit])
}
