//! What the debugger and the profiler make of a Lisp.

use regex_lite::Regex;

use crate::debugger_lines::{answers, check};
use crate::support::{Outcome, Sandbox, expected, released_sysout};

const DEFINE: &str = "type (DEFINEQ (DOWN (LAMBDA (N ACC) (COND ((ZEROP N) (CONS ACC \"end\")) (T (DOWN (SUB1 N) (LIST N ACC 1.5 100000)))))))";

/// The digits at the end of what `(GETD 'CONS)` prints.
pub fn address_of_cons(image: &str) -> String {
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
        expected::matches_loosely("profile: <any> routine <any> EVLIST <any>", &report),
        "{report}"
    );
}

/// A directory with `app.lsp`.
pub fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("app.lsp", format!("{}\nSTOP\n", DEFINITIONS.join("\n")));
    sandbox
}

pub const DEFINITIONS: [&str; 2] = [
    "(DEFINEQ (APP (LAMBDA (X Y) (COND (X (CONS (CAR X) (APP (CDR X) Y))) (T Y)))))",
    "(DEFINEQ (DIVE (LAMBDA (DEPTH) (PROG ((N 0)) LP (COND ((ILESSP N 2) (SETQ N (ADD1 N)) (GO LP))) (RETURN (COND ((ZEROP DEPTH) 'FLOOR) (T (DIVE (SUB1 DEPTH)))))))))",
];

/// With `app.lsp` loaded.
#[track_caller]
pub fn check_app(dialogue: &[(&str, &str)]) -> Outcome {
    check(&sandbox(), &["app.lsp"], dialogue)
}

#[test]
fn a_variable_has_its_value_in_each_frame() {
    let outcome = check_app(&[
        (
            "break APP if X = (C)",
            "breakpoint 1 at the function APP if X = (C)",
        ),
        ("eval (APP '(A B C) '(D))", "<any>"),
        (
            "continue",
            "breakpoint 1: <any> in APP: call APP with X = (C), Y = (D)",
        ),
        (
            "backtrace",
            "at <any> #0 frame APP X = (C) Y = (D) #1 frame APP X = (B C) Y = (D) #2 frame APP X = (A B C) Y = (D)",
        ),
        (
            "backtrace all",
            "<any> frame APP X = (A B C) <any> frame LISPX <any> frame EVALQT <any>",
        ),
        ("value x", "(C)"),
        ("up 2", "#2 frame APP X = (A B C) Y = (D)"),
        ("print X", "(A B C)"),
        ("up", "? there is no frame 3"),
        ("down", "#1 frame APP X = (B C) Y = (D)"),
        ("value X", "(B C)"),
        (
            "list",
            "APP (LAMBDA (X Y) (COND (X (CONS (CAR X) (APP (CDR X) Y))) (T Y))) ^^^^^^^^^^^^^^^",
        ),
        ("step", "<any>"),
        ("value X", "(C)"),
        ("value DEPTH", "? DEPTH is unbound"),
        ("value NO-SUCH-ATOM", "? there is no atom NO-SUCH-ATOM"),
        ("value NIL", "NIL"),
    ]);
    assert_eq!(outcome.status, Some(1));
}

#[test]
fn conditions_and_watchpoints_take_lisp_variables() {
    check_app(&[
        ("break DIVE if DEPTH = 37", "<any>"),
        (
            "tbreak DIVE if DEPTH < 3",
            "breakpoint 2 at the function DIVE if DEPTH < 3, once",
        ),
        ("display DEPTH", "1: DEPTH is unbound"),
        (
            "eval (DIVE 40)",
            "<any> evaluate (DIVE 40) 1: DEPTH is unbound",
        ),
        (
            "continue",
            "breakpoint 1: <any> call DIVE with DEPTH = 37 1: DEPTH = 37",
        ),
        ("undisplay", ""),
        ("continue", "breakpoint 2: <any> call DIVE with DEPTH = 2"),
        ("break", "1 the function DIVE if DEPTH = 37"),
        // N is an accumulator too.
        (
            "watch N if N > 0",
            "watchpoint 2 on a change to the variable N if N > 0",
        ),
        (
            "continue",
            "watchpoint 2: <any>, from 0 to 1 in DIVE: evaluating (SETQ N (ADD1 N))",
        ),
        ("print N", "<any> (the Lisp variable N is 1)"),
        ("continue", "watchpoint 2: <any>, from 1 to 2 <any>"),
        ("delete N", ""),
        ("reverse", "breakpoint 1: <any> call DIVE with DEPTH = 37"),
        (
            "break DIVE if DEPTH",
            "? a condition is a name, one of <any>",
        ),
        (
            "break DIVE if DEPTH < A",
            "? only numbers are greater or less, and A is none",
        ),
        ("break DIVE if DEPTH = (A", "? (A is not one Lisp datum"),
    ]);
}

