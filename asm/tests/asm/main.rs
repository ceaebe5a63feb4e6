//! The assembler's tests, in one binary.

mod cases;
mod interface;
mod manual;
mod properties;

use lisp10_asm::{Diagnostics, Options, Program, Source, assemble};

fn assemble_bytes(bytes: impl AsRef<[u8]>) -> Result<Program, Diagnostics> {
    assemble(
        &[Source::new("test.mac", bytes.as_ref())],
        &Options::default(),
    )
}

fn words_of(program: &Program) -> Vec<u64> {
    program.words.values().map(|word| word.bits()).collect()
}
