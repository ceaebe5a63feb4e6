//! Standard Lisp: its functions, its long integers, its speed, and its life as a program.

use std::fmt::Write;

use crate::debugger_lines::check;
use crate::support::Sandbox;
use crate::support::dialect::{factorial_of_1000, instructions, run};
#[cfg(unix)]
use crate::support::pty::Terminal;

const EXPRS: &str = "
    ATOM CODEP CONSTANTP EQ EQN EQUAL FIXP FLOATP IDP MINUSP NULL NUMBERP ONEP PAIRP STRINGP VECTORP ZEROP
    CAR CDR CAAR CADR CDAR CDDR CAAAR CAADR CADAR CADDR CDAAR CDADR CDDAR CDDDR CAAAAR CAAADR CAADAR CAADDR
    CADAAR CADADR CADDAR CADDDR CDAAAR CDAADR CDADAR CDADDR CDDAAR CDDADR CDDDAR CDDDDR CONS RPLACA RPLACD
    COMPRESS EXPLODE GENSYM INTERN REMOB FLAG FLAGP GET PUT REMFLAG REMPROP GETD PUTD REMD
    FLUID FLUIDP GLOBAL GLOBALP SET UNFLUID PROG2 RETURN ERROR ERRORSET GETV MKVECT PUTV UPBV NOT
    ABS ADD1 DIFFERENCE DIVIDE EXPT FIX FLOAT GREATERP LESSP MAX2 MIN2 MINUS PLUS2 QUOTIENT REMAINDER SUB1 TIMES2
    MAP MAPC MAPCAN MAPCAR MAPCON MAPLIST APPEND ASSOC DEFLIST DELETE DIGIT LENGTH LITER MEMBER MEMQ NCONC PAIR
    REVERSE SASSOC SUBLIS SUBST APPLY EVAL EVLIS EXPAND CLOSE EJECT LINELENGTH LPOSN OPEN PAGELENGTH POSN
    PRINC PRINT PRIN1 PRIN2 RDS READ READCH TERPRI WRS STANDARD!-LISP QUIT";
const FEXPRS: &str =
    "LIST DE DF DM SETQ GO PROG PROGN AND COND OR MAX MIN PLUS TIMES FUNCTION QUOTE";

fn values(forms: &[&str]) -> String {
    run(&Sandbox::new(), "standard", &[], forms).success()
}

#[test]
fn every_function_of_the_report_is_defined_with_its_type() {
    for (names, kind) in [(EXPRS, "EXPR"), (FEXPRS, "FEXPR")] {
        let others = format!(
            "(MAPCAN '({names}) '(LAMBDA (F) \
             (COND ((NOT (AND (GETD F) (EQ (CAR (GETD F)) '{kind}) (CODEP (CDR (GETD F))))) (LIST F)))))"
        );
        assert_eq!(values(&[&others]), "NIL\n");
    }
}

#[test]
fn the_factorial_of_1000_prints() {
    let expected = factorial_of_1000();
    let define = "(DE FACT (N) (COND ((ZEROP N) 1) (T (TIMES N (FACT (SUB1 N))))))";
    let read_back = format!("(EQN (FACT 1000) {expected})");
    assert_eq!(
        values(&[define, "(FACT 1000)", &read_back]),
        format!("FACT\n{expected}\nT\n")
    );
}

/// Every integer of up to three 35-bit digits that are each at an edge, where carries and estimates go wrong.
fn edge_integers() -> Vec<i128> {
    const BASE: i128 = 1 << 35;
    let digits = [0, 1, BASE / 2, BASE - 1];
    let mut integers = vec![0];
    for _ in 0..3 {
        let longer = |high: i128| digits.map(|low| high * BASE + low);
        integers = integers.into_iter().flat_map(longer).collect();
    }
    integers
}

