//! What follows a failure: ERJMP and its forms, and the package that takes TOPS-10's calls.

use lisp10_asm::Source;
use lisp10_isa::save::{Core, WordFormat};
use lisp10_monitor::{Event, MemoryConsole};

use crate::harness::{Place, failure, run};

#[test]
fn each_form_of_erjmp_treats_the_code_in_its_own_way() {
    for (catcher, after_bin, after_openf, pushes) in [
        ("ERJMP", "55", "DESX3", 0),
        ("ERJMPR", "DESX3", "DESX3", 0),
        ("ERJMPS", "55", "55", 0),
        ("ERCAL", "55", "DESX3", 2),
        ("ERCALR", "DESX3", "DESX3", 2),
        ("ERCALS", "55", "55", 2),
    ] {
        run(&format!(
            "TRY BIN,55
              {catcher} .+2
             HALT
             IS 1,{after_bin}
             TRY OPENF,55,OF%RD
              {catcher} .+2
             HALT
             IS 1,{after_openf}
             HRRZS P
             IS P,STACK-1+{pushes}"
        ));
    }
}

#[test]
fn erjmp_catches_a_machine_instruction_too() {
    run("       0
                 ERJMPR .+2
                HALT
                IS 1,ILINS1
                SETZM 100000
                DO SPACS,<.FHSLF,,100>,PA%RD
                SETOM 100000
                 ERJMPR .+2
                HALT
                IS 1,ILLX02
                FAILS ILLX02,NOUT,<-1,,100000>,1,10
                DO SPACS,<.FHSLF,,100>,0
                SKIP 100000
                 ERCALR BACK
                IS 1,ILLX01
                MOVE 5,[IOWD 1,BUFFER]
                PUSH 5,0
                 ERJMP FINISH
                HALT
         BACK:  POPJ P,");
}

#[test]
fn gtrpw_tells_which_page_did_not_exist() {
    run("       DO SIR,.FHSLF,<LEVELS,,CHANS>
                DO EIR
                DO AIC,,1B<.ICNXP>
                SETZM 204005
                IS K,<PF%USR!PF%WRT!1B8!TSW%RD!TSW%WT!204005>
                JRST FINISH
         TAKE:  TRY GTRPW,.FHSLF
                MOVE K,1
                DEBRK
         LEVELS: BUFFER
         CHANS: BLOCK .ICNXP
                1,,TAKE");
}

/// Counts its first entries in 6, and leaves the call in 5.
const PACKAGE: &str = "
        LOC 700000
VECTOR: JRST TAKE
        JRST FIRST
        0
        CALL
        PC
FIRST:  ADDI 6,1
TAKE:   MOVE 5,CALL
        JRSTF @PC
CALL:   0
PC:     0
        END 5,,VECTOR";

#[test]
fn a_tops10_call_enters_the_compatibility_package() {
    let source = Source::new("package", PACKAGE.as_bytes());
    let package = lisp10_asm::assemble(&[source], &Default::default()).unwrap();
    let place = Place::new();
    let mut guest = place.start(
        "SETZ 6,
         MOVEI 7,3
         TTCALL 1,10(7)
         IS 5,<TTCALL 1,13>
         CALLI 12
         IS 5,<CALLI 12>
         IS 6,1
         DO GCVEC,.FHSLF
         IS 2,<5,,700000>
         DO GEVEC,.FHSLF
         HRRZS 2
         IS 2,START
         RESET
         CALLI 12
         IS 6,2
         DO SCVEC,.FHSLF,-1
         RESET
         FAILS ILINS4,<CALLI 12>",
        MemoryConsole::piped(""),
    );
    let mut core = Core::default();
    package
        .words
        .iter()
        .for_each(|(&address, &word)| core.set(address, word));
    let words = core.to_exe(package.entry_vector());
    let bytes = WordFormat::AnsiAscii.encode(&words);
    guest.job.add_file("SYS", "pa1050.exe", bytes);
    guest.finish();
}

#[test]
fn a_directory_that_is_not_there_is_remembered() {
    assert!(failure("CALLI 12").contains("SYS:PA1050.EXE"));
    let place = Place::new();
    let mut guest = place.start(
        "FAILS GJFX17,GTJFN,GJ%SHT!GJ%OLD,S(<[GAMES]A.B>)
         FAILS GJFX16,GTJFN,GJ%SHT!GJ%OLD,S(HLP:A.B)
         FAILS GJFX18,GTJFN,GJ%SHT!GJ%OLD,S(A.B)
         CALLI 12",
        MemoryConsole::piped(""),
    );
    assert!(matches!(guest.job.run_to_end(), Event::Failed(_)));
    assert_eq!(guest.job.missing_mounts(), ["GAMES", "HLP", "SYS"]);
}
