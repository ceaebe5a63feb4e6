//! The terminal, as a pipe and as a display.

use std::io;
use std::time::Duration;

use lisp10_monitor::{Console, ConsoleKind, Event, Failure, Input, Job, MemoryConsole};

use crate::harness::{Guest, Place, assemble, run, run_with, save_file};

/// Reads lines after a prompt, and prints each again.
const REPEAT: &str = "AGAIN: DO PSOUT,S(*)
                             DO RDTTY,BUF,400,S(*)
                             DO PSOUT,BUF
                             JRST AGAIN";

fn at_a_display(code: &str) -> Guest {
    let mut guest = Place::new().start(code, MemoryConsole::keyboard());
    guest.answer("");
    guest
}

/// What a program prints before its piped input ends.
fn transcript(input: impl AsRef<[u8]>, code: &str) -> String {
    let mut guest = Place::new().start(code, MemoryConsole::piped(input));
    assert_eq!(guest.job.run_to_end(), Event::Exited(0));
    guest.output()
}

#[test]
fn a_pipe_gives_the_transcript_of_a_typist_however_it_was_saved() {
    let utf16: Vec<u8> = "\u{feff}é←\r\nb\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for input in [
        "é_\nb\n".as_bytes(),
        "\u{feff}é←\r\nb".as_bytes(),
        b"\xe9_\rb\r\x1a",
        &utf16,
    ] {
        assert_eq!(transcript(input, REPEAT), "*é_\né_\n*b\nb\n*");
    }
}

#[test]
fn clearing_type_ahead_takes_only_the_rest_of_a_piped_line() {
    let code = "AGAIN: PBIN\n DO CFIBF,.PRIIN\n DO CFIBF,.PRIIN\n JRST AGAIN";
    assert_eq!(transcript("abc\ndef\n", code), "ad");
}

#[test]
fn the_return_after_a_bracket_that_ended_the_line_is_dropped() {
    let code = "AGAIN: PBIN
                       CAIE 1,51
                        JRST AGAIN
                       DO PSOUT,<-1,,[BYTE (7) 15,12,52]>
                       JRST AGAIN";
    assert_eq!(transcript("(a)\n(b) c\n", code), "(a)\n*(b)\n* c\n");
}

#[test]
fn polling_with_delays_is_waiting_for_a_piped_line() {
    let code = r#"AGAIN: DO PBOUT,"?"
                  POLL:  TRY SIBE,.PRIIN
                          JRST READY
                         DO DISMS,^D500
                         JRST POLL
                  READY: PBIN
                         TRY SIBE,.PRIIN
                          HALT
                         JRST AGAIN"#;
    assert_eq!(transcript("Y\nN\n", code), "?Y?N?");
}

#[test]
fn editing_keys_erase_on_a_display() {
    let rub_out = |count| "\x08 \x08".repeat(count);
    for (keys, echo, line) in [
        ("abx\x7fc", format!("abx{}c", rub_out(1)), "abc"),
        ("axy\x08\x01b", format!("axy{}b", rub_out(2)), "ab"),
        ("a (bc \x17d", format!("a (bc {}d", rub_out(3)), "a (d"),
        (
            "ab\x15c\x11\x7fd",
            format!("ab{}c{}\x07d", rub_out(2), rub_out(1)),
            "d",
        ),
        ("ab\x12c", "ab\r\n*abc".into(), "abc"),
        ("aé\x7fb", "aé\r\n*ab".into(), "ab"),
    ] {
        assert_eq!(
            at_a_display(REPEAT).answer(&format!("{keys}\r")),
            format!("{echo}\r\n{line}\r\n*")
        );
    }
}

#[test]
fn a_very_long_line_is_erased_at_one_stroke() {
    let keys = "\x02".repeat(250);
    let shown = "^B".repeat(250);
    assert_eq!(
        at_a_display(REPEAT).answer(&format!("{keys}\x15")),
        format!("{shown} XXX\r\n*")
    );
}

#[test]
fn editing_keys_leave_marks_on_a_hard_copy() {
    assert_eq!(
        transcript("x\x15ab\x7fc\n", REPEAT),
        "*x XXX\n*ab\\bc\nac\n*"
    );
}

