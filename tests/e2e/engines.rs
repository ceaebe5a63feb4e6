//! Whole programs print the same, and take the same instructions, on every engine.

use std::fs;

use crate::support::{Outcome, Sandbox, repository};

/// The output and the instruction count. `timing` is a value of `LISP10_TRANSLATE`.
fn run(engine: &str, timing: &str, arguments: &[&str], input: &str) -> (String, String) {
    let sandbox = Sandbox::new();
    let program = fs::read(repository("tests/benchmarks/lisp/symbols.lsp")).unwrap();
    let mut command = sandbox.write("symbols.lsp", program).command(arguments);
    command.args(["--stats", "--fixed-clock", "--engine", engine]);
    let outcome = Outcome::of(command.env("LISP10_TRANSLATE", timing), input.as_bytes());
    let count = outcome.stderr.lines().next().unwrap().to_owned();
    (outcome.success(), count)
}

#[test]
fn machine_benchmarks_print_their_checksums() {
    for (name, checksum) in [
        ("bytes", "23205244650"),
        ("calls", "72"),
        ("dispatch", "24130033517"),
        ("floats", "7845966"),
        ("lists", "1252502500"),
        ("sieve", "1308400"),
    ] {
        let path = repository(&format!("tests/benchmarks/machine/{name}.mac"));
        let arguments = ["run", path.to_str().unwrap()];
        let interpreted = run("interp", "", &arguments, "");
        assert_eq!(interpreted.0.trim(), checksum);
        assert_eq!(run("jit", "", &arguments, ""), interpreted, "{name}");
    }
}

#[test]
fn a_lisp_that_swaps_and_collects_runs_alike_however_soon_it_is_translated() {
    let input = "(LOAD 'SYMBOLS.LSP)\n(BENCH)\n(PP NOTE)\n(RECLAIM)\n(PP NOTE)\n";
    let interpreted = run("interp", "", &[], input);
    assert!(interpreted.0.contains("\n2022\n"), "{}", interpreted.0);
    for timing in ["", "soon", "at-once"] {
        assert_eq!(run("jit", timing, &[], input), interpreted, "{timing}");
    }
}

#[test]
fn an_unknown_timing_is_refused() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&["-e", "1"]);
    Outcome::of(command.env("LISP10_TRANSLATE", "never"), b"")
        .fails(1, "may only be soon or at-once");
}
