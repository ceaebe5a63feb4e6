//! What old programs do stays in host code, and so does a stack up to its very limits.

use crate::pair::{Pair, op};
use lisp10_cpu::{Flags, Stop};
use lisp10_isa::{Address, Word};
use lisp10_jit::{Jit, Timing};

const INDIRECT: u64 = 1 << 22;
const P: u64 = 0o17;

fn assert_stays_in_host_code(mut pair: Pair) {
    assert_eq!(pair.run(100_000), Stop::Budget);
    let statistics = pair.jit.statistics();
    assert!(
        statistics.native > 99_000 && statistics.exits < 100,
        "{statistics:?}"
    );
}

#[test]
fn jsr_and_jrstf() {
    let program = [
        op("JSR", 0, 0o1002),
        op("AOJA", 1, 0o1000),
        Word::ZERO,
        op("SUB", 2, 1),
        op("JRSTF", 0, INDIRECT | 0o1002),
    ];
    assert_stays_in_host_code(Pair::with_program(Jit::new(Timing::Soon), &program));
}

#[test]
fn a_loop_in_the_accumulators_with_no_page_zero() {
    let mut pair = Pair::with_program(Jit::new(Timing::Soon), &[]);
    pair.both(|cpu| {
        cpu.memory.unmap(0);
        cpu.set_ac(4, op("ADD", 2, 1));
        cpu.set_ac(5, op("AOJA", 1, 4));
        cpu.set_pc(Address::new(4));
    });
    assert_stays_in_host_code(pair);
}

#[test]
fn arithmetic_with_traps_enabled() {
    let program = [op("SUB", 2, 1), op("AOJA", 1, 0o1000)];
    let mut pair = Pair::with_program(Jit::new(Timing::Soon), &program);
    pair.both(|cpu| cpu.set_arithmetic_traps(true));
    let overflow = Flags::OVERFLOW | Flags::CARRY_0;
    assert_eq!(pair.run(1_000_000), Stop::ArithmeticTrap(overflow));
    assert!(pair.jit.statistics().native > 500_000);
    pair.both(|cpu| cpu.set_ac(2, Word::ZERO));
    assert_stays_in_host_code(pair);
}

#[test]
fn a_run_of_pushes_or_pops_stops_at_the_instruction_that_overflows() {
    for (name, count) in [("PUSH", 0o777777 - 40), ("POP", 40)] {
        let step = op(name, P, 1);
        let program = [step, step, step, op("JRST", 0, 0o1000)];
        let mut pair = Pair::with_program(Jit::new(Timing::AtOnce), &program);
        pair.both(|cpu| cpu.set_ac(P as usize, Word::from_halves(count, 0o3400)));
        assert_eq!(pair.run(1000), Stop::PushdownOverflow);
        assert_eq!(pair.translated.overflowed_at(), Address::new(0o1001));
        assert!(pair.jit.statistics().native > 30);
    }
}

#[test]
fn a_stack_runs_into_code_the_accumulators_and_the_end_of_memory() {
    for (name, top) in [("PUSH", 0o700), ("POP", 0o100), ("PUSH", 0o3700)] {
        let step = op(name, P, 1);
        let program = [
            step,
            op("MOVE", 1, P << 18 | 0o777776),
            step,
            op("JRST", 0, 0o1000),
        ];
        let mut pair = Pair::with_program(Jit::new(Timing::AtOnce), &program);
        pair.both(|cpu| cpu.set_ac(P as usize, Word::from_halves(0o700000, top)));
        assert_ne!(pair.run(1000), Stop::Budget);
        assert!(pair.jit.statistics().native > 50);
    }
}

/// Sixteen accumulators are more than the host has registers for.
#[test]
fn a_loop_that_uses_every_accumulator() {
    let mut program = Vec::new();
    for name in ["XOR", "FADR", "EXCH"] {
        program.extend((0..0o20).map(|ac| op(name, ac, (ac + 5) % 0o20)));
    }
    program.push(op("JRST", 0, 0o1000));
    for skipped in [0, 0o20] {
        let mut pair = Pair::with_program(Jit::new(Timing::Soon), &program);
        for turn in 0..50 {
            pair.both(|cpu| {
                (0..0o20)
                    .for_each(|ac| cpu.set_ac(ac, Word::from_f64((ac + turn) as f64).unwrap()));
                cpu.set_pc(Address::new(0o1000 + skipped));
            });
            pair.run(200);
        }
        assert!(pair.jit.statistics().native > 5000);
    }
}
