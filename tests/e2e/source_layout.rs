//! The Lisp sources have one layout.

use lisp10_lispsys::{COMPILER, CORE, DIALECT, INTERLISP, STANDARD, ZETALISP};
use regex_lite::Regex;

const COLUMNS: usize = 110;

fn faults(text: &str) -> Vec<(usize, &'static str)> {
    let crowded = Regex::new(r"^\(\S+ \(N?LAMBDA").unwrap();
    let mut faults = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        let rules = [
            (line.len() > COLUMNS, "is too long"),
            (line.contains('\t'), "has a tab"),
            (
                line.ends_with(' ') && !line.ends_with("% "),
                "ends in a space",
            ),
            (crowded.is_match(line), "has a LAMBDA beside its name"),
            (
                line.trim_start().starts_with("(* \""),
                "has a comment that is a string",
            ),
        ];
        faults.extend(
            rules
                .iter()
                .filter(|rule| rule.0)
                .map(|rule| (number, rule.1)),
        );
    }
    faults
}

#[test]
fn every_file_has_it() {
    let mut report = String::new();
    for file in [CORE, COMPILER, DIALECT, INTERLISP, STANDARD, ZETALISP]
        .into_iter()
        .flatten()
    {
        for (line, fault) in faults(&String::from_utf8_lossy(file.bytes)) {
            report += &format!("<{}>{}:{line} {fault}\n", file.directory, file.name);
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn each_fault_is_noticed() {
    let text = format!(
        "(F (LAMBDA (X)\n  (* \"Why.\")\n\tX\nX \n{}\n(G\n  (LAMBDA (X)",
        "X".repeat(COLUMNS + 1)
    );
    let lines: Vec<_> = faults(&text).iter().map(|fault| fault.0).collect();
    assert_eq!(lines, [1, 2, 3, 4, 5]);
}
