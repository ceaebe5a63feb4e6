//! Each flag of the calls on directories and users. The job has `<USER>` and `<LISP>`.

use crate::harness::{Place, run};

/// Puts a string in the buffer, where recognition can add to it.
const TYPED: &str = "DEFINE TYPED(TEXT) <DO SOUT,BUF,S(<TEXT>),0>\n";

#[test]
fn rcdir_recognises_and_steps() {
    let place = Place::new();
    place.write("sub/a", "").write("sun/a", "").run(&format!(
        "{TYPED}
         DO RCDIR,RC%EMO,S([USER.SUB])
         DO RCDIR,RC%EMO,S([USER.SUN])
         DO SOUT,BUF,<-1,,[ASCIZ /[LI/]>,0
         DO RCDIR,RC%EMO,BUF
         IS 1,RC%NOM
         DO RCDIR,0,BUF
         IS 1,0
         HOLDS [LISP]
         DO SOUT,BUF,<-1,,[ASCIZ /[USER.S/]>,0
         DO RCDIR,0,BUF
         IS 1,RC%AMB
         DO RCDIR,RC%PAR,BUF
         IS 1,RC%AMB
         LDB 5,2
         IS 5,\"U\"
         FAILS RCDIX2,RCDIR,0,S([*])
         DO RCDIR,RC%AWL,S([USER.*])
         IS 1,RC%WLD
         DO RCDIR,RC%AWL!RC%STP,S([USER.*])
         MOVE 2,3
         DO DIRST,BUF
         HOLDS <PS:<USER.SUN>>
         DO RCDIR,RC%AWL!RC%STP,S([USER.*])
         IS 1,RC%NMD"
    ));
}

#[test]
fn rcusr_recognises_the_one_user() {
    run(&format!(
        "{TYPED}
         TYPED US
         DO RCUSR,RC%EMO,BUF
         IS 1,RC%NOM
         DO RCUSR,0,BUF
         HOLDS USER
         DO RCUSR,RC%AWL,S(U*)
         IS 1,RC%WLD
         DO RCUSR,0,S(U*)
         IS 1,RC%NOM"
    ));
}

#[test]
fn only_ac_con_connects() {
    for (flags, connected) in [
        ("AC%CON", "LISP"),
        ("AC%OWN", "USER"),
        ("AC%CON!AC%REM", "USER"),
    ] {
        run(&format!(
            "DO ACCES,{flags}!3,[EXP S([LISP]),0,-1]
             DO GJINF
             DO DIRST,BUF
             HOLDS <PS:<{connected}>>
             FAILS ACESX5,ACCES,3"
        ));
    }
}

#[test]
fn tops10_programs_find_their_numbers_and_tables() {
    run("DO STPPN,S([LISP])
         DO PPNST,BUF,,S(PS)
         HOLDS <PS:<LISP>>
         FAILS PPNX1,PPNST,BUF,<1,,2>
         DO STDEV,S(SYS:X)
         IS 2,<.DVDES+.DVDSK,,-1>
         FAILS LNSTX2,LNMST,2,S(SYS),BUF
         DO SYSGT,<SIXBIT /TICKPS/>
         IS 1,^D1000
         IS 2,<-1,,2>
         DO GETAB,2
         IS 1,^D1000
         FAILS GTABX2,GETAB,<1,,2>
         DO SYSGT,<SIXBIT /NONE/>
         IS 2,0
         DO SETSN,<SIXBIT /SYSTEM/>,<SIXBIT /OWN/>
         DO GETNM
         IS 1,<SIXBIT /OWN/>");
}
