//! Whatever ends a run, the user's files and terminal are left sound.

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use rustix::process::Signal;

use crate::support::pty::Terminal;
use crate::support::{LISP10, Outcome, Sandbox, entries};

/// Opens a new generation of WORK.TXT, writes 5,000 characters, and keeps the JFN in AC10.
const BEGIN_WRITING: &str = "
        MOVSI   1,(GJ%SHT!GJ%FOU)
        HRROI   2,[ASCIZ /WORK.TXT/]
        GTJFN
         JRST   FAIL
        MOVE    10,1
        MOVE    2,[7B5!OF%WR]
        OPENF
         JRST   FAIL
        MOVEI   2,170
        MOVEI   3,^D5000
        BOUT
        SOJG    3,.-1";

const CLOSE: &str = "
        MOVE    1,10
        CLOSF
         JRST   FAIL";

const SPIN: &str = "
        HRROI   1,[ASCIZ /busy/]
        PSOUT
        JRST    .";

/// A sandbox with `work.txt`, and `p.mac`, which prints any error and halts.
fn with_program(parts: &[&str]) -> Sandbox {
    let source = format!(
        "       SEARCH  MONSYM
         START: {}
                HALTF
         FAIL:  MOVEI   1,.PRIOU
                HRLOI   2,.FHSLF
                SETZ    3,
                ERSTR
                 JFCL
                 JFCL
                HALTF
                END     START",
        parts.join("\n")
    );
    let sandbox = Sandbox::new();
    sandbox.write("p.mac", source).write("work.txt", "earlier");
    sandbox
}

#[track_caller]
fn assert_untouched(sandbox: &Sandbox) {
    assert_eq!(sandbox.read("work.txt"), b"earlier");
    assert_eq!(entries(sandbox.path()).len(), 2);
}

fn shell(sandbox: &Sandbox, script: &str) -> Outcome {
    Outcome::of(
        Command::new("sh")
            .args(["-c", script, LISP10])
            .current_dir(sandbox.path()),
        b"",
    )
}

#[test]
fn a_signal_leaves_the_earlier_file_and_restores_the_terminal() {
    for signal in [Signal::TERM, Signal::HUP, Signal::INT, Signal::KILL] {
        let sandbox = with_program(&[BEGIN_WRITING, SPIN]);
        let mut terminal = Terminal::start(&sandbox, &["run", "p.mac"]);
        assert!(!terminal.expect("busy").is_cooked());
        assert_eq!(terminal.signal(signal).exit_status(), None);
        assert_untouched(&sandbox);
        assert!(terminal.is_cooked() || signal == Signal::KILL);
    }
}

#[test]
fn control_c_gets_out_of_a_guest_that_has_taken_it_and_asks_first() {
    let sandbox = with_program(&["MOVSI 1,.TICCC\n ATI", BEGIN_WRITING, SPIN]);
    let mut terminal = Terminal::start(&sandbox, &["run", "p.mac"]);
    terminal
        .expect("busy")
        .send("\x03")
        .expect("(y or n)")
        .send("n")
        .expect("(y or n) no");
    assert_eq!(terminal.send("\x03y").exit_status(), Some(0));
    assert!(terminal.is_cooked());
    assert_untouched(&sandbox);
}

#[test]
fn a_guest_that_fails_restores_the_terminal() {
    let mut terminal = Terminal::start(&with_program(&["PBIN\n HALT"]), &["run", "p.mac"]);
    assert_eq!(terminal.send("x\r").exit_status(), Some(1));
    assert!(terminal.is_cooked());
}

#[test]
fn a_full_disk_is_an_error_of_the_guest_and_of_the_run() {
    let sandbox = with_program(&[BEGIN_WRITING, CLOSE]);
    let outcome = shell(&sandbox, "ulimit -f 2; exec \"$0\" run p.mac");
    outcome.fails(
        1,
        "cannot save WORK.TXT: The file is larger than is allowed",
    );
    assert_eq!(outcome.stdout, "The file is larger than is allowed");
    assert_untouched(&sandbox);
}

#[test]
fn a_full_disk_leaves_the_assemblers_earlier_output() {
    let sandbox = with_program(&[]);
    for output in ["-o work.txt", "-o /dev/null -l work.txt"] {
        let script = format!("ulimit -f 0; exec \"$0\" asm p.mac {output}");
        shell(&sandbox, &script).fails(1, "cannot write work.txt");
        assert_untouched(&sandbox);
    }
}

#[test]
fn a_read_only_directory_is_found_at_the_opening() {
    let sandbox = with_program(&[BEGIN_WRITING, CLOSE]);
    let set_mode =
        |mode| fs::set_permissions(sandbox.path(), fs::Permissions::from_mode(mode)).unwrap();
    set_mode(0o555);
    // No permission stops the superuser, for whom a read-only mount stands in.
    let mount: &[&str] = if rustix::process::geteuid().is_root() {
        &["--mount", "USER=.:ro"]
    } else {
        &[]
    };
    let outcome = sandbox.run(&[&["run", "p.mac"], mount].concat(), "");
    set_mode(0o755);
    assert_eq!(outcome.success(), "The file may not be written");
    assert_untouched(&sandbox);
}

#[test]
fn a_closed_pipe_ends_the_run() {
    let sandbox = with_program(&[BEGIN_WRITING, "MOVEI 1,170\n PBOUT\n JRST .-1"]);
    let outcome = shell(&sandbox, "\"$0\" run p.mac | head -c 3");
    assert!(
        outcome.stdout == "xxx" && outcome.stderr.contains("cannot write the output"),
        "{outcome:?}"
    );
    assert_untouched(&sandbox);
}

#[test]
fn processes_that_race_for_one_name_lose_no_generation() {
    let sandbox = with_program(&[
        "
                PBIN
                MOVE    11,1            ; this process's letter
                MOVEI   12,^D20
         AGAIN: ",
        BEGIN_WRITING,
        "       MOVE    2,11
                BOUT
                MOVE    2,12
                MOVEI   3,^D10
                NOUT
                 JRST   FAIL",
        CLOSE,
        "       SOJG    12,AGAIN",
    ]);
    shell(
        &sandbox,
        "for letter in a b c; do echo $letter | \"$0\" run p.mac & done; wait",
    )
    .success();
    let contents: BTreeSet<_> = entries(sandbox.path())
        .iter()
        .map(|path| fs::read(path).unwrap())
        .collect();
    assert_eq!(contents.len(), 2 + 3 * 20);
}
