//! Tests of the processor through its public interface.

mod arithmetic;
mod diagnostics;
mod extend;
mod pager;
mod stops;
mod vectors;

use lisp10_cpu::{Cpu, Frame};
use lisp10_isa::{Address, Word, mnemonics};

#[test]
fn every_vector_passes() {
    vectors::check_all(|cpu| cpu.run(1));
}

#[test]
#[ignore = "needs DEC's diagnostics in $LISP10_ORIGINALS/klad"]
fn dec_diagnostics_pass() {
    diagnostics::check_all(|| Cpu::run);
}

/// The instruction `name ac,operand`. The operand may have I and X bits above its address.
fn op(name: &str, ac: u64, operand: u64) -> Word {
    let mnemonic = mnemonics().find(|mnemonic| mnemonic.name == name).unwrap();
    mnemonic.word | Word::new(ac << 23 | operand)
}

fn at(address: u32) -> Address {
    Address::new(address)
}

/// A processor with pages 0 to 3, about to run `program` at 1000.
fn machine(program: &[Word]) -> Cpu {
    let mut cpu = Cpu::new();
    for page in 0..4 {
        cpu.memory.map(page, Frame::new(), true);
    }
    deposit(&mut cpu, 0o1000, program);
    cpu.set_pc(at(0o1000));
    cpu
}

fn deposit(cpu: &mut Cpu, first: u32, words: &[Word]) {
    for (address, &word) in (first..).zip(words) {
        cpu.memory.write(at(address), word).unwrap();
    }
}

/// Settings for property tests: the same cases on every run.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(10),
        failure_persistence: None,
        ..Default::default()
    }
}
