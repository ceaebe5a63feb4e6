//! The flags of the calls on forks and save files that `forks.rs` and `pages.rs` do not reach.

use crate::harness::{Place, run};

#[test]
fn a_killed_fork_loses_its_jfns_and_its_new_files() {
    let place = Place::new();
    place.run(
        "       DO CFORK,CR%MAP!CR%ST+CHILD
                DO WFORK
                DO KFORK
                MOVE 1,BUFFER
                DO GTSTS
                IS 2,0
                JRST FINISH
         CHILD: OPEN A.B,GJ%FOU,7,OF%WR
                MOVEM J,BUFFER
                HALTF",
    );
    assert!(place.files().is_empty());
}

#[test]
fn a_waiting_fork_shows_its_accumulators_and_a_running_one_does_not() {
    run("       DO CFORK,CR%MAP!CR%ST+CHILD
                MOVE K,1
                DO DISMS,^D10
                DO RFACS,@K,BUFFER
                IS BUFFER+5,7
                DO SFORK,@K,SPIN
                FAILS FRKHX4,RFACS,@K,BUFFER
                JRST FINISH
         CHILD: MOVEI 5,7
                WAIT
         SPIN:  JRST SPIN");
}

#[test]
fn only_a_fork_with_the_capability_takes_control_c() {
    for (flags, outcome) in [("CR%CAP", "0"), ("0", "ATIX2")] {
        run(&format!(
            "       DO CFORK,CR%MAP!CR%ST!{flags}+CHILD
                    DO WFORK
                    IS BUFFER,{outcome}
                    FAILS LOUTX1,LGOUT,1
                    JRST FINISH
             CHILD: TRY ATI,<.TICCC,,1>
                     ERJMPR [MOVEM 1,BUFFER
                             HALTF]
                    HALTF"
        ));
    }
}

#[test]
fn thawing_a_fork_leaves_frozen_one_below_it_that_was_frozen_itself() {
    run("       DO CFORK,CR%MAP!CR%ST+CHILD
                MOVE K,1
                DO WFORK
                DO FFORK
                DO RFORK
                MOVE 1,BUFFER
                DO RFSTS
                JUMPL 1,FINISH
                HALT
         CHILD: DO CFORK,0
                MOVEM 1,BUFFER
                DO FFORK
                HALTF");
}

#[test]
fn ssave_and_get_take_their_long_forms() {
    run("       SETOM 100000
                SETOM 101000
                DO GTJFN,GJ%SHT!GJ%FOU,S(A.EXE)
                HRLI 1,.FHSLF
                DO SSAVE,,<-2,,SS%CPY!SS%RD!SS%EPN>,100
                SETZM 100000
                SETZM 101000
                DEFINE FETCH <
                    DO GTJFN,GJ%SHT!GJ%OLD,S(A.EXE)
                    IOR 1,[.FHSLF,,GT%ARG]>
                FETCH
                DO GET,,[EXP GT%LOW!GT%HGH!GT%BAS,101,777,0]
                IS 100000,0
                IS 101000,-1
                FETCH
                FAILS ARGX23,GET,,[EXP GT%BAS,0,0,1]
                DO XSVEC,.FHSLF,3,1000
                DO GEVEC
                IS 2,<3,,1000>
                DO XGVEC
                IS 2,3
                IS 3,1000");
}

#[test]
fn a_tops10_program_can_be_started_one_word_on() {
    run("       DO CFORK,CR%MAP
                MOVE K,1
                DO SEVEC,,<JRST CHILD>
                DO SFRKV,,<1,,0>
                DO WFORK
                IS BUFFER,0
                FAILS SFRVX1,SFRKV,@K,<2,,0>
                JRST FINISH
         CHILD: SETOM BUFFER
                HALTF");
}

#[test]
fn a_spliced_fork_takes_the_place_of_its_superior() {
    run("       MOVEI 5,7
                DO CFORK,CR%MAP!CR%ACS,0
                MOVEM 1,SPLICE+2
                MOVEM 1,BUFFER
                SETZ 5,
                TRY SPLFK,SF%EXT+SPLICE
                HALT
                HALT
         HEIR:  IS 5,7
                MOVE 1,BUFFER
                FAILS FRKHX1,RFSTS
                JRST FINISH
         SPLICE: EXP 6,1,0,SF%ADR,0,HEIR");
}

#[test]
fn program_data_vectors_are_added_listed_and_removed() {
    run("       DO PDVOP,.POADD,[EXP 4,.FHSLF,2,[EXP 2000,1000]]
                DO PDVOP,.POREM,[EXP 6,.FHSLF,0,0,1,1777]
                DO PDVOP,.POGET,ASK
                IS ASK+2,<1,,1>
                IS BUFFER,2000
                JRST FINISH
         ASK:  EXP 4,.FHSLF,5,BUFFER");
}

#[test]
fn get_keeps_to_its_limits_and_ssave_to_the_access_asked_for() {
    for (access, found) in [("SS%WR", "PA%CPY"), ("SS%RD", "0"), ("SS%CPY!SS%UCA", "0")] {
        run(&format!(
            "SETOM 100000
             SETOM 101000
             DO SPACS,<.FHSLF,,100>,PA%RD
             DO GTJFN,GJ%SHT!GJ%FOU,S(A.EXE)
             HRLI 1,.FHSLF
             DO SSAVE,,<-2,,{access}!100>
             SETZM 101000
             DO GTJFN,GJ%SHT!GJ%OLD,S(A.EXE)
             MOVE J,1
             IOR 1,[.FHSLF,,GT%NOV]
             FAILS GETX3,GET
             MOVE 1,J
             IOR 1,[.FHSLF,,GT%ADR]
             DO GET,,<100,,100>
             IS 101000,0
             DO RPACS,<.FHSLF,,100>
             AND 2,[PA%CPY]
             IS 2,{found}"
        ));
    }
}

#[test]
fn a_halted_fork_is_described_at_length_and_continued() {
    run("       DO CFORK,CR%MAP!CR%ST+CHILD
                DO WFORK
                MOVEI 5,5
                MOVEM 5,BUFFER
                HRLI 1,(RF%LNG)
                DO RFSTS,,BUFFER
                IS BUFFER+1,<.RFHLT,,0>
                IS BUFFER+3,CHILD+1
                HRLI 1,(SF%CON)
                DO SFORK
                HRRZS 1
                DO WFORK
                IS BUFFER,-1
                DO STIW,ST%DIM!.FHSLF,6,4
                DO RTIW,RT%DIM!.FHSLF,0,0
                IS 2,6
                IS 3,4
                JRST FINISH
         CHILD: HALTF
                SETOM BUFFER
                HALTF");
}