#[test]
fn texti_has_a_break_table_and_edits_what_is_already_in_its_buffer() {
    let code = "       DO TEXTI,TABLE
                       HOLDS <ab;>
                       IS TABLE+1,RD%JFN!RD%BTM
                       IS TABLE+4,^D17
                       DO TEXTI,TABLE
                       HOLDS <ac;>
                       JRST FINISH
                TABLE: 7
                       RD%JFN
                       .PRIIN,,.PRIOU
                       BUF
                       ^D20
                       BUF
                       0
                       [EXP 0,1B27,0,0]";
    run_with("ab;\x7f\x7fc;\n", code);
}

#[test]
fn a_program_can_have_every_key_and_send_escapes() {
    let code = "       DO RFMOD,.PRIIN
                       TRZ 2,TT%ECO
                       DO SFMOD
                       DO SFCOC,.PRIOU,525252525252,525252525252
                AGAIN: PBIN
                       PBOUT
                       JRST AGAIN";
    let keys = format!("\x1b[A\t\x17\x7f{}", "pasted ".repeat(30_000));
    assert_eq!(at_a_display(code).answer(&keys), keys);
}

#[test]
fn control_characters_print_as_their_table_says() {
    let code = "DO PSOUT,<-1,,[BYTE (7) 1,33,11,101,7,0]>
                DO RFPOS,.PRIOU
                IS 2,^D9";
    assert_eq!(run(code), "^A$\tA\x07");
}

#[test]
fn a_program_can_tell_a_display_from_a_pipe() {
    let code = |kind, width| {
        format!("DO GTTYP,.CTTRM\n IS 2,{kind}\n DO MTOPR,.CTTRM,.MORLW\n IS 3,^D{width}")
    };
    run(&code(".TT33", 72));
    Place::new()
        .start(&code(".TT100", 80), MemoryConsole::keyboard())
        .finish();
}

#[test]
fn simulated_input_is_read_and_can_be_backed_over() {
    run(r#"DO STI,.PRIIN,"a"
           DO STI,.PRIIN,"b"
           TRY SIBE,.PRIIN
           IS 2,2
           PBIN
           DO BKJFN,.PRIIN
           FAILS BKJFX1,BKJFN,.PRIIN
           PBIN
           IS 1,"a""#);
}

#[test]
fn control_c_asks_first_even_in_a_guest_that_takes_every_key() {
    let mut guest =
        at_a_display("DO ATI,<.TICCC,,0>\n DO SFMOD,.PRIIN,0\n AGAIN: PBIN\n JRST AGAIN");
    assert!(
        guest
            .answer("\x03")
            .contains("lose any work that is not saved? (y or n)")
    );
    assert_eq!(guest.answer("xn"), "\x07no\r\n");
    guest.console.type_text(b"\x03\x03");
    assert_eq!(guest.job.run_to_end(), Event::Exited(0));
}

#[test]
fn the_debugger_key_leaves_the_loop_and_loses_no_input() {
    let mut guest = at_a_display(REPEAT);
    guest.console.type_text(b"a\x1db\r");
    assert_eq!(guest.job.run_to_end(), Event::DebuggerKey);
    assert!(guest.answer("").ends_with("\nab\r\n*"));
    assert!(guest.job.is_waiting_for_input());
}

#[test]
fn a_closed_output_stops_a_guest_that_prints_for_ever() {
    struct Closed;
    impl Console for Closed {
        fn kind(&self) -> ConsoleKind {
            ConsoleKind::Pipe
        }
        fn write(&mut self, _: &[u8]) -> io::Result<()> {
            Err(io::ErrorKind::BrokenPipe.into())
        }
        fn read(&mut self, _: Option<Duration>) -> Input {
            Input::Ended
        }
    }
    let mut job = Job::new(Place::new().options(), Box::new(Closed)).unwrap();
    job.load_bytes(
        "TEST.EXE",
        save_file(&assemble("MOVEI 1,101\n PBOUT\n JRST .-1")),
    )
    .unwrap();
    assert_eq!(
        job.run_to_end(),
        Event::Failed(Failure::Output("broken pipe".into()))
    );
}

#[test]
fn keys_for_the_first_wait_outlast_cfibf_and_come_before_the_pipe() {
    let place = crate::harness::Place::new();
    let code = "DO CFIBF,.PRIIN\n DO SIN,.PRIIN,BUF,-3\n HOLDS abc";
    let mut guest = place.start(code, lisp10_monitor::MemoryConsole::piped("c"));
    guest.job.type_at_first_wait("ab");
    assert_eq!(guest.finish(), "abc");
}
