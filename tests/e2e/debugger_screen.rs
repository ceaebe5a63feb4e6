//! The debugger's full-screen view, read from a real pseudo-terminal.

use crate::debugger_lines::sandbox;
use crate::support::pty::Terminal;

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
        .resize(40, 132)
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