#[test]
fn a_drawing_shows_sharing_and_cycles_and_follows_changes() {
    const MAKE: &str = "type (PROGN (SETQ RING (LIST 'A (LIST 1) \"s\")) (RPLACD (CDDR RING) RING) (SETQ TWIN (LIST (CADR RING))) (RPTQ 600 (CONS)) T)";
    let outcome = check_app(&[
        (MAKE, ""),
        ("eval (PROGN (FRPLACA RING 'CHANGED) (RECLAIM))", "<any>"),
        ("draw RING TWIN", "RING = (A (1) \"s\" A <any>"),
        ("display draw RING", "1: RING = (A <any>"),
        ("step", "<any> │ A │ o─┼──> <any>"),
        ("next", "<any> │ CHANGED │ o─┼──> <any>"),
        (
            "next 2",
            "<any> (RECLAIM) gives <any> │ CHANGED │ o─┼──> <any> │ 1 │ NIL │ <any>",
        ),
    ]);
    let drawing = answers(&outcome)[2];
    let found = |pattern: &str| -> Vec<String> {
        let pattern = Regex::new(pattern).unwrap();
        pattern
            .captures_iter(drawing)
            .map(|it| it[1].into())
            .collect()
    };
    let (cells, shared) = (found(r"┌(\d{6})"), found(r"(\d{6}), drawn above"));
    assert_eq!(cells.len(), 5, "{drawing}");
    assert_eq!(shared, [cells[0].clone(), cells[3].clone()], "{drawing}");
}

#[test]
fn a_long_or_deep_list_is_drawn_within_the_width() {
    let outcome = check_app(&[
        (
            "type (PROGN (SETQ BIG NIL) (RPTQ 300 (SETQ BIG (LIST RPTN BIG RPTN))) T)",
            "",
        ),
        ("continue", "<any>"),
        ("draw BIG", "<any> drawn below <any> (the rest is left out)"),
    ]);
    let mut rows = answers(&outcome)[2].lines();
    assert!(
        rows.all(|row| row.chars().count() < 80),
        "{}",
        outcome.stdout
    );
}

#[test]
fn code_is_shown_whole_wherever_it_is() {
    const LOOP: &str = "type (DEFINEQ (SPIN (LAMBDA (X) (ASSEMBLE NIL (MOVEI 2 , 3) AGAIN (SOJG 2 , AGAIN) (CQ (APP X '(P Q)))))))";
    const SPIN: &str =
        "; SPIN: <any> AGAIN: SOJG B,AGAIN <any> ; (P Q) <any> PUSHJ P,@$APP+AT.CALL <any>";
    let outcome = check_app(&[
        ("print EDITF", "swapped code, now swapped out"),
        (
            "examine EDITF",
            "? EDITF is swapped out; disassemble EDITF shows it",
        ),
        (
            "list EDITF",
            "; EDITF: swapped code, now swapped out <n> EDITF <any>",
        ),
        ("print CONS", "a SUBR, at <n> CONS"),
        (
            "disassemble CONS",
            "; (CONS x y) <any> CONS-2 <any> CONS SKIPN FREE ; any free cell at hand? <any> POPJ P,",
        ),
        ("list APP", "; APP is interpreted (LAMBDA (X Y) <any>"),
        (LOOP, ""),
        ("type (COMPILE '(SPIN))", ""),
        ("type ST", ""),
        ("type N", ""),
        ("continue", "<any>"),
        ("disassemble SPIN", SPIN),
        ("type (PUTD 'SPIN (MKSWAP (GETD 'SPIN)))", ""),
        ("continue", "<any>"),
        ("disassemble SPIN", SPIN),
        ("break EDITF", "<any>"),
        ("type (EDITF APP OK)", ""),
        ("continue", "<any> breakpoint 1: the function EDITF <any>"),
        ("disassemble EDITF", "; EDITF: swapped code, now at <any>"),
    ]);
    let [from_the_store, from_memory] = [2, 18].map(|index| {
        let lines = answers(&outcome)[index].lines().skip(1);
        lines.map(|line| &line[..26]).collect::<Vec<_>>()
    });
    assert_eq!(from_the_store, from_memory);
}

