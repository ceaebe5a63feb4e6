//! Nothing that runs for ever is beyond the reach of ^E and ^D.

use super::assert_none;
use super::lisp::{ERROR, Lisp, RESET};
use crate::support::Sandbox;

/// C and D lead back to themselves by their CDRs, and K and L by both halves.
const CIRCLES: &str = "(PROGN (SETQ C (LIST 1.5 1.5)) (RPLACD (CDR C) C) (SETQ D (LIST 1.5)) (RPLACD D D) \
    (SETQ K (LIST 1)) (RPLACD K (RPLACA K K)) (SETQ L (LIST 1)) (RPLACD L (RPLACA L L)) (LIST 'MADE))";

/// Functions of every dialect, and of C, D, K and L.
const WALKS: &str = "(PRINT C);(PRINT K);(EQUAL C D);(EQUAL K L);(APPEND C D);(REVERSE C);(LENGTH C);\
    (MEMBER 2.5 C);(NCONC C D);(SUBST 1 2 C);(SUBLIS C K);(DELETE 2 C);(APPLY 'LIST C);(EVAL (CONS 'PROGN C));\
    (EVAL (CONS 'AND C));(EVAL (CONS 'PLUS C));(EVAL (CONS 'PROG (CONS NIL C)));(EVAL K);(PROG NIL LP (GO LP))";

fn own_loops(image: &str) -> &'static str {
    match image {
        "interlisp" => {
            "(COPY C);(COPY K);(NCHARS C);(PACK C);(MKSTRING C);(PRINTDEF C);(SORT C);(DREVERSE C);(MAPC C 'ATOM);\
             (PACKC C);(EVAL (LIST 'SELECTQ 1 (LIST C 2) 3));(EVAL (LIST 'PROG C));\
             (APPLY (LIST 'LAMBDA C 1) NIL);(PROGN (SETPROPLIST 'P C) (GETPROP 'P 'Q));(DISMISS 1000000000);\
             (RPTQ 34359738367 1);(SPACES 34359738367);(EXPT 1.0 34359738367);(for X in C do NIL);\
             (COMPILED '(PROG NIL LP (GO LP)));(COMPILED '(FMEMB 2 C));(COMPILED '(FLAST C));\
             (COMPILED '(MAPC C (FUNCTION (LAMBDA (X) X))));(COMPILED '(for I from 1 by 0 do NIL));\
             (COMPILED '(ASSEMBLE NIL LP (JRST LP)));(COMPILED '(ASSEMBLE NIL LP (XCT LP)));\
             (COMPILED '(ASSEMBLE NIL LP (JRST @ LP)))"
        }
        "standard" => {
            "(EXPLODE C);(COMPRESS C);(MAPC C 'ATOM);(EXPT 7 1000000);(PROGN (SETQ !*COMP T) (DE F () (PROG () LP (GO LP))) (F))"
        }
        _ => {
            "(COPYLIST C);(MAPC 'ATOM C);(EXPT 7 1000000);(DO () (NIL));(PROGN (DEFUN F () (DO () (NIL))) (COMPILE 'F) (F))"
        }
    }
}

fn ends(image: &'static str, form: &str, key: &str) -> Result<(), String> {
    let mut lisp = Lisp::start(image, Sandbox::new());
    if image == "interlisp" {
        let compiled = r"(DEFINEQ (COMPILED (X) (APPLY (\COMPILE.CODE 'F (LIST 'LAMBDA NIL X)))))";
        lisp.expect(compiled, "(COMPILED)")?;
    }
    lisp.expect(CIRCLES, "(MADE)")?;
    lisp.enter(form)?;
    lisp.run(1_000_000)?;
    // Machine code has no safe points, so it takes the key twice.
    if form.contains("ASSEMBLE") {
        lisp.press(key);
        lisp.run(100_000)?;
    }
    lisp.interrupt(key)?;
    lisp.check()
}

#[test]
fn every_endless_loop_can_be_interrupted() {
    let mut failures = Vec::new();
    for image in ["interlisp", "standard", "zetalisp"] {
        let forms = WALKS.split(';').chain(own_loops(image).split(';'));
        for (form, key) in forms.zip([ERROR, RESET].into_iter().cycle()) {
            if let Err(fault) = ends(image, form, key) {
                failures.push(format!("{image}: {form}: {fault}"));
            }
        }
    }
    assert_none(&failures);
}
