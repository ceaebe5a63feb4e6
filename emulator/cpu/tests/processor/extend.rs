//! String instructions and G-format numbers.

use crate::{at, deposit, machine, op};
use lisp10_cpu::{Cpu, Flags, Frame, Stop};
use lisp10_isa::{BytePointer, Word};

const SOURCE: u32 = 0o2000;
const DESTINATION: u32 = 0o3000;
const TABLE: u64 = 0o1200;

fn pointer(address: u32) -> Word {
    BytePointer::before(36, at(address)).0
}

fn words(text: &str) -> Vec<Word> {
    text.bytes().map(|code| Word::new(code.into())).collect()
}

fn text(cpu: &Cpu, first: u32) -> String {
    let codes = (first..).map(|address| cpu.memory.read(at(address)).unwrap().bits() as u8);
    codes
        .take_while(|&code| code != 0)
        .map(char::from)
        .collect()
}

/// About to run `EXTEND 1,[name e1 / "*" / "$"]` from `source` to a destination of `room` bytes.
fn extend(name: &str, e1: u64, source: &str, room: u64) -> Cpu {
    let mut cpu = machine(&[op("EXTEND", 1, 0o1100)]);
    deposit(&mut cpu, 0o1100, &[op(name, 0, e1)]);
    deposit(&mut cpu, 0o1101, &words("*$"));
    deposit(&mut cpu, SOURCE, &words(source));
    deposit(
        &mut cpu,
        1,
        &[Word::new(source.len() as u64), pointer(SOURCE)],
    );
    deposit(&mut cpu, 4, &[Word::new(room), pointer(DESTINATION)]);
    cpu
}

fn skips(cpu: &mut Cpu) -> bool {
    assert_eq!(cpu.run(1), Stop::Budget);
    cpu.pc() == at(0o1002)
}

#[test]
fn moves_justify_fill_and_offset() {
    for (name, e1, room, moved, is_whole) in [
        ("MOVSLJ", 0, 5, "ABC**", true),
        ("MOVSLJ", 0, 2, "AB", false),
        ("MOVSRJ", 0, 5, "**ABC", true),
        ("MOVSRJ", 0, 2, "BC", true),
        ("MOVSO", 0o40, 3, "abc", true),
    ] {
        let mut cpu = extend(name, e1, "ABC", room);
        assert_eq!(
            (skips(&mut cpu), text(&cpu, DESTINATION)),
            (is_whole, moved.into())
        );
    }
}

#[test]
fn a_move_resumes_after_a_page_fault() {
    let mut cpu = extend("MOVSLJ", 0, "ABCD", 4);
    cpu.set_ac(5, pointer(0o3776));
    assert!(matches!(cpu.run(1), Stop::PageFault(fault) if fault.address == at(0o4000)));
    cpu.memory.map(4, Frame::new(), true);
    assert!(skips(&mut cpu));
    assert_eq!(text(&cpu, 0o3776), "ABCD");
}

#[test]
fn comparison_extends_the_shorter_string() {
    for (name, other, holds) in [
        ("CMPSE", "AB**", true),
        ("CMPSL", "AC", true),
        ("CMPSG", "AC", false),
    ] {
        let mut cpu = extend(name, 0, "AB", other.len() as u64);
        deposit(&mut cpu, DESTINATION, &words(other));
        assert_eq!(skips(&mut cpu), holds, "{name} {other}");
    }
}

#[test]
fn decimal_conversion_goes_both_ways() {
    let mut cpu = extend("CVTDBO", 0o777720, "34359738369", 0);
    assert!(skips(&mut cpu));
    assert_eq!([cpu.ac(4), cpu.ac(5)], [Word::new(1); 2]);

    let mut cpu = extend("CVTBDO", 0o60, "", 0o400000_000015);
    deposit(&mut cpu, 1, &[Word::new(1); 2]);
    assert!(skips(&mut cpu));
    assert_eq!(text(&cpu, DESTINATION), "**34359738369");
}

#[test]
fn a_number_that_does_not_fit_still_sets_its_flags() {
    for name in ["CVTBDO", "CVTBDT"] {
        for (number, flags) in [([0, 99], 0o200000), ([-1, -99], 0o300000)] {
            let mut cpu = extend(name, 0o60, "", 1);
            deposit(&mut cpu, 1, &number.map(Word::from_signed));
            assert!(!skips(&mut cpu));
            assert_eq!(cpu.ac(4), Word::from_halves(flags, 1), "{name}");
        }
    }
}

