//! The original programs, beyond what the transcripts show. They are in `LISP10_ORIGINALS`.

use std::path::Path;

use crate::support::{Sandbox, original};

const DEFINE_FACT: &str = "DEFINEQ((FACT (N) (IF N=0 THEN 1 ELSE N*(FACT N-1]\n";

fn lisp(sandbox: &Sandbox, input: &str) -> String {
    sandbox
        .run(&["--image", &original("netlisp.sav.157")], input)
        .success()
}

#[track_caller]
fn assert_shows(output: &str, text: &str) {
    assert!(output.contains(text), "no {text:?} in:\n{output}");
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn a_file_is_made_compiled_and_loaded_by_a_later_lisp() {
    let sandbox = Sandbox::new();
    lisp(
        &sandbox,
        &format!(
            "{DEFINE_FACT}(SETQ FONTCHANGEFLG NIL)\n(SETQ FOOCOMS '((FNS FACT)))\n(MAKEFILE 'FOO)\n(MAKEFILE 'FOO)\n(TCOMPL 'FOO)\nST\n"
        ),
    );
    for name in ["foo", "foo..1"] {
        let text = String::from_utf8(sandbox.read(name)).unwrap();
        assert!(
            text.starts_with("(FILECREATED") && !text.contains('\r'),
            "{text}"
        );
    }
    assert_shows(
        &lisp(
            &sandbox,
            "(LOAD 'FOO.COM)\n(LIST (CCODEP 'FACT) (FACT 10))\n",
        ),
        "\n(T 3628800)\n",
    );
    // LOADFNS goes by the byte positions in the file's map.
    assert_shows(
        &lisp(&sandbox, "(LOADFNS 'FACT 'FOO)\n(FACT 5)\n"),
        "\n120\n",
    );
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn a_sysout_starts_again_and_names_a_missing_parent() {
    let sandbox = Sandbox::new();
    lisp(&sandbox, &format!("{DEFINE_FACT}(SYSOUT 'MINE)\n"));
    sandbox
        .run(&["--image", "mine.exe"], "")
        .fails(1, "<LISP>NETLISP.SAV.157");

    let mount = format!(
        "LISP={}:ro",
        Path::new(&original("netlisp.sav.157"))
            .parent()
            .unwrap()
            .display()
    );
    let resume = |input| {
        sandbox
            .run(&["--image", "mine.exe", "--mount", &mount], input)
            .success()
    };
    assert_shows(&resume("(SETQ X (FACT 5))\n(SYSOUT 'MINE)\n"), "\n120\n");
    assert_shows(&resume("(ADD1 X)\n"), "\n121\n");
    assert_shows(
        &resume("(SYSIN 'MINE.EXE.1)\n(LIST (BOUNDP 'X) (FACT 3))\n"),
        "\n(NIL 6)\n",
    );
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn the_collector_rehashes_in_its_second_fork() {
    let input = "(PROGN (SETQ JUNK (ARRAY 1000)) (SETQ KEY (ARRAY 5)) (SETQ TABLE (HARRAY 50)) (PUTHASH KEY 'FOUND TABLE) (SETQ JUNK))\n\
                 (RECLAIM 1)\n(LIST (GETHASH KEY TABLE))\n";
    let outcome = Sandbox::new().run(
        &["--image", &original("netlisp.sav.157"), "--trace-jsys"],
        input,
    );
    assert!(outcome.stderr.contains(" WFORK "));
    assert_shows(&outcome.success(), "\n(FOUND)\n");
}

#[cfg(unix)]
#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn interrupt_characters_reach_a_running_lisp() {
    let sandbox = Sandbox::new();
    let mut terminal = crate::support::pty::Terminal::start_with(
        &sandbox,
        &["--image", &original("netlisp.sav.157")],
        (60, 80),
        &[],
    );
    let at_prompt = |screen: &vt100::Screen| screen.contents().trim_end().ends_with(['_', ':']);
    terminal.wait_until("the prompt", at_prompt);
    terminal.send("(DEFINEQ (SPIN (LAMBDA (N) (PROG NIL (PRINT (MINUS N)) L (IDLE) (GO L)))) (IDLE (LAMBDA NIL T]").expect("(SPIN IDLE)");
    for (round, (keys, shown)) in [
        ("\x14", "RUNNING"),
        ("\x05", ""),
        ("\x02", "BREAK"),
        ("\x08", "interrupted before"),
    ]
    .into_iter()
    .enumerate()
    {
        terminal
            .send(&format!("(SPIN 10{round})"))
            .expect(&format!("-10{round}"))
            .send(keys)
            .expect(shown);
        if keys == "\x14" {
            terminal.send("\x04");
        }
        terminal.wait_until("a prompt", at_prompt);
    }
    assert_eq!(terminal.send("(LOGOUT)").exit_status(), Some(0));
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn native_programs_run() {
    let run = |name, input| {
        Sandbox::new()
            .run(&["run", &original(name), "--fixed-clock"], input)
            .success()
    };
    assert_shows(&run("forth.exe", ": SQUARE DUP * ;\n12 SQUARE .\n"), "144");
    assert_shows(&run("wumpus.exe", "N\n"), "Tunnels to");
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn a_sysout_finds_its_parent_beside_it_under_another_name() {
    let sandbox = Sandbox::new();
    lisp(&sandbox, &format!("{DEFINE_FACT}(SYSOUT 'MINE)\n"));
    for (name, copy) in [
        ("netlisp.sav.157", "netlisp.sav.3"),
        ("boot.sav.125", "boot.sav"),
    ] {
        sandbox.write(copy, std::fs::read(original(name)).unwrap());
    }
    assert_eq!(
        sandbox
            .run(&["--image", "mine.exe", "-e", "(FACT 5)"], "")
            .success(),
        "120\n"
    );
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn files_and_forms_are_typed_at_an_image_that_reads_no_command_line() {
    let sandbox = Sandbox::new();
    sandbox.write("twice.lsp", "(DEFINEQ (TWICE (LAMBDA (X) (LIST X X))))\n");
    let image = original("netlisp.sav.157");
    let run = |arguments: &[&str], input| {
        sandbox.run(
            &[&["--image", &image, "twice.lsp"], arguments].concat(),
            input,
        )
    };
    let printed = run(&["-e", "(TWICE \"a]\")", "-e", "'B"], "").success();
    assert!(
        printed.ends_with("(\"a]\" \"a]\")\nB\n") && !printed.contains("INTERLISP"),
        "{printed}"
    );
    assert_shows(&run(&[], "(TWICE 1)\n").success(), "\n(1 1)\n");
    let failed = run(&["-e", "(PLUS 'A)"], "");
    assert_eq!(failed.status, Some(1));
    assert_shows(&failed.stdout, "NON-NUMERIC ARG");
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn macro_assembles_what_link_then_runs_and_saves() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "hi.mac",
        "SEARCH MONSYM\nGO: HRROI 1,[ASCIZ /Linked./]\nPSOUT\nHALTF\nEND GO\n",
    );
    let run = |program: &str, input| sandbox.run(&["run", program], input).success();
    assert_shows(
        &run(&original("subsys/macro.exe"), "HI=HI\n"),
        "NO ERRORS DETECTED",
    );
    assert_shows(
        &run(&original("subsys/link.exe"), "HI/EXECUTE/GO\n"),
        "Linked.",
    );
    run(&original("subsys/link.exe"), "HI\nHI/SAVE/GO\n");
    assert_eq!(run("hi.exe", ""), "Linked.");
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn adventure_asks_for_the_mount_that_it_needs() {
    let (sandbox, game) = (Sandbox::new(), original("advent.exe"));
    sandbox
        .run(&["run", &game], "")
        .fails(1, "--mount SYS=DIR:ro");
    let mount = format!("SYS={}:ro", original("subsys"));
    assert_shows(
        &sandbox
            .run(&["run", &game, "--mount", &mount], "no\nin\n")
            .success(),
        "brass lamp",
    );
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn ddt_deposits_and_examines() {
    let outcome = Sandbox::new().run(
        &["run", &original("subsys/xddt.exe")],
        "1000/ADD 1,2\n1000/=\n",
    );
    assert_shows(&outcome.success(), "270040,,2");
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn maclisp_loads_what_its_compiler_made() {
    let sandbox = Sandbox::new();
    sandbox.write("sq.lsp", "(defun sq (x) (times x x))\n");
    let mount = format!("MACLISP={}:ro", original("maclisp"));
    let run = |program, input| {
        sandbox
            .run(&["run", &original(program), "--mount", &mount], input)
            .success()
    };
    run("maclisp/complr.exe", "sq\n");
    let output = run(
        "maclisp/lisp.exe",
        "n\n(load '|sq.fasl|)\n(list (sq 7) (car (getl 'sq '(subr))))\n",
    );
    assert_shows(&output, "(61 SUBR)");
}