#[test]
fn long_integers_agree_with_the_host() {
    let mut program = "(LINELENGTH 999) (DE TRY (A B) (PROGN (PRINT (LIST (PLUS A B) (DIFFERENCE A B) (DIVIDE A B) \
        (LESSP A B) (EQN A (PLUS (TIMES (QUOTIENT A B) B) (REMAINDER A B))))) NIL))"
        .to_owned();
    let mut expected = String::new();
    let integers = edge_integers();
    for (i, a) in integers.iter().enumerate() {
        for (j, b) in integers.iter().enumerate().skip(1) {
            let a = if j % 2 == 0 { *a } else { -a };
            let b = if i % 3 == 0 { -b } else { *b };
            writeln!(program, "(TRY {a} {b})").unwrap();
            let (sum, difference, quotient, remainder) = (a + b, a - b, a / b, a % b);
            let less = if a < b { "T" } else { "NIL" };
            writeln!(
                expected,
                "({sum} {difference} ({quotient} . {remainder}) {less} T)"
            )
            .unwrap();
        }
    }
    let sandbox = Sandbox::new();
    sandbox.write("try.sl", program);
    let printed = run(&sandbox, "standard", &["try.sl"], &["NIL"]).success();
    for (got, wanted) in printed.lines().zip(expected.lines()) {
        assert_eq!(got, wanted);
    }
    assert_eq!(printed, expected + "NIL\n");
}

/// Definitions that mean the same in both dialects, as name and "parameters body"; then a call, and its value.
type Program = (
    &'static [(&'static str, &'static str)],
    &'static str,
    &'static str,
);

const TAK: Program = (
    &[(
        "TAK",
        "(X Y Z) (COND ((LESSP Y X) (TAK (TAK (SUB1 X) Y Z) (TAK (SUB1 Y) Z X) (TAK (SUB1 Z) X Y))) (T Z))",
    )],
    "(TAK 18 12 6)",
    "7",
);

const LISTS: Program = (
    &[
        (
            "SCATTER",
            "(N) (PROG (L) NEXT (COND ((ZEROP N) (RETURN L))) \
             (SETQ L (CONS (REMAINDER (TIMES N 37) 101) L)) (SETQ N (SUB1 N)) (GO NEXT))",
        ),
        (
            "PLACE",
            "(X L) (COND ((NULL L) (LIST X)) ((LESSP X (CAR L)) (CONS X L)) (T (CONS (CAR L) (PLACE X (CDR L)))))",
        ),
        (
            "ORDER",
            "(L) (COND ((NULL L) NIL) (T (PLACE (CAR L) (ORDER (CDR L)))))",
        ),
        (
            "TURN",
            "(L) (COND ((NULL L) NIL) (T (APPEND (TURN (CDR L)) (LIST (CAR L)))))",
        ),
    ],
    "(CAR (MAPCAR (TURN (ORDER (SCATTER 300))) (FUNCTION ADD1)))",
    "101",
);

/// The instructions that the call alone takes.
fn cost(image: &str, (definitions, call, value): Program, is_compiled: bool) -> f64 {
    let define = |(name, rest): &(&str, &str)| match (image, is_compiled) {
        ("standard", false) => format!("(DE {name} {rest})"),
        ("standard", true) => format!("(PROGN (SETQ !*COMP T) (DE {name} {rest}))"),
        (_, false) => format!("(DEFINEQ ({name} (LAMBDA {rest})))"),
        (_, true) => format!("(\\COMPILE.DEFINE '{name} '(LAMBDA {rest}))"),
    };
    let definitions: String = definitions.iter().map(define).collect();
    instructions(image, &definitions, call, value)
}

#[test]
fn code_takes_little_more_than_it_does_in_interlisp() {
    for program in [TAK, LISTS] {
        for (is_compiled, limit) in [(false, 2.0), (true, 1.3)] {
            let [ours, theirs] =
                ["standard", "interlisp"].map(|image| cost(image, program, is_compiled));
            let report = format!("{}, compiled {is_compiled}: {ours} / {theirs}", program.1);
            println!("{report}");
            assert!(ours <= theirs * limit, "{report}");
        }
    }
}

#[test]
fn files_of_both_kinds_load_from_the_command_line() {
    let sandbox = Sandbox::new();
    sandbox
        .write(
            "one.sl",
            "% Lisp\n(DE ONE NIL 1)\n(BEGIN) PROCEDURE TWO; 2; END; (DE THREE NIL 3)",
        )
        .write(
            "four.red",
            "PROCEDURE FOUR;\n  ONE() + THREE();\nEND;\nnever read",
        );
    let outcome = run(
        &sandbox,
        "standard",
        &["one.sl", "four.red"],
        &["(LIST (TWO) (FOUR))"],
    );
    assert_eq!(outcome.success(), "TWO\n(2 4)\n");
}

