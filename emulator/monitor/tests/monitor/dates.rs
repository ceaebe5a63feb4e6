//! Each flag of the date calls. The clock is fixed, in Greenwich, at noon on Tuesday 1 January 1985.

use crate::harness::run;

#[test]
fn odtim_prints_as_each_flag_asks() {
    const MORNING: &str = "6-Feb-76 1:06:03";
    for (date, flags, text) in [
        (MORNING, "0", " 6-Feb-76 01:06:03"),
        (MORNING, "-1", "Friday, February 6, 1976 01:06:03"),
        (MORNING, "OT%NDA", "01:06:03"),
        (MORNING, "OT%NTM", " 6-Feb-76"),
        (MORNING, "OT%NTM!OT%SCL", "6-Feb-76"),
        (MORNING, "OT%NTM!OT%DAY", "Fri  6-Feb-76"),
        (MORNING, "OT%NTM!OT%DAY!OT%FDY", "Friday,  6-Feb-76"),
        (MORNING, "OT%NTM!OT%NMN", " 6-02-76"),
        (MORNING, "OT%NTM!OT%FMN", " 6-February-76"),
        (MORNING, "OT%NTM!OT%4YR", " 6-Feb-1976"),
        (MORNING, "OT%NTM!OT%DAM", "Feb- 6-76"),
        (MORNING, "OT%NTM!OT%DAM!OT%SPA", "Feb  6, 76"),
        (MORNING, "OT%NTM!OT%DAM!OT%SPA!OT%NMN", " 2 06 76"),
        (MORNING, "OT%NTM!OT%SLA!OT%NMN!OT%SCL", "6/2/76"),
        (MORNING, "OT%NDA!OT%NSC", "01:06"),
        (MORNING, "OT%NDA!OT%NCO", "0106:03"),
        (MORNING, "OT%NDA!OT%12H", " 1:06:03AM"),
        (MORNING, "OT%NDA!OT%TMZ", "01:06:03-GST"),
        (MORNING, "OT%822", "Fri, 6 Feb 1976 01:06:03 +0000 (GST)"),
        ("6-Feb-76 1200", "OT%NDA!OT%12H", "12:00:00N "),
        ("6-Feb-76 0", "OT%NDA!OT%12H!OT%SCL", "12:00:00M"),
        ("6-Feb-76 12:01", "OT%NDA!OT%12H!OT%SCL", "12:01:00PM"),
        ("1-Jan-2500 0", "OT%NTM", " 1-Jan-2500"),
    ] {
        let code = format!("DO IDTIM,S({date}),0\n DO ODTIM,.PRIOU,,{flags}");
        assert_eq!(run(&code), text, "{flags}");
    }
}

