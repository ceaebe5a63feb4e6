//! However a Lisp ends, a file of the user's gets all that was printed to it.

use std::process::Command;

use rustix::process::Signal;

use crate::support::pty::Terminal;
use crate::support::{LISP10, Outcome, Sandbox};

/// How to say the same things in each dialect.
struct Dialect {
    image: &'static str,
    /// Prints 12345 to `o.txt`, and leaves that open.
    write: &'static str,
    leave: &'static str,
    fail: &'static str,
    /// Prints 42, and never returns.
    spin: &'static str,
    chatter: &'static str,
}

const DIALECTS: [Dialect; 3] = [
    Dialect {
        image: "interlisp",
        write: "(PRINT 12345 (OPENFILE 'O.TXT 'OUTPUT))",
        leave: "(LOGOUT)",
        fail: "(ERROR 'NO)",
        spin: "(PROG NIL (PRINT (TIMES 6 7)) LP (GO LP))",
        chatter: "(PROG NIL LP (PRINT 1) (GO LP))",
    },
    Dialect {
        image: "standard",
        write: "(PROGN (WRS (OPEN \"o.txt\" 'OUTPUT)) (PRINT 12345) (WRS NIL))",
        leave: "(QUIT)",
        fail: "(ERROR 1 'NO)",
        spin: "(PROG NIL (PRINT (TIMES 6 7)) LP (GO LP))",
        chatter: "(PROG NIL LP (PRINT 1) (GO LP))",
    },
    Dialect {
        image: "zetalisp",
        write: "(print 12345 (open \"o.txt\" ':out))",
        leave: "(logout)",
        fail: "(car 1 2 3)",
        spin: "(prog () (print (add1 41)) lp (go lp))",
        chatter: "(prog () lp (print 1) (go lp))",
    },
];

#[track_caller]
fn assert_whole(sandbox: &Sandbox, case: impl std::fmt::Debug) {
    let text = std::fs::read_to_string(sandbox.path().join("o.txt"));
    assert_eq!(text.unwrap_or_default().trim(), "12345", "{case:?}");
}

fn shell(sandbox: &Sandbox, script: &str, input: &str) -> Outcome {
    let mut command = Command::new("sh");
    command.args(["-c", script, LISP10]);
    Outcome::of(command.current_dir(sandbox.path()), input.as_bytes())
}

#[test]
fn scripts_and_command_lines() {
    for dialect in DIALECTS {
        let Dialect { image, write, .. } = dialect;
        let limit = "--max-instructions=3000000";
        for (arguments, input, status) in [
            (&[][..], format!("{write}\n"), 0),
            (&[], format!("{write}\n{}\n", dialect.leave), 0),
            (&[], format!("{write}\n{}\n", dialect.fail), 0),
            (&[], format!("{write}\n(LIST 1"), 0),
            (&[limit], format!("{write}\n{}\n", dialect.spin), 3),
            (&["-e", write], String::new(), 0),
            (&["-e", write, "-e", dialect.fail], String::new(), 1),
        ] {
            let sandbox = Sandbox::new();
            let outcome = sandbox.run(&[&["--image", image], arguments].concat(), &input);
            assert_eq!(outcome.status, Some(status), "{outcome:?}");
            assert_whole(&sandbox, outcome);
        }
        let sandbox = Sandbox::new();
        let script = format!("\"$0\" --image {image} | head -c 2000");
        let outcome = shell(
            &sandbox,
            &script,
            &format!("{write}\n{}\n", dialect.chatter),
        );
        assert_whole(&sandbox, outcome);
    }
}

#[test]
fn keys_and_signals() {
    type Ending = fn(&mut Terminal) -> &mut Terminal;
    let endings: [(Ending, _); 4] = [
        (|terminal| terminal.send("\x03y"), Some(0)),
        (|terminal| terminal.signal(Signal::HUP), None),
        (|terminal| terminal.signal(Signal::TERM), None),
        (
            |terminal| terminal.send("\x1d").expect("q quit").send("qy"),
            Some(0),
        ),
    ];
    for dialect in DIALECTS {
        for (number, (end, status)) in endings.into_iter().enumerate() {
            let sandbox = Sandbox::new();
            let last = if number % 2 == 0 {
                dialect.spin
            } else {
                "(ADD1 41)"
            };
            let mut terminal = Terminal::start(&sandbox, &["--image", dialect.image]);
            terminal.expect("debugger");
            (terminal.send(&format!("(PROGN {} {last})", dialect.write))).expect("42");
            assert_eq!(end(&mut terminal).exit_status(), status);
            assert_whole(&sandbox, (dialect.image, number));
        }
    }
}

#[test]
fn a_full_heap_a_loop_in_machine_code_and_sysin() {
    let write = DIALECTS[0].write;
    let fill = "(PROG NIL LP (SETQ ALL (CONS 1 ALL)) (GO LP))\n".repeat(4);
    let stuck = "(PROGN (DEFINEQ (F NIL (ASSEMBLE NIL LP (JRST LP)))) (COMPILE1 'F (GETD 'F)) (F))";
    for (last, status) in [
        (format!("(SETQ ALL NIL)\n{fill}"), 0),
        (stuck.into(), 3),
        ("(SYSIN \"<LISP>INTERLISP.EXE\")".into(), 0),
    ] {
        let sandbox = Sandbox::new();
        let limit = if status == 3 { 5_000_000 } else { 1 << 30 };
        let input = format!("(DRIBBLE 'LOG)\n{write}\n{last}\n");
        let outcome = sandbox.run(&[&format!("--max-instructions={limit}")], &input);
        assert_eq!(outcome.status, Some(status), "{outcome:?}");
        assert!(
            String::from_utf8_lossy(&sandbox.read("log")).contains(last.lines().next().unwrap())
        );
        assert_whole(&sandbox, outcome);
    }
}

#[test]
fn the_end_of_a_debuggers_script() {
    for last in ["", "quit", "restart"] {
        let sandbox = Sandbox::new();
        sandbox.write("w.lsp", DIALECTS[0].write);
        let outcome = sandbox.run(&["debug", "w.lsp"], &format!("{last}\n"));
        assert_whole(&sandbox, outcome);
    }
}

#[test]
fn a_file_that_cannot_be_saved_at_the_end_of_a_script_is_a_failure() {
    let sandbox = Sandbox::new();
    sandbox.write("o.txt", "12345");
    let write = "(PROGN (PRIN3 (ALLOCSTRING 5000 'X) (OPENFILE 'O.TXT 'OUTPUT)) NIL)\n";
    let outcome = shell(&sandbox, "ulimit -f 2; exec \"$0\"", write);
    outcome.fails(1, "cannot save O.TXT");
    assert_whole(&sandbox, outcome);
}
