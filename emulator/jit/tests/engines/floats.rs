//! Host code rounds twice, and must still agree with the interpreter to the last bit.

use crate::pair::{Pair, op};
use lisp10_isa::{Address, Word};
use lisp10_jit::{Jit, Timing};

/// Fractions whose sums, products and quotients fall on or beside a half-way point.
const FRACTIONS: [u64; 11] = [
    0,
    0o1,
    0o377_777777,
    0o400_000000,
    0o400_000001,
    0o400_000002,
    0o525_252525,
    0o600_000001,
    0o777_777775,
    0o777_777776,
    0o777_777777,
];

#[test]
fn results_beside_a_half_way_point_agree() {
    let exponents = [0, 0o143, 0o144, 0o145, 0o146, 0o147, 0o177, 0o200, 0o377];
    let numbers = |exponents: &[u64]| -> Vec<Word> {
        let positive = exponents
            .iter()
            .flat_map(|exponent| FRACTIONS.map(|fraction| Word::new(exponent << 27 | fraction)));
        positive
            .flat_map(|word| [word, word.wrapping_neg()])
            .collect()
    };
    for name in ["FADR", "FSBR", "FMPR", "FDVR"] {
        let program = [op(name, 1, 2), op(name, 2, 1), op("JSYS", 0, 0)];
        let mut pair = Pair::with_program(Jit::new(Timing::AtOnce), &program);
        for a in numbers(&[0, 0o200, 0o377]) {
            for b in numbers(&exponents) {
                pair.both(|cpu| {
                    cpu.set_ac(1, a);
                    cpu.set_ac(2, b);
                    cpu.set_pc_word(Address::new(0o1000).into());
                });
                pair.run(20);
            }
        }
        assert!(pair.jit.statistics().native > 3000, "{name}");
    }
}

#[test]
fn conversions_agree_for_every_exponent() {
    let program = [
        op("FIX", 2, 1),
        op("FIXR", 3, 1),
        op("FLTR", 4, 1),
        op("JFFO", 4, 0o1004),
        op("FSC", 1, 0o777775),
        op("JSYS", 0, 0),
    ];
    let mut pair = Pair::with_program(Jit::new(Timing::AtOnce), &program);
    for top in 0..0o1000 {
        for fraction in FRACTIONS {
            pair.both(|cpu| {
                cpu.set_ac(1, Word::new(top << 27 | fraction));
                cpu.set_pc_word(Address::new(0o1000).into());
            });
            pair.run(20);
        }
    }
    assert!(pair.jit.statistics().native > 25_000);
}
