//! Seeded tests on generated input.

use lisp10_isa::{Word, disassemble};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{assemble_bytes, cases, words_of};

/// `PROPTEST_CASES` sets the length of a run.
fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn assert_round_trip(words: &[u64]) {
    let text: Vec<_> = words
        .iter()
        .map(|&bits| disassemble(Word::new(bits)))
        .collect();
    let program = assemble_bytes(text.join("\n")).unwrap();
    assert!(program.warnings.is_empty(), "{}", program.warnings);
    assert_eq!(program.words.len(), words.len());
    for ((again, word), text) in words_of(&program).iter().zip(words).zip(text) {
        assert_eq!(again, word, "{text}");
    }
}

#[test]
fn every_opcode_with_every_accumulator_survives_disassembly() {
    let operands = [0, 0o20_000000, 0o17_777777, 0o1234];
    let words: Vec<_> = (0..1 << 13)
        .flat_map(|code| operands.map(|operand| code << 23 | operand))
        .collect();
    assert_round_trip(&words);
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "<", ">", "[", "]", "(", ")", ",", ",,", "'", "\"", "\\", ";", ":", "=", "@", "^", "_", "B", "#", ".", "-", "\n",
    " ", "\0", "é", "777777", "-1", " DEFINE ", " REPEAT ", " IRP ", " IRPC ", " STOPI ", " IFN ", " IF1,<", " LOC ",
    " PHASE ", " BLOCK ", " LIT ", " END ", " PURGE ", " BYTE ", " ASCIZ ", " OPDEF ", " SYN ", " RADIX ",
];

/// A case file with some stretches cut out, and some fragments of the language put in.
fn mangled_source() -> impl Strategy<Value = Vec<u8>> {
    let texts: Vec<_> = cases::all()
        .into_iter()
        .map(|(_, text)| text)
        .filter(|text| text.lines().count() > 5)
        .collect();
    let edits = prop::collection::vec((any::<Index>(), 0..8_usize, select(FRAGMENTS)), 1..12);
    (select(texts), edits).prop_map(|(text, edits)| {
        let mut bytes = text.into_bytes();
        for (place, cut, fragment) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..(start + cut).min(bytes.len()), fragment.bytes());
        }
        bytes
    })
}

/// The assembler ends, and whatever it gives can be shown.
fn assert_survives(source: &[u8]) {
    match assemble_bytes(source) {
        Ok(program) => assert!(program.listing().starts_with("test.mac")),
        Err(errors) => assert!(errors.to_string().contains("test.mac:")),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_word_survives_disassembly(words in prop::collection::vec(0..=Word::MASK, 100)) {
        assert_round_trip(&words);
    }

    #[test]
    fn mangled_source_gives_words_or_errors(source in mangled_source()) {
        assert_survives(&source);
    }

    #[test]
    fn jumbled_fragments_give_words_or_errors(fragments in prop::collection::vec(select(FRAGMENTS), 0..40)) {
        assert_survives(fragments.concat().as_bytes());
    }

    #[test]
    fn any_bytes_give_words_or_errors(source in prop::collection::vec(any::<u8>(), 0..300)) {
        assert_survives(&source);
    }
}
