//! Zetalisp: the functions of its text, its speed, and its life as a program.

use crate::debugger_lines::check;
use crate::support::Sandbox;
use crate::support::dialect::{factorial_of_1000, instructions, run};
#[cfg(unix)]
use crate::support::pty::Terminal;

/// Those that the chapter describes, and then those that it only uses or mentions.
const FUNCTIONS: &str = "
    setq psetq let let* let-if let-globally progv progw defvar defconst eval apply funcall lexpr-funcall call
    quote function false true ignore comment progn prog1 prog2 arg setarg listify values values-list
    multiple-value multiple-value-bind multiple-value-list
    si:*eval defun compile declare local-declare special boundp symeval fsymeval fdefinition arraycall aref
    copylist rplaca rplacd keyword-extract closure intern format print break map mapc sort cond if select selectq
    dispatch and or not null prog do return return-from *catch *throw unwind-protect cons car cdr cadr list append
    + - plus 1+ 1- < minusp eq";
const VARIABLES: &str = "lambda-list-keywords base ibase error-output";
const DECIMAL: &str = "(setq ibase 10. base 10. *nopoint t)";

fn values(forms: &[&str]) -> String {
    run(&Sandbox::new(), "zetalisp", &[], forms).success()
}

#[test]
fn every_function_and_variable_of_the_text_is_defined() {
    let functions = format!("(rem-if 'fboundp '({FUNCTIONS} absent))");
    let variables = format!("(rem-if 'boundp '({VARIABLES} absent))");
    assert_eq!(values(&[&functions, &variables]), "(absent)\n(absent)\n");
}

#[test]
fn the_factorial_of_1000_prints() {
    let expected = factorial_of_1000();
    let define = "(defun fact (n) (if (zerop n) 1 (* n (fact (1- n)))))";
    let read_back = format!("(= (fact 1000) {expected})");
    assert_eq!(
        values(&[DECIMAL, define, "(fact 1000)", &read_back]),
        format!("t\nfact\n{expected}\nt\n")
    );
}

/// The same functions as each dialect would write them: name, then parameters and body.
struct Program {
    definitions: &'static [(&'static str, &'static str, &'static str)],
    call: &'static str,
    value: &'static str,
}

const PROGRAMS: [Program; 4] = [
    Program {
        definitions: &[(
            "TAK",
            "(x y z) (if (< y x) (tak (tak (1- x) y z) (tak (1- y) z x) (tak (1- z) x y)) z)",
            "(X Y Z) (COND ((ILESSP Y X) (TAK (TAK (SUB1 X) Y Z) (TAK (SUB1 Y) Z X) (TAK (SUB1 Z) X Y))) (T Z))",
        )],
        call: "(TAK 18 12 6)",
        value: "7",
    },
    Program {
        definitions: &[
            (
                "PLACE",
                "(x l) (cond ((null l) (list x)) ((< x (car l)) (cons x l)) (t (cons (car l) (place x (cdr l)))))",
                "(X L) (COND ((NULL L) (LIST X)) ((ILESSP X (CAR L)) (CONS X L)) (T (CONS (CAR L) (PLACE X (CDR L)))))",
            ),
            (
                "ORDER",
                r"(n) (if (zerop n) nil (place (\ (* n 37) 101) (order (1- n))))",
                "(N) (COND ((ZEROP N) NIL) (T (PLACE (IREMAINDER (ITIMES N 37) 101) (ORDER (SUB1 N)))))",
            ),
            (
                "GREATEST",
                "(n) (car (mapcar #'(lambda (x) (1+ x)) (reverse (order n))))",
                "(N) (CAR (MAPCAR (REVERSE (ORDER N)) (FUNCTION (LAMBDA (X) (ADD1 X)))))",
            ),
        ],
        call: "(GREATEST 300)",
        value: "101",
    },
    Program {
        definitions: &[(
            "TOTAL",
            "(n) (let ((sum 0)) (dotimes (i n) (incf sum i)) sum)",
            "(N) (PROG ((I 0) (SUM 0)) NEXT (OR (LESSP I N) (RETURN SUM)) (SETQ SUM (PLUS SUM I)) (SETQ I (PLUS I 1)) (GO NEXT))",
        )],
        call: "(TOTAL 50000)",
        value: "1249975000",
    },
    Program {
        definitions: &[(
            "FIB",
            "(n &optional unused) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))",
            "(N UNUSED) (COND ((ILESSP N 2) N) (T (IPLUS (FIB (IDIFFERENCE N 1)) (FIB (IDIFFERENCE N 2)))))",
        )],
        call: "(FIB 20)",
        value: "6765",
    },
];

