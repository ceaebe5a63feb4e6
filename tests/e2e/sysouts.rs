//! A sysout that a released version wrote goes on working. `tests/programs/work.lsp` made its state.

use crate::support::{Sandbox, released_sysout};

#[test]
fn version_1_keeps_its_code_its_data_and_a_suspended_generator() {
    let sandbox = Sandbox::new();
    let image = released_sysout(&sandbox);
    let form = "(LIST (FACT 10) (SCODEP 'TWICE) (TWICE 'A) (GETHASH KEY TABLE) (ELT NUMBERS 2) \
                (GENERATE COUNTER) (for X in '(1 2) sum X) (IGREATERP (RECLAIM) 150000) (\\CHECKHEAP))";
    assert_eq!(
        sandbox.run(&["--image", image, "-e", form], "").success(),
        "(3628800 T (A A) \"kept text\" 1.5 2 3 T NIL)\n"
    );
}

#[test]
fn version_1_can_be_entered_by_sysin_and_saved_again() {
    let sandbox = Sandbox::new();
    let image = released_sysout(&sandbox);
    let typed = format!("(SYSIN '{image})\n(SETQ MORE (GENERATE COUNTER))\n(SYSOUT 'AGAIN)\n");
    sandbox.run(&[], &typed).success();
    let form = "(LIST MORE (GENERATE COUNTER) (TWICE (FACT 3)))";
    assert_eq!(
        sandbox
            .run(&["--image", "again.exe", "-e", form], "")
            .success(),
        "(2 1 (6 6))\n"
    );
}

#[test]
fn dead_swapped_code_is_left_out_of_a_sysout() {
    let sandbox = Sandbox::new();
    let define = "(MKSWAP (\\COMPILE.DEFINE 'F '(LAMBDA (X) (CONS X '(KEPT)))))";
    let swap = "(PROGN (SETQ CODE (\\NEWCODE 5000 2)) (SETA CODE 1 100) \
                (SETQ COPIES (for I to 20 collect (\\SWAPOUT CODE))) NIL)";
    let first = ["-e", swap, "-e", define, "-e", "(SYSOUT 'FULL)"];
    sandbox.run(&first, "").success();
    let second = "(PROGN (SETQ COPIES NIL) (SYSOUT 'LEAN))";
    sandbox
        .run(&["--image", "full.exe", "-e", second], "")
        .success();
    let saved = sandbox.read("full.exe").len() - sandbox.read("lean.exe").len();
    let bytes_of_a_copy = 5000 * 5;
    assert!(saved > 18 * bytes_of_a_copy, "{saved} bytes");
    assert_eq!(
        sandbox
            .run(&["--image", "lean.exe", "-e", "(F 1)"], "")
            .success(),
        "(1 KEPT)\n"
    );
}
