//! Two equal machines, one for each engine.

use lisp10_cpu::{Cpu, Frame, Stop};
use lisp10_isa::{Address, PAGE_WORDS, Word, mnemonics};
use lisp10_jit::Jit;

/// The pages that exist. They are compared after every run.
pub const PAGES: usize = 4;

/// The instruction `name ac,operand`.
pub fn op(name: &str, ac: u64, operand: u64) -> Word {
    let mnemonic = mnemonics().find(|mnemonic| mnemonic.name == name).unwrap();
    mnemonic.word | Word::new(ac << 23 | operand)
}

pub struct Pair {
    pub interpreted: Cpu,
    pub translated: Cpu,
    pub jit: Jit,
}

impl Pair {
    /// Loads `words` from address 0, and starts at 1000.
    pub fn new(jit: Jit, words: &[Word]) -> Pair {
        let mut pair = Pair {
            interpreted: Cpu::new(),
            translated: Cpu::new(),
            jit,
        };
        pair.both(|cpu| {
            for page in 0..PAGES {
                cpu.memory.map(page, Frame::new(), true);
            }
            for (address, &word) in (0..).zip(words) {
                cpu.memory.write(Address::new(address), word).unwrap();
            }
            cpu.set_pc(Address::new(0o1000));
        });
        pair
    }

    pub fn with_program(jit: Jit, program: &[Word]) -> Pair {
        Pair::new(jit, &[&[Word::ZERO; 0o1000], program].concat())
    }

    pub fn both(&mut self, change: impl Fn(&mut Cpu)) {
        change(&mut self.interpreted);
        change(&mut self.translated);
    }

    /// Runs both, and panics at any difference.
    pub fn run(&mut self, budget: u64) -> Stop {
        let start = self.interpreted.pc();
        let stops = [
            self.interpreted.run(budget),
            self.jit.run(&mut self.translated, budget),
        ];
        let [a, b] = [&self.interpreted, &self.translated];
        assert_eq!(
            (stops[0], a.pc_word(), a.instructions()),
            (stops[1], b.pc_word(), b.instructions()),
            "in a run of {budget} from {start}",
        );
        for address in (0..(PAGES * PAGE_WORDS) as u32).map(Address::new) {
            let words = [a, b].map(|cpu| cpu.memory.read(address));
            assert_eq!(
                words[0], words[1],
                "at {address}, after a run of {budget} from {start}"
            );
        }
        stops[0]
    }
}
