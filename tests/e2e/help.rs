//! What a newcomer is told, and what only a terminal is.

use crate::support::Sandbox;
use crate::support::pty::Terminal;

const UP: &str = "\x1b[A";
const SEARCH: &str = "\x12";

fn boot(sandbox: &Sandbox, arguments: &[&str]) -> Terminal {
    let mut terminal = Terminal::start_with(sandbox, arguments, (60, 100), &[]);
    terminal.expect("^] is the debugger.").wait_for_raw_mode();
    terminal
}

fn times_shown(terminal: &Terminal, text: &str) -> usize {
    terminal.screen().contents().matches(text).count()
}

#[test]
fn every_public_function_has_help() {
    for (image, form) in [
        ("interlisp", r"(\HELP.MISSING)"),
        ("standard", r"(!\HELP!.MISSING)"),
        ("zetalisp", r"(\help.missing)"),
    ] {
        let outcome = Sandbox::new().run(&["--image", image, "-e", form], "");
        assert_eq!(outcome.stdout.to_uppercase(), "NIL\n", "{image}");
    }
}

#[test]
fn each_dialect_helps_and_leaves() {
    for (image, word) in [
        ("interlisp", "exit"),
        ("standard", "quit"),
        ("zetalisp", "exit"),
    ] {
        let sandbox = Sandbox::new();
        let mut terminal = boot(&sandbox, &["--image", image]);
        terminal.send("help\r").expect("exit leaves");
        terminal
            .send("? CADDR\r")
            .expect("The CAR of the CDR of the CDR of X.");
        terminal.send(&format!("{word}\r"));
        assert_eq!(terminal.exit_status(), Some(0), "{image}");
    }
}

#[test]
fn a_variable_named_exit_is_only_a_variable() {
    let outcome = Sandbox::new().run(&[], "(SETQ exit 41)\nexit\n(ADD1 exit)\n");
    assert!(outcome.stdout.contains("\n42\n"), "{}", outcome.stdout);
}

#[test]
fn a_hint_is_given_once_and_never_to_a_pipe() {
    let sandbox = Sandbox::new();
    sandbox.write("semi.lsp", "; a comment\n");
    let cases = [
        ("QZXW\r", "an unbound atom"),
        ("(QZXW)", "an undefined function"),
        ("(defun f (x) x)", "defines with (DEFINEQ"),
        ("(+ 1 2)", "(PLUS 1 2)"),
        ("(* 2 3)", "(TIMES 2 3)"),
        ("(LOAD 'SEMI.LSP)", "a semicolon begins no comment"),
        ("(HELP)", "this is a break"),
    ];
    let mut terminal = boot(&sandbox, &[]);
    terminal.send("(SETQ HELPFLAG (SETQ DWIMFLG NIL))");
    terminal.expect("\nNIL\n_");
    for (typed, hint) in cases {
        terminal.send(typed).expect(hint);
    }
    terminal.send("QZXWV\r").expect("u.b.a.\nQZXWV\n");
    terminal.send("(TIMES 111 111)").expect("12321");
    assert_eq!(times_shown(&terminal, "Hint:"), cases.len());

    let typed: String = cases.map(|case| format!("{}\n", case.0.trim())).concat();
    let piped = sandbox.run(&[], &typed).stdout;
    assert!(
        piped.contains("u.b.a.") && !piped.contains("Hint") && !piped.contains("line 1"),
        "{piped}"
    );
}

#[test]
fn an_error_in_a_file_says_where() {
    let sandbox = Sandbox::new();
    for (image, name, text) in [
        ("interlisp", "a.lsp", "(DEFINEQ (G (X) (ADD1 X)))\n\n(G T)"),
        ("standard", "a.sl", "(DE G (X) (CAR X))\n\n(G 3)"),
        ("zetalisp", "a.lisp", "(defun g (x) (car x))\n\n(g 3)"),
    ] {
        sandbox.write(name, text);
        let outcome = sandbox.run(&["--image", image, name, "-e", "1"], "");
        let place = format!("at <user>{name}.1, line 3, in g");
        assert!(
            outcome.stdout.to_lowercase().contains(&place),
            "{}",
            outcome.stdout
        );
    }
    sandbox.write("b.lsp", "(DEFINEQ\n(A NIL 1)\n(B (T) 2))\n");
    let mut terminal = boot(&sandbox, &[]);
    terminal.send("(TCOMPL 'B.LSP)").expect("listing?");
    terminal
        .send("F\r")
        .expect("while compiling B, at <USER>B.LSP.1, line 3");
}

