//! Each flag of the calls that open, close and delete files, and of those that ask about them.

use crate::harness::{Place, run};

#[test]
fn gtsts_gives_back_how_a_file_was_opened() {
    run("WRITE A.B,text
         OPEN A.B,GJ%OLD!GJ%ACC,7,10B9!OF%HER!OF%EX!OF%PLN
         DO GTSTS
         IS 2,GS%OPN!GS%RDF!GS%XCF!GS%RND!GS%NAM!GS%HLT!GS%FRK!GS%PLN!.GSIMG
         DO RFMOD
         IS 2,<360510,,.GSIMG>
         HRLI 1,(CO%NRJ)
         DO CLOSF
         FAILS OPNX14,OPENF,@J,17B9!OF%RD
         FAILS OPNX26,OPENF,BUF,OF%RD
         FAILS CLSX1,SFPTR,@J,0
         FAILS FFUFX1,FFFFP,@J
         OPEN LONG,GJ%FOU,36,OF%WR
         DO ROUT,@J,1,1000000
         DO GTSTS
         TLNN 2,(GS%LNG)
          HALT
         HRLI 1,1000
         DO FFFFP
         HRRZS 1
         IS 1,1001
         DO RFTAD,.PRIOU,BUFFER,1
         IS BUFFER,-1
         MOVE 1,J
         HRLI 1,(CZ%ABT)
         DO CLOSF");
}

#[test]
fn openings_agree_on_being_thawed_and_a_restricted_one_is_alone() {
    for (first, second, outcome) in [
        ("OF%RD", "OF%RD!OF%WR", "DO "),
        ("OF%RD", "OF%RD!OF%THW", "FAILS OPNX9,"),
        ("OF%RD!OF%THW", "OF%RD", "FAILS OPNX9,"),
        ("OF%RD!OF%THW", "OF%RDU", "DO "),
        ("OF%RD!OF%WR!OF%THW", "OF%RD!OF%WR!OF%THW", "DO "),
        ("OF%RD!OF%RTD", "OF%RDU", "FAILS OPNX9,"),
        ("OF%RD", "OF%RD!OF%RTD", "FAILS OPNX9,"),
        ("OF%RD!OF%WR", "OF%RD!OF%WR!OF%AWT", "FAILS OPNX9,"),
    ] {
        run(&format!(
            "WRITE A.B,text
             OPEN A.B,GJ%OLD,7,{first}
             DO GTJFN,GJ%SHT!GJ%OLD,S(A.B)
             {outcome}OPENF,,{second}"
        ));
    }
}

#[test]
fn line_numbers_are_passed_over_unless_they_are_asked_for() {
    run("       OPEN A.B,GJ%FOU,36,OF%WR
                DO SOUT,@J,<POINT 36,LINES>,-4
                DO CLOSF
                READS A.B,ab
                OPEN A.B,GJ%OLD,7,OF%RD!OF%PLN
                DO SIN,@J,BUF,0
                HOLDS <00100\ta>
                JRST FINISH
         LINES: <ASCII /00100/>+1
                ASCII /\ta/
                <ASCII /00200/>+1
                ASCII /\tb/");
}

#[test]
fn a_file_that_is_deleted_while_open_stays_deleted() {
    let place = Place::new();
    place.write("a.b", "text").write("c.d", "kept").run(
        "OPEN A.B,GJ%OLD,7,OF%RD!OF%WR
         HRLI 1,(DF%EXP)
         FAILS DELFX2,DELF
         DO DELF,@J
         DO BIN,@J
         IS 2,\"t\"
         DO BOUT,@J
         DO CLOSF,@J
         DO GTJFN,GJ%SHT!GJ%OLD,S(C.D)
         MOVE J,1
         DEFINE REFUSED(CODE,FLAG) <
             MOVE 1,J
             HRLI 1,(FLAG)
             FAILS CODE,DELF>
         REFUSED DELX12,DF%CNO
         REFUSED WHELX1,DF%FGT
         REFUSED WHELX1,DF%DIR",
    );
    assert_eq!(place.files(), ["c.d=kept"]);
}

#[test]
fn the_primary_output_takes_esout_and_cannot_be_closed() {
    let place = Place::new();
    place.run(
        "OPEN A.B,GJ%FOU,7,OF%WR
         HRRO 2,J
         DO SPJFN,.FHSLF
         DO ESOUT,S(wrong)
         FAILS CLSX2,CLOSF,@J",
    );
    assert_eq!(place.files(), ["a.b=?wrong"]);
}

#[test]
fn a_private_jfn_is_hidden_from_inferiors_until_it_is_unrestricted() {
    run("       DO GTJFN,GJ%SHT!GJ%FOU!GJ%ACC,S(A.B)
                MOVEM 1,BUFFER
                DO CFORK,CR%MAP!CR%ST+CHILD
                MOVE K,1
                DO WFORK
                IS BUFFER+1,0
                DO CLZFF,CZ%UNR!CZ%NSF!.FHSLF
                DO SFORK,@K,CHILD
                DO WFORK
                IS BUFFER+1,GS%NAM
                JRST FINISH
         CHILD: MOVE 1,BUFFER
                GTSTS
                MOVEM 2,BUFFER+1
                HALTF");
}

#[test]
fn pm_abt_throws_away_what_was_changed_since_the_last_update() {
    run("       OPEN A.B,GJ%FOU,36,OF%RD!OF%WR!OF%THW!OF%DUD
                DO BOUT,@J,1
                HRLZ K,J
                DEFINE CHANGE(VALUE) <
                    DO PMAP,@K,<.FHSLF,,100>,PM%RD!PM%WR
                    MOVEI 5,VALUE
                    MOVEM 5,100000>
                DEFINE LEAVES(FLAGS,VALUE) <
                    DO PMAP,-1,<.FHSLF,,100>,FLAGS
                    DO RIN,@J,,0
                    IS 2,VALUE>
                CHANGE 2
                LEAVES PM%ABT,1
                CHANGE 3
                LEAVES 0,3
                CHANGE 4
                DO UFPGS,@K,1
                AOS 100000
                LEAVES PM%ABT,4");
}

#[test]
fn chkac_knows_what_may_be_written() {
    run("DO GTJFN,GJ%SHT!GJ%OLD,S(SYS:TEST.EXE)
         MOVEM 1,BUFFER+4
         DO CHKAC,CK%JFN!5,BUFFER
         IS 1,-1
         AOS BUFFER
         DO CHKAC,CK%JFN!5,BUFFER
         IS 1,0
         FAILS CKAX1,CHKAC,4,BUFFER");
}

#[test]
fn clzff_spares_what_its_flags_name() {
    const OPEN: &str = "GS%OPN!GS%RDF!GS%RND!GS%NAM";
    for (flags, own, idle, inferior) in [
        ("0", "0", "0", "0"),
        ("CZ%NIF", "0", "0", "GS%NAM"),
        ("CZ%NSF", OPEN, "GS%NAM", "0"),
        ("CZ%NRJ", "GS%NAM", "GS%NAM", "GS%NAM"),
        ("CZ%NCL", OPEN, "0", "0"),
    ] {
        run(&format!(
            "       OPEN SYS:TEST.EXE,GJ%OLD,36,OF%RD
                    DO GTJFN,GJ%SHT!GJ%FOU,S(IDLE)
                    DO CFORK,CR%MAP!CR%ST+CHILD
                    DO WFORK
                    DO CLZFF,{flags}!.FHSLF
                    DO GTSTS,2
                    IS 2,{own}
                    DO GTSTS,3
                    IS 2,{idle}
                    DO GTSTS,4
                    IS 2,{inferior}
                    JRST FINISH
             CHILD: DO GTJFN,GJ%SHT!GJ%FOU,S(OTHER)
                    HALTF"
        ));
    }
}
