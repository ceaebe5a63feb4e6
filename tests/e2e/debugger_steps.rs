//! Stepping by Lisp forms and calls, on our images and on the original.

use crate::debugger_lines::check;
use crate::debugger_lisp::{DEFINITIONS, address_of_cons, check_app, sandbox};
use crate::support::{Sandbox, expected, original};

const COND: &str = "(COND (X (CONS (CAR X) (APP (CDR X) Y))) (T Y))";

/// The same commands give the same answers on either Interlisp.
fn step_through_app(arguments: &[&str]) {
    let definitions = DEFINITIONS.map(|definition| format!("type {definition}"));
    let evaluate_cond = format!("in APP: evaluate {COND}");
    let cond_gives = format!("in APP: {COND} gives (A D)");
    let dialogue = [
        ("type (SETQ INITIALS NIL)", ""),
        (&definitions[0], ""),
        (&definitions[1], ""),
        ("break CONS", "<any> breakpoint 1 at the function CONS"),
        (
            "eval (APP '(A) '(D))",
            "<any> evaluate (APP (QUOTE (A)) (QUOTE (D)))",
        ),
        ("step", "call APP with X = (A), Y = (D)"),
        ("step", &evaluate_cond),
        ("step 2", "in APP: evaluate (CAR X)"),
        ("list", &format!("APP (LAMBDA (X Y) {COND}) ^^^^^^^")),
        ("step", "in APP: call CAR with (A)"),
        ("machine", "<n> CAR<any> In Lisp: call CAR with (A)"),
        ("step", "<any>"),
        ("lisp", "in APP: running CAR with (A)"),
        ("step", "in APP: (CAR X) gives A"),
        ("next", "in APP: evaluate (APP (CDR X) Y)"),
        ("next", "in APP: (APP (CDR X) Y) gives (D)"),
        ("back", &format!("in APP: {COND} gives (D)")),
        (
            "backtrace",
            "at <any> #0 frame APP X = NIL Y = (D) #1 frame APP X = (A) Y = (D)",
        ),
        ("reverse-finish", "in APP: call APP with X = NIL, Y = (D)"),
        ("finish", "in APP: (APP (CDR X) Y) gives (D)"),
        ("reverse-next", "in APP: evaluate (APP (CDR X) Y)"),
        (
            "continue",
            "breakpoint 1: the function CONS <n> CONS <any> In Lisp: call CONS with A, (D)",
        ),
        ("print Y", "(D)"),
        ("delete", ""),
        ("lisp", "in APP: call CONS with A, (D)"),
        ("finish", "<any> gives (A D)"),
        ("finish", &cond_gives),
        ("finish", "(APP (QUOTE (A)) (QUOTE (D))) gives (A D)"),
        ("break DIVE if DEPTH = 1", "<any>"),
        ("eval (DIVE 3)", "(A D) <any> evaluate (DIVE 3)"),
        (
            "continue",
            "breakpoint 1: <any> in DIVE: call DIVE with DEPTH = 1",
        ),
        ("watch N", "<any>"),
        (
            "continue",
            "watchpoint 2: a change to the variable N, from 2 to 0 <any>",
        ),
        ("delete", ""),
        ("type (COMPILE '(APP))", ""),
        ("type ST", ""),
        ("type N", ""),
        ("eval (APP '(A) (LIST \"s\" 1.5 100000))", "FLOOR <any>"),
        ("until APP", "call APP with X = (A), Y = (\"s\" 1.5 100000)"),
        ("value X", "(A)"),
        ("step", "in APP: call APP with X = NIL, Y = <any>"),
        ("step", "in APP: APP gives (\"s\" 1.5 100000)"),
        ("finish", "(APP <any>) gives (A \"s\" 1.5 100000)"),
        ("map", "<any> P stack <any> L lists <any>"),
    ];
    check(&Sandbox::new(), arguments, &dialogue).success();
}

#[test]
fn forms_are_stepped_into_over_and_out_of_both_ways() {
    step_through_app(&[]);
}

