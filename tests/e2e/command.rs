//! The command line: its subcommands, its statuses, and its answers to bad files.

use lisp10_isa::save::WordFormat;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Sandbox, expected, original};

const HELLO: &str =
    "SEARCH MONSYM\nGREETING: ASCIZ /hello/\nSTART: HRROI 1,GREETING\nPSOUT\nHALTF\nEND START\n";

/// Prints its command line.
const RESCAN: &str = "SEARCH MONSYM\nGO: SETZ 1,\nRSCAN\nHALT\nMOVE 5,1\nNEXT: PBIN\nPBOUT\nSOJG 5,NEXT\nHALTF\nEND GO\n";

fn hello() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("hello.mac", HELLO)
        .run(&["asm", "hello.mac"], "")
        .success();
    sandbox
}

#[test]
fn a_program_runs_from_its_source_and_from_every_kind_of_save_file() {
    let sandbox = hello();
    assert_eq!(sandbox.run(&["run", "hello.mac"], "").success(), "hello");
    for format in WordFormat::ALL.map(WordFormat::name) {
        for (file, kind) in [("out.exe", "TOPS-20 sharable"), ("out.sav", "non-sharable")] {
            sandbox
                .run(
                    &["asm", "hello.mac", "-o", file, "--word-format", format],
                    "",
                )
                .success();
            assert_eq!(sandbox.run(&["run", file], "").success(), "hello");
            let description = sandbox.run(&["inspect", file], "").success();
            for fact in [
                kind,
                format,
                "start:       000142",
                "000000,,000140  GREETING",
            ] {
                assert!(description.contains(fact), "{fact}: {description}");
            }
        }
    }
}

#[test]
fn the_lisps_command_line_quotes_files_and_forms() {
    let sandbox = Sandbox::new();
    sandbox
        .write("rescan.mac", RESCAN)
        .write("here.lsp", "")
        .write("far away/My File.lsp", "");
    sandbox.run(&["asm", "rescan.mac"], "").success();
    let line = sandbox.run(
        &[
            "--image",
            "rescan.exe",
            "-e",
            "(F \"5%\" ←)",
            "here.lsp",
            "far away/My File.lsp",
        ],
        "",
    );
    assert_eq!(
        line.success(),
        "LISP (LOAD \"HERE.LSP\") (LOAD \"<ARG2>MY-FILE.LSP\") (EVAL \"(F %\"5%%%\" _)\")\n"
    );
    assert_eq!(
        sandbox.run(&["run", "rescan.exe", "a", "b"], "").success(),
        "RESCAN a b\n"
    );
}

#[test]
fn statistics_and_the_instruction_limit() {
    let sandbox = hello();
    let report = sandbox.run(&["--stats", "run", "hello.exe"], "").stderr;
    assert!(
        expected::matches(
            "instructions: 3\nseconds: <n>.<n>\nmips: <n>.<n>\n\
             translated: 0 instructions in 0 traces\nhost code: 0.0%\ninterpreter: 100.0%\n",
            &report
        ),
        "{report}"
    );
    let stopped = sandbox.write("loop.mac", "GO: JRST GO\nEND GO").run(
        &["run", "loop.mac", "--max-instructions", "500", "--stats"],
        "",
    );
    stopped.fails(3, "instructions: 500\n");
}

#[test]
fn each_mistake_is_named() {
    let sandbox = hello();
    let exe = sandbox.read("hello.exe");
    sandbox
        .write("short.exe", &exe[..3000])
        .write("empty.exe", "")
        .write("bad.mac", "MOVE 1,NOWHERE\nEND");
    sandbox
        .write("endless.mac", "JFCL\nEND")
        .write("halt.mac", "GO: HALT\nEND GO");
    let mistakes: [(&[&str], i32, &str); 16] = [
        (&["--frob"], 2, "--frob"),
        (&["--mount", "nowhere"], 2, "NAME=DIR"),
        (&["--engine", "steam"], 2, "interp"),
        (
            &["-e", "1", "run", "hello.exe"],
            2,
            "do not go with this command",
        ),
        (&["--image", "scheme"], 1, "interlisp, standard, zetalisp"),
        (&["--image", "hello.mac"], 1, "a text file"),
        (
            &["--image", "hello.exe", "missing.lsp"],
            1,
            "cannot read missing.lsp",
        ),
        (&["--image", "hello.exe", "-e", "'λ"], 1, "U+03BB"),
        (&["run", "short.exe"], 1, "1 of its 2 pages"),
        (&["inspect", "empty.exe"], 1, "empty"),
        (&["run", "."], 1, "cannot read ."),
        (&["run", "hello.exe", "--dir", "nowhere"], 1, "nowhere"),
        (&["run", "bad.mac"], 1, "NOWHERE"),
        (&["run", "endless.mac"], 1, "no start address"),
        (&["run", "halt.mac"], 1, "halted"),
        (
            &["asm", "hello.mac", "-l", "./hello.mac"],
            1,
            "would be overwritten",
        ),
    ];
    for (arguments, status, cause) in mistakes {
        sandbox.run(arguments, "").fails(status, cause);
    }
    assert_eq!(sandbox.read("hello.mac"), HELLO.as_bytes());
}

