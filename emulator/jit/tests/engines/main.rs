//! The JIT against the interpreter, the instruction vectors and DEC's diagnostics.

mod cache;
#[path = "../../../cpu/tests/processor/diagnostics.rs"]
mod diagnostics;
mod floats;
mod generated;
mod pair;
#[path = "../../../cpu/tests/processor/vectors.rs"]
mod vectors;

use lisp10_jit::{Jit, Timing};

#[test]
fn every_vector_passes_in_host_code() {
    let mut jit = Jit::new(Timing::AtOnce);
    vectors::check_all(|cpu| {
        // Remapping keeps the engine from taking the vectors for one self-modifying instruction.
        let stop = jit.run(cpu, 1);
        let (frame, _) = cpu.memory.mapping(1).unwrap();
        cpu.memory.unmap(1);
        cpu.memory.map(1, frame, true);
        stop
    });
    assert!(jit.statistics().native > 6500, "{:?}", jit.statistics());
}

#[test]
#[ignore = "needs DEC's diagnostics in $LISP10_ORIGINALS/klad"]
fn dec_diagnostics_pass_in_host_code() {
    diagnostics::check_all(|| {
        let mut jit = Jit::new(Timing::AtOnce);
        move |cpu: &mut _, budget| jit.run(cpu, budget)
    });
}