#[test]
fn a_translation_that_stops_leaves_its_flags_and_counts_the_byte() {
    for name in ["MOVST", "CVTDBT"] {
        for (stop, flags) in [(0o100000, 0o700000), (0o500000, 0o700000)] {
            let mut cpu = extend(name, TABLE, "011", 3);
            let entries = Word::from_halves(0o700001, stop);
            deposit(&mut cpu, TABLE as u32 + 0o30, &[entries]);
            assert!(!skips(&mut cpu));
            assert_eq!(cpu.ac(1), Word::from_halves(flags, 1), "{name}");
        }
    }
    let mut cpu = extend("CVTDBO", 0o777720, "1X2", 0);
    assert!(!skips(&mut cpu));
    assert_eq!(cpu.ac(1), Word::from_halves(0o400000, 1));
}

#[test]
fn reserved_bits_of_a_length_make_the_instruction_illegal() {
    for (name, ac, bit) in [
        ("MOVSLJ", 1, 0),
        ("MOVST", 1, 3),
        ("CVTDBO", 1, 8),
        ("CVTBDO", 4, 3),
    ] {
        let mut cpu = extend(name, 0, "1", 1);
        cpu.set_ac(ac, cpu.ac(ac) | Word::bit(bit));
        assert!(matches!(cpu.run(1), Stop::Illegal { .. }), "{name}");
    }
}

#[test]
fn edit_fills_until_the_first_significant_digit() {
    let mut cpu = extend("EDIT", TABLE, "0012", 0o1300);
    for digit in 0o60..0o72 {
        let entry = |code: u32| if code == 0o60 { code } else { 0o400000 | code };
        let pair = Word::from_halves(entry(digit & !1), entry(digit | 1));
        deposit(&mut cpu, TABLE as u32 + digit / 2, &[pair]);
    }
    deposit(&mut cpu, 0o1400, &[Word::new(0o001_001_001_001)]);
    cpu.set_ac(1, Word::new(0o1400));
    assert!(skips(&mut cpu));
    assert_eq!(text(&cpu, DESTINATION), "**$12");
}

#[test]
fn xblt_moves_down_for_a_negative_count() {
    let mut cpu = extend("XBLT", 0, "ABC", 0);
    deposit(&mut cpu, 1, &[-3, 0o2003, 0o2004].map(Word::from_signed));
    assert!(!skips(&mut cpu));
    assert_eq!(text(&cpu, SOURCE), "AABC");
}

/// Runs `name` on accumulators 1 and 2 and on the words at 2000; through EXTEND if `name` needs it.
fn giant(name: &str, accumulators: [u64; 2], memory: [u64; 2]) -> ([u64; 2], Flags) {
    let mut cpu = extend(name, SOURCE.into(), "", 0);
    if op(name, 0, 0).field(0, 8) >= 0o100 {
        deposit(&mut cpu, 0o1000, &[op(name, 1, SOURCE.into())]);
    }
    deposit(&mut cpu, 1, &accumulators.map(Word::new));
    deposit(&mut cpu, SOURCE, &memory.map(Word::new));
    assert!(!skips(&mut cpu));
    (
        [1, 2].map(|n| cpu.ac(n).bits()),
        cpu.flags().without(Flags::USER),
    )
}

#[test]
fn g_format_arithmetic_and_conversions() {
    const ONE: [u64; 2] = [0o200140_000000, 0];
    const TWO: [u64; 2] = [0o200240_000000, 0];
    const THREE: [u64; 2] = [0o200260_000000, 0];
    const THIRD: [u64; 2] = [0o177752_525252, 0o252525_252525];
    const MINUS_ONE_AND_A_HALF: [u64; 2] = [0o577620_000000, 0];
    for (name, accumulators, memory, result) in [
        ("GFAD", ONE, TWO, THREE),
        ("GFSB", THREE, TWO, ONE),
        ("GFMP", THREE, ONE, THREE),
        ("GFDV", ONE, THREE, THIRD),
        ("GFLTR", [0, 0], [3, 0], THREE),
        ("DGFLTR", [0, 0], [0, 3], THREE),
        ("GDBLE", [0, 0], [0o202600_000000, 0], THREE),
        ("GSNGL", [0, 0], THIRD, [0o177525_252525, 0]),
        ("GFIX", [0, 0], MINUS_ONE_AND_A_HALF, [Word::MASK, 0]),
        ("GFIXR", [0, 0], [0o200160_000000, 0], [2, 0]),
        ("GDFIX", [0, 0], [0o204440_000000, 0], [1, 0]),
    ] {
        assert_eq!(
            giant(name, accumulators, memory),
            (result, Flags::NONE),
            "{name}"
        );
    }
    let huge = [0o300040_000000, 0];
    assert_eq!(giant("GFIX", ONE, huge), (ONE, Flags::OVERFLOW));
    assert_eq!(
        giant("GSNGL", ONE, huge),
        (ONE, Flags::OVERFLOW | Flags::FLOATING_OVERFLOW)
    );
}