#[test]
fn help_completions_and_the_manual_page_know_the_options() {
    let sandbox = Sandbox::new();
    for (arguments, facts) in [
        (&["--help"][..], ["Examples:", "--max-instructions"]),
        (&["debug", "--help"], ["Examples:", "--script"]),
        (&["completions", "bash"], ["complete -F", "--trace-jsys"]),
        (&["completions", "zsh"], ["#compdef lisp10", "--six-letter"]),
        (&["man"], [".TH lisp10 1", "LISP10 INSPECT"]),
    ] {
        let text = sandbox.run(arguments, "").success();
        assert!(
            facts.iter().all(|fact| text.contains(fact)),
            "{arguments:?}: {text}"
        );
    }
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn the_original_images_are_told_apart() {
    let sandbox = Sandbox::new();
    let description = sandbox
        .run(&["inspect", &original("netlisp.sav.157")], "")
        .success();
    assert!(
        description.contains("613 pages")
            && description.contains("MAKESYS, which needs <LISP>BOOT.SAV")
    );
    sandbox
        .run(&["inspect", &original("lisp.exe")], "")
        .fails(1, "98 are missing");
    sandbox
        .run(&["--image", &original("lisp.exe")], "")
        .fails(1, "98 are missing");
    sandbox
        .run(&["--image", &original("my.exe")], "")
        .fails(1, "<NEWLISP>NEWLISP.EXE.9");
}

fn tape() -> Vec<u8> {
    std::fs::read(crate::support::repository(
        "emulator/archive/tests/user.tap",
    ))
    .unwrap()
}

#[test]
fn a_tape_is_listed_and_its_files_are_taken_as_they_come_out() {
    let sandbox = Sandbox::new();
    sandbox.write("user.tap", tape());
    let listing = sandbox.run(&["inspect", "user.tap"], "").success();
    assert!(listing.contains("7571     7  ") && listing.contains("PS:<USER>GREET.LSP.2"));
    sandbox
        .run(&["run", "user.tap"], "")
        .fails(1, "lisp10 extract");
    for _ in 0..2 {
        let written = sandbox.run(&["extract", "user.tap", "old"], "").success();
        assert_eq!(written.lines().count(), 4);
    }
    let greeting = sandbox.run(&["run", "old/user/hello.exe.1"], "").success();
    assert!(greeting.contains("Read from the tape."));
    let form = "(PROGN (LOAD '<OLD>GREET.LSP) (GREETING))";
    let answer = sandbox.run(&["--mount", "OLD=old/user:ro", "-e", form], "");
    assert!(answer.success().ends_with("SECOND\n"));
    let written = sandbox
        .path()
        .join("old/user/greet.lsp.1")
        .metadata()
        .unwrap()
        .modified()
        .unwrap();
    let on_tape = lisp10_archive::Tape::read(&tape()).unwrap().savesets[0].files[0].written;
    assert_eq!(written.duration_since(std::time::UNIX_EPOCH).ok(), on_tape);
}

#[test]
fn extraction_overwrites_nothing_and_names_what_is_lost() {
    let sandbox = Sandbox::new();
    sandbox
        .write("cut.tap", &tape()[..35_000])
        .write("old/user/greet.lsp.1", "mine");
    let outcome = sandbox.run(&["extract", "cut.tap", "old"], "");
    outcome.fails(1, "another file has that name");
    outcome.fails(1, "SQUARES.LSP.1: the tape has only 1 of its 3 pages");
    assert_eq!(sandbox.read("old/user/greet.lsp.1"), b"mine");
    assert!(
        sandbox
            .read("old/user/squares.lsp.1.damaged")
            .starts_with(b"(")
            && sandbox.read("old/user/greet.lsp.2").starts_with(b"(")
    );
    sandbox
        .run(&["extract", "old/user/greet.lsp.1", "new"], "")
        .fails(1, "not a DUMPER tape");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::with_cases(40) })]

    #[test]
    fn a_damaged_save_file_never_crashes_the_host(
        name in "out\\.(exe|sav)",
        damage in prop::collection::vec((prop_oneof![0..50usize, 2950..3200usize], 0..128u8), 1..4),
        keep in prop_oneof![3 => Just(usize::MAX), 1 => 0..5120usize],
    ) {
        let sandbox = Sandbox::new();
        sandbox.write("hello.mac", HELLO).run(&["asm", "hello.mac", "-o", &name], "").success();
        let mut bytes = sandbox.read(&name);
        let length = bytes.len();
        damage.into_iter().for_each(|(at, byte)| bytes[at % length] = byte);
        sandbox.write(&name, &bytes[..keep.min(length)]);
        for command in ["inspect", "run", "debug"] {
            let outcome = sandbox.run(&[command, &name, "--max-instructions", "10000"], "continue\nbacktrace\nlist\n");
            let is_explained = matches!(outcome.status, Some(1 | 3)) && outcome.stderr.contains("lisp10: ");
            prop_assert!(outcome.status == Some(0) || is_explained, "{command}: {outcome:?}");
        }
    }
}
