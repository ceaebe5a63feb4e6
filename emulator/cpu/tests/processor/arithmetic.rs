//! Properties of arithmetic and byte pointers, against the host's wider numbers.

use crate::{at, deposit, machine, op, seeded};
use lisp10_cpu::{Cpu, Flags, Frame};
use lisp10_isa::{BytePointer, Word};
use proptest::prelude::*;

fn any_word() -> impl Strategy<Value = Word> {
    let near_edge = (0..37u32, -2..3i64, any::<bool>())
        .prop_map(|(power, nudge, negates)| ((1 << power) + nudge) * if negates { -1 } else { 1 });
    prop_oneof![any::<i64>(), near_edge].prop_map(Word::from_signed)
}

fn any_float() -> impl Strategy<Value = Word> {
    (
        0o160..0o220u64,
        0o400_000000..0o1000_000000u64,
        any::<bool>(),
    )
        .prop_map(|(exponent, fraction, negates)| {
            let word = Word::new(exponent << 27 | fraction);
            if negates { word.wrapping_neg() } else { word }
        })
}

/// Runs instructions of the form `name 1,2000` on accumulators from 1 and words from 2000.
fn calculate(names: &[&str], accumulators: &[Word], memory: &[Word]) -> Cpu {
    let program: Vec<_> = names.iter().map(|name| op(name, 1, 0o2000)).collect();
    let mut cpu = machine(&program);
    deposit(&mut cpu, 1, accumulators);
    deposit(&mut cpu, 0o2000, memory);
    cpu.run(names.len() as u64);
    cpu
}

fn overflowed(cpu: &Cpu) -> bool {
    cpu.flags().intersects(Flags::OVERFLOW)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn results_are_exact_unless_overflow_is_raised(a in any_word(), b in any_word()) {
        let (x, y) = (i128::from(a.signed()), i128::from(b.signed()));
        for (name, exact) in [("ADD", x + y), ("SUB", x - y), ("IMUL", x * y), ("MOVN", -y)] {
            let cpu = calculate(&[name], &[a], &[b]);
            prop_assert_eq!(i128::from(cpu.ac(1).signed()) != exact, overflowed(&cpu), "{}", name);
        }
    }

    #[test]
    fn division_undoes_multiplication(a in any_word(), b in any_word(), c in any_word()) {
        prop_assume!(!b.is_zero() && a != Word::SIGN);
        let cpu = calculate(&["MUL", "DIV"], &[a], &[b]);
        prop_assert_eq!([cpu.ac(1), cpu.ac(2)], [a, Word::ZERO]);
        let cpu = calculate(&["DMUL", "DDIV"], &[a, c], &[b, Word::ZERO]);
        let low = c & !Word::SIGN | a & Word::SIGN;
        prop_assert_eq!([1, 2, 3, 4].map(|n| cpu.ac(n)), [a, low, Word::ZERO, Word::ZERO]);
    }

    #[test]
    fn floating_point_is_correctly_rounded(a in any_float(), b in any_float()) {
        let (x, y) = (a.to_f64(), b.to_f64());
        prop_assert_eq!(Word::from_f64(x), Some(a));
        for (name, near) in [("FADR", x + y), ("FSBR", x - y), ("FMPR", x * y), ("FDVR", x / y)] {
            let cpu = calculate(&[name], &[a], &[b]);
            prop_assert_eq!(Some(cpu.ac(1)), Word::from_f64(near), "{}", name);
        }
    }

    /// An operand on a page that was never touched sends an instruction down the general path.
    #[test]
    fn both_paths_agree_on_any_floating_operands(a in any_word(), b in any_word()) {
        for name in ["FADR", "FSBR", "FMPR"] {
            let quick = calculate(&[name], &[a], &[b]);
            let mut general = machine(&[op(name, 1, 0o2000)]);
            general.memory.map(2, Frame::from_words(&[b]), false);
            general.set_ac(1, a);
            general.run(1);
            prop_assert_eq!((quick.ac(1), quick.flags()), (general.ac(1), general.flags()));
        }
    }

    #[test]
    fn a_deposit_changes_only_its_byte(
        position in 0..36u32, size in 0..37u32, byte in any_word(), word in any_word(),
    ) {
        prop_assume!(position + size <= 36);
        let pointer = BytePointer::new(position, size, at(0));
        let changed = pointer.deposit(byte, word);
        prop_assert_eq!(pointer.load(changed).bits(), byte.bits() % (1 << size));
        prop_assert_eq!(pointer.deposit(pointer.load(word), changed), word);
    }

    #[test]
    fn adjusting_is_repeated_incrementing(size in 1..37u32, first in 1..40usize, count in 0..200usize) {
        let start = BytePointer::before(size, at(0o777770));
        let nth = |n| (0..n).fold(start, |pointer, _| pointer.incremented());
        prop_assert_eq!(nth(first).adjusted(count as i64), Some(nth(first + count)));
        prop_assert_eq!(nth(first + count).adjusted(-(count as i64)), Some(nth(first)));
    }
}
