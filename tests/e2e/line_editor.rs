//! Typing at the Lisp on a display terminal.

use crate::support::Sandbox;
use crate::support::pty::Terminal;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";
const DELETE: &str = "\x1b[3~";

fn boot(sandbox: &Sandbox, columns: u16) -> Terminal {
    let mut terminal = Terminal::start_with(sandbox, &[], (40, columns), &[]);
    prompted(&mut terminal);
    terminal
}

/// The text of the cursor's row, up to the cursor.
fn before_cursor(screen: &vt100::Screen) -> String {
    let (row, column) = screen.cursor_position();
    screen.contents_between(row, 0, row, column)
}

#[track_caller]
fn shows_before_cursor(terminal: &mut Terminal, text: &str) {
    terminal.wait_until(text, |screen| before_cursor(screen).ends_with(text));
}

#[track_caller]
fn prompted(terminal: &mut Terminal) {
    shows_before_cursor(terminal, "_");
}

/// Types keys, and waits for this line of output and the next prompt.
#[track_caller]
fn answers(terminal: &mut Terminal, keys: &str, line: &str) {
    terminal.send(keys).expect(&format!("\n{line}\n"));
    prompted(terminal);
}

#[test]
fn boot_edit_interrupt_and_log_out() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    answers(&mut terminal, "(PLUS 100 X\x7f23)\r", "123");
    for (key, word) in [("\x04", "FIRST"), ("\x05", "SECOND")] {
        terminal.send(&format!("(PROG () (PRINT '{word}) L (GO L))\r"));
        terminal.expect(&format!("\n{word}")).send(key);
        prompted(&mut terminal);
    }
    answers(&mut terminal, "(TIMES 6 7)\r", "42");
    terminal.send("(LOGOUT)\r");
    assert_eq!(terminal.exit_status(), Some(0));
    assert!(terminal.is_cooked());
}

#[test]
fn every_key_that_deletes() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    terminal.send("(LIST 1X");
    shows_before_cursor(&mut terminal, "1X");
    answers(&mut terminal, "\x08 2Y\x01 3Z\x7f WORD\x17)\r", "(1 2 3)");
    answers(&mut terminal, "junk\x11more\x15(LIST 4)\r", "(4)");
    let keys = format!("(LIST 56 78{}{DELETE}{RIGHT}\x0b)\r", LEFT.repeat(5));
    answers(&mut terminal, &keys, "(6)");
    terminal.send("(LIST 9\x12");
    terminal.wait_until("the line twice", |screen| {
        screen.contents().matches("_(LIST 9").count() == 2
    });
    answers(&mut terminal, ")\r", "(9)");
}

#[test]
fn a_closing_parenthesis_sends_the_form_and_a_late_return_is_dropped() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    answers(&mut terminal, "(LIST \")\" '%) 1)", "(\")\" %) 1)");
    terminal.send("\r(READC)");
    terminal.expect("(READC)").send("X\r");
    terminal.expect("\nX\nX\n");
}

#[test]
fn the_arrows_recall_and_change_a_form_of_several_lines() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    answers(&mut terminal, "(PLUS 10\r2)\r", "12");
    answers(&mut terminal, "(LIST 5)\r", "(5)");
    terminal.send(&format!("{UP}{UP}{DOWN}"));
    shows_before_cursor(&mut terminal, "_(LIST 5)");
    answers(&mut terminal, &format!("{UP}{LEFT}00\r"), "210");
}

#[test]
fn a_line_that_wraps_is_edited_at_its_start() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 40);
    let words = "'ABCDEFGH ".repeat(9);
    terminal.send(&format!("(LIST {words}{HOME}(LENGTH {END})"));
    terminal.expect(&format!("_(LENGTH (LIST {words})"));
    answers(&mut terminal, ")\r", "9");
}

#[test]
fn tab_completes_or_lists() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    terminal.send("(revers\t");
    shows_before_cursor(&mut terminal, "_(REVERSE");
    answers(&mut terminal, " '(A B))\r", "(B A)");
    terminal.send("(MAPCO\t\t").expect("MAPCON  MAPCONC");
    shows_before_cursor(&mut terminal, "_(MAPCON");
}

#[test]
fn the_partner_of_a_closer_is_marked() {
    fn marked(screen: &vt100::Screen) -> Vec<String> {
        let (row, end) = screen.cursor_position();
        (0..end)
            .filter(|&column| screen.cell(row, column).unwrap().inverse())
            .map(|column| screen.contents_between(row, column, row, end))
            .collect()
    }
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    terminal.send("(A [B (C \"(\")");
    terminal.wait_until("a parenthesis", |screen| marked(screen) == ["(C \"(\")"]);
    terminal.send("(]");
    terminal.wait_until("a bracket", |screen| marked(screen) == ["[B (C \"(\")(]"]);
    terminal.send("D");
    terminal.wait_until("no mark", |screen| {
        before_cursor(screen).ends_with('D') && marked(screen).is_empty()
    });
}

#[test]
fn a_long_paste_is_taken_whole() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    let line = "ABCDEFG ".repeat(3000);
    let lines = "\tREVERS\t\tX\r".repeat(500);
    answers(
        &mut terminal,
        &format!("(LENGTH '({line}\r{lines}))\r"),
        "4000",
    );
}

#[test]
fn the_line_comes_back_after_an_interrupt_has_printed() {
    let sandbox = Sandbox::new();
    let mut terminal = boot(&sandbox, 80);
    terminal.send("(LIST 1").expect("_(LIST 1");
    terminal.send("\x14").expect("collections\n_(LIST 1");
    answers(&mut terminal, " 2)\r", "(1 2)");
}
