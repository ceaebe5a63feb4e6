//! Why the processor stops, and where it then stands.

use crate::{at, deposit, machine, op, seeded};
use lisp10_cpu::{Cpu, Flags, Stop};
use lisp10_isa::Word;
use proptest::prelude::*;

const INDIRECT: u64 = 1 << 22;

fn outcome(cpu: &mut Cpu, budget: u64) -> (Stop, u32, u64) {
    (cpu.run(budget), cpu.pc().bits(), cpu.instructions())
}

#[test]
fn the_budget_is_exact() {
    let mut cpu = machine(&[op("AOJA", 1, 0o1000)]);
    assert_eq!(outcome(&mut cpu, 100_001), (Stop::Budget, 0o1000, 100_001));
    assert_eq!(cpu.ac(1).bits(), 100_001);
}

#[test]
fn a_monitor_call_under_xct_returns_after_the_xct() {
    let mut cpu = machine(&[op("XCT", 0, 0o1005)]);
    deposit(&mut cpu, 0o1005, &[op("JSYS", 0, 0o170)]);
    assert_eq!(outcome(&mut cpu, 9), (Stop::Jsys(0o170), 0o1001, 1));
}

#[test]
fn a_high_jsys_is_a_local_call() {
    let mut cpu = machine(&[op("JSYS", 0, 0o1001), Word::from_halves(0o2000, 0o3000)]);
    assert_eq!(outcome(&mut cpu, 1), (Stop::Budget, 0o3000, 1));
    assert_eq!(
        cpu.memory.read(at(0o2000)),
        Ok(Word::from_halves(0o10000, 0o1001))
    );
}

#[test]
fn an_luuo_goes_through_40_and_41() {
    let mut cpu = machine(&[Word::new(0o001141_000005)]);
    deposit(&mut cpu, 0o41, &[op("JSP", 2, 0o2000)]);
    cpu.set_ac(1, Word::new(2));
    assert_eq!(outcome(&mut cpu, 1), (Stop::Budget, 0o2000, 1));
    assert_eq!(cpu.memory.read(at(0o40)), Ok(Word::new(0o001140_000007)));
    assert_eq!(cpu.ac(2).right(), 0o1001);
}

#[test]
fn a_user_may_not_halt_or_do_input_output() {
    for word in [op("HALT", 0, 5), op("CONO", 0, 5), Word::new(5)] {
        let stop = Stop::Illegal {
            word,
            effective: at(5),
        };
        assert_eq!(outcome(&mut machine(&[word]), 9), (stop, 0o1001, 1));
    }
}

#[test]
fn a_push_that_overflows_completes() {
    let mut cpu = machine(&[op("PUSHJ", 0o17, 0o1000)]);
    cpu.set_ac(0o17, Word::from_halves(0o777775, 0o2000));
    assert_eq!(outcome(&mut cpu, 9), (Stop::PushdownOverflow, 0o1000, 3));
    assert_eq!(cpu.ac(0o17), Word::new(0o2003));
}

#[test]
fn overflow_traps_only_when_enabled() {
    let mut cpu = machine(&[op("IDIVI", 1, 0), op("IDIVI", 1, 0)]);
    assert_eq!(cpu.run(1), Stop::Budget);
    cpu.set_arithmetic_traps(true);
    let trap = Stop::ArithmeticTrap(Flags::OVERFLOW | Flags::NO_DIVIDE);
    assert_eq!(outcome(&mut cpu, 9), (trap, 0o1002, 2));
}

#[test]
fn endless_chains_spend_the_budget() {
    let luuo = Word::new(0o001000_000000);
    for word in [op("MOVE", 1, INDIRECT | 0o1000), op("XCT", 0, 0o1000), luuo] {
        let mut cpu = machine(&[word]);
        deposit(&mut cpu, 0o41, &[luuo]);
        assert_eq!(outcome(&mut cpu, 1 << 40), (Stop::Budget, 0o1000, 1 << 40));
    }
}

#[test]
fn long_chains_end() {
    for link in [Word::new(INDIRECT), op("XCT", 0, 0)] {
        let chain: Vec<_> = (0o1002..0o3000).map(|next| link.with_right(next)).collect();
        let mut cpu = machine(&[link.with_right(0o1001) | op("XCT", 0, 0)]);
        deposit(&mut cpu, 0o1001, &chain);
        deposit(&mut cpu, 0o2777, &[op("MOVEI", 1, 0o2777)]);
        assert_eq!(outcome(&mut cpu, 1), (Stop::Budget, 0o1001, 1));
        assert_eq!(cpu.ac(1).bits(), 0o2777);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Addresses are folded into the mapped pages, so that most instructions get to execute.
    #[test]
    fn random_words_never_panic_or_overrun_the_budget(bits in prop::collection::vec(any::<u64>(), 2048)) {
        let mut cpu = machine(&[]);
        let fold = |bits: u64| Word::new(if bits >> 62 == 0 { bits } else { bits & !0o37_774000 });
        deposit(&mut cpu, 0, &bits.into_iter().map(fold).collect::<Vec<_>>());
        for start in 0..2048 {
            let before = cpu.instructions();
            cpu.set_pc(at(start));
            let stop = cpu.run(5);
            let spent = cpu.instructions() - before;
            prop_assert!(spent == 5 || spent < 5 && stop != Stop::Budget);
        }
    }
}