#[test]
fn an_error_on_the_command_line_names_its_cause_and_gives_status_1() {
    let sandbox = Sandbox::new();
    sandbox
        .write("open.sl", "1\n(DE A (X)\n")
        .write("bad.red", "1;\nIF 1 THEN\n (1 + ;\n")
        .write("short.red", "BEGIN 1;");
    for (files, form, cause) in [
        (&[][..], "(CAR 1)", "***** 1 not dotted-pair for CAR"),
        (&[], "(CAR", "***** The text ends inside a form"),
        (&[], ")", "***** This ) closes no list"),
        (&["open.sl"], "1", "line 2: This form never closes"),
        (&["bad.red"], "1", "line 3: An expression is missing"),
        (&["short.red"], "1", "END is missing before the end"),
    ] {
        let outcome = run(&sandbox, "standard", files, &[form, "'AFTER"]);
        let words = outcome.stdout.split_whitespace().collect::<Vec<_>>();
        assert!(
            outcome.status == Some(1)
                && words.join(" ").contains(cause)
                && !words.contains(&"AFTER"),
            "{outcome:#?}"
        );
    }
}

#[test]
fn a_sysout_keeps_definitions_and_takes_a_command_line() {
    let sandbox = Sandbox::new();
    let forms = [
        "(SETQ !*COMP T)",
        "(DE BIG NIL (EXPT 2 70))",
        "(SYSOUT 'WORK)",
    ];
    run(&sandbox, "standard", &[], &forms).success();
    let printed = run(&sandbox, "work.exe", &[], &["(BIG)"]).success();
    assert_eq!(printed, "1180591620717411303424\n");
}

#[test]
fn the_debugger_stops_in_a_function_and_shows_its_frames() {
    let dialogue = [
        (
            "type (DE DOWN (N) (COND ((ZEROP N) 0) (T (DOWN (SUB1 N)))))",
            "",
        ),
        ("continue", "<any>"),
        ("break DOWN", "<any>"),
        ("type (DOWN 2)", ""),
        ("continue", "<any> breakpoint 1: the function DOWN <any>"),
        ("continue", "<any>"),
        ("backtrace", "<any> frame DOWN N = 2 <any>"),
    ];
    check(&Sandbox::new(), &["--image", "standard"], &dialogue).success();
}

#[cfg(unix)]
#[test]
fn the_line_editor_knows_the_dialect_and_rlisp() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &["--image", "standard"]);
    terminal.expect("EVAL:");
    terminal.send("(MKVE\t").expect("(MKVECT");
    terminal.send(" 1)").expect("[NIL NIL]");
    terminal.send("(BEGIN)").expect("\n* ");
    terminal.send("ADD1(20)").expect("ADD1(20)");
    terminal.send(" * 2;\r").expect("* ADD1(20) * 2;\n42");
}

#[cfg(unix)]
#[test]
fn control_characters_interrupt_a_computation() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &["--image", "standard"]);
    terminal.expect("EVAL:");
    terminal
        .send("(DE SPIN (N) (PROG NIL (PRINT (ADD1 N)) L (COND ((FIXP N) (GO L))) (RETURN N)))\r");
    terminal.send("(LIST (SPIN 700) 'RESUMED)\r").expect("701");
    terminal.send("\x02").expect("A break");
    terminal.send("(SETQ N (LIST N))\r").expect("(700)");
    terminal.send("OK\r").expect("((700) RESUMED)");
    terminal.send("(LIST (ERRORSET '(SPIN 800) T NIL) 'CAUGHT)\r");
    terminal.expect("801").send("\x05").expect("(0 CAUGHT)");
    terminal
        .send("(ERRORSET '(SPIN 900) T NIL)\r")
        .expect("901");
    terminal.send("\x04").wait_until("the top level", |screen| {
        screen.contents().trim_end().ends_with("EVAL:")
    });
    assert_eq!(terminal.send("(QUIT)\r").exit_status(), Some(0));
}
