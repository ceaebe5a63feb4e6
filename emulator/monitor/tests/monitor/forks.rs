//! Inferior forks.

use crate::harness::{failure, run};

#[test]
fn an_inferior_runs_with_given_accumulators_in_a_shared_map() {
    run("       MOVEI 5,^D20
                DO CFORK,CR%MAP
                MOVE K,1
                DO SFACS,@K,0
                DO SFORK,@K,CHILD
                DO WFORK,@K
                IS RESULT,^D40
                DO RFACS,@K,BUFFER
                IS BUFFER+5,^D40
                DO RFSTS,@K
                IS 1,<.RFHLT,,0>
                IS 2,<10000,,RESULT>
                DO KFORK,@K
                FAILS FRKHX1,RFSTS,@K
                JRST FINISH
         CHILD: LSH 5,1
                MOVEM 5,RESULT
                HALTF
         RESULT: 0");
}

#[test]
fn an_inferior_that_fails_tells_its_superior_why() {
    run("DO CFORK,CR%MAP!CR%ST![0]
         MOVE K,1
         DO WFORK,@K
         DO RFSTS,@K
         IS 1,<.RFFPT,,.ICILI>");
}

#[test]
fn forks_take_turns_unless_frozen() {
    run("       DO CFORK,CR%MAP!CR%ST!CHILD
                MOVE K,1
                SKIPN COUNT
                 JRST .-1
                FAILS FRKHX4,RFACS,@K,BUFFER
                DO FFORK,@K
                SETZM COUNT
                DO DISMS,^D1000
                IS COUNT,0
                DO RFORK,@K
                SKIPN COUNT
                 JRST .-1
                DO HFORK,@K
                DO WFORK,@K
                JRST FINISH
         CHILD: AOS COUNT
                JRST CHILD
         COUNT: 0");
}

#[test]
fn there_are_32_forks_and_reset_kills_the_inferiors() {
    run("       MOVEI K,^D31
         AGAIN: DO CFORK,0
                SOJG K,AGAIN
                FAILS CFRKX3,CFORK,0
                RESET
                DO CFORK,0
                IS 1,400001");
}

#[test]
fn a_wait_that_cannot_end_is_reported() {
    assert_eq!(
        failure("WAIT"),
        "every fork is waiting for something that cannot happen"
    );
}
