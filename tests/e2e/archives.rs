//! Files as archives hold them, HPRINT's files of each version, and the files that GREET loads.

use crate::support::{Sandbox, repository};
use std::fs;

fn value_after_loading(source: impl AsRef<[u8]>, form: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("old.lsp", source);
    sandbox.run(&["old.lsp", "-e", form], "").success()
}

#[test]
fn the_signs_of_sail_and_its_are_read_as_their_codes() {
    for (source, value) in [
        (r#"(SETQ X (CHCON "⎇α≠λ◊␛∫"))"#, "(125 2 27 8 27 27 127)"),
        ("(SETQ X (QUOTE {DSK⎇FILE))", "{DSK}FILE"),
        // A file's control codes separate its atoms.
        ("α (SETQ X (QUOTE (AαB α C β)))α", "(A B C)"),
        ("(SETQ X (QUOTE (* α ≠ β)))", "(* α ≠ β)"),
    ] {
        assert_eq!(value_after_loading(source, "X"), format!("{value}\n"));
    }
}

#[test]
fn a_sign_is_read_wherever_the_buffer_ends() {
    let source: String = (0..330)
        .map(|blanks| format!("{}α(SETQ X (CONS \"≠\" X))\n", " ".repeat(blanks % 7)))
        .collect();
    let form = "(for S in X count (EQUAL (CHCON S) '(27)))";
    assert_eq!(
        value_after_loading(format!("(SETQ X NIL){source}"), form),
        "330\n"
    );
}

#[test]
fn each_version_of_hprint_is_read_whole() {
    let form = r#"(LIST (EQ RING (CDDR RING)) (EQ RING (GETHASH 'RING TABLE))
        (ELT ROW 1) (ELT ROW 2) (EQ ROW (ELTD ROW 3))
        (for FIELD in (GETDESCRIPTORS 'NODE) as VALUE in (LIST CELL 100000)
           always (EQP (FETCHFIELD FIELD CELL) VALUE))
        PLAIN)"#;
    for version in 1..=2 {
        let file = fs::read(repository(&format!("tests/programs/hprint-{version}.lsp"))).unwrap();
        assert_eq!(
            value_after_loading(file, form),
            "(T T 77 \"text\" T T (A^B {1} ^ ` \\H (\\H = 1) 1.5))\n",
            "version {version}"
        );
    }
}

#[test]
fn another_host_and_its_directories_are_taken_for_ours() {
    let sandbox = Sandbox::new();
    sandbox.write("lib/tool.lsp", "(SETQ X 42)");
    let form = "(PROGN (LOAD '{PHYLUM}<USER>LIB>TOOL.LSP;1) X)";
    assert_eq!(sandbox.run(&["-e", form], "").success(), "42\n");
}

#[test]
fn the_greeting_loads_the_site_s_file_and_then_the_user_s() {
    let sandbox = Sandbox::new();
    sandbox
        .write("site/init.lisp", "(SETQ SEEN '(SITE)) (CAR 1 (NOSUCHFN))")
        .write("lisp10/init.lisp", "(SETQ SEEN (CONS 'HOME SEEN))")
        .write("init.lisp", "(SETQ SEEN 'STRANGER)");
    let shown = sandbox
        .run(&["--mount", "LISP=site:ro"], "SEEN\n")
        .success();
    assert!(shown.contains("NOSUCHFN"), "{shown}");
    assert!(shown.contains("(HOME SITE)"), "{shown}");
}

#[test]
fn the_connected_directory_s_init_file_is_loaded_only_when_asked() {
    for arguments in [&[][..], &["--mount", "LISP=.:ro"]] {
        let sandbox = Sandbox::new();
        sandbox.write("init.lisp", "(SETQ SEEN T)");
        let typed = "(LIST 'BEFORE (BOUNDP 'SEEN))\n(GREET)\n(LIST 'AFTER SEEN)\n";
        let shown = sandbox.run(arguments, typed).success();
        assert!(shown.contains("(BEFORE NIL)"), "{shown}");
        assert!(shown.contains("(AFTER T)"), "{shown}");
    }
}

#[test]
fn a_page_that_is_still_mapped_at_the_end_is_saved() {
    let sandbox = Sandbox::new();
    let write = "(SETWORDCONTENTS (MAPWORD 1000 (OPENFILE 'TABLE 'BOTH 'NEW 36)) 77)";
    assert_eq!(sandbox.run(&["-e", write], "").success(), "77\n");
    let read = "(WORDCONTENTS (MAPWORD 1000 (OPENFILE 'TABLE 'INPUT NIL 36)))";
    assert_eq!(sandbox.run(&["-e", read], "").success(), "77\n");
}
