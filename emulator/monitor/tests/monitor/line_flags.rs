//! The flags of the calls that read a line, and the terminal's sizes.

use crate::harness::{run, run_with};

#[test]
fn rd_sui_kills_a_line_in_silence() {
    let code = |flags| {
        format!("DO RDTTY,BUF,RD%BEL!RD%CRF!{flags}!20,0\n ILDB 5,[POINT 7,BUFFER]\n IS 5,\"b\"")
    };
    assert_eq!(run_with("a\x15b\n", &code("0")), "a XXX\nb\n");
    assert_eq!(run_with("a\x15b\n", &code("RD%SUI")), "ab\n");
}

#[test]
fn rd_beg_returns_rather_than_wait_at_the_limit() {
    run("DO STI,.PRIIN,177
         DO RDTTY,BUF,RD%BEL!RD%BEG!20,0
         IS 2,RD%BEL!RD%BEG!RD%BLR!20");
}

#[test]
fn rdtxt_edits_back_to_the_beginning_that_it_is_given() {
    run_with(
        "\x7fc;",
        "DO SOUT,BUF,S(ab),0
         MOVE 2,1
         DO RDTXT,<.PRIIN,,.PRIOU>,,RD%JFN!RD%PUN!RD%BBG!20,BUF
         HOLDS <ac;>
         IS 3,RD%JFN!RD%PUN!RD%BBG!RD%BTM!17",
    );
}

#[test]
fn a_width_too_large_for_the_mode_word_reads_as_one() {
    run("DO MTOPR,.PRIOU,.MOSLW,^D132
         DO RFMOD
         LDB 5,[POINT 7,2,17]
         IS 5,1
         TLO 2,4
         DO STPAR
         DO MTOPR,,.MORLW
         IS 3,^D132
         TRY SOBE,55
          HALT
         IS 2,DESX3");
}

#[test]
fn each_flag_ends_or_changes_the_line_in_its_own_way() {
    for (flags, typed, text, result) in [
        ("RD%BRK", "a,\x07\x1bb", "a,\x07\x1b", "RD%BTM"),
        ("RD%TOP", "a,\x07b", "a,\x07", "RD%BTM"),
        ("RD%PUN!RD%RAI", "a,b", "A,", "RD%BTM"),
        ("RD%BEL!RD%RND", "a\x7f\x7fb", "", "RD%BFE"),
        ("RD%BEL!RD%RIE", "", "", "0"),
    ] {
        run_with(
            typed,
            &format!(
                "DO RDTTY,BUF,{flags}!20,0\n HLLZS 2\n IS 2,{flags}!{result}\n HOLDS <{text}>"
            ),
        );
    }
}

#[test]
fn rd_ned_lets_an_editing_character_be_a_break() {
    for (flags, text) in [("RD%NED", "a\x15"), ("0", "b\x01")] {
        run_with(
            "a\x15b\x01",
            &format!(
                "       DO TEXTI,ASK
                        HOLDS <{text}>
                        JRST FINISH
                 ASK:   EXP 7,RD%JFN!{flags},<.PRIIN,,.PRIOU>,BUF,20,0,0,[EXP 1B1!1B21,0,0,0]"
            ),
        );
    }
}
