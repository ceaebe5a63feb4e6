//! The JIT against the interpreter, the instruction vectors and DEC's diagnostics.

mod cache;
#[path = "../../../cpu/tests/processor/diagnostics.rs"]
mod diagnostics;
mod floats;
mod generated;
mod habits;
mod pair;
#[path = "../../../cpu/tests/processor/vectors.rs"]
mod vectors;

use lisp10_cpu::Cpu;
use lisp10_isa::{Address, Word};
use lisp10_jit::{Jit, Timing};

/// Remapping keeps the engine from taking the vectors for one self-modifying instruction.
fn remap_instruction(cpu: &mut Cpu) {
    let (frame, _) = cpu.memory.mapping(1).unwrap();
    cpu.memory.unmap(1);
    cpu.memory.map(1, frame, true);
}

#[test]
fn every_vector_passes_in_host_code() {
    let mut jit = Jit::new(Timing::AtOnce);
    vectors::check_all(|cpu| {
        let stop = jit.run(cpu, 1);
        remap_instruction(cpu);
        stop
    });
    assert!(jit.statistics().native > 6500, "{:?}", jit.statistics());
}

/// The first translation is made for other operands, so its guesses fail, and later ones do the work.
#[test]
#[cfg_attr(
    any(feature = "cranelift", not(target_arch = "x86_64")),
    ignore = "slow with Cranelift"
)]
fn every_vector_passes_after_wrong_guesses() {
    let mut jit = Jit::new(Timing::AtOnce);
    vectors::check_all(|cpu| {
        let addresses = [0, 1, 0o16, 0o17, 0o2000, 0o2001, 0o2002, 0o2003].map(Address::new);
        let words = addresses.map(|address| cpu.memory.read(address).unwrap());
        let pc_word = cpu.pc_word();
        let mut run = |words: [Word; 8]| {
            for (address, word) in addresses.into_iter().zip(words) {
                cpu.memory.write(address, word).unwrap();
            }
            cpu.set_pc_word(pc_word);
            jit.run(cpu, 1)
        };
        // As a pointer, too, this word stays among those that are put back.
        run([Word::new(0o2001); 8]);
        let [.., stop] = [words; 4].map(run);
        remap_instruction(cpu);
        stop
    });
    assert!(jit.statistics().native > 4 * 6500, "{:?}", jit.statistics());
}

#[test]
#[ignore = "needs DEC's diagnostics in $LISP10_ORIGINALS/klad"]
fn dec_diagnostics_pass_in_host_code() {
    for timing in [Timing::AtOnce, Timing::Soon] {
        diagnostics::check_all(|| {
            let mut jit = Jit::new(timing);
            move |cpu: &mut _, budget| jit.run(cpu, budget)
        });
    }
}