#[test]
fn code_takes_little_more_than_it_does_in_interlisp() {
    for program in PROGRAMS {
        for (is_compiled, limit) in [(false, 2.0), (true, 1.3)] {
            let (mut zetalisp, mut interlisp) = (DECIMAL.to_owned(), String::new());
            for (name, ours, theirs) in program.definitions {
                zetalisp += &format!("(defun {name} {ours})");
                interlisp += &format!("(DEFINEQ ({name} (LAMBDA {theirs})))");
                if is_compiled {
                    zetalisp += &format!("(compile '{name})");
                    interlisp += &format!("(COMPILE '{name})");
                }
            }
            let [ours, theirs] = [("zetalisp", zetalisp), ("interlisp", interlisp)]
                .map(|(image, text)| instructions(image, &text, program.call, program.value));
            let report = format!(
                "{}, compiled {is_compiled}: {ours} / {theirs}",
                program.call
            );
            println!("{report}");
            assert!(ours <= theirs * limit, "{report}");
        }
    }
}

#[test]
fn an_error_on_the_command_line_names_its_cause_and_gives_status_1() {
    let sandbox = Sandbox::new();
    sandbox
        .write("good.lisp", "; A comment.\n(defun two () 2)")
        .write("open.lisp", "1\n(defun a (x)\n")
        .write("comma.lisp", "1\n\n(list ,a)\n");
    for (files, form, cause) in [
        (
            &["good.lisp"][..],
            "(car (two))",
            "car needs a list, and not 2",
        ),
        (&[], "(car", "The text ends inside an expression"),
        (&["open.lisp"], "1", "line 2: This form never closes"),
        (&["comma.lisp"], "1", "line 3: A comma is not inside"),
        (&[], "(load \"absent\")", "File not found: absent"),
    ] {
        let outcome = run(&sandbox, "zetalisp", files, &[form, "'after"]);
        assert!(
            outcome.status == Some(1)
                && outcome.stdout.contains(cause)
                && !outcome.stdout.contains("after"),
            "{outcome:#?}"
        );
    }
}

#[test]
fn a_sysout_keeps_definitions_and_takes_a_command_line() {
    let sandbox = Sandbox::new();
    let forms = [
        "(defun big (&optional (n 100)) (values (^ 2 n) n))",
        "(compile 'big)",
        "(sysout \"work\")",
    ];
    run(&sandbox, "zetalisp", &[], &forms).success();
    let printed = run(&sandbox, "work.exe", &[], &["(big)"]).success();
    assert_eq!(printed, "2000000000000000000000\n100\n");
}

#[test]
fn the_debugger_stops_in_a_function_and_shows_its_frames() {
    let dialogue = [
        (
            "type (defun down (n) (if (zerop n) 0 (*catch 'out (down (1- n)))))",
            "",
        ),
        ("continue", "<any>"),
        ("break DOWN", "<any>"),
        ("type (down 2)", ""),
        ("continue", "<any> breakpoint 1: the function DOWN <any>"),
        ("continue", "<any>"),
        ("backtrace", "<any> frame DOWN N = 2 <any>"),
    ];
    check(&Sandbox::new(), &["--image", "zetalisp"], &dialogue).success();
}

#[cfg(unix)]
#[test]
fn control_characters_interrupt_a_computation() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &["--image", "zetalisp"]);
    terminal.expect("> ");
    terminal.send("(defun spin (n) (print (1+ n)) (do () ((listp n) n)))\r");
    terminal.send("(list (spin 400) 'resumed)\r").expect("401");
    terminal.send("\x02").expect("A break");
    terminal.send("(setq n (list n))\r").expect("(400)");
    terminal.send("ok\r").expect("((400) resumed)");
    terminal.send("(list (errset (spin 500)) 'caught)\r");
    terminal.expect("501").send("\x05").expect("(nil caught)");
    terminal.send("(unwind-protect (errset (spin 600)) (print (+ 700 1)))\r");
    terminal.expect("601").send("\x04").expect("701");
    assert_eq!(terminal.send("(quit)\r").exit_status(), Some(0));
}