#[test]
fn idtim_reads_as_each_flag_asks() {
    for (typed, flags, meant) in [
        ("2/6/76 1:06", "0", "6-Feb-76 01:06:00"),
        ("30/5/76 0015", "0", "30-May-76 00:15:00"),
        (
            "Friday, February 6, 1976 1:06PM-EST",
            "0",
            "6-Feb-76 18:06:00",
        ),
        ("6-Feb-76 106:03", "0", "6-Feb-76 01:06:03"),
        ("6-Feb-76 12:00N", "0", "6-Feb-76 12:00:00"),
        ("6-Feb-76 12:00M", "0", "6-Feb-76 00:00:00"),
        ("6-Feb-76 2400", "0", "7-Feb-76 00:00:00"),
        ("6-Jul-76 12:00-PDT", "0", "6-Jul-76 19:00:00"),
        ("6-Jul-76 12:00-DAYLIGHT", "0", "6-Jul-76 11:00:00"),
        ("2/6/76 1:06", "IT%SNM", "2-Jun-76 01:06:00"),
        ("6-Feb-76 1:06", "IT%AMS", "6-Feb-76 00:01:06"),
        ("6-Feb-76 1:06", "IT%AIS", "6-Feb-76 00:01:06"),
        ("6-Feb-76 1:06", "IT%NAC", "6-Feb-76 00:01:06"),
        ("6-Feb-76 1:06-EST", "IT%NTZ", "6-Feb-76 01:06:00"),
        ("6-Feb-76", "IT%NTI", "6-Feb-76 00:00:01"),
        ("1:06", "IT%NDA", "1-Jan-85 01:06:00"),
    ] {
        let code = format!("DO IDTIM,S(<{typed}>),{flags}\n DO ODTIM,.PRIOU,,OT%SCL");
        assert_eq!(run(&code), meant, "{typed} with {flags}");
    }
    for (typed, flags, code) in [
        ("13/13/76 1:00", "0", "DILFX1"),
        ("1-Jan-1857 1:00", "0", "DILFX1"),
        ("30-Feb-76 1:00", "0", "DATEX3"),
        ("3-Feb-76", "0", "TILFX1"),
        ("3-Feb-76 13:00:00PM", "0", "TILFX1"),
        ("3-Feb-76 1:00NOON", "0", "TILFX1"),
        ("3-Feb-76 1:00-XYZ", "0", "TILFX1"),
        ("2/6/76 1:06", "IT%NNM", "DILFX1"),
        ("30/5/76 1:06", "IT%ERR", "DILFX1"),
        ("2/6/76 1:06:03", "IT%NIS", "TILFX1"),
        ("2/6/76 106", "IT%AIS", "TILFX1"),
        ("2/6/76 1:06:03", "IT%NAC", "TILFX1"),
        ("2/6/76 106", "IT%AAC", "TILFX1"),
        ("2/6/76 106:03", "IT%AHM", "TILFX1"),
        ("2/6/76 1:06", "IT%N24", "TILFX1"),
        ("2/6/76 1:06PM", "IT%NTM", "TILFX1"),
    ] {
        run(&format!("FAILS {code},IDTIM,S({typed}),{flags}"));
    }
}

#[test]
fn summer_time_is_told_apart_from_the_zone() {
    const STATED: &str = "IC%DSA!IC%UTZ!5B17";
    for (date, flags, found, hour) in [
        ("6-Jul-76", "IC%UTZ!5B17", "IC%ADS", 8),
        ("6-Jan-76", "IC%UTZ!5B17", "0", 7),
        ("6-Apr-76", "IC%UTZ!5B17", "0", 7),
        ("6-Apr-2010", "IC%UTZ!5B17", "IC%ADS", 8),
        ("6-Jul-76", STATED, "0", 7),
        ("6-Jan-76", "IC%DSA!IC%ADS!IC%UTZ!5B17", "IC%ADS", 8),
    ] {
        run(&format!(
            "DO IDTIM,S({date} 12:00),0
             MOVE K,2
             DO ODCNV,,,,{flags}
             IS 4,<{STATED}!{found}+^D<3600*{hour}>>
             HRLI 4,({flags})
             DO IDCNV
             CAME 2,K
              HALT
             HLLZS 3
             IS 3,{STATED}!{found}"
        ));
    }
}

#[test]
fn the_separate_numbers_are_checked_and_believed() {
    run("DO ODCNV,,-1,,IC%JUD
         IS 2,<^D1985,,1>
         IS 3,1
         DO IDCNV,,<^D76,,^D60>,0,IC%JUD
         DO ODTIM,BUF,,OT%NTM
         HOLDS 29-Feb-76
         FAILS DATEX7,IDCNV,,<^D77,,^D366>,0,IC%JUD
         FAILS DATEX2,IDCNV,,<^D77,,^D12>,0,0
         FAILS TIMEX1,IDCNV,,<^D77,,0>,0,^D86401
         FAILS ZONEX1,IDCNV,,<^D77,,0>,0,IC%UTZ!15B17
         MOVE 5,[OT%DAY!OT%TMZ!OT%SCL]
         DO ODTNC,BUF,<^D77,,1>,<^D28,,6>,IC%ADS!5B17
         HOLDS Sun 29-Feb-77 00:00:00-EDT
         FAILS DATEX4,ODTNC,BUF,<^D77,,1>,7,0
         DO IDTNC,S(1:00-CDT),IT%NDA
         IS 2,<^D1985,,0>
         IS 4,IC%DSA!IC%ADS!IC%UTZ!6B17!^D3600
         FAILS HPTX1,HPTIM,2
         FAILS RUNTX1,RUNTM,.FHINF
         FAILS FRKHX1,RUNTM,400025");
}
