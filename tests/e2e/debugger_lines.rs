//! The debugger's line mode and the profiler, on a small program.

use crate::support::{Outcome, Sandbox, expected};

pub fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("echo.mac", include_str!("../programs/echo.mac"));
    sandbox
}

/// The answer to each command of a script.
pub fn answers(outcome: &Outcome) -> Vec<&str> {
    let steps = outcome.stdout.split("(debug) ").skip(1);
    steps
        .map(|step| step.split_once('\n').unwrap().1.trim_end())
        .collect()
}

/// Gives each command, and compares its answer.
#[track_caller]
pub fn check(sandbox: &Sandbox, arguments: &[&str], dialogue: &[(&str, &str)]) -> Outcome {
    let script: String = dialogue
        .iter()
        .flat_map(|(command, _)| [command, "\n"])
        .collect();
    let outcome = sandbox.run(&[&["debug"], arguments].concat(), &script);
    assert_eq!(answers(&outcome).len(), dialogue.len(), "{outcome:#?}");
    for ((command, pattern), answer) in dialogue.iter().zip(answers(&outcome)) {
        assert!(
            expected::matches_loosely(pattern, answer),
            "{command}: expected {pattern:?} in\n{}",
            outcome.stdout
        );
    }
    outcome
}

fn check_echo(dialogue: &[(&str, &str)]) -> Outcome {
    check(&sandbox(), &["echo.mac"], dialogue)
}

#[test]
fn a_stop_shows_the_place_the_source_and_what_comes_next() {
    check_echo(&[
        ("break once", "breakpoint 1 at 001016 ONCE"),
        ("continue", "waiting for input 001006 GETCHR PBIN <any>"),
        ("type hi", ""),
        ("continue", "hi breakpoint 1: 001016 ONCE 001016 ONCE HRROI A,BUFFER echo.mac:26 ONCE: HRROI A,BUFFER ; point at the text Copy the number 1022 to the right half of A; put ones in the left."),
        ("backtrace", "at 001016 ONCE from 001015 TWICE from 001002 AGAIN+1"),
        ("list", "echo.mac <any> ; Print BUFFER twice. 25 TWICE: <any> => 26 ONCE: <any>"),
        ("regs", "PC 001016 flags 010000 user 0 000000,,000000 1 A 000000,,000000 2 <any> 17 P 777762,,001063"),
    ])
    .success();
}

#[test]
fn next_and_finish_take_calls_whole() {
    check_echo(&[
        ("type ab", ""),
        ("next 2", "ab 001002 AGAIN+1 PUSHJ P,TWICE <any>"),
        ("step 2", "001016 ONCE <any>"),
        ("finish", "ab 001016 ONCE <any>"),
        ("finish", "ab 001003 AGAIN+2 AOS LINES <any>"),
        ("finish", "? the stack shows no call to return from"),
        (
            "trace 2",
            "001003 AGAIN+2 AOS LINES 001004 AGAIN+3 JRST AGAIN 001001 AGAIN <any>",
        ),
    ]);
}

#[test]
fn going_back_repeats_neither_input_nor_output() {
    check_echo(&[
        ("type one", ""),
        ("type two", ""),
        (
            "continue",
            "one one one two two two waiting for input <any>",
        ),
        ("watch LINES", "watchpoint 1 on a change to 001021 LINES"),
        (
            "reverse",
            "watchpoint 1: <any> from 000000,,000001 to 000000,,000002 001003 AGAIN+2 AOS LINES <any>",
        ),
        ("examine LINES", "001021 LINES 000000,,000001"),
        ("delete 1", ""),
        (
            "reverse",
            "this is the oldest step that is remembered 001000 START <any>",
        ),
        ("examine BUFFER", "001022 BUFFER 000000,,000000"),
        (
            "deposit LINES 5",
            "? the monitor has acted since this step<any>",
        ),
        ("continue", "waiting for input <any>"),
        ("examine LINES", "001021 LINES 000000,,000002"),
    ]);
}

#[test]
fn a_deposit_in_the_past_changes_the_future() {
    check_echo(&[
        ("type x", ""),
        ("break AGAIN+3", "<any>"),
        ("continue", "<any> 001004 AGAIN+3 <any>"),
        ("back", "001003 <any>"),
        (
            "deposit . SOS A,LINES",
            "001003 AGAIN+2 370040,,001021 SOS A,LINES",
        ),
        ("step", "<any> 001004 AGAIN+3 <any>"),
        ("examine A", "000001 A 777777,,777777"),
        ("deposit LINES 10.", "001021 LINES 000000,,000012"),
        ("delete AGAIN+3", ""),
        ("back 3", "001003 AGAIN+2 AOS LINES <any>"),
    ])
    .success();
}

#[test]
fn ddts_commands_work_on_a_save_file_with_its_own_symbols() {
    let sandbox = sandbox();
    sandbox.run(&["asm", "echo.mac"], "").success();
    let dialogue = [
        ("START+1/", "001001 AGAIN 260740,,001005 PUSHJ P,GETLIN"),
        ("LINES/ 7", "001021 LINES 000000,,000007"),
        ("GETLIN$B", "breakpoint 1 at 001005 GETLIN"),
        ("$G", "breakpoint 1: <any>"),
        ("$X", "001006 GETCHR PBIN Make the monitor call PBIN<any>"),
        ("\x1bP", "waiting for input <any>"),
        ("AGAIN$G", "breakpoint 1: <any>"),
        ("$B", ""),
        ("break", ""),
    ];
    check(&sandbox, &["echo.exe"], &dialogue).success();
}

