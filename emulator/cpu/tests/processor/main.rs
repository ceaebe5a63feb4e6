//! Tests of the processor through its public interface.

mod vectors;

#[test]
fn every_vector_passes() {
    vectors::check_all(|cpu| cpu.run(1));
}
