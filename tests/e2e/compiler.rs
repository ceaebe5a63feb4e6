//! The compiler, on the programs in `tests/programs`. Single cases are in `tests/transcripts/compiler-ours`.

use std::fs;

use crate::support::pty::Terminal;
use crate::support::{Outcome, Sandbox, repository};

fn sandbox_with(program: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let text = fs::read(repository("tests/programs").join(program)).unwrap();
    sandbox.write(program, text);
    sandbox
}

/// The lines that `forms` print after `program` is loaded.
fn values(program: &str, forms: &[&str]) -> Vec<String> {
    let mut arguments = vec![program, "-e", "(PROGN (LINELENGTH 1000) 'READY)"];
    arguments.extend(forms.iter().flat_map(|form| ["-e", form]));
    let output = sandbox_with(program).run(&arguments, "").success();
    let lines = output.lines().skip_while(|line| *line != "READY").skip(1);
    lines.map(str::to_owned).collect()
}

fn instructions(outcome: &Outcome) -> u64 {
    let mut lines = outcome.stderr.lines();
    let count = lines.find_map(|line| line.strip_prefix("instructions: "));
    count.unwrap().parse().unwrap()
}

#[test]
fn generated_programs_do_the_same_compiled_as_interpreted() {
    assert_eq!(values("generated.lsp", &["(CHECK 1 400)"]), ["400"]);
}

#[test]
fn they_do_so_under_frequent_collection() {
    let form = r"(PROGN (\GCSTRESS 499) (CHECK 401 412))";
    assert_eq!(values("generated.lsp", &[form]), ["12"]);
}

#[test]
fn a_file_of_each_version_loads() {
    let expected = [
        "((100006 -14285 2.5 7.5 (T T) 7000000) ((B . C) NIL NIL SET (1 2)) \
         (INTEGER NAME TEXT FLOAT) (NIL 7 6 5 4 3 2 1) (X Y) (2 3 4))",
    ];
    assert_eq!(values("sample.lsp", &["(SAMPLE)"]), expected);
    assert_eq!(values("sample-1.com", &["(SAMPLE)"]), expected);
    assert_eq!(values("sample-2.com", &["(SAMPLE)"]), expected);
    assert_eq!(
        values("sample-2.com", &["(SAMPLE2)"]),
        ["(33334.5 ((A) 1.0) (16384 -16385 20 T) (1 -1 20 T) (LOADED))"]
    );
}

#[test]
fn more_code_than_the_address_space_runs() {
    let forms = [
        "(IGREATERP (BUILD 200) 262144)",
        "(DESCEND 999 (SETQ C (COUNTER 0)))",
        "(DESCEND 3 C)",
        "(DESCEND 150 'BAIL.OUT)",
    ];
    // Five times round the chain, each function adding its number 100 times: 5 * 100 * (0 + ... + 199).
    // The last run leaves from the 150th call to the 7th: 50 * (0 + ... + 150) + 50 * (0 + ... + 6).
    let expected = [
        "T",
        "((1 REACHED 199) 9950000)",
        "((2 REACHED 3) 600)",
        "((REACHED 150) 567300)",
    ];
    assert_eq!(values("swapped.lsp", &forms), expected);
}

#[test]
fn compiled_calls_are_cheap() {
    let define = "(DEFINEQ (TAK (X Y Z) (COND ((ILESSP Y X) \
                  (TAK (TAK (SUB1 X) Y Z) (TAK (SUB1 Y) Z X) (TAK (SUB1 Z) X Y))) (T Z)))) (COMPILE 'TAK)";
    let run = |form| Sandbox::new().run(&["--stats", "-e", define, "-e", form], "");
    let (with, without) = (run("(TAK 18 12 6)"), run("7"));
    let cost = instructions(&with) - instructions(&without);
    assert!(with.success().ends_with("\n7\n"));
    assert!(cost < 1_300_000, "TAK takes {cost} instructions");
}

#[test]
fn compiling_takes_time_in_proportion_to_the_file() {
    let cost = |job: &str, count: usize| {
        let names: Vec<_> = (0..count).map(|n| format!("F{n}")).collect();
        let definitions: String = names
            .iter()
            .map(|name| format!("(DEFINEQ ({name} (X) (G{name} (F0 X))))\n"))
            .collect();
        let members = names.join("\n");
        let sandbox = Sandbox::new();
        sandbox.write(
            "many.lsp",
            format!("{definitions}(DECLARE: (BLOCK: F0 {members}))"),
        );
        let outcome = sandbox.run(&["--stats", "-e", &format!("({job} 'MANY.LSP)")], "");
        let cost = instructions(&outcome);
        outcome.success();
        cost
    };
    for job in ["TCOMPL", "BCOMPL"] {
        let (few, many) = (cost(job, 80), cost(job, 800));
        assert!(many < 14 * few, "{job} takes {few}, then {many}");
    }
}

#[test]
fn replaced_subfunctions_are_collected() {
    let recompile = "(PROGN (SETQ LISPXHIST NIL) (RPTQ 300 (\\COMPILE.DEFINE 'F \
                     '(LAMBDA (X) (SORT X (FUNCTION (LAMBDA (A B) (ILESSP A B))))))) (RECLAIM))";
    let room = values("sample.lsp", &[recompile, recompile]);
    let room: Vec<i64> = room.iter().map(|words| words.parse().unwrap()).collect();
    assert!(room[0] - room[1] < 1000, "free words: {room:?}");
}

#[test]
fn an_interrupt_sees_and_sets_variables_that_are_in_accumulators() {
    let sandbox = Sandbox::new();
    let spin = "(COMPILE1 'SPIN '(LAMBDA (STOP) (PROG ((X 0.0)) \
                LP (SETQ X (FPLUS X 1.0)) (OR STOP (GO LP)) (RETURN X))))";
    sandbox.write("spin.lsp", spin);
    let mut terminal = Terminal::start(&sandbox, &["spin.lsp"]);
    terminal.expect("(SPIN (STOP) NIL)").wait_for_raw_mode();
    terminal
        .send("(PROGN (PRINT (PACK* 'GO 'ING)) (SPIN))\r")
        .expect("GOING");
    // Long enough for the program to pass from PRINT into the loop.
    std::thread::sleep(std::time::Duration::from_millis(300));
    terminal.send("\x08").expect("(SPIN broken)");
    terminal
        .send("(PROGN (SETQ STOP T) (SETQ X 100.25) (PACK* 'DO 'NE))\r")
        .expect("DONE");
    terminal.send("OK\r").expect("101.25");
}
