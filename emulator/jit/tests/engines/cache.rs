//! Translations follow the code as it changes, moves and comes back.

use crate::pair::{Pair, op};
use lisp10_cpu::{Frame, Stop};
use lisp10_isa::{Address, Word};
use lisp10_jit::{Jit, Timing};

#[test]
fn a_page_that_is_swapped_back_in_is_not_translated_again() {
    let mut pair = Pair::with_program(Jit::new(Timing::Soon), &[]);
    let programs = ["AOJA", "SOJA"].map(|name| Frame::from_words(&[op(name, 1, 0o1000)]));
    for turn in 0..100 {
        pair.both(|cpu| cpu.memory.map(1, programs[turn % 2].clone(), false));
        pair.run(1000);
    }
    let statistics = pair.jit.statistics();
    // The first three go with their page, before it is known to be a swapper's.
    assert_eq!(statistics.regions, 3 + 2);
    assert!(statistics.native > 99_000, "{statistics:?}");
}

/// Two frames take turns at page 1, and the first ends up there.
fn swapping(programs: &[Frame; 2]) -> Pair {
    let mut pair = Pair::with_program(Jit::new(Timing::Soon), &[]);
    for turn in 0..9 {
        pair.both(|cpu| cpu.memory.map(1, programs[turn % 2].clone(), false));
        pair.run(1000);
    }
    pair
}

#[test]
fn a_frame_that_is_written_while_swapped_out_loses_only_the_traces_that_changed() {
    let programs = ["AOJA", "SOJA"].map(|name| Frame::from_words(&[op(name, 1, 0o1000)]));
    let mut pair = swapping(&programs);
    let before = pair.jit.statistics().regions;
    for (line, new_traces) in [(5, 0), (0, 1)] {
        pair.both(|cpu| cpu.memory.map(1, programs[1].clone(), false));
        programs[0].write(line, op("AOJA", 2, 0o1000));
        pair.both(|cpu| cpu.memory.map(1, programs[0].clone(), false));
        pair.run(1000);
        assert_eq!(pair.jit.statistics().regions - before, new_traces);
    }
    assert_eq!(pair.translated.ac(2).bits(), 1000);
}

#[test]
fn a_jump_into_a_swapped_page_finds_the_frame_that_is_there() {
    let programs = ["AOJA", "SOJA"].map(|name| Frame::from_words(&[op(name, 1, 0o2000)]));
    let mut pair = Pair::with_program(Jit::new(Timing::Soon), &[]);
    let resident = Frame::from_words(&[op("JUMPN", 3, 0o1000), op("JRST", 0, 0o1000)]);
    pair.both(|cpu| cpu.memory.map(2, resident.clone(), false));
    for turn in 0..100 {
        pair.both(|cpu| {
            cpu.memory.map(1, programs[turn % 2].clone(), false);
            cpu.set_ac(3, Word::new(turn as u64 / 10 % 2));
        });
        pair.run(1000);
    }
    let statistics = pair.jit.statistics();
    assert!(statistics.exits < 1000, "{statistics:?}");
}

#[test]
fn an_instruction_that_keeps_changing_stops_costing_translations() {
    let program = [
        op("AOS", 0, 0o1001),
        op("ADDI", 1, 0),
        op("JRST", 0, 0o1000),
    ];
    let mut pair = Pair::with_program(Jit::new(Timing::Soon), &program);
    pair.run(300_000);
    assert_eq!(pair.translated.ac(1).bits(), 100_000 * 100_001 / 2);
    let statistics = pair.jit.statistics();
    assert!(
        statistics.regions < 20 && statistics.exits < 100,
        "{statistics:?}"
    );
}

#[test]
fn data_beside_code_costs_nothing() {
    let mut pair = Pair::with_program(
        Jit::new(Timing::Soon),
        &[op("AOS", 0, 0o1002), op("JRST", 0, 0o1000)],
    );
    pair.run(100_000);
    let statistics = pair.jit.statistics();
    assert_eq!((statistics.regions, statistics.unusual), (1, 0));
}

#[test]
fn a_frequent_unusual_case_stops_leaving_host_code() {
    // The index makes every other store land in accumulator 4.
    let store = op("ADDM", 1, 1 << 18 | 4);
    let program = [
        op("XORI", 1, 0o2000),
        op("AOS", 0, 1 << 18 | 4),
        store,
        op("JRST", 0, 0o1000),
    ];
    let mut pair = Pair::with_program(Jit::new(Timing::Soon), &program);
    pair.run(400_000);
    assert_eq!(pair.translated.ac(4).bits(), 50_000);
    let statistics = pair.jit.statistics();
    assert!(statistics.exits < 10_000, "{statistics:?}");
}

#[test]
fn a_full_cache_is_emptied() {
    let program = [op("ADDI", 1, 1); 200];
    let mut pair = Pair::with_program(Jit::with_cache_limit(Timing::AtOnce, 16 << 10), &program);
    assert!(matches!(pair.run(1000), Stop::Illegal { .. }));
    assert!(pair.jit.statistics().flushes >= 2);
}

#[test]
fn code_runs_in_the_accumulators() {
    let program = [op("AOS", 0, 2), op("JRST", 0, 2)];
    let mut pair = Pair::with_program(Jit::new(Timing::AtOnce), &program);
    pair.both(|cpu| {
        cpu.set_ac(2, op("ADDI", 1, 0));
        cpu.set_ac(3, op("JRST", 0, 0o1000));
    });
    pair.run(400);
    assert_eq!(pair.translated.ac(1).bits(), 5050);
}

#[test]
fn an_endless_chain_spends_the_budget() {
    let mut pair = Pair::with_program(Jit::new(Timing::AtOnce), &[op("XCT", 0, 0o1000)]);
    pair.run(1 << 40);
    assert_eq!(pair.translated.pc(), Address::new(0o1000));
}

#[test]
fn background_translation_takes_over_a_hot_loop() {
    let mut pair = Pair::with_program(
        Jit::new(Timing::Background),
        &[op("ADD", 2, 1), op("AOJA", 1, 0o1000)],
    );
    for _ in 0..100_000 {
        pair.run(100_001);
        if pair.jit.statistics().native > 1_000_000 {
            return;
        }
    }
    panic!("{:?}", pair.jit.statistics());
}
