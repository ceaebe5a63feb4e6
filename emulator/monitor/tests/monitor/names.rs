//! GTJFN, GNJFN and JFNS.

use crate::harness::{Place, run, run_with};

fn with_generations() -> Place {
    let place = Place::new();
    for name in [
        "foo.lsp.2",
        "foo.lsp.5",
        "foo.lsp",
        "foo.com",
        "Doctor..1",
        "food",
        "sub/inner.txt",
    ] {
        place.write(name, name);
    }
    place
}

#[test]
fn generations_are_chosen_as_the_flags_say() {
    with_generations().run(
        "MEANS foo.lsp,GJ%OLD,FOO.LSP.6
         MEANS FOO.LSP,GJ%FOU,FOO.LSP.7
         MEANS FOO.LSP,.GJLEG,FOO.LSP.2
         MEANS FOO.LSP,.GJNHG,FOO.LSP.7
         MEANS <FOO.LSP;5>,GJ%OLD,FOO.LSP.5
         MEANS FOO.LSP.5,GJ%FOU,FOO.LSP.5
         MEANS DOCTOR,GJ%OLD,DOCTOR..1
         MEANS NEW,0,NEW..1
         MEANS NEW,GJ%TMP,<NEW..100001;T>
         READS FOO.LSP.2,foo.lsp.2
         READS FOO.LSP.6,foo.lsp",
    );
}

#[test]
fn each_missing_field_has_its_own_error() {
    with_generations().run(
        "FAILS GJFX16,GTJFN,GJ%SHT,S(NOWHERE:FOO)
         FAILS GJFX17,GTJFN,GJ%SHT,S(<<NOWHERE>FOO>)
         FAILS GJFX18,GTJFN,GJ%SHT!GJ%OLD,S(BAR.LSP)
         FAILS GJFX19,GTJFN,GJ%SHT!GJ%OLD,S(FOO.MAC)
         FAILS GJFX20,GTJFN,GJ%SHT!GJ%OLD,S(FOO.LSP.3)
         FAILS GJFX27,GTJFN,GJ%SHT!GJ%NEW,S(FOO.LSP)
         FAILS GJFX31,GTJFN,GJ%SHT,S(*.LSP)
         FAILS GJFX32,GTJFN,GJ%SHT!GJ%IFG,S(*.MAC)
         FAILS GJFX33,GTJFN,GJ%SHT,S(.LSP)",
    );
}

#[test]
fn a_wild_group_is_stepped_through_in_order() {
    let listing = with_generations().run(
        "      DO GTJFN,GJ%SHT!GJ%IFG!GJ%OLD,S(FO%.*.*)
               MOVE J,1
               DO JFNS,BUF,@J,0
               HOLDS FO%.*.*
         NEXT: HRRZ 2,J
               DO JFNS,.PRIOU,,0
               DO PBOUT,40
               TRY GNJFN,@J
                CAIA
               JRST NEXT
               IS 1,GNJFX1
               HRRZ 1,J
               FAILS DESX3,RLJFN",
    );
    assert_eq!(listing, "FOO.COM.1 FOO.LSP.2 FOO.LSP.5 FOO.LSP.6 ");
}

#[test]
fn the_long_form_has_defaults_and_can_choose_its_jfn() {
    with_generations().run(
        "       DO GTJFN,TABLE,S(INNER)
                IS 1,33
                DO JFNS,BUF,33,<111110,,1>
                HOLDS <PS:<USER.SUB>INNER.TXT.1>
                FAILS GJFX2,GTJFN,TABLE,S(INNER)
                JRST FINISH
         TABLE: GJ%OLD!2B10
                .NULIO,,.NULIO
                0
                S(.SUB)
                S(OTHER)
                S(TXT)
                EXP 0,0,33",
    );
}

#[test]
fn escape_completes_a_name_that_is_not_ambiguous() {
    with_generations().run(
        r#"DO GTJFN,GJ%SHT!GJ%OLD,<-1,,[BYTE (7) "D","O",33]>
           MOVE J,1
           DO JFNS,BUF,@J,0
           HOLDS DOCTOR..1
           FAILS GJFX18,GTJFN,GJ%SHT!GJ%OLD,<-1,,[BYTE (7) "F",33]>"#,
    );
}

#[test]
fn a_name_can_be_typed() {
    let code = "DO GTJFN,GJ%SHT!GJ%FNS,<.PRIIN,,.PRIOU>
                MOVE J,1
                DO JFNS,BUF,@J,0
                HOLDS NOTES.TXT.1";
    assert_eq!(run_with("notes.txt\n", code), "notes.txt\n");
}

#[test]
fn a_name_ends_at_a_blank_unless_the_whole_names_a_host_file() {
    let place = Place::new();
    place.write("My Notes (old).v2.Txt", "kept").run(
        "READS <my notes (old).v2.txt>,kept
         DO GTJFN,GJ%SHT!GJ%OLD,S(<MY NOTES (OLD).V2.TXT>)
         MOVE J,1
         DO JFNS,BUF,@J,0
         DO GTJFN,GJ%SHT!GJ%OLD,BUF
         MEANS <FIRST SECOND>,0,FIRST..1",
    );
}

#[test]
fn a_parse_only_jfn_is_no_file() {
    run("MEANS <<ELSEWHERE>A*.B>,GJ%OFG,<<ELSEWHERE>A*.B>
         HRRZ 1,J
         FAILS DESX7,OPENF,,OF%RD");
}

#[test]
fn there_are_63_jfns() {
    run("       MOVEI K,^D62
         AGAIN: DO GTJFN,GJ%SHT,S(NUL:)
                SOJG K,AGAIN
                FAILS GJFX3,GTJFN,GJ%SHT,S(NUL:)
                RESET
                DO GTJFN,GJ%SHT,S(TTY:)
                IS 1,2");
}
