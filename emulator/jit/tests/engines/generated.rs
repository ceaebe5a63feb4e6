//! Generated programs leave the same words, flags and counts on both engines.
//!
//! Page 0 has the accumulators and the LUUO handler, page 1 the program, page 2 data, pointers and
//! words to execute, and page 3 the stack. Stores land on all of them, the program too.

use crate::pair::{PAGES, Pair};
use lisp10_cpu::{Cpu, Stop};
use lisp10_isa::{Address, BytePointer, Instruction, Operation, PAGE_WORDS, Word};
use lisp10_jit::{Jit, Timing};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::Cell;

const USES_CRANELIFT: bool = cfg!(any(feature = "cranelift", not(target_arch = "x86_64")));
const CASES: u32 = if USES_CRANELIFT { 100 } else { 1000 };

const PROGRAM: u32 = 0o1000;
const LENGTH: u32 = 24;
const DATA: u32 = 0o2000;
const POINTERS: u32 = 0o2020;
const EXECUTED: u32 = 0o2030;
const LINKS: u32 = 0o2040;
const STACK: Word = Word::from_halves(0o777740, 0o3020);
/// This accumulator holds a small number, at least at first.
const INDEX: usize = 6;
const P: usize = 0o17;

fn near(first: u32, count: u32) -> impl Strategy<Value = Address> {
    (first..first + count).prop_map(Address::new)
}

fn number() -> impl Strategy<Value = Word> {
    prop_oneof![
        any::<u64>().prop_map(Word::new),
        (-3..4i64).prop_map(Word::from_signed),
        (-2..2i64).prop_map(|nudge| Word::from_signed((1 << 35) + nudge)),
        (-1e3..1e3).prop_map(|value| Word::from_f64(value).unwrap()),
        (1..4u32).prop_map(|count| Word::from_halves(count, count)),
        near(DATA, 16).prop_map(Word::from),
        (data_address(), data_address())
            .prop_map(|(from, to)| Word::from_halves(from.bits(), to.bits())),
    ]
}

fn data_address() -> impl Strategy<Value = Address> {
    prop_oneof![20 => near(DATA, 16), 6 => near(0, 8), 1 => near(PROGRAM, LENGTH), 1 => near(POINTERS, 24)]
}

/// Sets I and X now and then. An indirect address is one of the links.
fn modified(address: impl Strategy<Value = Address>) -> impl Strategy<Value = Word> {
    (address, 0..16u32, near(LINKS, 8)).prop_map(|(address, choice, link)| {
        let (index, address) = match choice {
            15 => (P, Address::default().offset(2 - address.bits() as i32 % 8)),
            _ if choice % 4 == 0 => (INDEX, address),
            _ => (0, address),
        };
        Instruction::new(
            0,
            0,
            choice < 2,
            index,
            if choice < 2 { link } else { address },
        )
        .0
    })
}

fn instruction() -> impl Strategy<Value = Word> {
    use Operation::*;
    let opcode = prop_oneof![
        6 => 0o200..0o700u32,
        3 => 0o240..0o300u32,
        2 => 0o102..0o200u32,
        1 => 0o133..0o140u32,
        2 => prop::sample::select(vec![0o105, 0o260, 0o261, 0o261, 0o262, 0o263]),
        1 => prop::sample::select(vec![0o001, 0o105, 0o127, 0o132, 0o251, 0o251, 0o144, 0o154, 0o164, 0o174, 0o256, 0o260, 0o263]),
    ];
    let operands = (
        modified(data_address()),
        modified(near(PROGRAM, LENGTH)),
        modified(near(0, 8)),
    );
    (opcode, 0..8usize, operands, -80..80i32).prop_map(
        |(opcode, ac, (data, code, small), count)| {
            let from = |first: u32| {
                if Instruction(small).is_indirect() {
                    small
                } else {
                    small | Word::new(first.into())
                }
            };
            let (ac, operand) = match Operation::of(opcode) {
                Pushj | Popj => (P, code),
                Push | Pop => (P, data),
                Adjsp => (P, Word::from_halves(0, (count / 16) as u32)),
                Jrst => (ac % 3, code),
                Jump | Aoj | Soj | Aobj | Jfcl | Jffo | Jsp | Jsr | Jsa | Jra => (ac, code),
                Shift | DoubleShift | Fsc => {
                    (ac, (small & !Word::bit(13)).with_right(count as u32))
                }
                Byte | Ibp => (ac, from(POINTERS)),
                Xct => (0, from(EXECUTED)),
                Jsys => (0, from(LINKS)),
                Add | Sub if count % 4 == 0 => (P, data),
                _ => (ac, data),
            };
            Instruction::new(opcode, ac, false, 0, Address::default()).0 | operand
        },
    )
}

