//! What a caller gets besides words: symbols, lines, the listing and the report of errors.

use lisp10_asm::{Line, Options, Source, SymbolKind, assemble, assemble_word};
use lisp10_isa::{Address, Word};

use crate::{assemble_bytes, words_of};

fn sources(texts: &[&str]) -> Vec<Source> {
    (1..)
        .zip(texts)
        .map(|(number, text)| Source::new(format!("{number}.mac"), text.as_bytes()))
        .collect()
}

fn only_error(text: impl AsRef<[u8]>) -> String {
    let errors = assemble_bytes(text).unwrap_err();
    assert_eq!(errors.iter().count(), 1, "{errors}");
    errors.to_string()
}

#[test]
fn several_sources_are_one_assembly() {
    let sources = sources(&[
        "DEFINE GO (X) <JRST X>\nGO START",
        "\nSTART: GO .\nBLOCK 5\nEND START",
    ]);
    let program = assemble(&sources, &Options::default()).unwrap();
    assert_eq!(words_of(&program), [0o254000_000141; 2]);
    assert_eq!(program.start(), Some(Address::new(0o141)));
    assert_eq!(program.end, 0o147);
    assert_eq!(
        program.lines[&Address::new(0o141)],
        Line {
            source: 1,
            number: 2
        }
    );
}

#[test]
fn only_a_universal_file_may_end_before_the_last_source() {
    let options = Options::default();
    let program = assemble(
        &sources(&[
            "UNIVERSAL MINE\nX==5\n7\nEND\njunk",
            "SEARCH MINE\nX\nEND <3,,140>",
        ]),
        &options,
    )
    .unwrap();
    assert_eq!(
        (words_of(&program), program.entry),
        (vec![5], Some(Word::from_halves(3, 0o140)))
    );
    assert!(only_error("UNIVERSAL MINE").contains("has no END"));
    let errors = assemble(&sources(&["END", "1"]), &options).unwrap_err();
    assert!(errors.to_string().contains("END comes before 2.mac"));
}

#[test]
fn six_letters_count_only_on_request() {
    let sources = sources(&[
        "DEFINE LONGMACRO (PARAMETER) <PARAMS,,PARAMETRIC>\nPARAMS==1\nCOUNTER: LONGMA COUNTED",
    ]);
    assert!(assemble(&sources, &Options::default()).is_err());
    let program = assemble(
        &sources,
        &Options {
            six_letter: true,
            ..Options::default()
        },
    )
    .unwrap();
    assert_eq!(words_of(&program), [0o1_000140]);
}

#[test]
fn a_symbol_given_from_outside_overrides_a_default() {
    let options = Options {
        defines: vec![("stress".into(), Word::new(7))],
        ..Options::default()
    };
    let program = assemble(&sources(&["IFNDEF STRESS,<STRESS==0>\nSTRESS"]), &options).unwrap();
    assert_eq!(words_of(&program), [7]);
}

#[test]
fn symbols_have_kinds() {
    let program = assemble_bytes("DEFINE M (%X) <%X:>\nM\nD:!\nC: B==2\nA=1\nOPDEF E [3]").unwrap();
    let symbols: Vec<_> = program
        .symbols
        .iter()
        .map(|s| (s.name.as_str(), s.value.bits(), s.kind, s.suppressed))
        .collect();
    let expected = [
        ("A", 1, SymbolKind::Assigned, false),
        ("B", 2, SymbolKind::Assigned, true),
        ("C", 0o140, SymbolKind::Label, false),
        ("D", 0o140, SymbolKind::Label, true),
        ("E", 3, SymbolKind::Opdef, false),
    ];
    assert_eq!(symbols, expected);
    assert_eq!(program.symbol("c"), Some(Word::new(0o140)));
}

#[test]
fn one_word_can_be_assembled_alone() {
    let options = Options {
        defines: vec![("P".into(), Word::new(0o17))],
        ..Options::default()
    };
    let word = |text| assemble_word(text, Address::new(0o1000), &options);
    assert_eq!(word("pushj p,.+1"), Ok(Word::new(0o260740_001001)));
    assert_eq!(word("JRST Q").unwrap_err(), "`Q` is not defined");
    assert_eq!(
        word("MOVE [1]").unwrap_err(),
        "`MOVE [1]` is not exactly one word"
    );
}

#[test]
fn a_source_gives_the_same_words_however_it_was_saved() {
    let plain = "; café\nSTART:\tMOVEI 1,1_^D3\n\tASCIZ /A\nB/\n\tEND START\n";
    let utf16: Vec<u8> = format!("\u{feff}{plain}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let variants = [
        plain.to_owned(),
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        plain.replace('_', "←").replace('^', "↑"),
        plain.replace("START:", "\u{c}\0\0START:"),
        plain.replace("\n\tEND START\n", ""),
        plain.replace("\tEND START\n", "\u{1a}\0\0"),
        format!("\u{feff}{plain}"),
    ];
    for bytes in variants.map(String::into_bytes).into_iter().chain([utf16]) {
        let program = assemble_bytes(&bytes).unwrap();
        assert_eq!(words_of(&program), [0o201040_000010, 0o404321_241000]);
        assert_eq!(program.lines[&Address::new(0o141)].number, 3);
    }
}

#[test]
fn control_underscore_continues_a_line() {
    assert_eq!(words_of(&assemble_bytes("1+\u{1f}\r\n 2").unwrap()), [3]);
}

#[test]
fn text_that_never_ends_is_shown_where_it_began() {
    let report = only_error("0\n ASCIZ /open\n");
    assert!(
        report.contains("no closing `/`") && report.contains("test.mac:2:8"),
        "{report}"
    );
}

#[test]
fn work_that_generates_no_text_is_limited_too() {
    let long = "X".repeat(100_000);
    for source in [
        format!("DEFINE M (A<{long}>) <>\nREPEAT 10000,<M>"),
        format!("DEFINE M <ASCIZ ~>{};{long}", "\nM".repeat(1000)),
        format!("DEFINE M (A) <IRPC A,<;>\nREPEAT 10000,<STOPI>\n>\nM {long}"),
    ] {
        assert!(only_error(source).contains("more than 16 MiB"));
    }
}

#[test]
fn limits_are_refused_by_name() {
    let deepest = format!("{}1{}", "[".repeat(100), "]".repeat(100));
    assert_eq!(assemble_bytes(deepest).unwrap().words.len(), 101);
    for open in [
        "<",
        "EXP ",
        "IFN ",
        ".IF ",
        "^D",
        "+",
        "XWD ",
        "BYTE (",
        "M \\",
        "[REPEAT ",
        "[OPDEF A [",
        "[",
        "-",
        "MOVE (",
        "X=",
    ] {
        assert!(
            only_error(format!("DEFINE M (X) <X>\n{}1", open.repeat(20_000)))
                .contains("nested more than 100 deep")
        );
    }
    assert!(only_error("REPEAT 1000000,<REPEAT 1000000,<>>").contains("more than 16 MiB"));
    assert!(only_error(format!("{}:", "A".repeat(201))).contains("at most 200 characters"));
    assert!(
        only_error(" ".repeat(16 << 20)).contains("test.mac: the sources may hold at most 16 MiB")
    );
    let errors = assemble_bytes("X\n".repeat(1000)).unwrap_err();
    assert_eq!(errors.iter().count(), 501);
    assert!(errors.to_string().contains("only the first 500 are shown"));
}
