//! The software interrupt system.

use lisp10_monitor::{MemoryConsole, Options};

use crate::harness::{Guest, Place, failure, run, run_with};

/// A program whose channels have these levels and routines, and are active.
fn with_channels(channels: &[(u32, u32, &str)], code: &str) -> String {
    let entry = |channel| {
        channels
            .iter()
            .find(|entry| entry.0 == channel)
            .map_or("0".into(), |(_, level, routine)| {
                format!("{level},,{routine}")
            })
    };
    let table: Vec<String> = (0..36).map(entry).collect();
    let mask: u64 = channels.iter().map(|entry| 1 << (35 - entry.0)).sum();
    format!(
        "        DO SIR,.FHSLF,<LEVTAB,,CHNTAB>
                 DO AIC,.FHSLF,{mask:o}
                 DO EIR,.FHSLF
                 {code}
         LEVTAB: EXP PC1,PC2,PC3
         PC1:    0
         PC2:    0
         PC3:    0
         CHNTAB: {}",
        table.join("\n")
    )
}

#[test]
fn a_higher_level_breaks_in_and_a_lower_one_waits() {
    let code = r#"        DO IIC,.FHSLF,1B1
                          DO PBOUT,"."
                          FAILS 601275,DEBRK
                          JRST FINISH
                  MIDDLE: DO PBOUT,"m"
                          DO IIC,.FHSLF,1B0!1B2
                          DO RWM,.FHSLF
                          IS 1,1B2
                          DO PBOUT,"M"
                          DEBRK
                  HIGH:   DO PBOUT,"H"
                          DEBRK
                  LOW:    DO PBOUT,"L"
                          DEBRK"#;
    assert_eq!(
        run(&with_channels(
            &[(0, 1, "HIGH"), (1, 2, "MIDDLE"), (2, 3, "LOW")],
            code
        )),
        "mHML."
    );
}

#[test]
fn a_request_is_held_while_the_system_is_off_and_cis_drops_it() {
    let code = "       DO DIR,.FHSLF
                       DO IIC,.FHSLF,1B0
                       IS K,0
                       DO EIR,.FHSLF
                       IS K,1
                       DO DIR,.FHSLF
                       DO IIC,.FHSLF,1B0
                       CIS
                       DO EIR,.FHSLF
                       IS K,1
                       JRST FINISH
                COUNT: AOJA K,[DEBRK]";
    run(&with_channels(&[(0, 1, "COUNT")], code));
}

#[test]
fn each_trap_saves_the_documented_pc() {
    for (channel, instruction, offset) in [
        (9, "PUSH 5,0", 1),
        (15, "0", 1),
        (15, "JSYS 777", 1),
        (15, "DVCHR", 1),
        (17, "SETZM 100000", 0),
        (6, "IDIV 6,[0]", 1),
    ] {
        let code = format!(
            "         SETZM 100000
                      DO SPACS,<.FHSLF,,100>,PA%RD
                      MOVE 5,[IOWD 1,BUFFER]
                      MOVEI 1,55
             CULPRIT: {instruction}
                      HALT
             CAUGHT:  HRRZ 1,PC1
                      IS 1,CULPRIT+{offset}
                      JRST FINISH"
        );
        run(&with_channels(&[(channel, 1, "CAUGHT")], &code));
    }
}

#[test]
fn a_call_that_traps_on_a_store_is_resumed_where_it_was() {
    let code = "       WRITE A,abcdefgh
                       OPEN A,GJ%OLD,7,OF%RD
                       SETZM 100000
                       DO SPACS,<.FHSLF,,100>,PA%RD
                       TRY SIN,@J,<-1,,77777>,-^D8
                       IS 77777,ASCII/abcde/
                       IS 100000,ASCII/fgh/
                       IS K,<411014,,100000>
                       JRST FINISH
                GRANT: DMOVEM 1,BUFFER
                       DO GTRPW,.FHSLF
                       MOVE K,1
                       DO SPACS,<.FHSLF,,100>,PA%RD!PA%CPY
                       DMOVE 1,BUFFER
                       DEBRK";
    run(&with_channels(&[(17, 1, "GRANT")], code));
}

#[test]
fn the_end_of_a_file_and_of_an_inferior_interrupt() {
    let code = "       TRY BIN,.NULIO
                       IS K,1
                       DO CFORK,CR%MAP!CR%ST![HALTF]
                       WFORK
                       IS K,2
                       JRST FINISH
                COUNT: AOJA K,[DEBRK]";
    run(&with_channels(&[(10, 1, "COUNT"), (19, 1, "COUNT")], code));
}

const KEYS: &str = r#"        DO ATI,<.TICCT,,0>
                              DO ATI,<.TICCD,,1>
                              DO RDTTY,BUF,100,0
                              DO PSOUT,BUF
                              JRST .
                      RESUME: MOVEM 1,K
                              MOVE 16,PC1
                              TLNE 16,10000
                               HALT
                              DO PBOUT,"!"
                              MOVE 1,K
                              DEBRK
                      LEAVE:  MOVEI 1,FINISH
                              HRRM 1,PC1
                              DEBRK"#;

#[test]
fn a_key_interrupts_a_read_which_then_goes_on_and_a_loop_which_does_not() {
    let place = Place::new();
    let options = Options {
        max_instructions: None,
        ..place.options()
    };
    let code = with_channels(&[(0, 1, "RESUME"), (1, 1, "LEAVE")], KEYS);
    let mut guest = Guest::start(&code, options, MemoryConsole::keyboard());
    assert_eq!(guest.answer("ab"), "ab");
    assert_eq!(guest.answer("\x14"), "!");
    guest.console.type_text(b"c\r");
    guest.job.run(1000);
    assert_eq!(guest.output(), "c\r\nabc\r\n");
    guest.console.type_text(b"\x04");
    guest.finish();
}

#[test]
fn a_piped_key_interrupts_when_it_is_reached() {
    let code = with_channels(&[(0, 1, "RESUME"), (1, 1, "LEAVE")], KEYS);
    assert_eq!(run_with("a\x14b\x04c\n", &code), "a!b");
}

#[test]
fn an_untaken_trap_stops_the_job_and_names_its_cause() {
    for (code, message) in [
        (
            "COMND",
            "the monitor call COMND is not supported, at 5000: ",
        ),
        ("JSYS 400", "the monitor call JSYS 400 is not supported"),
        (
            "BIN",
            "BIN failed: That JFN stands for no file (DESX3), at 5000: ",
        ),
        ("PUSH 5,0", "pushdown overflow, at 5000: PUSH 5,"),
        ("HALT", "halted, at 5000"),
        ("051000,,0", "a TOPS-10 monitor call"),
    ] {
        let found = failure(&format!(
            "MOVEI 1,55\n MOVE 5,[IOWD 1,BUFFER]\n JRST 5000\n LOC 5000\n {code}"
        ));
        assert!(found.starts_with(message), "{found}");
    }
}