/// The first words of memory.
fn image() -> impl Strategy<Value = Vec<Word>> {
    use prop::collection::vec;
    let pointer =
        (0..40u32, 0..40u32, modified(data_address())).prop_map(|(position, size, word)| {
            BytePointer::new(position, size, Address::default()).0 | word
        });
    let link = modified(prop_oneof![data_address(), near(PROGRAM, LENGTH)]);
    let parts = (
        vec(number(), 22),
        vec(instruction(), LENGTH as usize + 9),
        vec(pointer, 8),
        vec(link, 8),
    );
    parts.prop_map(|(numbers, code, pointers, links)| {
        let mut words = vec![Word::ZERO; PAGES * PAGE_WORDS];
        let again = Instruction::new(0o254, 0, false, 0, Address::new(PROGRAM)).0;
        for (first, part) in [
            (0, &numbers[16..]),
            (P as u32, &[STACK]),
            (0o41, &code[..1]),
            (PROGRAM, &code[9..]),
            (PROGRAM + LENGTH, &[again; 8]),
            (DATA, &numbers[..16]),
            (POINTERS, &pointers),
            (EXECUTED, &code[1..9]),
            (LINKS, &links),
        ] {
            words[first as usize..][..part.len()].copy_from_slice(part);
        }
        words
    })
}

/// What a monitor might do between two runs.
fn disturb(cpu: &mut Cpu, choice: u32, stop: Stop, may_trap: bool) {
    let page = choice as usize % PAGES;
    let (frame, _) = cpu.memory.mapping(page).unwrap();
    match choice / 4 % 16 {
        0 => cpu.memory.map(page, frame.duplicate(), true),
        1 => cpu.memory.map(page, frame, false),
        2 => frame.write(
            choice as usize / 64 % 32,
            frame.read(choice as usize / 2048 % 32),
        ),
        3 if may_trap => cpu.set_arithmetic_traps(choice & 64 == 0 && stop == Stop::Budget),
        4 => {
            // As a swapper would: away, and back.
            cpu.memory.unmap(page);
            cpu.memory.map(page, frame, true);
        }
        _ => cpu.set_arithmetic_traps(false),
    }
    match stop {
        Stop::PageFault(fault)
            if let Some((frame, _)) = cpu.memory.mapping(fault.address.page()) =>
        {
            cpu.memory.map(fault.address.page(), frame, true);
        }
        Stop::Budget if !choice.is_multiple_of(3) => {}
        _ => {
            cpu.set_pc(Address::new(PROGRAM + choice / 64 % LENGTH));
            cpu.set_ac(INDEX, Word::new(u64::from(choice % 5)));
            cpu.set_ac(P, STACK);
        }
    }
}

fn check(timing: Timing, cases: u32) {
    // Setting PROPTEST_CASES makes a longer search.
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |text| text.parse().unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let (native, total) = (Cell::new(0), Cell::new(0));
    let runs = prop::collection::vec((1..400u64, any::<u32>()), 60);
    let outcome = TestRunner::new(config).run(&(image(), runs), |(words, runs)| {
        let mut pair = Pair::new(Jit::new(timing), &words);
        // Code is translated otherwise once traps have been enabled, so most programs never do that.
        let may_trap = runs[0].1 % 4 == 0;
        for (budget, choice) in runs {
            let stop = pair.run(budget);
            pair.both(|cpu| disturb(cpu, choice, stop, may_trap));
        }
        native.set(native.get() + pair.jit.statistics().native);
        total.set(total.get() + pair.translated.instructions());
        Ok(())
    });
    outcome.unwrap();
    assert!(
        native.get() * 4 > total.get(),
        "host code ran {native:?} of {total:?}"
    );
}

#[test]
fn programs_agree_when_translated_at_once() {
    check(Timing::AtOnce, CASES);
}

#[test]
fn programs_agree_when_translated_after_a_few_runs() {
    check(Timing::Soon, 2 * CASES);
}
