//! The cost of starting, and how the cost of some functions grows with their input.

use crate::process::{NO_FILES, best, lisp10};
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
        let run = best(runs * 10, lisp10(engine).args(["-e", "1"]), "", NO_FILES)?;
        let (count, milliseconds) = (run.instructions()?, run.seconds * 1e3);
        println!(
            "| {engine} | {count} | {milliseconds:.1} ms | {:.0} MB |",
            run.megabytes
        );
    }
    Ok(())
}

/// The instructions of a run with `form`, less those of a run without. The smaller input takes too
/// little time to measure.
fn cost(prepare: &str, form: &str, size: usize) -> Result<f64> {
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
            1,
            lisp10("interp").args(["-e", &program]),
            "",
            &[("data", &data), ("forms", &forms)],
        )?;
        ensure!(
            run.output.trim().ends_with(&size.to_string()),
            "{form} gave {}",
            run.output
        );
        Ok(run.instructions()? as f64)
    };
    Ok(run(form)? - run("N")?)
}

pub fn growth() -> Result<()> {
    let [small, large] = SIZES.map(|size| format!("{size} items"));
    table(
        "Instructions for ten times the input",
        &["Function", &small, &large, "Ratio"],
    );
    for (name, prepare, form) in WORK {
        let (small, large) = (
            cost(prepare, form, SIZES[0])? / 1e6,
            cost(prepare, form, SIZES[1])? / 1e6,
        );
        println!(
            "| {name} | {small:.2} M | {large:.2} M | {:.1} |",
            large / small
        );
    }
    Ok(())
}
