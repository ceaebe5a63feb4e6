//! Lisp source files as people save them, and as the 1983 system writes and reads them.

use crate::support::{Sandbox, original};

const PROGRAM: &str = "(* Café: 日本語の長いコメントは原子より長くなります。)
(DEFINEQ
\t(SQUARE (LAMBDA (X) (TIMES X X))))
\x0c
(SETQ RESULT (LIST (SQUARE 4) 'A←B (NCHARS \"two
lines\")))";

/// What loading `source` prints, with the exit status.
fn load(source: impl AsRef<[u8]>, form: &str) -> (String, Option<i32>) {
    let sandbox = Sandbox::new();
    let outcome = sandbox
        .write("My Program.lsp", source)
        .run(&["My Program.lsp", "-e", form], "");
    (outcome.stdout, outcome.status)
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_program() {
    let utf16 = format!("\u{feff}{PROGRAM}");
    let variants: [Vec<u8>; 7] = [
        PROGRAM.into(),
        PROGRAM.replace('\n', "\r\n").into(),
        PROGRAM.replace('\n', "\r").into(),
        format!("\u{feff}{PROGRAM}\n").into(),
        format!("{PROGRAM}\n\x1a\0\0").into(),
        format!("{PROGRAM}\nSTOP\n(not read").into(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for source in variants {
        assert_eq!(load(source, "RESULT"), ("(16 A_B 9)\n".into(), Some(0)));
    }
}

#[test]
fn each_fault_in_a_file_is_placed() {
    for (source, status, message) in [
        (
            "(SETQ A 1)\n\n(DEFINEQ (F (LAMBDA (X)\n  X))\nSTOP\n",
            1,
            "PROGRAM.LSP.1, line 3: this form never closes: (DEFINEQ (F (LAMBDA (X) X))",
        ),
        (
            "(SETQ A \"x)\n",
            1,
            "line 1: this form never closes: (SETQ A",
        ),
        ("\n(SETQ A 'naïve)", 1, "line 2: ï (U+00EF) is not an ASCII"),
        ("(SETQ A \"\n€\")", 1, "line 2: € (U+20AC) is not an ASCII"),
        (
            "\n(SETQ B 1))\n(SETQ A 2)",
            0,
            "line 2: an extra ) is ignored\n2",
        ),
    ] {
        let (printed, ended) = load(source, "A");
        assert!(
            printed.contains(message) && ended == Some(status),
            "{source:?} gave {printed:?} and {ended:?}"
        );
    }
}

#[test]
fn the_marks_of_the_original_prettyprinter_are_passed_over() {
    let source = "(FILECREATED \"1-JAN-83\" \x06\x04<X>Y..1\x06\x01)
(RPAQQ \x06\x02A\x06\x01 ('B ('(C)) |
  D | E))\x06\x14\x01|
STOP";
    assert_eq!(load(source, "A").0, "('B (' (C)) D %| E)\n");
}

#[test]
fn loading_takes_time_in_proportion_to_the_file() {
    let instructions = |forms: usize| {
        let sandbox = Sandbox::new();
        sandbox.write(
            "p.lsp",
            "(* A comment.) (SETQ X '(A 1.5 \"s\"))\n".repeat(forms),
        );
        let report = sandbox.run(&["--stats", "p.lsp", "-e", "X"], "").stderr;
        let count = report.split_whitespace().nth(1).unwrap();
        count.parse::<u64>().unwrap()
    };
    assert!(instructions(8000) < 10 * instructions(1000));
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn files_go_both_ways_between_the_1983_system_and_ours() {
    const MAKE: &str = "(DEFINEQ (FACT (LAMBDA (N) (* n!) (COND ((ZEROP N) 1) (T (ITIMES N (FACT (SUB1 N))))))))
(PROGN (SETQ V '(%'A A%|B %[ \"s%\"\" 1.5 . Z)) (SETQ AR (ARRAY 3 1)) (SETD AR 2 'Q) (PUTPROP 'OAK 'HEIGHT 30) T)
(SETQ XCOMS '((FNS FACT) (VARS V) (ARRAY AR) (PROP HEIGHT OAK)))
(MAKEFILE 'X)
";
    const USE: &str = "(LOADFNS 'FACT 'X)
(LIST (FACT 5))
(LOAD 'X)
(LIST V (ELTD AR 2) (GETPROP 'OAK 'HEIGHT) FILELST)
";
    let image = original("netlisp.sav.157");
    let (theirs, ours): (&[&str], &[&str]) = (&["--image", &image], &[]);
    for (writer, reader) in [(theirs, ours), (ours, theirs)] {
        let sandbox = Sandbox::new();
        sandbox.run(writer, MAKE).success();
        let printed = sandbox.run(reader, USE).success();
        for answer in ["(120)", "(('A A%|B %[ \"s%\"\" 1.5 . Z) Q 30 (X))"] {
            assert!(printed.contains(answer), "{printed}");
        }
    }
}
