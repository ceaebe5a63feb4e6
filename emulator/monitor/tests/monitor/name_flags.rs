//! The flags of GTJFN and JFNS that `names.rs` does not reach.

use crate::harness::{run, run_with};

#[test]
fn gtjfn_returns_what_it_was_given_and_what_it_considered() {
    for (flags, name, returned) in [
        ("0", "A.B", "GJ%GND"),
        ("GJ%DEL", "A.B", "0"),
        ("0", "A.B;P777700", "GJ%GND!GJ%PRO"),
        ("0", "A.B;AWORK", "GJ%GND!GJ%ACT"),
    ] {
        run(&format!(
            "DO GTJFN,GJ%SHT!GJ%FOU!GJ%FLG!{flags},S(<{name}>)
             HLLZS 1
             IS 1,GJ%NHV!GJ%INV!{returned}"
        ));
    }
    run("DO GTJFN,GJ%OLD,S(SYS:TEST.EXE)");
}

#[test]
fn a_recognised_name_gets_its_message_and_its_confirmation() {
    for (flags, typed, outcome, shown) in [
        ("GJ%OLD!GJ%MSG", "lo\x1b", "DO ", "NG.B.1 !OK!"),
        ("GJ%MSG", "lo\x1b", "DO ", "NG.B.1 !Old generation!"),
        ("GJ%FOU!GJ%MSG", "lo\x1b", "DO ", "NG.B.2 !New generation!"),
        (
            "GJ%OLD!GJ%MSG!GJ%CFM",
            "lo\x1b\n",
            "DO ",
            "NG.B.1 !Confirm!\n",
        ),
        ("GJ%OLD!GJ%CFM", "lo\x1bx", "FAILS GJFX15,", "NG.B.1x"),
    ] {
        let code =
            format!("WRITE LONG.B,text\n {outcome}GTJFN,GJ%SHT!GJ%FNS!{flags},<.PRIIN,,.PRIOU>");
        assert_eq!(run_with(typed, &code), format!("lo${shown}"));
    }
}

#[test]
fn the_extended_block_limits_the_name_and_gets_the_typescript() {
    run("       DO GTJFN,TABLE,S(six.abc)
                HOLDS six.abc
                FAILS GJFX41,GTJFN,TABLE,S(SEVENTH.A)
                FAILS GJFX42,GTJFN,TABLE,S(A.FOUR)
                FAILS GJFX51,GTJFN,TABLE,S(SECOND.A)
                MOVE 1,[.PRIIN,,.PRIOU]
                MOVEM 1,TABLE+.GJSRC
                FAILS GJFX48,GTJFN,TABLE,0
                JRST FINISH
         TABLE: GJ%FOU!GJ%XTN
                .NULIO,,.NULIO
                BLOCK 7
                G1%NLN!G1%RIE!2
                BUF
                ^D12");
}

#[test]
fn jfns_tabs_before_fields_that_it_might_have_printed() {
    run("DO GTJFN,GJ%SHT!GJ%FOU,S(A.B)
         MOVE J,1
         DO JFNS,BUF,@J,2B5!1B8!1B11!JS%TBR
         HOLDS <A\tB>
         DO JFNS,BUF,@J,2B5!1B8!1B11!JS%TBP
         HOLDS <\tA\tB>
         FAILS GJFX40,JFNS,BUF,@J,JS%AT1,S(DATA)");
}

#[test]
fn jfns_adds_what_each_flag_asks_for() {
    for (flags, text) in [
        ("1B8!1B11", "AB"),
        ("1B8!1B11!JS%PAF!JS%TMP", "A.B;T"),
        ("1B8!JS%SIZ!JS%PSD", "A,1"),
        ("JS%CDR", " 1-Jan-85 12:00:00"),
        (
            "JS%LWR!JS%LRD!JS%PSD",
            ", 1-Jan-85 12:00:00, 1-Jan-85 12:00:00",
        ),
    ] {
        let code = format!(
            "OPEN A.B,GJ%FOU!GJ%TMP,7,OF%WR
             DO BOUT
             DO JFNS,.PRIOU,@J,{flags}"
        );
        assert_eq!(run(&code), text);
    }
    assert_eq!(run("DO JFNS,.PRIOU,S(X),1B5!JS%PTR!JS%PAF"), "<X>");
}

#[test]
fn a_group_says_which_fields_are_wild_and_which_have_changed() {
    run("WRITE A.B,x
         WRITE A.C,x
         WRITE D.C,x
         DO GTJFN,GJ%SHT!GJ%OLD!GJ%IFG,S(*.*.*)
         MOVE J,1
         HLLZS 1
         IS 1,GJ%NAM!GJ%EXT!GJ%VER!GJ%GND!GJ%INV
         DO GNJFN,@J
         HLLZS 1
         IS 1,GN%EXT
         DO GNJFN,@J
         HLLZS 1
         IS 1,GN%NAM!GN%EXT");
}