#[test]
fn a_bad_command_is_explained_and_fails_the_script() {
    let outcome = check_echo(&[
        ("frob", "? there is no command frob; help lists them"),
        ("break NOWHERE", "? NOWHERE is no symbol<any>"),
        ("step 9", "? 9 is not octal; write 9. for a decimal number"),
        (
            "examine 1000000",
            "? 1000000 is beyond the last address, 777777",
        ),
        ("examine 500000", "500000 is in a page that does not exist"),
        ("deposit 100 MOVE A,NOWHERE", "? <any>NOWHERE<any>"),
        ("delete 3", "? there is no breakpoint 3"),
        (
            "print A",
            "? the layout of this program's storage is not known",
        ),
    ]);
    assert_eq!(outcome.status, Some(1));
}

#[test]
fn a_script_file_ends_at_quit_and_a_loop_at_the_limit() {
    let sandbox = sandbox();
    sandbox
        .write("script", "step\r\nquit\r\nstep\r\n")
        .write("loop.mac", "GO: JRST GO\nEND GO\n");
    assert_eq!(
        answers(&sandbox.run(&["debug", "echo.mac", "--script", "script"], "")).len(),
        2
    );
    sandbox
        .run(
            &["debug", "loop.mac", "--max-instructions", "1000"],
            "continue\n",
        )
        .fails(3, "limit");
}

#[test]
fn a_profile_counts_each_routine_with_its_inner_labels() {
    let report = sandbox()
        .run(&["run", "echo.mac", "--profile"], "abc\n")
        .stderr;
    let table = "profile: <n> instructions, each one counted instructions % routine <n> <any> GETLIN 7 <any> TWICE 6 <any> START";
    assert!(expected::matches_loosely(table, &report), "{report}");
}

#[test]
fn a_gdb_users_commands_work() {
    check_echo(&[
        ("type abc", ""),
        ("tbreak echo.mac:25", "breakpoint 1 at 001015 TWICE, once"),
        ("until GETCHR", "001006 GETCHR <any>"),
        ("display LINES", "1: 001021 LINES 000000,,000000"),
        ("rwatch BUFFER", "watchpoint 2 on a read of 001022 BUFFER"),
        (
            "continue",
            "<any> watchpoint 2: a read of 001022 BUFFER, which holds <any> 1: 001021 LINES <any>",
        ),
        ("undisplay 1", ""),
        ("delete 2", ""),
        ("continue", "bc breakpoint 1: 001015 TWICE <any>"),
        ("break", ""),
        ("examine (P)", "<any> return to AGAIN+2"),
        ("examine -1(P)", "001061 <any>"),
        ("examine @P", "<any> return to AGAIN+2"),
        ("next", "abc 001016 ONCE <any>"),
        ("reverse-next", "001015 TWICE <any>"),
        ("up", "#1 from 001002 AGAIN+1"),
        ("list", "<any> => 10 <any>"),
        ("reverse-finish", "001002 AGAIN+1 <any>"),
        ("restart", "001000 START <any>"),
        ("break AGAIN if LINES >= 2", "<any>"),
        ("type a", ""),
        ("type b", ""),
        ("type c", ""),
        (
            "continue",
            "a a a b b b breakpoint 1: 001001 AGAIN if LINES >= 2 <any>",
        ),
        (
            "symbols get",
            "GETCHR 1006 echo.mac:<n> GETLIN 1005 echo.mac:<n>",
        ),
        ("search point at", "<any> echo.mac:26 ONCE: <any>"),
        ("list echo.mac:1", "echo.mac => 1 <any>"),
        (
            "disassemble ONCE",
            "; Print BUFFER twice. 001015 TWICE <any> POPJ P, <any>",
        ),
        (
            "help until",
            "until [PLACE] (also u) Run to that place<any>",
        ),
    ])
    .success();
}

#[test]
fn until_leaves_a_loop() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "loop.mac",
        "GO: MOVEI 1,5\nLOOP: SOJG 1,LOOP\nDONE: JRST DONE\nEND GO\n",
    );
    let dialogue = [("step", "<any>"), ("until", "<n> DONE <any>")];
    check(&sandbox, &["loop.mac"], &dialogue).success();
}

#[test]
fn the_new_commands_refuse_what_they_cannot_do() {
    check_echo(&[
        ("break echo.mac:999", "? echo.mac has lines 1 to <n>"),
        ("list other.mac:1", "? there is no source file other.mac"),
        ("examine 1(BUFFER)", "? BUFFER is no accumulator"),
        (
            "eval (CAR X)",
            "? the layout of this program's storage is not known",
        ),
        ("assemble echo.mac", "? this program has no patch area"),
        ("tbreak", "? tbreak takes PLACE [if CONDITION]"),
        ("help frob", "? there is no command frob; help lists them"),
        ("symbols QQQ", "? no name holds QQQ"),
        ("down", "? there is no newer frame"),
        ("undisplay 4", "? there is no display 4"),
    ]);
}

#[test]
fn a_trap_is_blamed_on_its_instruction_with_label_and_source() {
    const SOURCE: &str = "P=17\nGO: MOVE P,[IOWD 3,STACK]\nDEEPER: PUSHJ P,AWAY ; too often\nJFCL\nAWAY: JRST DEEPER\nSTACK: BLOCK 5\nEND GO\n";
    let sandbox = Sandbox::new();
    sandbox.write("deep.mac", SOURCE);
    let place = "DEEPER  deep.mac:3  DEEPER: PUSHJ P,AWAY ; too often";
    sandbox.run(&["run", "deep.mac"], "").fails(1, place);
    let failure = format!("the program has failed: pushdown overflow, <any> {place} <any>");
    check(&sandbox, &["deep.mac"], &[("continue", &failure)]);
}
