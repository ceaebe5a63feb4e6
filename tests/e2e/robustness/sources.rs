//! Source files as people save them, and as accidents leave them.

use std::fs;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use regex_lite::Regex;

use super::lisp::Lisp;
use super::{assert_none, seeded};
use crate::support::{Sandbox, entries, is_long_run, repository};

const PIECES: [&str; 24] = [
    "(", ")", "[", "]", "\"", "'", "`", ",", ",@", " . ", "%", "!", "/", "|", "#", ";", "\0",
    "\u{1e}", "é", " NIL ", " T ", " -16000 ", " 1.5 ", " (()) ",
];

/// Where to cut, how many tokens to take out, and what to put there: a piece, or a token from elsewhere.
type Damage = (Index, usize, Option<&'static str>, Index);

fn damage() -> impl Strategy<Value = Vec<Damage>> {
    let piece = prop::option::of(select(&PIECES[..]));
    vec((any::<Index>(), 0..3usize, piece, any::<Index>()), 1..12)
}

fn mangled(source: &str, damage: &[Damage]) -> String {
    let token = Regex::new(r"\s*([()]|[^\s()]+)").unwrap();
    let mut tokens: Vec<_> = token.find_iter(source).map(|t| t.as_str()).collect();
    for (place, length, piece, other) in damage {
        let start = place.index(tokens.len());
        let end = tokens.len().min(start + length);
        let piece = piece.unwrap_or(*other.get(&tokens));
        tokens.splice(start..end, [piece]);
    }
    tokens.concat()
}

/// What each group of these suites types, as a program.
fn programs(suites: &[&str]) -> Vec<String> {
    let folders = suites
        .iter()
        .map(|suite| repository("tests/transcripts").join(suite));
    let files = folders.flat_map(|folder| entries(&folder));
    let text: String = files
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let typed = |group: &str| {
        let forms = group.lines().filter_map(|line| line.strip_prefix("> "));
        let forms = forms.filter(|form| form.starts_with('('));
        forms.collect::<Vec<_>>().join("\n")
    };
    // Mangled, these could store anywhere, or rightly leave the Lisp unable to answer.
    let unfit = "(?i)ASSEMBLE|CLOSER|VAG|FRPL|JSYS|PUTD|MOVD|SYNTAX|TABLE|SETBRK|SETSEPR|LINELENGTH|QUIT|ESCAPE|LISPXUSERFN|\\\\";
    let unfit = Regex::new(unfit).unwrap();
    let programs = text.split("\n## ").map(typed);
    programs
        .filter(|p| p.len() > 100 && !unfit.is_match(p))
        .collect()
}

/// Each line is a file of its own, so that an error in one does not hide the rest.
fn survives(image: &'static str, source: &str, uses: &[&str]) -> Result<(), String> {
    let directory = Sandbox::new();
    directory.write("all.lsp", source);
    let mut forms = Vec::new();
    for (n, line) in source.lines().enumerate() {
        directory.write(&format!("f{n}.lsp"), line);
        forms.push(format!("(LOAD \"F{n}.LSP\")"));
    }
    forms.extend(uses.iter().map(|form| form.to_string()));
    let mut lisp = Lisp::start(image, directory);
    for form in &forms {
        lisp.abandon(form, 5_000_000)
            .map_err(|fault| format!("{form}: {fault}"))?;
    }
    lisp.check()
}

fn mangle(image: &'static str, suites: &[&str], uses: &[&str]) {
    let count = if is_long_run() { 500 } else { 40 };
    let cases = seeded(3, (select(programs(suites)), damage())).take(count);
    let failures = cases.filter_map(|(program, damage)| {
        let source = mangled(&program, &damage);
        let fault = survives(image, &source, uses).err()?;
        Some(format!("{fault}\nfrom\n{source}\n"))
    });
    assert_none(&failures.collect::<Vec<_>>());
}

#[test]
fn mangled_interlisp() {
    let suites = [
        "core",
        "library",
        "compiler",
        "chapter10",
        "clisp",
        "environment",
    ];
    let uses = [
        "(PRINTDEF (READFILE 'ALL.LSP))",
        "(DWIMIFY (CONS 'PROGN (READFILE 'ALL.LSP)) T)",
        r"(APPLY (\COMPILE.CODE 'ALL (CONS 'LAMBDA (CONS NIL (READFILE 'ALL.LSP)))))",
    ];
    mangle("interlisp", &suites, &uses);
}

#[test]
fn mangled_standard_lisp() {
    let uses = ["(SETQ !*COMP T)", "(LOAD \"ALL.LSP\")"];
    mangle("standard", &["standard", "standard-ours"], &uses);
}

#[test]
fn mangled_zetalisp() {
    mangle(
        "zetalisp",
        &["zetalisp", "zetalisp-ours"],
        &["(LOAD \"ALL.LSP\")"],
    );
}

/// What loading `source` and then printing R gives.
fn load(image: &str, source: &[u8]) -> (String, Option<i32>) {
    let sandbox = Sandbox::new();
    sandbox.write("My Program.Lsp", source);
    let outcome = sandbox.run(&["--image", image, "My Program.Lsp", "-e", "R"], "");
    (outcome.stdout, outcome.status)
}

/// `lisp_files.rs` has the same for Interlisp.
#[test]
fn the_dialects_take_a_file_however_it_was_saved() {
    for (image, start) in [
        ("standard", "% Café\n(FLUID '(R))\n(DE SQUARE (X)"),
        ("zetalisp", "; Café\n(DEFVAR R)\n(DEFUN SQUARE (X)"),
    ] {
        let text = format!("{start}\n\t(TIMES X X))\n\x0c\n(SETQ R\n(SQUARE 2))");
        let marked = format!("\u{feff}{text}");
        let variants: [Vec<u8>; 8] = [
            text.clone().into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("{text}\n\x1a\0\0").into(),
            format!("{text} {}", &start[..7]).into(),
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for source in variants {
            assert_eq!(
                load(image, &source),
                ("4\n".into(), Some(0)),
                "{image}: {source:?}"
            );
        }
    }
}

#[test]
fn the_dialects_place_each_fault_in_a_file() {
    for image in ["standard", "zetalisp"] {
        for (source, message) in [
            (
                "(CONS 1 2)\n\n(LIST (CAR\n X)\n",
                "line 3: this form never closes: (LIST",
            ),
            ("\n(LIST \"x)\n", "line 2: this form never closes: (LIST"),
            ("\n(LIST 'naïve)", "line 2: ï (U+00EF) is not an ASCII"),
            ("(LIST \"\n€\")", "line 2: € (U+20AC) is not an ASCII"),
        ] {
            let (printed, status) = load(image, source.as_bytes());
            let printed = printed.replace('\n', "").to_lowercase();
            assert!(
                printed.contains("program.lsp")
                    && printed.contains(&message.to_lowercase())
                    && status == Some(1),
                "{image}: {source:?} gave {printed:?} and {status:?}"
            );
        }
    }
}
