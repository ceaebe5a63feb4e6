//! Files as the guest sees them.

use crate::harness::{Place, failure, run};

#[test]
fn a_new_file_does_not_exist_until_it_is_closed() {
    run("OPEN NEW,GJ%FOU,7,OF%WR
         MOVE K,J
         FAILS GJFX18,GTJFN,GJ%SHT!GJ%OLD,S(NEW)
         MEANS NEW,GJ%FOU,NEW..1
         FAILS OPNX9,OPENF,@J,OF%WR
         FAILS OPNX1,RLJFN,@K
         DO CLOSF,@K
         MEANS NEW,GJ%OLD,NEW..1");
}

#[test]
fn aborted_and_temporary_files_never_reach_the_host() {
    let place = Place::new();
    place.run(
        "OPEN ABORTED,GJ%FOU,7,OF%WR
         HRLI 1,(CZ%ABT)
         DO CLOSF
         WRITE <SCRATCH;T>,text
         READS SCRATCH,text
         OPEN UNCLOSED,GJ%FOU,7,OF%WR
         RESET",
    );
    assert_eq!(place.files(), [""; 0]);
}

#[test]
fn the_end_of_a_file_reads_as_zero_and_is_noted() {
    run(r#"WRITE A,x
           OPEN A,GJ%OLD,7,OF%RD
           DO BIN,@J
           IS 2,"x"
           BIN
           IS 2,0
           GTSTS
           IS 2,GS%OPN!GS%RDF!GS%RND!GS%EOF!GS%NAM
           FAILS IOX4,BIN,@J
           DO BKJFN,@J
           DO BIN,@J
           IS 2,"x"
           FAILS IOX2,BOUT,@J"#);
}

#[test]
fn strings_stop_at_a_count_a_byte_or_a_nul() {
    run(r#"WRITE A,<one,two,three>
           OPEN A,GJ%OLD,7,OF%RD
           DO SIN,@J,BUF,^D20,<",">
           HOLDS <one,>
           IS 3,^D16
           DO SIN,@J,0,-4
           TRY SIN,@J,BUF,-^D20
           HOLDS three
           IS 3,-^D15
           DO SOUT,BUF,S(abcdef),-2
           DO SOUT,,S(xyz),0
           HOLDS abxyz"#);
}

#[test]
fn bytes_of_every_size_come_back_in_a_later_job() {
    let place = Place::new();
    let each_size = |access: &str, kind: &str, body: &str| {
        format!(
            "      MOVEI K,^D36
             SIZE: DO NOUT,BUF,@K,^D10
                   DO GTJFN,GJ%SHT!{kind},BUF
                   MOVE J,1
                   MOVE 2,K
                   ROT 2,-6
                   HRRI 2,{access}
                   DO OPENF
                   {body}
                   DO CLOSF,@J
                   SOJG K,SIZE"
        )
    };
    place.run(&each_size(
        "OF%WR",
        "GJ%FOU",
        "DO BOUT,@J,-1\n DO BOUT,@J,0\n DO BOUT,@J,1",
    ));
    place.run(&each_size(
        "OF%RD",
        "GJ%OLD",
        "DO SIZEF,@J
         IS 2,3
         DO RIN,@J,,2
         IS 2,1
         DO RIN,@J,,0
         MOVEI 3,1
         LSH 3,(K)
         SUBI 3,1
         CAME 2,3
          HALT",
    ));
}

#[test]
fn a_change_of_byte_size_rounds_the_position_up() {
    let place = Place::new();
    place.run(
        "OPEN A.COM,GJ%FOU,7,OF%WR
         DO SOUT,@J,S(abcdefg),0
         DO SFBSZ,@J,^D36
         DO RFPTR,@J
         IS 2,2
         DO BOUT,@J,-1
         DO SFBSZ,@J,7
         DO SOUT,@J,S(z),0
         DO RFPTR,@J
         IS 2,^D16
         DO CLOSF,@J",
    );
    place.run(
        "OPEN A.COM,GJ%OLD,36,OF%RD
         DO RIN,@J,,2
         IS 2,-1
         DO SIZEF,@J
         IS 2,^D16",
    );
}

#[test]
fn appending_and_updating_keep_the_generation() {
    let place = Place::new();
    place.write("log.txt", "one\r\n").run(
        r#"OPEN LOG.TXT,GJ%OLD,7,OF%APP
           FAILS SFPTX2,SFPTR,@J,0
           DO SOUT,@J,S(two),0
           DO CLOSF,@J
           OPEN LOG.TXT,GJ%OLD,7,OF%RD!OF%WR
           DO ROUT,@J,"O",0
           DO SFPTR,@J,-1
           DO RFPTR,@J
           IS 2,^D8
           DO CLOSF,@J"#,
    );
    assert_eq!(place.files(), ["log.txt=One\r\ntwo"]);
}

#[test]
fn two_thawed_openings_share_the_file() {
    let place = Place::new();
    place.run(
        r#"OPEN A,GJ%FOU,7,OF%WR!OF%THW
           MOVE K,J
           OPEN A,GJ%FOU,7,OF%WR!OF%THW
           DO SOUT,@K,S(abc),0
           DO CLOSF,@K
           DO BOUT,@J,"A"
           DO CLOSF,@J"#,
    );
    assert_eq!(place.files(), ["a=Abc"]);
}

#[test]
fn deleting_old_generations_does_not_renumber_the_newest() {
    let place = Place::new();
    place.run(
        "WRITE A,1
         WRITE A,2
         WRITE A,3
         WRITE A,4
         MEANS A,GJ%OLD,A..4
         DO DELNF,@J,2
         IS 2,2
         MEANS A..3,GJ%OLD,A..3
         DO DELF,@J
         MEANS A,GJ%OLD,A..4",
    );
    assert_eq!(place.files(), ["a=4"]);
}

#[test]
fn renaming_onto_a_file_keeps_it_as_an_older_generation() {
    let place = Place::new();
    place.write("from", "new").write("to", "old").run(
        "MEANS TO,GJ%FOU,TO..2
         MOVE K,J
         MEANS FROM,GJ%OLD,FROM..1
         DO RNAMF,@J,@K
         FAILS DESX3,RLJFN,@J",
    );
    assert_eq!(place.files(), ["to=new", "to..1=old"]);
}

#[test]
fn the_descriptor_has_the_size_and_can_change_it() {
    let place = Place::new();
    place.write("a.txt", "abc\ndef\n").run(
        "MEANS A.TXT,GJ%OLD,A.TXT.1
         DO GTFDB,@J,<4,,.FBGEN>,BUFFER
         IS BUFFER,<1,,0>
         IS BUFFER+2,<7B11+1>
         IS BUFFER+3,^D10
         FAILS GFDBX1,GTFDB,@J,<1,,100>,BUFFER
         MOVE 1,J
         HRLI 1,.FBSIZ
         DO CHFDB,,-1,6
         DO DVCHR,@J
         IS 1,<600000,,-1>",
    );
    assert_eq!(place.files(), ["a.txt=abc\nd"]);
}

#[test]
fn a_file_cannot_outgrow_its_limit() {
    let message = failure(
        "OPEN HUGE,GJ%FOU,36,OF%WR
         DO ROUT,@J,1,<^D16000*1000-1>
         BOUT",
    );
    assert!(
        message.starts_with("BOUT failed: The file is larger than is allowed (IOX11)"),
        "{message}"
    );
}
