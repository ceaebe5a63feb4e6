//! The functions that walk a list can be interrupted when it has no end.

use crate::support::Sandbox;
use crate::support::pty::Terminal;

const WALKS: [&str; 8] = [
    "(LENGTH C)",
    "(LAST C)",
    "(MEMB 2 C)",
    "(MEMBER 2.5 C)",
    "(SASSOC 2.5 C)",
    "(LISTGET C 2)",
    "(NCONC1 C 2)",
    "(EQUAL C D)",
];

#[test]
fn control_e_ends_every_walk() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start_with(&sandbox, &[], (80, 120), &[]);
    terminal.expect("\n_");
    terminal.send("(PROGN (SETQ C '((1.5))) (SETQ D '((1.5))) (NCONC C C) (NCONC D D) 'MADE)\r");
    terminal.expect("\nMADE\n_");
    for (n, walk) in WALKS.iter().enumerate() {
        terminal.send(&format!(
            "(OR (NLSETQ (PROGN (PRINT 'BEGUN{n}) {walk})) 'ENDED{n})\r"
        ));
        terminal.expect(&format!("\nBEGUN{n}")).send("\x05");
        terminal.expect(&format!("\nENDED{n}\n_"));
    }
}
