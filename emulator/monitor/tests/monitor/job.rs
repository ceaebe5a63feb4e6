//! The job as its guest and its host see it.

use std::collections::BTreeSet;

use lisp10_isa::{Address, Word, jsys};
use lisp10_monitor::{Event, MemoryConsole, Options};

use crate::harness::{Guest, Place, run};

#[test]
fn errors_go_to_erjmp_or_ercal_and_have_strings() {
    run("       TRY GTJFN,GJ%SHT!GJ%OLD,S(ABSENT)
                 ERCAL NOTE
                IS K,GJFX18
                TRY ERSTR,BUF,<.FHSLF,,-1>,0
                 HALT
                 HALT
                HOLDS No file has that name
                TRY ERSTR,BUF,<.FHSLF,,OPNX1>,<-4,,0>
                 HALT
                 CAIA
                HALT
                HOLDS That
                JRST FINISH
         NOTE:  MOVE K,1
                POPJ P,");
}

#[test]
fn the_command_line_is_read_without_echo_and_the_status_comes_back() {
    let place = Place::new();
    let options = Options {
        command_line: "LISP (A)".into(),
        ..place.options()
    };
    let code = "DO RSCAN,.RSINI
                IS 1,^D9
                DO SIN,.PRIIN,BUF,-^D8
                HOLDS <LISP (A)>
                DO PRARG,<.PRAST,,.FHSLF>,[EXP SIXBIT/STATUS/,7],2";
    let mut guest = Guest::start(code, options, MemoryConsole::piped(""));
    assert_eq!(
        (guest.job.run_to_end(), guest.output()),
        (Event::Exited(7), String::new())
    );
}

#[test]
fn the_user_can_connect_to_another_directory() {
    Place::new().write("Sub/a", "inner").run(
        "GJINF
         MOVE K,1
         DO DIRST,BUF
         HOLDS <PS:<USER>>
         DO DIRST,BUF,@K
         HOLDS USER
         DO RCDIR,RC%EMO,S(<<NOWHERE>>)
         IS 1,1B3
         DO RCDIR,RC%EMO,S(<<USER.SUB>>)
         MOVEM 3,BUFFER
         DO ACCES,1B0!3,BUFFER
         READS A,inner",
    );
}

#[test]
fn a_step_is_one_instruction_and_says_whether_the_monitor_acted() {
    let mut guest = Place::new().start("MOVEI 1,101\n PBOUT\n PBIN", MemoryConsole::keyboard());
    let steps: Vec<_> = (0..4)
        .map(|_| guest.job.step())
        .map(|step| (step.event, step.monitor))
        .collect();
    assert_eq!(
        steps[1..],
        [
            (Event::Paused, false),
            (Event::Paused, true),
            (Event::WaitingForInput, true)
        ]
    );
    assert_eq!((guest.job.instructions(), guest.output()), (3, "A".into()));

    let untouched = Address::new(0o500000);
    assert_eq!(guest.job.peek(untouched), None);
    guest.job.poke(untouched, Word::ONES);
    assert_eq!(guest.job.page(0o500).unwrap()[0], Word::ONES);
}

#[test]
fn an_endless_transfer_counts_against_the_limit() {
    let place = Place::new();
    let options = Options {
        max_instructions: Some(10),
        ..place.options()
    };
    let mut guest = Guest::start(
        "TRY SOUT,.NULIO,<POINT 36,100000>,<400000,,1>",
        options,
        MemoryConsole::piped(""),
    );
    assert_eq!(guest.job.run_to_end(), Event::InstructionLimit);
}

#[test]
fn the_trace_shows_arguments_and_results() {
    let place = Place::new();
    let options = Options {
        trace: Some(Box::new(
            std::fs::File::create(place.path("trace")).unwrap(),
        )),
        ..place.options()
    };
    let code = "JRST 5000\n LOC 5000\n TRY GTJFN,GJ%SHT!GJ%OLD,<-1,,6000>\n TIME\n JRST 7000\n LOC 6000\n ASCIZ /ABSENT/\n LOC 7000";
    Guest::start(code, options, MemoryConsole::piped("")).finish();
    let trace = std::fs::read_to_string(place.path("trace")).unwrap();
    let expected = "005002 GTJFN 100001,,0 777777,,6000 0 0 \"ABSENT\" -> No file has that name (GJFX18)\n\
                    005003 TIME  600076 777777,,6000 0 0 -> 0 1750 0 0\n";
    assert!(trace.starts_with(expected), "{trace}");
}

#[test]
fn the_manual_lists_exactly_the_calls_that_exist() {
    let manual = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../docs/reference/monitor.md"
    ))
    .unwrap();
    let section = manual
        .split("\n##")
        .find(|section| section.starts_with(" The calls"))
        .unwrap();
    let cells = section
        .lines()
        .filter(|line| line.starts_with("| "))
        .skip(1)
        .filter_map(|row| row.split('|').nth(2));
    let listed: BTreeSet<&str> = cells
        .flat_map(|cell| cell.split(','))
        .map(str::trim)
        .collect();

    let place = Place::new();
    let exists = |&number: &u32| {
        let mut guest = place.start("JRST 5", MemoryConsole::piped(""));
        guest
            .job
            .cpu_mut()
            .set_ac(5, Word::from_halves(0o104000, number));
        !matches!(guest.job.run(3), Event::Failed(failure) if failure.to_string().contains("not supported"))
    };
    let existing: BTreeSet<&str> = jsys::CALLS
        .iter()
        .map(|call| call.1)
        .filter(exists)
        .filter_map(jsys::name)
        .collect();
    assert_eq!(listed, existing);
}
