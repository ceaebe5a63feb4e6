//! Numbers and dates through their calls. The formats themselves have unit tests.

use crate::harness::{run, run_with};

#[test]
fn a_number_takes_the_character_that_ends_it() {
    run(r#"DO NIN,S(< -17x9>),,^D10
           IS 2,-^D17
           DO NIN,,,^D10
           IS 2,^D9
           DO FLIN,S(1.5E1/2)
           IS 2,15.0
           DO BIN
           IS 2,"2"
           TRY NIN,S(x),,^D10
            CAIA
           HALT
           IS 3,IFIXX2"#);
}

#[test]
fn a_typed_number_takes_its_whole_line_end() {
    run_with(
        "12\n3\n",
        "DO NIN,.PRIIN,,^D8\n IS 2,12\n DO NIN,.PRIIN\n IS 2,3",
    );
}

#[test]
fn numbers_are_written_one_after_another() {
    run("DO NOUT,BUF,^D42,NO%LFL!NO%ZRO!4B17!^D10
         DO FLOUT,,-0.5,FL%ONE
         HOLDS 0042-.5
         DO DFIN,S(3.14159265358979)
         DO DFOUT,BUF,,,<^D15>B17
         HOLDS 3.14159265358979");
}

#[test]
fn dates_convert_between_text_fields_and_words() {
    run("GTAD
         MOVE K,1
         DO ODTIM,BUF,@K,-1
         HOLDS <Tuesday, January 1, 1985 12:00:00>
         DO IDTIM,S(<29-Feb-2028 7:30PM-EST and so on>),0
         MOVE K,2
         DO SIN,,BUF,0
         HOLDS <and so on>
         DO ODTIM,BUF,@K,0
         HOLDS < 1-Mar-2028 00:30:00>
         DO ODCNV,,@K,,IC%UTZ!5B17
         IS 2,<^D2028,,1>
         IS 3,<^D28,,1>
         DO IDCNV
         CAME 2,K
          HALT");
}

#[test]
fn a_delay_passes_on_the_clock_and_is_no_run_time() {
    run("DO DISMS,^D60000
         TIME
         IS 1,^D60000
         DO RUNTM,.FHSLF
         IS 1,0");
}