#[test]
fn words_are_shown_for_what_they_are() {
    check_app(&[
        ("break CONS", "<any>"),
        ("eval (CONS 1 2)", "<any>"),
        ("continue", "<any>"),
        ("step 2", "<any>"),
        ("print FREE", "a free cell"),
        ("examine @FREE", "<n> 000000,,<n> a free cell"),
        ("examine 0(P)", "<any> return to <any>"),
        ("examine PAGEOF+1", "<any> POINT 9,A,26"),
        (
            "examine $CONS+AT.CALL 2",
            "<any> calls go to CONS-2 <any> a SUBR, at <n> CONS",
        ),
        (
            "deposit W CONS",
            "000014 W 000000,,<n> the address CONS, or <n>",
        ),
        ("deposit W POINT 7,FREE", "<any> POINT 7,FREE"),
        ("deposit PATCH MOVEI A,0", "<any> MOVEI A,0"),
        ("deposit PATCH PUSH P,NIL", "<any> PUSH P,NIL"),
    ])
    .success();
}

#[test]
fn a_decimal_address_is_never_taken_for_an_octal_one() {
    let form = "(MAPATOMS '(LAMBDA (X) (AND (SUBRP X) (PRINT (CDR (GETD X))))))";
    let printed = Sandbox::new().run(&["-e", form], "").success();
    let is_octal_too = |line: &&str| line.bytes().all(|digit| (b'0'..b'8').contains(&digit));
    let address = printed.lines().find(is_octal_too).unwrap();
    let decimal = format!(
        "breakpoint 1 at {:06o} <any>",
        address.parse::<u32>().unwrap()
    );
    check_app(&[
        (
            &format!("break {address}"),
            &format!("? in decimal, {address} is the SUBR <any>"),
        ),
        (&format!("break {address}."), &decimal),
        (
            &format!("break 0{address}"),
            &format!("breakpoint 2 at {address}"),
        ),
    ]);
}

