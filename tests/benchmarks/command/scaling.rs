//! The cost of starting, and how the cost of some functions grows with their input.

use crate::process::{best, lisp10};
use crate::table;
use anyhow::{Result, ensure};

const SIZES: [usize; 2] = [1000, 10_000];

/// A name, a form that prepares, and the form to measure, which gives N. The file DATA has a list
/// of N different atoms, and the file FORMS has N forms.
const WORK: [(&str, &str, &str); 5] = [
    ("READ", "(INFILE 'DATA)", "(LENGTH (READ))"),
    (
        "PRINT",
        "(PROGN (INFILE 'DATA) (SETQ L (READ)) (OUTFILE 'OUT) (OUTPUT T))",
        "(LENGTH (PRINT L 'OUT))",
    ),
    (
        "MKATOM",
        "(SETQ L NIL)",
        "(PROGN (RPTQ N (SETQ L (CONS (MKATOM (CONCAT 'M RPTN)) L))) (LENGTH L))",
    ),
    ("LOAD", "(SETQ L NIL)", "(PROGN (LOAD 'FORMS) (LENGTH L))"),
    (
        "SORT",
        "(PROGN (INFILE 'DATA) (SETQ L (READ)))",
        "(LENGTH (SORT L))",
    ),
];

pub fn startup(runs: u32) -> Result<()> {
    table(
        "Start-up: `lisp10 -e 1`",
        &["Engine", "Instructions", "Time", "Memory"],
    );
    for engine in ["interp", "jit"] {
        let run = best(runs * 10, lisp10(engine).args(["-e", "1"]), "", &[])?;
        let (count, milliseconds) = (run.instructions()?, run.seconds * 1e3);
        println!(
            "| {engine} | {count} | {milliseconds:.1} ms | {:.0} MB |",
            run.megabytes
        );
    }
    Ok(())
}

/// The instructions and seconds of a run with `form`, less those of a run without.
fn cost(prepare: &str, form: &str, size: usize, runs: u32) -> Result<(f64, f64)> {
    // A prime stride scatters the names, so that SORT has work to do.
    let atoms = || (0..size).map(|n| format!("A{}", n * 7919 % size));
    let data = format!("({})\n", atoms().collect::<Vec<_>>().join("\n"));
    let forms = atoms()
        .map(|atom| format!("(SETQ L (CONS '{atom} L))\n"))
        .collect::<String>()
        + "STOP\n";
    let run = |form: &str| {
        let program = format!("(PROGN (GCGAG NIL) (SETQ N {size}) {prepare} {form})");
        let run = best(
            runs,
            lisp10("interp").args(["-e", &program]),
            "",
            &[("data", &data), ("forms", &forms)],
        )?;
        ensure!(
            run.output.trim().ends_with(&size.to_string()),
            "{form} gave {}",
            run.output
        );
        Ok((run.instructions()? as f64, run.seconds))
    };
    let (with, without) = (run(form)?, run("N")?);
    Ok((with.0 - without.0, with.1 - without.1))
}

/// On the interpreter, so that the JIT's warming up does not flatter the larger input.
pub fn growth(runs: u32) -> Result<()> {
    let [small, large] = SIZES.map(|size| format!("{size} items"));
    table(
        "Ten times the input",
        &["Function", &small, &large, "Ratio of instructions"],
    );
    for (name, prepare, form) in WORK {
        let (small, large) = (
            cost(prepare, form, SIZES[0], runs * 3)?,
            cost(prepare, form, SIZES[1], runs * 3)?,
        );
        let show =
            |(count, seconds): (f64, f64)| format!("{:.2} M, {:.1} ms", count / 1e6, seconds * 1e3);
        println!(
            "| {name} | {} | {} | {:.1} |",
            show(small),
            show(large),
            large.0 / small.0
        );
    }
    Ok(())
}
