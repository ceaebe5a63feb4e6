//! Interrupts at exact instructions of the computations in `tests/programs/interrupted.lsp`.

use std::collections::BTreeSet;
use std::fs;

use super::lisp::{ERROR, Lisp, RESET};
use super::seeded;
use crate::support::{Sandbox, is_long_run, repository};

/// The keys, and how many of them resume. The last two arrive together.
const INTERRUPTS: [(&str, usize); 4] = [(ERROR, 0), (RESET, 0), ("\x06", 1), ("\x06\x07", 2)];

/// Brings the sample to its first instruction.
fn begin(lisp: &mut Lisp, sample: &str) -> Result<(), String> {
    lisp.enter(&format!("(TRIAL '{sample})"))?;
    lisp.settle()?;
    lisp.press(" ");
    Ok(())
}

/// The heap, the bindings, older data and the result must be right, and so must another run.
fn finish(lisp: &mut Lisp, sample: &str, keys: &str, resuming: usize) -> Result<(), String> {
    let printed = lisp.interrupt(keys)? + &lisp.interrupt(" ")?;
    let result = match keys {
        ERROR | RESET => "ABANDONED",
        _ => "T",
    };
    if printed.contains("ENDED") == (keys == RESET) {
        return Err(format!("printed {printed:?}"));
    }
    lisp.expect(
        &format!("(VERDICT '{sample})"),
        &format!("(NIL TOP TOP {resuming} T T {result})"),
    )
}

/// Tries each interrupt at some instructions of the sample: in a long run, at all of a short one.
fn interrupt_throughout(sample: &str) {
    let directory = Sandbox::new();
    let program = fs::read(repository("tests/programs/interrupted.lsp")).unwrap();
    directory.write("p.lsp", program);
    let mut lisp = Lisp::start("interlisp", directory);
    lisp.expect("(LIST (LOAD 'P.LSP))", "P.LSP.1)").unwrap();

    begin(&mut lisp, sample).unwrap();
    let start = lisp.instructions();
    lisp.settle().unwrap();
    let length = lisp.instructions() - start;
    finish(&mut lisp, sample, "", 0).unwrap();

    let places: Vec<_> = match (is_long_run(), length) {
        (true, ..3500) => (1..length).collect(),
        (true, _) => seeded(1, 1..length).take(500).collect(),
        (false, _) => seeded(1, 1..length).take(25).collect(),
    };
    let mut addresses = BTreeSet::new();
    for &place in &places {
        for (keys, resuming) in INTERRUPTS {
            begin(&mut lisp, sample).unwrap();
            lisp.run(place).unwrap();
            let pc = lisp.pc();
            addresses.insert(pc);
            if let Err(fault) = finish(&mut lisp, sample, keys, resuming) {
                panic!("{keys:?} after {place} instructions of {sample}, at {pc}: {fault}");
            }
        }
    }
    lisp.check().unwrap();
    println!(
        "{sample}: {} interrupts at {} of {length} instructions, {} addresses",
        places.len() * INTERRUPTS.len(),
        places.len(),
        addresses.len()
    );
}

#[test]
fn of_allocation() {
    interrupt_throughout("ALLOCATING");
}

#[test]
fn of_binding() {
    interrupt_throughout("BINDING");
}

#[test]
fn of_swapping() {
    interrupt_throughout("SWAPPING");
}

#[test]
fn of_switching_stacks() {
    interrupt_throughout("SWITCHING");
}

#[test]
fn of_a_collection() {
    interrupt_throughout("COLLECTING");
}

#[test]
fn of_a_collection_that_moves_cells() {
    interrupt_throughout("MOVING");
}
