//! Runs `vectors.txt`: single instructions, each with the result on which two other KL10 emulators
//! (KLH10 and SIMH) agree.
//!
//! A line is `instruction before -> after`, in octal. The instruction is at 1000. `aN` is an
//! accumulator, `mN` the word at 2000+N and `f` the flags. A word that is omitted is zero before, and
//! unchanged after.

use lisp10_cpu::{Cpu, Flags, Frame, Stop};
use lisp10_isa::{Address, Word, disassemble};
use std::collections::BTreeMap;

const START: Address = Address::new(0o1000);
const WORDS: [(&str, u32); 8] = [
    ("a0", 0),
    ("a1", 1),
    ("a16", 0o16),
    ("a17", 0o17),
    ("m0", 0o2000),
    ("m1", 0o2001),
    ("m2", 0o2002),
    ("m3", 0o2003),
];

type State<'a> = BTreeMap<&'a str, Word>;

fn octal(text: &str) -> Word {
    Word::new(u64::from_str_radix(text, 8).unwrap())
}

fn assign<'a>(state: &mut State<'a>, text: &'a str) {
    let fields = text.split(' ').filter_map(|field| field.split_once('='));
    state.extend(fields.map(|(name, value)| (name, octal(value))));
}

/// `step` must execute one instruction.
pub fn check_all(mut step: impl FnMut(&mut Cpu) -> Stop) {
    let mut cpu = Cpu::new();
    for page in 0..3 {
        cpu.memory.map(page, Frame::new(), true);
    }
    let mut failures = Vec::new();
    let lines: Vec<_> = include_str!("vectors.txt").lines().collect();
    assert_eq!(lines.len(), 7553);
    for line in lines {
        let (before, after) = line.split_once(" -> ").unwrap();
        let instruction = octal(&before[..12]);
        let mut state: State = WORDS.iter().map(|&(name, _)| (name, Word::ZERO)).collect();
        assign(&mut state, before);
        for (name, address) in WORDS {
            cpu.memory
                .write(Address::new(address), state[name])
                .unwrap();
        }
        cpu.memory.write(START, instruction).unwrap();
        cpu.set_pc_word(Word::from_halves(state["f"].right(), START.bits()));

        let stop = step(&mut cpu);

        let read = |address| cpu.memory.read(Address::new(address)).unwrap();
        let mut found: State = WORDS.iter().map(|&(name, at)| (name, read(at))).collect();
        found.insert("pc", cpu.pc().into());
        found.insert(
            "f",
            Word::new(cpu.flags().without(Flags::USER).bits().into()),
        );
        assign(&mut state, after);
        found.retain(|name, word| state[name] != *word);
        if !found.is_empty() || !matches!(stop, Stop::Budget | Stop::PushdownOverflow) {
            failures.push(format!(
                "{}: {line}: {stop:?} {found:?}",
                disassemble(instruction)
            ));
        }
    }
    assert!(
        failures.is_empty(),
        "{} failed:\n{}",
        failures.len(),
        failures.join("\n")
    );
}