#[test]
fn eval_stops_at_the_form_whatever_it_is() {
    check_app(&[
        ("watch FREE", "<any>"),
        (
            "eval (SETQ V (LIST 1))",
            "(SETQ V (LIST 1)) evaluate (SAVESET<any>",
        ),
        ("eval (RPLACA V 2)", "(1) <any> evaluate (/RPLACA V 2)"),
        ("eval (PUTPROP 'V 'P 1)", "<any> evaluate (<any>PUT<any>"),
        ("eval V", "<any> evaluate V"),
        ("eval 'V", "(2) <any> evaluate (QUOTE V)"),
        (
            "eval ((LAMBDA (Q) Q) 1)",
            "<any> evaluate ((LAMBDA (Q) Q) 1)",
        ),
        (
            "eval (for I to 2 collect I)",
            "<any> evaluate (FOR I TO 2 COLLECT I)",
        ),
        ("delete", ""),
        ("next", "(FOR I TO 2 COLLECT I) gives (1 2)"),
        ("eval (PROG NIL (ERSETQ (ERROR!)) (RETURN 1))", "<any>"),
        (
            "trace 7",
            "<any> (ERROR!) is left, with no value <any> (ERSETQ (ERROR!)) gives NIL <any>",
        ),
        (
            "eval (APP 1",
            "<any> waiting for input: the Lisp has not evaluated that as a form",
        ),
    ])
    .success();
}

#[test]
fn a_step_finds_its_place_after_a_collection() {
    const DEFINE: &str = "type (PROGN (SETQ JUNK (for I to 2000 collect (CONS))) (DEFINEQ (LATE (LAMBDA (X) (LIST (PROGN (\\GCSTRESS 1) (CONS) (\\GCSTRESS NIL)) (CAR X))))) (SETQ JUNK NIL))";
    check_app(&[
        (DEFINE, ""),
        ("start", "<any>"),
        ("eval (LATE '(A))", "<any>"),
        ("watch X", "<any>"),
        ("break CAR", "<any>"),
        (
            "continue",
            "<any> watchpoint 1: a change to the variable X, from unbound to (A) <any>",
        ),
        (
            "continue",
            "<any> breakpoint 2: the function CAR <any> In Lisp: call CAR with (A)",
        ),
        ("break CAR if MOVECOUNT > 0", "<any>"),
        ("delete 2", ""),
        ("back", "<any>"),
        ("continue", "breakpoint 3: <any>"),
        ("lisp", "in LATE: call CAR with (A)"),
        ("list", "LATE <any> (CAR X))) ^^^^^^^"),
    ])
    .success();
}

#[test]
fn the_dialects_are_stepped_too() {
    for (image, source) in [
        ("standard", "(DE TWICE (U) (PLUS2 U U))"),
        ("zetalisp", "(defun twice (u) (plus u u))"),
    ] {
        let sandbox = sandbox();
        sandbox.write("twice.lisp", source);
        let dialogue = [
            ("eval (TWICE 3)", "<any> evaluate (TWICE 3)"),
            ("step", "call TWICE with U = 3"),
            ("backtrace", "at <any> #0 frame TWICE U = 3"),
            ("finish", "(TWICE 3) gives 6"),
        ];
        check(&sandbox, &["twice.lisp", "--image", image], &dialogue).success();
    }
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn the_1983_image_is_stepped_as_ours_is() {
    step_through_app(&["--image", &original("netlisp.sav.157")]);
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn the_1983_image_stops_at_its_own_cons_and_runs_backwards() {
    let image = original("netlisp.sav.157");
    let address = address_of_cons(&image);
    let stop = format!("<any> breakpoint 1: {address:0>6} CONS <any>");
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
            "disassemble SUBST",
            "; SUBST: swapped code, now swapped out 000002 SUBST JSP 7,ENTER<any>",
        ),
        (
            "reverse",
            "this is the oldest step that is remembered 000140 <any>",
        ),
        ("continue", "waiting for input <any>"),
    ];
    check(&Sandbox::new(), &["--image", &image], &dialogue).success();
}

#[test]
#[cfg_attr(not(originals), ignore = "needs LISP10_ORIGINALS")]
fn the_1983_image_is_profiled_by_name() {
    let input = format!("{}\n(RPTQ 100 (DIVE 20))\n", DEFINITIONS[1]);
    let arguments = ["--profile", "--image", &original("netlisp.sav.157")];
    let report = Sandbox::new().run(&arguments, &input).stderr;
    let tables = "profile: <any> routine <any> EVAL <any> for it <n> <n>.<n> DIVE <any>";
    assert!(expected::matches_loosely(tables, &report), "{report}");
}
