//! A SYSOUT, MAKEFILE or TCOMPL that is cut short leaves the earlier file, and nothing else.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use rustix::process::Signal;

use crate::support::pty::Terminal;
use crate::support::{LISP10, Outcome, Sandbox, entries};

const PROGRAM: &str = "(DEFINEQ (F (LAMBDA (X) (LIST X (HALFWAY) 'PADDING))))
(PUTPROP 'HALFWAY 'MACRO '(X (PAUSE)))
(DEFINEQ (PAUSE (LAMBDA NIL (AND PAUSING (PROG NIL (PRINT (PACK* 'BU 'SY) T) LP (PRIN1 FILLER T) (GO LP))))))
(SETQ PAUSING NIL)
(SETQ FILLER \"\")
(SETQ TEXT (ALLOCSTRING 5000 'X))
(SETQ WORKCOMS '((VARS TEXT) (FNS F) (E (PAUSE))))";

/// Each writer, with the file that it replaces.
const WRITERS: [(&str, &str); 3] = [
    ("(MAKEFILE 'WORK)", "work"),
    ("(PROGN (BKLINBUF \"F \") (TCOMPL 'WORK))", "work.com"),
    ("(SYSOUT 'WORK)", "work.exe"),
];

type Snapshot = Vec<(PathBuf, Vec<u8>)>;

fn snapshot(sandbox: &Sandbox) -> Snapshot {
    let with_contents = |path: PathBuf| (path.clone(), fs::read(path).unwrap());
    entries(sandbox.path())
        .into_iter()
        .map(with_contents)
        .collect()
}

/// A directory in which each writer has done its work once.
fn with_earlier_files() -> (Sandbox, Snapshot) {
    let sandbox = Sandbox::new();
    sandbox.write("p.lsp", PROGRAM);
    for (writer, file) in WRITERS {
        sandbox.run(&["p.lsp"], &format!("{writer}\nN\n")).success();
        assert!(sandbox.read(file).len() > 5000);
    }
    let before = snapshot(&sandbox);
    (sandbox, before)
}

/// Runs a script in which `lisp` types `form` at lisp10.
fn shell(sandbox: &Sandbox, script: &str, form: &str) -> Outcome {
    let script = format!("lisp() {{ \"$0\" p.lsp \"$@\"; }}; {script}");
    let mut command = Command::new("sh");
    command
        .args(["-c", &script, LISP10])
        .current_dir(sandbox.path());
    Outcome::of(&mut command, format!("{form}\nN\n").as_bytes())
}

#[test]
fn a_full_disk_and_a_read_only_directory_are_errors() {
    let (sandbox, before) = with_earlier_files();
    for (script, cause) in [
        ("ulimit -f 2; lisp", "The file is larger than is allowed"),
        ("lisp --mount USER=.:ro", "The file may not be written"),
    ] {
        for (writer, _) in WRITERS {
            let printed = shell(&sandbox, script, writer).success();
            assert!(printed.contains(cause), "{printed}");
            assert!(snapshot(&sandbox) == before, "{script}: {writer}");
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_run_in_the_middle_of_a_file() {
    let (sandbox, before) = with_earlier_files();
    for (writer, _) in &WRITERS[..2] {
        let form = format!("(PROGN (SETQ PAUSING (SETQ FILLER 1)) {writer})");
        let outcome = shell(&sandbox, "lisp | head -c 2000", &form);
        assert!(
            outcome.stdout.contains("BUSY") && outcome.stderr.contains("cannot write the output"),
            "{outcome:?}"
        );
        assert!(snapshot(&sandbox) == before, "{writer}");
    }
}

#[test]
fn a_signal_or_a_key_in_the_middle_of_a_file() {
    let (sandbox, before) = with_earlier_files();
    // SYSOUT is made to pause when it has written everything, and has not yet closed the file.
    let pausing = r"(SETQ PAUSING (ADVISE '\SAVEIMAGE 'AFTER '(PAUSE)))";
    for (writer, _) in WRITERS {
        let halfway = || {
            let mut terminal = Terminal::start(&sandbox, &["p.lsp"]);
            terminal
                .expect("\n_")
                .send(&format!("(PROGN {pausing} {writer})N\r"))
                .expect("BUSY");
            terminal
        };
        for signal in [Signal::TERM, Signal::HUP, Signal::KILL] {
            let mut terminal = halfway();
            assert_eq!(terminal.signal(signal).exit_status(), None);
            assert!(terminal.is_cooked() || signal == Signal::KILL);
            assert!(snapshot(&sandbox) == before, "{signal:?}: {writer}");
        }
        for key in ["\x04", "\x05"] {
            let mut terminal = halfway();
            terminal.send(key).wait_until("the prompt", |screen| {
                screen.contents().trim_end().ends_with('_')
            });
            assert_eq!(terminal.send("(LOGOUT)").exit_status(), Some(0));
            assert!(snapshot(&sandbox) == before, "{key:?}: {writer}");
        }
    }
}

#[test]
fn leaving_from_a_break_in_the_middle_of_a_file() {
    let (sandbox, before) = with_earlier_files();
    let breaking =
        r"(PROGN (DEFINEQ (PAUSE NIL (HELP 'HALFWAY))) (ADVISE '\SAVEIMAGE 'AFTER '(PAUSE)))";
    for (writer, _) in WRITERS {
        for last in ["(LOGOUT)", "", "(SYSIN 'WORK)"] {
            let input = format!("{breaking}\n{writer}\nN\n{last}\n");
            let printed = sandbox.run(&["p.lsp"], &input).success();
            assert!(
                printed.contains("HALFWAY") && printed.contains("\n:"),
                "{printed}"
            );
            assert!(snapshot(&sandbox) == before, "{last}: {writer}");
        }
    }
}

#[test]
fn a_damaged_sysout_is_refused_and_the_running_lisp_goes_on() {
    let sandbox = Sandbox::new();
    sandbox.run(&["-e", "(SYSOUT 'WORK)"], "").success();
    let whole = sandbox.read("work.exe");
    let page = 512 * 5;
    let zeroed = |range: std::ops::Range<usize>| {
        let mut bytes = whole.clone();
        bytes[range].fill(0);
        bytes
    };
    for (what, bytes) in [
        ("empty", Vec::new()),
        ("text", b"(SETQ A 1)\n".to_vec()),
        ("its first page", whole[..page].to_vec()),
        ("its first quarter", whole[..whole.len() / 4].to_vec()),
        (
            "all but its last page",
            whole[..whole.len() - page].to_vec(),
        ),
        ("no directory", zeroed(0..page)),
        ("half a directory", zeroed(15..page)),
    ] {
        sandbox.write("bad.exe", bytes);
        let printed = sandbox
            .run(&[], "(SETQ KEPT 42)\n(SYSIN 'BAD)\n(LIST KEPT)\n")
            .success();
        assert!(
            printed.contains("BAD SYSOUT FILE") && printed.contains("(42)"),
            "{what}: {printed}"
        );
        let outcome = sandbox.run(&["--image", "bad.exe", "-e", "1"], "");
        let said = outcome.stderr.clone() + &outcome.stdout;
        assert!(
            outcome.status == Some(1) && (said.contains("bad.exe") || said.contains("damaged")),
            "{what}: {outcome:?}"
        );
    }
}