#[test]
fn the_history_outlives_a_run_and_can_be_searched() {
    let sandbox = Sandbox::new();
    let mut first = boot(&sandbox, &[]);
    first.send("(TIMES 111\r111)").expect("12321");
    first.send("(TIMES 12 12)").expect("144");
    first.send("(PLUS 40 2)").expect("42");
    first.send("exit\r");
    assert_eq!(first.exit_status(), Some(0));
    sandbox.run(&[], "(LIST 'PIPED)\n");

    let mut second = boot(&sandbox, &[]);
    second.send(&UP.repeat(2)).expect("_(PLUS 40 2)");
    second.send("\r").expect("\n42");
    second.send(&format!("{SEARCH}times"));
    second.expect("(search times) (TIMES 12 12)");
    second.send(SEARCH).expect("(search times) (TIMES 111 111)");
    second.send("\r").expect("\n12321");
    second.send(&format!("{SEARCH}piped"));
    second.expect("(no line has piped)");
}

#[test]
fn tab_completes_the_name_of_a_file() {
    let sandbox = Sandbox::new();
    sandbox.write("orchard.lsp", "(PRINT (TIMES 111 111))");
    sandbox.write("orchid", "");
    let mut terminal = boot(&sandbox, &[]);
    terminal.send("(LOAD 'or\t").expect("(LOAD 'ORCH");
    terminal.send("\t").expect("ORCHARD.LSP  ORCHID");
    terminal.send("A\t").expect("(LOAD 'ORCHARD.LSP");
    terminal.send(")").expect("12321");
}

#[test]
fn the_zetalisp_stepper_waits_on_a_terminal() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, &["--image", "zetalisp"]);
    terminal.send("(step '(list (1+ (* 2 3)) (- 5)))\r");
    terminal.expect("(- 5))  step: ").send("\r");
    terminal.expect("  (1+ (* 2 3))  step: ").send("s\r");
    terminal.expect("=> 7").expect("  (- 5)  step: ");
    terminal.send("x\r").expect("(7 -5)");
    assert_eq!(times_shown(&terminal, "step: "), 3);
}

#[test]
fn a_dumb_terminal_gets_no_escape_sequence() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start_with(&sandbox, &[], (24, 80), &[("TERM", "dumb")]);
    terminal.expect("_").wait_for_raw_mode();
    terminal.send("(LIST (DISPLAYTERMP) X\x7f7)\r");
    terminal.expect("X\\X").expect("(NIL 7)");
}

/// As TOPS-20's command processor does after control-C: halt the fork, and start it at an entry.
#[test]
fn start_and_reenter_come_back_to_the_top_level() {
    const SUPERIOR: &str = "
        SEARCH  MONSYM
START:  MOVSI   1,(CR%CAP)
        CFORK
         HALT
        MOVE    10,1
        MOVSI   1,(GJ%OLD+GJ%SHT)
        HRROI   2,[ASCIZ /SAVED.EXE/]
        GTJFN
         HALT
        HRL     1,10
        GET
        MOVSI   11,-3
AGAIN:  MOVE    1,10
        MOVEI   2,(11)
        ANDI    2,1
        SFRKV
        WFORK
        AOBJN   11,AGAIN
        HALTF
        END     START";
    let sandbox = Sandbox::new();
    sandbox.run(&[], "(SYSOUT 'SAVED)\n");
    sandbox.write("superior.mac", SUPERIOR);
    let stop = r"(PROG ((N 0)) (\JSYS 170Q) (PRINT 'CONTINUED))";
    let typed = format!(
        "(PROGN (SETQ N 41) (RECLAIM) 0)\n{stop}\n(ADD1 N)\n{stop}\n(LIST N (\\CHECKHEAP))\n"
    );
    let printed = sandbox.run(&["run", "superior.mac"], &typed).stdout;
    assert!(
        printed.contains("\n42\n")
            && printed.contains("\n(41 NIL)\n")
            && !printed.contains("\nCONTINUED"),
        "{printed}"
    );
}