#[test]
fn a_subr_is_assembled_into_the_running_lisp() {
    const SOURCE: &str = "\
; (SECOND list)  The second element, or APP.
        SUBR    SECOND,1
        CDR     A,A             ; past the first
        SKIPLIST A
         JRST   [MOVEI A,$APP
                 RET]
        CAR     A,A
        RET

        LSUBR   HOWMANY,<HOW-MANY>
        MOVEI   A,ZERO(N)
        RET
";
    let sandbox = sandbox();
    sandbox
        .write("second.mac", SOURCE)
        .write(
            "wrong.mac",
            "        SUBR    WRONG,1\n        JRST    NOWHERE\n",
        )
        .write(
            "large.mac",
            "        SUBR    LARGE,0\n        REPEAT  1000,<RET>\n",
        );
    let dialogue = [
        (
            "assemble wrong.mac",
            "? <any> NOWHERE <any> wrong.mac:2 <any>",
        ),
        (
            "assemble large.mac",
            "? large.mac does not fit in the 400 free words <any>",
        ),
        ("assemble absent.mac", "? cannot read absent.mac: <any>"),
        (
            "assemble second.mac",
            "second.mac: 12 words at <any> (PUTD 'SECOND <any> (PUTD 'HOW-MANY <any>",
        ),
        ("assemble second.mac", "second.mac: 12 words at <any>"),
        ("break second.mac:3", "breakpoint 1 at <n> SECOND"),
        (
            "eval (LIST (SECOND '(A B C)) (SECOND '(A)) (HOW-MANY 1 2 3))",
            "<any>",
        ),
        (
            "continue",
            "<any> second.mac:3 CDR A,A ; past the first <any> In Lisp: call SECOND with (A B C)",
        ),
        ("delete", ""),
        ("type (SYSOUT 'PATCHED.EXE)", ""),
        ("continue", "(B APP 3) <any>"),
        ("restart", "<any> APP.LSP <any> waiting for input <any>"),
        ("list second.mac:3", "? there is no source file second.mac"),
        ("deposit PATCH CAR A,A", "<n> PATCH <any> HRRZ A,(A)"),
        (
            "deposit PATCH+1 SKIPLIST A",
            "<n> PATCH+1 <any> LDB <any> PATCH+2 <any>",
        ),
        (
            "deposit PATCH+3 MOVE A,[ZERO+7]",
            "<any> MOVE A,PATCH+377 <any>",
        ),
        ("deposit PATCH+4 RET", "<any> POPJ P,"),
        ("break CAR", "<any>"),
        ("eval (CAR '(X))", "<any>"),
        ("continue", "<any>"),
        ("PATCH$G", "7 <any>"),
    ];
    check(&sandbox, &["app.lsp"], &dialogue);
    let arguments = ["--image", "patched.exe", "-e", "(SECOND '(1 2))"];
    assert_eq!(sandbox.run(&arguments, "").success(), "2\n");
}

#[test]
fn a_damaged_lisp_can_still_be_looked_at() {
    const PLACES: [&str; 12] = [
        "@F",
        "-1(F)",
        "F",
        "P",
        "KEPT",
        "SWF",
        "FREE",
        "@A",
        "SLOTS+3",
        "$APP+AT.CALL",
        "$APP+AT.DEF",
        "$X",
    ];
    const LOOKS: &str =
        "backtrace all\nregs\nlist\ndraw A X\ndisassemble APP\nprint APP\nvalue X\nup\nmap\n";
    // A fixed sequence of words, with both halves often in the heap or the stack.
    let mut seed = 10_u64;
    let mut half = || {
        seed = seed
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        let (start, length) =
            [(0o500000, 0o200000), (0o11000, 0o200), (0, 0o1000000)][(seed >> 20) as usize % 3];
        start + (seed >> 40) % length
    };
    let mut script = String::from("eval (APP '(A B) NIL)\nstep 5\n");
    for place in PLACES.iter().cycle().take(60) {
        let word = half() << 18 | half();
        script += &format!("deposit {place} 0{word:o}\n{LOOKS}");
    }
    let outcome = sandbox().run(&["debug", "app.lsp"], &script);
    assert_eq!(
        answers(&outcome).len(),
        script.lines().count(),
        "{}",
        outcome.stderr
    );
}

#[test]
fn a_sysout_of_the_first_release_keeps_its_names_and_lisp_views() {
    let sandbox = Sandbox::new();
    let image = released_sysout(&sandbox);
    let define = format!("type {}", DEFINITIONS[0]);
    let dialogue = [
        (define.as_str(), ""),
        ("break CONS", "breakpoint 1 at the function CONS"),
        ("eval (APP '(A) '(B))", "<any> evaluate (APP <any>"),
        ("step", "call APP with X = (A), Y = (B)"),
        (
            "continue",
            "<any> 700022 CONS SKIPN FREE <any> In Lisp: call CONS with A, (B)",
        ),
        ("backtrace", "at 700022 CONS #0 frame APP X = (A) Y = (B)"),
        (
            "disassemble CONS",
            "700022 CONS SKIPN FREE <any> PUSHJ P,MORELIST <any> POPJ P,",
        ),
        (
            "disassemble SUBST",
            "; SUBST: swapped code<any> PUSHJ P,@$COPY+AT.CALL <any>",
        ),
        ("map", "<any> L lists <any>"),
    ];
    check(&sandbox, &["--image", image], &dialogue).success();
}
