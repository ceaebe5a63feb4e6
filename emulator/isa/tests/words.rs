//! Words as text and as numbers.

use lisp10_isa::{Word, disassemble, double_from_f64, mnemonics};
use std::collections::HashSet;

#[test]
fn instructions_read_as_macro_10() {
    for (bits, text) in [
        (0o200077_002000, "MOVE 1,@2000(17)"),
        (0o200057_777776, "MOVE 1,-2(17)"),
        (0o242040_777773, "LSH 1,-5"),
        (0o263740_000000, "POPJ 17,"),
        (0o254120_000040, "JRSTF @40"),
        (0o133040_000002, "ADJBP 1,2"),
        (0o700600_000010, "CONO 4,10"),
        (0o001000_000021, "1000,,21"),
        (0o000000_000005, "5"),
    ] {
        assert_eq!(disassemble(Word::new(bits)), text);
    }
}

#[test]
fn no_mnemonic_has_two_meanings() {
    let mut names = HashSet::new();
    for mnemonic in mnemonics() {
        assert!(names.insert(mnemonic.name), "{}", mnemonic.name);
    }
}

#[test]
fn floating_point_numbers_have_their_documented_words() {
    assert_eq!(Word::from_f64(1.0), Some(Word::new(0o201400_000000)));
    assert_eq!(Word::from_f64(-1.0), Some(Word::new(0o576400_000000)));
    assert_eq!(Word::from_f64(0.1), Some(Word::new(0o175631_463146)));
    let double = [0o201400_000000, 0o4000_000000].map(Word::new);
    assert_eq!(double_from_f64(1.0 + 2f64.powi(-32)), Some(double));
    for beyond in [1e39, 1e-40, f64::INFINITY, f64::NAN] {
        assert_eq!(Word::from_f64(beyond), None);
    }
}

#[test]
fn sixbit_holds_six_capitals() {
    assert_eq!(Word::from_sixbit("sysout").bits(), 0o637163_576564);
    assert_eq!(Word::from_sixbit("Lisp").bits(), 0o545163_600000);
}
