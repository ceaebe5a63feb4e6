//! What needs no browser. The page's own tests are in `tests`.

use lisp10_debugger::Key;

use crate::keys::split_key;
use crate::{FileKind, Machine, State};

const ECHO: &str = "
        SEARCH  MONSYM
START:  MOVEI   1,^D50
        DISMS
NEXT:   PBIN
        JRST    NEXT
        END     START";

fn with_file(path: &str, text: &str) -> Machine {
    let mut machine = Machine::create();
    machine.add_file(path, text.as_bytes(), 0.0).unwrap();
    machine
}

fn settle(machine: &mut Machine) -> State {
    loop {
        match machine.run() {
            State::Running => {}
            state => return state,
        }
    }
}

#[test]
fn a_delay_is_left_to_the_page() {
    let mut machine = with_file("echo.mac", &ECHO.replace("^D50", "^D100000"));
    machine.start_file("echo.mac").unwrap();
    assert_eq!(machine.run(), State::Running);
    assert_eq!(machine.delay(), 100.0);
}

#[test]
fn the_debugger_has_the_alternate_screen_at_any_size() {
    let mut machine = with_file("echo.mac", ECHO);
    machine.start_file("echo.mac").unwrap();
    let mut terminal = vt100::Parser::default();
    for (keys, is_debugging, shown) in [
        ("abc", false, "abc"),
        ("\x1d", true, "NEXT:   PBIN"),
        ("\x1dd", false, "abcd"),
    ] {
        machine.type_text(keys);
        assert_eq!(settle(&mut machine), State::Waiting);
        terminal.process(&machine.take_output());
        let screen = terminal.screen();
        assert_eq!(screen.alternate_screen(), is_debugging);
        assert!(screen.contents().contains(shown), "{}", screen.contents());
    }
    machine.type_text("\x1d");
    settle(&mut machine);
    for (columns, rows) in [(0, 0), (1, 1), (30, 8), (300, 100)] {
        machine.resize(columns, rows);
        assert!(!machine.take_output().is_empty());
    }
    machine.resize(80, 24);
    machine.type_text(":restart\r");
    settle(&mut machine);
    terminal.process(&machine.take_output());
    let shown = terminal.screen().contents();
    assert!(shown.lines().next().unwrap().contains("START"), "{shown}");
    machine.type_text("qy");
    assert_eq!(settle(&mut machine), State::Stopped);
}

#[test]
fn a_file_that_cannot_start_is_explained_and_the_program_goes_on() {
    let mut machine = with_file("echo.mac", ECHO);
    machine.start_file("echo.mac").unwrap();
    for (path, text, cause) in [
        ("a.mac", "NOWHERE 1\nEND", "NOWHERE"),
        ("b.mac", "END", "no start address"),
        ("c.exe", "(SETQ A 1)", "c.exe: "),
    ] {
        machine.add_file(path, text.as_bytes(), f64::NAN).unwrap();
        let error = machine.start_file(path).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(settle(&mut machine), State::Waiting);
}

#[test]
fn a_tape_is_unpacked_once_and_overwrites_nothing() {
    let mut machine = with_file("old/user/greet.lsp.1", "mine");
    let tape = include_bytes!("../../archive/tests/user.tap");
    machine.add_file("old.tap", tape, 0.0).unwrap();
    for _ in 0..2 {
        let unpacked = machine.unpack_tape("old.tap").unwrap();
        assert_eq!((unpacked.paths.len(), unpacked.damage.len()), (3, 1));
        assert_eq!(machine.files().len(), 5);
    }
    assert_eq!(machine.read_file("old/user/greet.lsp.1").unwrap(), b"mine");
    let refusal = machine.unpack_tape("old/user/greet.lsp.1").unwrap_err();
    assert!(refusal.contains("no tape"), "{refusal}");
}

#[test]
fn a_files_kind_is_read_past_its_generation() {
    for (name, kind) in [
        ("netlisp.sav.157", FileKind::SaveFile),
        ("A.MAC", FileKind::Assembly),
        ("user.tap.gz", FileKind::Tape),
        ("exe", FileKind::Other),
        ("mac..1", FileKind::Other),
    ] {
        assert_eq!(FileKind::of(name), kind, "{name}");
    }
}

#[test]
fn keys_are_split_from_what_follows() {
    let click = Key::Click { column: 4, row: 0 };
    for (text, key, rest) in [
        ("\x1b[Ax", Some(Key::Up), "x"),
        ("\x1b[<0;5;1M", Some(click), ""),
        ("\x1b[<0;5;1ms", None, "s"),
        ("\x1b[<0;0;99999M", None, ""),
        ("\x1b[é", None, ""),
        ("\x1d", Some(Key::Control(']')), ""),
        ("é\x1b", Some(Key::Char('é')), "\x1b"),
    ] {
        assert_eq!(split_key(text), (key, rest), "{text:?}");
    }
}
