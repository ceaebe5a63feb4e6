//! What the debugger and the profiler make of a Lisp.

use regex_lite::Regex;

use crate::debugger_lines::check;
use crate::support::{Sandbox, expected, original};

const DEFINE: &str = "type (DEFINEQ (DOWN (LAMBDA (N ACC) (COND ((ZEROP N) (CONS ACC \"end\")) (T (DOWN (SUB1 N) (LIST N ACC 1.5 100000)))))))";

/// The digits at the end of what `(GETD 'CONS)` prints.
fn address_of_cons(image: &str) -> String {
    let printed = Sandbox::new()
        .run(&["--image", image], "(GETD 'CONS)\n")
        .success();
    Regex::new(r"\(2 \. \D*(\d+)\)")
        .unwrap()
        .captures(&printed)
        .expect(&printed)[1]
        .into()
}

#[test]
fn the_address_that_getd_gives_is_the_first_line_of_cons() {
    let address: u32 = address_of_cons("interlisp").parse().unwrap();
    let stop = format!("<any> breakpoint 1: <any> {address:06o} CONS <any>");
    let dialogue = [
        ("continue", "<any> waiting for input <any>"),
        (&format!("break {address}."), "breakpoint 1 at <n> CONS"),
        ("type (CONS 1 2)", ""),
        ("continue", &stop),
        ("list", "<any> ; (CONS x y) <any> SUBR CONS,2 => <any>"),
    ];
    check(&Sandbox::new(), &[], &dialogue).success();
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn the_1983_image_stops_at_its_own_cons_and_runs_backwards() {
    let image = original("netlisp.sav.157");
    let address = address_of_cons(&image);
    let stop = format!("<any> breakpoint 1: <n> {address:0>6} <any>");
    let dialogue = [
        (
            "continue",
            "<any> INTERLISP-10 <any> waiting for input <any>",
        ),
        (&format!("break {address}"), "<any>"),
        ("type (CONS 1 2)", ""),
        ("continue", &stop),
        ("delete", ""),
        ("continue", "<any> (1 . 2) <any> waiting for input <any>"),
        (
            "reverse",
            "this is the oldest step that is remembered 000140 <any>",
        ),
        ("continue", "waiting for input <any>"),
    ];
    check(&Sandbox::new(), &["--image", &image], &dialogue).success();
}

#[test]
fn frames_show_their_own_bindings_whatever_the_definition() {
    const FRAMES: &str = "<any> frame DOWN N = 0 ACC = (1 (2 Q 1.5 100000) 1.5 100000) <any> frame DOWN N = 1 ACC = (2 Q 1.5 100000) <any> frame DOWN N = 2 ACC = Q <any>";
    let compiled = ["type (COMPILE '(DOWN))", "type ST", "type N"];
    let swapped = [&compiled[..], &["type (PUTD 'DOWN (MKSWAP (GETD 'DOWN)))"]].concat();
    for (preparation, place) in [
        (&[][..], "<any>"),
        (&compiled, "DOWN <any>"),
        (&swapped, "DOWN <any>"),
    ] {
        let stop = format!("<any> breakpoint 1: the function DOWN <n> {place}");
        let mut dialogue: Vec<_> = [&[DEFINE], preparation]
            .concat()
            .into_iter()
            .map(|line| (line, ""))
            .collect();
        dialogue.extend([
            ("continue", "<any>"),
            ("break DOWN", "<any>"),
            ("type (DOWN 2 'Q)", ""),
        ]);
        dialogue.extend([("continue", stop.as_str()); 3]);
        dialogue.extend([
            ("delete", ""),
            ("watch FREE", "<any>"),
            ("continue", "<any>"),
            ("backtrace", FRAMES),
        ]);
        check(&Sandbox::new(), &[], &dialogue).success();
    }
}

#[test]
fn a_frame_that_a_stack_pointer_keeps_still_shows_its_bindings() {
    let dialogue = [
        (
            "type (DEFINEQ (INNER (LAMBDA (V) (SETQ KEPT (STKPOS 'OUTER)) (SETQ V 'LATER) (STOP))) (STOP (LAMBDA NIL)))",
            "",
        ),
        ("type (DEFINEQ (OUTER (LAMBDA (V) (INNER 'SECOND))))", ""),
        ("continue", "<any>"),
        ("break STOP", "<any>"),
        ("type (OUTER 'FIRST)", ""),
        ("continue", "<any>"),
        (
            "backtrace",
            "<any> frame INNER V = LATER <any> frame OUTER V = FIRST <any>",
        ),
    ];
    check(&Sandbox::new(), &[], &dialogue).success();
}

#[test]
fn circular_and_huge_objects_are_cut_short() {
    let mut dialogue = vec![
        ("type (DEFINEQ (SEE (LAMBDA (X) T)))", ""),
        ("continue", "<any>"),
        ("break SEE", "<any>"),
    ];
    for (form, shown) in [
        (
            "type (SEE (PROGN (SETQ L (LIST 'A)) (RPLACD L L)))",
            "<any> X,,(A A A <any> A ...)",
        ),
        (
            "type (SEE (PROGN (SETQ L (LIST 'A)) (RPLACA L L)))",
            "<any> X,,((((((&))))))",
        ),
        (
            "type (SEE (PROGN (SETQ S \"ab\") (RPTQ 12 (SETQ S (CONCAT S S))) S))",
            "<any> X,,\"ababab<any>...\"",
        ),
    ] {
        dialogue.extend([(form, ""), ("continue", "<any>"), ("examine $X+1", shown)]);
    }
    let outcome = check(&Sandbox::new(), &[], &dialogue);
    assert!(
        outcome.stdout.lines().all(|line| line.len() < 130),
        "{}",
        outcome.stdout
    );
}

#[test]
fn a_sysout_keeps_the_kernels_source_and_a_dialect_has_it_too() {
    let sandbox = Sandbox::new();
    sandbox.run(&[], "(SYSOUT 'MINE.EXE)\n").success();
    for image in ["mine.exe", "standard", "zetalisp"] {
        check(
            &sandbox,
            &["--image", image],
            &[
                ("list CONS", "<any> SUBR CONS,2 <any>"),
                ("map", "000 v<any> L lists <any>"),
            ],
        )
        .success();
    }
}

#[test]
fn the_profile_names_the_function_that_does_the_work() {
    let forms = "(DEFINEQ (SPIN (LAMBDA (N) (PROG NIL LP (AND (MINUSP (SETQ N (SUB1 N))) (RETURN)) (GO LP)))))\n(SPIN 30000)\n";
    let report = Sandbox::new().run(&["--profile"], forms).stderr;
    let first_function = report
        .split_once("for it\n")
        .and_then(|(_, table)| table.lines().next());
    assert!(
        first_function.is_some_and(|row| row.ends_with(" SPIN")),
        "{report}"
    );
    assert!(
        expected::matches_loosely("profile: <any> routine <any> EVARGS <any>", &report),
        "{report}"
    );
}

/// `docs/draw-debugger.sh` takes the README's picture from this.
#[cfg(unix)]
#[test]
fn the_screen_shows_cons_with_its_lisp_arguments() {
    use crate::support::{picture, pty::Terminal};
    const SIZE: (u16, u16) = (42, 140);

    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start_with(&sandbox, &[], SIZE, &[]);
    terminal
        .expect("^]")
        .send("(DEFINEQ (APP (LAMBDA (X Y) (COND (X (CONS (CAR X) (APP (CDR X) Y))) (T Y)))))\r")
        .expect("(APP)");
    terminal
        .send("\x1d")
        .expect("Accumulators")
        .send(":break APP\rt(APP '(A B C) '(D E))\rc")
        .expect("breakpoint 1: the function APP");
    terminal
        .send(":delete\r:break CONS\rc")
        .expect("breakpoint 1: the function CONS");
    terminal
        .send("s")
        .expect("CONS+2")
        .expect("; (CONS x y)")
        .expect("frame APP  X = (C)  Y = (D E)")
        .expect("L lists");
    // The last row is drawn last, so a change in it shows that the picture is whole.
    terminal
        .send(":zz")
        .expect(":zz")
        .send("\x1b")
        .expect("q quit");
    let accumulator = |name: &str, object: &str| {
        Regex::new(&format!(r"(?m) {name} +\d+,,\d+ {object} *$"))
            .unwrap()
            .is_match(&terminal.screen().contents())
    };
    assert!(
        accumulator("A", "C") && accumulator("B", r"\(D E\)"),
        "{}",
        terminal.screen().contents()
    );
    std::fs::write(
        concat!(env!("CARGO_TARGET_TMPDIR"), "/debugger.svg"),
        picture::svg(terminal.screen(), SIZE.0, SIZE.1),
    )
    .unwrap();
}
