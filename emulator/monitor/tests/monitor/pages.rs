//! Page maps and save files.

use lisp10_monitor::{Event, Job, MemoryConsole};

use crate::harness::{Place, assemble, failure, run, save_file};

#[test]
fn a_page_comes_to_exist_when_it_is_touched() {
    run("DO RPACS,<.FHSLF,,100>
         IS 2,0
         DO RMAP,<.FHSLF,,100>
         IS 1,-1
         IS 100000,0
         DO RPACS,<.FHSLF,,100>
         IS 2,<170200,,170000>
         DO PMAP,-1,<.FHSLF,,77>,PM%CNT!2
         DO RPACS,<.FHSLF,,100>
         IS 2,0
         FAILS 601312,PMAP,-1,<.FHSLF,,777>,PM%CNT!2");
}

#[test]
fn a_program_finds_its_own_file_and_opens_it_again() {
    run("JRST 1000
         LOC 1000
         DO RMAP,<.FHSLF,,1>
         IS 1,<1,,2>
         IS 2,RM%RD!RM%EX!RM%PEX!RM%CPY
         RESET
         FAILS 601151,CLOSF,1
         DO JFNS,BUF,1,0
         HOLDS <<LISP>TEST.EXE.1>
         OPEN <<LISP>TEST.EXE>,GJ%OLD,36,OF%RD
         DO BIN,@J
         HLRZ 2,2
         IS 2,1776");
}

#[test]
fn a_mapped_file_page_is_the_file() {
    let place = Place::new();
    place.run(
        "OPEN DATA,GJ%FOU,36,OF%RD!OF%WR
         HRLZ 1,J
         DO PMAP,,<.FHSLF,,100>,PM%CNT!PM%RWX!2
         DO BOUT,@J,123
         IS 100000,123
         AOS 100000
         DO RIN,@J,,0
         IS 2,124
         SETOM 101777
         FAILS 601151,CLOSF,@J
         DO PMAP,-1,<.FHSLF,,100>,PM%CNT!2
         DO CLOSF,@J",
    );
    place.run(
        "OPEN DATA,GJ%OLD,36,OF%RD
         HRLZ 1,J
         DO PMAP,,<.FHSLF,,100>,PM%CNT!PM%RD!PM%CPY!2
         IS 101777,-1
         SETZM 100000
         DO RIN,@J,,0
         IS 2,124
         HRLZ 1,J
         HRRI 1,2
         DO RPACS
         IS 2,0",
    );
}

#[test]
fn a_private_page_moves_into_a_file() {
    run("OPEN <STORE;T>,GJ%FOU,36,OF%RD!OF%WR
         HRLZ K,J
         SETOM 100005
         DO PMAP,<.FHSLF,,100>,@K,PM%RWX
         DO RMAP,<.FHSLF,,100>
         IS 1,-1
         DO PMAP,@K,<.FHSLF,,200>,PM%RWX
         IS 200005,-1
         FAILS 601104,PMAP,<.FHSLF,,200>,@K,PM%RWX
         DO PMAP,-1,@K,0
         IS 200005,0");
}

#[test]
fn windows_onto_another_fork_follow_its_map() {
    run("DO CFORK,0
         HRLZ K,1
         DO PMAP,@K,<.FHSLF,,100>,PM%RWX
         DO PMAP,@K,<.FHSLF,,101>,PM%RD
         SETOM 100020
         IS 101020,-1
         DO RPACS,<.FHSLF,,101>
         IS 2,<114200,,110000>
         DO RMAP,<.FHSLF,,101>
         IS 1,<400001,,0>
         FAILS 602464,PMAP,<.FHSLF,,100>,@K,PM%RWX
         DO PMAP,-1,@K,0
         IS 101020,0");
}

#[test]
fn copy_on_write_in_the_other_fork_is_shared_by_its_windows() {
    run("WRITE A,abcde
         OPEN A,GJ%OLD,36,OF%RD
         DO CFORK,0
         HRLZ K,1
         HRLZ 1,J
         DO PMAP,,@K,PM%RD!PM%CPY
         DO PMAP,@K,<.FHSLF,,100>,PM%RWX
         DO PMAP,@K,<.FHSLF,,101>,PM%RWX
         IS 101000,ASCII/abcde/
         SETZM 100000
         IS 101000,0
         DO RIN,@J,,0
         IS 2,ASCII/abcde/
         DO CLOSF,@J");
}

#[test]
fn a_forbidden_reference_names_the_address_and_the_instruction() {
    let protect = |access| {
        format!(
            "SETZM 100000\n DO SPACS,<.FHSLF,,100>,{access}\n JRST 5000\n LOC 5000\n AOS 100007\n"
        )
    };
    assert_eq!(
        failure(&protect("PA%RD")),
        "illegal memory write of address 100007, at 5000: AOS 100007"
    );
    assert_eq!(
        failure(&protect("0")),
        "illegal memory read of address 100007, at 5000: AOS 100007"
    );
}

#[test]
fn saved_programs_run_again() {
    for save in ["SSAVE,,<-1000,,SS%CPY!SS%RD!SS%EXE>", "SAVE,,<777760,,20>"] {
        let output = run(&format!(
            "        MOVEI 1,7
                     MOVEM 1,300000
                     DO SEVEC,.FHSLF,<1,,CHILD>
                     DO GTJFN,GJ%SHT!GJ%FOU,S(SAVED.EXE)
                     HRLI 1,.FHSLF
                     DO {save}
                     SETZM 300000
                     DO CFORK,0
                     MOVE K,1
                     DO GTJFN,GJ%SHT!GJ%OLD,S(SAVED.EXE)
                     HRL 1,K
                     DO GET
                     DO GEVEC,@K
                     IS 2,<1,,CHILD>
                     DO SFRKV,@K,0
                     DO WFORK,@K
                     JRST FINISH
             CHILD:  AOS 2,300000
                     DO NOUT,.PRIOU,,^D10
                     HALTF"
        ));
        assert_eq!(output, "8");
    }
}

#[test]
fn get_refuses_what_is_no_program() {
    run("WRITE A,text
         DO GTJFN,GJ%SHT!GJ%OLD,S(A)
         HRLI 1,.FHSLF
         FAILS GETX1,GET");
}

#[test]
fn a_program_can_write_a_new_generation_of_the_file_that_it_runs_from() {
    let place = Place::new();
    let code = "DO GTJFN,GJ%SHT!GJ%FOU,S(SELF.EXE)
                HRLI 1,.FHSLF
                AOS K,COUNT
                DO SSAVE,,<-1000,,SS%CPY!SS%RD!SS%EXE>
                DO NOUT,.PRIOU,@K,^D10
                JRST FINISH
         COUNT: 0";
    place.write("self.exe", save_file(&assemble(code)));
    for expected in ["1", "2", "3"] {
        let console = MemoryConsole::piped("");
        let mut job = Job::new(place.options(), Box::new(console.clone())).unwrap();
        job.load_file(&place.path("self.exe")).unwrap();
        assert_eq!(job.run_to_end(), Event::Exited(0));
        assert_eq!(console.take_output(), expected.as_bytes());
    }
}
