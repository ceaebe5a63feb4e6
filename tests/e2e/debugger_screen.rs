//! The debugger's full-screen view, read from a real pseudo-terminal.

use regex_lite::Regex;

use crate::debugger_lines::sandbox;
use crate::debugger_lisp;
use crate::support::{picture, pty::Terminal};

const DEBUGGER_KEY: &str = "\x1d";

fn has_colour(screen: &vt100::Screen) -> bool {
    let cells = (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    cells
        .into_iter()
        .any(|cell| cell.fgcolor() != vt100::Color::Default)
}

#[test]
fn keys_step_both_ways_through_the_source() {
    let sandbox = sandbox();
    let mut terminal = Terminal::start(&sandbox, &["debug", "echo.mac"]);
    terminal
        .expect(">   8 START:  MOVE    P,[IOWD 20,STACK]")
        .expect("; read a line")
        .expect("q quit");
    assert!(has_colour(terminal.screen()));
    terminal
        .send("s")
        .expect("Call GETLIN, pushing the return address")
        .expect("P   *777760,,001061");
    terminal
        .send("b")
        .expect("001000 START")
        .expect("1 back")
        .expect("P   *000000,,000000");
    terminal.send("q").expect("End the program").send("y");
    assert_eq!(terminal.exit_status(), Some(0));
    assert!(!terminal.screen().alternate_screen() && !terminal.screen().hide_cursor());
}

#[test]
fn the_panes_show_the_terminal_the_stack_memory_and_the_pages() {
    let sandbox = sandbox();
    let mut terminal = Terminal::start(&sandbox, &["debug", "echo.mac"]);
    terminal
        .expect("Terminal")
        .send("\x1b[B\x1b[B\x1b[B ")
        .expect("breakpoint 1 at 001003")
        .expect("*   11");
    terminal.send("tquince\rc").expect("breakpoint 1: 001003");
    terminal.wait_until("three lines", |screen| {
        screen.contents().matches("quince").count() == 3
    });
    terminal
        .send(":back 3\r")
        .wait_until("two lines", |screen| {
            screen.contents().matches("quince").count() == 2
        });
    terminal.send("\t").expect("from 001002  AGAIN+1");
    terminal
        .send(":examine LINES\r")
        .expect("001021  LINES          000000,,000000");
    terminal.send("\t").expect("000 ##......");
    terminal
        .send(":bogus\r")
        .expect("? there is no command bogus");
    terminal
        .send("?")
        .expect("r run back to a break")
        .expect("as in DDT")
        .expect("Numbers are octal");
}

#[test]
fn it_follows_the_windows_size_and_does_without_colour() {
    let sandbox = sandbox();
    let mut terminal = Terminal::start_with(
        &sandbox,
        &["debug", "echo.mac"],
        (24, 80),
        &[("NO_COLOR", "1")],
    );
    terminal.expect("q quit");
    assert!(!has_colour(terminal.screen()) && !terminal.screen().contents().contains("Pages"));
    terminal
        .resize(40, 144)
        .expect("Terminal")
        .expect("Stack")
        .expect("Memory")
        .expect("Pages");
    terminal.resize(10, 40).expect("needs 80x24");
    terminal.resize(24, 80).expect("q quit");
}

#[test]
fn any_key_stops_a_run() {
    let sandbox = sandbox();
    sandbox.write("loop.mac", "GO: AOJA 1,GO\nEND GO\n");
    Terminal::start(&sandbox, &["debug", "loop.mac"])
        .expect("q quit")
        .send("c")
        .expect("running")
        .send("x")
        .expect("stopped");
}

#[test]
fn a_key_enters_the_debugger_from_a_running_program_and_returns() {
    let sandbox = sandbox();
    let mut terminal = Terminal::start(&sandbox, &["run", "echo.mac"]);
    terminal.send("fig\r").expect("fig\nfig\nfig");
    terminal
        .send(DEBUGGER_KEY)
        .expect("GETCHR: PBIN")
        .expect("fig");
    terminal.send("tplum\rc").expect("waiting for input");
    terminal
        .send(DEBUGGER_KEY)
        .wait_until("the program's screen", |screen| !screen.alternate_screen());
    terminal
        .send("pear\r")
        .expect("fig\nplum\nplum\nplum\npear\npear\npear");
    terminal
        .send(DEBUGGER_KEY)
        .expect("Accumulators")
        .send(":examine LINES\r")
        .expect("000000,,000003");
}

#[test]
fn a_fatal_signal_puts_the_screen_back() {
    let sandbox = sandbox();
    let mut terminal = Terminal::start(&sandbox, &["debug", "echo.mac"]);
    terminal
        .expect("q quit")
        .signal(rustix::process::Signal::TERM);
    assert_eq!(terminal.exit_status(), None);
    assert!(
        terminal.is_cooked()
            && !terminal.screen().alternate_screen()
            && !terminal.screen().hide_cursor()
    );
}

fn reversed_text(screen: &vt100::Screen, rows: std::ops::Range<u16>) -> String {
    let cells = rows.flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    cells
        .filter(|cell| cell.inverse())
        .map(|cell| cell.contents())
        .collect()
}

fn marks(form: &str) -> impl Fn(&vt100::Screen) -> bool {
    move |screen| reversed_text(screen, 1..9) == form
}

/// A press of the left button, as xterm reports it, on the first row that shows `text`.
fn click(terminal: &mut Terminal, text: &str, column: usize) {
    let row = terminal
        .expect(text)
        .screen()
        .rows(0, 80)
        .position(|row| row.contains(text));
    terminal.send(&format!("\x1b[<0;{};{}M", column + 1, row.unwrap() + 1));
}

#[test]
fn one_key_goes_between_the_levels_on_a_small_screen() {
    let sandbox = debugger_lisp::sandbox();
    let mut terminal = Terminal::start(&sandbox, &["debug", "app.lsp"]);
    terminal
        .expect("waiting for input")
        .send(":break CONS\re(APP '(A B) '(C))\r");
    terminal.expect("evaluate (APP (QUOTE (A B))").send("s");
    terminal
        .expect("call APP with X = (A B), Y = (C)")
        .send(":step 3\r");
    terminal
        .wait_until("(CAR X) marked", marks("(CAR X)"))
        .send("n");
    terminal.expect("(CAR X) gives A").send("\r");
    terminal.wait_until("the next form marked", marks("(APP (CDR X) Y)"));
    terminal
        .expect("(CAR X) gave A")
        .expect("X = (A B)")
        .send("c");
    // In the form that was typed, and not in the line editor.
    terminal
        .expect("breakpoint 1: the function CONS")
        .expect("; any free cell at hand?")
        .send("l");
    terminal
        .expect("call CONS with B, (C)")
        .expect("(APP (CDR X) Y) gave (C)")
        .send("\t");
    click(&mut terminal, "#1  frame APP", 50);
    terminal
        .wait_until("the caller's form marked", marks("(APP (CDR X) Y)"))
        .send(":draw X\r");
    terminal.expect("│ A │ o─┼──>│ B │ NIL │").send("i");
    terminal.expect("SKIPN   FREE");
}

#[test]
fn the_prompt_has_history_and_completion() {
    let sandbox = sandbox();
    let mut terminal = Terminal::start(&sandbox, &["debug", "echo.mac"]);
    terminal
        .expect("q quit")
        .send(":tbr\tget\t")
        .expect(":tbreak GET")
        .expect("GETCHR              GETLIN");
    terminal
        .send("l\t\r")
        .expect("breakpoint 1 at 001005 GETLIN, once");
    terminal
        .send(":\x1b[A\x01\x1b[3~\r")
        .expect("breakpoint 2 at 001005 GETLIN ");
    terminal.send(":delete\r:step\r").expect("001001 AGAIN");
    terminal.send("\r").expect("001005 GETLIN");
    terminal.send(":\r").expect("001006 GETCHR");
    terminal.send(":display LINES\r").expect("1: 001021  LINES");
    terminal.send("/twice\r").expect("echo.mac:25");
}

#[test]
fn the_mouse_scrolls_and_sets_breakpoints() {
    let sandbox = sandbox();
    let mut terminal = Terminal::start(&sandbox, &["debug", "echo.mac"]);
    click(&mut terminal, "  11   ", 2);
    terminal.expect("breakpoint 1 at 001003");
    click(&mut terminal, "*   11", 2);
    terminal.wait_until("no breakpoint", |screen| {
        !screen.contents().contains("*   11")
    });
    terminal
        .send(&"\x1b[<65;20;4M".repeat(5))
        .expect("TWICE:")
        .send("s");
    click(&mut terminal, "P   *777760", 25);
    terminal.expect("Memory").expect("001061");
}

/// `docs/draw-debugger.sh` takes the README's picture from this.
#[test]
fn the_screen_shows_cons_at_both_levels() {
    const SIZE: (u16, u16) = (40, 144);
    let sandbox = debugger_lisp::sandbox();
    let mut terminal = Terminal::start_with(&sandbox, &["app.lsp"], SIZE, &[]);
    terminal
        .expect("APP.LSP")
        .expect("\n_")
        .send(DEBUGGER_KEY)
        .expect("Accumulators");
    terminal
        .send(":break CONS if A = 'B\re(APP '(A B C) '((D) E))\r")
        .expect("evaluate (APP")
        .send("c");
    terminal
        .expect("breakpoint 1: the function CONS")
        .send(":draw B\rs");
    terminal
        .expect("CONS+2")
        .expect("; (CONS x y)")
        .expect("running CONS with B, (C (D) E)");
    terminal
        .expect("(CAR X) gave B")
        .expect("frame APP  X = (B C)")
        .expect("│ C │ o─┼──>");
    // The last row is drawn last, so a change in it shows that the picture is whole.
    terminal
        .send(":zz")
        .expect(":zz")
        .send("\x1b")
        .expect("q quit");
    let contents = terminal.screen().contents();
    let accumulator = |name: &str, object: &str| {
        let line = Regex::new(&format!(r"(?m) {name} +\d+,,\d+ {object} *$"));
        line.unwrap().is_match(&contents)
    };
    assert!(
        accumulator("A", "B") && accumulator("FREE", "a free cell"),
        "{contents}"
    );
    std::fs::write(
        concat!(env!("CARGO_TARGET_TMPDIR"), "/debugger.svg"),
        picture::svg(terminal.screen(), SIZE.0, SIZE.1),
    )
    .unwrap();
}
